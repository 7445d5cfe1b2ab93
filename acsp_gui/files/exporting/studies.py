"""The workbook of a study."""

from pathlib import Path

from openpyxl import Workbook

from acsp_gui.files.exporting.charts import columns_chart, curves_chart, place_charts
from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import add_notes, add_report, new_workbook
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.reports import studies
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.language import tr
from solver.study.comparison import Study


def write_study(path: Path, study: Study) -> None:
    workbook = new_workbook()
    notes = [
        tr("Costs are those of valid plans, after repair. Fitness is the best crow's, before repair."),
        tr("A gap is to the proven optimum, and counts only runs that leave no more mail behind than it does."),
        tr("{done} of {planned} runs finished.", done=len(study.runs), planned=study.planned_runs),
    ]
    add_notes(add_report(workbook, studies.results_report(study)), notes)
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
