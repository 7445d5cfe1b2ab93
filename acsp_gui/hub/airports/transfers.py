"""The gateways near a place, and the transfers that are proposed from them."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from acsp_gui.hub.airports.directory import Airport, Place
from acsp_gui.hub.airports.estimates import with_estimate
from acsp_gui.hub.airports.network import Network, network_of, reached_overland
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, ROUTES, TRANSFERS, RouteRow, TransferRow
from acsp_gui.hub.tables.dataset import Dataset, days_of
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message

_ROAD_DETOUR = 1.25
_ROAD_KM_PER_HOUR = 70
_HANDLING_MINUTES = 120
_USUAL_KM = 400
_FARTHEST_KM = 800
"""For a place that needs a gateway and has none nearer."""

_Point = tuple[float, float]
# Lines of latitude and longitude that no road crosses. Model-labelled.
_SEAS: tuple[tuple[_Point, _Point], ...] = (
    ((20.17, 107.0), (20.17, 113.0)),  # The Qiongzhou Strait.
    ((38.5, 118.2), (38.3, 124.0)),  # The Bohai Sea and its strait.
    ((38.4, 120.0), (40.6, 121.6)),  # Liaodong Bay.
)
_ISLETS = {"CNI", "XYI", "KNH", "MZG"}


class Gateway(NamedTuple):
    route: str
    road_km: int
    """An estimate."""


class Proposal(NamedTuple):
    gateway: str
    route: str
    road_km: int

    @property
    def minutes(self) -> float:
        return 5.0 * round((_HANDLING_MINUTES + 60 * self.road_km / _ROAD_KM_PER_HOUR) / 5)

    def row(self, per_tkm: float) -> TransferRow:
        rate = max(0.01, round(per_tkm * self.road_km / 1000, 2))
        row = with_estimate(TransferRow(gateway=self.gateway, route=self.route), TransferRow.rate, rate)
        return with_estimate(row, TransferRow.time, self.minutes)


@dataclass(frozen=True)
class ProposeTransfers:
    """A finding's fix. It needs the operator's rate, so the window asks for that, and by itself it changes nothing."""

    route: str
    is_suggestion = False
    label = Message("Propose transfers…")

    def applied_to(self, dataset: Dataset) -> Dataset:
        return dataset


def road_km(start: Place, end: Place) -> int | None:
    """None across a border or the sea."""
    way = (start.latitude, start.longitude), (end.latitude, end.longitude)
    if (
        start.country != end.country
        or start.country not in ("CN", "TW")  # Elsewhere the seas are not known.
        or any(isinstance(place, Airport) and place.code in _ISLETS for place in (start, end))
        or any(_parts(sea, *way) and _parts(way, *sea) for sea in _SEAS)
    ):
        return None
    return round(_ROAD_DETOUR * start.km_to(end))


def _parts(line: tuple[_Point, _Point], one: _Point, other: _Point) -> bool:
    (y, x), (to_y, to_x) = line
    first, second = ((to_x - x) * (north - y) - (to_y - y) * (east - x) for north, east in (one, other))
    return first * second < 0


def nearest_gateways(dataset: Dataset, route: str, network: Network | None = None) -> list[Gateway]:
    """The other routes with airports from which a truck could reach it, nearest first. None, if it has no place.

    One that is no nearer than the hub is left out, as the truck may as well start from the hub.
    """
    return _gateways(dataset, network or network_of(dataset), RouteNames(dataset.rows(ROUTES)).resolve(route) or route)


def _gateways(dataset: Dataset, network: Network, route: str) -> list[Gateway]:
    if (place := network.places.get(route)) is None:
        return []
    from_hub = road_km(network.hub, place) if network.hub else None
    farthest = _FARTHEST_KM if from_hub is None else min(_FARTHEST_KM, from_hub - 1)
    found = (
        Gateway(row.route, km)
        for row in dataset.rows(ROUTES)
        if row.has(RouteRow.distance) and row.route != route and (airport := network.routes.get(row.route))
        if (km := road_km(airport, place)) is not None and km <= farthest
    )
    return sorted(found, key=lambda gateway: gateway.road_km)


def proposed_transfers(dataset: Dataset, routes: Collection[str] | None = None) -> list[Proposal]:
    """Up to two for each of these routes, or for every route, the towns first. None is listed already.

    Among all routes, an airport gets only near gateways that are served at least half as well as itself.
    """
    network, names, service = network_of(dataset), RouteNames(dataset.rows(ROUTES)), _service(dataset)
    wanted = names.names if routes is None else set(map(names.resolve, routes))
    listed = {(names.resolve(row.gateway or ""), names.resolve(row.route or "")) for row in dataset.rows(TRANSFERS)}
    proposals: dict[Proposal, None] = {}
    for row in sorted(dataset.rows(ROUTES), key=lambda row: row.has(RouteRow.distance)):
        if row.route not in wanted:
            continue
        gateways = _gateways(dataset, network, row.route)
        if routes is not None:
            gateways = [one for one in gateways if (one.route, row.route) not in listed]
        elif row.has(RouteRow.distance):
            gateways = [
                one for one in gateways if one.road_km <= _USUAL_KM and 2 * service[one.route] >= service[row.route]
            ]
        for one in _best(gateways, service):
            if (one.route, row.route) not in listed:
                proposals[Proposal(one.route, row.route, one.road_km)] = None
    return list(proposals)


def _best(gateways: Sequence[Gateway], service: Counter[str | None]) -> list[Gateway]:
    """A gateway is worth a drive twice as long, handling included, if it is served four times as well."""
    served = [one for one in gateways if service[one.route]] or gateways
    near = [one for one in served if one.road_km <= _USUAL_KM] or served[:1]
    return sorted(near, key=lambda one: -service[one.route] / Proposal("", "", one.road_km).minutes ** 2)[:2]


def _service(dataset: Dataset) -> Counter[str | None]:
    """Each route's kilograms a day of space, and of mail, since freighters go where the mail is."""
    names, days, kg = RouteNames(dataset.rows(ROUTES)), len(days_of(dataset)), Counter[str | None]()
    for flight in dataset.rows(FLIGHTS):
        if flight.available is not False:
            share = len(flight.weekdays or range(7)) / 7
            kg[names.resolve(flight.route or "")] += round(1000 * (flight.capacity or 0) * share)
    for lot in dataset.rows(DEMAND):
        kg[names.resolve(lot.route or "")] += round(1000 * (lot.weight or 0) / days)
    return kg


def unreached(dataset: Dataset) -> list[str]:
    """The routes with no distance that no transfer, truck or train goes to."""
    reached = reached_overland(dataset)
    return [
        row.route
        for row in dataset.rows(ROUTES)
        if row.route and not (row.has(RouteRow.distance) or row.route in reached)
    ]


def with_transfers(dataset: Dataset, rows: Sequence[TransferRow]) -> Dataset:
    return dataset.with_rows(TRANSFERS, (*dataset.rows(TRANSFERS), *rows))
