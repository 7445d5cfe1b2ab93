import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from acsp_gui.hub.tables.cell import BadCell, Clock, Unreadable
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse, show
from acsp_gui.hub.tables.values.clocks import split_times
from acsp_gui.language import speaking

DATE = dt.date(2026, 11, 9)


def forms(kind, table):
    return [(kind, cell, value) for value, cells in table for cell in cells]


def days(digits):
    return frozenset(map(int, digits))


READABLE = [
    *forms(
        Kind.TONNES,
        [
            (1.5, ["1.5", " 1.5\u00a0", "1,5", "１．５", "1.5t", "1.5 吨", "1,500 kg", "1500公斤", "'1.5", "15e-1"]),
            (1.234, ["1.234"]),
            (None, ["", " ", "-", "/", "无", "—", "N/A", "null", "NULL", "暂无"]),
        ],
    ),
    *forms(
        Kind.MONEY,
        [
            (
                22_000,
                [
                    "22,000",
                    "22 000",
                    "¥22,000.00",
                    "￥22000",
                    "22000元",
                    "CNY 22'000",
                    "2.2万",
                    "2.2 万元",
                    "22.000,00",
                ],
            )
        ],
    ),
    *forms(Kind.KILOMETRES, [(1882, ["1,882", "1882km", "1882 公里"]), (1852, ["1000 nm"])]),
    *forms(Kind.PER_KG, [(3.2, ["3.2元/kg", "¥3.20", "3200 元/吨", "3.2 per kg", "3.2元"])]),
    *forms(Kind.PER_TKM, [(1.1, ["1.1元/(t·km)", "1.1 CNY/t·km", "1.1 元/吨公里"])]),
    *forms(
        Kind.MINUTES,
        [(150, ["2:30", "2h30", "2小时30分", "2.5h", "150 min", dt.time(2, 30), dt.timedelta(minutes=150)])],
    ),
    *forms(
        Kind.CLOCK,
        [
            (
                Clock(390),
                [
                    "6:30",
                    "06:30:00",
                    "0630",
                    630,
                    "６：３０",
                    "6点半",
                    "6时30分",
                    "上午6:30",
                    "6:30 AM",
                    "6h30",
                    0.2708333,
                    "0.2708333",
                    dt.time(6, 29, 59),
                ],
            ),
            (Clock(1080), ["6pm", "下午6点", "18:00", "晚上6:00"]),
            (Clock(30), ["12:30 am", "0030", 30]),
            (Clock(0, 1), ["24:00", "2400", dt.timedelta(days=1), dt.datetime(1900, 1, 1)]),
            (Clock(120, 1), ["02:00+1", "2:00 (+1)", "次日02:00", "next day 2:00", "26:00", "0200+1"]),
            (Clock(1320, -1), ["22:00-1", "前一天22:00"]),
        ],
    ),
    *forms(
        Kind.DAY,
        [
            (
                DATE,
                [
                    dt.datetime(2026, 11, 9),
                    "2026-11-09",
                    "2026/11/9",
                    "2026.11.9",
                    "2026年11月9日",
                    "2026年11月9日 星期一",
                    "20261109",
                    46335.0,
                    "9 Nov 2026",
                    "Mon, Nov 9, 2026",
                    "09-Nov-26",
                    "09.11.2026",
                    "2026-11-09 00:00:00",
                ],
            ),
            (dt.date(2026, 11, 13), ["13/11/2026", "11/13/2026"]),
            ("W1", ["W1", " W1 "]),
        ],
    ),
    *forms(
        Kind.WEEKDAYS,
        [
            (
                days("246"),
                [
                    "246",
                    "246.0",
                    246.0,
                    ".2.4.6.",
                    "2,4,6",
                    "二四六",
                    "周二、周四、周六",
                    "Tue/Thu/Sat",
                    "0204060",
                    "-2-4-6-",
                    "0101010",
                    "２４６",
                ],
            ),
            (days("1357"), ["1.3.5.7", "1-3-5-7", "一三五日"]),
            (days("12345"), ["1-5", "Mon-Fri", "周一至周五", "工作日"]),
            (days("671"), ["Sat-Mon"]),
            (days("1234567"), ["每天", "Daily", 1234567, "D", "每日一班"]),
            (days("123456"), ["X7", "除周日", "除周日外每天", "周日除外", "Daily except Sun", "每天(周日停飞)"]),
            (days("135"), ["D135", "逢周一三五", "X2467"]),
            (None, ["null", "N/A"]),
        ],
    ),
    *forms(
        Kind.YES_NO,
        [
            (True, ["yes", "Y", "是", "√", True, 1.0, "正常", "TRUE", "计划", "延误", "On time"]),
            (False, ["No", "n", "否", "×", False, 0.0, "停飞", "cancelled", "停航", "停场定检", "Suspended"]),
        ],
    ),
    *forms(Kind.MODE, [("truck", ["Truck", "汽运", "road"]), ("rail", ["高铁", "train"]), ("air", ["航空"])]),
    *forms(Kind.RANK, [(2, [2.0, "2", "P2", "二级"])]),
    *forms(Kind.NAMES, [(("PEK", "北京 首都"), ["PEK, 北京 首都", "PEK、北京 首都；"])]),
    *forms(Kind.TEXT, [("8501", [8501.0]), ("0012", ["0012"]), ("=A1", ["\u200b=A1"])]),
    *forms(Kind.SETTING, [("flight_cutoff", ["Flight cut-off (min)", "flight cutoff", "客机截载时间(分钟)"])]),
]
UNREADABLE = {
    Kind.TONNES: [
        "abc",
        "-1",
        -0.5,
        "1,234",
        "1.2.3",
        "12 km",
        "5%",
        "1-2",
        "nan",
        float("inf"),
        True,
        DATE,
        "#N/A",
        BadCell("#REF!"),
        "1,23,4",
        "1 2",
        "(5)",
    ],
    Kind.MONEY: ["$100", "22.000", "100 USD"],
    Kind.PER_TKM: ["3元/kg"],
    Kind.CLOCK: [6, 6.3, "6", "6.30", "06:75", "2561", "soon", "13:00 am", "06:00-08:00", dt.datetime(2026, 11, 9, 6)],
    Kind.DAY: ["09/11/2026", "11/9/26", "2026-02-30"],
    Kind.WEEKDAYS: ["8", "113", "X8", "每周三班", "除", "-", DATE],
    Kind.YES_NO: ["maybe", 2.0, "-"],
    Kind.RANK: [0.0, 1.5, "high"],
    Kind.MODE: ["ship"],
}


@pytest.mark.parametrize(("kind", "cell", "value"), READABLE)
def test_forms_that_are_read(kind, cell, value):
    assert parse(kind, cell) == value


@pytest.mark.parametrize(("kind", "cell"), [(kind, cell) for kind, cells in UNREADABLE.items() for cell in cells])
def test_forms_that_are_questioned_and_stay_so_when_saved(kind, cell):
    value = parse(kind, cell)
    assert isinstance(value, Unreadable)
    assert isinstance(parse(kind, show(kind, value)), Unreadable)


def test_the_rest_of_a_column_settles_what_one_cell_cannot():
    assert parse(Kind.TONNES, "1,234", ColumnConventions(decimal_mark=",")) == 1.234
    assert parse(Kind.KILOMETRES, "1.882", ColumnConventions(decimal_mark=",")) == 1882
    assert isinstance(parse(Kind.KILOMETRES, "1,882", ColumnConventions(decimal_mark="?")), Unreadable)
    assert parse(Kind.DAY, "09/11/2026", ColumnConventions(day_first=True)) == DATE
    assert parse(Kind.CLOCK, "2026-11-10 02:00", ColumnConventions(plan_day=DATE)) == Clock(120, 1)


def test_two_times_in_one_cell():
    assert split_times("23:05-01:10") == ("23:05", "01:10")
    assert split_times("2305～0110+1") == ("2305", "0110+1")
    assert split_times("22:00-1") is None


NUMBERS = st.integers(0, 10**9).map(lambda thousandths: thousandths / 1000)
VALUES = st.one_of(
    st.tuples(st.sampled_from([Kind.TONNES, Kind.KILOMETRES, Kind.MONEY, Kind.MINUTES, Kind.PER_KG]), NUMBERS),
    st.tuples(st.just(Kind.CLOCK), st.builds(Clock, st.integers(0, 1439), st.none() | st.integers(-2, 3))),
    st.tuples(st.just(Kind.WEEKDAYS), st.frozensets(st.integers(1, 7), min_size=1)),
    st.tuples(st.just(Kind.DAY), st.dates(dt.date(2000, 1, 1), dt.date(2099, 1, 1))),
    st.tuples(st.just(Kind.YES_NO), st.booleans()),
    st.tuples(st.just(Kind.MODE), st.sampled_from(["air", "truck", "rail"])),
)


@given(VALUES, st.sampled_from(["en", "zh"]))
def test_what_is_shown_reads_back(pair, language):
    with speaking(language):
        assert parse(pair[0], show(*pair)) == pair[1]
