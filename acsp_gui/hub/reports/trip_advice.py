"""The report on trips worth having, and what it assumes."""

import math

from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.columns import TripRow
from acsp_gui.hub.what_if.new_trips import TriedTrip, TripAdvice
from acsp_gui.language import tr

_MOST_NAMED = 8


def trips_report(advice: TripAdvice) -> Report:
    tried = advice.tried
    rescued = [one.rescued_kg / 1000 for one in tried]
    unproven = any(result.status != "optimal" for one in tried for result in (*one.base, *one.results))
    gaps = [gap if math.isfinite(gap := one.difference.high - one.difference.low) else None for one in tried]
    return Report.of(
        tr("Trips worth having"),
        (TripRow.trip, Format.TEXT, [one.new.row.trip for one in tried]),
        (tr("Sure saving (CNY)"), Format.COUNT, [math.floor(one.saving) for one in tried]),
        (tr("Less stranded (t)"), Format.TONNES, rescued) if any(rescued) else None,
        (TripRow.stop, Format.TEXT, [one.new.row.stop for one in tried]),
        (TripRow.route, Format.TEXT, [one.new.row.route for one in tried]),
        (tr("Detour"), Format.SHARE, [one.new.detour for one in tried]),
        (tr("Estimated leg (km)"), Format.COUNT, [one.new.trip.leg_km for one in tried]),
        (tr("Days flown"), Format.COUNT, [one.days_flown for one in tried]),
        (tr("Total cost with it (CNY)"), Format.COUNT, [sum(day.total_cost for day in one.results) for one in tried]),
        (tr("Gaps together (CNY)"), Format.COUNT, gaps) if unproven else None,
        (tr("Finding"), Format.TEXT, [_finding(one) for one in tried]),
    )


def trips_notes(advice: TripAdvice) -> list[str]:
    if not advice.hub_known:
        return [tr("The hub's airport is not known, so no trips can be proposed. Add Hub to the Settings table.")]
    notes = [_coverage(advice)]
    if advice.stopped:
        notes.append(tr("Stopped early. Only trips whose days were all finished are shown."))
    if advice.tried:
        notes += [_basis(advice), _assumptions(advice)]
    if advice.scheduled:
        notes.append(tr("The Schedule is kept, so only a spare can fly a new trip."))
    if advice.unplaced:
        more = ["…"] if len(advice.unplaced) > _MOST_NAMED else []
        notes.append(
            tr(
                "Left out, as their airports are not known: {routes}. Give each its airport's code as an alias in "
                "Routes.",
                routes=tr(", ").join([*advice.unplaced[:_MOST_NAMED], *more]),
            )
        )
    return notes


def _finding(one: TriedTrip) -> str:
    change = one.difference
    if one.rescued_kg:
        return tr("Strands less mail; cost {change:+,.0f} CNY", change=change.found)
    if one.saving:
        return tr("Saves money")
    if not one.days_flown and all(result.status == "optimal" for result in one.results):
        return tr("Would not be flown")
    if not change.comparable:
        return tr("Strands different mail, so costs do not compare")
    if all(result.status == "optimal" for result in (*one.base, *one.results)):
        return tr("Saves nothing")
    return tr("Too close to tell: within the gaps")


def _coverage(advice: TripAdvice) -> str:
    parts = {"tried": len(advice.tried), "all": advice.candidates, "share": 100 * advice.most_detour}
    if not advice.candidates:
        return tr("No unlisted trip adds at most {share:g}% to the way. Allow a longer detour.", share=parts["share"])
    counted = tr("Unlisted trips that add at most {share:g}% to the way: {all}. Tried in full: {tried}.", **parts)
    if len(advice.tried) in (0, advice.candidates):
        return counted
    return tr("{counted} A rough estimate chose them, so one that was not tried may save more.", counted=counted)


def _basis(advice: TripAdvice) -> str:
    return tr(
        "With no new trip, the total cost of the chosen days ({days}) is {cost:,.0f} CNY. Each trip is tried alone, so "
        "savings do not add up. Each day keeps the mail that it has now.",
        days=advice.days[0] if len(advice.days) == 1 else len(advice.days),
        cost=sum(result.total_cost for result in advice.tried[0].base),
    )


def _assumptions(advice: TripAdvice) -> str:
    terms = advice.terms
    if not terms.listed:
        return tr(
            "Assumed: legs estimated from the airports' places, {minutes:g} min on the ground, and no stop cost, as no "
            "trip is listed to go by. A real stop cost will lower the saving.",
            minutes=terms.ground_minutes,
        )
    return tr(
        "Assumed: legs estimated from the airports' places, {minutes:g} min on the ground and {cost:,.0f} CNY a stop "
        "(the medians of the listed trips). Check these before you apply for a trip.",
        minutes=terms.ground_minutes,
        cost=terms.cost,
    )
