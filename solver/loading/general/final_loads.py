"""The loads of named freighters by the general model: the best, then the steadiest, then in whole kilograms."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from solver.loading.general.general_model import TONNE, GeneralModel
from solver.loading.linear_program import (
    LinearProgram,
    UnsolvedError,
    add_sums,
    cheapest,
    conditioned,
    fix_at_whole,
    relax,
    run_to_optimum,
    set_costs,
)
from solver.loading.loader import SAME_WEIGHT, Loading
from solver.loading.remaining_day import RemainingDay, Sortie, Stowage
from solver.model.arrays import Floats, Ints
from solver.model.problem import Carrier, Itinerary, Lot, LotKey
from solver.model.stopping import Checkpoint, never
from solver.rules.rule import counted

_NO_PRICE = 1e-6
"""A dual price below this is HiGHS's rounding: its own tolerance is 1e-7."""
_NO_SAVING = 1e-9
"""As a share of the loads' cost."""
_WHOLE = 1e-4
"""Kilograms. HiGHS's tolerance is 1e-7 of a tonne."""


def load_routes(
    day: RemainingDay,
    routes: Sequence[str],
    sent: Iterable[Sortie],
    keep: Stowage,
    checkpoint: Checkpoint = never,
    *,
    at_any_cost: bool = False,
    vehicles: Mapping[str, float] | None = None,
    elsewhere: Mapping[str, int] | None = None,
) -> Loading:
    """`routes` must hold every route that is tied to them, by a transfer or by a carrier that ends at one.

    What `keep` has on a carrier stays there where that costs no more or, with `at_any_cost`, strands no more.
    `vehicles` are those to add to each flight's pinned ones, if a search has already chosen them.
    `elsewhere` is the waiting mail on each flight to other routes, which counts towards the commitments.
    """
    model = GeneralModel(day, routes, sent, checkpoint=checkpoint, elsewhere=elsewhere)
    if not model.loads:
        return Loading(Counter())
    program, size = model.program, len(model.program.cost)
    kept = {
        column: kg / TONNE
        for column, (carrier, _, lot) in model.loads.items()
        if (kg := keep.get((carrier.name, lot.key, lot.via)))
    }
    copied = np.array(list(kept), dtype=np.int64)
    highs = _with_copies(program, kept).on_highs(presolve="off")

    def with_copies(goal: Floats) -> Floats:
        return np.append(goal, goal[copied])

    shortfalls = [
        np.isin(np.arange(size), columns).astype(float) for columns in model.shortfall_columns if len(columns)
    ]
    waited = np.bincount(model.left_columns, [lot.days_waited for lot in model.lots], size).astype(float)
    staying = np.append(np.zeros(size), np.full(len(copied), -1.0 if at_any_cost else 0.0))
    cost = with_copies(program.cost)
    solution, settled = np.append(model.nothing_loaded(), np.zeros(len(copied))), False
    earlier, whole = _unchanged(model, keep) if kept else None, None
    start, nodes = vehicles_for(model, keep) if kept else None, model.vehicle_nodes
    if vehicles is not None:
        start, nodes = np.array([vehicles[name] for name in model.by_vehicle]), 0
    # Each goal's solution is valid, so the last one found will do if HiGHS fails.
    with suppress(UnsolvedError):
        for goal in (*map(with_copies, shortfalls), staying, cost, with_copies(waited)):
            if goal.any():
                checkpoint()
                solution = _settle_cost(highs, cost, model, start, nodes) if goal is cost else _settle(highs, goal)
        settled = True
        if earlier is None or (near := _within_a_kilogram(highs, model, earlier, copied)) is None:
            solution = _settle(highs, np.append(_unsteadiness(day, model), np.zeros(len(copied))))
        else:
            solution, whole = near, earlier
    solution[copied] += solution[size:]

    exact = solution[:size] * TONNE
    whole = model.with_vehicles(whole_kilograms(model, exact)) if whole is None else whole
    # Prices that differ by about HiGHS's tolerance count as equal in one run, and not in the next.
    if earlier is not None and all(goal @ earlier <= goal @ whole for goal in (*shortfalls, waited)):
        whole = earlier if model.cost_of(earlier) <= model.cost_of(whole) * (1 + _NO_SAVING) else whole
    columns = [*model.loads, *model.left_columns]
    moved = float(np.abs(whole - exact)[columns].sum()) + SAME_WEIGHT
    stowage = Counter(
        {(one.name, lot.key, lot.via): int(whole[at]) for at, (one, _, lot) in model.loads.items() if whole[at]}
    )
    tolerance = SAME_WEIGHT * program.cost[exact > SAME_WEIGHT].sum() / TONNE
    return Loading(stowage, moved, abs(model.cost_of(whole) - model.cost_of(exact)) + tolerance, not settled)


def vehicles_for(model: GeneralModel, keep: Stowage) -> Floats:
    """By vehicle column: as many as these loads need."""
    kilograms = np.zeros(len(model.program.cost))
    for column in (column for own in model.vehicle_columns for column in model.load_columns[own]):
        carrier, _, lot = model.loads[column]
        kilograms[column] = keep.get((carrier.name, lot.key, lot.via), 0)
    return model.with_vehicles(kilograms)[model.vehicle_columns] / TONNE


def _unchanged(model: GeneralModel, keep: Stowage) -> Floats | None:
    """By column: the kilograms of `keep`, if they are still valid."""
    whole, left = np.zeros(len(model.program.cost)), {lot.key: lot.kg for lot in model.lots}
    for column, (carrier, _, lot) in model.loads.items():
        whole[column] = kg = keep.get((carrier.name, lot.key, lot.via), 0)
        left[lot.key] -= kg
    whole[model.left_columns] = list(left.values())
    whole = model.with_vehicles(whole)
    return whole if keeps_limits(model, whole) else None


def _within_a_kilogram(highs: Any, model: GeneralModel, whole: Floats, copied: Ints) -> Floats | None:
    """A solution that these loads are a rounding of. Rounding it afresh could move a kilogram for nothing."""
    copy_of = {column: [len(whole) + place] for place, column in enumerate(copied.tolist())}
    columns, reach = [*model.loads, *model.left_columns.tolist()], 1 - SAME_WEIGHT
    members = [[column, *copy_of.get(column, ())] for column in columns]
    rows = add_sums(highs, members, (whole[columns] - reach) / TONNE, (whole[columns] + reach) / TONNE)
    solution = None if relax(highs) in (None, np.inf) else np.array(highs.getSolution().col_value)
    highs.deleteRows(len(rows), rows)
    return solution


def _with_copies(program: LinearProgram, upper: dict[int, float]) -> LinearProgram:
    """With a second column for each of these, so that up to `upper` of it can be told from the rest."""
    copy_of = np.full(len(program.cost), -1)
    copy_of[list(upper)] = np.arange(len(upper))
    copied = copy_of[program.columns] >= 0
    matrix = copy_of[program.columns[copied]], program.rows[copied], program.values[copied]
    return program.with_columns(np.zeros(len(upper)), matrix, np.array(list(upper.values())))


def _settle(highs: Any, objective: Floats) -> Floats:
    set_costs(highs, objective)
    run_to_optimum(highs)
    return _shut_out_worse(highs)


def _settle_cost(highs: Any, cost: Floats, model: GeneralModel, vehicles: Floats | None, nodes: int) -> Floats:
    ordinary, unit = conditioned(cost)
    set_costs(highs, ordinary)
    if model.vehicle_columns:
        fix_at_whole(highs, np.array(model.vehicle_columns), nodes, vehicles)
    coarser = cheapest(highs, cost, unit)[1] > unit
    solution = _shut_out_worse(highs)
    # Beside a last-resort price that has to be paid, the ordinary ones may have counted for nothing.
    return _settle(highs, ordinary) if coarser else solution


def _shut_out_worse(highs: Any) -> Floats:
    """Returns the solution. By complementary slackness, whatever has a price stays as it is."""
    solution = highs.getSolution()
    values, activity = np.array(solution.col_value), np.array(solution.row_value)
    columns = np.flatnonzero(np.abs(solution.col_dual) > _NO_PRICE).astype(np.int32)
    rows = np.flatnonzero(np.abs(solution.row_dual) > _NO_PRICE).astype(np.int32)
    highs.changeColsBounds(len(columns), columns, values[columns], values[columns])
    highs.changeRowsBounds(len(rows), rows, activity[rows], activity[rows])
    return values


def _unsteadiness(day: RemainingDay, model: GeneralModel) -> Floats:
    """1 for a tonne that is not where it was, more if it is late, goes by road or stays, and a little for delay."""
    wishes = {column: to.preference(carrier, lot.unloaded_at) for column, (carrier, to, lot) in model.loads.items()}
    ranked = sorted(set(wishes.values()))
    objective = np.zeros(len(model.program.cost))
    objective[model.left_columns] = 1.5
    for column, (carrier, itinerary, lot) in model.loads.items():
        urgency = (2 - 1 / (1 + lot.days_waited)) / (1 + day.level_of[lot.priority])
        delay = 0.05 * urgency * ranked.index(wishes[column]) / len(ranked)
        objective[column] = 1 + 0.2 * itinerary.is_late(lot, carrier) + 0.1 * bool(lot.via) + delay
    return objective


def whole_kilograms(model: GeneralModel, exact: Floats) -> Floats:
    """As near as can be, with every lot adding up and no limit overrun by more than it allows.

    Rounding within the limits on weight is a flow problem, and always possible. Only where another limit forbids it is
    a lot that went whole left a kilogram short. No commitment is missed by more, if that can be helped.
    """
    program = model.program
    down = np.floor(exact + _WHOLE)
    is_load = np.isin(np.arange(len(exact)), [*model.loads, *model.left_columns])
    fractional = is_load & (exact - down > _WHOLE)
    if not fractional.any():
        return down
    (lower, loose), owed, missed = _limits(model), list(model.owed), list(model.owed.values())
    firm, nearest = loose.copy(), np.round(exact)
    firm[owed] = program.row_upper[owed] * TONNE + _WHOLE
    down[missed] = nearest[missed] = np.ceil(exact[missed] - _WHOLE)
    if keeps_limits(model, nearest) and np.all(program.activity(nearest) <= firm):
        return nearest

    used, is_left = program.activity(down), np.isin(np.arange(len(exact)), model.left_columns)
    distance = 1 - 2 * (exact - down)
    for cost, most, upper in (
        *((distance, fractional.astype(float), upper) for upper in ([firm, loose] if owed else [loose])),
        (np.where(is_left, len(exact), distance), np.where(is_left, np.inf, fractional), loose),
    ):
        steps = LinearProgram(cost, most, lower - used, upper - used, program.columns, program.rows, program.values)
        highs = steps.on_highs(most > 0)
        if relax(highs) not in (None, np.inf):
            return np.asarray(down + np.round(highs.getSolution().col_value))
    return down


def rounded_in_haste(day: RemainingDay, shares: Sequence[tuple[Carrier, Itinerary, Lot, float]]) -> Stowage:
    """Each is rounded down. What a lot lost then goes back wherever it fits, the most pressing mail first."""
    rules, stowage, lost = day.rules, Stowage(), defaultdict[LotKey, float](float)
    cargo = {carrier.name: list(day.pinned_cargo.get(carrier.name, ())) for carrier, *_ in shares}
    for carrier, _, lot, kg in shares:
        stowage[carrier.name, lot.key, lot.via] = whole = int(kg + 1e-6)
        cargo[carrier.name].append((lot, whole))
        lost[lot.key] += kg - whole
    quotas = rules.quotas_used(load for loads in (day.pinned_cargo | cargo).values() for load in loads)

    def urgency(share: tuple[Carrier, Itinerary, Lot, float]) -> tuple[float, int, float]:
        hold = rules.holding_cost(lot := share[2])
        return -math.inf if hold is None else -hold, day.level_of[lot.priority], -(share[3] % 1)

    for carrier, way, lot, _ in sorted(shares, key=urgency):
        if lost[lot.key] > 0.5 and all(quotas[one] < one.most for one in rules.quotas(lot)):
            aboard = cargo[carrier.name]
            limits = rules.limits(carrier, way, max(1, rules.vehicles(carrier, way, aboard)))
            if all(counted([*aboard, (lot, 1)], one.use) <= one.most + one.overrun / 2 for one in limits):
                aboard.append((lot, 1))
                quotas.update(rules.quotas(lot))
                stowage[carrier.name, lot.key, lot.via] += 1
                lost[lot.key] -= 1
    return +stowage


def keeps_limits(model: GeneralModel, whole: Floats) -> bool:
    (lower, upper), used = _limits(model), model.program.activity(whole)
    return bool(np.all((lower <= used) & (used <= upper)) and whole.min() >= 0)


def _limits(model: GeneralModel) -> tuple[Floats, Floats]:
    """By row, for loads in whole kilograms."""
    upper = model.program.row_upper * TONNE + _WHOLE / 100
    upper[list(model.overrun)] += list(model.overrun.values())
    return model.program.row_lower * TONNE - _WHOLE / 100, upper
