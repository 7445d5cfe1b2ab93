"""Classes, trips, freighter terms, rates and volumes, from a file to a problem and back."""

import random
from dataclasses import replace

import openpyxl
import pytest

from acsp_gui.files.exporting.inputs import write_generated, write_template
from acsp_gui.files.exporting.plans import write_snapshot
from acsp_gui.files.importing.choices import EVERY_ROW, Choices, SheetChoices
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import speaking
from acsp_gui.workbook import read_workbook, write_workbook
from solver import solve
from solver.model.plan import Breach, Violation
from tests.files import books
from tests.files.books import errors, first_day, warnings, write_csv, write_xlsx
from tests.hub.real_hub import PROBLEM, SHEETS, sheets, with_cell, with_row


@pytest.fixture
def path(tmp_path):
    return tmp_path / "in.xlsx"


def test_every_rule_is_read(path):
    assert first_day(write_xlsx(path, SHEETS)) == PROBLEM
    assert (warnings(path), read_files([path]).needs_preview) == ([], False)


def test_the_tables_are_known_by_their_headers_alone(path):
    assert first_day(write_xlsx(path, {f"Sheet{at}": rows for at, rows in enumerate(SHEETS.values())})) == PROBLEM


def test_other_names_and_units(path):
    book = {name: SHEETS[name] for name in ("Routes", "Freighters", "Flights", "Demand", "Pins")} | {
        "a": [
            ["邮件类型", "优先级", "延误成本(元/吨)", "滞留成本", "密度(吨/立方米)", "禁运"],
            ["Express", 1, 6000, 14, 0.125, "无"],
            ["Batteries", 2, None, "7元/公斤", "250 kg/m3", "仅限货机"],
        ],
        "b": [
            ["经停航线", "经停", "终点站", "后段距离", "后段飞行时间(小时)", "过站时间", "经停费(万元)"],
            ["North", "TYN", "Hohhot", 350, 1, 50, 0.45],
        ],
        "c": [
            ["机型", "机号", "机场", "可用", "最大业载(kg)", "固定成本"],
            ["B737", None, "Hohhot", None, 15_000, 9900],
            ["B757", "F2", "Hohhot", "否", None, None],
        ],
        "d": [
            ["目的地", "航空公司", "航班号", "单价(元/公斤)"],
            ["Taiyuan", None, None, 2],
            ["Taiyuan", "CZ", None, 3],
            ["Taiyuan", "CZ", "CZ1", 4],
        ],
        "e": [["值(小时)", "设置项"], [167, "体积重量系数"]],
    }
    assert first_day(write_xlsx(path, book)) == PROBLEM


@pytest.mark.parametrize(
    "book",
    [
        books.with_columns("Freighters", ["Route", "北京", "北京"]),
        books.with_columns("Routes", ["Rate (CNY/kg)", 2, 3], ["Type", "B737", "B757"], ["Capacity (t)", 20, 20]),
        books.with_columns("Flights", ["Type", "A320", "A320", "B737"], ["经停站", "武汉", None, None]),
        books.clean(Demand=[["Route", "Volume"], ["北京", 20.5], ["Hong Kong", 2.125]]),
    ],
)
@pytest.mark.parametrize("titles", ["1234", ["航线运价", "Terms", "Flight rates", "邮件种类"]])
def test_the_four_tables_are_not_taken_for_the_others(path, book, titles):
    write_xlsx(path, dict(zip(titles, book.values(), strict=True)))
    # Prices and capacities on the Routes sheet are not read, and that is asked about.
    ignoring = Choices(answers={one.question.key: "ignore" for one in read_files([path]).findings if one.question})
    assert bool(ignoring.answers) == ("Rate (CNY/kg)" in book["Routes"][0])
    assert replace(first_day(path, choices=ignoring), day="W1") == books.FIRST_DAY


def test_volume_beside_a_weight_is_room(path):
    assert first_day(write_xlsx(path, with_cell("Demand!F1", "Volume"))) == PROBLEM


def test_a_deadline_follows_the_ready_that_overrides_the_class(path):
    book = books.clean(
        Demand=[["Route", "Class", "Weight (t)", "Ready"], ["北京", "A", 1, None], ["Hong Kong", "A", 1, "15:00"]],
        Classes=[["Class", "Ready", "Deadline"], ["A", "04:00", "14:00"]],
    )
    assert [(lot.ready, lot.deadline) for lot in first_day(write_xlsx(path, book)).lots] == [(240, 840), (900, 2280)]
    assert any("“Deadline” is not checked" in warning for warning in warnings(path))


def test_rates_come_before_a_remembered_default(path, tmp_path):
    timetable = write_csv(tmp_path / "timetable.csv", SHEETS["Flights"])
    signature = read_files([timetable]).recognised[0].block.signature
    choices = Choices({signature: SheetChoices(default_rates={EVERY_ROW: 99.0})})
    assert first_day(write_xlsx(path, SHEETS), timetable, choices=choices) == PROBLEM


@pytest.mark.parametrize(
    ("meant", "texts"),
    [
        (
            "passenger aircraft",
            ["Passenger Aircraft", "pax", "CAO", "cargo aircraft only", "客机", "禁上客机", "客机禁运"],
        ),
        ("aircraft", ["aircraft", "air", "surface only", "飞机", "所有飞机", "航空", "禁航", "仅限陆运"]),
        (None, ["freighter", "货机", "truck", "yes", "no", "客机、货机"]),
    ],
)
def test_the_words_for_not_on(meant, texts):
    read = [parse(Kind.NOT_ON, text) for text in texts]
    assert {None if isinstance(value, Unreadable) else value for value in read} == {meant}


def changed(place, value, words):
    return with_cell(place, value), place, words


@pytest.mark.parametrize(
    ("book", "place", "words"),
    [
        changed("Trips!B2", "Taiyuen", "If it means “Taiyuan”"),
        changed("Trips!C2", "Lhasa", "is not a route"),
        changed("Trips!C2", "Taiyuan", "ends at its own stop"),
        changed("Trips!D2", None, "is blank"),
        changed("Freighter terms!A2", "A330", "neither a freighter nor a Type"),
        changed("Freighter terms!B2", "Lhasa", "is not a route"),
        changed("Rates!A5", "Lhasa", "is not a route"),
        changed("Demand!C2", "Expres", "If it means “Express”"),
        changed("Demand!D3", None, "is blank"),
        changed("Demand!F3", 0, "a volume of 0"),
        changed("Classes!E2", 0, "cannot be 0"),
        changed("Classes!F3", "trucks", "barred from"),
        changed("Pins!F2", "South", "is not a trip"),
        (with_cell("Demand!D3", 0), "Demand!F3", "a volume but no weight"),
        (with_cell("Demand!E1", "Density (kg/m³)"), "Demand!F3", "both a volume and a density"),
        (with_cell("Rates!C2", "HU"), "Flights!D4", "MU3 has no price"),
        (with_cell("Pins!B2", "F2"), "Pins!B2", "The trip North lands where F2 may not"),
        (with_cell("Pins!B2", "CZ1"), "Pins!F2", "CZ1 cannot take mail to Taiyuan on the trip North"),
        (with_row("Trips", "NORTH", "Hohhot", "Taiyuan", 350), "Trips!A3", "also at Trips!A2"),
        (with_row("Classes", "express", 3), "Classes!A4", "also at Classes!A2"),
        (with_row("Rates", "TYN", 7, "CZ"), "Rates!B6", "also at Rates!B3"),
        (with_row("Freighter terms", "B737", "Hohhot", "no"), "Freighter terms!A4", "also at Freighter terms!A2"),
        (sheets(Demand=[["Route", "Volume (m³)", "W1", "W2"], ["Hohhot", 5, 1, 2]]), "Demand!B2", "One volume"),
    ],
)
def test_bad_input_names_its_cell(path, book, place, words):
    (error,) = errors(write_xlsx(path, book))
    assert error.startswith(f"in.xlsx, {place}: ") and words in error


@pytest.mark.parametrize(
    ("book", "place", "words"),
    [
        changed("Classes!E2", None, "no density (rows: 1)"),
        changed("Demand!C4", "Parcels", "is not in Classes"),
        changed("Demand!C4", None, "Mail with no class"),
        changed("Demand!F3", 4000, "2.0 kg/m³"),
        changed("Rates!C3", "China Southern", "its rate is not used"),
        changed("Settings!B2", 6000, "hard to believe as “Volume weight"),
        (with_row("Trips", "Other", "Taiyuan", "Hohhot", 350), "Trips!B3", "same stop and route"),
    ],
)
def test_doubtful_input_is_warned_of(path, book, place, words):
    assert errors(write_xlsx(path, book)) == []
    assert any(text.startswith(f"in.xlsx, {place}: ") and words in text for text in warnings(path))


@pytest.mark.parametrize("breach", Breach)
def test_every_breach_has_words(breach):
    text = str(violation_message(Violation(breach, "F1", "Hohhot", None, 2000, 1000, "North", 9.5, 8, via="Baotou")))
    assert "None" not in text and "{" not in text


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_plan_with_a_trip_is_saved_and_stays_current(path, tmp_path, language):
    result = solve(PROBLEM, "exact")
    assert {load.trip for load in result.plan.loads} >= {"North"}
    write_workbook(
        out := tmp_path / "out.xlsx", read_workbook(write_xlsx(path, SHEETS)), {"W1": result}, language=language
    )
    reading = read_files([out])
    write_snapshot(hidden := tmp_path / "autosave.xlsx", reading.checked.dataset, reading.plans)
    for again in map(read_workbook, (out, hidden)):
        assert (again.problems["W1"], again.warnings) == (PROBLEM, ())
        assert (set(again.results["W1"].plan.loads), again.results["W1"].status) == (set(result.plan.loads), "optimal")


def test_a_plain_workbook_is_saved_plain(path, tmp_path):
    write_workbook(tmp_path / "out.xlsx", read_workbook(write_xlsx(path, books.CLEAN)), {})
    saved = openpyxl.load_workbook(tmp_path / "out.xlsx")
    assert not {"Classes", "Trips", "Freighter terms", "Rates"} & set(saved.sheetnames)
    assert not {"Volume (m³)", "Not on", "Trip"} & {cell.value for sheet in saved for cell in sheet[1]}


def test_the_template_takes_every_rule(path):
    write_template(path)
    template = openpyxl.load_workbook(path)
    for name, (headers, *rows) in SHEETS.items():
        order = [cell.value for cell in template[name][1]]
        for number, row in enumerate(rows, 2):
            for header, value in zip(headers, row, strict=True):
                template[name].cell(number, order.index(header) + 1, value)
    template.save(path)
    assert first_day(path) == PROBLEM


@pytest.mark.parametrize("seed", range(6))
def test_any_problem_reads_back_from_its_tables(path, seed):
    chance = random.Random(seed)

    def time():
        return chance.choice([None, chance.randrange(-300, 2500), chance.randrange(1440)])

    problem = replace(
        PROBLEM,
        freighters=(PROBLEM.freighters[0], replace(PROBLEM.freighters[1], departs=time(), operates=seed > 2)),
        flights=tuple(
            replace(one, departs=time(), arrives=time(), mode=chance.choice(["air", "rail"]), prepaid_kg=seed * 100)
            for one in PROBLEM.flights
        ),
        lots=tuple(replace(lot, ready=time(), deadline=time()) for lot in PROBLEM.lots),
        flight_cutoff=seed * 20,
        locked_at=time(),
    )
    with speaking("zh" if seed % 2 else "en"):
        write_generated(path, problem)
    assert first_day(path) == problem


@pytest.mark.parametrize(
    ("typed", "trip", "valid"), [(" north", "North", True), (None, None, False), ("South", "South", False)]
)
def test_a_trip_typed_into_the_plan_sheet_is_read(path, tmp_path, typed, trip, valid):
    out = tmp_path / "out.xlsx"
    write_workbook(out, read_workbook(write_xlsx(path, SHEETS)), {"W1": solve(PROBLEM, "exact")})
    book = openpyxl.load_workbook(out)
    headers, *rows = book["Plan"].iter_rows()
    at = {cell.value: cell.column - 1 for cell in headers}
    for row in rows:
        if row[at["Carrier"]].value == "F1":
            row[at["Trip"]].value = typed
    book.save(out)
    (plan,) = read_files([out]).plans
    assert {load.trip for load in plan.result.plan.loads if load.carrier == "F1"} == {trip}
    assert (plan.result.status == "optimal", not plan.result.assessment.violations) == (valid, valid)
