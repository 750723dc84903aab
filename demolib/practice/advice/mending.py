"""Finding the mend by trying it: one small change at a time, on a copy of the student's code."""

import ast
import contextlib
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from os.path import commonprefix
from typing import NamedTuple

import pandas as pd

from demolib.practice.advice import edits
from demolib.practice.advice.edits import Edit, Edits
from demolib.practice.advice.slip import Slip
from demolib.practice.advice.syntax import single_mends
from demolib.practice.advice.trial import Trials
from demolib.practice.advice.work import Work, form_of

SECONDS = 2.0
_MOST_TOKENS, _LONGEST_LINE = 600, 300
Kind = Callable[[Work], Edits]


class Mended(NamedTuple):
    source: str
    why: str
    kind: Kind


def _made(source: str, changes: list[Edit]) -> str:
    for change in sorted(changes, reverse=True):
        source = source[: change.start] + change.new + source[change.end :]
    return source


def _shape(code: str) -> str:
    return re.sub(r"\w+([,. ]\d{3})*", "_", code)


def _variants(work: Work, kinds: Iterable[Kind], trials: Trials) -> Iterator[Mended]:
    """Each change that Python can read: at one place, and then wherever the slip is repeated."""
    if len(work.tokens) > _MOST_TOKENS or max(map(len, work.lines)) > _LONGEST_LINE:
        return
    seen = {"", form_of(work.source)}
    for kind in kinds:
        changes = list(kind(work))
        repeated: dict[tuple[str, ...], list[Edit]] = defaultdict(list)
        for change in changes:
            old = work.source[change.start : change.end]
            repeated[old, change.new].append(change)
            if not old.isidentifier():
                repeated[_shape(old), _shape(change.new), change.why.partition("`")[0]].append(
                    change
                )
        together = [group for group in repeated.values() if len(group) > 1]
        for group in [*([change] for change in changes), *together]:
            if not trials.has_time:
                return
            mended = Mended(_made(work.source, group), group[0].why, kind)
            if (form := form_of(mended.source)) not in seen:
                seen.add(form)
                yield mended


def _changed(before: str, after: str) -> str:
    """The lines that differ, as they now stand. Of a long one, the part round the change."""
    shown = []
    old_lines = before.split("\n")
    for line in [line for line in after.split("\n") if line not in old_lines][:3]:
        alike = max(len(commonprefix([line, old])) for old in old_lines)
        start = max(0, alike - 40) if len(line.strip()) > 110 else 0
        part = line[start:].strip()
        shown.append(f"`{'…' * bool(start)}{part[:110]}{'…' * (len(part) > 110)}`")
    return "\n".join(shown)


def mend_that_passes(work: Work, verdict: str = "") -> str:
    """The small change after which the work's check finds it right; "" if there is none.

    `verdict` is what the check said of a wrong value. It is kept where it may teach the method.
    """
    trials = Trials(work.names, SECONDS)

    def passes(source: str) -> bool:
        if not trials.passes(f"{source}\n{work.test}"):
            return False
        # A function that ignores an input is right only by the luck of the example.
        mended = Work(source, {})
        return not set(mended.inputs) & set(mended.unused)

    with contextlib.suppress(Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if passes(work.source):
            return ""  # The fault lay in what had been run, and not in this code.
        for source, why in single_mends(work):
            if passes(source):
                return why
        for source, why, kind in _variants(work, edits.KINDS, trials):
            if not passes(source):
                continue
            if kind in edits.OF_METHOD:
                return f"{verdict} {why}".strip()
            advice = f"{why} Written like this, it passes:\n{_changed(work.source, source)}"
            return f"{verdict} {advice}".strip() if kind is edits.labels else advice
    return ""


def names_that_fit(slip: Slip, missing: str) -> list[str]:
    """The notebook's tables with which the line would run, if they are few."""
    code = slip.text(slip.calculation)
    work, trials = Work(code, slip.names), Trials(slip.names, SECONDS / 4)
    places = [token for at, token in work.places if token.text == missing and work.is_variable(at)]
    fitting = [
        name
        for name in work.known
        if isinstance(slip.names.get(name), pd.DataFrame)
        if trials.runs(_made(code, [Edit(each.start, each.end, name, "") for each in places]))
    ]
    return fitting if len(fitting) < 4 and trials.has_time else []


def mend_that_runs(slip: Slip) -> str:
    """With no check to go by: the one plain change to a refused call after which it runs."""
    if not isinstance(slip.node, ast.Call | ast.Subscript):
        return ""
    code = slip.text(slip.node)
    work, trials = Work(code, slip.names, failed=code), Trials(slip.names, SECONDS / 4)
    kinds = (edits.separators, edits.quotation_marks, edits.order_of_inputs, edits.listed_inputs)
    found = [mended for mended in _variants(work, kinds, trials) if trials.runs(mended.source)]
    if len(found) != 1 or not trials.has_time:
        return ""
    return f"{found[0].why} Written like this, it runs:\n{_changed(code, found[0].source)}"
