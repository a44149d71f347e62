"""What all figures share: colours, axes and saving."""

import io
import textwrap
from pathlib import Path
from typing import Any

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, MaxNLocator

from optdesign.errors import InputError
from optdesign.files.writing import write_atomically

# Okabe and Ito's colours, which the colour-blind can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE, SKY = (
    "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9",
)  # fmt: skip
GREY = "#8A939B"
SERIES = (BLUE, ORANGE, GREEN, RED, PURPLE, SKY, "black", GREY)
CHOSEN: dict[str, Any] = {"marker": "*", "s": 260, "color": RED, "edgecolors": "white", "zorder": 5}


def literal(text: str) -> str:
    """Keep matplotlib from reading a user's dollar signs as mathematics."""
    return text.replace("$", r"\$")


def new_figure(width: float, height: float, title: str = "") -> Figure:
    figure = Figure(figsize=(width, height), layout="constrained")
    if title:
        figure.suptitle(literal(textwrap.fill(title, int(10 * width))), fontweight="bold")
    return figure


def tick_text(value: float, _: object) -> str:
    return f"{value / 1e6:.7g} M" if 1e6 <= abs(value) < 1e12 else f"{value:,.7g}"


def label_axes(axes: Axes, across: str, up: str) -> None:
    axes.set_xlabel(literal(across))
    axes.set_ylabel(literal(textwrap.fill(up, 42)))
    axes.grid(color="#E3E6E8")
    axes.set_axisbelow(True)
    axes.spines[["top", "right"]].set_visible(False)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(FuncFormatter(tick_text))


def save_figure(figure: Figure, *paths: Path) -> None:
    """Each path's ending gives its format."""
    for path in paths:
        kind = path.suffix.lower().lstrip(".")
        if kind not in ("png", "svg", "pdf"):
            raise InputError(f"{path}: a figure's name must end in .png, .svg or .pdf")
        data = io.BytesIO()
        with rc_context({"svg.fonttype": "none", "svg.hashsalt": "optdesign"}):
            figure.savefig(data, format=kind, dpi=110)
        write_atomically(path, data.getvalue())
        figure.set_layout_engine("none")
