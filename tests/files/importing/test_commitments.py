"""Workbooks with a Schedule and Contracts: how they are read, and what is wrong with them."""

import datetime as dt

import pytest

from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.importing.finding.headers import Header, best_table
from acsp_gui.files.importing.vocabulary.column_names import table_named
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.edits.cells import names_to_suggest
from acsp_gui.hub.edits.closing import closing, with_closed_mail
from acsp_gui.hub.tables.columns import CONTRACTS, FLIGHTS, SCHEDULE, ContractRow, ScheduleRow
from acsp_gui.language import speaking
from solver import solve
from tests.files.books import CLEAN, clean, errors, warnings, write_csv, write_xlsx

BJ, HK = "北京", "Hong Kong"
MON, TUE, NOV_1, NOV_30, OCT_1, OCT_31 = (
    dt.date(2026, *day) for day in ((11, 9), (11, 10), (11, 1), (11, 30), (10, 1), (10, 31))
)
FILED = ["Freighter", "Route", "Trip", "Weekdays", "Valid from", "Valid to"]
AGREED = ["Contract", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)", "Flight", "Route", "Flown before (t)"]
HUB = clean(
    Routes=[*CLEAN["Routes"], ["Harbin", 1700], ["Huizhou", None]],
    Freighters=[[*row, far] for row, far in zip(CLEAN["Freighters"], ("Range (km)", None, 1000), strict=True)],
    Flights=[[*CLEAN["Flights"][0], "Mode"], ["CA11", BJ, 2, 3], ["CZ22", HK, 2, 3], ["T1", "Huizhou", 8, 1, "truck"]],
    Demand=[["Day", "Route", "Weight (t)"], [MON, BJ, 3], [TUE, BJ, 3]],
    Trips=[["Trip", "Stop", "Route", "Leg (km)", "Available"], ["South", BJ, HK, 1900], ["Back", HK, BJ, 1900, "no"]],
) | {"Freighter terms": [["Freighter", "Route", "Available"], ["F1", "Harbin", "no"]]}


@pytest.fixture
def book(tmp_path):
    return lambda **sheets: write_xlsx(tmp_path / "hub.xlsx", HUB | sheets)


def filed(*rows):
    return {"Schedule": [FILED, *rows]}


def agreed(*rows):
    return {"Contracts": [AGREED, *rows]}


@pytest.mark.parametrize(
    ("sheets", "cell", "words", "mended"),
    [
        (filed(["F1", BJ, None, "15"], ["f1", None, None, "56"]), "A3", "also has the row at Schedule!A2", True),
        (filed(["F9", BJ]), "A2", "“F9” is not a freighter", True),
        (filed(["F1", "Hongkog"]), "B2", "If it means “Hong Kong”", True),
        (filed(["F1", HK, "Suoth"]), "C2", "If it means “South”", True),
        (filed(["F2", HK, None, "6"]), "B2", "Hong Kong is beyond the range of F2", True),
        (filed(["F2", HK, "South"]), "C2", "A leg of the trip South is beyond", True),
        (filed(["F1", "Harbin"]), "B2", "F1 may not land at Harbin", True),
        (filed(["F1", "Huizhou"]), "B2", "which has no airport", True),
        (filed(["F1", BJ, "Back"]), "C2", "The trip Back is not available", True),
        (filed(["F1", "Harbin", "South"]), "B2", "does not land at Harbin", True),
        (filed(["F1", None, "South"]), "B2", "a trip but no Route", True),
        (filed(["F1", f"NKG-{BJ}-{HK}"]), "B2", "If it means “South”", True),
        (filed(["F1", BJ, None, None, NOV_30, NOV_1]), "F2", "before the row's “Valid from”", True),
        (agreed(["A", NOV_30, NOV_1, 9, 1]), "C2", "before the row's “From”", True),
        (agreed(["A", "November", NOV_30, 9, 1]), "B2", "not a whole date", False),
        (agreed(["A", NOV_1, NOV_30, -9, 1]), "D2", "negative", False),
        (agreed(["A", NOV_1, NOV_30, 9, 1, "MU"]), "F2", "covers no flight", True),
        (agreed(["A", NOV_1, NOV_30, 9, 1, "T1"]), "F2", "covers no flight", True),
        (agreed(["A", NOV_1, NOV_30, 9, 1, "CA", HK]), "G2", "covers no flight", True),
        (agreed(["A", NOV_1, NOV_30, 9, 1, None, "Hongkog"]), "G2", "is not a route", True),
        (agreed(["A", NOV_1, MON, 9, 1], ["a", MON, NOV_30, 9, 1]), "A3", "also at Contracts!A2", True),
    ],
)
def test_a_fault_is_one_error_at_its_cell_which_its_fix_mends(book, sheets, cell, words, mended):
    reading = read_files([book(**sheets)])
    (error,) = errors_in(reading.findings)
    assert (error.sheet, error.cell) == (*sheets, cell)
    assert words in str(error.message)
    assert bool(error.fixes) == mended
    assert not mended or Checked(error.fixes[0].applied_to(reading.checked.dataset)).usable


def test_rows_that_share_dates_and_weekdays_but_no_day_are_right(book):
    # The two periods share a Monday and a Tuesday, and the weekdays share Friday.
    sheets = filed(["F1", BJ, None, "15", NOV_1, TUE], ["F1", HK, None, "25", MON, NOV_30])
    renewed = agreed(["A", NOV_1, MON, 9, 1, "CA", None, 2], ["A", TUE, NOV_30, 9, 1, "cz22", HK])
    assert read_files([book(**sheets, **renewed)]).findings == ()


def test_what_has_ended_blocks_nothing(book):
    old = filed(["Sold", "Closed", "Gone", None, OCT_1, OCT_31], ["F2", HK, None, None, None, OCT_31])
    assert read_files([book(**old, **agreed(["A", OCT_1, OCT_31, 9, 1, "MU", "Closed"]))]).findings == ()
    path = book(**agreed(["A", OCT_1, MON, 9, 1, "MU"]))
    assert not errors(path)
    assert "covers no flight" in warnings(path)[0]


def test_nor_does_it_keep_its_own_day_from_being_closed_or_studied(book):
    sheets = filed(["Sold", BJ, None, None, OCT_1, MON]) | agreed(["A", OCT_1, MON, 9, 1, "MU"])
    checked, day = read_files([book(**sheets)]).checked, str(MON)
    closed = closing(checked, [DayPlan(day, solve(checked.problem(day), "exact"), checked.fingerprint(day))], [day])
    assert (after := Checked(closed.dataset())).findings == ()
    assert day in with_closed_mail(after, [day], lambda one: closed.records[0]).days


def test_a_day_that_is_a_label(book):
    path = book(Demand=CLEAN["Demand"], **filed(["F1", BJ, None, "6"]), **agreed(["A", NOV_1, NOV_30, 9, 1]))
    assert [text.partition(": ")[2][:45] for text in warnings(path)] == [
        "Day W1 has no weekday, so these rows count on",
        "Day W1 has no date, so contracts are set asid",
    ]
    problem = read_files([path]).checked.problem("W1")
    assert ([pin.route for pin in problem.pins], problem.contracts) == ([BJ], ())
    two = filed(["F1", BJ, None, "1"], ["F1", HK, None, "2"])
    assert "both hold for F1" in errors(book(Demand=CLEAN["Demand"], **two))[0]
    assert not read_files([book(Demand=[["Route", "周一", "周二"], [BJ, 1, 2]], **two)]).findings


def test_flown_before_is_doubted_only_if_no_day_is_missing(book):
    assert "counts twice" in warnings(book(**agreed(["A", MON, NOV_30, 9, 1, None, None, 2])))[0]
    assert not warnings(book(**agreed(["A", MON - dt.timedelta(1), NOV_30, 9, 1, None, None, 2])))


ROWS = ScheduleRow(freighter="F1", route=BJ, weekdays=frozenset({1, 3})), ScheduleRow(freighter="F2")
CONTRACT = ContractRow(contract="A", first=NOV_1, last=NOV_30, minimum=9.0, shortfall_cost=1.5, flight="CA")


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        ("航班计划", [["飞机编号", "航线", "班期"], ["F1", BJ, "13"], [], ["F2"]]),
        (
            "Sheet9",
            [["Filed routes"], ["Tail", "Type", "To", "Days", "Departs"], ["F1", "B757", BJ, 13, "6:30"], ["F2"]],
        ),
        ("Freighter routes", [["Aircraft", "Type", "Route", "Days"], ["F1", "B757", f"NKG-{BJ}", 13], ["F2", "B737"]]),
    ],
)
def test_a_schedule_as_it_is_kept(book, name, rows):
    reading = read_files([book(**{name: rows})])
    assert not errors_in(reading.findings)
    assert reading.checked.dataset.rows(SCHEDULE) == ROWS
    assert "Rows of Schedule: 2. Of those, with no route, to stay on the ground: 1." in reading.receipt().summary


@pytest.mark.parametrize(
    "rows",
    [
        [["Freighter", "Route", "From", "To"], ["F1", BJ, NOV_1, NOV_30]],
        [["Freighter", "Route", "有效期"], ["F1", BJ, "2026-11-01 ~ 2026-11-30"]],
        [["2026-11-01至2026-11-30"], ["Freighter", "From", "To"], ["F1", "NKG", BJ]],
    ],
)
def test_a_schedules_dates(book, rows):
    read = read_files([book(Schedule=rows)]).checked.dataset.rows(SCHEDULE)
    assert read == (ScheduleRow(freighter="F1", route=BJ, valid_from=NOV_1, valid_to=NOV_30),)


@pytest.mark.parametrize(
    "rows",
    [
        [AGREED, ["A", NOV_1, NOV_30, 9, 1.5, "CA", "All"]],
        [
            ["协议", "航司", "起始日期", "截止日期", "保底量(kg)", "亏量赔付(元/吨)"],
            ["A", "CA", NOV_1, NOV_30, 9000, 1500],
        ],
        [
            ["Block space"],
            [],
            ["Agreement", "Airline", "Period", "Minimum kg", "Penalty (CNY/t)"],
            ["A", "CA", "2026-11-01 ~ 2026-11-30", 9000, 1500],
        ],
    ],
)
def test_contracts_in_a_file_of_their_own(book, tmp_path, rows):
    reading = read_files([book(), write_csv(tmp_path / "list.csv", rows)])
    assert (reading.findings, reading.checked.dataset.rows(CONTRACTS)) == ((), (CONTRACT,))
    assert "Contracts: 1, for at least 9.000 t." in reading.receipt().summary


@pytest.mark.parametrize(
    ("sheet", "header", "table"),
    [
        ("Schedule", "Flight, Aircraft, To, Departs", "flights"),
        ("航班计划", "航班号, 机号, 航线, 起飞时间", "flights"),
        ("Schedule", "Freighter, Route, Capacity", "schedule"),
        ("Sheet1", "Freighter, Route, Capacity", "freighter_terms"),
        ("机场限制", "机号, 航线", "freighter_terms"),
        ("Pins", "Freighter, Route", "pins"),
        ("Sheet1", "Freighter, Route, Capacity, Fixed cost, Variable cost", "freighters"),
        ("Contract rates", "Contract, Route, Rate, Minimum", "rates"),
        ("Sheet1", "Flight, From, To, Capacity, Contract", "flights"),
        ("Sheet1", "Contract, Flight, Route, From, To, Minimum, Shortfall cost, Rate", "contracts"),
        ("Schedule", "Name, City, Days", None),
        ("Contracts", "Contract, Start date, End date, Supplier", None),
    ],
)
def test_which_table_a_header_heads(sheet, header, table):
    found, _ = best_table(Header((0,), dict(enumerate(header.split(", ")))), table_named(sheet), lambda text: False)
    assert (found and found.key) == table


def test_a_timetable_that_is_called_a_schedule_is_still_known_by_its_name(book, tmp_path):
    path = write_xlsx(tmp_path / "one.xlsx", clean(Flights=None, 航班计划=CLEAN["Flights"][1:]))
    assert len(read_files([path]).checked.dataset.rows(FLIGHTS)) == 3


@pytest.mark.parametrize("language", ["en", "zh"])
def test_both_tables_are_saved_and_opened_whole(book, tmp_path, language):
    dataset = read_files([book()]).checked.dataset.with_rows(SCHEDULE, ROWS[::-1]).with_rows(CONTRACTS, [CONTRACT])
    with speaking(language):
        write_template(path := tmp_path / "saved.xlsx", dataset)
    again = read_files([path])
    assert again.findings == ()
    assert {key: again.checked.dataset.tables[key] for key in dataset.tables} == dataset.tables


def test_the_names_that_their_cells_suggest(book):
    dataset = read_files([book()]).checked.dataset
    assert names_to_suggest(dataset, SCHEDULE, ScheduleRow.freighter) == ["F1", "F2"]
    assert names_to_suggest(dataset, CONTRACTS, ContractRow.flight) == ["CA", "CZ", "CA11", "CZ22"]
