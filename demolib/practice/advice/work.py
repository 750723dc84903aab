"""The student's code as a row of words and signs, which it is even when Python cannot read it."""

import ast
import keyword
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import pandas as pd

from demolib.practice.advice.slip import SHELL_NAMES, UNKNOWN, inputs_of_each_def, value_of

_TOKEN = re.compile(
    r"""#.*|f?"[^"\n]*"|f?'[^'\n]*'|"""
    r"""\d[\d_]*(?:\.\d+)?(?:e-?\d+)?|[^\W\d]\w*|\*\*|//|[=!<>]=|\.{3}|\S"""
)


def form_of(source: str) -> str:
    """The code without comments, odd spaces or spare brackets; "" if Python cannot read it."""
    try:
        return ast.unparse(ast.parse(source))
    except (SyntaxError, ValueError, RecursionError):
        return ""


class Token(NamedTuple):
    text: str
    start: int
    end: int
    line: int

    @property
    def is_name(self) -> bool:
        return self.text.isidentifier() and not keyword.iskeyword(self.text)

    @property
    def is_text(self) -> bool:
        return len(self.text) > 1 and self.text[0] in "\"'"

    @property
    def is_number(self) -> bool:
        return self.text[:1].isdecimal()

    @property
    def begins_value(self) -> bool:
        return self.is_name or self.is_text or self.is_number or self.text == "("

    @property
    def ends_value(self) -> bool:
        return self.is_name or self.is_text or self.is_number or self.text in (")", "]")


class Edit(NamedTuple):
    """Put `new` for the source from `start` to `end`."""

    start: int
    end: int
    new: str
    why: str


Edits = Iterator[Edit]
_NOTHING = Token("", 0, 0, -1)


@dataclass
class Work:
    """Code to be mended, with the values of its `names`.

    `test` is its check, if that is in another cell. `failed` is the line that raised an error, if
    one did. `question` is the text above the cell.
    """

    source: str
    names: dict[str, Any]
    test: str = ""
    failed: str = ""
    question: str = ""
    not_run: set[str] = field(default_factory=set)  # What cells above would make, if they were run.

    @property
    def is_assignment(self) -> bool:
        """An assignment's test shows one example, so there a change may pass by chance."""
        return "check(" not in self.source + self.test

    @cached_property
    def lines(self) -> list[str]:
        return self.source.split("\n")

    @cached_property
    def tokens(self) -> list[Token]:
        return [
            Token(found[0], *found.span(), self.source.count("\n", 0, found.start()))
            for found in _TOKEN.finditer(self.source)
            if not found[0].startswith("#")
        ]

    def __getitem__(self, at: int) -> Token:
        return self.tokens[at] if 0 <= at < len(self.tokens) else _NOTHING

    def text(self, first: int, last: int) -> str:
        return self.source[self[first].start : self[last].end] if first <= last else ""

    def swap(self, first: int, last: int, new: str, why: str) -> Edit:
        return Edit(self[first].start, self[last].end, new, why)

    def has_failed(self, token: Token) -> bool:
        return bool(self.failed) and self.lines[token.line].strip() == self.failed.strip()

    @cached_property
    def places(self) -> list[tuple[int, Token]]:
        """The tokens of the student's own working, those of the line that failed first."""
        own = [
            (at, token)
            for at, token in enumerate(self.tokens)
            if self.has_failed(token) or not re.match(r"check\(|hint\(", self.lines[token.line])
        ]
        return sorted(own, key=lambda place: not self.has_failed(place[1]))

    def on_line(self, token: Token) -> list[int]:
        return [at for at, each in enumerate(self.tokens) if each.line == token.line]

    @cached_property
    def closing(self) -> dict[int, int]:
        """Where each opening bracket is closed."""
        pairs, opened = {}, []
        for at, token in enumerate(self.tokens):
            if token.text in ("(", "[", "{"):
                opened.append(at)
            elif token.text in (")", "]", "}") and opened:
                first = opened.pop()
                if self[first].text + token.text in ("()", "[]", "{}"):
                    pairs[first] = at
        return pairs

    def brackets(self, kinds: str) -> Iterator[tuple[int, int]]:
        for at, token in self.places:
            if at in self.closing and token.text in kinds:
                yield at, self.closing[at]

    def follows_value(self, at: int) -> bool:
        return self[at - 1].ends_value and self[at - 1].line == self[at].line

    def value_start(self, last: int) -> int:
        """Where the value that ends at `last` begins, as `table` does in `table.loc[0]`."""
        at = next((first for first, end in self.closing.items() if end == last), last)
        if at != last and self.follows_value(at):
            return self.value_start(at - 1)
        return self.value_start(at - 2) if self[at - 1].text == "." else at

    def items(self, opening: int) -> list[str]:
        """What the commas divide between a bracket and its partner."""
        items, first, at = [], opening + 1, opening + 1
        while at <= self.closing[opening]:
            if self[at].text == "," or at == self.closing[opening]:
                items.append(self.text(first, at - 1))
                first = at + 1
            at = self.closing.get(at, at) + 1
        return [item for item in items if item]

    def called(self, opening: int) -> Any:
        """The function before a bracket. A method of something unknown is taken for a column's."""
        try:
            named = ast.parse(self.text(self.value_start(opening - 1), opening - 1), mode="eval")
        except SyntaxError:
            return UNKNOWN
        function = value_of(named.body, self.names)
        if function is UNKNOWN and self[opening - 2].text == ".":
            return getattr(pd.Series(), self[opening - 1].text, UNKNOWN)
        return function

    def is_variable(self, at: int) -> bool:
        """Whether a word is read as a variable here, and is not being given a value."""
        is_word = self[at].text.isidentifier() and self[at - 1].text not in (".", "def", "for")
        return is_word and self[at + 1].text != "=" and not self.is_def(self[at])

    def may_be_text(self, word: str) -> bool:
        return word not in self.inputs and (word in self.labels or word not in self.known)

    def is_new_label(self, token: Token) -> bool:
        """Whether this code makes a column of that name."""
        return f"[{token.text}] =" in self.source

    def is_def(self, token: Token) -> bool:
        return self.lines[token.line].lstrip().startswith("def ")

    @cached_property
    def inputs(self) -> list[str]:
        """The names in the brackets of its `def` lines."""
        return [name for listed in inputs_of_each_def(self.source) for name in listed]

    @cached_property
    def made(self) -> list[str]:
        """The names to which this code gives values."""
        stored = re.findall(r"(?m)^\s*(?:def |for )?(\w+)(?: *=(?!=)| in |\(.*:$)", self.source)
        return list(dict.fromkeys([*self.inputs, *stored]))

    @cached_property
    def unused(self) -> set[str]:
        counts = Counter(token.text for token in self.tokens)
        counts.update(set(re.findall(r"\w+", self.test)) - set(self.inputs))
        return {name for name in self.made if counts[name] == 1}

    @cached_property
    def known(self) -> list[str]:
        """The student's names and the notebook's: this code's own, then the newest."""
        theirs = [name for name in reversed(self.names) if not name.startswith("_")]
        others = {*SHELL_NAMES, "check", "hint"}
        return [name for name in dict.fromkeys([*self.made, *theirs]) if name not in others]

    @cached_property
    def labels(self) -> list[str]:
        """The rows and columns, where they are text, of the tables in use, then of the others."""
        words = {token.text for token in self.tokens}
        values = [self.names.get(name) for name in sorted(self.known, key=lambda n: n not in words)]
        tables = [each for each in values if isinstance(each, pd.Series | pd.DataFrame)]
        keys = [key for each in values if isinstance(each, dict) for key in list(each)[:70]]
        labels = [label for table in tables for axis in table.axes[::-1] for label in axis[:70]]
        return list(dict.fromkeys(label for label in labels + keys if isinstance(label, str)))[:300]
