"""A study as data: a problem, and how to search it and choose from it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Self

from optdesign.errors import InputError, at
from optdesign.problem import Problem
from optdesign.study.document import Document, Entry, known_name, read_document
from optdesign.study.problem_reader import read_problem, read_values, scored_name
from optdesign.study.settings import (
    ReportSettings,
    SearchSettings,
    SelectSettings,
    changed,
    parse_settings,
)


@dataclass(frozen=True)
class Plan:
    """`baseline` is an existing design to compare with, and `marks` are further named ones."""

    name: str
    description: str
    problem: Problem
    search_settings: SearchSettings
    select_settings: SelectSettings
    report_settings: ReportSettings
    baseline: Mapping[str, Any]
    marks: Mapping[str, Mapping[str, Any]]

    @property
    def search(self) -> SearchSettings:
        """The search settings with every default settled."""
        return _resolved(self.search_settings, self.problem)

    def with_search(self, **changes: Any) -> Self:
        """The same study, searched otherwise. A new engine drops the old one's algorithm."""
        settings = self.search_settings
        asked = changed(SearchSettings(), changes)
        if asked.engine and not asked.algorithm and asked.engine != self.search.engine:
            settings = settings.model_copy(update={"algorithm": None})
        if asked.algorithm not in (None, "nsga2") and not asked.engine:
            settings = settings.model_copy(update={"engine": None})
        settings = changed(settings, changes)
        _resolved(settings, self.problem)
        return replace(self, search_settings=settings)

    def completed(self, values: Mapping[str, Any]) -> dict[str, Any]:
        """One design: variables not in `values` come from the baseline, else from the model."""
        design = {}
        for name in self.problem.formulation.variable_names:
            declared = self.problem.model.input_by_name[name]
            design[name] = values.get(name, self.baseline.get(name, declared.default))
            if design[name] is None and declared.required:
                raise InputError(f"no value for the variable {name}: set it, or give a [baseline]")
        return {name: value for name, value in (design | dict(values)).items() if value is not None}

    @classmethod
    def read(
        cls, source: str | Path | Mapping[str, Any], overrides: Mapping[str, Any] | None = None
    ) -> Self:
        document = read_document(source, overrides)
        problem, tables = read_problem(document), document.tables
        search = parse_settings(SearchSettings, tables["search"])
        with at(f"{document.source}: [search]"):
            _resolved(search, problem)
        select = parse_settings(SelectSettings, tables["select"])
        with at(f"{document.source}: [select]"):
            select = checked_selection(select, problem.formulation.objective_names)
        report = parse_settings(ReportSettings, tables["report"])
        with at(f"{document.source}: [report] curves"):
            curves = tuple(scored_name(problem.model, name) for name in report.curves)
        return cls(
            document.name,
            " ".join(document.text("description").split()),
            problem,
            search,
            select,
            ReportSettings(curves=curves),
            _design(problem, tables["baseline"]),
            _marks(problem, document),
        )


def _resolved(settings: SearchSettings, problem: Problem) -> SearchSettings:
    """Code that takes one design at a time is taken to be slow."""
    slow = any(not code.vectorized for code in problem.model.user_code.values())
    return settings.resolved(len(problem.formulation.objectives), slow)


def checked_selection(select: SelectSettings, objectives: list[str]) -> SelectSettings:
    """The settings with the objectives' declared names."""
    if select.objective is not None:
        objective = known_name("objective", select.objective, objectives)
        return select.model_copy(update={"objective": objective})
    if select.method == "best" and len(objectives) > 1:
        raise InputError(f"the method best needs an objective: one of {', '.join(objectives)}")
    return select


def _design(problem: Problem, entries: Mapping[str, Entry]) -> dict[str, Any]:
    for name, entry in entries.items():
        if name in problem.tables:
            raise InputError(f"{entry.place}: a table can be given under [inputs] only")
    return read_values(problem.model, entries)


def _marks(problem: Problem, document: Document) -> dict[str, dict[str, Any]]:
    marks = {}
    for label, entry in document.tables["marks"].items():
        if not isinstance(entry.value, Mapping):
            raise InputError(f"{entry.place}: expected {{ name = value, ... }}")
        entries = {name: Entry(v, f"{entry.place}.{name}") for name, v in entry.value.items()}
        marks[label] = _design(problem, entries)
    return marks
