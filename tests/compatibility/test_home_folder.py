"""The settings, import choices and autosave that the first release left in the operator's folder."""

import shutil
from pathlib import Path

import pytest

from acsp_gui.workbook import read_workbook
from solver import Parameters
from tests.compatibility.command_lines import acsp, answer_to
from tests.compatibility.program import contents, plain
from tests.compatibility.recorded import assert_same, recorded

NEEDING_CHOICES = ("own-layout.xlsx", "timetable.csv", "fleet.csv")


@pytest.fixture
def old_settings(home):
    shutil.copy("settings.ini", home)


def test_the_window_keeps_its_settings(old_settings, desk):
    preferences = desk.context.preferences
    assert preferences.recent_files == [Path("/plans/邮件, 周一.xlsx"), Path("/plans/week 45.xlsx")]
    assert (preferences.solver.seed, preferences.solver.time_limit) == (7, 12.5)
    assert preferences.solver.parameters == Parameters(**recorded("parameters"))
    assert desk.window.themes.checkedAction().text() == "Dark"
    desk.open(Path("undated.xlsx"))
    assert desk.workspace.dock.isVisible()


def test_the_language_is_kept(old_settings):
    assert "已证明最优" in acsp("check undated.xlsx")[1]


def test_the_window_asks_only_for_the_date_of_an_import(home, desk):
    shutil.copy("import-choices.json", home)
    desk.open(*map(Path, NEEDING_CHOICES))
    desk.give_date("2026-11-09")
    desk.do(desk.commands.save, Path("imported.xlsx").absolute())
    problem = read_workbook("imported.xlsx").problems["2026-11-09"]
    assert_same(plain(problem), recorded("imported")["D1"] | {"day": "2026-11-09"})


def test_the_command_line_finds_the_remembered_choices(home):
    shutil.copy("import-choices.json", home)
    command = f"solve {' '.join(NEEDING_CHOICES)}"
    then = recorded("command-lines")[f"{command} --choices import-choices.json --json"]
    assert_same(answer_to(f"{command} --json"), then, new_keys=True)


def test_unsaved_work_is_recovered_and_saved_to_its_own_file(home, desk):
    shutil.copytree("autosave", home / "autosave", dirs_exist_ok=True)
    desk.context.opening.offer_recovery(desk.context.autosave, lambda: None)
    assert "“week-en”" in desk.answer("Recover")
    desk.document.set_day(desk.document.checked.days[0])
    assert (desk.status, desk.document.is_modified) == ("Proven best", True)
    desk.do(desk.commands.save)
    assert_same(contents(read_workbook("week-en.xlsx")), recorded("autosave"))
