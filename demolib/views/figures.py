"""Finishing a figure: its finding, its labels, its source and its description in words."""

import base64
import html
import io
import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
from IPython.core.getipython import get_ipython
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.container import BarContainer
from matplotlib.figure import Figure
from PIL import Image

from demolib.views.style import GREY, separate_thousands

__all__ = ["show"]

_DPI = 144
_SCREEN_DPI = 96


def picture(png: bytes, alt: str, width: int) -> tuple[dict[str, Any], dict[str, Any]]:
    """A notebook output and its metadata for a picture with alt text."""
    data = {"image/png": base64.b64encode(png).decode("ascii"), "text/plain": alt}
    return data, {"image/png": {"alt": alt, "width": width}}


def _small_png(figure: Figure) -> bytes:
    """A palette makes the file a third of the size, which keeps notebooks light."""
    full, small = io.BytesIO(), io.BytesIO()
    figure.savefig(full, format="tiff", dpi=_DPI, facecolor="white")
    image = Image.open(full).convert("RGB")
    image.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(small, "png")
    return small.getvalue()


def _even_lines(text: str, most: int) -> str:
    """Wrap to lines of like length, so that no title ends in one stranded word."""
    lines = len(textwrap.wrap(text, most))
    return textwrap.fill(text, min(most, len(text) // lines + 10))


def show(
    ax: Axes | Sequence[Axes] | np.ndarray,
    title: str = "",
    *,
    x: str | None = None,
    y: str | None = None,
    source: str = "",
    alt: str = "",
) -> None:
    """Label a figure and display it.

    `ax` is what a plot returned, or the panels of one figure. `title` states the finding; `x`
    and `y` label the axes, with units; `source` says where the numbers came from; `alt`
    describes the figure for a reader who cannot see it.
    """
    panels = list(np.ravel(np.array(ax, dtype=object)))
    if not panels or not all(isinstance(panel, Axes) for panel in panels):
        raise ValueError(
            "dl.show needs a chart first, and what it was given is not one. A chart is what "
            ".plot() gives, with its round brackets. Store that, and give dl.show its name."
        )
    figure = panels[0].figure.figure  # The whole figure, even if the panel is in a subfigure.
    for panel in panels:
        for bars in panel.containers:
            if isinstance(bars, BarContainer):
                panel.grid(False, axis="y" if bars.orientation == "horizontal" else "x")
        if x is not None:
            panel.set_xlabel(x)
    if y is not None:
        panels[0].set_ylabel(y)
    inches = figure.get_figwidth()
    figure.set_layout_engine("constrained", h_pad=0.07, w_pad=0.07)
    if title:
        heading = _even_lines(title, int(inches * 9.6))
        figure.suptitle(heading, x=0.01, ha="left", size=12, weight="bold", parse_math=False)
    if source:
        credit = textwrap.fill(f"Source: {source}", int(inches * 16))
        figure.supxlabel(credit, x=0.01, ha="left", size=8, color=GREY, parse_math=False)
    separate_thousands(figure)
    if get_ipython() is None:
        return
    description = f"{title}. {alt}".strip(". ") + "."
    data, metadata = picture(_small_png(figure), description, round(inches * _SCREEN_DPI))
    plt.close(figure)
    display(data, metadata=metadata, raw=True)
    if alt:
        # JupyterLab drops a picture's alt text, so a screen reader needs it on the page.
        words = f"<details><summary><small>This figure in words</small></summary>{html.escape(alt)}"
        display({"text/html": words + "</details>"}, raw=True)
