"""Save and Export lose nothing that was done in Excel, and what they replace can be had back."""

import shutil

import pytest

from acsp_gui.locations import versions_folder
from acsp_gui.workbook import read_workbook
from tests.files.exporting.test_workbooks import edit, set_cell
from tests.files.formats.test_formats import FILES


@pytest.fixture
def path(tmp_path):
    return shutil.copy(FILES / "version-1.xlsx", tmp_path / "plan.xlsx")


def test_a_file_with_notes_is_left_whole_and_another_name_offered(desk, path):
    edit(path, set_cell("Plan", "K1", "Waybill"))
    before, other = path.read_bytes(), path.with_stem("other")
    desk.open(path)
    desk.do(desk.commands.save)
    assert "Plan!K1" in desk.answer("Choose another name…", other)
    assert path.read_bytes() == before
    assert (read_workbook(other).problems, desk.document.path) == (read_workbook(path).problems, other)


def test_export_writes_the_day_shown_and_never_over_the_other_days(desk, path):
    before, other = path.read_bytes(), path.with_stem("other")
    desk.open(path)
    desk.do(desk.commands.export, path)
    assert "holds the other days too" in desk.answer("Choose another name…", other)
    day, whole, exported = desk.document.day, read_workbook(path), read_workbook(other)
    assert (path.read_bytes(), desk.document.path) == (before, path)
    assert len(whole.problems) > 1
    assert (exported.problems, exported.results) == ({day: whole.problems[day]}, {day: whole.results[day]})


def test_edited_values_that_were_opened_are_saved_in_place(desk, path):
    edit(path, set_cell("Demand", "D2", 21))
    before = path.read_bytes()
    desk.open(path)
    desk.do(desk.commands.save)
    assert path.read_bytes() != before
    assert read_workbook(path).problems["W1"].lots[0].kg == 21_000


def test_export_spares_edits_in_another_file(desk, path):
    desk.open(path)
    edit(other := shutil.copy(path, path.with_stem("other")), set_cell("Demand", "D2", 21))
    desk.do(desk.commands.export, other)
    assert "those edits are not in this data" in desk.answer("Cancel")


def test_an_earlier_version_is_restored_from_the_file_menu(desk, path):
    menu, before = desk.window.versions, path.read_bytes()
    menu.aboutToShow.emit()
    assert [action.isEnabled() for action in menu.actions()] == [False]
    desk.open(path)
    for _ in range(2):
        desk.do(desk.commands.save)
    menu.aboutToShow.emit()
    (file,) = menu.actions()
    _, oldest = file.menu().actions()
    desk.do(oldest, restored := path.with_stem("restored"))
    assert (restored.read_bytes(), desk.document.path) == (before, restored)


def test_save_says_when_the_earlier_version_could_not_be_kept(desk, path):
    desk.open(path)
    before = path.read_bytes()
    versions_folder().parent.mkdir(parents=True, exist_ok=True)
    versions_folder().write_text("in the way")
    desk.do(desk.commands.save)
    assert "could not be kept as an earlier version" in desk.answer("Close")
    assert path.read_bytes() != before
    assert not desk.document.is_modified


def test_text_that_excel_cannot_hold_is_refused_and_the_file_left_whole(desk, path):
    before = path.read_bytes()
    desk.open(path)
    view = desk.table("routes")
    view.model().setData(view.model().index(0, 2), "a" * 40_000)
    desk.settle()
    desk.do(desk.commands.save)
    assert "over Excel's limit of 32,767 characters" in desk.answer("Close")
    assert (path.read_bytes(), desk.document.is_modified) == (before, True)
