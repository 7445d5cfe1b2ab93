"""Finds what has been done to one of our workbooks in Excel that writing it anew would lose.

Where the stamp has no digests, what was typed into the reports is found from how such reports were laid out.
`report-words.json` lists their words in both languages. It describes old files, so it never changes.
"""

import json
import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from pathlib import Path
from string import Formatter
from typing import Any

from acsp_gui.files.exporting.sheet import HEADER_COLOUR, INPUT_TAB_COLOUR, RULE_COLOUR
from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.formats.xlsx_extras import (
    DRAWING,
    FORMATTING,
    HIDING,
    RULES,
    CellFormatting,
    SheetExtras,
    read_extras,
)
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.sources import Source
from acsp_gui.files.opening.reader import Reading, interpret
from acsp_gui.files.stamp import Stamp, plan_columns, row_digests, rows_read, sheet_digest
from acsp_gui.hub.days.day_plan import BY_HAND
from acsp_gui.hub.tables.cell import Cell, cell_name
from acsp_gui.hub.tables.columns import TABLES, Kind, PlanRow
from acsp_gui.hub.tables.values.cells import choices_for
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import LANGUAGES, Message, speaking
from acsp_gui.locations import RESOURCES

_HEADERS = {name for table in TABLES for column in table.columns for name in column.name.spellings}
_TYPED = Message("added or changed cells")
_HEADER_LOOK = CellFormatting(HEADER_COLOUR, "FFFFFF", frozenset("b"))
_RULED = frozenset({("bottom", "thin", RULE_COLOUR)})
_SETTINGS_IN_FORMAT_1 = 2
_BOLD_SUMMARY_ROWS = 1, 2

Found = Iterator[tuple[Message, str | None]]
_COST = "Cost (CNY)"


class StampedFile:
    def __init__(self, path: Path, data: bytes, grids: list[Grid], stamp: Stamp) -> None:
        self._path, self._data, self._grids, self._stamp = path, data, grids, stamp
        self.has_inputs = bool(stamp.inputs)

    def first_addition(self) -> Message | None:
        """What and where it is."""
        sheets, whole = read_extras(self._data)
        for grid in self._grids:
            extras = sheets[grid.name]
            for what, cell in (*extras.found, *self._added_cells(grid, extras), *self._added_looks(grid, extras)):
                return Message("{place}: {what}", place=f"{grid.name}!{cell}" if cell else grid.name, what=what)
        return next(iter(whole), None)

    def has_edits(self) -> bool:
        """Whether the values that we read, in the input tables and the plan, are no longer those that we wrote."""
        stamp = self._stamp
        if stamp.digests:
            return any(
                not stamp.is_untouched(grid) for grid in self._grids if grid.name in (*stamp.inputs, stamp.plan_sheet)
            )
        shown = {record.get("day"): record.get("method") for record in stamp.plans if record.get("loads") is None}
        return any(
            not plan.fits(self._reading.checked) or (plan.result.method == BY_HAND != shown[plan.day])
            for plan in self._reading.plans
            if plan.day in shown
        )

    @cached_property
    def _reading(self) -> Reading:
        return interpret([Source(self._path, [(grid, frozenset()) for grid in self._grids], self._stamp)], Choices())

    @cached_property
    def _older_reports(self) -> "OlderReports":
        return OlderReports(self._stamp, self._reading)

    def _added_cells(self, grid: Grid, extras: SheetExtras) -> Found:
        stamp = self._stamp
        if grid.name in stamp.inputs:
            yield from _typed(self._cells_not_read(grid))
        elif grid.name in stamp.reports:
            if grid.name == stamp.plan_sheet:
                yield from self._loads_not_read(grid)
            yield from (
                self._changed_rows(grid) if stamp.digests else _typed(self._older_reports.added_cells(grid, extras))
            )
        elif stamp.is_report(grid):
            yield from _typed((row, at) for row, cells in grid.rows.items() for at in cells if at > (row == 0))
        elif grid.rows:
            yield Message("a sheet of your own"), None

    def _cells_not_read(self, grid: Grid) -> Iterator[tuple[int, int]]:
        read = {(0, column) for column, header in grid.rows.get(0, {}).items() if text_of(header) in _HEADERS}
        if self._stamp.wrote(grid):
            if self._stamp.is_untouched(grid):
                return
            parts = (part for part in self._reading.recognised if part.block.grid.name == grid.name)
            read |= {place for part in parts for row in part.rows if row.origin for place in row.origin.cells.values()}
        yield from ((row, at) for row, cells in grid.rows.items() for at in cells if (row, at) not in read)

    def _loads_not_read(self, grid: Grid) -> Found:
        rows = rows_read(grid)
        if sheet_digest(rows) == self._stamp.digests.get(grid.name):
            return
        at = next((at for at, header in rows.get(0, {}).items() if header in PlanRow.carrier.name.spellings), None)
        for row, cells in grid.rows.items():
            if at not in cells:
                yield _TYPED, cell_name(row, min(cells))
        yield from ((_TYPED, finding.cell) for finding in self._reading.file_findings if finding.sheet == grid.name)

    def _changed_rows(self, grid: Grid) -> Found:
        """Rows may be sorted or deleted, and those of the plan copied, without any work being lost."""
        rows, is_plan = rows_read(grid), grid.name == self._stamp.plan_sheet
        written = Counter(self._stamp.row_digests.get(grid.name, "").split())
        for row, digest in row_digests(rows, plan_columns(rows) if is_plan else ()).items():
            if not written[digest]:
                yield _TYPED, f"{row + 1}:{row + 1}"
            elif not is_plan:
                written[digest] -= 1

    def _added_looks(self, grid: Grid, extras: SheetExtras) -> Found:
        stamp = self._stamp
        is_input, is_report = grid.name in stamp.inputs, grid.name in stamp.reports
        is_summary = bool(stamp.plan_sheet) and grid.name in stamp.reports[:1]
        bold_rows = _BOLD_SUMMARY_ROWS if is_summary else (stamp.total_rows.get(grid.name),)
        for (row, column), look in extras.looks.items():
            bold = frozenset("b" if row in bold_rows else "")
            if look != (_HEADER_LOOK if row == 0 else CellFormatting(effects=bold, lines=_RULED)):
                yield FORMATTING, cell_name(row, column)
        for row, column, last_row, _ in grid.merged:
            is_note = is_report and column == 0 and row == last_row and (row, 0) not in extras.looks
            if not is_note:
                yield FORMATTING, cell_name(row, column)
        if extras.tab_colour not in (None, INPUT_TAB_COLOUR):
            yield FORMATTING, None
        if (grid.hidden and (is_input or is_report)) or (grid.hidden_rows and not extras.filtered):
            yield HIDING, None
        if extras.charts > self._charts_written(grid):
            yield DRAWING, None
        if not set(extras.suggestions) <= (_our_suggestions() if is_input else set()):
            yield RULES, None
        if any(re.sub(r'&"[^"]*"|&K\w{6}|&\d+|&[A-Z]|Page|[ /]', "", text) for text in extras.page_texts):
            yield Message("a page header or footer"), None

    def _charts_written(self, grid: Grid) -> int:
        if self._stamp.digests:
            return self._stamp.charts.get(grid.name, 0)
        # In older files, Convergence had a chart for each day, and a study's lowest costs had one.
        if grid.name in _words()["convergence"]:
            return len({_day(cells.get(0, "")) for row, cells in grid.rows.items() if row})
        return int(grid.name in _words()["lowest_costs"])


def _typed(places: Iterable[tuple[int, int]]) -> Found:
    return ((_TYPED, cell_name(*place)) for place in places)


def _our_suggestions() -> set[str]:
    formulas = set()
    for language in LANGUAGES:
        with speaking(language):
            formulas |= {f'"{",".join(choices_for(kind))}"' for kind in Kind}
            # New settings are added last, so an older file lists the first few.
            settings = choices_for(Kind.SETTING)
            formulas |= {f'"{",".join(settings[:count])}"' for count in range(_SETTINGS_IN_FORMAT_1, len(settings))}
    return formulas


class OlderReports:
    def __init__(self, stamp: Stamp, reading: Reading) -> None:
        self._stamp, checked = stamp, reading.checked
        self._days = {str(record.get("day")) for record in stamp.plans}
        self._names = set(self._days)
        for grid, _ in reading.sources[0].sheets:
            if grid.name in stamp.inputs or grid.name == stamp.plan_sheet:
                named = plan_columns(rows_read(grid)) if grid.name == stamp.plan_sheet else grid.rows.get(0, {})
                self._names |= {text_of(cells[at]) for cells in grid.rows.values() for at in named if at in cells}
        if checked.usable:
            self._names |= {name for day in checked.days for name in checked.problem(day).carrier_named}
        self._totals = {
            plan.day: plan.result.total_cost
            for plan in reading.plans
            if plan.fits(checked) and plan.result.method != BY_HAND
        }

    def added_cells(self, grid: Grid, extras: SheetExtras) -> Iterator[tuple[int, int]]:
        headers = grid.rows.get(0, {})
        layouts = _words()["headers"].get(grid.name, ())
        editable = plan_columns(rows_read(grid)) if grid.name == self._stamp.plan_sheet else set()
        notes = {(row, column) for row, column, *_ in grid.merged}
        for row, cells in grid.rows.items():
            for column, cell in cells.items():
                look = extras.looks.get((row, column))
                if row == 0 and self._stamp.plans and layouts:
                    ours = any(layout[column : column + 1] == [cell] for layout in layouts)
                elif row == 0:
                    ours = bool(look and look.fill) and (not self._stamp.plans or self._is_our_text(cell))
                elif column not in headers:
                    ours = False
                elif column in editable:
                    ours = True
                elif look and look.lines:
                    # A study or a list of changes has no input tables to check its names against.
                    ours = not self._stamp.inputs or self._is_our_entry(cells, cell, bool(layouts))
                else:
                    ours = column == 0 and (self._is_our_text(cell) or (not self._stamp.inputs and (row, 0) in notes))
                if not ours:
                    yield row, column
        yield from self._altered_costs(grid)

    def _is_our_entry(self, row: dict[int, Cell], cell: Cell, led_by_day: bool) -> bool:
        if led_by_day and self._stamp.plans and _day(row.get(0, "")) not in self._days | self._names:
            return False
        return not isinstance(cell, str) or self._is_our_text(cell)

    def _is_our_text(self, cell: Cell) -> bool:
        return text_of(cell) in self._names or bool(_sentences().fullmatch(str(cell)))

    def _altered_costs(self, grid: Grid) -> Iterator[tuple[int, int]]:
        """The figures that can be worked out again: each day's total, on the summary and over the routes."""
        headers, words = grid.rows.get(0, {}), _words()
        if grid.name in words["summary"]:
            for column, day in headers.items():
                if day in self._totals and not _agrees([grid.rows.get(2, {}).get(column, "")], self._totals[str(day)]):
                    yield 2, column
        elif grid.name in words["by_route"]:
            column = words["headers"]["By route"][0].index(_COST)
            for day, total in self._totals.items():
                rows = [row for row, cells in grid.rows.items() if _day(cells.get(0, "")) == day]
                if rows and not _agrees([grid.rows[row].get(column, 0) for row in rows], total):
                    yield rows[0], column


def _agrees(cells: list[Cell], total: float) -> bool:
    return math.isclose(sum(cell for cell in cells if isinstance(cell, float)), total, abs_tol=0.005)


def _day(cell: Cell) -> str:
    return str(cell).removesuffix(" 00:00:00")


@cache
def _words() -> dict[str, Any]:
    return dict(json.loads((RESOURCES / "report-words.json").read_bytes()))


@cache
def _sentences() -> re.Pattern[str]:
    """A field with a format is a number, `text` and `reason` are sentences, and any other field is a name."""

    def pattern(sentence: str, inner: str) -> str:
        fields = {"text": inner, "reason": inner, "tonnes": r"[-\d,.]+"}
        return "".join(
            re.escape(literal) + ("" if name is None else r"[-\d,.]+" if form else fields.get(name, ".{1,2000}"))
            for literal, name, form, _ in Formatter().parse(sentence)
        )

    sentences = _words()["sentences"]
    simple = "(?:{})".format("|".join(pattern(sentence, "(?!)") for sentence in sentences))
    wrapping = [pattern(sentence, simple) for sentence in sentences if re.search("{(text|reason)}", sentence)]
    return re.compile("|".join([simple, *wrapping, r"\d\d:\d\d[-+]\d+"]), re.DOTALL)
