"""The notices that stand above every page."""

from functools import partial

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QAction

from acsp_gui.files.records import is_about_records
from acsp_gui.hub.reports.closed_days import closed_text
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.bars import Banner


class DaysNotice(Banner):
    """Says when another day's plan is broken, or what a day leaves, of mail or a contract, is not on the next."""

    day_opened = Signal(str)

    def __init__(self, context: AppContext) -> None:
        super().__init__()
        self._context, self._document = context, context.document
        for signal in (
            self._document.checked_changed,
            self._document.plans_changed,
            self._document.day_changed,
            context.solving.running_changed,
        ):
            signal.connect(self._refresh)
        QTimer.singleShot(0, self, self._refresh)  # Shown before it has a parent, it would be a window.

    def _refresh(self) -> None:
        document, carry = self._document, self._document.plans.carry
        if self._context.solving.running or not document.checked.usable:
            self.hide()
        elif days := [day for day in document.plans.broken_days if day != document.day]:
            text = tr(
                "The plans for these days break a rule, and cannot be handed out: {days}.", days=listed_days(days)
            )
            self.announce("bad", text, tr("Go to {day}", day=days[0]), partial(self.day_opened.emit, days[0]))
        elif days := [day for day in carry.days if day in document.plans.outdated_days and document.chosen(day)]:
            self.announce(
                "note", self._outdated_text(days), tr("Bring up to date"), partial(self._bring_up_to_date, days)
            )
        elif carry.last_closed and carry.passed_over_kg:
            self._offer_to_carry(carry.last_closed, carry.passed_over_kg)
        elif (plan := document.plans.plan_of(document.day)) and (kg := carry.not_carried_kg(plan)):
            self._offer_to_carry(plan.day, kg)
        else:
            self.hide()

    def _outdated_text(self, days: list[str]) -> str:
        plans = self._document.plans
        if plans.carry.with_other_mail(plans.plan_of).issuperset(days):
            return tr(
                "Out of date, as an earlier day has changed what is carried over: {days}.", days=listed_days(days)
            )
        if plans.carry.with_other_targets(plans.plan_of).issuperset(days):
            return tr(
                "Out of date, as an earlier day has changed what a contract still needs: {days}.",
                days=listed_days(days),
            )
        return tr("Out of date, as an earlier day has changed: {days}. Solve them again.", days=listed_days(days))

    def _offer_to_carry(self, day: str, kg: int) -> None:
        later = self._document.plans.carry.after[day]
        text = tr(
            "{tonnes} t left on {day} is not carried over to {later}.", tonnes=tonnes_text(kg), day=day, later=later
        )
        self.announce("note", text, tr("Carry it over"), partial(self._context.next_day.carry_into, later))

    def _bring_up_to_date(self, days: list[str]) -> None:
        carry = self._document.plans.carry
        first = [earlier for day in days for earlier in carry.needed_first(day, self._document.plans.plan_of)]
        self._context.solving.start(list(dict.fromkeys([*first, *days])))


class ClosedNotice(Banner):
    """Says that the day in view is closed, or else that records are missing."""

    def __init__(self, document: Document, correct: QAction) -> None:
        super().__init__()
        self._document, self._correct = document, correct
        for signal in (document.checked_changed, document.plans_changed, document.day_changed):
            signal.connect(self._refresh)
        QTimer.singleShot(0, self, self._refresh)

    def _refresh(self) -> None:
        document, listed = self._document, self._document.chosen()
        if listed and listed.record:
            self.announce("note", closed_text(listed.record), self._correct.text(), self._correct.trigger)
        elif missing := document.record_fault or next(filter(is_about_records, document.import_notes), None):
            self.announce("warning", str(missing))
        else:
            self.hide()
