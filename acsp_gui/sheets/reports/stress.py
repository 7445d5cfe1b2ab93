"""The reports on a stress test."""

import math
from collections.abc import Sequence
from statistics import fmean

import numpy as np

from acsp_gui.language import tr
from acsp_gui.sheets.columns import ROUTES
from acsp_gui.sheets.reports.headings import heading_of
from acsp_gui.sheets.reports.report import Entry, Format, Report
from acsp_gui.sheets.what_if.stress import Stress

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
        heading_of(ROUTES, "route"),
        (tr("Average extra waiting (t)"), Format.TONNES),
        (tr("Chance that more waits"), Format.SHARE),
        (tr("Most extra waiting (t)"), Format.TONNES),
        (tr("Waiting as forecast (t)"), Format.TONNES),
    ]
    left, figures = stress.result.assessment.left_behind, {}
    for route in dict.fromkeys(route for one in stress.outcomes for route in one.waiting_by_route):
        planned = sum(kg for (to, _), kg in left.items() if to == route)
        extra = [max(0, one.waiting_by_route.get(route, 0) - planned) / 1000 for one in stress.outcomes]
        if any(extra):
            figures[route] = fmean(extra), fmean(map(bool, extra)), max(extra), planned / 1000
    ranked = sorted(figures, key=figures.__getitem__, reverse=True)
    return Report(tr("Routes at risk"), columns, [(route, *figures[route]) for route in ranked])


def cost_histogram(stress: Stress) -> Report:
    edges = (tr("From (CNY)"), Format.COUNT), (tr("To under (CNY)"), Format.COUNT)
    return _histogram(tr("Spread of cost"), edges, stress.costs, 1)


def waiting_histogram(stress: Stress) -> Report:
    edges = (tr("From (t)"), Format.NUMBER), (tr("To under (t)"), Format.NUMBER)
    return _histogram(tr("Spread of waiting mail"), edges, stress.waiting_tonnes, 0.01)


def stress_notes(stress: Stress) -> list[str]:
    assumed = stress.assumptions
    return [
        tr(
            "The forecast error of {error:g}% and the {chance:g}% chance that a passenger flight takes no mail are "
            "your assumptions. They were not measured.",
            error=100 * assumed.error,
            chance=100 * assumed.offload_chance,
        ),
        tr(
            "{day}: {done} of {planned} made-up days, from seed {seed}. Freighters keep their routes, and each day is "
            "loaded at its best, with its mail and offloads known. Routes err independently, so a peak on all of "
            "them at once is not covered.",
            day=stress.day,
            done=stress.draws,
            planned=assumed.draws,
            seed=assumed.seed,
        ),
        tr("Waiting mail is held or stranded. Stranded mail adds nothing to the cost, so read the two together."),
        tr("A bad day is one that only 1 day in 20 exceeds. Each column is ranked by itself."),
    ]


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
