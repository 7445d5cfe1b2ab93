"""The few figures that sum up plans: the Summary sheet with its notes, and the charts' costs by account."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from acsp_gui.hub.days.day_plan import Explained, Features, stranded_title
from acsp_gui.hub.reports.report import Entry, Format, ReportColumn
from acsp_gui.hub.reports.runs import (
    PRICE_OF_BEING_BEHIND,
    PROOF_OF_A_DAY,
    method_name,
    rule_of_thumb_text,
    status_text,
)
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.wording.accounts import account_heading, account_title, costs_by_account
from acsp_gui.language import Message, tr
from solver import Assessment
from solver.model.plan import FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, TRANSFERS, Account

_TRANSPORT = {
    FREIGHTER_FIXED: Message("Freighters, fixed"),
    FREIGHTER_VARIABLE: Message("Freighters, variable"),
    FLIGHTS: Message("Belly, truck and rail"),
    TRANSFERS: Message("Road legs"),
}
"""In a chart's order, and with titles short enough for its legend."""


def summary_lines(days: Sequence[Explained]) -> list[tuple[str, Format, list[Entry]]]:
    """Each figure that any of the days has, with an entry for every day."""
    priorities = _priorities_left_behind(days)
    accounts = costs_by_account([plan.result.assessment.costs for plan in days], days[0].features.accounts)
    lines = []
    for line in zip(*(_figures(plan, priorities, accounts) for plan in days), strict=True):
        (title, form, _), entries = line[0], [entry for *_, entry in line]
        if any(entry is not None for entry in entries):
            lines.append((title, form, entries))
    return lines


def summary_notes(uses: Features, drafts: Sequence[str]) -> list[str]:
    notes = [
        *_rule_notes(uses),
        tr(
            "A freighter's saving and “1 t more” come from planning the whole day again. "
            "A figure that is not yet known closely is left out."
        ),
        tr(
            "To change the plan, edit the “{sheet}” sheet and open this file again. It is then checked and costed.",
            sheet=PLAN.name,
        ),
    ]
    if drafts:
        notes.insert(
            0, tr("Not shown, being out of date or breaking a rule: the plans for {days}.", days=", ".join(drafts))
        )
    return notes


def left_behind_columns(of: Sequence[Explained]) -> list[ReportColumn]:
    """A total would hide which plan is better, so priorities have a column each."""
    uses = Features.of(plan.problem for plan in of)
    return [
        (_left_behind_title(level, uses), Format.TONNES, [_left_behind_tonnes(plan, level) for plan in of])
        for level in _priorities_left_behind(of)
    ] or [(stranded_title(uses), Format.TONNES, [sum(plan.result.assessment.shortfall) / 1000 for plan in of])]


def _cost_per_kg(plan: Assessment) -> float | None:
    return plan.transport_cost / plan.carried_kg if plan.carried_kg else None


def _figures(
    plan: Explained, priorities: Sequence[int | None], accounts: Iterable[Account]
) -> list[tuple[str, Format, Entry]]:
    result, rule = plan.result, plan.explanation.rule_of_thumb
    assessment, raw, carried = result.assessment, result.raw, result.assessment.carried_kg
    uses, service, spent = plan.features, plan.explanation.service, assessment.transport_cost
    unused = sum(space.kg for space in plan.explanation.unused_prepaid)
    transferred = sum(route.transferred_kg for route in plan.explanation.routes)
    return [
        (tr("Status"), Format.TEXT, tr("Flown") if plan.flown else status_text(result)),
        (tr("Total cost (CNY)"), Format.MONEY, result.total_cost),
        (tr("Transport (CNY)"), Format.MONEY, spent if uses.unspent_costs else None),
        *((account_heading(account), Format.MONEY, assessment.costs.get(account, 0.0)) for account in accounts),
        (tr("Transport (CNY/kg)") if uses.unspent_costs else tr("CNY/kg"), Format.MONEY, _cost_per_kg(assessment)),
        (tr("Carried (t)"), Format.TONNES, carried / 1000),
        (tr("Of that, transferred (t)"), Format.TONNES, transferred / 1000 if uses.transfers else None),
        (tr("On time (t)"), Format.TONNES, service.on_time_kg / 1000 if uses.service_costs else None),
        (tr("Late (t)"), Format.TONNES, service.late_kg / 1000 if uses.late else None),
        (tr("Held (t)"), Format.TONNES, service.held_kg / 1000 if uses.held else None),
        (stranded_title(uses), Format.TONNES, sum(assessment.shortfall) / 1000),
        *((_left_behind_title(level, uses), Format.TONNES, _left_behind_tonnes(plan, level)) for level in priorities),
        (tr("Freighters used"), Format.COUNT, len(assessment.freighter_routes) if uses.freighters else None),
        (tr("Of those, on trips"), Format.COUNT, len(assessment.freighter_trips) if uses.trips else None),
        (tr("Of those, nearly empty"), Format.COUNT, len(plan.explanation.nearly_empty) or None),
        (tr("Unused prepaid (t)"), Format.TONNES, unused / 1000 if uses.flights else None),
        (tr("Saving against the rule of thumb (CNY)"), Format.MONEY, rule.saving if rule.representative else None),
        (tr("Routes in that comparison"), Format.COUNT, None if plan.flown else rule.routes_compared),
        (tr("Lower bound (CNY)"), Format.MONEY, result.lower_bound),
        (tr("Method"), Format.TEXT, method_name(result.method)),
        (tr("Seed"), Format.SEED, result.seed),
        (tr("Seconds"), Format.MONEY, result.seconds),
        (tr("Fitness before repair"), Format.COUNT, raw.fitness if raw else None),
        (tr("Short before repair (t)"), Format.TONNES, raw.short_kg / 1000 if raw else None),
        (tr("Surplus before repair (t)"), Format.TONNES, raw.surplus_kg / 1000 if raw else None),
        (tr("Extra routes before repair"), Format.COUNT, raw.extra_routes if raw else None),
    ]


def _priorities_left_behind(of: Sequence[Explained]) -> list[int | None]:
    """Those at which any of the plans strands mail, most urgent first."""
    levels = {level for plan in of for level, kg in plan.left_by_priority.items() if kg}
    return sorted(levels, key=lambda level: (level is None, level))


def _left_behind_title(priority: int | None, uses: Features) -> str:
    if uses.service_costs:
        # Held mail is left too, and is not in this figure.
        if priority is None:
            return tr("No priority, stranded (t)")
        return tr("Priority {number}, stranded (t)", number=priority)
    return tr("No priority (t left)") if priority is None else tr("Priority {number} (t left)", number=priority)


def _left_behind_tonnes(plan: Explained, priority: int | None) -> float:
    left = plan.explanation.stranded
    return sum(lot.kg for lot in left if lot.priority == priority) / 1000


def _rule_notes(uses: Features) -> list[str]:
    compared = tr("It is compared only on routes where both carry the same mail.")
    if uses.unspent_costs or uses.trips:
        compared = tr(
            "Only transport is compared, on routes that both serve direct, with the same mail on time, late and left."
        )
    notes = [f"{rule_of_thumb_text(uses)} {compared}"]
    if uses.service_costs:
        notes = [
            tr(
                "Only transport is money spent. The total cost adds what late and held mail is counted as, and so do "
                "a freighter's saving and “1 t more”. Stranded mail had to go, and did not."
            ),
            *notes,
        ]
    if uses.contracts:
        counted = tr("That price counts in the total cost, a freighter's saving and “1 t more”.")
        notes += [f"{PRICE_OF_BEING_BEHIND} {counted}", str(PROOF_OF_A_DAY)]
    if uses.trips:
        notes.append(tr("A trip's cost is shared between its two routes by tonne-kilometres."))
    if uses.transfers:
        notes.append(tr("Mail that goes via a gateway counts under its own route, with the cost of its road leg."))
    return notes


class CostPart(NamedTuple):
    """An account that is added gets its own bar."""

    account: Account
    title: str
    costs: list[float]
    """One for each plan."""


def cost_parts(plans: Sequence[Mapping[Account, float]], always: Iterable[Account], *, priced: bool) -> list[CostPart]:
    """They add up to each plan's total. Late and hold costs are both there if any mail is `priced` with either."""
    costs = costs_by_account(plans, [*always, *[LATE, HELD] * priced])
    return [
        CostPart(account, str(_TRANSPORT.get(account) or account_title(account)), costs[account])
        for account in dict.fromkeys([*_TRANSPORT, *costs])
        if account in costs
    ]


def cost_split(plan: Explained) -> list[tuple[Account, str, float]]:
    """One plan's parts, with the prepaid space that stays empty on a line of its own."""
    unused = sum(space.cost for space in plan.explanation.unused_prepaid)
    lines = []
    always = [account for account in plan.features.accounts if account.on_carriers_bill and account.spent]
    for account, title, (cost,) in cost_parts(
        [plan.result.assessment.costs], always, priced=plan.features.service_costs
    ):
        if account == FLIGHTS:
            lines += [(account, title, cost - unused), (account, tr("Unused prepaid"), unused)]
        else:
            lines.append((account, title, cost))
    return lines
