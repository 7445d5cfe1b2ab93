"""Where each contract stands at the end of a day: its tonnes against its pace, and where it will end at this rate."""

import datetime as dt
from dataclasses import dataclass

from acsp_gui.hub.days.carry_over import PlanOf, by_air
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.targets import Coverage
from acsp_gui.hub.tables.columns import ContractRow


@dataclass(frozen=True, slots=True)
class Standing:
    index: int
    """Of its row of Contracts."""
    row: ContractRow
    minimum_kg: int
    before_kg: int
    closed_kg: int
    planned_kg: int
    unplanned: tuple[str, ...]
    """The open days of its period, up to this one, that count 0: they have no plan that can be flown."""
    pace_kg: int
    """The minimum, times the share of its capacity that has gone by."""
    projected_kg: int
    """At its end, if its flights go on as full as they have been."""
    possible_kg: int
    """The most that could still fly: by the timetable, on later days and on those that are `unplanned`."""
    started: bool
    ended: bool
    """It is so from the end of its last day."""

    @property
    def name(self) -> str:
        return self.row.contract

    @property
    def flown_kg(self) -> int:
        return self.before_kg + self.closed_kg + self.planned_kg

    @property
    def owed_cost(self) -> float:
        """In CNY, if it ends as projected."""
        return max(0, self.minimum_kg - self.projected_kg) * self.row.shortfall_cost

    @property
    def is_met(self) -> bool:
        return self.flown_kg >= self.minimum_kg

    @property
    def cannot_be_met(self) -> bool:
        return self.flown_kg + self.possible_kg < self.minimum_kg


def standings(checked: Checked, plan_of: PlanOf, day: str) -> list[Standing]:
    """One for each row of Contracts. There are none on a day that is only a label, or while the data has errors."""
    if not checked.usable or (date := checked.calendar.get(day)) is None:
        return []
    return [_standing(checked, plan_of, date, index, one) for index, one in enumerate(checked.coverages)]


def _standing(checked: Checked, plan_of: PlanOf, date: dt.date, index: int, coverage: Coverage) -> Standing:
    history, today, last = checked.dataset.history, date.toordinal(), coverage.last.toordinal()
    so_far = {day: own for day, own in checked.calendar.items() if own and own <= date and coverage.holds_on(own)}
    closed = coverage.counted_kg(history.by_air, (own for day, own in so_far.items() if history.find(day)))
    plans = {day: by_air(checked, plan_of(day)) for day in so_far if day in checked.dates}
    planned = sum(kg for took in plans.values() for flight, kg in (took or {}).items() if coverage.covers(*flight))
    unplanned = {day: so_far[day].toordinal() for day, took in plans.items() if took is None}
    flown, to_come = coverage.before_kg + closed + planned, [(today + 1, last), *((n, n) for n in unplanned.values())]
    whole, left = coverage.capacity_kg(0, last), sum(coverage.capacity_kg(*days) for days in to_come)
    possible = round(sum(coverage.capacity_kg(*days, every_vehicle=True) for days in to_come))
    return Standing(
        index,
        coverage.row,
        coverage.minimum_kg,
        coverage.before_kg,
        closed,
        planned,
        tuple(unplanned),
        round(coverage.minimum_kg * (coverage.capacity_kg(0, today) / whole if whole else today >= last)),
        flown + (min(possible, round(flown * left / (whole - left))) if whole - left >= 1 else 0),
        possible,
        date >= coverage.first,
        date >= coverage.last,
    )
