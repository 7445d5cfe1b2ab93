"""The open document: its data and plans, the steps of Undo, the check after each edit, and its source files."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from acsp_gui.files.disk import FileState
from acsp_gui.files.records import Records
from acsp_gui.hub.checking.findings import Finding, InputError
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.plan_list import ListedPlan, PlanList, Recheck
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.closing import with_correction
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.history import History
from acsp_gui.language import tr
from acsp_gui.window.foundation.jobs import Activity, ForeseenError, Job, Jobs, do_nothing


@dataclass(frozen=True)
class UndoStep:
    """What an edit has made: new data, a plan, both or neither."""

    dataset: Dataset | None = None
    plan: ListedPlan | None = None
    message: str = ""
    """For the operator."""


class Document(QObject):
    opened = Signal()
    data_changed = Signal()
    checked_changed = Signal()
    plans_changed = Signal()
    day_changed = Signal()
    saved_changed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self.jobs = jobs
        self.watcher = SourceWatcher(self)
        self.undo_stack = QUndoStack(self, undoLimit=200)
        self.open_count = 0
        """Counts the documents opened, so that an answer given for one is never applied to the next."""
        self.name = ""
        self.path: Path | None = None
        """Where Save writes. None until there is a workbook of our own."""
        self.dataset = Dataset()
        self.plans = PlanList(Checked(self.dataset))
        self.records = Records()
        self.record_fault = ""
        """Why the closed day in view cannot be shown."""
        self._reading = Activity(jobs, self)
        self.import_notes: Sequence[Finding] = ()
        self.day = self.checked.days[0]
        self._saved: tuple[Dataset | None, Sequence[DayPlan]] = self.dataset, ()
        self._check_job: Job | None = None
        self._waiting: list[Callable[[], object]] = []
        for signal in (self.data_changed, self.checked_changed, self.plans_changed):
            signal.connect(self.saved_changed)
        for signal in (self.day_changed, self.checked_changed):
            signal.connect(self._read_record)

    def open(
        self,
        name: str,
        path: Path | None,
        checked: Checked,
        plans: Iterable[ListedPlan],
        notes: Sequence[Finding],
        records: Records | None = None,
        day: str = "",
    ) -> None:
        """On `day`, if that is open, and otherwise on the latest."""
        self.jobs.leave_document()
        self.watcher.forget_all()
        self.open_count += 1
        self.name, self.path, self.import_notes, self.records = name, path, notes, records or Records()
        self.dataset, self.plans, self._waiting = checked.dataset, PlanList(checked, plans), []
        self.day = day if day in checked.dates else self.plans.latest_day
        self._saved = self.dataset, self.plans.chosen_plans()
        self.undo_stack.clear()
        for signal in (self.opened, self.data_changed, self.checked_changed, self.day_changed):
            signal.emit()

    @property
    def is_open(self) -> bool:
        return self.open_count > 0

    @property
    def is_modified(self) -> bool:
        dataset, plans = self._saved
        return dataset is not self.dataset or list(map(id, plans)) != list(map(id, self.plans.chosen_plans()))

    @property
    def saved_history(self) -> History | None:
        """That of the file, as it was last read or written."""
        return self._saved[0].history if self._saved[0] else None

    def mark_saved(self, dataset: Dataset | None, plans: Sequence[DayPlan]) -> None:
        self._saved = dataset, plans
        self.saved_changed.emit()

    def change_data(self, name: str, dataset: Dataset, *, joined: bool = False) -> None:
        """One step of Undo. If `joined`, it and the change before it are undone as one, under this name."""
        self.undo_stack.push(_ChangeData(self, name, dataset, joined=joined))

    def edit(
        self,
        name: str,
        base: Dataset,
        work: Callable[[Job], UndoStep],
        on_done: Callable[[UndoStep], object] = do_nothing,
    ) -> None:
        """Work an edit of `base` out in the background, and make it one step of Undo if the data is still `base`.

        A solver's run is not such a step, so that no plan is lost to Ctrl+Z.
        """

        def take(step: UndoStep) -> None:
            if self.dataset is not base:
                why = tr("Nothing was changed, as the data changed meanwhile. Try again.")
                self.jobs.failed.emit(ForeseenError(why))
                return
            if step.dataset is not None or step.plan is not None:
                self.undo_stack.beginMacro(name)
                if step.dataset is not None:
                    self.change_data(name, step.dataset)
                if step.plan is not None:
                    self.undo_stack.push(_AddPlan(self, name, step.plan))
                self.undo_stack.endMacro()
            on_done(step)

        self.jobs.start(work, take)

    def correct(self, name: str, old: DayRecord, new: DayRecord) -> None:
        """The one way to change a closed day. It is a step of Undo."""
        if new is not old:
            self.records.add([new])
            self.edit(name, base := self.dataset, lambda job: UndoStep(with_correction(base, old, new)))

    def set_dataset(self, dataset: Dataset) -> None:
        """For the undo commands. The checks follow in the background."""
        self.dataset = dataset
        self.data_changed.emit()
        self._check()

    @property
    def checked(self) -> Checked:
        """Just after an edit, it is still of the data before."""
        return self.plans.checked

    @property
    def is_checked(self) -> bool:
        return self.checked.dataset is self.dataset

    def when_checked(self, action: Callable[[], object]) -> None:
        if self.is_checked:
            action()
        else:
            self._waiting.append(action)

    def set_day(self, day: str) -> None:
        if day != self.day and day in self.plans.carry.calendar:
            self.day = day
            self.day_changed.emit()

    def chosen(self, day: str | None = None) -> ListedPlan | None:
        """By default that of the day in view."""
        return self.plans.chosen(self.day if day is None else day)

    def add_plan(self, listed: ListedPlan) -> None:
        self.plans.add(listed)
        self.plans_changed.emit()

    def add_run(self, run: ListedPlan) -> None:
        self.plans.add_run(run)
        self.plans_changed.emit()

    def choose(self, listed: ListedPlan) -> None:
        if self.chosen(listed.plan.day) is not listed:
            self.plans.choose(listed)
            self.plans_changed.emit()

    def _read_record(self) -> None:
        def failed(error: Exception) -> bool:
            self.record_fault = str(error)
            self.plans_changed.emit()
            return isinstance(error, InputError)

        self._reading.drop()
        self.record_fault, records = "", self.records
        if (closed := self.plans.closed_day(self.day)) and self.chosen() is None:
            self._reading.run(lambda job: ListedPlan.closed(records.read(closed)), self.add_plan, failed)

    def _check(self) -> None:
        if self._check_job is None or not self._check_job.pending:
            recheck = self.plans.rechecker(self.dataset, self.day)
            self._check_job = self.jobs.start(lambda job: recheck(job.in_solver), self._take_check, self._check_failed)

    def _check_failed(self, error: Exception) -> None:
        self._waiting = []

    def _take_check(self, found: Recheck) -> None:
        self.plans.swap(found.costed_again)
        if found.carry.checked.dataset is self.dataset:
            self.plans.follow(found.carry)
        elif self.is_checked:  # The edit has been undone meanwhile.
            self.plans.follow(self.plans.carry)
        else:
            self._check()
            return
        if self.day not in self.plans.carry.calendar:
            self.day = self.plans.latest_day
            self.day_changed.emit()
        self.checked_changed.emit()
        waiting, self._waiting = self._waiting, []
        for action in waiting:
            self.when_checked(action)


class _ChangeData(QUndoCommand):
    def __init__(self, document: Document, name: str, dataset: Dataset, *, joined: bool) -> None:
        super().__init__(name)
        self._document, self._before, self._after = document, document.dataset, dataset
        self._joined = joined

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not (isinstance(other, _ChangeData) and other._joined):
            return False
        self._after = other._after
        self.setText(other.text())
        return True

    def redo(self) -> None:
        self._document.set_dataset(self._after)

    def undo(self) -> None:
        self._document.set_dataset(self._before)


class _AddPlan(QUndoCommand):
    def __init__(self, document: Document, name: str, listed: ListedPlan) -> None:
        super().__init__(name)
        self._document, self._listed = document, listed

    def redo(self) -> None:
        self._document.add_plan(self._listed)

    def undo(self) -> None:
        self._document.plans.remove(self._listed)
        self._document.plans_changed.emit()


class SourceWatcher(QObject):
    """Notices when a file that the data came from changes on disk."""

    changed = Signal(object)
    """The path."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._seen: dict[Path, FileState] = {}
        self._watcher = QFileSystemWatcher(self)
        self.paused = False
        # Excel saves in several steps, and ends by putting a new file in the old one's place.
        self._settle = QTimer(self, singleShot=True, interval=500)
        self._settle.timeout.connect(self._look)
        self._watcher.fileChanged.connect(self._wait)
        self._watcher.directoryChanged.connect(self._wait)

    def watch(self, paths: Iterable[Path]) -> None:
        """Take these files, as they are now, to be what the window has."""
        for path in map(Path.absolute, paths):
            self._seen[path] = FileState.of(path)
            self._watcher.addPaths([name for name in (str(path), str(path.parent)) if name not in self._watched()])

    @property
    def seen(self) -> list[FileState]:
        return list(self._seen.values())

    def has_changed(self, path: Path) -> bool:
        return self._seen.get(path.absolute(), FileState.of(path)) != FileState.of(path)

    def forget_all(self) -> None:
        self._seen.clear()
        if watched := self._watched():
            self._watcher.removePaths(watched)

    def _watched(self) -> list[str]:
        return self._watcher.files() + self._watcher.directories()

    def _wait(self) -> None:
        self._settle.start()

    def _look(self) -> None:
        if self.paused:
            self._wait()
            return
        for path in self._seen:
            if path.exists() and self.has_changed(path):
                self._watcher.addPath(str(path))
                self.changed.emit(path)
