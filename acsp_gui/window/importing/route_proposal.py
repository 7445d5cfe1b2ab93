"""Shows the routes that would be made from an import's destinations, and asks about cities with several airports."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtWidgets import QDialogButtonBox, QFormLayout, QTableWidgetItem, QWidget

from acsp_gui.hub.airports.directory import Airport, Place, main_airport
from acsp_gui.hub.airports.estimates import unrouted_names, with_estimates
from acsp_gui.hub.airports.network import stated_hub
from acsp_gui.hub.edits.cells import cell_text
from acsp_gui.hub.tables.columns import ROUTES, Column, RouteRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.wording.names import few_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import configured, label
from acsp_gui.window.widgets.form import OkDialog, Picker
from acsp_gui.window.widgets.layouts import column, holding, scrolling
from acsp_gui.window.widgets.tables import read_only_table

_COLUMNS: Sequence[Column] = RouteRow.route, RouteRow.distance, RouteRow.flight_time, RouteRow.aliases
_CITIES_IN_VIEW = 5


class RouteProposal(OkDialog):
    def __init__(
        self,
        parent: QWidget,
        dataset: Dataset,
        cities: Mapping[str, Sequence[Place]],
        on_accept: Callable[[Dataset], object],
    ) -> None:
        super().__init__(parent, tr("Routes from the destinations"))
        self.resize(680, 520)
        self._read = self._proposed = dataset
        self.pickers = {name: self._picker(airports) for name, airports in cities.items()}
        questions = QFormLayout()
        for name, picker in self.pickers.items():
            question = tr("Which airport is “{name}”?", name=name)
            if not all(isinstance(place, Airport) for place in cities[name]):
                question = tr("Which city is “{name}”?", name=name)
            picker.setAccessibleName(question)
            questions.addRow(label(question, bold=True), picker)
        asking = scrolling(holding(questions))
        asking.setFixedHeight(12 + 34 * min(len(cities), _CITIES_IN_VIEW))
        asking.setHidden(not cities)
        titles = [str(one.name) for one in _COLUMNS]
        self.table = configured(read_only_table(titles), accessibleName=str(ROUTES.name), tabKeyNavigation=False)
        self.table.horizontalHeader().setStretchLastSection(True)
        self.summary, self.unknown = label(wrap=True), label(wrap=True)
        self.without_button = self.buttons.addButton(tr("Import without them"), QDialogButtonBox.ButtonRole.ActionRole)
        self.without_button.setAutoDefault(False)
        self.setLayout(column(self.summary, asking, self.table, self.unknown, self.buttons, margin=14, grow=2))
        self.without_button.clicked.connect(self._decline)
        self.accepted.connect(lambda: on_accept(self._proposed))
        self._propose()
        self.ok.setDefault(True)
        [*self.pickers.values(), self.ok][0].setFocus()

    def _picker(self, airports: Sequence[Place]) -> Picker:
        picker = Picker()
        options: dict[tuple[Place, ...], str] = {}
        if main_airport(airports) or (hub := stated_hub(self._read)) is None:
            options[tuple(airports)] = tr("Any of its airports, as one route")
            options |= {(airport,): str(airport) for airport in airports}
        else:
            for one in sorted(airports, key=hub.km_to):
                km = round(hub.km_to(one))
                options[one,] = tr("{airport}, {country}, {km:,} km away", airport=one, country=one.country, km=km)
        picker.offer(options | {(): tr("None of these")})
        picker.setPlaceholderText(tr("Choose…"))
        picker.setCurrentIndex(-1)
        picker.currentIndexChanged.connect(self._propose)
        return picker

    def _decline(self) -> None:
        self._proposed = self._read
        self.accept()

    def _propose(self) -> None:
        chosen = {name: picker.value for name, picker in self.pickers.items() if picker.currentIndex() >= 0}
        self._proposed = with_estimates(self._read, chosen)
        changed = [row for row in self._proposed.rows(ROUTES) if row not in self._read.rows(ROUTES)]
        # Names that were taken for one place are what most needs a look.
        changed.sort(key=lambda row: -len(cell_text(row, RouteRow.aliases)))
        self.table.setRowCount(len(changed))
        for line, row in enumerate(changed):
            for at, one in enumerate(_COLUMNS):
                self.table.setItem(line, at, QTableWidgetItem(cell_text(row, one)))
        for at in range(len(_COLUMNS) - 1):
            self.table.resizeColumnToContents(at)
        summary = tr(
            "Routes to add or give another name: {count}. New distances and flight times are estimates, "
            "which you can type over on the Data page.",
            count=len(changed),
        )
        if not all(row.has(RouteRow.distance) for row in changed):
            summary += "\n" + tr("A route with no distance has no airport. Its mail goes on by road.")
        self.summary.setText(summary)
        unknown = [name for name in unrouted_names(self._proposed) if name not in self.pickers or name in chosen]
        names = few_of(unknown)
        self.unknown.setText(tr("No route could be made for {names}. Add it on the Data page.", names=names))
        self.unknown.setHidden(not unknown)
        self.ok.setEnabled(len(chosen) == len(self.pickers))
