"""A double-click has no console, so a window that cannot open says why in the system's own message box."""

import gc
import re
import sys

import pytest

from acsp_gui.cli import entry
from acsp_gui.cli.entry import run
from acsp_gui.locations import log_file


@pytest.fixture
def boxes(monkeypatch):
    monkeypatch.setattr(entry, "show_native_error", (shown := []).append)
    yield shown
    gc.enable()


def test_an_old_windows_is_named_in_both_languages(boxes, monkeypatch, capsys):
    monkeypatch.setattr(entry, "windows_too_old", lambda: True)
    assert run([]) == 1
    english, chinese = boxes[0].split("\n\n")
    assert "Windows 10 version 1809" in english and english in capsys.readouterr().err
    assert "1809" in chinese and re.search("[一-鿿]", chinese)


def test_a_library_that_does_not_load_is_named_and_logged(boxes, monkeypatch):
    monkeypatch.setitem(sys.modules, missing := "acsp_gui.window.shell.application", None)
    assert run([]) == 1
    assert missing in boxes[0] and str(log_file()) in boxes[0]
    assert "Traceback" in log_file().read_text(encoding="utf-8")
