"""A hub with no freighters, and one with no flights, from New hub to what is handed out."""

import json

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.columns import TABLES
from acsp_gui.window.importing.new_hub import TermsDialog
from acsp_gui.window.pages.plan.tables import BELLY_TAB, FREIGHTERS_TAB
from solver import METHODS
from tests.files.books import CLEAN, clean, write_csv
from tests.window.hub_setup import accept_routes, name_hub
from tests.window.pages.test_fixes import press

MAIL = [["Day", "Route", "Weight (t)"], ["2026-11-09", "CAN", 1.5]]
CARRIERS = {
    "flights": [CLEAN["Flights"][0], ["CZ3101", "CAN", 2, 3]],
    "freighters": [CLEAN["Freighters"][0], ["B-1", 14, 4500, 0]],
}


@pytest.mark.parametrize(("has", "lacks"), [("flights", "freighters"), ("freighters", "flights")])
def test_from_new_hub_to_the_hand_out(desk, has, lacks):
    folder, commands, data, plan = desk.folder, desk.commands, desk.workspace.data, desk.workspace.plan
    name_hub(desk, paths=[write_csv(folder / "a.csv", CARRIERS[has]), write_csv(folder / "b.csv", MAIL)])
    accept_routes(desk)
    desk.click(desk.dialog(TermsDialog).ok)
    assert f"There is no {lacks.title()} table" in str(*desk.document.checked.findings)
    assert data.tabs.isTabVisible(data.tabs.indexOf(data.views[lacks]))
    press(desk, "This hub has none")
    assert not desk.document.checked.findings
    assert {one.key for at, one in enumerate(TABLES) if data.tabs.isTabVisible(at)} == {
        "routes",
        has,
        "demand",
        "settings",
    }
    addable = {action.text().partition(":")[0] for action in data.table_menu.actions()}
    assert addable & {"Schedule", "Contracts"} == {"Schedule" if has == "freighters" else "Contracts"}
    assert lacks.title() in addable

    desk.solve()
    assert (plan.headline.cost.value.text(), desk.status) == ("4,500.00", "Proven best")
    about_freighters = {
        plan.headline.freighters.isVisible(),
        plan.tables.isTabVisible(FREIGHTERS_TAB),
        commands.pin.isVisible(),
        commands.move_freighter.isVisible(),
        desk.workspace.what_if.tabs.isTabVisible(2),
        desk.workspace.what_if.curve.picker.lever.findText("Aircraft") >= 0,
    }
    about_flights = {plan.tables.isTabVisible(BELLY_TAB), commands.booking_lists.isVisible()}
    assert (about_freighters, about_flights) == ({has == "freighters"}, {has == "flights"})

    desk.do(commands.pdf, folder / "dispatch.pdf")
    assert (folder / "dispatch.pdf").read_bytes().startswith(b"%PDF")
    desk.do(commands.save, path := folder / "hub.xlsx")
    assert len({"Freighter assignments", "Belly bookings"} & set(openpyxl.load_workbook(path).sheetnames)) == 1
    desk.open(path)
    assert not desk.document.checked.findings
    assert desk.document.plans.is_current(desk.document.chosen())


@pytest.mark.parametrize(("lacks", "cost"), [("Freighters", 1500 * 2.5), ("Flights", 15_500 + 1.3 * 1.5 * 949)])
def test_the_command_warns_until_the_workbook_is_our_own(book, tmp_path, capsys, lacks, cost):
    path, saved = book(clean(Demand=[["Route", "W1"], ["北京", 1.5]], **{lacks: None})), tmp_path / "out.xlsx"
    for method in METHODS:
        assert run(["solve", str(path), "--json", "--method", method, "--set", "iterations=3"]) == 0
        printed = capsys.readouterr()
        assert printed.err.count(f"There is no {lacks} table") == 1
        assert json.loads(printed.out)["days"][0]["total_cost"] >= cost - 0.01
    assert run(["solve", str(path), "--json", "-o", str(saved)]) == 0
    assert json.loads(capsys.readouterr().out)["days"][0]["total_cost"] == pytest.approx(cost)
    assert read_files([saved]).findings == ()


def test_a_sheet_that_is_not_read_may_be_the_missing_one(book):
    assert not read_files([book(clean(Freighters=None))]).needs_preview
    assert read_files([book(clean(Freighters=[["Kite", "Lifts", "Dues"], ["F1", 22, 21000]]))]).needs_preview
