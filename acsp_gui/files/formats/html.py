"""HTML tables, which business systems export under the name .xls, and what their CSS hides, strikes or raises."""

import re
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from html.parser import HTMLParser

from acsp_gui.files.formats.grid import MOST_COLUMNS, MOST_ROWS, Grid, refuse_long_tables
from acsp_gui.files.formats.styles import EPOCH_1900, EPOCH_1904, CellStyle, named_style, raised
from acsp_gui.hub.tables.cell import Cell

_NUMBER = re.compile(r"-?(\d+\.?\d*|\.\d+)([eE][-+]?\d{1,2})?")
_ONLY_DIGITS = re.compile(r"[-(]?[\d,. ]*\)?|#+")
_WITHOUT_END = ("br", "img", "input", "hr", "col", "wbr", "meta", "link")
_TABLE_PARTS = ("tr", "td", "th", "caption")
_ENDED_BY_THE_NEXT = ("p", "li", "option")
_STYLING = ("class", "id", "style", "hidden")
_DEEPEST = 500
_BREAK = "\n"

_Css = Mapping[str, str]
_Names = frozenset[str]
"""What a selector can call an element, such as td, .total and #row1."""

_DECLARATION = re.compile(r"""([\w-]{1,40})\s*:\s*((?:"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|\\.|[^;"'\\])*)""")
_STYLE_SHEET = re.compile(r"<style\b([^>]*)>(.*?)(?:</style|\Z)", re.IGNORECASE | re.DOTALL)
_NOT_RULES = re.compile(r"/\*.*?(?:\*/|\Z)|<!--|-->|@(?:import|charset)[^;{}]*;", re.DOTALL)
_ON_SCREEN = re.compile(r"\s*@media[^(]*\b(?:screen|all)\b[^(]*")
_NAME = re.compile(r"[.#]?[\w-]+")
_ZERO = re.compile(r"0(?:\.0*)?(?:[a-z]+|%)?")
_BLOCKS = "address article blockquote br center dd div dl dt h1 h2 h3 h4 h5 h6 hr li ol option p pre section table ul"
_BY_TAG: dict[str, _Css] = {
    **{tag: {"display": "block"} for tag in _BLOCKS.split()},
    **{tag: {"display": "none"} for tag in ("script", "style", "template", "noscript", "title", "rt", "rp")},
    **{tag: {"text-decoration": "line-through"} for tag in ("s", "strike", "del")},
    "sup": {"vertical-align": "super"},
    "sub": {"vertical-align": "sub"},
}


def is_html(text: str) -> bool:
    return text.lstrip().startswith("<") and bool(re.search(r"<(html|table)\b", text, re.IGNORECASE))


def read_html(text: str, name: str) -> list[Grid]:
    refuse_long_tables(text, name, r"</table", r"<tr[\s>]")
    parser = _Tables(text, name)
    try:
        parser.feed(text)
    except AssertionError as error:  # How HTMLParser refuses a malformed declaration.
        raise ValueError from error
    if parser.open_tables:
        raise EOFError
    return parser.grids


@dataclass(slots=True, eq=False)
class _Element:
    """An open element, with what it takes from those around it."""

    tag: str
    names: _Names = frozenset()
    struck: bool = False
    hidden: bool = False
    no_size: bool = False
    raised: bool = False
    apart: bool = False
    parts_apart: bool = False


class _Table:
    def __init__(self, grid: Grid, is_1904: bool, depth: int) -> None:
        self.depth = depth
        """How many elements are open around its rows."""
        self.grid, self.row, self.column = grid, -1, 0
        self._epoch = EPOCH_1904 if is_1904 else EPOCH_1900
        self._spanned_until: dict[int, int] = {}
        self.text: list[str] | None = None
        self._cell: tuple[int, int] | None = None
        self._given: dict[str, str] = {}
        self._style = CellStyle()
        self._is_struck = False

    def start_cell(self, given: dict[str, str], css: _Css) -> None:
        rows, columns = _span(given.get("rowspan", ""), MOST_ROWS), _span(given.get("colspan", ""), MOST_COLUMNS // 16)
        self.row = max(self.row, 0)
        while self._spanned_until.get(self.column, -1) >= self.row:
            self.column += 1
        self.text, self._cell, self._given = [], (self.row, self.column), given
        self._style = named_style(_number_format(css))
        self._is_struck = False
        if _hides(css):
            self.grid.hidden_columns.add(self.column)
        if rows > 1 or columns > 1:
            self.grid.merge(self.row, self.column, rows - 1, columns - 1)
            self._spanned_until |= dict.fromkeys(range(self.column, self.column + columns), self.row + rows - 1)
        self.column += columns

    def add_text(self, text: str, struck: bool = False) -> None:
        if self.text is not None:
            self.text.append(text)
            self._is_struck |= struck and bool(text.strip())

    def end_text(self) -> None:
        if self.text is not None:
            lines = (" ".join(line.split()) for line in "".join(self.text).split(_BREAK))
            # Between digits a break stays, as 1 above 500 is not 1 500.
            text = re.sub(r"(?<!\d)\n|\n(?!\d)", " ", "\n".join(filter(None, lines)))
            if self._cell is None:
                self.grid.name = text or self.grid.name
            else:
                self.grid.put(*self._cell, self._value(text), self._style.code, self._is_struck)
        self.text = self._cell = None

    def _value(self, shown: str) -> Cell:
        """x:num holds the number that the text rounds. Text that shows a unit or a date stays, if no format does."""
        style = self._style
        is_formatted = style.code not in ("", "@") or style.is_date or style.is_time
        if stored := self._given.get("x:num"):
            if _NUMBER.fullmatch(stored) and (is_formatted or _ONLY_DIGITS.fullmatch(shown)):
                return style.value(float(stored), self._epoch)
        elif style.code not in ("", "@") and _NUMBER.fullmatch(shown):
            return float(shown)
        return self._given.get("x:str") or shown


class _Tables(HTMLParser):
    def __init__(self, page: str, name: str) -> None:
        super().__init__()
        head = page[:50_000].lower()
        self._name, self._is_1904 = name, "<x:date1904" in head
        self._is_from_excel = bool(re.search(r"<meta[^>]{1,40}generator[^>]{1,40}microsoft excel", head))
        self._styles = _StyleSheets(page)
        self._styled = lru_cache(maxsize=4096)(self._element)
        self._open = [_Element("")]
        self.grids: list[Grid] = []
        self.open_tables: list[_Table] = []

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        table = self.open_tables[-1] if self.open_tables else None
        if table and tag in _TABLE_PARTS:
            table.end_text()
            ended = ("td", "th", "caption") if tag in ("td", "th") else _TABLE_PARTS
            inner = range(table.depth, len(self._open))
            del self._open[next((at for at in inner if self._open[at].tag in ended), len(self._open)) :]
        elif tag == self._open[-1].tag and tag in _ENDED_BY_THE_NEXT:
            self._open.pop()
        given, parent = {name: value or "" for name, value in attrs}, self._open[-1]
        styling = () if self._is_overflow(tag, given) else tuple(pair for pair in given.items() if pair[0] in _STYLING)
        element, css = self._styled(tag, styling, parent)
        if table and element.apart:
            table.add_text(_BREAK)
        if len(self._open) > _DEEPEST:  # Tags that are never closed must not slow every later one.
            del self._open[max(_DEEPEST // 2, table.depth + 3 if table else 0) :]
        if tag not in _WITHOUT_END:
            self._open.append(element)
        if tag == "table":
            self.grids.append(Grid(f"{self._name} {len(self.grids) + 1}" if self.grids else self._name))
            self.open_tables.append(_Table(self.grids[-1], self._is_1904, len(self._open)))
        elif table and tag == "tr":
            table.row, table.column = table.row + 1, 0
            if _hides(css) or parent.hidden:
                table.grid.hidden_rows.add(table.row)
        elif table and tag in ("td", "th"):
            table.start_cell(given, css)
        elif table and tag == "caption":
            table.text = []

    def handle_endtag(self, tag: str) -> None:
        table = self.open_tables[-1] if self.open_tables else None
        if table and tag == "table":
            self.open_tables.pop().end_text()
            del self._open[table.depth - 1 :]
            return
        if table and tag in _TABLE_PARTS:
            table.end_text()
        inner = range(len(self._open) - 1, table.depth - 1 if table else 0, -1)
        at = next((at for at in inner if self._open[at].tag == tag), None)
        if table and (tag in ("br", "p") if at is None else any(element.apart for element in self._open[at:])):
            table.add_text(_BREAK)
        if at is not None:
            del self._open[at:]

    def handle_data(self, data: str) -> None:
        element = self._open[-1]
        if self.open_tables and not (element.hidden or element.no_size):
            data = data if "pre" in element.names else data.replace(_BREAK, " ").replace("\t", " ")
            self.open_tables[-1].add_text(raised(data) if element.raised else data, element.struck)

    def _element(self, tag: str, styling: tuple[tuple[str, str], ...], parent: _Element) -> tuple[_Element, _Css]:
        given = dict(styling)
        names = _names_of(tag, given)
        css = self._styles.css(tag, given, names, parent.names)
        element = _Element(tag, names | parent.names, _strikes(css) or (parent.struck and tag != "table"))
        # Hidden rows and cells are read with a warning, as in any other format.
        if tag != "table" and tag not in _TABLE_PARTS:
            element.hidden = parent.hidden or _hides(css)
            element.no_size = _has_no_size(css, parent.no_size)
            element.raised = parent.raised or _raises(css)
        element.apart = not element.hidden and (_stands_apart(css) or parent.parts_apart)
        element.parts_apart = css.get("display", "").endswith(("flex", "grid"))
        return element, css

    def _is_overflow(self, tag: str, given: dict[str, str]) -> bool:
        """Excel saves the end of a text that is too long for its cell in a hidden span. It never cuts a number so."""
        if not (self._is_from_excel and self.open_tables and (tag, given) == ("span", {"style": "display:none"})):
            return False
        return not _ONLY_DIGITS.fullmatch("".join(self.open_tables[-1].text or ()).strip())


def _span(text: str, most: int) -> int:
    return max(1, min(int(text), most)) if text.strip().isdecimal() else 1


class _StyleSheets:
    """Selectors of tags, classes and ids. Ancestors are matched in any order, and rules for printing are left out."""

    def __init__(self, page: str) -> None:
        self._rules: defaultdict[str, list[tuple[tuple[int, ...], _Names, _Names, _Css]]] = defaultdict(list)
        self._count = 0
        for about, sheet in _STYLE_SHEET.findall(page):
            if "print" not in about.lower() or "screen" in about.lower():
                self._add_sheet(_NOT_RULES.sub(" ", sheet))

    def css(self, tag: str, given: Mapping[str, str], names: _Names, ancestors: _Names) -> _Css:
        css = dict(_BY_TAG.get(tag, ()))
        rules = [rule for name in names for rule in self._rules.get(name, ())]
        for _, own, above, declared in sorted(rules, key=lambda rule: rule[0]):
            if own <= names and above <= ancestors:
                css |= declared
        return css | _declared(given.get("style", "")) | ({"display": "none"} if "hidden" in given else {})

    def _add_sheet(self, sheet: str) -> None:
        heads: list[str] = []
        for text, brace in re.findall(r"([^{}]*)([{}]|\Z)", sheet):
            if brace == "{":
                heads.append(text.lower())
            elif heads:
                selectors = heads.pop()
                for selector in selectors.split(",") if all(map(_ON_SCREEN.fullmatch, heads)) else ():
                    self._add_rule(selector, _declared(text))

    def _add_rule(self, selector: str, declared: _Css) -> None:
        parts = selector.replace(">", " ").split()
        if parts and re.fullmatch(r"[\w\s.#>*-]+", selector) and (own := _NAME.findall(parts[-1])):
            self._count += 1
            rank = selector.count("#"), selector.count("."), len(parts), self._count
            above = frozenset(_NAME.findall(" ".join(parts[:-1])))
            self._rules[own[-1]].append((rank, frozenset(own), above, declared))


def _names_of(tag: str, given: Mapping[str, str]) -> _Names:
    classes, ids = (given.get(key, "").lower().split() for key in ("class", "id"))
    return frozenset((tag, *(f".{name}" for name in classes), *(f"#{name}" for name in ids)))


def _number_format(css: _Css) -> str:
    """Excel writes a quotation mark as \\0022."""
    text = css.get("mso-number-format", "")
    bare = text[1:-1] if text.startswith(("'", '"')) else text
    return re.sub(r"\\([0-9A-Fa-f]{4})|\\(.)", lambda escape: escape[2] or chr(int(escape[1], 16)), bare)


def _strikes(css: _Css) -> bool:
    lines = css.get("text-decoration", "") + css.get("text-decoration-line", "")
    return "line-through" in lines or css.get("text-line-through", "none") != "none"


def _hides(css: _Css) -> bool:
    return (
        css.get("display") == "none"
        or css.get("visibility") in ("hidden", "collapse")
        or css.get("mso-hide") == "all"
        or bool(_ZERO.fullmatch(css.get("opacity", "")))
        # Text for screen readers is clipped away, or put far off the page.
        or (css.get("position") == "absolute" and ("clip" in css or bool(re.match(r"-\d{3}", css.get("left", "")))))
    )


def _has_no_size(css: _Css, otherwise: bool) -> bool:
    """Unlike hiding, an inner element can undo this."""
    return bool(_ZERO.fullmatch(css["font-size"])) if "font-size" in css else otherwise


def _raises(css: _Css) -> bool:
    return css.get("vertical-align") in ("super", "sub")


def _stands_apart(css: _Css) -> bool:
    return css.get("display", "inline") not in ("inline", "none") or css.get("float", "none") != "none"


def _declared(text: str) -> dict[str, str]:
    declared = {
        name.lower(): re.sub(r"(?i)! ?important", "", said).strip() for name, said in _DECLARATION.findall(text)
    }
    return {name: said if name == "mso-number-format" else said.lower() for name, said in declared.items()}
