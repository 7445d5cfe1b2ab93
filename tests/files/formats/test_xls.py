"""Valid .xls files as programs other than Excel write them, built here record by record."""

import datetime as dt
import io
import struct

import olefile
import pytest

from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.formats.grid import FileFault
from acsp_gui.hub.tables.cell import BadCell
from tests.files.formats.test_formats import FILES


def record(kind, body=b""):
    return struct.pack("<HH", kind, len(body)) + body


def text(words, count="H"):
    units = words.encode("utf-16-le")
    return struct.pack(f"<{count}B", len(units) // 2, 1) + units


def cell(kind, column, body, style=0):
    return record(kind, struct.pack("<3H", 0, column, style) + body)


def formula(column, kind, value=0):
    return cell(0x06, column, struct.pack("<BxB3xH8x", kind, value, 0xFFFF))


def read(cells, book=b""):
    """One sheet, whose second style is a Chinese built-in date, in the container of a real file."""

    def section(kind, body):
        return record(0x809, struct.pack("<HH12x", 0x600, kind)) + body + record(0x0A)

    def head(start):
        styles = b"".join(record(0xE0, struct.pack("<HH16x", 0, number)) for number in (0, 31))
        return section(5, book + styles + record(0x85, struct.pack("<IH", start, 0) + text("航线", "B")))

    file = io.BytesIO((FILES / "libreoffice.xls").read_bytes())
    with olefile.OleFileIO(file) as container:
        stream = head(len(head(0))) + section(0x10, cells)
        container.write_stream("Workbook", stream.ljust(container.get_size("Workbook"), b"\0"))
        (grid,) = read_grids(file.getvalue(), "")
    return grid


@pytest.mark.parametrize("code_page", [1200, 1252, 936, 1234])
def test_text_is_unicode_whatever_the_code_page(code_page):
    """JExcelAPI states 1252."""
    strings = record(0x42, struct.pack("<H", code_page)) + record(0xFC, struct.pack("<II", 1, 1) + text("北京"))
    grid = read(cell(0xFD, 0, bytes(4)) + cell(0x204, 1, text("广州")), strings)
    assert (grid.name, grid.rows) == ("航线", {0: {0: "北京", 1: "广州"}})


def test_a_rare_character_split_between_records():
    split = text("𠮷林")
    strings = record(0xFC, struct.pack("<II", 1, 1) + split[:5]) + record(0x3C, b"\1" + split[5:])
    assert read(cell(0xFD, 0, bytes(4)), strings).rows == {0: {0: "𠮷林"}}


def test_the_results_of_formulas():
    cells = formula(0, 0) + record(0x207, text("𠮷林")) + formula(1, 1, 1) + formula(2, 2, 7) + formula(3, 3)
    assert read(cells).rows == {0: {0: "𠮷林", 1: True, 2: BadCell("#DIV/0!")}}


@pytest.mark.parametrize(("is_1904", "day"), [(0, 46_335), (1, 44_873)])
def test_dates(is_1904, day):
    grid = read(cell(0x203, 0, struct.pack("<d", day), style=1), record(0x22, struct.pack("<H", is_1904)))
    assert grid.rows == {0: {0: dt.datetime(2026, 11, 9)}}


def test_odd_links_names_and_controls_do_no_harm():
    link, name = record(0x1B8, bytes(32)), record(0x18, struct.pack("<HBBH8x", 0, 0, 1, 1) + b"\0x\xff")
    control = record(0x5D, struct.pack("<4H14x", 0x15, 18, 20, 1) + b"\0\0\0\0more")
    assert read(cell(0x204, 0, text("北京")) + link + control, name).rows == {0: {0: "北京"}}


def test_nothing_is_printed(capfd):
    zoom = record(0xA0, struct.pack("<HH", 99, 1))  # xlrd warns of it.
    assert read(cell(0x204, 0, text("北京")) + zoom).rows == {0: {0: "北京"}}
    assert capfd.readouterr() == ("", "")


def test_a_cell_beyond_the_last_column_is_damage():
    with pytest.raises(FileFault, match="damaged"):
        read(cell(0x204, 300, text("北京")))
