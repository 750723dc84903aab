"""Comparing an answer with the right one, and naming the mistake when it differs."""

import contextlib
import dis
import inspect
from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from demolib.practice.advice.trial import marking
from demolib.practice.answers import WrongAnswer, as_numbers, as_text

# What a wrong method gives, and what to tell the student who used it.
Mistakes: TypeAlias = Sequence[tuple[Any, str]]

DEFAULT_RELATIVE = 0.005
_UNITS = "Check the unit of each figure and of the answer, and count the zeros that you typed."
_SCALES = {
    100: "Your answer is about 100 times too large. Is a per cent standing in for a fraction?",
    0.01: "Your answer is about 100 times too small. Does the question ask for a per cent?",
    1000: "Your answer is about 1,000 times too large. " + _UNITS,
    0.001: "Your answer is about 1,000 times too small. " + _UNITS,
    1e6: "Your answer is about a million times too large. " + _UNITS,
    1e-6: "Your answer is about a million times too small. " + _UNITS,
    -1: "The size is right but the sign is wrong. Is a subtraction or a ratio the wrong way "
    "round, or a minus sign missing or extra?",
}
_PERHAPS = (
    "Your answer is near what a common slip gives, perhaps by chance. See whether this fits what "
    "you did: {0} If it does not, check each step."
)


def _near(given: np.ndarray, target: np.ndarray, slack: Any) -> bool:
    return bool(np.all(np.abs(given - target) <= slack + 1e-9 * (1 + np.abs(target))))


def _is_rounding(short: np.ndarray, full: np.ndarray, fewest: int = 0) -> bool:
    return any(_near(short, full.round(places), 0) for places in range(fewest, 7))


def _as_sure_as_the_match(message: str, given: np.ndarray, wrong: np.ndarray) -> str:
    """A message says what the student did, which a value that is merely near cannot show."""
    # A test may list a mistake to a few decimals, but a whole number there is likely exact.
    is_listed_short = not _near(wrong, wrong.round(), 0) and _is_rounding(wrong, given, 1)
    is_same = _near(given, wrong, 1e-4 * np.abs(wrong)) or _is_rounding(given, wrong)
    return message if is_same or is_listed_short else _PERHAPS.format(message)


def _shaped_like(right: Any, mistakes: Mistakes) -> Iterator[tuple[np.ndarray, str]]:
    for value, message in mistakes:
        with contextlib.suppress(WrongAnswer):
            yield as_numbers(value, right), message


def _known_mistake(
    given: np.ndarray, target: np.ndarray, shaped: Mistakes, share: float
) -> str | None:
    best, distance = None, np.abs(given - target).sum()
    for wrong, message in shaped:
        room = share * np.maximum(np.abs(wrong), 0.1 * np.abs(wrong).max())
        # A calendar year, for one, is large beside its errors, so a share of it is too much room.
        room = np.minimum(room, np.abs(wrong - target).max() / 4)
        if _near(given, wrong, room) and np.abs(given - wrong).sum() < distance:
            best = _as_sure_as_the_match(message, given, wrong)
            distance = np.abs(given - wrong).sum()
    return best


def _misshapen_mistake(answer: Any, mistakes: Mistakes) -> str | None:
    """A wrong method may give the wrong shape too: a column where its sum was asked for."""
    for value, message in mistakes:
        try:
            if isinstance(value, str) and as_text(answer) == as_text(value):
                return message
            given, wrong = as_numbers(answer, value), as_numbers(value, value)
            if _near(given, wrong, 0.01 * np.abs(wrong)):
                return _as_sure_as_the_match(message, given, wrong)
        except WrongAnswer:
            continue
    return None


def _require_exact(given: np.ndarray, target: np.ndarray, slack: Any) -> None:
    """Of hundreds of changes to the student's code, one may well come near by chance."""
    is_same = _is_rounding(given, target) or _is_rounding(target, given, 1)
    if not _near(given, target, slack if is_same else np.minimum(slack, 2e-4 * np.abs(target))):
        raise WrongAnswer("That is not the answer.")
    marking.values_found_right += 1


def compare_numbers(
    answer: Any, right: Any, mistakes: Mistakes, within: float | None, relative: float
) -> None:
    """Raise WrongAnswer unless every value is `within` a distance, or else a `relative` share."""
    target = as_numbers(right, right)
    slack = relative * np.abs(target) if within is None else within
    if marking.is_on_trial:
        _require_exact(as_numbers(answer, right), target, slack)
        return
    try:
        given = as_numbers(answer, right)
    except WrongAnswer as error:
        named = _misshapen_mistake(answer, mistakes)
        raise (WrongAnswer(named) if named else error) from None
    if _near(given, target, slack):
        return
    rounded = given.any() and any(_near(given, target.round(places), 0) for places in range(4))
    # A mistake on another scale is rounded on that scale.
    share = max(0.01, min(0.05, float(np.max(slack) / (np.abs(target).max() or 1))))
    shaped = list(_shaped_like(right, mistakes))
    # The right answer, rounded, is not blamed for a mistake that merely lies near it.
    if named := _known_mistake(given, target, shaped, 0 if rounded else share):
        raise WrongAnswer(named, is_known=any(named == message for _, message in shaped))
    if rounded:
        raise WrongAnswer("That is rounded too far to be told from a mistake. Keep more decimals.")
    for scale, message in _SCALES.items():
        if _near(given, scale * target, 0.03 * np.abs(scale * target)):
            raise WrongAnswer(message)
    if target.ndim == 1 and _near(np.sort(given), np.sort(target), np.max(slack)):
        raise WrongAnswer(
            "The values are right but their order is not. Keep the table's order, unless the "
            "question asks for another."
        )
    # To be close means nothing if a wrong method comes closer.
    misses = [np.abs(wrong - target).max() for wrong, _ in shaped]
    nearest = min(filter(None, misses), default=np.inf)
    if _near(given, target, np.minimum(0.03 * np.abs(target) + slack, nearest)):
        raise WrongAnswer(
            "You are close. Check each figure or setting that you used, and round only at the "
            "end, if at all."
        )
    # Upside down, a ratio times 100 or 1,000 is still multiplied by that.
    if any(_near(given * target, np.array(unit**2), 0.001 * unit**2) for unit in (1, 100, 1000)):
        raise WrongAnswer("Is a division upside down? Check which figure goes above the line.")
    if np.abs(given).max() > 2000 * np.abs(target).max() > 0:
        raise WrongAnswer(
            "That is thousands of times too large, or more. Work out each part in a cell of its "
            "own, to find the first that is not the size that you expect."
        )
    raise WrongAnswer("That is not the answer. Read the question again, and check each step.")


def compare_text(answer: Any, right: str, mistakes: Mistakes) -> None:
    """Raise WrongAnswer unless the text is the same, letter case and punctuation aside."""
    given = as_text(answer)
    if given == as_text(right):
        marking.values_found_right += 1
        return
    for value, message in mistakes:
        if given == as_text(value):
            raise WrongAnswer(message)
    raise WrongAnswer("That is not the answer. Check your reasoning, and then your spelling.")


def stray_inputs(function: Any) -> tuple[list[str], list[str]]:
    """The arguments that `function` ignores, and the figures that it reads from elsewhere."""
    if not inspect.isfunction(function):
        return [], []
    code = function.__code__
    # An argument that a comprehension or an inner function uses is among the cell variables.
    used, outside = set(code.co_cellvars), []
    for step in dis.get_instructions(code):
        if step.opname == "LOAD_GLOBAL":
            value = function.__globals__.get(step.argval)
            if isinstance(value, int | float | np.number | pd.Series | pd.DataFrame):
                outside.append(step.argval)
        elif "LOAD_FAST" in step.opname:
            used.update(step.argval if isinstance(step.argval, tuple) else [step.argval])
    return [name for name in code.co_varnames[: code.co_argcount] if name not in used], outside


def on_stray_inputs(unused: Sequence[str], outside: Sequence[str]) -> str:
    """What to say of the names that `stray_inputs` found."""
    faults = [f"never uses its argument `{name}`" for name in unused[:1]]
    faults += [f"takes `{name}` from elsewhere in the notebook" for name in outside[:1]]
    return (
        f"Your function {', and '.join(faults)}. The check gives it figures of its own, so work "
        "from the names in the `def` line."
    )
