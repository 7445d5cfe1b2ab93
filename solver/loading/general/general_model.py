"""The general model: whatever the rules say of some routes, as a program in tonnes. docs/methods.md writes it out.

Each carrier, going one way, makes the waiting mail an offer: the rules' answers as numbers, less what the pins use.
Free freighters that make the same offers on every lane are one kind.

The columns are the tonnes of each lot on each carrier, the tonnes left behind, how many of each launch fly, how
many vehicles go of each flight that is paid by the vehicle, and the tonnes by which each commitment is missed.
"""

import math
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from solver.loading.linear_program import ProgramBuilder
from solver.loading.loader import Kind, grouped
from solver.loading.remaining_day import RemainingDay, Sortie
from solver.model.arrays import Flags, Floats, Ints
from solver.model.problem import Carrier, Flight, Freighter, Itinerary, Lot, LotKey
from solver.model.stopping import Checkpoint, never
from solver.rules.rule import Charge, Commitment, PerKilogram, Quota, by_weight, counted
from solver.rules.rulebook import most_vehicles

_SAFELY = 0.99
"""The share of an allowed overrun that is used, so that no tolerance takes a load past it."""
_SLIVER = 1e-9
_VEHICLE_WORK = 60_000
"""Nodes times columns."""
TONNE = 1000.0


class Room(NamedTuple):
    use: Sequence[float]
    """By rider, for one kilogram."""
    most: float
    overrun: float
    a_vehicle: float = 0.0
    """What each vehicle that is yet to be paid for adds to `most`."""
    measure: PerKilogram = by_weight
    """What gave `use`, for a limit."""

    def times_filled(self, riders: Sequence[Lot]) -> float:
        wanted = sum(use * lot.kg for use, lot in zip(self.use, riders, strict=True))
        return wanted / self.most if self.most else math.inf if wanted else 0.0


class Offer(NamedTuple):
    riders: Sequence[Lot] = ()
    """The lots that may board, less those that are cheaper to hold even if that misses a commitment."""
    prices: Sequence[float] = ()
    limits: Sequence[Room] = ()
    """Only those that the riders could reach."""
    paid_for: Sequence[tuple[Room, float]] = ()
    """For each charge with a minimum: what that covers, and the rate beyond it."""
    launch_cost: float = 0.0
    greatest_saving: float = 0.0
    """If it took all its riders, and each would otherwise stay."""
    spare_vehicles: int = 0
    vehicle_cost: float = 0.0

    @property
    def worth_launching(self) -> bool:
        return bool(self.riders) and self.greatest_saving >= self.launch_cost

    @property
    def most_useful(self) -> float:
        """More such freighters than this would have nothing to carry."""
        rooms = (*self.limits, *(room for room, _ in self.paid_for))
        return max([1.0, *(room.times_filled(self.riders) for room in rooms)])


def offer_of(day: RemainingDay, carrier: Carrier, itinerary: Itinerary, others: Sequence[Carrier] = ()) -> Offer:
    """With `others` of the same room and bills, it takes whatever any of them may, at the lowest of their prices."""
    rules, pinned = day.rules, day.pinned_cargo.get(carrier.name, ())
    waiting = [lot for route in itinerary.route_names for lot in day.unloaded_at.get(route, ())]
    lowest, launch_cost, stepped = [math.inf] * len(waiting), 0.0, list[tuple[Charge, float]]()
    for one in (carrier, *others):
        if boards := day.riders(waiting, one, itinerary):
            launch_cost, plain, stepped = _charges(rules.charges(one, itinerary), pinned)
            for bit, lot in enumerate(waiting):
                if boards >> bit & 1:
                    lowest[bit] = min(lowest[bit], sum(charge.rate * charge.units(lot) for charge in plain))

    riders, prices, saving = [], [], 0.0
    relief = sum(one.rate for one in day.owed if carrier.name in one.flights)
    for lot, price in zip(waiting, lowest, strict=True):
        if price < math.inf and ((hold := rules.holding_cost(lot)) is None or price <= hold + relief):
            riders.append(lot)
            prices.append(price)
            saving += math.inf if hold is None else (hold - price) * lot.kg
    if not riders:
        return Offer()

    vehicle_cost = (
        sum(charge.a_vehicle for charge in rules.charges(carrier, itinerary)) if isinstance(carrier, Flight) else 0.0
    )
    going = rules.vehicles(carrier, itinerary, pinned) if vehicle_cost else most_vehicles(carrier)
    limits, spare = [], max(0, most_vehicles(carrier) - going)
    for limit in rules.limits(carrier, itinerary, 1):
        left = limit.most * going - counted(pinned, limit.use)
        overrun = max(0.0, _SAFELY * limit.overrun + min(0.0, left))
        room = Room([limit.use(lot) for lot in riders], max(0.0, left), overrun, limit.most * bool(spare), limit.use)
        if room.times_filled(riders) > 1:
            limits.append(room)
    paid_for = [(Room([one.units(lot) for lot in riders], covered, math.inf), one.rate) for one, covered in stepped]
    return Offer(riders, prices, limits, paid_for, launch_cost, saving, spare, vehicle_cost)


def _charges(
    charges: Sequence[Charge], pinned: Sequence[tuple[Lot, int]]
) -> tuple[float, list[Charge], list[tuple[Charge, float]]]:
    """The cost of a launch, the charges on every unit, and those with a minimum that still covers so many."""
    launch_cost, plain, stepped = 0.0, [], []
    for charge in charges:
        launch_cost += charge.amount(0.0)
        if charge.rate and (covered := charge.minimum - counted(pinned, charge.units)) > 0:
            stepped.append((charge, covered))
        elif charge.rate:
            plain.append(charge)
    return launch_cost, plain, stepped


def kinds_of(day: RemainingDay, lanes: Sequence[Itinerary], checkpoint: Checkpoint) -> list[Kind]:
    """What the rules see sorts the fleet quickly. Sets that then make the same offers are joined."""
    seen_alike = grouped(day.free_freighters, day.rules.likeness)
    joined: list[Sequence[Kind]] = [seen_alike] if seen_alike else []
    for lane in lanes:
        checkpoint()
        joined = [part for sets in joined for part in _told_apart(day, sets, lane)]
    place = {freighter.name: at for at, freighter in enumerate(day.free_freighters)}
    kinds = [tuple(freighter for alike in sets for freighter in alike) for sets in joined]
    return sorted(kinds, key=lambda kind: place[kind[0].name])


def _told_apart(day: RemainingDay, sets: Sequence[Kind], lane: Itinerary) -> Sequence[Sequence[Kind]]:
    return [sets] if len(sets) == 1 else grouped(sets, lambda alike: terms_of(day, alike[0], lane))


def terms_of(day: RemainingDay, freighter: Freighter, lane: Itinerary, *, anyway: bool = False) -> Hashable:
    """All of its offer that makes a difference to some load."""
    offer = offer_of(day, freighter, lane)
    if not (anyway or offer.worth_launching):
        return None
    binding = (room for room in offer.limits if not any(_fills_first(other, room) for other in offer.limits))
    return (
        tuple((lot.key, lot.via) for lot in offer.riders),
        tuple(offer.prices),
        frozenset((tuple(room.use), room.most) for room in binding),
        tuple((tuple(room.use), room.most, rate) for room, rate in offer.paid_for),
        offer.launch_cost,
    )


def _fills_first(room: Room, other: Room) -> bool:
    """Whatever is loaded."""
    uses = zip(room.use, other.use, strict=True)
    return not room.overrun and all(use * other.most > its_use * room.most or not its_use for use, its_use in uses)


class Launch(NamedTuple):
    """A choice left to the model: up to `most` freighters like this one may fly the itinerary."""

    freighter: Freighter
    itinerary: Itinerary
    most: int
    family: int
    """Launches of one family share rows, which keeps the model small when every aircraft differs."""
    others: Sequence[Freighter] = ()
    """It may also carry what any of these may."""
    anyway: bool = False
    """Whether it may fly although this day's mail is not worth it."""


class Hold(NamedTuple):
    """A carrier's space, where that is either fixed or in proportion to a whole number."""

    loads: range
    count_column: int | None
    sizes: dict[PerKilogram, float]
    """Of one, by what each limit counts."""


class GeneralModel:
    """Flights and pinned freighters go anyway, and so do the freighters in `sent`."""

    def __init__(
        self,
        day: RemainingDay,
        routes: Sequence[str],
        sent: Iterable[Sortie] = (),
        launches: Iterable[Launch] = (),
        checkpoint: Checkpoint = never,
        elsewhere: Mapping[str, int] | None = None,
    ) -> None:
        """`elsewhere` is the waiting mail on each flight to other routes, if a commitment reaches beyond these."""
        self._day, self._builder = day, ProgramBuilder()
        self.loads: dict[int, tuple[Carrier, Itinerary, Lot]] = {}
        """By column. A launch's column holds the load of all its freighters together."""
        self.overrun: dict[int, float] = {}
        """The rows that making the loads whole kilograms may overrun, and by how much."""
        self._beyond_minimum: list[tuple[int, int]] = []
        self.vehicle_columns: list[int] = []
        self.by_vehicle: list[str] = []
        """The flight of each of those columns."""
        self.load_columns: dict[int, range] = {}
        """By the column that counts a launch's freighters or a flight's vehicles."""
        self.holds: list[Hold] = []
        self._vehicle_rows: list[dict[int, Room]] = []
        self._quota_rows: dict[Quota, int] = {}
        self.links: dict[tuple[Itinerary, int, LotKey, str | None], int] = {}
        """The rows that only tighten the relaxation."""
        self._lot_rows: dict[LotKey, int] = {}
        self.lots = lots = [lot for route in routes for lot in day.waiting.get(route, ())]
        self._holding = {lot.key: day.rules.holding_cost(lot) for lot in lots}
        self.left_columns = np.array([self._add_lot(lot) for lot in lots], dtype=np.int64)
        held = day.level_count  # Past every level: mail that may be held is never a shortfall.
        levels = np.array([day.level_of[lot.priority] if self._holding[lot.key] is None else held for lot in lots])
        self.shortfall_columns: list[Ints] = [self.left_columns[levels <= level] for level in range(day.level_count)]
        """By level: the columns of what is left behind at that priority or a more urgent one."""
        self.owed: dict[int, int] = {}
        """By each commitment's row: the column of the tonnes by which it is missed."""
        self._owed_rows: dict[str, dict[int, float]] = {}
        for one in day.owed:
            if any(carrier.name in one.flights for route in routes for carrier, _ in day.going[route]):
                self._add_commitment(one, one.short(elsewhere or {}))

        for carrier, itinerary in (*sent, *(sortie for route in routes for sortie in day.going[route])):
            checkpoint()
            self._add_carrier(carrier, itinerary, None)
        self.count_columns: list[int | None] = []
        """By launch. None where it could be of no use."""
        for launch in launches:
            checkpoint()
            self.count_columns.append(self._add_carrier(*launch))
        self.program = self._builder.build()
        del self._builder

    @property
    def vehicle_nodes(self) -> int:
        """How long to search for the best vehicles. That can take for ever, and a proof makes up for what it misses."""
        return _VEHICLE_WORK // len(self.program.cost)

    def nothing_loaded(self) -> Floats:
        """The solution that is always valid."""
        solution = np.zeros(len(self.program.cost))
        unmet = [*self.left_columns, *self.owed.values()]
        solution[unmet] = self.program.upper[unmet]
        return solution

    def usable(self, count_columns: Ints, counts: Floats) -> Flags:
        """By column: all but the counts, and the loads of launches that have no freighter."""
        usable = np.ones(len(self.program.cost), dtype=bool)
        usable[count_columns] = False
        for loads in map(self.load_columns.__getitem__, count_columns[counts == 0].tolist()):
            usable[loads.start : loads.stop] = False
        return usable

    def shortfall(self, solution: Floats) -> Floats:
        """Kilograms, summed down the levels."""
        return np.array([solution[columns].sum() * TONNE for columns in self.shortfall_columns])

    def shortfall_objective(self, weights: Floats) -> Floats:
        """By column: the sum of the weights of the levels that it is short at."""
        objective = np.zeros(len(self.program.cost))
        for columns, weight in zip(self.shortfall_columns, weights, strict=True):
            objective[columns] += weight
        return objective

    def with_vehicles(self, kilograms: Floats) -> Floats:
        """With as many vehicles as these loads need. They count in thousands, as every column does here."""
        whole = kilograms.copy()
        whole[self.vehicle_columns] = 0.0
        aboard = self.program.activity(whole)
        for column, rows in zip(self.vehicle_columns, self._vehicle_rows, strict=True):
            beyond = ((aboard[row] - room.most - room.overrun) / room.a_vehicle for row, room in rows.items())
            whole[column] = TONNE * min(self.program.upper[column], math.ceil(max([0, *beyond]) - _SLIVER))
        return whole

    def cost_of(self, kilograms: Floats) -> float:
        """Of these loads and mail left behind, with whatever they run to beyond a minimum or miss of a commitment."""
        solution, (columns, rows) = kilograms / TONNE, np.array(self._beyond_minimum, dtype=int).reshape(-1, 2).T
        solution[columns] = 0.0
        solution[columns] = np.maximum(self.program.activity(solution)[rows] - self.program.row_upper[rows], 0.0)
        return float(self.program.cost @ solution)

    def _add_lot(self, lot: Lot) -> int:
        row = self._lot_rows[lot.key] = self._builder.row(lot.kg / TONNE, lot.kg / TONNE)
        return self._builder.column((self._holding[lot.key] or 0.0) * TONNE, lot.kg / TONNE, {row: 1.0})

    def _add_commitment(self, commitment: Commitment, kg: int) -> None:
        """With its signs turned, it is a limit that may be overrun at a price, as a minimum charge is."""
        row = self._builder.row(-math.inf, -kg / TONNE)
        self.owed[row] = self._builder.column(commitment.rate * TONNE, kg / TONNE, {row: -1.0})
        self.overrun[row] = math.inf
        self._beyond_minimum.append((self.owed[row], row))
        for name in commitment.flights:
            self._owed_rows.setdefault(name, {})[row] = -1.0

    def _rows_of(self, lot: Lot) -> list[int]:
        """Those in which a kilogram of it counts as one, whatever the carrier."""
        day, rows = self._day, [self._lot_rows[lot.key]]
        for quota in day.rules.quotas(lot):
            if quota not in self._quota_rows:
                left = max(0, quota.most - day.pinned_quotas[quota])
                self._quota_rows[quota] = self._builder.row(-math.inf, left / TONNE)
            rows.append(self._quota_rows[quota])
        return rows

    def _add_vehicles(self, offer: Offer, rooms: dict[int, Room], entries: Sequence[dict[int, float]]) -> None:
        own = {row: -room.a_vehicle / TONNE for row, room in rooms.items()}
        for place, lot in enumerate(offer.riders if not any(room.most for room in rooms.values()) else ()):
            # As for a launch: a part of the first vehicle takes only that part of a lot.
            if all(room.use[place] * lot.kg < room.a_vehicle for room in rooms.values()):
                row = self._builder.row(-math.inf, 0.0)
                entries[place][row], own[row] = 1.0, -lot.kg / TONNE
        self.vehicle_columns.append(self._builder.column(offer.vehicle_cost, offer.spare_vehicles, own))
        self._vehicle_rows.append({row: room for row, room in rooms.items() if room.a_vehicle})

    def _add_carrier(
        self,
        carrier: Carrier,
        itinerary: Itinerary,
        most: int | None,
        family: int = 0,
        others: Sequence[Carrier] = (),
        anyway: bool = False,
    ) -> int | None:
        """With `most`, the carrier is a launch: a column counts its freighters, and all its room is so many times."""
        offer, builder = offer_of(self._day, carrier, itinerary, others), self._builder
        if not offer.riders or not (most is None or anyway or offer.worth_launching):
            return None
        entries = [
            dict.fromkeys(self._rows_of(lot), 1.0) | self._owed_rows.get(carrier.name, {}) for lot in offer.riders
        ]
        count_entries: dict[int, float] = {}

        def add_row(room: Room) -> int:
            row = builder.row(-math.inf, room.most / TONNE if most is None else 0.0)
            count_entries[row], self.overrun[row] = -room.most / TONNE, room.overrun
            for own, use in zip(entries, room.use, strict=True):
                if use:
                    own[row] = use
            return row

        rooms = {add_row(room): room for room in offer.limits}
        if offer.spare_vehicles and rooms:
            self._add_vehicles(offer, rooms, entries)
            self.by_vehicle.append(carrier.name)
        if most is not None and not any(all(room.use) for room in offer.limits):
            add_row(Room([1.0] * len(offer.riders), sum(lot.kg for lot in offer.riders), 0.0))
        for room, rate in offer.paid_for:
            row = add_row(room)
            self._beyond_minimum.append((builder.column(rate * TONNE, math.inf, {row: -1.0}), row))
        for place, (lot, price) in enumerate(zip(offer.riders, offer.prices, strict=True)):
            if most is not None and all(room.use[place] * lot.kg <= room.most for room in offer.limits):
                # A part of a freighter then takes only that part of the lot, which tightens the relaxation greatly.
                if (link := (itinerary, family, lot.key, lot.via)) not in self.links:
                    self.links[link] = builder.row(-math.inf, 0.0)
                entries[place][self.links[link]], count_entries[self.links[link]] = 1.0, -lot.kg / TONNE
            self.loads[builder.column(price * TONNE, lot.kg / TONNE, entries[place])] = carrier, itinerary, lot
        loads = range((last := next(reversed(self.loads))) + 1 - len(entries), last + 1)
        count = None
        if most is not None:
            count = builder.column(offer.launch_cost, math.ceil(min(most, offer.most_useful)), count_entries)
        elif offer.spare_vehicles and rooms:
            count = self.vehicle_columns[-1]
        if count is not None:
            self.load_columns[count] = loads
        if not any(room.most and room.a_vehicle for room in offer.limits):
            self.holds.append(Hold(loads, count, {room.measure: room.most or room.a_vehicle for room in offer.limits}))
        return None if most is None else count
