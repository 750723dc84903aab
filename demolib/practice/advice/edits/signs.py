"""Signs, digits and quotation marks that were mistyped."""

import difflib
import re

from demolib.practice.advice.mends import MENDS
from demolib.practice.advice.slip import typed
from demolib.practice.advice.syntax import made
from demolib.practice.advice.work import Edit, Edits, Work, form_of

_POWER = "Python writes a power with two stars, `**`."
_RANGE = "A range of rows takes a colon."
_SIGNS = (
    ("^", "**", _POWER),
    ("**", "*", "Two stars make a power. To multiply, write one."),
    ("//", "/", "`//` throws the decimals away. Divide with one `/`."),
    ("%", "", "Python has no per cent sign, and here you need none. Delete it."),
    ("%", " / 100", "Python has no per cent sign: divide by 100."),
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


def other_signs(work: Work) -> Edits:
    for found in re.finditer(r"(?<=\[)(\d+) ?- ?\d+(?=[],])", work.source):
        yield Edit(*found.span(), found[1], "An age group is labelled by its first age alone.")
    for at, token in work.places:
        yield from (work.swap(at, at, new, why) for old, new, why in _SIGNS if token.text == old)


def operations(work: Work) -> Edits:
    for at, token in work.places:
        if token.text in ("+", "-", "*", "/") and work.follows_value(at):
            before = work.text(work.value_start(at - 1), at - 1)
            why = f"Look at the `{token.text}` after `{before}`: another sign belongs there."
            yield from (work.swap(at, at, sign, why) for sign in "+-*/")


def stars(work: Work) -> Edits:
    for at, token in work.places:
        if token.text == "*":
            yield work.swap(at, at, "**", _POWER)
            yield work.swap(at, at, "@", "`*` goes cell by cell. A matrix is applied with `@`.")


def commas(work: Work) -> Edits:
    for found in re.finditer(r"[(,] ?\d+(-)\d+(?= ?[,)])", work.source):
        yield Edit(*found.span(1), ", ", "`-` subtracts. Give the two ends, with a comma between.")
    for found in re.finditer(r"[\d\"]\]( +)\[", work.source):
        yield Edit(*found.span(1), ", ", "A comma is missing between the two lists.")
    for found in re.finditer(r'([\w.]+)\[\[?("[^"]+"), ("[^"]+")\]\]?(?= ?[,)])', work.source):
        apart = f"{found[1]}[{found[2]}], {found[1]}[{found[3]}]"
        yield Edit(*found.span(), apart, "The function takes the two columns as two inputs.")


def separators(work: Work) -> Edits:
    for found in re.finditer(r"(?<![\w.])\d{1,3}(?:[,. ]\d{3})+(?!\d)", work.source):
        why = f"Python does not read `{found[0]}` as one whole number. Write its digits alone."
        yield Edit(*found.span(), re.sub(r"\D", "", found[0]), why)
    for found in re.finditer(r"(?<![\w.])(0,\d+|\d+,(?!\d{3}\b)\d+)(?![\w.])", work.source):
        yield Edit(*found.span(), found[0].replace(",", "."), "A decimal takes a point.")


def stray_signs(work: Work) -> Edits:
    for found in re.finditer(r"(?m)^ *\w+ *(<-)", work.source):
        yield Edit(*found.span(1), "=", "Python stores a value with `=`.")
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
            yield work.swap(at, at, new, f"As a fraction, {old}% is `{new}`.")
        elif old not in (*printed, "100", "1000") and len(old) > 2:
            for new in printed:
                is_near = difflib.SequenceMatcher(None, old, new).ratio() >= 0.75
                if is_near or sorted(old) == sorted(new) or old.strip("0.") == new.strip("0."):
                    why = f"You typed `{token.text}` where the text has {printed[new]}."
                    yield work.swap(at, at, new, why)


def quotation_marks(work: Work) -> Edits:
    for at, token in work.places:
        inside = token.text[1:-1]
        if token.is_text and inside in work.known:
            why = f"To use the variable, write `{inside}` without quotation marks."
            yield work.swap(at, at, inside, why)
        elif (
            token.is_text and re.search(r"^\d|[*/+]|\w\(", inside) and not work.is_new_label(token)
        ):
            yield work.swap(at, at, inside, "Quotation marks make this text. Leave them out.")
        elif token.is_text and ":" in inside and work[at - 1].text == "[":
            ends = ":".join(end.strip() and typed(end.strip()) for end in inside.split(":"))
            yield work.swap(at, at, ends, "The colon goes outside the quotation marks.")
        elif token.is_text and "," in inside and work[at - 1].text in "[(,":
            apart = ", ".join(typed(part.strip()) for part in inside.split(","))
            yield work.swap(at, at, apart, "Each needs its own pair of quotation marks.")
        elif token.is_number and token.text in work.labels:
            why = f"The label `{typed(token.text)}` is text, so it needs quotation marks."
            yield work.swap(at, at, typed(token.text), why)
        elif work.is_variable(at) and token.is_name and work.may_be_text(token.text):
            why = f'Here you need the text `"{token.text}"`, with its quotation marks.'
            yield work.swap(at, at, f'"{token.text}"', why)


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
            yield work.swap(at, at, token.text + sign + " " * is_tight, why)
        if token.begins_value and not work.follows_value(at):
            yield work.swap(at, at, f"({token.text}", "A `(` is missing.")


def indentation(work: Work) -> Edits:
    if not re.search(r"(?m)^\s*(for|while|if) ", work.source):
        return
    for found in re.finditer(r"(?m)^( *)(?!check\()(\w.*)", work.source):
        line = f"`{found[2][:60]}`"
        why = f"The line {line} belongs in the block above it. Put four more spaces before it."
        yield Edit(*found.span(1), found[1] + "    ", why)
        why = f"The line {line} belongs after the block above it. Take four spaces off its start."
        yield Edit(*found.span(1), found[1][4:], why)


def unreadable(work: Work) -> Edits:
    """The mends of the rules for a line that Python cannot read, each of which has its advice."""
    start = work.source.find(work.failed)
    for mend in MENDS if work.failed and start >= 0 and not form_of(work.source) else ():
        line, advice = made(mend, work.failed)
        if advice:
            yield Edit(start, start + len(work.failed), line, advice)


def foreign_signs(work: Work) -> Edits:
    """On a line that Python cannot read: a word or a sign from another language or keyboard."""
    for at, token in work.places if not form_of(work.source) else ():
        if not work.has_failed(token) or token.is_number or token.text in (*work.known, *"()[]"):
            continue
        for sign in "*/:.,@" if work[at + 1].line == token.line else "":
            why = f"Python cannot read `{token.text}` here. Write `{sign}` in its place."
            yield work.swap(at, at, sign, why)
        if work[at - 1].line != token.line and work[at + 2].text == "=":
            why = f"Python needs no `{token.text}`: the name and `=` are enough."
            yield Edit(token.start, work[at + 1].start, "", why)
        if token.text in ("//", "*", "%", "'", "-"):
            yield work.swap(at, at, "#", "A note begins with `#`.")


def notes(work: Work) -> Edits:
    for found in re.finditer(r"(?m)^ *([A-Za-z][\w',]*(?: [\w',-]+){2,}[.?!:]?)$", work.source):
        yield Edit(
            *found.span(1), f"# {found[1]}", "Put `#` before a note, so that Python skips it."
        )
