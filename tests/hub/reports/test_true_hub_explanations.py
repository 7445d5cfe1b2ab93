"""What is said of a plan under a real hub's rules, held against a re-solve or against figures worked by hand."""

import re
from contextlib import suppress
from dataclasses import astuple, replace
from functools import cache

import pytest

from acsp_gui.cli.json_output import day_json
from acsp_gui.cli.output import plan_lines
from acsp_gui.hub.days import answering
from acsp_gui.hub.days.day_plan import Explained, by_hand
from acsp_gui.hub.reports.plans import (
    OCCASIONAL_REPORTS,
    PLAN_REPORTS,
    bookings_report,
    freighters_report,
    late_and_held_report,
    left_behind_report,
    legs_report,
    loads_report,
    routes_report,
)
from acsp_gui.hub.reports.reasons import amount_text, cost_entry, freighter_text
from acsp_gui.hub.reports.runs import saving_text
from acsp_gui.hub.wording.names import lot_name
from benchmarks.days import generate_hub
from solver import (
    Flight,
    Freighter,
    FreighterTerms,
    Load,
    Lot,
    Pin,
    PinConflictError,
    Plan,
    Problem,
    Route,
    Trip,
    assess,
    solve,
)
from solver.explain.answers import Answer, Interval, work_out
from solver.explain.differences import more_left_behind
from solver.explain.explanation import FreighterSummary, Idleness, PlanQuestion, RuleOfThumb, Service, Topic
from solver.explain.rule_of_thumb import rule_of_thumb_plan
from tests.solver.hub_days import DENSITIES, random_hub_day, random_network_day
from tests.solver.hub_oracle import audit

DRAWS = pytest.mark.parametrize("draw", [random_hub_day, random_network_day])
ROUTES = Route("A", 1000, 90), Route("B", 1400, 120)
TRIP_DAY = Problem(
    ROUTES,
    (Freighter("F", 10_000, 9000, 1.0, departs=120, volume_m3=100),),
    lots=(
        Lot("A", 3000, "Parcels", density=50),
        Lot("B", 4000, "Express", deadline=300, late_cost=2.0, density=200),
        Lot("B", 500, "Batteries", hold_cost=3.0, not_on="aircraft"),
        Lot("A", 200, "Papers", hold_cost=0.25),
    ),
    trips=(Trip("T", "A", "B", 500, 60, 45, 1000),),
)


@cache
def best(problem):
    result = solve(problem, "exact")
    assert result.status == "optimal"
    return result


def answered(problem, result=None, seconds=60):
    plan = Explained.of(problem, result or best(problem))
    questions = *plan.explanation.lot_questions, *plan.explanation.freighter_questions
    work_out(problem, plan.result, questions, plan.answers, seconds_each=seconds)
    return plan


def column(report, title):
    return [row[[name for name, _ in report.columns].index(title)] for row in report.rows]


def stranded(problem, assessment):
    left = dict(zip(problem.priorities, assessment.shortfall, strict=True))
    return [left.get(level, 0) for level in (0, 1, 2, None)]


def holds(amount, cost):
    """Within 2% and 10 CNY, and a few more for loads that are made whole kilograms."""
    figure = float(amount.removeprefix("about ").replace(",", "")) if isinstance(amount, str) else amount
    return abs(figure - cost) <= (0.501 if str(amount).replace(",", "").isdigit() else 0.02 * abs(cost) + 15)


def test_a_trip_worked_by_hand():
    plan = answered(TRIP_DAY)
    assert plan.explanation.service == Service(on_time_kg=3000, late_kg=4000, held_kg=700, stranded_kg=0)
    legs = [[str(entry) for entry in row[2:]] for row in legs_report(plan).rows]
    assert legs == [
        ["Our hub", "02:00:00", "A", "03:30:00", "7.0", "80.0", "3.0"],
        ["A", "04:15:00", "B", "05:15:00", "4.0", "20.0", "4.0"],
    ]
    loads = loads_report(plan)
    assert list(map(str, column(loads, "Arrives"))) == ["03:30:00", "05:15:00"]
    assert (column(loads, "Late by (min)"), column(loads, "Limit")) == ([None, 15], ["By volume"] * 2)
    assert column(loads, "Load factor") == pytest.approx([0.8, 0.8])
    # 3,000 and 6,000 tonne-kilometres share a bill of 19,000.
    assert column(routes_report(plan), "Transport (CNY)") == pytest.approx([19_000 / 3, 38_000 / 3])
    assert not left_behind_report(plan).rows
    assert column(late_and_held_report(plan), "Why") == [
        "Sending it on time would strand other mail",
        "Held, as it cannot go. It may not go on anything that serves this route",
        "Sending it all today would add about 150 CNY to the total cost",
    ]


def test_the_command_line_keeps_transport_apart_and_held_mail_is_no_alarm():
    result = best(TRIP_DAY)
    text, data = plan_lines(TRIP_DAY, result), day_json(TRIP_DAY, result)
    assert "Transport: 19,000.00 CNY. Late costs: 8,000.00 CNY. Hold costs: 1,550.00 CNY." in text
    assert "Left behind" not in text and "Stranded: 0.000 t." in text
    assert sum(data["costs"].values()) == data["total_cost"] == 28_550
    assert [(load["trip"], load["late"]) for load in data["loads"]] == [("T", False), ("T", True)]
    assert [(left["reason_code"], left["unavoidable"]) for left in data["left_behind"]] == [
        ("held", True),
        ("held", False),
    ]


def test_a_plain_day_has_no_column_for_the_rules_it_does_not_use():
    day = Problem(ROUTES, TRIP_DAY.freighters, (Flight("P", "B", 900, 1.0),), (Lot("A", 5000), Lot("B", 100)))
    plan = answered(day)
    assert [len(make(plan).columns) for make in PLAN_REPORTS] == [9, 10, 10, 10, 5]
    assert not any(make(plan).rows for make in OCCASIONAL_REPORTS)


def test_unused_prepaid_space_is_in_billed_tonnes():
    flights = (Flight("P", "A", 3000, rate_per_kg=2.0, prepaid_kg=2000),)
    plan = answered(Problem(ROUTES, (), flights, (Lot("A", 1000, density=100),), volume_weight=167))
    report = bookings_report(plan)
    assert column(report, "Billed (t)") + column(report, "Unused prepaid (t)") == pytest.approx([1.67, 0.33])


def test_terms_set_the_limit_and_tell_freighters_apart():
    fleet = tuple(Freighter(name, 10_000, 9000, 1.0, name.lower()) for name in "FG")
    terms = FreighterTerms("f", "A", capacity_kg=8000), FreighterTerms("g", "A", available=False)
    report = freighters_report(answered(Problem(ROUTES, fleet, (), (Lot("A", 6000),), freighter_terms=terms)))
    assert (column(report, "Load factor"), column(report, "Limit")) == ([0.75, None], ["Weight into A", None])
    assert column(report, "Why")[1] == "It may not land at any route with mail within its range"


def test_a_nearly_empty_freighter_is_priced_by_what_it_rescues():
    lots = Lot("A", 300, "Express", not_on="passenger aircraft"), Lot("A", 700, "Standard")
    day = Problem(ROUTES, TRIP_DAY.freighters, (Flight("P", "A", 1000, rate_per_kg=2.0),), lots)
    (flagged,) = answered(day).explanation.nearly_empty
    # It costs 10,000, and the belly space for the Standard mail would cost 1,400.
    assert (flagged.rescued_kg, flagged.cost, flagged.classes) == (300, pytest.approx(8600), ("Express",))
    assert "28.7 CNY for each kilogram of Express" in plan_lines(day, best(day))
    for worth, flies in ((28, False), (29, True)):
        priced = answered(replace(day, lots=(replace(lots[0], hold_cost=worth), lots[1])))
        assert bool(priced.result.assessment.freighter_routes) == flies and not priced.explanation.nearly_empty


def test_rounding_is_never_reported():
    summary = FreighterSummary("F", "A", question=PlanQuestion(Topic.WITHOUT_FREIGHTER, "F"))
    answer = Answer(left_behind_proven=True, cost=Interval(-3, -3, rounding=10))
    assert freighter_text(summary, answer, "", priorities=False).endswith("little or nothing more")
    assert (cost_entry(answer), amount_text(Interval(203, 203, rounding=10))) == (0, "about 200")
    before = replace(best(TRIP_DAY).assessment, left_behind={("A", "Parcels"): 40}, shortfall=(40,))
    differences = [more_left_behind(TRIP_DAY, before, TRIP_DAY, replace(before, shortfall=(kg,))) for kg in (41, 50)]
    assert differences == [(), ((None, 10),)]


def check_pin(plan, lot, why):
    """With every other freighter held to its way, the day without that pin has so much less of the lot late."""
    day, before = plan.problem, plan.result.assessment
    weighed = re.fullmatch(
        r"The pin of (?:exactly|at least) \S+ t of (.+?)(?: via \S+)? on (.+) makes (.+) t of it late", why
    )
    carrier, tonnes = (weighed or re.fullmatch(r"The pin of ((.+)) to .+ makes (.+) t of it late", why)).groups()[1:]
    (pin,) = {
        pin
        for pin in day.pins
        if pin.carrier == carrier and (not weighed or lot_name(*astuple(pin)[1:3]) == weighed[1])
    }
    flown = before.itineraries(day)
    ways = [Pin(name, way.route.name, trip=way.trip_name) for name, way in flown.items() if weighed or name != carrier]
    fleet = tuple(one for one in day.freighters if one.name in flown)
    after = best(replace(day, freighters=fleet, pins=(*(one for one in day.pins if one != pin), *ways))).assessment
    late = [sum(kg for (_, key), kg in side.late.items() if key == lot.key) for side in (before, after)]
    return late[0] - late[1] >= 1000 * float(tonnes) - 2


@pytest.mark.parametrize(
    ("pin", "why"),
    [
        (Pin("F", "B", "Express", 140), "The pin of exactly 0.140 t of B / Express on F makes 0.860 t of it late"),
        (Pin("F", "B", "Parcels", 9600), "The pin of exactly 9.600 t of B / Parcels on F makes 0.600 t of it late"),
        (Pin("F", "A"), "The pin of F to A makes 1.000 t of it late"),
        (Pin("F", "B", trip="T"), "The pin of F to T makes 1.000 t of it late"),
        (
            Pin("P", "B", "Express", 50),
            "The pin of exactly 0.050 t of B / Express on P puts it on a carrier that arrives late",
        ),
    ],
)
def test_a_pin_that_makes_mail_late_is_named(pin, why):
    lots = Lot("B", 1000, "Express", deadline=300, late_cost=20.0), Lot("B", 9600, "Parcels")
    flights = (Flight("P", "B", 20_000, rate_per_kg=2.0, departs=600, arrives=720),)
    day = replace(TRIP_DAY, flights=flights, lots=lots)
    assert not best(day).assessment.late
    plan = answered(replace(day, pins=(pin,)), seconds=0)
    assert column(late_and_held_report(plan), "Why") == [why] and check_lot(plan, "B", "Express", True, why)


def test_a_spare_and_the_flight_itself_worked_by_hand():
    fleet = Freighter("F", 10_000, 9000, 1.0), Freighter("G", 12_000, 9000, 1.0)
    day = Problem(ROUTES, fleet, (Flight("P", "A", 9000, rate_per_kg=4.0),), (Lot("A", 8000),))
    for extra, saving, words in ((0, 0, "at no extra cost"), (700, 700, "for 700 CNY more")):
        day = replace(day, freighters=(fleet[0], replace(fleet[1], fixed_cost=9000 + extra)))
        report = freighters_report(answered(day, by_hand(day, Plan((Load("F", "A", None, 8000),)), best(day))))
        # The flight costs 17,000, and belly space would cost 32,000.
        why = f"A spare, G, would take its place {words}. The flight itself saves 15,000 CNY"
        assert report.rows[0][-2:] == (saving, why)


@pytest.mark.parametrize(
    ("draw", "densities"), [(random_hub_day, ()), (random_hub_day, DENSITIES), (random_network_day, ())]
)
def test_every_quick_figure_is_close_to_a_full_re_solve(draw, densities):
    days = [draw(seed, freighters=5, densities=densities) for seed in range(25)]
    shown = 0
    for day in [*days, *([generate_hub(10, 8, 20, seed=1)] if densities else [])]:
        plan = Explained.of(day, best(day))
        said, before = plan.explanation, plan.result.assessment
        work_out(day, plan.result, (*said.freighter_questions, *said.route_questions), plan.answers, seconds_each=0)
        changes = [
            replace(
                day,
                freighters=tuple(other for other in day.freighters if other is not one),
                pins=tuple(pin for pin in day.pins if pin.carrier != one.name),
            )
            for one in day.freighters
        ]
        for route in said.routes:
            lots = [lot for lot in day.lots if lot.route == route.route] or [Lot(route.route, 0)]
            last = max(reversed(lots), key=lambda lot: (lot.priority or 99, lot.kg))
            changes.append(
                replace(day, lots=(*(lot for lot in day.lots if lot is not last), replace(last, kg=last.kg + 1000)))
            )
        figures = column(freighters_report(plan), "Saving (CNY)") + column(routes_report(plan), "1 t more (CNY)")
        for changed, figure in zip(changes, figures, strict=True):
            if isinstance(figure, float):
                after = best(changed).assessment
                assert stranded(changed, after) == pytest.approx(stranded(day, before), abs=3)
                assert holds(figure, after.total_cost - before.total_cost)
                shown += 1
    assert shown > 40


def check_lot(plan, route, mail_class, late, why):
    day, before = plan.problem, plan.result.assessment
    lot = day.lot_keyed[route, mail_class]
    stays = before.left_behind.get(lot.key, 0) if late else 0
    forced = replace(lot, kg=lot.kg - stays, hold_cost=None, priority=0, late_cost=None if late else lot.late_cost)
    changed = replace(day, lots=tuple(forced if one is lot else one for one in day.lots))
    why = re.sub(r"^The transfers? from .+? full\. ", "", why)
    if why.endswith("of it late"):
        return all(check_pin(plan, lot, part) for part in re.split(r"(?<=late)\. ", why))
    if why.endswith("arrives late"):
        assert all((name, lot.key) in before.late for name in re.findall(r" on (\S+) (?:puts|sends)", why))
        # With no lock, nothing has left, and a pin that arrives late cannot hold.
        with pytest.raises(PinConflictError):
            solve(replace(changed, locked_at=None))
        return True
    after = best(changed).assessment
    more = [new - old for new, old in zip(stranded(changed, after), stranded(day, before), strict=True)]
    more[(0, 1, 2, None).index(lot.priority)] += stays * (lot.hold_cost is None)
    more = [kg if abs(kg) > 2 else 0 for kg in more]
    cost = after.total_cost + stays * (lot.hold_cost or 0) - before.total_cost
    same, better = not any(more), more < [0] * 4
    if found := re.search("would add (.+) CNY", why):
        return same and holds(found[1], cost)
    pinned = sum(kg for (_, key, _), kg in day.pinned_weights.items() if key == lot.key)
    truths = {
        "cannot go|Nothing that": after.left_behind.get(lot.key) == forced.kg - pinned,
        "is impossible": more[0] > 0,
        "strand other": not more[0] and more > [0] * 4,
        "strands less": better,
        "costs less": better or (same and cost < 0),
        "little or nothing": better or (same and cost < 20),
        "is possible[.]": same or better,
        "(time|today): not worked out": not any(answer.time_limit for answer in plan.answers.values()),
    }
    return any(true for words, true in truths.items() if re.search(words, why))


@pytest.mark.parametrize(
    ("draw", "densities", "seconds"),
    [(random_hub_day, (), 60), (random_hub_day, DENSITIES, 60), (random_hub_day, (), 0), (random_network_day, (), 60)],
)
def test_what_sending_a_lot_would_cost(draw, densities, seconds):
    said = []
    for seed in range(50):
        day = draw(seed, densities=densities)
        plan = answered(day, by_hand(day, rule_of_thumb_plan(day)) if seed % 4 == 0 else None, seconds)
        lots = [(lot, True) for lot in plan.explanation.late] + [(lot, False) for lot in plan.explanation.held]
        for (lot, late), (*_, why) in zip(lots, late_and_held_report(plan).rows, strict=True):
            assert check_lot(plan, lot.route, lot.mail_class, late, why), (seed, lot, why)
            said.append(why)
    wanted = ["cannot go", "on time", "today would add", *(["impossible", "strand other"] if seconds else [])]
    assert [words for words in wanted if not any(words in why for why in said)] == []


@DRAWS
def test_flying_an_idle_freighter_costs_what_its_best_pin_does(draw):
    checked = 0
    for seed in range(40):
        day = draw(seed, freighters=5, densities=())
        plan = answered(day)
        for one in (one for one in plan.explanation.freighters if one.idle is Idleness.NOT_CHOSEN):
            ranks = []
            for way in day.itineraries:
                pinned = replace(day, pins=(*day.pins, Pin(one.name, way.route.name, trip=way.trip_name)))
                with suppress(PinConflictError):
                    ranks.append(best(pinned).assessment.rank)
            answer = plan.answers[one.question]
            assert answer.exact or (answer.settled and answer.cost.rounding), seed
            assert min(ranks)[0] == plan.result.assessment.shortfall, seed
            slack = 0.05 + answer.cost.rounding
            assert answer.cost.low - slack <= min(ranks)[1] - plan.result.total_cost <= answer.cost.high + slack, seed
            checked += 1
    assert checked > 5


def service_on(day, plan, route):
    judged = assess(day, plan)
    return [
        (judged.left_behind.get(lot.key, 0), sum(kg for (_, key), kg in judged.late.items() if key == lot.key))
        for lot in day.lots
        if lot.route == route
    ]


@DRAWS
def test_the_figures_add_up_and_the_rule_of_thumb_is_valid(draw):
    compared = 0
    for seed in range(150):
        day = draw(seed)
        result, rule = best(day), rule_of_thumb_plan(day)
        assert not audit(day, rule).faults, seed
        plan = Explained.of(day, result)
        routes, saving = plan.explanation.routes, plan.explanation.rule_of_thumb
        assert sum(one.cost for one in routes) == pytest.approx(result.assessment.transport_cost)
        assert sum(one.cost + one.late_cost + one.held_cost for one in routes) == pytest.approx(result.total_cost)
        for one in routes:
            assert one.freighter_kg + one.belly_kg + one.surface_kg == one.service.on_time_kg + one.service.late_kg
        assert all(fill.factor <= 1 for fill in plan.explanation.fills.values())
        by_rule = Explained.of(day, by_hand(day, rule)).explanation.routes
        fair = {
            one.route for one in routes if service_on(day, result.plan, one.route) == service_on(day, rule, one.route)
        }
        fair -= {end for load in result.plan.loads if load.trip for end in day.trip_itineraries[load.trip].route_names}
        fair -= {end for load in (*result.plan.loads, *rule.loads) if load.via for end in (load.via, load.route)}
        assert saving.routes_compared == sum(one.route in fair and one.mail_kg > 0 for one in routes), seed
        if {one.route for one in routes} == {one.route for one in by_rule}:
            spent = [sum(one.cost for one in side if one.route in fair) for side in (by_rule, routes)]
            assert saving.saving == pytest.approx(spent[0] - spent[1], abs=1e-6), seed
            compared += 0 < saving.routes_compared < saving.routes_with_mail
        for make in (*PLAN_REPORTS, *OCCASIONAL_REPORTS):
            make(plan)
    assert compared > 10


def test_an_export_with_no_time_for_re_plans_still_tries_every_question(monkeypatch):
    monkeypatch.setattr(answering, "WHAT_IF_SECONDS", 0)
    days = [Explained.of(day, best(day)) for day in map(random_hub_day, range(12))]
    answering.work_out_what_ifs(days)
    assert any(plan.explanation.lot_questions for plan in days)
    for plan in days:
        said = plan.explanation
        assert plan.answers.keys() == {*said.lot_questions, *said.freighter_questions, *said.route_questions}


@pytest.mark.parametrize(("compared", "stated"), [(0, False), (8, False), (9, True)])
def test_no_saving_is_stated_for_a_few_routes_of_a_real_hub(compared, stated):
    assert ("10 CNY (10.0%)" in saving_text(RuleOfThumb(100.0, 90.0, compared, 18, narrowed=True))) is stated
