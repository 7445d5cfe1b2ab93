"""Rows give the types that their columns declare, whatever is in the cell."""

import datetime as dt
import pickle
from types import NoneType, UnionType
from typing import get_args, get_origin, get_type_hints

import pytest

from acsp_gui.hub.tables.cell import Clock, Unreadable
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    PLAN,
    SETTING_NAMES,
    TABLES,
    DemandRow,
    FlightRow,
    Kind,
    Origin,
    Row,
    SettingRow,
    column_in_row,
)
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import choices_for, parse

TYPED = {Kind.CLOCK: ["06:30"], Kind.DAY: ["W1", dt.date(2026, 11, 2)]}
BAD = parse(Kind.TONNES, "#N/A")
PLACE = Origin("a.xlsx", "Demand", {"weight": (1, 2)})


def declared_types(annotation):
    (held,) = get_args(annotation)
    return {get_origin(one) or one for one in (get_args(held) if isinstance(held, UnionType) else [held])}


@pytest.mark.parametrize("table", [*TABLES, PLAN, REFERENCES], ids=lambda table: table.key)
def test_each_column_gives_exactly_the_types_that_it_declares(table):
    annotations = get_type_hints(table.row_class)
    assert len({column.key for column in table.columns}) == len(table.columns)
    for name, column in table.row_class.columns.items():
        kinds = {column_in_row(column, SettingRow(setting=setting)).kind for setting in SETTING_NAMES}
        values = [parse(kind, cell) for kind in kinds for cell in choices_for(kind) or TYPED.get(kind, [2])]
        assert not {Unreadable, NoneType} & set(map(type, values))
        rows = [table.row({}), *(table.row({column.key: value}) for value in (BAD, *values))]
        given = {type(getattr(row, name)) for row in rows}
        declared = declared_types(annotations[name])
        assert given - ({int} if float in declared else set()) == declared, name


def test_an_unreadable_cell_is_filled_but_has_no_value():
    flight = FlightRow(flight="CA1").with_value(FlightRow.rate, BAD).with_value(FlightRow.capacity, BAD)
    assert (flight.rate, flight.capacity, flight.get(FlightRow.capacity)) == (None, 0.0, None)
    assert flight.has(FlightRow.rate) and flight.cell(FlightRow.rate) is BAD
    assert (flight.available, flight.mode, flight.has(FlightRow.available)) == (True, "air", False)


def test_rows_are_made_and_changed_by_column_and_keep_their_place():
    lot = DEMAND.row({"route": "A", "weight": 2.0}, PLACE)
    more = lot | DemandRow(mail_class="Express", weight=0.0, ready=Clock(60), volume=None)
    assert more.values == {"route": "A", "class": "Express", "weight": 0.0, "ready": Clock(60)}
    less = more.without(DemandRow.ready).with_value(DemandRow.mail_class, None)
    assert (less, less.origin, lot.weight) == (DemandRow(route="A", weight=0.0), PLACE, 2.0)
    with pytest.raises(AttributeError):
        lot.weight = 3.0


def test_a_dataset_holds_each_tables_own_rows():
    dataset = Dataset({"demand": (Row({"weight": 2.0}, PLACE),)}).with_rows(FLIGHTS, [Row({"flight": "CA1"})])
    for one in (dataset, pickle.loads(pickle.dumps(dataset))):
        (lot,), (flight,) = one.rows(DEMAND), one.rows(FLIGHTS)
        assert (lot.weight, lot.origin, flight.flight) == (2.0, PLACE, "CA1")
