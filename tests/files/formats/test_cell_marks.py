"""Strike-through, number formats and comments, which can change what a cell means."""

import datetime as dt
import io
import struct
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.comments import Comment
from openpyxl.styles import Font

from acsp_gui.files.formats.files import read_grids
from tests.files.books import write_xlsb
from tests.files.formats.test_formats import FILES


def marked_workbook():
    """files/marked.xls and marked.ods are this, saved by LibreOffice. Its strings fill several records of an .xls."""
    book = openpyxl.Workbook()
    sheet = book.active
    sheet.append(["CA101", 850, 0.25, 7])
    sheet.append(["邮" * 6000, "a" * 9000 + "件"])
    sheet.append([CellRichText("CA102 ", TextBlock(InlineFont(strike=True), "CA103")), 12, "kept"])
    sheet.append([CellRichText("CA104 ", TextBlock(InlineFont(b=True), "new"))])
    sheet["A1"].font = sheet["B3"].font = sheet["D3"].font = Font(strike=True)
    sheet["B1"].number_format, sheet["C1"].number_format = '0"公斤"', "0%"
    sheet["C3"].comment = Comment("今日取消", "")
    sheet.column_dimensions["D"].hidden = True
    book.save(data := io.BytesIO())
    return data.getvalue()


@pytest.mark.parametrize("form", ["xlsx", "xls", "ods"])
def test_workbooks(form):
    (grid,) = read_grids(marked_workbook() if form == "xlsx" else (FILES / f"marked.{form}").read_bytes(), "book")
    assert grid.struck == {(0, 0), (2, 0), (2, 1)}
    assert grid.number_formats == {(0, 1): '0"公斤"', (0, 2): "0%"}
    assert grid.comments == {(2, 2): "今日取消"}
    assert grid.hidden_columns == {3}


def test_html():
    page = r"""<html><style><!-- td {color:red} .xl65 {mso-number-format:"0\0022kg\0022\;\\-0";}
    .Gone {TEXT-DECORATION: Line-Through} --></style><table>
    <tr><td class=gone>a<td><s>b</s> c<td><del></del>d<td class=xl65 x:num="850.5">851kg<td x:num="12.346">12
    <tr style="text-decoration:line-through"><td><b>e</b>
    <tr STYLE="DISPLAY: None"><td x:num="46335">2026/11/9<td x:num=".25">25%
    <td x:num="46335" style='mso-number-format:"Short Date"'>11-9</table>"""
    (grid,) = read_grids(page.encode(), "page")
    assert list(grid.rows[0].values()) == ["a", "b c", "d", 850.5, 12.346]
    assert list(grid.rows[2].values()) == ["2026/11/9", "25%", dt.datetime(2026, 11, 9)]
    assert (grid.struck, grid.hidden_rows) == ({(0, 0), (0, 1), (1, 0)}, {2})
    assert grid.number_formats == {(0, 3): '0"kg";\\-0'}


def test_excel_2003_xml():
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    xml = f"""<Workbook xmlns="{space}" xmlns:ss="{space}"><Styles>
    <Style ss:ID="gone"><Font ss:StrikeThrough="1"/></Style>
    <Style ss:ID="kg" ss:Parent="gone"><NumberFormat ss:Format="0&quot;kg&quot;"/></Style>
    <Style ss:ID="part"><NumberFormat ss:Format="Percent"/></Style></Styles>
    <Worksheet ss:Name="S"><Table><Column ss:Index="2" ss:StyleID="part" ss:Hidden="1"/><Row>
    <Cell ss:StyleID="kg"><Data ss:Type="Number">850</Data></Cell>
    <Cell><Data ss:Type="Number">0.5</Data><Comment><Data>取消</Data></Comment></Cell>
    <Cell><ss:Data ss:Type="String" xmlns="http://www.w3.org/TR/REC-html40">a <S>b</S></ss:Data></Cell>
    </Row></Table></Worksheet></Workbook>"""
    (grid,) = read_grids(xml.encode(), "")
    assert (grid.rows, grid.struck) == ({0: {0: 850, 1: 0.5, 2: "a b"}}, {(0, 0), (0, 2)})
    assert (grid.number_formats, grid.comments) == ({(0, 0): '0"kg"', (0, 1): "0.00%"}, {(0, 1): "取消"})
    assert grid.hidden_columns == {1}


def test_xlsb(tmp_path):
    """The first style, which every cell has, is made struck through and given a unit."""

    def record(kind, body=b""):
        return (bytes([kind & 127 | 128, kind >> 7]) if kind > 127 else bytes([kind])) + bytes([len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    path = write_xlsb(tmp_path / "a.xlsb", {"S": [["CA101", 850]]})
    with zipfile.ZipFile(path, "a") as archive:
        formats = record(44, struct.pack("<H", 164) + text('0"kg"')) + record(43, struct.pack("<HH", 220, 8))
        archive.writestr("xl/styles.bin", formats + record(617) + record(47, struct.pack("<3H", 0, 164, 0)))
        archive.writestr(
            "xl/notes.bin", record(635, struct.pack("<5I", 0, 0, 0, 1, 1)) + record(637, b"\0" + text("取消"))
        )
        link = '<Relationship Id="a" Type="x/comments" Target="../notes.bin"/>'
        archive.writestr("xl/worksheets/_rels/sheet1.bin.rels", f"<Relationships>{link}</Relationships>")
    (grid,) = read_grids(path.read_bytes(), "")
    assert (grid.struck, grid.number_formats, grid.comments) == ({(0, 0), (0, 1)}, {(0, 1): '0"kg"'}, {(0, 1): "取消"})
