"""Two flow problems in whole numbers: the cheapest flow, and the greatest from suppliers taken in order."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from solver.model.stopping import Checkpoint


class FlowGraph:
    """Its numbers may be of any size, so that ranked goals can share one cost without rounding."""

    def __init__(self, nodes: int) -> None:
        self._leaving: list[list[int]] = [[] for _ in range(nodes)]
        self._head: list[int] = []
        self._room: list[int] = []
        self._cost: list[int] = []

    def add_arc(self, tail: int, head: int, capacity: int, cost: int) -> int:
        """Returns the arc's number. Its reverse has the next one."""
        arc = len(self._head)
        self._leaving[tail].append(arc)
        self._leaving[head].append(arc + 1)
        self._head += head, tail
        self._room += capacity, 0
        self._cost += cost, -cost
        return arc

    def flow(self, arc: int) -> int:
        return self._room[arc + 1]

    def saturate(self, source: int, sink: int, checkpoint: Checkpoint) -> None:
        """Send the greatest flow at the least cost, by successive shortest paths."""
        while path := self._shortest_path(source, sink):
            checkpoint()
            amount = min(self._room[arc] for arc in path)
            for arc in path:
                self._room[arc] -= amount
                self._room[arc ^ 1] += amount

    def _shortest_path(self, source: int, sink: int) -> list[int]:
        heads, rooms, costs, leaving = self._head, self._room, self._cost, self._leaving
        distance: list[float] = [math.inf] * len(leaving)
        distance[source], entered_by = 0, {}
        queue, queued = [source], [False] * len(leaving)
        queued[sink] = True
        for node in queue:
            here, queued[node] = distance[node], False
            for arc in leaving[node]:
                if rooms[arc] and (there := here + costs[arc]) < distance[head := heads[arc]]:
                    distance[head], entered_by[head] = there, arc
                    if not queued[head]:
                        queued[head] = True
                        queue.append(head)
        path, node = [], sink
        while node in entered_by:
            path.append(entered_by[node])
            node = heads[path[-1] ^ 1]
        return path


def match_in_order(supplies: Sequence[int], links: Sequence[int], rooms: Sequence[int]) -> list[Counter[int]]:
    """Each supplier in turn places all it can, moving earlier ones aside but never reducing them.

    Bit t of a supplier's `links` lets it use taker t. Returns each taker's amounts by supplier.
    """
    room, placed = list(rooms), [Counter[int]() for _ in rooms]
    unfilled = sum(1 << taker for taker, left in enumerate(room) if left)
    hopeless = 0
    for supplier, supply in enumerate(supplies):
        while supply:
            path, seen = _path_to_room(supplier, links, placed, unfilled, hopeless)
            if not path:
                hopeless = seen
                break
            last = path[0][1]
            displaced = [(mover, taker) for (mover, _), (_, taker) in pairwise(path)]
            amount = min(supply, room[last], *(placed[taker][mover] for mover, taker in displaced))
            for mover, taker in path:
                placed[taker][mover] += amount
            for mover, taker in displaced:
                placed[taker][mover] -= amount
                if not placed[taker][mover]:
                    del placed[taker][mover]
            supply, room[last] = supply - amount, room[last] - amount
            if not room[last]:
                unfilled ^= 1 << last
    return placed


def _path_to_room(
    first: int, links: Sequence[int], placed: Sequence[Counter[int]], unfilled: int, seen: int
) -> tuple[list[tuple[int, int]], int]:
    """Steps of a supplier and the taker it moves to, last step first; and the takers that were looked at."""
    displaced_by: dict[int, tuple[int, int] | None] = {first: None}
    queue = [first]
    for supplier in queue:
        if free := links[supplier] & unfilled:
            path = [(supplier, (free & -free).bit_length() - 1)]
            while (step := displaced_by[path[-1][0]]) is not None:
                path.append(step)
            return path, seen
        fresh, seen = links[supplier] & ~seen, seen | links[supplier]
        while fresh:
            taker = (fresh & -fresh).bit_length() - 1
            fresh ^= 1 << taker
            for other in placed[taker]:
                if other not in displaced_by:
                    displaced_by[other] = supplier, taker
                    queue.append(other)
    return [], seen
