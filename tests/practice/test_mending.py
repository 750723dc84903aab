"""A mend is named once a trial shows that it passes, and a trial leaves no trace."""

import json
import re

import numpy as np
import pandas as pd
import pytest

from demolib.practice.advice.trial import Trials

SCENE = """
import numpy as np
import pandas as pd
import demolib as dl
from checks import check
people = pd.Series([40, 30, 20, 10], index=[0, 5, 10, 15])
table = pd.DataFrame({"lx": people * 7, "Lx": people * 3 + 1})
old_rate, start, end = 0.5, 1700, 2300
"""
TEST = "# Test of question 1: run this cell\nfrom demolib.practice import *\n"


def save(folder, *cells):
    listed = [{"cell_type": kind, "source": source} for kind, source in cells]
    (folder / "1.ipynb").write_text(json.dumps({"cells": listed}), encoding="utf-8")


def marked(kernel, code, right):
    """What the test of `y` says, where the code `right` gives the answer."""
    kernel.type(f"{SCENE}\n{right}\n_right = y\ndel y")
    assert not kernel.type(code).failed
    return kernel.type(f"{TEST}expect(y, _right)").said


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("y = start + end / 2", "y = (start + end) / 2"),
        ("y = 66 / 0.25 * 1500 + 0.75 * 1100", "y = 66 / (0.25 * 1500 + 0.75 * 1100)"),
        ("y = np.log(end / start / 7)", "y = np.log(end / start) / 7"),
        ("y = people.loc[5] + 5", "y = people.loc[5 + 5]"),
        ("y = round(end / 7), 2", "y = round(end / 7, 2)"),
        ("y = start * 1.03 * 10", "y = start * 1.03 ** 10"),
        ("y = end / (5 * 100.000)", "y = end / (5 * 100000)"),
        (
            "y = people[0:5].sum() / people[5:15].sum()",
            "y = people.loc[0:5].sum() / people.loc[5:15].sum()",
        ),
        ("y = people.loc[5].sum()", "y = people.loc[5:].sum()"),
        ("y = start / table.sum()", "y = start / table.sum().sum()"),
        ('y = table.loc[5, "lx"]', 'y = table.loc[5, "Lx"]'),
        ("y = dl.growth_rate(end, start, 10)", "y = dl.growth_rate(start, end, 10)"),
        ("rate = 0.031\ny = start * old_rate", "rate = 0.031\ny = start * rate"),
    ],
)
def test_a_slip_that_gives_a_wrong_value_is_told_the_line_that_was_meant(kernel, typed, meant):
    assert marked(kernel, typed, meant).endswith(f"example:\n`{meant.splitlines()[-1].strip()}`")


def test_a_line_left_outside_its_loop_is_named(kernel):
    loop = "y = 0\nfor n in people:\n    z = n * n\n"
    assert "`y += z` belongs in the block" in marked(kernel, f"{loop}y += z", f"{loop}    y += z")


def test_one_age_group_is_mended_to_its_label_and_not_to_a_range(kernel):
    kernel.type(SCENE)
    said = kernel.type('births = 140 * people.loc[5-9]\ncheck("4.a", births)').said
    assert said.endswith("`births = 140 * people.loc[5]`")


def test_a_wrong_sign_is_pointed_out_and_left_to_the_student(kernel):
    said = marked(kernel, "y = start / end / 100", "y = start / end * 100")
    assert "the `/` after `end`" in said and "passes" not in said


def test_a_change_that_only_comes_near_is_not_offered(kernel):
    said = marked(kernel, "y = start + end / 2", "y = 2003.7")
    assert "Not yet" in said and "brackets" not in said


def test_a_test_of_form_vouches_for_no_mend(kernel):
    kernel.type(f"{SCENE}\ny = start + end / 2")
    said = kernel.type(f"{TEST}expect_number(y, 1900, 2100)").said
    assert "should lie between" in said and "brackets" not in said


def test_changes_that_pass_one_example_and_differ_on_another_are_shown_as_rivals(kernel):
    kernel.type("def size(share, margin):\n    return 1.96 * 2 * share * (1 - share) / margin**2")
    said = kernel.type(f"{TEST}expect(call(size, 0.5, 0.05), 384.16)").said
    assert "one at most is right" in said and "`return 1.96 ** 2 * share" in said


def test_the_def_line_is_never_changed_to_suit_a_wrong_formula(kernel):
    kernel.type("def gain(start, end):\n    return start - end")
    said = kernel.type(f"{TEST}expect(call(gain, 3, 10), 7)").said
    assert "sign is wrong" in said and "def gain" not in said


@pytest.mark.parametrize(
    ("line", "mended"),
    [
        (
            "return max(np.ceil(people / 10000) - existing)",
            "return max(np.ceil(people / 10000) - existing, 0)",
        ),
        ("return max(np.ceil(people per 10000) - existing, 0)", "write `/` for `per`"),
        ("return max(np.ceil(people / 10000 - existing, 0)", "existing), 0)"),
        ("return max(np.ceil(people / 10000) - built, 0)", "Write `existing`"),
    ],
)
def test_an_error_in_a_lessons_function_is_told_its_mend(kernel, line, mended):
    kernel.type(SCENE)
    said = kernel.type(
        f'def clinics(people, existing):\n    {line}\n\n\ncheck("2.10", clinics)'
    ).said
    assert mended in said


def test_a_figure_is_mended_only_to_one_that_the_question_gives(kernel, tmp_path):
    kernel.type(SCENE)
    code = 'births = 12_000 * 35 / 1000\ncheck("4.a", births)'
    assert "passes" not in kernel.type(code).said
    save(tmp_path, ("markdown", "A district has 120,000 people."), ("code", code))
    assert "You typed `12_000` where the text has 120,000" in kernel.type(code).said


def test_a_check_copied_from_another_exercise_is_named(kernel, tmp_path):
    kernel.type(SCENE)
    code = 'births = 4200\ncheck("4.2", births)'
    save(tmp_path, ("markdown", "**Exercise 4.a.** How many births?"), ("code", code))
    assert '`check("4.a", births)`' in kernel.type(code).said


def test_no_letter_of_a_choice_is_given_away(kernel):
    kernel.type(f'{SCENE}\nearlier = "a"')
    for typed in ('why = "b"', "why = b"):
        assert not re.search('"a"|earlier', kernel.type(f'{typed}\ncheck("4.b", why)').said)


def test_trials_change_no_value_print_nothing_and_record_no_progress(kernel, tmp_path, capsys):
    (tmp_path / "contents.ipynb").touch()
    kernel.type(f"{SCENE}\nseen = []\ndef note():\n    seen.append(1)")
    code = (
        'note()\npeople.loc[0] += 1\nprint("hello")\ny = 120_000 * 30 + 5 / 1000\ncheck("4.a", y)'
    )
    assert "120_000 * (30 + 5) / 1000" in kernel.type(code).said
    assert kernel.user_ns["seen"] == [1] and kernel.user_ns["people"].loc[0] == 41
    assert kernel.user_ns["y"] == 3_600_000.005
    assert "hello" not in capsys.readouterr().out
    assert "right" not in "".join(path.read_text("utf-8") for path in tmp_path.glob("progress*"))


@pytest.mark.parametrize(
    "code",
    [
        'column.to_csv("out.csv")',
        'column.to_frame().to_excel("out.xlsx")',
        'column.to_numpy().tofile("out.bin")',
        'np.save("out.npy", column)',
        'open("out.txt", "w")',
        'path.write_text("x")',
        'import os\nos.mkdir("out")',
        'pd.read_csv("in.csv")',
        "column.plot()",
        "np.random.seed(1)",
        "input()",
        "raise SystemExit",
        "15178957 ** 13061239",
        "x = 3\nfor n in range(99):\n    x *= x",
        "[1, 2] * 15178957000",
        "np.arange(15178957000)",
        "round(2, -15178957000)",
    ],
)
def test_a_trial_stops_at_what_would_act_or_never_end(code, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").write_text("a\n1", encoding="utf-8")
    names = {"column": pd.Series([1, 2]), "np": np, "pd": pd, "path": tmp_path / "out.txt"}
    trials = Trials(names, seconds=60)
    assert trials.runs("np.log(column.sum()) ** 2") and not trials.runs(code)
    assert [path.name for path in tmp_path.iterdir()] == ["in.csv"]


def test_an_endless_loop_is_stopped():
    assert not Trials({}, seconds=0.05).runs("while True:\n    pass")
