"""Settles each column of a block: its meaning and unit, from its header, its contents and the operator's choices."""

import datetime as dt
import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from difflib import get_close_matches
from itertools import islice

from acsp_gui.files.importing.block import Block, Field
from acsp_gui.files.importing.columns.units import ColumnUnits, with_unit_columns
from acsp_gui.files.importing.finding.wide_tables import without_unit
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.vocabulary.column_names import (
    ClockNote,
    Meaning,
    importable_columns,
    key_named,
    meaning_as,
    names_of,
)
from acsp_gui.files.importing.vocabulary.extra_columns import (
    ONE_DAY,
    ONE_WEEKDAY,
    REPEATED_COLUMNS,
    TIMES,
    WIDE_COLUMNS,
)
from acsp_gui.files.importing.vocabulary.words import is_total_or_note_column
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.cell import Cell, Unreadable, column_name
from acsp_gui.hub.tables.columns import CONTRACTS, DEMAND, FLIGHTS, FREIGHTERS, SCHEDULE, Column, DemandRow, Kind, Table
from acsp_gui.hub.tables.columns.common import ROUTE, VALID_FROM, VALID_TO
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.clocks import hours_in, split_times
from acsp_gui.hub.tables.values.days import looks_like_day, split_date, weekday_of_header
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS, Unit, is_other_measure, unit_named
from acsp_gui.hub.tables.values.text import BadValue, plain, squash, text_of
from acsp_gui.language import Message

_REPEATABLE = (*WIDE_COLUMNS, *REPEATED_COLUMNS, ONE_WEEKDAY)
_SAMPLE_CELLS = 200
_STATUS = ("status", "状态", "航班状态")
_ENDS = {"from": VALID_FROM.key, "to": VALID_TO.key}
_BESIDE_A_SCHEDULE = ("departs", "arrives", "times")

_HARMLESS = re.compile(
    r"[编序单袋件账工]号|号码|代码|编码|条码|邮编|电话|手机|联系|[件袋票]数|总包数|座位|机龄|机型|航站楼|登机口|机位|排序|经度|纬度"
    r"|准点率|占比|餐食|创建|更新|修改|录入|制表|导出|打印|产品|[人员]$"
    r"|\b(?:id|no|number|code|ref|awb|barcode|phone|tel|contact|pieces|pcs|bags|seats|gate|terminal|stand|sort|"
    r"created?|updated?|modified|printed|exported|lat|lon|latitude|longitude|age|by)\b"
)
_DECISIVE = re.compile(
    r"重量|[毛净限]重|[货运载件]量|吨|公斤|舱位|体积|价|费|成本|折扣|金额|时间|时刻|时限|日期|班期|有效期|是否|取消|停[飞航场运]|禁|架数"
    r"|\b(?:weight|kgs?|tonnes?|tons?|capacity|payload|volume|price|rate|cost|fee|surcharge|discount|penalty|time|"
    r"deadline|date|valid|until|cancell?ed|suspended|embargo|limit)\b"
)
_VALUE_KINDS = (Kind.YES_NO, Kind.TONNES, Kind.MONEY, Kind.PER_KG, Kind.CLOCK)


class Fields:
    """The columns of one block."""

    def __init__(self, block: Block) -> None:
        self._block = block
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
        filled = {at for row in self.rows[:20] for at in block.grid.rows[row] if at < 200}
        for index in sorted({*block.headers, *block.meanings, *filled}):
            header = block.headers.get(index, "")
            name = squash(text_of(header)) or column_name(index)
            seen[name] += 1
            fields.append(Field(index, header, name if seen[name] == 1 else f"{name}#{seen[name]}"))
        self.fields = fields
        if block.table is not None:
            fields = with_unit_columns(block, self._settle(block.table, fields))
            units = ColumnUnits(block, self._account_for_the_rest(block.table, fields), self._unknown_units)
            self.rows, self.in_doubt = units.rows, units.in_doubt
            self.fields = [self._with_hours_noted(field) for field in units.fields]
        self.days = _days_from_ready(block, self.fields)
        """By row, where only the Ready times give them."""

    @property
    def used(self) -> list[tuple[Field, Column]]:
        return [(field, field.column) for field in self.fields if field.column]

    def meaning(self, *columns: Column) -> list[Field]:
        """Those that mean one of these columns."""
        return [field for field in self.fields if field.column in columns]

    def _sample(self, index: int) -> list[Cell]:
        rows = self._block.grid.rows
        return list(islice((rows[row][index] for row in self.rows if index in rows[row]), _SAMPLE_CELLS))

    def set_unit(self, indices: Collection[int], unit: Unit) -> None:
        self.fields = [replace(field, unit=unit) if field.index in indices else field for field in self.fields]

    def _settle(self, table: Table, fields: list[Field]) -> list[Field]:
        block, by_key = self._block, {column.key: column for column in importable_columns(table)}
        meanings = {index: meaning for index, meaning in block.meanings.items() if self._fits(index, meaning.column)}
        if table in (FLIGHTS, FREIGHTERS, SCHEDULE):
            meanings |= dict(self._by_content(table, fields, meanings))
        if table in (SCHEDULE, CONTRACTS):
            meanings = self._with_ends_settled(table, fields, meanings)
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
            return not any(map(split_times, self._sample(index)))
        if squash(text_of(self._block.headers.get(index, ""))) not in _STATUS:
            return True
        return any(
            not text_of(cell).isdecimal() and isinstance(parse(Kind.YES_NO, cell), bool) for cell in self._sample(index)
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
                cells = self._sample(field.index)
                if 2 * sum(":" in plain(str(cell)) and bool(split_times(cell)) for cell in cells) > len(cells):
                    yield field.index, Meaning(TIMES)

    def _with_ends_settled(self, table: Table, fields: list[Field], meanings: dict[int, Meaning]) -> dict[int, Meaning]:
        """From and To may be dates or places, and only their cells can tell."""
        ends = {field.index: key for field in fields if (key := _ENDS.get(squash(text_of(field.header))))}
        cells = [cell for index in ends for cell in self._sample(index)]
        if any(self._block.is_route(text_of(cell)) for cell in cells):
            route = Meaning(table.column(ROUTE.key), preference=50)
            others = {index: meaning for index, meaning in meanings.items() if index not in ends}
            return others | {index: route for index, key in ends.items() if key == VALID_TO.key}
        if any(map(looks_like_day, cells)):
            return meanings | {index: Meaning(table.column(key)) for index, key in ends.items()}
        return meanings

    def _winner(self, column: Column, indices: list[int], meanings: dict[int, Meaning]) -> int:
        """Of several columns with one meaning. Names can be told apart by their contents; numbers cannot."""

        def merit(index: int) -> tuple[bool, int, int]:
            known = sum(map(self._block.is_route, map(text_of, self._sample(index)))) if column.key == "route" else 0
            return meanings[index].preference < 0, known, -meanings[index].preference

        indices = [index for index in indices if self._sample(index)] or indices[:1]
        # A count of bags beside a weight is no rival to it, and nor is a time in UTC beside the hub's own.
        indices = [
            index
            for index in indices
            if meanings[index].preference < 0
            or not (
                is_other_measure(meanings[index].unknown_unit or "", column.kind)
                or meanings[index].clock_note is ClockNote.UTC
            )
        ] or indices
        best, *others = sorted(indices, key=merit, reverse=True)
        rivals = [
            other
            for other in others
            if not (
                meanings[best].preference < 0 <= meanings[other].preference
                or (column.kind is Kind.TEXT and merit(best) != merit(other))
                or self._sample(best) == self._sample(other)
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
        options = {
            column_name(at): Message("Read only column {letter}, “{header}”", letter=column_name(at), header=text)
            for at, text in headers.items()
        }
        about = "rival columns", block.signature, column.key, str(headers)
        answer = block.ledger.ask(about, why, (block.header_row, rivals[0]), options)
        return next((index for index in headers if column_name(index) == answer), best)

    def _with_hours_noted(self, field: Field) -> Field:
        """Deadlines of 24, 36 and 48 are hours allowed, and not minutes past midnight."""
        if field.column is DemandRow.deadline and field.clock_note is None:
            cells = self._sample(field.index)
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
            if field.column or field.index in entered or not (sample := self._sample(field.index)):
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
            elif table is SCHEDULE and key_named(text_of(field.header), FLIGHTS) in _BESIDE_A_SCHEDULE:
                why = Message("It holds nothing that a plan uses.")
                harmless.append(field.label)
            else:
                verdict = bool(cells) and _ask_about(block, table, field, cells, {other.column for other in fields})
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
            self.findings.append(block.ledger.warning(why))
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
    return next((word for word in words if is_other_measure(word, column.kind)), None)


def _by_unit_alone(fields: list[Field], meanings: dict[int, Meaning]) -> Iterator[tuple[int, Meaning]]:
    """A list of mail may head its weights with just "kg", and its volumes with "m3"."""
    taken = {meaning.column.kind for meaning in meanings.values()}
    for column in (DemandRow.weight, DemandRow.volume):
        for field in fields if column.kind not in taken else ():
            if field.index not in meanings and (unit := unit_named(text_of(field.header), column.kind)):
                yield field.index, Meaning(column, unit)


def _ask_about(
    block: Block, table: Table, field: Field, cells: Sequence[Cell], taken: Collection[Column | None]
) -> Column | bool | None:
    """The column to read it as, False if it is harmless, True if it is to be ignored, and None until answered."""
    header = text_of(field.header)
    free = {name: column for column in table.columns if column not in taken for name in names_of(column)}
    close = [free[name] for name in get_close_matches(squash(re.sub(r"[(（].*", "", header)), free, 1, 0.8)]
    if _is_plain_status(header, cells) or not (close or _could_matter(header, cells)):
        return False
    fitting = [
        column
        for column in dict.fromkeys(free.values())
        if column.kind in (*NUMERIC_KINDS, Kind.CLOCK, Kind.YES_NO, Kind.WEEKDAYS)
        and (column.required or column.kind not in NUMERIC_KINDS)
        and not any(isinstance(parse(column.kind, cell), Unreadable) for cell in cells)
    ]
    offered = {column.key: column for column in close or fitting}
    options = {key: Message("Read it as “{column}”", column=column.name) for key, column in offered.items()}
    why = Message(
        "Column “{header}” is not read, but it holds values such as “{text}” that could change the plan.",
        header=field.label,
        text=text_of(cells[0])[:40],
    )
    answer = block.ledger.ask(
        ("unread column", block.signature, field.name),
        why,
        (block.header_row, field.index),
        options | {"ignore": Message("Ignore it")},
        close[0].key if close and not _may_be_a_sum(header, close[0]) else None,
    )
    return None if answer is None else offered.get(answer, True)


def _may_be_a_sum(header: str, column: Column) -> bool:
    """A penalty with no unit may be for the whole row, and not for each kilogram."""
    return column.kind is Kind.PER_KG and not re.search("kg|公斤|千克", plain(header))


def _is_plain_status(header: str, cells: Sequence[Cell]) -> bool:
    """Words are searched for cancellations with the remarks, and one code for every row sets none apart."""
    coded = any(text_of(cell).isdecimal() for cell in cells)
    return squash(header) in _STATUS and not (coded and len(set(cells)) > 1)


def _could_matter(header: str, cells: Sequence[Cell]) -> bool:
    words = plain(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", header))
    decisive = _DECISIVE.search(re.sub(r"\b(?:time|date)\b|时间|日期", "", words))
    if _HARMLESS.search(words.partition("(")[0].strip()) and not decisive:
        return False
    texts = [text_of(cell) for cell in cells]
    serial = len(cells) > 2 and texts == [str(number) for number in range(1, len(cells) + 1)]
    identifiers = all(re.fullmatch(r"\d{9,}", text) for text in texts)
    return bool(_DECISIVE.search(words)) or (
        not (serial or identifiers) and 2 * sum(map(_is_a_value, cells)) > len(cells)
    )


def _is_a_value(cell: Cell) -> bool:
    """A weight, price, time, date or yes and no, as against a name."""
    if not isinstance(cell, str) or split_times(cell) or re.fullmatch(r"[+-]?[\d.]+ ?[%折]?", plain(cell)):
        return True
    readings = (parse(kind, cell) for kind in _VALUE_KINDS)
    return isinstance(parse(Kind.DAY, cell), dt.date) or any(not isinstance(it, Unreadable) for it in readings)


def _days_from_ready(block: Block, fields: Sequence[Field]) -> dict[int, dt.date]:
    """By row, the days of a list of mail that has no Day, but whose Ready times carry dates."""
    by_column = {field.column: field for field in fields}
    ready = by_column.get(DemandRow.ready)
    if block.table is not DEMAND or ready is None or by_column.keys() & {DemandRow.day, ONE_DAY} or block.day:
        return {}
    cells = block.cells_under(ready.index, block.rows)
    dates = {cell: _date_in(cell) for cell in set(cells.values())}
    days = {row: date for row, cell in cells.items() if (date := dates[cell])}
    if len(set(days.values())) < 2:
        return days
    why = Message(
        "There is no Day, and “{header}” holds several dates. Say which day the mail is for.", header=ready.label
    )
    options = {
        "own-date": Message("Each row is for its own date"),
        "last-date": Message("It is all for the last of the dates"),
    }
    about = "days from ready", block.signature, ready.name
    if block.ledger.ask(about, why, (min(days), ready.index), options, "own-date") == "last-date":
        return dict.fromkeys(days, max(days.values()))
    return days


def _date_in(cell: Cell) -> dt.date | None:
    try:
        return split_date(cell)[0]
    except BadValue:
        return None
