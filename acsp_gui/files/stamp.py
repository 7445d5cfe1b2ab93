"""The hidden sheet that marks a workbook as ours, with its format, each plan's run, each sheet's digest
and the history of its closed days.

A sheet survives Excel, WPS and LibreOffice, and saving as .xls or .ods; a document property does not.
A digest stays the same when one of them merely saves the workbook again.
"""

import datetime as dt
import hashlib
import json
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import astuple, dataclass, field, replace
from functools import lru_cache
from typing import Any

from acsp_gui.files.formats.files import read_whole
from acsp_gui.files.formats.grid import FileFault, Grid
from acsp_gui.files.formats.xlsx import escape
from acsp_gui.files.packing import pack, unpack
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message
from solver import Load, Progress

FORMAT_VERSION = 3
"""The one that is written. Every earlier one is read too."""
_MARK = "ACSP Planner format"
_CELL_CHARACTERS = 20_000
Rows = Mapping[int, Mapping[int, str]]
_PLAN_HEADERS = {name for column in PLAN.columns for name in column.name.spellings}
_SAVED_FIELDS = 8  # Those that draw the curves.
_MOST_POINTS = 400
_RESULT_FIELDS = "method", "seed", "status", "lower_bound", "shortfall_proven", "forgone_saving", "seconds", "stopped"


@dataclass(frozen=True)
class Stamp:
    inputs: Sequence[str] = ()
    reports: Sequence[str] = ()
    plan_sheet: str | None = None
    plans: Sequence[dict[str, Any]] = field(default_factory=list)
    replaceable: bool = True
    """False in a template, which becomes the operator's own work."""
    digests: Mapping[str, str] = field(default_factory=dict)
    """Of each sheet's cells as written. Older files have neither these nor the two below."""
    row_digests: Mapping[str, str] = field(default_factory=dict)
    """Of each report's rows, with spaces between."""
    charts: Mapping[str, int] = field(default_factory=dict)
    references: Sequence[Sequence[str]] = ()
    """The day, carrier, route and text of every reference, whether or not a plan still has its booking."""
    day: str = ""
    """The one last worked on."""
    history: History = field(default_factory=History)
    records_folder: str = ""
    """Its name when the workbook was written, which may have been renamed since."""
    record: str = ""
    """In a closed day's own workbook: its record, packed."""
    total_rows: Mapping[str, int] = field(default_factory=dict)
    """By sheet, counted from 0: a row that we wrote in bold."""

    def is_report(self, grid: Grid) -> bool:
        return grid.name in self.reports or _is_stamp(grid)

    def wrote(self, grid: Grid) -> bool:
        return self.replaceable and grid.name in self.inputs

    def is_untouched(self, grid: Grid) -> bool:
        return sheet_digest(rows_read(grid)) == self.digests.get(grid.name)

    def rows(self) -> list[Sequence[str | int]]:
        # A spreadsheet would take _x000D_ for its own escape.
        text = json.dumps(vars(self) | {"history": pack(self.history)}, separators=(",", ":")).replace("_x", r"\u005fx")
        # The bars keep a piece that starts or ends with a space, or looks like a number, as it is.
        pieces = (f"|{text[at : at + _CELL_CHARACTERS]}|" for at in range(0, len(text), _CELL_CHARACTERS))
        return [(_MARK, FORMAT_VERSION), *zip(pieces)]


def find_stamp(grids: Iterable[Grid]) -> Stamp | None:
    """Raises FileFault for a stamp that this version cannot read."""
    grid = next(filter(_is_stamp, grids), None)
    if grid is None:
        return None
    version = text_of(grid.rows[0].get(1, ""))
    if version not in map(str, range(1, FORMAT_VERSION + 1)):
        raise FileFault(
            Message(
                "This workbook was saved by a newer ACSP Planner (format {version}). Update the program to open it.",
                version=version,
            )
        )
    rows = read_whole(grid).rows
    text = "".join(str(rows[row].get(0, ""))[1:-1] for row in sorted(rows)[1:])
    try:
        # We write only printable ASCII. Anything else is an older stamp's _x000D_, which a spreadsheet has undone.
        stored = json.loads(re.sub("[^ -~]", lambda found: f"_x{ord(found[0]):04X}_", text))
        return Stamp(
            list(map(str, stored["inputs"])),
            list(map(str, stored["reports"])),
            stored["plan_sheet"],
            list(stored["plans"]),
            bool(stored["replaceable"]),
            {name: str(digest) for name, digest in stored.get("digests", {}).items()},
            {name: str(digests) for name, digests in stored.get("row_digests", {}).items()},
            {name: int(count) for name, count in stored.get("charts", {}).items()},
            [(str(day), str(who), str(to), str(text)) for day, who, to, text in stored.get("references", ())],
            str(stored.get("day", "")),
            _history(stored["history"]) if "history" in stored else History(),
            str(stored.get("records_folder", "")),
            str(stored.get("record", "")),
            {name: int(row) for name, row in stored.get("total_rows", {}).items()},
        )
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise FileFault(
            Message("The hidden sheet “ACSP” has been changed. Copy the input sheets to a new workbook and open that.")
        ) from None


def plan_record(plan: DayPlan, *, with_loads: bool) -> dict[str, Any]:
    """A plan that is not on the visible sheets keeps its loads here."""
    result = plan.result
    points = result.history[:: -(len(result.history) // _MOST_POINTS + 1)][::-1]
    return {
        "day": plan.day,
        "fingerprint": plan.fingerprint,
        "digest": digest_of(result.plan.loads),
        "loads": [astuple(load) for load in result.plan.loads] if with_loads else None,
        "shortfall": result.assessment.shortfall,
        **{name: getattr(result, name) for name in _RESULT_FIELDS},
        "raw": result.raw and astuple(result.raw),
        "history": [astuple(point)[:_SAVED_FIELDS] for point in points],
        "best_crows": {str(point.iteration): point.best_crow for point in points if point.best_crow is not None},
    }


def history_in(record: dict[str, Any]) -> tuple[Progress, ...]:
    points, crows = (Progress(*point) for point in record["history"]), record.get("best_crows", {})
    return tuple(replace(point, best_crow=crows.get(str(point.iteration))) for point in points)


def digest_of(loads: Iterable[Load]) -> str:
    """A load counts as it did in the formats that had no trips or no gateways, unless it has one."""

    def way(load: Load) -> list[str]:
        return [load.trip or "", load.via] if load.via else [load.trip] if load.trip else []

    rows = sorted((load.carrier, load.route, load.mail_class or "", load.kg, *way(load)) for load in loads)
    return hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:16]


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
    columns = {header: column for column, header in sorted(rows.get(0, {}).items()) if header in _PLAN_HEADERS}
    return set(columns.values())


def row_digests(rows: Rows, without: Collection[int] = ()) -> dict[int, str]:
    kept = {row: sorted(pair for pair in cells.items() if pair[0] not in without) for row, cells in rows.items()}
    return {row: _digest([repr(cells)]) for row, cells in sorted(kept.items()) if cells}


def sheet_digest(rows: Rows) -> str:
    """Sorting the rows does not change it."""
    return _digest(sorted(row_digests(rows).values()))


@lru_cache(1)
def _history(packed: str) -> History:
    """A save looks at the file that it replaces several times, and mostly finds the history that was opened."""
    return unpack(History, packed)


def _is_stamp(grid: Grid) -> bool:
    return grid.rows.get(0, {}).get(0) == _MARK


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
