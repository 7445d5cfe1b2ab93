"""Closing, correcting and reopening at random, against a count of every kilogram that is kept by hand."""

import datetime as dt
import random
from dataclasses import replace

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.carry_over import CarryOver
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.edits.closing import closing, reopened, with_correction
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from solver import solve
from tests.cli.test_carry_over import MON, TUE, hub


class Hub:
    def __init__(self, dataset):
        self.dataset, self.records = dataset, []

    def add_day(self, day, tonnes):
        rows = [
            DemandRow(day=day, route="北京", mail_class=name, weight=t) for name, t in zip("ab", tonnes, strict=True)
        ]
        checked = Checked(self.dataset.with_rows(DEMAND, [*self.dataset.rows(DEMAND), *rows]))
        self.dataset = CarryOver(checked).brought_into(str(day), lambda day: None)

    def close(self):
        checked = Checked(self.dataset)
        (day,) = checked.days
        closed = closing(checked, [DayPlan(day, solve(checked.problem(day), "exact"), checked.fingerprint(day))], [day])
        self.dataset = closed.dataset()
        self.records += closed.records

    def correct(self, place, change, weighed=None):
        old = self.records[place]
        new = old.with_weights(
            [replace(load, kg=change(load)) for load in old.flown.plan.loads], weighed or old.weighed
        )
        self.dataset, self.records[place] = with_correction(self.dataset, old, new), new

    def reopen(self):
        self.dataset = reopened(self.dataset, self.records.pop())

    @property
    def waiting(self):
        return {(row.mail_class, str(row.first_day)): row.weight for row in self.dataset.history.waiting if row.weight}


@pytest.fixture
def monday(book):
    """3 t of a, of which 2 t fly."""
    return Hub(read_files([book(hub([(MON, "a", 3)]))]).checked.dataset)


@pytest.mark.parametrize("seed", range(12))
def test_every_kilogram_has_flown_or_waits_and_no_other_record_changes(monday, seed):
    draw, days, came = random.Random(seed), monday, 3000
    days.close()
    for number in range(1, 6):
        tonnes = draw.randint(0, 2500) / 1000, draw.randint(0, 1000) / 1000
        days.add_day(dt.date.fromisoformat(MON) + dt.timedelta(number) if seed % 2 else f"W{9 - number}", tonnes)
        came += round(1000 * sum(tonnes))
        for _ in range(draw.randint(0, 2)):
            place, lines = draw.randrange(len(days.records)), days.dataset.history.closed
            days.correct(place, lambda load: draw.randint(load.kg // 2, load.kg))
            after = days.dataset.history.closed
            assert (after[:place], after[place + 1 :]) == (lines[:place], lines[place + 1 :])
        days.close()
        if draw.random() < 0.4:
            days.correct(0, lambda load: max(1, load.kg - 100))
            days.reopen()
            days.close()
        flown = sum(load.kg for record in days.records for load in record.flown.plan.loads)
        assert flown + days.dataset.history.waiting_kg == came
        assert sum(day.figures.transport_cost for day in days.dataset.history.closed) == pytest.approx(3.5 * flown)


def test_mail_that_had_in_fact_flown_comes_off_what_waits_even_if_a_later_day_took_it(monday):
    monday.close()
    monday.add_day(dt.date.fromisoformat(TUE), (2, 0))
    monday.close()
    assert monday.waiting == {("a", TUE): 1}
    monday.correct(0, lambda load: 2300)
    assert monday.waiting == {("a", TUE): 0.7}


def test_a_slip_that_is_put_right_leaves_nothing_behind(monday):
    monday.close()
    monday.correct(0, lambda load: 20_000)
    assert (monday.waiting, monday.records[0].problem.lots[0].kg) == ({}, 20_000)
    monday.correct(0, lambda load: 2000)
    assert (monday.waiting, monday.records[0].is_corrected) == ({("a", MON): 1}, False)


def test_mail_that_was_never_there_stops_waiting_and_leaves_the_open_day(monday):
    monday.close()
    monday.add_day(dt.date.fromisoformat(TUE), (2, 0))
    monday.correct(0, lambda load: load.kg, {("北京", "a"): 2000})
    assert (monday.waiting, [row.weight for row in monday.dataset.rows(DEMAND)]) == ({}, [2, 0])
