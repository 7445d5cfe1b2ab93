"""Which trips that are not listed would be worth having: a quick screen, and then each day solved with the trip."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.what_if.new_trips import NewTrip, StopTerms, new_trips, stop_terms, with_trip
from solver import Problem, Result
from solver.study.batch import Difference, difference, solve_each
from solver.study.pool import Stop
from solver.study.trip_screen import estimated_gains


@dataclass(frozen=True)
class TriedTrip:
    """The days with this one trip added, and the same days without it."""

    new: NewTrip
    results: tuple[Result, ...]
    base: tuple[Result, ...]

    @property
    def difference(self) -> Difference:
        return difference(self.base, self.results)

    @property
    def days_flown(self) -> int:
        return sum(self.new.name in result.assessment.freighter_trips.values() for result in self.results)

    @property
    def saving(self) -> float:
        """What it saves whatever the gaps hide, or 0."""
        return self.difference.sure_saving if self.days_flown else 0.0

    @property
    def rescued_kg(self) -> int:
        """How much less is stranded, where it is proven that nothing else would have carried it."""
        if self.difference.comparable or not self.days_flown or not all(one.shortfall_proven for one in self.base):
            return 0
        before, after = (sum(sum(one.assessment.shortfall) for one in days) for days in (self.base, self.results))
        return max(0, before - after)

    @property
    def worth_having(self) -> bool:
        return bool(self.rescued_kg or self.saving)


@dataclass(frozen=True)
class TripAdvice:
    days: tuple[str, ...]
    most_detour: float
    terms: StopTerms
    hub_known: bool
    unplaced: tuple[str, ...]
    """The routes whose airports are not known."""
    candidates: int
    tried: tuple[TriedTrip, ...] = ()
    """The best first."""
    stopped: bool = False


def find_trips(
    checked: Checked,
    days: Sequence[str],
    *,
    most_detour: float = 0.25,
    most_tried: int = 12,
    time_limit: float = 60.0,
    workers: int | None = None,
    stop: Stop = lambda: False,
    on_progress: Callable[[int, int], None] = lambda done, total: None,
) -> TripAdvice:
    """A stop keeps the trips whose days are all solved."""
    dataset, network = checked.dataset, network_of(checked.dataset)
    candidates, problems = new_trips(dataset, most_detour), [checked.problem(day) for day in days]
    unplaced = tuple(route for route in problems[0].route_named if route not in network.routes) if days else ()
    advice = TripAdvice(tuple(days), most_detour, stop_terms(dataset), bool(network.hub), unplaced, len(candidates))
    if not candidates or not days:
        return advice

    def solved(each: Sequence[Problem], report: Callable[[int, int], None]) -> list[Result | None]:
        return solve_each(each, time_limit=time_limit, workers=workers, stop=stop, on_progress=report)

    planned = len(days) * (1 + min(most_tried, len(candidates)))
    base = tuple(filter(None, solved(problems, lambda done, _: on_progress(done, planned))))
    if len(base) < len(days):
        return replace(advice, stopped=True)
    chosen = _most_promising(candidates, problems, base, stop)[:most_tried]
    tables = (Checked(with_trip(dataset, new)) for new in chosen if not stop())
    changed = [one.problem(day) for one in tables for day in days]
    results = solved(changed, lambda done, total: on_progress(len(days) + done, len(days) + total))
    tried = [
        TriedTrip(new, own, base)
        for place, new in enumerate(chosen)
        if len(own := tuple(filter(None, results[place * len(days) : (place + 1) * len(days)]))) == len(days)
    ]
    tried.sort(key=lambda one: (-one.rescued_kg, -one.saving, not one.days_flown, one.difference.found))
    return replace(advice, tried=tuple(tried), stopped=len(tried) < len(chosen))


def _most_promising(
    candidates: Sequence[NewTrip], problems: Sequence[Problem], base: Sequence[Result], stop: Stop
) -> list[NewTrip]:
    """A trip need not fly every day, so only its good days add up. With none, its best day ranks it."""
    trips = [new.trip for new in candidates]
    by_day = [estimated_gains(*day, trips) for day in zip(problems, base, strict=True) if not stop()]

    def promise(place: int) -> tuple[float, float]:
        own = [day[place] for day in by_day]
        return sum(max(0.0, gain) for gain in own), max(own, default=-math.inf)

    return [candidates[place] for place in sorted(range(len(candidates)), key=promise, reverse=True)]
