"""The banner that names mail which has waited two days or more. Its button makes the fix, or goes to its cell."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtGui import QAction

from acsp_gui.hub.airports.transfers import with_transfers
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.long_waits import (
    LONG_WAIT_DAYS,
    LongWait,
    cell_to_fix,
    long_waits,
    long_waits_text,
    wait_text,
)
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, TransferRow
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Jobs
from acsp_gui.window.importing.transfer_proposal import TransferProposal
from acsp_gui.window.widgets.bars import Banner
from acsp_gui.window.widgets.controls import tooltip
from solver.explain.remedies import Change

_MOST_IN_A_TOOLTIP = 8


class LongWaitBanner(Banner):
    cell_wanted = Signal(object, object, object)
    """A table, the place of a row, and a column's key."""

    def __init__(self, document: Document, jobs: Jobs, solve: QAction) -> None:
        super().__init__()
        self._document, self._solve, self._work = document, solve, Activity(jobs, self)
        self._shown: tuple[Explained, Checked] | None = None

    def show_plan(self, plan: Explained | None) -> None:
        """The plan must be up to date."""
        checked, last = self._document.checked, self._shown
        if last and last[0] is plan and last[1] is checked:
            return
        self._work.drop()
        self.hide()
        self._shown = None if plan is None else (plan, checked)
        if plan is not None and any(lot.days_waited >= LONG_WAIT_DAYS for lot in plan.problem.lots):
            announce = partial(self._announce, checked, plan.problem.day)
            self._work.run(lambda job: long_waits(checked.dataset, plan.problem, plan.result), announce)

    def _announce(self, checked: Checked, day: str, waits: list[LongWait]) -> None:
        if waits:
            self.announce("warning", long_waits_text(waits), *self._fix(checked, day, waits[0]))
            self.text.setToolTip(tooltip("\n".join(map(wait_text, waits[1:_MOST_IN_A_TOOLTIP]))))

    def _fix(self, checked: Checked, day: str, wait: LongWait) -> tuple[str, Callable[[], object]]:
        change = wait.remedy.change
        if change is Change.REPLAN:
            return self._solve.text(), self._solve.trigger
        if proposal := wait.proposal:
            return tr("Add the transfer…"), lambda: TransferProposal(self.window(), [proposal], [], self._add).open()
        if change in (Change.HOLD_COST, Change.HOLD_COST_FOR_A_FREIGHTER):
            return tr("Raise its hold cost"), partial(self._raise_hold_cost, checked, day, wait)
        table, place, column = cell_to_fix(checked, day, wait)
        return tr("Go to {table}", table=table.name), partial(self.cell_wanted.emit, table, place, column.key)

    def _add(self, rows: list[TransferRow]) -> None:
        self._document.change_data(tr("Add transfers"), with_transfers(self._document.dataset, rows))

    def _raise_hold_cost(self, checked: Checked, day: str, wait: LongWait) -> None:
        if self._document.dataset is checked.dataset:
            rows, place = list(checked.dataset.rows(DEMAND)), checked.day(day).lot_rows[wait.lot.key]
            rows[place] = rows[place].with_value(DemandRow.hold_cost, wait.hold_cost)
            self._document.change_data(tr("Raise its hold cost"), checked.dataset.with_rows(DEMAND, rows))
