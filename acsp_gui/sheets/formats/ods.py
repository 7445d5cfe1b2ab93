""".ods, read from its XML: calamine would lose its error cells and hidden rows, and these take the whole parse."""

import datetime as dt
import re
import zipfile
from xml.etree.ElementTree import Element

from acsp_gui.sheets.formats.grid import (
    ENCRYPTED,
    MOST_COLUMNS,
    BadCell,
    Cell,
    FileFault,
    Grid,
    refuse_too_many_rows,
)
from acsp_gui.sheets.formats.package import Package, finished_elements

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_MOST_CELLS = 20_000_000


def read_ods(archive: zipfile.ZipFile) -> list[Grid]:
    package = Package(archive)
    manifest = b"".join(package.chunks("META-INF/manifest.xml")) if "META-INF/manifest.xml" in package else b""
    if b"encryption-data" in manifest:
        raise FileFault(ENCRYPTED)
    _refuse_long_sheets(package)
    grids, hidden_styles, row, cells = [Grid("")], set(), 0, 0
    for element in finished_elements(package.chunks("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            filled = _row_cells(element, grids[-1], row)
            if filled:
                cells += repeats * len(filled)
                # A few bytes can ask for one cell to be repeated over a whole sheet.
                refuse_too_many_rows("ODS", len(grids[-1].rows) + max(repeats, cells // (_MOST_CELLS // 200_000)))
                grids[-1].rows.update((row + again, dict(filled)) for again in range(repeats))
                if element.get(f"{_TABLE}visibility", "visible") != "visible":
                    grids[-1].hidden_rows.update(range(row, row + repeats))
            row += repeats
            element.clear()
        elif element.tag == f"{_STYLE}style" and any(part.get(f"{_TABLE}display") == "false" for part in element):
            hidden_styles.add(element.get(f"{_STYLE}name"))
        elif element.tag == f"{_TABLE}table":
            grids[-1].name = element.get(f"{_TABLE}name", "")
            grids[-1].hidden = element.get(f"{_TABLE}style-name") in hidden_styles
            grids.append(Grid(""))
            row = 0
    return grids[:-1]


def _refuse_long_sheets(package: Package) -> None:
    name, rows = "ODS", 0
    for chunk in package.chunks("content.xml"):
        parts = re.split(rb'<table:table table:name="([^"]*)"', chunk)
        for place, part in enumerate(parts):
            if place % 2:
                name, rows = part.decode(errors="replace"), 0
            else:
                rows += sum(b"value-type" in row for row in part.split(b"</table:table-row>")[:-1])
                refuse_too_many_rows(name, rows)


def _row_cells(line: Element, grid: Grid, row: int) -> dict[int, Cell]:
    cells: dict[int, Cell] = {}
    column = 0
    for cell in line:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        value = _value(cell) if cell.tag == f"{_TABLE}table-cell" else None
        if value is not None and str(value).strip():
            cells |= dict.fromkeys(range(column, min(column + repeats, MOST_COLUMNS)), value)
        down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
        if down or across:
            grid.merged.append((row, column, row + down, column + across))
        column += repeats
    return cells


def _value(cell: Element) -> Cell | None:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    text = "\n".join(map(_paragraph, cell.iterfind(f"{_TEXT}p")))
    if cell.get(f"{_CALC}value-type") == "error":
        return BadCell(text)
    if formula and kind is None and cell.find(f"{_TEXT}p") is None:
        return BadCell(formula.removeprefix("of:"), uncalculated=True)
    match kind:
        case "float" | "percentage" | "currency":
            return float(cell.get(f"{_OFFICE}value", ""))
        case "boolean":
            return cell.get(f"{_OFFICE}boolean-value") == "true"
        case "date":
            return dt.datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")).replace(tzinfo=None)
        case "time" if parts := re.fullmatch(r"PT(\d+)H(\d+)M([\d.]+)S", cell.get(f"{_OFFICE}time-value", "")):
            return dt.timedelta(hours=int(parts[1]), minutes=int(parts[2]), seconds=float(parts[3]))
    return text


def _paragraph(element: Element) -> str:
    own = " " if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break") else element.text or ""
    return own + "".join(_paragraph(child) + (child.tail or "") for child in element)
