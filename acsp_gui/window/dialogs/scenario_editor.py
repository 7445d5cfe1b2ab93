"""The dialog in which a scenario is named and its changes are listed."""

from collections.abc import Collection, Iterable

from PySide6.QtCore import QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QDoubleSpinBox, QLineEdit, QWidget

from acsp_gui.hub.edits.cells import names_in
from acsp_gui.hub.reports.scenarios import scenario_text
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    LEVER_NAMES,
    ROUTES,
    TRIPS,
    DemandRow,
    RouteRow,
    ScenarioRow,
    TripRow,
)
from acsp_gui.hub.tables.columns.scenarios import MOST_AIRCRAFT, MOST_TIMES, Lever
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.what_if.scenario import Change, Scenario, aircraft_types, fault_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import OkDialog, Picker
from acsp_gui.window.widgets.layouts import column, row, scrolling

_FIRST_CHANGE = Change(Lever.MAIL, 1.2)
TRIP_LEVERS = Lever.TRIPS_OFF, Lever.TRIPS_ON
_LEVERS_OF = (
    (FREIGHTERS, (Lever.FREIGHTER_COSTS, Lever.AIRCRAFT, *TRIP_LEVERS)),
    (FLIGHTS, (Lever.BELLY_RATES, Lever.BELLY_SPACE)),
)


def _aim(lever: Lever) -> str:
    """The field of a change that says what it is aimed at."""
    target = lever.target_columns[0]
    return "aircraft_type" if target is ScenarioRow.type else target.key


class ChangePicker(QObject):
    """Picks what is changed, and what the change is aimed at. Its owner lays out the three lists."""

    lever_changed = Signal()
    changed = Signal()

    def __init__(self, parent: QObject, dataset: Dataset, levers: Iterable[Lever], change: Change) -> None:
        super().__init__(parent)
        self._dataset = dataset
        names = tr("What changes"), tr("Applies to"), tr("Class")
        self.lever, self.target, self.mail_class = (Picker(name, 14) for name in names)
        self._levers, self._offered = list(levers), list[Lever]()
        self._offer_levers(change.lever, keep=True)
        self._offer(change)
        self.lever.currentIndexChanged.connect(self._take_lever)
        for picker in (self.target, self.mail_class):
            picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            picker.currentIndexChanged.connect(self.changed)

    def change(self, amount: float) -> Change:
        lever = self.lever.value
        return Change(lever, amount, mail_class=self.mail_class.value, **{_aim(lever): self.target.value})

    def set_dataset(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._offer_levers(self.lever.value, keep=False)
        self._offer(self.change(1), keep_unknown=False)

    def _offer_levers(self, chosen: Lever, *, keep: bool) -> None:
        """Without those for carriers that the hub has none of."""
        lacking = {lever for table, own in _LEVERS_OF if self._dataset.does_without(table) for lever in own}
        levers = [lever for lever in self._levers if lever not in lacking or (keep and lever is chosen)]
        if levers != self._offered:
            self._offered = levers
            with QSignalBlocker(self.lever):
                self.lever.offer({lever: str(LEVER_NAMES[lever]) for lever in levers}, chosen)
            if chosen not in levers:
                self._take_lever()

    def _take_lever(self) -> None:
        lever = self.lever.value
        # An aircraft that is added has to be of some type.
        first_type = next(iter(aircraft_types(self._dataset)), None) if lever is Lever.AIRCRAFT else None
        self._offer(Change(lever, aircraft_type=first_type))
        self.lever_changed.emit()
        self.changed.emit()

    def _offer(self, change: Change, *, keep_unknown: bool = True) -> None:
        """A saved scenario may spell a name in its own way, and editing it must not lose that."""
        aim = _aim(change.lever)
        if aim == "route":
            whole, names = tr("All routes"), names_in(self._dataset, ROUTES, RouteRow.route)
        elif aim == "trip":
            whole, names = tr("All trips"), names_in(self._dataset, TRIPS, TripRow.trip)
        else:
            whole, names = tr("All types"), aircraft_types(self._dataset)
        classes = names_in(self._dataset, DEMAND, DemandRow.mail_class) if change.lever is Lever.MAIL else []
        for picker, everything, known, chosen in (
            (self.target, whole, names, getattr(change, aim)),
            (self.mail_class, tr("All classes"), classes, change.mail_class),
        ):
            offered = [*known, chosen] if chosen and keep_unknown else known
            picker.offer({None: everything} | {name: name for name in offered}, chosen)
        self.mail_class.setEnabled(self.mail_class.count() > 1)


class _SignedBox(QDoubleSpinBox):
    def textFromValue(self, value: float) -> str:
        return f"{value:+.10g}".replace(".", self.locale().decimalPoint())


class ChangeLine(QWidget):
    changed = Signal()

    def __init__(self, dataset: Dataset, change: Change) -> None:
        super().__init__()
        levers = [lever for lever in Lever if lever not in TRIP_LEVERS or dataset.rows(TRIPS)]
        self.picker = picker = ChangePicker(self, dataset, levers, change)
        self.amount = configured(_SignedBox(), accessibleName=tr("By how much"), fixedWidth=110)
        self.amount.setAlignment(Qt.AlignmentFlag.AlignRight)
        room = self.amount.sizePolicy()
        room.setRetainSizeWhenHidden(True)
        self.amount.setSizePolicy(room)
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


class ScenarioEditor(OkDialog):
    def __init__(self, parent: QWidget, dataset: Dataset, scenario: Scenario | None, taken: Collection[str]) -> None:
        super().__init__(parent, tr("Edit the scenario") if scenario else tr("New scenario"))
        self._dataset, self._taken = dataset, {fold(name) for name in taken}
        self.resize(820, 330)
        # A name that only spells out the changes must follow them.
        own_name = scenario.name if scenario and fold(scenario.name) != fold(scenario_text(scenario)) else ""
        self.name = configured(QLineEdit(own_name), accessibleName=tr("Scenario name"))
        self.lines: list[ChangeLine] = []
        self._listed, self.verdict = column(), label(wrap=True)
        self.add_button = button(tr("Add a change"), lambda: self._add(_FIRST_CHANGE).picker.lever.setFocus())
        area = scrolling(column(self._listed, row(self.add_button, None), None))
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
        self.ok.setEnabled(not faults)
