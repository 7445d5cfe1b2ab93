"""Everything that the window reads: a new document, a table to replace, a changed source, or recovered work."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.bundled import sample_file
from acsp_gui.language import Message, current_language, tr
from acsp_gui.locations import choices_file
from acsp_gui.sheets.checking import Checked
from acsp_gui.sheets.columns import DAY_CHANGES, DEMAND, LOCKS, PINS
from acsp_gui.sheets.dataset import Dataset
from acsp_gui.sheets.findings import Finding, Severity
from acsp_gui.sheets.reading.choices import Choices
from acsp_gui.sheets.reading.reader import Reading, read_files
from acsp_gui.sheets.writing.inputs import generated_dataset
from acsp_gui.window import prompts
from acsp_gui.window.autosave import Autosave
from acsp_gui.window.commands import change_data
from acsp_gui.window.document import Document, ListedPlan
from acsp_gui.window.importing.preview import ImportPreview
from acsp_gui.window.jobs import Job, Jobs
from acsp_gui.window.preferences import Preferences
from acsp_gui.window.saving import Saving
from acsp_gui.window.watcher import SourceWatcher
from solver import Problem, Result

Taker = Callable[[Reading, list[ListedPlan]], object]


class Opening(QObject):
    announced = Signal(str)

    def __init__(
        self,
        window: QWidget,
        document: Document,
        jobs: Jobs,
        preferences: Preferences,
        watcher: SourceWatcher,
        saving: Saving,
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._jobs = window, document, jobs
        self._preferences, self._watcher, self._saving = preferences, watcher, saving

    def choose_and_open(self, *, preview: bool = False) -> None:
        if paths := prompts.files_to_open(self._window, self._saving.folder):
            self.open(paths, preview=preview)

    def open(self, paths: Sequence[Path], *, preview: bool = False) -> None:
        self._saving.after_saving_changes(lambda: self._read(paths, None, self._take_document, preview=preview))

    def open_sample(self) -> None:
        self.open([sample_file(current_language())])

    def open_generated(self, problem: Problem, result: Result) -> None:
        def prepare(job: Job) -> tuple[Checked, ListedPlan]:
            checked = Checked(generated_dataset(problem))
            return checked, ListedPlan.of(checked, problem.day, result)

        def take(prepared: tuple[Checked, ListedPlan]) -> None:
            self._watcher.forget_all()
            self._document.open(tr("{day} (made-up data)", day=problem.day), None, prepared[0], prepared[1:], ())

        self._saving.after_saving_changes(lambda: self._jobs.start(prepare, take))

    def choose_and_replace(self) -> None:
        if paths := prompts.files_to_open(self._window, self._saving.folder):
            self.replace_tables(paths)

    def replace_tables(self, paths: Sequence[Path]) -> None:
        """The files' tables replace the document's, and the others stay. It can be undone."""
        self._read(paths, self._document.dataset, self._take_tables)

    def offer_recovery(self, autosave: Autosave, otherwise: Callable[[], object]) -> None:
        copy = autosave.abandoned()
        if copy is None:
            otherwise()
            return
        name, path = copy.about()

        def take(reading: Reading, plans: list[ListedPlan]) -> None:
            autosave.adopt(copy)
            self._document.open(name, path, reading.checked, plans, ())
            self._document.mark_saved(None, ())

        def discard() -> None:
            copy.delete()
            self.offer_recovery(autosave, otherwise)

        answers = [
            (tr("Recover"), lambda: self._read([copy.workbook], None, take)),
            (tr("Discard"), discard),
            (tr("Later"), otherwise),
        ]
        prompts.ask(
            self._window,
            tr("ACSP Planner did not close properly. Recover the unsaved work on “{name}”?", name=name),
            answers,
        )

    def _read(self, paths: Sequence[Path], base: Dataset | None, take: Taker, *, preview: bool = False) -> None:
        choices = Choices()
        with suppress(ValueError):  # Spoilt choices are simply asked for again.
            choices = Choices.load(choices_file())

        def accept(reading: Reading) -> None:
            checked = reading.checked
            self._jobs.start(
                lambda job: [ListedPlan.restored(checked, plan) for plan in reading.plans],
                lambda plans: take(reading, plans),
            )

        def review(reading: Reading) -> None:
            self.announced.emit("")
            unopened = [source for source in reading.sources if source.fault and not source.text_digest]
            if unopened:
                prompts.warn(self._window, "\n\n".join(f"{source.path.name}: {source.fault}" for source in unopened))
            elif preview or reading.needs_preview:
                ImportPreview(self._window, self._jobs, reading, choices, base, accept).open()
            else:
                accept(reading)

        self.announced.emit(tr("Reading {name}…", name=paths[0].name))
        self._jobs.start(lambda job: read_files(paths, choices, base), review)

    def _take_document(self, reading: Reading, plans: list[ListedPlan]) -> None:
        first, paths = reading.sources[0], [source.path for source in reading.sources]
        is_sample = first.path.parent == sample_file("en").parent
        ours = (
            len(paths) == 1
            and first.stamp is not None
            and first.stamp.replaceable
            and first.path.suffix.lower() == ".xlsx"
        )
        name = tr("Sample (made-up data)") if is_sample else first.path.stem
        self._watcher.forget_all()
        self._watcher.watch(paths)
        if not is_sample:
            self._preferences.add_recent(first.path)
        self._document.open(name, first.path if ours else None, reading.checked, plans, reading.file_findings)

    def _take_tables(self, reading: Reading, plans: list[ListedPlan]) -> None:
        document, dataset = self._document, reading.checked.dataset
        # Only what the files held, in case the other tables were edited meanwhile.
        read = {part.block.table.key for part in reading.recognised if part.block.table}
        notes = list(reading.file_findings)
        kept = [table for table in (PINS, LOCKS, DAY_CHANGES) if table.key not in read and dataset.rows(table)]
        if DEMAND.key in read and kept:
            why = Message(
                "The mail is new, but {tables} are as before. Check that they still apply.",
                tables=", ".join(str(table.name) for table in kept),
            )
            notes.append(Finding(Severity.WARNING, why, table=kept[0].key))
        document.import_notes = notes
        self._watcher.watch(source.path for source in reading.sources)
        tables = {**document.dataset.tables, **{key: dataset.tables[key] for key in read}}
        change_data(document, tr("Read {name}", name=reading.sources[0].path.name), Dataset(tables))
        for listed in plans:
            if all(other.result.plan != listed.result.plan for other in document.plans_of(listed.plan.day)):
                document.add_plan(listed)
