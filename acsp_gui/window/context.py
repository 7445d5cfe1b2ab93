"""What lives as long as the window does. The pages are built anew round it when the language or the theme changes."""

from PySide6.QtWidgets import QWidget

from acsp_gui.window.closing.next_day import NextDay
from acsp_gui.window.document.autosave import Autosave
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.opening import Opening
from acsp_gui.window.document.saving import Saving
from acsp_gui.window.foundation.jobs import Jobs
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.printing.printing import Printing
from acsp_gui.window.running.analyses import StudyRunner, WhatIfRunner
from acsp_gui.window.running.solving import Solving


class AppContext:
    def __init__(self, window: QWidget) -> None:
        self.preferences = Preferences()
        self.jobs = Jobs(window)
        self.document = Document(self.jobs, window)
        self.autosave = Autosave(self.document, self.jobs, window)
        self.saving = Saving(window, self.document, self.preferences)
        self.printing = Printing(window, self.document, self.saving)
        self.opening = Opening(window, self.document, self.preferences, self.saving)
        self.solving = Solving(self.document, self.jobs, self.preferences, window)
        self.next_day = NextDay(window, self.document, self.opening, self.saving, self.solving)
        self.study_runner = StudyRunner(self.jobs, window)
        self.what_if_runner = WhatIfRunner(self.document, self.jobs, window)

    def close(self) -> None:
        self.jobs.shut_down()
        # It would announce its own clearing while it is being destroyed.
        self.document.undo_stack.blockSignals(True)
        self.document.watcher.forget_all()
        self.autosave.finish()
