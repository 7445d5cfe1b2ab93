"""The banner for mail that has waited two days, its button, and the same words in the text and the workbook."""

import openpyxl
from PySide6.QtCore import Qt

from acsp_gui.cli.output import plan_lines
from acsp_gui.hub.tables.columns import TRANSFERS, TransferRow
from acsp_gui.window.importing.transfer_proposal import TransferProposal
from tests.window.hub_setup import press


def sheets(first_day="2026-03-02", **more):
    """A freighter flies to Shenzhen with room, and Huizhou's mail is held."""
    return {
        "Routes": [["Route", "Distance (km)"], ["Shenzhen", 1150], ["Huizhou", 1080]],
        "Freighters": [
            ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"],
            ["F1", 20, 30_000, 1],
        ],
        "Flights": [["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"], ["P1", "Shenzhen", 1, 9]],
        "Demand": [
            ["Day", "Route", "Weight (t)", "Hold cost (CNY/kg)", "First day"],
            ["2026-03-04", "Shenzhen", 12, None, "2026-03-04"],
            ["2026-03-04", "Huizhou", 0.4, 2, first_day],
        ],
        **more,
    }


def banner_of(desk, data):
    desk.open_sheets(data)
    desk.solve()
    desk.settle()
    return desk.workspace.plan.long_waits


def left_after_solving(desk):
    desk.solve()
    return desk.document.chosen().result.assessment.left_behind


def add_the_transfer(desk, banner):
    desk.click(banner.button)
    dialog = desk.dialog(TransferProposal)
    desk.qtbot.keyClicks(dialog.rate, "2")
    press(desk, dialog.rate, Qt.Key.Key_Return)


def saved_sheets(desk):
    desk.do(desk.commands.save, path := desk.folder / "hub.xlsx")
    return openpyxl.load_workbook(path)


def test_the_button_adds_the_transfer_that_is_named(desk):
    banner = banner_of(desk, sheets())
    text, shown = banner.text.text(), desk.document.chosen().explained
    assert banner.isVisible() and "0.400 t of Huizhou / ← 2026-03-02 has waited 2 days" in text
    assert "Add a transfer from Shenzhen, about" in text and "under 4.85 CNY/kg" in text
    assert text in plan_lines(shown.problem, shown.result, desk.document.dataset)
    _, (_, route, _, days, tonnes, why, fix) = saved_sheets(desk)["Long waits"].values
    assert (route, days, tonnes) == ("Huizhou", 2, 0.4) and text.endswith(f"{why}. {fix}.")
    add_the_transfer(desk, banner)
    assert not left_after_solving(desk) and not banner.isVisible()


def test_old_mail_may_displace_newer_mail_to_the_gateway(desk):
    data = sheets()
    data["Demand"][1][2:4] = 25, 4
    banner = banner_of(desk, data)
    # It is worth 6 CNY a kilogram, and what it displaces 4.
    assert "place of less pressing mail. It pays at a rate under 2.00 CNY/kg" in banner.text.text()
    add_the_transfer(desk, banner)
    assert left_after_solving(desk) == {("Shenzhen", None): 5400}


def test_the_button_raises_a_hold_cost_just_enough(desk):
    data = sheets()
    data["Flights"].append(["P2", "Huizhou", 1, 7.5])
    banner = banner_of(desk, data)
    assert "to 2.51 CNY/kg" in banner.text.text()
    desk.click(banner.button)
    assert not left_after_solving(desk)


def test_the_button_goes_to_a_full_transfer(desk):
    transfers = [["Gateway", "Route", "Rate (CNY/kg)", "Capacity (t)"], ["Shenzhen", "Huizhou", 0.3, 0.1]]
    desk.click(banner_of(desk, sheets(Transfers=transfers)).button)
    view = desk.workspace.data.views[TRANSFERS.key]
    assert view.isVisible() and view.rows.columns[view.currentIndex().column()] is TransferRow.capacity


def test_yesterdays_mail_is_not_named(desk):
    assert not banner_of(desk, sheets("2026-03-03")).isVisible()
    assert "Long waits" not in saved_sheets(desk).sheetnames
