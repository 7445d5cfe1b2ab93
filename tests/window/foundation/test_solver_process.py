"""The solver in its own process, as the real window runs it."""

import multiprocessing
import os
import subprocess
import sys
import warnings
from functools import partial
from pathlib import Path

import pytest
from PySide6.QtWidgets import QMessageBox

from acsp_gui.window.foundation.solver_process import SolverEndedError, SolverProcesses
from solver import PinConflictError, TooLargeError
from solver.explain.explanation import PlanQuestion, Topic
from solver.model.plan import Breach, Violation
from solver.solving import CostMismatchWarning


def own_pid(stop, report):
    return os.getpid()


def raising(error, stop, report):
    raise error


def warning(stop, report):
    warnings.warn("they differ", CostMismatchWarning, stacklevel=1)


def dying(stop, report):
    os._exit(1)


def never():
    return False


def test_errors_and_warnings_come_through_and_only_death_replaces_the_process():
    process = SolverProcesses()
    assert process.run(own_pid, never) == os.getpid()
    process.start()
    first = process.run(own_pid, never)
    assert first != os.getpid()
    for error in (TooLargeError("icsa", 1, 2, 3), PinConflictError((Violation(Breach.PIN_BROKEN, "F1"),))):
        with pytest.raises(type(error)) as raised:
            process.run(partial(raising, error), never)
        assert vars(raised.value) == vars(error)
        assert "in raising" in str(raised.value.__cause__)
    with pytest.warns(CostMismatchWarning, match="they differ"):
        process.run(warning, never)
    assert process.run(own_pid, never) == first
    with pytest.raises(SolverEndedError):
        process.run(dying, never)
    assert process.run(own_pid, never) not in (os.getpid(), first)
    process.close()
    assert not multiprocessing.active_children()


def test_the_process_ends_with_a_window_that_crashes_while_it_is_busy(tmp_path):
    script = tmp_path / "crash.py"
    script.write_text(
        "import os, time\n"
        "from acsp_gui.window.foundation.solver_process import SolverProcesses\n"
        "def busy(stop, report):\n"
        "    report(None)\n"
        "    time.sleep(90)\n"
        "if __name__ == '__main__':\n"
        "    process = SolverProcesses()\n"
        "    process.start()\n"
        "    process.run(busy, lambda: False, lambda _: os._exit(7))\n"
    )
    environment = os.environ | {"PYTHONPATH": str(Path(__file__).parents[3])}
    # The output ends only when every process that shares it has.
    assert subprocess.run([sys.executable, script], env=environment, capture_output=True, timeout=60).returncode == 7


def test_the_window_solves_stops_explains_and_outlives_its_solver(desk):
    solving = desk.context.solving
    desk.open_sample()
    desk.solve()
    in_thread = desk.document.chosen()
    desk.context.jobs.processes.start()
    desk.solve()
    in_process = desk.document.plans.plans_of(desk.document.day)[-1]
    assert in_process is not in_thread
    assert in_process.result.total_cost == pytest.approx(in_thread.result.total_cost)
    questions = [PlanQuestion(Topic.ONE_TONNE_MORE, route.name) for route in in_process.explained.problem.routes[:2]]
    answers = in_process.explained.answers
    answers.clear()
    desk.workspace.show_page(desk.workspace.data)  # The Plan page would ask its own questions instead.
    solving.explainer.start(in_process.explained, questions)
    desk.settle()
    assert answers.keys() >= set(questions)

    def begin_long_run():
        desk.commands.by_method["icsa-plus"].trigger()
        desk.qtbot.waitUntil(
            lambda: bool(solving.live and solving.live.points and solving.live.on_offer), timeout=15_000
        )

    desk.workspace.settings.numbers["iterations"].setValue(1_000_000)
    begin_long_run()
    plans = list(desk.document.plans.plans_of(desk.document.day))
    for child in multiprocessing.active_children():
        child.kill()
    desk.settle()
    box = desk.dialog(QMessageBox)
    assert "has been started again" in box.text()
    box.close()
    assert list(desk.document.plans.plans_of(desk.document.day)) == plans

    for end in (solving.accept, solving.stop):
        begin_long_run()
        end()
        desk.settle()
        last = desk.document.plans.plans_of(desk.document.day)[-1]
        assert last not in plans and last.result.stopped and last.result.history
        plans.append(last)
    desk.context.close()
    assert not multiprocessing.active_children()
