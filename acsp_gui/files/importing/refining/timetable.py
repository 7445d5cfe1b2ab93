"""Turns a public timetable into the hub's flights: one origin, known destinations, and a capacity and rate for each."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.choices import EVERY_ROW, IGNORE
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.carrier_matching import RateCard, codeshare_groups, has_own_price
from acsp_gui.hub.tables.columns import Row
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
    timetable.origins.update(str(row.values["origin"]) for row in rows if "origin" in row.values)
    matched = routes.hub_names(timetable.origins, chosen.hub)
    timetable.hub = matched or chosen.hub
    hub = set(map(fold, timetable.hub))
    if matched == [] and timetable.origins and not hub:
        why = Message("None of these flights leaves from the hub. Tick the name that means it, or choose another file.")
        timetable.findings.append(ledger.error(why))
        return timetable
    departing = [row for row in rows if not hub or "origin" not in row.values or fold(str(row.values["origin"])) in hub]
    if (len(set(map(fold, timetable.origins))) > 1 and not hub) or (rows and not departing):
        why = Message(
            "The flights leave from {count} places. Choose the hub in the import preview.", count=len(timetable.origins)
        )
        timetable.findings.append(ledger.error(why))
        return timetable

    dropped: Counter[str] = Counter()
    filled = 0
    for row in departing:
        values = {key: value for key, value in row.values.items() if key not in ("origin", "type")}
        if isinstance(name := values.get("route"), str) and routes and routes.resolve(name) is None:
            timetable.unknown[name] += 1
            values["route"] = chosen.destinations.get(name, IGNORE if chosen.drop_unknown else name)
            if values["route"] == IGNORE:
                dropped[name] += 1
                continue
            timetable.undecided |= routes.resolve(str(values["route"])) is None
        lacking = {"capacity": chosen.default_tonnes} if "capacity" not in values else {}
        if not has_own_price(row) and rates.row_for(Row(values)) is None:
            lacking["rate"] = chosen.default_rates
        if lacking:
            keys = _default_keys(row, routes.resolve(str(values.get("route"))))
            timetable.incomplete.update(keys)
            defaults = {
                column: value for column, given in lacking.items() if (value := _first(given, keys)) is not None
            }
            timetable.unfilled |= len(defaults) < len(lacking)
            timetable.undecided |= timetable.unfilled
            filled += bool(defaults)
            values |= defaults
        timetable.rows.append(Row(values, row.origin))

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
    by_type = [f"type:{row.values['type']}"] if "type" in row.values else []
    return [*by_type, *([f"route:{route}"] if route else []), EVERY_ROW]


def _first(defaults: Mapping[str, float], keys: list[str]) -> float | None:
    return next((defaults[key] for key in keys if key in defaults), None)
