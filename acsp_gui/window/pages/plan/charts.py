"""The plan's charts, on tabs. Only the one in view is drawn. The first has the day's searches and its list of plans."""

from collections.abc import Sequence
from itertools import compress

from PySide6.QtCore import QTimer, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QAbstractItemView, QTabWidget, QWidget

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.live_run import LiveRun
from acsp_gui.hub.reports.map_places import MapPlaces
from acsp_gui.hub.reports.plan_notes import plans_report
from acsp_gui.hub.reports.summary import cost_split
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import Fill, account_fills, held_fill, late_fill, series_fill, stranded_fill
from acsp_gui.window.charts.curves import RunCurves
from acsp_gui.window.charts.network_map import NetworkMap
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.charts.timeline import Timeline
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.form import Picker
from acsp_gui.window.widgets.layouts import column
from acsp_gui.window.widgets.tables import ReportView
from solver import Progress
from solver.explain.explanation import RouteSummary
from solver.model.plan import Breach
from solver.model.result import PAPER_METHODS

SEARCH_TAB = 0
_MOST_ROWS_IN_VIEW = 4
"""The paper's three methods and the proven plan."""


class PlanCharts(QTabWidget):
    route_picked = Signal(str)
    freighter_picked = Signal(str)
    tabs_changed = Signal()

    def __init__(self, search: QWidget) -> None:
        super().__init__()
        self.tonnes, self.timeline, self.costs = BarsChart(tr("Tonnes")), Timeline(), BarsChart(tr("Cost (CNY)"))
        self.service, self.factors = BarsChart(tr("Tonnes")), BarsChart(tr("% of the tightest limit"))
        self.map, self._places = NetworkMap(), MapPlaces()
        for chart, title in (
            (search, tr("Search and plans")),
            (self.tonnes, tr("Tonnes by route")),
            (self.timeline, tr("Timeline")),
            (self.map, tr("Map")),
            (self.costs, tr("Cost split")),
            (self.service, tr("Service")),
            (self.factors, tr("Load factor")),
        ):
            self.addTab(chart, title)
        self._by_route = self.tonnes, self.timeline, self.service
        for by_route in (*self._by_route, self.map):
            by_route.row_picked.connect(self.route_picked)
        self.factors.row_picked.connect(self.freighter_picked)
        self.currentChanged.connect(self._draw)
        self._soon = QTimer(self, interval=200, singleShot=True)  # Time for the tables to be painted.
        self._soon.timeout.connect(self._draw)
        self._plan: Explained | None = None
        self._routes: Sequence[str] = ()
        self._freighter: str | None = None
        self._offer_tabs()

    def show_plan(self, plan: Explained | None, *, solving: bool) -> None:
        if plan is self._plan:
            return
        self._plan = plan
        self._offer_tabs()
        if not solving:
            self._draw()
        elif not self._soon.isActive():
            # Drawn together with the tables, each better plan would be a stall that can be seen.
            self._soon.start()

    def show_places(self, places: MapPlaces) -> None:
        if places != self._places:
            self._places = places
            self._offer_tabs()
            self._draw()

    def highlight(self, routes: Sequence[str], freighter: str | None = None) -> None:
        self._routes, self._freighter = routes, freighter
        for chart in self._by_route:
            chart.highlight(*routes)
        self.map.highlight(*routes, carrier=freighter)
        self.factors.highlight(freighter)

    def _offer_tabs(self) -> None:
        """Only the charts that have something to show."""
        plan = self._plan
        wanted: dict[QWidget | None, bool] = {}
        if plan is not None:
            wanted = {
                self.map: any(summary.route in self._places.routes for summary in plan.explanation.routes),
                self.service: plan.features.service_costs,
                self.factors: plan.features.several_limits and bool(plan.result.assessment.freighter_routes),
            }
        for tab in range(SEARCH_TAB + 1, self.count()):
            self.setTabVisible(tab, wanted.get(self.widget(tab), plan is not None))
        self.tabs_changed.emit()

    def _draw(self) -> None:
        self._soon.stop()
        if self._plan is None or self.currentIndex() == SEARCH_TAB:
            return
        routes = sorted(self._plan.explanation.routes, key=lambda summary: -summary.mail_kg)
        if self.currentWidget() is self.timeline:
            self.timeline.show_plan(self._plan, [summary.route for summary in routes])
        elif self.currentWidget() is self.map:
            self.map.show_plan(self._plan, self._places)
        elif self.currentWidget() is self.costs:
            self._draw_costs(self._plan)
        elif self.currentWidget() is self.factors:
            self._draw_factors(self._plan)
        elif self.currentWidget() is self.service:
            routes.sort(key=lambda summary: summary.service.on_time_kg - summary.mail_kg)
            carried = [
                (tr("On time"), series_fill(0), [summary.service.on_time_kg for summary in routes]),
                (tr("Late"), late_fill(), [summary.service.late_kg for summary in routes]),
            ]
            _draw_tonnes(self.service, self._plan, routes, carried)
        else:
            carried = [
                (tr("Freighter"), series_fill(0), [summary.freighter_kg for summary in routes]),
                (tr("Belly space"), series_fill(1), [summary.belly_kg for summary in routes]),
                (tr("Truck, rail"), series_fill(2), [summary.surface_kg for summary in routes]),
            ]
            kinds = [self._plan.features.freighters, *[self._plan.features.flights] * 2]
            _draw_tonnes(self.tonnes, self._plan, routes, list(compress(carried, kinds)))
        self.highlight(self._routes, self._freighter)

    def _draw_costs(self, plan: Explained) -> None:
        lines, total = cost_split(plan), plan.result.assessment.total_cost or 1
        fills = account_fills(account for account, _, _ in lines)
        service = [
            (title, fills[account], [cost * (other == account) for other, _, _ in lines])
            for account, title, cost in lines
            if not account.spent
        ]
        transport = tr("Transport") if service else "", series_fill(0), [cost * one.spent for one, _, cost in lines]
        rows = [f"{title}  {cost / total:.0%}" for _, title, cost in lines]
        self.costs.show_bars(rows, [transport, *service], [f"{title}: {cost:,.2f}" for _, title, cost in lines])

    def _draw_factors(self, plan: Explained) -> None:
        fills = plan.explanation.fills
        names = sorted(fills.keys() & plan.result.assessment.freighter_routes, key=lambda one: (fills[one].factor, one))
        limits = {
            Breach.OVER_CAPACITY: tr("By weight"),
            Breach.OVER_VOLUME: tr("By volume"),
            Breach.OVER_LANDING_WEIGHT: tr("By landing weight"),
        }
        shown = [fills[name] for name in names]
        parts = [
            (title, series_fill(number), [100 * fill.factor * (fill.limit is limit) for fill in shown])
            for number, (limit, title) in enumerate(limits.items())
        ]
        tips = [
            f"{name}\n{limits[fill.limit]}: {fill.factor:.1%}\n{tonnes_text(fill.kg)} t  {fill.m3:,.1f} m³"
            for name, fill in zip(names, shown, strict=True)
        ]
        self.factors.show_bars(names, parts, tips, at_least=100)


class ChartsPane(QWidget):
    """Where the charts' tabs would be cut off, a list takes their place."""

    def __init__(self, charts: PlanCharts) -> None:
        super().__init__()
        self._charts = charts
        self.chooser = Picker(tr("Chart"), 0)
        self.setLayout(column(self.chooser, charts, grow=1))
        self.setMinimumWidth(200)
        self.chooser.activated.connect(lambda: charts.setCurrentIndex(self.chooser.value))
        charts.tabs_changed.connect(self._offer)
        charts.currentChanged.connect(self._offer)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._offer()

    def _offer(self) -> None:
        charts = self._charts
        titles = {tab: charts.tabText(tab) for tab in range(charts.count()) if charts.isTabVisible(tab)}
        self.chooser.offer(titles, charts.currentIndex())
        fits = charts.tabBar().sizeHint().width() <= self.width()
        charts.tabBar().setVisible(fits)
        self.chooser.setVisible(not fits)


def _draw_tonnes(
    chart: BarsChart, plan: Explained, routes: Sequence[RouteSummary], carried: Sequence[tuple[str, Fill, list[int]]]
) -> None:
    """Each route's carried kilograms, and after them what stays."""
    stranded = plan.features.stranded_name
    parts = [
        *carried,
        (tr("Held"), held_fill(), [summary.service.held_kg for summary in routes]),
        (stranded, stranded_fill(), [summary.service.stranded_kg for summary in routes]),
    ]
    names = [summary.route for summary in routes]
    tips = [
        "\n".join([route, *(f"{name}: {tonnes_text(kgs[row])} t" for name, _, kgs in parts if kgs[row])])
        for row, route in enumerate(names)
    ]
    chart.show_bars(names, [(name, fill, [kg / 1000 for kg in kgs]) for name, fill, kgs in parts], tips)


class SearchPane(QWidget):
    """The curves of the day's searches, and the list of its plans, where the one to export is chosen."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.curves, self.plans = RunCurves(), PlansView(document)
        self.setLayout(column(self.curves, self.plans, spacing=0, grow=0))

    def draw(self, live: LiveRun | None) -> None:
        """The run that is going on, even for another day. Otherwise the day's last, or the chosen plan's."""
        document = self._document
        if live is not None:
            if points := live.points[:]:
                self._draw(live.day, live.method, points, live.fingerprint)
            else:
                self.curves.show_nothing(tr("Looking for a first plan…"))
            return
        run = document.plans.passed_over(document.day) or document.chosen()
        while run is not None and not run.result.history:  # It was edited by hand.
            run = run.earlier
        if run is None and document.plans.closed_day(document.day):
            self.curves.show_nothing(tr("No search found these loads. They are what really flew."))
        elif run is None:
            self.curves.show_nothing(tr("Press Solve to watch the search."))
        else:
            self._draw(run.plan.day, run.result.method, run.result.history, run.plan.fingerprint)

    def _draw(self, day: str, method: str, points: Sequence[Progress], fingerprint: str) -> None:
        other_day = "" if day == self._document.day else day
        if method not in PAPER_METHODS:
            self.curves.show_search(points, other_day)
            return
        # Only runs on the same data can share a chart.
        plans = [one.result for one in self._document.plans.plans_of(day) if one.plan.fingerprint == fingerprint]
        flocks = {one.method: one.history for one in plans if one.method in PAPER_METHODS and one.history}
        proven = next((one.total_cost for one in plans if one.status == "optimal"), None)
        level = None if proven is None else (tr("Proven optimum"), proven)
        self.curves.show_flocks(flocks | {method: points}, level, other_day)


class PlansView(ReportView):
    def __init__(self, document: Document) -> None:
        super().__init__(sortable=False)
        self._document, self._refreshing = document, False
        self.setSelectionMode(QAbstractItemView.SelectionMode.SingleSelection)
        self.selectionModel().selectionChanged.connect(self._choose)
        self.horizontalScrollBar().rangeChanged.connect(self._fit_height)

    def list_plans(self) -> None:
        document = self._document
        of_day, chosen = document.plans.plans_of(document.day), document.chosen()
        self._refreshing = True
        self.show_report(plans_report(document.plans, document.day))
        if chosen is not None:
            self.selectRow(of_day.index(chosen))
        self._refreshing = False
        self._fit_height()
        self.setVisible(bool(of_day))

    def _fit_height(self) -> None:
        """In a narrow pane it scrolls sideways, and the scroll bar must not cover a row."""
        rows, bar = min(len(self.report.rows), _MOST_ROWS_IN_VIEW), self.horizontalScrollBar()
        self.setFixedHeight(self.height_for(rows) + (bar.sizeHint().height() if bar.maximum() else 0))

    def _choose(self) -> None:
        if not self._refreshing and (row := self.current_row()) is not None:
            listed = self._document.plans.plans_of(self._document.day)[row]
            # Not from inside the view's own signal, as choosing resets its model.
            QTimer.singleShot(0, self, lambda: self._document.choose(listed))
