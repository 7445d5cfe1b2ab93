"""A long sheet is sampled, and read whole only if it holds one of our tables."""

import datetime as dt
import tracemalloc

import pytest

from acsp_gui.files.disk import WouldLoseWork
from acsp_gui.files.exporting.plans import write_snapshot
from acsp_gui.files.exporting.saving import check_target
from acsp_gui.files.formats.files import read_grids
from acsp_gui.files.formats.grid import LONG_ROWS, MOST_ROWS, FileFault
from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.importing.sources import open_source
from acsp_gui.files.opening.reader import interpret, read_files
from acsp_gui.hub.tables.columns import DEMAND, ROUTES
from tests.files.books import (
    CLEAN,
    FIRST_DAY,
    clean,
    first_day,
    rewrite_part,
    warnings,
    write_csv,
    write_xlsb,
    write_xlsx,
)
from tests.files.exporting.test_workbooks import edit

LOG = [["Badge", "Door"], *([f"B{n}", n + 1] for n in range(LONG_ROWS + 100))]
WRITERS = pytest.mark.parametrize("write", [write_xlsx, write_xlsb])


@WRITERS
def test_an_unrelated_sheet_is_only_sampled_and_is_reported(write, tmp_path):
    path = write(tmp_path / "in.xlsx", clean(Log=LOG))
    assert first_day(path) == FIRST_DAY
    assert any("Log" in warning and "not read" in warning for warning in warnings(path))
    grid, _ = read_files([path]).sources[0].sheets[-1]
    assert len(grid.rows) < 1000
    assert len(grid.whole().rows) == len(LOG)


@pytest.mark.parametrize("write", [write_xlsx, write_xlsb, lambda path, sheets: write_csv(path, sheets["S"])])
def test_a_long_table_is_read_whole(write, tmp_path):
    path = write(tmp_path / "in", {"S": [CLEAN["Routes"][0], *LOG[1:]]})
    rows = read_files([path]).checked.dataset.rows(ROUTES)
    assert [[row.values["route"], row.values["distance"]] for row in rows] == LOG[1:]


def test_a_table_under_a_long_list_is_found(book):
    reading = read_files([book({"Log": [*LOG, [], *CLEAN["Routes"]]})])
    assert [row.values["route"] for row in reading.checked.dataset.rows(ROUTES)] == ["北京", "Hong Kong"]


def test_a_sampled_sheet_is_read_whole_once_its_table_is_chosen(book):
    reading = read_files([book({"Log": LOG})])
    choices = Choices().with_sheet(reading.recognised[0].block.signature, SheetChoices(role=ROUTES.key))
    assert len(interpret(reading.sources, choices).recognised[0].block.rows) == len(LOG) - 1


def test_a_save_does_not_lose_it(book, tmp_path):
    write_snapshot(path := tmp_path / "ours.xlsx", read_files([book(CLEAN)]).checked.dataset, ())

    def add_log(made):
        sheet = made.create_sheet("Log")
        for row in LOG:
            sheet.append(row)

    edit(path, add_log)
    with pytest.raises(WouldLoseWork, match="Log"):
        check_target(path)


def test_the_limit_is_exact(book):
    def with_rows(count):
        rows = b"".join(b'<row r="%d"><c><v>1</v></c></row>' % n for n in range(2, count + 1)) + b"</sheetData>"
        path = rewrite_part(
            book({"S": [[1]]}), "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"</sheetData>", rows)
        )
        return read_grids(path.read_bytes(), "", sampled=True)[0]

    grid = with_rows(MOST_ROWS)
    assert max(grid.rows) + 1 == MOST_ROWS
    with pytest.raises(FileFault, match="200,000 rows"):
        with_rows(MOST_ROWS + 1)


def test_days_across_the_top_take_the_memory_of_a_list(tmp_path):
    days, routes = [str(dt.date(2026, 1, 1) + dt.timedelta(n)) for n in range(365)], [f"R{n}x" for n in range(3)]
    wide = [["Route", *days], *([route, *[1.5] * len(days)] for route in routes)]
    listed = [["Route", "Day", "Weight"], *([route, day, 1.5] for route in routes for day in days)]

    def most_bytes(rows):
        source = open_source(write_csv(tmp_path / "mail.csv", rows), Choices())
        interpret([source], Choices())  # Fills the caches of headers and names.
        tracemalloc.start()
        try:
            assert len(interpret([source], Choices()).checked.dataset.rows(DEMAND)) == 365 * 3
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert most_bytes(wide) < 1.5 * most_bytes(listed)
