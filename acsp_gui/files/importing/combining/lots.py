"""Sums the rows of one day, route and class, such as bags or hand-overs, into one lot."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from acsp_gui.files.importing.block import Block, line_of, place_of
from acsp_gui.files.importing.ledger import LEFT_OUT, Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.vocabulary.extra_columns import ITEM
from acsp_gui.hub.tables.cell import Clock, Day, Unreadable, cell_name
from acsp_gui.hub.tables.columns import DEMAND, SERVICE_COLUMNS, DemandRow, Row
from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, VOLUME, WEIGHT
from acsp_gui.hub.tables.dataset import carried_since
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_DENSITY = DemandRow.density
_TERMS = tuple(column for column in SERVICE_COLUMNS if column is not _DENSITY)
_FEW_LOTS = 6


def sum_into_lots(parts: Sequence[RecognisedBlock], routes: RouteNames, classes: Sequence[Row]) -> None:
    """A row with a fault stays by itself, to be mended. So do the rows of a sheet that we wrote, which are lots."""
    standing = {fold(str(row.cell(CLASS))): DEMAND.row(row.values).without(CLASS) for row in classes}
    lots: dict[object, tuple[RecognisedBlock, list[DemandRow]]] = {}
    for part in parts:
        if part.source.stamp and part.source.stamp.wrote(part.block.grid):
            part.rows = [row.with_value(ITEM, None) for row in part.rows]
            continue
        dated = any(row.has(DAY) for row in part.rows)
        own = _by_lot(_without_duplicates(part.block, DEMAND.typed(part.rows)), routes, dated=dated)
        shared = [key for key in own if key in lots]
        doubtful = not all(_are_other_bags(own[key], lots[key][1]) for key in shared)
        if doubtful and not _adds_up(part.block, [own[key][0] for key in shared], lots[shared[0]][1][0]):
            left_out = {line_of(row) for key in shared for row in own.pop(key)}
            columns = {place_of(row)[1] for row in part.rows}
            part.block.ledger.take(Use.ASIDE, left_out, columns, LEFT_OUT)
        for key, rows in own.items():
            lots.setdefault(key, (part, []))[1].extend(rows)
        part.rows = []
    for part, rows in lots.values():
        part.rows += _lots_of(part.block, rows, standing.get(fold(str(rows[0].cell(CLASS))), DemandRow()))


def _by_lot(rows: Sequence[DemandRow], routes: RouteNames, *, dated: bool) -> dict[object, list[DemandRow]]:
    @cache  # Many thousands of bags make a few lots.
    def identity(day: Day | None, route: str, mail_class: str | None, since: str | None) -> tuple[str, ...]:
        return fold(str(day or "")), routes.resolve(route) or route, fold(mail_class or ""), fold(since or "")

    lots: defaultdict[object, list[DemandRow]] = defaultdict(list)
    for row in rows:
        route, day = row.route, row.day
        is_whole = route and row.has(WEIGHT) and (day is not None or not dated)
        has_fault = Unreadable in map(type, row.values.values()) or (row.has(VOLUME) and row.has(_DENSITY))
        key = identity(day, route, row.mail_class, carried_since(row)) if is_whole and not has_fault else object()
        lots[key].append(row)
    return lots


def _without_duplicates(block: Block, rows: Sequence[DemandRow]) -> Sequence[DemandRow]:
    """Only rows that are alike in every cell, read or not, may be one row entered twice."""
    first: dict[object, int] = {}
    repeats: dict[int, int] = {}
    by_cells: dict[object, int] = {}

    @cache  # A line of a wide table gives a lot for each of its cells.
    def first_alike(line: int) -> int:
        return by_cells.setdefault(frozenset(block.grid.rows[line].items()), line)

    for row in rows:
        if row.weight:
            line, column = place_of(row)
            if (earlier := first.setdefault((first_alike(line), column, *row.values.values()), line)) != line:
                repeats[line] = earlier
    if not repeats:
        return rows
    line = min(repeats)
    why = Message(
        "This row is the same in every cell as row {row} (such rows: {count}). It may have been entered twice.",
        row=repeats[line] + 1,
        count=len(repeats),
    )
    options = {"each": Message("Count every row"), "once": Message("Count such rows once")}
    about = ["duplicates", block.grid.name, *(f"{at}{block.grid.rows[at]}" for at in repeats)]
    if block.ledger.ask(about, why, (line, min(block.grid.rows[line])), options) != "once":
        return rows
    block.ledger.take(Use.ASIDE, repeats.keys(), block.headers.keys(), Message("A duplicate, counted once"))
    return [row for row in rows if line_of(row) not in repeats]


def _are_other_bags(rows: Sequence[DemandRow], earlier: Sequence[DemandRow]) -> bool:
    new, old = ({row.cell(ITEM) for row in some} for some in (rows, earlier))
    return None not in new | old and new.isdisjoint(old)


def _adds_up(block: Block, rows: Sequence[DemandRow], other: DemandRow) -> bool:
    """Another list with the same lots may be more mail, or a forecast or an old copy of the same mail."""
    assert other.origin
    sheet = other.origin.sheet if other.origin.file == block.file else f"{other.origin.file}, {other.origin.sheet}"
    why = Message(
        "The same day and class for “{name}” is also in another list, at {place} (such lots: {count}). "
        "This may be more mail, or the same mail again.",
        name=rows[0].cell(ROUTE),
        place=f"{sheet}!{cell_name(*place_of(other))}",
        count=len(rows),
    )
    options = {"add": Message("Add them up"), "skip": Message("Leave these lots out of this list")}
    # The order of a row's values is part of the key, under which the answer is saved.
    about = ["two lists", block.grid.name, str(other.values), *(f"{place_of(row)}{row.values}" for row in rows)]
    return block.ledger.ask(about, why, place_of(rows[0]), options) != "skip"


def _lots_of(block: Block, rows: list[DemandRow], standing: DemandRow) -> list[DemandRow]:
    """`standing` is what the Classes table says of their class."""
    if len(rows) == 1:
        return [rows[0].with_value(ITEM, None)]
    by_terms: defaultdict[tuple[object, ...], list[DemandRow]] = defaultdict(list)
    keys, defaults = [term.key for term in _TERMS], [standing.cell(term) for term in _TERMS]
    for row in rows:
        by_terms[tuple(map(row.values.get, keys, defaults))].append(row)
    if len(by_terms) == 1:
        return [_summed(block, rows, standing)]
    first, second, *_ = by_terms
    term = next(term for term, one, other in zip(_TERMS, first, second, strict=True) if one != other)
    why = Message(
        "The rows for “{name}” on one day and of one class differ in “{column}”, so they are not simply one lot.",
        name=rows[0].cell(ROUTE),
        column=term.name,
    )
    options = {
        "apart": Message("Plan them as separate lots"),
        "strictest": Message("Make one lot, with the strictest times and terms"),
    }
    suggested = "apart" if len(by_terms) <= _FEW_LOTS else "strictest"
    answer = block.ledger.ask(["terms", block.signature], why, place_of(by_terms[second][0], term), options, suggested)
    if answer == "apart":
        lots = [_summed(block, group, standing) for group in by_terms.values()]
        return [_renamed(lot, number, standing) for number, lot in enumerate(lots, 1)]
    strictest = _strictest([standing | group[0] for group in by_terms.values()])
    return [_summed(block, rows, standing).without(*_TERMS) | strictest]


def _summed(block: Block, rows: Sequence[DemandRow], standing: DemandRow) -> DemandRow:
    lot = rows[0].without(ITEM) | DemandRow(weight=round(math.fsum(row.weight for row in rows), 9))
    if all(row.volume is None for row in rows) and len({row.density for row in rows}) == 1:
        return lot
    volumes = [_volume(row, standing) for row in rows]
    whole = round(math.fsum(filter(None, volumes)), 9)
    bare = [row for row, volume in zip(rows, volumes, strict=True) if not volume and row.weight]
    if bare and whole:
        why = Message("This row has no volume, though others of its lot have, so it takes no room. Fill it in.")
        block.ledger.warn(why, place_of(bare[0], DemandRow.volume))
    return lot.without(_DENSITY) | DemandRow(volume=whole)


def _volume(row: DemandRow, standing: DemandRow) -> float | None:
    if (volume := row.volume) is not None:
        return volume
    density = standing.density if row.density is None else row.density
    return row.weight * 1000 / density if density else None


def _renamed(lot: DemandRow, number: int, standing: DemandRow) -> DemandRow:
    """Only a class tells lots apart. Under its new name a lot no longer finds its class's row, so it takes a copy."""
    lot = (standing.without(_DENSITY) if lot.has(DemandRow.volume) else standing) | lot
    time = lot.ready if lot.has(DemandRow.ready) else lot.deadline
    words = [lot.mail_class, f"#{number}", show_clock(time) if time else None]
    return lot | DemandRow(mail_class=" ".join(filter(None, words)))


def _strictest(lots: Sequence[DemandRow]) -> DemandRow:
    ready = [lot.ready.minutes() if lot.ready else None for lot in lots]
    latest = max((minutes for minutes in ready if minutes is not None), default=None)
    due = [lot.deadline.minutes(start) for lot, start in zip(lots, ready, strict=True) if lot.deadline]
    bars = [lot.not_on for lot in lots if lot.not_on]
    return DemandRow(
        ready=None if latest is None else clock_at(latest),
        deadline=Clock(min(due) % 1440, min(due) // 1440) if due else None,
        priority=min((lot.priority for lot in lots if lot.priority is not None), default=None),
        late_cost=_dearest([lot.late_cost for lot in lots]),
        hold_cost=_dearest([lot.hold_cost for lot in lots]),
        not_on=max(bars, key=lambda bar: (bar == "aircraft", bar == "passenger aircraft"), default=None),
    )


def _dearest(costs: Sequence[float | None]) -> float | None:
    """A blank cost is the strictest: the mail may not be late, or may not be held."""
    return None if None in costs else max(cost or 0.0 for cost in costs)
