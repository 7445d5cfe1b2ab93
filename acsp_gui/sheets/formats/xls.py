""".xls and WPS .et. calamine reads the values, and a pass over the records finds what it reads as blank or ignores."""

import io
import struct
from collections.abc import Iterator

import olefile

from acsp_gui.language import Message
from acsp_gui.sheets.formats.calamine import add_values, error_cell
from acsp_gui.sheets.formats.grid import ENCRYPTED, FileFault, Grid

_FORMULA, _END, _PASSWORD, _SHEET, _BOOLEAN_OR_ERROR, _ROW, _BEGIN = 0x06, 0x0A, 0x2F, 0x85, 0x205, 0x208, 0x809


def read_xls(data: bytes) -> list[Grid]:
    with olefile.OleFileIO(io.BytesIO(data)) as container:
        # An .xlsx with a password is wrapped in this older container.
        if container.exists("EncryptedPackage"):
            raise FileFault(ENCRYPTED)
        name = next((name for name in ("Workbook", "Book") if container.exists(name)), None)
        if name is None:
            raise FileFault(Message("This Office file holds no workbook. Open an Excel or WPS spreadsheet."))
        stream = container.openstream(name).read()
    grids = []
    for kind, body in _records(stream, 0):
        if kind == _PASSWORD:
            raise FileFault(ENCRYPTED)
        if kind == _SHEET:
            grids.append(_errors_and_hidden_rows(stream, struct.unpack_from("<I", body)[0]))
    return add_values(data, grids)


def _errors_and_hidden_rows(stream: bytes, start: int) -> Grid:
    grid = Grid("")
    for kind, body in _records(stream, start):
        if kind == _ROW and body[12] & 0x20:
            grid.hidden_rows.add(struct.unpack_from("<H", body)[0])
        elif kind == _BOOLEAN_OR_ERROR and body[7]:
            row, column = struct.unpack_from("<HH", body)
            grid.put(row, column, error_cell(body[6]))
        elif kind == _FORMULA and body[12:14] == b"\xff\xff" and body[6] == 2:
            row, column = struct.unpack_from("<HH", body)
            grid.put(row, column, error_cell(body[8]))
    return grid


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """One section's records, without those of the charts inside it. A section with no end raises struct.error."""
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _BEGIN) - (kind == _END)
        if depth <= 0:
            return
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size
