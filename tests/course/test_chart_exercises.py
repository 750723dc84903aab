"""The check on a student's chart, tried on charts as students draw them."""

import matplotlib.pyplot as plt
import pandas as pd
import pytest

import demolib as dl
from checks import lesson_00, lesson_02, lesson_04
from demolib.practice import WrongAnswer

BARS, LINE, LINES = (
    lesson_00.EXERCISES["0.8"],
    lesson_02.EXERCISES["2.9"],
    lesson_04.EXERCISES["4.8"],
)
CHANGE, ZAMBIA, PAIR = BARS.answer.sort_values(), LINE.answer.round(2), LINES.answer


def shown(ax, **words):
    dl.show(ax, **{"title": "A finding", "source": "a census"} | words)
    return ax


def one_by_one(**options):
    ax = PAIR["Sweden"].plot(**options)
    return PAIR["Niger"].plot(ax=ax, **options)


def with_a_rule():
    ax = ZAMBIA.plot()
    ax.axhline(10)
    return ax


@pytest.mark.parametrize(
    "exercise, draw",
    [
        (BARS, lambda: shown(CHANGE.plot.barh(), x="Change (%)")),
        (BARS, lambda: shown(CHANGE[::-1].plot.bar(), y="Per Cent change")),
        (BARS, lambda: shown(CHANGE.to_frame("change").plot.barh(), x="percentage")),
        (LINE, lambda: shown(with_a_rule(), x="Year", y="Millions")),
        (LINES, lambda: shown(PAIR[["Sweden", "Niger"]].plot(), x="Age", y="Per 1000 women")),
        (LINES, lambda: shown(one_by_one(legend=True), x="Age", y="Per thousand")),
    ],
)
def test_a_sound_chart_is_right_however_it_was_drawn(exercise, draw):
    assert exercise.mark(draw()) == exercise.why


@pytest.mark.parametrize(
    "exercise, draw, advice",
    [
        (BARS, lambda: ..., "Replace the"),
        (BARS, lambda: CHANGE, "not a chart yet"),
        (BARS, lambda: CHANGE.plot.barh, "round brackets"),
        (BARS, lambda: dl.show(CHANGE.plot.barh()), "hands nothing back"),
        (BARS, lambda: plt.subplots()[1], "no bars or lines"),
        (BARS, lambda: CHANGE.plot(), "Draw bars"),
        (LINE, lambda: ZAMBIA.plot(ylim=(0, 16)), "cuts off part of your line"),
        (BARS, lambda: lesson_00.PROVINCES.plot.barh(), "you drew 3"),
        (BARS, lambda: CHANGE.sort_index().plot.barh(), "sort_values"),
        (BARS, lambda: CHANGE.plot.barh(xlim=(1, 30)), "start at zero"),
        (BARS, lambda: CHANGE.plot.barh(), "title="),
        (BARS, lambda: shown(CHANGE.plot.barh(), x="Change"), "`x=` that includes the unit"),
        (BARS, lambda: shown(CHANGE.plot.barh(), y="Change (%)"), "wrong axes"),
        (BARS, lambda: shown(CHANGE.plot.barh(), x="%", source=""), "source="),
        (LINE, lambda: ZAMBIA.plot.bar(), "Draw a line"),
        (LINE, lambda: pd.Series(list(ZAMBIA)).plot(), "1969 to 2022"),
        (LINE, lambda: ZAMBIA.rename(str).plot(), "without quotation marks"),
        (LINE, lambda: shown(ZAMBIA.plot(), x="", y="Millions"), "along the bottom"),
        (LINES, lambda: PAIR["Niger"].plot(), "asks for 2, and you drew 1"),
        (LINES, one_by_one, "which line is which"),
    ],
)
def test_a_faulty_chart_is_told_its_fault(exercise, draw, advice):
    with pytest.raises(WrongAnswer, match=advice):
        exercise.mark(draw())
