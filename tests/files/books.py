"""Builds the files that the reading tests use, starting from one small, clean day."""

import copy
import csv
import io
import struct
import zipfile

import openpyxl

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from solver import Flight, Freighter, Lot, Problem, Route

CLEAN = {
    "Routes": [["Route", "Distance (km)"], ["北京", 949], ["Hong Kong", 1160]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"],
        ["F1", 22, 21000, 1.1],
        ["F2", 14, 15500, 1.3],
    ],
    "Flights": [
        ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"],
        ["P1", "北京", 1.7, 2.5],
        ["P2", "北京", 2.25, 3],
        ["P3", "Hong Kong", 3, 4.2],
    ],
    "Demand": [["Route", "W1", "W2"], ["北京", 20.5, 3], ["Hong Kong", 2.125, 11]],
}
FIRST_DAY = Problem(
    (Route("北京", 949), Route("Hong Kong", 1160)),
    (Freighter("F1", 22_000, 21_000, 1.1), Freighter("F2", 14_000, 15_500, 1.3)),
    (Flight("P1", "北京", 1700, 0, 2.5), Flight("P2", "北京", 2250, 0, 3), Flight("P3", "Hong Kong", 3000, 0, 4.2)),
    (Lot("北京", 20_500), Lot("Hong Kong", 2125)),
    day="W1",
)


def clean(**changed):
    """A sheet given as None is left out."""
    return {name: rows for name, rows in (copy.deepcopy(CLEAN) | changed).items() if rows is not None}


def with_cell(sheet, row, column, value):
    sheets = clean()
    sheets[sheet][row][column] = value
    return sheets


def with_columns(sheet, *columns):
    """Each column is its header and then its cells."""
    return clean(**{sheet: [[*row, *extra] for row, *extra in zip(CLEAN[sheet], *columns, strict=True)]})


def write_xlsx(path, sheets, adjust=None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    if adjust:
        adjust(book)
    book.save(path)
    return path


def write_csv(path, rows, encoding="utf-8", delimiter=","):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows(rows)
    path.write_bytes(text.getvalue().encode(encoding))
    return path


def rewrite_part(path, part, change):
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts[part] = change(parts.get(part, b""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def as_html(sheets):
    def table(name, rows):
        lines = "".join("<tr>" + "".join(f"<td>{cell}" for cell in row) for row in rows)
        return f"<table><caption>{name}</caption>{lines}</table>"

    return "<html><body>" + "".join(table(*sheet) for sheet in sheets.items())


def as_spreadsheet_xml(sheets):
    def cell(value):
        return f'<Cell><Data ss:Type="{"String" if isinstance(value, str) else "Number"}">{value}</Data></Cell>'

    def table(rows):
        return "".join("<Row>" + "".join(map(cell, row)) + "</Row>" for row in rows)

    body = "".join(
        f'<Worksheet ss:Name="{name}"><Table>{table(rows)}</Table></Worksheet>' for name, rows in sheets.items()
    )
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">{body}</Workbook>'


def write_xlsb(path, sheets, hidden=(), stray=None):
    """The fewest records that make an .xlsb. "#N/A" becomes an error cell, and `stray` places a far cell."""

    def record(kind, body=b""):
        varint = lambda n: bytes([n & 127 | 128, n >> 7]) if n > 127 else bytes([n])  # noqa: E731
        return varint(kind) + varint(len(body)) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    def cell(column, value):
        kind, body = (
            (3, b"\x2a")
            if value == "#N/A"
            else (6, text(value))
            if isinstance(value, str)
            else (5, struct.pack("<d", value))
        )
        return record(kind, struct.pack("<II", column, 0) + body)

    def row(number, cells):
        return record(0, struct.pack("<IIHBBBI", number, 0, 300, 0, 16 * (number in hidden), 0, 0)) + b"".join(cells)

    with zipfile.ZipFile(path, "w") as archive:
        listed = links = b""
        for number, (name, rows) in enumerate(sheets.items(), 1):
            data = b"".join(row(at, [cell(*pair) for pair in enumerate(cells)]) for at, cells in enumerate(rows))
            data += row(stray[0], [cell(stray[1], "x")]) if stray else b""
            frame = record(129) + record(148, bytes(16)) + record(145) + data + record(146) + record(130)
            archive.writestr(f"xl/worksheets/sheet{number}.bin", frame)
            listed += record(156, struct.pack("<II", 0, number) + text(f"rId{number}") + text(name))
            kind = "http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet"
            links += f'<Relationship Id="rId{number}" Type="{kind}" Target="worksheets/sheet{number}.bin"/>'.encode()
        archive.writestr(
            "xl/workbook.bin", record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132)
        )
        archive.writestr("xl/_rels/workbook.bin.rels", b"<Relationships>" + links + b"</Relationships>")
    return path


def first_day(*paths, choices=None):
    reading = read_files(paths, choices)
    assert not [str(finding) for finding in errors_in(reading.findings)]
    return reading.checked.problem(reading.checked.days[0])


def errors(*paths, choices=None):
    return [str(finding) for finding in errors_in(read_files(paths, choices).findings)]


def warnings(*paths, choices=None):
    findings = read_files(paths, choices).findings
    return [str(finding) for finding in findings if finding not in errors_in(findings)]
