"""Results as lines of text."""

from collections.abc import Iterator, Sequence

from acsp_gui.files.exporting.sheet import width_of
from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.days.day_plan import DayPlan, Features
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.reports.contracts import Pacing
from acsp_gui.hub.reports.long_waits import long_waits, long_waits_text, wait_text
from acsp_gui.hub.reports.reasons import nearly_empty_text, shortage_text
from acsp_gui.hub.reports.report import Report
from acsp_gui.hub.reports.runs import PROOF_OF_A_DAY, cost_text, method_name, raw_text, service_text, status_text
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from solver import Problem, Result
from solver.explain.summaries import explain


def finding_line(finding: Finding) -> str:
    if question := finding.question:
        if question.answer is None:
            lines = [tr("Question: {text}", text=finding), "  " + tr("Mend the file, or run again with an answer:")]
        else:
            lines = [tr("Answered: {text}", text=finding)]
        return "\n".join(lines + question.option_lines("--answer {key}={value}"))
    return (
        tr("Error: {text}", text=finding) if finding.severity is Severity.ERROR else tr("Warning: {text}", text=finding)
    )


def plan_lines(problem: Problem, result: Result, dataset: Dataset | None = None) -> str:
    """With the `dataset`, which knows the places, it also names the mail that has waited long."""
    assessment, explanation = result.assessment, explain(problem, result)
    lines = [
        tr(
            "{day}: {cost:,.2f} CNY for {carried} t. Freighters used: {freighters}. {status} ({method}, "
            "{seconds:.2f} s).",
            day=problem.day,
            cost=result.total_cost,
            carried=tonnes_text(assessment.carried_kg),
            freighters=len(assessment.freighter_routes),
            status=status_text(result),
            method=method_name(result.method),
            seconds=result.seconds,
        )
    ]
    priced = Features.of([problem]).service_costs
    if carried := sum(lot.kg for lot in problem.lots if lot.days_waited):
        lines.append(tr("The day's mail includes {tonnes} t carried over.", tonnes=tonnes_text(carried)))
    if priced or assessment.other_costs:
        lines.append(cost_text(assessment))
    if priced:
        lines.append(service_text(explanation.service))
    if result.raw is not None:
        lines.append(raw_text(result.raw, result.total_cost))
    lines += [str(violation_message(violation)) for violation in assessment.violations]
    for left in (*explanation.stranded, *explanation.held):
        tonnes, lot, reason = tonnes_text(left.kg), lot_name(left.route, left.mail_class), shortage_text(left)
        if left.held:
            lines.append(tr("{tonnes} t of {lot}: {reason}.", tonnes=tonnes, lot=lot, reason=reason))
        elif priced:
            lines.append(tr("Stranded: {tonnes} t of {lot}. {reason}.", tonnes=tonnes, lot=lot, reason=reason))
        else:
            lines.append(tr("Left behind: {tonnes} t of {lot}. {reason}.", tonnes=tonnes, lot=lot, reason=reason))
    lines += [
        tr("{freighter} to {route}. {text}.", freighter=one.freighter, route=one.route, text=nearly_empty_text(one))
        for one in explanation.nearly_empty
    ]
    if dataset is not None and (waits := long_waits(dataset, problem, result)):
        lines += [long_waits_text(waits), *map(wait_text, waits[1:])]
    return "\n  ".join(lines)


def carry_over_lines(days: PlannedDays, plans: Sequence[DayPlan], *, whole: bool = True) -> Iterator[str]:
    """What becomes of the mail that these plans leave, and that of the closed days if these are the `whole` data."""
    carry, history = days.carry, days.checked.dataset.history
    left = {carry.last_closed or "": carry.passed_over_kg * whole} | {
        plan.day: carry.not_carried_kg(plan) for plan in plans
    }
    if whole and history.last and not carry.days:
        yield tr(
            "Still waiting after {day}: {tonnes} t.", day=history.last.label, tonnes=tonnes_text(history.waiting_kg)
        )
    if dropped := {day: kg for day, kg in left.items() if kg}:
        yield tr(
            "{tonnes} t left on {days} is not carried over to a later day. To carry it, solve with --carry-over.",
            tonnes=tonnes_text(sum(dropped.values())),
            days=", ".join(dropped),
        )
    if outdated := days.outdated_days:
        yield tr("Out of date, as an earlier day has changed: {days}. Solve them again.", days=", ".join(outdated))
    for plan in plans:
        if (waiting := days.still_waiting_kg(plan)) is not None:
            yield tr("Still waiting after {day}: {tonnes} t.", day=plan.day, tonnes=tonnes_text(waiting))


def contract_lines(days: PlannedDays, day: str = "") -> list[str]:
    """At the end of that day, or else of the last that is closed or planned."""
    plan_of = {plan.day: plan for plan in days.plans}.get
    pacing = (Pacing.on(days.checked, plan_of, day) if day else Pacing.latest(days.checked, days.plans)).recent
    if not pacing.standings:
        return []
    return list(filter(None, [table_text(pacing.report()), *pacing.notes(), str(PROOF_OF_A_DAY), pacing.warning()]))


def table_text(report: Report) -> str:
    forms = [form for _, form in report.columns]
    lines = [
        [title for title, _ in report.columns],
        *([form.show(entry) for form, entry in zip(forms, row, strict=True)] for row in report.rows),
    ]
    widths = [max(map(width_of, column)) for column in zip(*lines, strict=True)]

    def padded(text: str, width: int, right: bool) -> str:
        gap = " " * (width - width_of(text))
        return gap + text if right else text + gap

    return "\n".join("  ".join(map(padded, line, widths, (form.numeric for form in forms))) for line in lines)
