"""Another theme or language builds the pages anew, and nothing on them may be lost."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication

from acsp_gui.window.foundation.theme import is_dark, tone
from acsp_gui.window.widgets.form import Form
from tests.files.books import with_cell, write_xlsx


@pytest.fixture(params=[("themes", 2), ("languages", 1)], ids=["theme", "language"])
def switch(desk, request):
    menu, choice = request.param

    def act():
        old = desk.workspace
        desk.do(getattr(desk.window, menu).actions()[choice])
        desk.qtbot.waitUntil(lambda: desk.workspace is not old and desk.workspace.isVisible())
        return desk.workspace

    return act


def colours(widget):
    picture = widget.grab().toImage()
    return {picture.pixelColor(x, y).name() for x in range(picture.width()) for y in range(picture.height())}


def test_the_cards_keep_their_colours(desk, switch):
    desk.open_sheets(with_cell("Demand", 1, 1, 50))
    desk.solve()
    headline = switch().plan.headline
    assert tone("good").name() in colours(headline.status.value)
    assert tone("bad").name() in colours(headline.left.value)


def test_the_bars_stay_until_they_are_closed(desk, switch):
    path = desk.open_sheets()
    write_xlsx(path, with_cell("Demand", 1, 1, 7))
    desk.qtbot.waitUntil(desk.workspace.reload.isVisible)
    desk.document.watcher.paused = True  # Or any write to the folder would bring the bar back.
    new = switch()
    assert [bar.isVisible() for bar in (new.reload, new.receipt)] == [True] * 2
    assert path.name in new.reload.text.text() and path.name in new.receipt.text.text()
    for bar in (new.reload, new.receipt):
        bar.hide()
    new = switch()
    assert [bar.isVisible() for bar in (new.reload, new.receipt)] == [False] * 2


def test_what_was_picked_and_typed_stays(solved, switch):
    def state(pages):
        what_if, view = pages.what_if, pages.data.view
        return (
            (pages.pages.currentIndex(), what_if.tabs.currentIndex(), what_if.stress.error.value()),
            (what_if.curve.picker.change(1), what_if.curve.last.value(), what_if.days.ticked()),
            (pages.compare.runs.value(), pages.compare.ablation.isChecked()),
            (pages.plan.tables.currentIndex(), pages.plan.charts.currentIndex()),
            (view.rows.table, pages.data.filter.text(), list(view.rows.order), view.currentIndex().row()),
        )

    old, dataset, chosen = solved.workspace, solved.document.dataset, solved.document.chosen()
    old.what_if.show_tab(old.what_if.stress)
    old.what_if.stress.error.setValue(33)
    old.what_if.curve.picker.lever.setCurrentIndex(1)
    old.what_if.curve.picker.target.setCurrentIndex(2)
    old.what_if.curve.last.setValue(2.5)
    old.what_if.days.every.click()
    old.compare.runs.setValue(7)
    old.compare.ablation.click()
    old.plan.tables.setCurrentIndex(1)
    old.plan.charts.setCurrentIndex(2)
    view = solved.table("flights")
    old.data.filter.setText("1")
    view.sortByColumn(2, Qt.SortOrder.DescendingOrder)
    view.setCurrentIndex(view.rows.index(3, 1))
    before = state(old)
    assert state(switch()) == before
    assert (solved.document.dataset, solved.document.chosen()) == (dataset, chosen)


def test_a_cell_that_is_being_typed_is_kept(desk, switch):
    desk.open_sheets()
    desk.qtbot.waitUntil(desk.window.isActiveWindow)
    desk.begin_typing(desk.table("demand"), 0, 3, "7")
    switch()
    assert desk.document.dataset.rows(desk.table("demand").rows.table)[0].values["weight"] == 7


def test_a_check_that_ends_while_the_old_pages_go_raises_nothing(desk, switch):
    desk.open_sheets()
    dock = desk.workspace.dock
    dock.destroyed.connect(lambda: desk.document.checked_changed.emit())
    with desk.qtbot.waitSignal(dock.destroyed):
        switch()
    assert desk.workspace.day.currentText() == desk.document.day


def test_the_system_s_theme_waits_for_an_open_form(solved):
    solved.do(solved.commands.move_load)
    solved.context.preferences.remember("theme", "dark")
    QGuiApplication.styleHints().colorSchemeChanged.emit(Qt.ColorScheme.Dark)
    solved.settle()
    solved.dialog(Form).reject()
    solved.qtbot.waitUntil(is_dark)
