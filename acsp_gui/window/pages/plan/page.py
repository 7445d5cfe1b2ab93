"""The Plan page."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QAction, QHideEvent, QKeySequence, QResizeEvent, QShortcut, QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from acsp_gui.hub.days.day_plan import BY_HAND
from acsp_gui.hub.days.live_run import LiveRun
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.edits.contracts import with_renewed
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.duties import light_flight_warning, lightest_scheduled
from acsp_gui.hub.reports.map_places import map_places_of
from acsp_gui.hub.reports.plan_notes import (
    breaches_text,
    by_hand_text,
    footnote,
    nearly_empty_warning,
    other_choice,
    stranded_text,
)
from acsp_gui.hub.reports.runs import ACCEPT, rule_of_thumb_text, standing_text
from acsp_gui.hub.tables.columns import FREIGHTERS
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from acsp_gui.window.dialogs.carriers import cancel_dialog
from acsp_gui.window.dialogs.day_in_view import DayInView, Selection
from acsp_gui.window.dialogs.mail import mail_cost_dialog
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Activity, Jobs
from acsp_gui.window.pages.plan.charts import SEARCH_TAB, ChartsPane, PlanCharts, SearchPane
from acsp_gui.window.pages.plan.headline import Headline
from acsp_gui.window.pages.plan.long_waits import LongWaitBanner
from acsp_gui.window.pages.plan.tables import CONTRACTS_TAB, LEFT_BEHIND_TAB, PlanTables
from acsp_gui.window.running.solving import Solving
from acsp_gui.window.widgets.bars import ActionBar, ActionGroup, Banner, separated
from acsp_gui.window.widgets.controls import label, tooltip
from acsp_gui.window.widgets.layouts import column, splitter
from solver import Problem
from solver.explain.explanation import PlanQuestion

_MARGIN, _LEAST_FOR_CHARTS = 8, 300
_LEAST_HEIGHT = 380


class PlanPage(QWidget):
    def __init__(
        self, document: Document, solving: Solving, jobs: Jobs, solve: QAction, changes: Sequence[ActionGroup]
    ) -> None:
        super().__init__()
        self._document, self._solving, self._solve = document, solving, solve
        self.headline, self.banner, self.choice_banner = Headline(), Banner(), Banner()
        self.nearly_empty, self.long_waits = Banner(), LongWaitBanner(document, jobs, solve)
        self.light_flights = Banner()
        self.contracts = Banner()
        self.search = SearchPane(document)
        self.tables, self.charts = PlanTables(separated(changes, self)), PlanCharts(self.search)
        self.note = label(wrap=True, quiet=True)
        self.tools = ActionBar(changes)
        self.invitation = label(quiet=True, scale=1.2)
        self.invitation.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._middle = QStackedWidget()
        self._middle.addWidget(self.invitation)
        self._middle.addWidget(self.tables)
        left, self._pane = column(self.tools, self._middle, self.note, grow=1), ChartsPane(self.charts)
        self._sides = splitter("plan middle", Qt.Orientation.Horizontal, (left, 60), (self._pane, 40))
        banners = (
            self.banner,
            self.contracts,
            self.long_waits,
            self.nearly_empty,
            self.light_flights,
            self.choice_banner,
        )
        self.setLayout(column(self.headline, *banners, self._sides, margin=_MARGIN, grow=1 + len(banners)))

        self._shown: ListedPlan | None = None
        self._answered: tuple[ListedPlan, PlanQuestion] | None = None
        self._map_lookup = Activity(jobs, self)
        self._looked_up: tuple[Dataset, Problem] | None = None
        self.charts.route_picked.connect(self._pick_route)
        self.charts.freighter_picked.connect(self.tables.select_freighter)
        self.tables.selection_changed.connect(self._follow_selection)
        self.tables.currentChanged.connect(self._explain)
        self.tables.currentChanged.connect(self._share_width)
        for view in self.tables.views:
            view.needs_changed.connect(self._share_width)
        QShortcut(QKeySequence.StandardKey.Find, self, self.tables.find_loads)
        solving.running_changed.connect(self._show_search)
        solving.progressed.connect(self._follow_run)
        solving.explainer.progressed.connect(self._explain)
        for signal in (document.plans_changed, document.checked_changed, document.day_changed, solving.running_changed):
            signal.connect(self._refresh)
        self._refresh()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            # The page scrolls before the curves or the list of plans are cut.
            self._sides.setMinimumHeight(max(_LEAST_HEIGHT, self._pane.minimumSizeHint().height()))
        return super().event(event)

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._explain()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._share_width()

    def hideEvent(self, event: QHideEvent) -> None:
        super().hideEvent(event)
        self._solving.explainer.stop()

    @property
    def _live(self) -> LiveRun | None:
        live = self._solving.live
        return live if live is not None and live.day == self._document.day else None

    def _share_width(self) -> None:
        """The table takes what it needs from the charts, until the operator moves the divider."""
        if not self._sides.property("moved"):
            room = self.width() - 2 * _MARGIN - self._sides.handleWidth()
            table = max(round(0.6 * room), min(self.tables.least_width, room - _LEAST_FOR_CHARTS))
            self._sides.setSizes([table, room - table])

    def _pick_route(self, route: str) -> None:
        self.tables.select_route(route)
        self.charts.highlight([route])

    def _follow_selection(self) -> None:
        self.charts.highlight(self.tables.selected_routes, self.tables.selection.carrier)
        self._flag_nearly_empty()
        if self._flag_light_flights() or self.tables.selected_question is not None:
            QTimer.singleShot(0, self, self._explain)

    def _flag_nearly_empty(self) -> None:
        listed = self._shown
        settled = listed is not None and self._live is None and self._document.plans.is_current(listed)
        if listed and settled and (flagged := listed.explained.explanation.nearly_empty):
            one, text = nearly_empty_warning(flagged, self.tables.selection.carrier)
            ask = partial(mail_cost_dialog, self, self._document, listed.explained.problem, one)
            self.nearly_empty.announce("warning", text, tr("Set what this mail is worth…"), ask)
        else:
            self.nearly_empty.hide()

    def _flag_light_flights(self) -> PlanQuestion | None:
        """Returns the what-if of grounding the scheduled freighter that it names."""
        listed, document = self._shown, self._document
        settled = listed is not None and self._live is None and not listed.record and document.plans.is_current(listed)
        if not (listed and settled and (found := lightest_scheduled(listed.explained, self.tables.selection.carrier))):
            self.light_flights.hide()
            return None
        one, text = found[0], light_flight_warning(listed.explained, *found)
        self.light_flights.announce(
            "note", text, tr("Ground it…"), lambda: cancel_dialog(DayInView(self, document, Selection(one.name)))
        )
        return one.question

    def _follow_run(self) -> None:
        live = self._live
        if live and (self.headline.status.value.text() != tr("Solving…") or live.preview not in (None, self._shown)):
            self._refresh()
            return
        self.search.draw(self._solving.live)
        if live is not None:
            self._offer_to_accept(live)

    def _show_search(self) -> None:
        if self._solving.running:
            self.charts.setCurrentIndex(SEARCH_TAB)

    def _offer_to_accept(self, live: LiveRun) -> None:
        if live.on_offer and self._shown is not None and self._shown is live.preview:
            self.banner.announce("note", standing_text(live.standing(self._shown)), str(ACCEPT), self._solving.accept)
        elif not live.on_offer:
            self.banner.hide()

    def _refresh(self) -> None:
        document, live = self._document, self._live
        self._shown = listed = (live and live.preview) or document.chosen()
        current = listed is not None and document.plans.is_current(listed)
        closed = document.plans.closed_day(document.day) is not None
        self.headline.show_plan(
            listed.explained if listed else None, solving=live is not None, current=current, closed=closed
        )
        fleet = listed.explained.problem.freighters if listed else document.dataset.rows(FREIGHTERS)
        self.headline.freighters.setVisible(bool(fleet))
        invitation = tr("Solving…") if live else tr("This day has no plan yet. Press Solve.")
        self.invitation.setText("" if closed else invitation)
        self._middle.setCurrentIndex(listed is not None)
        self._pane.setVisible(listed is not None or self._solving.running)
        self.search.draw(self._solving.live)
        self.search.plans.list_plans()
        self.charts.show_plan(listed.explained if listed else None, solving=live is not None)
        if listed is not None:
            checked = document.checked
            known = checked.buildable and document.day in checked.days
            today = checked.problem(document.day) if known else listed.explained.problem
            self.tables.show_plan(listed, document.plans.plans_of(document.day), today)
            self._look_up_places((listed.record or checked).dataset, listed.explained.problem)
        self.note.setText("" if listed is None or closed else footnote(document.plans, listed))
        self.note.setToolTip(tooltip(rule_of_thumb_text(listed.explained.features)) if listed else "")
        if live is not None:
            self._offer_to_accept(live)
        elif listed is None or closed:
            self.banner.hide()
        else:
            self._announce(listed, current)
        self._show_contracts()
        self._flag_nearly_empty()
        settled = listed if current and live is None and not closed else None
        self._announce_choice(settled)
        self.long_waits.show_plan(settled.explained if settled else None)
        self._explain()

    def _show_contracts(self) -> None:
        document = self._document
        pacing = Pacing.on(document.checked, document.plans.plan_of, document.day).recent
        self.tables.show_contracts(pacing)
        is_past = document.plans.closed_day(document.day) and document.day != document.plans.carry.calendar[-1]
        if is_past or self._solving.running or not (text := pacing.warning()):
            self.contracts.hide()
        elif pacing.to_renew:
            self.contracts.announce("warning", text, tr("Renew"), partial(self._renew, pacing))
        else:
            show = partial(self.tables.setCurrentIndex, CONTRACTS_TAB) if self._shown else None
            self.contracts.announce("warning", text, tr("Show all"), show)

    def _renew(self, pacing: Pacing) -> None:
        if (dataset := self._document.dataset) is pacing.checked.dataset:
            self._document.change_data(tr("Renew"), with_renewed(dataset, (one.row for one in pacing.to_renew)))

    def _look_up_places(self, dataset: Dataset, problem: Problem) -> None:
        last = self._looked_up
        if last is None or last[0] is not dataset or last[1].routes != problem.routes:
            self._looked_up = dataset, problem
            self._map_lookup.run(lambda job: map_places_of(dataset, problem), self.charts.show_places)

    def _explain(self) -> None:
        listed, explainer, grounding = self._shown, self._solving.explainer, self._flag_light_flights()
        if listed is None or listed.costed_with_other_data or self._solving.running or not self.isVisible():
            explainer.stop()
        else:
            # A real day has a hundred late and held lots. The selected one does not wait its turn.
            first = self.tables.selected_question or grounding
            if first is not None and self._answered != (listed, first):
                explainer.start(listed.explained, (first,))
                self._answered = None if explainer.running else (listed, first)
            if first is None or self._answered == (listed, first):
                explainer.start(listed.explained, self.tables.questions)
        self.tables.show_answers(working=self._solving.explainer.running or self._solving.running)

    def _announce_choice(self, chosen: ListedPlan | None) -> None:
        if chosen is not None and (choice := other_choice(self._document.plans, chosen)):
            other, text = choice
            caption = tr("Use plan {number}", number=other.number)
            self.choice_banner.announce("note", text, caption, lambda: self._document.choose(other))
        else:
            self.choice_banner.hide()

    def _announce(self, listed: ListedPlan, current: bool) -> None:
        plans, solve = self._document.plans, (self._solve.text(), self._solve.trigger)
        if not current:
            text = tr("The data has changed since this plan was made. It cannot be exported until you re-plan.")
            self.banner.announce("warning", text, *solve)
        elif listed.result.assessment.violations:
            self.banner.announce("bad", breaches_text(plans, listed), *solve)
        elif listed.result.method == BY_HAND:
            self.banner.announce("note", by_hand_text(plans, listed))
        elif listed.explained.explanation.stranded:
            show_all = partial(self.tables.setCurrentIndex, LEFT_BEHIND_TAB)
            self.banner.announce("bad", stranded_text(listed), tr("Show all"), show_all)
        else:
            self.banner.hide()
