"""Starting the next day: which day it follows, what that leaves, its rows of Demand, and the date of undated mail."""

import datetime as dt
import re
from collections.abc import Iterable
from pathlib import Path

from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import DECISION_TABLES, day_key, same_rows, with_days_filled
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, Kind
from acsp_gui.hub.tables.dataset import UNDATED, Dataset
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr

_DATE_IN_NAME = re.compile(r"(?<!\d)20\d\d(?:[-.年]\d{1,2}[-.月]\d{1,2}|\d{4})(?!\d)")


def last_planned_day(plans: PlanList) -> tuple[str, int | None]:
    """With the kilograms that it leaves, which are unknown without a plan that is up to date."""
    carry = plans.carry
    day = next((day for day in reversed(carry.days) if plans.chosen(day)), carry.days[0])
    return day, None if day in plans.outdated_days else carry.left_kg(plans.plan_of(day))


def date_after(checked: Checked, last: str) -> dt.date:
    """Today, if `last` is not a date."""
    date = checked.dates[last]
    return date + dt.timedelta(1) if date and date < dt.date.max else dt.date.today()


def may_follow(checked: Checked, last: str, day: Day) -> bool:
    date = checked.dates[last]
    is_earlier = date is not None and isinstance(day, dt.date) and day < date
    return not is_earlier and fold(str(day)) not in map(fold, checked.days)


def with_day_to_type(carry: CarryOver, last: str, day: Day) -> Dataset:
    """The new day's rows come last. Pins, locks and changes that had no day stay with the day that they were for."""
    dated = with_days_filled(carry.checked.dataset, DECISION_TABLES)
    return dated.with_rows(DEMAND, carry.with_blank_day(last, day).rows(DEMAND))


def with_mail_carried(plans: PlanList, day: str) -> Dataset:
    """While the data has errors, what is left cannot be told. The day is then marked, and takes it when solved."""
    if plans.checked.usable:
        return plans.carry.brought_into(day, plans.plan_of)
    dataset = plans.checked.dataset
    rows = (DemandRow(first_day=row.day) | row if day_key(row) == fold(day) else row for row in dataset.rows(DEMAND))
    return dataset.with_rows(DEMAND, rows)


def likely_date(path: Path, taken: Iterable[dt.date | None], given_before: Day | None, today: dt.date) -> Day:
    """The date in the file's name, or the one that it was given, or else the next that has no mail."""
    if (named := _DATE_IN_NAME.search(path.stem)) and isinstance(date := parse(Kind.DAY, named[0]), dt.date):
        return date
    if isinstance(given_before, str) or (given_before and given_before >= today):
        return given_before
    return max([today, *(date + dt.timedelta(1) for date in taken if date and date < dt.date.max)])


def would_inherit(old: Dataset, day: Day, new: Dataset) -> bool:
    """Whether different mail would come under that day's locks, pins or changes, which Enter alone must not do."""
    key = fold(str(day))
    decided = any(day_key(row) == key for table in DECISION_TABLES for row in old.rows(table))
    return decided and not same_rows((row for row in old.rows(DEMAND) if day_key(row) == key), new.rows(DEMAND))


def date_question(name: str, dataset: Dataset) -> str:
    question = tr("The mail in “{name}” has no date. Which date is it for?", name=name)
    tables = [str(table.name) for table in DECISION_TABLES if fold(UNDATED) in map(day_key, dataset.rows(table))]
    if not tables:
        return question
    return question + "\n" + tr("The undated rows of {tables} will hold for that date too.", tables=", ".join(tables))
