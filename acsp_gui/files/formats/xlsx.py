""".xlsx and .xlsm, read from their XML.

Neither library can be trusted here. calamine reads #N/A as blank and aborts the process on a far stray cell. openpyxl
misses Chinese date formats, fails on some styles, and in its fast mode sees no merged cells or hidden rows.
"""

import ast
import datetime as dt
import operator
import re
from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache, partial
from itertools import chain
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser, fromstring

from acsp_gui.files.formats.grid import (
    LONG_ROWS,
    SAMPLE_ROWS,
    STAMP_SHEET,
    Grid,
    cell_position,
    column_index,
    column_span,
    refuse_too_many_rows,
)
from acsp_gui.files.formats.package import Package, finished_elements, link_of, without_doctype
from acsp_gui.files.formats.styles import EPOCH_1900, EPOCH_1904, PLAIN, CellStyle, StruckRuns, cell_style, raised
from acsp_gui.hub.tables.cell import BadCell, Cell

_column_index = lru_cache(maxsize=None)(column_index)
_PLAIN_STRING = re.compile(rb'\s*<si><t(?: xml:space="preserve")?>([^<&\r]*)</t>').fullmatch

_NOT_IN_XML = "\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff"
# The underscore that begins one escape could also end what looks like another.
_UNWRITABLE = re.compile(f"[{_NOT_IN_XML}]|_(?=x[0-9A-Fa-f]{{4}}[_{_NOT_IN_XML}])")
_Text = tuple[str, StruckRuns | None]

# Few enough that their elements are gone before the garbage collector starts to walk the whole heap for them.
_BATCH_ROWS = 10

_OPERATORS: dict[type, Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
}
_LONGEST_FORMULA = 200
_MOST_SUMMED_CELLS = 1_000


def read_xlsx(package: Package, part: str, sampled: bool, most_rows: int, only: str | None = None) -> list[Grid]:
    workbook, links = package.tree(part), package.links(part)
    sheets = []
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        if only in (None, sheet.get("name")) and (link := link_of(sheet)):
            grid = Grid(sheet.get("name", ""), hidden=sheet.get("state", "visible") != "visible", most_rows=most_rows)
            grid.comments = _comments(package, links[link][1])
            sheets.append((grid, _SheetXml(package, links[link][1], grid.name, most_rows)))
    reader = _CellReader(package, part, workbook)
    for grid, xml in sheets:
        if sampled and xml.filled_rows > LONG_ROWS:
            reader.fill(grid, xml.sample())
            grid.whole = partial(reader.whole, grid, xml)
        else:
            reader.fill(grid, xml.whole())
    reader.settle_zeros()
    return [grid for grid, _ in sheets]


def _comments(package: Package, sheet: str) -> dict[tuple[int, int], str]:
    """A threaded comment also has a note for older programs, which wraps its words in a notice."""
    notes, threads = {}, defaultdict(list)
    for part in package.linked(sheet, "comments"):
        for note in package.tree(part).iterfind("{*}commentList/{*}comment"):
            notes[note.get("ref", "")] = _readable("".join(map(_text, note.iterfind("{*}text"))))
    for part in package.linked(sheet, "threadedComment"):
        for reply in package.tree(part).iterfind("{*}threadedComment"):
            threads[reply.get("ref", "")].append(reply.findtext("{*}text", ""))
    notes |= {name: "\n".join(replies) for name, replies in threads.items()}
    return {cell_position(name.partition(":")[0]): text.strip() for name, text in notes.items() if text.strip()}


class _SheetXml:
    """A worksheet's XML, cut into rows without parsing it.

    That refuses a huge sheet quickly, passes quickly over formatting that runs to the last row, and lets a long sheet
    be sampled.
    """

    def __init__(self, package: Package, part: str, name: str, most_rows: int) -> None:
        self._package, self._part = package, part
        self._start = self._end = b""
        self._is_numbered = False
        self._first: list[bytes] = []
        self._last: deque[bytes] = deque(maxlen=SAMPLE_ROWS)
        self.filled_rows = 0
        for rows in self._batches():
            self.filled_rows += len(rows)
            refuse_too_many_rows(name, self.filled_rows, most_rows)
            self._last.extend(rows)
            if len(self._first) < LONG_ROWS:
                self._first += rows

    def sample(self) -> Iterator[Element]:
        """Rows that do not state their number can only be counted from the top."""
        return self._parsed([self._first[:SAMPLE_ROWS], list(self._last) if self._is_numbered else []])

    def whole(self) -> Iterator[Element]:
        return self._parsed([self._first] if len(self._first) == self.filled_rows else self._batches())

    def _parsed(self, batches: Iterable[list[bytes]]) -> Iterator[Element]:
        """Rows, then merged ranges and spans of columns. The tree is picked as it grows, as events are slower."""
        builder = TreeBuilder()
        top, parser = builder.start("top", {}), XMLParser(target=builder)
        pieces = (b"".join(rows[at : at + _BATCH_ROWS]) for rows in batches for at in range(0, len(rows), _BATCH_ROWS))
        for piece in without_doctype(chain([self._start], pieces, [self._end])):
            parser.feed(piece)
            for rows in top.findall("*/{*}sheetData"):
                yield from rows[:-1]
                del rows[:-1]
        parser.close()
        yield from top.iterfind("*/{*}sheetData/{*}row")
        yield from top.iterfind("*/{*}mergeCells/{*}mergeCell")
        yield from top.iterfind("*/{*}cols/{*}col")

    def _batches(self) -> Iterator[list[bytes]]:
        """The filled rows. What comes before and after them is kept as `_start` and `_end`."""
        chunks = self._package.chunks(self._part)
        pending = next(chunks, b"") + next(chunks, b"")
        first = re.search(rb"<(\w+:|)row(\s[^>]*)?>", pending)
        if first is None:
            self._start = pending + b"".join(chunks)
            return
        self._start, pending, prefix = pending[: first.start()], pending[first.start() :], first[1]
        self._is_numbered = bool(re.search(rb"\sr=", first[0]))
        opening, closing = b"<%srow " % prefix, b"</%srow>" % prefix
        holds, blanks = re.compile(b"</%s(?:v|f|is)>" % prefix).search, bytearray()
        for chunk in chain([b""], chunks):
            *rows, pending = (pending + chunk).split(closing)
            filled = []
            for row in rows:
                if holds(row):
                    filled.append(b"%s%s%s" % (blanks, row, closing))
                    blanks.clear()
                elif not self._is_numbered:
                    blanks += row + closing
            yield filled
            if self._is_numbered and (cut := pending.rfind(opening)) > 0 and not holds(pending, 0, cut):
                pending = pending[cut:]
        self._end = pending


class _SharedStrings(dict[str, _Text]):
    """Each is parsed when a cell first asks for it, as most may belong to a sheet that is not read."""

    def __init__(self, xml: bytes) -> None:
        (xml,) = without_doctype([xml])
        self._start, self._items = b"", []
        first, declared = re.search(rb"<si>", xml), re.match(rb"[^>]*encoding=.(?!utf-8)", xml, re.IGNORECASE)
        if first and not declared and not re.search(rb"<si[/\s]|<!", xml):
            self._start, self._items = xml[: first.start()], xml[first.start() :].split(b"</si>")[:-1]
        elif xml:
            items = (item for item in finished_elements([xml]) if item.tag.endswith("}si"))
            self.update((str(number), _marked_text(item)) for number, item in enumerate(items))

    def __missing__(self, number: str) -> _Text:
        item = self._items[int(number)]
        if plain := _PLAIN_STRING(item):
            self[number] = plain[1].decode(), None
        else:
            self[number] = _marked_text(fromstring(self._start + item + b"</si></sst>")[0])
        return self[number]


class _CellReader:
    def __init__(self, package: Package, part: str, workbook: Element) -> None:
        strings, styles = (package.shared(part, kind) for kind in ("sharedStrings", "styles"))
        self._strings = _SharedStrings(package.read(strings) if strings else b"")
        self._styles = _styles(package.tree(styles)) if styles else {}
        self._epoch = EPOCH_1904 if _is_set(workbook, "workbookPr", "date1904") else EPOCH_1900
        # Programs that write formulas without calculating them store 0 and ask Excel to calculate on opening.
        self._doubts_zeros = _is_set(workbook, "calcPr", "fullCalcOnLoad")
        self._zeros: list[tuple[Grid, int, int, CellStyle]] = []
        self._has_results = False
        is_ours = any(sheet.get("name") == STAMP_SHEET for sheet in workbook.iterfind("{*}sheets/{*}sheet"))
        self._unescape = unescape if is_ours else _readable

    def whole(self, sample: Grid, xml: _SheetXml) -> Grid:
        grid = Grid(sample.name, hidden=sample.hidden, comments=sample.comments, most_rows=sample.most_rows)
        self.fill(grid, xml.whole())
        self.settle_zeros()
        return grid

    def fill(self, grid: Grid, elements: Iterator[Element]) -> None:
        row = -1
        for element in elements:
            if element.tag.endswith("}row"):
                self._add_row(grid, row := int(element.get("r", row + 2)) - 1, element)
            elif element.tag.endswith("}mergeCell"):
                first, _, last = element.get("ref", "").partition(":")
                grid.merged.append((*cell_position(first), *cell_position(last or first)))
            elif element.tag.endswith("}col") and element.get("hidden") in ("1", "true"):
                grid.hidden_columns.update(column_span(int(element.get("min", 0)) - 1, int(element.get("max", 0)) - 1))

    def settle_zeros(self) -> None:
        """A stored 0 stands if the formula gives 0 or, where that cannot be told, if other formulas have results."""
        for grid, row, column, style in self._zeros:
            verdict = _gives_zero(str(grid.rows[row][column]).removeprefix("="), grid)
            if self._has_results if verdict is None else verdict:
                grid.put(row, column, style.value(0.0, self._epoch), style.code)
        self._zeros.clear()

    def _add_row(self, grid: Grid, row: int, cells: Element) -> None:
        if cells.get("hidden") in ("1", "true"):
            grid.hidden_rows.add(row)
        column, space = -1, cells.tag[:-3]
        value_tag, inline_tag = space + "v", space + "is"
        value: Cell | None
        for cell in cells:
            column = _column_index(name.rstrip("0123456789")) if (name := cell.get("r")) else column + 1
            if not len(cell):
                continue
            kind, text = cell.get("t", "n"), cell.findtext(value_tag)
            style, runs = self._styles.get(cell.get("s", "0"), PLAIN), None
            if kind == "s" and text:
                value, runs = self._strings[text]
            elif kind == "n" and text and len(cell) == 1:
                value = style.value(float(text), self._epoch)
            elif kind == "inlineStr":
                value, runs = ("", None) if (inline := cell.find(inline_tag)) is None else _marked_text(inline)
            elif (formula := cell.findtext(space + "f")) is not None and self._lacks_result(kind, text):
                value = BadCell(f"={formula}", uncalculated=True)
                if text:
                    self._zeros.append((grid, row, column, style))
            else:
                self._has_results |= formula is not None and bool(text) and text != "0"
                value = self._value(kind, text, style) if text else None
            # Older stamps hold text such as _x000D_ as it was typed, and no stamp holds an escape.
            if type(value) is str and "_x" in value and grid.name != STAMP_SHEET:
                value = self._unescape(value)
            grid.put(row, column, value, style.code, runs[style.struck] if runs else style.struck)

    def _lacks_result(self, kind: str, text: str | None) -> bool:
        return text is None or (kind != "str" and (not text or (text == "0" and kind == "n" and self._doubts_zeros)))

    def _value(self, kind: str, text: str, style: CellStyle) -> Cell:
        match kind:
            case "n":
                return style.value(float(text), self._epoch)
            case "b":
                return text in ("1", "true")
            case "e":
                return BadCell(text)
            case "d":
                return dt.datetime.fromisoformat(text).replace(tzinfo=None) if "-" in text else text.lstrip("T")
        return text


def _is_set(workbook: Element, tag: str, attribute: str) -> bool:
    return any(element.get(attribute) in ("1", "true") for element in workbook.iterfind("{*}" + tag))


def _text(item: Element) -> str:
    """Plain or rich text, without the phonetic guides that may come with it."""
    return "".join(_run_text(part) for part in item if part.tag[-1] != "h")


def _run_text(run: Element) -> str:
    text = run.text or "" if run.tag.endswith("}t") else run.findtext("{*}t", "")
    position = run.find("{*}rPr/{*}vertAlign")
    return text if position is None or position.get("val") == "baseline" else raised(text)


def _marked_text(item: Element) -> _Text:
    if len(item) == 1 and item[0].tag.endswith("}t"):
        return item[0].text or "", None
    return _text(item), _struck_runs(item)


def _struck_runs(item: Element) -> StruckRuns:
    fonts = [run.find("{*}rPr") for run in item.iterfind("{*}r") if run.findtext("{*}t", "").strip()]
    own = any(font is not None and _is_struck(font) for font in fonts)
    return own, own or not fonts or None in fonts


def _is_struck(font: Element) -> bool:
    return any(mark.get("val", "1") not in ("0", "false") for mark in font.iterfind("{*}strike"))


def escape(text: str) -> str:
    """Characters that XML cannot hold are written in Excel's own escape, which it and our reader undo."""
    return _UNWRITABLE.sub(lambda found: f"_x{ord(found[0]):04X}_", text)


def unescape(text: str, errors: str = "surrogatepass") -> str:
    """Undoes Excel's escape for the characters that XML cannot hold."""
    text = re.sub("_x([0-9A-Fa-f]{4})_", lambda code: chr(int(code[1], 16)), text)
    return text.encode("utf-16", "surrogatepass").decode("utf-16", errors)


def _readable(text: str) -> str:
    """Half of a surrogate pair is damage in another program's file. In ours, it is what the operator pasted."""
    return unescape(text, "replace")


def _styles(styles: Element) -> dict[str, CellStyle]:
    codes = {
        int(code.get("numFmtId", 0)): code.get("formatCode", "") for code in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    struck = {str(number) for number, font in enumerate(styles.iterfind("{*}fonts/*")) if _is_struck(font)}
    return {
        str(number): cell_style(int(style.get("numFmtId", 0)), codes, style.get("fontId", "0") in struck)
        for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
    }


def _gives_zero(formula: str, grid: Grid) -> bool | None:
    """Whether a stored 0 is the result, or the filler of a program that writes formulas but cannot calculate.

    None for anything beyond arithmetic and sums of the sheet's own numbers.
    """
    if len(formula) > _LONGEST_FORMULA or not re.fullmatch(r"[A-Z0-9$:.,+\-*/() ]+", formula):
        return None
    text = re.sub(r"([A-Z]+\d+):([A-Z]+\d+)", r"SPAN(\1,\2)", formula.replace("$", "").strip())
    try:
        return abs(_calculated(ast.parse(text, mode="eval").body, grid)) < 1e-9
    except (SyntaxError, ValueError, ArithmeticError):
        return None


def _calculated(node: ast.expr, grid: Grid) -> float:
    match node:
        case ast.Constant(int() | float() as number):
            return number
        case ast.Name(name):
            return _number(grid, *cell_position(name))
        case ast.UnaryOp(sign, operand):
            return _calculated(operand, grid) * (-1 if isinstance(sign, ast.USub) else 1)
        case ast.BinOp(left, sign, right) if type(sign) in _OPERATORS:
            return _OPERATORS[type(sign)](_calculated(left, grid), _calculated(right, grid))
        case ast.Call(ast.Name("SUM"), terms):
            return sum(_calculated(term, grid) for term in terms)
        case ast.Call(ast.Name("SPAN"), [ast.Name(first), ast.Name(last)]):
            (top, left_column), (bottom, right_column) = cell_position(first), cell_position(last)
            rows, columns = range(top, bottom + 1), range(left_column, right_column + 1)
            if 0 < len(rows) * len(columns) <= _MOST_SUMMED_CELLS:
                return sum(_number(grid, row, column) for row in rows for column in columns)
    raise ValueError


def _number(grid: Grid, row: int, column: int) -> float:
    if isinstance(cell := grid.rows.get(row, {}).get(column, 0.0), float):
        return cell
    raise ValueError
