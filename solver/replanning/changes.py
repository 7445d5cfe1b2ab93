"""The difference between two plans."""

from collections import Counter
from dataclasses import dataclass
from itertools import product

from solver.model.plan import Plan
from solver.model.problem import LotKey


@dataclass(frozen=True, slots=True)
class Move:
    """Mail that changes carrier or gateway. A carrier of None means left behind, or not in that plan's data."""

    route: str
    mail_class: str | None
    kg: int
    source: str | None
    target: str | None
    source_via: str | None = None
    target_via: str | None = None


def moves_between(before: Plan, after: Plan) -> tuple[Move, ...]:
    """The moves that turn one plan's loads into the other's. No kilogram that can stay where it is moves."""
    gains: dict[LotKey, Counter[tuple[str | None, str | None]]] = {}
    for plan, sign in ((before, -1), (after, 1)):
        for load in plan.loads:
            gains.setdefault(load.lot_key, Counter())[load.carrier, load.via] += sign * load.kg
    moves = []
    for key, gain in gains.items():
        gain[None, None] = -gain.total()
        # Mail that can stay aboard only changes its gateway.
        for source, target in sorted(product(-gain, +gain), key=lambda ends: ends[0][0] != ends[1][0]):
            if kg := min(-gain[source], gain[target]):
                moves.append(Move(*key, kg, source[0], target[0], source[1], target[1]))
                gain.update({source: kg, target: -kg})
    return tuple(moves)


@dataclass(frozen=True, slots=True)
class TripChange:
    """A freighter that flies in both plans, on another trip. None is a direct flight."""

    freighter: str
    before: str | None
    after: str | None


def trip_changes_between(before: Plan, after: Plan) -> tuple[TripChange, ...]:
    """No move shows these if the loads stay aboard, yet the freighter lands elsewhere or at another time."""
    old, new = ({load.carrier: load.trip for load in plan.loads} for plan in (before, after))
    return tuple(TripChange(name, old[name], trip) for name, trip in new.items() if old.get(name, trip) != trip)
