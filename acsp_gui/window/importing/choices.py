"""The preview's tabs of choices: what each column means, and what a public timetable leaves open."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal, SignalInstance
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QHeaderView,
    QListWidget,
    QListWidgetItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from acsp_gui.files.importing.choices import EVERY_ROW, IGNORE, SheetChoices
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.refining.timetable import Timetable
from acsp_gui.files.importing.vocabulary.column_names import importable_columns
from acsp_gui.hub.tables.cell import column_name
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.columns.carriers import FlightRow
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.tables.values.quantities import UNITS
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import ValueEdit
from acsp_gui.window.widgets.layouts import column, row
from acsp_gui.window.widgets.tables import read_only_table

_SAMPLE_ROWS = 12
_MOST_COLUMNS = 80
_MOST_ROWS = 150


def choice_box(options: Mapping[Any, str], current: str | None, on_pick: Callable[[Any], object]) -> QComboBox:
    box = QComboBox(maxVisibleItems=20)
    for key, text in options.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(0, box.findData(current)))
    box.activated.connect(lambda: on_pick(box.currentData()))
    return box


def _set_entry(chosen: SignalInstance, field: str, key: str, value: object) -> None:
    """Announces the change of one entry in a field of the sheet's choices. None takes the entry out."""

    def change(choices: SheetChoices) -> SheetChoices:
        entries = {**getattr(choices, field), key: value}
        return replace(choices, **{field: {name: kept for name, kept in entries.items() if kept is not None}})  # type: ignore[arg-type]

    chosen.emit(change)


class ColumnsTable(QTableWidget):
    """A sheet's first rows, under a choice of meaning and unit for each column."""

    chosen = Signal(object)
    """A function from the sheet's choices to its new ones."""

    def __init__(self) -> None:
        super().__init__()
        self.setEditTriggers(self.EditTrigger.NoEditTriggers)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.setHorizontalScrollMode(self.ScrollMode.ScrollPerPixel)
        self._shown: object = None

    def show_part(self, part: RecognisedBlock) -> None:
        block, fields = part.block, part.fields.fields[:_MOST_COLUMNS]
        if self._shown == (shown := (id(block.grid), block.rows[:_SAMPLE_ROWS], block.table, fields)):
            return
        self._shown, rows = shown, block.rows[:_SAMPLE_ROWS]
        self.clear()
        self.setRowCount(2 + len(rows))
        self.setColumnCount(len(fields))
        self.setHorizontalHeaderLabels(
            [": ".join(filter(None, (column_name(field.index), text_of(field.header)[:30]))) for field in fields]
        )
        self.setVerticalHeaderLabels([tr("Read as"), tr("Unit"), *(str(row + 1) for row in rows)])
        meanings = {column.key: str(column.name) for column in importable_columns(block.table)} if block.table else {}
        for at, field in enumerate(fields):
            choose = partial(_set_entry, self.chosen, "columns", field.name)
            box = choice_box({IGNORE: tr("(not read)")} | meanings, field.column.key if field.column else None, choose)
            box.setMinimumContentsLength(12)
            box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            self.setCellWidget(0, at, box)
            kind, stated = field.column and field.column.kind, field.unit.name.english if field.unit else None
            if units := {unit.name.english: str(unit.name) for unit in UNITS if unit.kind is kind}:
                choose = partial(_set_entry, self.chosen, "units", field.unit_name)
                self.setCellWidget(1, at, choice_box({None: tr("(not stated)")} | units, stated, choose))
            for line, number in enumerate(rows, 2):
                self.setItem(line, at, QTableWidgetItem(text_of(block.grid.rows[number].get(field.index, ""))[:40]))
        self.resizeColumnsToContents()
        self.resizeRowsToContents()


class TimetableQuestions(QWidget):
    """Which origin, which destinations, and what capacity and rate."""

    chosen = Signal(object)
    """A function from the sheet's choices to its new ones."""

    def __init__(self) -> None:
        super().__init__()
        self.origins = configured(QListWidget(), accessibleName=tr("The hub"))
        self.destinations = read_only_table([tr("In the file"), tr("Route")])
        self.defaults = read_only_table([tr("For"), str(FlightRow.capacity.name), str(FlightRow.rate.name)])
        for table in (self.destinations, self.defaults):
            table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.destinations.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.ResizeToContents)
        self.accept_button = button(tr("Take the suggestions"), self._take_suggestions)
        self.drop_unknown, self.drop_codeshares = QCheckBox(tr("Leave out the rest")), QCheckBox()
        self._suggestions: dict[str, str] = {}
        self._shown: dict[str, object] = {}
        hub = column(label(tr("The hub"), bold=True), self.origins)
        unknown = column(
            label(tr("Destinations that match no route"), bold=True),
            self.destinations,
            row(self.accept_button, self.drop_unknown),
        )
        missing = column(
            label(tr("Where a capacity or rate is missing"), bold=True), self.defaults, self.drop_codeshares
        )
        self.setLayout(row(hub, unknown, missing, margin=6, grow=(2, 5, 5)))
        self.origins.itemChanged.connect(self._choose_hub)
        self.drop_unknown.clicked.connect(lambda on: self.chosen.emit(partial(replace, drop_unknown=on)))
        self.drop_codeshares.clicked.connect(lambda on: self.chosen.emit(partial(replace, drop_codeshares=on)))

    def show_timetable(self, timetable: Timetable, chosen: SheetChoices, routes: RouteNames, sheet: object) -> None:
        """A list is rebuilt only when its rows change, so that typing in it is not disturbed."""
        self.drop_unknown.setChecked(chosen.drop_unknown)
        self.drop_codeshares.setChecked(chosen.drop_codeshares)
        self.drop_codeshares.setText(tr("Leave out likely codeshares ({count})", count=timetable.codeshares))
        if self._is_new("origins", (sheet, list(timetable.origins))):
            self._show_origins(timetable)
        offered = sheet, dict(timetable.unknown), routes.names, chosen.destinations, chosen.drop_unknown
        if self._is_new("destinations", offered):
            self._show_destinations(timetable, chosen, routes)
        if self._is_new("defaults", (sheet, dict(timetable.incomplete))):
            self._show_defaults(timetable, chosen)

    def focus_defaults(self) -> None:
        if edit := self.defaults.cellWidget(0, 1):
            edit.setFocus()

    def _is_new(self, part: str, contents: object) -> bool:
        new, self._shown[part] = self._shown.get(part) != contents, contents
        return new

    def _show_origins(self, timetable: Timetable) -> None:
        self.origins.clear()
        sole_origin = len(timetable.origins) == 1 and not timetable.hub and bool(timetable.rows)
        for name, count in timetable.origins.most_common():
            item = QListWidgetItem(f"{name} ({count})")
            item.setData(Qt.ItemDataRole.UserRole, name)
            ticked = name in timetable.hub or sole_origin
            item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
            self.origins.addItem(item)

    def _show_destinations(self, timetable: Timetable, chosen: SheetChoices, routes: RouteNames) -> None:
        unknown = timetable.unknown.most_common(_MOST_ROWS)
        self._suggestions = {
            name: close for name, _ in unknown if name not in chosen.destinations and (close := routes.suggest(name))
        }
        self.accept_button.setEnabled(bool(self._suggestions))
        self.destinations.setRowCount(len(unknown))
        for line, (name, count) in enumerate(unknown):
            undecided = tr("(left out)") if chosen.drop_unknown else tr("(not decided)")
            if name in self._suggestions:
                undecided = tr("{route}? {state}", state=undecided, route=self._suggestions[name])
            options = {None: undecided, IGNORE: tr("Leave out")} | {route: route for route in routes.names}
            choose = partial(_set_entry, self.chosen, "destinations", name)
            self.destinations.setItem(line, 0, QTableWidgetItem(f"{name} ({count})"))
            self.destinations.setCellWidget(line, 1, choice_box(options, chosen.destinations.get(name), choose))

    def _show_defaults(self, timetable: Timetable, chosen: SheetChoices) -> None:
        keys = sorted(timetable.incomplete, key=lambda key: (key != EVERY_ROW, key.startswith("route:")))[:_MOST_ROWS]
        self.defaults.setRowCount(len(keys))
        for line, key in enumerate(keys):
            name = tr("Any other flight") if key == EVERY_ROW else key.partition(":")[2]
            self.defaults.setItem(line, 0, QTableWidgetItem(f"{name} ({timetable.incomplete[key]})"))
            for at, (field, kind) in enumerate((("default_tonnes", Kind.TONNES), ("default_rates", Kind.PER_KG)), 1):
                edit = ValueEdit(kind)
                edit.setPlaceholderText("…")
                edit.setText(show(kind, getattr(chosen, field).get(key)))
                edit.textEdited.connect(partial(self._choose_default, field, key, edit))
                self.defaults.setCellWidget(line, at, edit)

    def _choose_hub(self) -> None:
        items = (self.origins.item(line) for line in range(self.origins.count()))
        hub = tuple(item.data(Qt.ItemDataRole.UserRole) for item in items if item.checkState() == Qt.CheckState.Checked)
        self.chosen.emit(partial(replace, hub=hub))

    def _choose_default(self, field: str, key: str, edit: ValueEdit, *_: object) -> None:
        _set_entry(self.chosen, field, key, edit.value if isinstance(edit.value, float) else None)

    def _take_suggestions(self) -> None:
        self.chosen.emit(lambda chosen: replace(chosen, destinations={**chosen.destinations, **self._suggestions}))
