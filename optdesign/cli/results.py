"""The commands that start from a run folder."""

from pathlib import Path
from typing import Annotated

import typer

import optdesign
from optdesign.cli import terminal
from optdesign.cli.options import Json, RunFolder


def select(
    folder: RunFolder,
    method: Annotated[str | None, typer.Option(help="knee or best.")] = None,
    objective: Annotated[str | None, typer.Option(help="The objective for `best`.")] = None,
    as_json: Json = False,
) -> None:
    """Choose preliminary dimensions from a front."""
    from optdesign.cli import run_text
    from optdesign.runs.notes import design_notes

    result = optdesign.load_run(folder)
    record, design = result._record, result._select(method, objective)
    if as_json:
        terminal.print_json({"design": design, "notes": design_notes(record, design)})
        return
    baseline = {"Baseline": record.baseline} if record.baseline else {}
    run_text.print_designs(record, {"Selected": design, **baseline})
    terminal.say(run_text.against_baseline(record, design))
    terminal.bullets("Notes", design_notes(record, design) + result.notes)


def export(
    folder: RunFolder,
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="Optuna storage: .db or .log. A table: .csv or .xlsx."),
    ],
) -> None:
    """Write a run as Optuna storage, or all its evaluations as a table."""
    optdesign.load_run(folder).export(file)
    terminal.wrote(file)
