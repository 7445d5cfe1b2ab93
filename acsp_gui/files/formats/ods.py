""".ods, read from its XML: calamine would lose its error cells and hidden rows, and these take the whole parse."""

import datetime as dt
import re
from xml.etree.ElementTree import Element

from acsp_gui.files.formats.grid import ENCRYPTED, MOST_ROWS, FileFault, Grid, column_span, refuse_too_many_rows
from acsp_gui.files.formats.package import Package, finished_elements
from acsp_gui.files.formats.styles import raised
from acsp_gui.hub.tables.cell import BadCell, Cell

_TABLE, _OFFICE, _TEXT, _STYLE, _NUMBER = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}"
    for name in ("table", "office", "text", "style", "datastyle")
)
_CALC = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}"
_DURATION = re.compile(r"P(?:([\d.]+)D)?T?(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?")
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": "\t", f"{_TEXT}line-break": "\n"}
_ASIDES = (f"{_TEXT}note", f"{_TEXT}hidden-text", f"{_TEXT}script", f"{_TEXT}ruby-text", f"{_OFFICE}annotation")
_MOST_CELLS = 20_000_000
_STYLE_LISTS = (f"{_OFFICE}styles", f"{_OFFICE}automatic-styles")
_NUMBER_STYLES = tuple(f"{_NUMBER}{kind}-style" for kind in ("number", "percentage", "currency"))


def read_ods(package: Package) -> list[Grid]:
    if "META-INF/manifest.xml" in package and b"encryption-data" in package.read("META-INF/manifest.xml"):
        raise FileFault(ENCRYPTED)
    _refuse_long_sheets(package)
    styles = _Styles()
    if "styles.xml" in package:
        for named in package.tree("styles.xml").iterfind(f"{_OFFICE}styles"):
            styles.add(named)
    grids, sheet = [], _Sheet(styles, 0)
    for element in finished_elements(package.chunks("content.xml")):
        if element.tag == f"{_TABLE}table-row":
            sheet.add_row(element)
            element.clear()
        elif element.tag == f"{_TABLE}table-column":
            sheet.add_column(element)
        elif element.tag in _STYLE_LISTS:
            styles.add(element)
        elif element.tag == f"{_TABLE}table":
            sheet.grid.name = element.get(f"{_TABLE}name", "")
            sheet.grid.hidden = element.get(f"{_TABLE}style-name") in styles.hidden_sheets
            grids.append(sheet.grid)
            sheet = _Sheet(styles, sheet.cells_so_far)
    return grids


class _Styles:
    """What they strike through, raise or hide, and their number formats in Excel's codes."""

    def __init__(self) -> None:
        self.hidden_sheets: set[str | None] = set()
        self.hidden_text: set[str | None] = set()
        self.raised_text: set[str | None] = set()
        self._struck: dict[str | None, bool] = {}
        self._formats: dict[str | None, str | None] = {}
        self._codes: dict[str | None, str] = {}

    def add(self, styles: Element) -> None:
        for style in styles:
            name, parent = style.get(f"{_STYLE}name"), style.get(f"{_STYLE}parent-style-name")
            if style.tag in _NUMBER_STYLES:
                # With several sections, this is the last one, and it names the one for positive numbers first.
                first = style.find(f"{_STYLE}map")
                code = "".join(map(_format_code, style))
                self._codes[name] = (
                    code if first is None else self._codes.get(first.get(f"{_STYLE}apply-style-name"), code)
                )
            elif style.tag == f"{_STYLE}style":
                said = {key: value for part in style for key, value in part.attrib.items()}
                if said.get(f"{_TABLE}display") == "false":
                    self.hidden_sheets.add(name)
                if said.get(f"{_TEXT}display") == "none":
                    self.hidden_text.add(name)
                if not said.get(f"{_STYLE}text-position", "0%").startswith("0%"):
                    self.raised_text.add(name)
                if lines := {said.get(f"{_STYLE}text-line-through-{way}") for way in ("style", "type")} - {None}:
                    self._struck[name] = "none" not in lines
                elif parent in self._struck:
                    self._struck[name] = self._struck[parent]
                self._formats[name] = style.get(f"{_STYLE}data-style-name", self._formats.get(parent))

    def code(self, style: str | None) -> str:
        code = self._codes.get(self._formats.get(style), "")
        return "" if code == "General" else code

    def strikes(self, style: str | None, otherwise: bool = False) -> bool:
        return self._struck.get(style, otherwise)


class _Sheet:
    def __init__(self, styles: _Styles, cells_so_far: int) -> None:
        self.grid, self._styles, self.cells_so_far = Grid(""), styles, cells_so_far
        self._row = self._column = 0
        self._column_styles: dict[int, str | None] = {}

    def add_column(self, element: Element) -> None:
        span = _columns(element, self._column)
        self._column += len(span)
        self._column_styles |= dict.fromkeys(span, element.get(f"{_TABLE}default-cell-style-name"))
        self.grid.hidden_columns.update(span if _is_hidden(element) else ())

    def add_row(self, line: Element) -> None:
        rows = range(self._row, self._row + int(line.get(f"{_TABLE}number-rows-repeated", 1)))
        self._row, first = rows.stop, 0
        for cell in line:
            columns = _columns(cell, first)
            if cell.tag == f"{_TABLE}table-cell":
                self._add_cell(cell, rows, columns, line.get(f"{_TABLE}default-cell-style-name"))
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) - 1 for way in ("rows", "columns"))
            self.grid.merge(rows.start, first, down, across)
            first += len(columns)
        if _is_hidden(line) and rows.start in self.grid.rows:
            self.grid.hidden_rows.update(rows)

    def _add_cell(self, cell: Element, rows: range, columns: range, row_style: str | None) -> None:
        note = cell.find(f"{_OFFICE}annotation")
        if note is not None and (words := _paragraphs(note, self._styles).strip()):
            self.grid.comments[rows.start, columns.start] = words
        if (value := _value(cell, self._styles)) is None or not str(value).strip():
            return
        # A few bytes can ask for one cell to be repeated over a whole sheet.
        self.cells_so_far += len(rows) * len(columns)
        refuse_too_many_rows("ODS", max(len(rows), self.cells_so_far // (_MOST_CELLS // MOST_ROWS)))
        for column in columns:
            style = cell.get(f"{_TABLE}style-name") or row_style or self._column_styles.get(column)
            own = self._styles.strikes(style)
            struck = any([self._is_struck(text, own) for text in cell.findall(f"{_TEXT}p")] or [own])
            for row in rows:
                self.grid.put(row, column, value, self._styles.code(style), struck)

    def _is_struck(self, text: Element, within: bool) -> bool:
        struck = self._styles.strikes(text.get(f"{_TEXT}style-name"), within)
        words = (text.text or "") + "".join(child.tail or "" for child in text)
        return (struck and bool(words.strip())) or any(self._is_struck(child, struck) for child in text)


def _columns(element: Element, first: int) -> range:
    return column_span(first, first + int(element.get(f"{_TABLE}number-columns-repeated", 1)) - 1)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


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


def _value(cell: Element, styles: _Styles) -> Cell | None:
    kind, formula = cell.get(f"{_OFFICE}value-type"), cell.get(f"{_TABLE}formula")
    text = _paragraphs(cell, styles)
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
        case "time" if parts := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):
            days, hours, minutes, seconds = (float(part or 0) for part in parts.groups())
            return dt.timedelta(days, seconds, hours=hours, minutes=minutes)
        case "string":
            return cell.get(f"{_OFFICE}string-value") or text
    return text


def _paragraphs(element: Element, styles: _Styles) -> str:
    return "\n".join(_text(paragraph, styles) for paragraph in element.iterfind(f"{_TEXT}p"))


def _text(element: Element, styles: _Styles) -> str:
    style = element.get(f"{_TEXT}style-name", "")
    if element.tag in _ASIDES or style in styles.hidden_text:
        return ""
    text = _SPACES.get(element.tag, element.text or "")
    text += "".join(_text(child, styles) + (child.tail or "") for child in element)
    return raised(text) if style in styles.raised_text else text


def _format_code(part: Element) -> str:
    text = "".join(part.itertext())
    match part.tag.removeprefix(_NUMBER):
        case "number" if (places := part.get(f"{_NUMBER}decimal-places")) is not None:
            whole = "#,##0" if part.get(f"{_NUMBER}grouping") == "true" else "0"
            return f"{whole}.{'0' * min(int(places), 30)}".rstrip(".")
        case "number" | "scientific-number" | "fraction":
            return "General"
        case "currency-symbol":
            return f"[${text}]"
        case "text" if text.strip():
            return text if text.strip() == "%" else f'"{text}"'
    return ""
