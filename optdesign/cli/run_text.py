"""A run and the designs chosen from it, as text."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from optdesign.api.result import Result
from optdesign.cli import terminal
from optdesign.runs.notes import design_notes, optimality
from optdesign.runs.record import Record

Design = Mapping[str, Any]


def print_designs(record: Record, designs: Mapping[str, Design], more: Sequence[str] = ()) -> None:
    """Designs side by side: a row for each variable, then for each objective."""

    def lines(names: Sequence[str]) -> list[list[Any]]:
        return [
            [name, record.quantity(name).unit, *(each.get(name, "") for each in designs.values())]
            for name in names
        ]

    formulation = record.formulation
    rows = [*lines(["id", *formulation.variable_names]), None, *lines(formulation.objective_names)]
    terminal.print_table(["", "Unit", *designs], rows + ([None, *lines(more)] if more else []))


def against_baseline(record: Record, design: Design) -> str:
    baseline = record.baseline or {}
    changes = [
        f"{record.quantity(name).label} {(design[name] - baseline[name]) / abs(baseline[name]):+.1%}"
        for name in record.formulation.objective_names
        if baseline.get(name)
    ]
    return f"Against the baseline: {', '.join(changes)}." if changes else ""


def print_run(result: Result, as_json: bool) -> None:
    record = result._record
    chosen, objectives = result._select(), record.formulation.objectives
    ends = {each.name: result._select("best", each.name) for each in objectives}
    notes = design_notes(record, chosen)
    if as_json:
        summary: dict[str, Any] = {"folder": record.folder, "recommended": chosen, "extremes": ends}
        summary |= {"baseline": record.baseline, "notes": notes + result.notes}
        terminal.print_json(summary | record.info)
        return
    search, counts = record.info["search"], record.info["counts"]
    terminal.say(record.title)
    terminal.say(
        f"{len(record)} design{'s' * (len(record) > 1)} on the front, from "
        f"{counts['search']:,} evaluations by {search['engine']} {search['algorithm']} (seed "
        f"{search['seed']}) and {counts['evaluations'] - counts['search']:,} in refinement. "
        f"{optimality(record)}"
    )
    terminal.say()
    designs: dict[str, Design] = {}
    if len(record) > 1:
        for each in objectives:
            label = record.quantity(each.name).label
            word = "Least" if each.sense == "min" else "Most"
            designs[f"{word}:\n" + "\n".join(textwrap.wrap(label, 12))] = ends[each.name]
    designs["Recommended"] = chosen
    if record.baseline:
        designs["Baseline"] = record.baseline
    print_designs(record, designs)
    terminal.say()
    method = record.select_settings.method
    terminal.say(
        f"Recommended: design {chosen['id']} ({method}). {against_baseline(record, chosen)}"
    )
    terminal.bullets("Notes", notes + result.notes)
    terminal.say()
    terminal.say(
        f"Saved in {record.folder}. Next: optdesign select {terminal.quoted(record.folder)}"
    )
