"""Slips that Python accepts, and that give a wrong value or an error somewhere else."""

import ast
import builtins
import contextlib
import inspect
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import pandas as pd

from demolib.practice.advice.slip import UNKNOWN, Slip, code_only, nearest, value_of

IMPORTS = {
    "check": "from checks import check",
    "hint": "from checks import hint",
    "dl": "import demolib as dl",
    "np": "import numpy as np",
    "pd": "import pandas as pd",
    "plt": "import matplotlib.pyplot as plt",
}
_BUILT_IN = {"sum", "min", "max", "round", "len", "abs", "print", "range", "list", "int", "float"}
_GIVE_A_COPY = {"set_axis", "sort_values", "shift", "cumsum", "cumprod", "drop", "dropna", "fillna"}
_THOUSANDS = r"(?<![\w.])\d{1,3}(,\d{3})+(?!\d)"
RUNS_ON = (
    "This line is not part of the one above. Put the calculation on one line, or put brackets "
    "round all of it."
)
_NUMERIC = ast.Constant | ast.BinOp | ast.UnaryOp
_DATE = r"(19|20)\d\d-1[0-2]-[1-3]\d|[1-3]?\d/1?\d/(19|20)\d\d"
RENAMED = (
    "This looks for `{wanted}`, but you have made `{stored}`. If that is your answer, give it the "
    "very name that the question asks for, and run its cell again."
)
NAME_ALONE = "Give the check the function's name alone, with no brackets: `{0}`."
WHOLE_TABLE = (
    "For the total of a whole table, write `{0}.sum().sum()`. For one column's, pick it first."
)
_IN_COMMENT = re.compile(
    r"(?m)# Replace the (?!\.\.\. with your answer(, in one line or more)?\. *$)"
)
_UNSEEN = "Python skips all that follows a `#`. Put your answer in place of the dots in the code."
CHART_SETTINGS = ("color", "marker", "xlim", "ylim", "logx", "logy", "legend", "stacked", "figsize")
ROUND_BRACKETS = "Group a calculation with round brackets, `( )`, not square or curly ones."


@dataclass
class Place:
    """One part of a cell's code, with what surrounds it."""

    node: ast.AST
    parent: ast.AST
    source: str
    names: dict[str, Any]

    def text(self, node: ast.AST | None = None) -> str:
        return ast.get_source_segment(self.source, node or self.node) or ""

    def value(self, node: ast.AST) -> Any:
        return value_of(node, self.names)


def how_to_restore(name: str) -> str:
    """The advice for a name of Python's or the course's that now holds a value; "" for others."""
    if name not in IMPORTS and not hasattr(builtins, name):
        return ""
    return (
        f"The name `{name}` was already in use, and `{name} = ` has replaced it. Give your value "
        f"another name, then run `{IMPORTS.get(name, f'del {name}')}` to get `{name}` back."
    )


def no_commas(code: str) -> str:
    """The advice for a number with a comma in it, which may or may not be in `code`."""
    if found := re.search(_THOUSANDS, code):
        return (
            f"A comma splits a number in two. Write `{found[0].replace(',', '')}`, not "
            f"`{found[0]}`."
        )
    return "A comma splits a number in two. A decimal takes a point, and a large number no commas."


def several_values(name: str, values: tuple[Any, ...]) -> str:
    """The advice for a name that holds what commas have divided, where one value is needed."""
    if len(values) == 1:
        return f"The line that makes `{name}` ends in a comma. Delete it."
    return (
        f"`{name}` holds {len(values)} values, which commas divide. If it is one number, write "
        "that with no commas. If it is several, pick one with `[0]`, or make a column with "
        "`pd.Series( )`."
    )


def still_dots(slip: Slip, name: str) -> str:
    """The advice for a name that holds the three dots, its own or a function's."""
    if found := re.search(rf"(?m)^ *{re.escape(name)} *= *(\w+)\(", slip.source):
        return f"`{found[1]}` still returns the three dots. Finish it and run its cell first."
    if re.match(rf"\s+{re.escape(name)} *([-+]=|= *{re.escape(name)} *[-+])", slip.line):
        return f"`{name}` starts as the three dots. Start it at 0: `{name} = 0`."
    return f"`{name}` still holds the three dots. Give it its value and run that cell first."


def _commas(place: Place) -> str:
    match place.node, place.parent:
        case ast.Tuple([ast.Compare(), ast.Constant(int()), *_]), ast.Subscript():
            return no_commas(place.text())
        case ast.Tuple([ast.Subscript(), ast.List([ast.Constant(str())])]), ast.Assign():
            return 'Put the row and the column in one pair of brackets: `.loc["row", "column"]`.'
        case ast.Tuple(), ast.Assign(targets=[ast.Tuple()]) | ast.Subscript() | ast.For():
            return ""
        case ast.Tuple([ast.Call(ast.Name("round"), [_]), ast.Constant(int())]), _:
            return (
                "The number of decimals goes inside the brackets of `round`, as in `round(x, 2)`."
            )
        case ast.Tuple([_]), ast.Assign() if place.text().endswith(","):
            return "Delete the comma at the end of the line."
        case ast.Tuple(elts=items), _:
            text = code_only(place.text())
            if found := re.search(r",((sum|mean|min|max)\(\))", text):
                return f"Write a point, not a comma, before `{found[1]}`."
            if text.startswith("(") and not isinstance(place.parent, ast.BinOp):
                plain = all(isinstance(item, ast.Constant) for item in items)
                return no_commas(place.text()) if re.search(_THOUSANDS, text) and not plain else ""
            return no_commas(place.text()) if re.search(r"(?<![\w.])\d+,\d", text) else ""
        case ((ast.List(elts=items) | ast.Call(args=items)), _):
            if re.search(r'"_+" *"_', code_only(place.text()).replace("\n", ".")) and isinstance(
                place.node, ast.List
            ):
                return "Put a comma between the two texts. Without one, Python joins them."
            # In `[1,200, 3,400]` the spaces show which commas were meant to separate.
            numbers = [item for item in items if isinstance(item, _NUMERIC)]
            text = code_only(place.text()) if len(numbers) > 2 else ""
            if re.search(_THOUSANDS, text) and re.search(r"\d, -?\d", text):
                return no_commas(place.text())
    return ""


def _operators(place: Place) -> str:
    match place.node:
        case ast.BinOp(op=ast.BitXor(), left=left) if not isinstance(left, ast.Compare):
            if not isinstance(place.value(left), set | bool):
                return "Python writes a power as `**`, not as `^`: two squared is `2 ** 2`."
        case ast.BinOp(op=ast.Mod(), right=ast.UnaryOp()) if re.search(r"\d%", place.text()):
            return (
                "In Python `%` is not per cent. Delete it, and where you need a fraction write "
                "`0.16` for 16%."
            )
        case ast.BinOp(ast.BinOp(_, ast.Pow(), ast.Constant(1)), ast.Div(), right):
            return f"The power is taken first. Use brackets: `** (1 / {place.text(right)})`."
        case ast.BinOp(ast.BinOp(ast.Constant())) if re.fullmatch(_DATE, place.text()):
            return 'Write a date in quotation marks, with the year first, as in `"2022-08-31"`.'
        case ast.BinOp(ast.Constant(int(low)), ast.Sub(), ast.Constant(int(high))):
            is_input = isinstance(place.parent, ast.Call) and place.text(place.parent)[:3] == "dl."
            if is_input and low < high < 100 and " " not in place.text():
                return (
                    f"Python reads `{low}-{high}` as a subtraction. For a range of ages, give its "
                    f"two ends: `{low}, {high}`."
                )
        case ast.BinOp(ast.List([ast.BinOp()]), ast.Mult(), _) | ast.BinOp(
            _, ast.Mult(), ast.List([ast.BinOp()])
        ):
            return ROUND_BRACKETS
        case ast.Call(
            ast.Attribute(ast.Name("np"), "max" | "min" as name), [ast.BinOp(), ast.Constant(0)]
        ):
            return f"`np.{name}` does not compare with the 0. For that, write plain `{name}`."
        case ast.BinOp(left, ast.Mult(), ast.Constant(100 | 1000)):
            items = place.value(left)
            if isinstance(items, list) and len(items) > 1:
                return (
                    "Multiplying a list repeats it. To multiply each number, make it a column "
                    f"first: `pd.Series({place.text(left)})`."
                )
            if isinstance(items, str) and re.fullmatch(r"[\d.,]+", items):
                return "Multiplying text repeats it. Write the number without quotation marks."
    return ""


def _cancelled(place: Place) -> str:
    match place.node:
        case ast.BinOp(ast.BinOp(_, ast.Mult(), above) | above, ast.Div(), below):
            if not isinstance(above, ast.Constant) and ast.dump(above) == ast.dump(below):
                if re.search(rf"- *{re.escape(place.text())}", place.source):
                    return "Python divides before it subtracts. Put brackets round the subtraction."
                return (
                    f"`{place.text(below)}` is divided by itself here, so it cancels out. Check "
                    "the names on each side of the `/`, and what belongs inside the brackets."
                )
    return ""


def _not_stored(place: Place) -> str:
    match place.node:
        case ast.Expr() if re.match(r"\w+ *<-", place.text()):
            return "Python stores a value with `=`, not with `<-`."
        case ast.Call(ast.Constant(dots)) | ast.BinOp(ast.Constant(dots)) if dots is ...:
            return "Delete the three dots: your answer takes their place."
        case ast.Expr(ast.Compare(ast.Name(name), [ast.Eq()], [_])):
            is_last = place.node is getattr(place.parent, "body", [None])[-1]
            if place.names.get(name, ...) is ... or not is_last:
                return f"`==` only compares. To store a value write one `=`: `{name} = `."
        case ast.Call(ast.Name("check"), [_, ast.Name(name)]) if place.names.get(name) is ...:
            stored = re.findall(r"^(\w+) *=", place.source, flags=re.MULTILINE)
            if name not in stored and (close := nearest(name, stored)):
                return RENAMED.format(wanted=name, stored=close[0])
        case ast.AnnAssign(ast.Name(name), kind, None):
            if isinstance(kind, ast.Constant | ast.BinOp):
                return f"A colon stores nothing. Write `{name} = {place.text(kind)}`."
        case ast.Assign([ast.Name()], ast.Constant(str(text))) if re.search(r"[/*+]", text):
            words = set(re.findall(r"[A-Za-z_]\w*", text))
            if words and words <= place.names.keys():
                return "Quotation marks make this text. Leave them out to have it worked out."
        case ast.Call(ast.Name("check"), [_, ast.Constant(str(name))]) if len(name) > 1:
            if re.search(rf"^(def )?{re.escape(name)} *[=(]", place.source, flags=re.MULTILINE):
                return f"To check your answer, write `{name}` without quotation marks."
        case ast.Assign([ast.Attribute(ast.Name("plt"), name)]) if name != "rcParams":
            return (
                f"`=` has replaced the function. Write `plt.{name}( )` with the text in the "
                "brackets, then choose Kernel > Restart Kernel and Run up to Selected Cell."
            )
        case ast.Call(ast.Name("print"), [ast.Constant(str(text))]) if re.search(
            r"\{[^{}]+:[,.]\S*\}", text
        ):
            return "Put `f` before the opening quotation mark, to have the `{ }` filled in."
        case ast.Assign([ast.Name(name)], ast.Call(ast.Name("print"))):
            return f"`print` only shows a value, so `{name}` holds nothing. Leave `print` out."
    return ""


def _neighbours(place: Place) -> str:
    body = getattr(place.parent, "body", None)
    if not isinstance(body, list) or place.node not in body[1:]:
        return ""
    before = next(first for first, second in pairwise(body) if second is place.node)
    match before, place.node:
        case ast.Assign() | ast.Return(), ast.Expr() if place.text()[:2] in ("+ ", "- "):
            return RUNS_ON
        case ast.Assign([ast.Name(name)], value), ast.Assign([ast.Name(again)], ast.Constant(last)):
            if last is ... and name == again and place.text(value) != "...":
                return f"This line wipes out your answer above it. Delete `{name} = ...`."
        case ast.Assign([ast.Name(name)], ast.Constant(value)), ast.Expr(
            ast.BinOp() | ast.Constant()
        ):
            if value is ...:
                return f"Put this in place of the three dots, on the line with `{name} =`."
        case ast.Expr(ast.Call(ast.Attribute(ast.Name(name), method)) as call), _:
            is_used = name in re.findall(r"\w+", place.text())
            if method in _GIVE_A_COPY and is_used and "inplace" not in place.text(call):
                return (
                    f"`.{method}` leaves `{name}` as it was, and gives a changed copy. On the line "
                    f"above this, store that: `{name} = {place.text(call)}`."
                )
        case ast.For(ast.Name(counter)), ast.AugAssign() | ast.Assign():
            made = re.findall(r"(?m)^ +(\w+) *=(?!=)", place.text(before))
            each = "|".join([counter, *made])
            builds = rf"(\w+) *(\+=|= *\1 *\+).*\b({each})\b|\w+(\.loc)?\[{counter}\b.*=.*"
            if re.match(builds, place.text()) and re.search(rf"\b{counter}\b", place.text()):
                return (
                    "This line runs once, after the loop. To have it repeated, indent it by four."
                )
        case ast.Assign([ast.Name(name)]), ast.Return(ast.Constant(value)) if (
            value is ... and place.node is body[-1]
        ):
            return (
                f"Put your result in place of the three dots. If it is `{name}`: `return {name}`."
            )
        case ast.Return(None), ast.Expr():
            return "Put the result on the same line as `return`."
        case ast.Return(), ast.Expr(ast.Call(ast.Name("check"))):
            return "Delete the spaces before `check`: indented, it is part of the function."
        case ast.Return(ast.Constant(value)), _ if value is ...:
            if isinstance(place.node, ast.Expr):
                return "Put this in place of the three dots, on the line with `return`."
            if not isinstance(body[-1], ast.Return):
                return "Move this above `return`, and put the result in place of the three dots."
            return "A function stops at its first `return`. Delete `return ...` above this line."
    return ""


def _replaced(place: Place) -> str:
    match place.node, place.parent:
        case ast.Assign([ast.Name(name)]), ast.Module() if name in {*IMPORTS, *_BUILT_IN}:
            value = place.names.get(name, len)
            if not callable(value) and not inspect.ismodule(value):
                return how_to_restore(name)
    return ""


def _brackets(place: Place) -> str:
    match place.node:
        case ast.Expr(ast.Attribute() as named) | ast.Assign(value=ast.Attribute() as named):
            is_table = isinstance(place.value(named.value), pd.Series | pd.DataFrame)
            value = place.value(named)
            is_drawing = re.search(r"^dl\.explore_|\.plot(\.\w+)?$", place.text(named))
            if (is_table and inspect.ismethod(value)) or value is pd.DataFrame or is_drawing:
                return f"Add brackets to carry it out: `{place.text(named)}()`."
        case ast.Subscript(table, ast.BinOp(ast.Constant(str()), _, ast.Constant(str())) as both):
            apart = re.sub(r"\"[^\"]*\"|'[^']*'", rf"{place.text(table)}[\g<0>]", place.text(both))
            if isinstance(place.parent, ast.Attribute):  # What follows would reach only the last.
                listed = f"{place.text(both.left)}, {place.text(both.right)}"
                return f"Pick several labels as a list: `{place.text(table)}[[{listed}]]`."
            return f"Pick each label on its own: `{apart}`."
        case ast.Subscript(
            table,
            (
                ast.BinOp(ast.Constant(str()) as one, ast.Mult() | ast.Div() | ast.Sub())
                | ast.Compare(
                    ast.Constant(str()) as one, [ast.Lt() | ast.Gt() | ast.LtE() | ast.GtE()]
                )
            ) as both,
        ):
            rows, word = place.value(table), str(one.value)
            axes = getattr(getattr(rows, "obj", rows), "axes", ())
            is_input = re.search(rf"def \w+\(.*\b{re.escape(word)}\b.*\):", place.source)
            if (is_input or word in place.names) and not any(word in each for each in axes):
                return f"To use the variable, write `{word}` without quotation marks, each time."
            rest = place.text(both).removeprefix(place.text(one))
            picked = f"{place.text(table)}[{place.text(one)}]"
            if isinstance(both, ast.Compare) and not isinstance(place.parent, ast.Subscript):
                return f"Pick the column, then compare it: `{place.text(table)}[{picked}{rest}]`."
            return f"Close the square bracket before you calculate: `{picked}{rest}`."
        case ast.BinOp(ast.Subscript(table, ast.List([ast.Constant(str()) as one])), _, other):
            if isinstance(place.value(other), pd.Series):
                column = f"{place.text(table)}[{place.text(one)}]"
                return f"Two pairs of brackets give a table. For a column, write `{column}`."
        case ast.Subscript(table, ast.BoolOp(_, [ast.Constant(str()), *_] as several)):
            listed = ", ".join(map(place.text, several))
            return f"Pick several labels as a list: `{place.text(table)}[[{listed}]]`."
        case ast.Subscript(table, ast.Slice(ast.Constant(int(low)), ast.Constant(int(high)), None)):
            rows = place.value(table)
            is_table = isinstance(rows, pd.Series | pd.DataFrame)
            if is_table and low and low in rows.index and (high in rows.index or high > len(rows)):
                return (
                    "Without `.loc`, a range counts rows from the top and stops one short. To go "
                    f"by their labels, write `{place.text(table)}.loc[{low}:{high}]`."
                )
        case ast.Subscript(ast.Attribute(table, "loc"), ast.Slice(ast.Constant(str(low)))):
            labels = getattr(place.value(table), "index", None)
            if isinstance(labels, pd.Index) and pd.api.types.is_numeric_dtype(labels):
                return f"The rows are labelled by numbers. Leave the quotation marks off `{low}`."
    return ""


def _same_place(place: Place) -> str:
    match place.node, place.parent:
        case ast.Assign(
            [ast.Name(table)], ast.Call(ast.Attribute(_, "DataFrame"), [], [])
        ), ast.For(ast.Name(counter)) if f"{table}[{counter}] =" in place.text(place.parent):
            return f"This empties `{table}` at each turn. Move it above the loop, with no indent."
        case ast.Assign([ast.Subscript(ast.Name(table), key)], value), ast.For(ast.Name(counter)):
            made = [counter, *re.findall(r"(?m)^ +(\w+) *=(?!=)", place.text(place.parent))]
            is_fixed = not any(getattr(part, "id", "") in made for part in ast.walk(key))
            if (
                is_fixed
                and table not in made
                and table not in re.findall(r"\w+", place.text(value))
            ):
                is_rows = f"{table}.index" in place.text(place.parent).split("\n")[0]
                mend = f".loc[{counter}, {place.text(key)}]" if is_rows else f"[{counter}]"
                return (
                    f"Each turn of the loop stores under `{place.text(key)}`, so only the last is "
                    f"kept. Use the loop's own variable: `{table}{mend}`."
                )
    return ""


def _other_chart(place: Place) -> str:
    match place.node:
        case ast.Call(ast.Attribute(ast.Name("dl"), "show"), [ast.Name(given), *_]):
            stored = dict(re.findall(r"(?m)^([\w, ]*\w) *=(?!=)(.*)", place.source))
            drawn = [name for name, value in stored.items() if re.search(r"\.plot.*\(", value)]
            own = [value for names, value in stored.items() if given in re.findall(r"\w+", names)]
            is_table = isinstance(place.names.get(given), pd.Series | pd.DataFrame)
            if drawn and (is_table or not own):
                return f"`{given}` is not the chart that this cell draws. Write `{drawn[-1]}`."
    return ""


RULES: tuple[Callable[[Place], str], ...] = (
    _commas,
    _operators,
    _not_stored,
    _neighbours,
    _replaced,
    _brackets,
    _cancelled,
    _same_place,
    _other_chart,
)


def _found(source: str, names: dict[str, Any]) -> Iterator[tuple[Any, str]]:
    for parent in ast.walk(ast.parse(source)):
        for node in ast.iter_child_nodes(parent):
            if isinstance(node, ast.stmt | ast.expr) and not isinstance(
                node, ast.Name | ast.Constant
            ):
                place = Place(node, parent, source, names)
                yield from ((node, advice) for rule in RULES if (advice := rule(place)))


def quiet_slip(source: str, names: dict[str, Any]) -> tuple[int, str] | None:
    """The line number of the first slip in a cell that has run, and the advice. Never raises."""
    with contextlib.suppress(Exception):
        if "..." in code_only(source) and (found := _IN_COMMENT.search(source)):
            return source.count("\n", 0, found.start()) + 1, _UNSEEN
        if len(source) < 10_000:
            return min((node.lineno, advice) for node, advice in _found(source, names))
    return None


def behind_error(slip: Slip) -> str:
    """A quiet slip on the line that failed, or in a value that it uses, is the likely cause."""
    if isinstance(slip.error, NameError) and slip.value(slip.node) is UNKNOWN:
        is_statement = isinstance(slip.parent, ast.Compare) and slip.parent.left is slip.node
        if not is_statement:
            return ""
    words = re.findall(r"\w+", f"{slip.line} {slip.text(slip.node)}")
    for node, advice in _found(slip.source[:10_000], slip.names):
        stored = re.match(
            r" *(?:for )?(\w+)(?: *=| in |[.\[].*=)", slip.source.split("\n")[node.lineno - 1]
        )
        is_used = stored and node.lineno < slip.number and stored[1] in words
        if is_used:
            return f"The cause is on line {node.lineno}. {advice}"
        is_inside = slip.number <= node.lineno <= getattr(slip.node, "end_lineno", 0)
        if is_inside or node.lineno <= slip.number <= node.end_lineno:
            return advice
    return ""
