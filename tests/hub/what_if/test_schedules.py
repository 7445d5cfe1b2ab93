import datetime as dt
import random
from dataclasses import replace

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.hub.edits.adopting import Adoption
from acsp_gui.hub.reports.schedules import best_timetable, filed_timetable
from acsp_gui.hub.tables.columns import SCHEDULE
from acsp_gui.hub.tables.values.days import EVERY_DAY
from acsp_gui.hub.what_if.schedules import find_schedule
from solver import Pin
from tests.files.books import write_xlsx
from tests.hub.scheduled_hub import DAY, NEXT, SHEETS

MONDAY, TUESDAY = dt.date(2026, 11, 9), dt.date(2026, 11, 10)


@pytest.fixture
def hub(tmp_path):
    def checked(**changed):
        sheets = {name: rows for name, rows in (SHEETS | changed).items() if rows}
        made = read_files([write_xlsx(tmp_path / "hub.xlsx", sheets)]).checked
        assert made.usable, made.findings
        return made

    return checked


def found(checked):
    return find_schedule(checked, checked.days, SolverSettings(), compared=False)


def test_pins_locks_contracts_and_carried_mail_are_set_aside(hub):
    busy = hub(
        Demand=[[*SHEETS["Demand"][0], "First day"], *SHEETS["Demand"][1:], [TUESDAY, "A", 4, MONDAY]],
        Pins=[["Day", "Carrier", "Route"], [MONDAY, "F5", "D"]],
        Locks=[["Day", "Locked at"], [TUESDAY, "23:00"]],
        Contracts=[["Contract", "From", "To", "Minimum (t)", "Shortfall cost (CNY/kg)"], ["K", MONDAY, TUESDAY, 30, 9]],
    )
    advice, plain = found(busy), found(hub(Schedule=None))
    assert (advice.best.total_cost, advice.best.status) == (pytest.approx(plain.best.total_cost), "optimal")
    assert "4.000 t carried over" in " ".join(best_timetable(advice).notes)


def test_a_freighter_that_is_needed_on_one_day_flies_empty_on_the_other(hub):
    timetable = best_timetable(found(hub(Demand=[SHEETS["Demand"][0], [MONDAY, "D", 6], [TUESDAY, "A", 1]])))
    (flight,) = timetable.flights.rows
    assert (flight[1:3], flight[4].hour - flight[3].hour, flight[5:]) == (("B737", "D"), 2, (3, 0.3, 2, 1))
    assert timetable.costs.rows[0][1] == 2 * 5000 + 6000 + 3000


@pytest.mark.parametrize(("tonnes", "said"), [(6, "Within 50.00% of the best"), (60, "Valid, not proven best")])
def test_a_gap_is_claimed_only_if_no_schedule_could_strand_less(hub, tonnes, said):
    def cut_short(search, stop, on_progress):
        best = search(stop, on_progress)
        return replace(best, status="feasible", lower_bound=best.total_cost / 2, history=())

    checked = hub(Demand=[SHEETS["Demand"][0], [MONDAY, "D", tonnes]])
    advice = find_schedule(checked, checked.days, SolverSettings(), compared=False, follow=cut_short)
    assert best_timetable(advice).notes[0].endswith(f"{said}.")


def test_the_filed_timetable_has_the_standing_times_and_not_a_days_delay(hub):
    checked = hub(**{"Day changes": [["Day", "Carrier", "Delayed to"], [MONDAY, "F1", "09:30"]]})
    flights = filed_timetable(checked.dataset).flights
    assert flights.rows[0] == ("F1", "B737", "A", None, dt.time(5), None, dt.time(7), "1234567")
    assert flights.rows[1][2:6] == ("C", "BC", dt.time(6), dt.time(8))
    assert flights.rows[3][:3] == ("F4", "B737", "On the ground")


def in_force(dataset, date):
    rows = [
        row
        for row in dataset.rows(SCHEDULE)
        if (row.valid_from or date) <= date <= (row.valid_to or date)
        and date.isoweekday() in (row.weekdays or EVERY_DAY)
    ]
    assert len({row.freighter for row in rows}) == len(rows)
    return {row.freighter: row.route for row in rows}


def test_adopting_again_and_again_changes_only_the_days_asked_for(hub):
    dataset, rng, fleet = hub().dataset, random.Random(1), [f"F{number}" for number in range(1, 6)]
    dates = [MONDAY + dt.timedelta(step) for step in range(-8, 30)]
    for _ in range(20):
        asked = Adoption(frozenset(rng.sample(range(1, 8), rng.randint(1, 7))), rng.choice(dates), rng.random() < 0.5)
        routes = {name: rng.choice("ABCD") for name in rng.sample(fleet, rng.randint(0, 4))}
        adopted = asked.applied(dataset, [Pin(*pair) for pair in routes.items()])
        for date in dates:
            covered = date >= asked.first and date.isoweekday() in asked.weekdays
            new = routes if asked.spares else dict.fromkeys(fleet) | routes
            assert in_force(adopted, date) == (new if covered else in_force(dataset, date))
        dataset = adopted


def test_adopting_starts_after_a_locked_day_and_names_the_pins(hub):
    checked = hub(
        Schedule=None,
        Locks=[["Day", "Locked at"], [MONDAY, "01:00"]],
        Pins=[["Day", "Carrier", "Route"], [TUESDAY, "F5", "D"]],
    )
    usual = Adoption.usual(checked, [DAY, NEXT])
    assert (usual.weekdays, usual.first, usual.objection(checked)) == ({1, 2}, TUESDAY, "")
    assert usual.outcome(checked) == f"The pins on {NEXT} stay, and override the schedule there."
    assert f"{DAY} is locked" in Adoption(EVERY_DAY, MONDAY, spares=True).objection(checked)


@pytest.mark.parametrize(("labels", "weekdays"), [(("W1", "W2"), EVERY_DAY), (("Mon", "Tue"), {1})])
def test_days_that_are_labels_take_no_date(hub, labels, weekdays):
    checked = hub(Demand=[["Route", *labels], ["A", 8, 7]])
    usual = Adoption.usual(checked, labels[:1])
    assert (usual.weekdays, usual.first) == (weekdays, None)
    assert bool(Adoption(frozenset({1}), None, spares=True).objection(checked)) == (weekdays == EVERY_DAY)
    adopted = Checked(usual.applied(checked.dataset, [Pin("F5", "A")]))
    assert [pin.carrier for pin in adopted.problem(labels[0]).pins] == ["F5"]


def test_a_schedule_whose_route_has_gone_is_refused(hub):
    with pytest.raises(InputError, match="Nothing was adopted"):
        Adoption(EVERY_DAY, MONDAY, spares=True).applied(hub().dataset, [Pin("F1", "Gone")])
