"""Starts the window."""

import gc
import os
import signal
import sys
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from acsp_gui.display import input_method_settings
from acsp_gui.window.shell.main_window import MainWindow


def start_window(files: Sequence[Path]) -> MainWindow:
    # Reading, checking and the What if page work in this interpreter, and must give it up to the window promptly.
    # Windows counts this in whole milliseconds, and at 0 its waiting threads spin.
    sys.setswitchinterval(0.001)
    window = MainWindow()
    sys.excepthook = lambda kind, error, trace: window.show_error(error)
    window.show()
    # What has been imported lives for good, and a collection that passes over it is a pause that can be seen.
    gc.freeze()
    gc.enable()
    context, opening = window.context, window.context.opening
    # It loads while the operator chooses a file, so the first plan does not wait for it.
    context.jobs.start(lambda job: context.jobs.processes.start())

    def open_files() -> None:
        if files:
            opening.open(files)

    QTimer.singleShot(0, window, lambda: opening.offer_recovery(context.autosave, open_files))
    return window


def run_application(files: Sequence[Path]) -> int:
    os.environ.update(input_method_settings(QApplication.libraryPaths()))
    application = QApplication(sys.argv[:1])
    application.setApplicationName("ACSP Planner")
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = start_window(files)
    code = application.exec()
    window.context.jobs.shut_down()
    return code
