"""Workbooks with transfers, places with no airport, vehicles, rate factors and pins of at least."""

import pytest

from acsp_gui.files.importing.finding.headers import Header, best_table
from acsp_gui.files.importing.vocabulary.column_names import table_named
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.airports.transfers import ProposeTransfers
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.cells import names_to_suggest
from acsp_gui.hub.tables import columns
from solver import Flight, Route
from solver.model.problem import Transfer
from tests.files.books import CLEAN, clean, errors, first_day, warnings, write_xlsx

ROUTES = [*CLEAN["Routes"], ["Huizhou", None]]
TRANSFERS = [["Gateway", "Route", "Rate (CNY/kg)", "Time (min)", "Available"], ["Hong Kong", "Huizhou", 0.4, 180]]
FLIGHTS = ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Mode", "Variable cost (CNY/t·km)"]
PINS = ["Day", "Carrier", "Route", "Weight (t)", "Via", "At least"]
DEMAND = [["Day", "Route", "Weight (t)"], ["W1", "Huizhou", 2]]


@pytest.fixture
def book(tmp_path):
    def write(**changed):
        sheets = clean(**{"Routes": ROUTES, "Transfers": TRANSFERS, "Demand": DEMAND} | changed)
        return write_xlsx(tmp_path / "hub.xlsx", sheets)

    return write


def test_a_place_with_no_distance_has_no_airport(book):
    problem = first_day(book())
    assert problem.routes[-1] == Route("Huizhou", 0, None, has_airport=False)
    assert problem.transfers == (Transfer("Hong Kong", "Huizhou", 0.4, 180),)
    assert not warnings(book())


@pytest.mark.parametrize("mode", ["truck", "rail"])
def test_a_truck_or_a_train_is_enough_to_reach_a_town(book, mode):
    assert not errors(book(Transfers=None, Flights=[FLIGHTS, ["T1", "Huizhou", 8, 1, mode]]))


def more(*row):
    return {"Transfers": [*TRANSFERS, list(row)]}


@pytest.mark.parametrize(
    ("changed", "cell", "words"),
    [
        ({"Transfers": None}, "Routes!B4", "The Distance is blank. Fill it in."),
        ({"Transfers": [TRANSFERS[0], [*TRANSFERS[1], "no"]]}, "Routes!B4", "The Distance is blank"),
        ({"Routes": [ROUTES[0], ["北京", None], *ROUTES[2:]]}, "Routes!B2", "The Distance is blank"),
        ({"Routes": [["Route", "Aliases"], *([row[0]] for row in ROUTES[1:])]}, "Routes", "no column “Distance"),
        (more("Hong Kung", "北京", 1), "Transfers!A3", "If it means “Hong Kong”"),
        (more("北京", "Nowhere", 1), "Transfers!B3", "“Nowhere” is not a route"),
        (more("Huizhou", "北京", 1), "Transfers!A3", "Choose another gateway, or fill in Routes!B4"),
        (more("北京", "北京", 1), "Transfers!B3", "to itself"),
        (more("hong kong", "Huizhou", 1), "Transfers!A3", "also at Transfers!A2"),
        (more("北京", "Huizhou", None), "Transfers!C3", "is blank"),
        ({"Trips": [["Trip", "Stop", "Route", "Leg (km)"], ["T", "北京", "Huizhou", 900]]}, "Trips!C2", "no aircraft"),
        ({"Trips": [["Trip", "Stop", "Route", "Leg (km)"], ["T", "Huizhou", "北京", 900]]}, "Trips!B2", "no aircraft"),
        ({"Flights": [FLIGHTS, ["P1", "Huizhou", 8, 1]]}, "Flights!B2", "Mode to truck or rail, or fill in Routes!B4"),
        ({"Flights": [FLIGHTS, ["T1", "Huizhou", 8, None, "truck", 0.5]]}, "Flights!F2", "no Distance to price"),
        ({"Pins": [PINS, ["W1", "F1", "Huizhou", 1, "北京"]]}, "Pins!E2", "No available transfer goes from “北京”"),
        ({"Pins": [PINS, ["W1", "F1", "Huizhou", 1, "Nowhere"]]}, "Pins!E2", "“Nowhere” is not a route"),
        ({"Pins": [PINS, ["W1", "F1", "北京", None, None, "yes"]]}, "Pins!F2", "needs a weight"),
        ({"Pins": [PINS, ["W1", "F1", "Huizhou", 1]]}, "Pins!B2", "has no airport"),
    ],
)
def test_a_fault_is_one_error_at_its_cell(book, changed, cell, words):
    (error,) = errors(book(**changed))
    assert error.startswith(f"hub.xlsx, {cell}: ")
    assert words in error


@pytest.mark.parametrize(
    "changed",
    [
        more("Hong Kung", "北京", 1),
        more("北京", "北京", 1),
        more("hong kong", "Huizhou", 1),
        {"Pins": [PINS, ["W1", "F1", "Huizhou", 1, "北京"]]},
        {"Pins": [PINS, ["W1", "F1", "北京", None, None, "yes"]]},
    ],
)
def test_the_first_fix_mends_the_fault(book, changed):
    checked = read_files([book(**changed)]).checked
    (error,) = errors_in(checked.findings)
    assert Checked(error.fixes[0].applied_to(checked.dataset)).usable


def test_the_gateway_needs_a_flight_time_for_a_deadline_and_the_town_does_not(book):
    def said(minutes, town=None):
        routes = [[*ROUTES[0], "Flight time (min)"], ROUTES[1], [*ROUTES[2], minutes], [*ROUTES[3], town]]
        fleet = [[*CLEAN["Freighters"][0], "Departs"], [*CLEAN["Freighters"][1], "04:00"]]
        demand = [[*DEMAND[0], "Deadline"], [*DEMAND[1], "18:00"]]
        return warnings(book(Routes=routes, Freighters=fleet, Demand=demand, Flights=CLEAN["Flights"][:2]))

    assert not said(120)
    assert [text.split(":")[0] for text in said(None)] == ["hub.xlsx, Routes!C3"]
    assert ["a flight time but no Distance" in text for text in said(120, 130)] == [True]


def trucks(*cells, cost="Fixed cost (CNY)"):
    return [["Flight", "Route", "Capacity (t)", "Mode", cost, "Vehicles"], ["T1", "Huizhou", 8, "truck", *cells]]


@pytest.mark.parametrize(("typed", "count"), [(3, 3), ("3辆", 3), ("两车", 2), ("4 trucks", 4), (None, 1)])
def test_vehicles_are_read_as_typed(book, typed, count):
    assert first_day(book(Flights=trucks(3000, typed))).flights[0].vehicles == count


@pytest.mark.parametrize("typed", [0, -1, 2.5, "high", "P1", "1级", "2-3", "1.000"])
def test_vehicles_are_a_whole_number_from_one(book, typed):
    (error,) = errors(book(Flights=trucks(3000, typed)))
    assert error.startswith("hub.xlsx, Flights!F2: ")
    assert "priority" not in error


@pytest.mark.parametrize("header", ["Fixed cost (CNY)", "Cost per truck", "固定成本(元/车)", "每车费用(元)"])
def test_a_fixed_cost_is_a_whole_price(book, header):
    for rates in (None, [["Route", "Rate (CNY/kg)"], ["Huizhou", 9]]):
        path = book(Flights=trucks(3000, 2, cost=header), Rates=rates)
        assert first_day(path).flights == (Flight("T1", "Huizhou", 8000, mode="truck", fixed_cost=3000, vehicles=2),)
        assert not warnings(path)


def test_a_fixed_cost_of_nothing_is_doubted(book):
    (warning,) = warnings(book(Flights=trucks(0, 1)))
    assert warning.startswith("hub.xlsx, Flights!E2: With a fixed cost of 0")


def with_factor(typed):
    return [[*DEMAND[0], "Rate factor"], [*DEMAND[1], typed]]


@pytest.mark.parametrize(("typed", "factor"), [(1.5, 1.5), ("150%", 1.5), ("８０％", 0.8), ("1.5倍", 1.5), ("-", 1)])
def test_a_rate_factor_may_be_a_percentage(book, typed, factor):
    assert first_day(book(Demand=with_factor(typed))).lots[0].rate_factor == factor


@pytest.mark.parametrize("typed", [0, "0%", -1, 150, "+50%", "high"])
def test_a_rate_factor_that_cannot_be_meant_is_refused(book, typed):
    (error,) = errors(book(Demand=with_factor(typed)))
    assert error.startswith(f"hub.xlsx, Demand!D2: “{typed}” is not a rate factor")


@pytest.mark.parametrize(
    ("sheet", "header"),
    [
        ("Sheet5", ["Gateway", "Destination", "Rate", "Time (h)"]),
        ("Sheet5", ["中转站", "目的地", "运价(元/公斤)", "时长(小时)"]),
        ("Transfer rates", ["Via", "Town", "Price (CNY/kg)", "Transit time (hours)"]),
        ("Transfers", ["From", "To", "Rate", "Time (h)"]),
        ("转运运价", ["起点", "终点", "单价", "转运时间(小时)"]),
        ("陆运中转", ["经转局", "寄达局", "转运费(元/kg)", "用时(小时)", "车次", "载量(t)"]),
    ],
)
def test_transfers_are_known_under_ordinary_names(book, sheet, header):
    problem = first_day(book(**{"Transfers": None, sheet: [header, ["Hong Kong", "Huizhou", 0.4, 3]]}))
    assert problem.transfers == (Transfer("Hong Kong", "Huizhou", 0.4, 180),)
    assert len(problem.flights) == 3


def test_a_route_written_from_its_gateway_asks_nothing_about_the_hub(book):
    rows = [TRANSFERS[0], ["Hong Kong", "Hong Kong-Huizhou", 0.4], ["北京", "北京-Huizhou", 2]]
    assert [one.route for one in first_day(book(Transfers=rows)).transfers] == ["Huizhou"] * 2


@pytest.mark.parametrize(
    ("sheet", "header", "table"),
    [
        ("Sheet1", "Flight|Route|Capacity|Fixed cost", "flights"),
        ("Sheet1", "Freighter|Capacity|Fixed cost|Variable cost", "freighters"),
        ("Freighters", "Freighter|Flight|Route|Capacity|Fixed cost|Variable cost", "freighters"),
        ("Sheet1", "Flight|Route|Via|Rate|Capacity|Time", "flights"),
        ("Transfer flights", "Flight|Route|Via|Rate|Capacity|Departs", "flights"),
        ("中转航班", "航班号|航线|中转站|运价|载量|起飞时间", "flights"),
        ("Sheet1", "Route|Via|Leg (km)|Time", "trips"),
        ("Sheet1", "Trip|Route|Via|Available|Duration", "trips"),
        ("Sheet1", "Route|Distance|Via|Time", "routes"),
        ("Rates", "Route|Via|Rate", "rates"),
        ("Sheet1", "Flight|Route|Via|Rate", "flights"),
        ("转运中心运价", "始发地|目的地|运价", "rates"),
        ("Sheet1", "Carrier|Route|Weight|Via|At least", "pins"),
        ("Sheet1", "航线|经转|邮件量|运价", "demand"),
    ],
)
def test_other_tables_are_not_taken_for_them(sheet, header, table):
    cells = dict(enumerate(header.split("|")))
    assert best_table(Header((0,), cells), table_named(sheet), lambda _: False)[0].key == table


def test_gateways_are_suggested_as_they_are_typed(book):
    dataset = read_files([book()]).checked.dataset
    for table, key in ((columns.TRANSFERS, "gateway"), (columns.TRANSFERS, "route"), (columns.PINS, "via")):
        assert "Hong Kong" in names_to_suggest(dataset, table, table.column(key))


def test_transfers_are_offered_for_a_place_that_nothing_reaches_if_a_gateway_is_near(book):
    routes = [*CLEAN["Routes"], ["深圳", 1200], ["东莞", None], ["Depot 7", None]]
    checked = read_files([book(Routes=routes, Transfers=None, Demand=CLEAN["Demand"])]).checked
    assert [error.fixes for error in errors_in(checked.findings)] == [(ProposeTransfers("东莞"),), ()]
