"""Which table a header heads, and what each of its columns means."""

from acsp_gui.files.importing.header_rows import Header
from acsp_gui.files.importing.headers import Meaning, meanings_of
from acsp_gui.files.importing.import_columns.carriers import carrier_columns_in
from acsp_gui.files.importing.import_columns.wide import WIDE_COLUMNS
from acsp_gui.files.importing.mail_words import is_class
from acsp_gui.files.importing.signs import score_of
from acsp_gui.files.importing.wide import IsRoute, heading_of, wide_columns
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, LOCKS, PINS, TABLES, Table
from acsp_gui.hub.tables.values.text import squash, text_of


def best_table(header: Header, named: Table | None, is_route: IsRoute) -> tuple[Table | None, float]:
    if len(header.cells) < 2 and named is not LOCKS:
        return None, 0
    meanings = {table.key: column_meanings(header, table, table is named, is_route) for table in TABLES}
    found = {key: {meaning.column.key for meaning in own.values()} for key, own in meanings.items()}
    best, best_score = None, 0.0
    for table in TABLES:
        if (score := score_of(table, found, named)) > best_score:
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
            others = meanings_of(text_of(cell))
            if any(
                key in others and others[key].column.key in ("flight", "freighter")
                for key in (FLIGHTS.key, FREIGHTERS.key)
            ):
                meanings[index] = Meaning(PINS.column("carrier"))
    weights = [index for index, meaning in meanings.items() if meaning.column.key == "weight"]
    if table is DEMAND and len(weights) > 1:
        # Alone, "Volume" is how much mail there is. Beside a weight, it is the room that the mail takes.
        meanings |= {at: Meaning(DEMAND.column("volume")) for at in weights if squash(text_of(cells[at])) == "volume"}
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
    named = (meanings_of(text_of(cell)).get(DEMAND.key) for cell in header.cells.values())
    which = any(meaning and meaning.column.key in ("route", "class", "day") for meaning in named)
    columns = {meaning.column for meaning in column_meanings(header, DEMAND, True, is_route).values()}
    return which and bool(columns & {DEMAND.column("weight"), *WIDE_COLUMNS})
