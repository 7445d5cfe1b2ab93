"""Tells a header from a row of data, joins a header of two rows, and says which table it heads."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Mapping, Set
from dataclasses import dataclass, field

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.block import Copies, IsRoute, Tiers
from acsp_gui.files.importing.finding.wide_tables import heading_of, wide_columns
from acsp_gui.files.importing.vocabulary.column_names import Meaning, key_named, meanings_of
from acsp_gui.files.importing.vocabulary.extra_columns import ONE_ROUTE, ORIGIN, WIDE_COLUMNS, carrier_columns_in
from acsp_gui.files.importing.vocabulary.words import is_class, is_part, is_total_or_note_column
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import (
    CLASSES,
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    PINS,
    RATES,
    ROUTES,
    SCENARIOS,
    SCHEDULE,
    SERVICE_COLUMNS,
    SETTINGS,
    TABLES,
    TRANSFERS,
    TRIPS,
    DemandRow,
    PinRow,
    Table,
    TransferRow,
)
from acsp_gui.hub.tables.values.days import looks_like_day
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS, is_currency, unit_named
from acsp_gui.hub.tables.values.text import plain, squash, text_of

HEADER_WITHIN_ROWS = 40
_FIGURE = re.compile(r"\s*[-+¥]?\d[\d,.: ]*(?:t|kg|吨|公斤)?\s*", re.IGNORECASE)

# A header shows a table when it has all the columns of one of these sets.
_KEY_COLUMNS = {
    ROUTES.key: [{"route", "distance"}],
    FREIGHTERS.key: [
        {"fixed_cost", "capacity"},
        {"freighter", "fixed_cost"},
        {"freighter", "capacity", "variable_cost"},
    ],
    FLIGHTS.key: [{"flight", "route"}, {"flight", "capacity"}, {"flight", "departs"}],
    DEMAND.key: [{"route", "weight"}, {ONE_ROUTE.key}, *({"route", wide.key} for wide in WIDE_COLUMNS)],
    CLASSES.key: [{"class", column.key} for column in SERVICE_COLUMNS],
    TRIPS.key: [{"trip", "stop"}, {"stop", "leg"}, {"trip", "leg"}],
    TRANSFERS.key: [{"gateway", "route", "rate"}],
    FREIGHTER_TERMS.key: [
        {who, "route", term} for who in ("freighter", "type") for term in ("available", "capacity", "fixed_cost")
    ],
    RATES.key: [{"route", "rate"}, {"route", "weight_break"}],
    SCHEDULE.key: [{"freighter", "route"}, {"freighter", "trip"}],
    CONTRACTS.key: [
        {"minimum", "shortfall_cost"},
        {"contract", "minimum"},
        *({"contract", "valid_from", key} for key in ("shortfall_cost", "flight")),
    ],
    PINS.key: [{"carrier", "route"}],
    LOCKS.key: [{"locked_at"}],
    DAY_CHANGES.key: [{"day", "carrier", change} for change in ("available", "capacity", "cancelled")],
    SETTINGS.key: [{"setting", "value"}],
    SCENARIOS.key: [{"scenario", "lever", key} for key in ("factor", "added", "trip")],
}
# These tables borrow their columns from others. A header is not theirs if it has one that only the other table has.
_MAIL = {"day", "weight", *(column.key for column in WIDE_COLUMNS)}
_TIMETABLE = {"departs", "arrives", "times", "weekdays"}
_RULED_OUT_BY = {
    SCENARIOS.key: {DEMAND.key: {"weight"}},
    CLASSES.key: {DEMAND.key: {"route", *_MAIL}},
    TRIPS.key: {FLIGHTS.key: {"capacity", *_TIMETABLE}},
    TRANSFERS.key: {
        FLIGHTS.key: {"flight", *_TIMETABLE},
        TRIPS.key: {"trip", "leg"},
        DEMAND.key: {"day", "weight"},
        PINS.key: {"carrier"},
    },
    FREIGHTER_TERMS.key: {
        FREIGHTERS.key: {"variable_cost"},
        FLIGHTS.key: {"flight", "rate", *_TIMETABLE},
        ROUTES.key: {"distance"},
        DEMAND.key: {"day", "weight"},
    },
    SCHEDULE.key: {
        FREIGHTERS.key: {"available", "capacity", "fixed_cost", "range", "volume"},
        ROUTES.key: {"distance"},
        DEMAND.key: {"day"},
        TRIPS.key: {"leg"},
        PINS.key: {"carrier"},
    },
    CONTRACTS.key: {
        FLIGHTS.key: {"capacity", "rate", "variable_cost", "weight_break", *_TIMETABLE},
        DEMAND.key: {"weight"},
    },
    RATES.key: {
        FLIGHTS.key: {"capacity", "prepaid", "available", "type", "mode", *_TIMETABLE},
        ROUTES.key: {"distance"},
        DEMAND.key: _MAIL,
    },
}
# These may carry all of another table's key columns, so their own counts for more.
_WEIGHTS = {PINS.key: 4, FLIGHTS.key: 4, RATES.key: 5, TRANSFERS.key: 5, SCENARIOS.key: 5}


@dataclass(frozen=True)
class Header:
    rows: tuple[int, ...]
    cells: Mapping[int, Cell]
    tiers: Tiers = field(default_factory=dict)


def own_cells(grid: Grid, row: int, copies: Copies) -> dict[int, Cell]:
    """A header merged across two columns heads the first alone."""
    cells = grid.rows[row]
    return {at: cell for at, cell in cells.items() if (row, at) not in copies or cells.get(at - 1) != cell}


def is_figure(cell: Cell) -> bool:
    """A number or a time, and not a date."""
    if isinstance(cell, str):
        return bool(_FIGURE.fullmatch(cell)) and not looks_like_day(cell)
    return isinstance(cell, (dt.time, dt.timedelta)) or (isinstance(cell, (int, float)) and not looks_like_day(cell))


def is_data(cells: Mapping[int, Cell], is_route: IsRoute) -> bool:
    """A header may hold routes, or figures such as weight breaks, but not both, and no route comes first in it."""
    texts = [cell for cell in cells.values() if isinstance(cell, str)]
    if any(map(is_figure, cells.values())):
        return any(map(is_route, texts)) or not any(map(meanings_of, texts))
    if 2 * sum(bool(meanings_of(text)) for text in texts) > len(cells) or not texts or meanings_of(texts[0]):
        return False  # A route may have the name of a column.
    first = cells[min(cells)]
    return isinstance(first, str) and is_route(first) and not all(is_route(text_of(cell)) for cell in cells.values())


def is_units_row(cells: Mapping[int, Cell]) -> bool:
    return all(isinstance(cell, str) and (_is_unit(cell) or not squash(cell)) for cell in cells.values())


def joined_header(grid: Grid, top: int, copies: Copies, is_route: IsRoute) -> Header | None:
    """This row and the next as one header, if the next only divides or completes this one's headings."""
    if top not in grid.rows or top + 1 not in grid.rows:
        return None
    upper = dict(grid.rows[top])
    lower = {at: cell for at, cell in own_cells(grid, top + 1, copies).items() if cell != upper.get(at)}
    if len(own_cells(grid, top, copies)) < 2 or not lower or is_units_row(lower) or is_data(upper, is_route):
        return None
    if any(isinstance(cell, str) and re.search("[:：]", cell) for cell in upper.values()):
        return None
    for at in sorted(lower):
        # Without its merges, a heading is followed by blanks.
        if at not in upper and at - 1 in upper and at - 1 in lower:
            upper[at] = upper[at - 1]
    spanning = {at for at, cell in upper.items() if cell in (upper.get(at - 1), upper.get(at + 1))}
    if not all(_is_lower(upper.get(at), cell, at in spanning, is_route) for at, cell in lower.items()):
        return None
    tiers = {at: (upper[at], cell) for at, cell in lower.items() if at in upper}
    repeats = Counter(lower.values())
    joined = {at: _joined(*pair, repeats[pair[1]] > 1, is_route) for at, pair in tiers.items()}
    return Header((top, top + 1), own_cells(grid, top, copies) | lower | joined, tiers) if tiers else None


def _is_lower(upper: Cell | None, cell: Cell, spanning: bool, is_route: IsRoute) -> bool:
    above, text = "" if upper is None else text_of(upper), text_of(cell)
    if is_figure(cell):
        return spanning and _is_price(above) and not isinstance(cell, (dt.time, dt.timedelta))
    if is_route(text):
        return spanning and not any(key == "route" for _, key in _keys(above))
    if looks_like_day(cell):
        return spanning or upper is None or looks_like_day(upper) or ("demand", "weight") in _keys(above)
    known = _keys(text) or _keys(f"{above} {text}") or _is_unit(text) or is_total_or_note_column(text)
    return spanning or bool(known) or (looks_like_day(above) and (is_class(text) or is_part(text)))


def _joined(upper: Cell, lower: Cell, repeated: bool, is_route: IsRoute) -> Cell:
    above, below = text_of(upper), text_of(lower)
    bracket = re.fullmatch(r"(.+?)\s*([(（].+[)）])", above, re.DOTALL)
    name, unit = (bracket[1], bracket[2]) if bracket else (above, "")
    unit = "" if re.search("[(（]", below) else unit
    if _is_unit(below):
        return f"{name}({below.strip('()（）')})"
    for words in (f"{name} {below}{unit}", f"{below} {name}{unit}"):
        if _keys(words) and _keys(words) != _keys(below):
            return words
    if is_total_or_note_column(below) or is_total_or_note_column(name):
        return below if is_total_or_note_column(below) else name
    says_which = looks_like_day(upper) or is_route(name) or is_class(name) or is_part(name) or is_class(below)
    if _keys(below) and not repeated and not says_which:
        return below + unit if _keys(below + unit) else below
    return f"{above} {below}" if _is_price(above) else f"{name} {below}{unit}"


def _keys(header: str) -> set[tuple[str, str]]:
    """Each table and column that a header names beyond doubt."""
    return {(key, found.column.key) for key, found in meanings_of(header).items() if not found.unknown_unit}


def _is_price(header: str) -> bool:
    return key_named(header, FLIGHTS) == "rate" or bool(re.search("价|rate|break", plain(header)))


def _is_unit(text: str) -> bool:
    return unit_named(text, *NUMERIC_KINDS) is not None or is_currency(text) or squash(text) in ("hhmm", "单位", "unit")


def best_table(header: Header, named: Table | None, is_route: IsRoute) -> tuple[Table | None, float]:
    if len(header.cells) < 2 and named is not LOCKS:
        return None, 0
    meanings = {table.key: column_meanings(header, table, table is named, is_route) for table in TABLES}
    found = {key: {meaning.column.key for meaning in own.values()} for key, own in meanings.items()}
    best, best_score = None, 0.0
    for table in TABLES:
        if (score := _score_of(table, found, named)) > best_score:
            best, best_score = table, score + len(meanings[table.key]) / 1000
    return best, best_score


def column_meanings(header: Header, table: Table, expected: bool, is_route: IsRoute) -> dict[int, Meaning]:
    """`expected` says that the sheet's name, or the operator, has said that this is the table."""
    cells = header.cells
    meanings = {
        index: meaning
        for index, cell in sorted(cells.items())
        if isinstance(cell, str) and (meaning := meanings_of(cell).get(table.key))
    }
    meanings |= {at: Meaning(column) for at, column in carrier_columns_in(table, cells).items()}
    keys = {meaning.column.key for meaning in meanings.values()}
    if table is PINS and expected and "carrier" not in keys:
        for index, cell in cells.items():
            if key_named(text_of(cell), FLIGHTS) == "flight" or key_named(text_of(cell), FREIGHTERS) == "freighter":
                meanings[index] = Meaning(PinRow.carrier)
    if table is TRANSFERS and expected and "gateway" not in keys:
        origins = (index for index, cell in cells.items() if key_named(text_of(cell), FLIGHTS) == ORIGIN.key)
        meanings |= dict.fromkeys(origins, Meaning(TransferRow.gateway))
    weights = [index for index, meaning in meanings.items() if meaning.column.key == "weight"]
    if table is DEMAND and len(weights) > 1:
        # Alone, "Volume" is how much mail there is. Beside a weight, it is the room that the mail takes.
        meanings |= {at: Meaning(DemandRow.volume) for at in weights if squash(text_of(cells[at])) == "volume"}
    if table is DEMAND and "weight" in keys and _is_divided(header, "day" in keys, is_route):
        # Beside several days or classes, a column of weights is their sum.
        meanings = {index: meaning for index, meaning in meanings.items() if meaning.column.key != "weight"}
        keys.remove("weight")
    if table is DEMAND and "weight" not in keys:
        meanings |= dict(wide_columns(cells, header.tiers, meanings, expected, is_route))
    return meanings


def _is_divided(header: Header, has_day: bool, is_route: IsRoute) -> bool:
    headings = [heading_of(header.tiers.get(at, (cell,)), is_route) for at, cell in header.cells.items()]
    days = sum(heading.day is not None for heading in headings)
    classes = sum(heading.weighed and is_class(text_of(heading.label or "")) for heading in headings)
    return classes > 1 or (days > 1 and not has_day)


def is_mail(header: Header, is_route: IsRoute) -> bool:
    """On a sheet named for mail, it is enough to say which mail and how much."""
    which = any(key_named(text_of(cell), DEMAND) in ("route", "class", "day") for cell in header.cells.values())
    columns = {meaning.column for meaning in column_meanings(header, DEMAND, True, is_route).values()}
    return which and bool(columns & {DemandRow.weight, *WIDE_COLUMNS})


def _score_of(table: Table, found: Mapping[str, Set[str]], named: Table | None) -> float:
    """How well a header suits the table, or 0. `found` has the header's column keys, as each table would read them."""
    own = found[table.key] - ({"fixed_cost"} if table is FLIGHTS else set())  # It speaks more for a freighter.
    if table is FLIGHTS and {"item", "route", "weight"} <= found[DEMAND.key] and "capacity" not in own:
        return 0  # A list of bags may say which flight each is booked on.
    shown = any(keys <= own for keys in _KEY_COLUMNS[table.key])
    rivals = _RULED_OUT_BY.get(table.key, {})
    if table is SCHEDULE or table is CONTRACTS:
        return _score_of_commitment(table, found, named) if shown else 0
    sure = table is named and shown and not any(_is_whole(other, found[other]) for other in rivals)
    if table is TRANSFERS and table is named and shown and "stop" not in found[FLIGHTS.key]:
        return len(own) + 10  # The trucks that leave a gateway may have numbers and times, as the hub's have.
    if not sure and any(keys & found[other] for other, keys in rivals.items()):
        return 0
    if table is DAY_CHANGES and table is named and shown and not found[FLIGHTS.key] & {"rate", "variable_cost"}:
        return len(own) + 10  # With no price, a list of flights and dates is what its sheet says it is.
    if shown or (table is named and (len(own) > 1 or own & {c.key for c in table.columns if c.required})):
        return len(own) + shown * _WEIGHTS.get(table.key, 2) + 2.5 * (table is named)
    return 0


def _score_of_commitment(table: Table, found: Mapping[str, Set[str]], named: Table | None) -> float:
    """A timetable or a list of rates may have all the key columns of these two, and their sheet's name too."""
    own = found[table.key]
    borrowed = any(keys & found[other] for other, keys in _RULED_OUT_BY[table.key].items())
    if table is CONTRACTS:
        sure = {"minimum", "shortfall_cost"} <= own or (table is named and {"minimum", "valid_from"} <= own)
        return len(own) + 20 if sure or not borrowed else 0
    if found[FLIGHTS.key] & {"flight", "rate", "variable_cost"} or "weight" in found[DEMAND.key]:
        return 0
    if table is named:
        return len(own) + 10
    return 0 if borrowed or named not in (None, FLIGHTS, FREIGHTERS, ROUTES) else len(own) + 4


def _is_whole(key: str, found: Set[str]) -> bool:
    """Whether the header could be read as this table, whatever its sheet is called."""
    needed = {FLIGHTS.key: {"capacity", *_TIMETABLE}, FREIGHTERS.key: {"variable_cost"}}.get(key)
    return any(keys <= found for keys in _KEY_COLUMNS[key]) and (needed is None or bool(needed & found))
