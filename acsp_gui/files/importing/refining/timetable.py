"""Turns a public timetable into the hub's flights: one origin, known destinations, and a capacity and rate for each."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.choices import EVERY_ROW, IGNORE
from acsp_gui.files.importing.vocabulary.extra_columns import ORIGIN
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.carrier_matching import RateCard, codeshare_groups, has_own_price
from acsp_gui.hub.tables.columns import Column, FlightRow, Row
from acsp_gui.hub.tables.columns.common import CAPACITY, ROUTE, TYPE
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


@dataclass
class Timetable:
    """The flights, and what the import preview needs to ask about them."""

    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    origins: Counter[str] = field(default_factory=Counter)
    hub: Sequence[str] = ()
    """The origins that are taken for the hub."""
    unknown: Counter[str] = field(default_factory=Counter)
    """Destinations that match no route, whether or not the operator has placed them."""
    incomplete: Counter[str] = field(default_factory=Counter)
    """Rows with no capacity or no price, by the keys that a default can have."""
    unfilled: bool = False
    """Whether any of those is left without a default."""
    codeshares: int = 0
    undecided: bool = False


def adapt_timetable(block: Block, rows: list[Row], routes: RouteNames, rates: RateCard) -> Timetable:
    timetable, chosen, ledger = Timetable(), block.chosen, block.ledger
    timetable.origins.update(str(row.cell(ORIGIN)) for row in rows if row.has(ORIGIN))
    matched = routes.hub_names(timetable.origins, chosen.hub)
    timetable.hub = matched or chosen.hub
    hub = set(map(fold, timetable.hub))
    if matched == [] and timetable.origins and not hub:
        why = Message("None of these flights leaves from the hub. Tick the name that means it, or choose another file.")
        timetable.findings.append(ledger.error(why))
        return timetable
    departing = [row for row in rows if not hub or not row.has(ORIGIN) or fold(str(row.cell(ORIGIN))) in hub]
    if (len(set(map(fold, timetable.origins))) > 1 and not hub) or (rows and not departing):
        why = Message(
            "The flights leave from {count} places. Choose the hub in the import preview.", count=len(timetable.origins)
        )
        timetable.findings.append(ledger.error(why))
        return timetable

    dropped: Counter[str] = Counter()
    filled = 0
    for listed in departing:
        row = listed.without(ORIGIN, TYPE)
        if (name := row.get(ROUTE)) is not None and routes and routes.resolve(name) is None:
            timetable.unknown[name] += 1
            if (route := chosen.destinations.get(name, IGNORE if chosen.drop_unknown else name)) == IGNORE:
                dropped[name] += 1
                continue
            row |= FlightRow(route=route)
            timetable.undecided |= routes.resolve(route) is None
        lacking: dict[Column, Mapping[str, float]] = {} if row.has(CAPACITY) else {CAPACITY: chosen.default_tonnes}
        if not has_own_price(row) and rates.row_for(row) is None:
            lacking[FlightRow.rate] = chosen.default_rates
        if lacking:
            keys = _default_keys(listed, routes.resolve(str(row.cell(ROUTE))))
            timetable.incomplete.update(keys)
            for column, defaults in lacking.items():
                row = row.with_value(column, next((defaults[key] for key in keys if key in defaults), None))
            timetable.unfilled |= not all(map(row.has, lacking))
            timetable.undecided |= timetable.unfilled
            filled += any(map(row.has, lacking))
        timetable.rows.append(row)

    repeats = {index for group in codeshare_groups(timetable.rows, routes) for index in group[1:]}
    timetable.codeshares = len(repeats)
    warnings = []
    if chosen.drop_codeshares and repeats:
        timetable.rows = [row for index, row in enumerate(timetable.rows) if index not in repeats]
        warnings.append(Message("Likely codeshares left out, as chosen: {count}.", count=len(repeats)))
    if dropped:
        names = ", ".join(list(dropped)[:8]) + ", …" * (len(dropped) > 8)
        warnings.append(
            Message("Flights left out, as chosen: {count}, to {names}.", count=dropped.total(), names=names)
        )
    if filled:
        warnings.append(Message("Flights given a default capacity or rate, as chosen: {count}.", count=filled))
    timetable.findings += map(ledger.warning, warnings)
    return timetable


def _default_keys(row: Row, route: str | None) -> list[str]:
    by_type = [f"type:{row.cell(TYPE)}"] if row.has(TYPE) else []
    return [*by_type, *([f"route:{route}"] if route else []), EVERY_ROW]
