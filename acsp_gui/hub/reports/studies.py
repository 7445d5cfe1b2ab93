"""The reports on a study."""

from collections import Counter, defaultdict
from dataclasses import asdict

from acsp_gui.hub.days.day_plan import Features, stranded_title
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.language import tr
from solver import Result
from solver.study.comparison import Study


def results_report(study: Study) -> Report:
    """The paper's tables 5 and 7, with the optimum as a yardstick."""
    priced, rows = Features.of(study.problems).service_costs, study.summaries
    short = tr("Runs stranding more") if priced else tr("Runs leaving more behind")
    return Report.of(
        tr("Results"),
        (tr("Day"), Format.TEXT, [one.day for one in rows]),
        (tr("Method"), Format.TEXT, [one.entrant for one in rows]),
        (tr("Runs"), Format.COUNT, [one.runs for one in rows]),
        (tr("Best cost (CNY)"), Format.COUNT, [one.best_run.result.total_cost for one in rows]),
        (tr("Mean cost (CNY)"), Format.COUNT, [one.mean_cost for one in rows]),
        (tr("Std. deviation"), Format.COUNT, [one.cost_deviation for one in rows]),
        (tr("Best gap"), Format.GAP, [one.best_gap for one in rows]),
        (tr("Mean gap"), Format.GAP, [one.mean_gap for one in rows]),
        (short, Format.COUNT, [one.short_runs for one in rows]),
        (tr("Best fitness"), Format.COUNT, [one.best_fitness for one in rows]),
        (tr("Mean fitness"), Format.COUNT, [one.mean_fitness for one in rows]),
        (tr("Valid before repair"), Format.SHARE, [one.valid_share for one in rows]),
        (tr("Seconds"), Format.TONNES, [one.mean_seconds for one in rows]),
        (tr("Evaluations"), Format.COUNT, [one.mean_evaluations for one in rows]),
    )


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
    days = study.problems
    optima = (study.optimum(problem.day) for problem in days)
    return Report.of(
        tr("Problem sizes"),
        (tr("Day"), Format.TEXT, [problem.day for problem in days]),
        (tr("Routes"), Format.COUNT, [len(problem.routes) for problem in days]),
        (tr("Freighters"), Format.COUNT, [sum(one.operates for one in problem.freighters) for problem in days]),
        (tr("Flights"), Format.COUNT, [sum(one.operates for one in problem.flights) for problem in days]),
        (tr("Mail (t)"), Format.TONNES, [sum(lot.kg for lot in problem.lots) / 1000 for problem in days]),
        (tr("Proven optimum"), Format.MONEY, [optimum.total_cost if optimum else None for optimum in optima]),
    )


def runs_report(study: Study) -> Report:
    uses, runs = Features.of(study.problems), study.runs
    results, plans = [run.result for run in runs], [run.result.assessment for run in runs]
    return Report.of(
        tr("Runs"),
        (tr("Day"), Format.TEXT, [run.day for run in runs]),
        (tr("Method"), Format.TEXT, [run.entrant for run in runs]),
        (tr("Seed"), Format.SEED, [result.seed for result in results]),
        (tr("Cost (CNY)"), Format.MONEY, [result.total_cost for result in results]),
        (tr("Gap"), Format.GAP, [study.gap(run) for run in runs]),
        (tr("Transport (CNY)"), Format.MONEY, [plan.transport_cost for plan in plans]) if uses.unspent_costs else None,
        (tr("Held (t)"), Format.TONNES, [sum(plan.held.values()) / 1000 for plan in plans]) if uses.held else None,
        (stranded_title(uses), Format.TONNES, [sum(plan.shortfall) / 1000 for plan in plans]),
        (tr("Fitness before repair"), Format.COUNT, [run.fitness for run in runs]),
        (tr("Valid before repair"), Format.TEXT, [_entry(one.raw is None or bool(one.raw.valid)) for one in results]),
        (tr("Seconds"), Format.TONNES, [result.seconds for result in results]),
        (tr("Evaluations"), Format.COUNT, [float(run.evaluations[-1]) for run in runs]),
    )


def parameters_report(study: Study) -> Report:
    settings = [asdict(entrant.parameters) for entrant in study.entrants]
    rows = [(name, *(_entry(own[name]) for own in settings)) for name in settings[0]]
    columns = [(tr("Parameter"), Format.TEXT), *((entrant.name, Format.NUMBER) for entrant in study.entrants)]
    return Report(tr("Parameters"), columns, rows)


def _entry(value: Entry) -> Entry:
    return tr("yes") if value is True else tr("no") if value is False else value


def _route_lines(result: Result) -> list[str]:
    by_route: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for load in result.plan.loads:
        by_route[load.route][load.carrier] += load.kg
    return [
        f"{route}: " + ", ".join(f"{carrier} ({kg / 1000:g})" for carrier, kg in carriers.items())
        for route, carriers in by_route.items()
    ]
