"""Refuses a workbook that Excel, or our own reader, would not open whole."""

import io
import zipfile
from typing import Any

from acsp_gui.files.exporting.errors import TooLarge
from acsp_gui.files.formats.grid import MOST_COLUMNS, OWN_LIMITS
from acsp_gui.files.formats.xlsx import unescape
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.language import Message

_MOST_CHARACTERS = 32_767
"""In a cell. Excel counts an emoji or a rare Chinese character as two."""


def check_shape(sheet: str, rows: int, columns: int) -> None:
    if rows > OWN_LIMITS.rows or columns > MOST_COLUMNS:
        raise TooLarge(
            Message(
                "Nothing was written: the sheet “{sheet}” would pass Excel's limit of {rows:,} rows or {columns:,} "
                "columns. Archive old days, or delete rows.",
                sheet=sheet,
                rows=OWN_LIMITS.rows,
                columns=MOST_COLUMNS,
            )
        )


def check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if len(data) > OWN_LIMITS.file_bytes or unpacked > OWN_LIMITS.unpacked_bytes:
        raise TooLarge(
            Message(
                "Nothing was written: the workbook would be too large to open again. Archive old days, or delete rows."
            )
        )


def fit_texts(sheet: Any, *, is_read_back: bool) -> None:
    """A report's sentence may be cut short, as the data that it quotes is on another sheet."""
    for (row, column), cell in sheet._cells.items():
        if type(cell.value) is not str or len(cell.value) <= _MOST_CHARACTERS // 2:
            continue
        text = unescape(cell.value)
        if len(text.encode("utf-16-le", "surrogatepass")) // 2 <= _MOST_CHARACTERS:
            continue
        if is_read_back:
            raise TooLarge(
                Message(
                    "Nothing was written: the text for {place}, which begins “{start}”, is over Excel's limit of "
                    "{most:,} characters. Shorten it.",
                    place=f"{sheet.title}!{cell_name(row - 1, column - 1)}",
                    start=cell.value[:20],
                    most=_MOST_CHARACTERS,
                )
            )
        # A cut through an escape would leave half of it, so the cut is made between two.
        kept = cell.value[: _MOST_CHARACTERS // 2]
        cell.value = kept[: at if (at := kept.find("_x", -6)) > 0 else None] + "…"
