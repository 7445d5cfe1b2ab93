"""Which free freighters are one kind: those that can carry the same mail, on every lane, at the same cost."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from solver.loading.loader import Kind
from solver.loading.offer import Room, offer_of
from solver.loading.open_day import OpenDay
from solver.model.problem import Freighter, Itinerary
from solver.model.stopping import Checkpoint

T = TypeVar("T")


def kinds_of(day: OpenDay, lanes: Sequence[Itinerary], checkpoint: Checkpoint) -> list[Kind]:
    """What the rules see sorts the fleet quickly. Sets that then make the same offers are joined."""
    seen_alike = grouped(day.free_freighters, day.rules.likeness)
    joined = [seen_alike] if seen_alike else []
    for lane in lanes:
        checkpoint()
        joined = [part for sets in joined for part in _told_apart(day, sets, lane)]
    place = {freighter.name: at for at, freighter in enumerate(day.free_freighters)}
    kinds = [tuple(freighter for alike in sets for freighter in alike) for sets in joined]
    return sorted(kinds, key=lambda kind: place[kind[0].name])


def grouped(things: Iterable[T], key: Callable[[T], Hashable]) -> list[tuple[T, ...]]:
    groups: defaultdict[Hashable, list[T]] = defaultdict(list)
    for thing in things:
        groups[key(thing)].append(thing)
    return [tuple(group) for group in groups.values()]


def _told_apart(day: OpenDay, sets: Sequence[Kind], lane: Itinerary) -> list[list[Kind]]:
    if len(sets) == 1:
        return [list(sets)]
    return [list(part) for part in grouped(sets, lambda alike: terms_of(day, alike[0], lane))]


def terms_of(day: OpenDay, freighter: Freighter, lane: Itinerary) -> Hashable:
    """All of its offer that makes a difference to some load."""
    offer = offer_of(day, freighter, lane)
    if not offer.worth_launching:
        return None
    binding = (room for room in offer.limits if not any(_fills_first(other, room) for other in offer.limits))
    return (
        tuple(lot.key for lot in offer.riders),
        tuple(offer.prices),
        frozenset((tuple(room.use), room.most) for room in binding),
        tuple((tuple(room.use), room.most, rate) for room, rate in offer.paid_for),
        offer.launch_cost,
    )


def _fills_first(room: Room, other: Room) -> bool:
    """Whatever is loaded."""
    uses = zip(room.use, other.use, strict=True)
    return not room.overrun and all(use * other.most > its_use * room.most or not its_use for use, its_use in uses)
