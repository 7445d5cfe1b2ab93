"""Import choices of version 2, which hold answers. Those of version 1 are also used in `test_home_folder.py`."""

from pathlib import Path

from acsp_gui.files.importing.choices import Choices
from tests.compatibility.recorded import VERSION_2
from tests.files.books import first_day


def test_saved_answers_still_settle_their_questions():
    choices = Choices.load(VERSION_2 / "import-choices.json")
    (lot,) = first_day(VERSION_2 / "hand-overs.xlsx", choices=choices).lots
    assert (lot.kg, lot.priority) == (800, 1)


def test_version_1_takes_an_answer_and_loses_nothing():
    path = Path("import-choices.json")
    old = Choices.load(path)
    old.with_answer("abc123", "once").save(path)
    assert old.sheets and Choices.load(path) == Choices(old.sheets, old.encodings, {"abc123": "once"})
