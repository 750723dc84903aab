"""One name or label where another was meant."""

import difflib
import re

import pandas as pd

from demolib.practice.advice.slip import has_column, nearest, typed
from demolib.practice.advice.work import Edit, Edits, Work


def _are_near(one: str, other: str) -> bool:
    return difflib.SequenceMatcher(None, one.lower(), other.lower()).ratio() >= 0.75 or bool(
        nearest(one, [other])
    )


def _are_alike(one: str, other: str) -> bool:
    """As `share_start` and `share_end` are, of which one is left in a line that was copied."""
    return bool(set(one.split("_")) & set(other.split("_")))


def _by_likeness(word: str, others: list[str]) -> list[str]:
    return sorted(others, key=lambda each: -difflib.SequenceMatcher(None, word, each).ratio())


def _renaming(work: Work, at: int, new: str) -> Edit:
    old = work[at].text
    if old not in work.known:
        why = f"Nothing is named `{old}`. Write `{new}`."
    elif new in work.unused and new not in work.inputs:
        why = f"You make `{new}`, and then use `{old}`, which holds something else."
    elif new in work.inputs:
        why = f"Here you need the input `{new}`, and not `{old}`."
    else:
        why = f"Here you need `{new}`, and not `{old}`."
    return work.swap(at, at, new, why)


def stored_names(work: Work) -> Edits:
    """A value stored under one name, and then looked for under another."""
    used = [
        each.text for at, each in enumerate(work.tokens) if each.is_name and work.is_variable(at)
    ]
    used += re.findall(r"(?:expect\w*|own_work|call)\(\s*(\w+)\s*[,)]", work.test)
    for at, token in work.places:
        old = token.text
        is_stored = work[at - 1].text == "def" or work[at + 1].text == "="
        if old in work.unused and is_stored and not re.search(rf"`{old}\b", work.question):
            for new in _by_likeness(old, list(dict.fromkeys(used))):
                is_asked_for = re.search(rf"check\(.*\b{new}\)", work.source) or new in work.test
                if new not in work.made and is_asked_for:
                    why = f"You make `{old}`, but the name that is then looked for is `{new}`."
                    yield work.swap(at, at, new, why)


def near_names(work: Work) -> Edits:
    """A name misspelt, or left over from the example that was copied."""
    for at, token in work.places:
        old = token.text
        if not work.is_variable(at) or old in work.not_run:
            continue
        is_left_over = token.is_name and old in work.known and old not in work.made
        is_missing = work.has_failed(token) and old not in work.known
        for new in _by_likeness(old, work.known):
            is_own = new in work.made and (is_left_over or is_missing or _are_alike(old, new))
            is_idle = new in work.unused and token.is_name
            if new != old and (is_own or is_idle or (is_missing and _are_near(old, new))):
                yield _renaming(work, at, new)


def other_names(work: Work) -> Edits:
    """Where a line fails, any of the notebook's names may be the one that was meant."""
    for at, token in work.places:
        is_whole = work[at - 1].text == "=" and work[at + 1].line != token.line
        if not work.has_failed(token) or is_whole or token.text in work.not_run:
            continue
        if token.is_name and work.is_variable(at) and token.text not in ("dl", "np", "pd"):
            for new in _by_likeness(token.text, work.known)[:40]:
                if not isinstance(work.names.get(new), str) and work[at - 2].text != new:
                    yield _renaming(work, at, new)


def other_tables(work: Work) -> Edits:
    for at, token in work.places:
        table = work.names.get(token.text)
        is_table = isinstance(table, pd.DataFrame) and work.is_variable(at)
        for new in work.known if is_table and token.text not in work.made else ():
            if isinstance(work.names.get(new), pd.DataFrame):
                yield _renaming(work, at, new)


def own_variables(work: Work) -> Edits:
    """A variable that is asked of a table, or of the library."""
    for at, token in work.places:
        name = token.text.strip("\"'")
        is_picked = work.closing.get(at - 1) == at + 1 and work[at - 1].text == "["
        is_picked = is_picked and (token.is_text or name in work.inputs)
        if (
            work.has_failed(token)
            and name in work.known
            and not nearest(name, work.labels, cutoff=1)
            and (is_picked or work[at - 1].text == ".")
        ):
            last = at + is_picked
            start = work.value_start(last)
            why = f"`{name}` is a variable of its own, and no part of `{work[start].text}`."
            yield work.swap(start, last, name, why)


def labels(work: Work) -> Edits:
    for at, token in work.places:
        if not (token.is_text or (token.is_name and work.has_failed(token))):
            continue
        old = token.text.strip("\"'")
        is_picked = work[at - 1].text in ("[", ",") and old not in work.inputs
        if (token.is_text and work[at - 1].text != "=") or (token.is_name and is_picked):
            is_missing = work.has_failed(token) and old not in work.labels
            for new in _by_likeness(old, work.labels)[:20]:
                if new != old and ((is_missing and token.is_text) or _are_near(old, new)):
                    why = f"The label that you need is `{typed(new)}`, not `{token.text}`."
                    yield work.swap(at, at, typed(new), why)


def unpicked(work: Work) -> Edits:
    """A column's name with no table before it."""
    for at, token in work.places:
        label = token.text.strip("\"'")
        if work.has_failed(token) and label in work.labels:
            first, last = (at - 1, at + 1) if work.closing.get(at - 1) == at + 1 else (at, at)
            first, last = (at, at) if work.follows_value(first) else (first, last)
            for table in work.known:
                if table in work.inputs or has_column(work.names.get(table), label):
                    why = f"`{label}` is a column. Pick it from its table."
                    yield work.swap(first, last, f'{table}["{label}"]', why)


def check_label(work: Work) -> Edits:
    """A `check` line that was copied from another exercise."""
    asked = re.findall(r"Exercise (\d+\.\w+)", work.question)[-1:]
    for found in re.finditer(r"""(?m)(?<=^check\()["'][\w.]+["']""", work.source):
        for label in asked:
            why = f"This is exercise {label}, but the check names `{found[0]}`."
            yield Edit(*found.span(), typed(label), why)
