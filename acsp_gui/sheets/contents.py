"""What one of our workbooks holds: the data, and the plans made from it."""

from dataclasses import dataclass

from acsp_gui.sheets.dataset import Dataset
from solver.result import Result

BY_HAND = "manual"
"""The `method` of a plan that was edited by hand, in the window or in Excel. Only such a plan can break a rule."""


@dataclass(frozen=True, slots=True)
class DayPlan:
    """A result, with the fingerprint of the problem it was made for. It is out of date once they differ."""

    day: str
    result: Result
    fingerprint: str


@dataclass(frozen=True, slots=True)
class Contents:
    """The data, and at most one plan a day."""

    dataset: Dataset
    plans: tuple[DayPlan, ...] = ()
