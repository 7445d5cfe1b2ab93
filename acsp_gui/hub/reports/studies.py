"""The reports on a study."""

from collections import Counter, defaultdict
from dataclasses import asdict

from acsp_gui.hub.days.explained import Features, stranded_title
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.language import tr
from solver import Result
from solver.study.comparison import Study


def results_report(study: Study) -> Report:
    """The paper's tables 5 and 7, with the optimum as a yardstick."""
    priced = Features.of(study.problems).service_costs
    columns = [
        (tr("Day"), Format.TEXT),
        (tr("Method"), Format.TEXT),
        (tr("Runs"), Format.COUNT),
        (tr("Best cost (CNY)"), Format.COUNT),
        (tr("Mean cost (CNY)"), Format.COUNT),
        (tr("Std. deviation"), Format.COUNT),
        (tr("Best gap"), Format.GAP),
        (tr("Mean gap"), Format.GAP),
        (tr("Runs stranding more") if priced else tr("Runs leaving more behind"), Format.COUNT),
        (tr("Best fitness"), Format.COUNT),
        (tr("Mean fitness"), Format.COUNT),
        (tr("Valid before repair"), Format.SHARE),
        (tr("Seconds"), Format.TONNES),
        (tr("Evaluations"), Format.COUNT),
    ]
    rows = [
        (
            *(one.day, one.entrant, one.runs, one.best_run.result.total_cost, one.mean_cost, one.cost_deviation),
            *(one.best_gap, one.mean_gap, one.short_runs, one.best_fitness, one.mean_fitness, one.valid_share),
            *(one.mean_seconds, one.mean_evaluations),
        )
        for one in study.summaries
    ]
    return Report(tr("Results"), columns, rows)


def best_plans_report(study: Study) -> Report:
    columns = [
        (tr("Day"), Format.TEXT),
        (tr("Method"), Format.TEXT),
        (tr("Seed"), Format.SEED),
        (tr("Best cost (CNY)"), Format.COUNT),
        (tr("Mean cost (CNY)"), Format.COUNT),
        (tr("Route: aircraft (load in t)"), Format.TEXT),
    ]
    bests = ((one, one.best_run.result) for one in study.summaries)
    rows = [
        (one.day, one.entrant, best.seed, best.total_cost, one.mean_cost, line)
        for one, best in bests
        for line in _route_lines(best)
    ]
    return Report(tr("Best plans"), columns, rows)


def lowest_costs_report(study: Study) -> Report:
    """The paper's figure 6."""
    lowest = {(one.day, one.entrant): one.best_run.result.total_cost for one in study.summaries}
    names = [entrant.name for entrant in study.entrants]
    rows: list[list[Entry]] = []
    for day in (problem.day for problem in study.problems):
        optimum = study.optimum(day)
        rows.append([day, *(lowest.get((day, name)) for name in names), optimum.total_cost if optimum else None])
    columns = [(tr("Day"), Format.TEXT), *((name, Format.COUNT) for name in [*names, tr("Proven optimum")])]
    return Report(tr("Lowest cost"), columns, rows)


def problems_report(study: Study) -> Report:
    """The paper's table 6."""
    counts = [(name, Format.COUNT) for name in (tr("Routes"), tr("Freighters"), tr("Flights"))]
    columns = [(tr("Day"), Format.TEXT), *counts, (tr("Mail (t)"), Format.TONNES), (tr("Proven optimum"), Format.MONEY)]
    rows = [
        (
            problem.day,
            len(problem.routes),
            sum(freighter.operates for freighter in problem.freighters),
            sum(flight.operates for flight in problem.flights),
            sum(lot.kg for lot in problem.lots) / 1000,
            optimum.total_cost if (optimum := study.optimum(problem.day)) else None,
        )
        for problem in study.problems
    ]
    return Report(tr("Problem sizes"), columns, rows)


def runs_report(study: Study) -> Report:
    uses = Features.of(study.problems)
    columns = [
        (tr("Day"), Format.TEXT),
        (tr("Method"), Format.TEXT),
        (tr("Seed"), Format.SEED),
        (tr("Cost (CNY)"), Format.MONEY),
        (tr("Gap"), Format.GAP),
        (tr("Transport (CNY)"), Format.MONEY) if uses.service_costs else None,
        (tr("Held (t)"), Format.TONNES) if uses.held else None,
        (stranded_title(uses), Format.TONNES),
        (tr("Fitness before repair"), Format.COUNT),
        (tr("Valid before repair"), Format.TEXT),
        (tr("Seconds"), Format.TONNES),
        (tr("Evaluations"), Format.COUNT),
    ]
    rows = [
        (
            *(run.day, run.entrant, run.result.seed, run.result.total_cost, study.gap(run)),
            *(run.result.assessment.transport_cost, sum(run.result.assessment.held.values()) / 1000),
            *(sum(run.result.assessment.shortfall) / 1000, run.fitness),
            tr("yes") if run.result.raw is None or run.result.raw.valid else tr("no"),
            *(run.result.seconds, float(run.evaluations[-1])),
        )
        for run in study.runs
    ]
    return Report.of_shown(tr("Runs"), columns, rows)


def parameters_report(study: Study) -> Report:
    settings = [asdict(entrant.parameters) for entrant in study.entrants]
    rows = [
        (name, *(tr("yes") if own[name] is True else tr("no") if own[name] is False else own[name] for own in settings))
        for name in settings[0]
    ]
    columns = [(tr("Parameter"), Format.TEXT), *((entrant.name, Format.NUMBER) for entrant in study.entrants)]
    return Report(tr("Parameters"), columns, rows)


def _route_lines(result: Result) -> list[str]:
    by_route: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for load in result.plan.loads:
        by_route[load.route][load.carrier] += load.kg
    return [
        f"{route}: " + ", ".join(f"{carrier} ({kg / 1000:g})" for carrier, kg in carriers.items())
        for route, carriers in by_route.items()
    ]
