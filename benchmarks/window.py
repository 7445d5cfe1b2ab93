"""How soon the window appears, how long it ever stalls, and how fast Stop answers. It needs a display.

Given a workbook, it measures only the solving of that.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path

from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication

from acsp_gui.files.exporting.inputs import write_generated
from acsp_gui.window.pages.plan.tables import LOADS_TAB, ROUTES_TAB
from acsp_gui.window.shell.application import start_window
from acsp_gui.window.shell.main_window import MainWindow
from benchmarks.cases import Case
from benchmarks.days import generate
from benchmarks.machine import describe_machine
from solver import Problem

_UNTIL_SHOWN = """
import gc, os, acsp_gui.cli
gc.disable()  # As the launcher does before it imports the window.
from acsp_gui.window.shell.main_window import MainWindow
MainWindow.paintEvent = lambda *_: os._exit(0)
acsp_gui.cli.main()
"""


def longest_stall(
    act: Callable[[], object],
    until: Callable[[], bool],
    meanwhile: Callable[[], object] = lambda: None,
    clock: Callable[[], float] = time.perf_counter,
) -> float:
    """The longest wait, in milliseconds, between the ticks of a timer that is due every 5."""
    ticks, loop, timer = [clock()], QEventLoop(), QTimer(interval=5, timerType=Qt.TimerType.PreciseTimer)

    def tick() -> None:
        ticks.append(clock())
        meanwhile()
        if not until():
            finished.clear()
        elif len(finished) < 20:  # A little longer, to take in the repainting.
            finished.append(True)
        else:
            loop.quit()

    finished: list[bool] = []
    timer.timeout.connect(tick)
    timer.start()
    QTimer.singleShot(0, act)
    loop.exec()
    timer.stop()
    return 1000 * max(later - earlier for earlier, later in pairwise(ticks))


def open_case(window: MainWindow, problem: Problem, path: Path) -> None:
    write_generated(path, problem)
    open_workbook(window, path)


def open_workbook(window: MainWindow, path: Path) -> None:
    document = window.context.document
    document.mark_saved(document.dataset, document.plans.chosen_plans())
    longest_stall(lambda: window.context.opening.open([path]), lambda: window.context.jobs.idle)


def solving(window: MainWindow, method: str, case: str) -> None:
    workspace, run = window.workspace, window.context.solving
    begin = workspace.commands.by_method[method].trigger
    stall = longest_stall(begin, lambda: not run.running)
    marks: dict[str, float] = {}

    def stop_after_a_while() -> None:
        if run.live and run.live.points and run.live.points[-1].seconds > 0.3 and not marks:
            marks["pressed"] = time.perf_counter()
            workspace.commands.solve.trigger()
        elif marks and not run.running:
            marks.setdefault("shown", time.perf_counter())

    longest_stall(begin, lambda: not run.running, stop_after_a_while)
    answer = f"plan shown {marks['shown'] - marks['pressed']:.2f} s after Stop" if marks else "too quick to stop"
    print(f"{method}, {case}: longest stall {stall:.0f} ms, {answer}")


def solving_a_hub(window: MainWindow, case: str) -> None:
    solving(window, "auto", case)
    # Only the table in view has its what-ifs worked out.
    tables, end = window.workspace.plan.tables, time.perf_counter() + 5
    stall = longest_stall(lambda: tables.setCurrentIndex(ROUTES_TAB), lambda: time.perf_counter() > end)
    shown = window.context.document.chosen()
    print(f"Explaining, {case}: longest stall {stall:.0f} ms, {len(shown.explained.answers) if shown else 0} answers")
    tables.setCurrentIndex(LOADS_TAB)


def measure_workbook(path: Path) -> None:
    window = start_window([])
    open_workbook(window, path)
    if not window.workspace.commands.solve.isEnabled():
        sys.exit(f"{path} must open without questions or errors.")
    solving_a_hub(window, path.name)
    window.context.close()


def editing(window: MainWindow) -> None:
    page, jobs = window.workspace.data, window.context.jobs
    page.tabs.setCurrentWidget(view := page.views["flights"])
    bar = view.verticalScrollBar()
    steps: dict[str, Callable[[], object]] = {
        "edit": lambda: view.rows.setData(view.rows.index(5, 2), "1.25"),
        "sort": lambda: view.sortByColumn(2, Qt.SortOrder.DescendingOrder),
        "filter": lambda: page.filter.setText("R1"),
        "undo": window.workspace.commands.undo.trigger,
    }
    stalls = {"scroll": longest_stall(lambda: None, lambda: bar.value() > 3000, lambda: bar.setValue(bar.value() + 25))}
    for name, step in steps.items():
        # Long enough for the checks and the autosave that follow.
        end = time.perf_counter() + 1.5
        stalls[name] = longest_stall(step, lambda end=end: jobs.idle and time.perf_counter() > end)  # type: ignore[misc]
    print(
        f"{len(window.context.document.dataset.tables['flights']):,} rows, longest stall:",
        ", ".join(f"{name} {ms:.0f} ms" for name, ms in stalls.items()),
    )


def main(folder: Path) -> None:
    starts = []
    for _ in range(11):
        started = time.perf_counter()
        subprocess.run([sys.executable, "-c", _UNTIL_SHOWN], check=True)
        starts.append(time.perf_counter() - started)
    print(f"The window appears after {statistics.median(starts):.2f} s ({min(starts):.2f} to {max(starts):.2f})")
    window = start_window([])
    open_case(window, Case("60x90", "tails", 4).problem(), folder / "national.xlsx")
    for method in ("auto", "exact", "icsa-plus", "icsa"):
        solving(window, method, "60x90 tails")
    open_case(window, Case("68x30", "hub tails").problem(), folder / "hub.xlsx")
    solving_a_hub(window, "68x30 hub tails")
    open_case(window, generate(600, 900, 10_000, 0), folder / "long.xlsx")
    editing(window)
    window.context.close()


if __name__ == "__main__":
    print(describe_machine())
    with tempfile.TemporaryDirectory() as scratch:
        os.environ["ACSP_HOME"] = scratch
        application = QApplication([])
        if sys.argv[1:]:
            measure_workbook(Path(sys.argv[1]))
        else:
            main(Path(scratch))
