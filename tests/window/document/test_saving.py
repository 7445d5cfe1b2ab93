"""Saving solves nothing in the window's process, and neither waits for a solve nor keeps the window from closing."""

import time

import highspy
import pytest
from PySide6.QtWidgets import QMessageBox

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days import answering
from acsp_gui.hub.tables.columns import DEMAND


@pytest.fixture
def endless_what_ifs(monkeypatch):
    """Those of the first save last until they are stopped. Each save's days are listed."""
    asked = []

    def work_out(days, stop):
        asked.append([day.problem.day for day in days])
        first = len(asked) == 1
        while first and days and not stop():
            time.sleep(0.01)

    monkeypatch.setattr(answering, "work_out_what_ifs", work_out)
    return asked


def begin_saving(desk, asked):
    desk.open_sheets()
    desk.solve()
    desk.paths.append(path := desk.folder / "saved.xlsx")
    desk.commands.save.trigger()
    desk.qtbot.waitUntil(lambda: bool(asked))
    return path


def test_saving_exporting_and_opening_solve_elsewhere_even_during_a_solve(desk, monkeypatch):
    desk.context.jobs.processes.start()
    desk.open_sample()
    here = []
    monkeypatch.setattr(highspy.Highs, "run", lambda *_: here.append("HiGHS"))
    monkeypatch.setattr(answering, "work_out", lambda *_, **__: here.append("what-if"))
    monkeypatch.setattr("solver.explain.summaries.Explanation", lambda *_, **__: here.append("explanation"))
    desk.solve()
    desk.workspace.settings.numbers["iterations"].setValue(1_000_000)
    desk.commands.by_method["icsa-plus"].trigger()
    for action, name in ((desk.commands.save, "saved.xlsx"), (desk.commands.export, "exported.xlsx")):
        desk.paths.append(path := desk.folder / name)
        action.trigger()
        desk.qtbot.waitUntil(lambda: not desk.context.saving.is_writing, timeout=60_000)
        assert path.exists() and desk.context.solving.running
    listed = desk.document.chosen()
    assert listed.plan.answers.keys() >= set(listed.explained.explanation.route_questions) != set()
    desk.open(path)
    assert (desk.document.chosen().result.plan, here) == (listed.result.plan, [])


def test_closing_cuts_a_saves_what_ifs_short_and_asks_nothing(desk, endless_what_ifs):
    path = begin_saving(desk, endless_what_ifs)
    desk.window.close()
    assert not desk.window.findChildren(QMessageBox)
    desk.qtbot.waitUntil(lambda: not desk.window.isVisible(), timeout=30_000)
    assert [plan.day for plan in read_files([path]).plans] == ["W1"]


def test_a_save_on_closing_begins_no_what_ifs(desk, endless_what_ifs):
    desk.open_sheets()
    desk.solve()
    desk.window.close()
    desk.answer("Save", path := desk.folder / "saved.xlsx")
    desk.qtbot.waitUntil(lambda: not desk.window.isVisible())
    assert (endless_what_ifs, len(read_files([path]).plans)) == ([[]], 1)


def test_an_earlier_save_never_lands_on_a_later_one(desk, endless_what_ifs):
    path = begin_saving(desk, endless_what_ifs)
    view = desk.table("demand")
    view.rows.setData(view.rows.index(0, 3), "7")
    desk.do(desk.commands.save, path)
    assert read_files([path]).checked.dataset.rows(DEMAND)[0].weight == 7
    assert not desk.document.is_modified


def test_the_work_is_saved_though_the_solvers_process_ends(desk):
    desk.open_sheets()
    desk.solve()
    desk.workspace.show_page(desk.workspace.data)
    desk.context.jobs.processes.start()
    desk.context.jobs.processes.close()
    desk.do(desk.commands.save, path := desk.folder / "saved.xlsx")
    assert [plan.day for plan in read_files([path]).plans] == ["W1"]
