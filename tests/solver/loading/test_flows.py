"""Matching in order is checked against the max-flow min-cut theorem, by trying every cut."""

import random
from collections import Counter

from solver.loading.flows import match_in_order


def greatest_flow(supplies, links, rooms):
    """A cut pays for the room of some takers, and for all the supply that can reach any other."""
    return min(
        sum(room for taker, room in enumerate(rooms) if cut >> taker & 1)
        + sum(supply for supply, reach in zip(supplies, links, strict=True) if reach & ~cut)
        for cut in range(1 << len(rooms))
    )


def test_every_run_of_first_suppliers_places_all_that_it_could_alone():
    for seed in range(500):
        draw = random.Random(seed)
        most = draw.choice((2, 9, 5000))
        supplies, rooms = ([draw.randint(0, most) for _ in range(draw.randint(0, size))] for size in (8, 6))
        links = [sum(1 << taker for taker in range(len(rooms)) if draw.random() < 0.4) for _ in supplies]
        placed = match_in_order(supplies, links, rooms)

        for taker, (amounts, room) in enumerate(zip(placed, rooms, strict=True)):
            assert amounts.total() <= room, seed
            assert all(amount > 0 and links[supplier] >> taker & 1 for supplier, amount in amounts.items()), seed
        sent = sum(placed, Counter())
        for count in range(len(supplies) + 1):
            best = greatest_flow(supplies[:count], links[:count], rooms)
            assert sum(sent[supplier] for supplier in range(count)) == best, seed


def test_earlier_suppliers_move_aside_in_a_chain():
    assert match_in_order([5, 5, 5], [0b011, 0b110, 0b001], [5, 5, 3]) == [{0: 2, 2: 3}, {0: 3, 1: 2}, {1: 3}]
