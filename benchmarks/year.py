"""Processor time to open, edit and save a 68-route hub's workbook of 19 planned days.

It needs a display. Give a number of days to measure another length.
"""

import datetime as dt
import os
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from PySide6.QtWidgets import QApplication

from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan, Explained
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.window.shell.application import start_window
from benchmarks.cases import Case
from benchmarks.machine import describe_machine
from benchmarks.window import longest_stall
from solver import solve


@contextmanager
def timed(step: str) -> Iterator[None]:
    started = time.process_time()
    yield
    print(f"{step}: {time.process_time() - started:.2f} s", flush=True)


def planned_days(count: int | None) -> tuple[Checked, list[DayPlan]]:
    """Every day has the same made-up mail, so that one solve plans them all."""
    one_day = generated_dataset(replace(Case("68x30", "hub").problem(), pins=(), locked_at=None))
    lots = one_day.rows(DEMAND)
    dates = [dt.date(2026, 1, 1) + dt.timedelta(number) for number in range(count or 19)]
    checked = Checked(
        one_day.with_rows(DEMAND, (lot.with_value(DemandRow.day, date) for date in dates for lot in lots))
    )
    result = solve(checked.problem(checked.days[0]), time_limit=3)
    return checked, [DayPlan(day, result, checked.fingerprint(day)) for day in checked.days]


def check_again(dataset: Dataset) -> None:
    """What follows an edit, in the background."""
    checked = Checked(dataset)
    for day in checked.days:
        checked.fingerprint(day)


def edit_in_the_window(path: Path) -> None:
    window = start_window([])
    context, page = window.context, window.workspace.data
    longest_stall(lambda: context.opening.open([path]), lambda: context.document.is_open)
    window.workspace.show_page(page)
    page.show_cell(DEMAND, 0, "weight")
    cell, document = page.view.currentIndex(), context.document
    stall = longest_stall(
        lambda: page.view.rows.setData(cell, "1"), lambda: document.is_checked, clock=time.thread_time
    )
    print(f"An edit, longest work on the window's thread: {stall:.0f} ms", flush=True)
    context.close()


def main(folder: Path, count: int | None) -> None:
    checked, plans = planned_days(count)
    path, days, lots = folder / "long.xlsx", checked.days, checked.dataset.rows(DEMAND)
    print(f"{len(days)} days, {len(lots):,} lots, {sum(len(plan.result.plan.loads) for plan in plans):,} loads")
    with timed("Save to a new file, with no what-ifs"):
        write_days(path, explain_days(checked, plans, what_if_days=()))
    with timed("Open"):
        reading = read_files([path])
        for plan in reading.plans:
            Explained.of(reading.checked.problem(plan.day), plan.result)
    print(f"Plans that are current: {sum(plan.fits(reading.checked) for plan in reading.plans)}")
    with timed("The checks after an edit"):
        check_again(checked.dataset.with_rows(DEMAND, (lots[0].with_value(DemandRow.weight, 1.0), *lots[1:])))
    edit_in_the_window(path)
    with timed("Save over it, with one new day's what-ifs"):
        write_days(path, explain_days(checked, plans, what_if_days=days[-1:]))


if __name__ == "__main__":
    print(describe_machine())
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["ACSP_HOME"] = scratch
        application = QApplication([])
        main(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else None)
