"""A run's figures, for reports and notebooks."""

import itertools
import math
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter

from optdesign.files.writing import make_folder
from optdesign.report import style
from optdesign.report.sweep import sweep
from optdesign.runs.record import BASELINE, Record

Design = Mapping[str, Any]


def front_figure(record: Record, chosen: Design) -> Figure:
    """The trade-off between each pair of objectives; for one objective, how the best was found."""
    names = record.formulation.objective_names
    if len(names) == 1:
        curves = sweep(record)
        return _search_figure(record, chosen) if curves is None else _sweep_figure(record, chosen)
    pairs = list(itertools.combinations(names, 2))
    columns = min(len(pairs), 3)
    lines = math.ceil(len(pairs) / columns)
    size = (
        (7.5, 5.2)
        if len(pairs) == 1
        else (4.6 * columns, 0.8 + (4.4 if lines == 1 else 3.4) * lines)
    )
    figure = style.new_figure(*size, record.title)
    for position, (across, up) in enumerate(pairs, 1):
        axes = figure.add_subplot(lines, columns, position)
        third = [name for name in names if name not in (across, up)] if len(names) == 3 else []
        colour = record.designs[third[0]] if third else style.BLUE
        points = axes.scatter(record.designs[across], record.designs[up], s=20, c=colour)
        if third:
            label = style.literal(record.quantity(third[0]).title)
            ticks = FuncFormatter(style.tick_text)
            figure.colorbar(points, label=label, location="top", format=ticks, aspect=35)
        else:
            points.set_label("Front")
        _mark(axes, record, chosen, across, up)
    _legend(figure)
    return figure


def _mark(axes: Axes, record: Record, chosen: Design, across: str, up: str) -> None:
    axes.scatter(chosen[across], chosen[up], label="Recommended", **style.CHOSEN)
    for label, design in record.marks.items():
        point = design[across], design[up]
        if label == BASELINE:
            axes.scatter(*point, marker="D", s=45, color="black", label=label, zorder=4)
        else:
            axes.scatter(*point, marker="s", s=90, facecolors="none", edgecolors="black", zorder=6)
            axes.annotate(style.literal(label), point, xytext=(9, 5), textcoords="offset points")
    if len(record.marks) > 1:
        axes.margins(0.12)
    style.label_axes(axes, record.quantity(across).title, record.quantity(up).title)


def _legend(figure: Figure) -> None:
    handles, labels = figure.axes[0].get_legend_handles_labels()
    figure.legend(handles, labels, loc="outside lower center", ncols=3, frameon=False)


def _sweep_figure(record: Record, chosen: Design) -> Figure:
    curves = sweep(record)
    assert curves is not None
    figure = style.new_figure(8.5, 5.4, record.title)
    axes = figure.add_subplot()
    for (name, values), colour in zip(curves.outputs.items(), itertools.cycle(style.SERIES)):
        label = style.literal(record.quantity(name).label)
        axes.plot(
            curves.values, np.where(curves.feasible, values, np.nan), color=colour, label=label
        )
    if not curves.feasible.all():
        band = axes.get_xaxis_transform()
        axes.fill_between(
            curves.values,
            0,
            1,
            ~curves.feasible,
            transform=band,
            color="#ECEEF0",
            label="Breaks a limit",
        )
    objective = record.formulation.objective_names[0]
    axes.axvline(chosen[curves.variable], color=style.GREY, linestyle=":")
    _mark(axes, record, chosen, curves.variable, objective)
    if len(curves.outputs) > 1:
        axes.set_ylabel(style.literal(f"{record.quantity(objective).title}, and its parts"))
    _legend(figure)
    return figure


def _search_figure(record: Record, chosen: Design) -> Figure:
    (objective,) = record.formulation.objectives
    scores = record.formulation.score(record.load_evaluations())
    best = np.minimum.accumulate(np.where(scores.feasible, scores.objectives[:, 0], np.inf))
    figure = style.new_figure(7.5, 4.8, record.title)
    axes = figure.add_subplot()
    counts = np.arange(1, len(best) + 1)
    axes.step(counts, objective.sign * best, color=style.BLUE, where="post", label="Best so far")
    axes.scatter(len(best), chosen[objective.name], label="Recommended", **style.CHOSEN)
    if record.baseline:
        axes.axhline(record.baseline[objective.name], color="black", linestyle="--", label=BASELINE)
    style.label_axes(axes, "Evaluations [-]", record.quantity(objective.name).title)
    _legend(figure)
    return figure


def save_figures(record: Record, chosen: Design, folder: Path) -> None:
    make_folder(folder)
    style.save_figure(front_figure(record, chosen), folder / "front.png", folder / "front.svg")
