"""Any input gives a result or a list of problems, never a traceback. ACSP_FUZZ_ROUNDS makes the runs longer."""

import contextlib
import datetime as dt
import io
import os
import random
import re
import zipfile

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.formats.grid import FileFault, Grid
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.sources import Source, spread_merged_cells
from acsp_gui.files.opening.reader import interpret, read_files
from acsp_gui.hub.tables.cell import BadCell
from acsp_gui.hub.tables.columns import TABLES, Kind
from acsp_gui.hub.tables.values.cells import parse, show
from solver import solve
from tests.files import books
from tests.files.formats.test_formats import FILES
from tests.hub.tables.test_values import READABLE, UNREADABLE

ROUNDS = int(os.environ.get("ACSP_FUZZ_ROUNDS", "250"))
PIECES = [
    "0",
    "1",
    "7",
    "12",
    "24",
    "59",
    "2026",
    ",",
    ".",
    ":",
    "-",
    "+",
    "/",
    "~",
    "e",
    "t",
    "kg",
    "万",
    "元",
    "年",
    "月",
    "日",
    "点",
    "半",
    "次日",
    "pm",
    "Nov",
    "(",
    ")",
    "²",
    "٣",
    "①",
    "\x00",
    "\n",
    "#",
    "'",
]
CELLS = st.one_of(
    st.text(max_size=12),
    st.lists(st.sampled_from([*PIECES, " "]), max_size=7).map("".join),
    st.floats(),
    st.integers(-(10**12), 10**12),
    st.booleans(),
    st.datetimes(),
    st.times(),
    st.timedeltas(),
)
TOKENS = [
    *(cell for _, cell, _ in READABLE),
    *(cell for cells in UNREADABLE.values() for cell in cells),
    *(name for table in TABLES for column in table.columns for name in (column.name.english, column.name.chinese)),
    *(
        "北京",
        "F1",
        "P1",
        "W1",
        "合计",
        "注：",
        "Mon",
        "(kg)",
        "From",
        "Cancelled",
        "08:00-09:00",
        "2026-02-30 06:00",
        0.0,
        1e9,
        dt.timedelta(0),
        BadCell("=", True),
    ),
]


def survives(reading):
    assert all(str(finding) for finding in reading.findings)
    assert reading.needs_preview in (True, False)
    if reading.checked.usable:
        assert solve(reading.checked.problem(reading.checked.days[0]), "exact").status == "optimal"


@settings(max_examples=4 * ROUNDS)
@given(CELLS)
@example("9" * 5000)
def test_value_parsers(cell):
    for kind in Kind:
        assert isinstance(show(kind, parse(kind, cell)), str)


def test_recognising_tables(tmp_path):
    for seed in range(ROUNDS):
        draw, grids = random.Random(seed), []
        extra = {
            "Pins": [["Day", "Carrier", "Route"], ["W1", "F1", "北京"]],
            "Day changes": [["Day", "Carrier", "Available"]],
        }
        for name, rows in books.clean(**extra).items():
            grids.append(grid := Grid(draw.choice([name] * 5 + ["W1", "Demand"])))
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    grid.put(row, column, cell if draw.random() > 0.01 else None)
            for _ in range(draw.choice((0, 0, 0, 1, 2, 12))):
                grid.put(draw.choice((0, 0, 1, 1, 2, 3, 5, 6)), draw.randrange(7), draw.choice(TOKENS))
            if draw.random() < 0.1:
                top, left = draw.randrange(3), draw.randrange(3)
                grid.merged.append((top, left, top + draw.choice((0, 1, 10**6)), left + draw.randrange(3)))
        survives(interpret([Source(tmp_path / "f", [(grid, spread_merged_cells(grid)) for grid in grids])], Choices()))


def mutated(data, draw):
    for _ in range(draw.randint(1, 3)):
        numbers = list(re.finditer(rb"\d+", data))
        if numbers and draw.random() < 0.5:
            start, end = draw.choice(numbers).span()
            new = draw.choice([b"", b"0", b"-1", b"99999999", b"1e400", b"x", b"nan"])
        else:
            start = draw.randrange(len(data) + 1)
            end, source = start + draw.choice((0, 1, 1, 8, 60)), draw.randrange(len(data) + 1)
            new = draw.choice([b"", draw.randbytes(1), data[source : source + 30]])
        data = data[:start] + new + data[end:]
    return data


def with_a_part_mutated(data, draw):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as archive, zipfile.ZipFile(output, "w") as changed:
        target = draw.choice(
            [name for name in archive.namelist() if re.search("xl/(?!theme|draw|chart)|content.xml", name)]
        )
        for name in archive.namelist():
            changed.writestr(name, mutated(archive.read(name), draw) if name == target else archive.read(name))
    return output.getvalue()


@pytest.mark.parametrize("form", ["xlsx", "ods", "ours", "html", "xml", "csv"])
def test_file_readers(form, tmp_path):
    original = {
        "xlsx": (FILES / "libreoffice.xlsx").read_bytes,
        "ods": (FILES / "libreoffice.ods").read_bytes,
        "ours": (FILES / "version-1.xlsx").read_bytes,
        "html": books.as_html(books.CLEAN).replace("<td>P", "<td rowspan=1 colspan=1>P").encode,
        "xml": books.as_spreadsheet_xml(books.CLEAN).replace("<Row>", '<Row ss:Span="0">').encode,
        "csv": books.write_csv(
            tmp_path / "f.csv", [row for rows in books.CLEAN.values() for row in ([], *rows)]
        ).read_bytes,
    }[form]()
    for seed in range(ROUNDS):
        draw = random.Random(seed)
        change = with_a_part_mutated if original.startswith(b"PK") and seed % 8 else mutated
        (path := tmp_path / "fuzzed").write_bytes(change(original, draw))
        survives(read_files([path]))


@pytest.mark.parametrize("form", ["xls", "xlsb"])
def test_binary_formats(form, tmp_path, capfd):
    sheets = books.with_cell("Demand", 1, 1, "#N/A")
    original = (FILES / "libreoffice.xls" if form == "xls" else books.write_xlsb(tmp_path / "f", sheets)).read_bytes()
    read = 0
    for seed in range(ROUNDS):
        draw, data = random.Random(seed), bytearray(original)
        for _ in range(6):
            data[draw.randrange(8, len(data))] = draw.randrange(256)
        with contextlib.suppress(FileFault):
            read += bool(read_grids(bytes(data) if form == "xls" else with_a_part_mutated(original, draw), "f"))
    assert 0 < read < ROUNDS
    assert capfd.readouterr().out == ""
