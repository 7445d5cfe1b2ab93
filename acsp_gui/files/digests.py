"""Short digests of a sheet's rows, which stay the same when Excel, WPS or LibreOffice merely saves it again."""

import datetime as dt
import hashlib
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.formats.xlsx import escape
from acsp_gui.hub.tables.columns import PLAN

Rows = Mapping[int, Mapping[int, str]]

_PLAN_HEADERS = {name for column in PLAN.columns for name in column.name.spellings}


def rows_written(sheet: Any) -> Rows:
    rows: dict[int, dict[int, str]] = {}
    for (row, column), cell in sheet._cells.items():
        if cell.value is not None and (text := _canonical(cell.value)):
            rows.setdefault(row - 1, {})[column - 1] = text
    return rows


def rows_read(grid: Grid) -> Rows:
    return {
        row: {column: _canonical(escape(cell) if isinstance(cell, str) else cell) for column, cell in cells.items()}
        for row, cells in grid.rows.items()
    }


def plan_columns(rows: Rows) -> set[int]:
    """The columns of the Plan sheet that are read back, and so may be edited. Of two alike, the last is read."""
    return set(
        {header: column for column, header in sorted(rows.get(0, {}).items()) if header in _PLAN_HEADERS}.values()
    )


def row_digests(rows: Rows, without: Collection[int] = ()) -> dict[int, str]:
    kept = {row: sorted(pair for pair in cells.items() if pair[0] not in without) for row, cells in rows.items()}
    return {row: _digest([repr(cells)]) for row, cells in sorted(kept.items()) if cells}


def sheet_digest(rows: Rows) -> str:
    """Sorting the rows does not change it."""
    return _digest(sorted(row_digests(rows).values()))


def _digest(texts: Iterable[str]) -> str:
    return hashlib.sha256("".join(texts).encode()).hexdigest()[:10]


def _canonical(value: object) -> str:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, (int, float)):
        # Spreadsheets keep 15 digits, and differ in how they round the last.
        return f"{float(f'{value:.15g}') + 0.0:.11g}"
    if isinstance(value, dt.time):
        value = dt.timedelta(hours=value.hour, minutes=value.minute, seconds=value.second)
    return str(value).removesuffix(" 00:00:00")
