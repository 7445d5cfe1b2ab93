import socket
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from acsp_gui.hub.tables.references import References
from acsp_gui.window.foundation.theme import series_colour
from acsp_gui.window.pages.plan.tables import CHANGES_TAB, LEFT_BEHIND_TAB
from acsp_gui.window.printing.printing import dispatch_sheet
from acsp_gui.workbook import read_workbook
from tests.files.books import CLEAN, clean, with_cell, write_csv, write_xlsx


def pixels_of(widget, colour):
    image = widget.grab().toImage()
    return sum(image.pixelColor(x, y) == colour for x in range(image.width()) for y in range(image.height()))


def start_endless_run(desk):
    desk.workspace.settings.numbers["iterations"].setValue(1_000_000)
    desk.commands.by_method["icsa"].trigger()
    desk.qtbot.waitUntil(lambda: len(((live := desk.context.solving.live) and live.points) or ()) > 3, timeout=20_000)


def test_open_solve_export_with_no_socket(desk, monkeypatch):
    opened = []
    monkeypatch.setattr(socket.socket, "__init__", lambda *arguments, **_: opened.append(arguments))
    assert not desk.commands.solve.isEnabled()
    desk.open_sample()
    desk.solve()
    assert (desk.status, desk.window.isWindowModified(), desk.workspace.dock.isVisible()) == (
        "Proven best",
        True,
        False,
    )
    assert all(pixels_of(desk.workspace.plan.search.curves.view, series_colour(number)) > 15 for number in range(4))
    desk.do(desk.commands.export, path := desk.folder / "计划 1.xlsx")
    assert read_workbook(path).results == {"2026-11-02": desk.document.chosen().result}
    assert (desk.window.isWindowModified(), opened) == (True, [])  # An export of one day saves no other.


def test_cancel_lock_replan_see_the_changes_undo_export_reopen(solved):
    desk, page, first = solved, solved.workspace.plan, solved.document.chosen()
    carriers = first.explained.problem.carrier_named
    late = next(load.carrier for load in first.result.plan.loads if carriers[load.carrier].departs > 900)
    page.tables.view.select_where("Carrier", late)
    desk.change(desk.commands.cancel)
    assert (desk.status, desk.commands.solve.text()) == ("Out of date", "Re-plan")
    assert desk.document.checked.problem("2026-11-04").carrier_named[late].operates
    desk.do(desk.commands.export)
    assert "until you re-plan" in desk.answer("Close")

    desk.change(desk.commands.lock, typed="10:00")
    desk.click(page.banner.button)
    second = desk.document.chosen()
    left_early = [
        {load for load in one.result.plan.loads if carriers[load.carrier].departs < 690} for one in (first, second)
    ]
    assert left_early[0] == left_early[1] != set()
    assert (desk.status, late in second.result.assessment.carrier_kg) == ("Proven best", False)

    page.tables.setCurrentIndex(CHANGES_TAB)
    moves = page.tables.view.report.rows
    assert sum(row[2] for row in moves if row[3] == late) == pytest.approx(
        first.result.assessment.carrier_kg[late] / 1000
    )
    assert {row[0] for row in moves} == {carriers[late].route}
    assert f"{second.result.total_cost - first.result.total_cost:+,.2f}" in page.tables.difference.text()
    desk.click(page.tables.export_button, changes := desk.folder / "changes.xlsx")
    assert list(openpyxl.load_workbook(changes)["Changes"].values)[1] == tuple(moves[0])

    desk.do(desk.commands.undo)
    desk.do(desk.commands.undo)
    assert (desk.document.chosen(), desk.status) == (first, "Proven best")
    desk.do(desk.commands.redo)
    desk.do(desk.commands.redo)
    desk.do(desk.commands.export, path := desk.folder / "plan.xlsx")
    desk.open(path)
    assert (desk.document.chosen().result, desk.status) == (second.result, "Proven best")
    desk.do(desk.commands.unlock)
    assert desk.document.checked.problem(desk.document.day).pins == ()


def test_the_other_changes_to_a_day(desk):
    desk.open_sheets()
    desk.change(desk.commands.capacity, "F1", typed="20000 kg")
    desk.change(desk.commands.weight, "Hong", typed="4")
    desk.change(desk.commands.pin, "F2", "Hong")
    desk.change(desk.commands.cancel, "P1")
    desk.change(desk.commands.cancel, "P2")
    desk.change(desk.commands.restore, "P2")
    desk.solve()
    assert desk.document.chosen().result.assessment.carrier_kg == {"F1": 20_000, "P2": 500, "F2": 4000}


def test_a_plan_edited_by_hand_is_costed_and_checked_at_once(desk):
    desk.open_sheets()
    desk.solve()
    page = desk.workspace.plan
    desk.change(desk.commands.move_freighter, "F2", "Hong")
    assert f"number 1: Cost {15_500 + 2.125 * 1160 * 1.3 - 2125 * 4.2:+,.2f} CNY" in page.banner.text.text()
    desk.change(desk.commands.edit_load, "北京", "P1", typed="2")
    assert (desk.status, "P1 has 2.000 t, over its capacity of 1.700 t" in page.banner.text.text()) == (
        "Breaks a rule",
        True,
    )
    desk.do(desk.commands.pdf)
    assert "breaks a rule" in desk.answer("Close")
    desk.do(desk.commands.undo)
    page.search.plans.selectRow(0)
    desk.settle()
    assert (desk.status, len(page.search.plans.report.rows)) == ("Proven best", 2)


def test_mail_left_behind_is_in_plain_sight(desk):
    desk.open_sheets(with_cell("Demand", 1, 1, 50))
    desk.solve()
    page = desk.workspace.plan
    assert (page.headline.left.value.text(), "10.050 t of 北京" in page.banner.text.text()) == ("⚠ 10.050", True)
    desk.click(page.banner.button)
    assert page.tables.currentIndex() == LEFT_BEHIND_TAB


def test_all_days_and_the_overview(solved):
    solved.do(solved.commands.solve_all)
    solved.workspace.show_page(overview := solved.workspace.overview)
    assert [row[-1] for row in overview.table.report.rows] == ["Proven best"] * 7
    overview.table.selectRow(3)
    solved.qtbot.keyClick(overview.table, Qt.Key.Key_Return)
    assert (solved.workspace.day.currentText(), solved.workspace.plan.isVisible()) == ("2026-11-05", True)


@pytest.mark.parametrize("tab", [1, 2])
def test_a_route_picked_in_a_chart_is_selected_in_the_table(solved, tab):
    page = solved.workspace.plan
    page.charts.setCurrentIndex(tab)
    solved.settle()
    chart = page.charts.currentWidget()
    point = QPointF(chart.plot.vb.viewRect().center().x(), 2)
    solved.qtbot.mouseClick(
        chart.view.viewport(),
        Qt.MouseButton.LeftButton,
        pos=chart.view.mapFromScene(chart.plot.vb.mapViewToScene(point)),
    )
    assert page.tables.selection.route == chart.rows[2]
    assert chart.rows[2] in chart.describe(point)


def test_the_dispatch_sheet_keeps_names_as_text(desk):
    desk.open_sheets(with_cell("Freighters", 1, 0, "<b>x</b>"))
    desk.solve()
    sheet = dispatch_sheet(desk.document.chosen().explained, References(), 1)
    assert any("&lt;b&gt;x&lt;/b&gt;" in block.html for block in sheet.blocks)
    desk.do(desk.commands.pdf, path := desk.folder / "sheet.pdf")
    assert path.read_bytes().startswith(b"%PDF") and b"/Font" in path.read_bytes()


def test_stop_keeps_the_best_plan(desk):
    desk.open_sample()
    start_endless_run(desk)
    assert (desk.commands.solve.text(), desk.workspace.progress.isVisible()) == ("Stop", True)
    desk.solve()
    assert (desk.document.chosen().result.stopped, "before repair" in desk.workspace.plan.note.text()) == (True, True)


def test_closing_during_a_run(desk):
    desk.open_sample()
    start_endless_run(desk)
    assert desk.window.close()
    assert desk.context.jobs.idle


def test_opening_during_a_run_does_not_take_its_plan(desk):
    desk.open_sheets()
    start_endless_run(desk)
    desk.open_sheets(with_cell("Demand", 1, 1, 5))
    assert desk.document.chosen() is None


def test_an_unexpected_error_is_shown_and_logged_and_keeps_the_data(solved, monkeypatch):
    before = solved.document.dataset, solved.document.chosen()
    monkeypatch.setattr("acsp_gui.hub.days.day_loop.solve", lambda *_, **__: 1 / 0)
    solved.solve()
    log = solved.folder / "home" / "errors.log"
    assert str(log) in solved.answer("Close")
    assert "ZeroDivisionError" in log.read_text()
    assert (solved.document.dataset, solved.document.chosen(), solved.commands.solve.text()) == (*before, "Solve")
    log.unlink()


def test_a_file_that_cannot_be_opened_leaves_the_data(desk):
    desk.open_sheets()
    (broken := desk.folder / "broken.xlsx").write_bytes(b"PK\x03\x04")
    desk.open(broken)
    assert ("cut short" in desk.answer("Close"), desk.document.name) == (True, "in")


def test_another_name_is_offered_for_a_file_that_is_not_ours(desk):
    source = desk.open_sheets()
    desk.solve()
    desk.do(desk.commands.export, source)
    assert "did not write" in desk.answer("Choose another name…", other := desk.folder / "other.xlsx")
    assert list(read_workbook(other).results) == ["W1"]


def test_closing_asks_and_can_save(desk):
    desk.open_sheets()
    desk.type_into(desk.table("demand"), 0, 3, "7")
    assert not desk.window.close()
    desk.answer("Cancel")
    assert not desk.window.close()
    desk.answer("Save", path := desk.folder / "saved.xlsx")
    assert (desk.window.isVisible(), read_workbook(path).problems["W1"].lots[0].kg) == (False, 7000)


def test_a_changed_source_can_be_reloaded_and_is_not_saved_over_unasked(desk):
    desk.open_sheets()
    desk.do(desk.commands.save, path := desk.folder / "ours.xlsx")
    book = openpyxl.load_workbook(path)
    book["Demand"]["D2"] = 9
    book.save(path)
    desk.do(desk.commands.save)
    assert "changed by another program" in desk.answer("Cancel")
    desk.qtbot.waitUntil(desk.workspace.reload.isVisible)
    desk.click(desk.workspace.reload.button)
    desk.answer("Replace")
    assert desk.document.checked.problem("W1").lots[0].kg == 9000


def test_a_plan_opened_out_of_date_is_costed_again_when_its_data_comes_back(desk):
    desk.open_sheets()
    desk.solve()
    cost = desk.document.chosen().result.total_cost
    desk.type_into(desk.table("freighters"), 0, 2, "99000")
    desk.do(desk.commands.save, path := desk.folder / "ours.xlsx")
    desk.open(path)
    assert desk.status == "Out of date"
    desk.type_into(desk.table("freighters"), 0, 2, "21000")
    assert (desk.status, desk.document.chosen().result.total_cost) == ("Valid, not proven best", cost)


def test_a_flock_too_large_is_refused_in_words(solved):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("solver.crow.paper.MOST_BYTES", 1)
        solved.do(solved.commands.by_method["icsa"])
    assert "12 routes and 10 freighters" in solved.answer("Close")


def test_a_dropped_file_can_replace_one_table(desk):
    def drop(path):
        data = QMimeData()
        data.setUrls([QUrl.fromLocalFile(path)])
        desk.window.dropEvent(
            QDropEvent(
                QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
            )
        )
        desk.settle()

    drop(write_xlsx(desk.folder / "base.xlsx", clean(Pins=[["Day", "Carrier", "Route"], ["W1", "F2", "北京"]])))
    drop(write_csv(desk.folder / "today.csv", [CLEAN["Demand"][0][:2], ["北京", 1]]))
    desk.answer("Replace tables")
    assert "differs from what is here for W1" in desk.answer("Replace")
    problem = desk.document.checked.problem("W1")
    assert (desk.document.checked.days, len(problem.flights), len(problem.pins)) == (["W1", "W2"], 3, 1)
    assert [lot.kg for lot in problem.lots] == [1000]
    desk.do(desk.commands.undo)
    assert desk.document.checked.problem("W1").lots[0].kg == 20_500


def test_work_is_recovered_after_the_process_is_killed(desk):
    source = write_xlsx(desk.folder / "in.xlsx", CLEAN)
    with subprocess.Popen(
        [sys.executable, "-m", "tests.window.edit_and_wait", source],
        cwd=Path(__file__).parents[2],
        stdout=subprocess.PIPE,
    ) as other:
        try:
            assert other.stdout.readline().strip() == b"autosaved"
            assert desk.context.autosave.abandoned() is None
        finally:
            other.kill()
    desk.context.opening.offer_recovery(desk.context.autosave, lambda: None)
    desk.answer("Recover")
    assert (desk.document.checked.problem("W1").lots[0].kg, desk.document.name) == (7000, "in")
    assert (desk.window.isWindowModified(), desk.status) == (True, "Proven best")
    desk.do(desk.commands.save, desk.folder / "saved.xlsx")
    desk.window.close()
    assert not list((desk.folder / "home" / "autosave").iterdir())
