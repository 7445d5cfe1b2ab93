"""Finds what was typed into the reports of a workbook whose stamp has no digests, from how such reports were laid out.

`report-words.json` lists the words of those reports in both languages. It describes old files, so it never changes.
"""

import json
import math
import re
from collections.abc import Iterator
from functools import cache
from string import Formatter
from typing import Any

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.formats.xlsx_extras import SheetExtras
from acsp_gui.files.opening.reader import Reading
from acsp_gui.files.stamp import Stamp, plan_columns, rows_read
from acsp_gui.hub.days.day_plan import BY_HAND
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.locations import RESOURCES

_COST = "Cost (CNY)"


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


def older_charts(grid: Grid) -> int:
    """Convergence had a chart for each day, and a study's lowest costs had one."""
    if grid.name in _words()["convergence"]:
        return len({_day(cells.get(0, "")) for row, cells in grid.rows.items() if row})
    return int(grid.name in _words()["lowest_costs"])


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
