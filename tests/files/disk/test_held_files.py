"""A virus scanner or an indexer may hold any file for a moment."""

import errno
from pathlib import Path

import pytest

from acsp_gui.workbook import read_workbook
from tests.files.written import KINDS


@pytest.mark.parametrize("step", ["replace", "open"])
def test_a_save_outlasts_a_scanner_that_holds_the_file_for_100_ms(step, tmp_path, monkeypatch):
    KINDS["unplanned"](path := tmp_path / "plan.xlsx")
    real, waits = getattr(Path, step), []

    def held(*arguments, **options):
        if path in arguments and sum(waits) < 0.1:
            raise PermissionError(errno.EACCES, "The file is being used by another process")
        return real(*arguments, **options)

    monkeypatch.setattr("time.sleep", waits.append)
    monkeypatch.setattr(Path, step, held)
    KINDS["export"](path)
    assert sum(waits) >= 0.1
    assert list(read_workbook(path).results) == ["W1", "W2"]
