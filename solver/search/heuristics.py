"""The heuristics that suit a day's loader."""

from typing import Protocol, TypeGuard, cast

import numpy as np

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Allocation, Loader
from solver.model.stopping import Checkpoint
from solver.search.exchange import ExchangeSearch
from solver.search.group_search import GroupSearch
from solver.search.incumbent import Incumbent
from solver.search.local_search import LocalSearch


class Improver(Protocol):
    def work_on_best(self, iterations: float) -> None:
        """Do the work allowed for so many iterations of a flock."""


def on_fast_path(best: Incumbent[Loader]) -> TypeGuard[Incumbent[FastLoader]]:
    return isinstance(best.loader, FastLoader)


def divert_for_shortfall(loader: Loader, allocation: Allocation, checkpoint: Checkpoint) -> Allocation:
    """Move freighters that already fly, where that carries more mail. Only the fast path can."""
    if isinstance(loader, FastLoader):
        return ExchangeSearch(loader.costs, checkpoint, only_for_shortfall=True).improve(allocation)
    return allocation


def improver_of(best: Incumbent[Loader], rng: np.random.Generator) -> Improver:
    return LocalSearch(best, rng) if on_fast_path(best) else GroupSearch(cast(Incumbent[GeneralLoader], best), rng)
