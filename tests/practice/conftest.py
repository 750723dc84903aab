import sys
from types import SimpleNamespace

import pytest
from IPython.core.interactiveshell import InteractiveShell
from IPython.utils.capture import capture_output
from traitlets.config import Config

from demolib.practice import advise_on_errors


class Kernel(InteractiveShell):
    """Like JupyterLite's: a shell in this process that keeps the error it would send."""

    kernel = None

    def _showtraceback(self, kind, error, lines):
        self.sent = lines

    def type(self, code):
        """Run a cell, and give what appears under it."""
        self.sent = None
        with capture_output() as captured:
            result = self.run_cell(code, store_history=True)
        boxes = [each.data for each in captured.outputs if "tex2jax" in str(each.data)]
        return SimpleNamespace(
            error=self.sent,
            failed=not result.success,
            said="\n".join(box["text/plain"] for box in boxes),
            html="\n".join(box["text/html"] for box in boxes),
        )


@pytest.fixture
def kernel(tmp_path, monkeypatch):
    """A notebook's Python, working in `tmp_path`, with advice switched on."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / ".ipython"))
    for name in ("NBGRADER_EXECUTION", "JPY_SESSION_NAME"):
        monkeypatch.delenv(name, raising=False)
    # What is found must not depend on how busy the machine is.
    monkeypatch.setattr("demolib.practice.advice.mending.SECONDS", 60)
    monkeypatch.setattr(InteractiveShell, "_instance", None)
    config = Config({"HistoryManager": {"enabled": False}})
    shell = Kernel.instance(config=config, xmode="Plain", colors="nocolor")
    advise_on_errors()
    yield shell
    Kernel.clear_instance()
