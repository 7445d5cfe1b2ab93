"""Booking lists, references and the dispatch sheet, as an airline and the ramp get them."""

import re
import zipfile
from dataclasses import replace

import openpyxl
import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialogButtonBox

from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.stamp import FORMAT_VERSION
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.handouts import airline_of
from acsp_gui.hub.reports.plan_notes import changes_report
from acsp_gui.hub.tables.references import References, reference_records
from acsp_gui.window.printing import typesetting
from acsp_gui.window.printing.printing import ReferencesDialog, dispatch_sheet
from solver import Flight, Load, Lot, Plan, Problem, Route, solve

DAY = "2026-11-09"
HUB = {
    "Routes": [["Route", "Distance (km)"], ["Canton", 1100], ["Harbin", 1600]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"],
        ["OWN1", 14, 98765, 2.5],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Mode", "Departs"],
        ["CZ3101", "Canton", 2, 1.37, "air", "09:00"],
        ["MU2801", "Harbin", 3, 2.91, "air", "07:00"],
        ["ROAD7", "Canton", 5, 1.83, "truck", "11:00"],
    ],
    "Demand": [["Day", "Route", "Weight (t)"], [DAY, "Canton", 3.25], [DAY, "Harbin", 1.5]],
}


@pytest.fixture
def hub(desk):
    desk.open_sheets(HUB)
    desk.solve()
    return desk


def type_references(desk, *texts):
    desk.do(desk.commands.references)
    dialog = desk.dialog(ReferencesDialog)
    for text in texts:
        desk.qtbot.keyClick(dialog.table, Qt.Key.Key_F2)
        editor = dialog.table.indexWidget(dialog.table.currentIndex())
        desk.qtbot.keyClicks(editor, text)
        desk.qtbot.keyClick(editor, Qt.Key.Key_Return)
        desk.settle()
    desk.click(dialog.buttons.button(QDialogButtonBox.StandardButton.Ok))


def references(dataset):
    return {carrier: text for _, carrier, _, text in reference_records(dataset)}


def lists_written(desk, kind="Excel"):
    (folder := desk.folder / kind).mkdir()
    desk.paths.append(folder)
    desk.change(desk.commands.booking_lists, "All", kind)
    return {re.search(r"for (\w+)", path.name)[1]: path for path in folder.iterdir()}


def test_a_booking_list_holds_nothing_of_anybody_else_in_any_part_of_the_file(hub):
    type_references(hub, "784-12345675", "00781")
    files = lists_written(hub)
    own = {"CZ": ["CZ3101", "784-12345675"], "MU": ["MU2801", "00781", "Harbin"], "Truck": ["ROAD7"]}
    assert files.keys() == own.keys()
    for airline, kg in (("CZ", 2000), ("MU", 1500), ("Truck", 1250)):
        with zipfile.ZipFile(files[airline]) as archive:
            text = "".join(archive.read(name).decode() for name in archive.namelist() if "theme" not in name)
        others = [word for name, words in own.items() if name != airline for word in words]
        assert all(word in text for word in own[airline])
        assert [word for word in (*others, "OWN1", "98765", "1.37", "2.91", "1.83", "CNY") if word in text] == []
        cells = [cell for sheet in openpyxl.load_workbook(files[airline]) for row in sheet.values for cell in row]
        assert [cell for cell in cells if isinstance(cell, (int, float))] == [kg, FORMAT_VERSION]
    assert [path.read_bytes()[:4] for path in lists_written(hub, "PDF").values()] == [b"%PDF"] * 3


@pytest.mark.parametrize(
    ("name", "airline"),
    [("cz 3101", "CZ"), ("3U8881", "3U"), ("G52601 (Harbin 07:00)", "G5"), ("南航3101", "南航"), ("B12", "B12")],
)
def test_a_flight_number_names_its_airline(name, airline):
    assert airline_of(Flight(name, "Canton", 1)) == airline


def test_a_reference_outlasts_its_booking_and_leaves_the_plan_current(hub):
    type_references(hub, "00784")
    assert hub.document.plans.is_current(hub.document.chosen())
    hub.do(hub.commands.undo)
    assert references(hub.document.dataset) == {}
    hub.do(hub.commands.redo)
    hub.change(hub.commands.cancel, "CZ3101")
    hub.solve()
    assert "CZ3101" not in hub.document.chosen().result.assessment.carrier_costs
    rows = list(openpyxl.load_workbook(lists_written(hub)["CZ"]).active.values)
    assert rows[1][-3:] == (0, "No longer needed", "00784")
    hub.do(hub.commands.save_as, path := hub.folder / "saved.xlsx")
    assert list(openpyxl.load_workbook(path)["Other references"].values)[1] == (DAY, "CZ3101", "Canton", "00784")
    assert references(read_files([path]).checked.dataset) == {"CZ3101": "00784"}


def test_a_column_of_references_can_be_pasted(hub):
    hub.do(hub.commands.references)
    dialog = hub.dialog(ReferencesDialog)
    QApplication.clipboard().setText("001\r\n\r\n=003\r\n")
    hub.qtbot.keyClick(dialog.table, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    dialog.accept()
    assert references(hub.document.dataset) == {"CZ3101": "001", "ROAD7": "=003"}


def test_references_typed_in_excel_are_read_and_the_file_is_saved_over(hub):
    type_references(hub, "to be cleared")
    hub.do(hub.commands.save_as, path := hub.folder / "saved.xlsx")
    hub.document.watcher.forget_all()
    workbook, typed = openpyxl.load_workbook(path), {"MU2801": "0012345675", "ROAD7": "784-12345675"}
    assert workbook["Plan"][1][-1].value == "Reference"
    for row in workbook["Plan"].iter_rows(min_row=2):
        assert row[-1].number_format == "@"
        row[-1].value = typed.get(row[2].value)
    workbook.save(path)
    hub.open(path)
    assert references(hub.document.dataset) == typed
    assert hub.document.plans.is_current(hub.document.chosen()) and hub.document.chosen().result.status == "optimal"
    before = path.read_bytes()
    hub.do(hub.commands.save)
    assert path.read_bytes() != before
    assert {row[2]: row[-1] for row in list(openpyxl.load_workbook(path)["Plan"].values)[1:] if row[-1]} == typed


def timed_day():
    flights = [Flight(f"XX{at}", "A", 1000, rate_per_kg=1, departs=at) for at in (900, 420, 500)]
    return Problem((Route("A", 100),), flights=tuple(flights), lots=(Lot("A", 3000),), flight_cutoff=60, day=DAY)


def test_the_dispatch_sheet_goes_by_cut_off_and_says_what_has_left():
    problem = timed_day()
    plan = replace(Explained.of(problem, solve(problem)), problem=replace(problem, locked_at=480))
    sheet = dispatch_sheet(plan, References({("xx900", "A"): "007"}), 4)
    assert sheet.title == f"Dispatch sheet for {DAY}, plan 4"
    summary, *carriers = (" ".join(re.sub("<.*?>|·", " ", block.html).split()) for block in sheet.blocks)
    assert summary == "Total to send: 3,000 kg. Carriers: 3. Staying at the hub: 0 kg. Gone by 08:00: 1,000 kg."
    assert carriers == [
        "Cut-off 06:00 XX420 Belly space leaves 07:00 to A A 1,000 Gone",
        "Cut-off 07:20 XX500 Belly space leaves 08:20 to A A 1,000 Past cut-off",
        "Cut-off 14:00 XX900 Belly space leaves 15:00 to A A 1,000 007 □",
    ]


def test_every_page_has_the_title_and_no_row_is_lost(qapp, monkeypatch):
    drawn = []
    monkeypatch.setattr(typesetting, "_draw", lambda painter, piece, below: drawn.append(piece))
    long = typesetting.table_html("".join(f"<tr><td>row {number}</td></tr>" for number in range(150)))
    pdf = typesetting.handout_pdf(
        typesetting.Handout("The title", [typesetting.HtmlBlock("first"), typesetting.HtmlBlock(long, "Heading")])
    )
    count, texts = len(re.findall(rb"/Type /Page\b", pdf)), [piece.document.toPlainText() for piece in drawn]
    assert texts.count("The title") == texts.count("Heading") == count > 2
    rows = [piece for piece, text in zip(drawn, texts, strict=True) if "row 149" in text]
    assert sum(piece.height for piece in rows) >= rows[0].document.size().height()


def test_the_most_urgent_change_comes_first_with_its_times():
    before = Plan((Load("XX900", "A", "late", 5), Load("XX500", "A", "early", 5)))
    after = Plan((Load("XX500", "A", "late", 5), Load("XX420", "A", "early", 5)))
    rows = changes_report(before, after, timed_day()).rows
    assert [[f"{time:%H:%M}" for time in row[-3:]] for row in rows] == [
        ["08:20", "07:00", "06:00"],
        ["15:00", "08:20", "07:20"],
    ]
