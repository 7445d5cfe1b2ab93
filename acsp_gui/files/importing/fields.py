"""Settles each column of a block: its meaning and unit, from its header, its contents and the operator's choices."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import islice

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.column_units import ColumnUnits, with_unit_columns
from acsp_gui.files.importing.field import Field
from acsp_gui.files.importing.headers import ClockNote, Meaning, importable_columns, meaning_as
from acsp_gui.files.importing.import_columns.carriers import ONE_WEEKDAY, REPEATED_COLUMNS, TIMES
from acsp_gui.files.importing.import_columns.wide import WIDE_COLUMNS
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.mail_dates import days_from_ready
from acsp_gui.files.importing.totals_and_notes import is_total_or_note_column
from acsp_gui.files.importing.unread_columns import ask_about
from acsp_gui.files.importing.wide import IsRoute, without_unit
from acsp_gui.hub.checking.findings import Finding, Option, Severity
from acsp_gui.hub.tables.cell import Cell, column_name
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, Column, Kind, Table
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.clocks import hours_in, split_times
from acsp_gui.hub.tables.values.text import plain, squash, text_of
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS, Unit, is_alien, unit_named
from acsp_gui.hub.tables.values.weekdays import weekday_of_header
from acsp_gui.language import Message

__all__ = ["Field", "Fields"]

_REPEATABLE = (*WIDE_COLUMNS, *REPEATED_COLUMNS, ONE_WEEKDAY)
_SAMPLE_CELLS = 200


class Fields:
    def __init__(self, block: Block, is_route: IsRoute) -> None:
        self._block, self._is_route = block, is_route
        self.findings: list[Finding] = []
        self.doubtful = False
        """Whether a column that is left out may be one of ours."""
        self.in_doubt: set[int] = set()
        """The columns whose unit has been asked for, and not yet given."""
        self.rows = block.rows
        self._unknown_units: dict[int, str] = {}
        self._outdone: set[int] = set()
        seen: Counter[str] = Counter()
        fields = []
        for index in sorted(
            {
                *block.headers,
                *block.meanings,
                *(at for row in self.rows[:20] for at in block.grid.rows[row] if at < 200),
            }
        ):
            header = block.headers.get(index, "")
            name = squash(text_of(header)) or column_name(index)
            seen[name] += 1
            fields.append(Field(index, header, name if seen[name] == 1 else f"{name}#{seen[name]}"))
        self.fields = fields
        if block.table is not None:
            settled = self._account_for_the_rest(
                block.table, with_unit_columns(block, self._settle(block.table, fields))
            )
            units = ColumnUnits(block, settled, self._unknown_units)
            self.rows, self.in_doubt = units.rows, units.in_doubt
            self.fields = [self._with_hours_noted(field) for field in units.fields]
        self.days = days_from_ready(block, self.fields)
        """By row, where only the Ready times give them."""

    def sample(self, index: int) -> list[Cell]:
        rows = self._block.grid.rows
        return list(islice((rows[row][index] for row in self.rows if index in rows[row]), _SAMPLE_CELLS))

    def set_unit(self, indices: Collection[int], unit: Unit) -> None:
        self.fields = [replace(field, unit=unit) if field.index in indices else field for field in self.fields]

    def _settle(self, table: Table, fields: list[Field]) -> list[Field]:
        block, by_key = self._block, {column.key: column for column in importable_columns(table)}
        meanings = {index: meaning for index, meaning in block.meanings.items() if self._fits(index, meaning.column)}
        if table in (FLIGHTS, FREIGHTERS):
            meanings |= dict(self._by_content(table, fields, meanings))
        if table is DEMAND:
            meanings |= dict(_by_unit_alone(fields, meanings))
        for field in fields:
            if (key := block.chosen.columns.get(field.name)) is not None:
                guess = meanings.pop(field.index, None)
                if key in by_key:
                    if not (guess and guess.column.key == key and (guess.unit or guess.clock_note)):
                        guess = meaning_as(by_key[key], text_of(field.header))
                    meanings[field.index] = replace(guess, preference=-1)

        rivals: defaultdict[Column, list[int]] = defaultdict(list)
        for index, meaning in meanings.items():
            rivals[meaning.column].append(index)
        for column, indices in rivals.items():
            if len(indices) > 1 and column not in _REPEATABLE:
                for index in set(indices) - {self._winner(column, indices, meanings)}:
                    del meanings[index]
                    self._outdone.add(index)

        settled = []
        for field in fields:
            if (found := meanings.get(field.index)) is not None:
                unit = found.unit
                if found.column in WIDE_COLUMNS:
                    unit = without_unit(field.header)[1] or unit or _kilograms_in(field, found.column)
                field = replace(field, column=found.column, unit=unit, clock_note=found.clock_note)
                if strange := found.unknown_unit or (found.column in WIDE_COLUMNS and _alien_in(field, found.column)):
                    self._unknown_units[field.index] = strange
            settled.append(field)
        return settled

    def _fits(self, index: int, column: Column) -> bool:
        """A "status" of 0 or 1 could mean anything. Only words say whether a carrier operates."""
        if column.kind is Kind.DAY and self._block.table is FLIGHTS:  # Some timetables call their times a date.
            return not any(map(split_times, self.sample(index)))
        if squash(text_of(self._block.headers.get(index, ""))) not in ("status", "状态", "航班状态"):
            return True
        return any(
            not text_of(cell).isdecimal() and isinstance(parse(Kind.YES_NO, cell), bool) for cell in self.sample(index)
        )

    def _by_content(
        self, table: Table, fields: list[Field], meanings: dict[int, Meaning]
    ) -> Iterator[tuple[int, Meaning]]:
        free = [field for field in fields if field.index not in meanings]
        weekdays = {field.index: day for field in free if (day := weekday_of_header(text_of(field.header)))}
        if sorted(weekdays.values()) == list(range(1, 8)):
            yield from ((index, Meaning(ONE_WEEKDAY)) for index in weekdays)
        if table is FLIGHTS and not any(meaning.column.key in ("departs", "times") for meaning in meanings.values()):
            for field in free:
                cells = self.sample(field.index)
                if 2 * sum(":" in plain(str(cell)) and bool(split_times(cell)) for cell in cells) > len(cells):
                    yield field.index, Meaning(TIMES)

    def _winner(self, column: Column, indices: list[int], meanings: dict[int, Meaning]) -> int:
        """Of several columns with one meaning. Names can be told apart by their contents; numbers cannot."""

        def merit(index: int) -> tuple[bool, int, int]:
            known = sum(self._is_route(text_of(cell)) for cell in self.sample(index)) if column.key == "route" else 0
            return meanings[index].preference < 0, known, -meanings[index].preference

        indices = [index for index in indices if self.sample(index)] or indices[:1]
        # A count of bags beside a weight is no rival to it, and nor is a time in UTC beside the hub's own.
        indices = [
            index
            for index in indices
            if meanings[index].preference < 0
            or not (
                is_alien(meanings[index].unknown_unit or "", column.kind) or meanings[index].clock_note is ClockNote.UTC
            )
        ] or indices
        best, *others = sorted(indices, key=merit, reverse=True)
        rivals = [
            other
            for other in others
            if not (
                meanings[best].preference < 0 <= meanings[other].preference
                or (column.kind is Kind.TEXT and merit(best) != merit(other))
                or self.sample(best) == self.sample(other)
            )
        ]
        if not rivals:
            return best
        block = self._block
        why = Message(
            "Columns {first} and {second} both mean “{column}”. Rename one, or choose which to read.",
            first=column_name(best),
            second=column_name(rivals[0]),
            column=column.name,
        )
        headers = {index: text_of(block.headers.get(index, "")) for index in sorted((best, *rivals))}
        options = [
            Option(
                column_name(at), Message("Read only column {letter}, “{header}”", letter=column_name(at), header=text)
            )
            for at, text in headers.items()
        ]
        about = "rival columns", block.signature, column.key, str(headers)
        answer = block.ledger.ask(about, why, (block.header_row, rivals[0]), options)
        return next((index for index in headers if column_name(index) == answer), best)

    def _with_hours_noted(self, field: Field) -> Field:
        """Deadlines of 24, 36 and 48 are hours allowed, and not minutes past midnight."""
        if field.column and field.column.key == "deadline" and field.clock_note is None:
            cells = self.sample(field.index)
            numbers = [cell for cell in cells if text_of(cell).replace(".", "").isdecimal()]
            worded = any(hours_in(cell) for cell in cells if cell not in numbers)
            hours = [hours_in(cell) or 0 for cell in numbers]
            if worded or (hours and all(hours) and max(hours) >= 24):
                return replace(field, clock_note=ClockNote.HOURS)
        return field

    def _account_for_the_rest(self, table: Table, fields: list[Field]) -> list[Field]:
        """Every column with no meaning is set aside for a reason, or asked about."""
        block, ledger = self._block, self._block.ledger
        entered = {
            index
            for entry in ledger.entries
            if entry.columns is not None and self.rows and self.rows[0] in entry.rows
            for index in entry.columns
        }
        fields, harmless = list(fields), []
        for at, field in enumerate(fields):
            if field.column or field.index in entered or not (sample := self.sample(field.index)):
                continue
            cells = [cell for cell in sample if cell != field.header and parse(Kind.TONNES, cell) is not None]
            use, why = Use.ASIDE, Message("Left out, as chosen.")
            if field.name in block.chosen.columns:
                pass
            elif field.index in self._outdone:
                why = Message("Another column with the same meaning is read.")
                harmless.append(field.label)
            elif self._sums_the_others(field, fields):
                use, why = Use.TOTAL, Message("It is the sum of its row.")
            elif field.header != "" and is_total_or_note_column(text_of(field.header)):
                why = Message("It holds totals, numbering or remarks.")
            else:
                verdict = bool(cells) and ask_about(block, table, field, cells, {other.column for other in fields})
                if isinstance(verdict, Column):
                    fields[at] = self._read_as(field, verdict)
                    continue
                if verdict is None:
                    self.doubtful = True
                    use, why = Use.QUESTIONED, Message("It could change the plan.")
                elif not verdict:
                    why = Message("It holds nothing that a plan uses.")
                    harmless.append(field.label)
            ledger.take(use, block.rows, (field.index,), why)
        if harmless:
            why = Message("These columns are not read: {columns}.", columns=", ".join(harmless))
            self.findings.append(Finding(Severity.WARNING, why, block.file, block.grid.name))
        return fields

    def _sums_the_others(self, field: Field, fields: list[Field]) -> bool:
        def tonnes(row: int, index: int) -> float:
            value = parse(Kind.TONNES, self._block.grid.rows[row].get(index))
            return value if isinstance(value, float) else 0

        wide = [other.index for other in fields if other.column in WIDE_COLUMNS]
        rows = self.rows if len(wide) > 1 else ()
        return any(tonnes(row, field.index) for row in rows) and all(
            abs(tonnes(row, field.index) - sum(tonnes(row, index) for index in wide)) < 0.001 for row in rows
        )

    def _read_as(self, field: Field, column: Column) -> Field:
        """The name was not known, but the unit after it still holds."""
        meaning, bracket = meaning_as(column, text_of(field.header)), re.search(r"\((.+)\)", plain(field.label))
        strange = bracket[1] if bracket else meaning.unknown_unit
        if strange and column.kind in NUMERIC_KINDS and not meaning.unit:
            self._unknown_units[field.index] = strange
        return replace(field, column=column, unit=meaning.unit, clock_note=meaning.clock_note)


def _kilograms_in(field: Field, column: Column) -> Unit | None:
    """As in "W1 kg". Tonnes are not taken so, as a day may be called T."""
    unit = meaning_as(column, text_of(field.header)).unit
    return unit if unit and unit.factor != 1 else None


def _alien_in(field: Field, column: Column) -> str | None:
    """Bags, dollars or the like, as the last words of a header such as "W1 (bags)"."""
    words = re.split(r"[ ()\[\]/]+", plain(text_of(field.header)))[1:]
    return next((word for word in words if is_alien(word, column.kind)), None)


def _by_unit_alone(fields: list[Field], meanings: dict[int, Meaning]) -> Iterator[tuple[int, Meaning]]:
    """A list of mail may head its weights with just "kg", and its volumes with "m3"."""
    taken = {meaning.column.kind for meaning in meanings.values()}
    for column in (DEMAND.column("weight"), DEMAND.column("volume")):
        for field in fields if column.kind not in taken else ():
            if field.index not in meanings and (unit := unit_named(text_of(field.header), column.kind)):
                yield field.index, Meaning(column, unit)
