"""Running a changed copy of the student's code on copies of their values, unseen and briefly.

This keeps an honest mistake from doing harm. It is no defence against code that means harm.
"""

import ast
import builtins
import contextlib
import copy
import inspect
import io
import operator
import pickle
import re
import time
import warnings
from collections.abc import Callable
from dataclasses import dataclass
from numbers import Real
from typing import Any

import numpy as np

# Only these are called or copied. So nothing is drawn, written, fetched or drawn at random.
_CALCULATING = re.compile(
    r"(builtins|math|numpy(?!\.random)|pandas(?!\.(io|plotting|_config))"
    r"|demolib\.(methods|tables|reading|practice\.(assignments|feedback)))(\.|$)"
)
_ACTING = re.compile(
    r"to_(?!list|frame|numpy|dict|series)|save|dump|tofile|memmap|seterr|set_print|load(txt)?$"
    r"|read_|fromfile|genfromtxt|Excel|HDF|(re)?set_option|Plot|plot|hist$|boxplot|scatter_"
    r"|open$|input|eval|exec|query|help|breakpoint|next|send|pow$|factorial"
)
# Given a population where a length belongs, these would fill the memory.
_SIZED = {"range", "arange", "linspace", "zeros", "ones", "full", "eye", "repeat", "tile"}
_LONGEST = 10_000
_PACKAGES = ("math", "numpy", "pandas", "demolib")


class _Stopped(BaseException):
    """Not an Exception, so that nothing that the trial calls takes it for the student's error."""


@dataclass
class Marking:
    """What the checks learn of a trial, and tell it."""

    is_on_trial: bool = False
    values_found_right: int = 0
    elsewhere: str = ""  # What an assignment's function gives for other figures than its test's.


marking = Marking()


def _is_calculating(thing: Any) -> bool:
    if inspect.ismodule(thing):
        return thing.__name__.partition(".")[0] in _PACKAGES
    if not callable(thing):
        return bool(_CALCULATING.match(type(thing).__module__))
    home = getattr(thing, "__module__", None) or type(getattr(thing, "__self__", thing)).__module__
    is_acting = not home.startswith("demolib") and _ACTING.match(getattr(thing, "__name__", ""))
    return home == "__trial__" or bool(_CALCULATING.match(home) and not is_acting)


def _imported(name: str, *others: Any) -> Any:
    if name.partition(".")[0] not in _PACKAGES:
        raise _Stopped
    return __import__(name, *others)


class _Guarded(ast.NodeTransformer):
    """Send each call, power, product and loop through the trial's own hands."""

    @staticmethod
    def _through(guard: str, *inputs: ast.expr) -> ast.Call:
        return ast.Call(ast.Name(guard, ast.Load()), list(inputs), [])

    def visit(self, node: ast.AST) -> Any:
        if isinstance(node, ast.AugAssign) and isinstance(node.op, ast.Mult | ast.Pow):
            before = ast.parse(ast.unparse(node.target), mode="eval").body
            node = ast.Assign([node.target], ast.BinOp(before, node.op, node.value))
        self.generic_visit(node)
        match node:
            case ast.Call():
                node.func, node.args = ast.Name("__call", ast.Load()), [node.func, *node.args]
            case ast.BinOp(left, ast.Mult() | ast.Pow() as sign, right):
                name = "mul" if isinstance(sign, ast.Mult) else "pow"
                return self._through("__operate", ast.Constant(name), left, right)
            case ast.While():
                node.test = self._through("__in_time", node.test)
            case ast.For() | ast.comprehension():
                node.iter = self._through("__in_time", node.iter)
        return node


def _operate(name: str, left: Any, right: Any) -> Any:
    """Python's whole numbers and lists have no limit, and their arithmetic cannot be stopped."""
    for one, other in ((left, right), (right, left)):
        is_repeated = isinstance(one, str | list | tuple) and isinstance(other, int | np.integer)
        if is_repeated and len(one) * int(other) > _LONGEST:
            raise _Stopped
        is_whole = isinstance(one, int) and isinstance(other, int)
        if is_whole and (one.bit_length() > 200 or (name == "pow" and right > 200)):
            raise _Stopped
    return getattr(operator, name)(left, right)


class Trials:
    """Runs of code among copies of `names`, until `seconds` have passed in all."""

    def __init__(self, names: dict[str, Any], seconds: float) -> None:
        self._names, self._end = names, time.monotonic() + seconds
        self._has_raised = False
        self._loaded: dict[bytes, Any] = {}

    @property
    def has_time(self) -> bool:
        return time.monotonic() < self._end

    def _in_time(self, value: Any) -> Any:
        if not self.has_time:
            raise _Stopped
        return value

    def _call(self, function: Callable[..., Any], /, *inputs: Any, **options: Any) -> Any:
        name = getattr(function, "__name__", "")
        if function is print or name == "hint":
            return None
        sizes = (*inputs, *options.values()) if name in _SIZED else inputs[1:] * (name == "round")
        is_vast = any(isinstance(each, Real) and abs(float(each)) > _LONGEST for each in sizes)
        if is_vast or not _is_calculating(function):
            raise _Stopped
        if not str(getattr(function, "__module__", "")).startswith("demolib.tables"):
            return self._in_time(function)(*inputs, **options)
        # A cell often begins by loading a table, which would take most of each trial's time.
        key = pickle.dumps((function, inputs, options))
        if key not in self._loaded:
            self._loaded[key] = self._in_time(function)(*inputs, **options)
        return copy.deepcopy(self._loaded[key])

    def _execute(self, tree: ast.Module, space: dict[str, Any]) -> None:
        for name in {node.id for node in ast.walk(tree) if isinstance(node, ast.Name)}:
            value = self._names.get(name, ...)
            if name in space or value is ...:
                continue
            if inspect.isfunction(value) and value.__module__ == "__main__":
                # The student's own function is made anew, so that it too works on the copies.
                space[name] = None
                with contextlib.suppress(OSError, SyntaxError):
                    self._execute(ast.parse(inspect.getsource(value)), space)
            elif _is_calculating(value):
                is_code = callable(value) or inspect.ismodule(value)
                space[name] = value if is_code else copy.deepcopy(value)
        exec(compile(ast.fix_missing_locations(_Guarded().visit(tree)), "<trial>", "exec"), space)

    def runs(self, source: str) -> bool:
        """Whether `source` runs to its end. A check that finds a wrong answer stops it."""
        space = {
            "__name__": "__trial__",
            "__builtins__": {**vars(builtins), "__import__": _imported},
            **{"__call": self._call, "__operate": _operate, "__in_time": self._in_time},
        }
        marking.is_on_trial, marking.values_found_right, marking.elsewhere = True, 0, ""
        try:
            with warnings.catch_warnings(), contextlib.redirect_stdout(io.StringIO()):
                warnings.simplefilter("ignore")
                self._execute(ast.parse(source), space)
        except (Exception, SystemExit, _Stopped) as error:
            self._has_raised = not isinstance(error, _Stopped | NameError | SyntaxError)
            return False
        finally:
            marking.is_on_trial = False
        return True

    def fails(self, source: str) -> bool:
        """Whether it raises an error of its own, as against being stopped."""
        return not self.runs(source) and self._has_raised

    def passes(self, source: str) -> bool:
        """Whether it also reaches a check of the answer's value, and not just of its form."""
        return self.runs(source) and marking.values_found_right > 0
