"""A window in a process of its own, for a test to kill: it edits, solves, and says when that has been autosaved."""

import sys
from pathlib import Path

from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from acsp_gui.files.opening.reader import read_files
from acsp_gui.locations import autosave_folder
from acsp_gui.window.shell.application import start_window


def wait_until(holds):
    for _ in range(2000):
        if holds():
            return
        QTest.qWait(20)
    sys.exit("gave up")


if __name__ == "__main__":
    application = QApplication([])
    window = start_window([Path(sys.argv[1])])
    wait_until(lambda: window.context.document.is_open)
    rows = window.workspace.data.views["demand"].rows
    rows.setData(rows.index(0, 3), "7")
    window.workspace.commands.solve.trigger()
    wait_until(lambda: any(read_files([path]).plans for path in autosave_folder().glob("*.xlsx")))
    print("autosaved", flush=True)
    wait_until(lambda: False)
