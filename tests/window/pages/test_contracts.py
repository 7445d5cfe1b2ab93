"""A contract from its first day to its renewal, on made-up data.

XA1 takes 2 t a day at 4 CNY/kg, and CZ1 10 t at 3. XA is promised 6 t in four days, at 2 CNY for each kilogram short.
The days bring 3, 0.2, 3 and 1 t, of which XA1 gets 1.5, 0.2, 2 and 1.
"""

import datetime as dt

from PySide6.QtWidgets import QLabel

from acsp_gui.cli.entry import run
from acsp_gui.hub.reports.handouts import booking_lists
from acsp_gui.hub.tables.columns import CONTRACTS, FLIGHTS
from acsp_gui.hub.tables.references import references_of
from acsp_gui.window.pages.plan.tables import BELLY_TAB, CONTRACTS_TAB, ROUTES_TAB
from tests.files.books import CLEAN, write_xlsx
from tests.window.pages.test_all_days_page import export, options, pick, sheets
from tests.window.pages.test_what_if_page import what_if, write_scenario

DAYS = "2026-11-27", "2026-11-28", "2026-11-29", "2026-11-30"
END = dt.date(2026, 11, 30)
STEERED = "1.500 t for XA November, at 1,500.00 CNY more than CZ1"


def hub(*later_days, flight="XA", minimum=6):
    mail = [*zip(DAYS, (3, 0.2, 3, 1), strict=True), *((day, 1) for day in later_days)]
    return {
        "Routes": [["Route", "Distance (km)"], ["北京", 949]],
        "Freighters": CLEAN["Freighters"],
        "Flights": [
            ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"],
            ["XA1", "北京", 2, 4],
            ["CZ1", "北京", 10, 3],
        ],
        "Demand": [["Day", "Route", "Weight (t)"], *([day, "北京", tonnes] for day, tonnes in mail)],
        "Contracts": [
            ["Contract", "Flight", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)"],
            ["XA November", flight, DAYS[0], DAYS[-1], minimum, 2],
        ],
    }


def go_to(desk, day):
    desk.document.set_day(day)
    desk.settle()


def test_a_contract_is_paced_lost_and_renewed(desk):
    desk.open_sheets(hub("2026-12-02", "2026-12-08"))
    page = desk.workspace.plan
    tables, banner = page.tables, page.contracts
    desk.solve()
    assert dict(zip(tables.view.entries("Carrier"), tables.view.entries("For a contract"), strict=True)) == {
        "XA1": STEERED,
        "CZ1": None,
    }
    tables.setCurrentIndex(BELLY_TAB)
    assert tables.view.entries("For a contract") == [STEERED, None]
    lists = booking_lists(desk.document.chosen().explained, references_of(desk.document.dataset, DAYS[0]), 1)
    assert len(lists) == 2 and "November" not in str(lists)
    tables.setCurrentIndex(CONTRACTS_TAB)
    assert tables.view.report.rows == [("XA November", END, 6, 1.5, 1.5, 1.5, 1.5, 6, 0, "On pace")]
    assert banner.isHidden() and "not about the month" in page.headline.status.toolTip()

    go_to(desk, DAYS[-1])
    assert "At most 9,000.00 CNY is owed" in banner.text.text()
    assert banner.text.text().endswith(f"count 0: {', '.join(DAYS[1:])}.")

    go_to(desk, DAYS[1])
    desk.solve()
    assert tables.view.report.rows == [("XA November", END, 6, 1.7, 3, 1.5, 0.2, 3.4, 5200, "⚠ Cannot be met")]
    assert "can no longer be met" in banner.text.text() and "least 600.00 CNY" in banner.text.text()
    assert (page.headline.cost.title.text(), page.headline.cost.value.text()) == ("Transport (CNY)", "800.00")
    assert [figure.value.text() for figure in page.headline.accounts.values()] == ["2,600.00"]
    assert "“1 t more” count the price of being behind" in page.note.text()
    tables.setCurrentIndex(ROUTES_TAB)
    desk.settle()
    assert tables.view.entries("1 t more (CNY)") == [4000 - 2000]
    tables.setCurrentIndex(CONTRACTS_TAB)

    desk.do(desk.commands.solve_all)
    go_to(desk, "2026-12-08")
    assert banner.isHidden() and not tables.isTabVisible(CONTRACTS_TAB)
    go_to(desk, "2026-12-02")
    assert "2026-11-30. 2,600.00 CNY is owed, for 1.300 t short." in banner.text.text()
    desk.click(banner.button)
    assert [row.contract for row in desk.document.dataset.rows(CONTRACTS)] == ["XA November", "XA 2026-12-01"]
    assert desk.document.checked.usable and "is owed" not in banner.text.text() * banner.isVisible()
    desk.do(desk.commands.undo)
    assert len(desk.document.dataset.rows(CONTRACTS)) == 1 and banner.button.isVisible()


def test_what_is_owed_stands_apart_in_its_own_month_and_for_its_own_airline(desk):
    desk.open_sheets(hub("2026-12-02"))
    desk.do(desk.commands.solve_all)
    desk.workspace.show_page(page := desk.workspace.overview)
    pick(desk, page.period, "2026-12")
    assert "Owed" not in page.totals.text()
    pick(desk, page.period, "2026-11")
    assert "Transport: 26,300.00 CNY. Behind on contracts: 5,500.00 CNY." in page.totals.text()
    assert "on top of transport: 2,600.00 CNY (XA November)" in page.totals.text()
    assert "is not money spent" in page.hint.text()
    assert options(page.by)[-1] == "Contract"
    pick(desk, page.by, "Contract")
    assert page.table.report.rows == [("XA November", END, 6, 4.7, 6, 4.7, 2600, "⚠ Ended short")]
    (folder := desk.folder / "out").mkdir()
    export(desk, "All", folder)
    cz, xa = map(sheets, sorted(folder.glob("*.xlsx")))
    assert xa["Contract shortfall"][0][3:] == (6000, 4700, 1300, 2, 2600) and xa["Only planned"][4][-2] == 18_800
    assert "XA" not in str(cz) and "CZ1" not in str(xa)


def test_an_airline_that_has_left_the_timetable_still_gets_what_it_is_owed(desk):
    desk.open_sheets(hub(flight="xa"))
    desk.do(desk.commands.solve_all)
    desk.do(desk.commands.save, path := desk.folder / "hub.xlsx")
    assert run(["close", str(path), "--through", DAYS[-1], "--language", "en"]) == 0
    desk.open(path)
    dataset = desk.document.dataset
    desk.document.change_data("Timetable", dataset.with_rows(FLIGHTS, dataset.rows(FLIGHTS)[1:]))
    desk.settle()
    desk.workspace.show_page(desk.workspace.overview)
    export(desk, "XA", path := desk.folder / "XA.xlsx")
    assert sheets(path)["Contract shortfall"][0][3:] == (6000, 4700, 1300, 2, 2600)


def test_no_airline_is_shown_a_contract_that_covers_another(desk):
    desk.open_sheets(hub(flight=None, minimum=10))
    desk.do(desk.commands.solve_all)
    desk.workspace.show_page(page := desk.workspace.overview)
    assert "on top of transport: 5,600.00 CNY" in page.totals.text()
    export(desk, "CZ", path := desk.folder / "CZ.xlsx")
    assert list(sheets(path)) == ["Only planned"]


def test_the_command_line_and_the_workbook_have_the_same_report(tmp_path, capfd):
    source, saved = write_xlsx(tmp_path / "in.xlsx", hub()), tmp_path / "hub.xlsx"
    for command in (["solve", source, "-o", saved], ["check", saved], ["close", saved, "--through", DAYS[-1]]):
        assert run([*map(str, command), "--language", "en"]) == 0
        printed = capfd.readouterr().out
        assert "2,600.00  ⚠ Ended short" in printed and "2,600.00 CNY is owed, for 1.300 t short." in printed
        assert ("count as planned" in printed) == (command[0] != "close")
        book = sheets(saved)
        assert book["Contract progress"][0][-3:] == (4.7, 2600, "⚠ Ended short")
        assert command[0] == "close" or all(STEERED in str(book[name]) for name in ("Plan", "Belly bookings"))


def test_a_scenario_takes_being_behind_neither_for_money_nor_for_late_mail(desk):
    page = what_if(desk, "scenarios", hub() | {"Demand": [["Day", "Route", "Weight (t)"], [DAYS[0], "北京", 1]]})
    write_scenario(desk, page.scenarios.new_button, "More", "20")
    desk.click(page.run_button)
    tab = page.scenarios
    assert tab.table.entries("Transport (CNY)") == [4000, 4800]
    assert tab.table.entries("Behind on contracts (CNY)") == [1000, 600]
    assert [row[1:4] for row in tab.routes.report.rows] == [("北京", 800, 800), ("Behind on contracts", -400, 0)]
    legend = " ".join(one.text() for one in tab.cost.findChildren(QLabel))
    assert "Behind on contracts" in legend and "Late" not in legend
