"""Claiming a folder for a run, so that no earlier run is lost."""

import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from optdesign.errors import InputError
from optdesign.runs import store
from optdesign.study.plan import Plan
from optdesign.study.writer import make_folder, write_study

TABLES, FIGURES = "tables", "figures"
_LOCK = ".lock"


def numbered_folders(name: str) -> dict[int, Path]:
    """The folders `runs/NAME`, `runs/NAME-2` and so on that exist, by their number."""
    matches = (
        (re.fullmatch(re.escape(name) + r"(?:-(\d+))?", path.name), path)
        for path in Path("runs").glob("*")
    )
    return {int(match[1] or 1): path for match, path in matches if match}


def new_folder(name: str) -> Path:
    number = max(numbered_folders(name), default=0) + 1
    return Path("runs") / (name if number == 1 else f"{name}-{number}")


@contextmanager
def claimed(folder: Path, plan: Plan, *, overwrite: bool) -> Iterator[None]:
    """Hold the folder for one run, and write its study there before the search starts."""
    make_folder(folder)
    _check_free(folder, overwrite)
    lock = FileLock(folder / _LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise InputError(f"{folder}: another run is writing to this folder") from None
    except OSError as error:
        raise InputError(f"{folder}: cannot be written: {error.strerror}") from None
    try:
        _check_free(folder, overwrite)
        for name in (store.SUMMARY, store.FRONT, store.EVALUATIONS):
            (folder / name).unlink(missing_ok=True)
        shutil.rmtree(folder / FIGURES, ignore_errors=True)
        write_study(plan, folder / store.STUDY, TABLES, settled=True)
        yield
    finally:
        lock.release()


def _check_free(folder: Path, overwrite: bool) -> None:
    held = {path.name for path in folder.iterdir()} - {_LOCK}
    if held and not held & {store.SUMMARY, store.EVALUATIONS}:
        raise InputError(f"{folder}: holds other files. Give a new or empty folder")
    if held and not overwrite:
        raise InputError(f"{folder}: holds an earlier run. Give another folder, or --overwrite")
