"""What .xls and .xlsb store alike: error codes, fonts and the runs of rich text."""

import struct
from collections.abc import Sequence

from acsp_gui.hub.tables.cell import BadCell

_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}

StruckRuns = tuple[bool, bool]
"""Whether any of a rich text is struck through: in a plain cell, and in a cell whose own font is struck."""


def error_cell(code: int) -> BadCell:
    return BadCell(_ERRORS.get(code, "#ERROR!"))


def is_struck_font(record: bytes) -> bool:
    return bool(record[2] & 0x08)


def struck_runs(data: bytes, length: int, struck_fonts: Sequence[bool]) -> StruckRuns:
    """Each run is its first character and its font. The text before the first is in the cell's font."""
    runs = [(start, font) for start, font in struct.iter_unpack("<HH", data) if start < length]
    own = any(any(struck_fonts[font : font + 1]) for _, font in runs)
    return own, own or not runs or runs[0][0] > 0
