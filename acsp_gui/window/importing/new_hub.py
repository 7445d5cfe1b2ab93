"""Asks for a new hub's airport, for any files that it starts from, and then for the terms of its mail."""

import math
from collections.abc import Callable, Sequence
from itertools import permutations
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCompleter, QFormLayout, QGridLayout, QLineEdit, QListWidget, QWidget

from acsp_gui.hub.airports.directory import Airport, airports_called
from acsp_gui.hub.edits.settings import with_setting_amounts
from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.class_terms import TERMS, suggested_cutoffs, suggested_terms, with_terms
from acsp_gui.hub.tables.columns import CLASSES, ClassRow, Kind
from acsp_gui.hub.tables.columns.settings import SETTING_NAMES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.language import tr
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import OkDialog, ValueEdit
from acsp_gui.window.widgets.layouts import column, row, scrolling


class NewHubDialog(OkDialog):
    def __init__(
        self,
        parent: QWidget,
        airports: Sequence[Airport],
        folder: Path,
        on_accept: Callable[[Airport, list[Path]], object],
    ) -> None:
        super().__init__(parent, tr("New hub"))
        self.setMinimumWidth(520)
        self._folder = folder
        self._paths: list[Path] = []
        self.airport = configured(QLineEdit(), accessibleName=tr("The hub's airport"))
        self.airport.setPlaceholderText(tr("A city, an airport or a code, such as Nanjing or NKG"))
        completer = QCompleter([str(airport) for airport in airports], self)
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.airport.setCompleter(completer)
        self.found = label(wrap=True)
        self.files = configured(QListWidget(), accessibleName=tr("Files"), maximumHeight=110)
        self.add_button = button(tr("Add files…"), self._add_files)
        self.remove_button = button(tr("Remove"), self._remove_file)
        advice = tr(
            "Add the files that you have, in any order. The rest can be typed in or imported later. "
            "Routes are made from the destinations."
        )
        hub = label(tr("The hub's airport"), bold=True), self.airport, self.found
        about_files = label(tr("Timetable, fleet and mail"), bold=True), label(advice, wrap=True)
        tools = row(self.add_button, self.remove_button, None)
        self.setLayout(column(*hub, *about_files, tools, self.files, self.buttons, margin=14))
        self.airport.textChanged.connect(self._judge)
        self.airport.textEdited.connect(lambda: QTimer.singleShot(0, self, self._close_needless_list))
        self.files.currentRowChanged.connect(self._judge)
        self.accepted.connect(lambda: on_accept(airports_called(self.airport.text())[0], self._paths))
        self._judge()
        self.airport.setFocus()

    def _judge(self) -> None:
        typed = self.airport.text().strip()
        airports = airports_called(typed)
        if len(airports) > 1:
            names = ", ".join(map(str, airports))
            self.found.setText(
                tr("“{name}” has several airports. Type one of these: {names}.", name=typed, names=names)
            )
        elif typed and not airports:
            self.found.setText(tr("No airport is called “{name}”. Try its three-letter code.", name=typed))
        else:
            self.found.setText("".join(map(str, airports)))
        self.ok.setEnabled(len(airports) == 1)
        self.remove_button.setEnabled(self.files.currentRow() >= 0)

    def _close_needless_list(self) -> None:
        """While it is open, it would swallow the next click."""
        completer = self.airport.completer()
        settled = completer.completionCount() == len(airports_called(self.airport.text())) == 1
        if settled and (popup := completer.popup()):
            popup.hide()

    def _add_files(self) -> None:
        for path in prompts.files_to_open(self, self._folder):
            if path not in self._paths:
                self._paths.append(path)
                self.files.addItem(path.name)
                self._folder = path.parent

    def _remove_file(self) -> None:
        del self._paths[self.files.currentRow()]
        self.files.takeItem(self.files.currentRow())


class TermsDialog(OkDialog):
    """It opens filled in, so that Enter accepts the suggestions."""

    def __init__(self, parent: QWidget, dataset: Dataset, on_accept: Callable[[str, Dataset], object]) -> None:
        """`on_accept` is given a name for the change, and the changed dataset."""
        suggested = suggested_terms(dataset)
        super().__init__(parent, tr("Classes and cut-offs") if suggested else tr("Cut-offs"))
        self.setMinimumWidth(640 if suggested else 430)
        self.verdict, self._edits = label(wrap=True), list[ValueEdit]()
        self.terms: dict[str, list[ValueEdit]] = {}
        grid = QGridLayout()
        for at, term in enumerate((ClassRow.mail_class, *TERMS)):
            grid.addWidget(label(str(term.name), bold=True), 0, at)
        for line, own in enumerate(suggested, 1):
            name = own.mail_class
            self.terms[name] = [self._edit(f"{name}, {one.name}", one.kind, own.get(one)) for one in TERMS]
            for at, widget in enumerate((label(name), *self.terms[name])):
                grid.addWidget(widget, line, at)
        grid.setRowStretch(len(suggested) + 1, 1)
        self.cutoffs, settings = dict[str, ValueEdit](), QFormLayout()
        for key, minutes in suggested_cutoffs(dataset).items():
            self.cutoffs[key] = self._edit(title := str(SETTING_NAMES[key]), Kind.MINUTES, minutes)
            settings.addRow(label(title), self.cutoffs[key])

        advice = tr("Where your data gave no figure, this is a suggestion. Change it here, or later on the Data page.")
        about_classes = tr(
            "Priority 1 gets the earlier carrier where the cost is the same. With a deadline, mail pays up to its late "
            "cost to be in time. Mail waits a day if sending it costs more than its hold cost."
        )
        about_cutoffs = tr("A cut-off is how long before departure a carrier stops taking mail.")
        classes = (label(about_classes, quiet=True, wrap=True), scrolling(grid)) if suggested else ()
        cutoffs = label(about_cutoffs, quiet=True, wrap=True), settings
        self.setLayout(column(label(advice, wrap=True), *classes, *cutoffs, self.verdict, self.buttons, margin=14))

        def accept() -> None:
            amounts = {key: edit.value for key, edit in self.cutoffs.items()}
            on_accept(self.windowTitle(), with_setting_amounts(with_terms(dataset, self._rows()), amounts))

        self.accepted.connect(accept)
        self._judge()
        self.ok.setFocus()

    def _edit(self, name: str, kind: Kind, value: Value | None) -> ValueEdit:
        self._edits.append(edit := configured(ValueEdit(kind), accessibleName=name, text=show(kind, value)))
        edit.judged.connect(self._judge)
        return edit

    def _rows(self) -> list[ClassRow]:
        return [
            CLASSES.row(
                {term.key: edit.value for term, edit in zip(TERMS, edits, strict=True) if edit.value is not None}
            )
            | ClassRow(mail_class=name)
            for name, edits in self.terms.items()
        ]

    def _judge(self) -> None:
        faults = [f"{edit.accessibleName()}: {edit.fault}" for edit in self._edits if edit.fault]
        self.ok.setEnabled(not faults)
        self.verdict.setText(faults[0] if faults else _order_warning(self._rows()))


def _order_warning(rows: Sequence[ClassRow]) -> str:
    """Hold costs decide what stays when space is short, whatever the priorities say."""

    def worth(row: ClassRow) -> float:
        return math.inf if row.hold_cost is None else row.hold_cost

    for first, later in permutations(rows, 2):
        if (first.priority or math.inf) < (later.priority or math.inf) and worth(first) < worth(later):
            return tr(
                "When space is short, {later} will go before {first}, as its hold cost is higher or blank.",
                later=later.mail_class,
                first=first.mail_class,
            )
    return ""
