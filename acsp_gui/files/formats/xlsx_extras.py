"""What an .xlsx holds besides its cells' values: formulas, comments, drawings, macros, formatting and the like.

Parts and elements are judged by a list of the harmless ones, so a feature that is unknown here counts as content.
Widths, zoom, filters and page setup are only a view of the content, and are passed over.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from acsp_gui.files.formats.grid import cell_position
from acsp_gui.files.formats.package import Package, finished_elements, link_of, tag_of
from acsp_gui.language import Message

FORMATTING = Message("colours or formatting")
DRAWING = Message("a picture, shape or chart")
HIDING = Message("hidden or grouped rows, columns or sheets")
RULES = Message("validation rules or protection")
_COMMENT, _LINK, _MACROS = Message("a comment"), Message("a hyperlink"), Message("macros")
_OTHER = Message("added content")

_KNOWN = {
    "comments": _COMMENT,
    "threadedComment": _COMMENT,
    "legacyDrawing": _COMMENT,
    "vmlDrawing": _COMMENT,
    "hyperlink": _LINK,
    "hyperlinks": _LINK,
    "image": DRAWING,
    "picture": DRAWING,
    "chartsheet": DRAWING,
    "chartUserShapes": DRAWING,
    "vbaProject": _MACROS,
    "conditionalFormatting": FORMATTING,
    "sheetProtection": RULES,
}
_HARMLESS_LINKS = re.compile(
    "officeDocument|(core|extended|custom)-properties|thumbnail|classificationlabels|customXml(Props)?|woinfos|person"
    "|worksheet|theme(Override)?|styles|sharedStrings|calcChain|printerSettings|drawing|chart(Style|ColorStyle)?"
)
_HARMLESS_ELEMENTS = re.compile(
    "sheetPr|dimension|sheetViews|sheetFormatPr|cols|sheetData|sheetCalcPr|autoFilter|sortState|mergeCells|phoneticPr"
    "|dataValidations|printOptions|pageMargins|pageSetup|headerFooter|(row|col)Breaks|ignoredErrors|drawing"
)
_PLAIN_COLOURS = {None, "000000", "theme 1", "indexed 8", "indexed 64"}


@dataclass(frozen=True)
class CellFormatting:
    """How a cell differs from plain text. `lines` has the side, style and colour of each border."""

    fill: str | None = None
    colour: str | None = None
    effects: frozenset[str] = frozenset()
    lines: frozenset[tuple[str, str, str | None]] = frozenset()


@dataclass
class SheetExtras:
    found: list[tuple[Message, str | None]] = field(default_factory=list)
    """What is never plain content, with its cell if it has one."""
    looks: dict[tuple[int, int], CellFormatting] = field(default_factory=dict)
    charts: int = 0
    tab_colour: str | None = None
    page_texts: list[str] = field(default_factory=list)
    suggestions: list[str] = field(default_factory=list)
    """The formulas of drop-down lists that only suggest."""
    filtered: bool = False


def read_extras(data: bytes) -> tuple[dict[str, SheetExtras], list[Message]]:
    """Those of each sheet, and those of the workbook as a whole."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        package = Package(archive)
        part = package.workbook() or ""
        workbook, links = package.tree(part), package.links(part)
        styles, texts = package.shared(part, "styles"), package.shared(part, "sharedStrings")
        looks = _looks(package.tree(styles)) if styles else {}
        strings = package.tree(texts) if texts else Element("sst")
        marked = {str(number) for number, text in enumerate(strings) if _has_marked_words(text)}
        sheets, whole = {}, list(_workbook_extras(package, archive.namelist(), workbook))
        for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
            if link := link_of(sheet):
                sheets[sheet.get("name", "")] = _sheet_extras(package, links[link][1], looks, marked)
            else:
                whole.append(_MACROS)
        return sheets, whole


def _workbook_extras(package: Package, members: list[str], workbook: Element) -> Iterator[Message]:
    for member in members:
        if member.endswith(".rels"):
            kinds = (link.get("Type", "").rpartition("/")[2] for link in package.tree(member))
            yield from (_KNOWN.get(kind, _OTHER) for kind in kinds if not _HARMLESS_LINKS.fullmatch(kind))
        elif not re.search(r"\.xml$|[/\\]$|printerSettings|thumbnail", member):
            yield _MACROS if "vba" in member.lower() else _OTHER
    for name in workbook.iterfind("{*}definedNames/{*}definedName"):
        if not re.match(r"_xlnm\.|_FilterDatabase|Print_(Area|Titles)", name.get("name", "")):
            yield Message("a named range")
    locks = [*workbook.iterfind("{*}workbookProtection"), *workbook.iterfind("{*}fileSharing")]
    if any(value not in ("0", "false") for lock in locks for value in lock.attrib.values()):
        yield RULES


def _sheet_extras(package: Package, part: str, looks: dict[str, CellFormatting], marked: set[str]) -> SheetExtras:
    extras, root = SheetExtras(), Element("worksheet")
    for root in finished_elements(package.chunks(part)):
        if root.tag.endswith("}row"):
            _note_row(extras, root, looks, marked)
            root.clear()
    for element in root:
        # An empty list of links or extensions is what some programs write for none.
        if not _HARMLESS_ELEMENTS.fullmatch(tag_of(element)) and _holds_something(element):
            extras.found.append((_KNOWN.get(tag_of(element), _OTHER), None))
    for column in root.iterfind("{*}cols/{*}col"):
        if _is_on(column.get("hidden")) or _is_on(column.get("outlineLevel")):
            extras.found.append((HIDING, None))
        if column.get("style") in looks:
            extras.found.append((FORMATTING, None))
    for rule in root.iterfind("{*}dataValidations/{*}dataValidation"):
        if rule.get("type") != "list" or _is_on(rule.get("showErrorMessage")) or rule.get("prompt"):
            extras.found.append((RULES, None))
        extras.suggestions.append(rule.findtext("{*}formula1", ""))
    extras.tab_colour = _colour(root.find("{*}sheetPr/{*}tabColor"))
    extras.page_texts = [text.text or "" for text in root.iterfind("{*}headerFooter/*")]
    extras.filtered = root.find("{*}autoFilter/{*}filterColumn") is not None
    for drawing in package.linked(part, "drawing"):
        for anchor in package.tree(drawing):
            if anchor.find("{*}graphicFrame//{*}chart") is None:
                extras.found.append((DRAWING, None))
            else:
                extras.charts += 1
    return extras


def _note_row(extras: SheetExtras, row: Element, looks: dict[str, CellFormatting], marked: set[str]) -> None:
    space = row.tag[:-3]
    if _is_on(row.get("outlineLevel")):
        extras.found.append((HIDING, None))
    if _is_on(row.get("customFormat")) and row.get("s") in looks:
        extras.found.append((FORMATTING, None))
    for cell in row:
        name, inline = cell.get("r", ""), cell.find(space + "is")
        if cell.find(space + "f") is not None:
            extras.found.append((Message("a formula"), name))
        shared = cell.findtext(space + "v") if cell.get("t") == "s" else None
        if shared in marked or (inline is not None and _has_marked_words(inline)):
            extras.found.append((FORMATTING, name))
        if look := looks.get(cell.get("s", "0")):
            extras.looks[cell_position(name)] = look


def _holds_something(element: Element) -> bool:
    if tag_of(element) == "extLst":
        return any(len(setting) for extension in element for setting in extension)
    return bool(len(element) or element.attrib)


def _has_marked_words(text: Element) -> bool:
    """LibreOffice splits Chinese from Latin text only to name another font, which marks nothing."""
    runs = [_font_look(run.find("{*}rPr")) for run in text.iterfind("{*}r")]
    return len(set(runs)) > 1 or any(
        look not in ((None, frozenset()), ("FFFFFF", {"b"}), (None, {"b"})) for look in runs
    )


def _looks(styles: Element) -> dict[str, CellFormatting]:
    """By style number, for the styles that are not plain."""
    fonts, fills, borders = (styles.findall(f"{{*}}{kind}/*") for kind in ("fonts", "fills", "borders"))
    looks = {}
    for number, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf")):
        pattern = fills[int(style.get("fillId", 0))].find("*")
        fill = None
        if pattern is not None and (tag_of(pattern) != "patternFill" or pattern.get("patternType", "none") != "none"):
            fill = _colour(pattern.find("{*}fgColor")) or "pattern"
        lines = frozenset(
            (tag_of(side), line, _colour(side.find("{*}color")))
            for side in borders[int(style.get("borderId", 0))]
            if (line := side.get("style", "none")) != "none"
        )
        if (look := CellFormatting(fill, *_font_look(fonts[int(style.get("fontId", 0))]), lines)) != CellFormatting():
            looks[str(number)] = look
    return looks


def _font_look(font: Element | None) -> tuple[str | None, frozenset[str]]:
    if font is None:
        return None, frozenset()
    colour = _colour(font.find("{*}color"))
    effects = {tag_of(one) for one in font if tag_of(one) in ("b", "i", "u", "strike") and _is_on(one.get("val", "1"))}
    if any(float(size.get("val", 11)) != 11 for size in font.iterfind("{*}sz")):
        effects.add("sz")
    return None if colour in _PLAIN_COLOURS else colour, frozenset(effects)


def _colour(element: Element | None) -> str | None:
    if element is None or _is_on(element.get("auto")):
        return None
    if rgb := element.get("rgb"):
        return rgb[-6:].upper()
    return " ".join(f"{key} {value}" for key, value in sorted(element.attrib.items()))


def _is_on(value: str | None) -> bool:
    return value not in (None, "0", "false", "none")
