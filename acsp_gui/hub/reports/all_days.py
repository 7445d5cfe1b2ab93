"""Every day's chosen plan on one line, and their totals."""

from collections.abc import Callable

from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.runs import status_text
from acsp_gui.hub.wording.accounts import account_heading, account_title, other_costs_by_account
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from solver import Assessment
from solver.explain.explanation import Service
from solver.model.plan import HELD, LATE, Account

_Figure = tuple[str, Format, Callable[[Explained], Entry]]


class AllDays:
    def __init__(self, plans: PlanList) -> None:
        self._carry = carry = plans.carry
        self._chosen = {day: plans.chosen(day) for day in carry.days}
        self.current = {day: one.explained for day, one in self._chosen.items() if one and plans.is_current(one)}
        """The plans that are up to date. Only they have figures."""
        self._assessments = [plan.result.assessment for plan in self.current.values()]
        self._priced = any(plan.features.service_costs for plan in self.current.values())
        self._carrying = any(map(carry.is_linked, carry.days)) or any(map(_carried_in_kg, self.current.values()))

    def report(self) -> Report:
        figures, current = self._figures(), self.current
        columns = [(tr("Day"), Format.TEXT), *(figure[:2] for figure in figures), (tr("Status"), Format.TEXT)]
        rows: list[list[Entry]] = [
            [day, *(read(current[day]) for _, _, read in figures), status_text(current[day].result)]
            if day in current
            else [day, *[None] * len(figures), tr("Not solved") if listed is None else tr("Out of date")]
            for day, listed in self._chosen.items()
        ]
        return Report(tr("All days"), columns, rows)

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

    def _figures(self) -> list[_Figure]:
        """The columns between the day and its status."""
        figures: list[_Figure] = []
        if self._carrying:
            figures += [
                (tr("New mail (t)"), Format.TONNES, lambda plan: _new_kg(plan) / 1000),
                (tr("Carried over (t)"), Format.TONNES, lambda plan: _carried_in_kg(plan) / 1000),
            ]
        total = _money(tr("Total cost (CNY)"), lambda plan: plan.total_cost)
        per_kg = _money(tr("CNY/kg"), lambda plan: plan.transport_cost / plan.carried_kg if plan.carried_kg else None)
        others = other_costs_by_account(self._assessments)
        if self._priced:
            figures += [
                _money(tr("Transport (CNY)"), lambda plan: plan.transport_cost),
                per_kg,
                *map(_account, (LATE, HELD, *others)),
                total,
                _tonnes(tr("On time (t)"), lambda mail: mail.on_time_kg),
                _tonnes(tr("Late (t)"), lambda mail: mail.late_kg),
                _tonnes(tr("Held (t)"), lambda mail: mail.held_kg),
                _tonnes(tr("Stranded (t)"), lambda mail: mail.stranded_kg),
            ]
        else:
            figures += [
                total,
                per_kg,
                *map(_account, others),
                _tonnes(tr("Carried (t)"), lambda mail: mail.on_time_kg + mail.late_kg),
                _tonnes(tr("Left behind (t)"), lambda mail: mail.stranded_kg),
            ]
        used = tr("Freighters used")
        return [*figures, (used, Format.COUNT, lambda plan: len(plan.result.assessment.freighter_routes))]


def _money(title: str, read: Callable[[Assessment], Entry]) -> _Figure:
    return title, Format.MONEY, lambda plan: read(plan.result.assessment)


def _account(account: Account) -> _Figure:
    return _money(account_heading(account), lambda plan: plan.costs.get(account, 0.0))


def _tonnes(title: str, kg: Callable[[Service], int]) -> _Figure:
    return title, Format.TONNES, lambda plan: kg(plan.explanation.service) / 1000


def _carried_in_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if lot.days_waited)


def _new_kg(plan: Explained) -> int:
    return sum(lot.kg for lot in plan.problem.lots if not lot.days_waited)
