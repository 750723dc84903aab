"""The kinds of exercise that a lesson sets. Each `mark` raises WrongAnswer or returns praise."""

from collections.abc import Callable, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any, TypeAlias

from demolib.practice.advice.trial import marking
from demolib.practice.answers import WrongAnswer, as_text, result_of
from demolib.practice.diagnosis import (
    DEFAULT_RELATIVE,
    Mistakes,
    compare_numbers,
    compare_text,
    on_stray_inputs,
    stray_inputs,
)


@dataclass(frozen=True)
class Number:
    """A number, column or table, right `within` a distance or else to a `relative` share."""

    answer: Any
    _: KW_ONLY
    why: str
    mistakes: Mistakes
    hints: Sequence[str]
    within: float | None = None
    relative: float = DEFAULT_RELATIVE

    def mark(self, answer: Any) -> str:
        compare_numbers(answer, self.answer, self.mistakes, self.within, self.relative)
        return self.why


@dataclass(frozen=True)
class Name:
    """A word or two, such as a province."""

    answer: str
    _: KW_ONLY
    why: str
    mistakes: Mistakes
    hints: Sequence[str]

    def mark(self, answer: Any) -> str:
        compare_text(answer, self.answer, self.mistakes)
        return self.why


@dataclass(frozen=True)
class Choice:
    """Multiple choice, with a reason for every letter, the right one included."""

    answer: str
    _: KW_ONLY
    reasons: dict[str, str]
    hints: Sequence[str]

    @property
    def mistakes(self) -> Mistakes:
        return [(letter, why) for letter, why in self.reasons.items() if letter != self.answer]

    def mark(self, answer: Any) -> str:
        require_option(answer, list(self.reasons))
        compare_text(answer, self.answer, self.mistakes)
        return self.reasons[self.answer]


@dataclass(frozen=True)
class Function:
    """A function, tried on each tuple of arguments in `cases`. Its mistakes are functions too."""

    answer: Callable[..., Any]
    _: KW_ONLY
    cases: Sequence[tuple[Any, ...]]
    why: str
    mistakes: Mistakes
    hints: Sequence[str]
    within: float | None = None
    relative: float = DEFAULT_RELATIVE

    def _fault(self, given: Any, case: tuple[Any, ...], mistakes: Mistakes) -> str:
        values = [(wrong(*case), message) for wrong, message in mistakes]
        try:
            compare_numbers(given, self.answer(*case), values, self.within, self.relative)
        except WrongAnswer as error:
            return str(error)
        return ""

    def _shares(self, answer: Any, wrong: Callable[..., Any], message: str) -> bool:
        """Whether `answer` makes this mistake in every case, since one may match by chance."""
        if len(stray_inputs(answer)[0]) > len(stray_inputs(wrong)[0]):
            return False
        return all(
            message in self._fault(result_of(answer, case, {}), case, self.mistakes)
            for case in self.cases
            if message in self._fault(wrong(*case), case, self.mistakes)
        )

    def mark(self, answer: Any) -> str:
        for passed, case in enumerate(self.cases):
            given = result_of(answer, case, {})
            if not (fault := self._fault(given, case, self.mistakes)):
                continue
            if marking.is_on_trial:
                raise WrongAnswer(fault)
            for wrong, message in self.mistakes:
                if message in fault and self._shares(answer, wrong, message):
                    raise WrongAnswer(fault, is_known=fault == message)
            unused, outside = stray_inputs(answer)
            spare, tables = stray_inputs(self.answer)
            if len(unused) > len(spare):
                raise WrongAnswer(on_stray_inputs(unused, outside))
            fault = self._fault(given, case, ())
            # Where the right answer draws on a lesson's table, the student's may too.
            if outside and not tables:
                raise WrongAnswer(f"{fault} {on_stray_inputs((), outside)}")
            if not passed:
                raise WrongAnswer(fault)
            raise WrongAnswer(
                "Your function is right for one example but not for the next. Does it use "
                "each of its arguments, rather than fixed numbers? And do not round inside it."
            )
        unused, outside = stray_inputs(answer)
        if outside and len(unused) > len(stray_inputs(self.answer)[0]):
            raise WrongAnswer(on_stray_inputs(unused, outside))  # Our examples share a table.
        return self.why


Exercise: TypeAlias = Number | Name | Choice | Function


def require_option(answer: Any, options: Sequence[str]) -> None:
    """Raise WrongAnswer unless the answer is one of `options`."""
    if as_text(answer) not in [as_text(option) for option in options]:
        listed = ", ".join(f'"{each}"' for each in options)
        raise WrongAnswer(f"Choose one of {listed}. Store that alone, with no other words.")
