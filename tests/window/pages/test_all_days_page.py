"""Closed and open days together, on made-up data.

CZ1 takes 2 t a day at 3 CNY/kg. MU2 has 0.5 t prepaid at 4 CNY/kg, to a route with no mail. The days bring 3, 2.5 and
1 t, so they leave 1, 1.5 and 0.5 t, and each costs 8,000 CNY.
"""

import datetime as dt
import threading
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt

from acsp_gui.cli.entry import run
from acsp_gui.files.records import Records
from acsp_gui.hub.tables.columns import FLIGHTS, FlightRow
from acsp_gui.hub.tables.references import with_records
from acsp_gui.window.widgets.form import Form
from tests.cli.test_carry_over import hub
from tests.files.books import write_xlsx

FIRST, SECOND, THIRD = DAYS = "2026-10-30", "2026-10-31", "2026-11-01"
TABLES = {
    "Routes": [["Route", "Distance (km)"], ["北京", 949], ["西安", 900]],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Prepaid (t)"],
        ["CZ1", "北京", 2, 3, None],
        ["MU2", "西安", 1, 4, 0.5],
    ],
}


@pytest.fixture
def reads(monkeypatch):
    """The days whose records have been read, which is never on the window's thread."""
    days, read = [], Records.read

    def noted(records, day):
        assert threading.current_thread() is not threading.main_thread()
        days.append(day.label)
        return read(records, day)

    monkeypatch.setattr(Records, "read", noted)
    return days


def show(desk, through=SECOND, days=DAYS, mail_class="a", flags=("--carry-over",), lose=None):
    mail = [(day, mail_class, tonnes) for day, tonnes in zip(days, (3, 2.5, 1), strict=True)]
    source, path = write_xlsx(desk.folder / "in.xlsx", hub(mail, **TABLES)), desk.folder / "hub.xlsx"
    run(["solve", str(source), *flags, "-o", str(path), "--language", "en"])
    if through:
        run(["close", str(path), "--through", through, "--language", "en"])
    if lose:
        next(path.with_suffix(".records").glob(f"{lose}*")).unlink()
    desk.open(path)
    desk.workspace.show_page(page := desk.workspace.overview)
    desk.settle()
    return page


def pick(desk, picker, text):
    assert picker.isVisible()
    picker.setCurrentIndex(options(picker).index(text))
    desk.settle()


def options(picker):
    return [picker.itemText(line) for line in range(picker.count())]


def export(desk, airline, target):
    desk.click(desk.workspace.overview.export)
    form = desk.dialog(Form)
    desk.qtbot.keyClicks(form.pickers[0], airline)
    desk.click(form.ok, target)


def sheets(path):
    book = openpyxl.load_workbook(path)
    return {one.title: list(one.values)[1:] for one in book if one.sheet_state == "visible"}


def correct(desk, day, kg):
    document = desk.document
    document.set_day(day)
    desk.settle()
    old = document.chosen().record
    first, *others = old.flown.plan.loads
    document.correct("Correct", old, old.with_weights([replace(first, kg=first.kg + kg), *others], {}))
    desk.settle()


def test_it_starts_on_the_month_in_view_and_reads_no_record(desk, reads):
    page = show(desk)
    assert (options(page.period), page.period.currentText()) == (["All days", "2026-10", "2026-11"], "2026-11")
    assert page.table.entries("Day") == list(page.chart.rows) == [THIRD]
    assert "8,000.00 CNY. Mail: 2.500 t, of which 2.000 t is sent and 0.500 t is still waiting." in page.totals.text()
    pick(desk, page.period, "2026-10")
    assert list(page.chart.rows) == [FIRST, SECOND]
    assert "Total cost: 16,000.00 CNY. Sent: 4.000 t.\n" in page.totals.text()
    pick(desk, page.period, "All days")
    assert page.table.entries("Status") == ["Flown", "Flown", "Open: Proven best"]
    assert page.table.entries("New mail (t)") == [3, 2.5, 1]
    assert page.totals.text() == (
        "Days planned: 3 of 3. Total cost: 24,000.00 CNY. Mail: 6.500 t, of which 6.000 t is sent and 0.500 t is still "
        "waiting.\nClosed days among them: 2, with 4.000 t flown for 16,000.00 CNY."
    )
    assert reads == []
    page.table.selectRow(0)
    desk.qtbot.keyClick(page.table, Qt.Key.Key_Return)
    desk.settle()
    assert (desk.document.day, desk.workspace.plan.isVisible()) == (FIRST, True)
    desk.workspace.show_page(page)
    assert page.period.currentText() == "All days"
    pick(desk, page.period, "2026-10")
    desk.document.set_day(THIRD)
    assert page.table.entries("Day") == [THIRD]


def test_a_hub_that_closes_nothing_is_offered_only_what_it_has(desk):
    page = show(desk, through=None, days=("W1", "W2", "W3"), mail_class=None)
    assert (page.period.isVisible(), options(page.by)) == (False, ["Day", "Route", "Airline"])
    assert page.table.entries("Status") == ["Proven best"] * 3
    assert page.hint.text() == "Double-click a day to see its plan."
    export(desk, "CZ", target := desk.folder / "CZ.xlsx")
    assert list(sheets(target)) == ["Only planned"]


def test_a_correction_is_counted_once(desk):
    page = show(desk, through=THIRD)
    pick(desk, page.period, "All days")
    correct(desk, FIRST, -300)
    assert page.table.entries("Status")[0] == "Flown, corrected"
    assert "Mail: 6.500 t, of which 5.700 t is sent and 0.800 t is still waiting." in page.totals.text()
    pick(desk, page.by, "Class")
    assert page.table.report.rows[0] == ("a", 5.7, 17_100, 3, 1)
    desk.do(desk.commands.undo)
    assert page.table.report.rows[0] == ("a", 6, 18_000, 3, 1)


def test_mail_that_a_closed_day_passed_to_no_other_is_not_said_to_be_waiting(desk):
    page = show(desk, flags=())
    desk.click(desk.workspace.carry.button)
    desk.solve()
    pick(desk, page.period, "All days")
    assert (
        f"and 0.000 t is still waiting. That leaves out what was not carried over from {FIRST}." in page.totals.text()
    )


def test_a_new_rate_changes_only_the_open_day_and_each_record_is_read_once(desk, reads):
    page = show(desk)
    pick(desk, page.by, "Airline")
    assert reads == []
    pick(desk, page.period, "All days")
    assert page.table.report.rows == [("CZ", 6, 18_000, 3, 1), ("MU", 0, 6000, None, None), ("Total", 6, 24_000, 4, 1)]
    dataset = desk.document.dataset
    desk.document.change_data(
        "Rates", dataset.with_rows(FLIGHTS, [row.with_value(FlightRow.rate, 5.0) for row in dataset.rows(FLIGHTS)])
    )
    desk.settle()
    assert page.table.entries("Transport (CNY)") == [12_000, 4000, 16_000]
    desk.solve()
    pick(desk, page.by, "Route")
    assert [row[:3] for row in page.table.report.rows] == [("北京", 6, 22_000), ("西安", 0, 6500), ("Total", 6, 28_500)]
    assert (list(page.chart.rows), reads) == (["北京", "西安"], [FIRST, SECOND])


def test_each_airline_gets_its_own_flights_with_plans_apart(desk):
    page = show(desk)
    desk.document.change_data("Type", with_records(desk.document.dataset, [(THIRD, "CZ1", "北京", "=784-1")]))
    pick(desk, page.period, "All days")
    (folder := desk.folder / "out").mkdir()
    export(desk, "All", folder)
    cz, mu = (folder / f"Statement for {name}, {FIRST} – {THIRD}.xlsx" for name in ("CZ", "MU"))
    first, second, third = map(dt.datetime.fromisoformat, DAYS)
    flown, planned = sheets(cz).values()
    assert flown[:3] == [
        (first, "CZ1", "北京", None, 2000, 2000, 3, 6000, None),
        (second, "CZ1", "北京", None, 2000, 2000, 3, 6000, None),
        ("Total flown", None, None, None, 4000, 4000, None, 12_000, None),
    ]
    assert planned[:2] == [
        (third, "CZ1", "北京", "=784-1", 2000, 2000, 3, 6000, None),
        ("Total planned", None, None, None, 2000, 2000, None, 6000, None),
    ]
    book = openpyxl.load_workbook(cz)
    assert book["Only planned"]["D2"].data_type == "s"
    assert "MU2" not in str([list(sheet.values) for sheet in book])
    assert sheets(mu)["Flown"][0][4:] == (0, 500, 4, 2000, "Prepaid minimum of 500 kg, with 500 kg unused.")


def test_a_statement_says_why_more_is_billed_than_flew(desk):
    """200 kg at 100 kg/m³ is 2 m³, which counts as 400 kg."""
    flights = [TABLES["Flights"][0], ["CZ1", "北京", 2, 3, 0.5]]
    settings = [["Setting", "Value"], ["Volume weight (kg/m³)", 200]]
    mail = [(FIRST, "a", 0.2, 100), (SECOND, "a", 0.3, 100)]
    desk.open_sheets(hub(mail, columns=["Density (kg/m³)"], Flights=flights, Settings=settings))
    desk.do(desk.commands.solve_all)
    desk.workspace.show_page(desk.workspace.overview)
    export(desk, "CZ", target := desk.folder / "CZ.xlsx")
    assert [row[4:] for row in sheets(target)["Only planned"][:2]] == [
        (200, 500, 3, 1500, "Billed by volume. Prepaid minimum of 500 kg, with 100 kg unused."),
        (300, 600, 3, 1800, "Billed by volume."),
    ]


def test_days_that_are_left_out_are_named_on_the_page_and_in_the_file(desk):
    page = show(desk, lose=FIRST)
    pick(desk, page.period, "All days")
    assert not page.missing.isVisible()
    desk.change(desk.commands.capacity, "CZ1", typed="1")
    desk.workspace.show_page(page)
    pick(desk, page.by, "Route")
    assert page.missing.isVisible() and f"read: {FIRST}. The totals above still count" in page.missing.text.text()
    assert "Total cost: 16,000.00 CNY" in page.totals.text()
    assert page.table.report.rows[-1][:3] == ("Total", 2, 8000)
    export(desk, "CZ", target := desk.folder / "CZ.xlsx")
    ((lost, _, total, *notes),) = sheets(target).values()
    assert (lost[-1], total[0], total[-2]) == ("The record of this day is missing.", "Total, incomplete", 6000)
    assert f"cannot be read: {FIRST}." in str(notes) and f"up to date: {THIRD}." in str(notes)
