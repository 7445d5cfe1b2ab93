"""Runs the solver in the background, one day after another. The window reads its progress on a timer."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.day_loop import USUAL_METHOD, DayLoop, DayRun, Request, SolverSettings
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.reports.answering import Preview, plan_day
from acsp_gui.hub.reports.live_run import LiveRun
from acsp_gui.hub.reports.plan_list import ListedPlan
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.running.explaining import Explaining
from acsp_gui.window.widgets import prompts
from solver import Progress, Result
from solver.explain.explanation import Explanation
from solver.explain.summaries import explain
from solver.model.result import PAPER_METHODS


class Solving(QObject):
    running_changed = Signal()
    progressed = Signal()
    refused = Signal(str)

    def __init__(self, document: Document, jobs: Jobs, preferences: Preferences, parent: QWidget) -> None:
        super().__init__(parent)
        self._window = parent
        self._document, self._preferences = document, preferences
        self.live: LiveRun | None = None
        self._loop = DayLoop()
        self._day_run = Activity(jobs, self, interval=100)
        self._day_run.progressed.connect(self.progressed)
        self.explaining = Explaining(jobs, self)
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

    def start_with(self, *methods: str) -> None:
        """Plan the day in view by each method in turn."""
        self._start([Request(self._document.day, method) for method in methods], carry_over=False)

    def start_comparison(self) -> None:
        """The paper's methods, after the proof that they are measured against, unless the day has one."""
        best = self._document.best_known(self._document.day)
        proven = best is not None and best.result.status == "optimal" and self._document.is_current(best)
        self.start_with(*(PAPER_METHODS if proven else (USUAL_METHOD, *PAPER_METHODS)))

    def _start(self, requests: Sequence[Request], *, carry_over: bool) -> None:
        if not self.running:
            self.explaining.stop()
            self._loop = DayLoop(requests, carry_over=carry_over)
            self.running_changed.emit()
            self._document.when_checked(lambda: self._begin(carry_over=carry_over))

    def _begin(self, *, carry_over: bool) -> None:
        """An earlier day may have been flown, so it is not planned again without asking."""
        document, carry = self._document, self._document.carry
        requests = self._loop.waiting = [one for day in carry.days for one in self._loop.waiting if one.day == day]
        days = [request.day for request in requests]
        depends = days and document.checked.usable and (carry_over or carry.is_linked(days[0]))
        if not depends or not (first := carry.needed_first(days[0], document.plan_of)):
            self._next_day()
            return
        self._finish()
        question = tr(
            "What is carried over to {day} depends on {earlier}, which has no plan that is up to date. Plan from "
            "{earlier} on?",
            day=days[0],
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
        if (dataset := self._loop.carried_in(document.carry, document.plan_of)) is not None:
            document.change_data(tr("Carry mail over"), dataset)
            document.when_checked(self._next_day)
            return
        run = self._loop.next_run(document.checked, document.plan_of)
        if run is None:
            if self._loop.waiting:
                self.refused.emit(tr("The data has errors. Mend those listed on the Data page, then solve."))
            self._finish()
            return
        self.live = live = LiveRun(run.day, run.method, run.checked.fingerprint(run.day))
        earlier, settings = self._document.chosen(run.day), self._preferences.solver
        self._day_run.run(lambda job: self._solve(job, run, live, earlier, settings), self._take, self._fail)

    def _solve(
        self, job: Job, run: DayRun, live: LiveRun, earlier: ListedPlan | None, settings: SolverSettings
    ) -> ListedPlan:
        def listed(result: Result, explanation: Explanation, made_from: ListedPlan | None = None) -> ListedPlan:
            plan = DayPlan(run.day, result, live.fingerprint)
            return ListedPlan(plan, Explained(run.problem, result, explanation, plan.answers), earlier=made_from)

        def follow(report: Progress | Preview) -> None:
            if isinstance(report, Preview):
                live.preview = listed(*report)
            else:
                live.points.append(report)

        planning = partial(plan_day, run.solver(settings), run.problem, run.method)
        result = live.outcome(job.follow_in_solver(planning, follow))
        return listed(result, job.in_solver(explain, run.problem, result), earlier)

    def _take(self, listed: ListedPlan) -> None:
        self.live = None
        self._document.add_run(listed)
        self._document.when_checked(self._next_day)

    def _fail(self, error: Exception) -> bool:
        self._finish()
        return False

    def _finish(self) -> None:
        self.live, self._loop = None, DayLoop()
        self.running_changed.emit()
