"""All the days at a glance."""

from collections.abc import Callable, Collection, Mapping, Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.runs import status_text
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import cost_parts
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.controls import label
from acsp_gui.window.widgets.layouts import column, splitter
from acsp_gui.window.widgets.report_view import ReportView
from solver import Assessment
from solver.explain.explanation import Service


class OverviewPage(QWidget):
    day_opened = Signal(str)

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table, self.chart, self.totals = ReportView(), BarsChart(tr("Cost (CNY)")), label(bold=True, wrap=True)
        parts = splitter("overview", Qt.Orientation.Vertical, (self.table, 50), (self.chart, 50))
        hint = label(tr("Double-click a day to see its plan."), quiet=True)
        self.setLayout(column(self.totals, parts, hint, margin=8, grow=1))
        self.table.activated.connect(self._open_day)
        self.chart.row_picked.connect(self._select_day)
        document.plans_changed.connect(self._refresh)
        document.checked_changed.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        document = self._document
        chosen = {day: document.chosen(day) for day in document.plans.carry.days}
        current = {
            day: listed.explained for day, listed in chosen.items() if listed and document.plans.is_current(listed)
        }
        priced = any(plan.features.service_costs for plan in current.values())
        figures, carry = _figures(priced=priced), document.plans.carry
        carrying = any(map(carry.is_linked, chosen)) or any(map(_carried_in_kg, current.values()))
        if carrying:
            figures[:0] = [
                (tr("New mail (t)"), Format.TONNES, lambda plan: _new_kg(plan) / 1000),
                (tr("Carried over (t)"), Format.TONNES, lambda plan: _carried_in_kg(plan) / 1000),
            ]
        columns = [(tr("Day"), Format.TEXT), *(figure[:2] for figure in figures), (tr("Status"), Format.TEXT)]
        rows: list[list[Entry]] = [
            [day, *(read(current[day]) for _, _, read in figures), status_text(current[day].result)]
            if day in current
            else [day, *[None] * len(figures), tr("Not solved") if listed is None else tr("Out of date")]
            for day, listed in chosen.items()
        ]
        self.table.show_report(Report(tr("All days"), columns, rows))
        plans = [plan.result.assessment for plan in current.values()]
        costs = [cost_parts(plan)[: None if priced else 3] for plan in plans]
        parts = [(*kind[0][:2], [cost for _, _, cost in kind]) for kind in zip(*costs, strict=True)]
        tips = ["\n".join(f"{name}: {cost:,.0f}" for name, _, cost in of_day) for of_day in costs]
        self.chart.show_bars(list(current), parts, tips)
        if carrying:
            passed_on = {carry.before[day] for day in current if carry.is_linked(day)}
            self.totals.setText(_carrying_text(current, passed_on, len(rows)))
        else:
            self.totals.setText(_totals_text(plans, len(rows), priced=priced))

    def _select_day(self, day: str) -> None:
        self.table.select_where(tr("Day"), day)

    def _open_day(self) -> None:
        self.day_opened.emit(str(self.table.current_entry(tr("Day"))))


def _figures(*, priced: bool) -> list[tuple[str, Format, Callable[[Explained], Entry]]]:
    """The columns between the day and its status."""

    def money(title: str, read: Callable[[Assessment], Entry]) -> tuple[str, Format, Callable[[Explained], Entry]]:
        return title, Format.MONEY, lambda plan: read(plan.result.assessment)

    def tonnes(title: str, kg: Callable[[Service], int]) -> tuple[str, Format, Callable[[Explained], Entry]]:
        return title, Format.TONNES, lambda plan: kg(plan.explanation.service) / 1000

    total = money(tr("Total cost (CNY)"), lambda plan: plan.total_cost)
    per_kg = money(tr("CNY/kg"), lambda plan: plan.transport_cost / plan.carried_kg if plan.carried_kg else None)
    if priced:
        figures = [
            money(tr("Transport (CNY)"), lambda plan: plan.transport_cost),
            per_kg,
            money(tr("Late cost (CNY)"), lambda plan: plan.late_cost),
            money(tr("Hold cost (CNY)"), lambda plan: plan.held_cost),
            total,
            tonnes(tr("On time (t)"), lambda mail: mail.on_time_kg),
            tonnes(tr("Late (t)"), lambda mail: mail.late_kg),
            tonnes(tr("Held (t)"), lambda mail: mail.held_kg),
            tonnes(tr("Stranded (t)"), lambda mail: mail.stranded_kg),
        ]
    else:
        figures = [
            total,
            per_kg,
            tonnes(tr("Carried (t)"), lambda mail: mail.on_time_kg + mail.late_kg),
            tonnes(tr("Left behind (t)"), lambda mail: mail.stranded_kg),
        ]
    return [*figures, (tr("Freighters used"), Format.COUNT, lambda plan: len(plan.result.assessment.freighter_routes))]


def _totals_text(plans: Sequence[Assessment], days: int, *, priced: bool) -> str:
    stranded = sum(sum(plan.shortfall) for plan in plans)
    fields = {"planned": len(plans), "days": days, "cost": sum(plan.transport_cost for plan in plans)}
    if not priced:
        return tr(
            "Days planned: {planned} of {days}. Total cost: {cost:,.2f} CNY. Left behind: {tonnes} t.",
            tonnes=tonnes_text(stranded),
            **fields,
        )
    return tr(
        "Days planned: {planned} of {days}. Transport: {cost:,.2f} CNY. Late and hold costs: {service:,.2f} CNY. "
        "Late: {late} t. Held: {held} t. Stranded: {stranded} t.",
        service=sum(plan.late_cost + plan.held_cost for plan in plans),
        late=tonnes_text(sum(sum(plan.late.values()) for plan in plans)),
        held=tonnes_text(sum(sum(plan.held.values()) for plan in plans)),
        stranded="⚠ " * bool(stranded) + tonnes_text(stranded),
        **fields,
    )


def _carried_in_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if lot.days_waited)


def _new_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if not lot.days_waited)


def _carrying_text(plans: Mapping[str, Explained], passed_on: Collection[str], days: int) -> str:
    """What a day has `passed_on` to the next is counted there, so that no mail counts twice."""
    assessments = {day: plan.result.assessment for day, plan in plans.items()}
    flown = sum(one.carried_kg for one in assessments.values())
    waiting = sum(sum(one.left_behind.values()) for day, one in assessments.items() if day not in passed_on)
    return tr(
        "Days planned: {planned} of {days}. Total cost: {cost:,.2f} CNY. Mail: {mail} t, of which {flown} t is sent "
        "and {waiting} t is still waiting.",
        planned=len(plans),
        days=days,
        cost=sum(one.total_cost for one in assessments.values()),
        mail=tonnes_text(flown + waiting),
        flown=tonnes_text(flown),
        waiting=tonnes_text(waiting),
    )
