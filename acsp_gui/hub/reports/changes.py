"""How one plan differs from another."""

import math

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.report import Entry, Format, Report, clock_entry
from acsp_gui.hub.tables.columns import DemandRow, PlanRow
from acsp_gui.hub.wording.accounts import account_title, other_costs_by_account
from acsp_gui.hub.wording.names import by_priority_text, move_ends, priority_name, way_name
from acsp_gui.language import tr
from solver import Plan, Problem
from solver.explain.differences import more_left_behind
from solver.replanning.changes import moves_between, trip_changes_between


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
    if before.features.service_costs or after.features.service_costs:
        transport = round(new.transport_cost - old.transport_cost, 2) + 0.0
        unspent = sum(change for account, change in others.items() if not account.spent)
        text = tr(
            "Transport {transport:+,.2f} CNY, late and hold costs {service:+,.2f} CNY, stranded {stranded}",
            transport=transport,
            service=round(cost - transport - unspent, 2) + 0.0,
            stranded=by_priority_text(changes) if by_priority else tr("{tonnes:+,.3f} t", tonnes=left),
        )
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
