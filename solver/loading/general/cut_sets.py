"""Rows that no plan breaks, but that a relaxation does when it sends part of a freighter. docs/methods.md has them."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solver.loading.general.general_model import TONNE, GeneralModel
from solver.model.arrays import Flags, Floats, Ints

_SOME = 1e-6
_LEAST_BREACH = 0.005
"""As a share of what one more freighter counts for in the row."""
_LEAST_REMAINDER = 0.02
"""As a share of a freighter. A smaller one would give a row of tiny numbers."""
_MEASURES = 2
_NEIGHBOURS = 3


class Row(NamedTuple):
    """The sum of these columns, times these values, is at least `least`."""

    columns: Ints
    values: Floats
    least: float


class _Cut(NamedTuple):
    measure: int
    size: float
    lots: Ints
    full: Ints
    """The holds of a fixed size that count as full."""


class CutSets:
    def __init__(self, model: GeneralModel) -> None:
        holds = model.holds
        self._counts = np.array([-1 if hold.count_column is None else hold.count_column for hold in holds])
        place = {lot.key: at for at, lot in enumerate(model.lots)}
        aboard = [*(lot for _, _, lot in model.loads.values()), *model.lots]
        self._columns = np.append(np.array(list(model.loads), dtype=np.int64), model.left_columns)
        self._lots = np.array([place[lot.key] for lot in aboard])
        self._tonnes = model.program.upper[model.left_columns]
        hold_of = np.full(len(model.program.cost), len(holds))
        self._landing: defaultdict[str, set[int]] = defaultdict(set)
        for at, hold in enumerate(holds):
            hold_of[hold.loads.start : hold.loads.stop] = at
            for route in model.loads[hold.loads.start][1].route_names:
                self._landing[route].add(at)
        self._holds = hold_of[self._columns]
        """One past the last for mail that is in none."""
        self._measures: list[tuple[Floats, Floats]] = []
        """What a tonne of each lot counts for, and the size of each hold."""
        for measure, _ in Counter(measure for hold in holds for measure in hold.sizes).most_common(_MEASURES):
            use = np.full(len(place), np.inf)
            np.minimum.at(use, self._lots, [measure(lot) for lot in aboard])
            self._measures.append((use, np.array([hold.sizes.get(measure, np.inf) / TONNE for hold in holds])))

    def broken_by(self, solution: Floats, free: Flags) -> list[Row]:
        """For the sets of airports that have a fractional number among the free columns."""
        counted, amounts = self._counts >= 0, solution[self._columns]
        counts = np.where(counted, solution[self._counts], 0.0)
        used = (amounts > _SOME) & (self._holds < len(counts))
        shares = np.zeros((len(counts), len(self._tonnes)))
        np.add.at(shares, (self._holds[used], self._lots[used]), amounts[used] / self._tonnes[self._lots[used]])
        fixed = np.flatnonzero(~counted)
        on_fixed = shares[fixed]
        rows: dict[bytes, Row] = {}
        for own in self._sets((counts > _SOME) & free[self._counts], shares):
            if (np.abs(counts[own] - counts[own].round()) > _SOME).any():
                aboard = shares[own].sum(axis=0)
                near = np.flatnonzero(on_fixed[:, aboard > _SOME].any(axis=1))
                lots = np.flatnonzero(aboard + on_fixed[near].sum(axis=0) > _SOME)
                cut = self._worst(lots, aboard[lots], own, counts[own], fixed[near], on_fixed[near][:, lots])
                if (
                    cut
                    and (key := np.hstack([cut.measure, cut.size, np.sort(cut.lots), cut.full]).tobytes()) not in rows
                ):
                    rows[key] = self._row(cut, counts, amounts)
        return list(rows.values())

    def _sets(self, flying: Flags, shares: Floats) -> Iterator[list[int]]:
        """Of the holds that land at one airport, or at it and some of those that it shares the most mail with."""
        active = set(np.flatnonzero(flying).tolist())
        landing = [own for one in self._landing.values() if (own := one & active)]
        if not landing:
            return
        carried = np.array([shares[list(own)].sum(axis=0) for own in landing])
        common = (carried * self._tonnes) @ carried.T
        sets = {frozenset([at]) for at in active}
        for at, own in enumerate(landing):
            near = [one for one in np.argsort(-common[at]).tolist() if one != at and common[at, one] > _SOME]
            for count in range(_NEIGHBOURS + 1):
                for others in combinations(near[:_NEIGHBOURS], count):
                    sets.add(frozenset(own.union(*(landing[one] for one in others))))
        yield from sorted(map(sorted, sets))

    def _worst(
        self, lots: Ints, aboard: Floats, holds: list[int], counts: Floats, fixed: Ints, on_fixed: Floats
    ) -> _Cut | None:
        """Given each lot's shares in these holds and in each fixed one, the cut that is broken most, if any is found.

        The lots that are most aboard and the holds that they nearly fill are chosen in turn.
        """
        most, worst, part = _LEAST_BREACH, None, counts.sum() % 1
        for measure, (use, sizes) in enumerate(self._measures):
            amounts, own = use[lots] * self._tonnes[lots], sizes[holds]
            divisors = np.array(sorted(set(own.tolist()) - {0.0, np.inf}))[:, None]
            chosen, tried = np.ones(len(lots)), set()
            for fill in (1 - part, 1 - part, 1 - part, 0.95, np.inf) if len(divisors) and len(lots) else ():
                full = on_fixed @ (amounts * chosen) / max(fill, _SOME) > sizes[fixed]
                shares = aboard + full @ on_fixed
                chosen = shares > part + _SOME
                if full.tobytes() in tried:
                    continue
                tried.add(full.tobytes())
                order = np.argsort(-shares, kind="stable")
                mail = np.maximum(amounts[order].cumsum() - sizes[fixed[full]].sum(), 0.0)
                whole, remainder = np.divmod(mail, divisors)
                offered = counts @ _rounded(np.minimum(own[:, None], mail), divisors[:, None], remainder[:, None])
                breach = remainder * (whole + 1) - offered - (amounts * (1 - shares))[order].cumsum()
                breach *= (remainder > _LEAST_REMAINDER * divisors) / np.sqrt(divisors * remainder + _SOME**2)
                size, last = divmod(int(breach.argmax()), len(lots))
                if breach[size, last] > most:
                    most, worst = (
                        breach[size, last],
                        _Cut(measure, divisors[size, 0], lots[order[: last + 1]], fixed[full]),
                    )
        return worst

    def _row(self, cut: _Cut, counts: Floats, amounts: Floats) -> Row:
        """A hold with a number counts by that or by its load, whichever is less."""
        (use, sizes), wanted = self._measures[cut.measure], np.zeros(len(self._tonnes), dtype=bool)
        wanted[cut.lots] = True
        own = np.flatnonzero(wanted[self._lots])
        holds, uses, bins = self._holds[own], use[self._lots[own]], len(counts) + 1
        mail = float(use[cut.lots] @ self._tonnes[cut.lots] - sizes[cut.full].sum())
        whole, remainder = divmod(mail, cut.size)
        riders = np.bincount(holds, uses * self._tonnes[self._lots[own]], bins)[:-1]
        worth = _rounded(np.minimum(sizes, riders).clip(max=mail), cut.size, remainder)
        loaded = np.bincount(holds, uses * amounts[own], bins)[:-1]
        by_number = np.where(counts > _SOME, worth * counts <= loaded, worth < riders / 2)
        by_number &= (worth > 0) & (self._counts >= 0)
        by_load = np.append(~by_number, True)
        by_load[cut.full] = False
        loads = by_load[holds] & (uses > 0)
        columns = np.append(self._counts[by_number], self._columns[own[loads]])
        return Row(columns, np.append(worth[by_number], uses[loads]) / remainder, whole + 1)


def _rounded(room: Floats, size: Floats | float, remainder: Floats | float) -> Floats:
    """What so much room counts for in a mixed-integer rounding."""
    whole, rest = np.divmod(room, size)
    return np.asarray(whole * remainder + np.minimum(rest, remainder))
