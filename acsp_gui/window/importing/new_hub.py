"""Asks for a new hub's airport, and for any files that it starts from."""

from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QCompleter, QLineEdit, QListWidget, QWidget

from acsp_gui.hub.airports.directory import Airport, airports_called
from acsp_gui.language import tr
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import OkDialog
from acsp_gui.window.widgets.layouts import column, row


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
