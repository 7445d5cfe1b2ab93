"""Solves days in the background, one after another, and starts the next day with what the last plan leaves.

Between solves it answers the what-ifs that are in view.
"""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.answering import answer_questions, has_open_questions
from acsp_gui.hub.days.day_loop import USUAL_METHOD, DayLoop, DayRun, Request
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.live_run import LiveRun
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.edits.next_day import date_after, last_planned_day, may_follow, with_day_to_type, with_mail_carried
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.opening import Opening, ask_mail_date
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs, do_nothing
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
            document.change_data(tr("Carry mail over"), step)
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


class NextDay(QObject):
    """Its new mail, and what the last plan leaves at the hub."""

    typing_began = Signal(int)
    """The new day's first row of Demand."""

    def __init__(self, window: QWidget, document: Document, opening: Opening, solving: Solving) -> None:
        super().__init__(window)
        self._window, self._document, self._opening, self._solving = window, document, opening, solving

    def carry_into(self, day: str, *, joined: bool = False, then: Callable[[], object] = do_nothing) -> None:
        document = self._document

        def show() -> None:
            document.set_day(day)
            then()

        def carry() -> None:
            if (dataset := with_mail_carried(document.plans, day)) is not document.dataset:
                document.change_data(tr("Next day") if joined else tr("Carry mail over"), dataset, joined=joined)
            document.when_checked(show)

        document.when_checked(carry)

    def ask(self) -> None:
        document = self._document
        if not document.checked.usable:
            self._solving.refuse()
            return
        day, left = last_planned_day(document.plans)
        if left is None:
            why = tr("{day} has no plan that is up to date, so what it leaves is not known. Solve it first.", day=day)
            prompts.ask(self._window, why, [(tr("Solve"), partial(self._solving.start, [day]))])
            return
        text = (
            tr("{day} leaves {tonnes} t at the hub, which is carried over.", day=day, tonnes=tonnes_text(left))
            if left
            else tr("{day} leaves nothing at the hub.", day=day)
        )
        if later := document.plans.carry.after.get(day):
            question = tr("The mail for {day} is already here.", day=later)
            answers = [(tr("Go to {day}", day=later), partial(self.carry_into, later))]
        else:
            question = tr("Where is the next day's new mail?")
            read = partial(self._opening.choose_and_replace, partial(self._carry_on_from, day))
            answers = [(tr("In a file…"), read), (tr("Type it in…"), partial(self._ask_date, day))]
        prompts.ask(self._window, f"{text}\n{question}", answers)

    def _carry_on_from(self, last: str) -> None:
        if later := self._document.plans.carry.after.get(last):
            self.carry_into(later, joined=True)
        else:
            why = tr("The file has no mail for a day after {day}, so nothing was carried over.", day=last)
            prompts.warn(self._window, why)

    def _ask_date(self, last: str, fault: str = "") -> None:
        suggested = date_after(self._document.checked, last)
        question = tr("Which date is the next day?")
        ask_mail_date(self._window, question, suggested, partial(self._add_blank_day, last), fault)

    def _add_blank_day(self, last: str, day: Day) -> None:
        document = self._document
        if not may_follow(document.checked, last, day):
            self._ask_date(last, tr("Give a day after {day}.", day=last))
            return
        first_row = len(document.dataset.rows(DEMAND))
        document.change_data(tr("Next day"), with_day_to_type(document.plans.carry, last, day))
        self.carry_into(str(day), joined=True, then=partial(self.typing_began.emit, first_row))
