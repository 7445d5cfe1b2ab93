"""A day whose towns are reached by road from gateways, as the window shows it and hands it out."""

from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import QPointF

from acsp_gui.files.exporting.plans import write_snapshot
from acsp_gui.hub.reports.all_days import AllDays
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.window.charts.network_map import Link, Means
from acsp_gui.window.pages.plan.tables import BELLY_TAB, ROAD_TAB, ROUTES_TAB
from acsp_gui.window.widgets.form import Form
from solver import Transfer
from tests.hub.reports.gateway_day import DAY, shown
from tests.window.charts.test_network_map import show_map
from tests.window.printing.test_handing_out import references, type_references

DEPOT = "<b>Depot"
HUB = {
    "Routes": [["Route", "Distance (km)"], ["Guangzhou", 1100], ["Beijing", 950], ["Shaoguan"], ["Zhaoqing"], [DEPOT]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"],
        ["F1", 14, 98765, 2.5],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs", "Arrives"],
        ["CZ3101", "Guangzhou", 9, 1.37, "09:00", "11:00"],
        ["MU2801", "Beijing", 9, 2.91, "07:00", "09:00"],
    ],
    "Demand": [["Route", "W1"], ["Beijing", 1], ["Shaoguan", 2], ["Zhaoqing", 0.5], [DEPOT, 0.25]],
    "Transfers": [
        ["Gateway", "Route", "Rate (CNY/kg)", "Time (min)"],
        ["Guangzhou", "Shaoguan", 0.61, 240],
        ["Guangzhou", "Zhaoqing", 0.4, 120],
        ["Beijing", DEPOT, 0.8, 60],
    ],
    "Settings": [["Setting", "Value"], ["Hub", "NKG"]],
}


@pytest.fixture
def hub(desk):
    desk.open_sheets(HUB)
    assert not desk.commands.gateway_lists.isVisible()
    desk.solve()
    return desk


def test_each_gateway_gets_its_own_mail_under_its_carriers_waybill_and_no_price(hub):
    type_references(hub, "784-1", "781-2")
    (folder := hub.folder / "lists").mkdir()
    hub.paths.append(folder)
    hub.change(hub.commands.gateway_lists, "All", "Excel")
    beijing, guangzhou = (openpyxl.load_workbook(path).active for path in sorted(folder.iterdir()))
    assert [(row[1], f"{row[2]:%H:%M}", *row[3:]) for row in list(guangzhou.values)[1:3]] == [
        ("CZ3101", "11:00", "784-1", "Shaoguan", 2000),
        ("CZ3101", "11:00", "784-1", "Zhaoqing", 500),
    ]
    assert [(cell.value, cell.data_type) for cell in beijing[2][3:]] == [("781-2", "s"), (DEPOT, "s"), (250, "n")]
    assert "Shaoguan" not in repr(list(beijing.values))
    hub.paths.append(pdf := folder / "one.pdf")
    hub.change(hub.commands.gateway_lists, "Beijing", "PDF")
    assert pdf.read_bytes()[:4] == b"%PDF"


def test_road_legs_have_a_tab_and_no_card(hub):
    page = hub.workspace.plan
    assert page.tables.isTabVisible(ROAD_TAB) and not page.headline.accounts
    assert "1,620.00" in page.headline.cost.toolTip()
    page.tables.setCurrentIndex(ROAD_TAB)
    assert "Load factor" not in dict(page.tables.view.report.columns)
    page.charts.route_picked.emit("Guangzhou")
    assert len(page.tables.view.selectionModel().selectedRows()) == 2
    page.tables.setCurrentIndex(BELLY_TAB)
    page.charts.route_picked.emit("Zhaoqing")
    assert page.tables.selection.carrier == "CZ3101"
    page.charts.setCurrentWidget(timeline := page.charts.timeline)
    hub.settle()
    assert timeline.describe(QPointF(900, timeline.rows.index("Shaoguan"))).startswith(
        "CZ3101  09:00 → Guangzhou 11:00 → by road to Shaoguan 15:00"
    )


def test_the_map_lights_the_whole_way_of_a_towns_mail_or_a_carriers(hub):
    chart, tables = show_map(hub), hub.workspace.plan.tables
    south, north = Link(Means.BELLY, "", "Guangzhou"), Link(Means.BELLY, "", "Beijing")
    roads = [Link(Means.ROAD, "Guangzhou", town) for town in ("Shaoguan", "Zhaoqing")]
    assert chart.lines.keys() == {south, north, *roads}

    def lit(tab, heading, name):
        tables.setCurrentIndex(tab)
        tables.view.select_where(heading, name)
        return {link for link, line in chart.lines.items() if line.opacity() == 1}

    assert lit(ROUTES_TAB, "Route", "Zhaoqing") == {south, roads[1]}
    assert lit(ROUTES_TAB, "Route", DEPOT) == {north}
    assert lit(BELLY_TAB, "Flight", "CZ3101") == {south, *roads}
    x, y = chart.lines[south].getData()
    assert chart.describe(QPointF(x[-1], y[-1])) == "Guangzhou\nOther mail, sent on by road: 2.500 t"


def test_a_hub_with_no_transfers_meets_none_of_it(solved):
    assert not solved.commands.gateway_lists.isVisible()
    assert not solved.workspace.plan.tables.isTabVisible(ROAD_TAB)


def test_all_days_counts_road_legs_within_the_cost_and_not_beside_it(hub):
    report = AllDays(hub.document.plans).report()
    assert shown(report, "Total cost (CNY)") == [("8,682.50",)]
    assert "Transfer cost (CNY)" not in dict(report.columns)


def test_a_saved_plan_has_its_road_legs_and_opens_as_it_was(hub):
    type_references(hub, "784-1")
    before = hub.document.chosen().result.plan
    hub.do(hub.commands.save_as, path := hub.folder / "saved.xlsx")
    book = openpyxl.load_workbook(path)
    assert "Other references" not in book
    assert [row[1:4] for row in book["Road legs"].values][2] == ("Guangzhou", "Shaoguan", 2)
    hub.open(path)
    assert hub.status == "Proven best" and set(hub.document.chosen().result.plan.loads) == set(before.loads)
    assert references(hub.document.dataset) == {"CZ3101": "784-1"}


def test_a_dialog_starts_from_the_selected_load_of_a_lot_that_goes_by_two_gateways(desk):
    problem = replace(DAY, flights=(), transfers=(Transfer("Gate", "Town", 0, 0, 700), DAY.transfers[1]))
    write_snapshot(path := desk.folder / "two.xlsx", generated_dataset(replace(problem, lots=DAY.lots[1:])), [])
    desk.open(path)
    desk.solve()
    for gateway in ("Far", "Gate"):
        desk.workspace.plan.tables.view.select_where("Via", gateway)
        desk.do(desk.commands.offload)
        form = desk.dialog(Form)
        assert form.pickers[0].value.via == gateway
        form.reject()
