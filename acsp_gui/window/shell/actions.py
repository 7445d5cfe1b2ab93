"""Every command of the window, with its shortcut, and when it can be used."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QApplication, QLineEdit, QMenu, QToolBar, QWidget

from acsp_gui.hub.days.day_loop import USUAL_METHOD
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.tables.columns import FREIGHTERS, SCHEDULE
from acsp_gui.language import tr
from acsp_gui.locations import Sample
from acsp_gui.window.context import AppContext
from acsp_gui.window.dialogs import carriers, loads, mail
from acsp_gui.window.dialogs.day_in_view import DayInView
from acsp_gui.window.foundation.theme import icon
from acsp_gui.window.shell.help_window import HelpWindow
from acsp_gui.window.widgets.bars import ActionGroup

_Key = QKeySequence.StandardKey


def add_groups(holder: QMenu | QToolBar, *groups: Sequence[QAction]) -> None:
    """With a line after each."""
    for group in groups:
        holder.addActions(group)
        holder.addSeparator()


class Actions(QObject):
    change_requested = Signal(object)
    """A dialog of the Plan page, to be called with the day in view."""

    def __init__(self, window: QWidget, context: AppContext, parent: QObject) -> None:
        super().__init__(parent)
        self._context = context
        opening, saving, printing, solving = context.opening, context.saving, context.printing, context.solving
        document, stack = context.document, context.document.undo_stack
        self.new_hub = self._make(tr("New hub…"), opening.new_hub, _Key.New)
        self.open = self._make(tr("Open…"), opening.choose_and_open, _Key.Open, "open")
        self.open_with_preview = self._make(
            tr("Open with the import preview…"), partial(opening.choose_and_open, preview=True), "Ctrl+Shift+O"
        )
        self.sample = self._make(tr("Try the sample"), partial(opening.open_sample, Sample.REAL_HUB))
        self.paper_sample = self._make(tr("Try the paper's model"), partial(opening.open_sample, Sample.PAPER))
        self.replace = self._make(tr("Replace a table from a file…"), opening.choose_and_replace, "Ctrl+I")
        self.save = self._make(tr("Save"), saving.save, _Key.Save, "save")
        self.save_as = self._make(tr("Save as…"), saving.save_as, "Ctrl+Shift+S")
        self.template = self._make(tr("Save a blank template…"), saving.save_template)
        self.export = self._make(tr("Export…"), self._if_fit(saving.export), "Ctrl+E", "export")
        self.print = self._make(tr("Print…"), self._if_fit(printing.print_dispatch), _Key.Print, "print")
        self.pdf = self._make(tr("Save the dispatch sheet as PDF…"), self._if_fit(printing.save_pdf))
        self.booking_lists = self._make(tr("Booking lists…"), self._if_fit(printing.save_booking_lists), "Ctrl+B")
        self.gateway_lists = self._make(tr("Gateway lists…"), self._if_fit(printing.save_gateway_lists))
        self.references = self._make(tr("References…"), printing.edit_references, "Ctrl+Shift+B")
        self.timetable = QMenu(tr("Freighter timetable"), window)
        self.destroyed.connect(self.timetable.deleteLater)
        for text, hand_out in (
            (tr("Print…"), printing.print_timetable),
            (tr("Save as PDF…"), printing.save_timetable_pdf),
            (tr("Export…"), printing.export_timetable),
        ):
            filed = partial(printing.with_filed_timetable, hand_out)
            self.timetable.addAction(self._make(text, partial(document.when_checked, filed)))
        self.quit = self._make(tr("Exit"), window.close, "Ctrl+Q")
        self.undo = self._make(tr("Undo"), stack.undo, _Key.Undo, "undo")
        self.redo = self._make(tr("Redo"), stack.redo, None, "redo")
        self.redo.setShortcuts([QKeySequence("Ctrl+Y"), QKeySequence("Ctrl+Shift+Z")])
        self.transfers = self._make(tr("Propose transfers…"), opening.propose_transfers)
        self.solve = self._make(tr("Solve"), self._solve_or_stop, "F5", "solve")
        self.by_method = {
            method: self._make(text, partial(solving.start_with, method))
            for method, text in (
                (USUAL_METHOD, tr("Find the proven best plan")),
                ("icsa", tr("The paper's improved crow search")),
                ("sca-csa", tr("The paper's crow search with the sine-cosine step")),
                ("csa", tr("The paper's plain crow search")),
                ("icsa-plus", tr("Crow search with exact loads and local search")),
                ("exact", tr("The proof alone, with no crows")),
            )
        }
        self.paper_methods = self._make(
            tr("The paper's three methods, beside the proven best"), solving.start_comparison
        )
        usual, improved, *others = self.by_method.values()
        self.methods = QMenu(tr("Solve with"), window)
        self.destroyed.connect(self.methods.deleteLater)
        add_groups(self.methods, [usual], [improved, self.paper_methods], others)
        self.solve_all = self._make(tr("Solve all days"), solving.start_all, "Shift+F5", "days")
        self.next_day = self._make(tr("Next day…"), partial(document.when_checked, context.next_day.ask), "Ctrl+D")
        self.correct = self._make(tr("Correct this day…"), partial(document.when_checked, context.next_day.correct))
        self.reopen = self._make(
            tr("Open the last closed day again…"), partial(document.when_checked, context.next_day.reopen)
        )
        self.solve_carrying = self._make(
            tr("Solve all days with carry-over"), partial(solving.start_all, carry_over=True), "Ctrl+Shift+F5"
        )
        self.help = self._make(tr("Operator's guide"), lambda: HelpWindow(window).show(), "F1")

        self.cancel = self._change(tr("Cancel or ground…"), carriers.cancel_dialog, "Ctrl+K")
        self.restore = self._change(tr("Restore…"), carriers.restore_dialog)
        self.capacity = self._change(tr("Capacity…"), carriers.capacity_dialog)
        self.weight = self._change(tr("Mail weight…"), mail.weight_dialog)
        self.pin = self._change(tr("Pin a freighter…"), carriers.pin_dialog)
        self.lock = self._change(tr("Lock what has left…"), carriers.lock_dialog, "Ctrl+L")
        self.unlock = self._change(tr("Unlock"), carriers.unlock)
        self.edit_load = self._change(tr("Edit a load…"), loads.edit_load_dialog)
        self.move_freighter = self._change(tr("Move a freighter…"), carriers.move_freighter_dialog)
        self.delay = self._change(tr("Delay…"), carriers.delay_dialog, "Ctrl+T")
        self.extra_flight = self._change(tr("Extra flight…"), carriers.extra_flight_dialog)
        self.more_mail = self._change(tr("More mail…"), mail.more_mail_dialog)
        self.offload = self._change(tr("Offload…"), loads.offload_dialog)
        self.send_late = self._change(tr("Send late…"), mail.send_late_dialog)
        self.move_load = self._change(tr("Move a load…"), loads.move_load_dialog, "Ctrl+M")
        self.drop_small = self._change(tr("Remove small bookings"), loads.small_bookings_dialog)
        self.replan_limits = self._change(tr("Least saving and booking…"), loads.least_amounts_dialog)
        to_flights = [self.delay, self.cancel, self.restore, self.capacity, self.extra_flight]
        by_hand = [self.move_load, self.edit_load, self.move_freighter]
        self._to_data = [*to_flights, self.more_mail, self.weight, self.pin, self.replan_limits]
        self._to_plan = [*by_hand, self.offload, self.send_late, self.drop_small]
        self.changes = [
            ActionGroup(tr("A flight changes"), to_flights),
            ActionGroup(tr("The mail changes"), [self.more_mail, self.weight, self.offload, self.send_late]),
            ActionGroup(tr("Adjust the plan"), [*by_hand, self.pin, self.drop_small, self.replan_limits]),
            ActionGroup(None, [self.lock, self.unlock]),
        ]
        papers = [self.print, self.pdf, self.booking_lists, self.gateway_lists, self.references]
        self.hand_out = ActionGroup(tr("Hand out"), papers)

        changes = document.checked_changed, document.plans_changed, document.day_changed, stack.indexChanged
        for signal in (*changes, solving.running_changed):
            signal.connect(self._refresh)
        self._refresh()

    def _make(
        self, text: str, run: Callable[[], object], keys: _Key | str | None = None, picture: str | None = None
    ) -> QAction:
        action = QAction(text, self)
        if keys is not None:
            action.setShortcut(QKeySequence(keys))
            shortcut = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            action.setToolTip(f"{text.rstrip('…')} ({shortcut})")
        if picture is not None:
            action.setIcon(icon(picture))
        action.setIconText(text.rstrip("…") if picture else text)

        def triggered() -> None:
            # A cell that is still being typed in must count, as it would in Excel.
            if isinstance(editor := QApplication.focusWidget(), QLineEdit):
                editor.clearFocus()
            run()

        action.triggered.connect(triggered)
        return action

    def _if_fit(self, hand_out: Callable[[ListedPlan], None]) -> Callable[[], None]:
        return partial(self._context.saving.with_fit_plan, hand_out)

    def _change(self, text: str, change: Callable[[DayInView], None], keys: str | None = None) -> QAction:
        return self._make(text, lambda: self.change_requested.emit(change), keys)

    def _solve_or_stop(self) -> None:
        solving = self._context.solving
        if solving.running:
            solving.stop()
        else:
            solving.start([self._context.document.day])

    def _refresh(self) -> None:
        document, running = self._context.document, self._context.solving.running
        stack, checked, listed = document.undo_stack, document.checked, document.chosen()
        on_open_day, idle = document.is_open and document.day in checked.dates, document.is_open and not running
        for action in (self.replace, self.transfers, self.save, self.save_as):
            action.setEnabled(document.is_open)
        self.solve.setEnabled(on_open_day or running)
        self.next_day.setEnabled(idle)
        for action in (self.solve_all, self.solve_carrying):
            action.setEnabled(idle and bool(checked.days))
        for action in self.methods.actions():
            action.setEnabled(idle and on_open_day)
        for action, possible in ((self.correct, bool(listed and listed.record)), (self.reopen, True)):
            action.setVisible(bool(checked.dataset.history.closed))
            action.setEnabled(idle and possible)
        for action in (self.export, self.print, self.pdf, self.booking_lists, self.references):
            action.setEnabled(listed is not None)
        for action in (self.pin, self.move_freighter):
            action.setVisible(not checked.dataset.does_without(FREIGHTERS))
        self.booking_lists.setVisible(listed is None or listed.explained.features.flights)
        self.timetable.menuAction().setVisible(bool(checked.dataset.rows(SCHEDULE)))
        self.gateway_lists.setVisible(bool(listed and any(load.via and load.kg for load in listed.result.plan.loads)))
        start = tr("Re-plan") if listed and not document.plans.is_current(listed) else tr("Solve")
        text = tr("Stop") if running else start
        if text != self.solve.text():
            self.solve.setText(text)
            self.solve.setIconText(text)
            self.solve.setToolTip(f"{text} (F5)")
            self.solve.setIcon(icon("stop" if running else "solve"))
        for action, name, step, possible in (
            (self.undo, tr("Undo"), stack.undoText(), stack.canUndo()),
            (self.redo, tr("Redo"), stack.redoText(), stack.canRedo()),
        ):
            action.setEnabled(possible)
            action.setText(f"{name}: {step.replace('&', '&&')}" if possible else name)
        changeable = checked.buildable and on_open_day and not running
        for action in self._to_data:
            action.setEnabled(changeable)
        planned = changeable and listed is not None
        self.lock.setEnabled(planned)
        self.unlock.setEnabled(planned and checked.problem(document.day).locked_at is not None)
        for action in self._to_plan:
            action.setEnabled(planned and checked.usable)
