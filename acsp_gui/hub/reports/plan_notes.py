"""What is said about a day's plans: the list of them, the notes on the one that is shown, and how two differ."""

import math
from collections.abc import Sequence

from acsp_gui.hub.days.day_plan import BY_HAND, Explained
from acsp_gui.hub.days.plan_list import ListedPlan, PlanList
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.reports.report import Entry, Format, Report, clock_entry
from acsp_gui.hub.reports.runs import method_title, raw_text, saving_text, status_text
from acsp_gui.hub.reports.summary import left_behind_columns
from acsp_gui.hub.tables.columns import DemandRow, PlanRow
from acsp_gui.hub.tables.values.clocks import clock_at, show_clock
from acsp_gui.hub.wording.accounts import account_title, other_costs_by_account
from acsp_gui.hub.wording.names import by_priority_text, lot_name, move_ends, priority_name, tonnes_text, way_name
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import tr
from solver import Plan, Problem
from solver.explain.differences import more_left_behind
from solver.explain.explanation import NearlyEmpty
from solver.replanning.changes import moves_between, trip_changes_between


def plans_report(plans: PlanList, day: str) -> Report:
    """The chosen plan's row is marked."""
    of_day, chosen = plans.plans_of(day), plans.chosen(day)
    left = left_behind_columns([listed.explained for listed in of_day])
    tell_plans_apart = any(len(set(tonnes)) > 1 for *_, tonnes in left)
    return Report.of(
        tr("This day's plans"),
        (tr("Plan"), Format.TEXT, [f"{'●' if listed is chosen else '○'} {listed.number}" for listed in of_day]),
        (tr("Method"), Format.TEXT, [method_title(listed.result.method) for listed in of_day]),
        (tr("Total (CNY)"), Format.COUNT, [listed.result.total_cost for listed in of_day]),
        *(left if tell_plans_apart else ()),
        (tr("Status"), Format.TEXT, [_standing_text(plans, listed) for listed in of_day]),
    )


def breaches_text(plans: PlanList, listed: ListedPlan) -> str:
    faults = " ".join(str(violation_message(violation)) for violation in listed.result.assessment.violations[:4])
    distance = _distance_text(plans, listed)
    return tr("{faults} The plan cannot be exported like this. {distance}", faults=faults, distance=distance)


def by_hand_text(plans: PlanList, listed: ListedPlan) -> str:
    return tr("Edited by hand, and valid. {distance}", distance=_distance_text(plans, listed))


def other_choice(plans: PlanList, chosen: ListedPlan) -> tuple[ListedPlan, str] | None:
    """A plan that the operator may want in place of the chosen one, and what to say about it."""
    if run := plans.passed_over(chosen.plan.day):
        return run, tr(
            "Plan {number} stays the one to export. The run just made is plan {run} ({method}). {distance}",
            number=chosen.number,
            run=run.number,
            method=method_title(run.result.method),
            distance=_distance_text(plans, run),
        )
    best = plans.best_known(chosen.plan.day)
    if best is not None and best.beats(chosen) and chosen.result.method != BY_HAND:
        return best, tr("The plan to export is not the best. {distance}", distance=_distance_text(plans, chosen))
    return None


def footnote(plans: PlanList, listed: ListedPlan) -> str:
    problem, run = listed.explained.problem, plans.passed_over(listed.plan.day) or listed
    parts = [raw_text(run.result.raw, run.result.total_cost)] if run.result.raw else []
    parts.append(saving_text(listed.explained.explanation.rule_of_thumb))
    if problem.contracts_in_force:
        parts.append(tr("Freighters' figures and “1 t more” count the price of being behind on contracts."))
    if problem.locked_at is not None:
        parts.append(tr("Locked at {time}.", time=show_clock(clock_at(problem.locked_at))))
    if listed.result.forgone_saving >= 0.005:
        parts.append(tr("Leaving loads where they were costs {cost:,.2f} CNY more.", cost=listed.result.forgone_saving))
    if (checked := plans.checked).buildable and listed.plan.day in checked.dates:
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


def nearly_empty_warning(flagged: Sequence[NearlyEmpty], selected: str | None) -> tuple[NearlyEmpty, str]:
    """It speaks of the selected freighter if that is one of them, and else of the dearest."""
    one = max(flagged, key=lambda one: (one.freighter == selected, one.cost_per_kg))
    return one, tr(
        "Freighters nearly empty: {count}. {freighter} flies to {route} with {tonnes} t, at {cost:,.2f} CNY for "
        "each kilogram that it rescues.",
        count=tr("at least {count}", count=len(flagged)) if one.untried else len(flagged),
        freighter=one.freighter,
        route=one.route,
        tonnes=tonnes_text(one.load_kg),
        cost=one.cost_per_kg,
    )


def _distance_text(plans: PlanList, listed: ListedPlan) -> str:
    best = plans.best_known(listed.plan.day)
    if best is None or best is listed:
        return ""
    difference = comparison_text(best.explained, listed.explained)
    return tr("Against the best plan, number {number}: {difference}.", number=best.number, difference=difference)


def _standing_text(plans: PlanList, listed: ListedPlan) -> str:
    best, result = plans.best_known(listed.plan.day), listed.result
    if listed.record:
        return tr("Flown")
    if not plans.is_current(listed):
        return tr("Out of date")
    if best is None or result.assessment.violations or not best.beats(listed):
        return status_text(result)
    if result.assessment.shortfall != best.result.assessment.shortfall:
        return tr("Serves worse")
    if result.total_cost < 1.001 * best.result.total_cost or not best.result.total_cost:
        return tr("{cost:,.2f} CNY dearer", cost=result.total_cost - best.result.total_cost)
    return tr("{share:.1%} dearer", share=result.total_cost / best.result.total_cost - 1)


def changes_report(before: Plan, after: Plan, problem: Problem | None = None) -> Report:
    """With the later plan's problem it has times, if the carriers do, and the most urgent change comes first."""
    columns = [
        (str(PlanRow.route.name), Format.TEXT),
        (str(PlanRow.mail_class.name), Format.TEXT),
        (str(DemandRow.weight.name), Format.TONNES),
        (tr("Take off"), Format.TEXT),
        (tr("Put on"), Format.TEXT),
    ]
    changes: list[tuple[tuple[Entry, ...], str | None, str | None]] = [
        ((None, None, None, way_name(name, one.before), way_name(name, one.after)), name, name)
        for one in trip_changes_between(before, after)
        for name in [one.freighter]
    ]
    changes += [
        ((move.route, move.mail_class, move.kg / 1000, *move_ends(move)), move.source, move.target)
        for move in moves_between(before, after)
    ]
    if problem is None or all(carrier.departs is None for carrier in problem.carrier_named.values()):
        return Report(tr("Changes"), columns, [row for row, *_ in changes])
    columns += [(title, Format.CLOCK) for title in (tr("Old departure"), tr("New departure"), tr("Do by"))]
    timed = []
    for row, *names in changes:
        carriers = [problem.carrier_named.get(name or "") for name in names]
        due = min((problem.closes(one) for one in carriers if one and one.operates), default=math.inf)
        times = *(one.departs if one else None for one in carriers), due if math.isfinite(due) else None
        timed.append((due, (*row, *map(clock_entry, times))))
    return Report(tr("Changes"), columns, [row for _, row in sorted(timed, key=lambda pair: pair[0])])


def comparison_text(before: Explained, after: Explained) -> str:
    """How `after` differs. Where priorities decide which plan is better, it says so."""
    old, new = before.result.assessment, after.result.assessment
    cost = round(new.total_cost - old.total_cost, 2) + 0.0
    changes = more_left_behind(before.problem, old, after.problem, new)
    by_priority = changes and (before.left_by_priority or after.left_by_priority)
    left = (sum(new.shortfall) - sum(old.shortfall)) / 1000
    others = {account: round(now - was, 2) for account, (was, now) in other_costs_by_account([old, new]).items()}
    transport = round(new.transport_cost - old.transport_cost, 2) + 0.0
    unspent = sum(change for account, change in others.items() if not account.spent)
    left_text = by_priority_text(changes) if by_priority else tr("{tonnes:+,.3f} t", tonnes=left)
    if before.features.service_costs or after.features.service_costs:
        text = tr(
            "Transport {transport:+,.2f} CNY, late and hold costs {service:+,.2f} CNY, stranded {stranded}",
            transport=transport,
            service=round(cost - transport - unspent, 2) + 0.0,
            stranded=left_text,
        )
    elif not all(account.spent for account in others):
        text = tr("Transport {transport:+,.2f} CNY, left behind {changes}", transport=transport, changes=left_text)
    elif by_priority:
        text = tr("Cost {cost:+,.2f} CNY, left behind {changes}", cost=cost, changes=by_priority_text(changes))
    else:
        text = tr("Cost {cost:+,.2f} CNY, left behind {tonnes:+,.3f} t", cost=cost, tonnes=left)
    for account in filter(others.get, others):
        text = tr("{text} ({title}: {cost:+,.2f} CNY)", text=text, title=account_title(account), cost=others[account])
    if not by_priority or old.violations or new.violations or before.problem != after.problem:
        return text
    return tr(
        "{difference}. The plan that leaves less {mail} is better, as that comes before less urgent mail and cost",
        difference=text,
        mail=priority_name(changes[0][0]),
    )
