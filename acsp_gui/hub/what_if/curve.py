"""One change, varied across a range."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Unpack

from acsp_gui.hub.checking.findings import Finding, InputError, Severity
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.columns import Lever
from acsp_gui.hub.what_if.applying import fleet_in_service
from acsp_gui.hub.what_if.comparing import BatchOptions, outcomes_of
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import Change, Scenario, fault_of
from solver.model.plan import Shortage

_COULD_BE_CARRIED = Shortage.FULL, Shortage.NOT_LOADED


@dataclass(frozen=True)
class Point:
    amount: float
    outcome: Outcome
    x: float
    """The multiple, or for aircraft how many of the type there then are."""


@dataclass(frozen=True)
class Curve:
    change: Change
    days: tuple[str, ...]
    points: tuple[Point, ...]
    """Those that were finished, by rising `x`."""
    unfinished: int = 0

    @property
    def tightening(self) -> tuple[Point, ...]:
        """From the point with the most room to the one with the least."""
        return self.points[::-1] if self.change.lever in (Lever.AIRCRAFT, Lever.BELLY_SPACE) else self.points

    @property
    def first_misfit(self) -> Point | None:
        """Where more mail is first stranded or held for want of room than at the roomiest point."""
        least = self.least_misfit_kg
        return next((point for point in self.tightening if self.misfit_kg(point) > least), None)

    @property
    def least_misfit_kg(self) -> int:
        """What does not fit even at the roomiest point."""
        return self.misfit_kg(self.tightening[0]) if self.points else 0

    def misfit_kg(self, point: Point, *, held: bool | None = None) -> int:
        """Stranded or held for want of room, or with `held` only one of the two.

        Not mail that is held because that is cheaper, nor mail that nothing could carry at any point.
        """
        hopeless = self._hopeless()
        return sum(
            one.left.kg
            for one in point.outcome.waiting
            if held in (None, one.held)
            and one.lot not in hopeless
            and not (one.held and one.left.reason is Shortage.NOT_LOADED)
        )

    def hopeless_kg(self, point: Point) -> int:
        """Stranded, but not for want of room."""
        hopeless = self._hopeless()
        return sum(one.left.kg for one in point.outcome.waiting if one.lot in hopeless and not one.held)

    def _hopeless(self) -> set[tuple[str, str, str | None]]:
        """Taking away a lot's last carrier is want of room, so then the roomiest point is the judge."""
        judges = self.tightening[:1] if self.change.lever in (Lever.AIRCRAFT, Lever.BELLY_SPACE) else self.points
        waiting = (one for point in judges for one in point.outcome.waiting)
        return {one.lot for one in waiting if one.left.reason not in _COULD_BE_CARRIED}


def curve_amounts(lever: Lever, first: float, last: float, points: int) -> list[float]:
    """Evenly spaced. Aircraft are whole, so there may be fewer."""
    amounts = (first + (last - first) * step / max(1, points - 1) for step in range(points))
    return sorted({float(round(amount, 0 if lever is Lever.AIRCRAFT else 3)) + 0.0 for amount in amounts})


def run_curve(
    checked: Checked, change: Change, amounts: Sequence[float], days: Sequence[str], **options: Unpack[BatchOptions]
) -> Curve:
    """Raises InputError for a change that cannot be made."""
    if fault := fault_of(checked.dataset, replace(change, amount=max(amounts, default=0))):
        raise InputError([Finding(Severity.ERROR, fault)])
    fleet = len(fleet_in_service(checked, change.aircraft_type, days)) if change.lever is Lever.AIRCRAFT else 0
    steps = sorted({max(amount, -fleet) if change.lever is Lever.AIRCRAFT else amount for amount in amounts})
    scenarios = [Scenario(f"{fleet + step:g}", (replace(change, amount=step),)) for step in steps]
    outcomes = outcomes_of(checked, scenarios, days, options)
    points = [Point(step, outcome, fleet + step) for step, outcome in zip(steps, outcomes, strict=True) if outcome]
    return Curve(change, tuple(days), tuple(points), len(steps) - len(points))
