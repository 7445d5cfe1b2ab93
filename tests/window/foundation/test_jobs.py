"""The runner of background work: whose results are taken, and where the work runs."""

import multiprocessing
import os
import threading
import time

import pytest
from PySide6.QtCore import QObject
from shiboken6 import delete

from acsp_gui.window.document.document import UndoStep
from acsp_gui.window.foundation.jobs import Activity, Jobs


@pytest.fixture
def jobs(qtbot):
    parent = QObject()
    jobs = Jobs(parent)
    yield jobs
    jobs.shut_down()


def until_stopped(job):
    while not job.is_stopped():
        time.sleep(0.001)
    return "stopped"


def deaf(stop, report):
    report(os.getpid())
    time.sleep(600)


def test_only_results_that_are_still_wanted_are_taken(jobs, qtbot):
    taken, owner = [], QObject()
    jobs.start(until_stopped, taken.append)
    jobs.start(lambda job: "for any document", taken.append, any_document=True)
    jobs.start(lambda job: "for a closed page", taken.append, any_document=True, owner=owner)
    jobs.leave_document()
    delete(owner)
    jobs.start(lambda job: "for the new document", taken.append)
    qtbot.waitUntil(lambda: jobs.idle)
    assert sorted(taken) == ["for any document", "for the new document"]


def test_an_error_is_shown_unless_it_is_dealt_with_and_the_status_is_cleared(jobs, qtbot):
    shown, said = [], []
    jobs.failed.connect(shown.append)
    jobs.announced.connect(said.append)
    jobs.start(lambda job: 1 / 0, status="Dividing")
    jobs.start(lambda job: {}["key"], on_error=lambda error: True)
    qtbot.waitUntil(lambda: jobs.idle)
    assert (list(map(type, shown)), said) == ([ZeroDivisionError], ["Dividing", ""])


def test_an_activity_drops_its_earlier_job_and_keeps_what_a_stopped_one_returns(jobs, qtbot):
    activity, taken = Activity(jobs, jobs), []
    activity.run(until_stopped, lambda _: taken.append("first"))
    activity.run(lambda job: job.note_progress(3, 4) or until_stopped(job), taken.append)
    qtbot.waitUntil(lambda: activity.progress == (3, 4))
    assert activity.running
    with qtbot.waitSignal(activity.changed):
        activity.stop()
    qtbot.waitUntil(lambda: jobs.idle)
    assert (taken, activity.running) == (["stopped"], False)


def test_a_long_task_holds_up_neither_a_short_one_nor_closing(jobs, qtbot):
    jobs.processes.start()
    pids = []
    jobs.start(lambda job: job.follow_in_solver(deaf, pids.append))
    qtbot.waitUntil(lambda: len(pids) == 1, timeout=60_000)
    jobs.start(lambda job: job.in_solver(os.getpid), pids.append)
    qtbot.waitUntil(lambda: len(pids) == 2, timeout=60_000)
    assert len({*pids, os.getpid()}) == 3
    jobs.shut_down()
    assert not multiprocessing.active_children()


def test_an_edit_is_one_step_of_undo_unless_the_data_changed_meanwhile(desk):
    desk.open_sheets()
    document, go = desk.document, threading.Event()
    before = document.dataset
    step = UndoStep(type(before)({**before.tables, "flights": ()}))
    document.edit("No flights", before, lambda job: step)
    desk.settle()
    assert (document.dataset, document.undo_stack.undoText()) == (step.dataset, "No flights")

    document.edit("Too late", step.dataset, lambda job: go.wait() and step)
    document.undo_stack.undo()
    go.set()
    desk.settle()
    assert "the data changed meanwhile" in desk.answer("Close")
    assert document.dataset is before
