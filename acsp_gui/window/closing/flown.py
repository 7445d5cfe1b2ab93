"""Shows what will be recorded as flown, and takes the real weights."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QCheckBox, QTableWidgetItem, QTabWidget, QWidget

from acsp_gui.hub.days.record import DayRecord, impossible
from acsp_gui.hub.reports.change_notices import carrier_text
from acsp_gui.hub.reports.closed_days import record_text
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Kind, PlanRow
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.wording.names import lot_name
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from acsp_gui.window.foundation.jobs import Jobs
from acsp_gui.window.widgets.bars import Banner
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.entry_table import EntryTable
from acsp_gui.window.widgets.form import Form, OkDialog
from acsp_gui.window.widgets.layouts import column, holding, row
from solver import Load

_MOST_BREACHES = 3


class FlownDialog(OkDialog):
    """`record` is the one that it was given, until a weight differs."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        folder: Path,
        title: str,
        caption: str,
        record: DayRecord,
        notes: Sequence[str],
    ) -> None:
        super().__init__(parent, title)
        self.resize(760, 600)
        self._jobs, self._folder = jobs, folder
        self.record = self._given = record
        self._outcome: Callable[[DayRecord], str] = lambda record: ""
        self._planned = {replace(load, kg=0): load.kg for load in record.planned.plan.loads}
        self._flown = dict.fromkeys(self._planned, 0) | {replace(one, kg=0): one.kg for one in record.flown.plan.loads}
        """The kilograms of each load, which is known by itself at no weight."""
        self._weighed = dict(record.weighed)
        self._loads: list[Load] = []
        left = record.flown.assessment.left_behind
        self._lots = sorted(record.problem.lot_keyed, key=lambda key: key not in left)

        place = tr("Destination"), str(PlanRow.mail_class.name)
        titles = str(PlanRow.carrier.name), *place, tr("Planned (kg)"), tr("Flown (kg)")
        self.loads, self.lots = EntryTable(titles, numbers=(3, 4)), EntryTable((*place, tr("Stays (kg)")), numbers=(2,))
        self.add_button = button(tr("Add a load…"), self._ask_for_load)
        hint = tr("Type over a weight that was different. What did not fly stays at the hub.")
        lots_hint = tr("If there was less or more mail than was listed, type what is really at the hub.")
        self.tabs = QTabWidget()
        self._tools = row(label(hint, quiet=True, wrap=True), self.add_button, grow=0)
        self.tabs.addTab(holding(column(self._tools, self.loads, margin=6)), tr("What flew"))
        self.tabs.addTab(holding(column(label(lots_hint, quiet=True), self.lots, margin=6)), tr("What stays"))
        self.summary, self.notes = label(bold=True, wrap=True), label("\n".join(notes), wrap=True)
        self.warning, self.despite, self.also = Banner(), QCheckBox(tr("It really flew like this")), QCheckBox()
        self.also.hide()
        self.ok.setText(caption)
        parts = self.summary, self.notes, self.tabs, self.warning, self.despite, self.also, self.buttons
        self.setLayout(column(*parts, margin=14, grow=2))

        self.lots.fill([(route, mail_class or "", "") for route, mail_class in self._lots])
        self._list_loads()
        self.loads.itemChanged.connect(self._take_flown)
        self.lots.itemChanged.connect(self._take_staying)
        self.despite.toggled.connect(self._judge)
        self.ok.setFocus()

    def follow(self, outcome: Callable[[DayRecord], str]) -> None:
        """What it gives is shown with the totals."""
        self._outcome = outcome
        self._judge()

    def offer(self, text: str) -> None:
        self.also.setText(text.replace("&", "&&"))
        self.also.show()

    def accept(self) -> None:
        for table in (self.loads, self.lots):
            table.end_typing()
        if self.ok.isEnabled():
            super().accept()

    def _list_loads(self) -> None:
        problem = self._given.problem

        def in_order_of_cut_off(load: Load) -> tuple[float, str]:
            return problem.closes(problem.carrier_named[load.carrier]), load.carrier

        self._loads = sorted(self._flown, key=in_order_of_cut_off)
        weights = [
            (f"{self._planned[one]:,}" if one in self._planned else "", f"{self._flown[one]:,}") for one in self._loads
        ]
        self.loads.fill(
            [(one.carrier, one.route, one.mail_class or "", *kg) for one, kg in zip(self._loads, weights, strict=True)]
        )
        self._record_weights()

    def _take_flown(self, item: QTableWidgetItem) -> None:
        if isinstance(kg := _kilograms(item.text()), int):
            self._flown[self._loads[item.row()]] = kg
            self.loads.set_entry(item.row(), f"{kg:,}")
        self._record_weights()

    def _take_staying(self, item: QTableWidgetItem) -> None:
        if isinstance(kg := _kilograms(item.text()), int):
            key = self._lots[item.row()]
            self._weighed[key] = kg + sum(flown for load, flown in self._flown.items() if load.lot_key == key)
        self._record_weights()

    def _record_weights(self) -> None:
        new = self._given.with_weights((replace(load, kg=kg) for load, kg in self._flown.items()), self._weighed)
        is_same = set(new.flown.plan.loads) == set(self._given.flown.plan.loads) and new.weighed == self._given.weighed
        self.record = self._given if is_same else new
        for line, (key, text) in enumerate(zip(self._lots, self.lots.entries(), strict=True)):
            if isinstance(_kilograms(text), int):
                self.lots.set_entry(line, f"{self.record.flown.assessment.left_behind.get(key, 0):,}")
        self.despite.setChecked(False)
        self._judge()

    def _judge(self) -> None:
        self.summary.setText(f"{record_text(self.record)} {self._outcome(self.record)}".strip())
        names = [f"{load.carrier}, {lot_name(*load.lot_key)}" for load in self._loads]
        names += [lot_name(*key) for key in self._lots]
        typed = zip(names, map(_kilograms, (*self.loads.entries(), *self.lots.entries())), strict=True)
        faults = [f"{name}: {fault.why}" for name, fault in typed if isinstance(fault, Unreadable)]
        breaches = self.record.breaches()
        faults += [str(violation_message(breach)) for breach in impossible(breaches)]
        if doubts := faults or [str(violation_message(breach)) for breach in breaches]:
            self.warning.announce("bad" if faults else "warning", " ".join(doubts[:_MOST_BREACHES]))
        else:
            self.warning.hide()
        self.despite.setVisible(bool(doubts) and not faults)
        self.ok.setEnabled(not faults and (not doubts or self.despite.isChecked()))

    def _ask_for_load(self) -> None:
        record = self.record
        form = Form(self, tr("Add a load"), tr("For mail that went on another carrier than was planned."))
        selected = self._loads[self.loads.currentRow()].lot_key if self._loads else None
        lot = form.picker(tr("Mail"), {key: lot_name(*key) for key in record.problem.lot_keyed}, selected)
        carrier = form.picker(str(PlanRow.carrier.name), {})
        weight = form.edit(tr("Flown (kg)"), Kind.KILOGRAMS)

        def offer_carriers() -> None:
            named = record.problem.carrier_named
            carrier.offer({load: carrier_text(named[load.carrier]) for load in record.ways_for(lot.value)})

        def add() -> None:
            self._flown[carrier.value] = self._flown.get(carrier.value, 0) + round(weight.value)
            self._list_loads()
            self.loads.go_to(self._loads.index(carrier.value))

        lot.currentIndexChanged.connect(offer_carriers)
        offer_carriers()
        form.ask(add)


def _kilograms(text: str) -> int | Unreadable:
    """A blank is none."""
    value = parse(Kind.KILOGRAMS, text)
    return value if isinstance(value, Unreadable) else round(value) if isinstance(value, float) else 0
