"""A finished run."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

from optdesign.api.frames import frame, series
from optdesign.decide.ranking import ranked
from optdesign.runs.notes import run_notes
from optdesign.runs.record import Record
from optdesign.runs.store import load_record
from optdesign.study.plan import checked_selection
from optdesign.study.settings import changed

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure


class Result:
    """What `Study.run` returns and `load_run` opens."""

    def __init__(self, record: Record) -> None:
        self._record = record

    def __repr__(self) -> str:
        return f"<Result of {self._record.name}: {len(self._record)} designs>"

    @property
    def front(self) -> "pd.DataFrame":
        """A row a design: id, variables, objectives, and all other outputs."""
        return frame(self._record.designs)

    @property
    def evaluations(self) -> "pd.DataFrame":
        """Every design evaluated, in order: variables, objectives and limited outputs."""
        return frame(self._record.evaluations_with_feasibility())

    @property
    def limits(self) -> "pd.DataFrame":
        """The limits and bounds that hold each design, and what one unit more of each is worth."""
        return frame(self._record.holding)

    @property
    def baseline(self) -> "pd.Series[Any] | None":
        """The study's existing design, with all its outputs."""
        return None if self._record.baseline is None else series(self._record.baseline)

    @property
    def info(self) -> dict[str, Any]:
        """Search settings, counts, timings and package versions, as in `run.json`."""
        return dict(self._record.info)

    @property
    def notes(self) -> list[str]:
        """What to know before trusting this run."""
        return run_notes(self._record)

    @property
    def folder(self) -> Path | None:
        return self._record.folder

    def select(
        self, method: str | None = None, *, objective: str | None = None
    ) -> "pd.Series[Any]":
        """One design from the front. What is left out follows the study's `[select]`."""
        return series(self._select(method, objective))

    def _select(self, method: str | None = None, objective: str | None = None) -> dict[str, Any]:
        record = self._record
        changes = {"method": method or (objective and "best"), "objective": objective}
        settings = changed(record.select_settings, changes)
        settings = checked_selection(settings, record.formulation.objective_names)
        return record.design(ranked(record.formulation, record.designs, settings)[0])

    def figure(self) -> "Figure":
        """The front, as a matplotlib figure."""
        from optdesign.report.figures import front_figure

        return front_figure(self._record, self._select())

    def save_figures(self, folder: str | Path) -> None:
        """Write the figures as PNG and SVG."""
        from optdesign.report.figures import save_figures

        save_figures(self._record, self._select(), Path(folder))

    def export(self, path: str | Path) -> None:
        """Write Optuna storage (.db for SQLite, .log for a journal), or all evaluations (.csv,
        .xlsx).
        """
        from optdesign.runs.export import export

        export(self._record, Path(path))


def load_run(folder: str | Path) -> Result:
    """Open a run folder."""
    return Result(load_record(Path(folder)))
