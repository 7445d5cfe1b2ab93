"""The record of a closed day: what it was planned with, what really flew, and what that cost.

It holds its own problem and costs, so nothing that happens to the hub's tables or to the rules can change it.
"""

import secrets
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from acsp_gui.hub.days.carried_lots import waiting_row, with_weight
from acsp_gui.hub.days.day_plan import BY_HAND, Explained, Features
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.history import DayFigures
from acsp_gui.hub.tables.references import References, references_of
from solver import Assessment, Load, Plan, Problem, Result, assess
from solver.explain.summaries import explain, service_of
from solver.model.plan import Breach, Violation
from solver.model.problem import LotKey

_IMPOSSIBLE = {
    Breach.UNKNOWN_CARRIER,
    Breach.UNKNOWN_ROUTE,
    Breach.UNKNOWN_LOT,
    Breach.UNKNOWN_TRIP,
    Breach.UNKNOWN_TRANSFER,
    Breach.NO_AIRPORT,
    Breach.NEGATIVE_LOAD,
    Breach.WRONG_ROUTE,
    Breach.SEVERAL_ROUTES,
    Breach.NOT_ON_TRIP,
}
"""Such loads cannot be costed. Any other rule can really be broken, as when a hold takes more than was listed."""


def _new_key() -> str:
    return secrets.token_hex(4)


@dataclass(frozen=True)
class DayRecord:
    day: Day
    dataset: Dataset
    """The standing tables and the day's own rows. Its rows of Demand are in the order of the problem's lots."""
    planned: Result
    fingerprint: str
    """Of the problem that `planned` was made for."""
    problem: Problem
    """With the mail that there really was."""
    flown: Result
    waiting_before: tuple[DemandRow, ...] = ()
    """For opening the day again."""
    weighed: Mapping[LotKey, int] = field(default_factory=dict)
    """The kilograms of the lots that were found to differ from the list."""
    number: int = 1
    """The plan's, as it was printed."""
    key: str = field(default_factory=_new_key)

    @property
    def label(self) -> str:
        return str(self.day)

    @property
    def references(self) -> References:
        return references_of(self.dataset, self.label)

    @property
    def listed(self) -> dict[LotKey, int]:
        """Each lot's kilograms, as it was planned with."""
        return {key: kilograms(row.weight) for key, row in self._rows.items()}

    @property
    def is_corrected(self) -> bool:
        return set(self.flown.plan.loads) != set(self.planned.plan.loads) or bool(self.weighed)

    @property
    def mail(self) -> list[DemandRow]:
        """Its rows of Demand, at their real weights."""
        return [with_weight(row, lot, lot.kg) for row, lot in zip(self._rows.values(), self.problem.lots, strict=True)]

    @property
    def left(self) -> tuple[DemandRow, ...]:
        return tuple(self.waiting_rows(self.flown.assessment.left_behind))

    def waiting_rows(self, weights: Mapping[LotKey, int]) -> list[DemandRow]:
        rows, lots = self._rows, self.problem.lot_keyed
        return [waiting_row(rows[key], lots[key], kg, self.day) for key, kg in weights.items() if kg]

    def explained(self) -> Explained:
        return Explained(self.problem, self.flown, explain(self.problem, self.flown, flown=True), flown=True)

    def with_weights(
        self, loads: Iterable[Load], weighed: Mapping[LotKey, int], empty: Iterable[Load] = ()
    ) -> "DayRecord":
        """A new record, costed at the day's own prices. A lot weighs at least what flew of it.

        A carrier that is left with nothing did not fly, unless it was planned to fly empty, or is among the `empty`.
        """
        planned = self.planned.plan.loads
        plan, listed = Plan((*(load for load in loads if load.kg or load in planned), *empty)), self.listed
        weighed = {key: kg for key, kg in weighed.items() if kg != listed[key]}
        sent = Counter[LotKey]()
        for load in plan.loads:
            sent[load.lot_key] += load.kg
        real = listed | weighed
        lots = tuple(replace(lot, kg=max(real[lot.key], sent[lot.key])) for lot in self.problem.lots)
        problem = replace(self.problem, lots=lots)
        flown = Result(
            plan, _as_it_happened(problem, plan), self.planned.method if set(plan.loads) == set(planned) else BY_HAND
        )
        return replace(self, problem=problem, flown=flown, weighed=weighed, key=_new_key())

    def with_dataset(self, dataset: Dataset) -> "DayRecord":
        """A new record, for other references."""
        return replace(self, dataset=dataset, key=_new_key())

    def ways_for(self, key: LotKey) -> list[Load]:
        """A load of nothing on each carrier, by each gateway, that can have taken this lot.

        An idle freighter would have flown direct, and so would an empty one whose way does not lead there.
        """
        problem, loads = self.problem, []
        flown, aboard = self.flown.assessment.itineraries(problem), self.flown.assessment.carrier_kg
        for lot in problem.routings(problem.lot_keyed[key]):
            place, direct = lot.unloaded_at, problem.itinerary(lot.unloaded_at)
            ways = [(flight.name, direct) for flight in problem.flights if flight.route == place]
            kept = {name: way for name, way in flown.items() if aboard.get(name) or place in way.route_names}
            ways += [(one.name, kept.get(one.name, direct)) for one in problem.freighters if direct.route.has_airport]
            loads += [Load(name, *key, 0, way.trip_name, lot.via) for name, way in ways if place in way.route_names]
        return loads

    def breaches(self) -> tuple[Violation, ...]:
        """What is odd about the loads, and so may be a slip. Pins and locks only ever bound the plan."""
        real = self.listed | dict(self.weighed)
        lots = tuple(replace(lot, kg=real[lot.key]) for lot in self.problem.lots)
        return assess(replace(self.problem, lots=lots, pins=(), locked_at=None), self.flown.plan).violations

    @property
    def _rows(self) -> dict[LotKey, DemandRow]:
        return {lot.key: row for lot, row in zip(self.problem.lots, self.dataset.rows(DEMAND), strict=True)}


def impossible(breaches: Iterable[Violation]) -> list[Violation]:
    return [breach for breach in breaches if breach.rule in _IMPOSSIBLE]


def figures_of(problem: Problem, assessment: Assessment) -> DayFigures:
    return DayFigures(
        tuple(assessment.costs.items()),
        service_of(problem.lots, assessment),
        sum(lot.kg for lot in problem.lots if lot.days_waited),
        len(assessment.freighter_routes),
        Features.of([problem]).service_costs,
    )


def _as_it_happened(problem: Problem, plan: Plan) -> Assessment:
    # A pinned freighter would be billed even if it never left. On a locked day, `assess` looks for late mail.
    return replace(assess(replace(problem, pins=(), locked_at=0), plan), violations=())
