"""Solves days in the background, one after another. Between solves it answers the what-ifs that are in view."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.answering import answer_questions, has_open_questions
from acsp_gui.hub.days.day_loop import USUAL_METHOD, DayLoop, DayRun, Request
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.live_run import LiveRun
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.widgets import prompts
from solver.explain.explanation import PlanQuestion
from solver.model.result import PAPER_METHODS


class Explainer(Activity):
    """It gives way to whatever is asked for next."""

    def __init__(self, jobs: Jobs, parent: QObject) -> None:
        super().__init__(jobs, parent)
        self._asked: tuple[Explained, Sequence[PlanQuestion]] | None = None

    def start(self, plan: Explained, questions: Sequence[PlanQuestion]) -> None:
        if self._asked is not None and self._asked[0] is plan and self._asked[1] == questions:
            return
        self.stop()
        if has_open_questions(plan, questions):
            self._asked = plan, questions
            self.run(
                lambda job: answer_questions(plan, questions, job.is_stopped, job.follow_in_solver),
                lambda _: self.progressed.emit(),
                self._fail,
            )

    def stop(self) -> None:
        """What has been answered is kept."""
        self._asked = None
        self.drop()

    def _fail(self, error: Exception) -> None:
        self.progressed.emit()


class Solving(QObject):
    running_changed = Signal()
    progressed = Signal()
    refused = Signal()
    """The data has errors."""

    def __init__(self, document: Document, jobs: Jobs, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self._window = parent
        self._document, self._preferences = document, preferences
        self.live: LiveRun | None = None
        self._loop = DayLoop()
        self._day_run = Activity(jobs, self, interval=100)
        self._day_run.progressed.connect(self.progressed)
        self.explainer = Explainer(jobs, self)
        document.opened.connect(self._finish)

    @property
    def running(self) -> bool:
        return self._loop.run_count > 0

    @property
    def fraction(self) -> float:
        return self._loop.fraction_done(self.live.points[-1].fraction if self.live and self.live.points else 0.0)

    def start(self, days: Sequence[str], *, carry_over: bool = False) -> None:
        """In the days' order. With `carry_over`, each takes what the day before it leaves."""
        self._start([Request(day) for day in days], carry_over=carry_over)

    def start_all(self, *, carry_over: bool = False) -> None:
        self.start(self._document.checked.days, carry_over=carry_over)

    def start_with(self, *methods: str) -> None:
        """Plan the day in view by each method in turn."""
        self._start([Request(self._document.day, method) for method in methods], carry_over=False)

    def start_comparison(self) -> None:
        """The paper's methods, after the proof that they are measured against, unless the day has one."""
        best = self._document.plans.best_known(self._document.day)
        proven = best is not None and best.result.status == "optimal" and self._document.plans.is_current(best)
        self.start_with(*(PAPER_METHODS if proven else (USUAL_METHOD, *PAPER_METHODS)))

    def _start(self, requests: Sequence[Request], *, carry_over: bool) -> None:
        if not self.running:
            self.explainer.stop()
            self._loop = DayLoop(requests, carry_over=carry_over)
            self.running_changed.emit()
            self._document.when_checked(lambda: self._begin(carry_over=carry_over))

    def _begin(self, *, carry_over: bool) -> None:
        """An earlier day may have been flown, so it is not planned again without asking."""
        plans = self._document.plans
        if not (first := self._loop.needed_first(plans.carry, plans.plan_of)):
            self._next_day()
            return
        requests = self._loop.waiting
        self._finish()
        question = tr(
            "What is carried over to {day} depends on {earlier}, which has no plan that is up to date. Plan from "
            "{earlier} on?",
            day=requests[0].day,
            earlier=first[0],
        )
        again = partial(self._start, [*map(Request, first), *requests], carry_over=carry_over)
        prompts.ask(self._window, question, [(tr("Solve"), again)])

    def stop(self) -> None:
        self._loop.stop()
        if self._day_run.running:
            self._day_run.stop()
        else:
            self._finish()

    def refuse(self) -> None:
        prompts.warn(self._window, tr("The data has errors. Mend those listed on the Data page, then solve."))
        self.refused.emit()

    def accept(self) -> None:
        """End this day's run with its best plan so far, or a better one. The days that wait are still solved."""
        live = self.live
        if live is not None and live.on_offer and live.preview is not None:
            live.accepted = live.standing(live.preview)
            self._day_run.stop()
            self.progressed.emit()

    def _next_day(self) -> None:
        if self._day_run.running:
            return
        document = self._document
        step = self._loop.next_step(document.plans.carry, document.plans.plan_of)
        if isinstance(step, DayRun):
            self._solve(step)
        elif isinstance(step, Dataset):
            for_mail = step.history is document.checked.dataset.history
            document.change_data(tr("Carry mail over") if for_mail else tr("Count earlier days for contracts"), step)
            document.when_checked(self._next_day)
        else:
            if self._loop.waiting:
                self.refuse()
            self._finish()

    def _solve(self, run: DayRun) -> None:
        self.live = live = LiveRun(run.day, run.method, run.checked.fingerprint(run.day))
        earlier, settings = self._document.chosen(run.day), self._preferences.solver

        def work(job: Job) -> ListedPlan:
            result = live.solve(run, settings, job.follow_in_solver)
            return ListedPlan.of(run.checked, run.day, result, earlier, job.in_solver)

        self._day_run.run(work, self._take, lambda error: self._finish())

    def _take(self, listed: ListedPlan) -> None:
        self.live = None
        self._document.add_run(listed)
        self._document.when_checked(self._next_day)

    def _finish(self) -> None:
        self.live, self._loop = None, DayLoop()
        self.running_changed.emit()
