"""What each contract gets of a plan, and which loads go on a dearer flight for its sake."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from solver.explain.differences import is_rounded
from solver.explain.explanation import ContractSummary, SteeredLoad
from solver.explain.free_space import FreeSpace
from solver.model.plan import Assessment, Load
from solver.model.problem import Contract, Lot, Problem
from solver.model.result import Result
from solver.rules.rule import counted

_LEAST_EXTRA = 0.005
"""CNY a kilogram. Less would be shown as nothing."""


def contract_summaries(problem: Problem, assessment: Assessment) -> Iterator[ContractSummary]:
    for one in problem.contracts:
        flown = sum(assessment.carrier_kg.get(name, 0) for name in set(one.flights))
        yield ContractSummary(one.name, flown, one.target_kg, _behind(one, flown))


def steered_loads(problem: Problem, result: Result) -> tuple[SteeredLoad, ...]:
    """Of a valid plan, in its order. No room is counted twice, so all could be moved, and would save their sum."""
    covered = {name for one in problem.contracts_in_force for name in one.flights}
    loads = [load for load in result.plan.loads if load.carrier in covered]
    if not loads:
        return ()
    plan = _Unsteering(problem, result)
    first = {load: move.saving for load in loads if (move := plan.best_move(load))}
    found = {}
    for load in sorted(first, key=lambda load: -first[load]):
        moves = []
        while move := plan.best_move(load):
            plan.make(load, move)
            moves.append(move)
        if kg := sum(move.kg for move in moves):
            names = tuple(dict.fromkeys(name for move in moves for name in move.contracts))
            instead = tuple(dict.fromkeys(move.carrier for move in moves))
            found[load] = SteeredLoad(load, kg, sum(move.kg * move.saving for move in moves) / kg, names, instead)
    return tuple(found[load] for load in loads if load in found)


def _behind(contract: Contract, flown_kg: int) -> float:
    return max(0, contract.target_kg - flown_kg) * contract.shortfall_cost


class _Move(NamedTuple):
    saving: float
    """For each kilogram, before the contracts."""
    kg: int
    carrier: str | None
    """None holds the mail."""
    lot: Lot
    """As it would be aboard."""
    contracts: tuple[str, ...]


class _Unsteering:
    """A plan, as its mail is moved off the contracts' flights into the room that it left free."""

    def __init__(self, problem: Problem, result: Result) -> None:
        self._problem, self._space = problem, FreeSpace(problem, result)
        self._cargo = defaultdict[str, Counter[Lot]](Counter)
        for name, cargo in self._space.cargo.items():
            self._cargo[name].update(dict(cargo))
        self._least_kg = 3 if is_rounded(problem) else 1
        """Rounding leaves a kilogram or two free."""

    def best_move(self, load: Load) -> _Move | None:
        """The one that saves most on a kilogram, of those that only the contracts make not worth it."""
        lot = self._lot_of(load)
        unpinned = self._cargo[load.carrier][lot] - self._problem.pinned_weights.get(load.slot, 0)
        best = None
        for name, other, room in self._ways(load.carrier, lot):
            most = min(unpinned, room)
            steps = {*self._steps(load.carrier, lot, -1), *(self._steps(name, other, 1) if name else ())}
            for kg in (kg for kg in {most, *steps} if self._least_kg <= kg <= most):
                instead = self._change(name, other, kg) if name else kg * (self._space.rules.holding_cost(lot) or 0)
                saving = round((-self._change(load.carrier, lot, -kg) - instead) / kg, 9)
                if saving >= _LEAST_EXTRA and (best is None or (saving, kg) > best[:2]):
                    dearer = self._contracts_lose(load.carrier, name, kg)
                    if sum(dearer.values()) >= (saving - _LEAST_EXTRA / 2) * kg:
                        best = _Move(saving, kg, name, other, tuple(dearer))
        return best

    def make(self, load: Load, move: _Move) -> None:
        self._cargo[load.carrier][self._lot_of(load)] -= move.kg
        if move.carrier:
            self._cargo[move.carrier][move.lot] += move.kg
            self._space.take(move.lot, move.carrier, move.kg)

    def _lot_of(self, load: Load) -> Lot:
        lot = self._problem.lot_via(load.lot_key, load.via)
        assert lot is not None
        return lot

    def _ways(self, source: str, lot: Lot) -> Iterator[tuple[str | None, Lot, int]]:
        """Each other flight, or freighter that flies, with its room. And holding, if the lot may be held."""
        problem, space = self._problem, self._space
        for one in problem.routings(problem.lot_keyed[lot.key]):
            road = lot.kg if one.via == lot.via else space.by_road(one)
            for carrier, to in space.landing[one.unloaded_at]:
                barred = space.rules.barring(one, carrier, to) or problem.is_fixed((carrier.name, one.key, one.via))
                if carrier.name != source and not barred and (room := int(min(road, space.aboard(one, carrier, to)))):
                    yield carrier.name, one, room
        if space.rules.holding_cost(lot) is not None:
            yield None, lot, lot.kg

    def _steps(self, name: str, lot: Lot, sign: int) -> Iterator[int]:
        """How much may be added, or taken off, before the price changes: at a minimum charge, or a vehicle."""
        carrier, to, rules = self._problem.carrier_named[name], self._space.going[name], self._space.rules
        cargo, charges = self._cargo[name].items(), rules.charges(carrier, to)
        edges = [(one.minimum, one.units) for one in charges if one.minimum]
        if sign > 0 and any(one.a_vehicle for one in charges):
            edges += [(one.most, one.use) for one in rules.limits(carrier, to, rules.vehicles(carrier, to, cargo))]
        return (int(sign * (edge - counted(cargo, units)) / units(lot)) for edge, units in edges if units(lot))

    def _change(self, name: str, lot: Lot, kg: int) -> float:
        """In what the carrier's mail costs, with any road leg and lateness."""
        carrier, to, cargo = self._problem.carrier_named[name], self._space.going[name], self._cargo[name]
        bills = (self._space.rules.bill(carrier, to, own.items()) for own in (cargo, {**cargo, lot: cargo[lot] + kg}))
        before, after = (sum(amount for _, amount in bill) for bill in bills)
        return after - before

    def _contracts_lose(self, source: str, target: str | None, kg: int) -> dict[str, float]:
        """By contract, for those that the move would put further behind: what that costs."""
        lost = {}
        for one in self._problem.contracts_in_force:
            if source in one.flights and target not in one.flights:
                flown = sum(self._cargo[name].total() for name in one.flights)
                lost[one.name] = _behind(one, flown - kg) - _behind(one, flown)
        return {name: cost for name, cost in lost.items() if cost}
