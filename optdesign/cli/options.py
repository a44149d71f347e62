"""Arguments that several commands share."""

import tomllib
from pathlib import Path
from typing import Annotated, Any

import typer

from optdesign.errors import InputError

StudyName = Annotated[str, typer.Argument(metavar="STUDY", help="A named study, or a study file.")]
RunFolder = Annotated[Path, typer.Argument(metavar="DIR", help="A run folder.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Assignments = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="NAME=VALUE", help="Fix an input or a variable. May be repeated."
    ),
]
OutTable = Annotated[
    Path | None,
    typer.Option("--out", metavar="FILE", help="Write the rows to a .csv or .xlsx file."),
]


def assignments(texts: list[str] | None, flag: str = "--set") -> dict[str, Any]:
    """NAME=VALUE pairs. A value is read as in a study file, and is text where that fails."""
    values = {}
    for text in texts or []:
        name, equals, value = (part.strip() for part in text.partition("="))
        if not (name and equals and value):
            raise InputError(f"{flag} {text}: expected NAME=VALUE")
        try:
            values[name] = tomllib.loads(f"value = {value}")["value"]
        except (ValueError, RecursionError):
            values[name] = value
    return values
