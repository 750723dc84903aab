"""Rows and columns that a table does not have, or that were asked for in the wrong way."""

import ast
import re
from numbers import Real
from typing import Any

import pandas as pd

from demolib.practice.advice.slip import (
    Slip,
    are_opposite,
    either,
    first_line,
    listing,
    nearest,
    typed,
)

STANDS_FOR = "`{0}` only stands for a row's label. Put the one that you want in its place."
_PICKERS = {"_LocIndexer": ".loc", "_AtIndexer": ".at", "_iLocIndexer": ".iloc"}


def _has(labels: pd.Index, label: Any) -> bool:
    return pd.api.types.is_scalar(label) and label in list(labels)


def _respelt(label: Any, labels: pd.Index) -> list[Any]:
    """The label, if it is there in some spelling: as text or a number, or in other capitals."""
    same = [each for each in labels if str(each) == str(label).strip()]
    return same or nearest(str(label), labels, cutoff=1)


def _age_group(slip: Slip, label: Any, labels: pd.Index) -> str:
    """A label such as "30-34" or "65+", or 65-69 worked out as a subtraction."""
    if isinstance(label, str):
        ages = re.fullmatch(r"(\d+) ?(?:\+|(?:[-–:]|to) ?(\d+))", label)
    else:
        ages = re.search(r"\[(\d+) ?- ?(\d+)", slip.line)
        ages = ages if ages and label == int(ages[1]) - int(ages[2]) < 0 else None
    if not ages:
        return ""
    first = int(ages[1])
    if not _has(labels, first):
        written = f"{ages[1]}-{ages[2]}"
        return f'The label is text: write `"{written}"`.' if _has(labels, written) else ""
    inside = [
        age for age in labels if not isinstance(age, str) and first <= age <= int(ages[2] or 999)
    ]
    is_age = first < 130
    if len(inside) > 1:
        note = "Rows are labelled by first age." if is_age else "A range of rows takes a colon."
        return f"{note} Write `{first}:{inside[-1]}` in `.loc[ ]` for these."
    group = "age group is labelled by its first age" if is_age else "row is labelled by one year"
    return f"Each {group}: write `{first}`, with no quotation marks."


def _missing(slip: Slip, name: str, table: Any, label: Any, kind: str) -> str:
    """Why `label` is not a row, or a column, of the table that the student calls `name`."""
    columns = getattr(table, "columns", pd.Index([]))
    labels, others = (table.index, columns) if kind == "row" else (columns, table.index)
    opening = f"There is no {kind} `{typed(label)}`."
    for source in reversed(slip.cells_above):
        if f"\n{name}[{typed(label)}] = " in f"\n{source}":
            start = first_line(source)
            return f"{opening} It is added by the cell above that begins `{start}`. Run that."
    ends = [end.strip() for end in str(label).split(":")]
    if len(ends) == 2 and all(not end or _has(labels, end) for end in ends):
        rows = typed(slice(*[end or None for end in ends]))
        return f"{opening} The colon goes outside the quotation marks: `{rows}`."
    if same := _respelt(label, labels):
        if isinstance(same[0], str) == isinstance(label, str):
            return f"{opening} Write {either(map(typed, same))}: the spelling must be exact."
        marks = "with" if isinstance(same[0], str) else "without"
        return f"{opening} Write `{typed(same[0])}`, {marks} quotation marks."
    if crossed := _respelt(label, others):
        found = typed(crossed[0])
        if kind == "row":
            return f"`{found}` is a column, not a row. Pick it with `{name}[{found}]`, no `.loc`."
        return f"`{found}` is a row, not a column. Pick it with `{name}.loc[{found}]`."
    match slip.node:
        case ast.Subscript(_, picked) if kind == "row":
            match picked.elts[0] if isinstance(picked, ast.Tuple) else picked:
                case ast.BinOp(ast.Name(low) as first, ast.Sub(), ast.Name(high) as last):
                    if all(_has(labels, slip.value(end)) for end in (first, last)):
                        return (
                            f"{opening} `-` subtracts. If you mean a range, write `{low}:{high}`."
                        )
    if advice := _age_group(slip, label, table.index):
        return advice if kind == "row" else f"{advice} Pick rows with `{name}.loc[ ]`."
    if isinstance(label, str):
        if re.search(r"[\"'] *\+ *[\"']", slip.text(slip.node)):
            return f"`+` has joined two labels into one. Pick each {kind} on its own, then add."
        if any(_has(labels, part.strip()) for part in label.split(",")):
            return f"{opening} Each label needs its own pair of quotation marks."
        if _has(labels, slip.names.get(label)) and typed(label) in slip.line:
            return f"{opening} To use the variable, write `{label}` without quotation marks."
        if isinstance(slip.names.get(label), pd.Series) and not nearest(label, labels, cutoff=0.9):
            variable = f"If you mean the variable `{label}`, write that alone."
            return f"{opening} {variable} {listing(labels, kind)}"
        if re.fullmatch(r"[<>]=? *\d+", label):
            return f"Write a condition in full, with no quotation marks: `{name}[{name} {label}]`."
        if label.casefold() == str(table.index.name).casefold():
            if kind == "row" and ".loc[" in slip.text(slip.node):
                return f"{STANDS_FOR.format(typed(label))} {listing(labels, kind)}"
            return f"`{typed(label)}` is not a column: it labels the rows. Write `{name}.index`."
        if label == getattr(table, "name", None) and isinstance(table, pd.Series):
            return f"`{name}` is already the column `{typed(label)}`. Use it as it is."
    is_numbered = len(labels) > 0 and pd.api.types.is_numeric_dtype(labels)
    is_position = isinstance(label, int) and -len(labels) <= label < len(labels)
    # A label that was worked out, as `age - 1` is, was not meant as a position.
    is_position = is_position and f"[{label}" in slip.line
    if kind == "row" and is_position and (not is_numbered or label < min(labels)):
        by_position = f"To go by position, write `{name}.iloc[{label}]`; the first is 0."
        return f"{opening} {by_position} {listing(labels, kind)}"
    if is_numbered and isinstance(label, Real):
        # The nearest label is no mend: age 38 is in the group of 35, and `age + 1` may mean 40.
        below, above = labels[labels < label], labels[labels > label]
        if len(below) and len(above):
            low, high = below.max(), above.min()
            opening += f" After `{low}` comes `{high}`, a step of {high - low:g}."
        return f"{opening} {listing(labels, kind)}"
    # "pop_2022" is short for "population_2022".
    words = re.findall(r"[^\W_]+", str(label).casefold())
    holders = [each for each in labels if all(word in str(each).casefold() for word in words)]
    holders = [each for each in holders if not are_opposite(str(label), str(each))]
    close = holders if len("".join(words)) > 2 else []
    if close := close[:3] or nearest(str(label), labels, cutoff=0.7):
        others = f" {listing(labels, kind)}" if len(close) < len(labels) < 9 else ""
        return f"{opening} Did you mean {either(map(typed, close))}?{others}"
    return f"{opening} {listing(labels, kind)}"


def _pair(name: str, picker: str, table: Any, key: tuple[Any, ...]) -> str:
    """Several labels between one pair of brackets, each of which exists."""
    if not picker and all(isinstance(each, list) for each in key):
        key = tuple(label for each in key for label in each)
    listed = ", ".join(map(typed, key))
    columns = getattr(table, "columns", pd.Index([]))
    if len(key) == 2 and _has(table.index, key[0]) and _has(columns, key[1]):
        one = f"For one value, give `.loc` the row and then the column: `{name}.loc[{listed}]`."
        is_two = key[0] != key[1] and _has(columns, key[0])
        return one + f" For two whole columns, write `{name}[[{listed}]]`." * is_two
    if all(_has(columns, each) for each in key):
        return f"Several columns need two pairs of brackets: `{name}[[{listed}]]`."
    if all(_has(table.index, each) for each in key):
        several = f"`{name}.loc[[{listed}]]`"
        rows_in_order = list(table.index)
        if len(key) == 2 and rows_in_order.index(key[0]) < rows_in_order.index(key[1]):
            return (
                f"For just these two rows, write {several}. For all the rows from one to the "
                f"other, write `{name}.loc[{typed(slice(*key))}]`."
            )
        return f"Several rows need two pairs of brackets: {several}."
    if len(key) > 2 and all(_has(table.index, each) for each in key[:-1]):
        rows = ", ".join(map(typed, key[:-1]))
        return f"Several rows need brackets of their own: `{name}.loc[[{rows}], {typed(key[-1])}]`."
    if len(key) > 2 and _has(table.index, key[0]) and all(_has(columns, each) for each in key[1:]):
        several = ", ".join(map(typed, key[1:]))
        picked = f"{name}.loc[{typed(key[0])}, [{several}]]"
        return f"Several columns need brackets of their own: `{picked}`."
    if len(key) != 2:
        return ""
    is_ages = all(isinstance(each, int) for each in key) and key[0] < key[1]
    is_ages = is_ages and not _respelt(key[1], columns)
    if is_ages and _has(table.index, key[0]) and not pd.api.types.is_numeric_dtype(columns):
        return f"For a range of rows, write a colon: `{name}.loc[{key[0]}:{key[1]}]`."
    if isinstance(table, pd.Series):
        return f"`{name}` is a single column, so give only the row: `{name}.loc[{typed(key[0])}]`."
    if _has(table.index, key[1]) and _has(columns, key[0]):
        return _pair(name, picker, table, key[::-1])
    return "" if picker else f"For a row and a column, use `.loc`: `{name}.loc[row, column]`."


def _picked(slip: Slip, name: str, picker: str, table: Any, key: Any) -> str:
    if picker == ".at" and isinstance(table, pd.DataFrame) and len(key) == 1:
        return (
            f"`.at` needs a row and a column. For a whole row, write `{name}.loc[{typed(key[0])}]`."
        )
    if picker == ".iloc":
        if isinstance(slip.error, IndexError) and "out" in slip.message:
            return (
                f"`.iloc` goes by position, and the rows run from 0 to {len(table) - 1}. To go by "
                f"a label, such as an age or a year, write `{name}.loc[ ]`."
            )
        return f"`.iloc` takes positions only. To go by labels, write `{name}.loc[ ]`."
    if isinstance(key, tuple) and (advice := _pair(name, picker, table, key)):
        return advice
    columns = getattr(table, "columns", pd.Index([]))
    if isinstance(key, pd.Series) and isinstance(slip.error, KeyError):
        return (
            "The square brackets hold a whole column, where a label belongs. If that column is "
            f"what you want, use it without `{name}[ ]`. To pick a label, put it there, in "
            "quotation marks if it is text. To multiply the two, write `*` for `[ ]`."
        )
    if isinstance(key, slice) and _has(columns, key.stop):
        return "Put a comma between the row and the column. A colon means a range of rows."
    if re.search(r'"\s+"', slip.text(slip.node)):
        return "Put a comma between the two labels."
    is_two = picker and isinstance(key, list) and len(key) == 2
    if is_two and _has(table.index, key[0]) and _has(columns, key[1]):
        return _pair(name, picker, table, tuple(key))
    parts = key if isinstance(key, tuple) else (key,)
    kinds = ("row", "column") if picker or isinstance(table, pd.Series) else ("column",)
    for part, kind in zip(parts, kinds, strict=False):
        if isinstance(part, slice):
            part = [end for end in (part.start, part.stop) if isinstance(end, str)]
        for label in part if isinstance(part, list) else [part]:
            labels = table.index if kind == "row" else table.columns
            if pd.api.types.is_scalar(label) and not _has(labels, label):
                return _missing(slip, name, table, label, kind)
    return ""


def _with_variables(slip: Slip, picked: ast.expr, key: Any, advice: str) -> str:
    """Where a label came from a variable, propose the variable: its value would suit one case."""
    nodes = picked.elts if isinstance(picked, ast.Tuple) else [picked]
    labels = key if isinstance(key, tuple) else (key,)
    for node, label in zip(nodes, labels, strict=False):
        if any(isinstance(part, ast.Name) for part in ast.walk(node)):
            inside_brackets = rf"(?<=[\[ :]){re.escape(typed(label))}(?=.*\]$)(?=[\],:])"
            advice = "`".join(
                slip.text(node).join(re.split(inside_brackets, piece, maxsplit=1))
                for piece in advice.split("`")
            )
    return advice


def _unquoted(slip: Slip, picked: ast.expr, table: Any) -> str:
    """A column's name without quotation marks, where a variable happens to have that name too."""
    columns = getattr(table, "columns", pd.Index([]))
    last = picked.elts[-1] if isinstance(picked, ast.Tuple) else picked
    is_column = isinstance(last, ast.Name) and _has(columns, last.id)
    if is_column and not _has(columns, slip.value(last)):
        return f'For the column, write `"{slip.text(last)}"` in quotation marks.'
    return ""


def advise(slip: Slip) -> str:
    held = slip.value(slip.node.value) if isinstance(slip.node, ast.Subscript) else None
    if isinstance(slip.error, KeyError) and isinstance(held, dict):
        label = slip.error.args[0]
        close = _respelt(label, pd.Index(held)) or nearest(str(label), held)
        known = f"Did you mean {either(map(typed, close))}?" if close else ""
        return f"There is no key `{typed(label)}`. {known or listing(pd.Index(held), 'key')}"
    if not slip.below or ".loc(" in slip.line:
        return ""
    # The first call into pandas holds the table and the key, however the line came by them.
    called = slip.below[0].f_locals
    holder = called.get("self")
    picker = _PICKERS.get(type(holder).__name__, "")
    table = holder.obj if picker else holder  # type: ignore[union-attr]
    if isinstance(slip.node, ast.Subscript) and isinstance(table, pd.Series | pd.DataFrame):
        if not isinstance(slip.node.ctx, ast.Load):
            return ""  # A new label is no fault when a value is being stored under it.
        name = slip.text(slip.node.value).removesuffix(picker)
        key = called.get("key")
        if advice := _unquoted(slip, slip.node.slice, table):
            return advice
        if picker == ".at" and not isinstance(key, tuple):
            key = (key,)
        advice = _picked(slip, name if len(name) < 40 else "table", picker, table, key)
        return _with_variables(slip, slip.node.slice, key, advice)
    if isinstance(slip.error, KeyError) and isinstance(slip.node, ast.Call):
        # A method such as .sort_values("name") was given a column that is not there.
        owner = getattr(slip.node.func, "value", None)
        if re.search(r"\.plot.*\b[xy] *=", slip.text(slip.node)):
            return (
                "In `.plot`, `x=` and `y=` pick columns to draw, by their exact names. The words "
                "for the axes go in `dl.show`."
            )
        if isinstance(table := slip.value(owner), pd.DataFrame):
            for label in [node.value for node in ast.walk(slip.node) if type(node) is ast.Constant]:
                if isinstance(label, str) and label in slip.message:
                    if not _has(table.columns, label):
                        return _missing(slip, slip.text(owner), table, label, "column")
                    return f"`{typed(label)}` is a column. Write `columns={typed(label)}`."
    return ""
