"""A sheet as people really lay it out gives the same problem as the clean one, or a message that names the cause."""

import datetime as dt
from dataclasses import replace

import pytest

from acsp_gui.files.opening.reader import read_files
from solver import Lot, Pin
from tests.files.books import CLEAN, FIRST_DAY, clean, errors, first_day, warnings, with_cell, with_columns

HEAD, P1, P2, P3 = CLEAN["Flights"]
DEMAND = CLEAN["Demand"]
SAME = {
    "any sheet names and order": {f"Sheet{n}": rows for n, rows in enumerate(reversed(CLEAN.values()))},
    "an unrelated sheet": clean(Staff=[["Name", "Phone"], ["A", 1]], Cities=[["City", "Population"], ["北京", 21]]),
    "any column order, and unrelated ones": clean(Flights=[["x", *row[::-1], "Gate"] for row in CLEAN["Flights"]]),
    "titles, gaps and a margin": clean(
        Flights=[["Timetable"], ["制表：2026年"], [], *([None, *row] for row in CLEAN["Flights"])]
    ),
    "repeated headers": clean(Flights=[HEAD, P1, HEAD, P2, [], HEAD, P3]),
    "totals and footnotes": clean(
        Flights=[
            HEAD,
            P1,
            P2,
            ["北京小计", None, 3.95],
            P3,
            ["Total", None, "=SUM(C2:C5)"],
            ["注：仅供参考"],
            [],
            ["制表人：甲", None, "审核：乙"],
        ],
        Demand=[
            ["序号", *DEMAND[0], "合计", "备注"],
            [1, *DEMAND[1], 23.5, "x"],
            [2, *DEMAND[2], 13.125],
            ["合 计", None, 22.625, 14],
        ],
    ),
    "synonyms in any case and width": clean(
        Routes=[["目的地", "ＤＩＳＴＡＮＣＥ／ＫＭ"], *CLEAN["Routes"][1:]],
        Flights=[["flight_no", " Dest. ", "可用舱位\nCapacity (t)", "运价 (元/公斤)"], P1, P2, P3],
    ),
    "units in the header": clean(
        Freighters=[
            ["机号", "最大业载（公斤）", "固定成本（万元）", "变动成本"],
            ["F1", "22,000", 2.1, 1.1],
            ["F2", 14000, 1.55, 1.3],
        ],
        Flights=[[*HEAD[:3], "Price per tonne"], [*P1[:3], 2500], [*P2[:3], 3000], [*P3[:3], 4200]],
        Demand=[["Route", "W1 (kg)"], ["北京", 20500], ["Hong Kong", 2125]],
    ),
    "units in a row under the header": clean(Routes=[["Route", "Distance"], [None, "(km)"], *CLEAN["Routes"][1:]]),
    "a unit in the title": clean(
        Demand=[["运输量表"], ["单位：公斤"], ["航线", "W1"], ["北京", 20500], ["Hong Kong", 2125]]
    ),
    "decimal commas": clean(Demand=[["Route", "W1"], ["北京", "20,5"], ["Hong Kong", "2,125"]]),
    "days down the side": clean(Demand=[list(column) for column in zip(["Day", "W1", "W2"], *DEMAND[1:], strict=True)]),
    "days down the side, blank corner": clean(Demand=[[None, "北京", "Hong Kong"], ["W1", 20.5, 2.125]]),
    "a corner that names both ways": clean(Demand=[["航线＼日期", "W1"], ["北京", 20.5], ["Hong Kong", 2.125]]),
    "the long form": clean(Demand=[["日期", "航线", "货物量(t)"], ["W1", "北京", 20.5], ["w1", "Hong Kong", 2.125]]),
    "a sheet for each day": clean(Demand=None, W1=[["Route", "Weight"], *(row[:2] for row in DEMAND[1:])]),
    "names in other spacing and case": with_cell("Flights", 3, 1, " HONG  KONG"),
    "aliases": with_columns("Routes", ["别名", "PEK, Beijing", None])
    | {"Flights": [HEAD, ["P1", "pek", 1.7, 2.5], P2, P3]},
    "tables stacked on one sheet": {"All": [row for name, rows in CLEAN.items() for row in ([], [name], *rows)]},
    "a subtotal in the class column": clean(
        Demand=[
            ["Day", "Route", "Class", "Weight"],
            ["W1", "北京", None, 20.5],
            ["W1", "北京", "小计", 20.5],
            ["W1", "Hong Kong", None, 2.125],
        ]
    ),
    "a sum beside the days": clean(Demand=[[*DEMAND[0], "运输量"], [*DEMAND[1], 23.5], [*DEMAND[2], 13.125]]),
    "a heading over the days": clean(
        Demand=[["Route", "运输量(kg)"], [None, "W1", "W2"], ["北京", 20500], ["Hong Kong", 2125]]
    ),
    "a row of dashes and signs under the header": clean(Flights=[HEAD, ["-", None, "-", "¥"], P1, P2, P3]),
    "a two-row header": clean(Flights=[["Flight", "Route", "Offer", None], HEAD, P1, P2, P3]),
}
QUESTIONED = {
    "a missing sheet": (clean(Freighters=None, Flights=None), "There is no Freighters table"),
    "a missing column": (
        clean(Routes=[row[:1] for row in CLEAN["Routes"]]),
        "Routes: There is no column “Distance (km)”",
    ),
    "text for a number": (with_cell("Flights", 2, 2, "two"), "Flights!C3: “two” is not a number"),
    "a negative capacity": (with_cell("Freighters", 1, 1, -22), "Freighters!B2: “-22” is negative"),
    "a blank number": (with_cell("Freighters", 2, 2, None), "Freighters!C3: “Fixed cost (CNY)” is blank"),
    "no price": (with_cell("Flights", 1, 3, None), "Flights!D2: “Rate (CNY/kg)” is blank"),
    "two prices": (with_columns("Flights", ["Variable cost", 2, None, None]), "both a rate and a variable cost"),
    "an unknown route": (with_cell("Demand", 1, 0, "Lhasa"), "Demand!A2: “Lhasa” is not a route"),
    "a near miss": (with_cell("Flights", 3, 1, "Hongkog"), "If it means “Hong Kong”"),
    "a misspelt route across the top": (clean(Demand=[["Day", "北京", "Hongkog"], ["W1", 1, 2]]), "Demand!C1"),
    "an error cell": (with_cell("Demand", 1, 1, "#N/A"), "Demand!B2: The cell shows the error #N/A"),
    "a formula never calculated": (
        with_cell("Demand", 2, 2, "=1+1"),
        "Demand!C3: The formula =1+1 has no stored value",
    ),
    "kilograms with no unit": (
        clean(Freighters=[["Tail", "Payload", "Fixed cost", "Variable cost"], ["F1", 220, 2.2, 1.1]]),
        "C2: 2.2 is hard to believe",
    ),
    "a 22,000 t freighter": (with_cell("Freighters", 1, 1, 22000), "B2: 22,000 is hard to believe"),
    "mail in kilograms with no unit": (with_cell("Demand", 1, 1, 20500), "the column states no unit"),
    "an unknown unit": (with_cell("Flights", 0, 2, "Capacity (lb)"), "C1: The unit “lb” is not known"),
    "two columns with one meaning": (with_columns("Flights", ["Payload", 1, 2, 3]), "Columns C and E both mean"),
    "a repeated freighter": (with_cell("Freighters", 2, 0, "f1"), "A3: “f1” is also at Freighters!A2"),
    "an alias of two routes": (with_columns("Routes", ["Aliases", "Hong Kong", None]), "also means the route"),
    "a copy of the timetable": (clean(Old=CLEAN["Flights"]), "also on sheet “Flights”"),
    "a freighter with only a name": (clean(Freighters=[*CLEAN["Freighters"], ["F3"]]), "B4: “Capacity (t)” is blank"),
    "a blank day among days": (
        clean(Demand=[["Day", "Route", "Weight"], ["W1", "北京", 1], [None, "Hong Kong", 1]]),
        "A3: “Day” is blank",
    ),
    "a date with no year": (
        with_columns("Flights", ["Weekdays", 135, None, None]) | {"Demand": [["Route", "11月9日"], ["北京", 1]]},
        "has no year",
    ),
    "pins that conflict": (
        clean(Pins=[["Day", "Carrier", "Route"], ["W1", "F1", "北京"], ["W1", "F1", "Hong Kong"]]),
        "the pins at B2, B3 cannot hold. F1 can fly only one route",
    ),
    "a pin with no day": (clean(Pins=[["Carrier", "Route"], ["F1", "北京"]]), "“Day” is blank"),
    "an unknown setting": (clean(Settings=[["Setting", "Value"], ["Cutoff", 60]]), "“Cutoff” is not a setting"),
}


@pytest.mark.parametrize("layout", SAME)
def test_layouts_that_read_the_same(layout, book):
    assert first_day(book(SAME[layout])) == FIRST_DAY


@pytest.mark.parametrize("fault", QUESTIONED)
def test_faults_name_their_place_and_fix(fault, book):
    sheets, message = QUESTIONED[fault]
    assert message in "\n".join(errors(book(sheets)))


def test_weights_that_could_be_dates_are_not_taken_for_a_header(book):
    sheets = clean(Demand=[["Route", "W1 (kg)", "W2 (kg)"], ["北京", 46000, 46001]])
    assert first_day(book(sheets)).lots == (Lot("北京", 46_000),)


def test_all_problems_are_listed_at_once(book):
    sheets = with_cell("Flights", 1, 2, "x") | {
        "Demand": [["Route", "W1"], ["Nowhere", -1]],
        "Freighters": [CLEAN["Freighters"][0], ["F1", 22, 21000]],
    }
    assert len(errors(book(clean(**sheets)))) == 4


def test_a_clean_file_has_no_findings_and_skips_the_preview(book):
    reading = read_files([book(CLEAN)])
    assert (reading.findings, reading.needs_preview) == ((), False)


def test_a_blank_in_wide_demand_is_no_mail_and_an_empty_day_remains(book):
    checked = read_files([book(clean(Demand=[DEMAND[0], ["北京", None, None], ["Hong Kong", 2, "-"]]))]).checked
    assert [sum(lot.kg for lot in checked.problem(day).lots) for day in checked.days] == [2000, 0]


def test_merged_names_repeat_but_a_merged_weight_is_questioned(book):
    assert first_day(book(CLEAN, lambda made: made["Flights"].merge_cells("B2:B3"))) == FIRST_DAY
    for cells, place in (("B2:B3", "B3"), ("B2:C2", "C2")):
        assert (
            f"{place}: One weight is merged"
            in errors(book(CLEAN, lambda made, at=cells: made["Demand"].merge_cells(at)))[0]
        )


def test_hidden_rows_are_read_with_a_warning_and_a_hidden_copy_is_not(book):
    def hide(made):
        made["Flights"].row_dimensions[3].hidden = True
        made["Old"].sheet_state = "hidden"

    path = book(clean(Old=CLEAN["Flights"]), hide)
    assert first_day(path) == FIRST_DAY
    assert ["Flights!A3: Hidden rows" in warnings(path)[0], "Old: This sheet is not read" in warnings(path)[1]] == [
        True,
        True,
    ]


def test_a_misspelt_rule_column_is_pointed_out(book):
    path = book(with_columns("Flights", ["Availabel", "no", "yes", "yes"]))
    assert "“Availabel” is not read" in errors(path)[0]
    assert read_files([path]).needs_preview


def test_every_rule_reaches_the_problem(book):
    monday = dt.date(2026, 11, 9)
    sheets = with_columns(
        "Flights",
        ["时刻", "23:05-01:10", "0630-0845", None],
        ["班期", "每天", 246, None],
        ["状态", "正常", "正常", "取消"],
        ["包舱量(kg)", 500, None, None],
        ["运输方式", None, None, "汽运"],
    )
    sheets |= {
        "Freighters": with_columns("Freighters", ["Range (km)", 3000, None], ["Departs", dt.time(5), None])[
            "Freighters"
        ],
        "Demand": [
            ["Day", "Route", "Class", "Weight (t)", "Ready", "Deadline", "Priority"],
            [monday, "北京", "EMS", 3, "22:00", "06:00", 1],
        ],
        "Pins": [["Day", "Flight", "Route", "Class", "Weight (t)"], ["2026-11-09", "p1", "北京", "ems", 0.2]],
        "Locks": [["Locked at"], ["09:00"]],
        "Day changes": [["Day", "Carrier", "Available", "Capacity (t)"], [monday, "F2", "no", 9]],
        "Settings": [["Setting", "Value"], ["Flight cut-off (min)", 60]],
    }
    problem = first_day(book(sheets))
    assert [(f.departs, f.arrives, f.operates, f.prepaid_kg, f.mode) for f in problem.flights] == [
        (1385, 1510, True, 500, "air"),
        (390, 525, False, 0, "air"),
        (None, None, False, 0, "truck"),
    ]
    first, second = FIRST_DAY.freighters
    assert problem.freighters == (
        replace(first, range_km=3000, departs=300),
        replace(second, operates=False, capacity_kg=9000),
    )
    assert problem.lots == (Lot("北京", 3000, "EMS", 1320, 1800, 1),)
    assert (problem.pins, problem.locked_at, problem.flight_cutoff) == ((Pin("P1", "北京", "EMS", 200),), 540, 60)


@pytest.mark.parametrize("marks", [("√", None), ("X", None), ("Y", "N"), ("√", "x"), (1, 0)])
def test_weekdays_in_seven_columns(marks, book):
    columns = [
        [name, *[marks[number not in (0, 2)]] * 3]
        for number, name in enumerate(["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"])
    ]
    rows = read_files([book(with_columns("Flights", *columns))]).checked.dataset.tables["flights"]
    assert rows[0].values["weekdays"] == {1, 3}


def test_a_time_on_the_mail_but_not_on_a_flight_is_warned_of(book):
    sheets = clean(Demand=[["Route", "Weight", "Ready"], ["北京", 1, "05:00"]])
    assert "“Departs” is blank (rows: 2)" in warnings(book(sheets))[0]


def test_rows_with_one_flight_number_stay_distinct(book):
    flights = [
        [*HEAD, "Departs", "Weekdays"],
        [*P1, "8:00", 1],
        ["P1", *P3[1:], "8:00", 1],
        [*P1, "8:00", 1],
        [*P2, "9:00", 2],
        [*P2, "9:30", 1],
    ]
    problem = first_day(book(clean(Flights=flights, Demand=[["Route", "2026-11-09"], ["北京", 1]])))
    assert [flight.name for flight in problem.flights if flight.operates] == [
        "P1 (北京 08:00)",
        "P1 (Hong Kong 08:00)",
        "P1 (北京 08:00) #2",
        "P2",
    ]
