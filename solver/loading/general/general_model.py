"""The general model: whatever the rules say of some routes, as a program in tonnes. docs/methods.md writes it out.

Its columns are the tonnes of each lot on each carrier, the tonnes left behind, and how many of each launch fly.
"""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solver.loading.general.offers import Room, offer_of
from solver.loading.linear_program import ProgramBuilder
from solver.loading.remaining_day import RemainingDay, Sortie
from solver.model.arrays import Floats, Ints
from solver.model.problem import Carrier, Freighter, Itinerary, Lot, LotKey
from solver.model.stopping import Checkpoint, never

TONNE = 1000.0


class Launch(NamedTuple):
    """A choice left to the model: up to `most` freighters like this one may fly the itinerary."""

    freighter: Freighter
    itinerary: Itinerary
    most: int
    family: int
    """Launches of one family share rows, which keeps the model small when every aircraft differs."""
    others: Sequence[Freighter] = ()
    """It may also carry what any of these may."""


class GeneralModel:
    """Flights and pinned freighters go anyway, and so do the freighters in `sent`."""

    def __init__(
        self,
        day: RemainingDay,
        routes: Sequence[str],
        sent: Iterable[Sortie] = (),
        launches: Iterable[Launch] = (),
        checkpoint: Checkpoint = never,
    ) -> None:
        self._day, self._builder = day, ProgramBuilder()
        self.loads: dict[int, tuple[Carrier, Itinerary, Lot]] = {}
        """By column. A launch's column holds the load of all its freighters together."""
        self.overrun: dict[int, float] = {}
        """The rows that making the loads whole kilograms may overrun, and by how much."""
        self._beyond_minimum: list[tuple[int, int]] = []
        self._links: dict[tuple[Itinerary, int, LotKey], int] = {}
        self._lot_rows: dict[LotKey, int] = {}
        self.lots = lots = [lot for route in routes for lot in day.waiting.get(route, ())]
        self._holding = {lot.key: day.rules.holding_cost(lot) for lot in lots}
        self.left_columns = np.array([self._add_lot(lot) for lot in lots], dtype=np.int64)
        held = day.level_count  # Past every level: mail that may be held is never a shortfall.
        levels = np.array([day.level_of[lot.priority] if self._holding[lot.key] is None else held for lot in lots])
        self.shortfall_columns: list[Ints] = [self.left_columns[levels <= level] for level in range(day.level_count)]
        """By level: the columns of what is left behind at that priority or a more urgent one."""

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

    def nothing_loaded(self) -> Floats:
        """The solution that is always valid."""
        solution = np.zeros(len(self.program.cost))
        solution[self.left_columns] = self.program.upper[self.left_columns]
        return solution

    def shortfall(self, solution: Floats) -> Floats:
        """Kilograms, summed down the levels."""
        return np.array([solution[columns].sum() * TONNE for columns in self.shortfall_columns])

    def shortfall_objective(self, weights: Floats) -> Floats:
        """By column: the sum of the weights of the levels that it is short at."""
        objective = np.zeros(len(self.program.cost))
        for columns, weight in zip(self.shortfall_columns, weights, strict=True):
            objective[columns] += weight
        return objective

    def cost_of(self, kilograms: Floats) -> float:
        """Of these loads and mail left behind, with whatever they run to beyond a minimum."""
        solution, (columns, rows) = kilograms / TONNE, np.array(self._beyond_minimum, dtype=int).reshape(-1, 2).T
        solution[columns] = 0.0
        solution[columns] = np.maximum(self.program.activity(solution)[rows] - self.program.row_upper[rows], 0.0)
        return float(self.program.cost @ solution)

    def _add_lot(self, lot: Lot) -> int:
        row = self._lot_rows[lot.key] = self._builder.row(lot.kg / TONNE, lot.kg / TONNE)
        return self._builder.column((self._holding[lot.key] or 0.0) * TONNE, lot.kg / TONNE, {row: 1.0})

    def _add_carrier(
        self, carrier: Carrier, itinerary: Itinerary, most: int | None, family: int = 0, others: Sequence[Carrier] = ()
    ) -> int | None:
        """With `most`, the carrier is a launch: a column counts its freighters, and all its room is so many times."""
        offer, builder = offer_of(self._day, carrier, itinerary, others), self._builder
        if not offer.riders or (most is not None and not offer.worth_launching):
            return None
        entries = [{self._lot_rows[lot.key]: 1.0} for lot in offer.riders]
        count_entries: dict[int, float] = {}

        def add_row(room: Room) -> int:
            row = builder.row(-math.inf, room.most / TONNE if most is None else 0.0)
            count_entries[row], self.overrun[row] = -room.most / TONNE, room.overrun
            for own, use in zip(entries, room.use, strict=True):
                if use:
                    own[row] = use
            return row

        for room in offer.limits:
            add_row(room)
        if most is not None and not any(all(room.use) for room in offer.limits):
            add_row(Room([1.0] * len(offer.riders), sum(lot.kg for lot in offer.riders), 0.0))
        for room, rate in offer.paid_for:
            row = add_row(room)
            self._beyond_minimum.append((builder.column(rate * TONNE, math.inf, {row: -1.0}), row))
        for place, (lot, price) in enumerate(zip(offer.riders, offer.prices, strict=True)):
            if most is not None and all(room.use[place] * lot.kg <= room.most for room in offer.limits):
                # A part of a freighter then takes only that part of the lot, which tightens the relaxation greatly.
                if (link := (itinerary, family, lot.key)) not in self._links:
                    self._links[link] = builder.row(-math.inf, 0.0)
                entries[place][self._links[link]], count_entries[self._links[link]] = 1.0, -lot.kg / TONNE
            self.loads[builder.column(price * TONNE, lot.kg / TONNE, entries[place])] = carrier, itinerary, lot
        if most is None:
            return None
        return builder.column(offer.launch_cost, math.ceil(min(most, offer.most_useful)), count_entries)
