"""Lists of what really flew, against one made-up day whose plan is written out here."""

import datetime as dt
from dataclasses import replace

import openpyxl
import pytest
from openpyxl.styles import Font

from acsp_gui.files.exporting.plans import write_booking_list, write_record
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.manifest import read_manifest
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.day_plan import DayPlan, by_hand
from acsp_gui.hub.edits.closing import closing
from acsp_gui.hub.edits.flown_weights import references_in, shared_out
from acsp_gui.hub.reports.handouts import booking_lists
from acsp_gui.language import speaking
from solver import Load, Plan
from tests.files.books import write_csv, write_xlsx

DAY, OLD = "2026-11-09", "Parcel ← 2026-11-08"
HUB = {
    "Routes": [["Route", "Distance (km)"], ["北京", 949], ["广州", 1100], ["长沙", 700]],
    "Trips": [["Trip", "Stop", "Route", "Leg (km)"], ["South", "长沙", "广州", 560]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Departs"],
        ["F1", 14, 15000, 1, "01:30+1"],
        ["F2", 14, 15000, 1, "22:00"],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"],
        ["CA1501", "北京", 3, 2],
        ["CZ3101", "广州", 2, 3],
        ["MU2801", "北京", 2, 4],
    ],
    "Demand": [
        ["Day", "Route", "Class", "Weight (t)", "Priority", "First day"],
        [DAY, "北京", "Parcel", 1.5, 2, None],
        [DAY, "北京", "Parcel", 0.4, 2, "2026-11-08"],
        [DAY, "北京", "Express", 1, 1, None],
        [DAY, "广州", "Parcel", 9, 2, None],
        [DAY, "长沙", "Parcel", 3, 2, None],
    ],
}
PLANNED = {
    ("CA1501", "北京", "Express"): 1000,
    ("CA1501", "北京", OLD): 400,
    ("CA1501", "北京", "Parcel"): 1200,
    ("CZ3101", "广州", "Parcel"): 1500,
    ("F1", "广州", "Parcel"): 7500,
    ("F1", "长沙", "Parcel"): 3000,
}
HEAD = ["Flight", "Weight (kg)"]
CZ = "CZ3101", "广州", "Parcel"


def record_in(folder):
    checked = read_files([write_xlsx(folder / "hub.xlsx", HUB)]).checked
    plan = Plan(tuple(Load(*load, kg, "South" if load[0] == "F1" else None) for load, kg in PLANNED.items()))
    day = DayPlan(DAY, by_hand(checked.problem(DAY), plan), checked.fingerprint(DAY))
    return closing(checked, [day], [DAY]).records[0]


@pytest.fixture(scope="module")
def record(tmp_path_factory):
    return record_in(tmp_path_factory.mktemp("hub"))


@pytest.fixture
def changes(record, tmp_path):
    """The loads that differ from the plan. The answers are given to the questions in turn."""

    def read(rows, *answers, adjust=None):
        sheets = {"List": rows} if isinstance(rows, list) else rows
        path = write_xlsx(tmp_path / "flown.xlsx", sheets, adjust) if isinstance(sheets, dict) else rows
        choices = Choices()
        for answer in answers:
            with pytest.raises(InputError) as asked:
                read_manifest([path], record, choices)
            choices = choices.with_answer(asked.value.findings[0].question.key, answer)
        manifest = read_manifest([path], record, choices)
        others = {replace(one, kg=0): one.kg for one in record.flown.plan.loads if one.carrier not in manifest.carriers}
        loads = shared_out(record, manifest.shares, others)
        read.notes, read.references = list(map(str, manifest.notes)), references_in(DAY, manifest.shares, loads)
        flown = dict.fromkeys(PLANNED, 0) | {(one.carrier, *one.lot_key): kg for one, kg in loads.items()}
        return {load: kg for load, kg in flown.items() if kg != PLANNED.get(load)}

    return read


@pytest.mark.parametrize(
    "rows",
    [
        [HEAD, ["cz 3101", 1400]],
        [["Manifest of 9 Nov 2026"], [], ["Flight No.", "Pieces", "Gross weight (t)"], ["CZ3101", 70, 1.4]],
        [
            ["11月9日发运清单"],
            ["单位：公斤"],
            ["序号", "航班号", "目的地", "袋数", "重量"],
            [1, "CZ3101", "南京-广州", 70, 1400],
        ],
        [["Carrier", "Flight", "Weight"], ["CZ", "CZ3101", "1.4 t"]],
        [["Flight", "Weight", "Unit"], ["CZ3101", 1400, "kg"]],
        [["航班号", "计划重量(kg)", "实发重量(kg)", "实际起飞时间"], ["CZ3101", 1500, 1400, "08:10"]],
        [["Flight", "Planned (kg)", "Actual (kg)", "Capacity (t)"], ["CZ3101", 1500, 1400, 2]],
        [["Flight", "Weight (kg)", None], [None, "Planned", "Actual"], ["CZ3101", 1500, 1400]],
        [["Flight", "kg", "Chargeable weight (kg)", "Loaded"], ["CZ3101", 1400, 1600, "yes"]],
        [["袋号", *HEAD], *([f"B{bag}", "CZ3101", 17.5] for bag in range(80)), ["合计", None, 1400]],
        [["Day", *HEAD], ["2026-11-08", "XX1", "?"], [dt.date(2026, 11, 9), "CZ3101", 1400], ["11月10日", "CZ3101", 9]],
        [HEAD, ["CZ3101", 1000], HEAD, ["同上", 400], ["Subtotal", 1400], ["F1", 10500], ["Total", 11900]],
        [HEAD, ["2026-11-08"], ["CZ3101", 900], [DAY], ["CZ3101", 1400]],
        {"2026-11-08": [HEAD, ["CZ3101", 900]], DAY: [HEAD, ["CZ3101", 1400]], "Empty": []},
        [HEAD, ["CZ3101", 1400], [], ["Freighters"], ["Aircraft", "Weight (t)"], ["F1", 10.5]],
    ],
)
def test_ordinary_files(changes, rows):
    assert changes(rows) == {CZ: 1400}


def beijing(carrier="CA1501", **kg):
    return {(carrier, "北京", OLD if name == "Old" else name): weight for name, weight in kg.items()}


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ([["CA1501", None, None, 2000]], beijing(Parcel=600)),
        ([["CA1501", None, None, 1100]], beijing(Old=100, Parcel=0)),
        ([["CA1501", None, None, 2950]], beijing(Parcel=1550)),
        ([["CA1501", None, "parcel", 500]], beijing(Express=0, Parcel=100)),
        ([["CA1501", None, "Parcel", 500], ["CA1501", None, OLD, 50]], beijing(Express=0, Old=50, Parcel=500)),
        ([["MU2801", None, None, 250]], beijing("MU2801", Parcel=250)),
        (
            [["MU2801", None, None, 1200], ["CA1501", None, None, 0]],
            beijing(Express=0, Old=0, Parcel=0) | beijing("MU2801", Express=1000, Old=200),
        ),
        ([["F1", "广州", None, 7000]], {("F1", "广州", "Parcel"): 7000, ("F1", "长沙", "Parcel"): 0}),
        ([["F2", "北京", None, 300]], beijing("F2", Parcel=300)),
    ],
)
def test_the_sharing_rule(changes, rows, expected):
    assert changes([["Flight", "Destination", "Class", "Weight (kg)"], *rows]) == expected


WIDE = [*HEAD, "Destination", "Class"]


@pytest.mark.parametrize(
    ("rows", "told"),
    [
        ([["Flight", "Weight"], ["CZ3101", 1400]], "B1: Column “Weight” states no unit"),
        ([["Flight", "Weight (lb)"], ["CZ3101", 1400]], "B1: The unit “lb” is not known"),
        ([[*HEAD, "Planned (kg)"], ["CZ3101", 1400, 1500]], "C1: It is not clear which column"),
        ([["Flight", "Offloaded (kg)"], ["CZ3101", 100]], "B1: It is not clear which column"),
        ([HEAD, ["CZ3102", 1400]], "A2: “CZ3102” does not name one"),
        ([[*HEAD, "Aircraft"], ["CZ3101", 1400, "F1"]], "A2: “CZ3101 / F1” does not name one"),
        ([HEAD, ["CZ3101", 1400], [None, 1400]], "A3: “Carrier” is blank"),
        ([HEAD, ["CZ3101", None], ["F1", 1]], "B2: There is no weight here"),
        ([HEAD, ["CZ3101", "n/a"]], "B2: There is no weight here"),
        ([HEAD, ["CZ3101", "about 1400"]], "B2: “about 1400” is not a number"),
        ([HEAD, ["CZ3101", -5]], "B2: “-5” is negative"),
        ([WIDE, ["CZ3101", 900, "广东"]], "C2: “广东” is not a route"),
        ([WIDE, ["F1", 900, "#N/A"]], "C2: The cell shows the error"),
        ([WIDE, ["CZ3101", 900, "北京"]], "C2: CZ3101 does not go to 北京"),
        ([WIDE, ["CZ3101", 900, None, "Letters"]], "D2: There is no mail for 广州 / Letters"),
        ([WIDE, ["F1", 900, "广州"], ["F1", 900, "北京"]], "C3: F1 can fly only one"),
        ([WIDE, ["F1", 900, "广州"], ["F1", 900]], "C3: “Route” is blank"),
        ([WIDE, ["CZ3101", 900, None, "Parcel"], ["CZ3101", 900]], "D3: “Class” is blank"),
        ([HEAD, ["F2", 100]], "A2: Where F2 flew cannot be told"),
        ([[*HEAD, "备注"], ["CZ3101", 1400, "航班取消"]], "C2: “航班取消” may mean"),
        ([[*HEAD, "Status"], ["CZ3101", 1400, "Offloaded"]], "C2: “Offloaded” may mean"),
        ([[*HEAD, "是否发运"], ["CZ3101", 1400, "否"]], "C2: “否” may mean"),
        ([[*HEAD, "Cancelled"], ["CZ3101", 1400, "yes"]], "C2: “yes” may mean"),
        ([HEAD, ["CZ3101", 1400], ["Note: CZ3101 was cancelled"]], "A3: “Note: CZ3101 was cancelled” may change"),
        ([HEAD, ["CZ3101", 1400], ["注：MU2801 另装 300公斤"]], "A3: “注：MU2801 另装 300公斤” may change"),
        ([["拉货清单"], HEAD, ["CZ3101", 100]], "A1: “拉货清单” may change"),
        ([HEAD, ["CZ3101", 1.4], ["F1", 10.5]], "B2: The weights come to 12 kg, where 12,000 kg was planned"),
        ([HEAD, ["CZ3101", 1400], ["Total", 1500]], "B3: The total is 1,500 kg, but its rows come to 1,400 kg"),
        ([["Day", *HEAD], ["2026-11-08", "CZ3101", 1]], "A2: No row is for 2026-11-09"),
        ([["Manifest 2026-11-08"], HEAD, ["CZ3101", 1]], "A1: No row is for 2026-11-09"),
        ([["Day", *HEAD], [DAY, "CZ3101", 1], [None, "CZ3101", 1]], "A3: “Day” is blank"),
        ([["Day", *HEAD], [DAY, "CZ3101", 1], ["today", "CZ3101", 1]], "A3: “today” is not a real date"),
        ([[*HEAD, "ATD"], ["CZ3101", 1, "2026-11-08 09:00"]], "C1: Column “ATD” holds other dates"),
        ([["Bag no", *HEAD], ["B1", "CZ3101", 9], ["B1", "F1", 9]], "A3: B1 is also at flown.xlsx, List!A2"),
        ({"Sums": [HEAD, ["F1", 900]], "List": [HEAD, ["F1", 900]]}, "A2: F1 is also at flown.xlsx, Sums!A2"),
    ],
)
def test_nothing_is_guessed(changes, rows, told):
    with pytest.raises(InputError) as refused:
        changes(rows)
    assert str(refused.value).startswith(f"flown.xlsx, List!{told}")


def test_a_file_with_no_weights_is_refused(changes, tmp_path):
    with pytest.raises(InputError, match="No list of weights was found"):
        changes(write_csv(tmp_path / "a.csv", [["Flight", "Bags"], ["CZ3101", 70]]))


def test_a_sheet_named_for_what_stayed_is_asked_about(changes):
    with pytest.raises(InputError, match="“Offloaded” may change what flew"):
        changes({"Offloaded": [HEAD, ["CZ3101", 100]]})


def test_answers_settle_what_was_in_doubt(changes):
    def strike(book):
        book["List"]["B3"].font = Font(strike=True)

    assert changes([["Flight", "Weight"], ["CZ3101", 1.4]], "t") == {CZ: 1400}
    rows = [HEAD, ["CZ3101", 1000], ["CZ3101", 400]]
    assert changes(rows, "stayed", adjust=strike) == {CZ: 1000}
    assert changes(rows, "flew", adjust=strike) == {CZ: 1400}
    assert changes([[*HEAD, "Remarks"], ["CZ3101", None, "cancelled"]]) == {CZ: 0}
    rows = [["Date", *HEAD], [DAY, "F1", 10_500], [DAY, "CZ3101", 1400], ["2026-11-10", "F1", 10_600]]
    assert changes(rows, "plan") == {CZ: 1400}
    assert changes(rows, "clock") == {CZ: 1400, ("F1", "广州", "Parcel"): 7600}


def test_waybills_become_references_and_the_column_is_named(changes):
    changes(
        [["航班", "运单号", "实发(kg)"], ["CZ3101", 78412345675, 700], ["CZ3101", "784-2", 700], ["F1", None, 9000]]
    )
    assert changes.references == [(DAY, "CZ3101", "广州", "78412345675, 784-2")]
    assert changes.notes == ["flown.xlsx, List: Rows read: 3, with the weights in column “实发(kg)”."]


def test_a_long_list_of_bags_is_read_to_its_last_row(changes, tmp_path):
    assert changes(write_csv(tmp_path / "bags.csv", [HEAD, *[["CZ3101", 0.25]] * 5600])) == {CZ: 1400}


@pytest.mark.parametrize("language", ["en", "zh"])
def test_our_own_sheets_typed_over(changes, record, tmp_path, language):
    with speaking(language):
        write_record(plan := tmp_path / "plan.xlsx", record, as_copy=True)
        write_booking_list(booked := tmp_path / "CZ.xlsx", booking_lists(record.explained(), record.references, 1)[1])
    for path, old, new in ((plan, 1.5, 1.4), (booked, 1500, 1400)):
        assert changes(path) == {}
        book = openpyxl.load_workbook(path)
        sheet = next((sheet for sheet in book if sheet.title in ("Plan", "运输方案")), book.worksheets[0])
        next(cell for row in sheet.iter_rows() for cell in row if cell.value == old).value = new
        book.save(path)
        assert changes(path) == {CZ: 1400}
