"""Where the running cell stands in its notebook, as far as the saved file can tell."""

import os
from collections.abc import Container
from dataclasses import dataclass, field
from pathlib import Path

from demolib.practice.frame import is_test_source
from demolib.practice.saved import SavedCell, saved_in


@dataclass
class Surroundings:
    """The cells `above` the running one, and those from it `on`.

    A cell that has not been saved yet is taken to stand at the end.
    """

    above: list[SavedCell] = field(default_factory=list)
    on: list[SavedCell] = field(default_factory=list)

    @property
    def question(self) -> str:
        """The text that leads up to the cell."""
        texts = [cell.source for cell in self.above if cell.kind == "markdown"]
        return "\n".join(texts[-3:]) if self.on else ""

    @property
    def test(self) -> str:
        """The test straight under the cell, if there is one."""
        return "".join(cell.source for cell in self.on[1:2] if is_test_source(cell.source))

    def code_above(self, as_run: dict[str, str], running: str) -> list[str]:
        """Each cell as it was last run, then those that were run and have not been saved."""
        saved = {running, *(cell.id for cell in [*self.above, *self.on])}
        code = [as_run.get(cell.id, cell.source) for cell in self.above if cell.kind == "code"]
        return code and code + [source for name, source in as_run.items() if name not in saved]


def surroundings(folder: Path, cell_id: str, source: str, ran: Container[str]) -> Surroundings:
    """Look in the notebook of `folder` that best fits the cell, and the code that `ran` before."""
    opened = Path(os.environ.get("JPY_SESSION_NAME", "")).name
    running = source.strip()  # A browser's kernel gives no ID, and adds a line's end.
    best, place = (False, False, 0), Surroundings()
    for path, cells in saved_in(folder):
        code = [(at, cell) for at, cell in enumerate(cells) if cell.kind == "code"]
        found = [at for at, cell in code if cell_id and cell.id == cell_id]
        found = found or [at for at, cell in code if cell.source.strip() == running]
        fit = (path.name == opened, bool(found), sum(c.source.strip() in ran for _, c in code))
        if fit == best:
            place = Surroundings()  # Two notebooks fit equally well, so go by neither.
        elif fit > best:
            best, at = fit, found[-1] if found else len(cells)
            place = Surroundings(cells[:at], cells[at:])
    return place
