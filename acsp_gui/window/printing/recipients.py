"""Writes each airline or gateway a file of its own: for the one that is picked, or for all into a folder."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Protocol, TypeVar

from PySide6.QtWidgets import QFileDialog, QWidget

from acsp_gui.files.disk import file_name
from acsp_gui.language import tr
from acsp_gui.window.document.saving import Saving
from acsp_gui.window.foundation.jobs import Jobs
from acsp_gui.window.widgets.form import Form
from acsp_gui.window.widgets.prompts import unused_name


class Addressed(Protocol):
    @property
    def recipient(self) -> str: ...

    @property
    def title(self) -> str: ...


_Paper = TypeVar("_Paper", bound=Addressed)


class RecipientsForm(Form):
    def __init__(self, parent: QWidget, saving: Saving, jobs: Jobs, title: str, explanation: str) -> None:
        super().__init__(parent, title, explanation)
        self._owner, self._saving, self._jobs = parent, saving, jobs

    def offer(
        self, heading: str, papers: Sequence[_Paper], write: Callable[[Path, _Paper], None], *, pdf: bool = False
    ) -> None:
        """With `pdf`, `write` goes by the path's suffix."""
        everyone = {None: tr("All, in a file each ({count})", count=len(papers))} if len(papers) > 1 else {}
        who = self.picker(heading, {**everyone, **{at: one.recipient for at, one in enumerate(papers)}})
        kind = self.picker(tr("File type"), {".xlsx": "Excel", ".pdf": "PDF"}) if pdf else None
        self.ask(
            lambda: self._write(
                papers if who.value is None else [papers[who.value]], write, kind.value if kind else ".xlsx"
            )
        )

    def _write(self, papers: Sequence[_Paper], write: Callable[[Path, _Paper], None], suffix: str) -> None:
        saving, jobs = self._saving, self._jobs
        if len(papers) == 1:
            saving.ask_and_write(papers[0].title, suffix, lambda path: write(path, papers[0]))
        elif folder := QFileDialog.getExistingDirectory(self._owner, self.windowTitle(), str(saving.folder)):
            done = tr("Wrote {count} files in {folder}", count=len(papers), folder=Path(folder))
            jobs.start(
                lambda job: write_each(Path(folder), papers, write, suffix),
                lambda _: jobs.announced.emit(done),
                any_document=True,
            )


def write_each(folder: Path, papers: Sequence[_Paper], write: Callable[[Path, _Paper], None], suffix: str) -> None:
    """No file is replaced, as it may be the record of what was sent."""
    for one in papers:
        write(unused_name(folder / file_name(one.title, suffix)), one)
