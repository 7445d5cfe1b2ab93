"""Closing days, correcting one that is closed, and opening the last again.

A day that closes leaves the tables for a record of its own, and the history gains a line. The mail that it leaves
waits in the history, and the next open day takes it from there.
"""

import datetime as dt
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.merging import DAY_TABLES, standing_tables, with_days_filled, without_days
from acsp_gui.hub.days.problem_builder import ProblemBuilder, kilograms
from acsp_gui.hub.days.record import DayRecord, figures_of, impossible
from acsp_gui.hub.days.targets import contracts_for_one_day
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, DemandRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.history import ClosedDay, History, Ledger
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message
from solver import Problem, assess
from solver.model.plan import Violation


@dataclass(frozen=True)
class Closing:
    """Days that are about to close, in order. The last can still be corrected."""

    checked: Checked
    records: Sequence[DayRecord]
    not_carried: Sequence[tuple[str, int]]
    """The days whose leftovers no later day took, with the kilograms. Only their records will show that mail."""

    def with_last(self, record: DayRecord) -> "Closing":
        return replace(self, records=[*self.records[:-1], record])

    def numbered(self, numbers: Mapping[str, int]) -> "Closing":
        """Each day's plan keeps the number that it was handed out with."""
        return replace(self, records=[replace(record, number=numbers[record.label]) for record in self.records])

    def dataset(self) -> Dataset:
        carry, dataset = CarryOver(self.checked), with_days_filled(self.checked.dataset)
        history = dataset.history
        for record in self.records:
            history = _with_closed(history, self.checked, record, linked=carry.is_linked(record.label))
        return _settled(without_days(dataset, {fold(record.label) for record in self.records}), history)


def days_closing_with(carry: CarryOver, day: str) -> list[str]:
    """The day, after the open days that hold the mail which is waiting for it."""
    earlier = carry.days[: carry.days.index(day)]
    last = carry.checked.dataset.history.last
    holding = carry.after.get(last.label) if last else None
    days = {day, *([holding] if holding in earlier and carry.is_linked(holding) else [])}
    for later in reversed(carry.days):
        if later in days and carry.is_linked(later):
            days.add(carry.before[later])
    return [one for one in carry.days if one in days]


def closing(checked: Checked, plans: Iterable[DayPlan], days: Collection[str]) -> Closing:
    """With the days that have to close first. Raises InputError if one has no plan that can be recorded.

    Only the last day's plan may break a rule, as only that one is shown and can be corrected.
    """
    carry, plan_of = CarryOver(checked), {plan.day: plan for plan in plans}
    needed = {one for day in days for one in days_closing_with(carry, day)}
    in_order = [day for day in carry.days if day in needed]
    history, records, not_carried = checked.dataset.history, [], []
    for day in in_order:
        if (plan := plan_of.get(day)) is None:
            raise _refusal(Message("{day} has no plan, so what flew is not known. Solve it first.", day=day))
        linked, last = carry.is_linked(day), history.last
        record = _record_of(checked, plan, history, linked=linked)
        breaches = record.breaches() if record.flown is not record.planned else ()
        if faults := impossible(breaches) if day == in_order[-1] else breaches:
            raise _broken(day, faults[0])
        before, history = history, _with_closed(history, checked, record, linked=linked)
        if history.last is last:
            later = carry.after.get(day)
            not_carried += (
                [] if later and carry.is_linked(later) else [(day, sum(record.flown.assessment.left_behind.values()))]
            )
        elif last and not linked:
            not_carried.append((last.label, before.waiting_kg))
        records.append(record)
    return Closing(checked, records, [(day, kg) for day, kg in not_carried if kg])


def with_correction(dataset: Dataset, old: DayRecord, new: DayRecord) -> Dataset:
    return _settled(dataset, corrected_history(dataset.history, old, new))


def corrected_history(history: History, old: DayRecord, new: DayRecord) -> History:
    """The difference goes to the mail now waiting. No other closed day changes."""
    more = Counter(new.flown.assessment.left_behind)
    more.subtract(old.flown.assessment.left_behind)
    closed = (_line(new, linked=one.linked) if one.key == old.key else one for one in history.closed)
    waiting = _changed_by(history.waiting or (), new.waiting_rows(more))
    return History(history.order, tuple(closed), waiting, entered(history.by_air, new))


def entered(ledger: Ledger, record: DayRecord) -> Ledger:
    """With what really flew on that day, if it has a date."""
    if not isinstance(date := record.day, dt.date):
        return ledger
    day = ProblemBuilder(record.dataset, RouteNames(record.dataset.rows(ROUTES)), record.label, date)
    return ledger.with_days({date: day.by_air(record.flown.plan)})


def reopened(dataset: Dataset, record: DayRecord) -> Dataset:
    """The last closed day as it was before it closed. What other days' corrections have changed since still holds."""
    history, dataset = dataset.history, with_days_filled(dataset)
    gone = [row.with_value(DemandRow.weight, -row.weight) for row in record.left]
    waiting = _changed_by(record.waiting_before, _netted([*(history.waiting or ()), *gone]))
    for table in (table for table in DAY_TABLES if record.dataset.rows(table)):
        dataset = dataset.with_rows(table, (*record.dataset.rows(table), *dataset.rows(table)))
    by_air = entered(history.by_air, replace(record, flown=record.planned))
    return _settled(dataset, History(history.order, history.closed[:-1], waiting, by_air))


def plan_before_closing(checked: Checked, record: DayRecord) -> DayPlan:
    """Costed with the data as it now is, like any plan that is opened. Closed again, it has its own prices back."""
    problem = checked.problem(record.label) if checked.usable else Problem(())
    result = replace(record.planned, assessment=assess(problem, record.planned.plan))
    return DayPlan(record.label, result, record.fingerprint, record.dataset)


def with_closed_mail(checked: Checked, days: Iterable[str], read: Callable[[ClosedDay], DayRecord]) -> Checked:
    """For a what-if: with the mail of those days that are closed, under today's tables. Raises InputError."""
    history = checked.dataset.history
    if not (lending := list(filter(None, map(history.find, days)))):
        return checked
    closed = tuple(one for one in history.closed if one not in lending)
    history = replace(history, closed=closed, waiting=None if history.last in lending else history.waiting)
    dataset = replace(with_days_filled(checked.dataset), history=history)
    mail = [row for one in lending for row in read(one).mail]
    checked = Checked(dataset.with_rows(DEMAND, (*mail, *dataset.rows(DEMAND)))).without_lapsed_rows()
    if not checked.usable:
        why = Message("A closed day's mail does not fit the tables as they now are. {fault}")
        raise _refusal(why.filled(fault=checked.findings[0].message))
    return checked


def _record_of(checked: Checked, plan: DayPlan, history: History, *, linked: bool) -> DayRecord:
    """With the standing tables that it was planned with, if they are known, and the day's rows as they now are."""
    label, now = plan.day, checked.day_alone(plan.day)
    daily = {table.key: now.rows(table) for table in DAY_TABLES if table.key in now.tables}
    past = replace(history, order=now.history.order or history.order, by_air=Ledger())
    for standing in filter(None, (plan.planned_with, checked.dataset)):
        contracts = contracts_for_one_day(standing, checked.dates[label])
        own = Checked(Dataset({**standing_tables(standing).tables, **contracts, **daily}, past)).without_lapsed_rows()
        if not own.usable:
            continue
        if linked and (carried := CarryOver(own).brought_into(label, _no_plan)) is not own.dataset:
            own = Checked(carried)
        if own.buildable:
            break
    else:
        raise InputError(errors_in(own.findings))
    dataset, day = replace(with_days_filled(own.dataset), history=now.history), checked.dates[label] or label
    result = replace(plan.result, assessment=assess(own.problem(label), plan.result.plan))
    record = DayRecord(day, dataset, result, plan.fingerprint, own.problem(label), result, history.waiting or ())
    is_as_planned = own.fingerprint(label) == plan.fingerprint and not result.assessment.violations
    return record if is_as_planned else record.with_weights(result.plan.loads, {})


def _no_plan(day: str) -> None:
    return None


def _line(record: DayRecord, *, linked: bool) -> ClosedDay:
    figures = figures_of(record.problem, record.flown.assessment)
    return ClosedDay(record.day, record.key, figures, linked, record.is_corrected)


def _with_closed(history: History, checked: Checked, record: DayRecord, *, linked: bool) -> History:
    places = {label: place for place, label in enumerate(checked.calendar)}
    closed = sorted((*history.closed, _line(record, linked=linked)), key=lambda one: places[one.label])
    order = [date or label for label, date in checked.calendar.items()][: places[closed[-1].label] + 1]
    waiting = record.left if closed[-1].key == record.key else history.waiting
    return History(tuple(order), tuple(closed), waiting, entered(history.by_air, record))


def _settled(dataset: Dataset, history: History) -> Dataset:
    """With this history, and with its waiting mail in the open day that takes it."""
    dataset = replace(dataset, history=history)
    if history.last is None or not (checked := Checked(dataset)).buildable:
        return dataset
    carry = CarryOver(checked)
    later = carry.after.get(history.last.label)
    return carry.brought_into(later, _no_plan) if later and carry.is_linked(later) else dataset


def _identity(row: DemandRow) -> tuple[str, str, str]:
    return fold(row.route), fold(row.mail_class or ""), fold(str(row.first_day))


def _netted(rows: Iterable[DemandRow]) -> list[DemandRow]:
    net: dict[tuple[str, str, str], DemandRow] = {}
    for row in rows:
        same = net.get(_identity(row))
        net[_identity(row)] = row if same is None else _plus(same, kilograms(row.weight))
    return list(net.values())


def _changed_by(waiting: Iterable[DemandRow], differences: Sequence[DemandRow]) -> tuple[DemandRow, ...]:
    """Mail that had in fact flown comes off its own lot. If a later day has flown that, it comes off others like it.

    A lot that falls to nothing keeps its row, by which the next day knows to drop its own.
    """
    rows = {_identity(row): row for row in _netted([*waiting, *(row for row in differences if row.weight > 0)])}
    for difference in (row for row in differences if row.weight < 0):
        own, kg = _identity(difference), -kilograms(difference.weight)
        for identity in sorted((one for one in rows if one[:2] == own[:2]), key=lambda one: one != own):
            taken = min(kg, kilograms(rows[identity].weight))
            rows[identity], kg = _plus(rows[identity], -taken), kg - taken
    return tuple(rows.values())


def _plus(row: DemandRow, kg: int) -> DemandRow:
    return row.with_value(DemandRow.weight, (kilograms(row.weight) + kg) / 1000)


def _refusal(why: Message) -> InputError:
    return InputError([Finding(Severity.ERROR, why)])


def _broken(day: str, fault: Violation) -> InputError:
    why = Message("The plan for {day} cannot be recorded as it is. {fault} Mend it, or solve that day again.")
    return _refusal(why.filled(day=day, fault=violation_message(fault)))
