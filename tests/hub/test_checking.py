"""What the checks say about tables that are made by hand."""

import pytest

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import FLIGHTS, RATES, ROUTES, FlightRow, Kind, RateRow, RouteRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import parse


@pytest.mark.parametrize("number", [None, "#N/A"])
def test_a_flight_with_no_number_is_called_by_its_cell(number):
    flight = FlightRow(flight="CA1", route="A", capacity=1.0, departs=Clock(600))
    dataset = (
        Dataset()
        .with_rows(ROUTES, [RouteRow(route="A", distance=500.0)])
        .with_rows(RATES, [RateRow(route="A", rate=2.0, flight="CA")])
        .with_rows(FLIGHTS, [flight, flight.with_value(FlightRow.flight, parse(Kind.TEXT, number))])
    )
    said = [str(finding.message) for finding in Checked(dataset).findings]
    assert any(text.startswith("CA1, Flights!A3 have the same route") for text in said)
    assert any(text.startswith("Flights!A3 has no price") for text in said)
