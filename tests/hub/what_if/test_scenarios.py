"""A scenario against the same change typed into the workbook, and what is said of it."""

from dataclasses import replace

import pytest

from acsp_gui.files.exporting.plans import write_days
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.reports.scenarios import comparison_report, curve_notes, curve_report, misfit_caption, routes_report
from acsp_gui.hub.tables.columns.scenarios import Lever
from acsp_gui.hub.what_if.applying import applied
from acsp_gui.hub.what_if.comparing import Comparison, compare_scenarios, curve_amounts, run_curve
from acsp_gui.hub.what_if.outcome import Outcome
from acsp_gui.hub.what_if.scenario import (
    BASE,
    Change,
    Scenario,
    scenario_errors,
    scenarios_of,
    with_scenario,
    without_scenario,
)
from acsp_gui.language import set_language
from solver import solve
from tests.files.books import clean, write_xlsx

HUB = {
    "Routes": [["Route", "Distance (km)", "Aliases"], ["North", 1000, "NNN"], ["South", 800], ["Far", 1400]],
    "Freighters": [
        ["Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)", "Type", "Cost per km (CNY/km)"],
        ["F1", 20, 20000, 1.5, "Big", 2],
        ["F2", 10, 9000, 1.2, "Small"],
        ["F3", 10, 9000, 1.2, "Small"],
    ],
    "Flights": [
        [
            "Flight",
            "Route",
            "Capacity (t)",
            "Rate (CNY/kg)",
            "Variable cost (CNY/t·km)",
            "Mode",
            "Prepaid (t)",
            "Volume (m³)",
        ],
        ["P1", "North", 4, 1.5, None, None, 3, 16],
        ["P2", "South", 2],
        ["P3", "Far", 2, None, 2],
        ["T1", "South", 1, None, None, "truck"],
    ],
    "Rates": [["Route", "Rate (CNY/kg)"], ["South", 0.8]],
    "Demand": [
        ["Day", "Route", "Class", "Weight (t)", "Volume (m³)"],
        ["W1", "North", "express", 8, 40],
        ["W1", "North", "parcel", 21],
        ["W1", "South", "parcel", 7],
        ["W1", "Far", "parcel", 6],
    ],
    "Trips": [
        ["Trip", "Stop", "Route", "Leg (km)", "Available"],
        ["S-F", "South", "Far", 1500],
        ["N-F", "North", "Far", 450, "no"],
    ],
    "Freighter terms": [["Freighter", "Route", "Fixed cost (CNY)"], ["Small", "North", 7000], ["Small", "Far", 8000]],
    "Day changes": [
        ["Day", "Carrier", "Available", "Capacity (t)", "Extra flight to", "Extra flight rate (CNY/kg)"],
        ["W1", "P2", None, 1.6],
        ["W1", "X1", None, 1, "North", 0.5],
        ["W1", "F3", "yes"],
    ],
}
HEADER = ["Scenario", "Change", "Multiply by", "Aircraft added", "Route", "Class", "Type", "Trip"]
# Each is a row of Scenarios, and the cells that an operator would type instead.
TYPED = {
    "mail": (["Mail", 1.25], {"Demand": {"D2": 10, "E2": 50, "D3": 26.25, "D4": 8.75, "D5": 7.5}}),
    "route": (["Mail", 0.5, None, "nnn"], {"Demand": {"D2": 4, "E2": 20, "D3": 10.5}}),
    "class": (["邮件量", "1.5倍", None, None, "Express"], {"Demand": {"D2": 12, "E2": 60}}),
    "rates": (
        ["Belly rates", 1.5],
        {"Flights": {"D2": 2.25, "D3": 1.2, "E4": 3}, "Day changes": {"F3": 0.75}},
    ),
    "south rates": (["Belly rates", 1.25, None, "South"], {"Flights": {"D3": 1}}),
    "space": (
        ["Belly space", 0.5],
        {"Flights": {"C2": 2, "H2": 8, "C3": 1, "C4": 1}, "Day changes": {"D2": 0.8, "D3": 0.5}},
    ),
    "costs": (
        ["Freighter costs", 2],
        {
            "Freighters": {"C2": 40000, "D2": 3, "F2": 4, "C3": 18000, "D3": 2.4, "C4": 18000, "D4": 2.4},
            "Freighter terms": {"C2": 14000, "C3": 16000},
        },
    ),
    "one's costs": (
        ["Freighter costs", 2, None, None, None, "F2"],
        {
            "Freighters": {"C3": 18000, "D3": 2.4},
            "Freighter terms": {"A4": "F2", "B4": "North", "C4": 14000, "A5": "F2", "B5": "Far", "C5": 16000},
        },
    ),
    "more": (
        ["Aircraft", None, 2, None, None, "small"],
        {
            "Freighters": {
                "A5": "F4",
                "B5": 10,
                "C5": 9000,
                "D5": 1.2,
                "E5": "Small",
                "A6": "F5",
                "B6": 10,
                "C6": 9000,
                "D6": 1.2,
                "E6": "Small",
            }
        },
    ),
    "fewer": (
        ["Aircraft", None, -1, None, None, "Small"],
        {"Freighters": dict.fromkeys(("A4", "B4", "C4", "D4", "E4")), "Day changes": dict.fromkeys(("A4", "B4", "C4"))},
    ),
    "off": (["Trips off"], {"Trips": {"E2": "no"}}),
    "on": (["Trips on", None, None, None, None, None, "n-f"], {"Trips": {"E3": "yes"}}),
}


def opened(tmp_path, sheets, cells=None):
    def typing(book):
        for sheet, own in (cells or {}).items():
            for cell, value in own.items():
                book[sheet][cell] = value

    reading = read_files([write_xlsx(tmp_path / "hub.xlsx", sheets, typing)])
    assert not list(map(str, errors_in(reading.findings)))
    return reading.checked


def outcome_of(checked, *changes):
    scenario = Scenario("tried", changes) if changes else BASE
    problem = applied(checked, scenario).checked.problem("W1")
    return Outcome(scenario, (problem,), (solve(problem, "exact"),))


def verdict(base, other):
    return comparison_report(Comparison(("W1",), (base, other))).rows[1][9:11]


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    rows = [HEADER, *([name, *row] for name, (row, _) in TYPED.items())]
    return opened(tmp_path_factory.mktemp("saved"), HUB | {"Scenarios": rows})


@pytest.fixture(scope="module")
def compared(saved):
    return compare_scenarios(saved, scenarios_of(saved.dataset), ["W1"], workers=2)


@pytest.mark.parametrize("name", TYPED)
def test_a_scenario_costs_what_the_typed_change_costs(tmp_path, compared, name):
    typed = solve(opened(tmp_path, HUB, TYPED[name][1]).problem("W1"), "exact")
    (outcome,) = (one for one in compared.outcomes if one.name == name)
    assert outcome.total_cost == pytest.approx(typed.total_cost, abs=0.01)
    assert outcome.stranded_kg == sum(typed.assessment.shortfall)
    assert abs(outcome.total_cost - compared.base.total_cost) > 1


def test_results_do_not_depend_on_the_number_of_workers(saved, compared):
    alone = compare_scenarios(saved, scenarios_of(saved.dataset), ["W1"], workers=1)
    assert [one.results[0].plan for one in alone.outcomes] == [one.results[0].plan for one in compared.outcomes]
    assert comparison_report(alone) == comparison_report(compared)


def test_the_routes_add_up_to_the_difference(compared):
    rows = routes_report(compared).rows
    for one in compared.outcomes[1:]:
        own = [row for row in rows if row[0] == one.name]
        assert sum(row[2] for row in own) == pytest.approx(one.total_cost - compared.base.total_cost, abs=0.05)
        assert sum(row[6] for row in own) * 1000 == pytest.approx(one.stranded_kg - compared.base.stranded_kg)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_scenarios_are_saved_and_put_no_plan_out_of_date(tmp_path, saved, language):
    set_language(language)
    write_days(tmp_path / "out.xlsx", explain_days(saved, [], what_if_days=()))
    again = read_files([tmp_path / "out.xlsx"]).checked
    assert scenarios_of(again.dataset) == scenarios_of(saved.dataset)
    assert again.fingerprint("W1") == opened(tmp_path, HUB).fingerprint("W1")


def test_the_table_goes_with_its_last_scenario(tmp_path):
    dataset, peak = opened(tmp_path, clean()).dataset, Scenario("Peak", (Change(Lever.MAIL, 2),))
    renamed = with_scenario(with_scenario(dataset, peak), replace(peak, name="11.11"), replacing="peak")
    assert [one.name for one in scenarios_of(renamed)] == ["11.11"]
    assert without_scenario(renamed, "11.11") == dataset


@pytest.mark.parametrize(
    ("row", "cell"),
    [
        (["Fuel", 1.2], "B3"),
        (["Mail"], "C3"),
        (["Mail", "20%"], "C3"),
        (["Mail", -0.1], "C3"),
        (["Mail", 120], "C3"),
        (["Mail", 2, None, "Nort"], "E3"),
        (["Mail", 2, None, None, "letters"], "F3"),
        (["Belly rates", 2, None, None, "parcel"], "F3"),
        (["Aircraft", None, 1.5, None, None, "Big"], "D3"),
        (["Aircraft", None, 1], "G3"),
        (["Trips on", None, None, None, None, None, "X"], "H3"),
    ],
)
def test_a_bad_row_names_its_cell_and_stops_only_its_scenario(tmp_path, row, cell):
    checked = opened(tmp_path, HUB | {"Scenarios": [HEADER, ["A", "Mail", 2], ["a", *row], ["B", "Mail", 2]]})
    assert [(error.sheet, error.cell) for error in scenario_errors(checked.dataset)] == [("Scenarios", cell)]
    assert cell in [finding.cell for finding in checked.findings]
    assert checked.usable
    assert [one.name for one in scenarios_of(checked.dataset)] == ["B"]


def test_an_aircraft_with_no_type_is_copied_with_its_terms(tmp_path):
    terms = [["Freighter", "Route", "Capacity (t)"], ["F2", "北京", 5]]
    checked = opened(tmp_path, clean(**{"Freighter terms": terms}))
    problem = outcome_of(checked, Change(Lever.AIRCRAFT, 1, aircraft_type="F2")).problems[0]
    assert problem.freighters[2] == replace(problem.freighters[1], name="F2 +1")
    assert [(one.freighter, one.capacity_kg) for one in problem.freighter_terms] == [("F2", 5000), ("F2 +1", 5000)]


def test_only_the_pin_that_would_break_is_set_aside(tmp_path):
    pins = [["Day", "Carrier", "Route", "Weight (t)"], ["W1", "P1", "北京", 1.5], ["W1", "F1", "北京", 10]]
    checked = opened(tmp_path, clean(Pins=pins))
    changed = applied(checked, Scenario("less", (Change(Lever.BELLY_SPACE, 0.5),)))
    assert [pin.carrier for pin in changed.checked.problem("W1").pins] == ["F1"]
    assert "the pin of P1 to 北京 is set aside" in str(*changed.set_aside)


def test_a_lock_that_would_break_is_set_aside_whole(tmp_path):
    sheets = clean(
        Flights=[
            ["Flight", "Route", "Capacity (t)", "Rate (CNY/kg)", "Departs"],
            ["P1", "北京", 2, 1, "06:00"],
            ["P2", "北京", 2, 1, "07:00"],
        ],
        Pins=[["Day", "Carrier", "Route", "Weight (t)"], ["W1", "P1", "北京", 2], ["W1", "P2", "北京", 0.5]],
        Locks=[["Day", "Locked at"], ["W1", "08:00"]],
    )
    changed = applied(opened(tmp_path, sheets), Scenario("less", (Change(Lever.BELLY_SPACE, 0.5),)))
    problem = changed.checked.problem("W1")
    assert (problem.pins, problem.locked_at) == ((), None)
    assert "the lock is set aside" in str(*changed.set_aside)


def test_a_linked_day_takes_what_the_scenario_leaves(tmp_path):
    demand = [["Day", "Route", "Weight (t)", "First day"], ["W1", "北京", 25], ["W2", "北京", 5, "W2"]]
    checked = opened(tmp_path, clean(Demand=demand))
    base, peak = compare_scenarios(checked, [Scenario("peak", (Change(Lever.MAIL, 2),))], checked.days).outcomes
    assert [lot.kg for lot in base.problems[1].lots] == [5000]
    assert [lot.kg for lot in peak.problems[1].lots] == [10_000, 50_000 - 22_000 - 14_000 - 1700 - 2250]


def test_a_cheaper_plan_that_strands_more_is_no_saving(tmp_path):
    checked = opened(tmp_path, clean())
    base, grounded = outcome_of(checked), outcome_of(checked, Change(Lever.AIRCRAFT, -2))
    assert grounded.total_cost < base.total_cost
    assert verdict(base, grounded) == (None, "Strands 16.550 t more")


def test_a_difference_within_the_gaps_is_no_saving(tmp_path):
    checked = opened(tmp_path, clean())
    base, cheaper = outcome_of(checked), outcome_of(checked, Change(Lever.BELLY_RATES, 0.9))
    saving = base.total_cost - cheaper.total_cost

    def unproven(one, gap):
        return replace(one, results=(replace(one.results[0], status="feasible", lower_bound=one.total_cost - gap),))

    assert verdict(base, cheaper) == (pytest.approx(-saving), f"Costs {saving:,.2f} CNY less")
    assert verdict(unproven(base, 100), cheaper)[1] == f"Costs at least {saving - 100:,.2f} CNY less"
    for pair in ((unproven(base, saving + 1), cheaper), (base, unproven(cheaper, saving + 1))):
        assert verdict(*pair) == (None, "Cannot tell: the gaps could account for the difference")
        assert not routes_report(Comparison(("W1",), pair)).rows


def test_the_difference_is_that_of_the_totals_as_shown(saved, monkeypatch):
    comparison = compare_scenarios(saved, [Scenario("Less", (Change(Lever.MAIL, 0.5),))], ["W1"], workers=1)
    monkeypatch.setattr(Outcome, "total_cost", property(lambda one: 900.006 if one is comparison.base else 500.004))
    assert comparison_report(comparison).rows[1][-3:-1] == (pytest.approx(-400.01, abs=1e-6), "Costs 400.01 CNY less")


def test_a_curve_marks_want_of_room_and_not_mail_held_by_choice(tmp_path):
    sheets = clean()
    sheets["Routes"].append(["Island", 500])
    sheets["Freighters"] = [[*sheets["Freighters"][0], "Range (km)"], ["F1", 22, 21000, 1.1, 1000]]
    sheets["Freighter terms"] = [["Freighter", "Route", "Available"], ["F1", "Island", "no"]]
    sheets["Demand"] = [
        ["Route", "Weight (t)", "Hold cost (CNY/kg)"],
        ["北京", 10],
        ["Hong Kong", 1, 0.1],
        ["Island", 1],
    ]
    checked = opened(tmp_path, sheets)
    curve = run_curve(checked, Change(Lever.MAIL), curve_amounts(Lever.MAIL, 1, 3, 3), checked.days, workers=1)
    assert [(row[0], row[4], row[5], row[9]) for row in curve_report(curve).rows] == [
        (1, 1, 1, 0),
        (2, 2, 2, 0),
        (3, 3, 7.05, 4.05),
    ]
    assert curve_notes(curve)[0] == (
        "Mail first fails to fit at 3 times: for want of room, 4.050 t is stranded and 0.000 t held. "
        "It fits at 2 times."
    )


def test_a_fleet_curve_counts_aircraft_and_is_read_from_the_largest(tmp_path):
    checked = opened(tmp_path, clean(Demand=[["Route", "Weight (t)", "Hold cost (CNY/kg)"], ["北京", 20, 50]]))
    curve = run_curve(checked, Change(Lever.AIRCRAFT), [-5, -2, -1, 0], checked.days, workers=1)
    assert [point.x for point in curve.points] == [0, 1, 2]
    assert "at 0 aircraft: for want of room, 0.000 t is stranded and 16.050 t held" in curve_notes(curve)[0]


def test_mail_that_fits_nowhere_on_a_curve_does_not_hide_where_more_fails_to_fit(tmp_path):
    sheets = clean(Demand=[["Route", "Weight (t)", "Hold cost (CNY/kg)"], ["北京", 20, 50], ["Hong Kong", 3.5, 50]])
    sheets["Freighter terms"] = [["Freighter", "Route", "Available"], ["F1", "Hong Kong", "no"]]
    sheets["Freighters"] = [sheets["Freighters"][0][:4], ["F1", 22, 21000, 1.1]]
    checked = opened(tmp_path, sheets)
    curve = run_curve(checked, Change(Lever.AIRCRAFT), [-1, 0], checked.days, workers=1)
    assert (curve.first_misfit.x, misfit_caption(curve)) == (0, "More mail fails to fit")
    assert curve_notes(curve)[:2] == [
        "Even at 1 aircraft, not all the mail fits: for want of room, 0.000 t is stranded and 0.500 t held.",
        "More than that first fails to fit at 0 aircraft: 0.000 t is stranded and 16.550 t held.",
    ]
    level = replace(curve, points=(replace(curve.points[1], x=0), curve.points[1]))
    assert level.first_misfit is None
    assert curve_notes(level)[1] == "No more than that fails to fit at any of these points."


def test_a_stop_keeps_what_is_finished(saved):
    done = []
    scenarios = scenarios_of(saved.dataset)
    stopped = compare_scenarios(
        saved, scenarios, ["W1"], workers=1, stop=lambda: bool(done), on_progress=lambda count, _: done.append(count)
    )
    assert stopped.base is not None
    assert stopped.unfinished
    assert len(stopped.outcomes) + len(stopped.unfinished) == len(scenarios) + 1
