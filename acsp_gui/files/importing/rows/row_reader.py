"""Parses the rows of a block into the values of its table."""

import re
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.finding.wide_tables import heading_of, without_unit
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.files.importing.rows.cell_reader import CellReader
from acsp_gui.files.importing.vocabulary.column_names import key_named
from acsp_gui.files.importing.vocabulary.extra_columns import (
    CANCELLED,
    ONE_CLASS,
    ONE_DAY,
    ONE_PART,
    ONE_ROUTE,
    ONE_WEEKDAY,
    STAND_INS,
    TIMES,
    WIDE_COLUMNS,
)
from acsp_gui.files.importing.vocabulary.words import (
    is_average,
    is_note_row,
    is_part,
    is_total_column,
    is_total_row,
    names_route_and_number,
)
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.cell import Cell, Unreadable, Value
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    SCHEDULE,
    SETTINGS,
    DemandRow,
    FlightRow,
    Kind,
    Origin,
    Row,
    column_in_row,
)
from acsp_gui.hub.tables.columns.common import AVAILABLE, DAY, DEPARTS, VOLUME, WEEKDAYS, WEIGHT
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.clocks import split_times
from acsp_gui.hub.tables.values.days import day_first
from acsp_gui.hub.tables.values.text import fold, text_of
from acsp_gui.language import Message

_DITTO_WORDS = ("同上", "同前", "ditto", "do.", "-do-", "same as above", "as above", "idem")
_DITTO_MARKS = frozenset(
    (*'〃″"＂“”々', "''", "’’", ",,", "“”", "-〃-", '-"-', *_DITTO_WORDS, *map(str.capitalize, _DITTO_WORDS), "DITTO")
)


class RowReader:
    """On a sheet that the `stamp` says we wrote, a route may be called "Total" and nothing is a note."""

    def __init__(self, block: Block, fields: Fields, stamp: Stamp | None) -> None:
        assert block.table
        literal = stamp is not None and stamp.wrote(block.grid)
        self._block, self._table, self._stamp, self._literal = block, block.table, stamp, literal
        self.findings: list[Finding] = []
        self._wide, self._weekdays = fields.meaning(*WIDE_COLUMNS), fields.meaning(ONE_WEEKDAY)
        # The day comes first, and then the departure, because a time with a date is counted from them.
        # A setting comes before its value, whose unit it gives.
        self._plain = sorted(
            ((field, column) for field, column in fields.used if column not in (*WIDE_COLUMNS, ONE_WEEKDAY)),
            key=lambda pair: (pair[1].key not in ("day", "setting"), pair[1].key != "departs"),
        )
        self._indices = {field.index for field, _ in fields.used}
        self._last_header = max(block.headers or self._indices, default=0)
        self._header_texts = [
            {at: fold(text_of(cell)) for at, cell in block.grid.rows[row].items()} for row in block.header_rows
        ]
        self._header_words = {text for texts in self._header_texts for text in texts.values()}
        self._rows = [row for row in fields.rows if self._is_data(row, fields.rows[-1])]
        for row, index in () if literal else _fill_dittos(block.grid, self._rows):
            if index in self._indices:
                why = Message("This ditto mark has nothing above it. Type the value.")
                self.findings.append(block.ledger.error(why, (row, index)))
        self._headings = self._read_headings()
        self._stated = {} if literal else self._read_titles()
        self._enter_total_columns(fields)
        self._cells = CellReader(block, fields, self._rows)

    def read(self) -> list[Row]:
        rows = [made for row in self._rows for made in self._read_row(row)]
        if self._wide:
            rows = self._without_blanks(rows)
        if hidden := [row for row in self._rows if row in self._block.grid.hidden_rows]:
            why = Message(
                "Hidden rows are read too: {count}, from this one. Delete any that should not count.", count=len(hidden)
            )
            self.findings.append(self._block.ledger.warning(why, (hidden[0], min(self._indices))))
        self.findings += self._cells.questioned.values()
        return rows

    def _is_data(self, row: int, last_row: int) -> bool:
        """Any other row is entered in the ledger, unless it lies outside the columns that are read."""
        block = self._block
        whole = block.grid.rows[row]
        cells = whole if whole.keys() <= self._indices else {at: whole[at] for at in whole if at in self._indices}
        is_header = self._repeats_header(cells)
        if self._literal:
            is_plain = len(cells) > 1 and min(self._indices) in cells and not (is_header or self._sums_up(cells))
            if is_plain or (cells and self._is_untouched):
                return True
        if is_header:
            block.ledger.take(Use.HEADER, [row], list(whole))
            return False
        own = block.cells_across(row)
        if is_total_row((*cells.values(), *own[:1])):
            if any(isinstance(cell, str) and is_average(cell) for cell in own):
                block.ledger.take(Use.ASIDE, [row], list(whole), Message("An average"))
            else:
                block.ledger.take(Use.TOTAL, [row], list(whole))
            return False
        if is_note_row(own):
            self._set_note_aside(row)
            return False
        alone = len(own) == 1 and isinstance(own[0], str) and row - 1 not in block.grid.rows and row == last_row
        if alone and self._table is SCHEDULE:  # A name alone keeps that freighter on the ground.
            alone = bool(re.search(r"[\s:：]", text_of(own[0])))
        if cells and alone and not self._wide and not block.is_route(text_of(own[0])):
            why = Message("“{text}” is taken as a note, and not read.", text=own[0])
            self.findings.append(block.ledger.warning(why, (row, min(cells))))
            self._set_note_aside(row)
            return False
        return bool(cells)

    @cached_property
    def _is_untouched(self) -> bool:
        """Then nobody has added a total or a note, and even a row that looks like one is data."""
        return self._stamp is not None and self._stamp.is_untouched(self._block.ledger.grid)

    def _repeats_header(self, cells: Mapping[int, Cell]) -> bool:
        if self._header_words.isdisjoint([fold(cell) for cell in cells.values() if isinstance(cell, str)]):
            return False
        for texts in self._header_texts:
            repeated = sum(fold(text_of(cell)) == texts.get(at) for at, cell in cells.items())
            if repeated > 1 and 2 * repeated > len(cells):
                return True
        return False

    def _set_note_aside(self, row: int) -> None:
        block, cells = self._block, self._block.grid.rows[row]
        block.ledger.take(Use.ASIDE, [row], list(cells), Message("A note"))
        text = " ".join(dict.fromkeys(map(text_of, cells.values())))
        if names_route_and_number(text, block.is_route):
            why = Message(
                "The note “{text}” names a route and a number. If it changes the plan, put it in the table.", text=text
            )
            options = {"note": Message("It is only a note")}
            block.ledger.ask(("note", text), why, (row, min(cells)), options)

    def _enter_total_columns(self, fields: Fields) -> None:
        for field in fields.fields:
            header = text_of(field.header)
            if field.column is None and self._table is DEMAND:
                sums_days = (
                    self._wide and field.index not in self._block.tiers and key_named(header, DEMAND) == WEIGHT.key
                )
                if is_total_column(header) and is_average(header):
                    self._block.ledger.take(Use.ASIDE, self._rows, [field.index], Message("An average"))
                elif is_total_column(header) or sums_days:
                    self._block.ledger.take(Use.TOTAL, self._rows, [field.index])

    def _read_headings(self) -> dict[int, dict[str, Value | None]]:
        """The day, route and class that each column of a wide table gives to its mail."""
        block = self._block
        cells = {field.index: block.tiers.get(field.index, (field.header,)) for field in self._wide}
        order = day_first(without_unit(cell)[0] for pair in cells.values() for cell in pair)
        headings = {}
        for field in self._wide:
            heading = heading_of(cells[field.index], block.is_route)
            said = {"day": heading.day, "route": heading.route, "class": heading.label}
            key = {ONE_DAY: "day", ONE_ROUTE: "route", ONE_CLASS: "class"}.get(field.column or ONE_PART)
            if key is None or (heading.label is not None and said[key] is not None and is_part(text_of(heading.label))):
                said["class"] = None
            if key is not None and said[key] is None:
                said = {key: without_unit(cells[field.index][-1])[0]}
            headings[field.index] = {
                name: parse(Kind.DAY if name == "day" else Kind.TEXT, cell, ColumnConventions(day_first=order))
                for name, cell in said.items()
                if cell is not None
            }
        return headings

    def _read_titles(self) -> dict[str, tuple[Value | None, Place | None]]:
        """What the titles give to each row that does not say for itself."""
        block = self._block
        keys = {DEMAND: ("day", "route", "class"), FLIGHTS: ("route",)}.get(self._table, ())
        columns = {column.key: field.index for field, column in self._plain}
        stated = {}
        for key, statement in block.stated.items():
            # Over a column that is filled from its first row, a title does not explain the blanks.
            filled = bool(self._rows) and columns.get(key) in block.grid.rows[self._rows[0]]
            if key in keys and not filled and not any(key in heading for heading in self._headings.values()):
                stated[key] = parse(Kind.DAY if key == "day" else Kind.TEXT, statement.value), statement.place
                if statement.place:
                    block.ledger.take(Use.CONTEXT, statement.place[:1], statement.place[1:])
        return stated

    def _sums_up(self, cells: Mapping[int, Cell]) -> bool:
        return is_total_row(cells.values()) and any(
            column.required and field.index not in cells for field, column in self._plain
        )

    def _read_row(self, row: int) -> Iterator[Row]:
        cells = self._block.grid.rows[row]
        values: dict[str, Value | None] = {}
        places: dict[str, Place] = {}
        day = self._stated["day"][0] if "day" in self._stated else None
        for field, column in self._plain:
            cell, place = cells.get(field.index), (row, field.index)
            pair = split_times(cell) if cell is not None and column.key in ("times", "departs") else None
            if pair or column is TIMES:
                for key, half in zip((DEPARTS.key, FlightRow.arrives.key), pair or (cell, None), strict=True):
                    values[key], places[key] = parse(Kind.CLOCK, half), place
            elif cell is not None or column.key not in places:
                held = column_in_row(column, self._row(values, places)) if self._table is SETTINGS else column
                value = self._cells.parse(field, held, row, values.get(DAY.key, day))
                values[column.key], places[column.key] = value, place
        for key, (value, title) in self._stated.items():
            if values.get(key) is None:
                values[key] = value
                places |= {key: title} if title else {}
        group, member = STAND_INS.get(self._table.key, ("", ""))
        if group in values:
            name = values.pop(group)
            if values.get(member) is None and (name is not None or member not in places):
                values[member], places[member] = name, places[group]
        if CANCELLED.key in values:
            cancelled = values.pop(CANCELLED.key)
            if cancelled:
                values[AVAILABLE.key] = False if cancelled is True else cancelled
                places[AVAILABLE.key] = places[CANCELLED.key]
        if self._weekdays:
            values[WEEKDAYS.key] = self._cells.ticked_weekdays(cells)
            places[WEEKDAYS.key] = row, self._weekdays[0].index
        self._check_overflow(row)

        if self._wide:
            yield from self._lots(row, values, places)
        else:
            yield self._row(values, places)

    def _lots(self, row: int, values: dict[str, Value | None], places: dict[str, Place]) -> Iterator[Row]:
        """One for each column of a wide table, except that the parts of a lot are added up."""
        block = self._block
        lots: dict[object, tuple[dict[str, Value | None], dict[str, Place]]] = {}
        for field in self._wide:
            heading = self._headings[field.index]
            weight = self._cells.parse(field, DemandRow.weight, row, None)
            adds_up = field.column is ONE_PART or any(
                is_part(text_of(without_unit(cell)[0])) for cell in block.tiers.get(field.index, ())
            )
            lot, cells = lots.setdefault(
                tuple(heading.items()) if adds_up else field.index,
                (values | heading, places | dict.fromkeys(heading, (block.header_row, field.index))),
            )
            so_far = lot.get(WEIGHT.key)
            if isinstance(so_far, float) and isinstance(weight, float):
                lot[WEIGHT.key] = round(so_far + weight, 9)
            elif so_far is None or isinstance(weight, Unreadable):
                lot[WEIGHT.key], cells[WEIGHT.key] = weight, (row, field.index)
            if adds_up:
                cells[f"weight {field.index}"] = row, field.index
        return (self._row(*lot) for lot in lots.values())

    def _row(self, values: dict[str, Value | None], places: dict[str, Place]) -> Row:
        origin = Origin(self._block.file, self._block.grid.name, places)
        return self._table.row({key: value for key, value in values.items() if value is not None}, origin)

    def _check_overflow(self, row: int) -> None:
        """In a text file, "1,7" without quotes becomes two cells and pushes the rest of its row past the headers."""
        cells = self._block.grid.rows[row]
        extra = cells.get(self._last_header + 1)
        if isinstance(extra, str) and self._last_header in self._indices and extra.strip().replace(".", "").isdecimal():
            why = Message("This row has more numbers than headers. Check it for an extra comma, or head the column.")
            self.findings.append(self._block.ledger.error(why, (row, self._last_header + 1)))

    @staticmethod
    def _without_blanks(rows: list[Row]) -> list[Row]:
        """A blank means no mail. A day with no mail at all keeps one lot of zero, so that it is still a day."""
        by_day: dict[Value | None, list[Row]] = {}
        for row in rows:
            by_day.setdefault(row.cell(DAY), []).append(row)
        return [
            row
            for lots in by_day.values()
            for row in [lot for lot in lots if lot.has(WEIGHT) or lot.has(VOLUME)] or [lots[0].with_value(WEIGHT, 0.0)]
        ]


def _fill_dittos(grid: Grid, rows: Sequence[int]) -> list[Place]:
    """Puts what each ditto mark stands for in its place. Returns the marks that have nothing above them."""
    above: dict[int, Cell] = {}
    orphans = []
    for row in rows:
        cells = grid.rows[row]
        for at in [at for at, cell in cells.items() if isinstance(cell, str) and cell.strip() in _DITTO_MARKS]:
            if at in above:
                cells[at] = above[at]
            else:
                orphans.append((row, at))
        above.update(cells)
    return orphans
