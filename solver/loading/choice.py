"""Which loader a day gets."""

from solver.loading.fast.fast_loader import UNDERSTOOD, FastLoader
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Loader
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Checkpoint, never


def loader_for(day: RemainingDay, checkpoint: Checkpoint = never) -> Loader:
    """The fast path only if it understands every rule that the day uses. So a new rule is slow, and never wrong."""
    return FastLoader(day, checkpoint) if day.rules.uses_only(UNDERSTOOD) else GeneralLoader(day, checkpoint)
