"""Brackets that are missing, misplaced or of the wrong kind."""

import re

import pandas as pd

from demolib.practice.advice.slip import typed
from demolib.practice.advice.work import Edit, Edits, Work, form_of

_ARITHMETIC = ("+", "-", "*", "/", "**", "@")


def picking(work: Work) -> Edits:
    for first, last in work.brackets("([{"):
        inside, kind = work.text(first + 1, last - 1), work[first].text
        if not work.follows_value(first):
            if kind == "[" == work[first - 1].text and len(work.items(first)) == 1:
                yield work.swap(first, last, inside, "Here one pair of square brackets is enough.")
            elif kind != "(" and len(work.items(first)) == 1:
                why = "Group a calculation with round brackets."
                yield work.swap(first, last, f"({inside})", why)
            if kind != "[":
                yield work.swap(first, last, f"[{inside}]", "A list takes square brackets.")
        elif not inside:
            why = f"Write `{work[first - 1].text}` with no brackets after it."
            yield work.swap(first, last, "", why)
        elif kind != "[":
            for picker in ("", ".loc"):
                why = "To pick from something, use square brackets."
                yield work.swap(first, last, f"{picker}[{inside}]", why)
        elif work[first - 1].text == "loc":
            yield work.swap(first - 2, last, f"[{inside}]", "A column is picked without `.loc`.")
        else:
            why = "To pick by a row's label, put `.loc` before the square brackets."
            yield work.swap(first, last, f".loc[{inside}]", why)
            why = "To pick by position, put `.iloc` before the square brackets."
            yield work.swap(first, last, f".iloc[{inside}]", why)
            yield work.swap(first, last, f"({inside})", "A function takes round brackets.")
    for at, token in work.places:
        if work[at - 1].text == "." and token.text in work.made:
            for picker in ("", ".loc"):
                why = f"`{token.text}` is a variable, so it goes in square brackets."
                yield work.swap(at - 1, at, f"{picker}[{token.text}]", why)


def ranges(work: Work) -> Edits:
    for first, last in work.brackets("["):
        if not (work.follows_value(first) and (items := work.items(first))):
            continue
        inside, (row, *rest) = work.text(first + 1, last - 1), items
        why = "That picks one row. A colon takes in all the rows up to it, or from it on."
        for rows in (f":{row}", f"{row}:") if work[first - 1].text == "loc" else ():
            yield work.swap(first, last, f"[{', '.join([rows, *rest])}]", why)
        if inside == "1" and work[first - 1].text != "loc":
            yield work.swap(first, last, "[0]", "Positions start at 0: the first is `[0]`.")
        if rest:
            why = "Several labels take a pair of brackets of their own."
            yield work.swap(first, last, f"[[{inside}]]", why)


def needless_picking(work: Work) -> Edits:
    for first, last in work.brackets("["):
        items, name = work.items(first), work[work.value_start(first - 1)].text
        if not (work.has_failed(work[first]) and work.follows_value(first)):
            continue
        if len(items) == 2:
            why = "This picks from a single column, so give only the row."
            yield work.swap(first, last, f"[{items[0]}]", why)
        elif work[first - 1].text == name:
            why = f"`{name}` is already what you need, so pick nothing from it."
            yield work.swap(first, last, "", why)
            yield work.swap(first, last, ".index", "The labels of the rows are in `.index`.")


def parts(work: Work) -> Edits:
    """A whole table or column, where one column or row of it is needed."""
    years = dict.fromkeys(re.findall(r"\b(?:19|20)\d\d\b", f"{work.source} {work.question}"))
    for at, token in work.places:
        if not work.is_variable(at) or work[at + 1].text in ("[", "(", "."):
            continue
        whole = work.names.get(token.text)
        for column in whole.columns[:12] if isinstance(whole, pd.DataFrame) else ():
            why = f"`{token.text}` is a whole table. Pick the column `{typed(column)}` from it."
            yield work.swap(at, at, f"{token.text}[{typed(column)}]", why)
        for year in years:
            if isinstance(whole, pd.Series) and int(year) in whole.index:
                why = f"`{token.text}` holds every year. Pick the row for {year}."
                yield work.swap(at, at, f"{token.text}.loc[{year}]", why)


def grouping(work: Work) -> Edits:
    spans = [
        (first, last)
        for first, token in work.places
        if token.begins_value and not work.follows_value(first) and work[first - 1].text != "."
        for last in work.on_line(token)
        if last > first and work[last].ends_value
        if any(work[at].text in _ARITHMETIC for at in range(first, last))
    ]
    for first, last in sorted(spans, key=lambda span: span[1] - span[0]):
        is_picked_from = work[last + 1].text == "[" or work[last + 2].text in ("loc", "iloc")
        # `a / (b / c)` is a strange way to say that a `/` should be a `*`.
        is_strange = work[first - 1].text == "/" and work[work.value_start(last) - 1].text == "/"
        is_strange = is_strange and (not work[last].is_number or work[last].text in ("100", "1000"))
        if form_of(part := work.text(first, last)) and not is_picked_from and not is_strange:
            why = f"Put brackets round `{part}`, so that Python works that out first."
            yield work.swap(first, last, f"({part})", why)


def _spare_brackets(source: str) -> int:
    form = form_of(source)
    return source.count("(") - form.count("(") if form else 0


def moved_brackets(work: Work) -> Edits:
    spare = _spare_brackets(work.source)
    for first, last in work.brackets("(["):
        if (
            work[first - 1].text == "round"
            and len(work.items(first)) == 1
            and work[last + 1].text != ","
        ):
            continue  # To round less of a calculation would bring it nearer, and mend nothing.
        for at in (last,) if work.follows_value(first) else (last, first):
            bracket, why = work[at], f"A `{work[at].text}` is in the wrong place."
            for to in sorted(work.on_line(bracket), key=lambda each: abs(each - at)):
                place = work[to].end if at == last else work[to].start
                start, end = min(place, bracket.start), max(place, bracket.end)
                before, after = work.source[start : bracket.start], work.source[bracket.end : end]
                new = after + bracket.text + before
                moved = work.source[:start] + new + work.source[end:]
                if work.follows_value(first) or _spare_brackets(moved) <= spare:
                    yield Edit(start, end, new, why)


def columns_for_lists(work: Work) -> Edits:
    why = "A plain list cannot do arithmetic. Make it a column."
    lists = [
        (work[first].start, work[last].end)
        for first, last in work.brackets("[")
        if work[first - 1].text == "=" and work.names.get("pd") is pd
        if isinstance(work.names.get(work[first - 2].text), list)
    ]
    if lists:
        (start, _), (_, end), new = min(lists), max(lists), work.source
        for opening, closing in sorted(lists, reverse=True):
            new = f"{new[:opening]}pd.Series({new[opening:closing]}){new[closing:]}"
        yield Edit(start, end, new[start : len(new) - len(work.source) + end], why)
