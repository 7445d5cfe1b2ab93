"""The notices that stand above every page."""

from functools import partial

from PySide6.QtCore import QTimer

from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.document.opening import listed
from acsp_gui.window.widgets.bars import Banner


class CarryNotice(Banner):
    """Says when mail that a day leaves is not where it should be on the next, and puts that right."""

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
        elif days := [day for day in carry.days if day in document.plans.outdated_days and document.chosen(day)]:
            text = tr("Out of date, as an earlier day has changed what is carried over: {days}.", days=listed(days))
            self.announce("note", text, tr("Bring up to date"), partial(self._bring_up_to_date, days))
        elif (plan := document.plans.plan_of(document.day)) and (kg := carry.not_carried_kg(plan)):
            later = carry.after[plan.day]
            text = tr(
                "{tonnes} t left on {day} is not carried over to {later}.",
                tonnes=tonnes_text(kg),
                day=plan.day,
                later=later,
            )
            self.announce("note", text, tr("Carry it over"), partial(self._context.next_day.carry_into, later))
        else:
            self.hide()

    def _bring_up_to_date(self, days: list[str]) -> None:
        carry = self._document.plans.carry
        first = [earlier for day in days for earlier in carry.needed_first(day, self._document.plans.plan_of)]
        self._context.solving.start(list(dict.fromkeys([*first, *days])))
