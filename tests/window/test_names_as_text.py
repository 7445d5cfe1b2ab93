"""Names that look like markup are shown as they were typed, wherever Qt or pyqtgraph could take them for it."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QTextDocumentFragment
from PySide6.QtGui import Qt as GuiQt
from PySide6.QtWidgets import (
    QAbstractItemView,
    QGraphicsTextItem,
    QGraphicsView,
    QLabel,
    QMessageBox,
    QTabWidget,
    QWidget,
)

from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form
from tests.files.books import CLEAN

ROUTE, FREIGHTER, FLIGHT, DAY = (f"<b>zq{number}</b>" for number in range(4))
SHEETS = {
    "Routes": [["Route", "Distance (km)"], [ROUTE, 830]],
    "Freighters": [CLEAN["Freighters"][0], [FREIGHTER, *CLEAN["Freighters"][1][1:]]],
    "Flights": [CLEAN["Flights"][0], [FLIGHT, ROUTE, 0.5, 2.5]],
    "Demand": [["Day", "Route", "Weight (t)"], [DAY, ROUTE, 60]],
}


def as_seen(window):
    """The texts of all that can show markup."""
    guessed = [one.toolTip() for kind in (QWidget, QAction) for one in window.findChildren(kind)]
    guessed += [one.text() for one in window.findChildren(QLabel) if one.textFormat() != Qt.TextFormat.PlainText]
    for model in (view.model() for view in window.findChildren(QAbstractItemView) if view.model()):
        for row in range(model.rowCount()):
            cells = (model.index(row, 0).siblingAtColumn(column) for column in range(12))
            guessed += [cell.data(Qt.ItemDataRole.ToolTipRole) or "" for cell in cells]
    seen = [QTextDocumentFragment.fromHtml(text).toPlainText() for text in guessed if GuiQt.mightBeRichText(text)]
    items = [item for view in window.findChildren(QGraphicsView) for item in view.scene().items()]
    return seen + [item.toPlainText() for item in items if isinstance(item, QGraphicsTextItem)]


def misread(window):
    return [text for text in as_seen(window) if text.count("zq") != text.count("<b>zq")]


def test_on_every_page_and_in_every_form(desk):
    desk.open_sheets(SHEETS)
    desk.solve()
    desk.workspace.show_page(page := desk.workspace.what_if)
    page.show_tab(page.curve)
    page.curve.picker.target.setCurrentText(ROUTE)
    page.curve.points.setValue(2)
    desk.click(page.run_button)
    assert ROUTE in page.curve.cost.plot.getAxis("bottom").label.toPlainText()
    for tabs in desk.window.findChildren(QTabWidget):
        for tab in range(tabs.count()):
            tabs.setCurrentIndex(tab)
    desk.settle()
    assert misread(desk.window) == []
    for action in (action for group in desk.commands.changes for action in group.actions if action.isEnabled()):
        desk.do(action)
        assert misread(desk.window) == [], action.text()
        for dialog in (*desk.window.findChildren(Form), *desk.window.findChildren(QMessageBox)):
            dialog.close()


def test_in_a_form_s_titles_and_on_buttons(desk):
    Form(desk.window, ROUTE, ROUTE).picker(ROUTE, {})
    assert misread(desk.window) == []
    prompts.ask(desk.window, ROUTE, [("Go to A&B", print)])
    desk.workspace.reload.announce("note", ROUTE, "Go to A&B", print)
    for button in (*desk.dialog(QMessageBox).buttons(), desk.workspace.reload.button):
        assert "&B" not in button.text().replace("&&", "")
