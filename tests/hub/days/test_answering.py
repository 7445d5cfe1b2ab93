"""All the solving that a save needs is done before the writer starts, wherever the caller says."""

import pickle
from types import SimpleNamespace

import highspy
import openpyxl
import pytest

from acsp_gui.files.exporting.plans import write_days, write_snapshot
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days import answering
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.day_plan import DayPlan
from solver import solve
from solver.explain.answers import Answer, Interval
from tests.hub.real_hub import SHEETS


@pytest.fixture
def day(book, monkeypatch):
    monkeypatch.setattr(answering, "WHAT_IF_SECONDS", 0)
    checked = read_files([book(SHEETS)]).checked
    return checked, DayPlan("W1", solve(checked.problem("W1"), "exact"), checked.fingerprint("W1"))


def elsewhere(task, stop=lambda: False):
    return pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(task))(stop, None)))


def test_the_answers_come_back_from_another_process(day):
    checked, plan = day
    ((_, shown),) = explain_days(checked, [plan], run=elsewhere).shown
    assert {question.name for question in shown.explanation.route_questions} == {"Taiyuan", "Hohhot"}
    assert shown.answers.keys() == plan.answers.keys() >= set(shown.explanation.route_questions)


def test_an_answer_that_was_settled_meanwhile_is_kept(day):
    checked, plan = day
    settled = Answer(left_behind_proven=True, cost=Interval(7, 7))

    def run(task):
        ((_, answers),) = figures = elsewhere(task)
        plan.answers.update(dict.fromkeys(answers, settled))
        return figures

    explain_days(checked, [plan], run=run)
    assert plan.answers
    assert all(answer is settled for answer in plan.answers.values())


def test_a_stop_leaves_the_plan_shown_without_what_ifs(day):
    checked, plan = day
    days = explain_days(checked, [plan], run=lambda task: elsewhere(task, lambda: True))
    assert (len(days.shown), plan.answers) == (1, {})


def test_writing_autosaving_and_reading_solve_nothing(day, tmp_path, monkeypatch):
    checked, plan = day
    days = explain_days(checked, [plan])
    monkeypatch.setattr(highspy.Highs, "__init__", lambda *_: pytest.fail("It solved."))
    write_days(saved := tmp_path / "plan.xlsx", days)
    write_snapshot(copy := tmp_path / "copy.xlsx", checked.dataset, [plan])
    assert "By route" in openpyxl.load_workbook(saved).sheetnames
    assert [one.result.plan for path in (saved, copy) for one in read_files([path]).plans] == [plan.result.plan] * 2


@pytest.mark.parametrize(("quick_seconds", "goes_on"), [(1, True), (1.9, True), (3, False)])
def test_the_quick_figures_all_come_first_and_count_against_the_allowance(day, monkeypatch, quick_seconds, goes_on):
    checked, plan = day
    now, tried = 0, []

    def work_out(*_, seconds_each, stop, lists):
        nonlocal now
        if not stop():
            now += quick_seconds
            tried.append(seconds_each)

    monkeypatch.setattr(answering, "WHAT_IF_SECONDS", 4)
    monkeypatch.setattr(answering, "time", SimpleNamespace(monotonic=lambda: now))
    monkeypatch.setattr(answering, "work_out", work_out)
    explain_days(checked, [plan])
    assert tried.count(0) >= 2
    assert any(tried) is goes_on
