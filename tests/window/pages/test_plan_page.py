import threading

import openpyxl
from PySide6.QtCore import Qt

from acsp_gui.hub.days import answering
from acsp_gui.window.pages.plan.tables import CHANGES_TAB, FREIGHTERS_TAB
from tests.files.books import CLEAN

URGENT_OR_BULK = {
    "Routes": [["Route", "Distance (km)"], ["Far", 2000], ["Near", 500]],
    "Freighters": [["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"], ["F1", 10, 1000, 1]],
    "Flights": [CLEAN["Flights"][0]],
    "Demand": [["Day", "Route", "Weight (t)", "Priority"], ["W1", "Far", 4, 1], ["W1", "Near", 9, 2]],
}


def whys(page):
    return {row[0]: row[-1] for row in page.tables.view.report.rows}


def hold_re_plans(monkeypatch):
    """They wait until the event is set, or they are stopped."""
    go, work_out = threading.Event(), answering.work_out

    def held(*arguments, stop, **options):
        while not (go.wait(0.01) or stop()):
            pass
        work_out(*arguments, stop=stop, **options)

    monkeypatch.setattr(answering, "work_out", held)
    return go


def run_with(desk, method):
    desk.workspace.settings.numbers["iterations"].setValue(3)
    desk.do(desk.commands.by_method[method])
    return desk.document.plans.plans_of(desk.document.day)[-1]


def test_a_freighters_worth_arrives_in_the_background_and_leaves_the_selection(desk, monkeypatch):
    go = hold_re_plans(monkeypatch)
    desk.open_sample()
    desk.document.set_day("2026-11-06")
    desk.solve()
    page = desk.workspace.plan
    page.tables.setCurrentIndex(FREIGHTERS_TAB)
    assert set(whys(page).values()) == {"working it out…"}
    page.tables.view.select_where("Freighter", "F10")
    scrolled = page.tables.view.verticalScrollBar().value()
    go.set()
    desk.settle()
    assert whys(page)["F10"] == "Without it, a re-plan costs 2,931 CNY more"
    assert page.tables.why.text().endswith("2,931 CNY more")
    assert (page.tables.selection.carrier, page.tables.view.verticalScrollBar().value()) == ("F10", scrolled)


def test_solve_does_not_wait_for_the_explanations(solved, monkeypatch):
    go, page = hold_re_plans(monkeypatch), solved.workspace.plan
    page.tables.setCurrentIndex(FREIGHTERS_TAB)
    solved.commands.solve.trigger()
    solved.qtbot.waitUntil(lambda: len(page.search.plans.report.rows) == 2, timeout=60_000)
    assert not go.is_set()
    page.tables.setCurrentIndex(0)
    solved.settle()


def test_plans_are_compared_priority_by_priority(desk):
    desk.open_sheets(URGENT_OR_BULK)
    desk.solve()
    desk.change(desk.commands.move_freighter, "F1", "Near")
    page = desk.workspace.plan
    page.tables.setCurrentIndex(CHANGES_TAB)
    desk.click(page.tables.export_button, path := desk.folder / "changes.xlsx")
    exported = " ".join(str(row[0]) for row in openpyxl.load_workbook(path)["Changes"].values)
    assert [title for title, _ in page.search.plans.report.columns[3:5]] == [
        "Priority 1 (t left)",
        "Priority 2 (t left)",
    ]
    assert [row[2:5] for row in page.search.plans.report.rows] == [(9000, 0, 9), (5500, 4, 0)]
    for text in (page.banner.text.text(), page.tables.difference.text(), exported):
        assert "-3,500.00 CNY, left behind +4.000 t of priority 1 mail, -9.000 t of priority 2 mail" in text
        assert "leaves less priority 1 mail is better" in text


def test_a_day_with_one_priority_says_nothing_of_priorities(desk):
    desk.open_sheets({**URGENT_OR_BULK, "Demand": [row[:3] for row in URGENT_OR_BULK["Demand"]]})
    desk.solve()
    desk.change(desk.commands.move_freighter, "F1", "Far")
    page = desk.workspace.plan
    assert page.banner.text.text().endswith("Cost +3,500.00 CNY, left behind +5.000 t.")
    assert page.search.plans.report.columns[3][0] == "Left behind (t)"


def test_a_worse_run_is_shown_but_is_chosen_only_by_hand(solved):
    page, proven = solved.workspace.plan, solved.document.chosen()
    run = run_with(solved, "icsa")
    assert run.result.assessment.rank > proven.result.assessment.rank
    assert (solved.document.chosen(), solved.status) == (proven, "Proven best")
    assert "Plan 1 stays the one to export" in page.choice_banner.text.text()
    assert list(page.search.curves.lines[0].steps) == [point.iteration for point in run.result.history]

    solved.change(solved.commands.cancel)
    solved.do(solved.commands.undo)
    assert solved.document.chosen() is proven

    solved.qtbot.keyClick(page.search.plans, Qt.Key.Key_Down)
    solved.settle()
    assert (solved.document.chosen(), "is not the best" in page.choice_banner.text.text()) == (run, True)
    solved.click(page.choice_banner.button)
    assert (solved.document.chosen(), page.choice_banner.isVisible()) == (proven, False)


def test_a_better_run_is_chosen_and_an_equal_one_does_not_lose_the_proof(desk):
    desk.open_sheets(URGENT_OR_BULK)
    run_with(desk, "icsa")
    proven = run_with(desk, "auto")
    assert desk.document.chosen() is proven
    equal = run_with(desk, "icsa-plus")
    assert equal.result.assessment.rank == proven.result.assessment.rank
    assert desk.status == "Proven best"
