"""What the checks say about tables that are made by hand."""

import pytest

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import (
    CLASSES,
    DEMAND,
    FLIGHTS,
    RATES,
    ROUTES,
    ClassRow,
    DemandRow,
    FlightRow,
    Kind,
    RateRow,
    RouteRow,
)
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


@pytest.mark.parametrize(
    ("mail", "classes", "warned"),
    [
        ({None: None}, {}, []),
        ({"parcel": None}, {}, []),
        ({"express": 1, "parcel": None}, {"parcel": 2, "unused": None}, []),
        ({"express": None, "parcel": None}, {}, [("demand", 0, "express, parcel")]),
        ({"express": None, "parcel": None}, {"parcel": 2, "Express": None}, [("classes", 1, "express")]),
    ],
)
def test_one_of_several_classes_is_warned_of_if_it_has_no_priority(mail, classes, warned):
    lots = [DemandRow(route="A", weight=1.0, mail_class=name, priority=rank) for name, rank in mail.items()]
    listed = [ClassRow(mail_class=name, priority=rank) for name, rank in classes.items()]
    findings = Checked(Dataset().with_rows(DEMAND, lots).with_rows(CLASSES, listed)).findings
    assert [(one.table, one.row, one.message.fields["names"]) for one in findings if one.column == "priority"] == warned
