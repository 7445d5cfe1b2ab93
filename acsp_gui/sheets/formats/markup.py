"""The two text formats that business systems export under the name .xls: HTML tables and Excel 2003 XML."""

import datetime as dt
import re
from html.parser import HTMLParser
from itertools import islice
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from acsp_gui.sheets.formats.grid import MOST_COLUMNS, MOST_ROWS, BadCell, Cell, Grid, refuse_too_many_rows

_SS = "{urn:schemas-microsoft-com:office:spreadsheet}"


def is_spreadsheet_xml(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(\w+:)?Workbook\b", text[:4000])) and _SS[1:-1] in text


def is_html(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(html|table)\b", text, re.IGNORECASE))


def read_html(text: str, name: str) -> list[Grid]:
    _refuse_long_tables(text, name, r"</table", r"<tr[\s>]")
    parser = _Tables(name)
    try:
        parser.feed(text)
    except AssertionError as error:  # How HTMLParser refuses a malformed declaration.
        raise ValueError from error
    if parser.open_tables:
        raise EOFError
    return parser.grids


def read_spreadsheet_xml(text: str) -> list[Grid]:
    _refuse_long_tables(text, "XML", r"</(?:\w+:)?Table", r"</(?:\w+:)?Row>")
    grids = []
    for sheet in fromstring(re.sub(r"^\s*<\?xml[^>]*>", "", text)).iter(f"{_SS}Worksheet"):
        grids.append(grid := Grid(sheet.get(f"{_SS}Name", "")))
        grid.hidden = any("Hidden" in (tag.text or "") for tag in sheet.iterfind("{*}WorksheetOptions/{*}Visible"))
        row = -1
        for line in sheet.iter(f"{_SS}Row"):
            row, column = int(line.get(f"{_SS}Index", row + 2)) - 1, -1
            if line.get(f"{_SS}Hidden") == "1":
                grid.hidden_rows.add(row)
            for cell in line.iterfind(f"{_SS}Cell"):
                column = int(cell.get(f"{_SS}Index", column + 2)) - 1
                grid.put(row, column, _xml_value(cell))
                down, across = int(cell.get(f"{_SS}MergeDown", 0)), int(cell.get(f"{_SS}MergeAcross", 0))
                if down or across:
                    grid.merged.append((row, column, row + down, column + across))
                column += across
            row += int(line.get(f"{_SS}Span", 0))
    return grids


def _refuse_long_tables(text: str, name: str, table_end: str, row: str) -> None:
    for table in re.split(table_end, text, flags=re.IGNORECASE):
        refuse_too_many_rows(name, sum(1 for _ in islice(re.finditer(row, table, re.IGNORECASE), MOST_ROWS + 1)))


def _xml_value(cell: Element) -> Cell | None:
    data = cell.find(f"{_SS}Data")
    if data is None:
        formula = cell.get(f"{_SS}Formula")
        return BadCell(formula, uncalculated=True) if formula else None
    text = "".join(data.itertext())
    match data.get(f"{_SS}Type") if text.strip() else None:
        case "Number":
            return float(text)
        case "Boolean":
            return text.strip() == "1"
        case "Error":
            return BadCell(text)
        case "DateTime":
            moment = dt.datetime.fromisoformat(text).replace(tzinfo=None)
            return (
                moment
                if moment.year > 1900
                else max(moment - dt.datetime(1899, 12, 31), dt.timedelta()) or moment.time()
            )
    return text


class _Table:
    def __init__(self, grid: Grid) -> None:
        self.grid, self.row, self.column = grid, -1, 0
        self.spanned_until: dict[int, int] = {}
        self.text: list[str] | None = None
        self.cell: tuple[int, int] | None = None

    def start_cell(self, rows: int, columns: int) -> None:
        self.row = max(self.row, 0)
        while self.spanned_until.get(self.column, -1) >= self.row:
            self.column += 1
        self.text, self.cell = [], (self.row, self.column)
        if rows > 1 or columns > 1:
            self.grid.merged.append((self.row, self.column, self.row + rows - 1, self.column + columns - 1))
            self.spanned_until |= dict.fromkeys(range(self.column, self.column + columns), self.row + rows - 1)
        self.column += columns

    def end_text(self) -> None:
        if self.text is not None:
            text = " ".join("".join(self.text).split())
            if self.cell is None:
                self.grid.name = text or self.grid.name
            else:
                self.grid.put(*self.cell, text)
        self.text = self.cell = None


class _Tables(HTMLParser):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self.grids: list[Grid] = []
        self.open_tables: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "table":
            self.grids.append(Grid(f"{self._name} {len(self.grids) + 1}" if self.grids else self._name))
            self.open_tables.append(_Table(self.grids[-1]))
        if not self.open_tables:
            return
        table, given = self.open_tables[-1], {name: value or "" for name, value in attrs}
        if tag in ("tr", "td", "th", "caption"):
            table.end_text()
        if tag == "tr":
            table.row, table.column = table.row + 1, 0
            if "display:none" in given.get("style", "").replace(" ", ""):
                table.grid.hidden_rows.add(table.row)
        elif tag in ("td", "th"):
            table.start_cell(
                _span(given.get("rowspan", ""), MOST_ROWS), _span(given.get("colspan", ""), MOST_COLUMNS // 16)
            )
        elif tag == "caption":
            table.text = []
        elif tag == "br":
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if self.open_tables and tag in ("table", "tr", "td", "th", "caption"):
            (self.open_tables.pop() if tag == "table" else self.open_tables[-1]).end_text()

    def handle_data(self, data: str) -> None:
        if self.open_tables and (text := self.open_tables[-1].text) is not None:
            text.append(data)


def _span(text: str, most: int) -> int:
    return max(1, min(int(text), most)) if text.strip().isdecimal() else 1
