"""The cost and shortfall of thousands of patterns at once, without working out their loads.

Filling a lane's space from the cheapest kilogram up is optimal even with several lots, because the sets of space that
mail can fill form a polymatroid. By Hall's theorem, the mail that some space cannot take is the greatest excess of a
set of lots (a cut) over the space that those lots may board. So a few sums over the cuts give what the loader would.
A lane that can be folded has just one cut.

Where lots pay different fees, the dearest of a priority are the first to stay behind. Each level is then split into
grades by fee, and the same sums give what is carried of each grade.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.loading.fast.folding import BellyCurves, Tier, fold, tiers_of
from solver.loading.fast.network import Lane, LaneNetwork
from solver.loading.loader import Allocation, Pattern
from solver.model.arrays import Floats, Ints
from solver.model.stopping import Checkpoint, never

MOST_CUTS = 96
"""A lane's cuts can double with each lot, and every evaluation goes through them all. A chosen limit."""
_CHUNK_CELLS = 400_000
"""About 3 MB an array: it limits memory, and the time between checkpoints."""
_LONG_PATTERN = 40
"""Past this many freighters, one pass over them all is quicker than a pass for each."""


class _Cuts(NamedTuple):
    """A lane as its cuts see it."""

    cuts: list[int]
    complete: bool
    mail: list[list[int]]
    """By level and cut."""
    tiers: list[Tier]
    freighter_bits: list[int]
    base_cost: float
    base_left: list[int]


class Fees:
    """What the lots that are carried pay on top of their carriers' prices."""

    def __init__(self, network: LaneNetwork) -> None:
        ranked = [
            [
                sorted({fee for own, fee in zip(lane.levels, lane.fees, strict=True) if own == level})
                for level in range(network.level_count)
            ]
            for lane in network.lanes
        ]
        self.grades_a_level = each = max(len(fees) for by_level in ranked for fees in by_level)
        self.graded_lanes: list[Lane] = []
        """With their lots' grades in place of their levels."""
        self._fee, mail = np.zeros((2, len(ranked), network.level_count * each))
        for at, lane in enumerate(network.lanes):
            grades = [own * each + ranked[at][own].index(fee) for own, fee in zip(lane.levels, lane.fees, strict=True)]
            self.graded_lanes.append(replace(lane, levels=tuple(grades)))
            self._fee[at, grades] = lane.fees
            np.add.at(mail[at], grades, [lot.kg for lot in lane.lots])
        self._mail, self.dearest = mail.cumsum(axis=1), float(self._fee.max())

    def paid(self, lanes: Ints, left: Floats) -> Floats:
        carried = np.diff(self._mail.take(lanes, axis=0) - left, axis=1, prepend=0.0)
        return np.asarray(np.einsum("pg,pg->p", carried, self._fee.take(lanes, axis=0)))


class PatternCosts:
    """Shortfalls here are cumulative: entry p is what is left behind at priority level p and all more urgent ones."""

    def __init__(self, network: LaneNetwork, checkpoint: Checkpoint = never) -> None:
        self.network = network
        self.no_kind = len(network.kinds)
        """Pads a pattern. It carries nothing and costs nothing."""
        boardings = list(dict.fromkeys(network.boarding(group[0]) for group in network.kinds))
        self.fees = fees = Fees(network) if any(any(lane.fees) for lane in network.lanes) else None
        grades = network.level_count * (fees.grades_a_level if fees else 1)
        found = []
        for index, lane in enumerate(fees.graded_lanes if fees else network.lanes):
            checkpoint()
            found.append(_as_cuts(lane, [bits[index] for bits in boardings], grades))
        self.exact = all(lane.complete for lane in found)
        """False when a lane has too many cuts to list. Values may then be wrong: good for a search, not a proof."""
        self.folded = np.array([len(lane.cuts) == 1 for lane in found], dtype=bool)
        lanes, width = len(found), max((len(lane.cuts) for lane in found), default=1)
        cuts = [[*lane.cuts, *[0] * (width - len(lane.cuts))] for lane in found]

        need = [[*row, *[0] * (width - len(row))] for lane in found for row in lane.mail]
        self._need = np.array(need, dtype=float).reshape(lanes, grades, width).cumsum(axis=1)
        self._less_urgent = self._need[:, -1:, 0] - self._need[:, :, 0]
        self.need = self._by_level(self._need)
        """Mail by lane, level and cut."""
        self.base_cost = np.array([lane.base_cost for lane in found], dtype=float)
        """With `base_shortfall`, what folding took out of a lane because no freighter can change it."""
        base_left = np.array([lane.base_left for lane in found], dtype=float)
        self._base_left = base_left.reshape(lanes, grades).cumsum(axis=1)
        self.base_shortfall = self._by_level(self._base_left)
        meets = [
            bits & cut > 0
            for lane, own in zip(found, cuts, strict=True)
            for bits in (*lane.freighter_bits, 0)
            for cut in own
        ]
        boards = np.array(meets, dtype=bool).reshape(lanes, len(boardings) + 1, width)
        group = {bits: place for place, bits in enumerate(boardings)}
        self.boards = boards[:, [*(group[network.boarding(kind[0])] for kind in network.kinds), len(boardings)]]
        """Whether a kind may take any of a cut, by lane, kind and cut."""
        self.serves = np.ascontiguousarray(self.boards.any(axis=2))
        self.capacity = np.append(network.capacity, 0.0)
        fixed_cost = np.column_stack([network.fixed_cost, np.zeros(lanes)])
        self.fixed_cost = fixed_cost[0] if lanes and (fixed_cost == fixed_cost[0]).all() else fixed_cost.copy("C")
        self._room = self.capacity * self.serves
        self.kind_price = np.column_stack([network.price, np.zeros(lanes)]).copy("C")
        self.prices_rise = bool((np.diff(network.price, axis=1) >= 0).all())
        """Whether the kinds are in the order of their prices on every lane."""
        self.tier_price, self.tier_supply = self._tiers([lane.tiers for lane in found], cuts, width)

        self.belly = BellyCurves(self.tier_supply[:, :, 0], self.tier_price, self.kind_price, self.base_cost)
        """Only the folded lanes' curves mean anything."""

        fleet = np.einsum("lkc,k->lc", self.boards[:, :-1], network.capacity * network.counts)
        self.floor = self.base_shortfall + self._shortfall(self.need, self.tier_supply.sum(axis=1) + fleet)
        """What each lane would leave behind even with the whole fleet."""

    def evaluate(self, lanes: Ints, kinds: Ints, checkpoint: Checkpoint | None = None) -> tuple[Floats, Floats]:
        """The cost and shortfall of each row of `kinds` on its lane. A long batch calls `checkpoint` as it goes."""
        step = max(1, _CHUNK_CELLS // ((self.tier_price.shape[1] + kinds.shape[1] + 1) * self.need.shape[2]))
        if len(lanes) <= step:
            return self._evaluate(lanes, kinds)
        parts = []
        for start in range(0, len(lanes), step):
            if checkpoint is not None:
                checkpoint()
            parts.append(self._evaluate(lanes[start : start + step], kinds[start : start + step]))
        return np.concatenate([cost for cost, _ in parts]), np.concatenate([short for _, short in parts])

    def of(self, allocation: Allocation) -> tuple[Floats, Floats]:
        """Each lane's cost and shortfall."""
        return self.evaluate(np.arange(len(allocation)), self.padded(allocation))

    def padded(self, patterns: Sequence[Pattern]) -> Ints:
        width = max(map(len, patterns), default=0)
        rows = [pattern + (self.no_kind,) * (width - len(pattern)) for pattern in patterns]
        return np.array(rows, dtype=np.int64).reshape(len(patterns), width)

    def pattern(self, row: Ints) -> Pattern:
        return tuple(sorted(kind for kind in row.tolist() if kind != self.no_kind))

    def _evaluate(self, lanes: Ints, kinds: Ints) -> tuple[Floats, Floats]:
        if self.need.shape[2] == 1:
            return self._evaluate_folded(lanes, kinds)
        rows = lanes[:, None]
        price = np.concatenate([self.tier_price[lanes], self.kind_price[rows, kinds]], axis=1)
        freighters = self.boards[rows, kinds] * self.capacity[kinds][:, :, None]
        supply = np.concatenate([self.tier_supply[lanes], freighters], axis=1)
        order = price.argsort(axis=1, kind="stable") + (np.arange(len(lanes)) * price.shape[1])[:, None]
        offered = supply.reshape(-1, supply.shape[2])[order].cumsum(axis=1)
        need, fixed_cost = self._need[lanes], _pick(self.fixed_cost, rows, kinds).sum(axis=1)
        cost = (_taken(need[:, -1], offered) * price.ravel()[order]).sum(axis=1) + fixed_cost
        left = self._base_left[lanes] + self._shortfall(need, offered[:, -1])
        return self._with_fees(lanes, self.base_cost[lanes] + cost, left)

    def _evaluate_folded(self, lanes: Ints, kinds: Ints) -> tuple[Floats, Floats]:
        waiting, cost = self.need[lanes, -1, 0], np.zeros(len(lanes))
        if self.prices_rise:
            kinds = np.sort(kinds, axis=1)
        else:
            kinds = np.take_along_axis(kinds, _pick(self.kind_price, lanes[:, None], kinds).argsort(axis=1), axis=1)
        if kinds.shape[1] > _LONG_PATTERN:
            # Once one freighter has room to spare the dearer ones take nothing, so each may count the earlier as full.
            rows = lanes[:, None]
            room = _pick(self._room, rows, kinds)
            carried = self.freighter_load(rows, kinds, waiting[:, None] - room.cumsum(axis=1) + room)
            cost, waiting = self.freighter_cost(rows, kinds, carried).sum(axis=1), waiting - carried.sum(axis=1)
        else:
            for column in kinds.T:
                carried = self.freighter_load(lanes, column, waiting)
                cost += self.freighter_cost(lanes, column, carried)
                waiting -= carried
        belly_cost, left = self.belly.carry(lanes, waiting)
        return self.leaving(lanes, cost + belly_cost, left)

    def freighter_load(self, lanes: Ints, kinds: Ints | int, waiting: Floats) -> Floats:
        """On a folded lane, a freighter takes what cheaper belly space will not, up to its capacity."""
        wanted = np.maximum(waiting - _pick(self.belly.cheaper, lanes, kinds), 0.0)
        return np.asarray(np.minimum(wanted, _pick(self._room, lanes, kinds)))

    def freighter_cost(self, lanes: Ints, kinds: Ints | int, kg: Floats, added_to: Floats | float = 0.0) -> Floats:
        return np.asarray(added_to + _pick(self.fixed_cost, lanes, kinds) + _pick(self.kind_price, lanes, kinds) * kg)

    def leaving(self, lanes: Ints, cost: Floats, left: Floats) -> tuple[Floats, Floats]:
        """The cost with its fees, and the shortfall, of folded lanes. Their least urgent mail is what stays behind."""
        beyond = left[:, None] - self._less_urgent.take(lanes, axis=0)
        return self._with_fees(lanes, cost, np.maximum(beyond, 0.0) + self._base_left.take(lanes, axis=0))

    def _with_fees(self, lanes: Ints, cost: Floats, left: Floats) -> tuple[Floats, Floats]:
        """`left` is summed down the grades."""
        return (cost + self.fees.paid(lanes, left), self._by_level(left)) if self.fees else (cost, left)

    def _by_level(self, by_grade: Floats) -> Floats:
        each = self.fees.grades_a_level if self.fees else 1
        return by_grade[:, each - 1 :: each]

    @staticmethod
    def _shortfall(need: Floats, supply: Floats) -> Floats:
        return _greatest_excess(need - supply[:, None, :])

    def _tiers(self, tiers: list[list[Tier]], cuts: list[list[int]], width: int) -> tuple[Floats, Floats]:
        """Each lane's tiers by price, less those that stay empty with no freighter, and so with any."""
        depth = max(map(len, tiers), default=0) + 1
        price, supply = np.zeros((len(tiers), depth)), np.zeros((len(tiers), depth, width))
        filled = np.arange(depth) < np.array([len(offers) for offers in tiers], dtype=int)[:, None]
        price[filled] = [offer[0] for offers in tiers for offer in offers]
        by_cut = [
            kg if lots & cut else 0
            for offers, own in zip(tiers, cuts, strict=True)
            for _, kg, lots in offers
            for cut in own
        ]
        supply[filled] = np.reshape(by_cut, (-1, width))
        used = _taken(self.need[:, -1], supply.cumsum(axis=1)) > 0
        order = (~used).argsort(axis=1, kind="stable")[:, : used.sum(axis=1).max(initial=1)]
        rows = np.arange(len(tiers))[:, None]
        return (price * used)[rows, order], (supply * used[:, :, None])[rows, order]


def _pick(table: Floats, lanes: Ints, kinds: Ints | int) -> Floats:
    """From a table by lane and kind, or by kind alone. numpy reads one index much faster than a pair."""
    if table.ndim == 1:
        return np.asarray(table[kinds])
    return table[:, kinds].take(lanes) if isinstance(kinds, int) else table.take(lanes * table.shape[1] + kinds)


def _as_cuts(lane: Lane, freighter_bits: list[int], levels: int) -> _Cuts:
    if len(set(freighter_bits) - {0}) <= 1:
        mail, tiers, cost, left = fold(lane, max(freighter_bits, default=0), levels)
        return _Cuts([1], True, [[kg] for kg in mail], tiers, [min(bits, 1) for bits in freighter_bits], cost, left)
    cuts, complete = _cuts(lane, freighter_bits)
    return _Cuts(cuts, complete, _mail_in(cuts, lane, levels), tiers_of(lane), freighter_bits, 0.0, [0] * levels)


def _mail_in(cuts: list[int], lane: Lane, levels: int) -> list[list[int]]:
    """By level and cut."""
    mail = [[0] * len(cuts) for _ in range(levels)]
    for bit, (lot, level) in enumerate(zip(lane.lots, lane.levels, strict=True)):
        mail[level] = [kg + lot.kg if cut >> bit & 1 else kg for kg, cut in zip(mail[level], cuts, strict=True)]
    return mail


def _taken(need: Floats, offered: Floats) -> Floats:
    """What each successive offer carries, given the running totals of the offers by cut."""
    unmet = _greatest_excess(need[:, None, :] - offered)
    taken = np.empty_like(unmet)
    taken[:, 0] = _greatest_excess(need) - unmet[:, 0]
    taken[:, 1:] = unmet[:, :-1] - unmet[:, 1:]
    return taken


def _greatest_excess(excess: Floats) -> Floats:
    # numpy reduces a short last axis far more slowly than it runs this loop.
    greatest = np.maximum(excess[..., 0], 0.0)
    for cut in range(1, excess.shape[-1]):
        np.maximum(greatest, excess[..., cut], out=greatest)
    return greatest


def _cuts(lane: Lane, freighter_bits: list[int]) -> tuple[list[int], bool]:
    """The sets of lots that can be short together, as bits, and whether that is all of them.

    A lot that boards nothing beyond what a set already boards only adds to its excess, so only closed sets count.
    """
    suppliers = sorted({space.lots for space in lane.spaces} | set(freighter_bits))
    reach = [
        sum(1 << place for place, bits in enumerate(suppliers) if bits >> lot & 1) for lot in range(len(lane.lots))
    ]
    unions = {0}
    for boards in set(reach):
        unions |= {union | boards for union in unions}
        if len(unions) > MOST_CUTS:
            break
    complete = len(unions) <= MOST_CUTS
    if not complete:
        unions = {0, *sorted(set(reach))[: MOST_CUTS - 2], (1 << len(suppliers)) - 1}
    closed = {sum(1 << lot for lot, boards in enumerate(reach) if boards | union == union) for union in unions}
    return sorted(closed - {0}), complete
