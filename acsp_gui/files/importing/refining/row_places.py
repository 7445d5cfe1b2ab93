"""Where a row that has been read stands in its sheet."""

from collections.abc import Collection

from acsp_gui.files.importing.ledger import Place
from acsp_gui.hub.tables.cell import Value
from acsp_gui.hub.tables.columns import Origin, Row


def place_of(row: Row, key: str = "weight") -> Place:
    """The cell of this column, or else the row's last."""
    assert row.origin is not None
    return row.origin.cells.get(key) or max(row.origin.cells.values())


def line_of(row: Row) -> int:
    return place_of(row)[0]


def with_cell(row: Row, key: str, value: Value | None, place: Place) -> Row:
    """A value worked out from another cell, where any fault in it is then reported."""
    assert row.origin is not None
    origin = Origin(row.origin.file, row.origin.sheet, {**row.origin.cells, key: place})
    return Row(row.with_value(key, value).values, origin)


def without(row: Row, keys: Collection[str]) -> Row:
    return Row({key: value for key, value in row.values.items() if key not in keys}, row.origin)
