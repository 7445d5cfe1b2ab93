"""Starting the next day: which day closes first, its rows of Demand, and the date of undated mail."""

import datetime as dt
import re
from collections.abc import Iterable
from pathlib import Path

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import DECISION_TABLES, day_key, same_rows, with_days_filled
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, DemandRow, Kind
from acsp_gui.hub.tables.dataset import UNDATED, Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr

_DATE_IN_NAME = re.compile(r"(?<!\d)20\d\d(?:[-.年]\d{1,2}[-.月]\d{1,2}|\d{4})(?!\d)")


def day_to_close(plans: PlanList, in_view: str) -> str | None:
    """The day in view, or if that has no plan, the last before it that has. None if the last day is closed already.

    From a closed day, it is the first that is open after them all.
    """
    carry = plans.carry
    after_closed = carry.calendar[carry.calendar.index(carry.last_closed) + 1 :] if carry.last_closed else carry.days
    if in_view not in after_closed:
        return next(iter(after_closed), None) if plans.closed_day(in_view) else in_view
    up_to_it = after_closed[: after_closed.index(in_view) + 1]
    return next((day for day in reversed(up_to_it) if plans.chosen(day)), in_view)


def date_after(checked: Checked, last: str) -> dt.date:
    """Today, if `last` is not a date."""
    date = checked.calendar[last]
    return date + dt.timedelta(1) if date and date < dt.date.max else dt.date.today()


def may_follow(checked: Checked, last: str, day: Day) -> bool:
    date = checked.calendar[last]
    is_earlier = date is not None and isinstance(day, dt.date) and day < date
    return not is_earlier and fold(str(day)) not in map(fold, checked.calendar)


def with_day_to_type(dataset: Dataset, like: Iterable[DemandRow], day: Day) -> Dataset:
    """The new day's rows come last: the routes and classes of those that it is `like`, each weighing nothing."""
    routes = RouteNames(dataset.rows(ROUTES))
    lots = {
        (route, fold(row.mail_class or "")): DemandRow(day=day, route=row.route, mail_class=row.mail_class, weight=0.0)
        for row in like
        if (route := routes.resolve(row.route))
    }
    dataset = with_days_filled(dataset)
    return dataset.with_rows(DEMAND, (*dataset.rows(DEMAND), *(lots.values() or [DemandRow(day=day)])))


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
