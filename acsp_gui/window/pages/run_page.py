"""What the Compare and What if pages share: one button that runs and stops, and the progress beside it."""

from PySide6.QtWidgets import QProgressBar, QWidget

from acsp_gui.hub.reports.runs import study_progress_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity
from acsp_gui.window.widgets.controls import button, configured, label


class RunPage(QWidget):
    """Each of the two takes every core, so it waits while the `other` runs."""

    def __init__(self, document: Document, activity: Activity, other: Activity) -> None:
        super().__init__()
        self._document, self._activity, self._other = document, activity, other
        self.run_button = button("", self._run_or_stop)
        self.progress, self.status = configured(QProgressBar(textVisible=False), maximumWidth=200), label(wrap=True)
        activity.changed.connect(self._refresh)
        other.changed.connect(self._refresh)
        activity.progressed.connect(self._show_progress)

    @property
    def _idle(self) -> bool:
        return not (self._activity.running or self._other.running)

    def _refresh(self) -> None:
        raise NotImplementedError

    def _start(self) -> None:
        raise NotImplementedError

    def _show_state(self, caption: str, *, waiting: str, idle: str) -> None:
        """The run button's caption, and the status while the other page runs and while neither does."""
        running = self._activity.running
        self.run_button.setText(tr("Stop") if running else caption)
        self.run_button.setEnabled(not self._other.running)
        self.progress.setVisible(running)
        if running:
            self._show_progress()
        else:
            self.status.setText(waiting if self._other.running else idle)

    def _progress_text(self) -> str:
        done, total = self._activity.progress
        return study_progress_text(done, total, self._activity.elapsed) if done else tr("Starting…")

    def _show_progress(self) -> None:
        done, total = self._activity.progress
        self.progress.setValue(100 * done // max(total, 1))
        self.status.setText(self._progress_text())

    def _run_or_stop(self) -> None:
        if self._activity.running:
            self._activity.stop()
        else:
            self._start()
