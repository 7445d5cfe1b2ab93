"""What is said about closed days: their lines in the hub's workbook, their corrections, and the mail that waits."""

import datetime as dt
from collections.abc import Callable

from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.closing import Closing
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.columns import DemandRow, PlanRow
from acsp_gui.hub.tables.history import ClosedDay, History
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import tr
from solver.loading.remaining_day import stowage_of


def history_report(history: History, file_of: Callable[[ClosedDay], str]) -> Report:
    days = [day.figures for day in history.closed]
    return Report.of(
        tr("Closed days"),
        (PlanRow.day, Format.DAY, [day.day for day in history.closed]),
        (tr("Sent (t)"), Format.TONNES, [day.sent_kg / 1000 for day in days]),
        (tr("Left behind (t)"), Format.TONNES, [day.left_kg / 1000 for day in days]),
        (tr("Transport (CNY)"), Format.MONEY, [day.transport_cost for day in days]),
        (tr("Record"), Format.TEXT, [file_of(day) for day in history.closed]),
    )


def waiting_report(history: History) -> Report:
    rows = [row for row in history.waiting or () if row.weight]
    return Report.of(
        tr("Mail still waiting"),
        (DemandRow.route, Format.TEXT, [row.route for row in rows]),
        (DemandRow.mail_class, Format.TEXT, [row.mail_class for row in rows]),
        (DemandRow.first_day, Format.DAY, [row.first_day for row in rows]),
        (DemandRow.weight, Format.TONNES, [row.weight for row in rows]),
    )


def corrections_report(record: DayRecord) -> Report:
    """Each load that flew otherwise than it was planned."""
    planned, flown = stowage_of(record.planned.plan), stowage_of(record.flown.plan)
    slots = [slot for slot in planned | flown if planned[slot] != flown[slot]]
    gateways = [via for _, _, via in slots]
    return Report.of(
        tr("Corrections"),
        (PlanRow.carrier, Format.TEXT, [carrier for carrier, _, _ in slots]),
        (PlanRow.route, Format.TEXT, [route for _, (route, _), _ in slots]),
        *([(PlanRow.via, Format.TEXT, gateways)] if any(gateways) else []),
        (PlanRow.mail_class, Format.TEXT, [mail_class for _, (_, mail_class), _ in slots]),
        (tr("Planned (kg)"), Format.COUNT, [planned[slot] for slot in slots]),
        (tr("Flown (kg)"), Format.COUNT, [flown[slot] for slot in slots]),
    )


def record_text(record: DayRecord) -> str:
    assessment = record.flown.assessment
    return tr(
        "{day}: {flown} t flown, for {cost:,.2f} CNY. {left} t stays at the hub.",
        day=record.label,
        flown=tonnes_text(assessment.carried_kg),
        cost=assessment.transport_cost,
        left=tonnes_text(sum(assessment.left_behind.values())),
    )


def closed_text(record: DayRecord) -> str:
    if record.is_corrected:
        return tr("{day} is closed. This is what flew, as corrected, at that day's prices.", day=record.label)
    return tr("{day} is closed. This is what flew, at that day's prices.", day=record.label)


def closing_notes(closing: Closing, plans: PlanList, today: dt.date) -> list[str]:
    """What the operator should know before agreeing."""
    *earlier, last = closing.records
    notes = [tr("Once it is closed, no later edit or solve changes it.")]
    if isinstance(last.day, dt.date) and last.day > today:
        notes.append(tr("This date has not come yet."))
    if earlier:
        days = listed_days([record.label for record in earlier])
        notes.append(
            tr("These earlier days carry mail over, and close with it as they were planned: {days}.", days=days)
        )
    chosen = (plan for record in closing.records if (plan := plans.plan_of(record.label)))
    outdated = [plan for plan in chosen if not plan.fits(closing.checked)]
    if days := listed_days([plan.day for plan in outdated if plan.planned_with]):
        notes.append(
            tr(
                "The data has changed since {days} was planned. It keeps the prices that it was planned with.",
                days=days,
            )
        )
    if days := listed_days([plan.day for plan in outdated if not plan.planned_with]):
        notes.append(
            tr("The data has changed since {days} was planned. It is costed with the data as it is now.", days=days)
        )
    return notes + not_carried_lines(closing)


def waiting_change_text(before_kg: int, after_kg: int) -> str:
    if before_kg == after_kg:
        return tr("The mail now waiting stays at {tonnes} t.", tonnes=tonnes_text(after_kg))
    return tr(
        "The mail now waiting goes from {before} t to {after} t.",
        before=tonnes_text(before_kg),
        after=tonnes_text(after_kg),
    )


def not_carried_lines(closing: Closing) -> list[str]:
    return [
        tr(
            "{tonnes} t left on {day} was not carried over to a later day. Only that day's record will show it.",
            tonnes=tonnes_text(kg),
            day=day,
        )
        for day, kg in closing.not_carried
    ]
