"""Functions that were given the wrong inputs, mistaken for others, or not called."""

import builtins
import re
from collections.abc import Iterator
from itertools import combinations

import numpy as np

from demolib.practice.advice.slip import UNKNOWN, parameters
from demolib.practice.advice.work import Edit, Edits, Work

_FUNCTIONS = ("np.sqrt", "np.log", "np.exp", "np.ceil", "abs", "round", "max", "min")
_SUMMARIES = ("sum", "mean", "max", "min", "idxmax", "idxmin", "count", "cumsum", "cumprod")


def _calls(work: Work) -> Iterator[tuple[int, int, list[str]]]:
    for first, last in work.brackets("("):
        if work[first - 1].is_name and work.follows_value(first) and not work.is_def(work[first]):
            yield first, last, work.items(first)


def _with_inputs(work: Work, first: int, inputs: list[str], why: str) -> Edit:
    return work.swap(first, work.closing[first], f"({', '.join(inputs)})", why)


def _unnamed(inputs: list[str]) -> list[str]:
    return [each for each in inputs if not re.match(r"\w+ *=(?!=)", each)]


def _as_one_value(code: str) -> str:
    return f"({code})" if re.search(r"[-+*/]", code) else code


def order_of_inputs(work: Work) -> Edits:
    for first, _, inputs in _calls(work):
        if work[first - 1].text in ("range", "arange", "round"):
            continue  # Turned round, these run and do nothing.
        for one, two in combinations(range(min(len(_unnamed(inputs)), 5)), 2):
            turned = list(inputs)
            turned[one], turned[two] = inputs[two], inputs[one]
            why = f"`{inputs[one]}` and `{inputs[two]}` are in each other's places."
            yield _with_inputs(work, first, turned, why)


def missing_inputs(work: Work) -> Edits:
    """An input of the student's function that it should have handed on."""
    for first, _, inputs in _calls(work):
        for name in work.unused.intersection(work.inputs):
            why = f"Your input `{name}` is never used. Give it to `{work[first - 1].text}`."
            yield _with_inputs(work, first, [*inputs, f"{name}={name}"], why)
            for at in range(len(_unnamed(inputs)) + 1):
                yield _with_inputs(work, first, [*inputs[:at], name, *inputs[at:]], why)


def listed_inputs(work: Work) -> Edits:
    for first, _, inputs in _calls(work):
        if len(values := _unnamed(inputs)) > 1 and not isinstance(work.called(first), np.ufunc):
            is_number = [each[-1].isdigit() and each[0] in "-0123456789" for each in values]
            kept = is_number.index(True) if all(is_number[-2:]) else 0
            listed = [*values[:kept], f"[{', '.join(values[kept:])}]", *inputs[len(values) :]]
            yield _with_inputs(work, first, listed, "Several values go in square brackets.")


def names_of_inputs(work: Work) -> Edits:
    for first, _, inputs in _calls(work):
        function, values = work.called(first), _unnamed(inputs)
        given = [re.split(" *= *", each, maxsplit=1) for each in inputs[len(values) :]]
        free = parameters(function)[len(values) :] if function is not UNKNOWN else []
        for name in [each for each in free if each not in (pair[0] for pair in given)][:12]:
            for at in range(max(len(values) - bool(work.failed), 0), len(inputs)):
                value = inputs[at] if at < len(values) else given[at - len(values)][-1]
                why = f"The input that takes `{value}` is named `{name}`."
                yield _with_inputs(
                    work, first, [*inputs[:at], f"{name}={value}", *inputs[at + 1 :]], why
                )


def functions(work: Work) -> Edits:
    """A spreadsheet's way with a function, where a column has its own."""
    for first, last, inputs in _calls(work):
        start, name = work.value_start(first - 1), work[first - 1].text.lower()
        is_method = start < first - 1 and work[start].text != "np"
        if name == "shift" and inputs and inputs[0].lstrip("-").isdigit():
            why = "`.shift(1)` moves each value down a row, and `.shift(-1)` up a row."
            yield from (_with_inputs(work, first, [rows, *inputs[1:]], why) for rows in ("1", "-1"))
        if name == "shift" and len(inputs) == 1:
            for fill in ("fill_value=0", "fill_value=1"):
                why = "`.shift` leaves one row empty. Give it the value that belongs there."
                yield _with_inputs(work, first, [*inputs, fill], why)
        if is_method or not inputs:
            continue
        if name in ("mean", "average", "sum") and len(inputs) > 1:
            added = f"({' + '.join(inputs)})" + f" / {len(inputs)}" * (name != "sum")
            why = f"`{work.text(start, first - 1)}` does not work on separate values. Use `+`."
            yield work.swap(start, last, added, why)
        elif name == "sum":
            whole = _as_one_value(inputs[0])
            yield work.swap(start, last, f"{whole}.sum()", "Add up a column with `.sum()`.")
            why = "A table adds itself up: `.sum()` for each column, and again for the whole."
            yield work.swap(start, last, f"{whole}.sum().sum()", why)
        elif name in ("max", "min") and len(inputs) == 1:
            why = f"`{name}` chooses among its inputs, so give it the 0 too."
            yield work.swap(start, last, f"{name}({inputs[0]}, 0)", why)
        elif name in ("max", "min"):
            why = f"To choose between two numbers, write plain `{name}`."
            yield work.swap(start, first - 1, name, why)


def foreign_functions(work: Work) -> Edits:
    """A function that Python does not have by that name may be any of the common ones."""
    for first, last, inputs in _calls(work):
        name, inside = work[first - 1].text, ", ".join(inputs)
        if not work.has_failed(work[first]) or work.called(first) is not UNKNOWN:
            continue
        if name in work.not_run or name in work.known or hasattr(builtins, name):
            continue
        start = work.value_start(first - 1)
        whole = _as_one_value(inside)
        forms = [f"{function}({inside})" for function in _FUNCTIONS]
        forms += [f"{whole}.{method}()" for method in _SUMMARIES] + [f"[{inside}]"]
        for form in forms:
            yield work.swap(start, last, form, f"Python has no `{work.text(start, first - 1)}`.")


def summaries(work: Work) -> Edits:
    for at, token in work.places:
        if token.text in _SUMMARIES and work[at - 1].text == ".":
            # In one example, the smallest may just happen to be the first.
            for new in ("sum", "mean") if work.is_assignment else _SUMMARIES:
                yield work.swap(at, at, new, f"Here you need `.{new}()`, not `.{token.text}()`.")


def across(work: Work) -> Edits:
    for found in re.finditer(r"\.sum(\(\))", work.source):
        why = "`.sum()` adds down each column. To add across each row, give it `axis=1`."
        yield Edit(*found.span(1), "(axis=1)", why)


def endings(work: Work) -> Edits:
    for at, token in work.places:
        is_last = work[at + 1].text not in ("(", "[", "=") or not work.follows_value(at + 1)
        if not (token.ends_value and is_last) or token.is_number or token.is_text:
            continue
        value = work.text(work.value_start(at), at)
        one = "a second" if ".sum()" in work.source[token.end - 6 : token.end + 6] else "a"
        for ending, why in (
            ("()", f"Add brackets to carry out `{value}`."),
            (".sum()", f"`{value}` holds several numbers. Add them up with {one} `.sum()`."),
            (".index", f"For the labels of the rows of `{value}`, add `.index`."),
        ):
            if ending != "()" or work[at - 1].text == ".":
                yield work.swap(at, at, token.text + ending, why)
    for found in re.finditer(r"(?m)(?:^ *\w+ *= *|return )(.*[-+*/].*)", work.source):
        why = "This gives several numbers. Put brackets round all of it, and add them up."
        yield Edit(*found.span(1), f"({found[1]}).sum()", why)
