"""Writes a schedule into the Schedule table, for some weekdays from some date on."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.carrier_matching import day_label_of, period_of
from acsp_gui.hub.tables.columns import FREIGHTERS, LOCKS, PINS, SCHEDULE, LockRow, PinRow, ScheduleRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.days import EVERY_DAY, weekday_of
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import Message, tr
from solver import Pin


@dataclass(frozen=True)
class Adoption:
    weekdays: frozenset[int]
    first: dt.date | None
    """None where a day is only a label, as no date tells that from another."""
    spares: bool
    """Whether the other freighters may fly."""

    @classmethod
    def usual(cls, checked: Checked, days: Sequence[str]) -> "Adoption":
        """For the weekdays of these days, from the first of them, but after every day that is closed or locked."""
        weekdays = {_weekday(checked, day) for day in days}
        if None in weekdays or not takes_weekdays(checked):
            weekdays = set(EVERY_DAY)
        first = None
        if all(checked.calendar.values()):
            dates = {date: day for day, date in checked.calendar.items() if date}
            locked = _days_with(checked, checked.dataset.rows(LOCKS))
            settled = [
                date + dt.timedelta(1) for date, day in dates.items() if day in locked or day not in checked.dates
            ]
            first = max([min((date for date, day in dates.items() if day in days), default=min(dates)), *settled])
        return cls(frozenset(filter(None, weekdays)), first, spares=True)

    def objection(self, checked: Checked) -> str:
        if self.weekdays != EVERY_DAY and not takes_weekdays(checked):
            return tr("Some days have no date and no weekday, so the schedule must hold on all: 1234567.")
        if locked := self._covered(checked, checked.dataset.rows(LOCKS)):
            return tr("{day} is locked, as loads have left. Start after it, or unlock it.", day=locked[-1])
        return ""

    def outcome(self, checked: Checked) -> str:
        dataset, lines = checked.dataset, []
        if count := sum(map(self._replaces, dataset.rows(SCHEDULE))):
            lines.append(
                tr("Rows of Schedule that give way on these days, and keep their others: {count}.", count=count)
            )
        fleet = {fold(row.freighter) for row in dataset.rows(FREIGHTERS)}
        if pinned := self._covered(checked, [row for row in dataset.rows(PINS) if fold(row.carrier) in fleet]):
            lines.append(tr("The pins on {days} stay, and override the schedule there.", days=listed_days(pinned)))
        return "\n".join(lines)

    def applied(self, dataset: Dataset, pins: Sequence[Pin]) -> Dataset:
        """Raises InputError if the data has changed so that the schedule can no longer be flown."""
        new = [
            ScheduleRow(freighter=pin.carrier, route=pin.route).with_value(ScheduleRow.trip, pin.trip) for pin in pins
        ]
        if not self.spares:
            flying = {fold(pin.carrier) for pin in pins}
            others = (row.freighter for row in dataset.rows(FREIGHTERS) if fold(row.freighter) not in flying)
            new += [ScheduleRow(freighter=name) for name in others]
        weekdays = None if self.weekdays == EVERY_DAY else self.weekdays
        new = [
            row.with_value(ScheduleRow.weekdays, weekdays).with_value(ScheduleRow.valid_from, self.first) for row in new
        ]
        kept = (part for row in dataset.rows(SCHEDULE) for part in self._rest_of(row))
        adopted = dataset.with_rows(SCHEDULE, (*kept, *new))
        if errors := errors_in(Checked(adopted).findings):
            why = Message(
                "Nothing was adopted, as the schedule does not fit the data as it now is. {fault}",
                fault=errors[0].message,
            )
            raise InputError([Finding(Severity.ERROR, why)])
        return adopted

    def _replaces(self, row: ScheduleRow) -> bool:
        return bool(self.weekdays & (row.weekdays or EVERY_DAY)) and period_of(row)[1] >= (self.first or dt.date.min)

    def _rest_of(self, row: ScheduleRow) -> Iterator[ScheduleRow]:
        """Its earlier dates, and then its other weekdays."""
        if not self._replaces(row):
            yield row
            return
        if self.first and period_of(row)[0] < self.first and day_label_of(row) is None:
            yield row.with_value(ScheduleRow.valid_to, self.first - dt.timedelta(1))
            row = SCHEDULE.row(row.values).with_value(ScheduleRow.valid_from, self.first)
        if others := (row.weekdays or EVERY_DAY) - self.weekdays:
            yield row.with_value(ScheduleRow.weekdays, others)

    def _covered(self, checked: Checked, rows: Sequence[LockRow | PinRow]) -> list[str]:
        return [
            day
            for day in _days_with(checked, rows)
            if _weekday(checked, day) in (None, *self.weekdays)
            and (checked.dates[day] or dt.date.max) >= (self.first or dt.date.min)
        ]


def takes_weekdays(checked: Checked) -> bool:
    """On a day with no weekday, rows for different weekdays would all hold at once."""
    return all(_weekday(checked, day) for day in checked.days)


def _weekday(checked: Checked, day: str) -> int | None:
    return date.isoweekday() if (date := checked.calendar.get(day)) else weekday_of(day)


def _days_with(checked: Checked, rows: Sequence[LockRow | PinRow]) -> list[str]:
    """The open days. A row may leave its day blank when there is just one."""
    named = {None if row.day is None else fold(str(row.day)) for row in rows}
    return [day for day in checked.calendar if day in checked.dates and named & {None, fold(day)}]
