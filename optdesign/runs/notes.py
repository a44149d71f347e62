"""In plain words, what a reader must know before trusting a design."""

from collections.abc import Mapping
from typing import Any

from optdesign.columns import FLAGS
from optdesign.formulation import Formulation
from optdesign.quantities import readable
from optdesign.runs.record import Record


def broken_limits(formulation: Formulation, design: Mapping[str, Any]) -> list[str]:
    return [
        f"{limit}: it is {readable(design[limit.name])}, {readable(excess, 3)} past the limit"
        for limit, excess in formulation.broken(design).items()
    ]


def range_notes(ranges: Mapping[str, str], design: Mapping[str, Any]) -> list[str]:
    methods = filter(None, design[FLAGS].split("; "))
    return [f"Outside the range of {method} ({ranges[method]})." for method in methods]


def design_notes(record: Record, design: Mapping[str, Any]) -> list[str]:
    remarks = [remark for remark, ids in record.remarks.items() if design.get("id") in ids]
    return range_notes(record.ranges, design) + remarks


def run_notes(record: Record) -> list[str]:
    notes = list(record.warnings)
    broken = broken_limits(record.formulation, record.baseline) if record.baseline else []
    if broken:
        notes.append(f"The baseline breaks this study's limits: {'; '.join(broken)}.")
    if record.illustrative:
        notes.append(
            f"{len(record.illustrative)} inputs, such as {' and '.join(record.illustrative[:2])}, "
            "still have illustrative defaults. Set your own before you rely on a cost."
        )
    return notes
