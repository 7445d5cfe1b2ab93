"""Day 365 of a made-up 68-route hub beside day 3: processor time and peak memory, each step in a fresh process.

Both hubs have the same open day and the same mail waiting for it, so only the length of the past differs. It needs a
display. With --open-days it times `acsp close` on workbooks in which no day was ever closed.
"""

import argparse
import csv
import datetime as dt
import io
import multiprocessing
import os
import shutil
import statistics
import tempfile
import time
from collections import Counter, defaultdict
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from contextlib import redirect_stderr, redirect_stdout
from dataclasses import replace
from functools import cache, partial
from pathlib import Path

from acsp_gui.cli.console import Exit
from acsp_gui.cli.entry import run
from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.records import Records
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request, SolverSettings
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.edits.closing import closing
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.values.cells import show
from benchmarks.cases import Case
from benchmarks.machine import describe_machine, peak_megabytes
from solver import Problem, Result, assess, solve
from solver.model.problem import LotKey

TODAY = dt.date(2026, 12, 31)
Figures = dict[str, tuple[float, float]]
"""Milliseconds and megabytes, by step."""


@cache
def usual_day() -> tuple[Problem, Result]:
    problem = replace(Case("68x30", "hub").problem(), pins=(), locked_at=None)
    return problem, solve(problem)


def planned_days(count: int) -> PlannedDays:
    """Days that carry over, up to yesterday. One solve plans them all, as only the last has mail that cannot fly."""
    (problem, result), sent = usual_day(), Counter[LotKey]()
    for load in result.plan.loads:
        sent[load.lot_key] += load.kg
    whole = generated_dataset(problem)
    flown = generated_dataset(replace(problem, lots=tuple(replace(lot, kg=sent[lot.key]) for lot in problem.lots)))
    mail = {TODAY - dt.timedelta(ago): (flown if ago > 1 else whole).rows(DEMAND) for ago in range(count, 0, -1)}
    rows = (row | DemandRow(day=day, first_day=day) for day, lots in mail.items() for row in lots)
    checked = Checked(whole.with_rows(DEMAND, rows))
    results = {day: replace(result, assessment=assess(checked.problem(day), result.plan)) for day in checked.days}
    return PlannedDays(checked, [DayPlan(day, one, checked.fingerprint(day)) for day, one in results.items()])


def build(path: Path, day_number: int) -> None:
    """Every day before today is closed, and today is planned. Beside it is today's list of mail."""
    past, records = planned_days(day_number - 1), Records()
    closed = closing(past.checked, past.plans, past.checked.days)
    records.add(closed.records)
    mail = [row.with_value(DemandRow.day, TODAY) for row in generated_dataset(usual_day()[0]).rows(DEMAND)]
    save(path, solved(PlannedDays(Checked(closed.dataset().with_rows(DEMAND, mail)))), records)
    columns = [column for column in DEMAND.columns if any(row.has(column) for row in mail)]
    with path.with_name("today.csv").open("w", newline="", encoding="utf-8") as file:
        lines = ([show(column.kind, row.cell(column)) for column in columns] for row in mail)
        csv.writer(file).writerows([[str(column.name) for column in columns], *lines])


def solved(days: PlannedDays) -> PlannedDays:
    planner = DayPlanner(DayLoop([Request(str(TODAY))], carry_over=True), days)
    planner.solve_in_turn(lambda day: day.solver(SolverSettings())(), lambda: False)
    return planner.days


def save(path: Path, days: PlannedDays, records: Records) -> None:
    """With no what-ifs, whose fixed seconds would hide any growth."""
    write_days(path, explain_days(days.checked, days.plans, what_if_days=()), records)


def acsp(*arguments: object) -> None:
    with redirect_stdout(io.StringIO()), redirect_stderr(told := io.StringIO()):
        code = run(list(map(str, arguments)))
    if code not in (Exit.DONE, Exit.MAIL_LEFT_BEHIND):
        raise RuntimeError(told.getvalue())


def measured(step: str, work: Callable[[], object]) -> Figures:
    started = time.process_time()
    work()
    return {step: (1000 * (time.process_time() - started), peak_megabytes())}


def opening(path: Path) -> Figures:
    return measured("Open", lambda: read_files([path]))


def solving(path: Path) -> Figures:
    return measured("Solve", partial(solved, PlannedDays(read_files([path]).checked)))


def saving(path: Path) -> Figures:
    reading = read_files([path])
    return measured("Save, with no what-ifs", partial(save, path, reading.days, reading.records))


def closing_today(path: Path) -> Figures:
    return measured("`acsp close`", partial(acsp, "close", path, "--through", TODAY))


def whole_command(path: Path) -> Figures:
    command = partial(acsp, "solve", path, path.with_name("today.csv"), "--carry-over", "-o", path)
    return measured("`acsp solve hub.xlsx today.csv --carry-over -o hub.xlsx`", command)


def in_the_window(path: Path) -> Figures:
    # Imported late, so that Qt's memory hides no growth in the other steps.
    from PySide6.QtWidgets import QApplication

    from acsp_gui.window.shell.application import start_window
    from benchmarks.window import longest_stall, open_workbook

    application, window = QApplication([]), start_window([])
    context, page = window.context, window.workspace.data

    def longest(step: str, act: Callable[[], object]) -> Figures:
        stall = longest_stall(act, lambda: context.jobs.idle, clock=time.thread_time)
        return {f"Window: longest work for {step}": (stall, peak_megabytes())}

    longest_stall(lambda: None, lambda: context.jobs.idle)
    figures = measured("Window: open", partial(open_workbook, window, path))
    figures |= longest("going to yesterday", partial(context.document.set_day, str(TODAY - dt.timedelta(1))))
    figures |= longest("coming back to today", partial(context.document.set_day, str(TODAY)))
    window.workspace.show_page(page)
    longest_stall(lambda: page.show_cell(DEMAND, 0, "weight"), lambda: context.jobs.idle)
    figures |= longest("an edit", lambda: page.view.rows.setData(page.view.currentIndex(), "1"))
    context.close()
    application.quit()
    return figures


def on_a_copy(step: Callable[[Path], Figures], path: Path) -> Figures:
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["ACSP_HOME"] = scratch
        folder = shutil.copytree(path.parent, Path(scratch, "hub"))
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as fresh:
            return fresh.submit(step, folder / path.name).result()


def compare(hubs: dict[int, Path], repeats: int) -> None:
    """The two take turns, so that a busy machine slows both alike. Each figure is a median."""
    print("| Step | Day {0}, ms | Day {1}, ms | Times | Day {0}, MB | Day {1}, MB | Times |".format(*hubs))
    print("|---" * 7 + "|")
    for step in (opening, solving, saving, closing_today, whole_command, in_the_window):
        runs: defaultdict[str, list[tuple[float, float]]] = defaultdict(list)
        for path in [*hubs.values()] * repeats:
            for name, figures in on_a_copy(step, path).items():
                runs[name].append(figures)
        for name, both in runs.items():
            pairs = ((statistics.median(one[::2]), statistics.median(one[1::2])) for one in zip(*both, strict=True))
            cells = (f"{early:,.0f} | {late:,.0f} | {late / early:.2f}" for early, late in pairs)
            print(f"| {name} | {' | '.join(cells)} |", flush=True)


def closing_all(path: Path) -> Figures:
    return measured("close", partial(acsp, "close", path, "--through", TODAY - dt.timedelta(1)))


def main(folder: Path, options: argparse.Namespace) -> None:
    hubs = {count: folder / str(count) / "hub.xlsx" for count in options.open_days or (3, options.day)}
    for count, path in hubs.items():
        path.parent.mkdir()
        if options.open_days:
            save(path, planned_days(count), Records())
            milliseconds, megabytes = on_a_copy(closing_all, path)["close"]
            print(f"Closing {count} open days: {milliseconds / 1000:.1f} s, {megabytes:.0f} MB", flush=True)
        else:
            build(path, count)
    if not options.open_days:
        compare(hubs, options.repeats)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--day", type=int, default=365, help="the day to set beside day 3")
    parser.add_argument("--repeats", type=int, default=5)
    parser.add_argument("--open-days", type=int, nargs="+", metavar="COUNT")
    arguments = parser.parse_args()
    print(describe_machine())
    with tempfile.TemporaryDirectory() as home:
        os.environ["ACSP_HOME"] = home
        main(Path(home), arguments)
