"""Watching a student's running notebook, to speak after an error, a quiet slip or a test."""

import contextlib
import os
import re
import sys
import textwrap
import time
import warnings
from pathlib import Path
from typing import Any

from IPython.core.getipython import get_ipython

from demolib.practice.advice import advice_for
from demolib.practice.advice.mending import mend_that_passes
from demolib.practice.advice.names import makes
from demolib.practice.advice.quiet import quiet_slip
from demolib.practice.advice.slip import Slip, code_only
from demolib.practice.advice.surroundings import Surroundings, surroundings
from demolib.practice.advice.work import Work
from demolib.practice.answers import NotTried, WrongAnswer
from demolib.practice.assignments import checked
from demolib.practice.boxes import say
from demolib.practice.frame import is_test_source

_UNREAD = "Python cannot read this line. Compare it with an example above, one sign at a time."
_UNSURE = (
    "The course cannot tell what is wrong here. The slip is on this line, or on one above that "
    "made a value that it uses. Show each of those values in a new cell, and see if it is what "
    "you expect."
)


def _short(text: str) -> str:
    return textwrap.shorten(text[:1000], 160, placeholder=" …")


class Session:
    """What has been run in one notebook since its kernel started."""

    def __init__(self, shell: Any) -> None:
        self.shell = shell
        self.folder = Path.cwd()
        self.last_run: dict[str, float] = {}  # The time at which each piece of code last ran.
        self.as_run: dict[str, str] = {}  # Each cell's code by its ID, which may not be saved yet.
        self.source, self.cell_id = "", ""
        self.wants_traceback = self.has_mend = False
        self.is_reviewing = False
        self._found: Surroundings | None = None
        self._failed = ""  # The last answer to stop with an error.
        # Python's guess at `2(a + b)` is wrong for our readers, and would stand above the advice.
        warnings.filterwarnings("ignore", ".*perhaps you missed a comma", SyntaxWarning)
        # Every kernel, in a browser too, sends every error through this one method.
        self._send_error = shell._showtraceback
        shell._showtraceback = self._on_error
        shell.events.register("pre_run_cell", self.before_cell)
        shell.events.register("post_run_cell", self._after_cell)

    def before_cell(self, info: Any) -> None:
        if not self.last_run:
            self.folder = Path.cwd()  # A browser's kernel may start before it is in the folder.
        self.source, self.cell_id = info.raw_cell or "", getattr(info, "cell_id", None) or ""
        self.last_run[self.source.strip()] = time.time()
        if self.cell_id:
            self.as_run[self.cell_id] = self.source
        self.wants_traceback = self.has_mend = False
        self._found = None
        checked.clear()

    def _after_cell(self, result: Any) -> None:
        if not is_test_source(self.source):
            self._failed = "" if result and result.success else self.source.strip()
        if result is None or not result.success or self.has_mend:
            return
        if "value" in checked:
            say("Passed", "Right for the example in this test. Marking may try other figures too.")
        elif "form" in checked and (advice := self._quiet_slip(self._answer_cell())):
            say("Look again", f"The form is accepted, but the value is likely wrong.\n{advice}")
        elif "form" in checked:
            say(
                "Form accepted",
                "This test checked only the form of your answer, not whether it is right. "
                "Marking checks its value.",
            )
        elif is_test_source(self.source):
            say("Passed", "This test found nothing wrong. Marking may use further tests.")
        elif advice := self._quiet_slip(self.source):
            say("Look again", advice)

    def _quiet_slip(self, source: str) -> str:
        number, advice = quiet_slip(source, self.shell.user_ns) or (1, "")
        line = _short(source.split("\n")[number - 1])
        return advice and f"Line {number}: `{line}`\n{advice}"

    @property
    def _place(self) -> Surroundings:
        # This reads every notebook in the folder, so it waits until something has gone wrong.
        self._found = self._found or surroundings(
            self.folder, self.cell_id, self.source, self.last_run
        )
        return self._found

    def _code_above(self) -> list[str]:
        return self._place.code_above(self.as_run, self.cell_id)

    def _is_meant_to_fail(self) -> bool:
        return is_test_source(self.source) or any(
            "raises-exception" in cell.tags for cell in self._place.on[:1]
        )

    def _answer_cell(self) -> str:
        """The code that made the answer: another cell's, if this one is only a check or a test."""
        if not (is_test_source(self.source) or self.source.lstrip().startswith("check(")):
            return self.source
        asked = set(re.findall(r"(?<![\w.])[a-z]\w*", self.source))
        asked = {name for name in asked - {"check"} if not makes(self.source, name)}
        for source in sorted(self.last_run, key=self.last_run.__getitem__, reverse=True):
            if not is_test_source(source) and any(makes(source, name) for name in asked):
                return source
        return ""

    def mend(self, error: BaseException) -> str:
        """The small change that makes the running cell's answer right, or "". Never raises."""
        if not (self.is_reviewing or isinstance(error, KeyboardInterrupt | MemoryError)):
            with contextlib.suppress(Exception):
                advice = self._mend(error, self._answer_cell())
                checked.clear()  # What the trials' tests looked at.
                self.has_mend = bool(advice)
                return advice
        return ""

    def _mend(self, error: BaseException, source: str) -> str:
        if not source:
            return ""
        if source != self.source and source == self._failed:
            return "The cell with your answer stopped at an error. Mend that, and run it again."
        if isinstance(error, NotTried) and "..." in code_only(source):
            return self._quiet_slip(source)
        test = self._place.test if source == self.source else self.source
        if not test and "check(" not in source:
            return ""
        cause = error.__cause__ if isinstance(error, WrongAnswer) else error
        missing = getattr(cause, "name", "") if isinstance(cause, NameError) else ""
        work = Work(
            source,
            dict(self.shell.user_ns),
            test,
            failed=Slip(cause).line if cause else "",
            question=self._place.question,
            not_run={missing for each in self._code_above() if missing and makes(each, missing)},
        )
        advice = mend_that_passes(work, str(error) if getattr(error, "is_known", False) else "")
        return advice or ("" if cause else self._quiet_slip(source))

    def _on_error(self, kind: type, error: BaseException, traceback: list[str]) -> None:
        if isinstance(error, WrongAnswer):
            self._on_failed_test(kind, error)
            return
        lines, advice = traceback, ""
        if not self.wants_traceback:
            with contextlib.suppress(Exception):
                lines, advice = self._explained(error)
        # A browser's kernel stops Run All at any error, whatever the cell's tags say.
        if sys.platform == "emscripten" and self._is_meant_to_fail():
            print("\n".join(lines), file=sys.stderr)
        else:
            self._send_error(kind, error, lines)
        if advice:
            say("What to do", advice, "\n".join(traceback))

    def _explained(self, error: BaseException) -> tuple[list[str], str]:
        """The student's line with Python's last word on it, and our advice."""
        slip = Slip(error)
        advice = self.mend(error) or advice_for(error, self._code_above())
        advice = advice or (_UNREAD if isinstance(error, SyntaxError) else _UNSURE)
        lines = [type(slip.error).__name__]
        # The library's own refusal is in the advice, unless that has found a truer cause.
        if slip.message and slip.message != advice and not slip.is_refusal:
            lines[0] += f": {_short(slip.message)}"
        if slip.line and not is_test_source(slip.source):
            inside = f", in {slip.function}" if slip.function else ""
            lines.insert(0, f"Line {slip.number}{inside}:  {slip.line.strip()[:160]}")
        return lines, advice

    def _on_failed_test(self, kind: type, error: WrongAnswer) -> None:
        if sys.platform != "emscripten":
            self._send_error(kind, error, ["No marks yet for this question."])
        mend = self.mend(error)
        if isinstance(error, NotTried) and not mend:
            say("Not answered yet", f"{error} If you have typed it, run its cell before this test.")
        else:
            say("Not yet", mend or str(error), error.full_message())


_sessions: list[Session] = []


def current_session() -> Session | None:
    """The student's session, begun if need be. None outside a notebook, and while it is marked."""
    shell = get_ipython()
    if not hasattr(shell, "kernel") or os.environ.get("NBGRADER_EXECUTION"):
        return None
    if not _sessions or _sessions[-1].shell is not shell:
        _sessions.append(Session(shell))
    return _sessions[-1]


def advise_on_errors() -> None:
    """From now on in this notebook, explain errors and quiet slips, and say when a test passes.

    Outside a notebook, and while one is marked, this does nothing.

    >>> advise_on_errors()
    """
    current_session()


def show_traceback() -> None:
    """Let an error in this cell appear as Python writes it, with no advice.

    >>> show_traceback()
    """
    if session := current_session():
        session.wants_traceback = True
