"""Open, solve, stop and close, many times in one process. Set ACSP_ENDURANCE_ROUNDS=200 for the long run."""

import gc
import os
import sys
from pathlib import Path

import pytest
from PySide6.QtWidgets import QApplication

from tests.files.books import CLEAN, write_xlsx

ROUNDS = int(os.environ.get("ACSP_ENDURANCE_ROUNDS", "24"))
WARM_UP = max(6, ROUNDS // 5)


def threads_and_megabytes():
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["Threads"]), int(status["VmRSS"].split()[0]) / 1024


def our_objects():
    """Exact, so a leak shows in a few rounds, long before it does in the memory used."""
    return sum(str(type(thing).__module__).startswith(("acsp_gui.", "solver.")) for thing in gc.get_objects())


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_no_thread_widget_or_memory_is_leaked(desk):
    source = write_xlsx(desk.folder / "in.xlsx", CLEAN)
    desk.workspace.settings.numbers["iterations"].setValue(1_000_000)
    marks = []
    for round_number in range(1, ROUNDS + 1):
        desk.open(source)
        desk.commands.by_method[("auto", "icsa", "icsa-plus")[round_number % 3]].trigger()
        desk.qtbot.wait(15)
        desk.context.solving.stop()
        desk.settle()
        assert desk.document.chosen() is not None
        desk.discard_and_close()
        desk.start()
        if round_number % 10 == 0 or round_number in (WARM_UP, ROUNDS):
            # Garbage waiting to be collected is no leak, and how long it waits differs between Pythons.
            gc.collect()
        if round_number in (WARM_UP, ROUNDS):
            marks.append((*threads_and_megabytes(), len(QApplication.allWidgets()), our_objects()))
    (threads, megabytes, widgets, objects), (threads_after, megabytes_after, widgets_after, objects_after) = marks
    print(marks)
    assert threads_after <= threads + 2  # Qt's own pool for painting comes and goes.
    assert widgets_after <= widgets
    assert objects_after - objects < ROUNDS - WARM_UP  # Less than one a round.
    # The allocator takes some 40 rounds to settle, so only the long run can be strict about memory.
    assert megabytes_after - megabytes < (25 if WARM_UP >= 40 else 75)
