"""What the formats share in styling a cell: number formats, fonts, and text that is struck through or raised."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from acsp_gui.hub.tables.cell import BadCell, Cell

EPOCH_1900, EPOCH_1904 = dt.datetime(1899, 12, 30), dt.datetime(1904, 1, 1)

_DATES = {14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58}
_TIMES = {18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56}
# The built-in currency formats are left out: their sign is that of whichever computer opens the file.
_BUILT_IN = {1: "0", 2: "0.00", 3: "#,##0", 4: "#,##0.00", 9: "0%", 10: "0.00%", 11: "0.00E+00", 12: "# ?/?", 49: "@"}
_NAMED = {
    "fixed": "0.00",
    "standard": "#,##0.00",
    "percent": "0.00%",
    "scientific": "0.00E+00",
    "euro currency": "[$€]#,##0.00",
    **dict.fromkeys(("general number", "currency", "yes/no", "true/false", "on/off"), ""),
}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_ERRORS = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!", 42: "#N/A"}


@dataclass(frozen=True, slots=True)
class CellStyle:
    """As much of a style as can change what a cell means. `code` is empty for General, dates and times."""

    code: str = ""
    is_date: bool = False
    is_time: bool = False
    struck: bool = False

    def value(self, number: float, epoch: dt.datetime) -> Cell:
        if not (self.is_date or self.is_time) or not 0 <= number < 2_900_000:
            return number
        span = dt.timedelta(seconds=round(number * 86_400))
        return span if number < (3 if self.is_date else 367) else epoch + span


PLAIN = CellStyle()


@dataclass(frozen=True, slots=True)
class Font:
    struck: bool = False
    raised: bool = False


StruckRuns = tuple[bool, bool]
"""Whether any of a rich text is struck through: in a plain cell, and in a cell whose own font is struck."""


def cell_style(format_number: int, codes: Mapping[int, str], struck: bool) -> CellStyle:
    if format_number in codes:
        code = codes[format_number]
        bare = re.sub(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general', "", code.lower())
        is_date, is_time = bool(re.search("[yd]|aaa|mmm", bare)), bool(re.search("[hms]", bare))
    else:
        code, is_date, is_time = _BUILT_IN.get(format_number, ""), format_number in _DATES, format_number in _TIMES
    return CellStyle("" if is_date or is_time or code.lower() == "general" else code, is_date, is_time, struck)


def named_style(name: str, struck: bool = False) -> CellStyle:
    """HTML and Excel 2003 XML give a code, or one of a few names in its place."""
    if re.fullmatch(r"(short|medium|long|general) (date|time)", name, re.IGNORECASE):
        return CellStyle(is_date=name.lower().endswith("date"), is_time=name.lower().endswith("time"), struck=struck)
    return cell_style(0, {0: _NAMED.get(name.lower(), name)}, struck)


def raised(text: str) -> str:
    """So that 12 with footnote 1 is 12¹, and not 121."""
    return text.translate(_RAISED)


def rich_text(text: str, runs: Sequence[tuple[int, Font]]) -> tuple[str, StruckRuns]:
    """In .xls and .xlsb, each run is its first character and its font. The text before the first is in the cell's."""
    for (start, font), (end, _) in pairwise([*runs, (len(text), Font())]):
        if font.raised and start < end:
            text = text[:start] + raised(text[start:end]) + text[end:]
    own = any(font.struck for _, font in runs)
    return text, (own, own or not runs or runs[0][0] > 0)


def error_cell(code: int) -> BadCell:
    """As .xls and .xlsb number them."""
    return BadCell(_ERRORS.get(code, "#ERROR!"))
