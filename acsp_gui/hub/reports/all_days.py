"""The days of a period, closed or open, each on one line, and their totals. No record is read for it."""

import datetime as dt
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.days.record import figures_of
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.report import Format, Report, ReportColumn
from acsp_gui.hub.reports.runs import status_text
from acsp_gui.hub.tables import columns
from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.wording.accounts import account_heading, account_title, costs_by_account
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import tr
from solver.model.plan import FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, TRANSFERS

_USUAL = FREIGHTER_VARIABLE, FREIGHTER_FIXED, FLIGHTS, TRANSFERS, LATE, HELD


def month_of(checked: Checked, day: str) -> str:
    """Such as 2026-11. Empty for a day that has no date."""
    date = checked.calendar.get(day)
    return f"{date:%Y-%m}" if date else ""


def ratio(part: float, whole: float) -> float | None:
    return part / whole if whole else None


class AllDays:
    """Those of one month, or else all. It is a snapshot, which another thread may read."""

    def __init__(self, plans: PlanList, month: str = "") -> None:
        carry, self.dataset = plans.carry, plans.checked.dataset
        self.days = [day for day in carry.calendar if month in ("", month_of(plans.checked, day))]
        self.title = month or " – ".join(dict.fromkeys(self.days[:1] + self.days[-1:]))
        self.closed = {day: closed for day in self.days if (closed := plans.closed_day(day))}
        self._chosen = {day: one for day in carry.days if (one := plans.chosen(day))}
        current = {day: one.explained for day, one in self._chosen.items() if plans.is_current(one)}
        self.planned = {day: current[day] for day in self.days if day in current}
        """The open days' plans that are up to date."""
        figures = {day: figures_of(plan.problem, plan.result.assessment) for day, plan in self.planned.items()}
        figures |= {day: closed.figures for day, closed in self.closed.items()}
        self.figures = {day: figures[day] for day in self.days if day in figures}
        self.costs = [dict(day.costs) for day in self.figures.values()]
        self.priced = any(day.priced for day in figures.values())
        kinds = {FREIGHTER_FIXED: columns.FREIGHTERS, FREIGHTER_VARIABLE: columns.FREIGHTERS, FLIGHTS: columns.FLIGHTS}
        self.carrier_accounts = [account for account, table in kinds.items() if not self.dataset.does_without(table)]
        self._others = {one: costs for one, costs in costs_by_account(self.costs).items() if one not in _USUAL}
        self.unspent_costs = self.priced or not all(account.spent for account in self._others)

        pacing = Pacing.latest(plans.checked, (one.plan for one in self._chosen.values()))
        months = {one.index: [f"{end:%Y-%m}" for end in period_of(one.row)] for one in pacing.standings}
        self.contracts = pacing.only(
            one for one in pacing.standings if not month or months[one.index][0] <= month <= months[one.index][1]
        )
        start = min(filter(None, plans.checked.calendar.values()), default=dt.date.min)
        ended = (one for one in pacing.standings if one.ended and start <= period_of(one.row)[1])
        self.ended = pacing.only(one for one in ended if month in ("", months[one.index][1]))
        """The contracts whose last day is in the period."""

        history = self.dataset.history
        linked = {*filter(carry.is_linked, carry.days), *(day.label for day in history.closed if day.linked)}
        self._carrying = bool(linked) or any(day.carried_in_kg for day in figures.values())
        # What a day has passed on to the next is counted there, so that no mail counts twice.
        left = {day: sum(plan.result.assessment.left_behind.values()) for day, plan in current.items()}
        left |= {history.last.label: history.waiting_kg} if history.last else {}
        passed_on = {carry.before[day] for day in current if carry.is_linked(day)}
        latest = next((day for day in reversed(carry.calendar) if day in left), None)
        is_past = bool(month) and latest is not None and month < month_of(plans.checked, latest)
        self._waiting_kg = None if is_past else sum(kg for day, kg in left.items() if day not in passed_on)
        self._not_carried = [
            day
            for day, later in pairwise(carry.calendar)
            if day in self.closed and day not in left and later not in linked and figures[day].left_kg
        ]

    def report(self) -> Report:
        known = self._figures()
        rows, blanks = dict(zip(self.figures, known.rows, strict=True)), [None] * (len(known.columns) - 2)
        return replace(known, rows=[rows.get(day) or (day, *blanks, self._status(day)) for day in self.days])

    def totals_text(self) -> str:
        days = tr("Days planned: {planned} of {days}.", planned=len(self.figures), days=len(self.days))
        text = " ".join([days, *self._cost_sentences(), *self._mail_sentences()])
        if flown := [day.figures for day in self.closed.values()]:
            text += "\n" + tr(
                "Closed days among them: {count}, with {tonnes} t flown for {cost:,.2f} CNY.",
                count=len(flown),
                tonnes=tonnes_text(sum(day.sent_kg for day in flown)),
                cost=sum(day.transport_cost for day in flown),
            )
        return "\n".join(filter(None, [text, self.ended.owed_text()]))

    def _cost_sentences(self) -> list[str]:
        days = self.figures.values()
        if not self.unspent_costs:
            return [tr("Total cost: {cost:,.2f} CNY.", cost=sum(day.total_cost for day in days))]
        spent = sum(day.transport_cost for day in days)
        service = sum(costs.get(account, 0.0) for costs in self.costs for account in (LATE, HELD))
        usual = tr("Transport: {cost:,.2f} CNY. Late and hold costs: {service:,.2f} CNY.", cost=spent, service=service)
        parts = [] if self.priced else [(tr("Transport"), spent)]
        parts += [(account_title(one), sum(costs)) for one, costs in self._others.items() if not one.spent]
        return [usual] * self.priced + [tr("{title}: {cost:,.2f} CNY.", title=name, cost=cost) for name, cost in parts]

    def _mail_sentences(self) -> list[str]:
        days = self.figures.values()
        sent, stranded = sum(day.sent_kg for day in days), sum(day.service.stranded_kg for day in days)
        if self._carrying:
            if self._waiting_kg is None:
                return [tr("Sent: {tonnes} t.", tonnes=tonnes_text(sent))]
            mail = tr(
                "Mail: {mail} t, of which {flown} t is sent and {waiting} t is still waiting.",
                mail=tonnes_text(sent + self._waiting_kg),
                flown=tonnes_text(sent),
                waiting=tonnes_text(self._waiting_kg),
            )
            dropped = tr("That leaves out what was not carried over from {days}.", days=listed_days(self._not_carried))
            return [mail, dropped] if self._not_carried else [mail]
        if not self.priced:
            return [tr("Left behind: {tonnes} t.", tonnes=tonnes_text(stranded))]
        return [
            tr(
                "Late: {late} t. Held: {held} t. Stranded: {stranded} t.",
                late=tonnes_text(sum(day.service.late_kg for day in days)),
                held=tonnes_text(sum(day.service.held_kg for day in days)),
                stranded="⚠ " * bool(stranded) + tonnes_text(stranded),
            )
        ]

    def _status(self, day: str) -> str:
        if closed := self.closed.get(day):
            return tr("Flown, corrected") if closed.corrected else tr("Flown")
        if plan := self.planned.get(day):
            status = status_text(plan.result)
        else:
            status = tr("Out of date") if day in self._chosen else tr("Not solved")
        return tr("Open: {status}", status=status) if self.dataset.history.closed else status

    def _figures(self) -> Report:
        """Of the days that have them."""
        days = self.figures.values()
        mail, priced, apart = [day.service for day in days], self.priced, self.unspent_costs
        total = tr("Total cost (CNY)"), Format.MONEY, [day.total_cost for day in days]
        shares = tr("Share on time"), Format.SHARE, [ratio(day.service.on_time_kg, day.sent_kg) for day in days]
        has_fleet = FREIGHTER_FIXED in self.carrier_accounts or any(day.freighters for day in days)
        accounts = [LATE, HELD] * priced + list(self._others)
        return Report.of(
            tr("All days"),
            (tr("Day"), Format.TEXT, list(self.figures)),
            _tonnes(tr("New mail (t)"), (day.new_kg for day in days)) if self._carrying else None,
            _tonnes(tr("Carried over (t)"), (day.carried_in_kg for day in days)) if self._carrying else None,
            (tr("Transport (CNY)"), Format.MONEY, [day.transport_cost for day in days]) if apart else total,
            (tr("CNY/kg"), Format.MONEY, [ratio(day.transport_cost, day.sent_kg) for day in days]),
            *((account_heading(one), Format.MONEY, [costs.get(one, 0.0) for costs in self.costs]) for one in accounts),
            total if apart else None,
            _tonnes(tr("Carried (t)"), (day.sent_kg for day in days)),
            shares if priced or self.closed else None,
            _tonnes(tr("Late (t)"), (one.late_kg for one in mail)) if priced else None,
            _tonnes(tr("Held (t)"), (one.held_kg for one in mail)) if priced else None,
            _tonnes(tr("Stranded (t)") if priced else tr("Left behind (t)"), (one.stranded_kg for one in mail)),
            (tr("Freighters used"), Format.COUNT, [day.freighters for day in days]) if has_fleet else None,
            (tr("Status"), Format.TEXT, list(map(self._status, self.figures))),
        )


def _tonnes(title: str, weights_kg: Iterable[int]) -> ReportColumn:
    return title, Format.TONNES, [kg / 1000 for kg in weights_kg]
