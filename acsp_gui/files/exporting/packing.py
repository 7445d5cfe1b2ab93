"""A workbook's bytes, mended where openpyxl's are not what Excel itself would write.

One that Excel, or our own reader, would not open whole is refused.
"""

import io
import re
import zipfile
from typing import Any

from openpyxl import Workbook

from acsp_gui.files.disk import TooLarge
from acsp_gui.files.formats.grid import MOST_COLUMNS, OWN_LIMITS
from acsp_gui.files.formats.xlsx import unescape
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.language import Message

_FONT_ORDER = b"b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()
_INLINE_TEXT = re.compile(rb' t="inlineStr"(?:><is>(.*?)</is>|(?= ?/?>))', re.DOTALL)
_STRINGS = b'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">%s</sst>'
_STRINGS_TYPE = (
    b'<Override PartName="/xl/sharedStrings.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/></Types>'
)
_STRINGS_LINK = (
    b'<Relationship Id="rIdStrings" Target="sharedStrings.xml" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"/></Relationships>'
)
_MOST_CHARACTERS = 32_767
"""In a cell. Excel counts an emoji or a rare Chinese character as two."""


def check_shape(sheet: str, rows: int, columns: int) -> None:
    if rows > OWN_LIMITS.rows or columns > MOST_COLUMNS:
        raise TooLarge(
            Message(
                "Nothing was written: the sheet “{sheet}” would pass Excel's limit of {rows:,} rows or {columns:,} "
                "columns. Archive old days, or delete rows.",
                sheet=sheet,
                rows=OWN_LIMITS.rows,
                columns=MOST_COLUMNS,
            )
        )


def fit_texts(sheet: Any, *, is_read_back: bool) -> None:
    """A report's sentence may be cut short, as the data that it quotes is on another sheet."""
    for (row, column), cell in sheet._cells.items():
        if type(cell.value) is not str or len(cell.value) <= _MOST_CHARACTERS // 2:
            continue
        text = unescape(cell.value)
        if len(text.encode("utf-16-le", "surrogatepass")) // 2 <= _MOST_CHARACTERS:
            continue
        if is_read_back:
            raise TooLarge(
                Message(
                    "Nothing was written: the text for {place}, which begins “{start}”, is over Excel's limit of "
                    "{most:,} characters. Shorten it.",
                    place=f"{sheet.title}!{cell_name(row - 1, column - 1)}",
                    start=cell.value[:20],
                    most=_MOST_CHARACTERS,
                )
            )
        # A cut through an escape would leave half of it, so the cut is made between two.
        kept = cell.value[: _MOST_CHARACTERS // 2]
        cell.value = kept[: at if (at := kept.find("_x", -6)) > 0 else None] + "…"


def packed(workbook: Workbook) -> bytes:
    draft, final = io.BytesIO(), io.BytesIO()
    workbook.save(draft)
    with zipfile.ZipFile(draft) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/styles.xml"] = re.sub(rb"(?<=<font>).*?(?=</font>)", _in_schema_order, parts["xl/styles.xml"])
    if "xl/sharedStrings.xml" not in parts:
        _share_strings(parts)
    with zipfile.ZipFile(final, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return final.getvalue()


def check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if len(data) > OWN_LIMITS.file_bytes or unpacked > OWN_LIMITS.unpacked_bytes:
        raise TooLarge(
            Message(
                "Nothing was written: the workbook would be too large to open again. Archive old days, or delete rows."
            )
        )


def _in_schema_order(font: re.Match[bytes]) -> bytes:
    settings = sorted(re.finditer(rb"<(\w+)[^>]*/>", font[0]), key=lambda setting: _FONT_ORDER.index(setting[1]))
    return b"".join(setting[0] for setting in settings)


def _share_strings(parts: dict[str, bytes]) -> None:
    numbers: dict[bytes, int] = {}

    def shared(cell: re.Match[bytes]) -> bytes:
        return b' t="s"><v>%d</v>' % numbers.setdefault(cell[1], len(numbers)) if cell[1] else b""

    for name in parts:
        if name.startswith("xl/worksheets/sheet"):
            parts[name] = _INLINE_TEXT.sub(shared, parts[name])
    parts["xl/sharedStrings.xml"] = _STRINGS % b"".join(b"<si>%s</si>" % text for text in numbers)
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(b"</Types>", _STRINGS_TYPE)
    links = "xl/_rels/workbook.xml.rels"
    parts[links] = parts[links].replace(b"</Relationships>", _STRINGS_LINK)
