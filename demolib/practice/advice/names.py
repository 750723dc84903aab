"""Names that do not exist: on their own, or after a point."""

import ast
import builtins
import contextlib
import inspect
import re
import symtable
import sys
from typing import Any

import numpy as np
import pandas as pd

from demolib.practice.advice.labels import STANDS_FOR
from demolib.practice.advice.mending import names_that_fit
from demolib.practice.advice.mends import JOINED
from demolib.practice.advice.quiet import (
    CHART_SETTINGS,
    IMPORTS,
    NAME_ALONE,
    RENAMED,
    WHOLE_TABLE,
    how_to_restore,
    several_values,
    still_dots,
)
from demolib.practice.advice.slip import (
    SHELL_NAMES,
    Slip,
    code_only,
    either,
    first_line,
    listing,
    nearest,
    parameters,
    typed,
)
from demolib.practice.frame import is_test_source

RUN_ABOVE = "click this cell and choose Run > Run All Above Selected Cell"
_QUOTE = '`{0}` is a label, not a variable. Put it in quotation marks: `"{0}"`.'
# A spreadsheet's functions, and the column's method that does each one's job.
_METHODS = {
    **{name: name for name in ("sum", "min", "max", "mean", "median", "count", "cumsum", "rank")},
    **{"average": "mean", "avg": "mean", "total": "sum", "counta": "count", "length": "count"},
    **{"len": "count", "idxmax": "idxmax", "idxmin": "idxmin", "cumprod": "cumprod"},
    **{"stdev": "std", "product": "prod", "maximum": "max", "minimum": "min"},
    **{"sort": "sort_values", "cumulative": "cumsum", "percentile": "quantile"},
}
_TAUGHT = [*_METHODS.values(), "loc", "iloc", "index", "head", "tail", "round", "plot", "shift"]
_NUMPY = {"sqrt": "sqrt", "ln": "log", "exp": "exp", "log10": "log10", "roundup": "ceil"}
_NUMPY |= {"ceil": "ceil", "ceiling": "ceil", "rounddown": "floor", "floor": "floor"}
_OTHERS = {
    "log": "Write `np.log(x)` for the natural logarithm, or `np.log10(x)` for base 10.",
    "power": "Write a power with `**`, as in `1.03 ** 10`.",
    "sumproduct": "Multiply the columns and add them up: `(a * b).sum()`.",
    "sumif": "Pick the rows and add them up, as in `column[column > 100].sum()`.",
    "countif": "Add up a condition to count its rows, as in `(column > 100).sum()`.",
    "if": "Write a choice as `a if condition else b`.",
    **dict.fromkeys(
        ("vlookup", "xlookup", "hlookup", "lookup"),
        'Look up a value by its row and column: `table.loc["row", "column"]`.',
    ),
}
_CONSTANTS = {
    "true": "True",
    "false": "False",
    "none": "None",
    "null": "None",
    "vrai": "True",
    "faux": "False",
    "pi": "np.pi",
}


def makes(source: str, name: str) -> bool:
    try:
        symbol = symtable.symtable(source, "cell", "exec").lookup(name)
    except SyntaxError:
        return bool(
            re.search(rf"(?m)^ ?(def {name}\b|[\w, ]*\b{name}\b[\w, ]*=(?!=)(?!.*,$))", source)
        )
    except (ValueError, KeyError):
        return False
    return symbol.is_assigned() or symbol.is_imported()


def _with_numpy(slip: Slip, advice: str) -> str:
    needs_import = "`np." in advice and "np" not in slip.names
    return f"{advice} Run `import numpy as np` first." if needs_import else advice


def _not_run(slip: Slip, name: str) -> str:
    makers = [source for source in slip.cells_above if makes(source, name)]
    if not makers or (slip.line.startswith("check(") and _renamed(slip, name)):
        return ""
    if makers[0] == slip.cells_above[0]:
        return (
            f"`{name}` comes from the first code cell, which has not run since Python started. "
            f"To catch up, {RUN_ABOVE}."
        )
    opening = first_line(makers[-1])
    return (
        f"`{name}` is made by the cell above that begins `{opening}`, which has not run, or "
        f"stopped at an error. Run it, or {RUN_ABOVE}."
    )


def _not_imported(slip: Slip, name: str) -> str:
    short = {"numpy": "np", "pandas": "pd", "demolib": "dl"}.get(name, "")
    if short in slip.names:
        return f"Here `{name}` goes by a short name: write `{short}`."
    if name in IMPORTS and not slip.cells_above:
        return f"`{name}` is not loaded. Run the notebook's first code cell, or `{IMPORTS[name]}`."
    if name in ("check", "hint") and "demolib.practice" in "".join(slip.cells_above):
        return (
            f"Only lessons have `{name}`. In an assignment, delete this line and run the test "
            "under your answer."
        )
    if name in {*IMPORTS, "math", "numpy", "pandas"}:
        return f"`{name}` is not loaded. Run `{IMPORTS.get(name, f'import {name}')}` first."
    return ""


def _too_early(slip: Slip, name: str) -> str:
    for statement in slip.tree.body:
        if statement.lineno > slip.number and makes(ast.unparse(statement), name):
            return (
                f"`{name}` is used before line {statement.lineno} makes it. Python works from "
                "the top down, so move that line above this one."
            )
    return ""


def _is_row(slip: Slip, label: str) -> bool:
    return any(
        isinstance(value, pd.Series | pd.DataFrame) and label in list(value.index[:1000])
        for value in slip.names.values()
    )


def _in_pieces(slip: Slip, name: str) -> str:
    if path := re.search(rf"[\w/]*\b{name}\b[\w/]*\.(csv|xlsx?|ods)\b", code_only(slip.line)):
        return f"A file's name is text, so it needs quotation marks: `{typed(path[0])}`."
    for label in re.findall(rf"\b{name}(?:-\w+)+", slip.line):
        if _is_row(slip, label) or slip.tables_with(label):
            return _QUOTE.format(label)
    written, whole = slip.split_name
    return JOINED.format(new=whole) if name in written.split("-") else ""


def _renamed(slip: Slip, name: str) -> str:
    """A check or a test asks for a name, and the answer is stored under a near one."""
    own = _candidates(slip)
    if slip.line.startswith("check("):
        own = [each for each in own if makes(slip.source, each)]
    elif not is_test_source(slip.source):
        return ""
    close = nearest(name, own)
    return RENAMED.format(wanted=name, stored=close[0]) if close else ""


def _is_called(slip: Slip) -> bool:
    return isinstance(slip.parent, ast.Call) and slip.parent.func is slip.node


def _candidates(slip: Slip) -> list[str]:
    """The student's names that could stand where the missing one does."""
    own = slip.names.keys() - SHELL_NAMES
    return sorted(name for name in own if callable(slip.names[name]) or not _is_called(slip))


def _parameter(slip: Slip) -> inspect.Parameter | None:
    """The input of a `demolib` function for which the missing name was given."""
    for call in ast.walk(slip.tree):
        if isinstance(call, ast.Call) and slip.text(call.func).startswith("dl."):
            with contextlib.suppress(TypeError):
                signature = inspect.signature(slip.value(call.func))
                by_name = {each.arg: each.value for each in call.keywords if each.arg}
                for name, node in signature.bind_partial(*call.args, **by_name).arguments.items():
                    if node is slip.node:
                        return signature.parameters[name]
    return None


def _other_case(slip: Slip, name: str) -> str:
    if slip.tables_with(name) and not slip.function:
        return ""  # The column `Lx` is not the variable `lx`.
    same = nearest(name, _candidates(slip), cutoff=1)
    if same and _may_be_text(slip) and not any(isinstance(slip.names[each], str) for each in same):
        # `Malawi` may be meant for the table `malawi`, or for the text "Malawi".
        if (parameter := _parameter(slip)) and parameter.annotation in (str, "str"):
            return f'The {parameter.name} is text, so it needs quotation marks: `"{name}"`.'
        if isinstance(slip.parent, ast.Subscript | ast.Tuple) and (advice := _label(slip, name)):
            return advice
    if same and (len(name) > 1 or not _may_be_text(slip)):
        return f"Write {either(same)}. Capital letters, digits and `_` all count in a name."
    return ""


def _function(slip: Slip, name: str) -> str:
    word = name.lower()
    if word in _CONSTANTS:
        return _with_numpy(slip, f"Python writes this as `{_CONSTANTS[word]}`.")
    # On its own, e is as likely to be a life expectancy.
    is_power = word == "e" and re.search(rf"\b{name} *(\*\*|\^)", slip.line)
    if is_power or (word == "exp" and isinstance(slip.parent, ast.BinOp)):
        return _with_numpy(slip, "Write `np.exp(x)` for e to the power of x.")
    if found := re.fullmatch(r"(?:ln|log)(2)|ln(\d+)", word):
        return _with_numpy(slip, f"The natural logarithm is `np.log({found[1] or found[2]})`.")
    if not (isinstance(slip.parent, ast.Call) and _is_called(slip)):
        return ""
    inputs = slip.parent.args
    given = slip.text(inputs[0]) if inputs else "x"
    given = re.sub(r"\b(ABS|ROUND)\(", lambda found: found[0].lower(), given)
    if word in _NUMPY:
        return _with_numpy(slip, f"Write `np.{_NUMPY[word]}({given})`.")
    if word in _METHODS and len(inputs) == 1 and not isinstance(slip.value(inputs[0]), list):
        column = f"({given})" if isinstance(inputs[0], ast.BinOp) else given
        label = given.strip("\"'")
        if given not in slip.names and (picks := slip.how_to_pick(label)):
            return (
                f"Python has no `{name}`. Pick the column: {picks}. Then add `.{_METHODS[word]}()`."
            )
        if isinstance(slip.value(inputs[0]), pd.DataFrame) and _METHODS[word] == "sum":
            return f"Python has no `{name}`. {WHOLE_TABLE.format(column)}"
        return f"Python has no `{name}`. For a column, write `{column}.{_METHODS[word]}()`."
    if _METHODS.get(word) in ("sum", "mean") and any(
        isinstance(slip.value(each), pd.Series) for each in inputs
    ):
        added = f"({' + '.join(map(slip.text, inputs))})"
        code = added if _METHODS[word] == "sum" else f"{added} / {len(inputs)}"
        return f"Python has no `{name}`. Row by row, that is `{code}`."
    if word in _METHODS:
        listed = given if len(inputs) == 1 else f"[{', '.join(map(slip.text, inputs))}]"
        method = _METHODS[word]
        code = f"{method}({listed})" if hasattr(builtins, method) else f"np.{method}({listed})"
        if method in ("sum", "min", "max", "mean", "median", "prod", "cumsum"):
            return _with_numpy(slip, f"Python has no `{name}`. Write `{code}`.")
    if (
        inputs
        and isinstance(slip.value(inputs[0]), pd.Series | pd.DataFrame)
        and word in _TAUGHT
        and not hasattr(builtins, word)
    ):
        return f"`{word}` goes after the table and a point: `{given}.{word}()`."
    if word in _OTHERS:
        return _with_numpy(slip, f"Python has no `{name}`. {_OTHERS[word]}")
    if callable(getattr(builtins, word, None)):
        return f"Write `{word}` in small letters."
    if name in getattr(sys.modules.get("demolib"), "__all__", ()):
        return f"That function is in `demolib`: write `dl.{name}`."
    if name == "RATE":
        return "For a growth rate, write `dl.growth_rate(start, end, years)`."
    if name in ("DataFrame", "Series", "read_csv", "read_excel"):
        return f"That function is in pandas: write `pd.{name}`."
    return ""


def _label(slip: Slip, name: str) -> str:
    if found := re.search(rf"(\w+)\.loc\[{name}\b", slip.line):
        rows = getattr(slip.names.get(found[1]), "index", None)
        if isinstance(rows, pd.Index) and rows.name == name:
            return f"{STANDS_FOR.format(name)} {listing(rows, 'row')}"
    is_picking = isinstance(slip.parent, ast.Subscript) and slip.parent.slice is slip.node
    is_word = is_picking or isinstance(slip.parent, ast.List | ast.Tuple | ast.keyword)
    if isinstance(slip.parent, ast.Call) and isinstance(slip.parent.func, ast.Attribute):
        is_word = isinstance(slip.value(slip.parent.func.value), pd.DataFrame)
    in_column, in_row = slip.tables_with(name), _is_row(slip, name)
    if (in_column and is_word) or (in_row and not isinstance(slip.parent, ast.BinOp)):
        return _QUOTE.format(name)
    if in_column and not slip.function:
        picks = slip.how_to_pick(name)
        return f"`{name}` is a column, not a variable. Pick it from its table: {picks}."
    if in_row:
        return f'`{name}` is a row, not a variable. Pick it with `.loc["{name}"]` after its table.'
    return ""


def _inside_function(slip: Slip, name: str) -> str:
    for owner, value in slip.names.items():
        is_theirs = inspect.isfunction(value) and value.__module__ == "__main__"
        is_here = is_theirs and not slip.function and makes(slip.source, owner)
        if is_here and name in value.__code__.co_varnames:
            if slip.line.startswith("check("):
                return NAME_ALONE.format(owner)
            return (
                f"`{name}` exists only inside `{owner}`. If this line belongs to the function, "
                f"indent it by four spaces. If not, call `{owner}` with values for its inputs."
            )
    return ""


def _may_be_text(slip: Slip) -> bool:
    """Whether the name stands where a word in quotation marks could."""
    match slip.parent:
        case ast.Call(func=first) | ast.Subscript(value=first):
            return first is not slip.node
    return not isinstance(
        slip.parent,
        ast.BinOp | ast.UnaryOp | ast.Attribute | ast.Expr | ast.Compare | ast.AugAssign,
    )


def _misspelt(slip: Slip, name: str) -> str:
    own = set(_candidates(slip))
    close = nearest(name, [*sorted(own), "print", "round", "range", "return", "sum", "len"])
    if close and len(name) > 2:
        otherwise = f"If `{name}` is something else, give it a value first."
        if _may_be_text(slip) and not slip.function:
            otherwise = f'If it is text, write `"{name}"`.'
        return f"Nothing is named `{name}`. Did you mean {either(close)}? {otherwise}"
    for cut in range(1, len(name)):
        if {name[:cut], name[cut:]} <= own and isinstance(slip.parent, ast.BinOp):
            return f"To multiply, write the `*`: `{name[:cut]} * {name[cut:]}`."
    return ""


def _anything_else(slip: Slip, name: str) -> str:
    if re.search(rf"[(,]\s*{name}\s*==[^\]]*\)", slip.line) and re.search(r"\w\(", slip.line):
        return f"Nothing is named `{name}`. To give a function an input by name, write one `=`."
    is_asked_for = slip.line.startswith("check(") or is_test_source(slip.source)
    if is_asked_for and len(name) > 1 and name.islower():
        is_function = re.search(rf"(own_work|call)\(\s*{name}\b", slip.source)
        start = f"`def {name}`" if is_function else f"`{name} =`"
        start += f", or `def {name}` for a function" * slip.line.startswith("check(")
        return f"Nothing is stored in `{name}` yet. Run your answer first. It must have {start}."
    if (parameter := _parameter(slip)) and parameter.name == name and not slip.function:
        return f"`{name}` only stands for an input here. Put your own value in its place."
    if re.match(rf"\s+{name}\[.*\] *=", slip.line):
        return f"Make `{name}` before you fill it. For an empty table, `{name} = pd.DataFrame()`."
    calls = [
        each
        for each in ast.walk(slip.tree)
        if isinstance(each, ast.Call) and slip.parent in each.args
    ]
    if re.search(rf"\b{name} *[\[(]", slip.line) and any(
        name in (*parameters(slip.value(call.func)), *CHART_SETTINGS) for call in calls
    ):
        return f"`{name}` is the name of an input, so put `=` between it and its value."
    if name in ("loc", "iloc"):
        return f"`{name}` goes after a table's name and a point, as in `table.{name}[ ]`."
    if re.match(rf"\s+{name} *([-+*]=|= *{name} *[-+*])", slip.line):
        return f"Give `{name}` a starting value above the loop, such as `{name} = 0`."
    # Formulas have their P0 and P1 too.
    is_address = re.fullmatch(r"[A-K][1-9]\d{0,2}", name) and not slip.function
    if is_address and isinstance(slip.parent, ast.BinOp):
        return (
            f"Nothing is named `{name}`: Python has no cell addresses. Store the value under a "
            'name first, or pick it from a table: `table["column"]` for a whole column, '
            '`table.loc["row", "column"]` for one value.'
        )
    is_picked_by_word = re.search(rf"\b{name}(\.loc)?\[[^\]]*[\"']", slip.line)
    if is_picked_by_word and (tables := names_that_fit(slip, name)):
        return (
            f"Nothing is named `{name}` yet. If you mean a table that is here, {either(tables)} "
            "would fit. If you mean another, make it first."
        )
    advice = f"Nothing is named `{name}` yet. Check its spelling, or give it a value first"
    if slip.function and slip.inputs:
        advice += f". The inputs of `{slip.function}` are named `{', '.join(slip.inputs)}`"
        if not _may_be_text(slip):
            return (
                f"{advice}. If `{name}` stands for one of them, write that name. If not, work it "
                "out from them on a line above this one."
            )
        return f'{advice}. If it is a label or other text, write `"{name}"`.'
    if not _may_be_text(slip):
        if _is_called(slip):
            return (
                f"Neither Python nor this notebook has a function `{name}`. If it is from another "
                "notebook, copy its `def` here. If it is from another program, see how the lesson "
                "does that job."
            )
        if slip.cells_above:  # None of them makes it, so to run them would not help.
            return (
                f"Nothing is named `{name}`: no cell above makes it, and each notebook has its own "
                "names. Write the name that your value has here, or make it first."
            )
        return f"{advice}. If an earlier cell makes it, {RUN_ABOVE}."
    if isinstance(slip.parent, ast.Call) and len(name) > 1 and name.islower():
        return f'{advice}. If it is meant as text, put it in quotation marks: `"{name}"`.'
    return (
        f'If `{name}` is meant as text, put it in quotation marks: `"{name}"`. If it is a '
        "variable, check its spelling and run the cell that makes it."
    )


_NAME_RULES = (
    _in_pieces,
    _not_run,
    _not_imported,
    _too_early,
    _renamed,
    _other_case,
    _function,
    _inside_function,
    _label,
    _misspelt,
    _anything_else,
)


def _attribute(slip: Slip, owner: Any, name: str) -> str:
    written = slip.text(slip.node.value) if isinstance(slip.node, ast.Attribute) else ""
    if not written or slip.text(slip.node).rpartition(".")[2] != name:
        return ""  # A library failed, on something that it was given.
    if isinstance(slip.node, ast.Attribute) and isinstance(slip.node.value, ast.Name):
        owner = slip.value(slip.node.value)
    if written in IMPORTS and not inspect.ismodule(owner):
        return how_to_restore(written)
    if owner is ...:
        return still_dots(slip, written)
    if owner is None:
        return ""
    if inspect.isbuiltin(owner) and name in slip.names:
        return f"Put the input in brackets: `{written}({name})`."
    if inspect.isfunction(owner) and "self" not in parameters(owner):
        return (
            f"`{written}` is a function, not its result. It needs brackets after its name, with "
            f"its inputs in them: `({', '.join(parameters(owner)[:4])})`."
        )
    if inspect.isroutine(owner):
        return f"Add brackets to carry out `{written}` first: `{written}().{name}`."
    if isinstance(owner, str) and hasattr(pd.Series, name):
        if written[0] not in "\"'":
            return f"`{written}` is the text `{typed(owner)}`, so it has no `.{name}`."
        return f"`.{name}` goes after the closing bracket, as in `table[{typed(owner)}].{name}()`."
    if isinstance(owner, dict) and owner and hasattr(pd.DataFrame, name):
        keys = listing(list(owner), "key")
        return f"`{written}` holds several things. Pick one first, by its key in `[ ]`. {keys}"
    if written.endswith(".loc"):
        return f'`.loc` takes square brackets: `{written}["{name}"]`.'
    if isinstance(owner, tuple) and all(isinstance(each, int) for each in owner):
        return several_values(written, owner)
    if isinstance(owner, int | float) and name in ("round", "abs"):
        return f"For a single number, write `{name}({written})`; `round(x, 2)` keeps two decimals."
    if isinstance(owner, int | float | np.number | list) and hasattr(pd.Series, name):
        if isinstance(owner, list):
            return f"`{written}` is a plain list. Write `pd.Series({written})` before `.{name}`."
        return f"`{written}` is one number, not a column, so it has no `.{name}`."
    if isinstance(owner, pd.Series | pd.DataFrame):
        if name.lower() in _METHODS and not nearest(name, getattr(owner, "columns", ())):
            return f"Write `.{_METHODS[name.lower()]}()` in place of `.{name}`."
        if name.lower() in {*_NUMPY, "log"}:
            return _with_numpy(slip, f"Write `np.{_NUMPY.get(name.lower(), 'log')}({written})`.")
        if name in ("bar", "barh", "line", "scatter", "pie", "area") or name.startswith("plot_"):
            return f"Write `.plot.{name.removeprefix('plot_')}()`."
        if name in list(owner.index[:1000]):
            return f'`{name}` is a row. Pick it with `{written}.loc["{name}"]`.'
        if columns := nearest(name, getattr(owner, "columns", ())):
            picks = either(f"{written}[{typed(column)}]" for column in columns)
            return f"There is no column `{name}`. Did you mean {picks}?"
        if isinstance(owner, pd.Series) and hasattr(pd.DataFrame, name):
            return f"`{written}` is a single column. Only a whole table has `.{name}`."
    if written in ("np", "math") and name.lower() == "ln":
        return f"The natural logarithm is `{written}.log`."
    if hasattr(owner, "totals") and hasattr(pd.Series, name):
        return f"`{written}` holds several tables. Pick one first, as in `{written}.totals`."
    if hasattr(owner, "figure"):  # A chart has hundreds of methods that no beginner means.
        if hasattr(owner, f"set_{name}"):
            return f"Write `.set_{name}` in place of `.{name}`."
        if name == "show":
            return f"Give the chart to `dl.show`, before its other inputs: `dl.show({written}, `."
        return f"`{written}` is a chart that is drawn already, so it has no `.{name}`."
    known = [each for each in getattr(owner, "__all__", None) or dir(owner) if len(each) > 2]
    if isinstance(owner, pd.Series | pd.DataFrame):
        if name.lower() in ("row", "rows", "column", "col", "cell"):
            return (
                f'Pick a row with `{written}.loc["row"]`, and a column with `{written}["column"]`.'
            )
        # pandas has hundreds of methods, so one that a beginner never meets must be very near.
        known = sorted({*nearest(name, known, cutoff=0.9), *_TAUGHT})
    close = nearest(name, known) or [each for each in known if len(name) > 3 and name in each][:3]
    if close:
        return f"There is no `.{name}`. Did you mean {either(f'.{each}' for each in close)}?"
    if isinstance(owner, pd.DataFrame):
        return f"`{written}` has no `.{name}`. {listing(owner.columns, 'column')}"
    return f"`{written}` has no `.{name}`. Type `{written}.` and press Tab to see what it has."


def advise(slip: Slip) -> str:
    error = slip.error
    if isinstance(error, UnboundLocalError):
        name = re.findall(r"'(\w+)'", slip.message)[0]
        if hasattr(builtins, name):
            return f"`{name} =` hides Python's own `{name}`. Give your value another name."
        return (
            f"`{name}` is used before the function gives it a value. Give it one above this line."
        )
    if isinstance(error, NameError) and error.name:
        return next(filter(None, (rule(slip, error.name) for rule in _NAME_RULES)))
    if isinstance(error, AttributeError) and error.name:
        return _attribute(slip, error.obj, error.name)
    return ""
