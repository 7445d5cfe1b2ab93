"""The general solvers, on the paper's model and on the compact one. Only their own solving is timed."""

import math
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from solver import Problem
from solver.loading.choice import loader_for
from solver.loading.general.general_loader import GeneralLoader, JoinedModel
from solver.loading.linear_program import LinearProgram
from solver.loading.remaining_day import RemainingDay
from solver.model.arrays import Flags

GAP = 1e-6


@dataclass(frozen=True)
class Model:
    program: LinearProgram
    whole: Flags

    def on_highs(self) -> Any:
        return self.program.on_highs(self.whole, mip_rel_gap=GAP)


Solver = Callable[[Model, float], tuple[float, float | None]]
"""Given a model and a time limit: the seconds taken, and the value if it was proven."""


def highs(model: Model, limit: float) -> tuple[float, float | None]:
    solver = model.on_highs()
    solver.setOptionValue("time_limit", limit)
    started = time.perf_counter()
    solver.run()
    proven = solver.modelStatusToString(solver.getModelStatus()) == "Optimal"
    return time.perf_counter() - started, solver.getObjectiveValue() if proven else None


def cbc(model: Model, limit: float) -> tuple[float, float | None]:
    import pulp

    with tempfile.TemporaryDirectory() as folder:
        model.on_highs().writeModel(path := str(Path(folder) / "model.mps"))
        command = [pulp.PULP_CBC_CMD.pulp_cbc_path, path, "ratio", str(GAP), "sec", str(limit), "solve"]
        started = time.perf_counter()
        try:
            log = subprocess.run(command, capture_output=True, text=True, timeout=limit + 1).stdout
        except subprocess.TimeoutExpired:
            log = ""
    value = re.search(r"Result - Optimal solution found.*?Objective value: +(\S+)", log, re.DOTALL)
    return time.perf_counter() - started, float(value[1]) if value else None


def scip(model: Model, limit: float) -> tuple[float, float | None]:
    import pyscipopt

    solver = pyscipopt.Model()
    solver.hideOutput()
    with tempfile.TemporaryDirectory() as folder:
        model.on_highs().writeModel(path := str(Path(folder) / "model.mps"))
        solver.readProblem(path)
    solver.setParams({"limits/gap": GAP, "limits/time": limit})
    started = time.perf_counter()
    solver.optimize()
    return time.perf_counter() - started, solver.getObjVal() if solver.getStatus() in ("optimal", "gaplimit") else None


def solve_compact(
    problem: Problem, solver: Solver, limit: float, known: tuple[int, ...] | None
) -> tuple[float, float | None]:
    """Each priority and then the cost. A `known` shortfall that each route must leave anyway is not solved for."""
    loader = loader_for(RemainingDay(problem))
    general = loader if isinstance(loader, GeneralLoader) else GeneralLoader(loader.day, kinds=loader.kinds)
    model = JoinedModel(general.parts, general.counts)
    whole, spent = np.isin(np.arange(len(model.program.cost)), model.count_columns), 0.0
    limits: list[float] = []
    for level in [*range(loader.day.level_count), None]:
        floor = None if level is None else loader.least_shortfall(limits)
        if level is not None and floor is not None and known is not None and abs(sum(known[: level + 1]) - floor) < 1:
            limits.append(floor)
            continue
        program = model.within(limits)
        cost = program.cost if level is None else model.shortfall_objective(level)
        seconds, value = solver(Model(replace(program, cost=cost), whole), max(0.01, limit - spent))
        spent += seconds
        if value is None or level is None:
            return spent, None if value is None else value + loader.day.base_cost
        limits.append(round(value) if loader.whole_loads else value)
    return spent, None


def solve_paper_model(problem: Problem, limit: float) -> tuple[float, float | None]:
    """Eq. 1 to 6 as printed, on HiGHS. M is the largest capacity."""
    n, routes = len(problem.freighters), len(problem.routes)
    place = {route.name: k for k, route in enumerate(problem.routes)}
    km = np.array([route.distance_km for route in problem.routes])
    capacity = np.array([freighter.capacity_kg / 1000 for freighter in problem.freighters])
    pairs = np.arange(n * routes)
    i, k = np.divmod(pairs, routes)
    x, y, u = pairs, len(pairs) + pairs, 2 * len(pairs) + np.arange(len(problem.flights))
    flown = np.array([place[flight.route] for flight in problem.flights])
    cost = np.concatenate(
        [
            km[k] * np.array([freighter.cost_per_tkm for freighter in problem.freighters])[i],
            np.array([freighter.fixed_cost for freighter in problem.freighters])[i],
            km[flown] * [flight.cost_per_tkm for flight in problem.flights],
        ]
    )
    eq4, eq5, eq6, ones = routes + i, routes + n + i, routes + 2 * n + pairs, np.ones(len(pairs))
    entries = [(x, k, ones), (u, flown, np.ones(len(u))), (x, eq4, ones), (y, eq4, -capacity[i]), (y, eq5, ones)]
    entries += [(x, eq6, ones), (y, eq6, -capacity.max() * ones)]
    columns, rows, values = (np.concatenate(part) for part in zip(*entries, strict=True))
    mail = np.bincount([place[lot.route] for lot in problem.lots], [lot.kg / 1000 for lot in problem.lots], routes)
    program = LinearProgram(
        cost,
        np.concatenate([ones * math.inf, ones, [flight.capacity_kg / 1000 for flight in problem.flights]]),
        np.concatenate([mail, np.full(2 * n + len(pairs), -math.inf)]),
        np.concatenate([np.full(routes, math.inf), np.zeros(n), np.ones(n), np.zeros(len(pairs))]),
        columns,
        rows,
        values,
    )
    return highs(Model(program, np.isin(np.arange(len(cost)), y)), limit)
