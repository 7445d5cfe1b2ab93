"""What a new hub is asked, with suggestions: each class's order, deadline and costs, and the cut-offs."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import CLASSES, DEMAND, FLIGHTS, SETTINGS, ClassRow, Column, FlightRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

TERMS: tuple[Column, ...] = ClassRow.priority, ClassRow.deadline, ClassRow.late_cost, ClassRow.hold_cost
_CUTOFFS = {"flight_cutoff": 90.0, "freighter_cutoff": 40.0}
_ECONOMY = re.compile(
    r"econom|surface|bulk|deferred|slow|(?:non|not|low)\W?(?:urgent|express|priority)|经济|普[通邮包]|平[常邮信]|慢|非[急紧]"
)
_EXPRESS = re.compile(
    r"express|(?<![a-z])ems(?![a-z])|urgent|priority|first|overnight|next.?day|same.?day|[特标]快|速递|极速|[加紧特]急|急件|快件|次[晨日]|当日"
)
_LATE_COSTS, _HOLD_COSTS = (6.0, 3.0, 1.0), (20.0, 10.0, 5.0)
"""CNY a kilogram, for express, other and economy mail."""
_EXPRESS_DEADLINE = Clock(14 * 60)


@dataclass(frozen=True)
class SetOrder:
    """A finding's fix. The window lets the operator change the suggestions first."""

    is_suggestion = False
    label = Message("Set the order…")

    def applied_to(self, dataset: Dataset) -> Dataset:
        return with_terms(dataset, suggested_terms(dataset))


def suggested_terms(dataset: Dataset) -> list[ClassRow]:
    """For each class that has mail, the most urgent first. What the tables already say stands.

    A priority only breaks ties of cost. It takes a deadline to put express on an earlier carrier that costs more.
    """
    listed = {fold(row.mail_class): row for row in dataset.rows(CLASSES)}
    given: dict[str, ClassRow] = {}
    for lot in (lot for lot in dataset.rows(DEMAND) if lot.mail_class):
        key = fold(lot.mail_class or "")
        own = CLASSES.row(
            {one.key: value for one in (ClassRow.mail_class, *TERMS) if (value := lot.get(one)) is not None}
        )
        given[key] = own | given.get(key, listed.get(key, own))
    tiers = {key: _tier(row) for key, row in given.items()}
    is_timed = all(row.has(FlightRow.arrives) for row in dataset.rows(FLIGHTS))
    # Mail with no hold cost goes first, so express must have none where some mail has no class to give it one.
    all_classed = all(lot.mail_class for lot in dataset.rows(DEMAND))
    rows = []
    for key, row in given.items():
        tier = tiers[key]
        deadline = row.deadline or (_EXPRESS_DEADLINE if is_timed and not tier else None)
        hold_cost = _HOLD_COSTS[tier] if tier or all_classed else None
        late_cost = _LATE_COSTS[tier] if deadline else None
        rows.append(ClassRow(priority=tier + 1, deadline=deadline, late_cost=late_cost, hold_cost=hold_cost) | row)
    return sorted(rows, key=lambda row: row.priority or 0)


def suggested_cutoffs(dataset: Dataset) -> dict[str, float]:
    given = {row.setting: row.value for row in dataset.rows(SETTINGS)}
    return {key: own if isinstance(own := given.get(key), float) else minutes for key, minutes in _CUTOFFS.items()}


def lacks_terms(dataset: Dataset) -> bool:
    """Whether there is mail, and the tables leave the order of its classes or the cut-offs unsaid."""
    ranked = {fold(row.mail_class) for row in dataset.rows(CLASSES) if row.priority}
    mail = dataset.rows(DEMAND)
    unranked = any(row.mail_class and not row.priority and fold(row.mail_class) not in ranked for row in mail)
    return unranked or bool(mail and not any(row.setting in _CUTOFFS for row in dataset.rows(SETTINGS)))


def with_terms(dataset: Dataset, terms: Sequence[ClassRow]) -> Dataset:
    """A blank term clears its cell. A class's other cells stay."""
    new: Mapping[str, ClassRow] = {fold(row.mail_class): row for row in terms}
    rows = [
        row.without(*TERMS) | new[key] if (key := fold(row.mail_class)) in new else row for row in dataset.rows(CLASSES)
    ]
    listed = {fold(row.mail_class) for row in rows}
    return (
        dataset.with_rows(CLASSES, [*rows, *(row for key, row in new.items() if key not in listed)])
        if terms
        else dataset
    )


def _tier(row: ClassRow) -> int:
    if row.priority:
        return min(row.priority, len(_HOLD_COSTS)) - 1
    name = row.mail_class.casefold()
    return 2 if _ECONOMY.search(name) else 0 if _EXPRESS.search(name) else 1
