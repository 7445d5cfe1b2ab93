"""A filed Schedule through a day's events, its words and its what-ifs."""

import random
from dataclasses import replace

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan, Explained, by_hand
from acsp_gui.hub.edits.cells import names_to_suggest
from acsp_gui.hub.edits.closing import closing, reopened
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.plan_edits import PlanEdits
from acsp_gui.hub.reports.handouts import dispatch_report
from acsp_gui.hub.reports.plans import freighters_report, late_and_held_report
from acsp_gui.hub.reports.scenarios import comparison_report
from acsp_gui.hub.tables.columns import FREIGHTERS, PINS, SCHEDULE, Lever, ScheduleRow
from acsp_gui.hub.tables.references import references_of
from acsp_gui.hub.tables.values.clocks import clock_at
from acsp_gui.hub.what_if.applying import applied
from acsp_gui.hub.what_if.comparing import compare_scenarios
from acsp_gui.hub.what_if.scenario import Change, Scenario
from acsp_gui.hub.wording.violations import violation_message
from solver import Load, Plan, solve
from solver.explain.answers import work_out
from solver.replanning.by_hand import alternatives_for
from solver.study.stress import Assumptions, drawn_day, on_the_routes_of
from tests.files.books import write_xlsx
from tests.hub.scheduled_hub import DAY, FILED, NEXT, SHEETS, ways

WAYS = {"A": ("A", None), "B": ("B", None), "D": ("D", None), "BC": ("C", "BC"), None: (None, None)}


def read(folder, **sheets):
    return read_files([write_xlsx(folder / "in.xlsx", SHEETS | sheets)]).checked


@pytest.fixture(scope="module")
def hub(tmp_path_factory):
    return read(tmp_path_factory.mktemp("hub"))


def solved(checked):
    return solve(checked.problem(DAY), "exact")


def whys(plan):
    return {row[0]: row[-1] for row in freighters_report(plan).rows}


@pytest.mark.parametrize("seed", range(25))
def test_after_any_events_each_freighter_flies_where_it_was_last_told_to(hub, seed):
    """`told` is kept apart from the product: a way, or None for the ground. A spare is not in it."""
    draw, checked, result = random.Random(seed), hub, solved(hub)
    told = FILED | {"F4": None}
    for _ in range(8):
        problem, plan, name = checked.problem(DAY), result.plan, draw.choice(sorted(told))
        edits, by_hand_edits, one = DayEdits(checked, DAY), PlanEdits(checked, DAY, plan), problem.carrier_named[name]
        own = [load for load in plan.loads if load.carrier == name and load.kg]
        event, dataset, edited = draw.choice(["ground", "move", "pin", "lock", "unlock", "delay", "load"]), None, None
        if event == "ground" and name != "F4":
            dataset, told[name] = (edits.cancel(name), None) if one.operates else (edits.restore(name), FILED[name])
        elif event == "move" and (one.operates or name == "F4"):
            told[name] = draw.choice(list(WAYS))
            edited = by_hand_edits.move_freighter(name, *WAYS[told[name]])
        elif event == "pin" and (one.operates or name == "F4") and not problem.is_closed(one):
            way = draw.choice(list(WAYS))
            dataset, told[name] = edits.pin(name, *WAYS[way]), way or FILED.get(name)
        elif event == "lock":
            dataset = edits.lock(plan, clock_at(max(problem.locked_at or 0, draw.randrange(300, 800))))
        elif event == "unlock":
            dataset = edits.unlock()
        elif event == "delay" and one.operates:
            dataset = edits.delay(name, clock_at(draw.randrange(600, 900)))
        elif event == "load" and own:
            load = draw.choice(own)
            kg, moves = draw.choice([load.kg, load.kg // 2]), alternatives_for(problem, plan, load, load.kg)
            if moves:
                move = draw.choice(moves)
                edited = by_hand_edits.move_load(move)
                assert edited.result.total_cost - result.total_cost == pytest.approx(move.extra_cost, abs=0.01)
            elif kg and draw.random() < 0.5:
                dataset = edits.offload(plan, load, kg)
            elif problem.is_closed(one):
                edited = by_hand_edits.set_load(replace(load, kg=load.kg - kg))
        checked = edited.checked if edited else Checked(dataset) if dataset else checked
        assert checked.usable, (event, [str(finding) for finding in checked.findings])
        assert checked.dataset.rows(SCHEDULE) == hub.dataset.rows(SCHEDULE)
        assert checked.fingerprint(NEXT) == hub.fingerprint(NEXT)
        result = solved(checked)
        for made in (result, *([edited.result] if edited else [])):
            assert not made.assessment.violations
            assert {name: ways(made).get(name) for name in told} == told, event
            assert {load.carrier for load in made.plan.loads} >= ways(made).keys()

    closed = closing(checked, [DayPlan(DAY, result, checked.fingerprint(DAY))], [DAY])
    assert closed.records[0].flown.total_cost == pytest.approx(result.total_cost)
    assert Checked(reopened(closed.dataset(), closed.records[0])).fingerprint(DAY) == checked.fingerprint(DAY)


def test_a_freighter_diverted_by_its_only_pinned_load_stays_diverted_when_that_is_moved(tmp_path):
    hub = read(tmp_path, Pins=[["Day", "Carrier", "Route", "Weight (t)"], [DAY, "F3", "B", 2]])
    plan = solved(hub).plan
    moves = alternatives_for(hub.problem(DAY), plan, Load("F3", "B", None, 2000), 2000)
    move = next(one for one in moves if one.target.carrier == "PB102")
    edited = PlanEdits(hub, DAY, plan).move_load(move)
    assert (move.extra_cost, ways(solved(edited.checked))["F3"]) == (pytest.approx(2000 * 3 - 2000), "B")


def test_the_table_and_the_dispatch_sheet_name_each_duty(hub):
    plan = Explained.of(hub.problem(DAY), solved(hub))
    work_out(plan.problem, plan.result, plan.explanation.freighter_questions, plan.answers, seconds_each=5)
    why = whys(plan)
    assert why["F3"] == "Scheduled, and empty. Without it, a re-plan costs 5,000 CNY less"
    assert why["F4"] == "Kept on the ground by the Schedule"
    assert why["F1"].startswith("Scheduled. Without it") and why["F5"].startswith("Spare. ")

    emptied = PlanEdits(hub, DAY, plan.result.plan).set_load(Load("F1", "A", None, 0)).result
    sheet = dispatch_report(Explained.of(plan.problem, emptied), references_of(hub.dataset, DAY), 1)
    facts = {one.lead[-1]: one.facts[1:3] for one in sheet.carriers}
    assert facts["F1"] == facts["F3"] == ["Scheduled", "flies empty"] != facts["F2"]


def test_a_plan_that_goes_against_the_schedule_is_told_so(hub):
    result = by_hand(hub.problem(DAY), Plan((Load("F3", "A", None, 1), Load("F4", "A", None, 1))))
    assert [str(violation_message(one)) for one in result.assessment.violations] == [
        "F3 is scheduled to fly another route or trip.",
        "The Schedule keeps F4 on the ground that day.",
    ]
    assert whys(Explained.of(hub.problem(DAY), result))["F3"] == "Scheduled, which this plan does not keep to"


def test_mail_that_the_schedule_makes_late_is_not_blamed_on_a_pin(tmp_path):
    demand = [["Day", "Route", "Weight (t)", "Deadline", "Late cost (CNY/kg)"], [DAY, "B", 2, "09:00", 1]]
    hub = read(tmp_path, Demand=demand, Schedule=[["Freighter", "Route"], ["F1", "A"], ["F2", "D"], ["F3", "D"]])
    plan = Explained.of(hub.problem(DAY), solved(hub))
    work_out(plan.problem, plan.result, plan.explanation.lot_questions, plan.answers, seconds_each=5)
    assert late_and_held_report(plan).rows[0][-1].startswith("The scheduled flight of F1 to A makes 2.000 t of it late")


@pytest.mark.parametrize(
    ("change", "flying", "notes"),
    [
        (Change(Lever.MAIL, 0.1), FILED, []),
        (Change(Lever.AIRCRAFT, -2, aircraft_type="B737"), FILED, []),
        (
            Change(Lever.AIRCRAFT, -3, aircraft_type="B737"),
            {"F1": "A", "F2": "BC"},
            ["F3 is removed, so its scheduled flight to D is set aside."],
        ),
        (
            Change(Lever.TRIPS_OFF),
            {"F1": "A", "F3": "D"},
            ["The Schedule's row of F2 to C is set aside, which makes it a spare. Its trip BC is switched off."],
        ),
    ],
)
def test_a_scenario_keeps_the_schedule_but_for_the_rows_that_it_breaks(hub, change, flying, notes):
    made = applied(hub, Scenario("trial", (change,)))
    assert made.checked.usable and list(map(str, made.set_aside)) == notes
    assert {pin.carrier: pin.trip or pin.route for pin in made.checked.problem(DAY).pins} == flying
    assert not made.checked.dataset.rows(PINS)


def test_a_freighter_on_the_ground_is_removed_first_and_an_added_one_is_a_spare(hub):
    changes = Change(Lever.AIRCRAFT, -1, aircraft_type="B737"), Change(Lever.AIRCRAFT, 1, aircraft_type="B737")
    made = applied(hub, Scenario("trial", changes)).checked
    assert [row.freighter for row in made.dataset.rows(FREIGHTERS) if not row.available] == ["F4"]
    assert made.problem(DAY).freighters[-1].duty == "spare"


def test_a_contract_keeps_its_target_with_less_space_and_is_named_if_it_has_none(tmp_path):
    header = ["Contract", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)", "Flight"]
    hub = read(tmp_path, Contracts=[header, ["Block", DAY, NEXT, 4, 2, "PA"]])
    for change in (Change(Lever.BELLY_SPACE, 0.5), Change(Lever.MAIL, 2)):
        assert applied(hub, Scenario("trial", (change,))).checked.problem(DAY).contracts[0].target_kg == 2000
    (note,) = applied(hub, Scenario("trial", (Change(Lever.BELLY_SPACE, 0),))).set_aside
    assert str(note).startswith("Block would have no space left.")


def test_a_made_up_day_keeps_the_schedule(hub):
    day = drawn_day(hub.problem(DAY), Assumptions(), 0)
    assert ways(by_hand(day, on_the_routes_of(day, solved(hub).plan))) == FILED


def test_the_schedule_suggests_freighters_and_not_their_types(hub):
    assert names_to_suggest(hub.dataset, SCHEDULE, ScheduleRow.freighter) == ["F1", "F2", "F3", "F4", "F5"]


def test_a_saving_that_comes_of_dropping_a_scheduled_flight_says_so(hub):
    fewer = [Scenario(str(count), (Change(Lever.AIRCRAFT, count, aircraft_type="B737"),)) for count in (-2, -3)]
    report = comparison_report(compare_scenarios(hub, fewer, [DAY], workers=1))
    assert ["with part of the Schedule set aside" in str(row) for row in report.rows] == [False, False, True]
