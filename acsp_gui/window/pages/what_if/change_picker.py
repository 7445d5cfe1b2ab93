"""Picks what is changed, and what the change is aimed at."""

from collections.abc import Iterable

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QComboBox

from acsp_gui.hub.tables.columns import DEMAND, LEVER_NAMES, ROUTES, TRIPS, Table
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.scenario import Change, Lever, aircraft_types
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import configured
from acsp_gui.window.widgets.form import Picker

TRIP_LEVERS = Lever.TRIPS_OFF, Lever.TRIPS_ON
_AIMED_BY = {
    Lever.MAIL: "route",
    Lever.BELLY_RATES: "route",
    Lever.BELLY_SPACE: "route",
    Lever.FREIGHTER_COSTS: "aircraft_type",
    Lever.AIRCRAFT: "aircraft_type",
    Lever.TRIPS_OFF: "trip",
    Lever.TRIPS_ON: "trip",
}


class ChangePicker(QObject):
    """Its owner lays out the three lists."""

    lever_changed = Signal()
    changed = Signal()

    def __init__(self, parent: QObject, dataset: Dataset, levers: Iterable[Lever], change: Change) -> None:
        super().__init__(parent)
        self._dataset = dataset
        self.lever, self.target, self.mail_class = (
            configured(Picker(), accessibleName=name, minimumContentsLength=14)
            for name in (tr("What changes"), tr("Applies to"), tr("Class"))
        )
        self.lever.offer({lever: str(LEVER_NAMES[lever]) for lever in levers}, change.lever)
        self._offer(change)
        self.lever.currentIndexChanged.connect(self._take_lever)
        for picker in (self.target, self.mail_class):
            picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            picker.currentIndexChanged.connect(self.changed)

    def change(self, amount: float) -> Change:
        lever = self.lever.value
        return Change(lever, amount, mail_class=self.mail_class.value, **{_AIMED_BY[lever]: self.target.value})

    def set_dataset(self, dataset: Dataset) -> None:
        self._dataset = dataset
        self._offer(self.change(1), keep_unknown=False)

    def _take_lever(self) -> None:
        lever = self.lever.value
        # An aircraft that is added has to be of some type.
        first_type = next(iter(aircraft_types(self._dataset)), None) if lever is Lever.AIRCRAFT else None
        self._offer(Change(lever, aircraft_type=first_type))
        self.lever_changed.emit()
        self.changed.emit()

    def _offer(self, change: Change, *, keep_unknown: bool = True) -> None:
        """A saved scenario may spell a name in its own way, and editing it must not lose that."""
        aim = _AIMED_BY[change.lever]
        if aim == "route":
            whole, names = tr("All routes"), self._names(ROUTES, "route")
        elif aim == "trip":
            whole, names = tr("All trips"), self._names(TRIPS, "trip")
        else:
            whole, names = tr("All types"), aircraft_types(self._dataset)
        classes = self._names(DEMAND, "class") if change.lever is Lever.MAIL else []
        for picker, everything, known, chosen in (
            (self.target, whole, names, getattr(change, aim)),
            (self.mail_class, tr("All classes"), classes, change.mail_class),
        ):
            offered = [*known, chosen] if chosen and keep_unknown else known
            picker.offer({None: everything} | {name: name for name in offered}, chosen)
        self.mail_class.setEnabled(self.mail_class.count() > 1)

    def _names(self, table: Table, key: str) -> list[str]:
        names = dict.fromkeys(row.values.get(key) for row in self._dataset.rows(table))
        return [name for name in names if isinstance(name, str)]
