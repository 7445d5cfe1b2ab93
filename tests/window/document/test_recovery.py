import json

import pytest

from acsp_gui.locations import autosave_folder
from tests.files.books import with_cell


def leave_a_copy(desk):
    """What a power cut would leave of an edit to data that has an error in Demand!C3."""
    desk.open_sheets(with_cell("Demand", 2, 2, "lots"))
    desk.type_into(desk.table("demand"), 0, 3, "7")
    desk.qtbot.waitUntil(lambda: bool(list(autosave_folder().glob("*.xlsx"))))
    desk.settle()
    (own,) = autosave_folder().glob("*.xlsx")
    for suffix in (".xlsx", ".json"):
        (autosave_folder() / f"left{suffix}").write_bytes(own.with_suffix(suffix).read_bytes())
    return autosave_folder() / "left.xlsx"


def recover(desk):
    desk.context.opening.offer_recovery(desk.context.autosave, lambda: None)
    desk.answer("Recover")
    return [finding.place for finding in desk.document.checked.findings]


@pytest.mark.parametrize("lock", [b"", bytes(60), b"12"])
def test_a_spoilt_lock_does_not_hide_its_copy(desk, lock):
    leave_a_copy(desk).with_suffix(".lock").write_bytes(lock)
    recover(desk)
    assert desk.table("demand").rows.text_at(0, 3) == "7"


def test_messages_name_the_cell_in_the_operators_file(desk):
    leave_a_copy(desk)
    assert recover(desk) == ["in.xlsx, Demand!C3"]


def test_a_copy_that_does_not_record_places_is_named_after_its_document(desk):
    leave_a_copy(desk).with_suffix(".json").write_text(
        json.dumps({"name": "ours", "path": str(desk.folder / "ours.xlsx")})
    )
    assert recover(desk) == ["ours.xlsx, Demand!D5"]


def test_a_damaged_copy_is_named_after_its_document(desk):
    leave_a_copy(desk).write_bytes(b"PK\x03\x04")
    recover(desk)
    assert "unsaved work on “in” cannot be recovered" in desk.answer("Close")
