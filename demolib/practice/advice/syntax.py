"""Lines that Python cannot read.

Most rules here propose a mend, and are believed only if Python can read the line once it is made.
"""

import ast
import re
import warnings
from collections.abc import Iterator

from demolib.practice.advice.mends import JOINED, MENDS, SIDE_BY_SIDE, Mend
from demolib.practice.advice.quiet import RUNS_ON
from demolib.practice.advice.slip import Slip, code_only, nearest, parameters

# What Python's own message settles. In the advice, {0} and so on are the pattern's groups.
MESSAGES = {
    r"'return' outside function": "`return` must be inside the function: put four spaces before "
    "it, like the lines above. Outside a function, leave `return` out.",
    r"expected an indented block": "The lines under a line that ends in `:` must be indented. Put "
    "four spaces before each.",
    r"unexpected indent": "This line and the one above do not line up. Give the lines of a block "
    "the same spaces: none outside a function or loop, and four inside one.",
    r"unindent does not match|inconsistent use of tabs": "The lines of a block must line up "
    "exactly. Begin each line inside a function or loop with the same four spaces.",
    r"'(.)' was never closed": "A `{0}` on this line is never closed. Add its closing bracket.",
    r"closing parenthesis '(.)' does not match opening parenthesis '(.)'": "A `{1}` is closed by "
    "`{0}`. Brackets go in pairs, `( )`, `[ ]` and `{{ }}`: add the one that is missing, or "
    "change one.",
    r"can't use starred expression": RUNS_ON,
    r"f-string: unmatched": "Inside the `{{ }}` of text in double quotation marks, use single "
    "ones: `'Harare'`.",
    r"f-string: (expecting|single) '.'": "In text that begins with `f`, each opening curly bracket "
    "needs a closing one.",
    r"keyword argument repeated: (\w+)": "`{0}=` is given twice. Delete one.",
}
# Python's guesses, which stand only when no mend works.
GUESSES = {
    r"positional argument follows keyword": "A value with no name follows an input with one. If "
    "it is more of that input, list them in square brackets. If not, give it its name and `=`.",
    r"unmatched '(.)'": "There is a `{0}` with no opening bracket. Delete it, or add its partner.",
    r"unterminated .*string": "A quotation mark has no partner. Text needs the same mark at both "
    'ends, as in `"Harare"`. If it holds an apostrophe, use double marks: `"Zambia\'s"`. '
    "And keep it on one line.",
    r"forgot a comma": "Two values stand side by side. Put a comma between items, or an operator "
    "such as `*` between the parts of a calculation.",
    r"cannot assign to": "Only a name can stand on the left of `=`, as in `total = a + b`. A name "
    "has only letters, digits and `_`, and no quotation marks.",
    r"invalid character '(.)'": "Python cannot read `{0}`. Type what it means with plain keys.",
    r"unicodeescape": 'Write a path with forward slashes, as in `"C:/Users/me/file.csv"`.',
}


def _reads_past(lines: list[str], number: int) -> bool:
    """Whether Python can now read as far as the end of this line."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            ast.parse("\n".join(lines))
    except SyntaxError as error:
        return (error.lineno or 0) > number or "expected an indented block" in error.msg
    return True


def made(mend: Mend, line: str) -> tuple[str, str]:
    """The line with the mend made wherever it fits, and the advice for the first place."""
    advice = ""
    for found in reversed(list(re.finditer(mend.pattern, code_only(line).rstrip()))):
        old, new = line[found.start() : found.end()], _expanded(found, mend.new, line)
        if new != old:
            line = line[: found.start()] + new + line[found.end() :]
            advice = mend.advice.format(old=old.strip(), new=new.strip())
    return line, advice


def _expanded(found: re.Match[str], template: str, line: str) -> str:
    """Like `found.expand`, but from the line itself, whose quotations are not blanked out."""
    return re.sub(r"\\(\d)", lambda group: line[slice(*found.span(int(group[1])))], template)


def _own_mends(slip: Slip) -> Iterator[Mend]:
    """The mends that depend on the words of this line, and on the names that the student has."""
    first = re.findall(r"^\s*(\w*)", slip.line)[0]
    for word in nearest(first, ("return", "def", "import", "from", "for", "while", "if", "else")):
        yield Mend(rf"\b{first}\b(?!\s*=)", word, f"Write `{word}`, spelt so and in small letters.")
    for word in re.findall(r"\b[01]\w+", code_only(slip.line)):
        for name in nearest(word, [*slip.inputs, *slip.names], cutoff=1)[:1]:
            yield Mend(rf"\b{word}\b", name, "`{old}` begins with a digit. The name is `{new}`.")
    written, name = slip.split_name
    if name:
        yield Mend(rf"\b{written}\b", name, JOINED)
    for called in re.findall(r"\b(dl\.\w+)\(", code_only(slip.line)):
        if known := "|".join(parameters(slip.value(ast.parse(called, mode="eval").body))):
            pattern = rf"(?<=[(,]) *({known}) +(\d[\d.]*|\"_*\")(?= *[,)])"
            yield Mend(pattern, r"\1=\2", "Give an input by name with `=`: `{new}`.")
    if inputs := "|".join(slip.inputs):
        yield Mend(rf"\b({inputs}) +({inputs})\b(?![^(]*\):)", r"\1 * \2", SIDE_BY_SIDE)


def _by_mending(slip: Slip) -> str:
    """The advice of the fewest mends, up to three, that let Python read the line."""
    lines, number = slip.source.split("\n"), slip.number
    if not slip.source:
        lines, number = [slip.line.strip()], 1
    if len(slip.line) > 300 or len(lines) > 300 or _reads_past(lines, number):
        return ""

    def is_enough(line: str) -> bool:
        return _reads_past([*lines[: number - 1], line, *lines[number:]], number)

    mends = [*_own_mends(slip), *MENDS]
    tried: list[tuple[str, list[str]]] = [(lines[number - 1], [])]
    for _ in range(3):
        further = []
        for line, said in tried[:20]:
            for mend in mends:
                mended, advice = made(mend, line)
                if advice and is_enough(mended):
                    return " ".join(dict.fromkeys([*said, advice]))
                if advice and mend is not MENDS[-1]:  # The last is too vague to build on.
                    further.append((mended, [*said, advice]))
        tried = further
    return ""


def by_message(message: str, table: dict[str, str]) -> str:
    """The advice of the first pattern in `table` that the message fits."""
    for pattern, advice in table.items():
        if found := re.search(pattern, message):
            return advice.format(*found.groups())
    return ""


def advise(slip: Slip) -> str:
    if not isinstance(slip.error, SyntaxError):
        return ""
    if re.match(r"\s*return\b", slip.source):
        return "`return` must be in the same cell as its `def`. Move this line there, and run that."
    if "unexpected indent" in slip.message and slip.line.strip()[:1] in "+-*/":
        return RUNS_ON
    if re.search(r'f".*\{[^{}:]*[,.]\d[f%]\}', slip.line):
        return "Put a colon between the value and its format, as in `{rate:.1f}`."
    settled = by_message(slip.message, MESSAGES)
    return settled or _by_mending(slip) or by_message(slip.message, GUESSES)
