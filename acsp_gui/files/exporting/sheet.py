"""Lays a report out as a worksheet that is fit to print."""

import unicodedata
from collections.abc import Sequence
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.worksheet import Worksheet

from acsp_gui.files.disk import TooLarge
from acsp_gui.files.formats.grid import MOST_COLUMNS, OWN_LIMITS
from acsp_gui.files.formats.xlsx import escape
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.language import Message

_WIDEST = 64
HEADER_COLOUR, RULE_COLOUR, INPUT_TAB_COLOUR = "1F4E79", "D5DAE1", "A6A6A6"
_RULE = Border(bottom=Side("thin", color="FF" + RULE_COLOUR))


def new_workbook() -> Workbook:
    workbook = Workbook()
    workbook.remove(workbook.worksheets[0])
    workbook.properties.creator = "ACSP Planner"
    return workbook


def put(sheet: Worksheet, row: int, column: int, entry: Entry) -> Any:
    cell: Any = sheet.cell(row, column)
    if isinstance(entry, str):
        # openpyxl would make a formula of "=…" and an error of "#N/A", and cut long text without a word.
        cell._value, cell.data_type = escape(entry), "s"
    else:
        cell.value = entry
    return cell


def style(cell: Any, form: Format, *, right: bool | None = None) -> None:
    right = form.numeric or form is Format.CLOCK if right is None else right
    cell.number_format, cell.border = form.value[1], _RULE
    cell.alignment = Alignment(
        "right" if right else "left", "center", wrap_text=form is Format.TEXT, indent=int(not right)
    )


def add_report(workbook: Workbook, report: Report, notes: Sequence[str] = (), *, filtered: bool = True) -> Worksheet:
    _check_shape(report.name, len(report.rows) + 1, len(report.columns))
    sheet: Worksheet = workbook.create_sheet(report.name)
    for column, (title, form) in enumerate(report.columns, 1):
        header = put(sheet, 1, column, title)
        header.font = Font(name="Calibri", size=11, bold=True, color="FFFFFFFF")
        header.fill = PatternFill("solid", "FF" + HEADER_COLOUR)
        header.alignment = Alignment("center", "center", wrap_text=True)
        shared = None
        for row, entries in enumerate(report.rows, 2):
            cell = put(sheet, row, column, entries[column - 1])
            if shared is None:
                style(cell, form)
                shared = cell._style
            else:
                cell._style = copy(shared)  # Many times faster than assigning each part of a style.
        widest = max((width_of(form.show(entries[column - 1])) for entries in report.rows[:2000]), default=8)
        # A header may wrap once, and leaves room for its filter button.
        heading = max(map(width_of, title.split() or [""]))
        dimension = sheet.column_dimensions[get_column_letter(column)]
        dimension.width = min(_WIDEST, max(widest + 3, heading + 5, width_of(title) / 2 + 6))
        if widest + 3 > _WIDEST:
            _make_room_to_wrap(sheet, [form.show(entries[column - 1]) for entries in report.rows])
        dimension.number_format = form.value[1]
    sheet.row_dimensions[1].height = 32
    sheet.freeze_panes = "A2"
    if filtered:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(report.columns))}{len(report.rows) + 1}"
    _set_up_printing(sheet)
    if notes:
        add_notes(sheet, notes)
    return sheet


def add_notes(sheet: Worksheet, notes: Sequence[str]) -> None:
    """Sentences under the table, across its width."""
    columns = min(sheet.max_column, 8)
    _check_shape(sheet.title, sheet.max_row + 1 + len(notes), columns)
    width = sum(sheet.column_dimensions[get_column_letter(column)].width for column in range(1, columns + 1))
    for row, note in enumerate(notes, sheet.max_row + 2):
        put(sheet, row, 1, note).alignment = Alignment(vertical="top", wrap_text=True, indent=1)
        sheet.merge_cells(start_row=row, start_column=1, end_row=row, end_column=columns)
        sheet.row_dimensions[row].height = 16 * (1 + width_of(note) // width) + 2


def width_of(text: str) -> int:
    return len(text) if text.isascii() else sum(1 + (unicodedata.east_asian_width(char) in "WF") for char in text)


def _check_shape(sheet: str, rows: int, columns: int) -> None:
    if rows > OWN_LIMITS.rows or columns > MOST_COLUMNS:
        raise TooLarge(
            Message(
                "Nothing was written: the sheet “{sheet}” would pass Excel's limit of {rows:,} rows or {columns:,} "
                "columns. Close the days that have flown, or delete rows.",
                sheet=sheet,
                rows=OWN_LIMITS.rows,
                columns=MOST_COLUMNS,
            )
        )


def _make_room_to_wrap(sheet: Worksheet, texts: Sequence[str]) -> None:
    """LibreOffice does not fit a row to its text until the row is edited."""
    for row, text in enumerate(texts, 2):
        if (lines := 1 + width_of(text) // (_WIDEST - 6)) > 1:
            sheet.row_dimensions[row].height = min(400, max(15 * lines, sheet.row_dimensions[row].height or 0))


def _set_up_printing(sheet: Any) -> None:
    sheet.page_setup.orientation, sheet.page_setup.paperSize = "landscape", sheet.PAPERSIZE_A4
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToWidth, sheet.page_setup.fitToHeight = 1, 0
    sheet.page_margins.left = sheet.page_margins.right = 0.5
    sheet.print_title_rows = "1:1"
    sheet.oddHeader.left.text, sheet.oddFooter.center.text = "&A", "&P / &N"
    sheet.sheet_view.showGridLines = sheet.max_row < 2
