"""`check` and `hint`, as a lesson's reader calls them."""

import re
from collections import Counter
from importlib import import_module
from pathlib import Path
from typing import Any

import numpy as np
from IPython.core.getipython import get_ipython

from demolib.practice.advice.trial import marking
from demolib.practice.answers import NotTried, WrongAnswer
from demolib.practice.boxes import say
from demolib.practice.exercises import Exercise
from demolib.practice.progress import CONTENTS, remember
from demolib.practice.session import current_session

_NOT_GIVEN = object()


def _echo(answer: Any) -> str:
    """Storing a number shows nothing, so the reader may not have seen their own."""
    if isinstance(answer, float | np.floating | np.integer) and np.isfinite(answer):
        number = float(answer)
        return (
            f"You gave {number:,.0f}. "
            if 1e4 <= abs(number) < 1e15
            else f"You gave {number:,.5g}. "
        )
    return ""


class Practice:
    """The exercises of `package`, whose module lesson_02 holds EXERCISES "2.1", "2.2" and so on."""

    def __init__(self, package: str) -> None:
        self._package = package
        self._folder = Path.cwd()
        self._hints_given: Counter[str] = Counter()

    def _find(self, label: Any, example: str) -> Exercise | None:
        exercises: dict[str, Exercise] = {}
        if isinstance(label, str) and (match := re.fullmatch(r"(\d\d?)\.\w+", label)):
            name = f"{self._package}.lesson_{int(match[1]):02}"
            try:
                exercises = import_module(name).EXERCISES
            except Exception as error:
                if not (isinstance(error, ModuleNotFoundError) and error.name == name):
                    say("Cannot check", f"The file behind this check is damaged: {error}")
                    return None
            if label in exercises:
                return exercises[label]
        say(
            "No such exercise",
            f"Give the number first, in quotation marks, as in `{example}`. "
            + (f"This lesson has {', '.join(exercises)}." if exercises else ""),
        )
        return None

    def _remember(self, label: str, state: str) -> None:
        # The solutions call the same checks from another folder, and are not the reader's work.
        if get_ipython() is not None and (self._folder / CONTENTS).exists():
            remember(self._folder, label, state)

    def check(self, label: Any = None, answer: Any = _NOT_GIVEN, *extra: Any) -> None:
        """Say whether `answer` is right and, if it is not, which mistake it shows. Never raises."""
        if (exercise := self._find(label, 'check("2.1", answer)')) is None:
            return
        if answer is _NOT_GIVEN:
            mend = f'`check("{label}", answer)`'
            say("Not tried yet", f"Give the check the name of your answer too, as in {mend}.")
            return
        given = (answer, *extra) if extra else answer
        if marking.is_on_trial:
            exercise.mark(given)
            return
        help_me = f'For a hint, run `hint("{label}")` in a new cell.'
        try:
            say("Right", exercise.mark(given))
            self._remember(label, "right")
        except WrongAnswer as error:
            session = current_session()
            mend = session.mend(error) if session else ""
            if isinstance(error, NotTried) and not mend:
                say("Not tried yet", f"{error} {help_me}")
                return
            # The label is named, since a copied line may check against another exercise.
            opening = f"This checks exercise {label}. {_echo(answer)}"
            say("Not yet", opening + (mend or f"{error}\n{help_me}"), error.full_message())
            self._remember(label, "tried")
        except Exception as error:
            say("Not yet", f"That answer could not be read ({type(error).__name__}). {help_me}")

    def hint(self, label: Any = None) -> None:
        """Give the next hint. After the last, the hints start again."""
        if (exercise := self._find(label, 'hint("2.1")')) is None:
            return
        count = len(exercise.hints)
        turn = self._hints_given[label] % count
        self._hints_given[label] += 1
        more = "Run this again for another." if turn + 1 < count else "That is the last hint."
        say(f"Hint {turn + 1} of {count}", f"{exercise.hints[turn]} {more}")
