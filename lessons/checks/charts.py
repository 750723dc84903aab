"""The kind of exercise whose answer is a chart: it reads back what the student drew."""

import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass
from typing import TYPE_CHECKING, Any, Literal

import numpy as np
import pandas as pd

from demolib.practice import Number, WrongAnswer

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_OTHER_KIND = {
    "bars": "A line says that each point leads to the next, and these rows are separate places. "
    "Draw bars, with `.plot.barh()`.",
    "lines": "Bars stand equally far apart whatever their labels, and hide the shape of a change. "
    "Draw a line, with `.plot()`.",
}


@dataclass(frozen=True)
class Chart:
    """Ranked bars, or a line for each column, that show `answer`, labelled as lesson 0 teaches.

    `unit` lists the ways in which the axis of the values may name their unit, the best first.
    Each of `mistakes` pairs the numbers that a wrong method would draw with a message.
    """

    answer: pd.Series | pd.DataFrame
    _: KW_ONLY
    kind: Literal["bars", "lines"]
    unit: Sequence[str]
    why: str
    mistakes: Sequence[tuple[Any, str]]
    hints: Sequence[str]

    def mark(self, answer: Any) -> str:
        numbers = Number(self.answer, why=self.why, mistakes=self.mistakes, hints=self.hints)
        if answer is ...:
            return numbers.mark(answer)
        ax = _as_chart(answer)
        bars, lines = _bars(ax), _lines(ax)
        if not bars and not lines:
            raise WrongAnswer("This chart has no bars or lines. Draw them with `.plot`.")
        drawn = bars if self.kind == "bars" else lines
        if not drawn:
            raise WrongAnswer(_OTHER_KIND[self.kind])
        numbers.mark(self._as_table(drawn))
        if self.kind == "bars":
            _require_fair_bars(ax, drawn[0])
        else:
            self._require_fair_lines(ax, drawn)
        self._require_labels(ax)
        return self.why

    def _as_table(self, drawn: list[pd.Series]) -> pd.Series | pd.DataFrame:
        wanted = pd.DataFrame(self.answer)
        if len(drawn) != wanted.shape[1]:
            noun = "set of bars" if self.kind == "bars" else "line"
            raise WrongAnswer(
                f"The question asks for {wanted.shape[1]}, and you drew {len(drawn)}: each column "
                f"gives one {noun}. Show the table that you plot, to see which columns it has."
            )
        if len(drawn) == 1:
            return drawn[0]
        # The lines may have any names and come in any order, so pair them off by height.
        lowest_first = sorted(drawn, key=lambda line: line.mean())
        names = wanted.mean().sort_values().index
        return pd.DataFrame(dict(zip(names, lowest_first, strict=True)))

    def _require_fair_lines(self, ax: "Axes", lines: list[pd.Series]) -> None:
        for line in lines:
            if list(line.index) != list(self.answer.index):
                raise WrongAnswer(
                    "The heights are right, but not the places along the bottom. Those come from "
                    f"the row labels, which should be the numbers {self.answer.index[0]} to "
                    f"{self.answer.index[-1]}, without quotation marks."
                )
            low, high = sorted(ax.get_ylim())
            if not line.between(low, high).all():
                raise WrongAnswer(
                    f"The axis runs from {low:g} to {high:g}, which cuts off part of your line. "
                    "Widen `ylim=`, or leave it out."
                )
        if len(lines) > 1:
            key = ax.get_legend()
            names = {text.get_text() for text in key.get_texts()} if key else set()
            if len(names) < len(lines):
                raise WrongAnswer(
                    "Nothing says which line is which. Put them in one table, as columns with "
                    "different names, and plot the table."
                )
        if not ax.get_xlabel().strip():
            raise WrongAnswer("Say what runs along the bottom: give `dl.show` a label in `x=`.")

    def _require_labels(self, ax: "Axes") -> None:
        figure: Any = ax.figure
        if not (figure.get_suptitle() or ax.get_title("left") or ax.get_title()).strip():
            raise WrongAnswer(
                "The drawing is right. Now pass the chart to `dl.show`, with a `title=` that says "
                "what you found."
            )
        labels = {"x": ax.get_xlabel().casefold(), "y": ax.get_ylabel().casefold()}
        with_unit = [axis for axis in labels if any(unit in labels[axis] for unit in self.unit)]
        axis = "x" if _lies_flat(ax) else "y"
        if axis not in with_unit:
            if with_unit:
                raise WrongAnswer(
                    "The labels are on the wrong axes: `x=` goes along the bottom, and `y=` up "
                    "the side."
                )
            raise WrongAnswer(
                f"A reader cannot tell what the numbers measure. Give `dl.show` a label in "
                f'`{axis}=` that includes the unit, "{self.unit[0]}".'
            )
        if not re.search(r"Source: *\S", figure.get_supxlabel()):
            raise WrongAnswer("Say where the numbers came from: give `dl.show` a `source=`.")


def _as_chart(answer: Any) -> "Axes":
    # Imported here, so that a lesson's other checks do not wait for matplotlib.
    from matplotlib.axes import Axes

    if isinstance(answer, Axes):
        return answer
    if answer is None:
        raise WrongAnswer(
            "`dl.show` displays a chart but hands nothing back. Store what `.plot` gives under "
            "the name, and call `dl.show` on a line of its own."
        )
    if callable(answer):
        raise WrongAnswer("Nothing is drawn until you add round brackets, as in `.plot()`.")
    raise WrongAnswer(
        "That is not a chart yet. Work out the numbers under a name of their own, then store "
        "what their `.plot()` or `.plot.barh()` gives."
    )


def _lies_flat(ax: "Axes") -> bool:
    return any(getattr(bars, "orientation", None) == "horizontal" for bars in ax.containers)


def _bars(ax: "Axes") -> list[pd.Series]:
    """Each set of bars, labelled by the names beside them."""
    ticks = ax.get_yticklabels() if _lies_flat(ax) else ax.get_xticklabels()
    names = [tick.get_text() for tick in ticks]
    sets = [bars.datavalues for bars in ax.containers if hasattr(bars, "datavalues")]
    return [pd.Series(values, names if len(values) == len(names) else None) for values in sets]


def _lines(ax: "Axes") -> list[pd.Series]:
    """Each line of data. A rule across the chart, such as `axhline` draws, is not one."""
    points = [np.asarray(each.get_xydata()) for each in ax.lines]
    return [pd.Series(line[:, 1], line[:, 0]) for line in points if len(line) > 2]


def _require_fair_bars(ax: "Axes", bars: pd.Series) -> None:
    if not (bars.is_monotonic_increasing or bars.is_monotonic_decreasing):
        raise WrongAnswer(
            "The numbers are right, but the bars are hard to compare in this order. Put "
            "`.sort_values()` before `.plot`."
        )
    if min(ax.get_xlim() if _lies_flat(ax) else ax.get_ylim()) > 0:
        raise WrongAnswer(
            "The axis does not start at zero, so a bar twice as long is not twice as much. Leave "
            "out the limits, or start them at 0."
        )
