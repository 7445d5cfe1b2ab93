"""A long batch of patterns is costed in chunks."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.days import generate
from solver.loading.fast import pattern_costs
from solver.loading.fast.fast_loader import lane_value
from solver.loading.fast.network import LaneNetwork
from solver.loading.fast.pattern_costs import PatternCosts
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Interrupted


def batch(rules, size):
    """Random lanes, each with up to three of the free freighters."""
    problem = replace(generate(6, 9, 30, 1, tails=True, rules=rules, fullness=1.2), pins=())
    costs, rng = PatternCosts(LaneNetwork(RemainingDay(problem))), np.random.default_rng(0)
    patterns = [tuple(sorted(rng.permutation(costs.no_kind)[: rng.integers(4)].tolist())) for _ in range(size)]
    return costs, rng.integers(len(costs.network.lanes), size=size), patterns


@pytest.mark.parametrize(("chunk_cells", "long_pattern"), [(1, 40), (500, 40), (500, 0)])
@pytest.mark.parametrize("rules", [False, True], ids=["one lot", "several lots"])
def test_chunks_give_each_pattern_the_value_of_its_loads(monkeypatch, rules, chunk_cells, long_pattern):
    monkeypatch.setattr(pattern_costs, "_LONG_PATTERN", long_pattern)
    monkeypatch.setattr(pattern_costs, "_CHUNK_CELLS", chunk_cells)
    costs, lanes, patterns = batch(rules, 211)
    chunks = []
    cost, shortfall = costs.evaluate(lanes, costs.padded(patterns), lambda: chunks.append(None))
    assert len(chunks) > 2
    loaded = [lane_value(costs.network, lane, pattern) for lane, pattern in zip(lanes, patterns, strict=True)]
    assert cost == pytest.approx([value for value, _ in loaded])
    assert shortfall == pytest.approx(np.array([left for _, left in loaded]))


def test_a_long_batch_can_be_stopped():
    def stop():
        raise Interrupted

    costs, lanes, patterns = batch(rules=True, size=100)
    with pytest.raises(Interrupted):
        costs.evaluate(lanes.repeat(2000), costs.padded(patterns).repeat(2000, axis=0), stop)
