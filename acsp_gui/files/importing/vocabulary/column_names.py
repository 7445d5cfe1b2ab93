"""What a header cell means in each table: the names that people give to columns, and the unit that follows."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import Enum, auto
from functools import cache, lru_cache

from acsp_gui.files.importing.vocabulary.extra_columns import EXTRA_COLUMNS, ONE_WEEKDAY, TIMES, WIDE_COLUMNS
from acsp_gui.files.importing.vocabulary.words import is_class
from acsp_gui.hub.tables.columns import FLIGHTS, TABLES, Column, DemandRow, FlightRow, Kind, Table
from acsp_gui.hub.tables.values.quantities import COUNTS, NUMERIC_KINDS, Unit, is_currency, is_other_measure, unit_named
from acsp_gui.hub.tables.values.text import plain, squash, without_footnote

_PRICES = {column.kind: column for column in (FlightRow.rate, FlightRow.variable_cost)}

UTC_WORDS = r"(?<![a-z])(?:utc|gmt|zulu)(?![a-z]| ?[+-] ?0?[1-9])(?:时间| time)?"
UTC_WORDS += "|(?:协调)?世界(?:标准|协调)?时间?|国际(?:标准)?时间?|格林[尼威]治(?:标准)?时间?"

_WORD = re.compile(r"[a-z]+\d*|\d+|[^\W_]|[¥$€£₩%]")
_MOST_WORDS = 8
_NO_MATTER = re.compile(r"(?:/|\bper |每) ?(?:day|flight|[天日]|航?班次?)")
_ENDS_A_PHRASE = re.compile(r"[数位]? ?(?:$|[)\]】/,(])")
_UNIT = "\0"
_SCALED = re.compile(
    rf"(?:(?<![\d:])1?0{{2,}}s?|\bk|[十百千万亿角])[ /]*{_UNIT}|{_UNIT} ?(?:[x×*] ?\d|/|per\b|每)"
    rf"|\([^()]*/ ?{_UNIT}|\([百千]\)|\('?0{{3}}s?\)|\b(?:hundred|thousand|million|cent)s?\b"
)


class ClockNote(Enum):
    """What a header says about the times under it."""

    NEXT_DAY = auto()
    UTC = auto()
    LOCAL = auto()
    HOURS = auto()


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
    return table.columns + EXTRA_COLUMNS.get(table.key, ())


def table_named(sheet_name: str, *but: Table) -> Table | None:
    """The table that a sheet's name suggests. A longer word is the stronger hint."""
    hints = [
        (len(found[0]), -place, table)
        for place, table in enumerate(TABLES)
        for word in table.sheet_words.split()
        if table not in but and (found := re.search(rf"(?<![a-z]){word}(?![a-z])", plain(sheet_name)))
    ]
    return max(hints, key=lambda hint: hint[:2])[2] if hints else None


@cache
def names_of(column: Column) -> tuple[str, ...]:
    """A column is always known by its declared names, so a new one needs no other names."""
    if column in (ONE_WEEKDAY, *WIDE_COLUMNS):
        return ()
    english, chinese, *former = (squash(name.partition("(")[0]) for name in column.name.spellings)
    # Renaming a column must not change which of two likely columns in somebody's file is preferred.
    return tuple(dict.fromkeys([english, *(former or [chinese]), *column.other_names.split(), chinese]))


@lru_cache(maxsize=20_000)
def meanings_of(header: str) -> dict[str, Meaning]:
    """By table key."""
    if len(header) > 80:
        return {}
    found = ((table.key, _meaning(without_footnote(header), table)) for table in TABLES)
    return {key: meaning for key, meaning in found if meaning is not None}


def key_named(header: str, table: Table) -> str | None:
    """The key of the table's column that a header names."""
    meaning = meanings_of(header).get(table.key)
    return meaning.column.key if meaning else None


def meaning_as(column: Column, header: str) -> Meaning:
    """For a column whose meaning the operator gave. What its header says of units and times still holds."""
    if column.kind in NUMERIC_KINDS:
        unit, unknown = _unit_in(without_footnote(header), column.kind)
        return Meaning(column, unit, unknown_unit=unknown)
    text = re.sub(r"(?:utc|gmt) ?\+ ?1", "", plain(header))
    notes = (note for note, words in _CLOCK_NOTES.items() if _applies(note, column) and re.search(words, text))
    return Meaning(column, clock_note=next(notes, None))


def _applies(note: ClockNote, column: Column) -> bool:
    if note is ClockNote.HOURS:
        return column.key == DemandRow.deadline.key
    dated = note is not ClockNote.NEXT_DAY and column.kind in (Kind.DAY, Kind.WEEKDAYS)
    return dated or column.kind is Kind.CLOCK or column is TIMES


def _meaning(header: str, table: Table) -> Meaning | None:
    columns, text = importable_columns(table), squash(header)
    for column in columns:
        if meaning := _named(text, column, table):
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
    if not text.startswith(names := names_of(column)):
        return None
    kinds = tuple(_PRICES) if table is FLIGHTS and column.kind in _PRICES else (column.kind,)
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
                priced = _PRICES[unit.kind] if unit and len(kinds) > 1 else column
                return Meaning(priced, unit, preference)
    return None


def _unit_in(header: str, kind: Kind) -> tuple[Unit | None, str | None]:
    """For a header whose name is not known, such as 实际重量kg or “Uplift in tonnes”.

    The unit that it states, or else the words that state a measure which cannot be turned into the kind's own.
    """
    text = _NO_MATTER.sub("", plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", header[:200]))).strip()
    units, others, rest = set(), [], text
    for start, end in reversed(list(_measures(text, kind))):
        words = text[start:end]
        if unit := unit_named(words, kind):
            units.add(unit)
            rest = rest[:start] + _UNIT + rest[end:]
        elif is_currency(words) and kind in (Kind.PER_KG, Kind.PER_TKM, Kind.PER_KM):
            rest = rest[:start] + rest[end:].removeprefix("/")
        else:
            others.append(words)
    if len(units) > 1 or _SCALED.search(rest):
        return None, text
    # In "Bags (kg)" the bags are what is weighed.
    others = [words for words in others if not (units and COUNTS.fullmatch(squash(words)))]
    return (None, others[-1]) if others else (next(iter(units), None), None)


def _measures(text: str, kind: Kind) -> Iterator[tuple[int, int]]:
    """From the left, each longest run of words that names a measure."""
    words, taken = list(_WORD.finditer(text)), 0
    for number, first in enumerate(words):
        start = first.start()
        for last in reversed(words[number : number + _MOST_WORDS]) if start >= taken else ():
            if _is_measure(text[:start], text[start : last.end()], text[last.end() :], kind):
                yield start, (taken := last.end())
                break


def _is_measure(before: str, words: str, after: str, kind: Kind) -> bool:
    """Short units are parts of other words too, as in 方式, 邮件 and T+1, so their place counts."""
    own, alien = unit_named(words, kind), is_other_measure(words, kind)
    if not (own or alien or unit_named(words, *NUMERIC_KINDS)):
        return False
    if COUNTS.fullmatch(squash(words)):
        if is_class(words) and not before.endswith("("):
            return False
    elif (own or alien) and (len(words) > 1 or words in "吨噸斤$€£₩%"):
        return True
    inside_a_word = len(words) == 1 and not words.isascii() and bool(re.search(r"[^\x00-\x7f【]$", before))
    return bool(_ENDS_A_PHRASE.match(after)) and (bool(own) or not inside_a_word or after.startswith("数"))
