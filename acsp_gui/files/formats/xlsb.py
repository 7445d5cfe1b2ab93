""".xlsb, read from its records (MS-XLSB).

calamine would lose its errors and marks, fails on a chart sheet, and aborts the process on a far stray cell.
"""

import struct
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import takewhile

from acsp_gui.files.formats.grid import LONG_ROWS, SAMPLE_ROWS, Grid, column_span, refuse_too_many_rows
from acsp_gui.files.formats.package import Package
from acsp_gui.files.formats.styles import (
    EPOCH_1900,
    EPOCH_1904,
    PLAIN,
    CellStyle,
    Font,
    StruckRuns,
    cell_style,
    error_cell,
    rich_text,
)
from acsp_gui.hub.tables.cell import Cell

_ROW, _BLANK, _PACKED_NUMBER, _SHARED_TEXT, _RICH_TEXT = 0, 1, 2, 7, 62
_ERRORS, _BOOLEANS, _NUMBERS, _TEXTS = (3, 11), (4, 10), (5, 9), (6, 8)
# The kinds from blank to shared text again, for the next column, which they do not state.
_SHORT_CELLS = range(12, 19)
_FILLED = frozenset((*range(2, 12), *_SHORT_CELLS[1:], _RICH_TEXT))
_STRING, _FONT, _FORMAT, _STYLE, _END_OF_CELLS, _PROPERTIES, _SHEET, _MERGED = 19, 43, 44, 47, 146, 153, 156, 176
_COLUMNS, _CELL_STYLES, _COMMENT, _COMMENT_TEXT = 60, 617, 635, 637
_NO_STRING = 0xFFFFFFFF


def read_xlsb(package: Package, part: str, sampled: bool) -> list[Grid]:
    links, book, grids = package.links(part), _Book(package, part), []
    for kind, body in _records(package.read(part)):
        if kind == _SHEET and (link := _string(body, 8)):
            sheet = _Sheet(package, links[link][1], _string(body, 12 + 2 * len(link)), hidden=body[0] != 0)
            grids.append(book.sample(sheet) if sampled and len(sheet.rows) > LONG_ROWS else book.grid(sheet))
    return grids


class _Sheet:
    def __init__(self, package: Package, part: str, name: str, hidden: bool) -> None:
        self.data, self.name, self.hidden = package.read(part), name, hidden
        self.rows, self.end_of_cells = _filled_rows(self.data, name)
        self.comments: dict[tuple[int, int], str] = {}
        place = 0, 0
        for comments in package.linked(part, "comments"):
            for kind, body in _records(package.read(comments)):
                if kind == _COMMENT:
                    place = struct.unpack_from("<4xI4xI", body)
                elif kind == _COMMENT_TEXT and (text := _string(body, 1).strip()):
                    self.comments[place] = text


class _Book:
    def __init__(self, package: Package, part: str) -> None:
        is_1904 = any(kind == _PROPERTIES and body[0] & 1 for kind, body in _records(package.read(part)))
        self._epoch = EPOCH_1904 if is_1904 else EPOCH_1900
        strings, styles = (package.shared(part, kind) for kind in ("sharedStrings", "styles"))
        self._strings = [body for kind, body in _records(package.read(strings) if strings else b"") if kind == _STRING]
        self._fonts: dict[int, Font] = {}
        self._styles: dict[int, CellStyle] = {}
        codes, are_for_cells = {}, False
        for kind, body in _records(package.read(styles) if styles else b""):
            are_for_cells |= kind == _CELL_STYLES
            if kind == _FORMAT:
                codes[struct.unpack_from("<H", body)[0]] = _string(body, 2)
            elif kind == _FONT:
                self._fonts[len(self._fonts)] = Font(struck=bool(body[2] & 0x08), raised=any(body[6:8]))
            elif kind == _STYLE and are_for_cells:
                number, font = struct.unpack_from("<2xHH", body)
                self._styles[len(self._styles)] = cell_style(number, codes, self._fonts.get(font, Font()).struck)

    def sample(self, sheet: _Sheet) -> Grid:
        grid = self.grid(sheet, sheet.rows[:SAMPLE_ROWS] + sheet.rows[-SAMPLE_ROWS:])
        grid.whole = partial(self.grid, sheet)
        return grid

    def grid(self, sheet: _Sheet, rows: Sequence[int] = ()) -> Grid:
        grid = Grid(sheet.name, hidden=sheet.hidden, comments=sheet.comments)
        for kind, body in takewhile(lambda record: record[0] != _ROW, _records(sheet.data)):
            if kind == _COLUMNS and body[16] & 1:
                grid.hidden_columns.update(column_span(*struct.unpack_from("<II", body)))
        for start in rows or sheet.rows:
            self._add_row(grid, _records(sheet.data, start))
        for kind, body in _records(sheet.data, sheet.end_of_cells):
            if kind == _MERGED:
                top, bottom, left, right = struct.unpack_from("<4I", body)
                grid.merged.append((top, left, bottom, right))
        return grid

    def _add_row(self, grid: Grid, records: Iterator[tuple[int, bytes]]) -> None:
        header, column = next(records)[1], -1
        row = struct.unpack_from("<I", header)[0]
        if header[11] & 0x10:
            grid.hidden_rows.add(row)
        for kind, body in records:
            if kind in (_ROW, _END_OF_CELLS):
                return
            if kind in _SHORT_CELLS:
                self._add_cell(grid, row, column := column + 1, kind - _SHORT_CELLS.start + _BLANK, body)
            elif kind in _FILLED or kind == _BLANK:
                self._add_cell(grid, row, column := int.from_bytes(body[:4], "little"), kind, body[4:])

    def _add_cell(self, grid: Grid, row: int, column: int, kind: int, body: bytes) -> None:
        style, runs = self._styles.get(int.from_bytes(body[:3], "little"), PLAIN), None
        cell: Cell | None = None
        if kind == _SHARED_TEXT:
            cell, runs = self._rich_text(self._strings[struct.unpack_from("<I", body, 4)[0]])
        elif kind == _PACKED_NUMBER:
            cell = style.value(_unpacked(body[4:8]), self._epoch)
        elif kind in _NUMBERS:
            cell = style.value(struct.unpack_from("<d", body, 4)[0], self._epoch)
        elif kind in _TEXTS:
            cell = _string(body, 4)
        elif kind in _BOOLEANS:
            cell = bool(body[4])
        elif kind in _ERRORS:
            cell = error_cell(body[4])
        elif kind == _RICH_TEXT:
            cell, runs = self._rich_text(body[4:])
        grid.put(row, column, cell, style.code, runs[style.struck] if runs else style.struck)

    def _rich_text(self, body: bytes) -> tuple[str, StruckRuns | None]:
        text = _string(body, 1)
        if not body[0] & 1:
            return text, None
        at = 9 + 2 * struct.unpack_from("<I", body, 1)[0]
        runs = struct.iter_unpack("<HH", body[at : at + 4 * struct.unpack_from("<I", body, at - 4)[0]])
        return rich_text(text, [(start, self._fonts.get(font, Font())) for start, font in runs if start < len(text)])


def _filled_rows(data: bytes, name: str) -> tuple[list[int], int]:
    """Where each filled row starts, and where the cells end. Every record passes here, so the usual one is inlined."""
    rows, at, row, end = [], 0, None, len(data)
    while at < end:
        start, kind, size = at, data[at], data[at + 1]
        if kind | size < 0x80:
            at += 2 + size
        else:
            kind, at = _varint(data, at)
            size, at = _varint(data, at)
            at += size
            if kind == _END_OF_CELLS:
                break
        if kind == _ROW:
            row = start
        elif row is not None and kind in _FILLED:
            rows.append(row)
            refuse_too_many_rows(name, len(rows))
            row = None
    else:
        if rows:
            raise EOFError
    return rows, at


def _records(data: bytes, at: int = 0) -> Iterator[tuple[int, bytes]]:
    while at < len(data):
        kind, at = _varint(data, at)
        size, at = _varint(data, at)
        yield kind, data[at : at + size]
        at += size


def _varint(data: bytes, at: int) -> tuple[int, int]:
    if data[at] < 0x80:
        return data[at], at + 1
    value = 0
    for shift in (0, 7, 14, 21):
        value |= (data[at] & 0x7F) << shift
        at += 1
        if data[at - 1] < 0x80:
            break
    return value, at


def _unpacked(packed: bytes) -> float:
    """Two flags, then a whole number or the top 30 bits of a float."""
    (bits,) = struct.unpack("<i", packed)
    number: float = float(bits >> 2) if bits & 2 else struct.unpack("<d", struct.pack("<4xi", bits & ~3))[0]
    return number / 100 if bits & 1 else number


def _string(body: bytes, at: int) -> str:
    (length,) = struct.unpack_from("<I", body, at)
    return "" if length == _NO_STRING else body[at + 4 : at + 4 + 2 * length].decode("utf-16-le", "replace")
