"""The workbook of one airline's statement. Nothing else of the plans or the data is in it, hidden or not."""

from pathlib import Path

from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import add_report, new_workbook
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.reports.statements import Statement


def write_statement(path: Path, statement: Statement) -> None:
    workbook, total_rows = new_workbook(), {}
    for report, notes in statement.sheets:
        sheet, total = add_report(workbook, report, notes), len(report.rows) + 1
        # Sorting must leave the total where it is.
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(report.columns))}{total - 1}"
        for cell in sheet[total]:
            cell.font = Font(name="Calibri", size=11, bold=True)
        total_rows[sheet.title] = total - 1
    save_workbook(workbook, Stamp(total_rows=total_rows), path)
