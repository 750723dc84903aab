"""The box in which the course speaks to the student."""

import html
import re

from IPython.core.getipython import get_ipython
from IPython.display import display

from demolib.practice.advice.trial import marking

_GREEN, _ORANGE, _GREY = "#009E73", "#D55E00", "#8C8C8C"
_COLOURS = {
    **dict.fromkeys(("Right", "Passed", "Ready to hand in"), _GREEN),
    **dict.fromkeys(("Not yet", "What to do", "Look again", "Not ready", "Save first"), _ORANGE),
}
# The folders above a package say nothing to a student, and differ from laptop to laptop.
_FOLDERS = re.compile(r"(?m)(?<=File ).*[/\\](?:site-packages[/\\]|(?=demolib[/\\]))")


def _folded(traceback: str) -> str:
    plain = _FOLDERS.sub("", re.sub(r"\x1b\[[\d;]*m", "", traceback))
    return (
        '<details><summary style="cursor:pointer;display:list-item">Python\'s full message'
        f'</summary><pre class="full-message">{html.escape(plain[-20_000:])}</pre></details>'
    )


def say(heading: str, message: str, traceback: str = "") -> None:
    """Show `message`, with code between backticks, and a `traceback` folded away beneath it."""
    if marking.is_on_trial:
        return
    text = f"{heading}. {message}"
    if get_ipython() is None:
        print(text)
        return
    body = re.sub(r"`([^`]+)`", r"<code>\1</code>", html.escape(message, quote=False))
    body = body.replace("\n", "<br>") + (_folded(traceback) if traceback else "")
    style = f"border-left:5px solid {_COLOURS.get(heading, _GREY)};padding:6px 12px"
    box = f'<div class="tex2jax_ignore" style="{style}"><b>{heading}.</b> {body}</div>'
    display({"text/html": box, "text/plain": text}, raw=True)
