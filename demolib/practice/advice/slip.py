"""What can be known of an error: the student's line, the part of it that failed, and its values."""

import ast
import difflib
import dis
import inspect
import linecache
import re
import sys
import textwrap
import traceback
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import islice
from types import FrameType, TracebackType
from typing import Any

import pandas as pd

UNKNOWN = object()
# IPython puts these among the student's own names.
SHELL_NAMES = {"In", "Out", "exit", "quit", "open", "get_ipython"}
_TEXT_OR_COMMENT = re.compile(r""""[^"\n]*"|'[^'\n]*'|#.*""")
# Working out any other kind of expression again could change something, or take long.
_HARMLESS = (ast.Name, ast.Attribute, ast.Subscript, ast.Constant, ast.Slice, ast.List, ast.Tuple)
# Spelt nearly alike, but to put one for the other gives a wrong number and no error.
_OPPOSITES = (
    ("female", "male"),
    ("women", "men"),
    ("urban", "rural"),
    ("birth", "death"),
    ("girl", "boy"),
    ("immigra", "emigra"),
    ("out", "in"),
    ("max", "min"),
    ("descending", "ascending"),
)


def value_of(node: ast.AST | None, names: dict[str, Any]) -> Any:
    """The value of a name, a column or a constant; UNKNOWN for anything more."""
    if not isinstance(node, ast.expr):
        return UNKNOWN
    if not all(isinstance(part, (*_HARMLESS, ast.Load)) for part in ast.walk(node)):
        return UNKNOWN
    try:
        return eval(compile(ast.Expression(node), "<advice>", "eval"), dict(names))
    except Exception:
        return UNKNOWN


def parameters(function: Any) -> list[str]:
    """The names of a function's inputs, as far as they can be found."""
    try:
        listed = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        each.name for each in listed if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    ]


def inputs_of_each_def(source: str) -> list[list[str]]:
    """The names in the brackets of each `def` line, even where Python cannot read the code."""
    listed = re.findall(r"def \w+\((.*)\)", source)
    return [re.findall(r"(?:^|,) *(\w+)", each) for each in listed]


def first_line(source: str) -> str:
    """As much of a cell's code as the student needs to find the cell."""
    return textwrap.shorten(source.strip().splitlines()[0][:200], 70, placeholder=" …")


def code_only(line: str) -> str:
    """The line at its own length, with comments and the insides of quotations blanked out."""

    def blank(found: re.Match[str]) -> str:
        if found[0].startswith("#"):
            return " " * len(found[0])
        return '"' + "_" * (len(found[0]) - 2) + '"'

    return _TEXT_OR_COMMENT.sub(blank, line)


def typed(label: Any) -> str:
    """A label as one types it."""
    if isinstance(label, list):
        return f"[{', '.join(map(typed, label))}]"
    if isinstance(label, slice):
        return ":".join("" if end is None else typed(end) for end in (label.start, label.stop))
    return f'"{label}"' if isinstance(label, str) else str(label)


def has_column(table: Any, label: Any) -> bool:
    return isinstance(table, pd.DataFrame) and isinstance(label, str) and label in table.columns


def _letters(word: str) -> str:
    """The word with the characters that look alike in print made the same."""
    return re.sub(r"[\W_]", "", word.casefold()).translate(str.maketrans("1i0", "llo"))


def _likeness(one: str, other: str) -> float:
    ratio = difflib.SequenceMatcher(None, one, other).ratio()
    is_jumbled = sorted(one) == sorted(other) and ratio > 0.6
    return max(ratio, 0.9) if is_jumbled else ratio


def are_opposite(one: str, other: str) -> bool:
    """Whether two names hold words of opposite meaning, as `male_births` and `female_births` do."""

    def sides(name: str, pair: tuple[str, str]) -> set[str]:
        return {word for word in pair if re.search(rf"(?<![a-z]){word}|(?<=idx){word}", name)}

    # Nor is a part its whole: `births` is no mend for `male_births`.
    words, others = set(one.casefold().split("_")), set(other.casefold().split("_"))
    if others < words and (words - others) & {"male", "female", "men", "women", "urban", "rural"}:
        return True
    found = ((sides(one.casefold(), pair), sides(other.casefold(), pair)) for pair in _OPPOSITES)
    return any(first and second and not first & second for first, second in found)


def nearest(word: str, known: Iterable[Any], cutoff: float = 0.8) -> list[str]:
    """The known words most like `word`, if any is near: up to three that are about equally so."""
    scores = {
        each: _likeness(_letters(word[:100]), _letters(each[:100]))
        for each in islice(known, 5000)
        if isinstance(each, str) and each != word and not each.startswith("_")
        if not are_opposite(word, each)
    }
    best = max(scores.values(), default=0)
    least = 1 if best == 1 else max(cutoff, best - 0.03)
    close = [each for each in scores if scores[each] >= least]
    return sorted(close, key=lambda each: -scores[each])[:3]


def either(choices: Iterable[str]) -> str:
    """Pieces of code, as alternatives in a sentence."""
    return " or ".join(f"`{choice}`" for choice in choices)


def listing(labels: Any, kind: str) -> str:
    """A sentence that names a table's rows or columns."""
    shown = [f"`{typed(label)}`" for label in labels[:12]]
    if len(labels) > 12:
        shown[5:] = [f"and so on to `{typed(labels[-1])}`"]
    return f"The {kind}s are {', '.join(shown)}." if shown else f"It has no {kind}s at all."


def _in_full(error: SyntaxError) -> SyntaxError:
    """IPython says only "incomplete input" where Python would name the bracket left open."""
    if error.msg == "incomplete input":
        try:
            ast.parse("".join(linecache.getlines(error.filename or "")))
        except SyntaxError as fuller:
            return fuller
    return error


class Slip:
    """An error, seen from the last line of the student's own that it passed through."""

    def __init__(self, error: BaseException, cells_above: Sequence[str] = ()) -> None:
        self.error, self.cells_above = error, cells_above
        self.names: dict[str, Any] = {}
        self.function = ""  # The student's function that was running, if any.
        self.below: list[FrameType] = []  # The libraries' frames that the line called.
        self._step: TracebackType | None = None
        step = error.__traceback__
        while step is not None:
            if step.tb_frame.f_globals.get("__name__") == "__main__":
                self._step = step
            step = step.tb_next
        if self._step is None and error.__traceback__:
            # Their function is kept in a file, and whatever caught the error had just called it.
            self._step = error.__traceback__.tb_next
        file, self.number = "", 0
        if isinstance(error, SyntaxError):
            file = error.filename or ""
            self.error = error = _in_full(error)
            self.number = error.lineno or 0
            self.names = dict(vars(sys.modules["__main__"]))
        elif self._step is not None:
            frame = self._step.tb_frame
            file, self.number = frame.f_code.co_filename, self._step.tb_lineno
            self.names = {**frame.f_globals, **frame.f_locals}
            self.function = frame.f_code.co_name if frame.f_code.co_name.isidentifier() else ""
            self.below = [each for each, _ in traceback.walk_tb(self._step.tb_next)]
        self.source = "".join(linecache.getlines(file))
        self.line = linecache.getline(file, self.number).rstrip()
        if isinstance(error, SyntaxError) and not self.line:
            self.line = (error.text or "").rstrip()

    @property
    def message(self) -> str:
        return str(self.error.msg if isinstance(self.error, SyntaxError) else self.error)

    @property
    def is_refusal(self) -> bool:
        """Whether `demolib` raised the error on purpose, in words meant for the student."""
        if not self.below or not isinstance(self.error, ValueError):
            return False
        last = self.below[-1]
        steps = {step.offset: step.opname for step in dis.get_instructions(last.f_code)}
        is_ours = str(last.f_globals.get("__name__")).startswith("demolib.")
        return is_ours and steps.get(last.f_lasti) == "RAISE_VARARGS"

    @property
    def inputs(self) -> list[str]:
        """The names in the brackets of the last `def` above the line."""
        above = "\n".join(self.source.split("\n")[: self.number])
        listed = inputs_of_each_def(above)
        return listed[-1] if listed else []

    @cached_property
    def split_name(self) -> tuple[str, str]:
        """A known name written with spaces or hyphens for `_`: as typed, and as it should be."""
        places = []
        for name in {*self.names, *self.inputs}:
            pattern = re.escape(name).replace("_", "[ _-]")
            for found in re.finditer(rf"(?i)\b{pattern}\b", code_only(self.line)):
                if not found[0].isidentifier() and not name.startswith("_"):
                    places.append((found.start(), -len(name), found[0], name))
        # Python stops at the first on the line.
        return min(places)[2:] if places else ("", "")

    @cached_property
    def tree(self) -> ast.Module:
        try:
            return ast.parse(self.source)
        except SyntaxError:
            return ast.Module([], [])

    @cached_property
    def node(self) -> ast.AST | None:
        """The very expression that failed."""
        if self._step is None:
            return None
        positions = self._step.tb_frame.f_code.co_positions()
        _, last_line, start, end = next(islice(positions, self._step.tb_lasti // 2, None))
        ending_there = [
            node
            for node in ast.walk(self.tree)
            if isinstance(node, ast.expr)
            and (node.end_lineno, node.end_col_offset) == (last_line, end)
        ]
        return next((node for node in ending_there if node.col_offset == start), None)

    @cached_property
    def parent(self) -> ast.AST | None:
        """The expression or statement of which the failed one is a part."""
        holders = (n for n in ast.walk(self.tree) if self.node in list(ast.iter_child_nodes(n)))
        return next(holders, None)

    @cached_property
    def calculation(self) -> ast.AST | None:
        """The widest expression of which the failed one is a part."""
        wholes = (node for node in ast.walk(self.tree) if isinstance(node, ast.expr))
        return next((whole for whole in wholes if self.node in list(ast.walk(whole))), None)

    def how_to_pick(self, column: str) -> str:
        """The way to a column, from each table that has it; "" if none has."""
        tables = self.tables_with(column)
        if len(tables) > 3:  # The wrong table would give a wrong number and no error.
            return f"write the name of the table that you mean, then `[{typed(column)}]`"
        return either(f"{table}[{typed(column)}]" for table in tables)

    def tables_with(self, column: Any) -> list[str]:
        """The names of the tables that have this column: those in this cell, then the newest."""
        tables = [
            name
            for name, value in reversed(self.names.items())
            if has_column(value, column) and not name.startswith("_")
        ]
        words = re.findall(r"\w+", self.source)
        return sorted(tables, key=lambda name: name not in words)

    def text(self, node: ast.AST | None) -> str:
        """A part of the code, as it was typed."""
        return " ".join((ast.get_source_segment(self.source, node) or "").split()) if node else ""

    def value(self, node: ast.AST | None) -> Any:
        return value_of(node, self.names)
