"""The stress test's tables, against figures worked out from the draws."""

import pytest

from acsp_gui.sheets.reports.stress import cost_histogram, risk_report, spread_report, stress_notes, waiting_histogram
from acsp_gui.sheets.what_if.stress import run_stress
from acsp_gui.sheets.writing.what_if import write_stress
from solver import solve
from solver.study.hub_generator import generate_hub
from solver.study.stress import Assumptions, drawn_day
from tests.sheets.what_ifs import DAY, stress


def test_with_no_error_every_day_is_the_plan():
    problem = generate_hub(6, 4, 20, 1)
    chosen = solve(problem, "exact")
    tested = run_stress(problem, chosen, Assumptions(0, 0, 3), workers=1)
    forecast, *drawn = (row[1:] for row in spread_report(tested).rows)
    assert forecast[0] == chosen.total_cost
    assert drawn == [pytest.approx(forecast)] * 5
    assert risk_report(tested).rows == []
    assert [row[2] for row in cost_histogram(tested).rows] == [3]


def test_the_route_with_a_full_freighter_is_at_risk():
    over = [max(0, drawn_day(DAY, stress().assumptions, draw).lots[2].kg - 10_000) / 1000 for draw in range(40)]
    (row,) = risk_report(stress()).rows
    assert row == pytest.approx(("PEK", sum(over) / 40, sum(map(bool, over)) / 40, max(over), 0))
    waiting = {row[0]: row[2] for row in spread_report(stress()).rows}
    assert (waiting["Bad (95th percentile)"], waiting["Worst drawn"]) == (sorted(over)[37], max(over))


def test_each_bin_counts_the_days_within_it():
    for report, figure in ((cost_histogram, "costs"), (waiting_histogram, "waiting_tonnes")):
        rows = report(stress()).rows
        counts = [sum(row[0] <= value < row[1] for value in getattr(stress(), figure)) for row in rows]
        assert [row[2] for row in rows] == counts
        assert sum(counts) == 40


def test_a_run_stopped_at_once_can_still_be_reported(tmp_path):
    tested = run_stress(DAY, stress().result, Assumptions(), stop=lambda: True)
    assert "0 of 200" in stress_notes(tested)[1]
    write_stress(path := tmp_path / "out.xlsx", tested)
    assert path.exists()
