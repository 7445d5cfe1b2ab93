"""The bundled samples show what they are said to show."""

import json

import openpyxl
import pytest

from acsp_gui.cli.arguments import parse_arguments
from acsp_gui.cli.entry import run
from acsp_gui.locations import Sample, sample_file
from acsp_gui.workbook import read_workbook
from solver import Lot, solve
from solver.explain.rule_of_thumb import compare_with_rule


@pytest.mark.parametrize("sample", Sample)
def test_both_languages_hold_the_same_week_and_say_that_it_is_made_up(sample):
    english, chinese = (read_workbook(sample_file(language, sample)) for language in ("en", "zh"))
    assert (len(english.problems), english.warnings, chinese.warnings) == (7, (), ())
    for one, other in zip(english.problems.values(), chinese.problems.values(), strict=True):
        assert [lot.kg for lot in one.lots] == [lot.kg for lot in other.lots]
    costs = [solve(workbook.problems["2026-11-08"], "exact").total_cost for workbook in (english, chinese)]
    assert costs[0] == pytest.approx(costs[1], rel=1e-5)
    for language, guide, words in (("en", "Guide", "made up"), ("zh", "填写说明", "虚构")):
        assert words in str(list(openpyxl.load_workbook(sample_file(language, sample))[guide].values))


@pytest.mark.parametrize(("day", "holds"), [("2026-11-02", True), ("2026-11-07", False)])
def test_a_plan_of_the_sample_is_one_that_a_dispatcher_would_fly(day, holds):
    problem = read_workbook(sample_file("en")).problems[day]
    result = solve(problem)
    found = result.assessment
    assert (result.status, any(found.shortfall)) == ("optimal", False)
    assert len(set(found.freighter_trips.values())) >= 3
    assert all(found.carrier_kg[name] > problem.carrier_named[name].capacity_kg / 2 for name in found.freighter_routes)
    assert 0 < sum(found.late.values()) + sum(found.held.values()) < 0.03 * found.carried_kg
    assert bool(found.held) == holds
    assert {load.route for load in result.plan.loads if load.via} == {"Baoding", "Zhuzhou", "Xinyu"}
    assert 5000 < found.carrier_kg["T08"] <= 10_000, "Zhenjiang needs a second vehicle."
    assert compare_with_rule(problem, result).representative


def test_the_papers_sample_has_none_of_the_other_rules():
    for problem in read_workbook(sample_file("en", Sample.PAPER)).problems.values():
        assert all(lot == Lot(lot.route, lot.kg) for lot in problem.lots)
        assert {(one.departs, one.volume_m3) for one in problem.carrier_named.values()} == {(None, None)}
        assert (problem.trips, problem.freighter_terms, problem.pins) == ((), (), ())


def test_the_study_week_is_the_one_that_was_measured(capsys):
    assert run(["compare", "--study-week", "--day", "2026-11-02", "--methods", "icsa", "--runs", "1", "--json"]) == 0
    (result,) = json.loads(capsys.readouterr().out)["results"]
    assert (result["optimum"], result["best_fitness"]) == pytest.approx((558_444.392, 1_360_417.571))


@pytest.mark.parametrize(
    ("line", "sample"),
    [
        ("--sample", Sample.REAL_HUB),
        ("solve --sample --sample -o out.xlsx", Sample.REAL_HUB),
        ("--paper-sample", Sample.PAPER),
        ("check --paper-sample", Sample.PAPER),
        ("compare --generated", None),
        ("solve day.xlsx", None),
    ],
)
def test_each_flag_names_its_sample(line, sample):
    assert parse_arguments(line.split()).sample is sample


@pytest.mark.parametrize(
    "line", ["--sample paper", "solve --sample --paper-sample", "compare --study-week --generated"]
)
def test_two_inputs_are_refused(line, capsys):
    assert run(line.split()) == 2
    assert "Give either files or one set" in capsys.readouterr().err
