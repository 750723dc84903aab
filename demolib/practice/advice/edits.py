"""Small changes that would undo a slip in using Python, each with its reason.

None knows whether it is needed: `mending.py` tries them.
"""

import difflib
import re
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np
import pandas as pd

from demolib.practice.advice.slip import UNKNOWN, has_column, nearest, parameters, typed
from demolib.practice.advice.work import Work, form_of


class Edit(NamedTuple):
    """Put `new` for the source from `start` to `end`."""

    start: int
    end: int
    new: str
    why: str


Edits = Iterator[Edit]
_POWER = "Python writes a power with two stars, `**`."
_RANGE = "A range of rows takes a colon."
_SIGNS = (
    ("^", "**", _POWER),
    ("**", "*", "Two stars make a power. To multiply, write one."),
    ("//", "/", "`//` throws the decimals away. Divide with one `/`."),
    ("%", " / 100", "Python has no per cent sign: divide by 100."),
    ("%", "", "Python has no per cent sign, and here you need none. Delete it."),
    ("of", "*", "To multiply, write `*` for `of`."),
    ("==", "=", "`==` only compares. One `=` gives a name its value."),
    (",", ":", _RANGE),
    ("-", ":", _RANGE),
    (":", ", ", "A colon means a range. Separate two things with a comma."),
    ("loc", "iloc", "`.loc` goes by label. To go by position, write `.iloc`."),
    (")", "]", "A `[` is closed by `]`, not by `)`."),
    ("]", ")", "A `(` is closed by `)`, not by `]`."),
    ("+", ":", "For all the rows from one on, write a colon after it."),
    (":", "=", "Give an input by name with `=`."),
    ("log10", "log", "The natural logarithm, ln, is `np.log`."),
    ("percentile", "quantile", "A column's method for this is `.quantile`."),
    ("per", "/", "To divide, write `/` for `per`."),
    ("iloc", "loc", "`.iloc` goes by position. To go by label, write `.loc`."),
)
_SUMMARIES = ("sum", "mean", "max", "min", "idxmax", "idxmin", "count", "cumsum", "cumprod")
_ARITHMETIC = ("+", "-", "*", "/", "**", "@")


def _swap(work: Work, first: int, last: int, new: str, why: str) -> Edit:
    return Edit(work[first].start, work[last].end, new, why)


def signs(work: Work) -> Edits:
    for at, token in work.places:
        yield from (_swap(work, at, at, new, why) for old, new, why in _SIGNS if token.text == old)


def summaries(work: Work) -> Edits:
    for at, token in work.places:
        if token.text in _SUMMARIES and work[at - 1].text == ".":
            for new in _SUMMARIES:
                yield _swap(work, at, at, new, f"Here you need `.{new}()`, not `.{token.text}()`.")


def operations(work: Work) -> Edits:
    for at, token in work.places:
        if token.text in ("+", "-", "*", "/") and work.follows_value(at):
            before = work.text(work.value_start(at - 1), at - 1)
            why = f"Look at the `{token.text}` after `{before}`: another sign belongs there."
            yield from (_swap(work, at, at, sign, why) for sign in "+-*/")


def stars(work: Work) -> Edits:
    for at, token in work.places:
        if token.text == "*":
            yield _swap(work, at, at, "**", _POWER)
            yield _swap(work, at, at, "@", "`*` goes cell by cell. A matrix is applied with `@`.")


def commas(work: Work) -> Edits:
    for found in re.finditer(r"[(,] ?\d+(-)\d+(?= ?[,)])", work.source):
        yield Edit(*found.span(1), ", ", "`-` subtracts. Give the two ends, with a comma between.")
    for found in re.finditer(r"[\d\"]\]( +)\[", work.source):
        yield Edit(*found.span(1), ", ", "A comma is missing between the two lists.")
    for found in re.finditer(r'([\w.]+)\[\[?("[^"]+"), ("[^"]+")\]\]?(?= ?[,)])', work.source):
        apart = f"{found[1]}[{found[2]}], {found[1]}[{found[3]}]"
        yield Edit(*found.span(), apart, "The function takes the two columns as two inputs.")


def across(work: Work) -> Edits:
    for found in re.finditer(r"\.sum(\(\))", work.source):
        why = "`.sum()` adds down each column. To add across each row, give it `axis=1`."
        yield Edit(*found.span(1), "(axis=1)", why)


def parts(work: Work) -> Edits:
    """A whole table or column, where one column or row of it is needed."""
    years = dict.fromkeys(re.findall(r"\b(?:19|20)\d\d\b", f"{work.source} {work.question}"))
    for at, token in work.places:
        if not work.is_variable(at) or work[at + 1].text in ("[", "(", "."):
            continue
        whole = work.names.get(token.text)
        for column in whole.columns[:12] if isinstance(whole, pd.DataFrame) else ():
            why = f"`{token.text}` is a whole table. Pick the column `{typed(column)}` from it."
            yield _swap(work, at, at, f"{token.text}[{typed(column)}]", why)
        for year in years:
            if isinstance(whole, pd.Series) and int(year) in whole.index:
                why = f"`{token.text}` holds every year. Pick the row for {year}."
                yield _swap(work, at, at, f"{token.text}.loc[{year}]", why)


def separators(work: Work) -> Edits:
    for found in re.finditer(r"(?<![\w.])\d{1,3}(?:[,. ]\d{3})+(?!\d)", work.source):
        why = f"Python does not read `{found[0]}` as one whole number. Write its digits alone."
        yield Edit(*found.span(), re.sub(r"\D", "", found[0]), why)
    for found in re.finditer(r"(?<![\w.])(0,\d+|\d+,(?!\d{3}\b)\d+)(?![\w.])", work.source):
        yield Edit(*found.span(), found[0].replace(",", "."), "A decimal takes a point.")


def stray_signs(work: Work) -> Edits:
    for found in re.finditer(r"(?m)^ *\w+ *(=\+)", work.source):
        yield Edit(*found.span(1), "+=", "To add to a value, write `+=`, with the `+` first.")
    for found in re.finditer(r"(?m)^ *\w+ *=.*(,) *$", work.source):
        yield Edit(*found.span(1), "", "Delete the comma at the end of the line.")


def letters_for_digits(work: Work) -> Edits:
    for found in re.finditer(
        r"(?<![\w.\"])((?=[Ool.]*\d)[\dOol.]*[Ool][\dOol.]*|O)\b", work.source
    ):
        new = found[0].translate(str.maketrans("Ool", "001"))
        yield Edit(*found.span(), new, f"`{found[0]}` has a letter in it, where a digit belongs.")


def quotation_marks(work: Work) -> Edits:
    for at, token in work.places:
        inside = token.text[1:-1]
        if token.is_text and inside in work.known:
            why = f"To use the variable, write `{inside}` without quotation marks."
            yield _swap(work, at, at, inside, why)
        elif (
            token.is_text and re.search(r"^\d|[*/+]|\w\(", inside) and not work.is_new_label(token)
        ):
            yield _swap(work, at, at, inside, "Quotation marks make this text. Leave them out.")
        elif token.is_text and ":" in inside and work[at - 1].text == "[":
            ends = ":".join(end.strip() and typed(end.strip()) for end in inside.split(":"))
            yield _swap(work, at, at, ends, "The colon goes outside the quotation marks.")
        elif token.is_text and "," in inside and work[at - 1].text in "[(,":
            apart = ", ".join(typed(part.strip()) for part in inside.split(","))
            yield _swap(work, at, at, apart, "Each needs its own pair of quotation marks.")
        elif token.is_number and token.text in work.labels:
            why = f"The label `{typed(token.text)}` is text, so it needs quotation marks."
            yield _swap(work, at, at, typed(token.text), why)
        elif work.is_variable(at) and token.is_name and work.may_be_text(token.text):
            why = f'Here you need the text `"{token.text}"`, with its quotation marks.'
            yield _swap(work, at, at, f'"{token.text}"', why)


def picking(work: Work) -> Edits:
    for first, last in work.brackets("([{"):
        inside, kind = work.text(first + 1, last - 1), work[first].text
        if not work.follows_value(first):
            if kind == "[" == work[first - 1].text and len(work.items(first)) == 1:
                yield _swap(
                    work, first, last, inside, "Here one pair of square brackets is enough."
                )
            elif kind != "(" and len(work.items(first)) == 1:
                why = "Group a calculation with round brackets."
                yield _swap(work, first, last, f"({inside})", why)
            if kind != "[":
                yield _swap(work, first, last, f"[{inside}]", "A list takes square brackets.")
        elif not inside:
            why = f"Write `{work[first - 1].text}` with no brackets after it."
            yield _swap(work, first, last, "", why)
        elif kind != "[":
            for picker in ("", ".loc"):
                why = "To pick from something, use square brackets."
                yield _swap(work, first, last, f"{picker}[{inside}]", why)
        elif work[first - 1].text == "loc":
            yield _swap(work, first - 2, last, f"[{inside}]", "A column is picked without `.loc`.")
        else:
            why = "To pick by a row's label, put `.loc` before the square brackets."
            yield _swap(work, first, last, f".loc[{inside}]", why)
            why = "To pick by position, put `.iloc` before the square brackets."
            yield _swap(work, first, last, f".iloc[{inside}]", why)
            yield _swap(work, first, last, f"({inside})", "A function takes round brackets.")
    for at, token in work.places:
        if work[at - 1].text == "." and token.text in work.made:
            for picker in ("", ".loc"):
                why = f"`{token.text}` is a variable, so it goes in square brackets."
                yield _swap(work, at - 1, at, f"{picker}[{token.text}]", why)


def ranges(work: Work) -> Edits:
    for first, last in work.brackets("["):
        if not (work.follows_value(first) and (items := work.items(first))):
            continue
        inside, (row, *rest) = work.text(first + 1, last - 1), items
        why = "That picks one row. A colon takes in all the rows up to it, or from it on."
        for rows in (f":{row}", f"{row}:") if work[first - 1].text == "loc" else ():
            yield _swap(work, first, last, f"[{', '.join([rows, *rest])}]", why)
        if inside == "1" and work[first - 1].text != "loc":
            yield _swap(work, first, last, "[0]", "Positions start at 0: the first is `[0]`.")
        if rest:
            why = "Several labels take a pair of brackets of their own."
            yield _swap(work, first, last, f"[[{inside}]]", why)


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
            yield _swap(work, start, last, name, why)


def needless_picking(work: Work) -> Edits:
    for first, last in work.brackets("["):
        items, name = work.items(first), work[work.value_start(first - 1)].text
        if not (work.has_failed(work[first]) and work.follows_value(first)):
            continue
        if len(items) == 2:
            why = "This picks from a single column, so give only the row."
            yield _swap(work, first, last, f"[{items[0]}]", why)
        elif work[first - 1].text == name:
            why = f"`{name}` is already what you need, so pick nothing from it."
            yield _swap(work, first, last, "", why)
            yield _swap(work, first, last, ".index", "The labels of the rows are in `.index`.")


def _calls(work: Work) -> Iterator[tuple[int, int, list[str]]]:
    for first, last in work.brackets("("):
        if work[first - 1].is_name and work.follows_value(first) and not work.is_def(work[first]):
            yield first, last, work.items(first)


def _with_inputs(work: Work, first: int, inputs: list[str], why: str) -> Edit:
    return _swap(work, first, work.closing[first], f"({', '.join(inputs)})", why)


def _unnamed(inputs: list[str]) -> list[str]:
    return [each for each in inputs if not re.match(r"\w+ *=(?!=)", each)]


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
            why = f"Python has no `{work[first - 1].text}` of separate values. Write out the sum."
            yield _swap(work, start, last, added, why)
        elif name == "sum":
            whole = f"({inputs[0]})" if re.search(r"[-+*/]", inputs[0]) else inputs[0]
            yield _swap(work, start, last, f"{whole}.sum()", "Add up a column with `.sum()`.")
            why = "A table adds itself up: `.sum()` for each column, and again for the whole."
            yield _swap(work, start, last, f"{whole}.sum().sum()", why)
        elif name in ("max", "min") and len(inputs) == 1:
            why = f"`{name}` chooses among its inputs, so give it the 0 too."
            yield _swap(work, start, last, f"{name}({inputs[0]}, 0)", why)
        elif name in ("max", "min"):
            why = f"To choose between two numbers, write plain `{name}`."
            yield _swap(work, start, first - 1, name, why)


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
                yield _swap(work, at, at, token.text + ending, why)
    for found in re.finditer(r"(?m)(?:^ *\w+ *= *|return )(.*[-+*/].*)", work.source):
        why = "This gives several numbers. Put brackets round all of it, and add them up."
        yield Edit(*found.span(1), f"({found[1]}).sum()", why)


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
    return _swap(work, at, at, new, why)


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
                    yield _swap(work, at, at, new, why)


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
                    yield _swap(work, at, at, typed(new), why)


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
                    yield _swap(work, first, last, f'{table}["{label}"]', why)


def _digits(number: str) -> str:
    return re.sub(r"[_,]", "", number)


def figures(work: Work) -> Edits:
    """A figure copied wrongly from the question. Any other number could mend by chance."""
    found = re.findall(
        r"(\d(?:[\d_]|,(?=\d{3}))*(?:\.\d+)?)(%?)", work.question.replace("{,}", ",")
    )
    printed = {_digits(number): number + sign for number, sign in found}
    printed |= {
        f"{float(_digits(number)) / 100:g}": number + sign for number, sign in found if sign
    }
    for at, token in work.places:
        old = _digits(token.text)
        if not token.is_number:
            continue
        if printed.get(old) == f"{old}%":
            new = f"{float(old) / 100:g}"
            yield _swap(work, at, at, new, f"As a fraction, {old}% is `{new}`.")
        elif old not in (*printed, "100", "1000") and len(old) > 2:
            for new in printed:
                is_near = difflib.SequenceMatcher(None, old, new).ratio() >= 0.75
                if is_near or sorted(old) == sorted(new) or old.strip("0.") == new.strip("0."):
                    why = f"You typed `{token.text}` where the text has {printed[new]}."
                    yield _swap(work, at, at, new, why)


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
            yield _swap(work, first, last, f"({part})", why)


def _spare_brackets(source: str) -> int:
    return source.count("(") - form_of(source).count("(") if form_of(source) else 0


def moved_brackets(work: Work) -> Edits:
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
                if work.follows_value(first) or _spare_brackets(moved) <= _spare_brackets(
                    work.source
                ):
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


def indentation(work: Work) -> Edits:
    if not re.search(r"(?m)^\s*(for|while|if) ", work.source):
        return
    for found in re.finditer(r"(?m)^( *)(?!check\()(\w.*)", work.source):
        line = f"`{found[2][:60]}`"
        why = f"The line {line} belongs in the block above it. Put four more spaces before it."
        yield Edit(*found.span(1), found[1] + "    ", why)
        why = f"The line {line} belongs after the block above it. Take four spaces off its start."
        yield Edit(*found.span(1), found[1][4:], why)


def one_sign(work: Work) -> Edits:
    """On a line that failed: one sign missing, stray or mistyped."""
    # A bracket that was never closed most often belongs at the end.
    for at, token in reversed(work.places):
        if not work.has_failed(token):
            continue
        if not token.ends_value or token.text in (")", "]"):
            end = work[at + 1].start if work[at - 1].end < token.start else token.end
            end = min(end, token.end + 1) if work[at + 1].line == token.line else token.end
            yield Edit(token.start, end, "", f"There is a `{token.text}` too many.")
        for sign in (" *", ",", ")", "]") if token.ends_value else ():
            why = (
                f"A `{sign.strip()}` is missing after "
                f"`{work.text(work.value_start(at), at)[-40:]}`."
            )
            is_tight = sign in (" *", ",") and work[at + 1].start == token.end
            yield _swap(work, at, at, token.text + sign + " " * is_tight, why)
        if token.begins_value and not work.follows_value(at):
            yield _swap(work, at, at, f"({token.text}", "A `(` is missing.")


def notes(work: Work) -> Edits:
    for found in re.finditer(r"(?m)^ *([A-Za-z][\w',]*(?: [\w',-]+){2,}[.?!:]?)$", work.source):
        yield Edit(
            *found.span(1), f"# {found[1]}", "Put `#` before a note, so that Python skips it."
        )


def check_label(work: Work) -> Edits:
    """A `check` line that was copied from another exercise."""
    asked = re.findall(r"Exercise (\d+\.\w+)", work.question)[-1:]
    for found in re.finditer(r"""(?m)(?<=^check\()["'][\w.]+["']""", work.source):
        for label in asked:
            why = f"This is exercise {label}, but the check names `{found[0]}`."
            yield Edit(*found.span(), typed(label), why)


# The likelier and the plainer first, since several may give the same value.
KINDS = (
    separators,
    stray_signs,
    letters_for_digits,
    quotation_marks,
    picking,
    needless_picking,
    signs,
    stored_names,
    near_names,
    labels,
    own_variables,
    unpicked,
    functions,
    columns_for_lists,
    summaries,
    grouping,
    operations,
    endings,
    stars,
    figures,
    across,
    parts,
    commas,
    one_sign,
    order_of_inputs,
    missing_inputs,
    listed_inputs,
    ranges,
    indentation,
    moved_brackets,
    names_of_inputs,
    notes,
    check_label,
    other_tables,
    other_names,
)
# These may be mistakes of method, on which the exercise has something to teach.
OF_METHOD = (labels, parts, summaries, other_tables, order_of_inputs)
# These leave the values as they are, so that to run at all is a fair sign of being right.
PLAIN = (
    separators,
    quotation_marks,
    own_variables,
    commas,
    order_of_inputs,
    listed_inputs,
    across,
    unpicked,
)
