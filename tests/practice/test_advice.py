"""Each slip in slips.txt gets its advice, briefly, and right code gets none."""

import json
from pathlib import Path

import pytest

from demolib.locations import LESSONS, ROOT, SOLUTIONS
from demolib.practice import advice_for
from demolib.practice.advice.quiet import quiet_slip
from demolib.practice.saved import read_cells

SCENE, *SLIPS = Path(__file__).with_name("slips.txt").read_text(encoding="utf-8").split("\n\n")


def save(path, *sources):
    cells = [{"cell_type": "code", "source": source} for source in sources]
    path.write_text(json.dumps({"cells": cells}), encoding="utf-8")


def test_each_slip_is_told_its_mend_in_ten_lines_at_most(kernel):
    assert not kernel.type(SCENE).failed
    names, missed = dict(kernel.user_ns), {}
    for slip in SLIPS:
        code, _, wanted = slip.strip().rpartition("\n=> ")
        kernel.user_ns.clear()
        kernel.user_ns.update(names)
        for cell in code.split("\n---\n"):
            shown = kernel.type(cell)
        lines = [*(shown.error or []), *shown.said.splitlines()]
        if wanted not in shown.said or sum(1 + len(line) // 100 for line in lines) > 10:
            missed[code] = shown.said
    assert not missed, "\n\n".join(f"{code}\n=> {said}" for code, said in missed.items())


def test_an_error_stays_an_error_with_the_students_line_and_the_traceback_folded(kernel):
    shown = kernel.type('import pandas as pd\npd.Series({"a": 1})["<b>"]')
    assert shown.failed
    assert shown.error == ['Line 2:  pd.Series({"a": 1})["<b>"]', "KeyError: '<b>'"]
    folded = shown.html.partition("<details>")[2]
    assert "Traceback" in folded and "site-packages" not in folded
    assert '"&lt;b&gt;"' in shown.html


def test_show_traceback_lasts_for_one_cell(kernel):
    shown = kernel.type("from checks import show_traceback\nshow_traceback()\n1 / 0")
    assert "Traceback" in "".join(shown.error) and not shown.said
    assert "divides by zero" in kernel.type("1 / 0").said


def test_a_missing_name_is_traced_to_a_cell_above_and_never_to_one_below(kernel, tmp_path):
    save(tmp_path / "1.ipynb", "import demolib as dl", "total = 5", "total + dl", "c = b", "b = 1")
    save(tmp_path / "2.ipynb", "first = 1", "total = 7")
    (tmp_path / "3.ipynb").write_text("{")
    assert "begins `total = 5`" in kernel.type("total + dl").said
    kernel.type("total = 5")
    assert "the first code cell" in kernel.type("total + dl").said
    assert 'quotation marks: `"b"`' in kernel.type("c = b").said


def test_a_missing_column_is_traced_to_the_cell_that_adds_it(kernel, tmp_path):
    first = "import pandas as pd\nours = pd.DataFrame({'lx': [1]})"
    save(tmp_path / "1.ipynb", first, 'width = 5\nours["n"] = width', 'ours["n"] * 2')
    kernel.type(first)
    assert "begins `width = 5`" in kernel.type('ours["n"] * 2').said


def test_an_assignment_is_not_sent_to_load_a_lessons_check(kernel, tmp_path):
    save(tmp_path / "1.ipynb", "from demolib.practice import expect", 'check("3", 1)')
    assert "run the test under your answer" in kernel.type('check("3", 1)').said


def test_cells_above_are_not_blamed_for_a_name_that_none_of_them_makes(kernel, tmp_path):
    save(tmp_path / "1.ipynb", "import demolib as dl", "rates = 1000 * deleted")
    said = kernel.type("rates = 1000 * deleted").said
    assert "no cell above makes it" in said and "Run All" not in said


def test_a_name_is_traced_to_a_cell_that_failed_and_is_not_saved_yet(kernel, tmp_path):
    save(tmp_path / "1.ipynb", "first = 1")
    kernel.type("first = 1")
    kernel.run_cell("low, high = 1, 2\nwide = 14,086", cell_id="new")
    assert "begins `low, high = 1, 2`" in kernel.type("high - low").said


def test_a_cell_is_judged_as_it_ran_and_not_as_it_was_saved(kernel, tmp_path):
    sources = {"top": "first = 1", "answer": "change = ..."}
    cells = [{"cell_type": "code", "source": text, "id": name} for name, text in sources.items()]
    (tmp_path / "1.ipynb").write_text(json.dumps({"cells": cells}), encoding="utf-8")
    kernel.type("first = 1")
    assert "Run All" in kernel.type("2 * change").said
    kernel.run_cell("result = 25", cell_id="answer")
    assert "Run All" not in kernel.type("2 * change").said


@pytest.mark.parametrize("reader", ["dl.read_population", "pd.read_csv"])
def test_a_file_named_without_its_folder_is_found(kernel, tmp_path, reader):
    (tmp_path / "district").mkdir()
    (tmp_path / "district" / "wards.csv").touch()
    kernel.type("import demolib as dl, pandas as pd")
    assert '`"district/wards.csv"`' in kernel.type(f'{reader}("wards.csv")').said


def test_an_answer_under_a_near_name_is_not_blamed_on_a_cell_that_has_not_run(kernel, tmp_path):
    save(tmp_path / "1.ipynb", "from checks import check", "gap_per_cent = ...")
    kernel.type("from checks import check")
    said = kernel.type('gap_percent = 12.6\ncheck("1.1", gap_per_cent)').said
    assert "`gap_per_cent = 12.6`" in said


def test_in_a_browser_a_cell_meant_to_fail_does_not_stop_run_all(kernel, tmp_path, monkeypatch):
    cell = {"cell_type": "code", "source": "1 / 0", "metadata": {"tags": ["raises-exception"]}}
    (tmp_path / "1.ipynb").write_text(json.dumps({"cells": [cell]}), encoding="utf-8")
    monkeypatch.setattr("sys.platform", "emscripten")
    shown = kernel.type("1 / 0")
    assert shown.error is None and "divides by zero" in shown.said
    assert kernel.type("2 / 0").error


def test_nothing_is_said_of_the_courses_own_code():
    folders = [LESSONS, SOLUTIONS, *ROOT.glob("course/*/a*")]
    cells = [c for each in folders for path in each.glob("*.ipynb") for c in read_cells(path)]
    code = [cell.source for cell in cells if cell.kind == "code"]
    assert len(code) > 1000
    assert {source: said for source in code if (said := quiet_slip(source, {}))} == {}


@pytest.mark.parametrize(
    "code", ["a, b = 1,200", "ages = [100,200,300]", "size = (8,400)", "n = 10%3", "a = 1\na == 1"]
)
def test_nothing_is_said_of_other_right_code(kernel, code):
    assert kernel.type(code).said == ""


def test_an_error_that_cannot_even_be_described_gets_no_advice():
    class Unspeakable(Exception):
        def __str__(self):
            raise RuntimeError

    assert advice_for(Unspeakable()) == ""
