"""The workbook of a day's work: its plans, explained, and the data that they were made from."""

import time
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import product
from pathlib import Path

from openpyxl import Workbook
from openpyxl.styles import Font

from acsp_gui.files.exporting.charts import curves_chart, place_charts
from acsp_gui.files.exporting.inputs import add_inputs
from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import add_notes, add_report, new_workbook, style
from acsp_gui.files.plan_records import plan_record
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.reports.explained import Explained
from acsp_gui.hub.reports.features import Features
from acsp_gui.hub.reports.figures import headline_figures, priorities_left_behind
from acsp_gui.hub.reports.plans import OCCASIONAL_REPORTS, PLAN_REPORTS, loads_report
from acsp_gui.hub.reports.references import unused_references_report, with_references
from acsp_gui.hub.reports.report import Entry, Format, Report
from acsp_gui.hub.tables.columns import PLAN
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.matching.references import reference_records, references_of
from acsp_gui.hub.wording.results import RULE_OF_THUMB, RULE_OF_THUMB_WITH_SERVICE
from acsp_gui.language import tr
from solver.explain.questions import work_out

_MOST_POINTS = 300
_DAYS_IN_PORTRAIT = 3
WHAT_IF_SECONDS = 4.0
"""For all the re-plans of one workbook together."""
QUICK_SECONDS = 60.0
"""For the quick figures, which come first. A real hub's day needs a few; this only keeps a vast workbook saveable."""
_SECONDS_EACH = 0.5, 2.0


def write_plans(
    path: Path, checked: Checked, day_plans: Sequence[DayPlan], *, what_if_days: Collection[str] | None = None
) -> None:
    """A plan that is out of date or breaks a rule is kept out of sight, so that it is neither lost nor acted on."""
    outdated = CarryOver(checked).outdated({plan.day: plan for plan in day_plans}.get) if checked.usable else set()
    fit = [plan for plan in day_plans if plan.is_fit_to_export(checked) and plan.day not in outdated]
    drafts = [plan for plan in day_plans if plan.day not in {shown.day for shown in fit}]
    workbook = new_workbook()
    if fit:
        days: list[tuple[Entry, Explained]] = [
            (checked.dates[plan.day] or plan.day, Explained.of(checked.problem(plan.day), plan.result, plan.answers))
            for plan in fit
        ]
        # One day of each kind settles the columns as well as all of them would.
        problems = tuple({plan.features: plan.problem for _, plan in days}.values())
        days = [(day, replace(plan, beside=problems)) for day, plan in days]
        _work_out_what_ifs([plan for _, plan in days if what_if_days is None or plan.problem.day in what_if_days])
        _add_summary(workbook, [plan for _, plan in days], [plan.day for plan in drafts])
        for make in (*PLAN_REPORTS, *OCCASIONAL_REPORTS):
            parts = [(day, make(plan)) for day, plan in days]
            if make is loads_report:
                parts = [
                    (day, with_references(part, plan, references_of(checked.dataset, plan.problem.day)))
                    for (day, part), (_, plan) in zip(parts, days, strict=True)
                ]
            if make in PLAN_REPORTS or any(part.rows for _, part in parts):
                add_report(workbook, parts[0][1].for_days(str(PLAN.column("day").name), parts))
        _add_convergence(workbook, fit)
    if (unused := unused_references_report(checked.dataset, fit)).rows:
        add_report(workbook, unused)
    records = [plan_record(plan, with_loads=False) for plan in fit] + [
        plan_record(plan, with_loads=True) for plan in drafts
    ]
    stamp = Stamp(add_inputs(workbook, checked.dataset), plan_sheet=str(PLAN.name) if fit else None, plans=records)
    save_workbook(workbook, replace(stamp, references=reference_records(checked.dataset)), path)


def write_snapshot(path: Path, dataset: Dataset, day_plans: Sequence[DayPlan]) -> None:
    """The same contents without the reports, for the autosave."""
    workbook = new_workbook()
    records = [plan_record(plan, with_loads=True) for plan in day_plans]
    stamp = Stamp(add_inputs(workbook, dataset), plans=records, references=reference_records(dataset))
    save_workbook(workbook, stamp, path)


def write_report(path: Path, report: Report, notes: Sequence[str] = ()) -> None:
    workbook = new_workbook()
    add_notes(add_report(workbook, report), notes)
    save_workbook(workbook, Stamp(), path)


def _work_out_what_ifs(days: Sequence[Explained]) -> None:
    """Every question gets a quick try before any gets more time, and the routes come last."""
    asked = [(plan, plan.explanation.freighter_questions) for plan in days]
    asked += [(plan, plan.explanation.lot_questions) for plan in days]
    asked += [(plan, plan.explanation.route_questions) for plan in days]
    # What has had its time once is not tried again, so that saving again is quick.
    asked = [(plan, questions) for plan, questions in asked if not plan.answers.keys() >= set(questions)]

    def work(passes: Sequence[float], allowed: float) -> None:
        ends = time.monotonic() + allowed
        for seconds, (plan, questions) in product(passes, asked):
            work_out(
                plan.problem,
                plan.result,
                questions,
                plan.answers,
                seconds_each=seconds,
                stop=lambda: time.monotonic() >= ends,
            )

    work([0.0], QUICK_SECONDS)
    work(_SECONDS_EACH, WHAT_IF_SECONDS)


def _add_summary(workbook: Workbook, days: Sequence[Explained], left_out: Sequence[str]) -> None:
    priorities = priorities_left_behind(days)
    lines = [
        line
        for line in zip(*(headline_figures(plan, priorities) for plan in days), strict=True)
        if any(entry is not None for *_, entry in line)
    ]
    columns = [(tr("Day"), Format.TEXT), *((plan.problem.day, Format.MONEY) for plan in days)]
    rows = [(line[0][0], *(entry for *_, entry in line)) for line in lines]
    sheet = add_report(workbook, Report(tr("Summary"), columns, rows), filtered=False)
    for cells, line in zip(sheet.iter_rows(min_row=2), lines, strict=True):
        for cell, (_, form, _) in zip(cells[1:], line, strict=True):
            style(cell, form, right=True)
    for cell in (*sheet[2], *sheet[3]):
        cell.font = Font(name="Calibri", size=11, bold=True)
    sheet.freeze_panes, sheet.print_title_cols = "B2", "A:A"
    sheet.page_setup.fitToWidth = 1 + len(days) // 9
    if len(days) <= _DAYS_IN_PORTRAIT:
        sheet.page_setup.orientation = "portrait"
    notes = [
        *_rule_notes(days[0].features),
        tr(
            "A freighter's saving and “1 t more” come from planning the whole day again. "
            "A figure that is not yet known closely is left out."
        ),
        tr(
            "To change the plan, edit the “{sheet}” sheet and open this file again. It is then checked and costed.",
            sheet=PLAN.name,
        ),
    ]
    if left_out:
        notes.insert(
            0, tr("Not shown, being out of date or breaking a rule: the plans for {days}.", days=", ".join(left_out))
        )
    add_notes(sheet, notes)


def _rule_notes(uses: Features) -> list[str]:
    compared = tr("It is compared only on routes where both carry the same mail.")
    if uses.service_costs or uses.trips:
        compared = tr(
            "Only transport is compared, on routes that both serve direct, with the same mail on time, late and left."
        )
    notes = [f"{RULE_OF_THUMB} {compared}"]
    if uses.service_costs:
        notes = [
            tr(
                "Only transport is money spent. The total cost adds what late and held mail is counted as, and so do "
                "a freighter's saving and “1 t more”. Stranded mail had to go, and did not."
            ),
            f"{RULE_OF_THUMB} {RULE_OF_THUMB_WITH_SERVICE} {compared}",
        ]
    if uses.trips:
        notes.append(tr("A trip's cost is shared between its two routes by tonne-kilometres."))
    return notes


def _add_convergence(workbook: Workbook, day_plans: Sequence[DayPlan]) -> None:
    columns = [(tr("Day"), Format.TEXT), (tr("Step"), Format.COUNT), (tr("Seconds"), Format.TONNES)]
    columns += [(title, Format.COUNT) for title in (tr("Best"), tr("Flock mean"), tr("Lower bound"))]
    rows: list[Sequence[Entry]] = []
    spans = []
    for plan in day_plans:
        history = plan.result.history
        if points := history[:: -(len(history) // _MOST_POINTS + 1)][::-1]:
            spans.append((plan, range(len(rows) + 2, len(rows) + 2 + len(points))))
            rows += [(plan.day, at.iteration, at.seconds, at.best, at.mean, at.bound) for at in points]
    if rows:
        sheet = add_report(workbook, Report(tr("Convergence"), columns, rows))
        charts = [
            curves_chart(
                sheet,
                f"{plan.day}  {plan.result.method}",
                2,
                (4, 5, 6),
                span,
                tr("Fitness") if plan.result.raw else tr("Cost (CNY)"),
            )
            for plan, span in spans
        ]
        place_charts(sheet, charts)
