"""Runs of events, and closing, on random days with transfers, towns, vehicles and pins of at least."""

import random
from dataclasses import replace

import pytest

from acsp_gui.files.exporting.plans import write_booking_list, write_record
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.manifest import read_manifest
from acsp_gui.files.packing import pack, unpack
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.closing import closing
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.flown_weights import shared_out
from acsp_gui.hub.reports.handouts import booking_lists
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.values.clocks import clock_at
from solver import solve
from solver.loading.remaining_day import stowage_of
from tests.files.books import write_csv
from tests.solver.hub_days import random_network_day
from tests.solver.hub_oracle import audit

DAY = "W1"


def days(count):
    """Those that the tables can state."""
    for seed in range(count):
        checked = Checked(generated_dataset(replace(random_network_day(seed), day=DAY, locked_at=None)))
        if checked.usable and (best := solve(checked.problem(DAY), "exact")).assessment.carried_kg:
            yield seed, checked, best


def test_a_locked_plan_keeps_its_cost_and_every_event_leaves_a_day_that_solves():
    onward = 0
    for seed, checked, best in days(40):
        draw, plan = random.Random(seed), best.plan
        locked = Checked(DayEdits(checked, DAY).lock(plan, clock_at(draw.randrange(600, 1440))))
        found = audit(locked.problem(DAY), plan)
        assert (list(found.faults), found.cost) == ([], pytest.approx(best.total_cost)), seed
        assert Checked(DayEdits(locked, DAY).unlock()).problem(DAY) == checked.problem(DAY), seed

        load = max((one for one in plan.loads if one.kg), key=lambda one: (bool(one.via), draw.random()))
        onward += bool(load.via)
        edits, departs = DayEdits(locked, DAY), locked.problem(DAY).carrier_named[load.carrier].departs
        events = [(edits.cancel(load.carrier), 0), (edits.offload(plan, load, 1 + load.kg // 2), load.kg // 2)]
        if departs is not None:
            events.append((edits.delay(load.carrier, clock_at(departs + draw.randrange(900))), None))
        for dataset, most in events:
            after = Checked(dataset)
            assert after.usable, (seed, [str(one) for one in after.findings])
            again = solve(after.problem(DAY), "exact", start=plan).plan
            assert not audit(after.problem(DAY), again).faults, seed
            assert most is None or departs is None or stowage_of(again)[load.slot] <= most, seed
    assert onward > 5


def test_a_day_that_flew_as_planned_reads_back_from_each_kind_of_list(tmp_path):
    onward = 0
    for seed, checked, best in days(16):
        (record,) = closing(checked, [DayPlan(DAY, best, checked.fingerprint(DAY))], [DAY]).records
        assert unpack(DayRecord, pack(record)).flown.plan == best.plan
        loads = [load for load in best.plan.loads if load.kg]
        onward += any(load.via for load in loads)
        lines = [["Flight", "Destination", "Weight (kg)"], *([one.carrier, one.unloaded_at, one.kg] for one in loads)]
        paths = [write_csv(tmp_path / "airline.csv", lines), tmp_path / "record.xlsx"]
        write_record(paths[1], record, as_copy=True)
        for at, booked in enumerate(booking_lists(record.explained(), record.references, 1)):
            paths.append(tmp_path / f"bookings {at}.xlsx")
            write_booking_list(paths[-1], booked)
        for path in paths:
            manifest = read_manifest([path], record, Choices())
            others = {replace(one, kg=0): one.kg for one in loads if one.carrier not in manifest.carriers}
            flown = shared_out(record, manifest.shares, others)
            assert {replace(load, kg=kg) for load, kg in flown.items()} == set(loads), (seed, path.name)
    assert onward > 3
