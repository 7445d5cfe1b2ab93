"""Looks up the open data's airports for the map, away from the window's thread."""

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.reports.map_places import MapPlaces, locate_hub
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.window.foundation.jobs import Jobs
from solver import Problem


class Locating(QObject):
    found = Signal(object)
    """The Places."""

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self._asked: tuple[Dataset, Problem] | None = None

    def look_up(self, dataset: Dataset, problem: Problem) -> None:
        if self._asked and self._asked[0] is dataset and self._asked[1].routes == problem.routes:
            return
        self._asked = asked = dataset, problem

        def take(places: MapPlaces) -> None:
            # A change of language or theme may have replaced the page meanwhile.
            if isValid(self) and self._asked is asked:
                self.found.emit(places)

        self._jobs.start(lambda job: _places_of(*asked), take)


def _places_of(dataset: Dataset, problem: Problem) -> MapPlaces:
    network = network_of(dataset)
    airports = {name: (airport.latitude, airport.longitude) for name, airport in network.routes.items()}
    if network.hub is not None:
        return MapPlaces.round((network.hub.latitude, network.hub.longitude), network.hub.name, airports)
    hub = locate_hub(airports, {route.name: route.distance_km for route in problem.routes})
    return MapPlaces() if hub is None else MapPlaces.round(hub, None, airports)
