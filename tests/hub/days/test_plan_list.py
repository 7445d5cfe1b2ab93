"""Which of a day's plans is handed out. One flight costs 2 CNY/kg and the other 3, so every cost is known by hand."""

from dataclasses import replace

import pytest

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.plan_list import ListedPlan, PlanList
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, ROUTES
from acsp_gui.hub.tables.columns.declaration import Row
from acsp_gui.hub.tables.dataset import Dataset
from solver import Load, Plan, Result, assess

RATES = {"Cheap": 2.0, "Dear": 3.0}


def data(tonnes=1.0, *more_mail):
    flights = [Row({"flight": name, "route": "A", "capacity": 2.0, "rate": rate}) for name, rate in RATES.items()]
    mail = [Row({"day": "W1", "route": "A", "weight": tonnes}), *map(Row, more_mail)]
    routes = [Row({"route": "A", "distance": 900.0})]
    standing = Dataset().with_rows(ROUTES, routes).with_rows(FREIGHTERS, []).with_rows(FLIGHTS, flights)
    return standing.with_rows(DEMAND, mail)


def sending(plans, flight, kg=1000, *, day="W1", proven=False, earlier=None):
    plan = Plan((Load(flight, "A", None, kg),))
    result = Result(plan, assess(plans.checked.problem(day), plan), "auto")
    if proven:
        result = replace(result, status="optimal", lower_bound=result.total_cost, shortfall_proven=True)
    return ListedPlan.of(plans.checked, day, result, earlier)


def edit(plans, dataset):
    found = plans.rechecker(dataset, "W1")(lambda function, *given: function(*given))
    plans.swap(found.costed_again)
    plans.follow(found.carry)


@pytest.fixture
def plans():
    return PlanList(Checked(data()))


@pytest.mark.parametrize(
    ("first", "proven", "second", "is_chosen"),
    [
        (("Dear", 1000), False, ("Cheap", 1000), True),
        (("Cheap", 1000), False, ("Dear", 1000), False),
        (("Cheap", 1000), False, ("Cheap", 1000), True),
        (("Cheap", 1000), True, ("Cheap", 1000), False),
        (("Dear", 1000), False, ("Cheap", 900), False),
        (("Cheap", 900), False, ("Dear", 1000), True),
    ],
)
def test_a_run_is_chosen_unless_it_strands_more_costs_more_or_loses_a_proof(plans, first, proven, second, is_chosen):
    plans.add_run(old := sending(plans, *first, proven=proven))
    plans.add_run(new := sending(plans, *second))
    assert (plans.chosen("W1"), plans.passed_over("W1")) == ((new, None) if is_chosen else (old, new))
    assert [one.number for one in plans.plans_of("W1")] == [1, 2]


def test_the_operators_plan_is_chosen_though_dearer_and_removing_it_brings_back_its_source(plans):
    plans.add_run(source := sending(plans, "Dear"))
    plans.add_run(best := sending(plans, "Cheap"))
    plans.add(edited := sending(plans, "Dear", earlier=source))
    assert (plans.chosen("W1"), plans.best_known("W1")) == (edited, best)
    plans.remove(edited)
    assert plans.chosen("W1") is source


def test_undoing_an_edit_brings_back_the_plan_that_was_chosen_and_not_the_best(plans):
    before = plans.checked.dataset
    plans.add_run(sending(plans, "Cheap"))
    plans.add(picked := sending(plans, "Dear"))
    edit(plans, data(1.5))
    assert "has changed" in plans.why_not_handed_out("W1")
    plans.add_run(heavier := sending(plans, "Cheap", 1500))
    assert (plans.chosen("W1"), plans.why_not_handed_out("W1")) == (heavier, "")
    edit(plans, before)
    assert plans.chosen("W1") is picked


def test_a_run_for_data_since_edited_does_not_displace_a_plan_that_fits(plans):
    late = sending(plans, "Cheap")
    edit(plans, data(1.5))
    plans.add_run(fitting := sending(plans, "Dear", 1500))
    plans.add_run(late)
    assert (plans.chosen("W1"), plans.passed_over("W1")) == (fitting, None)


def test_a_plan_that_breaks_a_rule_is_not_handed_out_and_gives_way_to_a_valid_one(plans):
    assert "no plan yet" in plans.why_not_handed_out("W1")
    plans.add_run(best := sending(plans, "Cheap"))
    plans.add(sending(plans, "Cheap", 2500))
    assert "breaks a rule" in plans.why_not_handed_out("W1")
    plans.add_run(sending(plans, "Dear"))
    assert plans.chosen("W1") is best


def test_a_plan_that_was_opened_out_of_date_is_costed_again_once_its_data_is_back(plans):
    other = Checked(data(1.5))
    saved = sending(plans, "Cheap").plan
    saved = replace(saved, result=replace(saved.result, assessment=assess(other.problem("W1"), saved.result.plan)))
    opened = PlanList(other, [ListedPlan.restored(other, saved)])
    assert (opened.best_known("W1"), opened.days_worked_on) == (None, set())
    edit(opened, data())
    (listed,) = opened.plans_of("W1")
    assert (opened.chosen("W1"), opened.is_current(listed), listed.number) == (listed, True, 1)
    assert (listed.result.total_cost, listed.result.assessment.left_behind) == (2000, {})


def test_a_day_is_out_of_date_while_the_day_before_leaves_other_mail():
    plans = PlanList(Checked(data(1.0, {"day": "W2", "route": "A", "weight": 1.0, "first_day": "W2"})))
    plans.add(whole := sending(plans, "Cheap"))
    plans.add(second := sending(plans, "Cheap", day="W2"))
    assert (plans.is_current(second), plans.days_worked_on) == (True, {"W1", "W2"})
    plans.add(sending(plans, "Cheap", 900))
    assert (plans.is_current(second), plans.outdated_days) == (False, {"W2"})
    plans.choose(whole)
    assert plans.is_current(second)
