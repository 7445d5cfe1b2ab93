"""What the Plan page says about a plan."""

from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.reports.changes import comparison_text
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.runs import raw_text, saving_text
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document


def distance_text(document: Document, listed: ListedPlan) -> str:
    best = document.plans.best_known(listed.plan.day)
    if best is None or best is listed:
        return ""
    difference = comparison_text(best.explained, listed.explained)
    return tr("Against the best plan, number {number}: {difference}.", number=best.number, difference=difference)


def footnote(document: Document, listed: ListedPlan) -> str:
    problem, run = listed.explained.problem, document.plans.passed_over(document.day) or listed
    parts = [raw_text(run.result.raw, run.result.total_cost)] if run.result.raw else []
    parts.append(saving_text(listed.explained.explanation.rule_of_thumb))
    if problem.locked_at is not None:
        parts.append(tr("Locked at {time}.", time=show_clock(clock_at(problem.locked_at))))
    if listed.result.forgone_saving >= 0.005:
        parts.append(tr("Leaving loads where they were costs {cost:,.2f} CNY more.", cost=listed.result.forgone_saving))
    if (checked := document.checked).buildable and listed.plan.day in checked.dates:
        # A lock is kept as pins too, but the operator never made those.
        day = checked.day(listed.plan.day)
        if own := day.pins.keys() - day.lock_rows:
            parts.append(tr("Pins: {count}.", count=len(own)))
    return " ".join(parts)


def stranded_text(listed: ListedPlan) -> str:
    left = listed.explained.explanation.stranded
    worst = min(left, key=lambda lot: (listed.explained.problem.priorities.index(lot.priority), -lot.kg))
    fields = {
        "count": len(left),
        "tonnes": tonnes_text(worst.kg),
        "lot": lot_name(worst.route, worst.mail_class),
        "reason": shortage_text(worst),
    }
    if listed.explained.features.service_costs:
        return tr("Lots stranded: {count}. The most urgent is {tonnes} t of {lot}: {reason}.", **fields)
    return tr("Lots left behind: {count}. The most urgent is {tonnes} t of {lot}: {reason}.", **fields)
