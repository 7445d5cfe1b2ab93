"""Contracts from day to day, against tallies that are kept by hand. The data is made up."""

import datetime as dt
import random
from collections import Counter
from dataclasses import replace

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.contracts import standings
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, Request, SolverSettings
from acsp_gui.hub.days.merging import without_days
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.edits.closing import closing, reopened, with_closed_mail, with_correction
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    DayChangeRow,
    DemandRow,
    FlightRow,
    Lever,
)
from acsp_gui.hub.what_if import comparing
from acsp_gui.hub.what_if.comparing import compare_scenarios
from acsp_gui.hub.what_if.scenario import Change, Scenario
from benchmarks.contracts import Month, hindsight
from solver import solve
from tests.cli.test_carry_over import MON, THU, TUE, WED, hub

TERMS = ["Contract", "Flight", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)"]
TIMETABLE = ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs"]


def contracted(mail=((MON, 1), (TUE, 3), (WED, 3)), **sheets):
    """6 t in four days on the dearer airline. Monday falls 0.5 t short of its 1.5 t, so the others need 5 / 3 t."""
    tables = {
        "Flights": [TIMETABLE, ["ZH1", "北京", 4, 3, "12:00"], ["CA1", "北京", 2, 4, "08:00"]],
        "Contracts": [TERMS, ["Air China", "CA", MON, THU, 6, 2]],
    }
    return hub([(day, "a", tonnes) for day, tonnes in mail], **tables | sheets)


def solved(days, *wanted):
    planner = DayPlanner(DayLoop(list(map(Request, wanted or days.checked.days))), days)
    planner.solve_in_turn(lambda run: run.solver(SolverSettings())(), lambda: False)
    return planner.days


def edited(days, dataset):
    checked = Checked(dataset)
    return PlannedDays(checked, [plan for plan in days.plans if plan.day in checked.days])


def targets(checked):
    return [checked.problem(day).contracts[0].target_kg for day in checked.days]


def standing(days, day):
    return standings(days.checked, {plan.day: plan for plan in days.plans}.get, day)[0]


@pytest.fixture
def week(book):
    return read_files([book(contracted())]).days


def test_a_month_of_solving_closing_and_correcting_keeps_to_a_tally():
    month, draw, flown = Month.generated(1, routes=2), random.Random(1), Counter()
    dataset = month.dataset()

    def room(airline, dates):
        return sum(
            f.capacity for f in month.flights for d in dates if f.flight[:2] == airline and d.isoweekday() in f.weekdays
        )

    def tally(airline):
        return sum(kg for flight, kg in flown.items() if flight[:2] == airline)

    for at in range(0, 30, 3):
        dates = month.dates[at : at + 3]
        dataset = dataset.with_rows(DEMAND, (row for row in month.mail if row.day in dates))
        days = solved(PlannedDays(Checked(dataset)))
        closed = closing(days.checked, days.plans, days.checked.days)
        for number, record in enumerate(closed.records, at):
            for row, contract in zip(month.contracts, record.problem.contracts, strict=True):
                today, rest = room(row.flight, [record.day]), room(row.flight, month.dates[number:])
                owed = max(0, 1000 * row.minimum - tally(row.flight))
                assert contract.target_kg == pytest.approx(today and owed * today / rest, abs=0.501)
            flown += {load.carrier: load.kg for load in record.flown.plan.loads}
        old = draw.choice(closed.records)
        new = old.with_weights([replace(load, kg=load.kg - load.kg // 20) for load in old.flown.plan.loads], {})
        flown -= {load.carrier: load.kg // 20 for load in old.flown.plan.loads}
        dataset = with_correction(closed.dataset(), old, new)
        found = standings(Checked(dataset), {}.get, str(dates[-1]))
        assert [one.closed_kg for one in found] == [tally("CA"), tally("MU")]
    assert all(one.ended for one in found)
    assert sum(one.owed_cost for one in found) == pytest.approx(month.bill(flown)[1])
    assert sum(month.bill(flown)) == pytest.approx(sum(month.bill(hindsight(month))), rel=0.03)


def test_an_earlier_day_counts_0_until_it_is_planned_and_then_outdates_the_later(week):
    days = solved(week, WED)
    assert (targets(days.checked)[2], standing(days, WED).unplanned, days.outdated_days) == (3000, (MON, TUE), [])
    days = solved(days, MON, TUE)
    assert days.outdated_days == [WED]
    days = solved(days, WED)
    assert (targets(days.checked), len(days.fit_to_export)) == ([1500, 1667, 1666], 3)


def test_a_plan_that_is_out_of_date_counts_while_it_is_valid_and_a_deleted_day_never(week):
    days = solved(week)
    dataset = days.checked.dataset
    dearer = edited(days, dataset.with_rows(FLIGHTS, (row | FlightRow(rate=5.0) for row in dataset.rows(FLIGHTS))))
    assert (dearer.outdated_days, standing(dearer, TUE).planned_kg) == ([], 2667)
    cancelled = DayChangeRow(day=dt.date.fromisoformat(MON), carrier="CA1", available=False)
    broken = edited(days, dataset.with_rows(DAY_CHANGES, [cancelled]))
    assert (broken.outdated_days, standing(broken, TUE).unplanned) == ([TUE, WED], (MON,))
    assert targets(Checked(without_days(dataset, {MON})))[0] == 2000


def test_a_contract_added_later_counts_what_really_flew(week):
    terms = week.checked.dataset.rows(CONTRACTS)
    days = solved(edited(week, week.checked.dataset.with_rows(CONTRACTS, ())))
    assert not days.checked.dataset.history.by_air.days
    closed = closing(days.checked, days.plans, [MON])
    (old,) = closed.records
    new = old.with_weights([replace(load, carrier="CA1", kg=900) for load in old.flown.plan.loads], {})
    assert targets(Checked(closed.with_last(new).dataset().with_rows(CONTRACTS, terms)))[0] == 5100 / 3


def test_a_record_keeps_its_target_and_a_correction_is_costed_against_it(week):
    days = solved(week)
    closed = closing(days.checked, days.plans, [MON, TUE])
    after, old = edited(days, closed.dataset()), closed.records[1]
    assert [plan.day for plan in after.fit_to_export] == [WED]
    assert (old.problem.contracts[0].target_kg, old.flown, old.is_corrected) == (1667, days.plans[1].result, False)
    new = old.with_weights([replace(load, kg=1000) for load in old.flown.plan.loads], {})
    assert new.flown.assessment.total_cost == 3000 + 4000 + 2 * 667
    corrected = edited(after, with_correction(after.checked.dataset, old, new))
    assert (targets(corrected.checked), corrected.outdated_days) == ([2000], [WED])
    assert len(edited(replace(days, plans=days.plans[1:]), reopened(corrected.checked.dataset, new)).fit_to_export) == 2
    lent = with_closed_mail(corrected.checked, [TUE], lambda day: new)
    assert targets(lent) == [1667, 2000]


def test_a_what_if_settles_its_own_days_in_turn_and_counts_the_others_as_planned(week, monkeypatch):
    monkeypatch.setattr(comparing, "solve_each", lambda problems, **options: list(map(solve, problems)))
    days = solved(week, MON).with_plans_entered()
    less = Scenario("less", (Change(Lever.MAIL, 0.5),))
    outcomes = compare_scenarios(days.checked, [less], [TUE, WED]).outcomes
    assert [[day.contracts[0].target_kg for day in one.problems] for one in outcomes] == [[1667, 1666], [1667, 1750]]


def test_a_day_alone_keeps_its_problem(week):
    checked = solved(week).checked
    assert Checked(checked.day_alone(WED)).problem(WED) == checked.problem(WED)


def test_seasons_shared_numbers_trucks_and_extra_flights(book):
    flights = [
        [*TIMETABLE, "Valid from", "Valid to", "Mode"],
        ["CA1", "北京", 1, 4, "08:00", None, TUE],
        ["CA1", "北京", 3, 4, "08:00", WED],
        ["CA1", "北京", 0.5, 4, "18:00"],
        ["CA7", "北京", 9, 9, "18:00", None, None, "road"],
    ]
    days = read_files([book(contracted([(MON, 3), (TUE, 1)], Flights=flights))]).days
    extra = DayChangeRow(
        day=dt.date.fromisoformat(MON), carrier="CA9", extra_route="北京", capacity=2.0, extra_rate=5.0
    )
    days = solved(edited(days, days.checked.dataset.with_rows(DAY_CHANGES, [extra])))
    assert targets(days.checked) == [6000 * 3.5 / 12, round(3000 * 1.5 / 8.5)]


def test_a_cancellation_on_a_locked_day_moves_only_that_flights_share(book):
    flights = [
        TIMETABLE,
        ["ZH1", "北京", 4, 3, "12:00"],
        ["CA1", "北京", 1, 4, "08:00"],
        ["CA2", "北京", 1, 4, "18:00"],
    ]
    sheets = contracted(
        [(MON, 3)],
        Flights=flights,
        Locks=[["Day", "Locked at"], [MON, "09:00"]],
        Pins=[["Day", "Carrier", "Route", "Class", "Weight (t)"], [MON, "CA1", "北京", "a", 1]],
        **{"Day changes": [["Day", "Carrier", "Available"], [MON, "CA2", "no"]]},
    )
    days = solved(read_files([book(sheets)]).days)
    assert (targets(days.checked), days.plans[0].result.total_cost) == ([round(6000 / 7)], 4000 + 6000)


def test_where_a_contract_stands(week):
    one = standing(solved(week), TUE)
    assert (one.flown_kg, one.pace_kg, one.projected_kg, one.possible_kg) == (2667, 3000, 5334, 4000)
    assert (one.owed_cost, one.is_met, one.cannot_be_met, one.ended) == (1332, False, False, False)
    dataset = week.checked.dataset
    light = edited(week, dataset.with_rows(DEMAND, (row | DemandRow(weight=0.9) for row in dataset.rows(DEMAND))))
    assert [standing(days, TUE).cannot_be_met for days in (solved(light, TUE), solved(light))] == [False, True]
