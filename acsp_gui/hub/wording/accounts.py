"""The lines of a plan's costs. A title here gives an account its line in every table, chart and sentence."""

from collections.abc import Collection, Mapping, Sequence

from acsp_gui.language import Message, tr
from solver import Assessment
from solver.model.plan import Account

_TITLES = {
    "freighter_variable": Message("Freighter variable cost"),
    "freighter_fixed": Message("Freighter fixed cost"),
    "flights": Message("Belly, truck and rail cost"),
    "transfers": Message("Transfer cost"),
    "contracts": Message("Behind on contracts"),
    "late": Message("Late cost"),
    "held": Message("Hold cost"),
}


def account_title(account: Account) -> str:
    return str(_TITLES.get(account.key, account.key))


def account_heading(account: Account) -> str:
    return tr("{title} (CNY)", title=account_title(account))


def costs_by_account(
    plans: Sequence[Mapping[Account, float]], always: Collection[Account] = ()
) -> dict[Account, list[float]]:
    """Each plan's cost in every account that any of them is charged to, and in those shown `always`. Spent first."""
    accounts = dict.fromkeys(account for plan in plans for account in plan)
    costs = {account: [plan.get(account, 0.0) for plan in plans] for account in accounts}
    used = (account for account in accounts if account in always or any(costs[account]))
    return {account: costs[account] for account in sorted(used, key=lambda account: not account.spent)}


def other_costs_by_account(plans: Sequence[Assessment]) -> dict[Account, list[float]]:
    """The accounts beyond the five that every plan has, for a table or sentence that already sums those up."""
    others = {account for plan in plans for account, _ in plan.other_costs}
    return {
        account: costs
        for account, costs in costs_by_account([plan.costs for plan in plans]).items()
        if account in others
    }
