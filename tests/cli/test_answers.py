"""Questions about the input, as the command line and `read_workbook` put them and take their answers."""

import re

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.files.importing.choices import Choices
from acsp_gui.locations import choices_file
from acsp_gui.workbook import InputError, read_workbook
from tests.files.books import clean, write_xlsx


@pytest.fixture
def twice(tmp_path):
    return str(write_xlsx(tmp_path / "in.xlsx", clean(Demand=[["Route", "Weight (t)"], ["北京", 2], ["北京", 2]])))


def key_asked(path, capsys):
    assert run(["solve", path]) == 2
    said = capsys.readouterr().err
    assert "Demand!A3" in said
    return re.search(r"--answer (\w+)=once", said)[1]


def test_an_answer_is_remembered_and_can_be_changed(twice, capsys):
    key = key_asked(twice, capsys)
    assert run(["solve", twice, "--answer", f"{key}=once"]) == 0
    assert Choices.load(choices_file()).answers == {key: "once"}
    assert run(["check", twice]) == 0
    said = capsys.readouterr().out
    assert "Mail: 2.000 t" in said and re.search(rf"{key}=once .*\(chosen\)", said)
    assert run(["check", twice, "--answer", f"{key}=each"]) == 0
    assert "Mail: 4.000 t" in capsys.readouterr().out


def test_an_answer_starts_a_new_file_of_choices(twice, tmp_path, capsys):
    key, path = key_asked(twice, capsys), tmp_path / "new" / "choices.json"
    assert run(["check", twice, "--choices", str(path), "--answer", f"{key}=once"]) == 0
    assert not choices_file().exists()
    capsys.readouterr()
    assert run(["check", twice, "--choices", str(path)]) == 0
    assert "Mail: 2.000 t" in capsys.readouterr().out


def test_an_answer_does_not_replace_some_other_file(twice, tmp_path, capsys):
    (path := tmp_path / "notes.json").write_text("my notes")
    assert run(["check", twice, "--choices", str(path), "--answer", f"{key_asked(twice, capsys)}=once"]) == 2
    assert "choices cannot be read" in capsys.readouterr().err
    assert path.read_text() == "my notes"


def test_a_wrong_answer_is_refused_and_not_kept(twice, capsys):
    key = key_asked(twice, capsys)
    assert run(["solve", twice, "--answer", f"{key}=maybe"]) == 2
    assert "Choose from: each, once" in capsys.readouterr().err
    assert run(["solve", twice, "--answer", "abc=once"]) == 2
    assert "no question “abc”" in capsys.readouterr().err
    assert not choices_file().exists()


def test_a_program_can_answer(twice):
    with pytest.raises(InputError) as raised:
        read_workbook(twice)
    key = re.search(r'answers=\{"(\w+)": "each"\}', str(raised.value))[1]
    assert read_workbook(twice, answers={key: "each"}).problems["D1"].lots[0].kg == 4000
