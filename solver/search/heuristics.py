"""The heuristics that suit a day's loader."""

from typing import TypeGuard, cast

import numpy as np

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Loader
from solver.search.group_search import GroupSearch
from solver.search.incumbent import Incumbent
from solver.search.local_search import LocalSearch

Improver = LocalSearch | GroupSearch


def on_fast_path(best: Incumbent[Loader]) -> TypeGuard[Incumbent[FastLoader]]:
    return isinstance(best.loader, FastLoader)


def improver_of(best: Incumbent[Loader], rng: np.random.Generator) -> Improver:
    return LocalSearch(best, rng) if on_fast_path(best) else GroupSearch(cast(Incumbent[GeneralLoader], best), rng)
