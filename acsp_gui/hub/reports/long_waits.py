"""Mail that stays at the hub again after waiting two days or more, with its cause and a fix.

Days count from the mail's First day to the plan's day, so Monday's mail is named if Wednesday's plan leaves it.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.airports.transfers import Proposal, nearest_gateways
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.reports.reasons import cause_text
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    PINS,
    ROUTES,
    TRANSFERS,
    Column,
    DemandRow,
    FlightRow,
    PinRow,
    PlanRow,
    Table,
    TransferRow,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from solver import Lot, Problem, Result
from solver.explain.free_space import FreeSpace
from solver.explain.remedies import Change, Remedy, remedy_for
from solver.explain.shortages import cause_of
from solver.model.plan import Shortage

LONG_WAIT_DAYS = 2
_UNKNOWN_MINUTES = 1440
"""For a road leg between places that are not known. It errs on the late side."""


@dataclass(frozen=True)
class LongWait:
    lot: Lot
    kg: int
    cause: str
    remedy: Remedy
    proposal: Proposal | None = None
    """The transfer to add, where the places are known."""

    @property
    def hold_cost(self) -> float:
        """The least, to the fen, that makes the move pay. It is as typed, before the days waited multiply it."""
        return (math.floor(100 * self.remedy.price / (self.lot.days_waited + 1) + 1e-6) + 1) / 100

    @property
    def highest_rate(self) -> float | None:
        """For a new transfer or truck, which pays only below this. None for mail that goes at any price."""
        worth = self.lot.hold_cost
        return None if worth is None else math.floor(100 * (worth - self.remedy.price) + 1e-6) / 100


def long_waits(dataset: Dataset, problem: Problem, result: Result) -> list[LongWait]:
    """The longest first, and then the heaviest. A plan that breaks a rule has none, as no fix could be trusted."""
    left = result.assessment.left_behind
    lots = [lot for lot in problem.lots if lot.days_waited >= LONG_WAIT_DAYS and lot.key in left]
    if not lots or result.assessment.violations:
        return []
    space, names, network = FreeSpace(problem, result), RouteNames(dataset.rows(ROUTES)), network_of(dataset)
    listed = {(names.resolve(row.gateway), names.resolve(row.route)) for row in dataset.rows(TRANSFERS)}
    listed |= {(one.gateway, one.route) for one in problem.transfers}
    airports = [route.name for route in problem.routes if route.has_airport]
    airports.sort(key=lambda name: -sum(carrier.capacity_kg for carrier, _ in space.landing[name]))

    @cache
    def near(route: str) -> dict[str, Proposal]:
        gateways = nearest_gateways(dataset, route, network) if route in network.places else []
        return {one.route: Proposal(one.route, route, one.road_km) for one in gateways}

    def wait(lot: Lot) -> LongWait:
        route, placed = lot.route, lot.route in network.places
        minutes = {name: one.minutes for name, one in near(route).items()}
        if not placed:
            minutes = dict.fromkeys(airports, _UNKNOWN_MINUTES)
        new = [name for name in minutes if name != route and (name, route) not in listed]
        remedy = remedy_for(space, left, lot, {name: minutes[name] for name in new}, placed)
        proposal = near(route).get(remedy.gateways[0]) if remedy.change is Change.NEW_TRANSFER else None
        return LongWait(lot, left[lot.key], _cause(space, lot, remedy), remedy, proposal)

    return [wait(lot) for lot in sorted(lots, key=lambda lot: (-lot.days_waited, -left[lot.key]))]


def long_waits_report(waits: Sequence[LongWait]) -> Report:
    return Report.of(
        tr("Long waits"),
        (PlanRow.route, Format.TEXT, [one.lot.route for one in waits]),
        (PlanRow.mail_class, Format.TEXT, [one.lot.mail_class for one in waits]),
        (tr("Days waited"), Format.COUNT, [one.lot.days_waited for one in waits]),
        (tr("Stays (t)"), Format.TONNES, [one.kg / 1000 for one in waits]),
        (tr("Why"), Format.TEXT, [one.cause for one in waits]),
        (tr("What would move it"), Format.TEXT, [fix_text(one) for one in waits]),
    )


def long_waits_text(waits: Sequence[LongWait]) -> str:
    """The first in full, and how much there is."""
    if len(waits) == 1:
        return wait_text(waits[0])
    return tr(
        "{count} lots, {tonnes} t in all, stay again after two days or more. The oldest: {first}",
        count=len(waits),
        tonnes=tonnes_text(sum(one.kg for one in waits)),
        first=wait_text(waits[0]),
    )


def wait_text(wait: LongWait) -> str:
    return tr(
        "{tonnes} t of {lot} has waited {days} days. {cause}. {fix}.",
        tonnes=tonnes_text(wait.kg),
        lot=lot_name(*wait.lot.key),
        days=wait.lot.days_waited,
        cause=wait.cause,
        fix=fix_text(wait),
    )


def fix_text(wait: LongWait) -> str:
    remedy, route = wait.remedy, wait.lot.route
    carrier, gateways, tonnes = remedy.carrier, tr(", ").join(remedy.gateways), tonnes_text(remedy.kg)
    match remedy.change:
        case Change.REPLAN:
            return tr("Re-plan: {carrier} could take some or all of it", carrier=carrier)
        case Change.AT_LEAST:
            return tr("Set At least on its pin on {carrier}", carrier=carrier)
        case Change.TRANSFER_CAPACITY:
            return tr(
                "Raise the capacity of the transfer from {gateway} to {tonnes} t", gateway=gateways, tonnes=tonnes
            )
        case Change.HOLD_COST | Change.HOLD_COST_FOR_A_FREIGHTER:
            return tr(
                "Raise its hold cost in Demand to {cost:,.2f} CNY/kg, which pays for its place on {carrier}",
                cost=wait.hold_cost,
                carrier=carrier,
            )
        case Change.LIFT_BAR:
            return tr(
                "If it is safe to, set its Not on to “no restriction”: {carrier} could then take it", carrier=carrier
            )
        case Change.NEW_TRANSFER if wait.proposal and remedy.displaces:
            text = tr(
                "Add a transfer from {gateway}, about {km:,} km by road, so that it can take the place of less "
                "pressing mail",
                gateway=gateways,
                km=wait.proposal.road_km,
            )
        case Change.NEW_TRANSFER if wait.proposal:
            text = tr(
                "Add a transfer from {gateway}, about {km:,} km by road, which this plan reaches with room",
                gateway=gateways,
                km=wait.proposal.road_km,
            )
        case Change.NEW_TRANSFER:
            text = tr(
                "Add a transfer from an airport near {route}. This plan has room for it to {gateways}, for example",
                route=route,
                gateways=gateways,
            )
        case Change.NEW_TRUCK:
            text = tr("Add a truck to {route} in Flights, with room for {tonnes} t", route=route, tonnes=tonnes)
            if wait.highest_rate == 0:
                return tr("{fix}, and give the mail a hold cost above the truck's rate", fix=text)
    if wait.highest_rate is None:
        return text
    return tr("{fix}. It pays at a rate under {rate:,.2f} CNY/kg", fix=text, rate=wait.highest_rate)


def cell_to_fix(checked: Checked, day: str, wait: LongWait) -> tuple[Table, int | None, Column]:
    """For a fix that is typed in. A new row has no place."""
    remedy, lot, rows, resolve = wait.remedy, wait.lot, checked.day(day), checked.routes.resolve
    match remedy.change:
        case Change.AT_LEAST:
            pins = (at for at, pin in rows.pins.items() if pin.slot[:2] == (remedy.carrier, lot.key))
            return PINS, next((at for at in pins if not rows.pins[at].at_least), None), PinRow.at_least
        case Change.TRANSFER_CAPACITY:
            ends = [(resolve(row.gateway), resolve(row.route)) for row in checked.dataset.rows(TRANSFERS)]
            return TRANSFERS, ends.index((remedy.gateways[0], lot.route)), TransferRow.capacity
        case Change.LIFT_BAR:
            return DEMAND, rows.lot_rows[lot.key], DemandRow.not_on
        case Change.NEW_TRANSFER:
            return TRANSFERS, None, TransferRow.gateway
    return FLIGHTS, None, FlightRow.flight


def _cause(space: FreeSpace, lot: Lot, remedy: Remedy) -> str:
    """Free space that is not used is a fault of the plan only if a re-plan is the fix."""
    cause = cause_of(space, lot)
    if cause.reason is not Shortage.NOT_LOADED or lot.hold_cost is None or remedy.change is Change.REPLAN:
        return cause_text(cause, lot.route in space.problem.transfers_to)
    if cause.full_transfers:
        return cause_text(cause._replace(reason=Shortage.TRANSFER_FULL), True)
    if remedy.change is Change.AT_LEAST:
        return tr("A pin keeps it off {carrier}", carrier=remedy.carrier)
    if cause.needs_freighter:
        return tr("Nothing suitable that goes its way has room, and no other freighter is sent for it")
    return tr("The free space that it may use is too small, or costs more than holding it")
