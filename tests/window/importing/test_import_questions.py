"""The preview's questions, its coloured sheet, and the receipt."""

import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent

from acsp_gui.files.formats.grid import cell_position
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.window.foundation.theme import apply_theme, tone
from acsp_gui.window.importing.preview import ImportPreview
from tests.files.books import clean, write_csv, write_xlsx
from tests.window.importing.test_import_preview import pick

DAY = "2026-11-09"
HEADER = ["Day", "Route", "Weight (t)"]
TWICE = [HEADER, [DAY, "北京", 2], [DAY, "Hong Kong", 3], [DAY, "北京", 2]]
"""Counting every row gives Beijing 4 t, and counting once gives it 2 t."""
WITH_TOTAL = [["Mail for the night"], HEADER, [DAY, "北京", 2], [DAY, "Hong Kong", 3], ["Total", None, 5]]


def press(desk, *keys):
    for key in keys:
        desk.qtbot.keyClick(desk.dialog(ImportPreview).focusWidget(), key)
        desk.settle()


def click_answer(desk, words):
    options = desk.dialog(ImportPreview).questions.options
    (item,) = options.findItems(words, Qt.MatchFlag.MatchContains)
    desk.qtbot.mouseClick(options.viewport(), Qt.MouseButton.LeftButton, pos=options.visualItemRect(item).center())
    desk.settle()


def kg_of(desk, day=DAY):
    return {lot.route: lot.kg for lot in desk.document.checked.problem(day).lots}


def test_a_question_shows_its_cell_and_is_answered_remembered_and_changed(desk):
    path = desk.open_sheets(clean(Demand=TWICE))
    preview = desk.dialog(ImportPreview)
    assert preview.questions.place.text() == "in.xlsx, Demand!A4"
    assert (preview.sheet.isVisible(), preview.sheet.cells.grid.name) == (True, "Demand")
    assert preview.sheet.reason.text().startswith("A4: In question.")
    press(desk, Qt.Key.Key_Return, Qt.Key.Key_Down, Qt.Key.Key_Down)
    assert (preview.questions.open_count, preview.import_button.isEnabled()) == (1, False)
    press(desk, Qt.Key.Key_Space, Qt.Key.Key_Return)
    assert kg_of(desk) == {"北京": 2000, "Hong Kong": 3000}

    desk.open(path)
    assert not desk.window.findChildren(ImportPreview)
    assert kg_of(desk)["北京"] == 2000
    desk.do(desk.commands.open_with_preview, [path])
    assert desk.dialog(ImportPreview).questions.options.item(1).text().startswith("●")
    click_answer(desk, "Count every row")
    desk.click(desk.dialog(ImportPreview).import_button)
    assert kg_of(desk)["北京"] == 4000


def test_an_answer_is_forgotten_if_the_preview_is_cancelled(desk):
    path = desk.open_sheets(clean(Demand=TWICE))
    press(desk, Qt.Key.Key_1, Qt.Key.Key_Escape)
    desk.open(path)
    assert desk.dialog(ImportPreview).questions.open_count == 1


def test_a_suggestion_is_marked_and_waits_to_be_taken(desk):
    mail = [[*HEADER, "Ready"], [DAY, "北京", 2, "01:00"], [DAY, "北京", 3, "05:00"]]
    desk.open_sheets(clean(Demand=mail))
    preview = desk.dialog(ImportPreview)
    assert preview.questions.options.currentItem().text().endswith("separate lots (suggested)")
    assert not preview.import_button.isEnabled()
    press(desk, Qt.Key.Key_Return, Qt.Key.Key_Return)
    assert [lot.kg for lot in desk.document.checked.problem(DAY).lots] == [2000, 3000]


def test_each_answer_leads_to_the_next_question_and_a_wrong_total_stays_in_sight(desk):
    desk.open_sheets(clean(Demand=[*TWICE, ["Total", None, 9]]))
    preview = desk.dialog(ImportPreview)
    asked = []
    while preview.questions.open_count and len(asked) < 3:
        assert not preview.import_button.isEnabled()
        asked.append(preview.sheet.reason.text()[:2])
        press(desk, Qt.Key.Key_1)
    assert sorted(asked) == ["A4", "C5"]
    press(desk, Qt.Key.Key_Return)
    desk.solve()
    assert desk.workspace.receipt.isVisible()
    assert desk.workspace.receipt.tables.views[1].report.rows == [("Demand!C5", 9, 7, "differs")]


@pytest.mark.parametrize("way", ["replace", "drop", "reload"])
def test_every_way_in_asks_and_gives_a_receipt_of_that_file_alone(desk, way):
    path = write_csv(desk.folder / "mail.csv", [HEADER, ["2026-11-08", "北京", 1]])
    desk.open(write_xlsx(desk.folder / "standing.xlsx", clean(Demand=None)), path)
    if way == "reload":
        write_csv(path, [HEADER, ["2026-11-08", "北京", 1], *TWICE[1:]])
        desk.qtbot.waitUntil(desk.workspace.reload.isVisible)
        desk.click(desk.workspace.reload.button)
    elif way == "replace":
        desk.do(desk.commands.replace, [write_csv(desk.folder / "next.csv", TWICE)])
    else:
        files = QMimeData()
        files.setUrls([QUrl.fromLocalFile(write_csv(desk.folder / "next.csv", TWICE))])
        keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
        desk.window.dropEvent(QDropEvent(QPointF(), Qt.DropAction.CopyAction, files, *keys))
        desk.answer("Replace tables")
    press(desk, Qt.Key.Key_1, Qt.Key.Key_Return)
    assert kg_of(desk)["北京"] == 4000
    assert desk.workspace.receipt.isVisible()
    assert ("8.000 t" if way == "reload" else "7.000 t") in desk.workspace.receipt.text.text()


def test_the_receipt_adds_no_step_and_our_own_workbook_has_none(desk):
    desk.open_sheets(clean(Demand=WITH_TOTAL))
    receipt = desk.workspace.receipt
    assert receipt.isVisible()
    assert all(words in receipt.text.text() for words in ("Flights: 3", "Freighters: 2", "5.000 t", "agree"))
    assert [(str(line[0]), line[-1]) for line in receipt.tables.views[0].report.rows] == [(DAY, 5)]
    desk.solve()
    assert (desk.document.chosen() is not None, receipt.isVisible()) == (True, False)
    desk.do(desk.commands.save_as, saved := desk.folder / "saved.xlsx")
    desk.open(saved)
    assert (desk.document.path, receipt.isVisible()) == (saved, False)


def test_the_receipt_gives_the_date_that_was_typed(desk):
    desk.open_sheets(clean(Demand=[HEADER[1:], ["北京", 2]]))
    desk.give_date(DAY)
    assert str(desk.workspace.receipt.tables.views[0].report.rows[0][0]) == DAY


def test_each_use_of_a_cell_has_its_own_colour_mark_and_words(desk):
    mail = [[*line, extra] for line, extra in zip(WITH_TOTAL[1:], ("Clerk", "<b>A</b>", "B", None), strict=True)]
    desk.do(desk.commands.open_with_preview, [write_xlsx(desk.folder / "in.xlsx", clean(Demand=mail))])
    preview = desk.dialog(ImportPreview)
    preview.sheets.setCurrentRow(3)
    sheet, seen = preview.sheet, []
    for name, words in {"C1": "Header", "C2": "Read as Weight", "C4": "Stated total", "D2": "Set aside"}.items():
        index = sheet.cells.index(*cell_position(name))
        desk.qtbot.mouseClick(
            sheet.table.viewport(), Qt.MouseButton.LeftButton, pos=sheet.table.visualRect(index).center()
        )
        assert sheet.reason.text().startswith(f"{name}: {words}")
        assert words in index.data(Qt.ItemDataRole.ToolTipRole)
        mark = index.data(Qt.ItemDataRole.DecorationRole)
        seen.append((index.data(Qt.ItemDataRole.BackgroundRole).name(), mark and mark.cacheKey()))
    assert [len(set(looks)) for looks in zip(*seen, strict=True)] == [4, 4]
    assert "&lt;b&gt;" in index.data(Qt.ItemDataRole.ToolTipRole)


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_text_can_be_read_on_every_ground(desk, qapp, theme):
    def luminance(colour):
        return sum(share * part**2.2 for share, part in zip((0.2126, 0.7152, 0.0722), colour.getRgbF(), strict=False))

    apply_theme(theme)
    for name in ("good", "note", "context", "total", "aside", "question"):
        darker, lighter = sorted(map(luminance, (tone(f"{name} ground"), qapp.palette().text().color())))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5


def test_a_sheet_with_no_header_keeps_its_first_row(desk):
    desk.open_sheets()
    desk.do(desk.commands.replace, [write_csv(desk.folder / "list.csv", [["北京", 7.5], ["Hong Kong", 1.25]])])
    preview = desk.dialog(ImportPreview)
    pick(desk, preview.role, "Demand")
    pick(desk, preview.columns.cellWidget(0, 0), "Route")
    pick(desk, preview.columns.cellWidget(0, 1), "Weight (t)")
    desk.click(preview.import_button)
    desk.give_date(DAY)
    assert kg_of(desk) == {"北京": 7500, "Hong Kong": 1250}


def test_a_list_of_shipments_gives_tonnes_and_volume_by_day_and_destination(desk):
    rows = [
        ["destination", "shipment", "kg", "m3", "handed in"],
        ["北京", "000-1", 117, 0.25, f"{DAY} 09:15"],
        ["Hong Kong", "000-2", 2600, 14, f"{DAY} 13:00"],
        ["北京", "000-3", 117, 0.5, f"{DAY} 23:50"],
        ["北京", "000-4", 40, 0.125, "2026-11-10 00:10"],
    ]
    standing = write_xlsx(desk.folder / "standing.xlsx", clean(Demand=None))
    desk.do(desk.commands.open_with_preview, [write_csv(desk.folder / "shipments.csv", rows), standing])
    preview = desk.dialog(ImportPreview)
    preview.sheets.setCurrentRow(0)
    pick(desk, preview.role, "Demand")
    pick(desk, preview.columns.cellWidget(0, 4), "Day")
    assert "2.874 t" in preview.summary.text()
    desk.click(preview.import_button)
    lots = [row.values for row in desk.document.dataset.rows(DEMAND)]
    assert {(str(lot["day"]), lot["route"]): (lot["weight"], lot["volume"]) for lot in lots} == {
        (DAY, "北京"): (0.234, 0.75),
        (DAY, "Hong Kong"): (2.6, 14),
        ("2026-11-10", "北京"): (0.04, 0.125),
    }
