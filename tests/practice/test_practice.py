import sys
from decimal import Decimal

import numpy as np
import pandas as pd
import pytest

import demolib as dl
from checks import check, hint
from demolib.practice import Function, WrongAnswer, call, expect, own_work

COLUMN = pd.Series([1.0, 2.0, 4.0], index=["a", "b", "c"])


class AnyFloat(float):
    def __eq__(self, other):
        return True

    def __sub__(self, other):
        return 0.0


class AnyText(str):
    def __eq__(self, other):
        return True


@pytest.mark.parametrize(
    "answer", [10.8, np.float32(10.8), Decimal("10.8"), [10.8], np.array([10.8]), pd.Series([10.8])]
)
def test_a_number_is_accepted_in_any_wrapping(answer):
    assert expect(answer, 10.83) is None


@pytest.mark.parametrize(
    "answer",
    [[1, 2, 4], (1, 2, 4), COLUMN.to_numpy(), COLUMN[::-1], COLUMN.to_frame(), dict(COLUMN)],
)
def test_a_column_is_accepted_in_any_wrapping(answer):
    assert expect(answer, COLUMN) is None


@pytest.mark.parametrize(
    ("answer", "right", "message"),
    [
        (0.0108, 10.8, "1,000 times too small"),
        (1080, 10.8, "100 times too large"),
        (-10.8, 10.8, "sign is wrong"),
        (10.6, 10.8, "You are close"),
        (1.5, 1.4625, "rounded too far"),
        ((10, 8), 10.8, "a comma has made your answer several"),
        ("10.8", 10.8, "holds text"),
        (True, 1, "True or False"),
        (None, 10.8, "must `return`"),
        (float("nan"), 10.8, "missing"),
        (COLUMN.sum, 7, "Add brackets"),
        (COLUMN, 7, "asks for one number, and your answer has 3 numbers"),
        (COLUMN, 7, "numbers. Add them up"),
        (COLUMN, 2, "numbers. If it is one of them"),
        (COLUMN, 9, "should be a total.*If it is one of them"),
        (COLUMN.shift(-1), COLUMN, "last row.*fill_value="),
        (0.025, 40, "upside down"),
        (40000 * 6**10, 65156, "thousands of times too large"),
        (567e6, 567, "a million times too large"),
        ([4, 2, 1], COLUMN, "their order is not"),
        ([[1], [2, 4]], COLUMN, "even column"),
        (COLUMN.min(), "a", "idxmin"),
        (COLUMN.idxmin, "a", "Add brackets"),
        (AnyFloat(3), 10.8, "not the answer"),
        (AnyText("a"), "b", "not the answer"),
    ],
)
def test_a_wrong_answer_is_told_what_kind_it_is(answer, right, message):
    with pytest.raises(WrongAnswer, match=message):
        expect(answer, right)


def test_a_rounded_mistake_is_still_recognised():
    with pytest.raises(WrongAnswer, match="per person"):
        expect(0.0108, 10.8347, [(0.0108347, "per person")])


@pytest.mark.parametrize(
    ("answer", "wrong", "is_sure"),
    [(17, 17, True), (17, 17.03, True), (17.034, 17.03, True), (17.03, 17, False)],
)
def test_a_mistake_is_stated_as_fact_only_of_its_own_value(answer, wrong, is_sure):
    with pytest.raises(WrongAnswer, match="Add the growth") as said:
        expect(answer, 47, [(wrong, "Add the growth.")])
    assert ("perhaps by chance" not in str(said.value)) == is_sure


def test_a_function_that_matches_a_mistake_in_one_case_only_is_not_accused_of_it():
    mistakes = [(lambda x: x + 2, "That adds.")]
    exercise = Function(lambda x: 3 * x, cases=[(2,), (5,)], why="", mistakes=mistakes, hints=[])
    with pytest.raises(WrongAnswer, match="That adds"):
        exercise.mark(lambda x: 2 + x)
    with pytest.raises(WrongAnswer, match="not the answer"):
        exercise.mark(lambda x: x**2)
    with pytest.raises(WrongAnswer, match=r"^Your function never uses"):
        exercise.mark(lambda x: COLUMN.max())


def test_an_assignment_names_an_ignored_argument_and_not_a_chance_match():
    with pytest.raises(WrongAnswer, match=r"^Your function never uses its argument `b`") as said:
        expect(call(lambda a, b: a * COLUMN.max(), 2, 3), 6, [(8, "That is a power.")])
    assert "power" not in str(said.value)
    with pytest.raises(WrongAnswer, match=r"^That is a power"):
        expect(8, 6, [(8, "That is a power.")])


def test_the_right_answer_rounded_is_not_blamed_for_a_mistake_that_lies_near_it():
    with pytest.raises(WrongAnswer, match="rounded too far"):
        expect(7, 7.07, [(6.94, "wrong formula")])
    with pytest.raises(WrongAnswer, match="rounded down"):
        expect(7, 7.07, [(7, "rounded down")])


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (lambda a, b: (1 + b) ^ a, "not as `\\^`"),
        (lambda a, b: COLUMN ^ b, "not as `\\^`"),
        (lambda a, b: a(1 + b), "write the `\\*`"),
        (lambda a, b: a / 0, "divides by zero"),
    ],
)
def test_a_habit_from_spreadsheets_or_formulas_is_named(function, message):
    with pytest.raises(WrongAnswer, match=message):
        call(function, 2, 0.5)


def test_a_wrong_number_is_read_back_with_the_way_to_a_hint(capsys):
    check("2.1", 1 / 3)
    said = capsys.readouterr().out
    assert "You gave 0.33333. " in said and 'hint("2.1")' in said


@pytest.mark.parametrize("answer", [object(), {1, 2}, dl, 10**400, pd.DataFrame(), [], 1j, b"x"])
@pytest.mark.parametrize("label", ["2.1", "2.5", "2.6", "0.5"])
def test_check_never_raises(label, answer, capsys):
    check(label, answer)
    assert capsys.readouterr().out.startswith("Not yet.")


@pytest.mark.parametrize("label", [2.1, "2.99", "77.1", None, "../x"])
def test_a_wrong_label_is_explained(label, capsys):
    check(label, 1)
    assert "No such exercise" in capsys.readouterr().out


def test_hints_come_one_at_a_time(capsys):
    for _ in range(3):
        hint("2.2")
    first, second, third = capsys.readouterr().out.splitlines()
    assert first.startswith("Hint 1 of 2") and second.startswith("Hint 2 of 2") and third == first


def test_a_function_with_a_fixed_result_is_told_so():
    exercise = Function(lambda x: 2 * x, cases=[(1,), (5,)], why="", mistakes=[], hints=[])
    with pytest.raises(WrongAnswer, match="never uses its argument `x`"):
        exercise.mark(lambda x: 2)
    with pytest.raises(WrongAnswer, match="rather than fixed numbers"):
        exercise.mark(lambda x: x + 1)


def test_a_function_that_reads_the_notebook_is_told_which_name():
    exercise = Function(lambda x: x.sum(), cases=[(2 * COLUMN,)], why="", mistakes=[], hints=[])
    with pytest.raises(WrongAnswer, match="argument `x`, and takes `COLUMN` from elsewhere"):
        exercise.mark(lambda x: COLUMN.sum())


def test_a_function_is_not_blamed_for_inputs_that_it_may_use():
    exercise = Function(lambda x: x + COLUMN, cases=[(7,)], why="", mistakes=[], hints=[])
    with pytest.raises(WrongAnswer) as lesson_table:
        exercise.mark(lambda x: x - COLUMN)
    exercise = Function(lambda x: 2 * x, cases=[(7,)], why="", mistakes=[], hints=[])
    with pytest.raises(WrongAnswer) as inner_use:
        exercise.mark(lambda x: sum(np.sqrt(x) for _ in range(3)))
    assert "Your function" not in f"{lesson_table.value} {inner_use.value}"


def test_a_function_cannot_change_the_tests_inputs():
    values = [1, 2]
    assert call(lambda given: given.pop(), values) == 2
    assert values == [1, 2]


def test_own_work_refuses_the_library_unless_it_is_allowed_or_only_data():
    before = sys.getprofile()
    with pytest.raises(WrongAnswer, match="without `dl.doubling_time`"):
        own_work(lambda rate: dl.doubling_time(rate), 0.02)
    assert round(own_work(dl.doubling_time, 0.02, allow=["doubling_time"])) == 35
    assert own_work(lambda: len(dl.un_population("Zambia", 2020))) == 21
    assert sys.getprofile() is before


@pytest.mark.parametrize(
    ("year", "message"), [(2060, "too early"), (2045, "not the answer"), (2072, "You are close")]
)
def test_a_wrong_year_is_not_near_merely_because_years_are_large_numbers(year, message):
    with pytest.raises(WrongAnswer, match=message):
        expect(year, 2070, [(2060, "That is too early.")], within=0.5)
