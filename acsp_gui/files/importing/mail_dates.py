"""The days of a list of mail that has no Day, but whose Ready times carry dates."""

import datetime as dt
from collections.abc import Sequence

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.field import Field
from acsp_gui.files.importing.import_columns.wide import ONE_DAY
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import DEMAND
from acsp_gui.hub.tables.values.days import split_date
from acsp_gui.hub.tables.values.text import BadValue
from acsp_gui.language import Message


def days_from_ready(block: Block, fields: Sequence[Field]) -> dict[int, dt.date]:
    """By row."""
    by_key = {field.column.key: field for field in fields if field.column}
    if block.table is not DEMAND or "ready" not in by_key or by_key.keys() & {"day", ONE_DAY.key} or block.day:
        return {}
    ready, rows = by_key["ready"], block.grid.rows
    cells = {row: rows[row][ready.index] for row in block.rows if ready.index in rows[row]}
    dates = {cell: _date_in(cell) for cell in set(cells.values())}
    days = {row: date for row, cell in cells.items() if (date := dates[cell])}
    if len(set(days.values())) < 2:
        return days
    why = Message(
        "There is no Day, and “{header}” holds several dates. Say which day the mail is for.", header=ready.label
    )
    options = (
        Option("own-date", Message("Each row is for its own date")),
        Option("last-date", Message("It is all for the last of the dates")),
    )
    about = "days from ready", block.signature, ready.name
    if block.ledger.ask(about, why, (min(days), ready.index), options, "own-date") == "last-date":
        return dict.fromkeys(days, max(days.values()))
    return days


def _date_in(cell: Cell) -> dt.date | None:
    try:
        return split_date(cell)[0]
    except BadValue:
        return None
