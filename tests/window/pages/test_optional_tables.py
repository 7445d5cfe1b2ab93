"""The Data page keeps unused tables and columns out of the way, and one click from view."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from acsp_gui.hub.tables.columns import CLASSES, DEMAND, SETTINGS
from solver.model.problem import Transfer
from tests.files import books
from tests.files.books import CLEAN, clean
from tests.hub import real_hub


def data_page(desk, tmp_path, sheets, name="in.xlsx"):
    desk.open(books.write_xlsx(tmp_path / name, sheets))
    return desk.window.workspace.data


def tabs(page):
    return [key for number, key in enumerate(page.views) if page.tabs.isTabVisible(number)]


def choose(menu, start):
    next(action for action in menu.actions() if action.text().startswith(start)).trigger()


def test_only_what_a_workbook_uses_is_shown(desk, tmp_path):
    page = data_page(desk, tmp_path, real_hub.SHEETS)
    assert set(page.views) - set(tabs(page)) == {
        "transfers",
        "schedule",
        "contracts",
        "locks",
        "day_changes",
        "scenarios",
    }
    page.show_cell(CLASSES, 1, "hold_cost")
    assert page.view.currentIndex().data() == "7.00"

    page = data_page(desk, tmp_path, books.CLEAN, "plain.xlsx")
    assert tabs(page) == ["routes", "freighters", "flights", "demand"]
    assert page.view.rows.table.key == "routes"
    assert not any(column.on_demand for view in page.views.values() for column in view.rows.columns)


def test_a_table_and_a_column_are_added_from_the_menus(desk, tmp_path):
    page = data_page(desk, tmp_path, books.CLEAN)
    choose(page.table_menu, "Settings")
    page.view.rows.set_cells({(0, 0): "Volume weight", (0, 1): "167 kg/m³"}, "")
    assert desk.document.dataset.rows(SETTINGS)[0].values == {"setting": "volume_weight", "value": 167}

    page.show_cell(DEMAND)
    choose(page.column_menu, "Hold cost")
    page.view.rows.setData(page.view.currentIndex(), "7")
    assert desk.document.dataset.rows(DEMAND)[0].values["hold_cost"] == 7


def test_a_pasted_block_finds_its_columns_by_their_headers(desk, tmp_path):
    page = data_page(desk, tmp_path, books.CLEAN)
    page.show_cell(DEMAND, 0)
    QApplication.clipboard().setText("Density (kg/m³)\tWeight (t)\n140\t3")
    page.view.paste()
    assert desk.document.dataset.rows(DEMAND)[0].values == {"day": "W1", "route": "北京", "weight": 3, "density": 140}


def test_a_town_is_an_error_until_a_transfer_to_it_is_typed_in(desk):
    desk.open_sheets(clean(Routes=[*CLEAN["Routes"], ["Depot 7"]]))
    page = desk.workspace.data
    assert "The Distance is blank" in page.findings.item(0).text()
    next(action for action in page.table_menu.actions() if action.text().startswith("Transfers")).trigger()
    desk.qtbot.mouseClick(page.add_button, Qt.MouseButton.LeftButton)
    for at, text in enumerate(["hong kong", "Depot 7", "0.4", "3 h"]):
        desk.type_into(page.view, 0, at, text)
    assert page.findings.count() == 0
    assert desk.document.checked.problem("W1").transfers == (Transfer("Hong Kong", "Depot 7", 0.4, 180),)
