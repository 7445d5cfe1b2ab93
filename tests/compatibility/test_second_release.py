"""The second release's programs, scripts and files get the answers that they got from it.

It saved `days-en.xlsx` from the window after planning the three days of `hub.xlsx` with carry-over. Monday is locked
and has two references, Tuesday has a delay and Wednesday an extra flight. The autosave has more mail on Wednesday.
"""

import shutil
from pathlib import Path

import openpyxl
import pytest

from acsp_gui.workbook import read_workbook, write_workbook
from solver import Parameters
from tests.compatibility import program_2
from tests.compatibility.command_lines import COMMAND_LINES_2, answer_to
from tests.compatibility.program_2 import contents
from tests.compatibility.recorded import VERSION_2, assert_same, recorded

THEN = recorded("workbooks", VERSION_2)
INPUT_SHEETS = (
    *("Routes", "Freighters", "Flights", "Demand", "Classes", "Trips", "Freighter terms", "Rates"),
    *("Pins", "Locks", "Day changes", "Settings", "Scenarios"),
)


@pytest.fixture
def old_files():
    return VERSION_2


@pytest.mark.parametrize("part", program_2.PARTS)
def test_the_python_api(part):
    assert_same(part(), recorded("program", VERSION_2)[part.__name__])


@pytest.mark.parametrize("line", COMMAND_LINES_2)
def test_the_command_line(line):
    assert_same(answer_to(line), recorded("command-lines", VERSION_2)[line], new_keys=True)
    assert Path("out.xlsx").exists() == (" out.xlsx" in line)


def test_a_workbook_opens_whole_and_may_be_saved_over():
    workbook = read_workbook("days-zh.xlsx")
    assert_same(contents(workbook), THEN["days"])
    write_workbook("days-zh.xlsx", workbook, workbook.results)
    assert_keeps_all("days-zh.xlsx", THEN["days"], INPUT_SHEETS)


def test_unsaved_work_is_recovered_and_saved_to_its_own_file(home, desk):
    shutil.copytree("autosave", home / "autosave", dirs_exist_ok=True)
    desk.context.opening.offer_recovery(desk.context.autosave, lambda: None)
    assert "“days-en”" in desk.answer("Recover")
    desk.do(desk.commands.save)
    assert_keeps_all("days-en.xlsx", THEN["autosave"], set(INPUT_SHEETS) - {"Demand"})


@pytest.fixture
def old_settings(home):
    shutil.copy("settings.ini", home)


def test_the_window_keeps_its_settings(old_settings, desk):
    preferences = desk.context.preferences
    assert preferences.recent_files == [Path("/plans/邮件, 周二.xlsx"), Path("/plans/week 46.xlsx")]
    assert (preferences.solver.seed, preferences.solver.time_limit) == (11, 7.5)
    assert preferences.solver.parameters == Parameters(crows=40, sine_cosine=False)
    assert desk.window.themes.checkedAction().text() == "Dark"


def assert_keeps_all(path, then, sheets):
    """No problem shows the scenarios, the references or every setting, so the cells are compared too."""
    assert_same(contents(read_workbook(path)), then)
    old, new = openpyxl.load_workbook(VERSION_2 / "days-en.xlsx"), openpyxl.load_workbook(path)
    for sheet in sheets:
        assert set(old[sheet].iter_cols(values_only=True)) <= set(new[sheet].iter_cols(values_only=True)), sheet
    assert len(references(old)) == 2
    assert references(new) == references(old)


def references(book):
    headers, *rows = book["Plan"].values
    named = (dict(zip(headers, row, strict=True)) for row in rows)
    return {(row["Day"], row["Carrier"], row["Reference"]) for row in named if row["Reference"]}
