"""Files that are valid, though not put together as Excel would, and files that only look like spreadsheets."""

import datetime as dt
import io
import re
import struct
import zipfile

import pytest

from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.formats.xlsx_extras import read_extras
from acsp_gui.hub.tables.cell import BadCell
from tests.files.books import CLEAN, FIRST_DAY, errors, first_day, rewrite_part, write_xlsb
from tests.files.formats.test_formats import FILES


def repacked(source, target, name_of, xml_of):
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w") as new:
        for name in old.namelist():
            new.writestr(name_of(name), xml_of(old.read(name)))
    return target


@pytest.mark.parametrize(
    ("old", "new"), [("xl/", "book/"), ("sharedStrings.xml", "words.xml"), ("workbook.xml", "main.xml"), ("/", "\\")]
)
def test_parts_are_found_by_relationship(old, new, tmp_path):
    def relinked(xml):
        return xml if old == "/" else xml.replace(old.encode(), new.encode())

    path = repacked(
        original := FILES / "libreoffice.xlsx", tmp_path / "moved.xlsx", lambda name: name.replace(old, new), relinked
    )
    assert zipfile.ZipFile(path).namelist() != zipfile.ZipFile(original).namelist()
    assert read_grids(path.read_bytes(), "") == read_grids(original.read_bytes(), "")
    assert read_extras(path.read_bytes()) == read_extras(original.read_bytes())


def test_a_macro_module_among_the_sheets(book):
    module = b'<sheet name="Module1" sheetId="9" state="veryHidden" r:id=""/></sheets>'
    path = rewrite_part(book(CLEAN), "xl/workbook.xml", lambda xml: xml.replace(b"</sheets>", module))
    assert first_day(path) == FIRST_DAY
    assert list(map(str, read_extras(path.read_bytes())[1])) == ["macros"]


@pytest.mark.parametrize(
    ("formula", "other_result", "is_zero"),
    [
        ("5-5", 0, True),
        ("SUM($A$1:B1)-A1*2", 0, True),
        ("A1+B1", 0, False),
        ("A1+B1", 8, False),
        ("VLOOKUP(A1,X!A:B,2)", 8, True),
        ("VLOOKUP(A1,X!A:B,2)", 0, False),
    ],
)
def test_a_stored_zero_stands_unless_it_is_a_filler(formula, other_result, is_zero, book):
    cells = f'<c r="C1"><f>{formula}</f><v>0</v></c><c r="D1"><f>A1*2</f><v>{other_result}</v></c></row>'.encode()
    path = rewrite_part(book({"S": [[4, 4]]}), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</row>", cells))
    expected = 0 if is_zero else BadCell(f"={formula}", uncalculated=True)
    assert read_grids(path.read_bytes(), "")[0].rows[0][2] == expected


def test_rows_and_cells_without_numbers(book):
    path = book({"S": [["a", 1], [], ["b & c", 2]]})
    rewrite_part(
        path,
        "xl/worksheets/sheet1.xml",
        lambda xml: re.sub(rb' r="\w+"', b"", xml.replace(b'<row r="3"', b"<row></row><row")),
    )
    assert read_grids(path.read_bytes(), "")[0].rows == {0: {0: "a", 1: 1}, 2: {0: "b & c", 1: 2}}


def test_an_xlsb_with_a_chart_sheet(tmp_path):
    path = write_xlsb(tmp_path / "a.xlsb", {"Chart": [], **CLEAN})
    rewrite_part(path, "xl/worksheets/sheet1.bin", lambda _: struct.pack("6B", 129, 1, 0, 130, 1, 0))
    rewrite_part(path, "xl/_rels/workbook.bin.rels", lambda xml: xml.replace(b'/worksheet"', b'/chartsheet"', 1))
    assert first_day(path) == FIRST_DAY


@pytest.mark.parametrize(
    ("name", "place"), [("stray-cell.xls", (65_535, 255)), ("stray-cell.xlsb", (2**20 - 1, 16_383))]
)
def test_a_far_cell_keeps_its_place(name, place):
    grids = read_grids((FILES / name).read_bytes(), "")
    assert [grid.name for grid in grids] == list(CLEAN)
    for grid in grids:
        assert grid.rows.pop(place[0]) == {place[1]: "x"}
        assert grid.rows == {row: dict(enumerate(cells)) for row, cells in enumerate(CLEAN[grid.name])}


def test_ods_values_that_have_no_text():
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "table")
    )
    cells = [("string", "北京"), ("time", "P1DT1H30M0S"), ("time", "PT8H30M")]
    row = "".join(
        f'<table:table-cell office:value-type="{kind}" office:{kind}-value="{value}"/>' for kind, value in cells
    )
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr("content.xml", f"<table:table {spaces}><table:table-row>{row}</table:table-row></table:table>")
    (grid,) = read_grids(data.getvalue(), "")
    assert grid.rows == {0: {0: "北京", 1: dt.timedelta(hours=25.5), 2: dt.timedelta(hours=8.5)}}


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.xls", "MIME-Version: 1.0\nX-Document-Type: Workbook\n\n<html>", "web page (MHTML)"),
        ("a.xls", "\ufeffFrom: <Saved by a browser>\r\nSubject: 航班\r\nMIME-Version: 1.0\r\n", "web page (MHTML)"),
        ("a.txt", "1AIRLINE STANDARD SCHEDULE DATA SET".ljust(200) + "\n" + "0" * 200, "SSIM"),
        ("a.ssim", "2LCA  0008\n3 CA 15010101J25OCT2627MAR271234567 PEK08300830+0800", "SSIM"),
        ("~$邮件.xlsx", "\x04user".ljust(165), "Open “邮件.xlsx” instead"),
        (".~lock.mail.ods#", ",user,desk,09.11.2026", "Open “mail.ods” instead"),
    ],
)
def test_other_files_are_named_for_what_they_are(name, content, message, tmp_path):
    (path := tmp_path / name).write_bytes(content.encode())
    (only,) = errors(path)
    assert message in only
