"""Trips worth having: those that are not listed, ranked by what they save."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QWidget

from acsp_gui.files.exporting.analyses import write_trips
from acsp_gui.hub.reports.trip_advice import trips_notes, trips_report
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.new_trips import TripAdvice, find_trips, with_trip
from acsp_gui.language import tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.pages.what_if.tab import WhatIfTab, fields, whole_number
from acsp_gui.window.running.analyses import Watch
from acsp_gui.window.widgets.controls import button
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.report_view import ReportView


class TripsTab(WhatIfTab[TripAdvice]):
    key = "trips"

    def __init__(self, context: AppContext, page: QWidget) -> None:
        super().__init__(context, page, lambda found: found.tried, write_trips, trips_notes)
        self.title, self.run_caption = tr("Trips worth having"), tr("Look for trips")
        self.purpose = tr(
            "Which trip should we apply for? Trips with one stop that are not yet listed are tried one at a time, and "
            "ranked by what each saves on the ticked days."
        )
        self.detour, self.most = whole_number(25, 0, 200, "%"), whole_number(12, 1, 200)
        self.setup = fields((tr("Longest detour"), self.detour), (tr("Most trips to try"), self.most))
        self.table, self.add_button = ReportView(), button(tr("Add this trip"), self._add)
        self.results = holding(column(self.table, row(self.add_button, None), grow=0))
        self.table.selectionModel().selectionChanged.connect(self._enable_adding)
        self._document.checked_changed.connect(self._enable_adding)

    def work(self, days: Sequence[str]) -> Callable[[Watch], TripAdvice]:
        checked, limit = self._document.checked, self.time_limit
        detour, most = self.detour.value() / 100, self.most.value()
        return lambda watch: find_trips(checked, days, most_detour=detour, most_tried=most, time_limit=limit, **watch)

    def show(self, found: TripAdvice) -> None:
        self.table.show_report(trips_report(found))
        self.table.selectRow(0)
        self._enable_adding()

    def _with_selected(self) -> Dataset | None:
        answer, place = self.answer, self.table.current_row()
        if answer is None or place is None or place >= len(answer.found.tried):
            return None
        return with_trip(self._document.dataset, answer.found.tried[place].new)

    def _enable_adding(self) -> None:
        dataset = self._with_selected()
        listed = dataset is self._document.dataset
        self.add_button.setEnabled(dataset is not None and not listed)
        self.add_button.setText(tr("Added to Trips") if listed else tr("Add this trip"))

    def _add(self) -> None:
        if (dataset := self._with_selected()) is not None and dataset is not self._document.dataset:
            self.table.setFocus()
            self._document.change_data(tr("Add this trip"), dataset)
