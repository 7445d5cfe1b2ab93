"""Saving over a workbook that this process wrote."""

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.files.exporting import saving
from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.locations import versions_folder
from acsp_gui.workbook import read_workbook, write_workbook
from tests.files.books import CLEAN, write_xlsx
from tests.files.exporting.test_workbooks import edit, set_cell
from tests.hub.what_ifs import hub


@pytest.fixture
def save(tmp_path):
    workbook = read_workbook(write_xlsx(tmp_path / "in.xlsx", CLEAN))

    def save():
        write_workbook(path := tmp_path / "plan.xlsx", workbook, {})
        return path

    return save


def test_a_file_that_is_as_we_wrote_it_is_not_read_again(save, monkeypatch):
    save()
    monkeypatch.setattr(saving, "read_grids", lambda *_: pytest.fail("It was read again."))
    save()


@pytest.mark.parametrize("change", [set_cell("Flights", "M2", "mine"), set_cell("Routes", "B2", 1234)])
def test_a_file_that_was_changed_since_is_still_spared(save, change):
    edit(path := save(), change)
    changed = path.read_bytes()
    with pytest.raises(saving.WouldLoseWork):
        save()
    assert path.read_bytes() == changed


def test_a_template_with_data_is_spared_though_it_is_as_we_wrote_it(tmp_path):
    write_template(path := tmp_path / "template.xlsx", hub().dataset)
    with pytest.raises(saving.WouldLoseWork):
        saving.check_target(path)


def test_the_command_line_says_when_the_earlier_version_could_not_be_kept(tmp_path, capsys):
    command = ["solve", str(write_xlsx(tmp_path / "in.xlsx", CLEAN)), "-o", str(tmp_path / "plan.xlsx")]
    assert run(command) == 0
    assert "could not be kept" not in capsys.readouterr().err
    versions_folder().parent.mkdir(parents=True, exist_ok=True)
    versions_folder().write_text("in the way")
    assert run(command) == 0
    assert "could not be kept as an earlier version" in capsys.readouterr().err
