"""The plans and references in one of our workbooks, read anew because they may have been edited in Excel."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import replace
from typing import Any

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.sources import Source
from acsp_gui.files.importing.vocabulary.words import is_note_row, is_total_row
from acsp_gui.files.stamp import digest_of, history_in
from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan, by_hand
from acsp_gui.hub.tables.cell import Unreadable, cell_name
from acsp_gui.hub.tables.columns import PLAN, Column, Kind, PlanRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.references import Record, with_records
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold, squash, text_of
from acsp_gui.language import Message
from solver import Load, Plan, Problem, Result, assess
from solver.model.result import RawCrow


def restore_plans(source: Source, findings: list[Finding], checked: Checked) -> list[DayPlan]:
    """Each is checked and costed again. What is wrong with them joins the `findings`."""
    if (stamp := source.stamp) is None:
        return []
    file, sheet = source.path.name, next((grid for grid, _ in source.sheets if grid.name == stamp.plan_sheet), None)
    listed = _listed_loads(file, sheet, checked, findings) if sheet else {}
    plans = []
    try:
        records = {str(record["day"]): record for record in stamp.plans}
        for day in (day for day in checked.days if day in records or day in listed):
            record = records.get(day)
            if record and record["loads"] is not None and day not in listed:
                loads = [
                    Load(
                        str(name),
                        str(route),
                        kind and str(kind),
                        int(kg),
                        *(str(one) if one else None for one in way[:2]),
                    )
                    for name, route, kind, kg, *way in record["loads"]
                ]
            elif sheet is not None:
                loads = listed.get(day, [])
            else:
                why = Message(
                    "The sheet “{sheet}” is gone, and the plan for {day} with it.", sheet=stamp.plan_sheet, day=day
                )
                findings.append(Finding(Severity.WARNING, why, file))
                continue
            plans.append(_day_plan(day, loads, record, checked))
    except (KeyError, TypeError, ValueError):
        findings.append(Finding(Severity.WARNING, Message("The saved plans cannot be read. Solve again."), file))
    return plans


def with_saved_references(
    dataset: Dataset, source: Source, routes: RouteNames, days: Collection[str] | None = None
) -> Dataset:
    """Those in the stamp, and over them what the Plan sheet now says. With `days`, only for days with those keys."""
    if (stamp := source.stamp) is None:
        return dataset
    kept = [(day, carrier, route, text) for day, carrier, route, text in stamp.references]
    typed = (_typed_references(grid, routes) for grid, _ in source.sheets if grid.name == stamp.plan_sheet)
    for records in (kept, *typed):
        dataset = with_records(dataset, (record for record in records if days is None or fold(record[0]) in days))
    return dataset


def _day_plan(day: str, loads: list[Load], record: dict[str, Any] | None, checked: Checked) -> DayPlan:
    # While the data has errors there is nothing to cost the plan with. It is kept, and is out of date.
    problem = checked.problem(day) if checked.usable else Problem(())
    fingerprint = checked.fingerprint(day) if checked.usable else ""
    plan = Plan(tuple(loads))
    if record is None:
        return DayPlan(day, by_hand(problem, plan), fingerprint)
    same_data = record["fingerprint"] == fingerprint
    assessment = assess(problem, plan)
    bound = record["lower_bound"] if same_data or not checked.usable else None
    result = Result(
        plan,
        assessment,
        str(record["method"]),
        int(record["seed"]),
        "optimal" if record["status"] == "optimal" and bound is not None else "feasible",
        None if bound is None else float(bound),
        bool(record["shortfall_proven"]) and (same_data or not checked.usable),
        float(record["seconds"]),
        bool(record["stopped"]),
        history_in(record),
        RawCrow(*record["raw"]) if record["raw"] else None,
        forgone_saving=float(record.get("forgone_saving", 0)) if same_data else 0.0,
    )
    if digest_of(loads) != record["digest"]:
        known = replace(result, assessment=replace(assessment, shortfall=tuple(record["shortfall"])))
        return DayPlan(day, by_hand(problem, plan, known), fingerprint)
    return DayPlan(day, result, str(record["fingerprint"]))


def _plan_rows(grid: Grid, needed: Iterable[Column[Any]]) -> tuple[dict[Column[Any], int], list[int]] | None:
    """Where each column is, and the rows under the first header that has all those `needed`."""
    by_name = {squash(name): column for column in PLAN.columns for name in column.name.spellings}
    rows = sorted(grid.rows)
    for place, row in enumerate(rows):
        columns = {column: at for at, cell in grid.rows[row].items() if (column := by_name.get(squash(text_of(cell))))}
        if columns.keys() >= set(needed):
            return columns, rows[place + 1 :]
    return None


def _listed_loads(file: str, grid: Grid, checked: Checked, findings: list[Finding]) -> dict[str, list[Load]]:
    def fault(why: Message, row: int, index: int) -> None:
        findings.append(Finding(Severity.ERROR, why, file, grid.name, cell_name(row, index)))

    needed = [column for column in PLAN.columns if not column.on_demand]
    if (table := _plan_rows(grid, needed)) is None:
        names = ", ".join(str(column.name) for column in needed)
        fault(Message("The plan needs these columns: {columns}. Put them back.", columns=names), 0, 0)
        return {}

    columns, rows = table
    loads: defaultdict[str, list[Load]] = defaultdict(list)
    days = {fold(day): day for day in checked.days}
    for row in rows:
        cells = grid.rows[row]
        values = {column.key: parse(column.kind, cells.get(at)) for column, at in columns.items()}
        load = PLAN.row({key: value for key, value in values.items() if value is not None})
        total_or_note = is_total_row(cells.values()) or is_note_row(cells.values())
        if not load.values or (total_or_note and not load.has(PlanRow.carrier)):
            continue
        faults = len(findings)
        for column, at in columns.items():
            if isinstance(value := load.cell(column), Unreadable):
                fault(value.why, row, at)
            elif value is None and column.required:
                fault(Message("“{column}” is blank. Fill it in, or delete the row.", column=column.name), row, at)
            elif column is PlanRow.day and fold(str(value)) not in days:
                why = Message("No mail is listed for {day}, so this row is not used.", day=str(value))
                findings.append(Finding(Severity.WARNING, why, file, grid.name, cell_name(row, at)))
        if len(findings) == faults:
            day = days[fold(str(load.day))]
            loads[day].append(checked.load_of(day, load))
    return loads


def _typed_references(grid: Grid, routes: RouteNames) -> list[Record]:
    """A booking has a row for each lot that comes off there. What is typed on any of them counts."""
    named = PlanRow.carrier, PlanRow.route, PlanRow.reference
    columns, rows = _plan_rows(grid, (PlanRow.day, *named)) or ({}, [])
    found: dict[tuple[str, ...], tuple[tuple[str, str, str], dict[str, None]]] = {}
    for cells in (grid.rows[row] for row in rows):
        day = parse(Kind.DAY, cells.get(columns[PlanRow.day]))
        carrier, route, text = (text_of(cells.get(columns[column], "")) for column in named)
        if PlanRow.via in columns and isinstance(via := parse(Kind.TEXT, cells.get(columns[PlanRow.via])), str):
            route = via
        if day is not None and not isinstance(day, Unreadable) and carrier and route:
            booking = str(day), carrier, routes.resolve(route) or route
            found.setdefault(tuple(map(fold, booking)), (booking, {}))[1][text] = None
    return [(*booking, ", ".join(filter(None, texts))) for booking, texts in found.values()]
