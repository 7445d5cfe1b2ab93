"""Every filled cell is read, or set aside for a reason, or asked about; and the receipt that shows it."""

import pytest
from openpyxl.comments import Comment
from openpyxl.styles import Font

from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.reports.receipt import receipt_of
from tests.files.answering import answered, question
from tests.files.books import CLEAN, FIRST_DAY, clean, first_day, warnings, write_xlsx

HEAD = ["Route", "Weight (t)"]
MAIL = [HEAD, ["北京", 20.5], ["Hong Kong", 2.125]]
PASSED_OVER = {
    "a sheet of unknown headers": (clean(Extra=[["Whither", "Heft"], ["北京", 3]]), "Extra", "A2"),
    "a sheet about a carrier": (clean(Memo=[["Which", "Now only"], ["P1", 0.5]]), "Memo", "A2"),
    "cells off a table": (clean(Routes=[*CLEAN["Routes"], *[[]] * 3, [None] * 300 + ["P1", 4]]), "Routes", "KO7"),
    "a note with a weight": (clean(Demand=[*MAIL, [], ["注：北京另有2吨未到"]]), "Demand", "A5"),
}
TOTALS = {
    "under the rows": (lambda t: [*MAIL, ["Total", t]], 22.625),
    "above the rows": (lambda t: [HEAD, ["合计", t], *MAIL[1:]], 22.625),
    "after subtotals": (lambda t: [*MAIL[:2], ["小计", 20.5], MAIL[2], ["小计", 2.125], ["合计", t]], 22.625),
    "in words": (lambda t: [*MAIL, [], [f"注：共计 {t} 吨"]], 22.625),
    "in kilograms": (lambda t: [["航线", "重量(kg)"], ["北京", 850], ["Hong Kong", 620], ["合计", t * 1000]], 1.47),
    "of two halves": (lambda t: [[*HEAD, None, *HEAD], [*MAIL[1], None, *MAIL[2]], ["Total", t]], 22.625),
    "of every day": (lambda t: [*CLEAN["Demand"], ["Total", 22.625, 14], ["Grand total", t]], 36.625),
    "of a day": (lambda t: [*CLEAN["Demand"], ["Total", 22.625, t]], 14),
    "of a route": (lambda t: [["Route", "W1", "W2", "Total"], ["北京", 20.5, 3, t], ["Hong Kong", 2, 11, 13]], 23.5),
}


def marked(tmp_path, cell, **marks):
    def adjust(book):
        for name, mark in marks.items():
            setattr(book["Demand"][cell], name, mark)

    return write_xlsx(tmp_path / "marked.xlsx", clean(Demand=MAIL), adjust)


def test_each_cell_has_its_use(book):
    demand = [["Mail of the day"], [*HEAD, "Sorter"], ["北京", 20.5, "a"], ["Total", 20.5], [], [None] * 7 + ["v2"]]
    reading = read_files([book(clean(Demand=demand, Staff=[["Name", "Phone"], ["A", 1]]))])
    assert not reading.questions
    for ledger in reading.ledgers:
        assert all(ledger.entry_at(row, column) for row, cells in ledger.grid.rows.items() for column in cells)
    (ledger,) = (one for one in reading.ledgers if one.grid.name == "Demand")
    uses = [ledger.entry_at(*place).use for place in ((1, 0), (2, 1), (2, 2), (3, 1), (5, 7))]
    assert uses == [Use.HEADER, Use.READ, Use.ASIDE, Use.TOTAL, Use.ASIDE]


@pytest.mark.parametrize("kind", PASSED_OVER)
def test_what_could_change_the_plan_is_asked_about(book, kind):
    sheets, sheet, cell = PASSED_OVER[kind]
    path = book(sheets)
    assert (question(path).sheet, question(path).cell) == (sheet, cell)
    assert first_day(path, choices=answered(path, question(path).question.options[0].value)).lots == FIRST_DAY.lots


def test_an_answer_does_not_hold_for_other_stray_mail(book):
    def with_stray(tonnes):
        return book(clean(Routes=[*CLEAN["Routes"], [], [None] * 300 + ["P1", tonnes]]))

    choices = answered(with_stray(2), "skip")
    assert question(with_stray(9), choices).cell == "KO5"


@pytest.mark.parametrize(("answer", "kg"), [("skip", [20_500]), ("read", [20_500, 2125])])
def test_mail_that_is_struck_through(tmp_path, answer, kg):
    path = marked(tmp_path, "B3", font=Font(strike=True))
    assert question(path).cell == "B3"
    assert [lot.kg for lot in first_day(path, choices=answered(path, answer)).lots] == kg


def test_a_comment_is_asked_about_only_if_it_could_matter(tmp_path):
    assert question(marked(tmp_path, "B3", comment=Comment("实际 3 吨", ""))).cell == "B3"
    path = marked(tmp_path, "B3", comment=Comment("Weighed at the dock", ""))
    assert first_day(path).lots == FIRST_DAY.lots
    assert "Demand!B3: Comments are not read" in warnings(path)[0]


@pytest.mark.parametrize("kind", TOTALS)
def test_a_total_is_checked(book, kind):
    demand, right = TOTALS[kind]
    reading = read_files([book(clean(Demand=demand(right)))])
    assert not reading.questions
    assert pytest.approx(right) in [total.read for total in reading.totals]
    path = book(clean(Demand=demand(right + 1)))
    assert f"{right + 1:.3f} t, but the mail that was read for it adds up to {right:.3f} t" in str(question(path))
    assert first_day(path, choices=answered(path, "rows")).lots


def test_the_receipt(book):
    demand = [
        ["Day", "Class", *HEAD],
        ["W1", "EMS", "北京", 2],
        ["W1", "ems", "Hong Kong", 1],
        ["W2", "Post", "北京", 4],
    ]
    reading = read_files([book(clean(Demand=[*demand, ["Total", None, None, 7]]))])
    receipt = receipt_of(reading.checked, reading.totals)
    assert receipt.summary.startswith("Routes: 2. Flights: 3. Freighters: 2. Days: 2. Mail: 7.000 t.")
    assert [report.rows for report in receipt.reports] == [
        [("W1", "EMS", 2, 3), ("W2", "Post", 1, 4)],
        [("Demand!D5", 7, 7, "agrees")],
    ]


def test_a_hidden_column_is_read_with_a_warning(tmp_path):
    def hide(book):
        book["Demand"].column_dimensions["B"].hidden = True

    path = write_xlsx(tmp_path / "hidden.xlsx", clean(Demand=MAIL), hide)
    assert first_day(path).lots == FIRST_DAY.lots
    assert "Demand!B1: Hidden columns are read too" in warnings(path)[0]
