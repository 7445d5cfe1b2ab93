"""Closes a day and starts the next with what it leaves. A closed day can be corrected, or opened again."""

import datetime as dt
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.closing import Closing, closing, corrected_history, plan_before_closing, reopened
from acsp_gui.hub.edits.next_day import date_after, day_to_close, may_follow, with_day_to_type, with_mail_carried
from acsp_gui.hub.reports.closed_days import closing_notes, not_carried_lines, waiting_change_text
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.history import ClosedDay
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.document.document import Document, UndoStep
from acsp_gui.window.document.opening import Opening, ask_mail_date
from acsp_gui.window.document.saving import Saving
from acsp_gui.window.foundation.jobs import Job, do_nothing
from acsp_gui.window.running.solving import Solving
from acsp_gui.window.widgets import prompts


class NextDay(QObject):
    typing_began = Signal(int)
    """The new day's first row of Demand."""

    def __init__(self, window: QWidget, document: Document, opening: Opening, saving: Saving, solving: Solving) -> None:
        super().__init__(window)
        self._window, self._document, self._jobs = window, document, document.jobs
        self._opening, self._saving, self._solving = opening, saving, solving

    def ask(self) -> None:
        document = self._document
        if not document.checked.usable:
            self._solving.refuse()
        elif (day := day_to_close(document.plans, document.day)) is None:
            self._start_next()
        elif document.chosen(day) is None:
            why = tr("{day} has no plan, so what flew is not known. Solve it first.", day=day)
            prompts.ask(self._window, why, [(tr("Solve"), partial(self._solving.start, [day]))])
        else:
            self._prepare([day], self._show_closing)

    def carry_into(self, day: str, *, joined: str = "", then: Callable[[], object] = do_nothing) -> None:
        """It is undone together with the step before, if that is named in `joined`."""
        document = self._document

        def show() -> None:
            document.set_day(day)
            then()

        def carry() -> None:
            if (dataset := with_mail_carried(document.plans, day)) is not document.dataset:
                document.change_data(joined or tr("Carry mail over"), dataset, joined=bool(joined))
            document.when_checked(show)

        document.when_checked(carry)

    def correct(self) -> None:
        """The closed day in view."""
        document, listed = self._document, self._document.chosen()
        if listed is None or (old := listed.record) is None:
            return
        history, title = document.dataset.history, tr("Correct {day}", day=old.label)
        notes = [tr("The difference goes to the mail now waiting. No other closed day changes.")]
        dialog = self._dialog(title, tr("Correct the record"), old, notes)
        dialog.follow(
            lambda new: waiting_change_text(history.waiting_kg, corrected_history(history, old, new).waiting_kg)
        )
        dialog.accepted.connect(lambda: document.correct(title, old, dialog.record))
        dialog.open()

    def reopen(self) -> None:
        if (last := self._document.dataset.history.last) is None:
            return
        question = tr(
            "Open {day} again? It can then be planned anew, and is no longer counted as flown.", day=last.label
        )
        if last.corrected:
            question += "\n" + tr("Its corrections are dropped, and its plan comes back as it was made.")
        prompts.ask(self._window, question, [(tr("Open it again"), partial(self._reopen, last))], risky=True)

    def _dialog(self, title: str, caption: str, record: DayRecord, notes: Sequence[str]) -> FlownDialog:
        return FlownDialog(self._window, self._jobs, self._saving.folder, title, caption, record, notes)

    def _prepare(self, days: Sequence[str], then: Callable[[Closing], object]) -> None:
        checked, plans = self._document.checked, self._document.plans.chosen_plans()
        numbers = {plan.day: listed.number for plan in plans if (listed := self._document.chosen(plan.day))}
        self._jobs.start(lambda job: closing(checked, plans, days).numbered(numbers), then, status=tr("Closing…"))

    def _show_closing(self, closed: Closing) -> None:
        plans, last = self._document.plans, closed.records[-1]
        days = [record.label for record in closed.records]
        earlier = plans.carry.days[: plans.carry.days.index(last.label)]
        others = [day for day in earlier if day not in days and plans.chosen(day)]
        dialog = self._dialog(
            tr("Close {day}", day=last.label), tr("Close the day"), last, closing_notes(closed, plans, dt.date.today())
        )
        if others:
            dialog.offer(tr("Also close these earlier days, as they were planned: {days}", days=listed_days(others)))

        def with_others(wider: Closing, record: DayRecord) -> None:
            close = partial(self._close, wider.with_last(record))
            if wider.not_carried == closed.not_carried:
                close()
            else:
                prompts.ask(self._window, "\n".join(not_carried_lines(wider)), [(tr("Close them anyway"), close)])

        def accept() -> None:
            if dialog.also.isChecked():
                self._prepare([*others, *days], partial(with_others, record=dialog.record))
            else:
                self._close(closed.with_last(dialog.record))

        dialog.accepted.connect(accept)
        dialog.open()

    def _close(self, closed: Closing) -> None:
        document, day = self._document, closed.records[-1].label
        name = tr("Close {day}", day=day)

        def go_on() -> None:
            if day == document.plans.carry.last_closed:
                self._start_next(joined=name)

        document.records.add(closed.records)
        document.edit(
            name, closed.checked.dataset, lambda job: UndoStep(closed.dataset()), lambda _: document.when_checked(go_on)
        )

    def _start_next(self, joined: str = "") -> None:
        history = self._document.dataset.history
        if (last := history.last) is None:
            return
        fields = {"day": last.label, "tonnes": tonnes_text(history.waiting_kg)}
        text = (
            tr("{day} is closed. {tonnes} t is waiting at the hub, and is carried over.", **fields)
            if history.waiting_kg
            else tr("{day} is closed. Nothing is waiting at the hub.", **fields)
        )
        if later := self._document.plans.carry.after.get(last.label):
            self.carry_into(later, joined=joined, then=partial(self._jobs.announced.emit, text))
            return
        read = partial(self._opening.choose_and_replace, partial(self._mind_the_file, last.label))
        answers = [(tr("In a file…"), read), (tr("Type it in…"), partial(self._ask_date, last))]
        prompts.ask(self._window, text + "\n" + tr("Where is the next day's new mail?"), answers, cancel=tr("Later"))

    def _mind_the_file(self, last: str) -> None:
        if later := self._document.plans.carry.after.get(last):
            self._document.set_day(later)
        else:
            why = tr("The file has no mail for a day after {day}, so nothing was carried over.", day=last)
            prompts.warn(self._window, why)

    def _ask_date(self, last: ClosedDay, fault: str = "") -> None:
        suggested = date_after(self._document.checked, last.label)
        question = tr("Which date is the next day?")
        ask_mail_date(self._window, question, suggested, partial(self._add_blank_day, last), fault)

    def _add_blank_day(self, last: ClosedDay, day: Day) -> None:
        document, base = self._document, self._document.dataset
        if not may_follow(document.checked, last.label, day):
            self._ask_date(last, tr("Give a day after {day}.", day=last.label))
            return

        def work(job: Job) -> UndoStep:
            like = base.history.waiting or ()
            with suppress(InputError):  # Without its record, the day before shows only the lots that it left.
                like = tuple(document.records.read(last).mail)
            return UndoStep(with_day_to_type(base, like, day))

        begin = partial(self.typing_began.emit, len(base.rows(DEMAND)))
        document.edit(
            tr("Next day"), base, work, lambda _: self.carry_into(str(day), joined=tr("Next day"), then=begin)
        )

    def _reopen(self, last: ClosedDay) -> None:
        document, base = self._document, self._document.dataset

        def work(job: Job) -> UndoStep:
            record = document.records.read(last)
            checked = Checked(reopened(base, record))
            listed = ListedPlan.restored(checked, plan_before_closing(checked, record), job.in_solver)
            return UndoStep(checked.dataset, listed)

        show = partial(document.set_day, last.label)
        document.edit(tr("Open {day} again", day=last.label), base, work, lambda _: document.when_checked(show))
