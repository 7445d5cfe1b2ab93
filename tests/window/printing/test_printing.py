"""File > Print, with a printer that writes a PDF."""

import re

import pytest
from PySide6.QtGui import QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter

from acsp_gui.window.printing import printing, typesetting


@pytest.fixture
def paper(tmp_path, monkeypatch):
    """The print dialog is the system's own, so it is answered here."""
    path = tmp_path / "printed.pdf"

    def choose_printer(dialog):
        dialog.printer().setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        dialog.printer().setOutputFileName(str(path))
        return QPrintDialog.DialogCode.Accepted

    monkeypatch.setattr(QPrintDialog, "exec", choose_printer)
    return path


def test_the_chosen_plan_is_printed(solved, paper, monkeypatch):
    laid_out, lay_out = [], printing.dispatch_sheet
    monkeypatch.setattr(printing, "dispatch_sheet", lambda *given: laid_out.append(lay_out(*given)) or laid_out[-1])
    solved.do(solved.commands.print)
    data, loads = paper.read_bytes(), solved.document.chosen().result.plan.loads
    assert data.startswith(b"%PDF") and data.rstrip().endswith(b"%%EOF") and b"/Font" in data
    assert re.search(rb"/Type /Page\b", data)
    (handout,) = laid_out
    sheet = "".join(block.html for block in handout.blocks)
    assert sheet.count("□") == len(loads) > 0
    assert all(load.carrier in sheet for load in loads)


def test_cancel_prints_nothing(desk, paper, monkeypatch):
    choose_printer = QPrintDialog.exec
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: choose_printer(dialog) and 0)
    desk.open_sheets()
    desk.solve()
    desk.do(desk.commands.print)
    assert not paper.exists()


def test_a_plan_that_is_out_of_date_is_not_printed(desk, paper):
    desk.open_sheets()
    desk.solve()
    desk.type_into(desk.table("demand"), 0, 3, "7")
    desk.do(desk.commands.print)
    assert "has changed" in desk.answer("Close")
    assert not paper.exists()


def three_pages(desk, monkeypatch, choose):
    """Prints them with these choices in the dialog, and returns the pages in the order that they were drawn."""
    blocks = [typesetting.HtmlBlock(f"Part {number}" + "<br>" * 45) for number in (1, 2, 3)]
    monkeypatch.setattr(printing, "dispatch_sheet", lambda *_: typesetting.Handout("Sheet", blocks))
    drawn, draw, choose_printer = [], typesetting._draw, QPrintDialog.exec
    monkeypatch.setattr(
        typesetting, "_draw", lambda *given: drawn.append(given[1].document.toPlainText()) or draw(*given)
    )
    monkeypatch.setattr(QPrintDialog, "exec", lambda dialog: (choose_printer(dialog), choose(dialog.printer()))[0])
    desk.open_sheets()
    desk.solve()
    desk.do(desk.commands.print)
    parts, feet = (re.findall(pattern, " ".join(drawn)) for pattern in (r"Part (\d)", r"Page (\d) of 3"))
    assert parts == feet
    return "".join(parts)


@pytest.mark.parametrize(
    ("choose", "expected"),
    [
        (lambda printer: printer.setFromTo(2, 9), "23"),
        (lambda printer: printer.setPageRanges(QPageRanges.fromString("1,3")), "13"),
        (lambda printer: printer.setPageOrder(QPrinter.PageOrder.LastPageFirst), "321"),
        (lambda printer: (printer.setCopyCount(2), printer.setCollateCopies(True)), "123123"),
        (lambda printer: (printer.setCopyCount(2), printer.setCollateCopies(False)), "112233"),
    ],
)
def test_the_pages_chosen_in_the_dialog_are_printed(desk, paper, monkeypatch, choose, expected):
    assert three_pages(desk, monkeypatch, choose) == expected
    assert len(re.findall(rb"/Type /Page\b", paper.read_bytes())) == len(expected)


@pytest.mark.parametrize(
    ("choose", "printed", "words"),
    [
        (lambda printer: printer.setFromTo(4, 5), "", "ends at page 3"),
        (lambda printer: printer.setOutputFileName(printer.outputFileName() + "/no/folder.pdf"), "", "not printed"),
        (lambda printer: setattr(printer, "newPage", lambda: False), "1", "not all of it"),
    ],
)
def test_a_print_that_fails_says_so(desk, paper, monkeypatch, choose, printed, words):
    assert three_pages(desk, monkeypatch, choose) == printed
    assert words in desk.answer("Close")
