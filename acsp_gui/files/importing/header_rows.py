"""Tells a header from a row of data, and joins a header of two rows into one."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.headers import meanings_of
from acsp_gui.files.importing.mail_words import is_class, is_part
from acsp_gui.files.importing.totals_and_notes import is_total_or_note_column
from acsp_gui.files.importing.wide import IsRoute, Tiers
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import FLIGHTS
from acsp_gui.hub.tables.values.days import looks_like_day
from acsp_gui.hub.tables.values.text import plain, squash, text_of
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS, is_currency, unit_named

Copies = frozenset[tuple[int, int]]
_FIGURE = re.compile(r"\s*[-+¥]?\d[\d,.: ]*(?:t|kg|吨|公斤)?\s*", re.IGNORECASE)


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
    meaning = meanings_of(header).get(FLIGHTS.key)
    return (meaning is not None and meaning.column.key == "rate") or bool(re.search("价|rate|break", plain(header)))


def _is_unit(text: str) -> bool:
    return unit_named(text, *NUMERIC_KINDS) is not None or is_currency(text) or squash(text) in ("hhmm", "单位", "unit")
