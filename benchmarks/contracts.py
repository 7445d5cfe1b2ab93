"""Pacing beside ignoring the contracts and beside hindsight, by money spent plus what is owed at the end.

The made-up hub has no freighters. Hindsight is one linear program over the month, and shares no code with the solver.
"""

import argparse
import datetime as dt
import random
from collections import Counter
from dataclasses import dataclass

import highspy

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request, SolverSettings
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    ROUTES,
    ContractRow,
    DemandRow,
    FlightRow,
    RouteRow,
)
from acsp_gui.hub.tables.dataset import Dataset

FIRST = dt.date(2026, 11, 1)
_DEARER_BY = {"ZH": 0.0, "CA": 0.5, "MU": 0.8}
_BY_WEEKDAY = 1.2, 1.15, 1.1, 1.0, 1.0, 0.8, 0.7


@dataclass(frozen=True)
class Month:
    dates: list[dt.date]
    flights: list[FlightRow]
    mail: list[DemandRow]
    contracts: list[ContractRow]

    @classmethod
    def generated(cls, seed: int, routes: int = 12, days: int = 30) -> "Month":
        """Three airlines fly each route. The two dearer ones have contracts, for 30% and 20% of the usual mail."""
        draw, dates = random.Random(seed), [FIRST + dt.timedelta(day) for day in range(days)]
        flights, mail, usual = [], [], 0.0
        for number in range(routes):
            route, tonnes, rate = f"R{number + 1}", draw.uniform(1, 4), draw.uniform(2, 4)
            usual += tonnes * days
            for airline, more in _DEARER_BY.items():
                flight = FlightRow(
                    flight=f"{airline}{100 + number}",
                    route=route,
                    capacity=round(tonnes * draw.uniform(0.8, 1.1), 1),
                    rate=round(rate + more * draw.uniform(0.2, 1.8), 2),
                    weekdays=frozenset(draw.sample(range(1, 8), 5 if airline == "MU" else 7)),
                )
                flights.append(flight)
            for date in dates:
                weight = round(tonnes * _BY_WEEKDAY[date.weekday()] * draw.uniform(0.75, 1.25), 3)
                mail.append(DemandRow(day=date, route=route, weight=weight))
        contracts = [
            ContractRow(
                contract=name,
                flight=name,
                first=FIRST,
                last=dates[-1],
                minimum=round(usual * part, 1),
                shortfall_cost=2.0,
            )
            for name, part in (("CA", 0.3), ("MU", 0.2))
        ]
        return cls(dates, flights, mail, contracts)

    def dataset(self) -> Dataset:
        routes = (RouteRow(route=name, distance=1000.0) for name in dict.fromkeys(row.route for row in self.flights))
        tables = {
            ROUTES.key: routes,
            FREIGHTERS.key: (),
            FLIGHTS.key: self.flights,
            DEMAND.key: self.mail,
            CONTRACTS.key: self.contracts,
        }
        return Dataset({key: tuple(rows) for key, rows in tables.items()})

    def bill(self, kg: Counter[str]) -> tuple[float, float]:
        """Spent and owed, for the month's kilograms by flight."""
        owed = 0.0
        for row in self.contracts:
            flown = sum(own for flight, own in kg.items() if flight[:2] == row.flight)
            owed += row.shortfall_cost * max(0, 1000 * row.minimum - flown)
        return sum(kg[row.flight] * (row.rate or 0) for row in self.flights), owed


def day_by_day(dataset: Dataset) -> Counter[str]:
    checked, kg = Checked(dataset), Counter[str]()
    planner = DayPlanner(DayLoop(list(map(Request, checked.days))), PlannedDays(checked))
    planner.solve_in_turn(lambda run: run.solver(SolverSettings())(), lambda: False)
    if planner.leaves_mail:
        raise RuntimeError("the month has more mail than room")
    for load in (load for plan in planner.solved for load in plan.result.plan.loads):
        kg[load.carrier] += load.kg
    return kg


def hindsight(month: Month) -> Counter[str]:
    model, loads = highspy.Highs(), []  # type: ignore[no-untyped-call]
    model.silent()
    for lot in month.mail:
        weekday = dt.date.fromisoformat(str(lot.day)).isoweekday()
        rows = [row for row in month.flights if row.route == lot.route and weekday in (row.weekdays or ())]
        own = [(row.flight, model.addVariable(0, 1000 * row.capacity, row.rate or 0)) for row in rows]
        model.addConstr(model.qsum(load for _, load in own) == round(1000 * lot.weight))
        loads += own
    for row in month.contracts:
        flown = model.qsum(load for flight, load in loads if flight[:2] == row.flight)
        model.addConstr(flown + model.addVariable(obj=row.shortfall_cost) >= 1000 * row.minimum)
    model.run()
    kg, values = Counter[str](), model.getSolution().col_value
    for flight, load in loads:
        kg[flight] += round(values[load.index])
    return kg


def main(seeds: int) -> None:
    print("| Seed | Ignoring | Owed | Pacing | Owed | Hindsight | Owed | Pacing saves | Above hindsight |")
    print("|---" * 9 + "|")
    for seed in range(seeds):
        month = Month.generated(seed)
        flown = day_by_day(month.dataset().with_rows(CONTRACTS, ())), day_by_day(month.dataset()), hindsight(month)
        bills = list(map(month.bill, flown))
        ignoring, pacing, best = map(sum, bills)
        money = " | ".join(f"{cost:,.0f}" for bill in bills for cost in bill)
        print(f"| {seed} | {money} | {1 - pacing / ignoring:.2%} | {pacing / best - 1:.2%} |", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, default=5)
    main(parser.parse_args().seeds)
