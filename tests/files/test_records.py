"""Records on disk: what a failure at any step of closing leaves, and that a record reads back exactly."""

import errno
import os
import shutil
from dataclasses import replace
from itertools import count

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.files import disk
from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.packing import pack, unpack
from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.closing import closing
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.history import History
from acsp_gui.locations import Sample, sample_file
from solver import solve
from tests.cli.test_carry_over import MON, TUE, WED, hub
from tests.files.books import write_xlsx


class PowerCut(BaseException):
    """Nothing catches it, so nothing is tidied but a temporary file."""


def records_of(path):
    reading = read_files([path])
    return [reading.records.read(day) for day in reading.checked.dataset.history.closed]


def accounts(path):
    """The closed days, and the tonnes that have flown or are still to."""
    records, checked = records_of(path), read_files([path]).checked
    waiting = checked.dataset.history.waiting_kg
    new = sum(lot.kg for day in checked.days for lot in checked.problem(day).lots if not lot.days_waited)
    return [one.label for one in records], (
        sum(one.flown.assessment.carried_kg for one in records) + waiting + new
    ) / 1000


@pytest.fixture
def path(tmp_path):
    source = write_xlsx(tmp_path / "in.xlsx", hub([(MON, "a", 3), (TUE, "a", 2.5), (WED, "a", 1)]))
    (tmp_path / "hub").mkdir()
    run(["solve", str(source), "--carry-over", "-o", str(path := tmp_path / "hub" / "hub.xlsx")])
    return path


@pytest.mark.parametrize("failure", [PowerCut(), OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))])
def test_a_failure_at_any_write_leaves_the_old_state_or_the_new_and_closing_again_ends_it(
    path, monkeypatch, failure, capfd
):
    fill, states = disk._fill, []
    for failing in count():
        copy = shutil.copytree(path.parent, path.parent.with_name(f"try {failing}")) / path.name
        command, writes = ["close", str(copy), "--through", TUE], count()

        def failing_fill(file, data, failing=failing, writes=writes):
            if next(writes) >= failing:
                file.write(data[:100])
                raise failure
            fill(file, data)

        with monkeypatch.context() as patch:
            patch.setattr(disk, "_fill", failing_fill)
            try:
                code = run(command)
            except PowerCut:
                code = None
        assert ("The disk is full" in capfd.readouterr().err) == (code == 1)
        days, tonnes = accounts(copy)
        states.append(len(days))
        assert (tonnes, run(command), accounts(copy)) == (6.5, 0, ([MON, TUE], 6.5))
        assert len(list(copy.with_suffix(".records").glob("*.xlsx"))) == 2
        if days:
            break
    assert states == [0, 0, 0, 2]  # Two records and the workbook.


def test_a_record_that_is_damaged_is_named_and_the_others_still_read(path):
    run(["close", str(path), "--through", TUE])
    first, second = sorted(path.with_suffix(".records").iterdir())
    book = openpyxl.load_workbook(first)
    cell = book["ACSP"]["A2"]
    assert "7000.0" in cell.value
    cell.value = cell.value.replace("7000.0", "6000.0")
    book.save(first)
    reading = read_files([path])
    monday, tuesday = reading.checked.dataset.history.closed
    with pytest.raises(InputError, match=f"{first.name}: The record of {MON} cannot be read"):
        reading.records.read(monday)
    assert reading.records.read(tuesday).flown.total_cost == 7000
    second.write_bytes(b"PK")
    with pytest.raises(InputError, match="cannot be read"):
        reading.records.read(tuesday)


def test_every_table_and_rule_of_the_sample_reads_back_exactly():
    checked = read_files([sample_file("zh", Sample.REAL_HUB)]).checked
    day = checked.days[0]
    result = solve(checked.problem(day), "icsa", time_limit=0.2)
    closed = closing(checked, [DayPlan(day, result, checked.fingerprint(day))], [day])
    (record,) = closed.records
    first, *rest = result.plan.loads
    for one in (record, record.with_weights([replace(first, kg=first.kg // 2), *rest], {rest[0].lot_key: 10**5})):
        assert unpack(DayRecord, pack(one)) == one
    assert unpack(History, pack(history := closed.dataset().history)) == history
    assert record.dataset.rows(DEMAND) and history.waiting
