"""Closed-form loads for days when all of each lane's mail may board the same carriers."""

import numpy as np

from solver.arrays import Floats, Ints


class BellyCurves:
    """`room` and `price` hold each lane's tiers, cheapest first. `kind_price` is by lane and kind."""

    def __init__(self, room: Floats, price: Floats, kind_price: Floats) -> None:
        self._room = room.sum(axis=1)
        self.cheaper = np.zeros_like(kind_price)
        """By lane and kind: the belly space that fills before that freighter does."""
        for tier in range(room.shape[1]):
            self.cheaper += room[:, tier, None] * (price[:, tier, None] < kind_price)
        # All lanes' curves lie end to end, so one interpolation serves them all.
        self._kg, self._cost = np.append(0.0, room.cumsum()), np.append(0.0, (room * price).cumsum())
        self._first_kg, self._first_cost = self._kg[: -1 : room.shape[1]], self._cost[: -1 : room.shape[1]]

    def carry(self, lanes: Ints, kg: Floats) -> tuple[Floats, Floats]:
        """What belly space costs for as much of this mail as fits, and what does not fit."""
        carried = np.minimum(kg, self._room[lanes])
        return np.interp(self._first_kg[lanes] + carried, self._kg, self._cost) - self._first_cost[lanes], kg - carried
