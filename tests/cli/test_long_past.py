"""The work of a day does not grow with the days before it."""

import io
from pathlib import Path

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.hub.days.carry_over import CarryOver
from tests.cli.test_carry_over import DEMAND, MON, THU, TUE, WED, hub
from tests.files.books import write_csv, write_xlsx


def acsp(*arguments):
    assert run(list(map(str, arguments))) in (0, 3)


@pytest.fixture
def opened(monkeypatch):
    """Every file that is opened, to read or to write."""
    paths, real = set(), io.open

    def noting(file, *arguments, **options):
        paths.add(Path(str(file)))
        return real(file, *arguments, **options)

    for name in ("io.open", "builtins.open"):
        monkeypatch.setattr(name, noting)
    return paths


def test_opening_solving_and_saving_reads_no_record_and_rewrites_none(tmp_path, opened):
    def states():
        return {one: (one.stat().st_ino, one.stat().st_mtime_ns) for one in path.with_suffix(".records").iterdir()}

    source = write_xlsx(tmp_path / "in.xlsx", hub([(day, "a", 3) for day in (MON, TUE, WED)]))
    acsp("solve", source, "--carry-over", "-o", path := tmp_path / "hub.xlsx")
    acsp("close", path, "--through", TUE)
    before = states()
    opened.clear()
    acsp("solve", path, write_csv(tmp_path / "today.csv", [DEMAND, [THU, "北京", "a", 1]]), "--carry-over", "-o", path)
    assert (len(before), states()) == (2, before)
    acsp("close", path, "--through", WED)
    assert before.items() < states().items()
    assert not opened & before.keys()
    acsp("history", path, "--json")
    assert opened >= before.keys()


def test_closing_many_days_goes_through_all_of_them_no_more_often_than_closing_few(tmp_path, monkeypatch):
    lengths, real = [], CarryOver.__init__

    def noting(self, checked):
        lengths.append(len(checked.days))
        real(self, checked)

    def passes(count):
        days = [f"W{number}" for number in range(1, count + 1)]
        source = write_xlsx(tmp_path / "in.xlsx", hub([(day, "a", 1) for day in days]))
        acsp("solve", source, "--carry-over", "-o", path := tmp_path / f"{count}.xlsx")
        lengths.clear()
        acsp("close", path, "--through", days[-1])
        return lengths.count(count)

    monkeypatch.setattr(CarryOver, "__init__", noting)
    assert 0 < passes(2) == passes(6)
