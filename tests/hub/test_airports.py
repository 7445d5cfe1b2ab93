import random

import airportsdata
import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.airports import directory
from acsp_gui.hub.airports.directory import Airport, airports_called, china_airports
from acsp_gui.hub.airports.estimates import (
    ambiguous_cities,
    empty_hub,
    is_estimate,
    route_row,
    with_entered,
    with_estimates,
)
from acsp_gui.hub.airports.network import network_of, route_names
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, ROUTES, SETTINGS, TRIPS, RouteRow, Row, TripRow
from acsp_gui.hub.tables.dataset import Dataset


def codes(name):
    return [airport.code for airport in airports_called(name)]


def hub_with(table, *rows):
    return empty_hub(airports_called("PEK")[0]).with_rows(table, map(Row, rows))


@pytest.mark.parametrize(
    ("names", "meant"),
    [
        ("广州白云|广州|广州市|CAN|can|ZGGG|Guangzhou|广州白云国际机场T2|广州(CAN)", ["CAN"]),
        ("青岛流亭|青岛胶东", ["TAO"]),
        ("成都|Chengdu", ["CTU", "TFU"]),
        ("广洲|广州(PEK)|机场||合计", []),
    ],
)
def test_names(names, meant):
    for name in names.split("|"):
        assert codes(name) == meant, name


def test_every_chinese_airport_is_found_by_what_it_is_shown_as():
    for airport in china_airports():
        assert codes(airport.chinese) == codes(airport.code) == codes(str(airport)) == [airport.code]
        assert 16 < airport.latitude < 54
        assert 73 < airport.longitude < 135


def test_an_estimate_is_near_the_published_distance_and_marked_until_it_is_typed_over():
    row = route_row(hub_with(DEMAND), "上海虹桥")
    assert row.values["distance"] == pytest.approx(1077, abs=10)
    assert all(is_estimate(row, column) for column in (RouteRow.distance, RouteRow.flight_time, RouteRow.aliases))
    assert not is_estimate(with_entered(row, RouteRow.distance, row.distance), RouteRow.distance)
    changed_in_excel = row.with_value(RouteRow.distance, 1178.0)
    assert not is_estimate(changed_in_excel, RouteRow.distance)
    assert is_estimate(changed_in_excel, RouteRow.flight_time)


def test_names_of_one_airport_make_one_route_and_a_city_with_two_is_left_open():
    dataset = with_estimates(
        hub_with(DEMAND, *({"route": name} for name in ("广州白云", "广州", "CAN", "上海", "火星")))
    )
    (route,) = dataset.rows(ROUTES)
    assert set(route.values["aliases"]) == {"广州", "CAN"}
    assert list(ambiguous_cities(dataset)) == ["上海"]
    assert with_estimates(dataset) is dataset


def test_a_trip_gets_its_routes_and_its_leg():
    dataset = with_estimates(hub_with(TRIPS, {"trip": "T", "stop": "上海虹桥", "route": "广州"}))
    (trip,) = dataset.rows(TRIPS)
    assert len(dataset.rows(ROUTES)) == 2
    assert trip.values["leg"] == pytest.approx(1175, abs=10)
    assert is_estimate(trip, TripRow.leg_time)


def test_nothing_is_estimated_without_a_stated_hub():
    dataset = Dataset().with_rows(DEMAND, [Row({"route": "广州"})])
    assert with_estimates(dataset) is dataset


@pytest.mark.parametrize("seed", range(10))
def test_the_hub_is_inferred_from_distances(seed):
    hub, *ends = random.Random(seed).sample(china_airports(), 9)
    rows = (Row({"route": end.chinese, "distance": 1.1 * hub.km_to(end)}) for end in ends)
    assert network_of(Dataset().with_rows(ROUTES, rows)).hub == hub


@pytest.mark.parametrize(("route", "other", "available"), [("鞍山腾鳌", "CAN", None), ("深圳", "", False)])
def test_aog_is_anshan_among_airport_codes_and_a_cancellation_elsewhere(tmp_path, route, other, available):
    path = tmp_path / "flights.csv"
    path.write_text(f"Flight,Route,Capacity (t),Rate,Extra\nCZ1,{route},2,3,AOG\nCZ2,广州,2,3,{other}\n", "utf-8")
    assert read_files([path]).checked.dataset.rows(FLIGHTS)[0].values.get("available") is available


@pytest.mark.parametrize(
    ("names", "meant"),
    [
        ("平潭|松江|南苑|南苑机场|普宁|蓝田|巴塘|凤凰|天河|Qianjiang|Suzhou|Venice|Naples|Goa", []),
        ("惠州平潭|平潭机场|平潭(HUZ)", ["HUZ"]),
        ("潍坊南苑机场", ["WEF"]),
        ("Taizhou", ["HYN", "YTY"]),
        ("Yichun", ["LDS", "YIC"]),
        ("Yulin", ["UYN", "YLX"]),
        ("Jining", ["JNG", "UCB"]),
        ("Manila (MNL)|MNL|mnl", ["MNL"]),
        ("GOA", ["GOA"]),
    ],
)
def test_a_name_that_other_places_have_too(names, meant):
    for name in names.split("|"):
        assert sorted(codes(name)) == meant, name


@pytest.mark.parametrize("name", ["Manila", "London", "Taizhou", "Yulin", "甘孜", "Bali"])
def test_namesakes_are_no_place_until_one_is_chosen(name):
    assert list(ambiguous_cities(hub_with(DEMAND, {"route": name}))) == [name]
    dataset = hub_with(ROUTES, {"route": name})
    assert with_estimates(dataset) is dataset
    assert network_of(dataset).routes == {}
    assert network_of(Dataset().with_rows(SETTINGS, [Row({"setting": "hub", "value": name})])).hub is None
    assert network_of(Dataset().with_rows(ROUTES, [Row({"route": f"{name}-广州"})])).hub is None
    for code in codes(name):
        assert network_of(hub_with(ROUTES, {"route": name, "aliases": (code,)})).routes[name].code == code
        beside = with_estimates(dataset.with_rows(DEMAND, [Row({"route": code})]))
        assert [row.values["route"] for row in beside.rows(ROUTES)] == [name, code]


def test_a_city_with_two_airports_is_one_place():
    names = "北京", "Shanghai", "成都", "Tokyo"
    assert tuple(network_of(hub_with(ROUTES, *({"route": name} for name in names))).routes) == names


def test_the_hubs_own_starred_name_is_known_in_its_timetable():
    assert route_names((), airports_called("WUH")[0]).hub_names(["天河", "江北"], []) == ["天河"]


def test_kunming_is_at_its_new_runways():
    assert airports_called("KMG")[0].km_to(Airport("", 25.1022, 102.917, "")) < 3


def test_the_list_outlasts_codes_that_the_package_drops(monkeypatch):
    dropped = "PEK", "KMG", "CAN", "LHR"
    listed = {code: entry for code, entry in airportsdata.load("IATA").items() if code not in dropped}
    monkeypatch.setattr(airportsdata, "load", lambda _: listed)
    meant = directory._Directory().meant
    assert [meant[name][0].code for name in ("南京", "昆明", "北京大兴")] == ["NKG", "KMG", "PKX"]
    assert not {"北京", "广州"} & meant.keys()
