from itertools import permutations

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialogButtonBox

from acsp_gui.hub.airports.estimates import is_estimate
from acsp_gui.hub.airports.network import stated_hub
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, ROUTES, RouteRow
from acsp_gui.window.importing.new_hub import NewHubDialog
from acsp_gui.window.importing.preview import ImportPreview
from acsp_gui.window.importing.route_proposal import RouteProposal
from tests.window.hub_setup import (
    MAIL,
    accept_routes,
    give_defaults,
    is_asking,
    name_hub,
    press,
    set_up_hub,
    write_files,
)


def column(desk, table, key):
    return [row.values.get(key) for row in desk.document.dataset.rows(table)]


def test_three_files_make_a_hub_that_solves_and_reopens(desk):
    set_up_hub(desk)
    assert column(desk, ROUTES, "route") == ["广州白云", "深圳宝安", "北京"]
    assert column(desk, FLIGHTS, "flight") == ["CZ3101", "CZ3103", "ZH9801", "CA1501", "KN5901"]
    assert column(desk, DEMAND, "weight") == [3, 9, 3]
    desk.solve()
    assert desk.document.chosen().result.status == "optimal"
    routes = desk.document.dataset.rows(ROUTES)
    desk.do(desk.commands.save, path := desk.folder / "hub.xlsx")
    desk.open(path)
    assert desk.document.dataset.rows(ROUTES) == routes
    assert all(is_estimate(row, RouteRow.distance) for row in desk.document.dataset.rows(ROUTES))
    assert stated_hub(desk.document.dataset).code == "NKG"
    assert desk.document.plans.is_current(desk.document.chosen())


@pytest.mark.parametrize("order", list(permutations(range(3))))
def test_the_files_can_come_one_by_one_in_any_order(desk, order):
    name_hub(desk)
    paths = write_files(desk.folder)
    for at in order:
        desk.do(desk.commands.replace, [paths[at]])
        if is_asking(desk, ImportPreview):
            give_defaults(desk)
        if is_asking(desk, RouteProposal):
            accept_routes(desk)
    assert desk.document.checked.usable
    problem = desk.document.checked.problem("2026-03-02")
    assert (len(problem.routes), len(problem.flights), len(problem.lots)) == (3, 5, 3)


def test_a_city_with_two_airports_must_be_answered_and_it_can_be_undone(desk):
    name_hub(desk, paths=write_files(desk.folder))
    give_defaults(desk)
    assert not desk.dialog(RouteProposal).buttons.button(QDialogButtonBox.StandardButton.Ok).isEnabled()
    accept_routes(desk, downs=3)
    assert desk.document.checked.routes.resolve("北京") == "北京大兴"
    assert "北京首都" in column(desk, ROUTES, "route")
    desk.document.undo_stack.undo()
    assert column(desk, ROUTES, "route") == []


@pytest.mark.parametrize(("typed", "said"), [("Shanghai", "PVG"), ("Nowhere at all", "three-letter code")])
def test_the_hub_must_be_one_airport(desk, typed, said):
    name_hub(desk, typed)
    dialog = desk.dialog(NewHubDialog)
    assert said in dialog.found.text()
    press(desk, dialog, Qt.Key.Key_Escape)
    assert not desk.document.dataset.tables


def test_another_airports_timetable_is_not_taken_for_the_hubs(desk):
    name_hub(desk, "WUH", write_files(desk.folder))
    preview = desk.dialog(ImportPreview)
    assert not preview.import_button.isEnabled()
    assert any("leaves from the hub" in str(finding) for finding in preview.reading.findings)


def test_typed_mail_gets_its_route_and_a_typed_distance_is_no_estimate(desk):
    name_hub(desk)
    view = desk.table(DEMAND.key)
    desk.click(desk.workspace.data.add_button)
    desk.type_into(view, 0, [one.key for one in view.rows.columns].index("route"), "Guangzhou")
    (route,) = desk.document.dataset.rows(ROUTES)
    assert is_estimate(route, RouteRow.distance)
    desk.type_into(desk.table(ROUTES.key), 0, 1, "1255")
    (route,) = desk.document.dataset.rows(ROUTES)
    assert route.values["distance"] == 1255
    assert not is_estimate(route, RouteRow.distance)


@pytest.mark.parametrize("answer", ["Ninoy Aquino (MNL), PH", "None of these"])
def test_namesakes_are_asked_about_and_never_made_one_route(desk, answer):
    name_hub(desk, paths=write_files(desk.folder, mail=MAIL + "2026-03-02,Manila,1\n"))
    give_defaults(desk)
    proposal = desk.dialog(RouteProposal)
    picker = proposal.pickers["Manila"]
    assert picker.findText("Any of", Qt.MatchFlag.MatchStartsWith) == -1
    press(desk, proposal.pickers["北京"], Qt.Key.Key_Down)
    for _ in range(picker.findText(answer, Qt.MatchFlag.MatchStartsWith) + 1):
        press(desk, picker, Qt.Key.Key_Down)
    assert ("Manila" in proposal.unknown.text()) == (answer == "None of these")
    press(desk, proposal.focusWidget(), Qt.Key.Key_Return)
    km = dict(zip(column(desk, ROUTES, "route"), column(desk, ROUTES, "distance"), strict=True))
    assert "北京" in km
    assert km.get("Manila") == (None if answer == "None of these" else pytest.approx(1925, abs=20))
