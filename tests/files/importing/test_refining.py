"""Timetables, fleet lists and rate sheets as dispatchers keep them."""

import datetime as dt
import random

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.tables.columns import FLIGHTS
from tests.files.books import CLEAN, clean, with_columns, write_xlsx

MONDAY, TUESDAY = dt.date(2026, 11, 9), dt.date(2026, 11, 10)
DATED = {"Demand": [["Route", MONDAY, TUESDAY], ["北京", 20.5, 3], ["Hong Kong", 2.125, 11]]}
HEADER, P1, P2, P3 = CLEAN["Flights"]


@pytest.fixture
def read(tmp_path):
    """With `answer`, the file must raise a question, and all its questions get that answer."""

    def read(sheets, adjust=None, answer=None):
        path = write_xlsx(tmp_path / "day.xlsx", sheets, adjust)
        reading = read_files([path])
        if answer is not None:
            assert questions(reading)
            reading = read_files([path], Choices(answers={question.key: answer for question in questions(reading)}))
        return reading

    return read


def questions(reading):
    return [finding.question for finding in errors_in(reading.findings) if finding.question]


def problems(reading):
    assert not [str(finding) for finding in errors_in(reading.findings)]
    return [reading.checked.problem(day) for day in reading.checked.days]


def flying(reading):
    return [[flight.name for flight in problem.flights if flight.operates] for problem in problems(reading)]


def rates(reading):
    return [flight.rate_per_kg for flight in problems(reading)[0].flights]


def strike(sheet, *cells):
    def adjust(book):
        for cell in cells:
            book[sheet][cell].font = Font(strike=True)

    return adjust


def test_a_flight_operates_only_on_its_own_date(read):
    rows = [["日期", *HEADER], [MONDAY, *P1], [TUESDAY, *P1], [TUESDAY, *P2]]
    assert flying(read(clean(Flights=rows) | DATED)) == [["P1"], ["P1", "P2"]]


def test_a_flight_may_be_for_a_day_that_is_a_label(read):
    assert flying(read(with_columns("Flights", ["Day", "W1", "W2", "W2"]))) == [["P1"], ["P2", "P3"]]


def test_a_sheet_named_by_a_date_adds_flights_on_that_day(read):
    sheets = clean(Flights=[HEADER, P2]) | DATED | {"2026-11-10": [HEADER, P1]}
    assert flying(read(sheets)) == [["P2"], ["P2", "P1"]]


@pytest.mark.parametrize(("answer", "tuesday"), [("every", ["P1", "P2", "P3"]), ("only", [])])
def test_a_timetable_of_one_date_is_questioned_for_other_days(read, answer, tuesday):
    sheets = with_columns("Flights", ["Date", MONDAY, MONDAY, MONDAY]) | DATED
    assert flying(read(sheets, answer=answer)) == [["P1", "P2", "P3"], tuesday]


SEASONS = [
    [*HEADER, "Departs", "生效日期", "截止日期"],
    ["P1", "北京", 1, 2.5, "08:00", dt.date(2026, 3, 29), MONDAY],
    ["P1", "北京", 2, 2.5, "08:00", TUESDAY, "长期"],
]


def test_two_seasons_of_a_flight_are_one_flight_and_are_saved(read, tmp_path):
    reading = read(clean(Flights=SEASONS) | DATED)
    assert [[(f.name, f.capacity_kg) for f in day.flights] for day in problems(reading)] == [
        [("P1", 1000)],
        [("P1", 2000)],
    ]
    assert not reading.findings
    write_template(tmp_path / "saved.xlsx", reading.checked.dataset)
    assert problems(read_files([tmp_path / "saved.xlsx"])) == problems(reading)


def test_two_seasons_cannot_both_count_on_a_day_with_no_date(read):
    assert "W1 has no date" in str(*errors_in(read(clean(Flights=SEASONS)).findings))


def test_the_dates_are_not_shown_until_they_are_used(read):
    assert "valid_from" not in [column.key for column in read(clean()).checked.dataset.columns_in_use(FLIGHTS)]


def test_random_periods_agree_with_the_calendar(read):
    chance = random.Random(4)
    spans = [sorted(MONDAY + dt.timedelta(chance.randint(-2, 3)) for _ in "ab") for _ in range(40)]
    rows = [[f"X{n}", "北京", 1, 2, f"{first}{chance.choice('~至-')}{last}"] for n, (first, last) in enumerate(spans)]
    assert flying(read(clean(Flights=[[*HEADER, "有效期"], *rows]) | DATED)) == [
        [f"X{n}" for n, (first, last) in enumerate(spans) if first <= day <= last] for day in (MONDAY, TUESDAY)
    ]


def test_a_freighter_has_dates_too(read):
    days = problems(read(with_columns("Freighters", ["Valid to", MONDAY, None]) | DATED))
    assert [[one.operates for one in day.freighters] for day in days] == [[True, True], [False, True]]


def test_a_struck_row_is_left_out(read):
    assert flying(read(clean(), strike("Flights", "A2", "B2", "C2", "D2")))[0] == ["P2", "P3"]
    day = problems(read(clean(), strike("Freighters", "A2", "B2", "C2", "D2")))[0]
    assert [one.name for one in day.freighters] == ["F2"]


@pytest.mark.parametrize(("answer", "left"), [("use", ["P1", "P2", "P3"]), ("drop", ["P2", "P3"])])
def test_a_struck_price_is_questioned(read, answer, left):
    assert flying(read(clean(), strike("Flights", "D2"), answer))[0] == left


@pytest.mark.parametrize("header", ["备注", "状态", "Remarks"])
@pytest.mark.parametrize("words", ["取消", "停航", "因天气取消", "航班已取消", "CNL", "Cancelled due to weather"])
def test_a_remark_cancels(read, header, words):
    assert flying(read(with_columns("Flights", [header, words, None, None])))[0] == ["P2", "P3"]


@pytest.mark.parametrize("words", ["不得取消", "宽体机", "如遇取消请通知", "do not cancel", "cancellation fee applies"])
def test_a_remark_that_only_sounds_like_it_does_not_cancel(read, words):
    assert flying(read(with_columns("Flights", ["备注", words, None, None])))[0] == ["P1", "P2", "P3"]


@pytest.mark.parametrize("words", ["取消后恢复", "11月10日取消", "可能取消", "取消？", "cancelled on Sundays"])
def test_a_doubtful_remark_is_questioned(read, words):
    assert flying(read(with_columns("Flights", ["备注", words, None, None]), answer="keep"))[0] == ["P1", "P2", "P3"]


def test_a_remark_can_cancel_one_day_and_is_asked_again_for_other_mail(read):
    sheets = with_columns("Flights", ["备注", "11月10日取消", None, None])
    assert flying(read(sheets | DATED, answer="day")) == [["P1", "P2", "P3"], ["P2", "P3"]]
    assert questions(read(sheets | DATED))[0].key != questions(read(sheets))[0].key


def test_cancelled_mail_is_left_out(read):
    day = problems(read(clean(Demand=[["航线", "重量(t)", "备注"], ["北京", 3, "作废"], ["Hong Kong", 2]])))[0]
    assert [lot.route for lot in day.lots] == ["Hong Kong"]


def test_a_comment_cancels(read):
    def adjust(book):
        book["Flights"]["A3"].comment = Comment("调度:\n停飞", "调度")

    assert flying(read(clean(), adjust))[0] == ["P1", "P3"]


@pytest.mark.parametrize("gap", [[], [[]]])
@pytest.mark.parametrize("note", ["注：P1、P3取消。", "Note: P1 and P3 are cancelled; P2 is a wide-body"])
def test_a_note_under_the_table_cancels(read, gap, note):
    assert flying(read(clean(Flights=[*CLEAN["Flights"], *gap, [note]])))[0] == ["P2"]


def test_a_note_that_names_no_row_is_questioned(read):
    sheets = clean(Flights=[*CLEAN["Flights"], ["注：标红的航班已取消"]])
    assert flying(read(sheets, answer="keep"))[0] == ["P1", "P2", "P3"]


@pytest.mark.parametrize("name", ["已停飞航班", "Cancelled flights"])
@pytest.mark.parametrize("timetable", [[P2, P3], [P1, P2, P3]])
def test_a_sheet_of_cancelled_flights(read, name, timetable):
    assert flying(read(clean(Flights=[HEADER, *timetable]) | {name: [HEADER, P1]}))[0] == ["P2", "P3"]


def test_a_dated_list_of_cancellations_holds_for_its_date(read):
    sheets = clean() | DATED | {"取消航班": [["日期", "航班号", "航线"], [TUESDAY, "P1", "北京"]]}
    assert flying(read(sheets)) == [["P1", "P2", "P3"], ["P2", "P3"]]


def test_a_count_of_aircraft(read):
    fleet = problems(read(with_columns("Freighters", ["架数", "2架", 0])))[0].freighters
    assert [(one.name, one.operates) for one in fleet] == [("F1 #1", True), ("F1 #2", True), ("F2", False)]
    assert "E3" in str(*errors_in(read(with_columns("Freighters", ["Qty", 2, 1.5])).findings))


def test_surcharges_are_added_after_a_discount(read):
    columns = ["折扣", "8折", 0.5, None], ["燃油附加费(元/kg)", 0.2, 0, 1], ["Security surcharge (CNY/t)", 100, "-", 0]
    assert rates(read(with_columns("Flights", *columns))) == [2.3, 1.5, 5.2]


@pytest.mark.parametrize(("answer", "rate"), [("off", 2.125), ("paid", 0.375), ("ignore", 2.5)])
def test_a_percentage_discount_is_questioned(read, answer, rate):
    assert rates(read(with_columns("Flights", ["Discount", "15%", None, None]), answer=answer)) == [rate, 3, 4.2]


@pytest.mark.parametrize(("answer", "rate"), [("kg", 3.5), ("ignore", 2.5)])
def test_a_surcharge_with_no_unit_is_questioned(read, answer, rate):
    assert rates(read(with_columns("Flights", ["附加费", 1, None, None]), answer=answer)) == [rate, 3, 4.2]


def test_a_column_of_days_later(read):
    times = ["Departs", "07:00", "07:10", "23:00"], ["Arrives", "09:00", "09:00", "01:00"], ["跨天", "+1", "否", "是"]
    assert [one.arrives for one in problems(read(with_columns("Flights", *times)))[0].flights] == [1980, 540, 1500]


def test_day_changes_by_flight_number_and_aircraft(read):
    changes = [["日期", "航班号", "飞机编号", "可用"], ["W1", "P1", None, "否"], ["W1", None, "F2", "否"]]
    reading = read(clean(当日调整=changes))
    assert flying(reading) == [["P2", "P3"], ["P1", "P2", "P3"]]
    assert [one.operates for one in problems(reading)[0].freighters] == [True, False]


@pytest.mark.parametrize(
    "name", ["南京—北京", "NKG-PEK", "南京-长沙-北京", "南京→北京→南京", "Nanjing to 北京", "北京/PEK"]
)
def test_a_route_written_with_the_hub(read, name):
    routes = [["Route", "Distance (km)", "Aliases"], ["北京", 949, "PEK"], ["Hong Kong", 1160]]
    sheets = clean(
        Routes=routes,
        Flights=[HEADER[:3], ["P1", name, 2]],
        Rates=[["Route", "Rate (CNY/kg)"], [name, 3]],
        Demand=[["Route", "Weight (t)"], [name, 2]],
    )
    day = problems(read(sheets))[0]
    assert (day.flights[0].route, day.flights[0].rate_per_kg, day.lots[0].route) == ("北京", 3, "北京")


def test_a_flight_towards_the_hub_is_not_taken_for_one_from_it(read):
    reading = read(clean(Flights=[HEADER, ["P1", "南京-北京", 2, 3], ["P2", "北京-南京", 2, 3]]))
    assert "Choose the hub" in str(errors_in(reading.findings)[0])


def test_two_legs_give_the_first_departure_and_the_last_arrival(read):
    rows = [
        [*HEADER, "起飞", "降落", "经停站", "起飞", "降落"],
        [*P1, "0800", "1000", None, None, None],
        [*P3, "1000", "1130", "北京", "1230", "1400"],
    ]
    reading = read(clean(Flights=rows))
    assert [(one.departs, one.arrives) for one in problems(reading)[0].flights] == [(480, 600), (600, 840)]
    assert any("P3 stops at “北京”" in str(finding) for finding in reading.findings)


@pytest.mark.parametrize(("answer", "expected"), [("0", [4, 6]), ("100", [2, 4.5])])
@pytest.mark.parametrize("breaks", [["M", "N", "+45", "+100", "+3000"], ["Min", "-45", 45, "Q100", "3000kg以上"]])
def test_weight_breaks_are_questioned(read, breaks, answer, expected):
    rows = [[*HEADER[:3], *breaks], [*P1[:3], 30, 4, 3, 2, 1], [*P2[:3], 30, 6, 4.5, None, 1]]
    assert [question.suggested for question in questions(read(clean(Flights=rows)))] == ["100"]
    assert rates(read(clean(Flights=rows), answer=answer)) == expected


def test_weight_breaks_on_a_rate_sheet(read):
    card = [["目的港", "M", "N", "+45", "+100"], ["北京", 30, 4, 3, 2]]
    assert rates(read(clean(Flights=[HEADER[:3], P1[:3]], 价目=card), answer="45")) == [3]


def test_weekdays_hold_on_a_day_named_by_its_weekday(read):
    sheets = with_columns("Flights", ["班期", "1", "2", None]) | {"Demand": [["航线", "周一", "周二"], ["北京", 2, 3]]}
    assert flying(read(sheets)) == [["P1", "P3"], ["P2", "P3"]]


@pytest.mark.parametrize(
    ("summer", "winter"),
    [
        ("有效期：2026-03-29至2026-11-09", "冬春航季（2026年11月10日起执行）"),
        ("Valid until 9 Nov 2026", "Winter 2026.11.10 - 2027.3.27"),
    ],
)
def test_a_season_in_the_title(read, summer, winter):
    sheets = clean(Flights=[[summer], HEADER, P1, P3], Winter=[[winter], HEADER, P1, P2]) | DATED
    assert flying(read(sheets)) == [["P1", "P3"], ["P1", "P2"]]


def test_a_date_with_no_year_takes_the_mails(read):
    sheets = with_columns("Flights", ["日期", "11月9日", "10 Nov", "11月12日"]) | DATED
    assert flying(read(sheets)) == [["P1"], ["P2"]]


@pytest.mark.parametrize("header", [[], [HEADER]])
def test_cancelled_flights_under_their_own_heading(read, header):
    assert flying(read(clean(Flights=[HEADER, P1, [], ["已取消航班"], *header, P2, P3])))[0] == ["P1"]


def test_a_word_after_the_flight_number_cancels(read):
    assert flying(read(clean(Flights=[HEADER, ["P1（取消）", *P1[1:]], ["P2 加班", *P2[1:]]])))[0] == ["P2 加班"]


def test_a_remark_on_a_day_change_cancels_that_day(read):
    changes = [["日期", "航班号", "备注"], ["W1", "P1", "取消"]]
    assert flying(read(clean(当日调整=changes))) == [["P2", "P3"], ["P1", "P2", "P3"]]


def test_a_cancellation_listed_for_one_label_is_not_applied_to_every_day(read):
    reading = read(clean(取消航班=[["日期", "航班号", "航线"], ["W2", "P1", "北京"]]))
    assert "Day changes" in str(*errors_in(reading.findings))
