"""The open document: its data, what is wrong with it, and each day's plans."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.reports.plan_list import ListedPlan
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from acsp_gui.window.foundation.jobs import Job, Jobs, do_nothing


def _supersedes(run: ListedPlan, best: ListedPlan) -> bool:
    loses_proof = best.result.status == "optimal" and run.result.status != "optimal"
    return run.beats(best) or not (best.beats(run) or loses_proof)


@dataclass(frozen=True)
class UndoStep:
    """What an edit has made: new data, a plan, both or neither."""

    dataset: Dataset | None = None
    plan: ListedPlan | None = None
    message: str = ""
    """For the operator."""


class DataChangedError(Exception):
    """An edit was made from data that has since been replaced. Its text is for the operator."""


class Document(QObject):
    opened = Signal()
    data_changed = Signal()
    checked_changed = Signal()
    plans_changed = Signal()
    day_changed = Signal()
    saved_changed = Signal()

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._jobs = jobs
        self.undo_stack = QUndoStack(self, undoLimit=200)
        self.opening = 0
        """Counts the documents opened, so that work begun for one is never applied to the next."""
        self.name = ""
        self.path: Path | None = None
        """Where Save writes. None until there is a workbook of our own."""
        self.dataset = Dataset()
        self.checked = Checked(self.dataset)
        self._carry = CarryOver(self.checked)
        self._outdated: tuple[CarryOver, set[str]] | None = None
        self.import_notes: Sequence[Finding] = ()
        self.day = self.checked.days[0]
        self._plans: dict[str, list[ListedPlan]] = {}
        self._chosen: dict[str, ListedPlan] = {}
        self._choices: list[ListedPlan] = []
        """Every plan that has been the one to export, the latest last."""
        self._passed_over: dict[str, ListedPlan] = {}
        self._saved: tuple[Dataset | None, Sequence[DayPlan]] = self.dataset, ()
        self._check_job: Job | None = None
        self._waiting: list[Callable[[], object]] = []

    def open(
        self, name: str, path: Path | None, checked: Checked, plans: Iterable[ListedPlan], notes: Sequence[Finding]
    ) -> None:
        self._jobs.leave_document()
        self.opening += 1
        self.name, self.path, self.import_notes = name, path, notes
        self.dataset, self.checked = checked.dataset, checked
        self._plans, self._chosen, self._waiting = {}, {}, []
        self._choices, self._passed_over, self._outdated = [], {}, None
        for listed in plans:
            self._list(listed)
            self._set_chosen(listed)
        self.day = next(iter(self._chosen), checked.days[0])
        self._saved = self.dataset, self.chosen_plans()
        self.undo_stack.clear()
        for signal in (self.opened, self.data_changed, self.checked_changed, self.day_changed, self.saved_changed):
            signal.emit()

    @property
    def is_modified(self) -> bool:
        dataset, plans = self._saved
        return dataset is not self.dataset or list(map(id, plans)) != list(map(id, self.chosen_plans()))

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
                self._jobs.failed.emit(DataChangedError(why))
                return
            if step.dataset is not None or step.plan is not None:
                self.undo_stack.beginMacro(name)
                if step.dataset is not None:
                    self.change_data(name, step.dataset)
                if step.plan is not None:
                    self.undo_stack.push(_AddPlan(self, name, step.plan))
                self.undo_stack.endMacro()
            on_done(step)

        self._jobs.start(work, take)

    def set_dataset(self, dataset: Dataset) -> None:
        """For the undo commands. The checks follow in the background."""
        self.dataset = dataset
        self.data_changed.emit()
        self.saved_changed.emit()
        self._check()

    @property
    def is_checked(self) -> bool:
        return self.checked.dataset is self.dataset

    def when_checked(self, action: Callable[[], object]) -> None:
        if self.is_checked:
            action()
        else:
            self._waiting.append(action)

    def set_day(self, day: str) -> None:
        if day != self.day and day in self.checked.dates:
            self.day = day
            self.day_changed.emit()

    def plans_of(self, day: str) -> Sequence[ListedPlan]:
        return self._plans.get(day, [])

    def chosen(self, day: str | None = None) -> ListedPlan | None:
        return self._chosen.get(self.day if day is None else day)

    def chosen_plans(self) -> list[DayPlan]:
        return [self._chosen[day].plan for day in self.checked.days if day in self._chosen]

    def plan_of(self, day: str) -> DayPlan | None:
        return self._chosen[day].plan if day in self._chosen else None

    @property
    def carry(self) -> CarryOver:
        if self._carry.checked is not self.checked:
            self._carry = CarryOver(self.checked)
        return self._carry

    @property
    def outdated_days(self) -> set[str]:
        """Those whose carried-over mail is not what the plans before them now leave."""
        if self._outdated is None or self._outdated[0] is not self.carry:
            self._outdated = self.carry, self.carry.outdated(self.plan_of) if self.checked.usable else set()
        return self._outdated[1]

    def is_current(self, listed: ListedPlan) -> bool:
        return self._fits(listed) and listed.plan.day not in self.outdated_days

    def _fits(self, listed: ListedPlan) -> bool:
        return listed.plan.fits(self.checked) and not listed.costed_with_other_data

    def best_known(self, day: str) -> ListedPlan | None:
        valid = [one for one in self.plans_of(day) if self._is_fit(one)]
        best = min(valid, key=lambda one: one.result.assessment.rank, default=None)
        return next((one for one in valid if one.result.status == "optimal" and best and not best.beats(one)), best)

    def passed_over(self) -> ListedPlan | None:
        """The day's last run, if it did not become the plan to export and no other has been chosen since."""
        run = self._passed_over.get(self.day)
        return run if run is not None and self.is_current(run) else None

    def add_plan(self, listed: ListedPlan) -> None:
        """A plan that the operator made or picked. It becomes the one to export."""
        self._list(listed)
        self._set_chosen(listed)
        self._plans_changed()

    def add_run(self, run: ListedPlan) -> None:
        """It becomes the plan to export, unless the day has a better one, or one as good that is proven."""
        day = run.plan.day
        best, chosen = self.best_known(day), self.chosen(day)
        self._list(run)
        if best is None or (self._fits(run) and _supersedes(run, best)):
            self._set_chosen(run)
        else:
            if chosen is None or not self._is_fit(chosen):
                self._set_chosen(best)
            self._passed_over[day] = run
        self._plans_changed()

    def remove_plan(self, listed: ListedPlan) -> None:
        day = listed.plan.day
        self._plans[day].remove(listed)
        self._choices = [one for one in self._choices if one is not listed]
        if self._chosen.get(day) is listed:
            del self._chosen[day]
            self._outdated = None
            if plans := self._plans[day]:
                earlier = listed.earlier if listed.earlier in plans else None
                self._set_chosen(earlier or self._last_choice(day) or plans[-1])
        self._plans_changed()

    def choose(self, listed: ListedPlan) -> None:
        if self._chosen.get(listed.plan.day) is not listed:
            self._set_chosen(listed)
            self._plans_changed()

    def _is_fit(self, listed: ListedPlan) -> bool:
        return self._fits(listed) and not listed.result.assessment.violations

    def _last_choice(self, day: str) -> ListedPlan | None:
        """For the data as it now is."""
        chosen = (one for one in reversed(self._choices) if one in self.plans_of(day) and self._fits(one))
        return next(chosen, None) or self.best_known(day)

    def _list(self, listed: ListedPlan) -> None:
        plans = self._plans.setdefault(listed.plan.day, [])
        listed.number = listed.number or 1 + max((other.number for other in plans), default=0)
        plans.append(listed)

    def _set_chosen(self, listed: ListedPlan) -> None:
        self._chosen[listed.plan.day], self._outdated = listed, None
        self._choices = [*(one for one in self._choices if one is not listed), listed]
        self._passed_over.pop(listed.plan.day, None)

    def _plans_changed(self) -> None:
        self.plans_changed.emit()
        self.saved_changed.emit()

    def _check(self) -> None:
        if self._check_job is not None and self._check_job.pending:
            return
        dataset, days = self.dataset, {self.day, *self._plans}
        chosen = {day: listed.plan for day, listed in self._chosen.items()}

        doubtful = [listed for plans in self._plans.values() for listed in plans if listed.costed_with_other_data]

        def check(job: Job) -> tuple[CarryOver, dict[ListedPlan, ListedPlan]]:
            checked = Checked(dataset)
            for day in days.intersection(checked.days) if checked.usable else ():
                checked.fingerprint(day)
            carry = CarryOver(checked)
            if checked.usable:
                carry.outdated(chosen.get)  # Worked out here, and not on the window's thread.
            return carry, {listed: listed.costed_again(checked) for listed in doubtful if listed.plan.fits(checked)}

        def take(found: tuple[CarryOver, dict[ListedPlan, ListedPlan]]) -> None:
            for old, new in found[1].items():
                if old in self.plans_of(day := old.plan.day):
                    self._plans[day][self._plans[day].index(old)] = new
                    self._chosen[day] = new if self._chosen[day] is old else self._chosen[day]
                    self._choices = [new if one is old else one for one in self._choices]
            if found[0].checked.dataset is self.dataset:
                self._carry = found[0]
            self._take_checked(found[0].checked)

        self._check_job = self._jobs.start(check, take, self._check_failed)

    def _check_failed(self, error: Exception) -> bool:
        self._waiting = []
        return False

    def _take_checked(self, checked: Checked) -> None:
        if checked.dataset is not self.dataset:
            if not self.is_checked:
                self._check()
                return
            checked = self.checked
        self.checked = checked
        for day, chosen in self._chosen.items():
            # Undoing a change brings back the plan that was made before it.
            if not self._fits(chosen):
                self._chosen[day] = self._last_choice(day) or chosen
        self._outdated = None
        if self.day not in checked.dates:
            self.day = checked.days[0]
            self.day_changed.emit()
        self.checked_changed.emit()
        self.saved_changed.emit()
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
        self._document.remove_plan(self._listed)
