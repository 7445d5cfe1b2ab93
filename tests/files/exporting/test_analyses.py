"""The workbooks of the What if page."""

import openpyxl

from acsp_gui.files.exporting.analyses import write_curve, write_scenarios
from tests.hub.what_ifs import FORMULA, comparison, curve


def test_a_scenarios_name_stays_text_and_the_charts_read_its_figures(tmp_path):
    write_scenarios(path := tmp_path / "out.xlsx", comparison())
    book = openpyxl.load_workbook(path)
    named = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value == FORMULA]
    assert {cell.data_type for cell in named} == {"s"}
    sheet = book.worksheets[0]
    titles = [sheet[series.tx.strRef.f.split("!")[1]].value for chart in sheet._charts for series in chart.series]
    assert titles == ["Total cost (CNY)", "Transport (CNY)", "Late (t)", "Held (t)", "Stranded (t)"]


def test_the_curve_marks_where_mail_first_fails_to_fit(tmp_path):
    """Four freighters carry twice the mail, but not three times."""
    write_curve(path := tmp_path / "out.xlsx", curve())
    sheet = openpyxl.load_workbook(path).worksheets[0]
    marked = [sheet[chart.series[-1].xVal.numRef.f.split("!")[1].replace("$", "")].value for chart in sheet._charts]
    assert marked == [3, 3]
