"""A class on phones, served over plain HTTP."""

import csv
import json
import zipfile

import pytest
from proving import SOURCE, grading, read
from web.student import NOTEBOOK, PHONE, SITE, errors, printed, visit

from demolib.cli import main

LESSON = "lessons/02_growth.ipynb"


@pytest.fixture(scope="module")
def in_lesson(playwright, room, tmp_path_factory):
    """One student, who follows the link to lesson 2 and runs it. Starting Python is slow."""
    with visit(playwright, tmp_path_factory.mktemp("profile"), room, **PHONE) as student:
        student.page.goto(room)
        student.page.get_by_role("link", name="How fast is a population growing?").click()
        student.page.wait_for_url("**02_growth.ipynb*")
        student.page.get_by_role("heading", name="How fast is a population growing?").wait_for()
        # The text is there to read while Python is still on its way.
        student.page.locator("#course-notices [data-name=python] progress").wait_for()
        assert errors(student.run_all()) == []
        assert not student.page.evaluate("isSecureContext")
        yield student


def test_a_finger_moves_a_slider_and_the_page_fits(in_lesson):
    page = in_lesson.page
    track = page.locator(".noUi-base").first
    track.scroll_into_view_if_needed()
    box = track.bounding_box()
    assert box["width"] > 200 and box["x"] + box["width"] <= 390
    before = page.locator("img.explorer").first.get_attribute("alt")
    page.touchscreen.tap(box["x"] + 0.9 * box["width"], box["y"] + box["height"] / 2)
    page.wait_for_function(
        "(old) => document.querySelector('img.explorer').alt !== old", arg=before
    )
    assert page.locator("mjx-container").count() > 0
    overflow = "(node) => node.scrollWidth - node.clientWidth"
    assert page.locator(".jp-WindowedPanel-outer").evaluate(overflow) <= 1


def test_an_error_brings_advice(in_lesson):
    assert "count_1969" in in_lesson.run("cuont_1969")


def test_a_wrong_value_is_told_the_line_that_passes(in_lesson):
    # The first change that is tried mends this, so the test does not depend on the machine's speed.
    in_lesson.run("def grow(start, rate, years):\n    return start * (1,0 + rate) ** years")
    assert "`return start * (1.0 + rate) ** years`" in in_lesson.run('check("2.5", grow)')


def test_a_cell_that_is_meant_to_fail_shows_its_error_and_lets_run_all_go_on(in_lesson):
    in_lesson.start("1 / 0", tags=["raises-exception"])
    in_lesson.finish()
    cell = in_lesson.cells()[-1]
    assert errors([cell]) == ["ZeroDivisionError: division by zero"]
    # Only an output of this type stops the cells below.
    assert "error" not in [output["output_type"] for output in cell["outputs"]]


def test_saves_that_overlap_are_not_taken_for_a_conflict(in_lesson):
    in_lesson.page.evaluate(
        f"""async () => {{
            const saves = [];
            for (let each = 0; each < 8; each++) {{
                saves.push({NOTEBOOK}.context.save());
                await new Promise((go) => setTimeout(go, each * 3));
            }}
            Promise.all(saves).then(() => (window.saved = true));
        }}"""
    )
    in_lesson.page.wait_for_function("window.saved || document.querySelector('.jp-Dialog')")
    assert in_lesson.page.locator(".jp-Dialog").count() == 0


def test_large_whole_numbers_do_not_overflow(in_lesson):
    said = in_lesson.run(
        "import pandas as pd\ntable = pd.DataFrame({'a': [4e7]})\n"
        "wholes = table.astype(int).a, table.astype({'a': 'int'}).a, table.a.astype(int)\n"
        "print(*[(100 * each)[0] for each in wholes])"
    )
    assert said.split() == ["4000000000"] * 3


def test_revision_asks_and_answers(in_lesson):
    said = in_lesson.run("from bank import ask, reply, score\nask(2, seed=7)\nreply(-1)\nscore()")
    assert "0 of 1 right" in said


def test_an_uploaded_workbook_becomes_a_saved_profile(in_lesson, tmp_path):
    page = in_lesson.page
    in_lesson.run("dl.profile_form()")
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="Upload a file, up to 10 MB").click()
    chooser.value.set_files(SITE / "files" / "lessons" / "district" / "mopane_wards.xlsx")
    page.get_by_text("mopane_wards.xlsx").first.wait_for()
    page.get_by_label("Country", exact=True).select_option("Zimbabwe")
    page.get_by_label("Year of the count").fill("2022")
    page.keyboard.press("Enter")
    page.get_by_role("button", name="Save the report").click()
    with page.expect_download() as arriving:
        page.locator(".jp-OutputArea a[download$='.xlsx']").first.click()
    assert "xl/workbook.xml" in zipfile.ZipFile(arriving.value.path()).namelist()
    in_lesson.run("pass")
    with zipfile.ZipFile(in_lesson.download("Download all my work", tmp_path)) as archive:
        assert f"lessons/{arriving.value.suggested_filename}" in archive.namelist()


def test_a_report_saved_by_code_can_be_found_and_downloaded(in_lesson):
    in_lesson.run("open('brief.html', 'w', encoding='utf-8').write('<p>é</p>')")
    context = in_lesson.page.context
    in_lesson.press("My work")
    with context.expect_page() as files:
        in_lesson.page.get_by_role("link", name="All files").click()
    with context.expect_page() as report:
        files.value.get_by_text("brief.html").dblclick()
    with report.value.expect_download() as arriving:
        report.value.get_by_role("button", name="Download it").click()
    assert arriving.value.path().read_text(encoding="utf-8") == "<p>é</p>"
    for tab in (files, report):
        tab.value.close()
    in_lesson.page.keyboard.press("Escape")


def test_stop_ends_an_endless_loop_and_keeps_the_variables(in_lesson):
    in_lesson.start("kept = 41\nwhile True:\n    print('again')")
    in_lesson.press("Stop")
    said = in_lesson.finish()
    assert "prints too much" in said and "KeyboardInterrupt" in said
    assert in_lesson.run("kept + 1") == "42"


def test_work_moves_to_another_browser_and_replaces_nothing(in_lesson, playwright, room, tmp_path):
    in_lesson.run("import os; os.mkdir('mine'); open('mine/50% é.csv', 'wb').write(b'\\xff,1')")
    in_lesson.run("check('2.1', -1)")
    backup = in_lesson.download("Download all my work", tmp_path)
    with zipfile.ZipFile(backup) as archive:
        assert archive.read("lessons/mine/50% é.csv") == b"\xff,1"
        assert "os.mkdir" in archive.read(LESSON).decode()
    with zipfile.ZipFile(tmp_path / "laptop.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(f"my_course/{LESSON}", json.dumps({"cells": [{"source": "other work"}]}))
    (tmp_path / "cut.zip").write_bytes(backup.read_bytes()[:-100])

    with visit(playwright, tmp_path / "profile", room) as other:
        other.open(LESSON)
        assert "Nothing was restored" in other.restore(tmp_path / "cut.zip")
        assert other.restore(backup).startswith("Restored")
        assert other.restore(backup) == "Everything in that file is here already."
        assert "lessons/02_growth_restored.ipynb" in other.restore(tmp_path / "laptop.zip")
        assert other.cells()[-1]["source"] == "check('2.1', -1)"
        assert other.run("open('mine/50% é.csv', 'rb').read()") == r"b'\xff,1'"
        # The contents page knows of the restored work, with no cell run by hand.
        other.page.get_by_role("link", name="Contents", exact=True).click()
        other.page.get_by_text("Go on with lesson 2, at exercise").wait_for()
        other.page.get_by_role("link", name="formula sheet").first.click()
        other.page.locator(".jp-MarkdownViewer mjx-container").first.wait_for()


def test_the_student_is_reminded_to_download(in_lesson):
    page = in_lesson.page
    in_lesson.run("more_work = 1")
    page.evaluate("localStorage[`undownloaded since ${location.origin}/`] -= 31 * 60_000")
    with page.expect_download():
        in_lesson.press("Download it")


def test_a_loop_that_ignores_stop_is_ended_by_a_restart(in_lesson):
    in_lesson.start("import itertools\nprint('begun')\nsum(itertools.repeat(0))")
    in_lesson.page.locator(".jp-OutputArea-output").get_by_text("begun", exact=True).wait_for()
    in_lesson.command("notebook:interrupt-kernel")
    in_lesson.page.get_by_text("Python had to be restarted").wait_for()
    assert "itertools" in in_lesson.cells()[-1]["source"]
    assert in_lesson.run("6 * 7") == "42"


def test_an_assignment_done_in_the_browser_is_graded(playwright, room, tmp_path):
    name = "a01_growth"
    model = read(SOURCE, name).cells
    tests = [grading(c) for c in model if grading(c).get("grade") and c.cell_type == "code"]
    with visit(playwright, tmp_path / "profile", room, **PHONE) as student:
        student.open(f"assignments/{name}/{name}.ipynb")
        student.answer(model)
        cells = student.run_all()
        assert errors(cells) == [] and "Ready to hand in" in printed(cells)
        handed_in = student.download("Download this notebook, to hand in", tmp_path)
    (tmp_path / "class" / "student_01").mkdir(parents=True)
    handed_in.rename(tmp_path / "class" / "student_01" / handed_in.name)
    assert main(["grade", name, str(tmp_path / "class"), "--out", str(tmp_path / "marks")]) == 0
    with (tmp_path / "marks" / "marks.csv").open(encoding="utf-8-sig") as table:
        (row,) = csv.DictReader(table)
    assert [float(row[test["grade_id"]]) for test in tests] == [test["points"] for test in tests]
