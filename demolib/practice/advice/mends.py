"""What beginners type that Python cannot read, and what they meant. The likelier comes first."""

from typing import NamedTuple

from demolib.practice.advice.quiet import RUNS_ON


class Mend(NamedTuple):
    """Put `new` for `pattern`. In the advice, {old} and {new} are the text before and after."""

    pattern: str
    new: str
    advice: str


_KEYWORD = r"(?:and|or|not|in|is|if|else|elif|for|while|return|def|import|from|as|lambda|with)\b"
_WORD = rf"\b(?!{_KEYWORD})[A-Za-z_]\w*"
_NUMBER = r"(?<![\w.])\d[\d_]*(?:\.\d+)?"
_STORE = r"^(\s*\w+\s*=\s*)"
_UNITS = r"(?:people|persons|years?|km2?|km²|births|deaths|children|days|litres|ha|per\b[\w ,]*)"
_ONE_EQUALS = r"(?<![=!<>])=(?!=)"
_DOTS = "Delete the three dots: your answer takes their place."
_NO_GAPS = "Write a number with no spaces or commas in it, as in `1217000` or `1_217_000`."
_TIMES = "To multiply, write the `*` that a formula leaves out: `{new}`."
SIDE_BY_SIDE = _TIMES + " If they are two inputs of a function, put a comma between them."
JOINED = "A name cannot hold a space or a hyphen. Write `{new}`."

MENDS = (
    Mend(
        "[“”„]|«\\s?|\\s?»",
        '"',
        'Those are curly quotation marks. Type straight ones, `"`, in their place.',
    ),
    Mend("[‘’`´]", '"', 'Type straight quotation marks, `"`, round the text.'),
    Mend(rf"{_STORE}([a-fA-F])[.)](?: .*)?$", r'\1"\2"', "Store the letter alone: `{new}`."),
    Mend("[−–—‐‑]", "-", "`{old}` is a printer's dash. Type the keyboard's minus sign, `-`."),
    Mend(r"(?<=\d)·(?=\d)", ".", "Type a full stop for a decimal point, or `*` to multiply."),
    Mend("[×·⋅∗]", "*", "Python multiplies with `*`. Type that in place of `{old}`."),
    Mend(r"÷|\\(?=\s*[\w(])", "/", "Python divides with `/`. Type that in place of `{old}`."),
    Mend(r"(?<!km)[⁰¹²³⁴-⁹]+", "**2", "Python writes a power with `**`, as in `x ** 2`."),
    Mend("√", "2*", "Write a square root as a power of a half, as in `(a / b) ** 0.5`."),
    Mend("≥|=>", ">=", "Write `>=` for 'at least'."),
    Mend("≤|=<", "<=", "Write `<=` for 'at most'."),
    Mend("≠|<>", "!=", "Write `!=` for 'is not equal to'."),
    Mend("…", "", _DOTS),
    Mend(r"(?<![\w.])\d{1,3}([ \xa0\u202f\u2009',]\d{3})+(?!\d)", "1", _NO_GAPS),
    Mend(r"(\d\.\d+)\.(?= \d)", r"\1,", "Put a comma, not a full stop, between two numbers."),
    Mend(r"(?<![\w.])\d{1,3}(\.\d{3}){2,}", "1", "A point marks decimals only. " + _NO_GAPS),
    Mend("[\xa0\u200b\u202f\ufeff]", " ", "An invisible character was pasted in. Retype the line."),
    Mend(
        r"\b(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?/\d\d?/\d{4})\b",
        "1",
        'Write a date in quotation marks, with the year first, as in `"2022-08-31"`.',
    ),
    Mend(
        r"(?<==)-?\d+,\d\d?(?=[,)])|(?<![\w.])\d+,0\d*",
        "1",
        "Write decimals with a point, not a comma, as in `2.05`.",
    ),
    Mend(r"(?<![\w.,])0+(\d+)", r"\1", "A whole number cannot begin with 0: write `{new}`."),
    Mend(
        rf"^(\s*)\w*[%$]\w*(?=\s*{_ONE_EQUALS})",
        r"\1x",
        "A name holds only letters, digits and `_`. Write it in words, as in `per_cent`.",
    ),
    Mend(
        rf"({_NUMBER}|\)|\w(?=\s*%))\s*(%|per ?cent\b)(?!\s*[\w(])",
        r"\1",
        "Python has no per cent sign. In a calculation write a fraction, such as `0.16` or "
        "`16 / 100` for 16%. An answer in per cent is then 100 times the fraction, with no sign.",
    ),
    Mend(
        r"(?<=[\w)\]] )(divided by|over|per(?! cent| 1| year))(?= [\w(])",
        "/",
        "To divide, write `/` for `{old}`.",
    ),
    Mend(
        r"(?<=[\w)\]] )(times|multiplied by|of)(?= [\w(])",
        "*",
        "To multiply, write `*` for `{old}`.",
    ),
    Mend(
        r"(?<=[\w)\]] )(plus|minus|less)(?= [\w(])", "+", "Write the sign, `+` or `-`, for `{old}`."
    ),
    Mend(
        rf"{_NUMBER}\s*% ?(of|[xX])\b",
        "1 *",
        "Write a fraction, and multiply with `*`: 16% of the total is `0.16 * total`.",
    ),
    Mend(
        rf"({_NUMBER}|\))\s*(million|billion|thousand|mn|bn)\b",
        r"\1",
        "Python cannot read words in a number. Write it with all its zeros, as in `1_000_000`. If "
        "the word is only the unit in which the answer is asked for, leave it out.",
    ),
    Mend(
        rf"({_NUMBER}|\))\s*([mMkK])\b",
        r"\1 * \2",
        "If the letter is a formula's symbol, write `{new}`, with your own name for it. If it "
        "means thousands or millions, leave it out and write the number in full (`2_500_000`), "
        "unless the question asks for that unit.",
    ),
    Mend(
        r"(?<=[\w)\]] )per (1[0,_]+)(?: \w+)?",
        "",
        "Python cannot read `{old}`. If it is the unit of your answer, leave it out. If it turns a "
        "rate into a fraction, divide by that number with `/`.",
    ),
    Mend(
        rf"({_NUMBER}|\))(\s*{_UNITS}|\s*‰|(?<=\d) +{_WORD}(?=$))\s*(?=$|[-+*/),])",
        r"\1",
        "Write the number alone, without its unit. If that word is a variable to multiply by, put "
        "`*` before it.",
    ),
    Mend(r"(US|Z)?[$£€]\s*(?=\d)", "", "Write the number alone, without `{old}`."),
    Mend(
        r"\$?\b[A-Z]{1,2}\$?\d+:\$?[A-Z]{1,2}\$?\d+\b|\$[A-Z]\$?\d+|\b[A-Z]\$\d+",
        "x",
        "Python has no cell addresses such as `{old}`. Use a name, or a column such as "
        '`table["population"]`; add one up with `.sum()`.',
    ),
    Mend(
        r"(?<=[\w)\]])\s+[xX]\s+(?=[\w(])|(?<=[\d)])[xX](?=[\d(])",
        " * ",
        "Multiply with `*`, not `x`.",
    ),
    Mend(r"\*\s+\*|\*{3}", "**", "A power is two stars with no space between them: `**`."),
    Mend(r"=\s+=|===", "=", "Store a value with one `=`: a formula needs no second `=` before it."),
    Mend(r"^(\s*)=\s*", r"\1x = ", "Put a name before the `=`, as in `total = a + b`."),
    Mend(r"^(\s*return)\s*[=:]", r"\1 ", "Write no `=` or `:` after `return`, only the result."),
    Mend(
        r"(?<![\w.])(\d[\d.O]*O[\dO]*|O\.\d+)\b",
        "1",
        "`{old}` has the letter O in it. Type the digit 0.",
    ),
    Mend(
        r"\.{3}(?=\s*[\w(\"\[.])|(?<=[\w)\]\"])\s*\.{3}|(?<==)\s*\.\.(?!\.)|(?<==)\s*\.{3}\s*=",
        " ",
        _DOTS,
    ),
    Mend(
        r"(?<=\[)(\w+)(?: (?:to|TO) |\s*(?:\.\.|;)\s*)(\w+)",
        r"\1:\2",
        "Write a range of rows with a colon: `.loc[{new}]`.",
    ),
    Mend(r";(?=.*[)\]])", ",", "Separate the items in brackets with commas, not semicolons."),
    Mend(r"(?<=[\w)\]])\.(?=[\[(])", "", "Leave out the point before the bracket."),
    Mend(r"(?<=[\w)\]])\.\s*$", "", "Delete the full stop at the end of the line."),
    Mend(r"^(\s*)(Def|DEF|function|define) ", r"\1def ", "Begin a function with `def`."),
    Mend(
        r"\b(AND|OR)\b(?!\()",
        "and",
        "Write `and` and `or` in small letters; for columns, `&` and `|`.",
    ),
    Mend(r"^(\s*)else\s*if\b", r"\1elif", "Write `elif` for 'else if'."),
    Mend(r"^(\s*(?:el)?if\b.*?)\s+then:?\s*$", r"\1:", "Write a colon, `:`, in place of `then`."),
    Mend(
        r"^(\s*(?:def|for|if|elif|else|while)\b[^:]*?)\s*;?\s*$",
        r"\1:",
        "End this line with a colon, `:`.",
    ),
    Mend(
        r"^(\s*def \w+)\s*:", r"\1():", "Put the function's inputs in brackets: `def name(a, b):`."
    ),
    Mend(
        rf"^(\s*(?:el)?if\b.*?|.*\[.*?[\w\]])\s*{_ONE_EQUALS}(?=.*[:\]])",
        r"\1 ==",
        "To compare two values write `==`. One `=` stores a value.",
    ),
    Mend(
        r"(?<=^check\()(\d+\.[a-z])",
        r'"\1"',
        "The exercise's number needs quotation marks: `{new}`.",
    ),
    Mend(r"^(\s*print) +([^(].*)", r"\1(\2)", "Put what you want to print in brackets: `{new}`."),
    Mend(r"^(\s*(?:check|hint)) +([^(=].*)", r"\1(\2)", "This needs brackets: `{new}`."),
    Mend(r"(?i)^(gen|generate|compute|let|set|var) +(?=\w+ *=)", "", "Leave out `{old}`."),
    Mend(
        rf"^(\s*(?:def )?){_WORD}(?:[ -]\w+)+\s*(?=\(.*:|{_ONE_EQUALS})",
        r"\1x ",
        "A name cannot hold a space or a hyphen. Join its words with `_`, here and wherever you "
        "use it.",
    ),
    Mend(
        rf"^(\s*)\d+_?[A-Za-z]\w*(?=\s*{_ONE_EQUALS})",
        r"\1x",
        "A name cannot begin with a digit. Put the digits last, as in `population_2022`.",
    ),
    Mend(
        r"\b(lambda|class|in|from|yield|global|pass|is|as|del|with)(?=\s*(?:[-+*/=,)]|$))",
        "x",
        "`{old}` is one of Python's own words, so it cannot be a name. Write the name that your "
        "value has, or give it another, such as `{old}_value`.",
    ),
    Mend(
        r"(?<![\w.])(\d[\d_]*)\.(?!round)(?=[a-df-z]\w+\()",
        "x.",
        "A point and its word cannot follow a number. Put brackets round the whole calculation "
        "before the point, as in `(a / 1000).plot()`.",
    ),
    Mend(
        r"(?<![\w.])(\d+)\.round\((\d*)\)",
        r"\1",
        "To round a number, put the whole calculation inside `round`, as in `round(a / b, 2)`.",
    ),
    Mend(r"(?<=\.loc)\(([^()]*)\)", r"[\1]", "`.loc` takes square brackets: `.loc{new}`."),
    Mend(r"^(\s*\w+)\((\"_*\")\)(?= *=)", r"\1[\2]", "A column takes square brackets: `{new}`."),
    Mend(
        rf"^(?!\s*return\b)(\s*[^=]*[-+*/)\d\"]\s*|[^=]*[-+*/][^=]*){_ONE_EQUALS}\s*({_WORD})?\s*$",
        r"\1",
        "The name goes on the left of `=` and the calculation on the right, as in "
        "`total = a + b`. To see a result, type the calculation with no `=`.",
    ),
    Mend(
        rf"{_STORE}([^=]*[-+*/][^=]*)=\s*[\d.]*\s*$",
        r"\1\2",
        "Delete the second `=` and what follows it: Python works out the result itself.",
    ),
    Mend(
        r"(?<=[\w\]])\.(\d+)\b(?<!\d\.\d)(?!\s*=)",
        r"[\1]",
        "A label that is a number goes in square brackets: `.loc[60]` for a row, `[2022]` for a "
        "column.",
    ),
    Mend(
        r"(?<=\[)(\d+)\+(?=\s*[\],])",
        r"\1",
        "An age group is labelled by its first age, with no `+`. Write `.loc[{new}]` for that "
        "row, or `.loc[{new}:]` for all rows from it on.",
    ),
    Mend(
        r"(?<=[\])])(sum|mean|min|max|round|loc|idxm..)\b",
        r".\1",
        "Put a point before it: `{new}`.",
    ),
    Mend(
        rf"(?!f\")({_WORD})\.?\{{?(\"_*\")\}}?",
        r"\1[\2]",
        "Pick a column with square brackets: `{new}`.",
    ),
    Mend(r"\|([^|]+)\|", r"abs(\1)", "For the size without the sign, write `{new}`."),
    Mend(r"[Σ∑]\s*(\w+)", r"\1.sum()", "To add up a column, write `{new}`."),
    Mend(
        r"\b\d+[qLmpd]\d+\b",
        "x",
        'Python does not know the notation `{old}`. Pick it from the table: `table.loc[0, "qx"]`.',
    ),
    Mend(
        r"(?<=[{,])( *(?:\d+|\"_*\")) *=(?!=)(?=[^{]*\})",
        r"\1:",
        "Inside curly brackets, a colon joins each label to its value: write `{new}` for `{old}`.",
    ),
    Mend(
        r"(?:^(?=.*,$)|(?<=[(,]))( *[a-z_]+) *:(?=.*[),])",
        r"\1=",
        "Give an input by name with `=`: `{new}`.",
    ),
    Mend(
        r"^(\s*)(\w+\(.*\):)$",
        r"\1def \2",
        "To make a function, begin with `def`. To use one, leave out the colon.",
    ),
    Mend(
        r"(?<=\[)\s*[<>]=?\s*\w+",
        "1",
        "Say what to compare, as in `column[column > 100]`. For a range of rows use a colon: "
        "`.loc[65:]` from 65 on, or `.loc[:10]` up to and including 10.",
    ),
    Mend(
        r"([\w.]*\([^()]*\)|\))\s*(\w+)",
        r"\1 * \2",
        _TIMES + " If it is a power, write `**` there.",
    ),
    Mend(
        r"\.(sum|mean|min|max)\((\d+:\d*)\)",
        r".loc[\2].\1()",
        "Pick the rows first: `{new}`.",
    ),
    Mend(r"^(\w+_\w+) +(?=[\d(])", r"\1 = ", "Put `=` between the name and its value."),
    Mend(r"(\.\w+)\[\s*\]", r"\1()", "Use round brackets here: `{new}`."),
    Mend(r"\b(dl|np|pd) +(\w+)(?=\()", r"\1.\2", "Join the two with a point: `{new}`."),
    Mend(r"(?<=\.)(\w+) +(\w+)(?=\()", r"\1_\2", JOINED),
    Mend(
        r"(?<=[(,])( *[a-z]\w*) +(\w+)(?= *=)",
        r"\1_\2",
        "If `{old}` is one name, write `{new}`. If it is two inputs, put a comma between them.",
    ),
    Mend(r"(?<=[\w)\]\"])$", ",", "Put a comma at the end of this line, before the next item."),
    Mend(
        r"\b((?:np|math|dl)\.\w+|sqrt|ln|log|exp|round|sum) +([\w.]+)",
        r"\1(\2)",
        "A function needs brackets round its input: `{new}`.",
    ),
    Mend(
        r"^(\s*return )[^=(]+=(?!=)",
        r"\1",
        "`return` takes no `=`. Write only the result after it. To store a value first, do that on "
        "a line of its own above.",
    ),
    Mend(
        r"^(\s*def \w+\().*(?:(?<![\w=.])\d|\"|[-+/]).*\)",
        r"\1)",
        "A `def` line lists the names of the inputs, not their values. Keep it as it was given; "
        "values go in when you call the function.",
    ),
    Mend(
        rf"({_NUMBER})(?![eE][-+]?\d)([A-Za-z]\w*)",
        r"\1 * \2",
        _TIMES + " If `{old}` is one thing, use your name for it: none begins with a digit.",
    ),
    Mend(
        rf"{_STORE}([A-Z][a-z]+(?: [A-Za-z]+)+)\s*$",
        r'\1"\2"',
        "Text needs quotation marks round it: `{new}`.",
    ),
    Mend(
        r"(?<=[\[(])([A-Za-z]+(?: \w+)+)(?=[\],])|(?<=\()([A-Z][a-z]+(?: [A-Za-z]+)+)(?=\))",
        r'"\1\2"',
        "Text, such as a label, needs quotation marks round it: `{new}`.",
    ),
    Mend(
        rf"(\"_*\"|{_NUMBER}) +(?={_WORD}|[\d\"])(?=.*[)\]])",
        r"\1, ",
        "Something is missing after `{old}`: a comma between items, or an operator such as `*`.",
    ),
    Mend(r"^\s*[*/]+(?!/)\s*(?=[\w(])(?<!//)(?<!// )", "", RUNS_ON),
    Mend(
        r"(^\s*|=\s*)\.([a-z]\w*)",
        r"\1x.\2",
        "A point and its word go straight after a column's name, on the same line, as in "
        "`column.max()`.",
    ),
    Mend(r",\s*,", ",", "There are two commas in a row. Delete one."),
    Mend(
        r"(?<=[\w)\]])\s*:\s*(?=[\d(])(?!.*\])",
        " / ",
        "If this colon means divide, write `/`. If it means a range of rows, it needs square "
        "brackets, as in `.loc[15:45]`.",
    ),
    Mend(r"=(?=\s*[,)])", "=1", 'Put a value after the `=`. For no text at all, write `""`.'),
    Mend(r"(?<=[(,])( *[a-z]+)-([a-z]+)(?= *=)", r"\1_\2", JOINED),
    Mend(r"=\s*$", "= 1", "Put a value or a calculation after the `=`, on the same line."),
    Mend(
        r"(\*\*|[-+*/])\s*$",
        "",
        "The line ends with `{old}`. Finish the calculation on this line, or put brackets round "
        "all of it so that it can run over several.",
    ),
    Mend(
        r"(?<=[\w)\]] )([-+*/]) ?[*/](?<!\*\*)(?<!//)(?= ?[\w(])",
        r"\1",
        "`{old}` is two operators in a row. Delete one, or put the missing value between them.",
    ),
    Mend(
        r"^\s*(//.*|[A-Z][a-z']*(?: [\w',-]+){3,}[.?!:]?)\s*$",
        "pass",
        "Python is reading these words as code. Put `#` before a note, or make the cell a text "
        "cell: choose Markdown in the toolbar's menu that says Code.",
    ),
    Mend(
        rf"{_WORD} +(?!{_KEYWORD})\w+(?: +(?!{_KEYWORD})\w+)*",
        "x",
        "`{old}` has a gap that Python cannot read. If it is one name, join it with `_`; if it is "
        "text, put it in quotation marks; if it is a note, put `#` before it; otherwise put in the "
        "missing operator or comma.",
    ),
)
