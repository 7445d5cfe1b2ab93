"""The dialog in which a scenario is named and its changes are listed."""

from collections.abc import Collection

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QDoubleSpinBox, QLineEdit, QWidget

from acsp_gui.hub.reports.scenarios import scenario_text
from acsp_gui.hub.tables.columns import TRIPS
from acsp_gui.hub.tables.columns.scenarios import MOST_AIRCRAFT, MOST_TIMES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.what_if.scenario import Change, Lever, Scenario, fault_of
from acsp_gui.language import tr
from acsp_gui.window.pages.what_if.change_picker import TRIP_LEVERS, ChangePicker
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling

_Button = QDialogButtonBox.StandardButton
_FIRST_CHANGE = Change(Lever.MAIL, 1.2)


class _SignedBox(QDoubleSpinBox):
    def textFromValue(self, value: float) -> str:
        return f"{value:+.10g}".replace(".", self.locale().decimalPoint())


class ChangeLine(QWidget):
    changed = Signal()

    def __init__(self, dataset: Dataset, change: Change) -> None:
        super().__init__()
        levers = [lever for lever in Lever if lever not in TRIP_LEVERS or dataset.rows(TRIPS)]
        self.picker = picker = ChangePicker(self, dataset, levers, change)
        self.amount = configured(
            _SignedBox(), accessibleName=tr("By how much"), alignment=Qt.AlignmentFlag.AlignRight, minimumWidth=110
        )
        room = self.amount.sizePolicy()
        room.setRetainSizeWhenHidden(True)
        self.amount.setSizePolicy(room)
        self.amount.setMaximumWidth(110)
        self.remove = button(tr("Remove"), lambda: None)
        self.setLayout(row(picker.lever, picker.target, picker.mail_class, self.amount, self.remove))
        self._fit_amount()
        self.amount.setValue(change.amount if change.lever is Lever.AIRCRAFT else 100 * (change.amount - 1))
        picker.lever_changed.connect(self._fit_amount)
        picker.changed.connect(self.changed)
        self.amount.valueChanged.connect(self.changed)

    @property
    def change(self) -> Change:
        lever, typed = self.picker.lever.value, self.amount.value()
        if lever in TRIP_LEVERS:
            return self.picker.change(1)
        return self.picker.change(typed if lever is Lever.AIRCRAFT else round(1 + typed / 100, 10))

    def _fit_amount(self) -> None:
        counted = self.picker.lever.value is Lever.AIRCRAFT
        self.amount.setHidden(self.picker.lever.value in TRIP_LEVERS)
        self.amount.setDecimals(0 if counted else 6)
        self.amount.setRange(*((-MOST_AIRCRAFT, MOST_AIRCRAFT) if counted else (-100, 100 * (MOST_TIMES - 1))))
        self.amount.setSingleStep(1 if counted else 5)
        self.amount.setSuffix("" if counted else "%")
        self.amount.setValue(1 if counted else 10)


class ScenarioEditor(QDialog):
    def __init__(self, parent: QWidget, dataset: Dataset, scenario: Scenario | None, taken: Collection[str]) -> None:
        super().__init__(parent)
        self._dataset, self._taken = dataset, {fold(name) for name in taken}
        self.setWindowTitle(tr("Edit the scenario") if scenario else tr("New scenario"))
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.resize(820, 330)
        # A name that only spells out the changes must follow them.
        own_name = scenario.name if scenario and fold(scenario.name) != fold(scenario_text(scenario)) else ""
        self.name = configured(QLineEdit(own_name), accessibleName=tr("Scenario name"))
        self.lines: list[ChangeLine] = []
        self._listed, self.verdict = column(), label(wrap=True)
        self.add_button = button(tr("Add a change"), lambda: self._add(_FIRST_CHANGE).picker.lever.setFocus())
        self.buttons = QDialogButtonBox(_Button.Ok | _Button.Cancel)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        area = scrolling(holding(column(self._listed, row(self.add_button, None), None)))
        area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        hint = label(tr("Changes are made in this order. Type a minus sign for less or fewer."), quiet=True, wrap=True)
        named = row(label(tr("Scenario name")), self.name)
        self.setLayout(column(named, hint, area, self.verdict, self.buttons, margin=14, grow=2))
        for change in scenario.changes if scenario else [_FIRST_CHANGE]:
            self._add(change)
        self.name.textChanged.connect(self._judge)
        self.name.selectAll()
        self.name.setFocus()

    @property
    def scenario(self) -> Scenario:
        """With no name typed, it is named after its changes."""
        changes = tuple(line.change for line in self.lines)
        return Scenario(" ".join(self.name.text().split()) or scenario_text(Scenario("", changes)), changes)

    def _add(self, change: Change) -> ChangeLine:
        self.lines.append(line := ChangeLine(self._dataset, change))
        self._listed.addWidget(line)
        line.changed.connect(self._judge)
        line.remove.clicked.connect(lambda: self._remove(line))
        previous: QWidget = self.lines[-2].remove if len(self.lines) > 1 else self.name
        picker = line.picker
        for widget in (picker.lever, picker.target, picker.mail_class, line.amount, line.remove, self.add_button):
            self.setTabOrder(previous, widget)
            previous = widget
        line.show()
        self._judge()
        return line

    def _remove(self, line: ChangeLine) -> None:
        self.lines.remove(line)
        self.add_button.setFocus()
        line.hide()
        line.deleteLater()
        self._judge()

    def _judge(self) -> None:
        scenario = self.scenario
        faults = [str(fault) for change in scenario.changes if (fault := fault_of(self._dataset, change))]
        if not scenario.changes:
            faults.append(tr("Add at least one change."))
        elif fold(scenario.name) in self._taken:
            faults.append(tr("There is already a scenario “{name}”. Give this one another name.", name=scenario.name))
        self.name.setPlaceholderText(scenario.name if scenario.changes else "")
        self.verdict.setText(faults[0] if faults else scenario_text(scenario))
        self.buttons.button(_Button.Ok).setEnabled(not faults)
