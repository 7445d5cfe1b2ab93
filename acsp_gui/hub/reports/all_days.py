"""Every day on one line, and their totals."""

from collections.abc import Iterable
from dataclasses import replace

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.reports.report import Format, Report, ReportColumn
from acsp_gui.hub.reports.runs import status_text
from acsp_gui.hub.reports.summary import cost_per_kg
from acsp_gui.hub.wording.accounts import account_heading, account_title, other_costs_by_account
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from solver.model.plan import HELD, LATE


class AllDays:
    """Every day's chosen plan on one line, and their totals."""

    def __init__(self, plans: PlanList) -> None:
        self._carry = carry = plans.carry
        self._chosen = {day: plans.chosen(day) for day in carry.days}
        self.current = {day: one.explained for day, one in self._chosen.items() if one and plans.is_current(one)}
        """The plans that are up to date. Only they have figures."""
        self._assessments = [plan.result.assessment for plan in self.current.values()]
        self._priced = any(plan.features.service_costs for plan in self.current.values())
        self._carrying = any(map(carry.is_linked, carry.days)) or any(map(_carried_in_kg, self.current.values()))

    def report(self) -> Report:
        planned = self._figures()
        rows, blanks = dict(zip(self.current, planned.rows, strict=True)), [None] * (len(planned.columns) - 2)
        for day, listed in self._chosen.items():
            rows.setdefault(day, (day, *blanks, tr("Not solved") if listed is None else tr("Out of date")))
        return replace(planned, rows=[rows[day] for day in self._chosen])

    def totals_text(self) -> str:
        plans = self._assessments
        days = {"planned": len(plans), "days": len(self._chosen)}
        total, stranded = sum(plan.total_cost for plan in plans), sum(sum(plan.shortfall) for plan in plans)
        if self._carrying:
            flown, waiting = sum(plan.carried_kg for plan in plans), self._waiting_kg()
            return tr(
                "Days planned: {planned} of {days}. Total cost: {cost:,.2f} CNY. Mail: {mail} t, of which {flown} t is "
                "sent and {waiting} t is still waiting.",
                cost=total,
                mail=tonnes_text(flown + waiting),
                flown=tonnes_text(flown),
                waiting=tonnes_text(waiting),
                **days,
            )
        if not self._priced:
            return tr(
                "Days planned: {planned} of {days}. Total cost: {cost:,.2f} CNY. Left behind: {tonnes} t.",
                cost=total,
                tonnes=tonnes_text(stranded),
                **days,
            )
        text = tr(
            "Days planned: {planned} of {days}. Transport: {cost:,.2f} CNY. Late and hold costs: {service:,.2f} CNY. "
            "Late: {late} t. Held: {held} t. Stranded: {stranded} t.",
            cost=sum(plan.transport_cost for plan in plans),
            service=sum(plan.late_cost + plan.held_cost for plan in plans),
            late=tonnes_text(sum(sum(plan.late.values()) for plan in plans)),
            held=tonnes_text(sum(sum(plan.held.values()) for plan in plans)),
            stranded="⚠ " * bool(stranded) + tonnes_text(stranded),
            **days,
        )
        for account, costs in other_costs_by_account(plans).items():
            if not account.spent:  # Or else it is within transport.
                text += " " + tr("{title}: {cost:,.2f} CNY.", title=account_title(account), cost=sum(costs))
        return text

    def _waiting_kg(self) -> int:
        """What a day has passed on to the next is counted there, so that no mail counts twice."""
        passed_on = {self._carry.before[day] for day in self.current if self._carry.is_linked(day)}
        last = (plan for day, plan in self.current.items() if day not in passed_on)
        return sum(sum(plan.result.assessment.left_behind.values()) for plan in last)

    def _figures(self) -> Report:
        """Of the days that have them."""
        days, plans, priced = self.current.values(), self._assessments, self._priced
        mail = [day.explanation.service for day in days]
        total = tr("Total cost (CNY)"), Format.MONEY, [plan.total_cost for plan in plans]
        accounts = [LATE, HELD] * priced + list(other_costs_by_account(plans))
        return Report.of(
            tr("All days"),
            (tr("Day"), Format.TEXT, list(self.current)),
            _tonnes(tr("New mail (t)"), map(_new_kg, days)) if self._carrying else None,
            _tonnes(tr("Carried over (t)"), map(_carried_in_kg, days)) if self._carrying else None,
            (tr("Transport (CNY)"), Format.MONEY, [plan.transport_cost for plan in plans]) if priced else total,
            (tr("CNY/kg"), Format.MONEY, [cost_per_kg(plan) for plan in plans]),
            *((account_heading(one), Format.MONEY, [plan.costs.get(one, 0.0) for plan in plans]) for one in accounts),
            total if priced else _tonnes(tr("Carried (t)"), (one.on_time_kg + one.late_kg for one in mail)),
            _tonnes(tr("On time (t)"), (one.on_time_kg for one in mail)) if priced else None,
            _tonnes(tr("Late (t)"), (one.late_kg for one in mail)) if priced else None,
            _tonnes(tr("Held (t)"), (one.held_kg for one in mail)) if priced else None,
            _tonnes(tr("Stranded (t)") if priced else tr("Left behind (t)"), (one.stranded_kg for one in mail)),
            (tr("Freighters used"), Format.COUNT, [len(plan.freighter_routes) for plan in plans]),
            (tr("Status"), Format.TEXT, [status_text(day.result) for day in days]),
        )


def _tonnes(title: str, weights_kg: Iterable[int]) -> ReportColumn:
    return title, Format.TONNES, [kg / 1000 for kg in weights_kg]


def _carried_in_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if lot.days_waited)


def _new_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if not lot.days_waited)
