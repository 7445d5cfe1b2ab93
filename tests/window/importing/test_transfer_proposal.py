import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from acsp_gui.hub.airports import cities
from acsp_gui.hub.airports.estimates import is_estimate
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, TRANSFERS, TransferRow
from acsp_gui.window.importing.route_proposal import RouteProposal
from acsp_gui.window.importing.transfer_proposal import TransferProposal
from tests.window.hub_setup import MAIL, accept_routes, give_defaults, name_hub, press, set_up_hub, write_files


def import_towns(desk, *towns):
    name_hub(desk, paths=write_files(desk.folder, mail=MAIL + "".join(f"2026-03-02,{one},0.5\n" for one in towns)))
    give_defaults(desk)


def give_rate(desk, rate="2"):
    dialog = desk.dialog(TransferProposal)
    desk.qtbot.keyClicks(dialog.rate, rate)
    press(desk, dialog.rate, Qt.Key.Key_Return)


def transfers(desk):
    return [(row.gateway, row.route) for row in desk.document.dataset.rows(TRANSFERS)]


def test_a_new_hub_reaches_its_towns_and_keeps_the_marks(desk):
    import_towns(desk, "河源市")
    accept_routes(desk)
    give_rate(desk)
    assert sorted(transfers(desk)) == [("广州白云", "河源市"), ("深圳宝安", "河源市")]
    desk.solve()
    assert sum(load.kg for load in desk.document.chosen().result.plan.loads if load.via) == 500
    desk.do(desk.commands.save, path := desk.folder / "hub.xlsx")
    desk.open(path)
    (row,) = [row for row in desk.document.dataset.rows(TRANSFERS) if row.gateway == "深圳宝安"]
    # Heyuan is 151 km from Shenzhen's airport, so 189 km by road.
    assert (row.rate, row.time) == (0.38, 280)
    assert is_estimate(row, TransferRow.rate) and is_estimate(row, TransferRow.time)


def test_declined_transfers_lose_no_mail_and_the_error_offers_them_again(desk):
    import_towns(desk, "东莞", "镇江")
    accept_routes(desk)
    dialog = desk.dialog(TransferProposal)
    assert "镇江" in dialog.left_out.text()
    press(desk, dialog, Qt.Key.Key_Escape)
    assert len(desk.document.dataset.rows(DEMAND)) == 5 and not transfers(desk)
    desk.table(ROUTES.key)
    buttons = desk.workspace.data.findings.findChildren(QPushButton)
    (fix,) = [one for one in buttons if one.isVisible() and one.text() == "Propose transfers…"]
    desk.click(fix)
    give_rate(desk)
    assert {route for _, route in transfers(desk)} == {"东莞"}


def test_the_cities_are_loaded_for_a_hub_before_any_edit(desk):
    cities._cities.cache_clear()
    name_hub(desk)
    assert cities._cities.cache_info().currsize == 1


def test_a_namesake_is_asked_about_with_its_province(desk):
    import_towns(desk, "Fuzhou")
    proposal = desk.dialog(RouteProposal)
    picker = proposal.pickers["Fuzhou"]
    assert [picker.itemText(at).split(",")[0] for at in range(2)] == ["Fuzhou (Jiangxi)", "Fuzhou Changle (FOC)"]
    accept_routes(desk)
    (route,) = [row for row in desk.document.dataset.rows(ROUTES) if row.route == "Fuzhou"]
    assert (route.aliases, route.distance) == (("抚州",), None)


def test_the_command_adds_the_ticked_rows_in_one_step_and_changes_no_other(desk):
    set_up_hub(desk)
    desk.do(desk.commands.transfers)
    table = desk.dialog(TransferProposal).table
    table.setCurrentCell(0, 0)
    press(desk, table, Qt.Key.Key_Space)
    give_rate(desk)
    assert transfers(desk) == [("广州白云", "深圳宝安")]
    first = desk.document.dataset.rows(TRANSFERS)
    desk.do(desk.commands.transfers)
    give_rate(desk, "5")
    assert transfers(desk)[1:] == [("深圳宝安", "广州白云")] and desk.document.dataset.rows(TRANSFERS)[:1] == first
    desk.do(desk.commands.undo)
    assert desk.document.dataset.rows(TRANSFERS) == first


@pytest.mark.parametrize("rate", ["", "0", "-1", "cheap"])
def test_nothing_is_added_without_a_rate(desk, rate):
    set_up_hub(desk)
    desk.do(desk.commands.transfers)
    give_rate(desk, rate)
    dialog = desk.dialog(TransferProposal)
    assert not dialog.ok.isEnabled() and dialog.verdict.text() and not transfers(desk)
    press(desk, dialog, Qt.Key.Key_Escape)
