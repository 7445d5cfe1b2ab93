"""Asks which date undated mail is for, and asks before a file replaces or drops a day of the open data."""

import datetime as dt
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.merging import DECISION_TABLES, Merge, day_key, same_rows
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.day_labels import UNDATED
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.days import lacks_year, looks_like_day
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form

_DATE_IN_NAME = re.compile(r"(?<!\d)20\d\d(?:[-.年]\d{1,2}[-.月]\d{1,2}|\d{4})(?!\d)")
_MOST_NAMED = 8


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


def ask_mail_date(
    parent: QWidget, question: str, suggested: Day, take: Callable[[Day], object], fault: str = ""
) -> None:
    form = Form(parent, tr("Date of the mail"), f"{question}\n{fault}".strip())
    edit = form.edit(tr("Date"), Kind.DAY, lambda: str(suggested))

    def accept() -> None:
        day = edit.value
        if isinstance(day, dt.date) or (isinstance(day, str) and looks_like_day(day) and not lacks_year(day)):
            take(day)
        else:
            why = tr("“{text}” is not a whole date. Write it as {date}.", text=edit.text(), date=dt.date.today())
            ask_mail_date(parent, question, suggested, take, why)

    form.ask(accept)
    edit.setFocus()


def settle_days(
    parent: QWidget, name: str, merge: Merge, take: Callable[[Sequence[str], Sequence[str]], object], *, may_drop: bool
) -> None:
    """`take` is given the days to keep as they are, and the days to drop."""

    def ask_about_missing(keep: Sequence[str]) -> None:
        if not (may_drop and merge.missing):
            take(keep, ())
            return
        question = tr(
            "“{name}” no longer has mail for {days}. Keep that mail and its plans here, or drop them?",
            name=name,
            days=listed(merge.missing),
        )
        answers = [(tr("Keep"), lambda: take(keep, ())), (tr("Drop"), lambda: take(keep, merge.missing))]
        prompts.ask(parent, question, answers)

    if not merge.replaced:
        ask_about_missing(())
        return
    question = tr(
        "“{name}” differs from what is here for {days}. Replace it? Locks, pins and day changes stay in force, unless "
        "the file has its own sheets for them.",
        name=name,
        days=listed(merge.replaced),
    )
    answers = [
        (tr("Replace"), lambda: ask_about_missing(())),
        (tr("Keep what is here"), lambda: ask_about_missing(merge.replaced)),
    ]
    prompts.ask(parent, question, answers, warning=True)


def listed(days: Sequence[str]) -> str:
    named = ", ".join(days[:_MOST_NAMED])
    return named if len(days) <= _MOST_NAMED else tr("{days}… ({count} days)", days=named, count=len(days))
