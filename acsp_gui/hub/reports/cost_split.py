"""Costs by account, as the charts show them. An account that is added gets its own bar."""

from collections.abc import Sequence
from typing import NamedTuple

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.wording.accounts import account_title, costs_by_account
from acsp_gui.language import Message, tr
from solver.model.plan import FLIGHTS, FREIGHTER_FIXED, FREIGHTER_VARIABLE, HELD, LATE, Account

_TRANSPORT = {
    FREIGHTER_FIXED: Message("Freighters, fixed"),
    FREIGHTER_VARIABLE: Message("Freighters, variable"),
    FLIGHTS: Message("Belly, truck and rail"),
}
"""In a chart's order, and with titles short enough for its legend."""


class CostPart(NamedTuple):
    account: Account
    title: str
    costs: list[float]
    """One for each plan."""


def cost_parts(plans: Sequence[Explained]) -> list[CostPart]:
    """They add up to each plan's total. Late and hold costs are both there if any of the days uses either."""
    always = [*_TRANSPORT, *([LATE, HELD] if any(plan.features.service_costs for plan in plans) else [])]
    costs = costs_by_account([plan.result.assessment for plan in plans], always)
    return [
        CostPart(account, str(_TRANSPORT.get(account) or account_title(account)), costs[account])
        for account in dict.fromkeys([*_TRANSPORT, *costs])
        if account in costs
    ]


def cost_split(plan: Explained) -> list[tuple[Account, str, float]]:
    """One plan's parts, with the prepaid space that stays empty on a line of its own."""
    unused = sum(space.cost for space in plan.explanation.unused_prepaid)
    lines = []
    for account, title, (cost,) in cost_parts([plan]):
        if account == FLIGHTS:
            lines += [(account, title, cost - unused), (account, tr("Unused prepaid"), unused)]
        else:
            lines.append((account, title, cost))
    return lines
