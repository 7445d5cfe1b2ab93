"""An account with a title has its own line wherever costs are listed, and only when it is charged."""

from dataclasses import replace

import pytest

from acsp_gui.hub.days.day_plan import Explained, by_hand
from acsp_gui.hub.reports.plan_notes import comparison_text
from acsp_gui.hub.reports.runs import cost_text
from acsp_gui.hub.reports.scenarios import comparison_report, curve_report
from acsp_gui.hub.reports.summary import summary_lines
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import BASE
from acsp_gui.hub.wording import accounts
from acsp_gui.language import Message, speaking
from solver import Flight, solve
from solver.model.plan import Account
from tests.hub import what_ifs

DAY = replace(what_ifs.DAY, flights=(Flight("P1", what_ifs.DAY.routes[0].name, 0, 0, 1),))
TOLLS, NOISE = Account("tolls"), Account("noise", spent=False)
TRANSPORT = ["Freighter variable cost (CNY)", "Freighter fixed cost (CNY)", "Belly, truck and rail cost (CNY)"]


@pytest.fixture(autouse=True)
def titles(monkeypatch):
    monkeypatch.setitem(accounts._TITLES, "tolls", Message("Tolls"))
    monkeypatch.setitem(accounts._TITLES, "noise", Message("Noise"))


def charged(result, *costs):
    return replace(result, assessment=replace(result.assessment, other_costs=costs))


def day(*costs, problem=DAY):
    return Explained.of(problem, charged(solve(problem, "exact"), *costs))


def cost_lines(*days):
    lines = {title: entries for title, _, entries in summary_lines(days)}
    titles = list(lines)
    return {title: lines[title] for title in titles[titles.index("Total cost (CNY)") : titles.index("CNY/kg")]}


def test_the_summary_has_a_line_for_each_account_that_any_day_uses():
    lines = cost_lines(day((NOISE, 7.0)), day((TOLLS, 120.0)), day())
    assert list(lines) == ["Total cost (CNY)", *TRANSPORT, "Tolls (CNY)", "Noise (CNY)"]
    assert (lines["Tolls (CNY)"], lines["Noise (CNY)"]) == ([0, 120, 0], [7, 0, 0])
    assert lines.pop("Total cost (CNY)") == pytest.approx([sum(costs) for costs in zip(*lines.values(), strict=True)])


def test_an_account_that_costs_nothing_has_no_line():
    assert list(cost_lines(day((TOLLS, 0.0)))) == ["Total cost (CNY)", *TRANSPORT]


def test_the_summary_keeps_its_chinese_titles():
    with speaking("zh"):
        titles = [title for title, *_ in summary_lines([day()])]
    assert titles[2:5] == ["全货机变动成本(元)", "全货机固定成本(元)", "腹舱及汽运铁路成本(元)"]


def test_the_sentence_on_costs_says_which_accounts_are_within_transport():
    text = cost_text(day((NOISE, 7.0), (TOLLS, 120.0)).result.assessment)
    assert text.endswith("Hold costs: 0.00 CNY. Tolls, within transport: 120.00 CNY. Noise: 7.00 CNY.")


def test_a_comparison_names_the_accounts_that_changed():
    assert comparison_text(day((NOISE, 7.0)), day((NOISE, 7.0), (TOLLS, 120.0))) == (
        "Transport +120.00 CNY, left behind +0.000 t (Tolls: +120.00 CNY)"
    )
    assert comparison_text(day(), day((NOISE, 7.0))) == "Transport +0.00 CNY, left behind +0.000 t (Noise: +7.00 CNY)"
    assert comparison_text(day(), day((TOLLS, 120.0))).startswith("Cost +120.00 CNY")


def test_a_comparison_does_not_count_another_account_as_late_or_held():
    priced = replace(what_ifs.DAY, lots=tuple(replace(lot, hold_cost=90.0) for lot in what_ifs.DAY.lots))
    assert comparison_text(day(problem=priced), day((NOISE, 7.0), problem=priced)) == (
        "Transport +0.00 CNY, late and hold costs +0.00 CNY, stranded +0.000 t (Noise: +7.00 CNY)"
    )


def test_scenarios_and_curves_have_a_column_for_the_account():
    def tolled(outcome):
        return replace(outcome, results=tuple(charged(result, (TOLLS, 120.0)) for result in outcome.results))

    def tolls(report):
        at = [title for title, _ in report.columns].index("Tolls (CNY)")
        return [row[at] for row in report.rows]

    comparison, curve = what_ifs.comparison(), what_ifs.curve()
    base, other = comparison.outcomes
    assert tolls(comparison_report(replace(comparison, outcomes=(base, tolled(other))))) == [0, 120]
    points = tuple(replace(point, outcome=tolled(point.outcome)) for point in curve.points)
    assert tolls(curve_report(replace(curve, points=points))) == [120] * 3


def test_a_route_of_a_scenario_bears_an_account_that_is_not_money_spent(monkeypatch):
    problem = replace(what_ifs.DAY, lots=what_ifs.DAY.lots[:1], trips=())
    plan = solve(problem, "exact").plan
    monkeypatch.setattr("solver.rules.costs.FREIGHTER_FIXED", NOISE)
    route = Outcome(BASE, (problem,), (by_hand(problem, plan),)).by_route["XIY"]
    assert (route.spend, route.total_cost) == pytest.approx((4 * 1000, 4 * 1000 + 20_000))
