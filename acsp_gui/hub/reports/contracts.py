"""The Contracts report, and what is said of contracts that have ended or can no longer be met."""

import datetime as dt
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from acsp_gui.hub.days.carry_over import PlanOf, by_air
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.contracts import Standing, standings
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.tables.columns import CONTRACTS, ContractRow
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.names import few_of, listed_days, tonnes_text
from acsp_gui.language import tr

_NEAR_ENOUGH = 0.999
"""Of the pace. Targets are rounded, so keeping to them can leave a contract a few kilograms short of it."""
_DAYS_IN_VIEW = 7
"""For so long after its end, the Plan page lists a contract and offers to renew it."""


def short_kg(one: Standing) -> int:
    return max(0, one.minimum_kg - one.flown_kg)


def shortfall_bill(one: Standing) -> float:
    """If it flies no more."""
    return short_kg(one) * one.row.shortfall_cost


@dataclass(frozen=True)
class Pacing:
    """Contracts as they stand at the end of a day."""

    checked: Checked
    day: str
    standings: Sequence[Standing]
    plan: DayPlan | None

    @classmethod
    def on(cls, checked: Checked, plan_of: PlanOf, day: str) -> "Pacing":
        found = standings(checked, plan_of, day) if checked.dataset.rows(CONTRACTS) else []
        return cls(checked, day, found, plan_of(day))

    @classmethod
    def latest(cls, checked: Checked, plans: Iterable[DayPlan]) -> "Pacing":
        """On the last date that is closed or has a plan."""
        planned = {plan.day: plan for plan in plans}
        days = (day for day, date in checked.calendar.items() if date and (day in planned or day not in checked.dates))
        return cls.on(checked, planned.get, ["", *days][-1])

    def only(self, kept: Iterable[Standing]) -> "Pacing":
        return replace(self, standings=list(kept))

    @property
    def recent(self) -> "Pacing":
        return self.only(one for one in self.standings if self._days_since_end(one) <= _DAYS_IN_VIEW)

    @property
    def to_renew(self) -> list[Standing]:
        return [one for one in self.recent.standings if one.ended and not self._is_continued(one.row)]

    def report(self) -> Report:
        found, today = self.standings, self._today()

        def tonnes(weights: Iterable[int | None]) -> list[float | None]:
            return [
                kg / 1000 if one.started and kg is not None else None for one, kg in zip(found, weights, strict=True)
            ]

        targets, given = ([today[one.index][at] if one.index in today else None for one in found] for at in (0, 1))
        owed = [shortfall_bill(one) if one.ended else one.owed_cost if one.started else None for one in found]
        return Report.of(
            tr("Contract progress"),
            (ContractRow.contract, Format.TEXT, [one.name for one in found]),
            (tr("Ends"), Format.DAY, [one.row.last for one in found]),
            (ContractRow.minimum, Format.TONNES, [one.minimum_kg / 1000 for one in found]),
            (tr("So far (t)"), Format.TONNES, tonnes(one.flown_kg for one in found)),
            (tr("Pace (t)"), Format.TONNES, tonnes(one.pace_kg for one in found)),
            (tr("Day's target (t)"), Format.TONNES, tonnes(targets)) if today else None,
            (tr("Day's plan (t)"), Format.TONNES, tonnes(given)) if today else None,
            (tr("At this rate (t)"), Format.TONNES, tonnes(x.flown_kg if x.ended else x.projected_kg for x in found)),
            (tr("Then owed (CNY)"), Format.MONEY, owed),
            (tr("Status"), Format.TEXT, list(map(_status, found))),
        )

    def notes(self) -> list[str]:
        meaning = tr(
            "As at the end of {day}. Pace is what should have flown by then. At this rate is where a contract ends if "
            "its flights stay as full as they have been.",
            day=self.day,
        )
        return [meaning, *self.cautions()]

    def cautions(self) -> list[str]:
        """About the days that are not closed."""
        covered, dates = [self.checked.coverages[one.index] for one in self.standings], self.checked.dates
        missing = {day for one in self.standings for day in one.unplanned}
        days = [day for day, own in dates.items() if any(one.holds_on(own) for one in covered)]
        is_planned = any(day not in missing and (dates[day] or self._date) <= self._date for day in days)
        said = [tr("Days that are not closed count as planned.")] * is_planned
        if unplanned := listed_days([day for day in days if day in missing]):
            said.append(tr("These days have no valid plan, and count 0: {days}.", days=unplanned))
        return said

    def owed_text(self) -> str:
        """The money that is due for those that have ended."""
        owing = self.only(one for one in self.standings if one.ended and shortfall_bill(one))
        if not owing.standings:
            return ""
        text = tr(
            "Owed on contracts that have ended, on top of transport: {cost:,.2f} CNY ({names}).",
            cost=sum(map(shortfall_bill, owing.standings)),
            names=few_of([one.name for one in owing.standings]),
        )
        return " ".join([text, *owing.cautions()])

    def warning(self) -> str:
        """Empty if none is ending, and all can still be met."""
        to_renew, said = self.to_renew, []
        ending = [one for one in self.standings if one in to_renew or (not self._days_since_end(one) and short_kg(one))]
        if lost := [one for one in self.standings if one.cannot_be_met and not one.ended]:
            said.append(
                tr(
                    "{names} can no longer be met. Even if every flight that is still to be planned goes full, "
                    "at least {cost:,.2f} CNY will be owed.",
                    names=few_of([one.name for one in lost]),
                    cost=sum((short_kg(one) - one.possible_kg) * one.row.shortfall_cost for one in lost),
                )
            )
        for last in sorted({period_of(one.row)[1] for one in ending}):
            said.append(_end_text([one for one in ending if one.row.last == last], last))
        return " ".join(said + self.only(filter(short_kg, ending)).cautions())

    @property
    def _date(self) -> dt.date:
        return self.checked.calendar.get(self.day) or dt.date.min

    def _days_since_end(self, one: Standing) -> int:
        return (self._date - period_of(one.row)[1]).days

    def _is_continued(self, row: ContractRow) -> bool:
        def subject(one: ContractRow) -> tuple[str, str | None]:
            return fold(one.flight or ""), one.route and self.checked.routes.resolve(one.route)

        rows = self.checked.dataset.rows(CONTRACTS)
        return any(subject(one) == subject(row) and period_of(one)[1] > period_of(row)[1] for one in rows)

    def _today(self) -> dict[int, tuple[int, int | None]]:
        """By row, an open day's target and what its plan gives."""
        if not self.standings or self.day not in self.checked.dates:
            return {}
        targets = {one.name: one.target_kg for one in self.checked.problem(self.day).contracts}
        took, today = by_air(self.checked, self.plan), {}
        for one in (one for one in self.standings if one.name in targets):
            covers = self.checked.coverages[one.index].covers
            given = None if took is None else sum(kg for flight, kg in took.items() if covers(*flight))
            today[one.index] = targets[one.name], given
        return today


def _status(one: Standing) -> str:
    if one.is_met:
        return tr("Met")
    if one.ended or one.cannot_be_met:
        return "⚠ " + (tr("Ended short") if one.ended else tr("Cannot be met"))
    if not one.started:
        return tr("Not started")
    return tr("Behind") if one.flown_kg < _NEAR_ENOUGH * one.pace_kg else tr("On pace")


def _end_text(ending: Sequence[Standing], last: dt.date) -> str:
    text = tr("The last day of {names} is {day}.", names=few_of([one.name for one in ending]), day=last.isoformat())
    if not (short := [one for one in ending if short_kg(one)]):
        return text + " " + tr("Nothing is owed.")
    fields = {"cost": sum(map(shortfall_bill, short)), "tonnes": tonnes_text(sum(map(short_kg, short)))}
    if any(one.unplanned for one in short):
        return text + " " + tr("At most {cost:,.2f} CNY is owed, for {tonnes} t short.", **fields)
    return text + " " + tr("{cost:,.2f} CNY is owed, for {tonnes} t short.", **fields)
