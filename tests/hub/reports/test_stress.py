"""The stress test's tables, against figures worked out from the draws."""

from dataclasses import replace

import pytest
from openpyxl import load_workbook

from acsp_gui.files.exporting.analyses import write_stress
from acsp_gui.hub.reports.stress import (
    cost_histogram,
    risk_report,
    spread_report,
    stress_notes,
    stress_verdict,
    waiting_histogram,
)
from acsp_gui.hub.what_if.stress import run_stress
from benchmarks.days import generate_hub
from solver import Flight, Freighter, Lot, Pin, Problem, Route, solve
from solver.study.stress import Assumptions, drawn_day
from tests.hub.what_ifs import DAY, stress


def test_with_no_error_every_day_is_the_plan():
    problem = generate_hub(6, 4, 20, 1)
    chosen = solve(problem, "exact")
    tested = run_stress(problem, chosen, Assumptions(0, 0, 0, 3), workers=1)
    forecast, *drawn = (row[1:] for row in spread_report(tested).rows)
    assert forecast[0] == chosen.total_cost
    assert drawn == [pytest.approx(forecast)] * 5
    assert risk_report(tested).rows == []
    assert [row[2] for row in cost_histogram(tested).rows] == [3]
    assert stress_verdict(tested)[0] == "No more mail waits than planned on any of the 3 made-up days."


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
    assert "0 of 200" in stress_notes(tested)[0]
    write_stress(path := tmp_path / "out.xlsx", tested)
    assert path.exists()


def test_the_verdict_and_what_may_be_rebooked_are_those_worked_by_hand(tmp_path):
    """The plan fills F. The spare freighter is never sent, and the unbooked flight, which is late, takes the rest."""
    day = Problem(
        (Route("A", 1000, 60), Route("B", 500, 60)),
        (Freighter("F", 10_000, 4000, 1.0, departs=60), Freighter("Spare", 10_000, 9000, 1.0, departs=60)),
        (
            Flight("Unbooked", "A", 1000, rate_per_kg=3.0, departs=600, arrives=700),
            Flight("Pinned", "B", 5000, rate_per_kg=2.0),
        ),
        (Lot("A", 10_000, deadline=300, late_cost=0.5), Lot("B", 800, days_waited=1)),
        pins=(Pin("Pinned", "B", None, 800),),
    )
    assumed = Assumptions(0.1, 0.2, 0.3, draws=30)
    costs, waiting, late = [], [], []
    for draw in range(30):
        drawn = drawn_day(day, assumed, draw)
        on_freighter = min(10_000, kg := drawn.lots[0].kg)
        late.append(on_flight := min(kg - on_freighter, 1000 * drawn.flights[0].operates))
        waiting.append(kg - on_freighter - on_flight)
        costs.append(4000 + on_freighter + 3.5 * on_flight + 1600)
    waiting, late = [kg for kg in waiting if kg], [kg for kg in late if kg]
    expected = [
        f"More mail waits than planned on {len(waiting)} of 30 made-up days: on those, "
        f"{sum(waiting) / len(waiting) / 1000:.3f} t more on average, and {max(waiting) / 1000:.3f} t at worst. "
        "The route most at risk is A.",
        f"More mail is late than planned on {len(late)} of the 30 days, by 1.000 t at worst.",
        f"The average day costs {sum(costs) / 30:,.0f} CNY, against 15,600 as forecast. "
        "That counts nothing for stranded mail.",
    ]
    write_stress(path := tmp_path / "out.xlsx", run_stress(day, solve(day, "exact"), assumed, workers=1))
    _, *verdict, errors, rebooking = (cell.value for cell in load_workbook(path).active["A"])
    assert verdict == expected
    assert "10% on each route, another of 20% that all routes share, and a 30% chance" in errors
    assert "rebooked" in rebooking


def test_the_verdict_counts_only_what_waits_beyond_the_plan():
    day = replace(DAY, freighters=(), trips=(), lots=(Lot("PEK", 5000),))
    assumed = Assumptions(draws=12)
    over = [kg - 5000 for draw in range(12) if (kg := drawn_day(day, assumed, draw).lots[0].kg) > 5000]
    first = stress_verdict(run_stress(day, solve(day), assumed, workers=1))[0]
    assert 0 < len(over) < 12
    assert f"on {len(over)} of 12 " in first and f"{max(over) / 1000:.3f} t at worst" in first
