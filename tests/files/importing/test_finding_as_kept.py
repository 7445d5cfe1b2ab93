"""Mail and flights laid out as dispatchers keep them: every row and tonne is there, or there is a question."""

import datetime as dt
import random

import pytest

from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.values.days import weekday_of
from tests.files.books import CLEAN, FIRST_DAY, clean, errors, first_day, warnings

MON, TUE = dt.date(2026, 11, 9), dt.date(2026, 11, 10)
BJ, HK = "北京", "Hong Kong"
HEAD, P1, P2, P3 = CLEAN["Flights"]
LIST = ["航线", "重量(t)"]


def mail(path, choices=None):
    assert errors(path, choices=choices) == []
    checked = read_files([path], choices).checked
    lots = [(day, lot) for day in checked.days for lot in checked.problem(day).lots if lot.kg]
    return sorted((day, lot.route, lot.mail_class or "", lot.kg) for day, lot in lots)


def lots(*rows):
    return sorted((str(day), route, name, round(tonnes * 1000)) for day, route, name, tonnes in rows)


def question(path):
    (asked,) = [finding for finding in read_files([path]).findings if finding.question]
    return asked


def answered(path, answer):
    return Choices().with_answer(question(path).question.key, answer)


ONE = lots((MON, BJ, "", 1), (MON, HK, "", 2))
UNDATED = lots(("D1", BJ, "", 1), ("D1", HK, "", 2))
TWO_DAYS = lots((MON, BJ, "", 1), (MON, HK, "", 2), (TUE, BJ, "", 3))
CLASSES = lots(("D1", BJ, "特快", 1), ("D1", BJ, "普邮", 2), ("D1", HK, "普邮", 3))
GRID = lots((MON, BJ, "特快", 1), (MON, BJ, "普邮", 2), (TUE, BJ, "特快", 3), (TUE, BJ, "普邮", 4))
MAIL = {
    "classes across the top": ([["航线", "特快(吨)", "普邮(吨)", "合计"], [BJ, 1, 2, 3], [HK, None, 3, 3]], CLASSES),
    "classes in English": (
        [["Route", "Priority (kg)", "Parcels (kg)"], [BJ, 1000, 2000]],
        lots(("D1", BJ, "Priority", 1), ("D1", BJ, "Parcels", 2)),
    ),
    "a weight over classes": (
        [["航线", "邮件量(kg)"], [None, "特快", "普邮"], [BJ, 1000, 2000], [HK, None, 3000]],
        CLASSES,
    ),
    "dates over classes": ([["航线", MON, None, TUE], [None, "特快", "普邮", "特快", "普邮"], [BJ, 1, 2, 3, 4]], GRID),
    "dates above a whole header": (
        [[None, MON, None, TUE], ["航线", "特快", "普邮", "特快", "普邮"], [BJ, 1, 2, 3, 4]],
        GRID,
    ),
    "classes over dates": ([["航线", "特快", None, "普邮"], [None, MON, TUE, MON, TUE], [BJ, 1, 3, 2, 4]], GRID),
    "dates over weekdays": ([["航线", MON, TUE], [None, "周一", "周二"], [BJ, 1, 3], [HK, 2]], TWO_DAYS),
    "classes over bags and weight": (
        [
            ["航线", "特快", None, "普邮"],
            [None, *["袋数", "重量(kg)"] * 2],
            [BJ, 9, 1000, 8, 2000],
            [HK, None, None, 7, 3000],
        ],
        CLASSES,
    ),
    "carried over and new": ([["航线", "昨日结存(吨)", "今日新增(吨)"], [BJ, 0.4, 0.6], [HK, None, 2]], UNDATED),
    "backlog and new": ([["Route", "Backlog (kg)", "New (t)"], [BJ, 400, 0.6], [HK, 2000]], UNDATED),
    "bags and kilograms": ([["航线", "袋数", "公斤"], [BJ, 40, 1000], [HK, 70, 2000]], UNDATED),
    "other labels": ([["航线", "方案A", "Peak"], [BJ, 1, 2]], lots(("方案A", BJ, "", 1), ("Peak", BJ, "", 2))),
    "halves": ([["2026年11月9日"], [*LIST, None, *LIST], [BJ, 1, None, HK, 2]], ONE),
    "halves that touch": ([["单位：公斤"], ["航线", "重量"] * 2, [BJ, 1000, HK, 2000]], UNDATED),
    "halves that share their dates": ([["日期", *LIST, *LIST], [MON, BJ, 1, HK, 2], [TUE, BJ, 3]], TWO_DAYS),
    "halves under their own classes": (
        [["特快", None, None, "普邮"], [*LIST, None, *LIST], [BJ, 1, None, BJ, 2], [None, None, None, HK, 3]],
        CLASSES,
    ),
    "a date in the title": ([["Mail for 9 Nov 2026"], ["Printed 2026-11-08"], LIST, [BJ, 1], [HK, 2]], ONE),
    "a date beside its label": ([["日期：", MON], LIST, [BJ, 1], [HK, 2]], ONE),
    "only the date of printing": ([["制表日期：", TUE], LIST, [BJ, 1], [HK, 2]], UNDATED),
    "blocks under days": ([[MON], LIST, [BJ, 1], [HK, 2], [], ["2026年11月10日邮件量"], LIST, [BJ, 3]], TWO_DAYS),
    "days among the rows": (
        [["单位：公斤"], ["航线", "重量"], [MON], [BJ, 1000], [HK, 2000], [TUE], [BJ, 3000]],
        TWO_DAYS,
    ),
    "blocks under classes": ([["一、特快"], LIST, [BJ, 1], ["二、普邮"], LIST, [BJ, 2], [HK, 3]], CLASSES),
    "blocks under routes": (
        [["北京方向"], ["种类", "重量(t)"], ["特快", 1], ["普邮", 2], [], [HK], ["种类", "重量(t)"], ["普邮", 3]],
        CLASSES,
    ),
    "a day beside its label, between blocks": ([[MON], LIST, [BJ, 1], [HK, 2], ["日期", TUE], LIST, [BJ, 3]], TWO_DAYS),
    "a day and a class in one title": (
        [["2026年11月9日特快邮件量"], LIST, [BJ, 1], [], ["2026年11月9日普邮邮件量"], LIST, [BJ, 2]],
        GRID[:2],
    ),
    "classes beside their sum": (
        [["航线", "特快(吨)", "普邮(吨)", "邮件量(吨)"], [BJ, 1, 2, 3], [HK, None, 3, 3]],
        CLASSES,
    ),
    "bags that name their flights": (
        [
            ["袋号", "航班号", "寄达局", "重量(kg)"],
            ["A1", "P1", BJ, 400],
            ["A2", "P1", BJ, 600],
            ["A3", "P3", HK, 2000],
        ],
        UNDATED,
    ),
    "ditto marks": ([["日期", *LIST], [MON, HK, 2], ["〃", BJ, 1], [TUE, "同上", 3]], TWO_DAYS),
    "a row after a gap": ([["序号", *LIST], [1, BJ, 1], [], [2, HK, 2]], UNDATED),
}
FLIGHTS = {
    "a header of two rows": [["航班", "到达", "可用", "运价"], ["编号", "城市", "舱位(t)", "(元/kg)"], P1, P2, P3],
    "blocks under routes": [
        *([BJ], [HEAD[0], *HEAD[2:]], ["P1", 1.7, 2.5], ["P2", 2.25, 3], []),
        *([HK], [HEAD[0], *HEAD[2:]], ["P3", 3, 4.2]),
    ],
    "halves": [[*HEAD, *HEAD], [*P1, *P3], P2],
    "a ditto mark": [HEAD, P1, ["P2", '"', 2.25, 3], P3],
    "a row that names two routes, after a gap": [[*HEAD, "备注"], P1, P2, [], [*P3, BJ]],
}


@pytest.mark.parametrize("layout", MAIL)
def test_mail_as_it_is_kept(layout, book):
    rows, expected = MAIL[layout]
    assert mail(book(clean(Demand=rows))) == expected


@pytest.mark.parametrize("layout", FLIGHTS)
def test_flights_as_they_are_kept(layout, book):
    assert first_day(book(clean(Flights=FLIGHTS[layout]))) == FIRST_DAY


@pytest.mark.parametrize("lower_by", [0, 2])
def test_different_tables_side_by_side(lower_by, book):
    routes = [*CLEAN["Routes"], *[[None, None]] * 3]
    flights = [*[[]] * lower_by, *CLEAN["Flights"], [], []]
    rows = [[*left, None, *right] for left, right in zip(routes, flights, strict=False)]
    assert first_day(book(clean(Routes=None, Flights=None, All=rows))) == FIRST_DAY


@pytest.mark.parametrize(
    ("name", "day"), [("11.9", "11.9"), ("运量2026-11-09", MON), ("11月9日", "11月9日"), ("周一", "周一")]
)
def test_a_day_in_the_name_of_a_sheet(name, day, book):
    assert mail(book(clean(Demand=None, **{name: [LIST, [BJ, 1]]}))) == lots((day, BJ, "", 1))


def test_a_label_may_name_its_weekday():
    assert [weekday_of(label) for label in ("周三", "Sunday", "11月9日(周一)", "Month 1", "W1")] == [
        3,
        7,
        1,
        None,
        None,
    ]


def test_a_title_that_disagrees_with_the_name_of_its_sheet_is_a_question(book):
    path = book(clean(Demand=None, **{"2026-11-10": [[MON], LIST, [BJ, 1]]}))
    assert mail(path, answered(path, "title")) == lots((MON, BJ, "", 1))
    assert mail(path, answered(path, "name")) == lots((TUE, BJ, "", 1))


def test_headings_that_could_be_days_or_classes_are_a_question(book):
    path = book(clean(Demand=[["航线", "红", "蓝"], [BJ, 1, 2]]))
    assert mail(path, answered(path, "days")) == lots(("红", BJ, "", 1), ("蓝", BJ, "", 2))
    assert mail(path, answered(path, "classes")) == lots(("D1", BJ, "红", 1), ("D1", BJ, "蓝", 2))
    assert mail(path, answered(path, "sum")) == lots(("D1", BJ, "", 3))


@pytest.mark.parametrize("table", ["Routes", "Freighters", "Flights"])
def test_a_table_with_no_header_is_a_question_and_keeps_its_first_row(table, book):
    path = book(clean(**{table: CLEAN[table][1:]}))
    assert question(path).cell == "A1"
    assert first_day(path, choices=answered(path, "read")) == FIRST_DAY
    said = errors if table == "Routes" else warnings
    assert f"There is no {table} table" in "".join(said(path, choices=answered(path, "skip")))


def test_the_columns_of_a_table_with_no_header_can_be_chosen(book):
    path = book(clean(Flights=[[name, route, rate, tonnes] for name, route, tonnes, rate in (P1, P2, P3)]))
    (block,) = [part.block for part in read_files([path]).recognised if part.block.grid.name == "Flights"]
    chosen = SheetChoices("flights", columns={"A": "flight", "B": "route", "C": "rate", "D": "capacity"})
    assert first_day(path, choices=Choices().with_sheet(block.signature, chosen)) == FIRST_DAY


def test_rows_above_the_header_are_a_question(book):
    path = book(clean(Demand=[[BJ, 1], LIST, [HK, 2]]))
    assert mail(path, answered(path, "read")) == UNDATED
    assert mail(path, answered(path, "skip")) == lots(("D1", HK, "", 2))


def test_a_ditto_mark_under_nothing_is_an_error(book):
    assert "A2: This ditto mark" in errors(book(clean(Demand=[["日期", *LIST], ["〃", BJ, 1]])))[0]


def test_a_note_with_a_route_and_a_number_is_a_question(book):
    rows = [LIST, [BJ, 1], [HK, 2]]
    assert mail(book(clean(Demand=[*rows, ["注：1.北京为11月9日 08:00 数据"]]))) == UNDATED
    path = book(clean(Demand=[*rows, ["注：北京另有2吨"]]))
    assert question(path).cell == "A4"
    assert mail(path, answered(path, "note")) == UNDATED


def test_totals_are_entered_in_the_ledger(book):
    path = book(clean(Demand=[["航线", "W1", "W2", "合计"], [BJ, 1, 2, 3], ["合计", 1, 2, 3]]))
    (ledger,) = [part.block.ledger for part in read_files([path]).recognised if part.block.grid.name == "Demand"]
    totals = {(r, c) for entry in ledger.entries if entry.use is Use.TOTAL for r in entry.rows for c in entry.columns}
    assert totals == {(1, 3), (2, 0), (2, 1), (2, 2), (2, 3)}


def laid_out(chance, tonnes):
    """The day, route and class each go in a column, across the top or in titles, with some clutter."""
    names = chance.choice([("日期", "航线", "邮件种类", "重量", "合计"), ("Date", "Route", "Class", "Weight", "Total")])
    values = [list(dict.fromkeys(key[facet] for key in tonnes)) for facet in range(3)]
    titled = chance.choice([None, None, 0, 1, 2])
    across = chance.choice([[], [], [0], [2], [0, 2], [2, 0]]) if titled != 1 else []
    across = [facet for facet in across if facet != titled]
    down = [facet for facet in range(3) if facet != titled and facet not in across]
    unit, scale = chance.choice([("t", 1), ("kg", 1000)])
    tops = list(dict.fromkeys(tuple(key[facet] for facet in across) for key in tonnes))
    tops.sort(key=lambda top: [values[facet].index(value) for facet, value in zip(across, top, strict=True)])
    header = [[names[facet] for facet in down] + [f"{top[-1] if top else names[3]}({unit})" for top in tops]]
    if len(across) == 2:
        uppers = [top[0] if top[1] == tops[0][1] else None for top in tops]
        header = [header[0][: len(down)] + uppers, [None] * len(down) + header[0][len(down) :]]
    halves, repeat, ditto, gaps, total = (chance.random() < 0.35 for _ in range(5))
    between = [None] * chance.randrange(2)
    sheet = []
    for title in [None] if titled is None else values[titled]:
        lines = {}
        for key, weight in tonnes.items():
            if titled is None or key[titled] == title:
                line = lines.setdefault(tuple(key[facet] for facet in down), dict.fromkeys(tops))
                line[tuple(key[facet] for facet in across)] = weight * scale
        rows = [[*side, *line.values()] for side, line in lines.items()]
        head = header
        if halves and len(header) == 1:
            head = [header[0] + between + header[0]]
            rows = [rows[at] + between + (rows[at + 1] if rows[at + 1 :] else []) for at in range(0, len(rows), 2)]
        elif total and titled is None:
            rows.append(
                [names[4], *[None] * (len(down) - 1), *map(sum, zip(*(r[len(down) :] for r in rows), strict=True))]
            )
        if ditto:
            rows[1:] = [["〃", *row[1:]] if row[0] == rows[at][0] else row for at, row in enumerate(rows[1:])]
        sheet += ([] if title is None else [[], [title]]) + (head if repeat or not sheet else [])
        for row in rows:
            sheet += [[], row] if gaps and chance.random() < 0.4 else [row]
    margin = [None] * chance.randrange(3)
    return [margin + row for row in [*chance.choice([[], [["出口邮件日报"]]]), *sheet]]


@pytest.mark.parametrize("seed", range(40))
def test_however_mail_is_laid_out_it_is_all_there(seed, book):
    chance = random.Random(seed)
    classes = chance.choice([("特快", "普邮"), ("Express", "Parcels", "Letters")])
    tonnes = {
        (day, route, name): chance.randrange(1, 40) / 8 for day in (MON, TUE) for route in (BJ, HK) for name in classes
    }
    rows = laid_out(chance, tonnes)
    expected = lots(*((*key, weight) for key, weight in tonnes.items()))
    assert mail(book(clean(Demand=rows))) == expected, rows

    # With a row of its titles or header lost, the sheet may be refused, but no tonne goes in silence.
    wordy = [at for at, row in enumerate(rows) if any(row) and not any(isinstance(cell, float) for cell in row)]
    del rows[chance.choice(wordy)]
    path = book(clean(Demand=rows))
    assert errors(path) or sum(lot[3] for lot in mail(path)) == sum(lot[3] for lot in expected), rows
