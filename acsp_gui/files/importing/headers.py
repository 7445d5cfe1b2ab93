"""What a header cell means in each table: the names that people give to columns, and the unit that follows."""

import re
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache, lru_cache

from acsp_gui.files.importing.header_units import unit_in
from acsp_gui.files.importing.import_columns.carriers import CARRIER_COLUMNS, ONE_WEEKDAY
from acsp_gui.files.importing.import_columns.mail import MAIL_COLUMNS
from acsp_gui.files.importing.import_columns.wide import WIDE_COLUMNS
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, TABLES, Column, Kind, Table
from acsp_gui.hub.tables.values.text import plain, squash, without_footnote
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS, Unit, is_currency, unit_named

_EXTRA_COLUMNS = CARRIER_COLUMNS | {DEMAND.key: (*WIDE_COLUMNS, *MAIL_COLUMNS)}
_PRICES = {Kind.PER_KG: "rate", Kind.PER_TKM: "variable_cost"}


class ClockNote(Enum):
    """What a header says about the times under it."""

    NEXT_DAY = auto()
    UTC = auto()
    LOCAL = auto()
    HOURS = auto()


UTC_WORDS = r"(?<![a-z])(?:utc|gmt|zulu)(?![a-z]| ?[+-] ?0?[1-9])(?:时间| time)?"
UTC_WORDS += "|(?:协调)?世界(?:标准|协调)?时间?|国际(?:标准)?时间?|格林[尼威]治(?:标准)?时间?"
_CLOCK_NOTES = {
    ClockNote.NEXT_DAY: r"次日|翌日|第二天|next[ _]?day|[td]? ?\+ ?1 ?(?:天|日|days?|d)?",
    ClockNote.UTC: rf"{UTC_WORDS}|\bz\b",
    ClockNote.LOCAL: r"(?:北京|当地|本地)时间?|(?:beijing|local)(?: time)?|\blt\b|(?:utc|gmt) ?\+ ?0?8(?::00)?",
    ClockNote.HOURS: r"小时数?|(?<![a-z])(?:in )?(?:hours?|hrs?|h)(?![a-z])",
}


@dataclass(frozen=True, slots=True)
class Meaning:
    column: Column
    unit: Unit | None = None
    preference: int = 0
    unknown_unit: str | None = None
    clock_note: ClockNote | None = None


def importable_columns(table: Table) -> tuple[Column, ...]:
    return table.columns + _EXTRA_COLUMNS.get(table.key, ())


def table_named(sheet_name: str) -> Table | None:
    """The table that a sheet's name suggests. A longer word is the stronger hint."""
    hints = [
        (len(found[0]), -place, table)
        for place, table in enumerate(TABLES)
        for word in table.sheet_words.split()
        if (found := re.search(rf"(?<![a-z]){word}(?![a-z])", plain(sheet_name)))
    ]
    return max(hints, key=lambda hint: hint[:2])[2] if hints else None


@cache
def names_of(column: Column) -> list[str]:
    """A column is always known by its declared names, so a new one needs no other names."""
    if column in (ONE_WEEKDAY, *WIDE_COLUMNS):
        return []
    english, chinese, *former = (squash(name.partition("(")[0]) for name in column.name.spellings)
    # Renaming a column must not change which of two likely columns in somebody's file is preferred.
    return list(dict.fromkeys([english, *(former or [chinese]), *column.other_names.split(), chinese]))


@lru_cache(maxsize=20_000)
def meanings_of(header: str) -> dict[str, Meaning]:
    """By table key."""
    if len(header) > 80:
        return {}
    found = ((table.key, _meaning(without_footnote(header), table)) for table in TABLES)
    return {key: meaning for key, meaning in found if meaning is not None}


def meaning_as(column: Column, header: str) -> Meaning:
    """For a column whose meaning the operator gave. What its header says of units and times still holds."""
    if column.kind in NUMERIC_KINDS:
        unit, unknown = unit_in(without_footnote(header), column.kind)
        return Meaning(column, unit, unknown_unit=unknown)
    text = re.sub(r"(?:utc|gmt) ?\+ ?1", "", plain(header))
    notes = (note for note, words in _CLOCK_NOTES.items() if _applies(note, column) and re.search(words, text))
    return Meaning(column, clock_note=next(notes, None))


def _applies(note: ClockNote, column: Column) -> bool:
    if note is ClockNote.HOURS:
        return column.key == "deadline"
    dated = note is not ClockNote.NEXT_DAY and column.kind in (Kind.DAY, Kind.WEEKDAYS)
    return dated or column.kind is Kind.CLOCK or column.key == "times"


def _meaning(header: str, table: Table) -> Meaning | None:
    columns = importable_columns(table)
    for column in columns:
        if meaning := _named(squash(header), column, table):
            return meaning
    for note, words in _CLOCK_NOTES.items():
        bare, count = re.subn(words, "", plain(header))
        for column in columns if count else ():
            if _applies(note, column) and (meaning := _named(squash(bare), column, table)):
                return replace(meaning, clock_note=note)
    # A known name with something else in brackets: a note on a column of text, but an unknown unit on a number.
    if bracket := re.fullmatch(r"([^(\[/]+)[(\[/](.+?)[)\]]?", plain(header)):
        for column in columns:
            if squash(bracket[1]) in names_of(column):
                doubtful = column.kind in NUMERIC_KINDS
                return Meaning(column, preference=100, unknown_unit=bracket[2] if doubtful else None)
    return None


def _named(text: str, column: Column, table: Table) -> Meaning | None:
    """A name, perhaps again in the other language, and perhaps a unit."""
    kinds = tuple(_PRICES) if table is FLIGHTS and column.kind in _PRICES else (column.kind,)
    names = names_of(column)
    for preference, name in enumerate(names):
        if not text.startswith(name):
            continue
        rest = text[len(name) :]
        splits = [
            ("", rest),
            *(rest.split(again, 1) for again in names if again in rest and again.isascii() != name.isascii()),
        ]
        for parts in splits:
            stated = [
                part for part in parts if part and not (column.kind in (*_PRICES, Kind.PER_KM) and is_currency(part))
            ]
            units = {unit_named(part, *kinds) for part in stated}
            if None not in units and len(units) <= 1:
                unit = units.pop() if units else None
                # The unit says which of a flight's two prices this is, whatever the column is called.
                priced = table.column(_PRICES[unit.kind]) if unit and len(kinds) > 1 else column
                return Meaning(priced, unit, preference)
    return None
