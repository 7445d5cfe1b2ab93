"""Each sentence and figure that explains a plan is read as an operator would read it, and held against a re-solve."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache

import openpyxl
import pytest

from acsp_gui.hub.days import answering
from acsp_gui.hub.days.day_plan import Explained, by_hand
from acsp_gui.hub.reports.plans import freighters_report, routes_report
from acsp_gui.hub.reports.reasons import cost_entry, freighter_text
from acsp_gui.locations import RESOURCES
from acsp_gui.workbook import read_workbook, write_workbook
from solver import Lot, Pin, Plan, assess, solve
from solver.explain.answers import Answer, Interval, work_out
from solver.explain.explanation import FreighterSummary, Idleness, PlanQuestion, Topic
from solver.explain.rule_of_thumb import rule_of_thumb_plan
from solver.model.plan import Shortage
from tests.solver.oracles import random_problem

SAMPLE = RESOURCES / "sample" / "study-week-en.xlsx"


@cache
def best(problem):
    result = solve(problem, "exact")
    assert result.status == "optimal"
    return result.assessment


def left_of(problem, assessment):
    left = Counter()
    for key, kg in assessment.left_behind.items():
        left[problem.lot_keyed[key].priority or 99] += kg
    return [left[level] for level in (1, 2, 3, 99)]


def change(problem, before, changed):
    """What the changed day's best plan leaves more at each priority, and costs more."""
    after = best(changed)
    more = [new - old for new, old in zip(left_of(changed, after), left_of(problem, before), strict=True)]
    return more, after.total_cost - before.total_cost


def holds(amount, cost):
    """A figure is exact or, where it is a round ten, within 2% and 10 CNY. A bound is no figure."""
    if amount == "under 10":
        return abs(cost) < 10
    figure = float(amount.removeprefix("about ").replace(",", "")) if isinstance(amount, str) else amount
    close = amount.startswith("about") if isinstance(amount, str) else figure % 10 == 0
    return abs(figure - cost) <= (0.02 * abs(cost) + 10 if close else 0.501 if isinstance(amount, str) else 0.01)


def level_in(text):
    return int(found[1]) - 1 if (found := re.search(r"priority (\d)", text)) else 3


def check_flying(problem, assessment, name, saving, why):
    without = replace(
        problem,
        freighters=tuple(one for one in problem.freighters if one.name != name),
        pins=tuple(pin for pin in problem.pins if pin.carrier != name),
    )
    more, cost = change(problem, assessment, without)
    same, better = not any(more), more < [0] * 4
    if saving is not None and not (same and holds(saving, cost)):
        return False
    if found := re.fullmatch(r"A spare, (.+), would take its place (at no extra cost|for (.+) CNY more)", why):
        way = assessment.freighter_routes[name], None, None, assessment.freighter_trips.get(name)
        sent = change(problem, assessment, replace(without, pins=(*without.pins, Pin(found[1], *way))))
        idle = found[1] not in assessment.freighter_routes
        if not found[3]:
            return idle and sent < ([0] * 4, 0.01)
        return idle and same and holds(found[3], cost) and not any(sent[0]) and holds(found[3], sent[1])
    if found := re.fullmatch(r"Without it, a re-plan costs (.+) CNY (more|less)", why):
        return same and saving is not None and holds(found[1], cost if found[2] == "more" else -cost)
    if why in ("Without it, a re-plan costs no more", "A re-plan improves on this plan without it"):
        return better or (same and cost < 0.01)
    if found := re.fullmatch(r"Without it, a re-plan leaves ([\d.]+) t more behind", why):
        return [kg for kg in more if kg] == [round(1000 * float(found[1]))]
    if why.startswith("Without it, a re-plan leaves behind"):
        said = {level_in(part): round(1000 * float(part.split()[0])) for part in why.split("behind ")[1].split(", ")}
        return said == {level: kg for level, kg in enumerate(more) if kg}
    if why == "not worked out":
        return saving is None
    return better and why.startswith("Without it, a re-plan leaves less")


def check_flight(problem, result, name, why):
    """Against the day on which the other freighters are pinned to their routes, and there are no spares."""

    def only(names):
        routes = result.assessment.freighter_routes
        pins = (*problem.pins, *(Pin(one, routes[one]) for one in names))
        return replace(problem, freighters=tuple(one for one in problem.freighters if one.name in names), pins=pins)

    flying = result.assessment.freighter_routes.keys()
    more, cost = change(only(flying), best(only(flying)), only(flying - {name}))
    if found := re.fullmatch(r"rescues about ([\d.]+) t of .+", why):
        return 0 <= round(1000 * float(found[1])) - next(filter(None, more)) < 10
    found = re.fullmatch("saves (.+) CNY", why)
    return not any(more) and (holds(found[1], cost) if found else cost < 0.01)


def check_idle(problem, assessment, name, why):
    outcomes = {
        route.name: change(problem, assessment, replace(problem, pins=(*problem.pins, Pin(name, route.name))))
        for route in problem.routes
        if problem.carrier_named[name].reaches(route)
    }
    more, cost = min(outcomes.values())
    same = not any(more)
    if found := re.fullmatch(r"Even on its best route, (.+), it would add (.+) CNY", why):
        return same and holds(found[2], cost) and outcomes[found[1]] == (more, pytest.approx(cost))
    if found := re.fullmatch(r"Flying it would add (.+) CNY", why):
        return same and holds(found[1], cost)
    if found := re.fullmatch(r"A re-plan that sends it to (.+) improves on this plan", why):
        return outcomes[found[1]] < ([0] * 4, 0)
    if why == "A re-plan improves on this plan without it":
        return check_flying(problem, assessment, name, None, "Without it, a re-plan costs no more")
    return why == "not worked out" or (why.startswith("Not needed") and (more, cost) < ([0] * 4, 0.01))


def check_next_tonne(problem, route, entry):
    lots = sorted((lot for lot in problem.lots if lot.route == route), key=lambda lot: (lot.priority or 99, lot.kg))
    lot = lots[-1] if lots else Lot(route, 0)
    heavier = replace(problem, lots=(*(one for one in problem.lots if one != lot), replace(lot, kg=lot.kg + 1000)))
    more, cost = change(problem, best(problem), heavier)
    return any(more) if entry == "no room" else not any(more) and holds(entry, cost)


def check_plan(problem, result, seconds):
    """Returns the sentences and figures that were checked."""
    plan = Explained.of(problem, result)
    explanation, said = plan.explanation, []
    questions = *explanation.freighter_questions, *explanation.route_questions
    work_out(problem, result, questions, plan.answers, seconds_each=seconds)
    for summary, (name, *_, saving, why) in zip(explanation.freighters, freighters_report(plan).rows, strict=True):
        why = re.sub("^(Pinned|Nearly empty.+ place)[.] ", "", why)
        said.append(why)
        why, _, flight = why.partition(". The flight itself ")
        assert not flight or check_flight(problem, result, name, flight), (name, flight)
        if summary.question and summary.idle:
            assert check_idle(problem, result.assessment, name, why), (name, why)
        elif summary.question:
            assert check_flying(problem, result.assessment, name, saving, why), (name, why)
        elif summary.idle not in (None, Idleness.NOT_OPERATING):
            free = replace(problem.carrier_named[name], fixed_cost=0, cost_per_tkm=0)
            alone = replace(problem, freighters=tuple(free if f.name == name else f for f in problem.freighters))
            assert not best(alone).carrier_kg.get(name), (name, why)
    for route, *_, entry in routes_report(plan).rows:
        if seconds or entry != "not worked out":
            assert check_next_tonne(problem, route, entry), (route, entry)
            said.append(entry)
    return said


def random_days(count):
    return [random_problem(seed, routes=3, freighters=5, flights=8, classes=3) for seed in range(count)]


@pytest.mark.parametrize("day", ["2026-11-02", "2026-11-06"])
def test_the_sample(day):
    problem = read_workbook(SAMPLE).problems[day]
    said = check_plan(problem, solve(problem), 60)
    assert len(said) == 22 and not any("at most" in str(text) or "behind" in str(text) for text in said)


@pytest.mark.parametrize("seconds", [60, 0])
def test_random_days_with_time_and_with_none(seconds):
    said = " ".join(str(text) for day in random_days(70) for text in check_plan(day, solve(day, "exact"), seconds))
    wanted = ["CNY more", "no room", "t more behind", "best route", "itself rescues"] if seconds else []
    assert [phrase for phrase in [*wanted, "would take its place", "itself saves"] if phrase not in said] == []
    assert ("not worked out" in said) == (not seconds)


@pytest.mark.parametrize("seconds", [60, 0])
def test_plans_that_are_not_the_best(seconds):
    for day in random_days(50):
        check_plan(day, by_hand(day, rule_of_thumb_plan(day)), seconds)


def test_reasons_for_mail_left_behind():
    reasons = set()
    for day in random_days(120):
        result = solve(day, "exact")
        for left in Explained.of(day, result).explanation.left_behind:
            key = left.route, left.mail_class
            first = replace(day, lots=tuple(replace(lot, priority=1 if lot.key == key else 2) for lot in day.lots))
            if left.reason is not Shortage.FULL:
                assert best(first).left_behind[key] == left.kg
            elif best(first).left_behind.get(key, 0) < left.kg:
                assert assess(day, solve(first, "exact").plan).shortfall >= result.assessment.shortfall
            reasons.add(left.reason)
    assert len(reasons) >= 5


def test_the_saving_against_the_rule_of_thumb_is_that_of_the_routes_named():
    for day in random_days(120):
        result, rule = solve(day, "exact"), rule_of_thumb_plan(day)
        saving, compared = 0, 0
        for route in day.routes:
            alone = replace(day, pins=tuple(pin for pin in day.pins if pin.route == route.name))
            theirs, ours = (
                assess(alone, Plan(tuple(load for load in plan.loads if load.route == route.name)))
                for plan in (rule, result.plan)
            )
            if theirs.left_behind == ours.left_behind:
                saving += theirs.total_cost - ours.total_cost
                compared += any(lot.kg for lot in day.lots if lot.route == route.name)
        said = Explained.of(day, result).explanation.rule_of_thumb
        assert (said.saving, said.routes_compared) == (pytest.approx(saving, abs=1e-6), compared)


def test_only_a_figure_that_is_exact_or_close_is_shown():
    costs = (
        Interval(10.6, 10.6),
        Interval(990, 1004),
        Interval(960, 1004),
        Interval(high=96_357),
        Interval(high=-10_367),
    )
    answers = [Answer(left_behind_proven=True, cost=cost) for cost in costs]
    flying = FreighterSummary("F", "A", question=PlanQuestion(Topic.WITHOUT_FREIGHTER, "F"))
    assert list(map(cost_entry, answers)) == [10.6, 1000, None, None, None]
    assert [freighter_text(flying, answer, "pending", priorities=False) for answer in answers] == [
        "Without it, a re-plan costs 11 CNY more",
        "Without it, a re-plan costs about 1,000 CNY more",
        "pending",
        "pending",
        "A re-plan improves on this plan without it",
    ]


@pytest.mark.parametrize(
    ("seconds", "why"), [(600, "Without it, a re-plan costs 2,931 CNY more"), (0, "not worked out")]
)
def test_the_export_gives_a_re_plan_in_the_time_that_it_has(tmp_path, monkeypatch, seconds, why):
    monkeypatch.setattr(answering, "WHAT_IF_SECONDS", seconds)
    monkeypatch.setattr(answering, "QUICK_SECONDS", seconds)
    workbook = read_workbook(SAMPLE)
    write_workbook(tmp_path / "plan.xlsx", workbook, {"2026-11-06": solve(workbook.problems["2026-11-06"])})
    rows = openpyxl.load_workbook(tmp_path / "plan.xlsx")["Freighter assignments"].values
    assert [row[-1] for row in rows if row[1] == "F10"] == [why]
