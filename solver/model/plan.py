"""A plan, and what `assess` finds of it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from solver.model.problem import Itinerary, LotKey, Problem, Slot


@dataclass(frozen=True, slots=True)
class Load:
    """Part of a lot on one carrier. A freighter that flies empty has one load of 0 kg."""

    carrier: str
    route: str
    mail_class: str | None
    kg: int
    trip: str | None = None
    """The trip that the freighter flies, or None if it flies direct. `route` is where the mail goes."""
    via: str | None = None
    """The gateway where the mail comes off, to go on to `route` by road."""

    @property
    def lot_key(self) -> LotKey:
        return self.route, self.mail_class

    @property
    def slot(self) -> Slot:
        return self.carrier, self.lot_key, self.via

    @property
    def unloaded_at(self) -> str:
        return self.via or self.route


def is_late(problem: Problem, load: Load) -> bool:
    """For a load that names only what the day has. A lot may be late by one gateway and not by another."""
    lot, way = problem.lot_via(load.lot_key, load.via), problem.itinerary(load.unloaded_at, load.trip)
    return lot is not None and way.is_late(lot, problem.carrier_named[load.carrier])


@dataclass(frozen=True, slots=True)
class Plan:
    """One day's loads. Whatever they do not carry is left behind."""

    loads: tuple[Load, ...] = ()


class Breach(StrEnum):
    """The ways a plan, or a set of pins, can be invalid."""

    UNKNOWN_CARRIER = "unknown_carrier"
    UNKNOWN_ROUTE = "unknown_route"
    UNKNOWN_LOT = "unknown_lot"
    NEGATIVE_LOAD = "negative_load"
    NOT_OPERATING = "not_operating"
    WRONG_ROUTE = "wrong_route"
    SEVERAL_ROUTES = "several_routes"
    OUT_OF_RANGE = "out_of_range"
    OVER_CAPACITY = "over_capacity"
    NOT_READY = "not_ready"
    ARRIVES_LATE = "arrives_late"
    CLOSED = "closed"
    MORE_THAN_LOT = "more_than_lot"
    PIN_BROKEN = "pin_broken"
    UNKNOWN_TRIP = "unknown_trip"
    NOT_ON_TRIP = "not_on_trip"  # The trip does not land at the load's route, or the carrier is no freighter.
    NO_LANDING = "no_landing"
    OVER_LANDING_WEIGHT = "over_landing_weight"
    OVER_VOLUME = "over_volume"
    BARRED = "barred"
    NO_AIRPORT = "no_airport"
    UNKNOWN_TRANSFER = "unknown_transfer"
    OVER_TRANSFER = "over_transfer"


class Shortage(StrEnum):
    """Why part of a lot stays at the hub."""

    NO_SERVICE = "no_service"  # Nothing operates on the route that day.
    NO_RANGE = "no_range"  # A freighter would suit, but none has the range.
    NOT_READY = "not_ready"  # It is ready too late for every cut-off on the route.
    DEADLINE = "deadline"  # Nothing that it can board arrives by its deadline.
    CLOSED = "closed"  # Everything suitable is past its cut-off at the locked time.
    FULL = "full"  # Everything suitable is full, pinned or flying another route.
    NOT_LOADED = "not_loaded"  # Suitable space is free, and the plan does not use it.
    BARRED = "barred"  # It may not go on any of the carriers that serve its route.
    NO_LANDING = "no_landing"  # A freighter would suit, but none may land there.
    HELD = "held"  # It has a hold cost, and the plan pays that.
    TRANSFER_FULL = "transfer_full"  # The only suitable space is to a gateway whose transfer has no capacity left.


@dataclass(frozen=True, slots=True)
class Violation:
    """A broken rule. Where it is about weight, `kg` is what the plan has and `limit_kg` what the rule allows."""

    rule: Breach
    carrier: str | None = None
    route: str | None = None
    mail_class: str | None = None
    kg: int | None = None
    limit_kg: int | None = None
    trip: str | None = None
    m3: float | None = None
    limit_m3: float | None = None
    via: str | None = None
    scheduled: bool = False
    """Whether a filed schedule grounds the freighter, or holds it to one of the ways."""


class Account(NamedTuple):
    """One line of a plan's costs. A rule that needs a line of its own declares it beside itself."""

    key: str
    """Its name in the JSON, which never changes."""
    spent: bool = True
    """Whether it is money that is paid out, and not a price put on poor service."""
    on_carriers_bill: bool = True


# Every plan has these five, as each has a public field of `Assessment`.
FREIGHTER_VARIABLE = Account("freighter_variable")
FREIGHTER_FIXED = Account("freighter_fixed")
FLIGHTS = Account("flights")
LATE = Account("late", spent=False)
HELD = Account("held", spent=False)

TRANSFERS = Account("transfers", on_carriers_bill=False)
CONTRACTS = Account("contracts", spent=False, on_carriers_bill=False)


@dataclass(frozen=True)
class Assessment:
    """What a plan costs, what it leaves behind and which rules it breaks. `costs` has every line of the costs."""

    freighter_variable_cost: float
    freighter_fixed_cost: float
    flight_cost: float
    load_costs: tuple[float, ...]
    """Each load's share of its carrier's bill, by weight. Empty prepaid flights and road legs are in no share."""
    carrier_costs: Mapping[str, float]
    carrier_kg: Mapping[str, int]
    freighter_routes: Mapping[str, str]
    """Where each freighter that flies ends."""
    left_behind: Mapping[LotKey, int]
    """All that stays at the hub, whether held or stranded."""
    shortfall: tuple[int, ...]
    """Kilograms stranded at each of the problem's priorities: left behind, of lots that have no hold cost."""
    violations: tuple[Violation, ...]
    late_cost: float = 0.0
    held_cost: float = 0.0
    freighter_trips: Mapping[str, str] = field(default_factory=dict)
    late: Mapping[tuple[str, LotKey], int] = field(default_factory=dict)
    """By carrier and lot: the kilograms that arrive after their deadline."""
    held: Mapping[LotKey, int] = field(default_factory=dict)
    """The part of `left_behind` that has a hold cost."""
    other_costs: tuple[tuple[Account, float], ...] = ()
    """The accounts that have no field of their own."""

    @property
    def costs(self) -> dict[Account, float]:
        """CNY by account, with the money spent first."""
        costs = (
            (FREIGHTER_VARIABLE, self.freighter_variable_cost),
            (FREIGHTER_FIXED, self.freighter_fixed_cost),
            (FLIGHTS, self.flight_cost),
            (LATE, self.late_cost),
            (HELD, self.held_cost),
            *self.other_costs,
        )
        return dict(sorted(costs, key=lambda line: not line[0].spent))

    @property
    def total_cost(self) -> float:
        return sum(self.costs.values())

    @property
    def transport_cost(self) -> float:
        """The money that is spent. A freighter's stop cost and cost per km count as fixed."""
        return sum(cost for account, cost in self.costs.items() if account.spent)

    @property
    def service_cost(self) -> float:
        """The rest of the total: the price put on mail that is late or held, and `contract_cost`."""
        return sum(cost for account, cost in self.costs.items() if not account.spent)

    @property
    def contract_cost(self) -> float:
        """The price put on being below the contracts' targets. It belongs to no route, carrier or load."""
        return self.costs.get(CONTRACTS, 0.0)

    @property
    def carried_kg(self) -> int:
        return sum(self.carrier_kg.values())

    @property
    def rank(self) -> tuple[tuple[int, ...], float]:
        """Sorts better plans first: least left behind by priority, then least cost."""
        return self.shortfall, self.total_cost

    def itineraries(self, problem: Problem) -> dict[str, Itinerary]:
        """Where each freighter flies."""
        return {
            name: problem.itinerary(to, self.freighter_trips.get(name)) for name, to in self.freighter_routes.items()
        }
