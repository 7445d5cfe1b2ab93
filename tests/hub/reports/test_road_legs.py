"""What the tables, the handouts and the month say of transfers, vehicles and rate factors."""

import re
import shutil
from dataclasses import replace
from types import SimpleNamespace

import openpyxl
import pytest
from openpyxl.styles import Font

from acsp_gui.files.exporting.statements import write_statement
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.handouts import booking_lists, dispatch_report, gateway_lists
from acsp_gui.hub.reports.plans import PLAN_REPORTS, bookings_report, loads_report, routes_report, transfers_report
from acsp_gui.hub.reports.spending import DaySpending, Grouping, groups_of
from acsp_gui.hub.reports.statements import statements
from acsp_gui.hub.reports.summary import cost_split, summary_lines
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.references import References
from solver import solve
from solver.model.plan import TRANSFERS
from tests.hub.reports.gateway_day import DAY, LOADS, explained, shown
from tests.solver.hub_days import random_network_day

WAYBILLS = References({("F1", "Gate"): "W1", ("F1", "Far"): "W2", ("CZ1", "Gate"): "784-1"})


def test_a_load_arrives_and_is_late_after_its_own_road_leg():
    report = loads_report(explained(), WAYBILLS)
    assert shown(report, "Route", "Via", "Arrives", "Late by (min)", "Reference") == [
        ("Town", "Gate", "08:30", "", "W1"),
        ("Town", "Far", "13:10", "140", "W2"),
        ("Far", "", "09:10", "", ""),
        ("Gate", "", "07:00", "", ""),
        ("Town", "Gate", "11:30", "40", "784-1"),
        ("Town", "Gate", "16:30", "", ""),
    ]


def test_the_tables_of_a_day_worked_by_hand():
    plan = explained()
    assert shown(transfers_report(plan), "Gateway", "Route", "Load (t)", "Load factor", "Transfer cost (CNY)") == [
        ("Far", "Town", "0.500", "", "100.00"),
        ("Gate", "Town", "3.500", "70.0%", "1,750.00"),
    ]
    assert shown(bookings_report(plan), "Flight", "Vehicles used", "Capacity (t)", "Load factor", "Billed (t)") == [
        ("CZ1", "", "2.000", "20.0%", "0.600"),
        ("T1", "3", "3.000", "83.3%", "2.500"),
    ]
    assert shown(routes_report(plan), "Route", "Transferred (t)", "Transport (CNY)") == [
        ("Gate", "0.000", "1,000.00"),
        ("Far", "0.000", "8,000.00"),
        ("Town", "4.000", "8,350.00"),
    ]
    summary = {title: entries[0] for title, _, entries in summary_lines([plan])}
    assert (summary["Transfer cost (CNY)"], summary["Of that, transferred (t)"]) == (1850, 4)
    assert {title: cost for _, title, cost in cost_split(plan)}["Road legs"] == 1850


def test_a_day_with_none_of_this_shows_none_of_it():
    plan = explained(LOADS[2:4], replace(DAY, flights=DAY.flights[:1], transfers=()))
    titles = [title for make in PLAN_REPORTS for title, _ in make(plan).columns]
    titles += [title for title, *_ in summary_lines([plan])] + [title for _, title, _ in cost_split(plan)]
    assert [title for title in titles if re.search("Via|Vehicle|[Tt]ransfer|Road", title)] == []


def test_the_ramp_sees_what_comes_off_at_each_airport():
    truck, freighter, flight = dispatch_report(explained(), WAYBILLS, 1).carriers
    assert [(line.destination, line.weight, line.reference) for line in freighter.lines] == [
        ("Gate", "500", "W1"),
        ("Gate, on to Town", "600", "W1"),
        ("Off at Gate", "1,100", ""),
        ("Far", "2,000", "W2"),
        ("Far, on to Town", "500", "W2"),
        ("Off at Far", "2,500", ""),
        ("Total", "3,600", ""),
    ]
    assert truck.facts == ["Truck", "vehicles: 3", "leaves 01:00", "to Gate 15:00"]
    assert flight.facts == ["Belly space", "leaves 08:00", "to Gate 10:00"]


def test_an_airline_is_told_of_no_town():
    airline, trucks = booking_lists(explained(), WAYBILLS, 1)
    assert shown(airline.report, "Destination", "Weight (kg)", "Reference") == [("Gate", "400", "784-1")]
    assert shown(trucks.report, "Destination", "Weight (kg)", "Vehicles used") == [("Gate", "2,500", "3")]
    assert "Town" not in repr((airline, trucks))
    assert "Vehicles" not in repr(airline)


def test_a_gateway_is_told_what_to_send_on_in_the_order_that_it_lands():
    far, gate = gateway_lists(explained(), WAYBILLS, 1)
    assert shown(gate.report, *(title for title, _ in gate.report.columns)) == [
        ("F1", "07:00", "W1", "Town", "Express", "600", "10:50"),
        ("CZ1", "10:00", "784-1", "Town", "Express", "400", "10:50"),
        ("T1", "15:00", "", "Town", "Parcels", "2,500", ""),
    ]
    assert shown(far.report, "Reaches you", "Reference", "Weight (kg)") == [("09:10", "W2", "500")]
    assert gate.summary.split() == ["Total", "to", "send", "on:", "3,500", "kg.", "Town", "3,500", "kg."]


def test_the_month_has_road_legs_apart_from_the_airlines_and_times_each_load():
    spent = DaySpending.of(DAY, explained().result, WAYBILLS)
    assert groups_of([spent], Grouping.AIRLINE) == [
        ("Own freighters", 3600, 3100, 12200),
        ("Truck", 2500, 2500, 2100),
        ("Road legs", 0, 0, 1850),
        ("CZ", 400, 0, 1200),
    ]
    assert groups_of([spent], Grouping.ROUTE)[0] == ("Town", 4000, 3100, 8350)


def test_a_statement_has_vehicles_and_rate_factors_and_no_road_leg():
    plan = explained()
    days = SimpleNamespace(planned={"Monday": plan}, closed={}, days=["Monday"], title="Monday")
    days.dataset, days.ended = generated_dataset(DAY), SimpleNamespace(standings=())
    airline, trucks = statements(days, {"Monday": DaySpending.of(DAY, plan.result, WAYBILLS)})
    assert airline.sheets[0][0].rows[0][4:] == (400, 600, 2, 1200, "Rate factor 1.5 on 400 kg.")
    assert [row[4:] for row in trucks.sheets[0][0].rows] == [
        (2500, 2500, 0, 3, 700, 2100, None),
        (2500, 2500, None, 3, None, 2100, None),
    ]
    assert ["each vehicle" in one.sheets[0][1][-1] for one in (airline, trucks)] == [False, True]


def test_a_statement_replaces_an_earlier_one_unless_its_looks_were_changed(tmp_path):
    plan = explained()
    days = SimpleNamespace(planned={"Monday": plan}, closed={}, days=["Monday"], title="Monday")
    days.dataset, days.ended = generated_dataset(DAY), SimpleNamespace(standings=())
    airline, _ = statements(days, {"Monday": DaySpending.of(DAY, plan.result, WAYBILLS)})
    write_statement(tmp_path / "first.xlsx", airline)
    copy = shutil.copy(tmp_path / "first.xlsx", tmp_path / "copy.xlsx")  # What this process wrote is not examined.
    write_statement(copy, airline)

    marked = openpyxl.load_workbook(copy)
    marked.active["A2"].font = Font(name="Calibri", size=11, bold=True)
    marked.save(copy)
    with pytest.raises(OSError, match="A2"):
        write_statement(copy, airline)


@pytest.mark.parametrize("seed", range(25))
def test_every_paper_agrees_with_the_plan_on_a_random_day(seed):
    problem = replace(random_network_day(seed), pins=(), locked_at=None)
    plan = Explained.of(problem, result := solve(problem, "exact"))
    assessment, spent = result.assessment, DaySpending.of(problem, result, References())
    for by in Grouping:
        _, kg, on_time, costs = zip(("", 0, 0, 0), *groups_of([spent], by), strict=True)
        assert (sum(kg), sum(kg) - sum(on_time)) == (assessment.carried_kg, sum(assessment.late.values()))
        assert sum(costs) == pytest.approx(assessment.transport_cost)
    for bill in spent.bills:
        assert bill.amount == pytest.approx(bill.billed_kg * bill.rate + (bill.vehicles or 0) * bill.vehicle_cost)
    assert sum(row[-1] for row in transfers_report(plan).rows) == pytest.approx(assessment.costs.get(TRANSFERS, 0))
    assert sum(cost for *_, cost in cost_split(plan)) == pytest.approx(assessment.total_cost)

    def total(reports):
        return sum(int(kg.replace(",", "")) for report in reports for (kg,) in shown(report, "Weight (kg)"))

    assert total(one.report for one in gateway_lists(plan, References(), 1)) == sum(
        load.kg for load in result.plan.loads if load.via
    )
    assert total(one.report for one in booking_lists(plan, References(), 1)) == sum(
        assessment.carrier_kg.get(flight.name, 0) for flight in problem.flights
    )
    lines = [line for carrier in dispatch_report(plan, References(), 1).carriers for line in carrier.lines]
    assert sum(int(line.weight.replace(",", "")) for line in lines if not line.is_total) == assessment.carried_kg
