"""A workbook's bytes, mended where openpyxl's are not what Excel itself would write."""

import io
import re
import zipfile

from openpyxl import Workbook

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
