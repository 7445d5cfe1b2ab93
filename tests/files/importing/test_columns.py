"""What a column and a cell mean: units, times, weekdays, merged amounts and columns that are not read."""

import datetime as dt

import pytest

from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from tests.files.books import CLEAN, FIRST_DAY, clean, errors, first_day, warnings, with_cell, with_columns

MAIL = [["航线", "重量"], ["北京", 850], ["Hong Kong", 620]]
MONDAY = dt.date(2026, 11, 9)


def formatted(sheet, cells, code):
    def adjust(made):
        for row in made[sheet][cells]:
            for cell in row:
                cell.number_format = code

    return adjust


def answering(path, answer, saying=""):
    """The choices after the file's one question is answered."""
    (finding,) = [finding for finding in errors_in(read_files([path]).findings) if finding.question]
    assert saying in str(finding)
    assert answer in [option.value for option in finding.question.options]
    return Choices().with_answer(finding.question.key, answer)


def answered(path, answer, saying=""):
    return first_day(path, choices=answering(path, answer, saying))


def kilograms(problem):
    return [lot.kg for lot in problem.lots]


@pytest.mark.parametrize("code", ['0"kg"', "0\\k\\g", '#,##0.0" 公斤";[Red]-0', '0.00,"t"', 'General" KG"'])
def test_a_unit_in_the_number_format(book, code):
    assert kilograms(first_day(book(clean(Demand=MAIL), formatted("Demand", "B2:B3", code)))) == [850, 620]


@pytest.mark.parametrize(
    "remark",
    [
        "单位：公斤      制表：调度室",
        "制表单位：调度室 计量单位：千克",
        "注：重量以公斤计",
        "Note: all weights are in kg.",
    ],
)
@pytest.mark.parametrize("above", [True, False])
def test_a_unit_in_a_title_or_a_footnote(book, remark, above):
    rows = [[remark], *MAIL] if above else [*MAIL, [], [remark]]
    assert kilograms(first_day(book(clean(Demand=rows)))) == [850, 620]


@pytest.mark.parametrize(
    ("title", "named"), [("单位：袋/公斤", "袋/公斤"), ("单位：袋", "袋"), ("Mail (pieces)", "pieces")]
)
def test_bags_are_not_tonnes(book, title, named):
    assert kilograms(answered(book(clean(Demand=[[title], *MAIL])), "kg", named)) == [850, 620]


def test_bags_with_a_column_of_their_own_leave_no_doubt(book):
    rows = [["单位：袋/公斤"], ["航线", "袋数", "重量"], ["北京", 40, 850]]
    assert kilograms(first_day(book(clean(Demand=rows)))) == [850]


@pytest.mark.parametrize("headers", [["W1", "W2 (bags)"], ["特快(袋)", "普邮(袋)"]])
def test_bags_across_the_top(book, headers):
    assert headers[1] in "".join(errors(book(clean(Demand=[["Route", *headers], ["北京", 4, 9]]))))


def test_a_column_of_units_or_currencies(book):
    mail = [["航线", "重量", "单位"], ["北京", 850, "公斤"], ["Hong Kong", 2, "吨"]]
    assert kilograms(first_day(book(clean(Demand=mail)))) == [850, 2000]
    assert first_day(book(with_columns("Flights", ["币种", "CNY", "CNY", "人民币"]))) == FIRST_DAY
    assert "D3: The unit “USD”" in errors(book(with_columns("Flights", ["币种", "CNY", "USD", "CNY"])))[0]


def test_ready_times_give_the_days_of_a_list_that_has_none(book):
    mail = [
        ["Route", "Weight (kg)", "Ready"],
        ["北京", 850, "2026-11-08 22:00"],
        ["Hong Kong", 620, "2026-11-09 05:00"],
    ]
    path = book(clean(Demand=mail))
    assert [(lot.kg, lot.ready) for lot in answered(path, "own-date").lots] == [(850, 1320)]
    assert [(lot.kg, lot.ready) for lot in answered(path, "last-date").lots] == [(850, -120), (620, 300)]


def test_pounds_can_be_answered(book):
    problem = answered(book(clean(Demand=[["Route", "Weight (lb)"], ["北京", 1000]])), "lb")
    assert kilograms(problem) == [pytest.approx(453.6, abs=0.5)]


@pytest.mark.parametrize(
    ("cells", "code", "named"),
    [
        ("C2:C4", "0%", "“%”"),
        ("D2:D4", "[$USD] 0.00", "USD"),
        ("D2:D4", '"$"0.00', "“$”"),
        ("C2:C4", '0"kg"', "marked as kg"),
    ],
)
def test_a_format_that_belies_the_header(book, cells, code, named):
    assert named in errors(book(CLEAN, formatted("Flights", cells, code)))[0]


def test_foreign_money_in_a_title_holds_unless_the_header_says_yuan(book):
    assert first_day(book(clean(Flights=[["Rates in USD"], *CLEAN["Flights"]]))) == FIRST_DAY
    assert (
        "美元" in errors(book(clean(Flights=[["单位：美元/公斤"], *with_cell("Flights", 0, 3, "运价")["Flights"]])))[0]
    )


def test_mail_many_times_the_space_is_questioned_only_with_no_unit(book):
    path = book(clean(Demand=MAIL))
    assert kilograms(answered(path, "t", "no unit")) == [850_000, 620_000]
    choices = answering(path, "kg")
    assert kilograms(first_day(path, choices=choices)) == [850, 620]
    assert kilograms(first_day(book(clean(Demand=[MAIL[0], ["北京", 8.5]])), choices=choices)) == [8500]
    assert kilograms(first_day(book(clean(Demand=[["航线", "重量(吨)"], *MAIL[1:]])))) == [850_000, 620_000]


def test_an_unbelievable_number_takes_an_answer_or_a_saved_choice(book):
    path = book(clean(Demand=[["Route", "W1", "W2"], ["北京", 20500, 3], ["Hong Kong", 2125, 11]]))
    assert answered(path, "kg", "hard to believe") == FIRST_DAY
    saved = Choices().with_sheet(read_files([path]).recognised[-1].block.signature, SheetChoices(units={"*": "kg"}))
    assert first_day(path, choices=saved) == FIRST_DAY


@pytest.mark.parametrize("mark", ["/", "-", "—", "无", "null", "N/A"])
def test_a_mark_for_none_is_no_mail(book, mark):
    assert sum(kilograms(first_day(book(clean(Demand=[MAIL[0], ["北京", 2], ["Hong Kong", mark]]))))) == 2000


def due(header, cell):
    return clean(Demand=[["航线", "重量", "备妥时间", header], ["北京", 2, "05:00", cell]])


@pytest.mark.parametrize("header", ["最晚到达(次日)", "次日最晚到达", "Deadline (next day)", "Deadline (D+1)"])
def test_the_next_day_in_a_header(book, header):
    assert first_day(book(due(header, "09:00"))).lots[0].deadline == 33 * 60


@pytest.mark.parametrize(
    ("header", "cell"), [("时限(小时)", 36), ("时限", 36), ("Deadline", "36h"), ("时限", "36小时")]
)
def test_hours_allowed(book, header, cell):
    path = book(due(header, cell))
    assert [answered(path, start, "hours").lots[0].deadline for start in ("ready", "midnight")] == [41 * 60, 36 * 60]


@pytest.mark.parametrize(("departs", "arrives"), [("起飞时间(世界时)", "到达时间(世界时)"), ("STD UTC", "STA (Z)")])
def test_utc_moves_the_times_and_the_weekdays(book, departs, arrives):
    sheets = with_columns(
        "Flights", [departs, "22:00", "15:00", "22:00"], [arrives, "00:30", "17:00", "23:00"], ["班期", 7, 1, 1]
    )
    path = book(sheets | {"Demand": [["Route", MONDAY], ["北京", 1]]})
    flights = answered(path, "utc+8", "UTC").flights
    assert [(f.departs, f.arrives) for f in flights[:2]] == [(360, 510), (1380, 1500)]
    assert [f.name for f in flights if f.operates] == ["P1", "P2"]
    assert answered(path, "as-written").flights[1].departs == 900


def test_utc_in_a_title(book):
    flights = with_columns("Flights", ["Departs", "01:00", "02:00", "03:00"])["Flights"]
    assert answered(book(clean(Flights=[["All times UTC"], *flights])), "utc+8").flights[0].departs == 540
    assert first_day(book(clean(Flights=[["All times UTC+8"], *flights]))).flights[0].departs == 60


def test_times_with_a_dot(book):
    def departures(*cells, answer=None):
        path = book(with_columns("Flights", ["Departs", *cells]), formatted("Flights", "E2:E4", "0.00"))
        return [flight.departs for flight in (answered(path, answer) if answer else first_day(path)).flights]

    assert departures(8, 11.3, 0.45) == departures("8.00", "11.30", "0.45") == [480, 690, 45]
    assert departures(8, 11.5, 6.25, answer="hours") == [480, 690, 375]
    assert departures(0.3, 0.45, 0.5, answer="h.mm") == [30, 45, 50]
    assert departures(0.25, 0.75, 0.5) == [360, 1080, 720]


def test_four_digits_as_a_duration(book):
    def minutes(problem):
        return [route.flight_minutes for route in problem.routes]

    assert minutes(first_day(book(with_columns("Routes", ["飞行时间", "0150", "0230"])))) == [110, 150]
    assert minutes(answered(book(with_columns("Routes", ["飞行时间(分钟)", "0150", "0230"])), "minutes")) == [150, 230]


@pytest.mark.parametrize("name", ["周{}是否有班次", "星期{}执行"])
def test_seven_columns_with_long_names(book, name):
    columns = [[name.format(day), int(day != "一"), 1, 1] for day in "一二三四五六日"]
    problem = first_day(book(with_columns("Flights", *columns) | {"Demand": [["Route", MONDAY], ["北京", 1]]}))
    assert [flight.name for flight in problem.flights if flight.operates] == ["P2", "P3"]


@pytest.mark.parametrize(("answer", "each"), [("each", 1700), ("split", 850)])
def test_a_merged_capacity(book, answer, each):
    path = book(CLEAN, lambda made: made["Flights"].merge_cells("C2:C3"))
    assert [flight.capacity_kg for flight in answered(path, answer, "merged").flights] == [each, each, 3000]


@pytest.mark.parametrize(
    "column",
    [["已占用", 0.5, 1, 0], ["Cut", "07:00", "08:00", None], ["Embargo", "Li", None, None], ["OK?", "Y", "N", "Y"]],
)
def test_an_unread_column_that_could_matter_is_asked_about(book, column):
    assert answered(book(with_columns("Flights", column)), "ignore", column[0]) == FIRST_DAY


@pytest.mark.parametrize(
    "column", [["联系电话", 5550101, 5550102, None], ["Gate", 4, 9, 2], ["Agent", "A1", "B2", "C3"]]
)
def test_a_harmless_column_is_a_warning(book, column):
    path = book(with_columns("Flights", column))
    assert first_day(path) == FIRST_DAY
    assert column[0] in warnings(path)[0]


def test_a_misspelt_column_can_be_read_as_ours(book):
    problem = answered(book(with_columns("Flights", ["Availabel", "no", "yes", "yes"])), "available")
    assert [flight.operates for flight in problem.flights] == [False, True, True]


def test_either_of_two_rival_columns_can_be_chosen(book):
    path = book(with_columns("Flights", ["Payload", 1, 2, 3]))
    assert [answered(path, letter).flights[0].capacity_kg for letter in "CE"] == [1700, 1000]
