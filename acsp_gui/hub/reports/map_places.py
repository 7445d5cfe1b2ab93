"""Where routes lie on the map: kilometres east and north of the hub, true in distance and bearing from it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from acsp_gui.hub.airports.network import network_of
from acsp_gui.hub.tables.dataset import Dataset
from solver import Problem
from solver.model.arrays import Floats

Point = tuple[float, float]
_EARTH_KM = 6371.0
_MOST_MISFIT = 0.15
"""Distances that miss their airports by a greater share than this do not show where the hub is."""


@dataclass(frozen=True)
class MapPlaces:
    """The hub is at (0, 0)."""

    hub_name: str | None = None
    """None if its place was worked out from the routes' distances."""
    routes: Mapping[str, Point] = field(default_factory=dict)

    @classmethod
    def round(cls, hub: Point, hub_name: str | None, airports: Mapping[str, Point]) -> "MapPlaces":
        """From latitudes and longitudes."""
        km, bearing = _seen_from(np.array(hub), np.array(list(airports.values())).reshape(-1, 2))
        points = zip((km * np.sin(bearing)).tolist(), (km * np.cos(bearing)).tolist(), strict=True)
        return cls(hub_name, dict(zip(airports, points, strict=True)))


def map_places_of(dataset: Dataset, problem: Problem) -> MapPlaces:
    """Slow the first time, as it reads the airport list."""
    network = network_of(dataset)
    places = {name: (place.latitude, place.longitude) for name, place in network.places.items()}
    if network.hub is not None:
        return MapPlaces.round((network.hub.latitude, network.hub.longitude), network.hub.name, places)
    hub = locate_hub(places, {route.name: route.distance_km for route in problem.routes})
    return MapPlaces() if hub is None else MapPlaces.round(hub, None, places)


def locate_hub(airports: Mapping[str, Point], distances: Mapping[str, float]) -> Point | None:
    """The latitude and longitude that best agree with the routes' distances, if any does."""
    known = [name for name in airports if distances.get(name)]
    if len({airports[name] for name in known}) < 3:
        return None
    ends, stated = np.array([airports[name] for name in known]), np.array([distances[name] for name in known])
    best, steps = ends[stated.argmin()], np.linspace(-1, 1, 41)
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    for degrees in (40, 4, 0.4):
        tried = best + degrees * grid
        misfits = np.abs(_seen_from(tried[:, None], ends)[0] / stated - 1).mean(axis=1)
        best = tried[misfits.argmin()]
    return (float(best[0]), float(best[1])) if misfits.min() <= _MOST_MISFIT else None


def _seen_from(origin: Floats, ends: Floats) -> tuple[Floats, Floats]:
    """Great-circle kilometres, and bearings in radians."""
    start, end = np.radians(origin[..., 0]), np.radians(ends[..., 0])
    across = np.radians(ends[..., 1] - origin[..., 1])
    east = np.cos(end) * np.sin(across)
    north = np.cos(start) * np.sin(end) - np.sin(start) * np.cos(end) * np.cos(across)
    up = np.sin(start) * np.sin(end) + np.cos(start) * np.cos(end) * np.cos(across)
    return _EARTH_KM * np.arctan2(np.hypot(east, north), up), np.arctan2(east, north)
