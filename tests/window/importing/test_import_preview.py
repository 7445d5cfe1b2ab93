import json

from PySide6.QtCore import Qt

from acsp_gui.cli.entry import run
from acsp_gui.window.importing.preview import ImportPreview
from tests.files.books import CLEAN, clean, write_csv, write_xlsx
from tests.files.importing.test_refining_timetables import TIMETABLE


def pick(desk, box, text):
    box.setCurrentText(text)
    box.activated.emit(box.currentIndex())
    desk.settle()


def test_a_public_timetable_reaches_a_plan_and_the_choices_are_remembered(desk, capsys):
    rows = [*TIMETABLE, ["A6", "南京", "北京首都", "A320", "15:00-17:00", 0]]
    timetable, standing = (
        write_csv(desk.folder / "timetable.csv", rows),
        write_xlsx(desk.folder / "standing.xlsx", CLEAN),
    )
    desk.open(timetable)
    preview = desk.dialog(ImportPreview)
    questions = preview.timetable
    assert (preview.import_button.isEnabled(), questions.isVisible()) == (False, True)
    desk.click(preview.add_button, [standing])
    questions.origins.item(0).setCheckState(Qt.CheckState.Checked)
    desk.settle()
    pick(desk, questions.destinations.cellWidget(0, 1), "Hong Kong")
    desk.click(questions.accept_button)
    for box in (questions.drop_unknown, questions.drop_codeshares):
        box.click()
        desk.settle()
    for column, text in ((1, "1.5"), (2, "2.75")):
        desk.qtbot.keyClicks(questions.defaults.cellWidget(0, column), text)
    desk.settle()
    desk.click(preview.import_button)
    desk.solve()
    flights = desk.document.checked.problem("W1").flights
    assert [(flight.name, flight.route) for flight in flights] == [
        ("A1", "北京"),
        ("A2", "Hong Kong"),
        ("A4", "北京"),
        ("A6", "北京"),
    ]
    assert {(flight.capacity_kg, flight.rate_per_kg) for flight in flights} == {(1500, 2.75)}

    cost = desk.document.chosen().result.total_cost
    desk.open(standing, timetable)
    desk.answer("Don't save")
    assert desk.document.checked.problem("W1").flights == flights
    run(["solve", str(standing), str(timetable), "--json"])
    assert json.loads(capsys.readouterr().out)["days"][0]["total_cost"] == round(cost, 2)


def test_a_role_a_meaning_and_a_unit_can_be_corrected(desk):
    desk.open_sheets(clean(Demand=None, Today=[["Where", "How much"], ["北京", 20500]]))
    preview = desk.dialog(ImportPreview)
    preview.sheets.setCurrentRow(3)
    pick(desk, preview.role, "Demand")
    pick(desk, preview.columns.cellWidget(0, 0), "Route")
    pick(desk, preview.columns.cellWidget(0, 1), "Weight (t)")
    assert not preview.import_button.isEnabled()
    pick(desk, preview.columns.cellWidget(1, 1), "kg")
    desk.click(preview.import_button)
    desk.give_date("2026-11-09")
    assert desk.document.checked.problem("2026-11-09").lots[0].kg == 20_500


def test_choosing_a_meaning_keeps_the_unit_of_the_header(desk):
    mail = [["寄达局", "实际重量(kg)", "计费重量(kg)"], ["北京", 12, 14], ["北京", 17, 17]]
    desk.open_sheets(clean(Demand=mail))
    preview = desk.dialog(ImportPreview)
    preview.sheets.setCurrentRow(3)
    pick(desk, preview.columns.cellWidget(0, 1), "Weight (t)")
    pick(desk, preview.columns.cellWidget(0, 2), "(not read)")
    assert preview.columns.cellWidget(1, 1).currentText() == "kg"
    desk.click(preview.import_button)
    desk.give_date("2026-11-09")
    assert desk.document.checked.problem("2026-11-09").lots[0].kg == 29


def test_the_encoding_can_be_chosen(desk):
    desk.open_sheets()
    path = write_csv(
        desk.folder / "fleet.csv",
        [["Tail", "Payload", "Fixed cost", "Variable cost"], ["郵政號", 22, 21000, 1.1]],
        "big5",
    )
    desk.do(desk.commands.open_with_preview, [path])
    preview = desk.dialog(ImportPreview)
    pick(desk, preview.encoding, "BIG5")
    desk.click(preview.import_button)
    assert desk.table("freighters").rows.text_at(0, 0) == "郵政號"
