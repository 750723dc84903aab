"""Turning whatever a student hands over into plain numbers or text.

Nothing here asks the student's object whether it is equal to something, so an object that claims
to equal everything gets nowhere.
"""

import copy
import dis
import inspect
import re
import traceback
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd

from demolib.practice.advice import advice_for
from demolib.practice.advice.slip import Slip, listing
from demolib.practice.advice.values import STILL_BLANK

_FIND_IT = "Show each part of your working in a cell of its own, to find where that begins."


class WrongAnswer(AssertionError):
    """An answer is not right. The message tells the student why."""

    def __init__(self, *message: object, is_known: bool = False) -> None:
        super().__init__(*message)
        self.is_known = is_known  # Whether it is just what one of the exercise's mistakes gives.

    def _render_traceback_(self) -> list[str]:
        # IPython shows this in place of a traceback through our code.
        return [f"{type(self).__name__}: {self}"]

    def full_message(self) -> str:
        """The traceback of the error in the student's function, if there was one."""
        return "".join(traceback.format_exception(self.__cause__)) if self.__cause__ else ""


class NotTried(WrongAnswer):
    """The answer is still the three dots."""

    def __init__(self, message: str = "Replace the ... with your answer and run the cell.") -> None:
        super().__init__(message)


def _refuse_blank(answer: Any) -> None:
    if answer is Ellipsis:
        raise NotTried
    if answer is None:
        raise WrongAnswer(
            "Your answer is None, which means no value. A function must `return` its result, "
            "on a line indented like the lines above it."
        )


def _require_value(answer: Any) -> None:
    _refuse_blank(answer)
    if callable(answer):
        raise WrongAnswer(
            "Your answer is a function, not its result. Add brackets to call it, as in `.sum()`."
        )


def _floats(answer: Any) -> Any:
    _require_value(answer)
    if isinstance(answer, pd.Series | pd.DataFrame | pd.Index | np.ndarray):
        return _floats(np.asarray(answer).tolist())
    if isinstance(answer, list | tuple | range):
        return [_floats(each) for each in answer]
    if isinstance(answer, bool | np.bool_):
        raise WrongAnswer("Your answer is True or False, but the question asks for a number.")
    if isinstance(answer, int | float | np.integer | np.floating | Decimal | Fraction):
        return float(answer)
    if answer is pd.NA:
        return np.nan
    if isinstance(answer, str):
        if not re.fullmatch(r"\W*\d[\d.,_ ]*[^\d+]*", answer):
            raise WrongAnswer(
                "Your answer holds text, such as a label, where a number belongs. Give the number "
                "itself, or select only the column of numbers."
            )
        raise WrongAnswer(
            "Your answer holds text where a number belongs. Leave out quotation marks, units and "
            "the % sign."
        )
    raise WrongAnswer(f"Your answer is a {type(answer).__name__}, but numbers are needed.")


def _aligned(answer: Any, like: Any) -> Any:
    """Labelled rows and columns may come in any order."""
    if isinstance(answer, dict):
        answer = pd.Series(answer, dtype=object)
    labelled = pd.Series | pd.DataFrame
    if isinstance(answer, labelled) and isinstance(like, labelled):
        for axis, (given, wanted) in enumerate(zip(answer.axes, like.axes, strict=False)):
            if given.is_unique and len(given) == len(wanted) and set(given) == set(wanted):
                answer = answer.reindex(wanted, axis=axis)
    return answer


def as_numbers(answer: Any, like: Any) -> np.ndarray:
    """The answer as floats in the shape of `like`."""
    try:
        values = np.array(_floats(_aligned(answer, like)), dtype=float).squeeze()
    except (ValueError, OverflowError, RecursionError):
        raise WrongAnswer("Your answer is not one number or an even column of numbers.") from None
    shape = np.shape(np.squeeze(np.asarray(like)))
    if values.shape != shape:
        if isinstance(answer, tuple) and not shape:
            raise WrongAnswer(
                "The question asks for one number, and a comma has made your answer several. A "
                "comma belongs only between a function's inputs, inside its brackets."
            )
        counts = (
            f"The question asks for {_count(shape)}, and your answer has {_count(values.shape)}."
        )
        if isinstance(answer, pd.Series) and not shape:
            counts += _to_one_number(answer, values, like)
        elif isinstance(answer, pd.DataFrame) and not shape:
            counts += (
                " For a whole table's total, write `.sum().sum()`; for one value, `.loc[ , ]`."
            )
        elif isinstance(answer, pd.Series) and shape and np.isnan(values).any():
            counts += " Some are missing (NaN), as happens where two columns' row labels differ."
        raise WrongAnswer(counts)
    gaps = np.flatnonzero(~np.isfinite(values)).tolist()
    if values.ndim == 1 and gaps in ([0], [len(values) - 1]) and np.isnan(values).any():
        raise WrongAnswer(
            f"The {'last' if gaps[0] else 'first'} row of your answer is missing (NaN). If "
            "`.shift` left it empty, give `.shift` the value that belongs there with "
            "`fill_value=`. Otherwise, see what each column that you used holds in that row."
        )
    if gaps:
        raise WrongAnswer(_on_gaps(values))
    return values


def _on_gaps(values: np.ndarray) -> str:
    if not np.isnan(values).any():
        return "Your answer holds an infinite value, as comes of dividing by zero. " + _FIND_IT
    return f"Your answer holds a missing value (NaN). {_FIND_IT}"


def _to_one_number(answer: pd.Series, values: np.ndarray, like: Any) -> str:
    """Adding up or picking, whichever gives the number wanted; both if neither does."""
    wanted = np.squeeze(np.asarray(like))
    # A test of form alone has 0 for the number.
    is_known = wanted.dtype.kind in "iuf" and wanted != 0
    is_total = is_known and np.isclose(np.nansum(values), wanted, rtol=0.005, atol=0)
    is_one = is_known and np.isclose(values, wanted, rtol=0.005, atol=0).any()
    if is_total and not is_one:
        return " Add them up: put brackets round all that you have, and `.sum()` after them."
    pick = " If it is one of them, pick it with `.loc[ ]`."
    if answer.index.inferred_type == "string":
        pick += f" {listing(answer.index, 'row')}"
    if is_one and not is_total:
        return pick
    return (
        " If it should be a total, add `.sum()` to the part that holds several, as in "
        f"`(a * b).sum()`; a whole table takes `.sum().sum()`.{pick} If a whole table stands where "
        "one of its columns should, pick that with `[ ]`."
    )


def _count(shape: tuple[int, ...]) -> str:
    if len(shape) > 1:
        return f"a table of {shape[0]} rows and {shape[1]} columns"
    return f"{shape[0]} numbers" if shape else "one number"


def as_text(answer: Any) -> str:
    """The answer in small letters, without stray spaces, brackets or punctuation."""
    if isinstance(answer, list | tuple | np.ndarray | pd.Series | pd.Index) and len(answer) == 1:
        answer = next(iter(answer))
    _require_value(answer)
    if isinstance(answer, float | np.number):
        raise WrongAnswer(
            "Your answer is a number, but the question asks for a name or a letter. A letter needs "
            "quotation marks. For the name of a row, use `.idxmax()` or `.idxmin()`."
        )
    if not isinstance(answer, str):
        raise WrongAnswer('Give one letter or name in quotation marks, such as "b".')
    if str.strip(answer) == "...":
        raise NotTried
    return " ".join(re.findall(r"\w+", str.casefold(answer)))


def result_of(function: Any, arguments: Sequence[Any], options: dict[str, Any]) -> Any:
    """Call a student's function on copies, so that it cannot change the test's own inputs."""
    _refuse_blank(function)
    if not callable(function):
        raise WrongAnswer(
            "The question asks for a function, and this is a value. Keep the `def` line, with your "
            "formula after `return`. In a `check` line, give its name without brackets."
        )
    arguments, options = copy.deepcopy((arguments, options))
    try:
        result = function(*arguments, **options)
    except Exception as error:
        if re.search(STILL_BLANK, str(error)):
            raise NotTried from None
        raise WrongAnswer(_stopped(error)) from error
    if result is None and _is_untouched(function):
        raise NotTried
    if result is Ellipsis:
        raise NotTried("Replace the ... after `return` with your result and run the cell.")
    if result is function:
        raise WrongAnswer("After `return`, write the formula and not the function's own name.")
    if result is None and "print" in getattr(getattr(function, "__code__", None), "co_names", ()):
        raise WrongAnswer("Your function must `return` its result: `print` only shows it.")
    _require_value(result)
    return result


def _stopped(error: Exception) -> str:
    """Where and why the student's function stopped."""
    opening, slip = f"Your function stopped with {type(error).__name__}", Slip(error)
    if isinstance(error, TypeError) and error.__traceback__ and not error.__traceback__.tb_next:
        return f"{opening}. Keep the `def` line as it was given, with the same inputs in order."
    where = f" at `{slip.line.strip()[:160]}`" if slip.line else ""
    return f"{opening}{where}.\n{advice_for(error) or str(error)[:300]}"


def _is_untouched(function: Any) -> bool:
    """A body of three dots compiles to nothing but the return of None."""
    idle = {"RESUME", "NOP", "LOAD_CONST", "RETURN_VALUE", "RETURN_CONST"}
    return inspect.isfunction(function) and all(
        step.opname in idle for step in dis.get_instructions(function)
    )
