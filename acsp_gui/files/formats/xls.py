""".xls and WPS .et, read by xlrd."""

import io
import re
import struct
from collections.abc import Sequence
from typing import Any

import olefile
import xlrd
from xlrd import biffh

from acsp_gui.files.formats.grid import DAMAGED, ENCRYPTED, FileFault, Grid
from acsp_gui.files.formats.styles import EPOCH_1900, EPOCH_1904, CellStyle, Font, cell_style, error_cell, rich_text
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.language import Message

_UNUSED_RECORDS = frozenset(
    (
        *(biffh.XL_BLANK, biffh.XL_MULBLANK, biffh.XL_STYLE, biffh.XL_PALETTE, biffh.XL_CONDFMT, biffh.XL_CF),
        *(biffh.XL_NAME, biffh.XL_EXTERNNAME, biffh.XL_EXTERNSHEET, biffh.XL_SUPBOOK, biffh.XL_LABELRANGES),
        *(biffh.XL_HLINK, biffh.XL_QUICKTIP, biffh.XL_WRITEACCESS, biffh.XL_COUNTRY),
        *(biffh.XL_HORIZONTALPAGEBREAKS, biffh.XL_VERTICALPAGEBREAKS),
    )
)
_OBJECT_HEAD = 22


def _decoded(text: bytes, encoding: str) -> str:
    """A rare character such as 𠮷 may lie half in each of two records. `_whole` joins the halves."""
    return text.decode(encoding, "surrogatepass" if encoding == "utf_16_le" else "replace")


def _whole(text: str) -> str:
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


# xlrd decodes each record by itself, and has no option to be lenient.
xlrd.book.unicode = xlrd.sheet.unicode = biffh.unicode = _decoded


def read_xls(data: bytes) -> list[Grid]:
    with olefile.OleFileIO(io.BytesIO(data)) as container:
        # An .xlsx with a password is wrapped in this older container.
        if container.exists("EncryptedPackage"):
            raise FileFault(ENCRYPTED)
        name = next((name for name in ("Workbook", "Book") if container.exists(name)), None)
        if name is None:
            raise FileFault(Message("This Office file holds no workbook. Open an Excel or WPS spreadsheet."))
        if not (stream := container.openstream(name).read()):
            raise FileFault(DAMAGED)
    try:
        book = _Book(stream)
        sheets = [book.get_sheet(number) for number in range(len(book.sheet_names()))]
    except FileFault:
        raise
    except Exception:  # xlrd meets damage with assertions and errors of every kind.
        raise FileFault(DAMAGED) from None
    codes = {stated.format_key: stated.format_str for stated in book.format_list}
    styles = [cell_style(style.format_key, codes, book.font(style.font_index).struck) for style in book.xf_list]
    return [_grid(book, sheet, styles) for sheet in sheets]


class _Sheet(xlrd.sheet.Sheet):  # type: ignore[misc]
    """Keeps only the filled cells. xlrd's own makes lists for every row above a stray one."""

    def __init__(self, book: "_Book", position: int, name: str, number: int) -> None:
        super().__init__(book, position, name, number)
        self.filled: dict[tuple[int, int], tuple[int | None, Any, int]] = {}

    def put_cell_ragged(self, row: int, column: int, kind: int | None, value: Any, style: int) -> None:
        if column >= self.utter_max_cols or row >= self.utter_max_rows or style >= len(self.book.xf_list):
            raise FileFault(DAMAGED)
        if value != "":
            self.filled[row, column] = kind, value, style


class _Book(xlrd.Book):  # type: ignore[misc]
    """xlrd refuses a whole file for a link, a name or a control that it does not expect, so it is shown none."""

    def __init__(self, stream: bytes) -> None:
        super().__init__()
        self.biff2_8_load(file_contents=stream, logfile=io.StringIO(), formatting_info=True, ragged_rows=True)
        self.biff_version = self.getbof(biffh.XL_WORKBOOK_GLOBALS)
        self.parse_globals()

    def get_sheet(self, number: int) -> _Sheet:
        self._position = self._sh_abs_posn[number]
        self.getbof(biffh.XL_WORKSHEET)
        sheet = _Sheet(self, self._position, self.sheet_names()[number], number)
        sheet.read(self)
        return sheet

    def get_record_parts(self) -> tuple[int, int, bytes]:
        kind, _, body = super().get_record_parts()
        is_unicode = self.biff_version >= biffh.BIFF_FIRST_UNICODE
        if kind == biffh.XL_FILEPASS:
            raise FileFault(ENCRYPTED)
        if kind in _UNUSED_RECORDS or (kind == biffh.XL_CODEPAGE and is_unicode):
            return biffh.XL_UNCALCED, 0, b""
        if kind == biffh.XL_OBJ:
            body = body[:_OBJECT_HEAD]
        elif kind == biffh.XL_STRING and is_unicode and body[2] & 1:
            # A formula's text states its length in UTF-16 units, and xlrd counts characters.
            pairs = len(re.findall(rb"[\xd8-\xdb]", body[4::2]))
            body = struct.pack("<H", int.from_bytes(body[:2], "little") - pairs) + body[2:]
        return kind, len(body), body

    def font(self, number: int) -> Font:
        found = self.font_list[number : number + 1]
        return Font(bool(found[0].struck_out), bool(found[0].escapement)) if found else Font()


def _grid(book: _Book, sheet: _Sheet, styles: Sequence[CellStyle]) -> Grid:
    grid, epoch = Grid(_whole(sheet.name), hidden=bool(sheet.visibility)), EPOCH_1904 if book.datemode else EPOCH_1900
    for (row, column), (kind, value, style_number) in sorted(sheet.filled.items()):
        style = styles[style_number]
        cell: Cell = _whole(value) if isinstance(value, str) else value
        struck = style.struck
        if kind == xlrd.XL_CELL_ERROR:
            cell = error_cell(value)
        elif kind == xlrd.XL_CELL_BOOLEAN:
            cell = bool(value)
        elif not isinstance(value, str):
            cell = style.value(float(value), epoch)
        elif runs := [run for run in sheet.rich_text_runlist_map.get((row, column), ()) if run[0] < len(value)]:
            cell, struck_runs = rich_text(str(cell), [(start, book.font(number)) for start, number in runs])
            struck = struck_runs[struck]
        grid.put(row, column, cell, style.code, struck)
    grid.merged = [(top, left, bottom - 1, right - 1) for top, bottom, left, right in sheet.merged_cells]
    grid.hidden_rows = {row for row, about in sheet.rowinfo_map.items() if about.hidden}
    grid.hidden_columns = {column for column, about in sheet.colinfo_map.items() if about.hidden}
    grid.comments = {place: _whole(text) for place, note in sheet.cell_note_map.items() if (text := note.text.strip())}
    return grid
