import threading

import openpyxl
import pytest
from PySide6.QtGui import QTextDocumentFragment

from acsp_gui.hub.reports.schedules import best_timetable
from acsp_gui.hub.tables.columns import SCHEDULE
from acsp_gui.hub.what_if import schedules
from acsp_gui.window.printing.printing import timetable_sheet
from acsp_gui.window.widgets.form import Form
from tests.files.books import clean
from tests.hub.scheduled_hub import SHEETS
from tests.window.pages.test_what_if_page import what_if

ODD = "+<b>D"
HUB = SHEETS | {
    "Routes": [*SHEETS["Routes"], [ODD, 1000, 120]],
    "Demand": [["Route", "2026-11-09", "2026-11-10"], [ODD, 6, 0], ["A", 0, 1]],
}


def open_hub(desk):
    page = what_if(desk, "schedule", HUB)
    desk.click(page.days.every)
    return page, page.schedule


def test_it_is_compared_adopted_solved_handed_out_and_undone(desk):
    page, tab = open_hub(desk)
    desk.click(page.run_button)
    # As filed, three freighters fly each day, and on Monday the spare too. Freely, Tuesday's mail goes by belly.
    assert [(row[0], row[1], row[-1]) for row in tab.costs.report.rows] == [
        ("Best schedule", 19_000, None),
        ("Present, spares may fly", 42_000, "Costs 23,000.00 CNY less"),
        ("Every day freely", 14_000, "Costs 5,000.00 CNY more"),
    ]
    desk.click(tab.pdf_button, pdf := desk.folder / "best.pdf")
    assert pdf.read_bytes().startswith(b"%PDF")
    printed = "".join(block.html for block in timetable_sheet(best_timetable(tab.answer.found)).blocks)
    assert ODD in QTextDocumentFragment.fromHtml(printed).toPlainText()

    before = desk.document.dataset.rows(SCHEDULE)
    desk.click(tab.adopt_button)
    form = desk.dialog(Form)
    assert [edit.text() for edit in form.edits] == ["12", "2026-11-09"]
    form.edits[1].setText("soon")
    assert not form.ok.isEnabled()
    form.edits[1].setText("2026-11-09")
    desk.qtbot.keyClicks(form.pickers[0], "Stay on")
    desk.click(form.ok)
    assert page.banner.isVisible()
    desk.do(desk.commands.solve_all)
    assert sum(desk.document.chosen(day).result.total_cost for day in page.days.ticked()) == pytest.approx(19_000)

    desk.do(desk.commands.timetable.actions()[2], book := desk.folder / "filed.xlsx")
    assert (ODD, "s") in [(cell.value, cell.data_type) for cell in openpyxl.load_workbook(book)["Timetable"]["C"]]
    desk.do(desk.commands.undo)
    assert desk.document.dataset.rows(SCHEDULE) == before


def test_the_curve_is_drawn_while_it_runs_and_stop_keeps_the_best(desk, monkeypatch):
    search = schedules._search

    def until_stopped(problems, start, settings, stop, report):
        best = search(problems, start, settings, stop, report)
        while not stop():
            threading.Event().wait(0.01)
        return best

    monkeypatch.setattr(schedules, "_search", until_stopped)
    monkeypatch.setattr(schedules, "solve_each", lambda problems, **options: [None] * len(problems))
    page, tab = open_hub(desk)
    page.run_button.click()
    desk.qtbot.waitUntil(lambda: "19,000" in tab.verdict.text() and bool(tab.curves.lines))
    assert (tab.curves.isVisible(), tab.adopt_button.isVisible(), page.run_button.text()) == (True, False, "Stop")
    desk.click(page.run_button)
    assert (len(tab.table.report.rows), len(tab.costs.report.rows), tab.adopt_button.isVisible()) == (1, 1, True)
    assert "Stopped before" in tab.assumed.text()


def test_a_hub_with_no_freighters_is_not_offered_it(desk):
    page = what_if(desk, "schedule")
    assert not desk.commands.timetable.menuAction().isVisible()
    desk.open_sheets(clean(Freighters=[clean()["Freighters"][0]]))
    assert (page.tabs.isTabVisible(4), page.tab is page.schedule) == (False, False)
