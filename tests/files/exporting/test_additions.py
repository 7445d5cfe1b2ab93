"""A file is replaced only if nothing that was done to it in Excel would be lost."""

import shutil
import subprocess
import zipfile

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart import BarChart
from openpyxl.comments import Comment
from openpyxl.formatting.rule import DataBarRule
from openpyxl.styles import Border, Font, PatternFill, Side
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.table import Table

from acsp_gui.cli.entry import run
from acsp_gui.files.disk import replaced_files, versions_of
from acsp_gui.files.exporting.saving import check_edits_were_read, check_target, save_bytes
from acsp_gui.language import speaking
from acsp_gui.workbook import read_workbook, write_workbook
from tests.files.exporting.test_workbooks import edit, set_cell
from tests.files.formats.test_formats import FILES
from tests.files.written import KINDS

YELLOW = PatternFill("solid", "FFFFFF00")


@pytest.fixture(autouse=True)
def as_on_another_day(monkeypatch):
    """A file that this process has just written is otherwise not examined."""
    monkeypatch.setattr("acsp_gui.files.exporting.saving._is_as_written", lambda path: False)


def styled(sheet, cell, part, value):
    return lambda book: setattr(book[sheet][cell], part, value)


ADDITIONS = {
    "column on the plan": set_cell("Plan", "K1", "Waybill"),
    "column with a header like ours": set_cell("Belly bookings", "L1", "Route"),
    "cell beside the summary": set_cell("Summary", "E2", "approved"),
    "number beside a report": set_cell("By route", "M3", 7),
    "row under a report": lambda book: book["Left behind"].append(["W1", "北京", None, None, 2]),
    "note under the summary": set_cell("Summary", "A30", "Called the ramp"),
    "note under the plan": set_cell("Plan", "A30", "Note: called the ramp"),
    "load for an unknown day": lambda book: book["Plan"].append(["W9", "北京", "P1", None, None, 1]),
    "note in a blank cell": set_cell("Freighter assignments", "C2", "tail 2871"),
    "text over ours": set_cell("Freighter assignments", "K2", "Crew is late"),
    "figure over ours": set_cell("Summary", "B3", 5),
    "note under an input table": set_cell("Routes", "A20", "Note: checked on Monday"),
    "total under an input table": lambda book: book["Demand"].append(["Total", None, None, 36.6]),
    "column on an input table": set_cell("Flights", "M2", "mine"),
    "cell on the hidden sheet": set_cell("ACSP", "D4", "mine"),
    "formula": set_cell("Demand", "D2", "=10+10.5"),
    "comment": styled("Flights", "A2", "comment", Comment("Ask first", "")),
    "hyperlink": styled("Plan", "C2", "hyperlink", "waybills.xlsx"),
    "highlight": styled("Plan", "C2", "fill", YELLOW),
    "highlight on a blank": styled("Routes", "H9", "fill", YELLOW),
    "highlighted column": lambda book: setattr(book["Plan"].column_dimensions["M"], "fill", YELLOW),
    "red text": styled("Demand", "B2", "font", Font(color="FFFF0000")),
    "struck out": styled("Plan", "C2", "font", Font(strike=True)),
    "bold": styled("Plan", "C2", "font", Font(bold=True)),
    "box": styled("Plan", "C2", "border", Border(left=Side("thick"))),
    "one red letter": set_cell("Plan", "C2", CellRichText("F", TextBlock(InlineFont(color="FFFF0000"), "1"))),
    "data bars": lambda book: book["Plan"].conditional_formatting.add(
        "F2:F3", DataBarRule("min", None, "max", color="FF0000FF")
    ),
    "validation": lambda book: book["Plan"].add_data_validation(DataValidation("list", '"a,b"', sqref="C2")),
    "protection": lambda book: book["Plan"].protection.enable(),
    "hidden column": lambda book: setattr(book["Plan"].column_dimensions["J"], "hidden", True),
    "footer": lambda book: setattr(book["Plan"].oddFooter.left, "text", "Signed:"),
    "table": lambda book: book["Routes"].add_table(Table(displayName="Mine", ref="A1:B3")),
    "named range": lambda book: book.defined_names.add(DefinedName("Mine", attr_text="Plan!$A$1")),
    "chart": lambda book: book["By route"].add_chart(BarChart(), "M2"),
    "chart beside ours": lambda book: book["Convergence"].add_chart(BarChart(), "T2"),
    "sheet": lambda book: book.create_sheet("Mine").append([1]),
}
PARTS = {
    "macros": ("xl/vbaProject.bin", lambda old: b"macro"),
    "picture": ("xl/media/image1.png", lambda old: b"picture"),
    "shape": (
        "xl/drawings/drawing1.xml",
        lambda old: old.replace(b"</wsDr>", b"<absoluteAnchor><sp/></absoluteAnchor></wsDr>"),
    ),
}


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    with speaking("en"):
        KINDS["export"](path := tmp_path_factory.mktemp("export") / "plan.xlsx")
    return path


@pytest.fixture(params=["with digests", "without digests"])
def path(request, exported, tmp_path):
    return shutil.copy(exported if request.param == "with digests" else FILES / "version-1.xlsx", tmp_path / "a.xlsx")


def assert_left_whole(path):
    before = path.read_bytes()
    with pytest.raises(OSError, match="did not write"):
        KINDS["unplanned"](path)
    assert path.read_bytes() == before


@pytest.mark.parametrize("addition", ADDITIONS)
def test_what_was_added_in_excel_is_left_whole(addition, path):
    edit(path, ADDITIONS[addition])
    assert_left_whole(path)


@pytest.mark.parametrize("addition", PARTS)
def test_macros_pictures_and_shapes_are_left_whole(addition, path):
    name, change = PARTS[addition]
    with zipfile.ZipFile(path) as archive:
        parts = {member: archive.read(member) for member in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for member, data in (parts | {name: change(parts.get(name))}).items():
            archive.writestr(member, data)
    assert_left_whole(path)


def test_the_command_line_names_the_place_and_leaves_the_file(path, capsys):
    edit(path, ADDITIONS["formula"])
    before = path.read_bytes()
    assert run(["solve", str(path), "-o", str(path)]) == 2
    assert "Demand!D2: a formula" in capsys.readouterr().err
    assert path.read_bytes() == before


def test_a_study_is_not_written_over_its_input(path, capsys):
    assert run(["compare", str(path), "-o", str(path), "--methods", "exact", "--runs", "1"]) == 2
    assert "holds the input" in capsys.readouterr().err


def test_edited_values_are_replaced_only_by_data_that_has_them(path):
    unaware = read_workbook(path)
    edit(path, set_cell("Demand", "D2", 21))
    edit(path, lambda book: book["Routes"].append(["Lhasa", 2800]))
    edit(path, lambda book: book["Plan"].append(["W2", "北京", "P1", None, None, 0]))
    with pytest.raises(OSError, match="those edits are not in this data"):
        write_workbook(path, unaware, {})
    assert run(["solve", str(FILES / "version-1.xlsx"), "-o", str(path)]) == 2
    assert run(["solve", str(path), "-o", str(path)]) == 0
    book = openpyxl.load_workbook(path)
    assert (book["Demand"]["D2"].value, list(book["Routes"].values)[-1][:2]) == (21, ("Lhasa", 2800))


@pytest.fixture(scope="module")
def untouched(tmp_path_factory):
    folder = tmp_path_factory.mktemp("untouched")
    for language in ("en", "zh"):
        for kind, write in KINDS.items():
            with speaking(language):
                write(folder / f"{kind}-{language}.xlsx")
    for old in FILES.glob("version-1*.xlsx"):
        shutil.copy(old, folder)
    return sorted(folder.iterdir())


def assert_replaceable(path):
    check_target(path)
    check_edits_were_read(path)


def test_an_untouched_or_merely_saved_workbook_is_replaceable(untouched, tmp_path):
    for path in untouched:
        assert_replaceable(path)
        edit(
            copy := shutil.copy(path, tmp_path / path.name),
            lambda book: setattr(book.active.sheet_view, "zoomScale", 80),
        )
        assert_replaceable(copy)


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_a_workbook_saved_again_by_libreoffice_is_replaceable(untouched, tmp_path):
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", tmp_path, *untouched]
    subprocess.run(command, check=True, capture_output=True)
    for path in untouched:
        assert (tmp_path / path.name).exists()
        assert_replaceable(tmp_path / path.name)


def test_the_last_ten_versions_of_each_file_are_kept(tmp_path):
    (tmp_path / "other").mkdir()
    first, second = tmp_path / "a.pdf", tmp_path / "other" / "a.pdf"
    for number in range(13):
        save_bytes(first, b"%d" % number)
    for data in (b"old", b"new"):
        save_bytes(second, data)
    assert [int(version.copy.read_bytes()) for version in versions_of(first)] == list(range(11, 1, -1))
    assert [version.copy.read_bytes() for version in versions_of(second)] == [b"old"]
    assert set(replaced_files()) == {first, second}


def test_the_command_line_keeps_the_version_that_it_replaces(path):
    before = path.read_bytes()
    assert run(["solve", str(path), "-o", str(path)]) == 0
    assert [version.copy.read_bytes() for version in versions_of(path)] == [before]
