"""Trips worth having keep what they promise."""

from dataclasses import replace

import pytest

from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.airports.estimates import is_estimate
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.reports.trip_advice import trips_notes, trips_report
from acsp_gui.hub.tables.columns import SCHEDULE, ScheduleRow, TripRow
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.what_if.new_trips import find_trips, new_trips, with_trip
from solver import Route, solve
from tests.hub.what_ifs import DAY, advice, hub


def test_the_best_trip_saves_a_freighter_less_its_stop_and_its_longer_way():
    (best,) = advice().tried
    assert (best.new.row.stop, best.new.row.route, best.new.trip.ground_minutes) == ("XIY", "LHW", 45)
    assert best.saving == pytest.approx(20_000 - 3000 - 3 * (1000 + best.new.trip.leg_km - 1500), abs=0.2)
    assert advice().unplaced == ("Depot 7",)


def test_once_added_and_saved_the_day_costs_what_was_promised(tmp_path):
    best = advice().tried[0]
    dataset = with_trip(hub().dataset, best.new)
    assert with_trip(dataset, best.new) is dataset
    write_days(path := tmp_path / "hub.xlsx", explain_days(Checked(dataset), ()))
    cost = solve(read_files([path]).checked.problem("W1"), "exact").total_cost
    assert cost == pytest.approx(best.results[0].total_cost)
    assert solve(DAY, "exact").total_cost - cost == pytest.approx(best.saving, abs=0.2)


def test_the_screen_picks_the_best_of_many_and_says_how_many_it_left():
    found = find_trips(hub(), ["W1"], most_detour=5, most_tried=1, workers=1)
    assert [one.new for one in found.tried] == [advice().tried[0].new]
    assert "way: 11. Tried in full: 1. A rough estimate" in trips_notes(found)[0]


def test_a_difference_within_the_gaps_is_no_saving():
    best = advice().tried[0]
    loose = replace(best.base[0], status="feasible", lower_bound=best.results[0].total_cost - 1)
    doubtful = replace(best, base=(loose,))
    assert (doubtful.rescued_kg, doubtful.saving) == (0, 0)
    (row,) = trips_report(replace(advice(), tried=(doubtful,))).rows
    assert (row[1], row[-1]) == (0, "Too close to tell: within the gaps")


def test_carrying_stranded_mail_is_worth_having_but_is_no_saving():
    (best,) = find_trips(hub(freighters=DAY.freighters[:2]), ["W1"], workers=1).tried
    assert (best.rescued_kg, best.saving) == (3000, 0)


def test_a_stop_is_never_a_short_cut_and_its_leg_is_marked_as_an_estimate():
    (new,) = new_trips(hub(routes=(DAY.routes[0], Route("LHW", 1700), *DAY.routes[2:])).dataset, 0.25)
    assert new.trip.leg_km == 700
    assert is_estimate(new.row, TripRow.leg)


def test_a_name_that_is_taken_is_not_used_again():
    (new,) = new_trips(hub(trips=(replace(DAY.trips[0], name="NKG-XIY-LHW"),)).dataset, 0.25)
    assert new.row.trip == "NKG-XIY-LHW #2"


def test_it_says_why_there_are_none():
    assert "Stopped" in trips_notes(find_trips(hub(), ["W1"], stop=lambda: True))[1]
    assert "longer detour" in trips_notes(find_trips(hub(), ["W1"], most_detour=0))[0]
    nowhere = Checked(generated_dataset(replace(DAY, routes=DAY.routes[-1:], lots=(), trips=())))
    assert "hub's airport is not known" in trips_notes(find_trips(nowhere, []))[0]


def test_a_schedule_that_leaves_no_spare_is_kept_and_named():
    rows = [ScheduleRow(freighter=one.name, route="XIY") for one in DAY.freighters]
    found = find_trips(Checked(hub().dataset.with_rows(SCHEDULE, rows)), ["W1"], workers=1)
    assert not any(one.days_flown for one in found.tried)
    assert "The Schedule is kept, so only a spare can fly a new trip." in set(trips_notes(found)) - {
        *trips_notes(advice())
    }
