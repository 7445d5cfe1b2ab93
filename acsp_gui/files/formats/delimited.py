"""CSV and TSV."""

import csv
import io
import re
from collections import Counter
from contextlib import suppress

from acsp_gui.files.formats.grid import MOST_COLUMNS, MOST_ROWS, FileFault, Grid, refuse_too_many_rows
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.language import Message

# A comma is also a decimal mark and a thousands separator, so it wins no tie.
_DELIMITERS = "\t;|,"


def read_delimited(text: str, name: str) -> Grid:
    if max(text.count("\n"), text.count("\r")) >= MOST_ROWS:
        refuse_too_many_rows(name, _filled_lines(text))
    stated = re.match(r'"?sep=(.)"?[\r\n]', text, re.IGNORECASE)
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda mark: _regularity(text[:20_000], mark))
    grid = Grid(name)
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True)
    row, odd_quotes, has_formulas = -1, text.count('"') % 2, '="' in text
    try:
        for row, fields in enumerate(reader):
            # An unclosed quote swallows the rows after it, and they must not vanish in an unread column.
            if odd_quotes and any("\n" in field and delimiter in field for field in fields):
                raise _unclosed_quote(row)
            if has_formulas:
                fields[:] = (
                    field[2:-1] if field.startswith('="') and field.endswith('"') else field for field in fields
                )
            cells: dict[int, Cell] = {at: field for at, field in enumerate(fields[:MOST_COLUMNS]) if field.strip()}
            if cells and (row or not stated):
                grid.rows[row] = cells
    except csv.Error:
        raise _unclosed_quote(row + 1) from None
    refuse_too_many_rows(name, len(grid.rows))
    return grid


def _filled_lines(text: str) -> int:
    count = 0
    for count, _ in enumerate(re.finditer(r"[^\s,;|][^\r\n]*", text), 1):
        if count > MOST_ROWS:
            break
    return count


def _regularity(sample: str, delimiter: str) -> int:
    """How many lines split into the same number of fields."""
    widths: Counter[int] = Counter()
    with suppress(csv.Error):
        for fields in csv.reader(io.StringIO(sample, newline=""), delimiter=delimiter, skipinitialspace=True):
            widths[len(fields)] += len(fields) > 1
    return max(widths.values(), default=0)


def _unclosed_quote(row: int) -> FileFault:
    return FileFault(Message("Row {row} opens a quotation mark that is never closed. Close or remove it.", row=row + 1))
