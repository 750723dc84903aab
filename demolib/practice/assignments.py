"""What an assignment's test cells call. Each raises WrongAnswer with a message that teaches."""

import contextlib
import dis
import inspect
import sys
from collections.abc import Sequence
from types import FrameType
from typing import Any

import numpy as np
import pandas as pd

from demolib.practice.advice.trial import marking
from demolib.practice.answers import WrongAnswer, as_numbers, result_of
from demolib.practice.diagnosis import (
    DEFAULT_RELATIVE,
    Mistakes,
    compare_numbers,
    compare_text,
    on_stray_inputs,
    stray_inputs,
)
from demolib.practice.exercises import require_option

# Looking up a table is never the method that a question asks for.
_DATA_MODULES = ("demolib.tables.catalogue", "demolib.tables.united_nations")
_UNITS: dict[str, list[float]] = {
    "per cent": [100, 0.01],
    "per 1": [1000],
    "points": [100],
    "million": [1e-6, 1e-3, 1e3],
}
# What the running cell's tests have looked at, "value" or "form", so that a pass can say which.
checked: set[str] = set()
# The student's function that was called last, and its result.
_last_call: dict[str, Any] = {}


def expect(
    answer: Any,
    right: Any,
    mistakes: Mistakes = (),
    *,
    within: float | None = None,
    relative: float = DEFAULT_RELATIVE,
) -> None:
    """Require the `right` text, or numbers `within` a distance or else a `relative` share.

    >>> expect(10.83, 10.8, [(0.0108, "That is per person.")])
    """
    checked.add("value")
    last = _last_call.copy()
    _last_call.clear()
    try:
        if isinstance(right, str):
            compare_text(answer, right, mistakes)
        else:
            compare_numbers(answer, right, mistakes, within, relative)
    except WrongAnswer as error:
        unused, outside = stray_inputs(
            last["function"] if last and last["result"] is answer else None
        )
        if not unused:
            raise
        # An ignored argument is certain, and what the value suggests is not.
        known = [message for _, message in mistakes if message == str(error) and not outside]
        raise WrongAnswer(" ".join([on_stray_inputs(unused, outside), *known[:1]])) from None


def expect_number(answer: Any, low: float = -np.inf, high: float = np.inf, unit: str = "") -> None:
    """Require one number from `low` to `high`, without giving the answer away."""
    checked.add("form")
    given = float(as_numbers(answer, 0.0))
    if low <= given <= high:
        return
    wanted = f"{low:,.10g} and {high:,.10g} {unit}".rstrip()
    # A range is wide, so only the unit that is asked for makes a slip of scale likely.
    mend = "Show the value of each step, to find the first that is not what you expect."
    for word, scales in _UNITS.items():
        if word in unit and any(low <= given * scale <= high for scale in scales):
            mend = "See whether it is in that unit. If it is, show the value of each step."
    shown = f"{given:,.0f}" if 1e4 <= abs(given) < 1e15 else f"{given:,.4g}"
    raise WrongAnswer(f"You gave {shown}. The answer should lie between {wanted}. {mend}")


def expect_column(answer: Any, rows: int) -> None:
    """Require a column of `rows` numbers."""
    checked.add("form")
    as_numbers(answer, np.zeros(rows))


def expect_option(answer: Any, options: Sequence[str]) -> None:
    """Require one of `options`: a list of names, or letters such as "abcd"."""
    checked.add("form")
    require_option(answer, options)


def _refuse_typed_in(function: Any, result: Any) -> None:
    """A number that owes nothing to the function's inputs was typed in, however close it is."""
    if not inspect.isfunction(function) or not isinstance(result, int | float):
        return
    steps = {step.opname for step in dis.get_instructions(function)}
    reads_a_local = any("LOAD_FAST" in step or step == "MAKE_CELL" for step in steps)
    if function.__code__.co_argcount and not reads_a_local:
        raise WrongAnswer(
            "Your function gives the same number whatever it is given. Work out the result from "
            "the names in the brackets of its `def` line."
        )


def _moved(value: Any) -> Any:
    """A figure off the round one of the example. A whole number may be a label, and stays."""
    if isinstance(value, pd.Series | pd.DataFrame):
        return value.mul(np.linspace(0.95, 0.8, len(value)), axis=0) + 0.01
    return 0.83 * value + 0.013 if isinstance(value, float) else value


def _elsewhere(function: Any, arguments: Sequence[Any], options: dict[str, Any]) -> str:
    """Two functions that agree on the example differ here, unless they are the same."""
    with contextlib.suppress(Exception):
        result = function(*map(_moved, arguments), **options)
        return " ".join(f"{each:.6g}" for each in np.ravel(np.asarray(result, dtype=float)))
    return ""


def call(function: Any, *arguments: Any, **options: Any) -> Any:
    """The result of a student's function, which may use demolib."""
    result = result_of(function, arguments, options)
    _refuse_typed_in(function, result)
    if marking.is_on_trial:
        marking.elsewhere += _elsewhere(function, arguments, options)
    _last_call.update(function=function, result=result)
    return result


def own_work(function: Any, *arguments: Any, allow: Sequence[str] = (), **options: Any) -> Any:
    """The result of a student's function, which may call no demolib method but those in `allow`."""
    borrowed: list[str] = []
    inside: FrameType | None = None

    def watch(frame: FrameType, event: str, _value: Any) -> None:
        nonlocal inside
        if event == "return" and frame is inside:
            inside = None
        elif event == "call" and inside is None:
            module = str(frame.f_globals.get("__name__"))
            if module.startswith(("demolib.methods", "demolib.tables")):
                inside = frame
                if module not in _DATA_MODULES and frame.f_code.co_name not in allow:
                    borrowed.append(frame.f_code.co_name)

    earlier = sys.getprofile()
    sys.setprofile(watch)
    try:
        result = call(function, *arguments, **options)
    finally:
        sys.setprofile(earlier)
    if borrowed:
        raise WrongAnswer(
            f"This question asks you to write the method yourself, without `dl.{borrowed[0]}`."
        )
    return result
