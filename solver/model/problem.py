"""One day's planning problem, as immutable data.

Weights are whole kilograms. Times are minutes from the plan day's midnight, so 02:00 on the next day is 1560.
A time of None is unknown, and the checks that need it are skipped.
"""

import math
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Literal, NamedTuple

LotKey = tuple[str, str | None]
"""A lot's route and class."""
Slot = tuple[str, LotKey, str | None]
"""A carrier, a lot, and the gateway where it comes off if that is not its own route. A plan has one load for each."""
Duty = Literal["scheduled", "diverted", "grounded", "called_up", "spare"]
"""What a filed schedule makes of a freighter. A pin diverts a scheduled one, and calls up a grounded one."""


@dataclass(frozen=True, slots=True)
class Route:
    """From the hub to one destination. One with no airport is reached by road or rail, and its distance is not used."""

    name: str
    distance_km: float
    flight_minutes: float | None = None
    has_airport: bool = True


@dataclass(frozen=True, slots=True)
class Freighter:
    """One of the center's own aircraft. It flies at most one route or trip a day."""

    name: str
    capacity_kg: int
    fixed_cost: float
    cost_per_tkm: float
    aircraft_type: str | None = None
    range_km: float | None = None
    departs: int | None = None
    operates: bool = True
    cost_per_km: float = 0.0
    volume_m3: float | None = None
    duty: Duty | None = None
    """It changes only how the freighter is spoken of. `operates` and the pins are what bind a plan."""

    def reaches(self, route: Route) -> bool:
        return self.range_km is None or route.distance_km <= self.range_km

    def cost_per_kg(self, route: Route) -> float:
        return self.cost_per_tkm * route.distance_km / 1000

    def arrival(self, route: Route) -> float | None:
        if self.departs is None or route.flight_minutes is None:
            return None
        return self.departs + route.flight_minutes


@dataclass(frozen=True, slots=True)
class Flight:
    """Space that can be bought on one route: a belly hold, a truck or a train. A rate overrides the t·km price."""

    name: str
    route: str
    capacity_kg: int
    cost_per_tkm: float = 0.0
    rate_per_kg: float | None = None
    mode: str = "air"  # "air", "truck" or "rail"
    departs: int | None = None
    arrives: int | None = None
    prepaid_kg: int = 0
    operates: bool = True
    volume_m3: float | None = None
    fixed_cost: float = 0.0
    """For each vehicle that its mail needs."""
    vehicles: int = 1
    """The most that may go. The capacity and the volume are those of one."""

    def cost_per_kg(self, route: Route) -> float:
        return self.cost_per_tkm * route.distance_km / 1000 if self.rate_per_kg is None else self.rate_per_kg

    def arrival(self, route: Route) -> float | None:
        return self.arrives


Carrier = Freighter | Flight


@dataclass(frozen=True, slots=True)
class Lot:
    """The day's mail of one route and class. Priority 1 is served first and None last."""

    route: str
    kg: int
    mail_class: str | None = None
    ready: int | None = None
    deadline: int | None = None
    priority: int | None = None
    late_cost: float | None = None
    """CNY a kilogram for arriving after the deadline. With None, it may not."""
    hold_cost: float | None = None
    """CNY a kilogram for staying behind. With None, it must go if it can, at any price."""
    density: float | None = None
    """Kilograms a cubic metre."""
    not_on: str | None = None  # "passenger aircraft" or "aircraft"
    days_waited: int = 0
    """For mail carried over from an earlier day. It leaves before newer mail wherever that costs no more."""
    rate_factor: float = 1.0
    """Multiplies the weight that a flight by air bills."""

    @property
    def key(self) -> LotKey:
        return self.route, self.mail_class

    @property
    def via(self) -> str | None:
        return None

    @property
    def unloaded_at(self) -> str:
        return self.route

    @property
    def road_minutes(self) -> float:
        return 0


@dataclass(frozen=True, slots=True)
class Transfer:
    """Mail for `route` may come off any carrier at `gateway`, and go on by road."""

    gateway: str
    route: str
    rate_per_kg: float
    minutes: float = 0
    capacity_kg: int | None = None
    """For the whole day."""


@dataclass(frozen=True, slots=True, kw_only=True)
class TransferredLot(Lot):
    """A lot as it is aboard a carrier that takes it to a gateway. The rules are asked about it as about any lot."""

    transfer: Transfer

    @classmethod
    def of(cls, lot: Lot, transfer: Transfer) -> "TransferredLot":
        return cls(*(getattr(lot, one.name) for one in fields(Lot)), transfer=transfer)

    @property
    def via(self) -> str:
        return self.transfer.gateway

    @property
    def unloaded_at(self) -> str:
        return self.transfer.gateway

    @property
    def road_minutes(self) -> float:
        return self.transfer.minutes


@dataclass(frozen=True, slots=True)
class Pin:
    """Ties a freighter to a route or trip. With `kg`, it also puts that much of one lot on the carrier."""

    carrier: str
    route: str
    mail_class: str | None = None
    kg: int | None = None
    trip: str | None = None
    """With a trip, the mail comes off at its stop or its end."""
    via: str | None = None
    """The gateway where the mail comes off, to go on to `route`."""
    at_least: bool = False
    """Whether the carrier may take more of the lot than `kg`."""
    scheduled: bool = False
    """Whether a filed schedule made it. That changes only how it is named."""

    @property
    def slot(self) -> Slot:
        return self.carrier, (self.route, self.mail_class), self.via

    @property
    def unloaded_at(self) -> str:
        return self.via or self.route


@dataclass(frozen=True, slots=True)
class Trip:
    """From the hub to `stop`, and on to `route`. Any number of freighters may fly it."""

    name: str
    stop: str
    route: str
    leg_km: float
    leg_minutes: float | None = None
    ground_minutes: float = 0
    stop_cost: float = 0.0


@dataclass(frozen=True, slots=True)
class FreighterTerms:
    """What holds for a freighter, or for an aircraft type, on landing at a route. None leaves a thing as it is."""

    freighter: str
    route: str
    available: bool | None = None
    capacity_kg: int | None = None
    fixed_cost: float | None = None


@dataclass(frozen=True, slots=True)
class Contract:
    """The day's part of a minimum. Each kilogram by which these flights together fall short of it has a cost."""

    name: str
    flights: tuple[str, ...]
    target_kg: int
    shortfall_cost: float


class Landing(NamedTuple):
    route: Route
    leg_km: float
    km: float
    minutes: float | None
    """With `km`, from leaving the hub."""


class Itinerary:
    """A way to go from the hub. Each is made once, by its problem."""

    __slots__ = "landings", "route", "route_names", "trip", "trip_name"

    def __init__(self, *landings: Landing, trip: Trip | None = None) -> None:
        self.trip, self.trip_name = trip, None if trip is None else trip.name
        self.landings, self.route_names = landings, [landing.route.name for landing in landings]
        self.route = landings[-1].route
        """Where it ends."""

    def landing_at(self, route: str) -> Landing:
        first = self.landings[0]
        return first if first.route.name == route else self.landings[-1]

    def km_flown_by(self, lot: Lot) -> float:
        return self.landing_at(lot.unloaded_at).km

    def arrival(self, carrier: Carrier, route: str) -> float | None:
        if isinstance(carrier, Flight):
            return carrier.arrives
        minutes = self.landing_at(route).minutes
        return None if carrier.departs is None or minutes is None else carrier.departs + minutes

    def delivery(self, lot: Lot, carrier: Carrier) -> float | None:
        """When the lot reaches its own route, after any road leg."""
        arrival = self.arrival(carrier, lot.unloaded_at)
        return None if arrival is None else arrival + lot.road_minutes

    def preference(self, carrier: Carrier, route: str) -> tuple[float, int]:
        """Between equal prices, the earlier arrival comes first, and then the larger space, for fewer bookings."""
        arrival = self.arrival(carrier, route)
        return (carrier.departs or 0) if arrival is None else arrival, -carrier.capacity_kg

    def is_late(self, lot: Lot, carrier: Carrier) -> bool:
        if lot.deadline is None:
            return False
        delivery = self.delivery(lot, carrier)
        return delivery is not None and delivery > lot.deadline


@dataclass(frozen=True)
class Problem:
    """Everything one day's plan depends on. Names are unique among routes, trips, and all carriers together.

    Once `locked_at` is set, a carrier whose cut-off is earlier carries its pinned loads and nothing more.
    """

    routes: tuple[Route, ...]
    freighters: tuple[Freighter, ...] = ()
    flights: tuple[Flight, ...] = ()
    lots: tuple[Lot, ...] = ()
    pins: tuple[Pin, ...] = ()
    flight_cutoff: float = 0
    freighter_cutoff: float = 0
    locked_at: int | None = None
    day: str = ""
    trips: tuple[Trip, ...] = ()
    freighter_terms: tuple[FreighterTerms, ...] = ()
    volume_weight: float | None = None
    """The kilograms that a flight by air bills for a cubic metre."""
    transfers: tuple[Transfer, ...] = ()
    contracts: tuple[Contract, ...] = ()

    @cached_property
    def route_named(self) -> dict[str, Route]:
        return {route.name: route for route in self.routes}

    @cached_property
    def carrier_named(self) -> dict[str, Carrier]:
        carriers: tuple[Carrier, ...] = (*self.freighters, *self.flights)
        return {carrier.name: carrier for carrier in carriers}

    @cached_property
    def lot_keyed(self) -> dict[LotKey, Lot]:
        return {lot.key: lot for lot in self.lots}

    @cached_property
    def transfers_to(self) -> dict[str, dict[str, Transfer]]:
        """By route, for those that have any, and then by gateway."""
        transfers: dict[str, dict[str, Transfer]] = {}
        for transfer in self.transfers:
            transfers.setdefault(transfer.route, {})[transfer.gateway] = transfer
        return transfers

    def lot_via(self, key: LotKey, via: str | None) -> Lot | None:
        """The lot as the rules see it on that way. None if the day has no such lot, or no such transfer."""
        lot = self.lot_keyed.get(key)
        if lot is None or via is None:
            return lot
        transfer = self.transfers_to.get(key[0], {}).get(via)
        return None if transfer is None else TransferredLot.of(lot, transfer)

    def routings(self, lot: Lot) -> list[Lot]:
        """The lot itself, and then as it would go by each of its gateways."""
        return [lot, *(TransferredLot.of(lot, one) for one in self.transfers_to.get(lot.route, {}).values())]

    def tied_routes(self, routes: Iterable[str], ways: Iterable[Itinerary]) -> list[str]:
        """These routes, and all whose loads depend on theirs, through `ties` or one of these trips."""
        return connected_routes(routes, [*(way.route_names for way in ways), *self.ties])

    @cached_property
    def ties(self) -> list[list[str]]:
        """The routes of each transfer, and of each contract in force."""
        return [*([one.gateway, one.route] for one in self.transfers), *map(self.routes_of, self.contracts_in_force)]

    @cached_property
    def contracts_in_force(self) -> tuple[Contract, ...]:
        """The others cannot cost anything."""
        return tuple(one for one in self.contracts if one.target_kg > 0 and one.shortfall_cost > 0)

    def routes_of(self, contract: Contract) -> list[str]:
        flights = map(self.carrier_named.get, contract.flights)
        return list(dict.fromkeys(one.route for one in flights if isinstance(one, Flight)))

    @cached_property
    def has_rate_factors(self) -> bool:
        return any(lot.rate_factor != 1 for lot in self.lots)

    @cached_property
    def weight_pins(self) -> dict[Slot, Pin]:
        """Of two pins for one load, the exact or else the heavier one."""
        pins: dict[Slot, Pin] = {}
        for pin in (pin for pin in self.pins if pin.kg is not None):
            pins[pin.slot] = max(
                pin, pins.get(pin.slot, pin), key=lambda one: (one.kg or 0) if one.at_least else math.inf
            )
        return pins

    @cached_property
    def pinned_weights(self) -> dict[Slot, int]:
        return {slot: pin.kg or 0 for slot, pin in self.weight_pins.items()}

    def is_fixed(self, slot: Slot) -> bool:
        """Whether an exact pin keeps any more of the lot off the carrier, by any way that is not pinned at least."""
        return slot[:2] in self._pinned_exactly and not (slot in self.weight_pins and self.weight_pins[slot].at_least)

    @cached_property
    def _pinned_exactly(self) -> set[tuple[str, LotKey]]:
        return {slot[:2] for slot, pin in self.weight_pins.items() if not pin.at_least}

    @property
    def itineraries(self) -> list[Itinerary]:
        """The ways that a freighter can go: to each airport directly, and then each trip."""
        return [*(way for way in self._direct.values() if way.route.has_airport), *self.trip_itineraries.values()]

    def itinerary(self, route: str, trip: str | None = None) -> Itinerary:
        return self._direct[route] if trip is None else self.trip_itineraries[trip]

    @cached_property
    def trip_itineraries(self) -> dict[str, Itinerary]:
        itineraries = {}
        for trip in self.trips:
            (stop,) = self._direct[trip.stop].landings
            timed = stop.minutes is not None and trip.leg_minutes is not None
            minutes = (stop.minutes or 0) + trip.ground_minutes + (trip.leg_minutes or 0) if timed else None
            end = Landing(self.route_named[trip.route], trip.leg_km, stop.km + trip.leg_km, minutes)
            itineraries[trip.name] = Itinerary(stop, end, trip=trip)
        return itineraries

    @cached_property
    def _direct(self) -> dict[str, Itinerary]:
        return {
            route.name: Itinerary(Landing(route, route.distance_km, route.distance_km, route.flight_minutes))
            for route in self.routes
        }

    @cached_property
    def priorities(self) -> tuple[int | None, ...]:
        """The day's priority levels, most urgent first."""
        return tuple(
            sorted({lot.priority for lot in self.lots}, key=lambda level: math.inf if level is None else level)
        )

    def closes(self, carrier: Carrier) -> float:
        """The last minute at which the carrier accepts mail."""
        if carrier.departs is None:
            return math.inf
        return carrier.departs - (self.freighter_cutoff if isinstance(carrier, Freighter) else self.flight_cutoff)

    def is_closed(self, carrier: Carrier) -> bool:
        return self.locked_at is not None and self.closes(carrier) < self.locked_at

    def ready_in_time(self, lot: Lot, carrier: Carrier) -> bool:
        return lot.ready is None or lot.ready <= self.closes(carrier)

    def arrives_in_time(self, lot: Lot, carrier: Carrier) -> bool:
        return not self.itinerary(lot.unloaded_at).is_late(lot, carrier)

    def accepts(self, carrier: Carrier, lot: Lot) -> bool:
        """Whether the clock lets unpinned mail of this lot board the carrier."""
        return self.ready_in_time(lot, carrier) and self.arrives_in_time(lot, carrier) and not self.is_closed(carrier)


def connected_routes(routes: Iterable[str], ties: Collection[Sequence[str]]) -> list[str]:
    """These routes, and then all that are tied to them, however indirectly. A tie is, say, the routes of one trip."""
    neighbours: dict[str, list[str]] = {}
    for tie in ties:
        for route in tie:
            neighbours.setdefault(route, []).extend(tie)
    seen = dict.fromkeys(routes)
    for route in (found := list(seen)):
        found += (new := {name: None for name in neighbours.get(route, ()) if name not in seen})
        seen |= new
    return found
