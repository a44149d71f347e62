"""Carrying out a study: search, front and record."""

import platform
import time
from importlib import metadata
from typing import Any

import numpy as np

from optdesign.columns import Columns, row, rows, size, take
from optdesign.errors import InputError, NoFeasibleDesignError
from optdesign.formulation import Formulation, Scores
from optdesign.quantities import Quantity, readable
from optdesign.runs.designs import evaluate_one
from optdesign.runs.notes import broken_limits
from optdesign.runs.record import BASELINE, Record
from optdesign.search import pareto
from optdesign.search.archive import Archive
from optdesign.search.engines import make_engine
from optdesign.search.loop import Progress, search
from optdesign.study.plan import Plan

_PACKAGES = ("optdesign-hull", "numpy", "scipy", "pymoo", "optuna", "moocore")


def check_searchable(plan: Plan) -> None:
    if not plan.problem.formulation.variables:
        raise InputError(f"{plan.name}: no variables to search. Use `evaluate` for one design")


def execute(plan: Plan, progress: Progress) -> Record:
    started = time.perf_counter()
    problem, settings = plan.problem, plan.search
    formulation = problem.formulation
    assert settings.evaluations
    marks = _marks(plan)
    archive = Archive(problem)
    search(
        make_engine(formulation, settings, settings.seed), archive, settings.evaluations, progress
    )

    evaluations = archive.columns
    scores = formulation.score(evaluations)
    feasible = np.flatnonzero(scores.feasible)
    if not len(feasible):
        raise _nothing_feasible(formulation, evaluations, scores)
    front = feasible[pareto.non_dominated(scores.objectives[feasible])]
    front = front[pareto.thin(scores.objectives[front], settings.front_size)]
    front = front[np.lexsort(scores.objectives[front].T[::-1])]
    designs = {"id": np.arange(1, len(front) + 1)} | problem.presented(archive.outputs(front))
    info = {
        "search": settings.model_dump(),
        "counts": {
            "evaluations": archive.count,
            "feasible": len(feasible),
            "failed": int(scores.failed.sum()),
            "front": len(front),
        },
        "seconds": {"search": time.perf_counter() - started},
        "versions": _versions(),
    }
    return _record(plan, designs, marks, evaluations, info, tuple(problem.notes))


def _marks(plan: Plan) -> dict[str, dict[str, Any]]:
    named = ({BASELINE: plan.baseline} if plan.baseline else {}) | dict(plan.marks)
    return {label: evaluate_one(plan, values) for label, values in named.items()}


def _record(
    plan: Plan,
    designs: Columns,
    marks: dict[str, dict[str, Any]],
    evaluations: Columns,
    info: dict[str, Any],
    warnings: tuple[str, ...],
) -> Record:
    problem, model = plan.problem, plan.problem.model
    remarks: dict[str, list[int]] = {}
    if model.remarks is not None:
        for design in rows(designs):
            for remark in model.remarks({**problem.inputs, **design}):
                remarks.setdefault(remark, []).append(design["id"])
    illustrative = [
        declared.name
        for declared in model.inputs
        if declared.illustrative and problem.inputs.get(declared.name) == declared.default
    ]
    return Record(
        name=plan.name,
        title=problem.title,
        description=plan.description,
        model=model.name,
        formulation=problem.formulation,
        quantities={
            n: Quantity(n, q.unit, q.label, note=q.note) for n, q in model.quantities.items()
        },
        inputs={n: v.name if n in problem.tables else v for n, v in problem.inputs.items()},
        illustrative=tuple(sorted(illustrative, key=lambda name: "price" not in name)),
        ranges={valid.method: str(valid) for valid in model.ranges},
        select_settings=plan.select_settings,
        designs=designs,
        marks=marks,
        remarks=remarks,
        warnings=warnings,
        info=info,
        load_evaluations=lambda: evaluations,
        load_plan=lambda: plan,
    )


def _nothing_feasible(
    formulation: Formulation, evaluations: Columns, scores: Scores
) -> NoFeasibleDesignError:
    excess = np.maximum(scores.constraints, 0).sum(axis=1)
    nearest = row(take(evaluations, [np.argmin(excess)]), 0)
    design = {name: nearest[name] for name in formulation.variable_names}
    lines = [
        f"No design among the {size(evaluations):,} evaluated meets every limit. The nearest is",
        *(f"  {name} = {readable(value)}" for name, value in design.items()),
        "and it breaks",
        *(f"  {line}" for line in broken_limits(formulation, nearest)),
        "Relax these limits, widen the bounds or raise --evaluations.",
    ]
    broken = {str(limit): by for limit, by in formulation.broken(nearest).items()}
    return NoFeasibleDesignError("\n".join(lines), design, broken)


def _versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES:
        try:
            versions[package] = metadata.version(package)
        except metadata.PackageNotFoundError:
            versions[package] = "not installed"
    return versions
