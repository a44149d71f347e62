"""Writing files whole or not at all, with users' text kept as text."""

import csv
import io
import json
import math
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np

from optdesign.errors import InputError
from optdesign.files.decimals import is_number

_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")

Tabular = Mapping[str, Sequence[Any] | np.ndarray]


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{path}: cannot make this folder: {error.strerror}") from None


def write_atomically(path: Path, content: bytes | str) -> None:
    write_together({path: content})


def write_together(files: Mapping[Path, bytes | str]) -> None:
    """Replace the files only once all are written, so that a crash or a full disk loses nothing."""
    partials = {path: path.with_name(f".{path.name}.partial") for path in files}
    try:
        for path, content in files.items():
            with partials[path].open("wb") as file:
                file.write(content.encode() if isinstance(content, str) else content)
                file.flush()
                os.fsync(file.fileno())
        for path, partial in partials.items():
            partial.replace(path)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written: {error.strerror}. What was saved before is unchanged."
        ) from None
    finally:
        for partial in partials.values():
            with suppress(OSError):
                partial.unlink()


def _guarded(value: Any) -> Any:
    """A spreadsheet runs a CSV cell that starts like a formula, unless an apostrophe comes first."""
    if isinstance(value, str):
        risky = value.lstrip("'").startswith(_FORMULA_STARTS) and value != "-"
        return f"'{value}" if risky and not is_number(value) else value
    return "" if isinstance(value, float) and math.isnan(value) else value


def unguarded(text: str) -> str:
    return text[1:] if text.startswith("'") and _guarded(text[1:]) == text else text


def _records(table: Tabular) -> list[Sequence[Any]]:
    columns = (c.tolist() if isinstance(c, np.ndarray) else c for c in table.values())
    return [list(table), *zip(*columns, strict=True)]


def csv_text(table: Tabular) -> str:
    """CSV at full precision."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(_guarded, r) for r in _records(table))
    return text.getvalue()


def workbook_bytes(sheets: Mapping[str, Tabular]) -> bytes:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font

    book = openpyxl.Workbook()
    book.remove(book.worksheets[0])
    for title, table in sheets.items():
        sheet = book.create_sheet(title)
        for number, record in enumerate(_records(table), 1):
            for position, value in enumerate(record, 1):
                cell = sheet.cell(number, position)
                if isinstance(value, str):
                    cell.value = ILLEGAL_CHARACTERS_RE.sub("", value)
                    cell.data_type = "s"
                else:
                    cell.value = jsonable(value)
        for cells in sheet.iter_cols():
            cells[0].font = Font(bold=True)
            longest = max(len(c.value) if isinstance(c.value, str) else 12 for c in cells)
            sheet.column_dimensions[cells[0].column_letter].width = min(longest + 2, 100)
        sheet.freeze_panes = "A2"
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def jsonable(value: Any) -> Any:
    """Plain Python for JSON, in which a number that is not finite is null."""
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        return value if math.isfinite(value) else None
    if isinstance(value, Mapping):
        return {str(key): jsonable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [jsonable(item) for item in value]
    return str(value) if isinstance(value, Path) else value


def json_text(value: Any, indent: int | None = 2) -> str:
    return json.dumps(jsonable(value), indent=indent, ensure_ascii=False, allow_nan=False)


def write_table(path: Path, table: Tabular) -> None:
    """A workbook for a path that ends in .xlsx, else CSV."""
    if path.suffix.lower() == ".xlsx":
        write_atomically(path, workbook_bytes({"Results": table}))
    else:
        write_atomically(path, _excel_friendly(csv_text(table)))


def _excel_friendly(text: str) -> str:
    """Excel takes a CSV file for UTF-8 only by its byte-order mark."""
    return text if text.isascii() else "\ufeff" + text
