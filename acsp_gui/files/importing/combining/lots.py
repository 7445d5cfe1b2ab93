"""Sums the rows of one day, route and class, such as bags or hand-overs, into one lot."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from acsp_gui.files.importing.block import Block, line_of, place_of
from acsp_gui.files.importing.ledger import LEFT_OUT, Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.vocabulary.extra_columns import ITEM
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Clock, Unreadable, cell_name
from acsp_gui.hub.tables.columns import DEMAND, SERVICE_COLUMNS, Row
from acsp_gui.hub.tables.day_labels import carried_since
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_TERMS = tuple(column.key for column in SERVICE_COLUMNS if column.key != "density")
_FEW_LOTS = 6
_Values = Mapping[str, Any]


def sum_into_lots(parts: Sequence[RecognisedBlock], routes: RouteNames, classes: Sequence[Row]) -> None:
    """A row with a fault stays by itself, to be mended. So do the rows of a sheet that we wrote, which are lots."""
    standing = {fold(str(row.values.get("class"))): row.values for row in classes}
    lots: dict[object, tuple[RecognisedBlock, list[Row]]] = {}
    for part in parts:
        if part.source.stamp and part.source.stamp.wrote(part.block.grid):
            part.rows = [row.with_value(ITEM.key, None) for row in part.rows]
            continue
        own: defaultdict[object, list[Row]] = defaultdict(list)
        dated = any("day" in row.values for row in part.rows)
        for row in _without_duplicates(part.block, part.rows):
            own[_identity(row.values, routes, dated=dated) or object()].append(row)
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
        part.rows += _lots_of(part.block, rows, standing.get(fold(str(rows[0].values.get("class"))), {}))


def _identity(values: _Values, routes: RouteNames, *, dated: bool) -> tuple[str, ...] | None:
    if "route" not in values or "weight" not in values or (dated and "day" not in values):
        return None
    if Unreadable in map(type, values.values()) or ("volume" in values and "density" in values):
        return None
    route = values["route"]
    day, since = fold(str(values.get("day", ""))), fold(carried_since(values) or "")
    return day, routes.resolve(route) or route, fold(values.get("class", "")), since


def _without_duplicates(block: Block, rows: list[Row]) -> list[Row]:
    """Only rows that are alike in every cell, read or not, may be one row entered twice."""
    first: dict[object, int] = {}
    repeats: dict[int, int] = {}
    by_cells: dict[object, int] = {}

    @cache  # A line of a wide table gives a lot for each of its cells.
    def first_alike(line: int) -> int:
        return by_cells.setdefault(frozenset(block.grid.rows[line].items()), line)

    for row in rows:
        if isinstance(weight := row.values.get("weight"), float) and weight:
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
    options = [Option("each", Message("Count every row")), Option("once", Message("Count such rows once"))]
    about = ["duplicates", block.grid.name, *(f"{at}{block.grid.rows[at]}" for at in repeats)]
    if block.ledger.ask(about, why, (line, min(block.grid.rows[line])), options) != "once":
        return rows
    block.ledger.take(Use.ASIDE, repeats.keys(), block.headers.keys(), Message("A duplicate, counted once"))
    return [row for row in rows if line_of(row) not in repeats]


def _are_other_bags(rows: Sequence[Row], earlier: Sequence[Row]) -> bool:
    new, old = ({row.values.get(ITEM.key) for row in some} for some in (rows, earlier))
    return None not in new | old and new.isdisjoint(old)


def _adds_up(block: Block, rows: Sequence[Row], other: Row) -> bool:
    """Another list with the same lots may be more mail, or a forecast or an old copy of the same mail."""
    assert other.origin
    sheet = other.origin.sheet if other.origin.file == block.file else f"{other.origin.file}, {other.origin.sheet}"
    why = Message(
        "The same day and class for “{name}” is also in another list, at {place} (such lots: {count}). "
        "This may be more mail, or the same mail again.",
        name=rows[0].values["route"],
        place=f"{sheet}!{cell_name(*place_of(other))}",
        count=len(rows),
    )
    options = [Option("add", Message("Add them up")), Option("skip", Message("Leave these lots out of this list"))]
    about = ["two lists", block.grid.name, str(other.values), *(f"{place_of(row)}{row.values}" for row in rows)]
    return block.ledger.ask(about, why, place_of(rows[0]), options) != "skip"


def _lots_of(block: Block, rows: list[Row], standing: _Values) -> list[Row]:
    """`standing` is what the Classes table says of their class."""
    if len(rows) == 1:
        return [rows[0].with_value(ITEM.key, None)]
    by_terms: defaultdict[tuple[object, ...], list[Row]] = defaultdict(list)
    defaults = [standing.get(key) for key in _TERMS]
    for row in rows:
        by_terms[tuple(map(row.values.get, _TERMS, defaults))].append(row)
    if len(by_terms) == 1:
        return [_summed(block, rows, standing)]
    first, second, *_ = by_terms
    key = next(key for key, one, other in zip(_TERMS, first, second, strict=True) if one != other)
    why = Message(
        "The rows for “{name}” on one day and of one class differ in “{column}”, so they are not simply one lot.",
        name=rows[0].values["route"],
        column=DEMAND.column(key).name,
    )
    options = [
        Option("apart", Message("Plan them as separate lots")),
        Option("strictest", Message("Make one lot, with the strictest times and terms")),
    ]
    suggested = "apart" if len(by_terms) <= _FEW_LOTS else "strictest"
    answer = block.ledger.ask(["terms", block.signature], why, place_of(by_terms[second][0], key), options, suggested)
    inherited = {key: value for key, value in standing.items() if key != "class"}
    if answer == "apart":
        lots = [_summed(block, group, standing) for group in by_terms.values()]
        return [_renamed(lot, number, inherited) for number, lot in enumerate(lots, 1)]
    lot = _summed(block, rows, standing)
    own = {key: value for key, value in lot.values.items() if key not in _TERMS}
    return [Row(own | _strictest([{**inherited, **group[0].values} for group in by_terms.values()]), lot.origin)]


def _summed(block: Block, rows: Sequence[Row], standing: _Values) -> Row:
    every: list[_Values] = [row.values for row in rows]
    values = {key: value for key, value in every[0].items() if key != ITEM.key}
    values["weight"] = round(math.fsum(one["weight"] for one in every), 9)
    if any("volume" in one for one in every) or len({one.get("density") for one in every}) > 1:
        volumes = [_volume(one, standing) for one in every]
        values.pop("density", None)
        values["volume"] = round(math.fsum(filter(None, volumes)), 9)
        bare = [row for row, volume in zip(rows, volumes, strict=True) if not volume and row.values["weight"]]
        if bare and values["volume"]:
            why = Message("This row has no volume, though others of its lot have, so it takes no room. Fill it in.")
            block.ledger.warn(why, place_of(bare[0], "volume"))
    return Row(values, rows[0].origin)


def _volume(values: _Values, standing: _Values) -> float | None:
    density = values.get("density", standing.get("density"))
    if "volume" in values:
        return float(values["volume"])
    return float(values["weight"]) * 1000 / density if isinstance(density, float) and density else None


def _renamed(lot: Row, number: int, inherited: _Values) -> Row:
    """Only a class tells lots apart. Under its new name a lot no longer finds its class's row, so it takes a copy."""
    values = {key: value for key, value in inherited.items() if key != "density" or "volume" not in lot.values}
    values |= lot.values
    time = values.get("ready", values.get("deadline"))
    words = [values.get("class"), f"#{number}", show_clock(time) if isinstance(time, Clock) else None]
    return Row(values | {"class": " ".join(filter(None, words))}, lot.origin)


def _strictest(every: Sequence[_Values]) -> dict[str, Any]:
    terms: dict[str, Any] = {}
    every = [{key: value for key, value in one.items() if not isinstance(value, Unreadable)} for one in every]
    ready = [one["ready"].minutes() if "ready" in one else None for one in every]
    if stated := [minutes for minutes in ready if minutes is not None]:
        terms["ready"] = clock_at(max(stated))
    if due := [one["deadline"].minutes(start) for one, start in zip(every, ready, strict=True) if "deadline" in one]:
        terms["deadline"] = Clock(min(due) % 1440, min(due) // 1440)
    if ranks := [one["priority"] for one in every if "priority" in one]:
        terms["priority"] = min(ranks)
    # A blank cost is the strictest: the mail may not be late, or may not be held.
    for key in ("late_cost", "hold_cost"):
        if all(key in one for one in every):
            terms[key] = max(one[key] for one in every)
    if bars := [one["not_on"] for one in every if "not_on" in one]:
        terms["not_on"] = max(bars, key=lambda bar: (bar == "aircraft", bar == "passenger aircraft"))
    return terms
