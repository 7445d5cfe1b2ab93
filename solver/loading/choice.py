"""Which loader a day gets."""

from solver.loading.fast.fast_loader import UNDERSTOOD, RouteLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Loader
from solver.loading.remaining_day import OpenDay
from solver.model.stopping import Checkpoint, never


def loader_for(day: OpenDay, checkpoint: Checkpoint = never) -> Loader:
    """The fast path only if it understands every rule that the day uses. So a new rule is slow, and never wrong."""
    return RouteLoader(day, checkpoint) if day.rules.uses_only(UNDERSTOOD) else GeneralLoader(day, checkpoint)
