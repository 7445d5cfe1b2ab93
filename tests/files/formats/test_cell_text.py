"""Digits that share a cell, but are not one number, are never joined."""

import io
import struct
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.cell import Clock, Unreadable
from acsp_gui.hub.tables.columns import DEMAND, Kind
from acsp_gui.hub.tables.values.cells import parse
from tests.files.books import as_spreadsheet_xml, errors, rewrite_part, write_xlsb
from tests.files.formats import test_xls

STYLES = """<style><!-- /* sorting */ .key, i.old {DISPLAY: None !important} #x{visibility:hidden} .wrap > u {opacity:0}
.nowhere b, b:hover {display:none} @media print {.screen {display:none}} @media screen {.paper {display:none}}
.line {display:block} .note {vertical-align:super} .key.shown {display:inline} --></style>
<style media=print>.screen {display:none}</style>"""


def html_cell(content, head=""):
    page = f"<html>{head}<div class=wrap><table><tbody><tr><td>{content}<td>next</table></div>{STYLES}"
    cells = read_grids(page.encode(), "")[0].rows[0]
    assert cells[1] == "next"
    return cells[0]


@pytest.mark.parametrize(
    "content",
    [
        "<div>1</div><div>5</div>",
        "1<p>5",
        "<p>1</p>5",
        "1<br>500",
        "1</br>500",
        "1<hr>5",
        "<ul><li>1<li>5</ul>",
        "1<span class=line>5</span>",
        "<div style='display:flex'><b>1</b><b>5</b></div>",
        "<pre>1\n500</pre>",
        "1<table><tr><td>x</table>5",
        "10<sup>3</sup>",
        "<sup>1</sup>12",
        "12<sup>50</sup>",
    ],
)
def test_two_numbers_in_html(content):
    assert "more than one number" in str(parse(Kind.TONNES, html_cell(content)).why)


@pytest.mark.parametrize(
    "content",
    [
        "12<sup>1</sup>",
        "12 <sup><a href=#n>[2]</a></sup>",
        "12 t<span class=note>3</span>",
        "12<sub>1</sub>",
        "<span style='display: none'>00<b>7</b></span>12",
        "12<span hidden>3</span>",
        "12<span class='a KEY'>3</span><i class=old>4</i><b id=x>5</b><u>6</u><b class=paper>7</b>",
        "<b class=old>1</b><b class='screen key shown'>2</b>",
        "12<font style='font-size:0px'>3</font><span style='position:absolute;left:-9999px'>4</span>",
        "<div style='font-size:0'><b style='font-size:9pt'>12</b></div>",
        "1<script>3</script><style>p {top:4px}</style><template>5</template><!--6-->2",
        "1<div hidden><div>3</div>4<br></div>2",
        "<p hidden>3<p>12",
        "12<span hidden>3",
        "<div>12</div><div>t</div>",
    ],
)
def test_only_what_is_shown_counts(content):
    assert parse(Kind.TONNES, html_cell(content)) == 12


def test_what_belongs_together_stays():
    assert parse(Kind.CLOCK, html_cell("02:00<sup>+1</sup>")) == Clock(120, 1)
    assert parse(Kind.CUBIC_METRES, html_cell("12 m<sup>3</sup>")) == 12
    assert parse(Kind.TONNES, html_cell("1\n500")) == 1500
    assert html_cell("<div>Hong</div><div>Kong</div>") == "Hong Kong"


def test_the_end_of_a_long_text_that_excel_hides():
    head = '<meta name=Generator content="Microsoft Excel 15">'
    assert html_cell("Hong K<span style='display:none'>ong</span>", head) == "Hong Kong"
    assert html_cell("12<span style='display:none'>3</span>", head) == "12"


def test_hidden_rows_and_cells_are_read_and_marked():
    page = "<table><tr><td hidden>1<td>2<tr class=key><td><b>3</b></tr><tbody hidden><tr><td>4</table>"
    (grid,) = read_grids((page + STYLES).encode(), "")
    assert grid.rows == {0: {0: "1", 1: "2"}, 1: {0: "3"}, 2: {0: "4"}}
    assert (grid.hidden_rows, grid.hidden_columns) == ({1, 2}, {0})


def test_a_whole_page(tmp_path):
    top = "<table><tr><th>Route<th>Weight (kg)<sup>1</sup><th>Volume m<sup>3</sup><tr><td>北京<td>"
    (path := tmp_path / "mail.xls").write_bytes(f"{top}120<sup>2</sup><td>3</table>".encode())
    assert read_files([path]).checked.dataset.rows(DEMAND)[0].values == {"route": "北京", "weight": 0.12, "volume": 3}
    path.write_bytes(f"{top}<div>1</div><div>5</div><td>3</table>".encode())
    assert any("B2: “1 / 5” holds more than one number" in error for error in errors(path))


@pytest.mark.parametrize(
    ("typed", "value"), [("12¹", 12), ("12①", 12), ("1\n500", None), ("1\t500", None), ("1₂5", None)]
)
def test_typed_text(typed, value):
    read = parse(Kind.TONNES, typed)
    assert read == value if value else isinstance(read, Unreadable) and read.text == typed


def test_excel_2003_xml():
    xml = as_spreadsheet_xml({"S": [['12<Sup xmlns="http://www.w3.org/TR/REC-html40">1</Sup>', "1&#10;500"]]})
    assert read_grids(xml.encode(), "")[0].rows == {0: {0: "12¹", 1: "1\n500"}}


def test_ods():
    names = ("office", "table", "text", "style")
    spaces = " ".join(f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in names)
    styles = {
        "up": 'style:text-position="super 58%"',
        "off": 'text:display="none"',
        "on": 'style:text-position="0% 9%"',
    }
    texts = [f'12<text:span text:style-name="{name}">1</text:span>' for name in styles]
    texts += ["1<text:line-break/>500", "12<text:note><text:note-citation>1</text:note-citation></text:note>"]
    listed = "".join(
        f'<style:style style:name="{n}"><style:text-properties {s}/></style:style>' for n, s in styles.items()
    )
    row = "".join(f"<table:table-cell><text:p>{text}</text:p></table:table-cell>" for text in texts)
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:automatic-styles>{listed}</office:automatic-styles>"
            f"<table:table><table:table-row>{row}</table:table-row></table:table></office:document-content>",
        )
    assert list(read_grids(data.getvalue(), "")[0].rows[0].values()) == ["12¹", "12", "121", "1\n500", "12"]


def test_an_xls():
    fonts = b"".join(test_xls.record(0x31, struct.pack("<8xH4x", up) + test_xls.text("A", "B")) for up in (0, 1))
    rich = test_xls.cell(0xD6, 0, test_xls.text("121") + struct.pack("<3H", 1, 2, 1))
    assert test_xls.read(rich, fonts).rows == {0: {0: "12¹"}}


def test_an_xlsb(tmp_path):
    path, text = write_xlsb(tmp_path / "a.xlsb", {"S": [["121"]]}), struct.pack("<I", 3) + "121".encode("utf-16-le")
    rich = bytes(8) + b"\1" + text + struct.pack("<IHH", 1, 2, 1)
    plain = bytes([6, 8 + len(text)]) + bytes(8) + text
    rewrite_part(path, "xl/worksheets/sheet1.bin", lambda data: data.replace(plain, bytes([62, len(rich)]) + rich))
    rewrite_part(path, "xl/styles.bin", lambda _: b"".join(struct.pack("<BB6xH", 43, 8, up) for up in (0, 1)))
    assert read_grids(path.read_bytes(), "")[0].rows == {0: {0: "12¹"}}


@pytest.mark.parametrize(("position", "text"), [("superscript", "12¹"), ("subscript", "12¹"), ("baseline", "121")])
def test_an_xlsx(position, text):
    book = openpyxl.Workbook()
    book.active["A1"] = CellRichText("12", TextBlock(InlineFont(vertAlign=position), "1"))
    book.save(file := io.BytesIO())
    assert read_grids(file.getvalue(), "")[0].rows[0][0] == text
