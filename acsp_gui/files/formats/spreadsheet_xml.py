"""Excel 2003 XML, which business systems export under the name .xls."""

import datetime as dt
import re
from collections.abc import Mapping
from dataclasses import replace
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from acsp_gui.files.formats.grid import Grid, column_span, refuse_long_tables
from acsp_gui.files.formats.package import tag_of
from acsp_gui.files.formats.styles import PLAIN, CellStyle, named_style, raised
from acsp_gui.hub.tables.cell import BadCell, Cell

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"


def is_spreadsheet_xml(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(\w+:)?Workbook\b", text[:4000])) and _SS[1:-1] in text


def read_spreadsheet_xml(text: str) -> list[Grid]:
    refuse_long_tables(text, "XML", r"</(?:\w+:)?Table", r"</(?:\w+:)?Row>")
    workbook = fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text))
    styles = _styles(workbook)
    return [_grid(sheet, styles) for sheet in workbook.iter(f"{_SS}Worksheet")]


def _styles(workbook: Element) -> dict[str | None, CellStyle]:
    styles: dict[str | None, CellStyle] = {}
    for element in workbook.iterfind(f"{_SS}Styles/{_SS}Style"):
        style = styles.get(element.get(f"{_SS}Parent", ""), PLAIN)
        if (number := element.find(f"{_SS}NumberFormat")) is not None:
            style = named_style(number.get(f"{_SS}Format", ""), style.struck)
        if (font := element.find(f"{_SS}Font")) is not None:
            style = replace(style, struck=font.get(f"{_SS}StrikeThrough") == "1")
        styles[element.get(f"{_SS}ID", "Default")] = style
    return styles


def _grid(sheet: Element, styles: Mapping[str | None, CellStyle]) -> Grid:
    grid = Grid(sheet.get(f"{_SS}Name", ""))
    grid.hidden = any("Hidden" in (tag.text or "") for tag in sheet.iterfind("{*}WorksheetOptions/{*}Visible"))
    column_styles: dict[int, str | None] = {}
    row = last = -1
    for columns in sheet.iter(f"{_SS}Column"):
        first = int(columns.get(f"{_SS}Index", last + 2)) - 1
        span = column_span(first, last := first + int(columns.get(f"{_SS}Span", 0)))
        column_styles |= dict.fromkeys(span, columns.get(f"{_SS}StyleID"))
        grid.hidden_columns.update(span if columns.get(f"{_SS}Hidden") == "1" else ())
    for line in sheet.iter(f"{_SS}Row"):
        row, column = int(line.get(f"{_SS}Index", row + 2)) - 1, -1
        if line.get(f"{_SS}Hidden") == "1":
            grid.hidden_rows.add(row)
        for cell in line.iterfind(f"{_SS}Cell"):
            column = int(cell.get(f"{_SS}Index", column + 2)) - 1
            style = styles.get(
                cell.get(f"{_SS}StyleID") or line.get(f"{_SS}StyleID") or column_styles.get(column), PLAIN
            )
            struck = style.struck or any(
                part.tag.endswith("}S") for data in cell.findall(f"{_SS}Data") for part in data.iter()
            )
            grid.put(row, column, _xml_value(cell), style.code, struck)
            if (note := cell.find(f"{_SS}Comment")) is not None and (words := "".join(note.itertext()).strip()):
                grid.comments[row, column] = words
            down, across = int(cell.get(f"{_SS}MergeDown", 0)), int(cell.get(f"{_SS}MergeAcross", 0))
            grid.merge(row, column, down, across)
            column += across
        row += int(line.get(f"{_SS}Span", 0))
    return grid


def _xml_value(cell: Element) -> Cell | None:
    data = cell.find(f"{_SS}Data")
    if data is None:
        formula = cell.get(f"{_SS}Formula")
        return BadCell(formula, uncalculated=True) if formula else None
    text = _text(data)
    match data.get(f"{_SS}Type") if text.strip() else None:
        case "Number":
            return float(text)
        case "Boolean":
            return text.strip() == "1"
        case "Error":
            return BadCell(text)
        case "DateTime":
            moment = dt.datetime.fromisoformat(text).replace(tzinfo=None)
            if moment.year > 1900:
                return moment
            return max(moment - dt.datetime(1899, 12, 31), dt.timedelta()) or moment.time()
    return text


def _text(element: Element) -> str:
    text = (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)
    tag = tag_of(element).lower()
    return raised(text) if tag in ("sup", "sub") else f"\n{text}" if tag in ("br", "p", "div") else text
