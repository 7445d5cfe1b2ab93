"""Asks which date undated mail is for, and asks before a file replaces or drops a day of the open data."""

import datetime as dt
from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.merging import Merge
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.days import lacks_year, looks_like_day
from acsp_gui.language import tr
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form

_MOST_NAMED = 8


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
