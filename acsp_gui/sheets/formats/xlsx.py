""".xlsx and .xlsm, read from their XML.

Neither library can be trusted here. calamine reads #N/A as blank and aborts the process on a far stray cell. openpyxl
misses Chinese date formats, fails on some styles, and in its fast mode sees no merged cells or hidden rows.
"""

import datetime as dt
import re
import zipfile
from collections.abc import Iterator
from functools import lru_cache
from xml.etree.ElementTree import Element

from acsp_gui.sheets.formats.grid import BadCell, Cell, Grid, cell_position, column_index, refuse_too_many_rows
from acsp_gui.sheets.formats.package import Package, finished_elements

_DATE_FORMATS = {14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58}
_TIME_FORMATS = {18, 19, 20, 21, 32, 33, 34, 35, 45, 46, 47, 55, 56}
_column_index = lru_cache(maxsize=None)(column_index)


def read_xlsx(archive: zipfile.ZipFile) -> list[Grid]:
    package = Package(archive)
    workbook, targets = package.tree("xl/workbook.xml"), package.targets("xl/workbook.xml")
    sheets = []
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        link = next((value for key, value in sheet.attrib.items() if key.endswith("}id")), "")
        grid = Grid(sheet.get("name", ""), hidden=sheet.get("state", "visible") != "visible")
        sheets.append((grid, list(_filled_rows_only(package.chunks(targets[link]), grid.name))))
    reader = _CellReader(package, workbook)
    for grid, chunks in sheets:
        reader.fill(grid, chunks)
    return [grid for grid, _ in sheets]


def _filled_rows_only(chunks: Iterator[bytes], sheet: str) -> Iterator[bytes]:
    """The XML without its empty rows. Counting rows before parsing them refuses a huge sheet quickly, and passes
    quickly over formatting that runs to the last row."""
    pending = next(chunks, b"")
    first = re.search(rb'<(\w+:|)row\s[^>]*\br="', pending)
    if first is None:
        yield pending
        yield from chunks
        return
    yield pending[: first.start()]
    pending, prefix, rows = pending[first.start() :], first[1], 0
    opening, closing = b"<%srow " % prefix, b"</%srow>" % prefix
    holds = re.compile(b"</%s(?:v|f|is)>" % prefix).search
    for chunk in chunks:
        pending += chunk
        if (cut := pending.rfind(opening)) > 0:
            whole, pending = pending[:cut], pending[cut:]
            if holds(whole):
                filled = [row + closing for row in whole.split(closing) if holds(row)]
                rows += len(filled)
                refuse_too_many_rows(sheet, rows)
                yield b"".join(filled)
    yield pending


class _CellReader:
    def __init__(self, package: Package, workbook: Element) -> None:
        self._strings: list[str] = []
        if "xl/sharedStrings.xml" in package:
            for element in finished_elements(package.chunks("xl/sharedStrings.xml")):
                if element.tag.endswith("}si"):
                    self._strings.append(_text(element))
                    element.clear()
        self._styles = _date_styles(package.tree("xl/styles.xml")) if "xl/styles.xml" in package else {}
        self._epoch = (
            dt.datetime(1904, 1, 1) if _is_set(workbook, "workbookPr", "date1904") else dt.datetime(1899, 12, 30)
        )
        # Programs that write formulas without calculating them store 0 and ask Excel to calculate on opening.
        self._zero_is_unknown = _is_set(workbook, "calcPr", "fullCalcOnLoad")

    def fill(self, grid: Grid, chunks: list[bytes]) -> None:
        row = -1
        for element in finished_elements(chunks):
            if element.tag.endswith("}row"):
                row, column, space = int(element.get("r", row + 2)) - 1, -1, element.tag[:-3]
                if element.get("hidden") in ("1", "true"):
                    grid.hidden_rows.add(row)
                for cell in element:
                    column = _column_index(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
                    if len(cell):
                        grid.put(row, column, self._value(cell, space))
                element.clear()
            elif element.tag.endswith("}mergeCell"):
                first, _, last = element.get("ref", "").partition(":")
                grid.merged.append((*cell_position(first), *cell_position(last or first)))

    def _value(self, cell: Element, space: str) -> Cell | None:
        kind, text = cell.get("t", "n"), cell.findtext(space + "v")
        if kind == "inlineStr":
            return "".join(map(_text, cell.iterfind(space + "is")))
        if not text or (text == "0" and self._zero_is_unknown):
            formula = cell.find(space + "f")
            if formula is not None and (kind != "str" or text is None):
                return BadCell(f"={formula.text or ''}", uncalculated=True)
        if not text:
            return None
        match kind:
            case "s":
                return self._strings[int(text)]
            case "n":
                return self._number(float(text), self._styles.get(cell.get("s", "0")))
            case "b":
                return text in ("1", "true")
            case "e":
                return BadCell(text)
            case "d":
                return dt.datetime.fromisoformat(text).replace(tzinfo=None) if "-" in text else text.lstrip("T")
        return _unescape(text)

    def _number(self, number: float, style: str | None) -> Cell:
        if style is None or not 0 <= number < 2_900_000:
            return number
        span = dt.timedelta(seconds=round(number * 86_400))
        return span if number < (367 if style == "time" else 3) else self._epoch + span


def _is_set(workbook: Element, tag: str, attribute: str) -> bool:
    return any(element.get(attribute) in ("1", "true") for element in workbook.iterfind("{*}" + tag))


def _text(item: Element) -> str:
    """Plain or rich text, without the phonetic guides that may come with it."""
    space = item.tag[:-2]
    runs = (
        part.text if part.tag == space + "t" else part.findtext(space + "t") for part in item if part.tag[-1] != "h"
    )
    return _unescape("".join(run or "" for run in runs))


def _unescape(text: str) -> str:
    if "_x" not in text:
        return text
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _date_styles(styles: Element) -> dict[str, str]:
    """ "date" or "time" for each cell style that shows one."""
    codes = {
        int(code.get("numFmtId", 0)): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    kinds = {}
    for index, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        number = int(style.get("numFmtId", 0))
        if number in codes:
            code = re.sub(r'"[^"]*"|\\.|[_*].|\[(?![hms]+\])[^\]]*\]|general', "", codes[number].lower())
            is_date, is_time = bool(re.search("[yd]|aaa|mmm", code)), bool(re.search("[hms]", code))
        else:
            is_date, is_time = number in _DATE_FORMATS, number in _TIME_FORMATS
        if is_date or is_time:
            kinds[str(index)] = "date" if is_date else "time"
    return kinds
