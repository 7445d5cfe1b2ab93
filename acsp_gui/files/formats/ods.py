""".ods, read from its XML: calamine would lose its error cells and hidden rows, and these take the whole parse."""

import datetime as dt
import re
from xml.etree.ElementTree import Element

from acsp_gui.files.formats.grid import ENCRYPTED, FileFault, Grid, column_span, refuse_too_many_rows
from acsp_gui.files.formats.ods_styles import OFFICE, STYLE_LISTS, TABLE, TEXT, OdsStyles
from acsp_gui.files.formats.package import Package, finished_elements
from acsp_gui.files.formats.rich_text import raised
from acsp_gui.hub.tables.cell import BadCell, Cell

_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DURATION = re.compile(r"P(?:([\d.]+)D)?T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?")
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": "\t", f"{TEXT}line-break": "\n"}
_ASIDES = (f"{TEXT}note", f"{TEXT}hidden-text", f"{TEXT}script", f"{TEXT}ruby-text", f"{OFFICE}annotation")
_MOST_CELLS = 20_000_000


def read_ods(package: Package) -> list[Grid]:
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise FileFault(ENCRYPTED)
    _refuse_long_sheets(package)
    styles = OdsStyles()
    if "styles.xml" in package:
        for named in package.tree("styles.xml").iterfind(f"{OFFICE}styles"):
            styles.add(named)
    grids, sheet = [], _Sheet(styles, 0)
    for element in finished_elements(package.chunks("content.xml")):
        if element.tag == f"{TABLE}table-row":
            sheet.add_row(element)
            element.clear()
        elif element.tag == f"{TABLE}table-column":
            sheet.add_column(element)
        elif element.tag in STYLE_LISTS:
            styles.add(element)
        elif element.tag == f"{TABLE}table":
            sheet.grid.name = element.get(f"{TABLE}name", "")
            sheet.grid.hidden = element.get(f"{TABLE}style-name") in styles.hidden_sheets
            grids.append(sheet.grid)
            sheet = _Sheet(styles, sheet.cells_so_far)
    return grids


class _Sheet:
    def __init__(self, styles: OdsStyles, cells_so_far: int) -> None:
        self.grid, self._styles, self.cells_so_far = Grid(""), styles, cells_so_far
        self._row = self._column = 0
        self._column_styles: dict[int, str | None] = {}

    def add_column(self, element: Element) -> None:
        span = _columns(element, self._column)
        self._column += len(span)
        self._column_styles |= dict.fromkeys(span, element.get(f"{TABLE}default-cell-style-name"))
        self.grid.hidden_columns.update(span if _is_hidden(element) else ())

    def add_row(self, line: Element) -> None:
        rows = range(self._row, self._row + int(line.get(f"{TABLE}number-rows-repeated", 1)))
        self._row, first = rows.stop, 0
        for cell in line:
            columns = _columns(cell, first)
            if cell.tag == f"{TABLE}table-cell":
                self._add_cell(cell, rows, columns, line.get(f"{TABLE}default-cell-style-name"))
            down, across = (int(cell.get(f"{TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            if down or across:
                self.grid.merged.append((rows.start, first, rows.start + down, first + across))
            first += len(columns)
        if _is_hidden(line) and rows.start in self.grid.rows:
            self.grid.hidden_rows.update(rows)

    def _add_cell(self, cell: Element, rows: range, columns: range, row_style: str | None) -> None:
        note = cell.find(f"{OFFICE}annotation")
        if note is not None and (words := _paragraphs(note, self._styles).strip()):
            self.grid.comments[rows.start, columns.start] = words
        if (value := _value(cell, self._styles)) is None or not str(value).strip():
            return
        # A few bytes can ask for one cell to be repeated over a whole sheet.
        self.cells_so_far += len(rows) * len(columns)
        refuse_too_many_rows("ODS", max(len(rows), self.cells_so_far // (_MOST_CELLS // 200_000)))
        for column in columns:
            style = cell.get(f"{TABLE}style-name") or row_style or self._column_styles.get(column)
            own = self._styles.strikes(style)
            struck = any([self._is_struck(text, own) for text in cell.findall(f"{TEXT}p")] or [own])
            for row in rows:
                self.grid.put(row, column, value, self._styles.code(style), struck)

    def _is_struck(self, text: Element, within: bool) -> bool:
        struck = self._styles.strikes(text.get(f"{TEXT}style-name"), within)
        words = (text.text or "") + "".join(child.tail or "" for child in text)
        return (struck and bool(words.strip())) or any(self._is_struck(child, struck) for child in text)


def _columns(element: Element, first: int) -> range:
    return column_span(first, first + int(element.get(f"{TABLE}number-columns-repeated", 1)) - 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{TABLE}visibility", "visible") != "visible"


def _refuse_long_sheets(package: Package) -> None:
    name, rows, pending = "ODS", 0, b""
    for chunk in package.chunks("content.xml"):
        *lines, pending = (pending + chunk).split(b"</table:table-row>")
        for line in lines:
            if b"<table:table " in line and (names := re.findall(rb'<table:table [^>]*table:name="([^"]*)"', line)):
                name, rows = names[-1].decode(errors="replace"), 0
            rows += b"value-type" in line
            refuse_too_many_rows(name, rows)
        pending = pending[-len(chunk) :]


def _value(cell: Element, styles: OdsStyles) -> Cell | None:
    kind, formula = cell.get(f"{OFFICE}value-type"), cell.get(f"{TABLE}formula")
    text = _paragraphs(cell, styles)
    if cell.get(f"{_CALC}value-type") == "error":
        return BadCell(text)
    if formula and kind is None and cell.find(f"{TEXT}p") is None:
        return BadCell(formula.removeprefix("of:"), uncalculated=True)
    match kind:
        case "float" | "percentage" | "currency":
            return float(cell.get(f"{OFFICE}value", ""))
        case "boolean":
            return cell.get(f"{OFFICE}boolean-value") == "true"
        case "date":
            return dt.datetime.fromisoformat(cell.get(f"{OFFICE}date-value", "")).replace(tzinfo=None)
        case "time" if parts := _DURATION.fullmatch(cell.get(f"{OFFICE}time-value", "")):
            days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
            return dt.timedelta(days, seconds, hours=hours, minutes=minutes)
        case "string":
            return cell.get(f"{OFFICE}string-value") or text
    return text


def _paragraphs(element: Element, styles: OdsStyles) -> str:
    return "\n".join(_text(paragraph, styles) for paragraph in element.iterfind(f"{TEXT}p"))


def _text(element: Element, styles: OdsStyles) -> str:
    style = element.get(f"{TEXT}style-name", "")
    if element.tag in _ASIDES or style in styles.hidden_text:
        return ""
    text = _SPACES.get(element.tag, element.text or "")
    text += "".join(_text(child, styles) + (child.tail or "") for child in element)
    return raised(text) if style in styles.raised_text else text
