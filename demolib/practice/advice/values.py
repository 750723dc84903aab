"""Values of the wrong kind: brackets, calls, sums on text, and the library's own refusals."""

import ast
import glob
import inspect
import re
from itertools import pairwise
from numbers import Number
from pathlib import Path, PureWindowsPath

import numpy as np
import pandas as pd

from demolib.practice.advice.quiet import (
    CHART_SETTINGS,
    NAME_ALONE,
    ROUND_BRACKETS,
    WHOLE_TABLE,
    how_to_restore,
    no_commas,
    several_values,
    still_dots,
)
from demolib.practice.advice.slip import (
    UNKNOWN,
    Slip,
    code_only,
    either,
    has_column,
    listing,
    nearest,
    parameters,
    typed,
)
from demolib.practice.advice.syntax import by_message

# NumPy also speaks of an "ellipsis (`...`)" when it lists what may go in square brackets.
STILL_BLANK = r"ellipsis(?! \()"
_AS_NUMBER = "Write numbers without quotation marks, units or the % sign"
_NAME_TABLE = "Name the table before each column: {0}."
# What the error's kind and message settle. {0} and so on are the pattern's groups.
MESSAGES = {
    STILL_BLANK: "A name or a function that this line uses still holds the three dots. Finish "
    "the exercise that makes it, and run that cell before this one.",
    r"^ZeroDivisionError": "This divides by zero. Show the value after each `/` to see which is 0.",
    r"truth value of an? (Series|DataFrame|array)": "A condition on a column has an answer for "
    "each row, so `if`, `and` and `or` cannot use it. Join conditions with `&` or `|`, each in "
    "brackets, as in `column[(column > 15) & (column < 50)]`. If you mean one number, pick its "
    "row with `.loc` first.",
    r"percentiles should all be in": "A quantile takes a fraction: `0.1` for 10 per cent.",
    r"\[Ellipsis\] not in": "Python does not fill in `...` for you. Write out every label.",
    r"(operand|concatenate|supported between|multiply seq).*\b(list|range)\b": "A plain list "
    "cannot do arithmetic. Make it a column of numbers with `np.array( )`, or with `pd.Series( )` "
    "and its rows' labels.",
    r"(operand|supported between).*'str'|str doesn't define __round__|real number, not str"
    r"|not supported for the input types": "One of the values here is text, where a number is "
    "needed. Anything in quotation marks is text, and so is a label.",
    r"multiply sequence": "One of the values here is text or a plain list. Write a number without "
    "quotation marks, and make a list a column with `pd.Series( )`.",
    r"could not convert string|invalid literal for": f"This text is not a number. {_AS_NUMBER}, "
    "and with no commas.",
    r"(Cannot perform|Could not convert|not supported for).*(str|string)": "The table holds a "
    'column of text. Pick the column of numbers first, as in `table["population"]`.',
    r"'(?:numpy\.)?float\d*' object cannot be interpreted as an integer": "This needs a whole "
    "number: write it without a decimal point, or put `int( )` round it.",
    r"convert the series to|only (length-1|0-dimensional) arrays|real number, not Series": "This "
    "takes one number, and was given a column. Use NumPy's version, such as `np.log(column)`, or "
    "pick one row with `.loc`.",
    r"unsupported format string passed to (Series|DataFrame)": "A format such as `:.1f` is for one "
    "number, and this value holds several. Find the line that should have made it one number: it "
    "may lack a `.sum()` or a `.loc[ ]`. To show them all, use `.round(1)` and no format.",
    r"Length of values \((\d+)\) does not match length of index \((\d+)\)": "There are {0} "
    "values and {1} labels for the rows. Count both lists: each value needs one label.",
    r"Expected axis has (\d+) elements, new values have (\d+)": "There are {0} of these, and "
    "you give {1} labels. Give one for each.",
    r"x and y must (have|be the) same": "The values for across and for up differ in number. Take "
    "both from the same table, as in `column.index` and `column`.",
    r"Format specifier missing precision|Invalid format spec": "A format has a point, the "
    "number of decimals, and then either `f` or `%`, as in `:.1f`, `:.1%` or `:,.0f`.",
    r"broadcast together|All arrays must be of the same length|identically-labeled": "These "
    "columns differ in length or in their rows. Show each, and pick the same rows from both.",
    r"Index\(...\) must be called with a collection": "Put the values in square brackets, as in "
    "`pd.Series([1, 2, 3])`.",
    r"not a valid plot kind": 'Write `kind="bar"`, `"barh"`, `"line"`, `"area"` or `"scatter"`.',
    r"Unrecognized marker": 'For a marker, write the letter `"o"` for a dot, `"s"` for a square.',
    r"not a valid (value for )?colou?r|Invalid colo": 'A colour is one word, as in `"darkgreen"`.',
    r"matrices are not aligned": "`@` needs the rows' labels to match the matrix's columns.",
    r"mismatched columns|equal len keys and value": "The values are too many or too few for the "
    "rows or columns that they fill. Count both.",
    r"No axis named": "Pick the column or the rows first, and leave these brackets empty, as in "
    '`table["male"].sum()` or `column.loc[15:45].mean()`. To go across the columns of a whole '
    "table, write `axis=1`.",
    r'"skipna" expected type bool': "Leave these brackets empty. Pick the rows first, as in "
    "`column.loc[15:45].sum()`.",
    r"expected type bool, received type str": "Write `True` or `False` without quotation marks.",
    r"'(type|property)' object does not support item": "The table was made without its brackets. "
    "Write `pd.DataFrame()` on the line that makes it.",
    r"only integers, slices": "This is picked by position, as in `[0]`. To pick by a label, use "
    'the table itself: `table["column"]` or `table.loc["row"]`.',
    r"cannot import name '(\w+)'": "There is no `{0}` to import. Check its spelling against the "
    "notebook's first code cell.",
    r"No module named 'checks'": "The lesson must be in the `lessons` folder, beside the folder "
    "`checks`. Move it back there and restart the kernel.",
    r"^ModuleNotFoundError.*'(.*)'": "There is no package `{0}` here. Check its spelling: the "
    "course uses `demolib`, `pandas`, `numpy` and `matplotlib`.",
    r"^RecursionError": "The function calls itself without end. After `return`, write the formula "
    "and not the function's own name.",
    r"^OverflowError": "The result is too large. Is a per cent standing in for a fraction?",
    r"math domain error|expected a (positive|nonnegative) input": "A logarithm needs a number "
    "above 0, and a square root one that is not negative. Show the value in the brackets.",
    r"^KeyboardInterrupt": "You stopped this cell. Run it again when you are ready.",
}
# From deep in a library, these would be about code that the student never typed.
_OWN = {
    r"NoneType": "Something here is None, which means no value. A function needs `return` "
    "before its result, and `print` only shows a value without giving it back.",
    r"(list|tuple) index out of range": "There are not that many items. Positions start at 0: the "
    "first is `[0]`, the second `[1]` and the last `[-1]`.",
    r"type '(?:int|float|numpy\.\w+)' has no len": "`len` counts the items of a list or a column, "
    "and was given one number.",
    r"list indices must be": "Square brackets straight after a list pick from it, by position, "
    "as in `[0]`. Between two lists, put a comma.",
    r"values to unpack|cannot unpack": "The number of names before `=` must match the number of "
    "values after it. Put no comma inside a name or a number.",
    r"'(?:int|float|numpy\.\w+)' object is not iterable": "This needs several values, and was "
    "given one number.",
    r"can only concatenate str": "`+` cannot join text and a number. To show both, put a comma "
    f'between them, as in `print("Total", total)`. {_AS_NUMBER} if you mean to add them.',
    r"'(builtin_function_or_)?method' object is not subscriptable": "A function takes round "
    "brackets, not square ones, as in `.round(1)`.",
}


def _in_subfolder(path: Path) -> str:
    name = PureWindowsPath(path).name  # Either kind of slash ends a folder's name.
    found = sorted(Path().glob(f"*/{glob.escape(name)}"))[:2]
    paths = either(typed(each.as_posix()) for each in found)
    return (
        f"A file of that name is in a folder beside this notebook. Write {paths}." if paths else ""
    )


def own_message(slip: Slip) -> str:
    """demolib's refusals already name the cause and the mend."""
    if not slip.is_refusal:
        return ""
    given = slip.below[0].f_locals
    if slip.message.startswith("country is") and not isinstance(given.get("country", ""), str):
        inputs = parameters(slip.value(getattr(slip.node, "func", None)))
        order = f" The inputs go in the order `{', '.join(inputs[:4])}`." if inputs else ""
        return f'Give the country as its name in quotation marks, as in `"Zambia"`.{order}'
    if found := re.match(r'"(.+)" was not found', slip.message):
        return _in_subfolder(Path(found[1])) or slip.message
    for word in re.findall(r"[\"'](\w+)[\"']", slip.text(slip.node)):
        if not re.search(f"[\"']{word}[\"']", slip.message):
            continue
        if word not in slip.names:
            if "not a number" in slip.message and (picks := slip.how_to_pick(word)):
                return _NAME_TABLE.format(picks)
        elif "not a number" in slip.message or isinstance(slip.names[word], str):
            # The refusal itself stands above, and may list a hundred choices.
            return f"To use the variable, write `{word}` without quotation marks."
    return slip.message + _as_given(slip)


def _as_given(slip: Slip) -> str:
    """A refusal names the library's input, so say which of the student's values that is."""
    if not isinstance(slip.node, ast.Call):
        return ""
    known, named = parameters(slip.value(slip.node.func)), slip.message.partition(" ")[0]
    given = dict(zip(known, slip.node.args, strict=False)).get(named)
    if not isinstance(given, ast.Name | ast.Subscript) or slip.text(given) == named:
        return ""
    table = slip.value(given)
    columns = f" {listing(table.columns, 'column')}" if isinstance(table, pd.DataFrame) else ""
    return f"\nHere `{named}` is your `{slip.text(given)[:60]}`.{columns}"


def _round_brackets(slip: Slip) -> str:
    if not (isinstance(slip.node, ast.Call) and "is not callable" in slip.message):
        return ""
    name, value = slip.text(slip.node.func), slip.value(slip.node.func)
    inside = ", ".join(map(slip.text, slip.node.args))
    if advice := how_to_restore(name):
        return advice
    if name == "In":  # IPython's list of inputs, and how ln looks in print.
        return "The natural logarithm, ln, is `np.log`."
    if name in ("np.e", "math.e"):
        return f"For e to a power, write `np.exp({inside})`."
    if not inside:
        return f"`{name}` is a value, not a function. Leave out the `()` after it."
    is_label = all(isinstance(slip.value(each), str | int) for each in slip.node.args)
    if isinstance(value, pd.Series | pd.DataFrame | list | dict) and is_label:
        rows = value.index if isinstance(value, pd.Series | pd.DataFrame) else ()
        picker = ".loc" if slip.value(slip.node.args[0]) in rows else ""
        return f"Pick with square brackets, not round ones: `{name}{picker}[{inside}]`."
    was_function = any(f"def {name}(" in cell for cell in [*slip.cells_above, slip.source])
    if isinstance(slip.node.func, ast.Name) and (was_function or len(slip.node.args) > 1):
        return (
            f"`{name}` holds a value, not a function. If it was a function, give the value another "
            "name and run the cell with the `def` again."
        )
    owner, _, setting = name.rpartition(".")
    if hasattr(slip.names.get(owner), "figure") and hasattr(slip.names[owner], f"set_{setting}"):
        return f"To set it, write `{owner}.set_{setting}({inside})`."
    if not re.search(r"'(int|float|numpy\.\w+|Series)'", slip.message):
        return (
            f"`{name}` is a value, not a function. Pick from it with `[ ]`, or multiply with `*`."
        )
    before = f"({name})" if isinstance(slip.node.func, ast.BinOp) else name
    advice = f"To multiply, write the `*` that a formula leaves out: `{before} * ({inside})`."
    if "'Series'" in slip.message:
        advice += f" To pick rows, write `{before}.loc[{inside}]`."
    return advice


def _picker_called(slip: Slip) -> str:
    found = re.search(r"\.(i?loc|at)\((.*?)\)", slip.line)
    if found and not isinstance(slip.error, NameError | SyntaxError):
        return f"`.{found[1]}` takes square brackets: `.{found[1]}[{found[2]}]`."
    return ""


def _square_brackets(slip: Slip) -> str:
    if not isinstance(slip.node, ast.Subscript):
        return ""
    name, value = slip.text(slip.node.value), slip.value(slip.node.value)
    if callable(value) and "subscriptable" in slip.message:
        inside = slip.text(slip.node.slice)
        table, _, method = name.rpartition(".")
        is_column = has_column(getattr(value, "__self__", None), slip.value(slip.node.slice))
        if is_column and method in ("sum", "mean", "min", "max", "idxmin", "idxmax"):
            return f"Pick the column first: `{table}[{inside}].{method}()`."
        return f"`{name}` is a function, so it takes round brackets: `{name}({inside})`."
    if isinstance(value, Number) or "scalar variable" in slip.message:
        return (
            f"`{name}` is one number, so there is nothing to pick with `[ ]`. If it was a table, "
            f"`{name} = ` has replaced it: run the cell that makes the table, and give your own "
            "value another name. If you meant to multiply, write `*` and round brackets."
        )
    return ""


def _operands(slip: Slip) -> list[ast.expr]:
    match slip.node:
        case ast.BinOp(left, _, right) | ast.Compare(left, _, [right]):
            return [left, right]
        case ast.Call(_, inputs):
            return inputs
    return []


def _wrong_operand(slip: Slip) -> str:
    """Name the one value in a calculation that is not a number."""
    if not isinstance(slip.error, TypeError | ValueError | AttributeError):
        return ""
    is_sum = isinstance(slip.node, ast.BinOp | ast.Compare)
    is_builtin = isinstance(slip.node, ast.Call) and slip.value(slip.node.func) is sum
    match slip.node:
        case ast.BinOp(right=ast.Call(ast.Attribute(attr="idxmin" | "idxmax" as method))):
            calculation = slip.text(slip.node).rpartition(f".{method}")[0]
            return (
                f"`.{method}()` gives a label, not a number. For the label of the result, write "
                f"`({calculation}).{method}()`; for the number, `.{method[3:]}()`."
            )
    for operand in _operands(slip):
        name, value = slip.text(operand), slip.value(operand)
        if value is ... and name != "...":
            return still_dots(slip, name)
        if inspect.ismethod(value) or (is_sum and callable(value)):
            inputs = "" if inspect.ismethod(value) else " with its inputs in them"
            return f"`{name}` is a function, not a value. Add brackets{inputs}: `{name}()`."
        if is_builtin and "'str'" in slip.message and not isinstance(value, str | list):
            table = f"({name})" if isinstance(operand, ast.BinOp) else name
            return f"`sum( )` adds up a table's headings. {WHOLE_TABLE.format(table)}"
        if is_builtin and isinstance(value, str):
            return 'Pick the column from its table first, as in `table["population"].sum()`.'
        if is_sum and isinstance(value, tuple):
            return several_values(name, value)
        label = value[0] if isinstance(value, list) and len(value) == 1 else value
        if is_sum and (picks := slip.how_to_pick(label)):
            return _NAME_TABLE.format(picks)
        if is_sum and isinstance(value, str) and re.fullmatch(r"[-\d.,% ]+", value):
            return f"`{name}` is text, not a number. {_AS_NUMBER}, and with no commas."
        if is_sum and isinstance(value, str) and value in slip.names:
            return f"To use the variable, write `{value}` without quotation marks."
        if is_sum and isinstance(operand, ast.List | ast.Set) and len(operand.elts) == 1:
            return ROUND_BRACKETS
    if isinstance(slip.node, ast.BinOp) and isinstance(slip.node.op, ast.BitAnd | ast.BitOr):
        if re.search(r"[<>]|==", slip.line):
            return "Put each condition in its own brackets, as in `(age >= 15) & (age < 50)`."
        return "`&` does not add or join. Add numbers with `+`; in `print`, separate with commas."
    if is_sum and re.search(r"'(method|builtin_function_or_method)'", slip.message):
        return "A function here has no brackets after it. Add them, as in `.sum()`."
    return ""


def _column_compared(slip: Slip) -> str:
    """Python's own `max` and `min` compare their inputs, though the line shows no condition."""
    match slip.node:
        case ast.Call(ast.Name("max" | "min" as name), [_, _, *_]) if "truth value" in slip.message:
            return (
                f"`{name}(a, b)` compares single numbers, and was given a column. For one number, "
                "first take the column's `.min()`, `.max()` or `.sum()`, or one row. To compare "
                f"row by row, write `np.{name}imum(a, b)`."
            )
    return ""


def _one_for_several(slip: Slip) -> str:
    if not re.search(r"'(int|float|numpy\.\w+)' object is not iterable", slip.message):
        return ""
    if found := re.match(r"\s*for \w+ in (.*):", slip.line):
        return f"`{found[1]}` is one number. To repeat that many times, write `range({found[1]})`."
    match slip.node:
        case ast.Call(ast.Name("max" | "min" as name), [_]):
            return f"`{name}` was given one number. Give it the other too, as in `{name}(a, 0)`."
        case ast.Call(ast.Name("sum"), [one]):
            return f"`{slip.text(one)}` is one number already, so it needs no `sum`."
    return ""


def _has_split_number(slip: Slip, call: ast.Call) -> bool:
    """Whether the call would take its inputs if digits on both sides of a comma were joined."""
    text = code_only(slip.text(call))
    splits = sum(
        bool(re.search(r"(?<![\w.])\d+$", slip.text(one)) and slip.text(two)[0].isdigit())
        and one.end_col_offset == two.col_offset - 1
        for one, two in pairwise(call.args)
    )
    is_thousands = re.search(r"(?<![\w.])\d{1,3},\d{3}\b", text)
    if not splits or not (is_thousands or ", " in text):
        return False  # With no space after any comma, none stands out.
    function = slip.value(call.func)
    if isinstance(function, np.ufunc) or not parameters(function):
        return bool(is_thousands)
    try:
        inspect.signature(function).bind(
            *call.args[splits:], **{each.arg: each for each in call.keywords if each.arg}
        )
    except TypeError:
        return False
    return True


def wrong_inputs(slip: Slip) -> str:
    if not (isinstance(slip.error, TypeError) and isinstance(slip.node, ast.Call)):
        return ""
    name, function = slip.text(slip.node.func), slip.value(slip.node.func)
    if _has_split_number(slip, slip.node):
        return no_commas(slip.text(slip.node))
    if function is sum and len(slip.node.args) > 1:
        return f"`sum` takes one list: `sum([{', '.join(map(slip.text, slip.node.args))}])`."
    if isinstance(function, np.ufunc) and len(slip.node.args) > function.nin == 1:
        return f"`{name}` takes one value, with no comma. A decimal takes a point; a ratio, `/`."
    if re.search(r"keyword argument '(descending|reverse)'", slip.message) and "sort_" in name:
        return "To put the largest first, write `ascending=False`."
    called = name.rpartition(".")[2]
    if called == "add" and not slip.node.args:
        return "To add up a column, write `.sum()`."
    if called == "sort_values" and "'by'" in slip.message:
        return 'Say which column to sort by, as in `.sort_values("population")`.'
    if function is UNKNOWN or not re.search(rf"{called}(\.__init__)?\(\)", slip.message):
        return ""
    if slip.line.startswith("check(") and name.isidentifier() and f", {name}())" in slip.line:
        return NAME_ALONE.format(name)
    known = parameters(function)
    if found := re.search(r"unexpected keyword argument '(\w+)'", slip.message):
        given = {*known[: len(slip.node.args)], *(each.arg for each in slip.node.keywords)}
        free = [each for each in known if each not in given]
        if close := nearest(found[1], free):
            return f"`{name}` has no input `{found[1]}`. Did you mean {either(close)}?"
        words = {*found[1].split("_"), re.sub("lab(el)?$", "", found[1])}
        alike = [each for each in free if words & set(each.split("_"))]
        guess = f" Did you mean {either(alike)}?" if alike else ""
        others = [each for each in free if each not in alike]
        guess += (
            f" Other inputs that it can take: `{', '.join(others)}`."
            if 0 < len(others) < 13
            else ""
        )
        return f"`{name}` has no input `{found[1]}`.{guess}"
    elif found := re.search(r"missing \d+ required (\S+) arguments?: (.*)", slip.message):
        wanted = re.findall(r"'(\w+)'", found[2])
        if found[1] == "keyword-only":
            return f"`{name}` also needs `{wanted[0]}=` and its value, inside the brackets."
        needed = known[: max(map(known.index, wanted)) + 1]
        if not slip.node.args and isinstance(slip.parent, ast.Call | ast.keyword):
            return (
                f"To hand over the function itself, write `{name}` with no brackets. To use its "
                f"result, give it `{', '.join(needed)}`."
            )
        if len(needed) == 1:
            return f"`{name}` needs its `{needed[0]}`, first in the brackets. Put your own there."
        return (
            f"`{name}` needs {len(needed)} inputs, in the order `{', '.join(needed)}`, and is "
            f"given {len(needed) - len(wanted)}. Put your own value in for each that is missing."
        )
    if known and "argument" in slip.message:
        by_name = inspect.getfullargspec(function).kwonlyargs
        inputs = ", ".join(f"{each}=" if each in by_name else each for each in known[:8])
        if found := re.search(r"multiple values for argument '(\w+)'", slip.message):
            return (
                f"`{name}` takes `{inputs}`, so `{found[1]}` is given twice: by its place and by "
                f"its name. If `{found[1]}=` is for another function, close this bracket first."
            )
        note = " Those with `=` must be given by name." if by_name else ""
        if len(slip.node.args) > len(known) - len(by_name) + 1:
            note += " If one input has several values, they go in square brackets."
        return f"The inputs do not fit `{name}`, which takes `{inputs}`.{note}"
    return ""


def _chart_setting(slip: Slip) -> str:
    if not (
        found := re.search(r"set\(\) got an unexpected keyword argument '(\w+)'", slip.message)
    ):
        return ""
    close = nearest(found[1], CHART_SETTINGS, cutoff=0.7)
    mend = f" Did you mean {either(close)}?" if close else ""
    return f"This kind of chart has no setting `{found[1]}`.{mend}"


def _no_file(slip: Slip) -> str:
    if not (isinstance(slip.error, FileNotFoundError) and slip.error.filename):
        return ""
    path = Path(slip.error.filename)
    if advice := _in_subfolder(path):
        return advice
    beside = [each.name for each in path.parent.iterdir()] if path.parent.is_dir() else []
    if close := nearest(path.name, beside):
        return f"There is no file `{path.name}`. Did you mean {either(close)}?"
    return f"There is no file `{path}`. Put it in this notebook's folder, and give its full name."


RULES = (
    _round_brackets,
    _picker_called,
    _square_brackets,
    _column_compared,
    _one_for_several,
    _wrong_operand,
    _chart_setting,
    _no_file,
)


def by_kind(slip: Slip) -> str:
    if isinstance(slip.error, AssertionError):
        return slip.message
    return by_message(
        f"{type(slip.error).__name__}: {slip.message}", MESSAGES if slip.below else _OWN | MESSAGES
    )
