"""The reports on a stress test."""

import math
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.tables.columns import RouteRow
from acsp_gui.hub.what_if.stress import Stress
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr

_PERCENTILES = 5, 50, 95, 100
_ABOUT_BINS = 12


def spread_report(stress: Stress) -> Report:
    columns = [
        (tr("Made-up day"), Format.TEXT),
        (tr("Total cost (CNY)"), Format.COUNT),
        (tr("Waiting mail (t)"), Format.TONNES),
        (tr("Stranded (t)"), Format.TONNES),
    ]
    labels = tr("Good (5th percentile)"), tr("Middle (median)"), tr("Bad (95th percentile)"), tr("Worst drawn")
    judged = stress.result.assessment
    forecast = judged.total_cost, sum(judged.left_behind.values()) / 1000, sum(judged.shortfall) / 1000
    rows: list[Sequence[Entry]] = [(tr("As forecast"), *forecast)]
    if stress.draws:
        figures = np.array([stress.costs, stress.waiting_tonnes, [one.stranded_kg / 1000 for one in stress.outcomes]])
        rows.append((tr("Average"), *figures.mean(axis=1).tolist()))
        spread = np.percentile(figures, _PERCENTILES, axis=1, method="inverted_cdf").tolist()
        rows += [(label, *own) for label, own in zip(labels, spread, strict=True)]
    return Report(tr("Stress test"), columns, rows)


def risk_report(stress: Stress) -> Report:
    """The routes on which more waits than the chosen plan leaves, by how much more on average."""
    columns = [
        (str(RouteRow.route.name), Format.TEXT),
        (tr("Average extra waiting (t)"), Format.TONNES),
        (tr("Chance that more waits"), Format.SHARE),
        (tr("Most extra waiting (t)"), Format.TONNES),
        (tr("Waiting as forecast (t)"), Format.TONNES),
    ]
    left, rows = stress.result.assessment.left_behind, []
    for route in dict.fromkeys(route for one in stress.outcomes for route in one.waiting_by_route):
        planned = sum(kg for (to, _), kg in left.items() if to == route)
        extra = [max(0, one.waiting_by_route.get(route, 0) - planned) / 1000 for one in stress.outcomes]
        if any(extra):
            rows.append((route, fmean(extra), fmean(map(bool, extra)), max(extra), planned / 1000))
    rows.sort(key=lambda row: row[1:], reverse=True)
    return Report(tr("Routes at risk"), columns, rows)


def cost_histogram(stress: Stress) -> Report:
    edges = (tr("From (CNY)"), Format.COUNT), (tr("To under (CNY)"), Format.COUNT)
    return _histogram(tr("Spread of cost"), edges, stress.costs, 1)


def waiting_histogram(stress: Stress) -> Report:
    edges = (tr("From (t)"), Format.NUMBER), (tr("To under (t)"), Format.NUMBER)
    return _histogram(tr("Spread of waiting mail"), edges, stress.waiting_tonnes, 0.01)


def stress_verdict(stress: Stress) -> list[str]:
    """The answer, in the order that an operator asks: does mail wait, where, is it late, and what does it cost?"""
    if not stress.draws:
        return []
    judged, days = stress.result.assessment, stress.draws
    waiting = _excess([one.waiting_kg for one in stress.outcomes], sum(judged.left_behind.values()))
    late = _excess([one.late_kg for one in stress.outcomes], sum(judged.late.values()))
    if waiting:
        verdict = [
            tr(
                "More mail waits than planned on {count} of {days} made-up days: on those, {mean} t more on average, "
                "and {most} t at worst. The route most at risk is {route}.",
                count=len(waiting),
                days=days,
                mean=tonnes_text(round(fmean(waiting))),
                most=tonnes_text(max(waiting)),
                route=risk_report(stress).rows[0][0],
            )
        ]
    else:
        verdict = [tr("No more mail waits than planned on any of the {days} made-up days.", days=days)]
    if late:
        verdict.append(
            tr(
                "More mail is late than planned on {count} of the {days} days, by {most} t at worst.",
                count=len(late),
                days=days,
                most=tonnes_text(max(late)),
            )
        )
    cost = tr(
        "The average day costs {mean:,.0f} CNY, against {planned:,.0f} as forecast.",
        mean=fmean(stress.costs),
        planned=judged.total_cost,
    )
    stranding = any(one.stranded_kg for one in stress.outcomes)
    return [*verdict, tr("{cost} That counts nothing for stranded mail.", cost=cost) if stranding else cost]


def stress_assumptions(stress: Stress) -> list[str]:
    assumed = stress.assumptions
    return [
        tr(
            "Your assumptions, not measured: an error of {error:g}% on each route, another of {shared:g}% that all "
            "routes share, and a {chance:g}% chance that a passenger flight takes no mail.",
            error=100 * assumed.error,
            shared=100 * assumed.shared_error,
            chance=100 * assumed.offload_chance,
        ),
        tr(
            "The planned freighters fly their routes, and none is added. Loads that are not pinned are rebooked with "
            "no fee once the day's mail and offloads are known, even on flights, trucks and trains that the plan does "
            "not use. If you cannot rebook so freely, real days may be worse."
        ),
    ]


def stress_notes(stress: Stress) -> list[str]:
    return [
        tr(
            "{day}: {done} of {planned} made-up days, from seed {seed}. Carried-over mail and pinned loads do not "
            "vary, and a flight with a pin is never offloaded.",
            day=stress.day,
            done=stress.draws,
            planned=stress.assumptions.draws,
            seed=stress.assumptions.seed,
        ),
        tr("Waiting mail is held or stranded. Stranded mail adds nothing to the cost, so read the two together."),
        tr("A bad day is one that at most 1 day in 20 exceeds. Each column is ranked by itself."),
    ]


def _excess(drawn_kg: Sequence[int], planned_kg: int) -> list[int]:
    return [kg - planned_kg for kg in drawn_kg if kg > planned_kg]


def _histogram(name: str, edges: Sequence[tuple[str, Format]], values: Sequence[float], narrowest: float) -> Report:
    """The bins have a round width."""
    columns = [*edges, (tr("Made-up days"), Format.COUNT)]
    if not values:
        return Report(name, columns, [])
    rough = max(narrowest, (max(values) - min(values)) / _ABOUT_BINS)
    digit = 10.0 ** math.floor(math.log10(rough))
    width = next(step * digit for step in (1, 2, 5, 10) if step * digit >= rough)
    bins = [math.floor(round(value / width, 9)) for value in values]
    rows = [
        (round(at * width, 2), round((at + 1) * width, 2), bins.count(at)) for at in range(min(bins), max(bins) + 1)
    ]
    return Report(name, columns, rows)
