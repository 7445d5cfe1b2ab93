"""Starts the next day with what the last plan leaves."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.edits.next_day import date_after, last_planned_day, may_follow, with_day_to_type, with_mail_carried
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.opening import Opening, ask_mail_date
from acsp_gui.window.foundation.jobs import do_nothing
from acsp_gui.window.running.solving import Solving
from acsp_gui.window.widgets import prompts


class NextDay(QObject):
    """Its new mail, and what the last plan leaves at the hub."""

    typing_began = Signal(int)
    """The new day's first row of Demand."""

    def __init__(self, window: QWidget, document: Document, opening: Opening, solving: Solving) -> None:
        super().__init__(window)
        self._window, self._document, self._opening, self._solving = window, document, opening, solving

    def carry_into(self, day: str, *, joined: bool = False, then: Callable[[], object] = do_nothing) -> None:
        document = self._document

        def show() -> None:
            document.set_day(day)
            then()

        def carry() -> None:
            if (dataset := with_mail_carried(document.plans, day)) is not document.dataset:
                document.change_data(tr("Next day") if joined else tr("Carry mail over"), dataset, joined=joined)
            document.when_checked(show)

        document.when_checked(carry)

    def ask(self) -> None:
        document = self._document
        if not document.checked.usable:
            self._solving.refuse()
            return
        day, left = last_planned_day(document.plans)
        if left is None:
            why = tr("{day} has no plan that is up to date, so what it leaves is not known. Solve it first.", day=day)
            prompts.ask(self._window, why, [(tr("Solve"), partial(self._solving.start, [day]))])
            return
        text = (
            tr("{day} leaves {tonnes} t at the hub, which is carried over.", day=day, tonnes=tonnes_text(left))
            if left
            else tr("{day} leaves nothing at the hub.", day=day)
        )
        if later := document.plans.carry.after.get(day):
            question = tr("The mail for {day} is already here.", day=later)
            answers = [(tr("Go to {day}", day=later), partial(self.carry_into, later))]
        else:
            question = tr("Where is the next day's new mail?")
            read = partial(self._opening.choose_and_replace, partial(self._carry_on_from, day))
            answers = [(tr("In a file…"), read), (tr("Type it in…"), partial(self._ask_date, day))]
        prompts.ask(self._window, f"{text}\n{question}", answers)

    def _carry_on_from(self, last: str) -> None:
        if later := self._document.plans.carry.after.get(last):
            self.carry_into(later, joined=True)
        else:
            why = tr("The file has no mail for a day after {day}, so nothing was carried over.", day=last)
            prompts.warn(self._window, why)

    def _ask_date(self, last: str, fault: str = "") -> None:
        suggested = date_after(self._document.checked, last)
        question = tr("Which date is the next day?")
        ask_mail_date(self._window, question, suggested, partial(self._add_blank_day, last), fault)

    def _add_blank_day(self, last: str, day: Day) -> None:
        document = self._document
        if not may_follow(document.checked, last, day):
            self._ask_date(last, tr("Give a day after {day}.", day=last))
            return
        first_row = len(document.dataset.rows(DEMAND))
        document.change_data(tr("Next day"), with_day_to_type(document.plans.carry, last, day))
        self.carry_into(str(day), joined=True, then=partial(self.typing_began.emit, first_row))
