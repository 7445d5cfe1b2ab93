"""The plan's tables, on tabs. Only the one in view is filled."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QAction, QShortcut
from PySide6.QtWidgets import QCheckBox, QLineEdit, QTabWidget, QWidget

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.plan_notes import changes_report, comparison_text
from acsp_gui.hub.reports.plans import (
    bookings_report,
    freighters_report,
    late_and_held_report,
    left_behind_report,
    legs_report,
    list_loads,
    routes_report,
    transfers_report,
)
from acsp_gui.hub.reports.report import Report
from acsp_gui.hub.reports.runs import PROOF_OF_A_DAY
from acsp_gui.hub.tables.columns import CONTRACTS, Column, FlightRow, FreighterRow, PlanRow, TransferRow
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.charts.report_charts import draw_pacing
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.dialogs.day_in_view import Selection
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import Picker
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.tables import ReportView, RowLooks
from solver import Problem
from solver.explain.explanation import PlanQuestion

LOADS_TAB, ROUTES_TAB, FREIGHTERS_TAB, LEGS_TAB, BELLY_TAB, ROAD_TAB, LATE_TAB, LEFT_BEHIND_TAB = range(8)
CONTRACTS_TAB, CHANGES_TAB = 8, 9
_REPORTS = (
    routes_report,
    freighters_report,
    legs_report,
    bookings_report,
    transfers_report,
    late_and_held_report,
    left_behind_report,
)
"""Those of the tabs between Loads and Contracts."""
_MOST_CONTRACTS = 5
"""With more, their table scrolls."""
_CARRIER_TABS = FREIGHTERS_TAB, LEGS_TAB, BELLY_TAB


class LoadsTab(QWidget):
    """The table of loads, with a search and grouping by carrier."""

    def __init__(self, view: ReportView) -> None:
        super().__init__()
        self._view = view
        self._shown: tuple[Explained, Problem] | None = None
        self.search = configured(
            QLineEdit(placeholderText=tr("Find a route, carrier or class (Ctrl+F)"), clearButtonEnabled=True),
            accessibleName=tr("Find loads"),
            minimumWidth=270,
            maximumWidth=320,
        )
        self.grouped, self.count = QCheckBox(tr("Group by carrier")), label(quiet=True)
        tools = row(self.search, self.grouped, None, self.count, margin=(4, 4, 6, 0))
        self.setLayout(column(tools, view, grow=1))
        self.search.textChanged.connect(self._list)
        self.search.returnPressed.connect(self._go_to_first)
        self.grouped.toggled.connect(self._regroup)
        QShortcut(Qt.Key.Key_Escape, self, self.search.clear, context=Qt.ShortcutContext.WidgetWithChildrenShortcut)

    def show_plan(self, plan: Explained, today: Problem) -> None:
        self._shown = plan, today
        self._list()

    def _regroup(self, grouped: bool) -> None:
        # Sorting would part the loads from their totals.
        self._view.sortByColumn(-1, Qt.SortOrder.AscendingOrder)
        self._view.setSortingEnabled(not grouped)
        self._list()

    def _go_to_first(self) -> None:
        self._view.selectRow(0)
        self._view.setFocus()

    def _list(self) -> None:
        if self._shown is None:
            return
        listed = list_loads(*self._shown, self.search.text(), grouped=self.grouped.isChecked())
        self._view.show_report(listed.report, RowLooks(listed.totals, listed.gone))
        self.count.setText(
            tr(
                "Loads: {count} of {total}, {tonnes} t",
                count=len(listed.loads),
                total=len(self._shown[0].result.plan.loads),
                tonnes=tonnes_text(sum(load.kg for load in listed.loads)),
            )
        )


class PlanTables(QTabWidget):
    selection_changed = Signal()
    changes_export_requested = Signal(object, object)

    def __init__(self, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.views = [ReportView() for _ in range(CHANGES_TAB + 1)]
        self.baseline = Picker(tr("Compared with"), 0)
        self.baseline.setSizeAdjustPolicy(Picker.SizeAdjustPolicy.AdjustToContents)
        self.difference = label(wrap=True)
        self.export_button = button(tr("Export changes…"), self._export_changes)
        tools = row(label(tr("Compared with")), self.baseline, self.difference, self.export_button, grow=2)
        self.loads = LoadsTab(self.views[LOADS_TAB])
        self.why, self.lot_why = label(wrap=True), label(wrap=True)
        self.addTab(self.loads, tr("Loads"))
        self.addTab(self.views[ROUTES_TAB], tr("Routes"))
        self.addTab(self._with_why(self.views[FREIGHTERS_TAB], self.why), tr("Freighters"))
        self.addTab(self.views[LEGS_TAB], tr("Trip legs"))
        self.addTab(self.views[BELLY_TAB], tr("Belly space"))
        self.addTab(self.views[ROAD_TAB], tr("Road legs"))
        self.addTab(self._with_why(self.views[LATE_TAB], self.lot_why), tr("Late and held"))
        self.addTab(self.views[LEFT_BEHIND_TAB], tr("Left behind"))
        self.progress, self.pacing_notes = BarsChart(tr("Tonnes")), label(wrap=True, quiet=True)
        contracts = column(self.views[CONTRACTS_TAB], self.progress, self.pacing_notes, margin=4, grow=1)
        self.addTab(holding(contracts), str(CONTRACTS.name))
        self.setTabVisible(CONTRACTS_TAB, False)
        self.addTab(holding(column(tools, self.views[CHANGES_TAB], margin=4, grow=1)), tr("Changes"))
        for view in self.views:
            view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
            view.addActions(list(actions))
            view.selectionModel().selectionChanged.connect(self.selection_changed)
        self._listed: ListedPlan | None = None
        self._others: list[ListedPlan] = []
        self._working = False
        self._pacing: Pacing | None = None
        self._today: Problem | None = None
        self.currentChanged.connect(self._fill)
        self.baseline.activated.connect(self._fill)

    @property
    def view(self) -> ReportView:
        return self.views[self.currentIndex()]

    @property
    def selection(self) -> Selection:
        def named(*headings: Column) -> str | None:
            return next((str(entry) for one in headings if (entry := self.view.current_entry(str(one.name)))), None)

        carrier = named(PlanRow.carrier, FreighterRow.freighter, FlightRow.flight)
        return Selection(carrier, named(PlanRow.route), named(PlanRow.mail_class), named(PlanRow.via))

    @property
    def selected_routes(self) -> Sequence[str]:
        """A carrier has those that it lands at, and those that its mail goes on to."""
        selection = self.selection
        by_carrier = selection.route is None or self.currentIndex() in _CARRIER_TABS
        if by_carrier and (served := self._served().get(selection.carrier or "")):
            return served
        return [selection.route] if selection.route else []

    @property
    def least_width(self) -> int:
        """What the table in view and the tabs need, if nothing is to be cut off."""
        return max(self.view.least_width + 14, self.tabBar().sizeHint().width() + 4)

    def find_loads(self) -> None:
        self.setCurrentIndex(LOADS_TAB)
        self.loads.search.setFocus()
        self.loads.search.selectAll()

    def show_plan(self, listed: ListedPlan, of_day: Sequence[ListedPlan], today: Problem) -> None:
        others = [other for other in of_day if other is not listed]
        if listed is self._listed and others == self._others and today is self._today:
            return
        wanted = self.baseline.value if listed is self._listed and self._others else listed.earlier
        self._listed, self._others, self._today = listed, others, today
        titles = {other: tr("Plan {number}", number=other.number) for other in others}
        self.baseline.offer(titles, wanted if wanted in others else next(reversed(others), None))
        self.export_button.setEnabled(bool(others))
        uses, explanation = listed.explained.features, listed.explained.explanation
        priced, left = uses.service_costs, len(explanation.stranded)
        chosen = len(explanation.late) + len(explanation.held)
        self.setTabText(LATE_TAB, tr("Late and held") + f" ({chosen})" * bool(chosen))
        self.setTabText(LEFT_BEHIND_TAB, uses.stranded_name + f" ⚠ {left}" * bool(left))
        self.setTabVisible(FREIGHTERS_TAB, uses.freighters)
        self.setTabVisible(BELLY_TAB, uses.flights)
        self.setTabVisible(LEGS_TAB, uses.trips and uses.freighters)
        self.setTabVisible(ROAD_TAB, uses.transfers)
        self.setTabVisible(LATE_TAB, priced)
        self._fill()

    def show_contracts(self, pacing: Pacing) -> None:
        self._pacing = pacing
        self.setTabVisible(CONTRACTS_TAB, bool(pacing.standings))
        if self.currentIndex() == CONTRACTS_TAB:
            self._fill()

    @property
    def questions(self) -> Sequence[PlanQuestion]:
        """The what-ifs whose answers the table in view shows."""
        if self._listed is None:
            return ()
        explanation, tab = self._listed.explained.explanation, self.currentIndex()
        if tab == ROUTES_TAB:
            return explanation.route_questions
        if tab == FREIGHTERS_TAB:
            return explanation.freighter_questions
        return explanation.lot_questions if tab == LATE_TAB else ()

    @property
    def selected_question(self) -> PlanQuestion | None:
        """The what-if of the selected late or held lot."""
        if self._listed is None or self.currentIndex() != LATE_TAB or (line := self.view.current_row()) is None:
            return None
        explanation = self._listed.explained.explanation
        asked = [lot.question for lot in explanation.late] + [lot.question for lot in explanation.held]
        return asked[line] if line < len(asked) else None

    def show_answers(self, *, working: bool) -> None:
        self._working = working
        if self.questions:
            self._fill()

    def select_route(self, route: str) -> None:
        """Where rows are about carriers, those that stop there, or take its mail to a gateway, are selected too."""
        if self.currentIndex() in _CARRIER_TABS:
            heading = FlightRow.flight if self.currentIndex() == BELLY_TAB else FreighterRow.freighter
            self.view.select_where(str(heading.name), *(name for name, to in self._served().items() if route in to))
        elif self.currentIndex() == ROAD_TAB and route in self.view.entries(str(TransferRow.gateway.name)):
            self.view.select_where(str(TransferRow.gateway.name), route)
        else:
            self._reveal(PlanRow.route, route)
            self.view.select_where(str(PlanRow.route.name), route)

    def select_freighter(self, name: str) -> None:
        if self.currentIndex() not in (LOADS_TAB, LEGS_TAB):
            self.setCurrentIndex(FREIGHTERS_TAB)
        self._reveal(PlanRow.carrier, name)
        for heading in (PlanRow.carrier, FreighterRow.freighter):
            self.view.select_where(str(heading.name), name)

    def _reveal(self, heading: Column, name: str) -> None:
        """Ends a search that hides what was picked in a chart."""
        if self.currentIndex() == LOADS_TAB and name not in self.view.entries(str(heading.name)):
            self.loads.search.clear()

    def _served(self) -> dict[str, list[str]]:
        if self._listed is None:
            return {}
        plan = self._listed.explained
        served = {flight.name: [flight.route] for flight in plan.problem.flights}
        served |= {one.name: [leg.route for leg in one.legs] for one in plan.explanation.freighters}
        for load in plan.result.plan.loads:
            if load.route not in served.setdefault(load.carrier, []):
                served[load.carrier].append(load.route)
        return served

    def _fill(self) -> None:
        if self._listed is None:
            return
        plan = self._listed.explained
        if self.currentIndex() == LOADS_TAB:
            self.loads.show_plan(plan, self._today or plan.problem)
        elif self.currentIndex() == CONTRACTS_TAB:
            if pacing := self._pacing:
                self.view.show_report(pacing.report())
                self.view.setFixedHeight(self.view.height_for(1 + min(len(pacing.standings), _MOST_CONTRACTS)))
                self.pacing_notes.setText(" ".join([*pacing.notes(), str(PROOF_OF_A_DAY)]))
                draw_pacing(self.progress, pacing)
        elif self.currentIndex() != CHANGES_TAB:
            self.view.show_report(_REPORTS[self.currentIndex() - ROUTES_TAB](replace(plan, working=self._working)))
            self._show_why()
        elif other := self.baseline.value:
            self.view.show_report(changes_report(other.result.plan, plan.result.plan, plan.problem))
            self.difference.setText(comparison_text(other.explained, plan))
        else:
            self.view.show_report(Report("", (), ()))
            self.difference.setText(tr("This day has no other plan yet."))

    def _with_why(self, view: ReportView, why: QWidget) -> QWidget:
        """On a small screen the column that says why is out of sight."""
        why.setContentsMargins(4, 0, 4, 4)
        view.selectionModel().selectionChanged.connect(self._show_why)
        return holding(column(view, why, grow=0))

    def _show_why(self) -> None:
        view = self.views[FREIGHTERS_TAB]
        if (line := view.current_row()) is None:
            self.why.setText(tr("Select a freighter to see why it flies, or does not."))
        else:
            name, *_, why = view.report.rows[line]
            self.why.setText(f"{name}  ·  {why}")
        view = self.views[LATE_TAB]
        if (line := view.current_row()) is None:
            self.lot_why.setText(tr("Select a lot to see what sending it on time, or today, would cost."))
        else:
            route, mail_class, *_, why = view.report.rows[line]
            self.lot_why.setText(f"{lot_name(str(route), str(mail_class or ''))}  ·  {why}")

    def _export_changes(self) -> None:
        self.changes_export_requested.emit(self.baseline.value, self._listed)
