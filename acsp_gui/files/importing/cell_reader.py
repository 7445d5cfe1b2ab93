"""Parses one cell of a block, in the light of its column: the unit, the decimal mark and the order of dates."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import replace

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.column_units import ask_unit
from acsp_gui.files.importing.fields import Field, Fields
from acsp_gui.files.importing.headers import ClockNote
from acsp_gui.files.importing.import_columns.carriers import ONE_WEEKDAY
from acsp_gui.files.importing.import_columns.wide import WIDE_COLUMNS
from acsp_gui.files.importing.merged_amounts import shares_of_merged
from acsp_gui.files.importing.time_styles import respelt_times
from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.tables.cell import Cell, Unreadable, Value, cell_name
from acsp_gui.hub.tables.columns import DEMAND, Column, Kind
from acsp_gui.hub.tables.values import units as number_formats
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.days import day_first, split_date
from acsp_gui.hub.tables.values.numbers import decimal_marks, states_unit
from acsp_gui.hub.tables.values.text import BadValue, fold, text_of
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS, UNITS
from acsp_gui.hub.tables.values.weekdays import weekday_of_header
from acsp_gui.language import Message


class CellReader:
    def __init__(self, block: Block, fields: Fields, rows: Sequence[int]) -> None:
        """`rows` are those that hold data."""
        self._block, self._rows = block, rows
        self._used = used = [(field, field.column) for field in fields.fields if field.column]
        self._wide = [field for field, column in used if column in WIDE_COLUMNS]
        self._weekdays = [field for field, column in used if column is ONE_WEEKDAY]
        self._conventions = self._learn_conventions(used)
        self.questioned: dict[str, Finding] = {}
        self._parsed: dict[tuple[object, ...], Value | None] = {}
        self._shares = shares_of_merged(block, fields.fields, rows) if block.grid.merged else {}
        self._respelt = {
            field.index: respelt_times(block, field, self._by_row(field))
            for field, column in used
            if column.kind in (Kind.CLOCK, Kind.MINUTES)
            and column.key != "value"
            and field.clock_note is not ClockNote.HOURS
        }
        self._question_the_unbelievable(fields)
        self._timetable_day = self._only_date() or (block.day if isinstance(block.day, dt.date) else None)
        self._days = fields.days
        self._x_means_yes = {fold(text_of(cell)) for field in self._weekdays for cell in self._cells(field)} <= {
            "x",
            "-",
        }

    def parse(self, field: Field, column: Column, row: int, day: Value | None) -> Value | None:
        grid, index = self._block.grid, field.index
        if (cell := grid.rows[row].get(index)) is None:
            return None
        if index in self._respelt:
            cell = self._respelt[index].get(row, cell)
        plan_day = (
            (day if isinstance(day, dt.date) else self._days.get(row, self._timetable_day))
            if column.kind is Kind.CLOCK
            else None
        )
        code = field.format_at(grid, row) if field.by_format else None
        key = index, column.kind, type(cell), cell, plan_day, code
        try:
            value = self._parsed[key]
        except KeyError:
            value = self._parsed[key] = self._parse(field, column, cell, plan_day, code)
        if self._shares and isinstance(value, float):
            value *= self._shares.get((row, index), 1)
        if column.key == "volume" and len(self._wide) > 1 and value is not None:
            why = Message("One volume cannot hold for several days or routes. Give a density instead.")
            return Unreadable(f"{text_of(cell)} ?", why)
        # Each setting has a unit of its own, so no one answer would do for the column.
        if (
            column.key == "value"
            and field.column
            and column.kind is field.column.kind
            and field.unit is None
            and _is_odd(column, cell, value)
        ):
            place = self._block.file, grid.name, cell_name(row, index)
            self.questioned.setdefault(field.unit_name, Finding(Severity.ERROR, _hard_to_believe(cell, column), *place))
        return value

    def _parse(
        self, field: Field, column: Column, cell: Cell, plan_day: dt.date | None, code: str | None
    ) -> Value | None:
        conventions = self._conventions[field.index]
        if plan_day:
            conventions = replace(conventions, plan_day=plan_day)
        if field.column and column.kind is not field.column.kind:
            conventions = replace(conventions, unit=None)
        elif code and (unit := number_formats.unit_of(code, column.kind)):
            conventions = replace(conventions, unit=unit)
        value = parse(column.kind, cell, conventions)
        # A dash says that there is no mail, where a blank may be an oversight.
        return 0.0 if value is None and column.key == "weight" and not self._wide else value

    def _question_the_unbelievable(self, fields: Fields) -> None:
        """Numbers with no unit that are far from the usual. The answer holds only while they are so."""
        for field, column in self._used:
            column = DEMAND.column("weight") if column in WIDE_COLUMNS else column
            conventions = self._conventions[field.index]
            if not column.believable or column.key == "value" or conventions.unit or field.index in fields.in_doubt:
                continue
            cells = self._by_row(field) | self._respelt.get(field.index, {})
            values = {cell: parse(column.kind, cell, conventions) for cell in set(cells.values())}
            odd = {cell: value for cell, value in values.items() if _is_odd(column, cell, value)}
            if (row := next((row for row, cell in cells.items() if cell in odd), None)) is None:
                continue
            value = odd[cells[row]]
            assert isinstance(value, float)
            likely = [unit for unit in UNITS if unit.kind is column.kind and column.is_believable(value * unit.factor)]
            why, side = _hard_to_believe(cells[row], column), "high" if value > column.believable[1] else "low"
            unit = ask_unit(self._block, field, why, (row, field.index), side, likely[0] if len(likely) == 1 else None)
            alike = {f.index for f, _ in self._used if f.unit_name == field.unit_name and f.unit is None}
            if unit is None:
                fields.in_doubt |= alike
                continue
            fields.set_unit(alike, unit)
            self._conventions |= {index: replace(self._conventions[index], unit=unit) for index in alike}

    def ticked_weekdays(self, cells: Mapping[int, Cell]) -> Value:
        days = set()
        for place, field in enumerate(self._weekdays, 1):
            day, text = weekday_of_header(text_of(field.header)) or place, fold(text_of(cells.get(field.index, "")))
            ticked = text == str(day) or (text == "x" and self._x_means_yes)
            mark = ticked or (text not in ("", "-", ".", "/") and parse(Kind.YES_NO, cells[field.index]))
            if isinstance(mark, Unreadable):
                return mark
            if mark:
                days.add(day)
        return frozenset(days) or Unreadable(
            "-", Message("No weekday is ticked. Tick at least one, or delete the row.")
        )

    def _cells(self, field: Field) -> list[Cell]:
        rows = self._block.grid.rows
        return [rows[row][field.index] for row in self._rows if field.index in rows[row]]

    def _by_row(self, field: Field) -> dict[int, Cell]:
        rows = self._block.grid.rows
        return {row: rows[row][field.index] for row in self._rows if field.index in rows[row]}

    def _learn_conventions(self, used: list[tuple[Field, Column]]) -> dict[int, ColumnConventions]:
        """A column's own cells say which decimal mark it uses. Failing that, the rest of the sheet's do."""
        marks = {
            field.index: decimal_marks(set(self._cells(field)))
            for field, column in used
            if column.kind in NUMERIC_KINDS
        }
        everywhere = set().union(*marks.values())
        conventions = {}
        for field, column in used:
            seen = marks.get(field.index) or everywhere
            order = day_first(set(self._cells(field))) if column.kind is Kind.DAY else None
            conventions[field.index] = ColumnConventions(
                field.unit, "?" if len(seen) > 1 else min(seen, default=None), order
            )
        return conventions

    def _only_date(self) -> dt.date | None:
        """The date of a timetable whose departures are all written with the same one."""
        departures = [cell for field, column in self._used if column.key == "departs" for cell in self._cells(field)]
        try:
            dates = {split_date(cell)[0] for cell in set(departures)} - {None}
        except BadValue:
            return None
        return dates.pop() if len(dates) == 1 else None


def _is_odd(column: Column, cell: Cell, value: Value | None) -> bool:
    return isinstance(value, float) and not column.is_believable(value) and not states_unit(cell)


def _hard_to_believe(cell: Cell, column: Column) -> Message:
    return Message(
        "{text} is hard to believe as “{column}”, and the column states no unit. "
        "Add the unit to its header, or choose it in the import preview.",
        text=text_of(cell),
        column=column.name,
    )
