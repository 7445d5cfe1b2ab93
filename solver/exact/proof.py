"""`exact`: the fast path first, and the compact model for whatever that leaves unproven."""

from solver.exact.catalogue import Catalogue
from solver.exact.compact import CompactModel, fits_compact_model, solve_compact
from solver.exact.goal import open_goals
from solver.exact.knapsack import Knapsack
from solver.exact.master import Master
from solver.exact.patterns import PatternSource
from solver.exchange import ExchangeSearch
from solver.incumbent import Incumbent


def prove(best: Incumbent) -> None:
    prove_by_patterns(best)
    if not best.proven:
        best.offer(ExchangeSearch(best.valuation, best.monitor.check).improve(best.allocation))
        if fits_compact_model(best.network):
            prove_by_compact_model(best)


def prove_by_patterns(best: Incumbent) -> None:
    if (source := _pattern_source(best)) is not None:
        for goal in open_goals(best):
            Master(goal, source).solve()


def prove_by_compact_model(best: Incumbent) -> None:
    compact = CompactModel(best.network)
    for goal in open_goals(best):
        solve_compact(goal, compact)


def _pattern_source(best: Incumbent) -> PatternSource | None:
    valuation = best.valuation
    if not valuation.exact:
        return None
    if valuation.belly is not None:
        return Knapsack(valuation, valuation.belly, best.monitor.check)
    return Catalogue.build(valuation, best.monitor.check)
