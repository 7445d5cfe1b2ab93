"""A table with no header: its columns are guessed from what they hold, and the operator is asked."""

import datetime as dt
import re
from collections.abc import Mapping, Sequence

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.header_rows import is_figure
from acsp_gui.files.importing.headers import Meaning
from acsp_gui.files.importing.ledger import Ledger
from acsp_gui.files.importing.wide import IsRoute
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Cell, column_name
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, Kind, Table
from acsp_gui.hub.tables.values.days import looks_like_day
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS
from acsp_gui.language import Message

_SAMPLE_ROWS = 20


def contents_of(grid: Grid, rows: Sequence[int], is_route: IsRoute) -> dict[int, str]:
    """What each column holds, going by its first cell."""
    first: dict[int, Cell] = {}
    for row in rows[:_SAMPLE_ROWS]:
        first = grid.rows[row] | first
    return {at: _content(cell, is_route) for at, cell in sorted(first.items())}


def likely_table(cells: Mapping[int, Cell], is_route: IsRoute) -> Table | None:
    texts = [text_of(cell) for cell in cells.values()]
    if not any(map(is_route, texts)):
        return None
    return FLIGHTS if any(re.fullmatch(r"(?:[A-Z]\w|\d[A-Z])\d{2,4}", text) for text in texts) else DEMAND


def guessed_meanings(table: Table, contents: Mapping[int, str]) -> dict[int, Meaning]:
    """Columns of one sort are taken in our own order. A flight's price is more often a rate than a cost."""
    free = [column for column in table.columns if (table, column.key) != (FLIGHTS, "variable_cost")]
    # P1 could label a day, but in a table with no days it is a name.
    days = {Kind.DAY} if any(column.key == "day" for column in free) else {Kind.TEXT}
    kinds = {"day": days, "time": {Kind.CLOCK}, "number": NUMERIC_KINDS, "text": {Kind.TEXT}}
    meanings = {}
    for at, content in sorted(contents.items(), key=lambda pair: pair[1] != "route"):
        fitting = (c for c in free if (c.key == "route" if content == "route" else c.kind in kinds[content]))
        if column := next(fitting, None):
            free.remove(column)
            meanings[at] = Meaning(column)
    return dict(sorted(meanings.items()))


def is_wanted(ledger: Ledger, signature: str, row: int, table: Table, meanings: Mapping[int, Meaning]) -> bool:
    """True until the operator says otherwise, so that the preview has the rows to show."""
    why = Message(
        "This table has no header: row {row} is already data. Add a header, or say what the columns are.", row=row + 1
    )
    columns = ", ".join(f"{column_name(at)} = {meaning.column.name}" for at, meaning in meanings.items())
    options = (
        Option("read", Message("Read it as {table}: {columns}", table=table.name, columns=columns)),
        Option("skip", Message("Leave this table out")),
    )
    place = row, min(ledger.grid.rows[row])
    return ledger.ask(("no header", signature, table.key), why, place, options) != "skip"


def _content(cell: Cell, is_route: IsRoute) -> str:
    if isinstance(cell, (dt.time, dt.timedelta)) or re.fullmatch(r"\d\d?:\d\d.*", text_of(cell)):
        return "time"
    if is_figure(cell) or isinstance(cell, (int, float)):
        return "number"
    return "route" if is_route(text_of(cell)) else "day" if looks_like_day(cell) else "text"
