from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtWidgets import QApplication

from tests.files.books import with_cell

CONTROL = Qt.KeyboardModifier.ControlModifier


def names(view):
    return [view.rows.text_at(row, 0) for row in range(view.rows.rowCount())]


def select(view, top, left, bottom, right):
    selection = QItemSelection(view.rows.index(top, left), view.rows.index(bottom, right))
    view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)


def test_a_click_on_a_problem_goes_to_its_cell_and_mending_it_clears_it(desk):
    desk.open_sheets(with_cell("Flights", 2, 2, "two"))
    desk.solve()
    assert "data has errors" in desk.answer("Close")
    page = desk.workspace.data
    desk.qtbot.mouseClick(
        page.findings.viewport(),
        Qt.MouseButton.LeftButton,
        pos=page.findings.visualItemRect(page.findings.item(0)).center(),
    )
    at = page.view.currentIndex()
    assert (page.view.rows.table.key, at.row(), at.column(), at.data()) == ("flights", 1, 2, "⚠ two")
    desk.type_into(page.view, 1, 2, "1500 kg")
    assert (at.data(), page.findings.count(), desk.window.isWindowModified()) == ("1.500", 0, True)
    desk.do(desk.commands.undo)
    assert (page.findings.count(), desk.window.isWindowModified()) == (1, False)


def test_a_value_is_judged_as_it_is_typed(desk):
    desk.open_sheets()
    editor = desk.begin_typing(desk.table("flights"), 0, 6, "6:75")
    assert "is not a time" in desk.workspace.data.complaint.text()
    desk.qtbot.keyClick(editor, Qt.Key.Key_Backspace)
    assert not desk.workspace.data.complaint.text()


def test_a_cell_still_being_typed_in_counts_when_solve_is_pressed(desk):
    desk.open_sheets()
    desk.begin_typing(desk.table("demand"), 0, 3, "1")
    desk.solve()
    assert desk.document.chosen().result.assessment.carried_kg == 1000 + 2125


def test_edits_reach_the_right_row_when_sorted_and_filtered(desk):
    desk.open_sheets()
    view, page = desk.table("flights"), desk.workspace.data
    view.sortByColumn(2, Qt.SortOrder.DescendingOrder)
    page.filter.setText("北京")
    assert names(view) == ["P2", "P1"]
    desk.type_into(view, 0, 2, "0.1")
    view.selectRow(1)
    desk.click(page.delete_button)
    assert [(flight.name, flight.capacity_kg) for flight in desk.document.checked.problem("W1").flights] == [
        ("P2", 100),
        ("P3", 3000),
    ]
    desk.click(page.add_button)
    assert (names(view)[view.currentIndex().row()], len(names(view))) == ("", 3)


def test_blocks_go_to_and_from_excel(desk):
    desk.open_sheets(with_cell("Freighters", 1, 0, "F1"))
    view, clipboard = desk.table("freighters"), QApplication.clipboard()
    clipboard.setText("Freighter\tCapacity (t)\r\n=A1\t18\t1.9万\t1,2\r\nF4\t9\t9000\t1\r\n")
    select(view, 1, 0, 1, 0)
    desk.qtbot.keyClick(view, Qt.Key.Key_V, CONTROL)
    desk.settle()
    fleet = desk.document.checked.problem("W1").freighters
    assert [(one.name, one.fixed_cost, one.cost_per_tkm) for one in fleet[1:]] == [
        ("=A1", 19_000, 1.2),
        ("F4", 9000, 1),
    ]

    select(view, 0, 0, 1, 1)
    desk.qtbot.keyClick(view, Qt.Key.Key_C, CONTROL)
    assert (clipboard.text(), "'\\@'\">=A1" in clipboard.mimeData().html()) == ("F1\t22\n=A1\t18\n", True)
    select(view, 0, 8, 0, 8)
    desk.qtbot.keyClick(view, Qt.Key.Key_V, CONTROL)
    assert "wider than the table" in desk.workspace.data.complaint.text()

    clipboard.setText("no")
    select(view, 0, 8, 2, 8)
    desk.qtbot.keyClick(view, Qt.Key.Key_V, CONTROL)
    desk.settle()
    assert not any(one.operates for one in desk.document.checked.problem("W1").freighters)
    desk.do(desk.commands.undo)
    desk.do(desk.commands.undo)
    assert names(view) == ["F1", "F2"]
