import codecs
import datetime as dt
import struct
import zipfile
from pathlib import Path

import pytest

from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import read_files
from tests.files import books
from tests.files.books import CLEAN, FIRST_DAY, clean, errors, first_day, rewrite_part, warnings, with_cell, write_csv

FILES = Path(__file__).parents[1] / "saved"
FLIGHTS_PART = "xl/worksheets/sheet3.xml"


@pytest.mark.parametrize("delimiter", ",;\t")
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "gb18030"])
def test_text_files_form_one_input(encoding, delimiter, tmp_path):
    paths = [
        write_csv(tmp_path / f"{number}.txt", rows, encoding, delimiter) for number, rows in enumerate(CLEAN.values())
    ]
    assert first_day(*paths) == FIRST_DAY


def test_a_file_replaces_one_table_in_either_order(book, tmp_path):
    today = write_csv(tmp_path / "today.csv", [["Route", "W9"], ["北京", 1]])
    for paths in ((book(CLEAN), today), (today, book(CLEAN))):
        assert (first_day(*paths).day, len(first_day(*paths).flights)) == ("W9", 3)
        assert "This replaces the Demand table of in.xlsx" in warnings(*paths)[0]


def test_a_western_code_page_and_a_chosen_encoding(book, tmp_path):
    fleet = [CLEAN["Freighters"][0], ["Hélène", 22, 21000, 1.1]]
    assert first_day(book(CLEAN), write_csv(tmp_path / "a.csv", fleet, "cp1252")).freighters[0].name == "Hélène"
    path = write_csv(
        tmp_path / "b.csv", [["Tail", "Payload", "Fixed cost", "Variable cost"], ["郵政號", 22, 21000, 1.1]], "big5"
    )
    choices = Choices().with_encoding(read_files([path]).sources[0].text_digest, "big5")
    assert first_day(book(CLEAN), path, choices=choices).freighters[0].name == "郵政號"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('Flight,Route,Capacity,Rate,Note\nP1,北京,1,2,"open\nP2,北京,1,2,x\n', "Row 2 opens a quotation mark"),
        ("Flight,Route,Capacity,Rate\nP1,北京,1,7,2.5\n", "E2: This row has more numbers than headers"),
        ("Flight,Route,Capacity,Rate\nP1,北京,1.7,2.5\nP2,北", "“Capacity (t)” is blank"),
    ],
)
def test_broken_csv_rows(text, message, book, tmp_path):
    (path := tmp_path / "f.csv").write_text(text, encoding="utf-8")
    assert message in "\n".join(errors(book(CLEAN), path))


@pytest.mark.parametrize(
    ("make", "encoding"), [(books.as_html, "gbk"), (books.as_html, "utf-8"), (books.as_spreadsheet_xml, "utf-8")]
)
def test_markup_named_xls(make, encoding, tmp_path):
    (path := tmp_path / "export.xls").write_bytes(make(CLEAN).encode(encoding))
    assert first_day(path) == FIRST_DAY


def test_html_row_spans():
    (grid,) = read_grids(b"<table><tr><td rowspan=2>a<td>b<tr><td>c &amp; <b>d</b></table>", "x")
    assert (grid.rows, grid.merged) == ({0: {0: "a", 1: "b"}, 1: {1: "c & d"}}, [(0, 0, 1, 0)])


@pytest.mark.parametrize("suffix", ["xls", "ods", "xlsx"])
def test_files_saved_by_libreoffice(suffix, tmp_path):
    """Each has a merged route, a hidden row, and #N/A as the second day's mail for 北京."""
    (path := tmp_path / "named.et").write_bytes((FILES / f"libreoffice.{suffix}").read_bytes())
    assert errors(path) == ["named.et, Demand!C2: The cell shows the error #N/A. Mend it, or type the value."]
    assert "Flights!A4: Hidden rows" in warnings(path)[0]
    problem = first_day(path, write_csv(tmp_path / "mail.csv", CLEAN["Demand"]))
    assert [(flight.route, flight.departs) for flight in problem.flights] == [
        ("北京", 390),
        ("北京", 1385),
        ("Hong Kong", 1440),
    ]
    assert problem.freighters == FIRST_DAY.freighters


def test_xlsb(tmp_path):
    assert first_day(books.write_xlsb(tmp_path / "a.xlsb", CLEAN, stray=(50_000, 16_383))) == FIRST_DAY
    path = books.write_xlsb(tmp_path / "b.xlsb", with_cell("Demand", 1, 1, "#N/A"), hidden={3})
    assert "Demand!B2: The cell shows the error #N/A" in errors(path)[0]
    assert "Flights!A4: Hidden rows" in warnings(path)[0]


def test_chinese_built_in_date_and_time_formats(book):
    def restyle(made):
        made["S"]["A1"].number_format, made["S"]["B1"].number_format = "mm-dd-yy", "h:mm"

    path = book({"S": [[46335, 0.25]]}, restyle)
    rewrite_part(
        path,
        "xl/styles.xml",
        lambda xml: xml.replace(b'numFmtId="14"', b'numFmtId="31"').replace(b'numFmtId="20"', b'numFmtId="32"'),
    )
    assert read_grids(path.read_bytes(), "")[0].rows == {0: {0: dt.datetime(2026, 11, 9), 1: dt.timedelta(hours=6)}}


@pytest.mark.parametrize(
    ("part", "old", "new"),
    [
        (FLIGHTS_PART, b'ref="A1:D4"', b'ref="A1:A1"'),
        ("xl/styles.xml", b"</fills>", b"<fill/></fills>"),
        (FLIGHTS_PART, b"</sheetData>", b'<row r="50000"><c r="XFD50000"><v>1</v></c></row></sheetData>'),
        (FLIGHTS_PART, b"</sheetData>", None),
    ],
    ids=["too small a dimension", "an empty fill", "a stray cell in XFD", "formatting to the last row"],
)
def test_oddities_that_are_ordinary_files(part, old, new, book):
    def change(xml):
        assert old in xml
        return xml.replace(
            old, new or b"".join(b'<row r="%d"><c r="A%d" s="0"/></row>' % (n, n) for n in range(5, 2**20)) + old
        )

    assert first_day(rewrite_part(book(CLEAN), part, change)) == FIRST_DAY


def encrypted_xls():
    data = (FILES / "libreoffice.xls").read_bytes()
    second_record = data.index(struct.pack("<HH", 0x809, 16)) + 20
    return data[:second_record] + b"\x2f\x00" + data[second_record + 2 :]


def encrypted_xlsx():
    """An .xlsx with a password is a compound file with a stream of this name."""
    data = (FILES / "libreoffice.xls").read_bytes()
    at, name = data.index("Workbook".encode("utf-16-le")), "EncryptedPackage\0".encode("utf-16-le")
    return data[:at] + name.ljust(64, b"\0") + struct.pack("<H", len(name)) + data[at + 66 :]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: b"", "is empty"),
        (lambda: codecs.BOM_UTF8 + b",,\n", "is empty"),
        (encrypted_xls, "password"),
        (encrypted_xlsx, "password"),
        (lambda: (FILES / "libreoffice.xlsx").read_bytes()[:3000], "cut short"),
        (lambda: (FILES / "libreoffice.xls").read_bytes()[:3000], "cut short"),
        (lambda: books.as_html(CLEAN).encode()[:-30], "cut short"),
        (lambda: b"%PDF-1.7", "not a spreadsheet"),
        (lambda: b"a,b\n" + b"\x81\xff\x81\xff\x81", "encoding is not recognised"),
        (lambda: bytes(50 * 2**20 + 1), "limit of 50 MB"),
        (lambda: b"a,1\n" * 200_001, "limit of 200,000 rows"),
    ],
)
def test_files_that_cannot_be_read(make, message, tmp_path):
    (path := tmp_path / "bad.xlsx").write_bytes(make())
    (only,) = errors(path)
    assert message in only


def test_limits_inside_an_archive(book, tmp_path):
    rows = b"".join(b'<row r="%d"><c><v>1</v></c></row>' % number for number in range(5, 230_000))
    path = rewrite_part(book(CLEAN), FLIGHTS_PART, lambda xml: xml.replace(b"</sheetData>", rows + b"</sheetData>"))
    assert "“Flights” is over the limit of 200,000 rows" in errors(path)[0]
    with (
        zipfile.ZipFile(book(CLEAN), "a", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("big", "w") as part,
    ):
        for _ in range(501):
            part.write(bytes(2**20))
    assert "limit of 500 MB" in errors(path)[0]
    assert "no such file" in errors(tmp_path / "absent.xlsx")[0]


def test_a_document_type_is_refused(book):
    path = rewrite_part(book(clean()), FLIGHTS_PART, lambda xml: b'<!DOCTYPE x [<!ENTITY a "b">]>' + xml)
    assert "damaged" in errors(path)[0]
