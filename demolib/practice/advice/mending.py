"""Finding the mend by trying it: one small change at a time, on a copy of the student's code."""

import ast
import contextlib
import re
import warnings
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import combinations
from os.path import commonprefix
from typing import NamedTuple

import pandas as pd

from demolib.practice.advice import edits
from demolib.practice.advice.edits.signs import operations
from demolib.practice.advice.slip import Slip
from demolib.practice.advice.trial import Trials, marking
from demolib.practice.advice.work import Edit, Edits, Work, form_of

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
    return re.sub(r"\w+([,. ]\d{3})*", "_", code).replace("_:", ":").replace(":_", ":")


def _repeated(work: Work, changes: list[Edit]) -> list[list[Edit]]:
    """The changes that are alike, for a slip that was made two or three times."""
    alike: dict[tuple[str, ...], list[Edit]] = defaultdict(list)
    for change in changes:
        old = work.source[change.start : change.end]
        alike[old, change.new].append(change)
        if not old.isidentifier():
            alike[_shape(old), _shape(change.new), change.why.partition("`")[0]].append(change)
    pairs = [
        list(two) for group in alike.values() if len(group) == 3 for two in combinations(group, 2)
    ]
    return [
        group
        for group in sorted([*pairs, *alike.values()], key=len)
        if len(group) > 1 and len({work.source.count("\n", 0, each.start) for each in group}) < 4
    ]


def _variants(work: Work, kinds: Sequence[Kind], trials: Trials) -> Iterator[Mended]:
    """Each change that Python can read. Those of one line come before those of several."""
    if len(work.tokens) > _MOST_TOKENS or max(map(len, work.lines)) > _LONGEST_LINE:
        return
    seen, later = {"", form_of(work.source)}, []
    for kind in kinds:
        changes = list({change[:3]: change for change in kind(work)}.values())
        for group in [*([change] for change in changes), *_repeated(work, changes)]:
            if not trials.has_time:
                return
            mended = Mended(_made(work.source, group), group[0].why, kind)
            if (form := form_of(mended.source)) not in seen:
                seen.add(form)
                if "\n" in _changed(work.source, mended.source):
                    later.append(mended)
                else:
                    yield mended
    yield from (mended for mended in later if trials.has_time)


def _changed(before: str, after: str) -> str:
    """The lines that differ, as they now stand. Of a long one, the part round the change."""
    shown = []
    for old, new in zip(before.split("\n"), after.split("\n"), strict=False):
        if old != new:
            start = len(commonprefix([old, new]))
            end = len(new) - len(commonprefix([old[::-1], new[::-1]]))
            start, end = (max(0, start - 30), end + 30) if len(new) > 150 else (0, len(new))
            shown.append(
                f"`{'…' * bool(start)}{' '.join(new[start:end].split())}{'…' * (end < len(new))}`"
            )
    return "\n".join(shown)


def _explained(mended: Mended, work: Work, verdict: str) -> str:
    why = f"{verdict} {mended.why}" if verdict and mended.kind in edits.OF_METHOD else mended.why
    changed = _changed(work.source, mended.source)
    # Which sign it is, the student can work out. An indent or a `#` would not show.
    if (
        mended.kind is operations
        or work.source.split() == mended.source.split()
        or changed == "`pass`"
    ):
        return why
    example = " this test's example" if work.is_assignment else ""
    return f"{why} Written like this, it passes{example}:\n{changed}"


def _keeps_the_work(work: Work, source: str) -> bool:
    """Code may pass by the luck of the example, if it drops an input or what the student made."""
    mended = Work(source, {}, work.test)
    given = [
        line.strip() for line in work.lines if len(line) > 12 and line.strip() in work.question
    ]
    return (
        not (mended.unused - work.unused).intersection(work.made)
        and work.unused.union(mended.made).issuperset(work.made)
        and not mended.unused.intersection(mended.inputs)
        and all(line in source for line in given)
    )


def mend_that_passes(work: Work, verdict: str = "") -> str:
    """The small change after which the work's check finds it right; "" if there is none.

    `verdict` is the exercise's own word on this very value. It is kept where it teaches the method.
    """
    trials = Trials(work.names, SECONDS)

    def passes(source: str) -> bool:
        return trials.passes(f"{source}\n{work.test}") and _keeps_the_work(work, source)

    found: dict[str, Mended] = {}  # One for each function that differs on other figures.
    with contextlib.suppress(Exception), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if passes(work.source):
            return ""  # The fault lay in what had been run, and not in this code.
        for mended in _variants(work, edits.KINDS, trials):
            if passes(mended.source):
                found.setdefault(marking.elsewhere, mended)
                if not marking.elsewhere:
                    break
    if len(found) > 1:
        lines = "\n".join(_changed(work.source, each.source) for each in list(found.values())[:3])
        return (
            "Each of these passes this test's example, but one at most is right. Compare them "
            f"with the question's formula:\n{lines}"
        )
    return "".join(_explained(mended, work, verdict) for mended in found.values())


def is_refuted(advice: str, slip: Slip) -> bool:
    """Whether the advice proposes code, other than as an example, and all of it fails."""
    proposed = [
        code
        for code in re.sub(r"as in `[^`]*`", "", advice).split("`")[1::2]
        if re.fullmatch(r"[\w.]+[(\[].+[)\]]", code) and form_of(code) and code not in slip.line
        if not re.search(r"\b(row|column)\b", code)  # These only stand for a label.
    ]
    trials = Trials(slip.names, SECONDS / 4)
    return bool(proposed) and all(trials.fails(code) for code in proposed)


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


def _works_round(slip: Slip) -> Iterator[Work]:
    """The part that failed; then, outside a function, the cell as far as that."""
    if isinstance(slip.node, ast.Call | ast.Subscript):
        yield Work(slip.text(slip.node), slip.names, failed=slip.text(slip.node))
    statements = [each for each in slip.tree.body if each.lineno <= slip.number]
    if statements and not slip.function:
        source = "\n".join(slip.source.split("\n")[: statements[-1].end_lineno])
        yield Work(source, slip.names, failed=slip.line)


def mend_that_runs(slip: Slip) -> str:
    """With no check to go by: a plain change after which the code runs, if it has no rival."""
    trials = Trials(slip.names, SECONDS / 4)
    for work in _works_round(slip):
        if not trials.fails(work.source):
            continue
        for kind in edits.PLAIN:
            found = [each for each in _variants(work, [kind], trials) if trials.runs(each.source)]
            if len(found) == 1 and trials.has_time:
                line = slip.line if work.source in slip.line else work.source
                changed = _changed(line, line.replace(work.source, found[0].source, 1))
                return f"{found[0].why} Written like this, it runs:\n{changed}"
    return ""
