"""Which loader a day gets."""

from solver.loading.fast.fast_loader import FastLoader
from solver.loading.fast.network import LaneNetwork
from solver.loading.fast.tariffs import UnfitDayError
from solver.loading.general.general_loader import GeneralLoader
from solver.loading.loader import Loader
from solver.loading.remaining_day import RemainingDay
from solver.model.stopping import Checkpoint, never


def loader_for(day: RemainingDay, checkpoint: Checkpoint = never) -> Loader:
    """The fast path if all that the rules say fits its shape. So a new rule may be slow, but is never wrong."""
    try:
        return FastLoader(day, checkpoint)
    except UnfitDayError:
        return GeneralLoader(day, checkpoint)


def fits_fast_path(day: RemainingDay) -> bool:
    try:
        LaneNetwork(day)
    except UnfitDayError:
        return False
    return True
