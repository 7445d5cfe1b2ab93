"""What the Schedule does to a day's problem: it pins some freighters, and keeps others on the ground."""

from collections.abc import Collection, Mapping
from dataclasses import replace

from solver import Pin, Problem


def with_schedule(problem: Problem, filed: Mapping[str, Pin | None], restored: Collection[str | None]) -> Problem:
    """`filed` has None for a freighter that is to stay on the ground. One that is `restored` for the day need not."""
    if not filed:
        return problem
    pinned = {pin.carrier for pin in problem.pins}
    bound = {one.name: filed[one.name] for one in problem.freighters if one.operates and one.name in filed}
    bound = {name: pin for name, pin in bound.items() if name not in pinned and (pin or name not in restored)}
    return replace(
        problem,
        freighters=tuple(
            replace(one, operates=False) if bound.get(one.name, True) is None else one for one in problem.freighters
        ),
        pins=(*problem.pins, *filter(None, bound.values())),
    )
