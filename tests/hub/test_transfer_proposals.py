import csv

import pytest

from acsp_gui.hub.airports.cities import cities_called
from acsp_gui.hub.airports.directory import airports_called
from acsp_gui.hub.airports.estimates import ambiguous_cities, empty_hub, with_estimates
from acsp_gui.hub.airports.network import airports_at_end, network_of, places_at_end
from acsp_gui.hub.airports.transfers import nearest_gateways, proposed_transfers, with_transfers
from acsp_gui.hub.checking.fixes import route_fixes
from acsp_gui.hub.edits.cells import with_texts
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, ROUTES, DemandRow, FlightRow, RouteRow, TransferRow
from acsp_gui.locations import RESOURCES


def hub(*names, flights=()):
    """A tonne of mail for each name, and so many flights of 2 t."""
    dataset = empty_hub(airports_called("NKG")[0]).with_rows(
        DEMAND, [DemandRow(route=one, weight=1.0) for one in names]
    )
    rows = [FlightRow(route=name, capacity=2.0) for name, count in dict(flights).items() for _ in range(count)]
    return with_estimates(dataset.with_rows(FLIGHTS, rows))


def distances(dataset):
    return {row.route: row.distance for row in dataset.rows(ROUTES)}


def pairs(dataset, routes=None):
    return [(one.gateway, one.route) for one in proposed_transfers(dataset, routes)]


def test_every_division_is_found_by_both_names_and_lies_near_its_airport():
    lines = (RESOURCES / "china-cities.csv").read_text(encoding="utf-8").splitlines()
    names = [one.split("/")[0] for row in csv.reader(lines[5:]) for one in row[2].split()]
    assert len(set(names)) == 333
    for name in names:
        (city,) = cities_called(name)
        assert cities_called(f"{city.english}, {city.provinces[1]}") == (city,)
        assert set(city.airports or [city]) <= set(places_at_end(city.english))
        assert all(city.km_to(airport) < 250 for airport in city.airports[:1])


@pytest.mark.parametrize(
    ("name", "latitude", "longitude"),
    [
        ("东莞市", 23.0, 113.7),
        ("江苏省苏州市", 31.3, 120.6),
        ("Suzhou (Anhui)", 33.6, 117.0),
        ("红河哈尼族彝族自治州", 23.4, 103.4),
        ("怒江州", 25.8, 98.9),
        ("Lu'an", 31.7, 116.5),
    ],
)
def test_a_town_becomes_a_route_with_a_place_and_no_distance(name, latitude, longitude):
    dataset = hub(name)
    network = network_of(dataset)
    assert distances(dataset) == {name: None} and not network.routes
    assert (network.places[name].latitude, network.places[name].longitude) == pytest.approx(
        (latitude, longitude), abs=0.15
    )


@pytest.mark.parametrize(("name", "code"), [("延边州", "YNJ"), ("锡林郭勒盟", "XIL"), ("Yulin, Shaanxi", "UYN")])
def test_a_division_has_the_airport_of_its_seat(name, code):
    assert [airport.code for airport in airports_at_end(name)] == [code]


@pytest.mark.parametrize("name", ["Suzhou", "Taizhou", "Yulin", "Fuzhou", "Yichun"])
def test_namesakes_are_asked_about_and_the_answer_is_kept(name):
    dataset = hub(name)
    assert not dataset.rows(ROUTES)
    one, other = ambiguous_cities(dataset)[name]
    for place in (one, other):
        assert network_of(with_estimates(with_estimates(dataset, {name: [place]}))).places == {name: place}
    assert distances(with_estimates(dataset.with_rows(ROUTES, [RouteRow(route=name)]))) == {name: None}


def test_an_aircraft_goes_to_no_town():
    assert list(distances(hub(flights={"Fuzhou": 1, "东莞": 1}))) == ["Fuzhou"]


def test_two_names_of_a_town_are_one_route_and_a_like_name_is_another():
    dataset = hub("东莞", "Dongguan", "Xuzhou")
    assert list(distances(dataset)) == ["东莞", "Xuzhou"]
    first = route_fixes(dataset, DEMAND, DemandRow.route, "Huzhou", "Xuzhou")[0]
    assert distances(first.applied_to(dataset))["Huzhou"] is None


def test_a_place_with_a_transfer_gains_no_distance_from_an_edit():
    dataset = with_transfers(hub("深圳", "惠州"), [TransferRow(gateway="深圳", route="HUZ", rate=0.1)])
    dataset = with_texts(dataset, ROUTES, [(1, RouteRow.distance, "")])
    assert distances(with_texts(dataset, DEMAND, [(0, DemandRow.weight, "3")]))["惠州"] is None


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("湛江", "海口"),
        ("北海", "儋州"),
        ("厦门", "金门"),
        ("FOC", "TPE"),
        ("烟台", "大连"),
        ("大连", "秦皇岛"),
        ("三亚", "三沙"),
    ],
)
def test_no_truck_crosses_the_sea(one, other):
    dataset = hub(one, other)
    assert len(network_of(dataset).places) == 2
    assert nearest_gateways(dataset, one) == nearest_gateways(dataset, other) == []


def test_gateways_are_near_and_well_served():
    dataset = hub("东莞", "惠州", "佛山", "镇江", "儋州", flights={"深圳": 6, "广州": 5, "海口": 1, "合肥": 3})
    assert [one.route for one in nearest_gateways(dataset, "东莞")] == ["深圳", "广州", "佛山", "惠州"]
    assert pairs(dataset, ["东莞", "儋州"]) == [("深圳", "东莞"), ("广州", "东莞"), ("海口", "儋州")]
    everything = pairs(dataset)
    assert ("深圳", "惠州") in everything and ("惠州", "深圳") not in everything
    assert not pairs(dataset, ["镇江"]), "It is nearer the hub than any gateway."
    assert not pairs(with_transfers(dataset, [one.row(1) for one in proposed_transfers(dataset)]))
