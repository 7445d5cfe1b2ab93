"""The question of which date undated mail is for, and the date to suggest."""

import datetime as dt
import re
from collections.abc import Iterable
from pathlib import Path

from acsp_gui.hub.days.merging import DECISION_TABLES, day_key, same_rows
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import UNDATED
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr

_DATE_IN_NAME = re.compile(r"(?<!\d)20\d\d(?:[-.年]\d{1,2}[-.月]\d{1,2}|\d{4})(?!\d)")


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
