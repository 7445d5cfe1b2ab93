"""Parses one cell of a block, in the light of its column: the unit, the decimal mark and the order of dates."""

import datetime as dt
import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from acsp_gui.files.importing.block import Block, Field
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.columns.units import ask_unit
from acsp_gui.files.importing.ledger import Place
from acsp_gui.files.importing.vocabulary.column_names import ClockNote
from acsp_gui.files.importing.vocabulary.extra_columns import ONE_WEEKDAY, WIDE_COLUMNS
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.cell import Cell, Unreadable, Value
from acsp_gui.hub.tables.columns import Column, DemandRow, Kind
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.days import day_first, split_date, weekday_of_header
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS, UNITS, decimal_marks, format_unit, states_unit
from acsp_gui.hub.tables.values.text import BadValue, fold, text_of
from acsp_gui.language import Message

_AMOUNTS = (Kind.TONNES, Kind.MONEY, Kind.CUBIC_METRES)
_MERGED_WEIGHT = Message("One weight is merged over several cells: {text}. Say whose it is.")
_MERGED_AMOUNT = Message("One amount of “{header}” is merged over several rows: {text}. Say whose it is.")

_DOTTED = re.compile(r"([01]?\d|2[0-4])(?:\.(\d\d?))?")


class CellReader:
    def __init__(self, block: Block, fields: Fields, rows: Sequence[int]) -> None:
        """`rows` are those that hold data."""
        self._block, self._rows = block, rows
        self._used = used = fields.used
        self._wide, self._weekdays = fields.meaning(*WIDE_COLUMNS), fields.meaning(ONE_WEEKDAY)
        self._conventions = self._learn_conventions()
        self.questioned: dict[str, Finding] = {}
        self._parsed: dict[tuple[object, ...], Value | None] = {}
        self._shares = _shares_of_merged(block, fields.fields, rows) if block.grid.merged else {}
        self._respelt = {
            field.index: _respelt_times(block, field, block.cells_under(field.index, rows))
            for field, column in used
            if column.kind in (Kind.CLOCK, Kind.MINUTES)
            and column.key != "value"
            and field.clock_note is not ClockNote.HOURS
        }
        self._question_the_unbelievable(fields)
        self._timetable_day = self._only_date() or (block.day if isinstance(block.day, dt.date) else None)
        self._days = fields.days
        ticks = {fold(text_of(cell)) for field in self._weekdays for cell in self._cells(field)}
        self._x_means_yes = ticks <= {"x", "-"}

    def parse(self, field: Field, column: Column, row: int, day: Value | None) -> Value | None:
        grid, index = self._block.grid, field.index
        if (cell := grid.rows[row].get(index)) is None:
            return None
        if index in self._respelt:
            cell = self._respelt[index].get(row, cell)
        plan_day = None
        if column.kind is Kind.CLOCK:
            plan_day = day if isinstance(day, dt.date) else self._days.get(row, self._timetable_day)
        code = field.format_at(grid, row) if field.by_format else None
        # Only a setting's value changes its kind from row to row, and an enum is slow to hash.
        key = index, column.key == "value" and column.kind, type(cell), cell, plan_day, code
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
        in_minutes = column.key == "value" and field.column and column.kind is field.column.kind
        if in_minutes and field.unit is None and _is_odd(column, cell, value):
            finding = self._block.ledger.error(_hard_to_believe(cell, column), (row, index))
            self.questioned.setdefault(field.unit_name, finding)
        return value

    def _parse(
        self, field: Field, column: Column, cell: Cell, plan_day: dt.date | None, code: str | None
    ) -> Value | None:
        conventions = self._conventions[field.index]
        if plan_day:
            conventions = replace(conventions, plan_day=plan_day)
        if field.column and column.kind is not field.column.kind:
            conventions = replace(conventions, unit=None)
        elif code and (unit := format_unit(code, column.kind)):
            conventions = replace(conventions, unit=unit)
        value = parse(column.kind, cell, conventions)
        # A dash says that there is no mail, where a blank may be an oversight.
        return 0.0 if value is None and column.key == "weight" and not self._wide else value

    def _question_the_unbelievable(self, fields: Fields) -> None:
        """Numbers with no unit that are far from the usual. The answer holds only while they are so."""
        for field, column in self._used:
            column = DemandRow.weight if column in WIDE_COLUMNS else column
            conventions = self._conventions[field.index]
            if not column.believable or column.key == "value" or conventions.unit or field.index in fields.in_doubt:
                continue
            cells = self._block.cells_under(field.index, self._rows) | self._respelt.get(field.index, {})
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

    def _cells(self, field: Field) -> Iterable[Cell]:
        return self._block.cells_under(field.index, self._rows).values()

    def _learn_conventions(self) -> dict[int, ColumnConventions]:
        """A column's own cells say which decimal mark it uses. Failing that, the rest of the sheet's do."""
        numeric = [field for field, column in self._used if column.kind in NUMERIC_KINDS]
        marks = {field.index: decimal_marks(set(self._cells(field))) for field in numeric}
        everywhere = set().union(*marks.values())
        conventions = {}
        for field, column in self._used:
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


def _shares_of_merged(block: Block, fields: Sequence[Field], rows: Collection[int]) -> dict[Place, float]:
    """The part of its amount that each merged cell stands for.

    One amount merged over several rows may hold for each of them or for all together. A column is asked about once.
    """
    grid, data = block.grid, set(rows)
    amounts = {field.index: field for field in fields if field.column and field.column.kind in _AMOUNTS}
    groups: dict[str, list[list[Place]]] = {}
    for top, left, bottom, right in grid.merged:
        if left not in amounts or top not in data or not parse(Kind.TEXT, grid.rows[top].get(left)):
            continue
        name = amounts[left].unit_name
        across = [at for at, field in amounts.items() if left <= at <= right and field.unit_name == name]
        places = [
            (row, at) for row in range(top, min(bottom, top + len(grid.rows)) + 1) if row in data for at in across
        ]
        if len(places := [places[0], *(place for place in places[1:] if place in block.copies)]) > 1:
            groups.setdefault(name, []).append(places)

    shares: dict[Place, float] = {}
    for name, ranges in groups.items():
        texts = [text_of(grid.rows[places[0][0]][places[0][1]]) for places in ranges]
        field = amounts[ranges[0][0][1]]
        is_mail = name == "*" or (field.column and field.column.key == DemandRow.weight.key)
        why = (_MERGED_WEIGHT if is_mail else _MERGED_AMOUNT).filled(header=field.label, text=texts[0])
        options = {"each": Message("Each has the whole amount"), "split": Message("They share it equally")}
        about = "merged", block.signature, name, str(ranges), *texts
        if block.ledger.ask(about, why, ranges[0][1], options) == "split":
            shares |= {place: 1 / len(places) for places in ranges for place in places}
    return shares


def _respelt_times(block: Block, field: Field, cells: Mapping[int, Cell]) -> dict[int, str]:
    """By row, the numbers such as 11.30 and 0230 that the whole column shows to be times, written with a colon."""
    assert field.column
    shown = {
        row: text
        for row, cell in cells.items()
        if isinstance(cell, (str, int, float))
        and re.fullmatch(r"\d+(?:\.\d+)?", text := _as_shown(cell, block.grid.number_formats.get((row, field.index))))
    }
    if field.column.kind is Kind.MINUTES and any(re.fullmatch(r"0\d{3}", text) for text in shown.values()):
        return _four_digits(block, field, shown)
    return _dotted(block, field, shown) if shown else {}


def _as_shown(cell: str | float, code: str | None) -> str:
    if not isinstance(cell, str) and code:
        if re.fullmatch(r"[#,0]*0\.00(?:_.)?(?:;.*)?", code.strip()) and round(cell, 2) == cell:
            return f"{cell:.2f}"
        if re.fullmatch(r'0?0(?:"?\\?:"?)?00', code) and cell == int(cell):
            return f"{int(cell):04}"
    return fold(text_of(cell)).lstrip("'")


def _four_digits(block: Block, field: Field, shown: Mapping[int, str]) -> dict[int, str]:
    if not all(re.fullmatch(r"\d{1,2}[0-5]\d", text) for text in shown.values()):
        return {}
    spelt = {row: f"{text[:-2]}:{text[-2:]}" for row, text in shown.items()}
    if field.unit is None or field.unit.factor != 1:
        return spelt
    row = next(iter(shown))
    readings = {"hhmm": spelt, "minutes": {row: f"{int(text)} min" for row, text in shown.items()}}
    return _asked_times(block, field, shown, row, readings)


def _dotted(block: Block, field: Field, shown: Mapping[int, str]) -> dict[int, str]:
    assert field.column
    found = {row: match for row, text in shown.items() if (match := _DOTTED.fullmatch(text))}
    if len(found) < len(shown):  # Beside 630 or 0.2708, these are whatever those are.
        return {}
    parts = {row: (int(match[1]), int((match[2] or "").ljust(2, "0"))) for row, match in found.items()}
    fractions = {fraction for _, fraction in parts.values()} - {0}
    two_places = all(len(match[2] or "") == 2 for match in found.values())
    if not any(map(any, parts.values())):
        return dict.fromkeys(parts, "0:00") if field.column.kind is Kind.CLOCK else {}
    if max(fractions, default=0) >= 60 and all(hours == 0 for hours, _ in parts.values()):
        return {}
    readings = {"h.mm": {row: f"{hours}:{fraction:02}" for row, (hours, fraction) in parts.items()}}
    decimal = {row: f"{hours}:{round(fraction * 0.6):02}" for row, (hours, fraction) in parts.items()}
    # Halves and quarters are what decimal hours look like.
    like_minutes = two_places and max(fractions, default=0) < 60 and bool(fractions - {25, 50})
    if field.column.kind is Kind.MINUTES:
        if not like_minutes or (field.unit and field.unit.factor == 1):
            return {}
        readings["hours"] = decimal
    elif all(hours == 0 for hours, _ in parts.values()):
        readings["days"] = {
            row: "{}:{:02}".format(*divmod(round(fraction * 14.4), 60)) for row, (_, fraction) in parts.items()
        }
    elif like_minutes or (two_places and not fractions):
        return readings["h.mm"]
    elif max(fractions, default=0) >= 60:
        readings = {"hours": decimal}
    elif fractions:
        readings["hours"] = decimal
    return _asked_times(block, field, shown, next((row for row in parts if parts[row][1]), min(parts)), readings)


def _asked_times(
    block: Block, field: Field, shown: Mapping[int, str], row: int, readings: Mapping[str, dict[int, str]]
) -> dict[int, str]:
    why = Message(
        "Column “{header}” holds times as plain numbers, such as “{text}”. Say what they mean, or type them as 06:30.",
        header=field.label,
        text=shown[row],
    )
    options = {
        word: Message("{text} means {time}", text=shown[row], time=spelt[row]) for word, spelt in readings.items()
    }
    about = "times as numbers", block.signature, field.name, *readings
    return readings[block.ledger.ask(about, why, (row, field.index), options) or next(iter(options))]
