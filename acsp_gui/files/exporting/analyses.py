"""The workbooks of studies and of the What if page: their tables, what they assume, and native charts."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook

from acsp_gui.files.exporting.charts import columns_chart, curves_chart, place_charts, place_charts_below, points_chart
from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import add_report, new_workbook
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.reports import scenarios, stress, studies
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.reports.schedules import Timetable
from acsp_gui.hub.reports.trip_advice import trips_notes, trips_report
from acsp_gui.hub.what_if.comparing import Comparison, Curve
from acsp_gui.hub.what_if.new_trips import TripAdvice
from acsp_gui.hub.what_if.stress import Stress
from acsp_gui.language import tr
from solver.study.comparison import Study

_COSTS, _SERVICE = (2, 3), (4, 5, 6)
"""The sheet's columns, for scenarios and for a curve."""
_MOST_BARS = 15


def write_study(path: Path, study: Study) -> None:
    workbook = new_workbook()
    notes = [
        tr("Costs are those of valid plans, after repair. Fitness is the best crow's, before repair."),
        tr("A gap is to the proven optimum, and counts only runs that leave no more mail behind than it does."),
        tr("{done} of {planned} runs finished.", done=len(study.runs), planned=study.planned_runs),
    ]
    add_report(workbook, studies.results_report(study), notes)
    add_report(workbook, studies.best_plans_report(study))
    lowest = add_report(workbook, studies.lowest_costs_report(study))
    costs = range(2, lowest.max_column + 1)
    place_charts(lowest, [columns_chart(lowest, lowest.title, tr("Cost (CNY)"), costs, lowest.max_row - 1)])
    _add_convergence(workbook, study)
    for report in (studies.runs_report, studies.problems_report, studies.parameters_report):
        add_report(workbook, report(study))
    save_workbook(workbook, Stamp(), path)


def _add_convergence(workbook: Workbook, study: Study) -> None:
    names = [entrant.name for entrant in study.entrants]
    parts = "", tr("Lower quartile"), tr("Upper quartile"), tr("Evaluations")
    columns = [(tr("Day"), Format.TEXT), (tr("Step"), Format.COUNT)]
    columns += [(f"{name} {part}".strip(), Format.COUNT) for part in parts for name in names]
    rows: list[list[Entry]] = []
    spans = {}
    for day in (problem.day for problem in study.problems):
        curves = [study.curve(day, name) for name in names]
        length = max((len(curve.median) for curve in curves if curve), default=0)
        start = len(rows) + 2
        for step in range(0, length, length // 300 + 1):
            rows.append([day, step])
            for part in ("median", "lower", "upper", "evaluations"):
                rows[-1] += [
                    float(getattr(curve, part)[step]) if curve and step < len(curve.median) else None
                    for curve in curves
                ]
        if length:
            spans[day] = range(start, len(rows) + 2)
    sheet = add_report(workbook, Report(tr("Convergence"), columns, rows))
    medians = range(3, 3 + len(names))
    place_charts(
        sheet, [curves_chart(sheet, day, 2, medians, span, tr("Median best fitness")) for day, span in spans.items()]
    )


def write_scenarios(path: Path, comparison: Comparison) -> None:
    workbook, report = new_workbook(), scenarios.comparison_report(comparison)
    sheet = add_report(workbook, report, scenarios.comparison_notes(comparison))
    if count := len(report.rows):
        cost = columns_chart(sheet, tr("Cost"), tr("Cost (CNY)"), _COSTS, count)
        service = columns_chart(sheet, tr("Late and waiting mail"), tr("Mail (t)"), _SERVICE, count)
        place_charts_below(sheet, [cost, service])
    add_report(workbook, scenarios.routes_report(comparison))
    save_workbook(workbook, Stamp(), path)


def write_curve(path: Path, curve: Curve) -> None:
    workbook, report = new_workbook(), scenarios.curve_report(curve)
    sheet = add_report(workbook, report, scenarios.curve_notes(curve), filtered=False)
    if count := len(report.rows):
        misfit = curve.first_misfit
        mark = None if misfit is None else (curve.points.index(misfit) + 2, scenarios.misfit_caption(curve))
        cost = points_chart(sheet, tr("Cost"), tr("Cost (CNY)"), _COSTS, count, mark)
        service = points_chart(sheet, tr("Late and waiting mail"), tr("Mail (t)"), _SERVICE[::-1], count, mark)
        place_charts_below(sheet, [cost, service])
    save_workbook(workbook, Stamp(), path)


def write_trips(path: Path, advice: TripAdvice) -> None:
    workbook = new_workbook()
    charted = (2, 3) if any(one.rescued_kg for one in advice.tried) else (2,)
    _add_ranking(workbook, trips_report(advice), charted, trips_notes(advice))
    save_workbook(workbook, Stamp(), path)


def write_timetable(path: Path, timetable: Timetable) -> None:
    workbook = new_workbook()
    add_report(workbook, timetable.flights, timetable.notes)
    if timetable.costs:
        add_report(workbook, timetable.costs, timetable.notes, filtered=False)
    save_workbook(workbook, Stamp(), path)


def write_stress(path: Path, tested: Stress) -> None:
    workbook, assumed = new_workbook(), stress.stress_assumptions(tested)
    sentences = [(sentence,) for sentence in (*stress.stress_verdict(tested), *assumed)]
    add_report(workbook, Report(tr("Verdict"), [(tr("Verdict"), Format.TEXT)], sentences), filtered=False)
    add_report(workbook, stress.spread_report(tested), [*assumed, *stress.stress_notes(tested)])
    for histogram in (stress.cost_histogram(tested), stress.waiting_histogram(tested)):
        _add_histogram(workbook, histogram, assumed[:1])
    _add_ranking(workbook, stress.risk_report(tested), (2,), assumed[:1])
    save_workbook(workbook, Stamp(), path)


def _add_ranking(workbook: Workbook, report: Report, charted: Sequence[int], notes: Sequence[str]) -> None:
    """With a chart of the first rows for each of the `charted` columns."""
    sheet = add_report(workbook, report, notes)
    if count := min(_MOST_BARS, len(report.rows)):
        charts = [columns_chart(sheet, report.name, report.columns[at - 1][0], [at], count) for at in charted]
        place_charts_below(sheet, charts)


def _add_histogram(workbook: Workbook, report: Report, notes: Sequence[str]) -> None:
    sheet = add_report(workbook, report, notes, filtered=False)
    if report.rows:
        chart = columns_chart(sheet, report.name, report.columns[2][0], [3], len(report.rows), report.columns[0][0])
        chart.gapWidth = 20
        place_charts_below(sheet, [chart])
