"""Turns a list of what each carrier really took into a day's loads.

A weight that names less than one lot fills the carrier's planned loads, the most urgent and then the oldest first.
An excess goes to matching mail that was left, in the same order, and then to the largest load.
An airline names the airport and not the town, so a weight for a gateway covers the mail that went on from it too.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, blank_cell_message
from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import Column, Name, PinRow, Table
from acsp_gui.hub.tables.columns.decisions import REFERENCE
from acsp_gui.hub.tables.references import Record
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver import Flight, Load, Lot, Problem
from solver.loading.remaining_day import stowage_of
from solver.model.plan import Breach, Violation
from solver.model.problem import Itinerary, LotKey
from solver.rules.rulebook import Rulebook


class FlownRow(PinRow):
    """One row of a file, with its carrier, route and trip as the day's problem spells them, if it has them.

    In a table that has gateways, mail that comes off at its own route has that as its `via`.
    """

    reference: Column[str | None] = REFERENCE


FLOWN = Table("flown", Name("Flown", "实发"), FlownRow)


@dataclass(frozen=True)
class Share:
    """So much flew on one carrier, of some of these lots. They are in the order in which they count as flown."""

    carrier: str
    way: Itinerary
    lots: Sequence[Lot]
    kg: int
    references: Sequence[str]

    def load(self, lot: Lot) -> Load:
        return Load(self.carrier, *lot.key, 0, self.way.trip_name, lot.via)


def shares_of(record: DayRecord, rows: Iterable[FlownRow]) -> list[Share]:
    """A carrier's rows are all that it took. Raises InputError for a row that fits no mail."""
    by_carrier: defaultdict[str, list[FlownRow]] = defaultdict(list)
    for row in rows:
        if row.carrier not in record.problem.carrier_named:
            raise _broken(row, PinRow.carrier, Breach.UNKNOWN_CARRIER)
        if row.route and row.route not in record.problem.route_named:
            raise _broken(row, PinRow.route, Breach.UNKNOWN_ROUTE)
        if row.weight and row.via and not _is_transfer(record.problem, row):
            raise _broken(row, PinRow.via, Breach.UNKNOWN_TRANSFER)
        by_carrier[row.carrier].append(row)
    loaded = (own for own in by_carrier.values() if any(row.weight for row in own))
    return [share for own in loaded for share in _carrier_shares(record, own)]


def shared_out(record: DayRecord, shares: Sequence[Share], others: Mapping[Load, int]) -> Counter[Load]:
    """The kilograms of each load, which is known by itself at no weight. `others` are on carriers with no share."""
    planned = stowage_of(record.planned.plan)
    flown, left = Counter(others), Counter[LotKey](record.listed | dict(record.weighed))
    for load, kg in others.items():
        left[load.lot_key] -= kg
    rules, rest = Rulebook(replace(record.problem, pins=(), locked_at=None)), [share.kg for share in shares]

    def put(at: int, lot: Lot, most: int) -> None:
        if (kg := min(rest[at], most)) > 0:
            flown[shares[at].load(lot)] += kg
            left[lot.key] -= kg
            rest[at] -= kg

    # A share that has few lots to choose from goes before one that has many.
    order = sorted(range(len(shares)), key=lambda at: len(shares[at].lots))
    for at in order:
        for lot in shares[at].lots:
            put(at, lot, planned[shares[at].carrier, lot.key, lot.via])
    for at in (at for at in order if rest[at]):
        share = shares[at]
        carrier = record.problem.carrier_named[share.carrier]
        lots = [lot for lot in share.lots if not rules.barring(lot, carrier, share.way)] or share.lots
        for lot in lots:
            put(at, lot, left[lot.key])
        put(at, max(lots, key=lambda lot: (flown[share.load(lot)], lot.kg)), rest[at])
    return flown


def references_in(day: str, shares: Iterable[Share], flown: Mapping[Load, int]) -> list[Record]:
    texts: defaultdict[tuple[str, str], dict[str, None]] = defaultdict(dict)
    for share in shares:
        for lot in (lot for lot in share.lots if flown.get(share.load(lot))):
            texts[share.carrier, lot.unloaded_at] |= dict.fromkeys(share.references)
    return [(day, *booking, ", ".join(own)) for booking, own in texts.items() if own]


def _is_transfer(problem: Problem, row: FlownRow) -> bool:
    if not row.route:
        return any(one.gateway == row.via for one in problem.transfers)
    return row.via in (row.route, *problem.transfers_to.get(row.route, ()))


def _carrier_shares(record: DayRecord, listed: Sequence[FlownRow]) -> list[Share]:
    problem, rows = record.problem, [row for row in listed if row.weight]
    way = _way(record, rows)
    routings = (one for lot in problem.lots for one in problem.routings(lot))
    aboard = sorted((lot for lot in routings if lot.unloaded_at in way.route_names), key=_urgency)
    names_towns = any(row.via or row.route not in ("", *way.route_names) for row in listed)
    planned = {(load.lot_key, load.via) for load in record.planned.plan.loads}

    def is_meant(lot: Lot, route: str, via: str | None) -> bool:
        if via:
            return via == lot.unloaded_at and route in ("", lot.route)
        return route in ("", lot.route if names_towns else lot.unloaded_at)

    alike: defaultdict[tuple[str, str | None, str], list[FlownRow]] = defaultdict(list)
    for row in rows:
        alike[row.route, row.via, fold(row.mail_class or "")].append(row)
    shares = []
    for (route, via, name), own in alike.items():
        # Beside rows that say more, a blank could as well be their subtotal.
        if not route and any(other for other, _, _ in alike):
            raise _refusal(own[0], PinRow.route, blank_cell_message(PinRow.route))
        names = {other for to, by, other in alike if (to, by) == (route, via)}
        lots = [lot for lot in aboard if is_meant(lot, route, via) and (names == {""} or _class_of(lot, names) == name)]
        # A road leg that was never planned is not guessed at, while other mail fits the row.
        lots = [lot for lot in lots if lot.via is None or (lot.key, lot.via) in planned] or lots
        if not lots and not name and len(names) > 1:
            raise _refusal(own[0], PinRow.mail_class, blank_cell_message(PinRow.mail_class))
        if not lots:
            lacking = own[0].with_value(FlownRow.route, route or way.route.name)
            raise _broken(lacking, PinRow.mail_class if name else PinRow.route, Breach.UNKNOWN_LOT)
        kg = kilograms(sum(row.weight or 0 for row in own))
        shares.append(Share(rows[0].carrier, way, lots, kg, [row.reference for row in own if row.reference]))
    return shares


def _class_of(lot: Lot, named: Collection[str]) -> str:
    """Mail that was carried over goes by its plain class, unless a row names it with its first day."""
    whole = fold(lot.mail_class or "")
    return whole if whole in named else fold(class_and_first_day(lot)[0] or "")


def _urgency(lot: Lot) -> tuple[float, int, float]:
    return lot.priority or math.inf, -lot.days_waited, math.inf if lot.deadline is None else lot.deadline


def _way(record: DayRecord, rows: Sequence[FlownRow]) -> Itinerary:
    """A freighter flew as it was planned, unless its rows say otherwise."""
    problem, name = record.problem, rows[0].carrier
    carrier = problem.carrier_named[name]
    is_flight = isinstance(carrier, Flight)
    ways = [problem.itinerary(carrier.route)] if isinstance(carrier, Flight) else problem.itineraries
    for row in rows:
        if row.trip and not (ways := [way for way in ways if way.trip_name == row.trip]):
            raise _broken(row, PinRow.trip, Breach.NOT_ON_TRIP if is_flight else Breach.UNKNOWN_TRIP)
        places = {row.via} if row.via else {row.route, *problem.transfers_to.get(row.route, ())}
        if (row.route or row.via) and not (ways := [way for way in ways if places & {*way.route_names}]):
            rule = Breach.WRONG_ROUTE if is_flight else Breach.NOT_ON_TRIP if row.trip else Breach.SEVERAL_ROUTES
            raise _broken(row, PinRow.route, rule)
    planned = record.planned.assessment.itineraries(problem).get(name)
    # A place that is named is one where it landed, unless it was to take that place's mail to a gateway.
    onward = {load.route for load in record.planned.plan.loads if load.carrier == name and load.via}
    landings = {row.route for row in rows if row.route and not row.via} - onward
    ways = [way for way in ways if landings <= {*way.route_names}] or ways
    direct = [way for way in ways if way.trip is None]
    if planned not in ways and len(direct or ways) > 1:
        why = Message("Where {carrier} flew cannot be told. Add a column for its destination or trip.", carrier=name)
        raise _refusal(rows[0], PinRow.carrier, why)
    return planned if planned and planned in ways else (direct or ways)[0]


def _broken(row: FlownRow, column: Column, rule: Breach) -> InputError:
    fault = violation_message(Violation(rule, row.carrier, row.route, row.mail_class, trip=row.trip, via=row.via))
    return _refusal(row, column, Message("{fault} Correct it, or delete the row.", fault=fault))


def _refusal(row: FlownRow, column: Column, why: Message) -> InputError:
    assert row.origin
    place = row.origin.cells.get(column.key) or row.origin.cells[PinRow.carrier.key]
    return InputError([Finding(Severity.ERROR, why, row.origin.file, row.origin.sheet, cell_name(*place))])
