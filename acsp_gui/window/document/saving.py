"""Everything that the window writes. When a file cannot be written, another name is offered."""

from collections.abc import Callable, Collection, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from acsp_gui.files.disk import FileState, SaveError, TooLarge, Version, WouldLoseWork, file_name
from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.exporting.plans import write_days, write_record, write_report
from acsp_gui.files.exporting.saving import check_edits_were_read, noting_cautions, restore_version, save_bytes
from acsp_gui.hub.days.answering import ExplainedDays, explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.plan_notes import changes_report, comparison_text
from acsp_gui.language import Message, tr
from acsp_gui.window.charts.chart import Chart
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Job, do_nothing
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.foundation.solver_process import SolverEndedError
from acsp_gui.window.widgets import prompts

Writer = Callable[[Path], object]
Read = Sequence[FileState] | None
"""Unless it is None, values edited in Excel are replaced only if the file is among these."""


def _explained_days(
    job: Job, checked: Checked, plans: Sequence[DayPlan], what_if_days: Collection[str]
) -> ExplainedDays:
    """In the solver's process. If that ends first, the work is still saved, with the what-ifs that are known."""
    try:
        return explain_days(checked, plans, what_if_days=what_if_days, run=job.follow_in_solver)
    except SolverEndedError:
        return explain_days(checked, plans, what_if_days=())


class Saving:
    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        self._window, self._document, self._jobs = window, document, document.jobs
        self._preferences, self._watcher = preferences, document.watcher
        self._writing: dict[Path, Job] = {}

    @property
    def is_writing(self) -> bool:
        return bool(self._writing)

    @property
    def folder(self) -> Path:
        recent = self._preferences.recent_files
        return recent[0].parent if recent else Path.home()

    def after_saving_changes(self, proceed: Callable[[], object], *, hurried: bool = False) -> None:
        """Go on once any unsaved work has been saved or given up. If `hurried`, no save waits for what-ifs."""
        if hurried and self._writing:
            path, job = next(iter(self._writing.items()))
            again = partial(self.after_saving_changes, proceed, hurried=True)
            # If it fails, the operator has that to answer first.
            self._after_hurrying(path, lambda: None if job.error else again())
        elif self._document.is_modified:
            question = tr("Save the changes to “{name}”?", name=self._document.name)
            save = partial(self.save, proceed, hurried=hurried)
            prompts.ask(self._window, question, [(tr("Save"), save), (tr("Don't save"), proceed)])
        else:
            proceed()

    def save(self, then: Callable[[], object] = do_nothing, *, hurried: bool = False) -> None:
        path, save_as = self._document.path, partial(self.save_as, then, hurried=hurried)
        if path is None:
            save_as()
        elif self._watcher.has_changed(path):
            replace = partial(self._save_document, path, then, hurried=hurried, given_up=[FileState.of(path)])
            question = tr("“{name}” has been changed by another program.", name=path.name)
            prompts.ask(self._window, question, [(tr("Save as…"), save_as), (tr("Replace it"), replace)], warning=True)
        else:
            self._save_document(path, then, hurried=hurried)

    def save_as(self, then: Callable[[], object] = do_nothing, *, hurried: bool = False) -> None:
        suggested = self._document.path or self.suggest(tr("{name} planned", name=self._document.name), ".xlsx")
        if path := prompts.file_to_write(self._window, tr("Save as…"), suggested):
            self._save_document(path, then, hurried=hurried)

    def export(self, listed: ListedPlan) -> None:
        """That day alone, with the standing tables."""
        document, day = self._document, listed.plan.day
        checked, suggested = document.checked, self.suggest(tr("Plan {day}", day=day), ".xlsx")

        def write(job: Job, path: Path) -> None:
            if document.path and FileState.of(path) == FileState.of(document.path):
                why = Message("“{name}” holds the other days too. Export under another name.", name=path.name)
                raise WouldLoseWork(why)
            if listed.record:
                write_record(path, listed.record, as_copy=True)
            else:
                write_days(path, _explained_days(job, Checked(checked.day_alone(day)), [listed.plan], [day]))

        if (path := prompts.file_to_write(self._window, tr("Export"), suggested)) is None:
            return
        if document.plans.carry.calendar == checked.days == [day]:
            self._save_document(path, do_nothing, exporting=True)
        else:
            self.write_in_job(path, write, do_nothing, read=())

    def export_changes(self, before: ListedPlan, after: ListedPlan) -> None:
        def ask(_: ListedPlan) -> None:
            day, report = after.plan.day, changes_report(before.result.plan, after.result.plan, after.explained.problem)
            title = tr("{day}: from plan {before} to plan {after}.", day=day, before=before.number, after=after.number)
            notes = [title, comparison_text(before.explained, after.explained)]
            self.ask_and_write(tr("Changes {day}", day=day), ".xlsx", lambda path: write_report(path, report, notes))

        self.with_fit_plan(ask)

    def save_template(self) -> None:
        self.ask_and_write(tr("Template"), ".xlsx", write_template)

    def save_chart(self, chart: Chart) -> None:
        picture = chart.png()
        self.ask_and_write(chart.name, ".png", lambda path: save_bytes(path, picture))

    def restore(self, version: Version, open_copy: Writer) -> None:
        """As a copy, so that going back loses nothing either."""
        original, has_data = version.original, False
        folder = original.parent if original.parent.is_dir() else self.folder
        name = file_name(f"{original.stem} {version.saved:%Y-%m-%d %H.%M.%S}", original.suffix)

        def write(job: Job, path: Path) -> None:
            nonlocal has_data
            has_data = restore_version(version, path)

        if path := prompts.file_to_write(self._window, tr("Restore as…"), prompts.unused_name(folder / name)):
            self.write_in_job(path, write, lambda path: has_data and open_copy(path), read=())

    def suggest(self, name: str, suffix: str) -> Path:
        return prompts.unused_name(self.folder / file_name(name, suffix))

    def ask_and_write(self, name: str, suffix: str, writer: Writer) -> None:
        if path := prompts.file_to_write(self._window, tr("Save as…"), self.suggest(name, suffix)):
            self.write(path, writer, read=())

    def write(self, path: Path, writer: Writer, read: Read = None) -> None:
        self.write_in_job(path, lambda job, path: writer(path), do_nothing, read)

    def write_in_job(self, path: Path, writer: Callable[[Job, Path], object], then: Writer, read: Read = None) -> None:
        """The same for a writer that needs the solver's process, or that something follows."""

        def work(job: Job) -> list[Message]:
            if read is not None:
                check_edits_were_read(path, read)
            with noting_cautions() as cautions:
                writer(job, path)
            return cautions

        def end() -> None:
            self._writing.pop(path, None)
            self._watcher.paused = self.is_writing

        def written(cautions: list[Message]) -> None:
            end()
            self._jobs.announced.emit(tr("Wrote {path}", path=path))
            if cautions:
                prompts.warn(self._window, "\n".join(map(str, cautions)))
            then(path)

        def elsewhere() -> None:
            if other := prompts.file_to_write(self._window, tr("Save as…"), prompts.unused_name(path)):
                self.write_in_job(other, writer, then, read)

        def failed(error: Exception) -> bool:
            end()
            if isinstance(error, TooLarge) or not isinstance(error, SaveError):
                return False
            answers: list[prompts.Answer] = [(tr("Choose another name…"), elsewhere)]
            if not isinstance(error, WouldLoseWork):
                answers.append((tr("Try again"), lambda: self.write_in_job(path, writer, then, read)))
            prompts.ask(self._window, str(error), answers, warning=True)
            return True

        self._watcher.paused = True
        status = tr("Writing {name}…", name=path.name)
        self._writing[path] = self._jobs.start(work, written, failed, any_document=True, status=status)

    def with_fit_plan(self, action: Callable[[ListedPlan], object]) -> None:
        """Nothing is handed out from a plan that is out of date or breaks a rule."""

        def go() -> None:
            if why := self._document.plans.why_not_handed_out(self._document.day):
                prompts.warn(self._window, why)
            elif listed := self._document.chosen():
                action(listed)

        self._document.when_checked(go)

    def _after_hurrying(self, path: Path, then: Callable[[], object]) -> None:
        """A save to this file that is under way gives up its what-ifs, and is waited for."""
        if (job := self._writing.get(path)) is None:
            then()
        else:
            job.stop()
            job.ended.connect(partial(self._after_hurrying, path, then))

    def _save_document(
        self,
        path: Path,
        then: Callable[[], object],
        *,
        exporting: bool = False,
        hurried: bool = False,
        given_up: Sequence[FileState] = (),
    ) -> None:
        document = self._document

        def go() -> None:
            checked, plans, opened = document.checked, document.plans.chosen_plans(), document.open_count
            records, day = document.records, document.day
            # What-ifs take seconds for each day, so a day that has only been opened with the workbook gets none.
            what_if_days = () if hurried else {document.day, *document.plans.days_worked_on}

            def write(job: Job, path: Path) -> None:
                write_days(path, _explained_days(job, checked, plans, what_if_days), records, day)

            def saved(path: Path) -> None:
                self._preferences.add_recent(path)
                if opened != document.open_count:
                    return
                # An only day's export holds everything too, but is no reason to leave the document's file behind.
                if not exporting or document.path in (None, path):
                    if not exporting:
                        document.path, document.name = path, path.stem
                    document.mark_saved(checked.dataset, plans)
                self._watcher.watch([path])
                then()

            # An earlier save that ended later would put older work over newer.
            self._after_hurrying(path, lambda: self.write_in_job(path, write, saved, [*self._watcher.seen, *given_up]))

        document.when_checked(go)
