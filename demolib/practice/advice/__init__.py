"""Plain advice on an error, from tables of rules.

A rule takes a Slip and gives a sentence or two, with code between backticks, or "" if the slip is
not its kind. The first rule that speaks is heard. Wrong advice is worse than none, so a rule that
is unsure stays silent, checks that its mend would work, or gives both readings.
"""

import contextlib
import re
from collections.abc import Sequence

from demolib.practice.advice import labels, mending, names, quiet, syntax, values
from demolib.practice.advice.slip import Slip
from demolib.practice.advice.trial import marking


def _refusal(slip: Slip) -> str:
    """The library sees only values, so a slip in the call itself is looked for first."""
    message = values.own_message(slip)
    return message and (mending.mend_that_runs(slip) or message)


_RULES = (
    syntax.advise,
    quiet.behind_error,
    _refusal,
    names.advise,
    labels.advise,
    *values.RULES,
    mending.mend_that_runs,
    values.wrong_inputs,
    values.by_kind,
)


def _for_its_place(advice: str, slip: Slip) -> str:
    """Double quotation marks would end the formatted text in which the slip stands."""
    is_inside = re.search(
        rf'f"[^"]*{{[^"}}]*{re.escape(getattr(slip.error, "name", "") or "")}', slip.line
    )
    return advice.replace('"', "'") if is_inside and isinstance(slip.error, NameError) else advice


def advice_for(error: BaseException, cells_above: Sequence[str] = ()) -> str:
    """What to type to mend `error`, or "" if that is not clear. Never raises.

    `error` must still have its traceback. `cells_above` is the code of the notebook's earlier
    cells, if known, so that the advice can say which of them to run.

    >>> advice_for(ZeroDivisionError("division by zero"))[:35]
    'This divides by zero. Show the valu'
    """
    if marking.is_on_trial:
        return ""
    # The rules look at the student's own objects, which may fail in any way.
    with contextlib.suppress(Exception):
        slip = Slip(error, cells_above)
        for rule in _RULES:
            with contextlib.suppress(Exception):
                if (advice := rule(slip)) and not mending.is_refuted(advice, slip):
                    return _for_its_place(advice, slip)
    return ""
