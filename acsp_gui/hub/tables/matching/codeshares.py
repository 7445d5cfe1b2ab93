"""Flights that are probably one aircraft under several numbers, and would count one hold several times."""

from collections import defaultdict
from collections.abc import Sequence

from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.matching.periods import covers, period_of
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.hub.tables.values.weekdays import EVERY_DAY


def codeshare_groups(flights: Sequence[Row], routes: RouteNames) -> list[list[int]]:
    """Rows with the same route, departure and arrival. The first of a group flies on all the days of the others."""
    alike: defaultdict[object, list[int]] = defaultdict(list)
    for index, row in enumerate(flights):
        values = row.values
        if "departs" in values and values.get("available") is not False and values.get("mode", "air") == "air":
            name = str(values.get("route"))
            alike[routes.resolve(name) or name, values["departs"], values.get("arrives")].append(index)

    def days(index: int) -> frozenset[int]:
        weekdays = flights[index].values.get("weekdays")
        return weekdays if isinstance(weekdays, frozenset) else EVERY_DAY

    def reach(index: int) -> tuple[int, int]:
        first, last = period_of(flights[index].values)
        return len(days(index)), (last - first).days

    def within(index: int, first: int) -> bool:
        return index == first or (days(index) <= days(first) and covers(flights[first].values, flights[index].values))

    groups = []
    for indices in alike.values():
        while len(indices) > 1:
            first = max(indices, key=reach)
            covered = [index for index in indices if index != first and within(index, first)]
            if covered:
                groups.append([first, *covered])
            indices = [index for index in indices if not within(index, first)]
    return groups
