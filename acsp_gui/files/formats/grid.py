"""A sheet's cells, whatever format they came from, and the limits on what is read."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from itertools import islice

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.language import Message

MOST_ROWS = 200_000
MOST_COLUMNS = 16_384
STAMP_SHEET = "ACSP"
LONG_ROWS = 5_000
SAMPLE_ROWS = 250
"""A long sheet may be sampled, by so many rows from each end, until it proves to hold one of our tables."""

DAMAGED = Message("The file is damaged or cut short. Copy it again, or open it in Excel or WPS and save it anew.")
ENCRYPTED = Message("The file is protected by a password. Open it in Excel or WPS and save a copy without one.")


@dataclass(frozen=True)
class Limits:
    rows: int
    file_bytes: int
    unpacked_bytes: int


LIMITS = Limits(MOST_ROWS, 50 * 2**20, 500 * 2**20)
OWN_LIMITS = Limits(1_048_576, 500 * 2**20, 2000 * 2**20)
"""For our own workbooks, which gather many files. The rows are Excel's limit. Nothing larger is ever written."""


class FileFault(Exception):
    """The whole file cannot be read."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


@dataclass
class Grid:
    """Only cells that hold something are kept, by 0-based row and column, so a stray far cell costs nothing."""

    name: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    """First row, first column, last row and last column."""
    hidden_rows: set[int] = field(default_factory=set)
    hidden: bool = False
    struck: set[tuple[int, int]] = field(default_factory=set)
    """The filled cells that are struck through, in whole or in part."""
    number_formats: dict[tuple[int, int], str] = field(default_factory=dict)
    """Excel's format code for each number that has one other than General, such as `0"kg"` or `0%`."""
    comments: dict[tuple[int, int], str] = field(default_factory=dict)
    hidden_columns: set[int] = field(default_factory=set)
    whole: "Callable[[], Grid] | None" = field(default=None, compare=False)
    """Set in a sample of a long sheet, to read all of it."""
    most_rows: int | None = field(default=None, compare=False)

    def put(self, row: int, column: int, cell: Cell | None, number_format: str = "", struck: bool = False) -> None:
        if cell is None or (isinstance(cell, str) and not cell.strip()):
            return
        if row not in self.rows:
            refuse_too_many_rows(self.name, len(self.rows) + 1, self.most_rows)
            self.rows[row] = {}
        self.rows[row][column] = cell
        if number_format and type(cell) in (float, int):
            self.number_formats[row, column] = number_format
        if struck:
            self.struck.add((row, column))

    def merge(self, row: int, column: int, down: int, across: int) -> None:
        """With so many cells below it and to its right, if there are any."""
        if down or across:
            self.merged.append((row, column, row + down, column + across))


def sample_of(grid: Grid) -> Grid:
    if len(grid.rows) <= LONG_ROWS:
        return grid
    order = sorted(grid.rows)
    rows = {row: dict(grid.rows[row]) for row in order[:SAMPLE_ROWS] + order[-SAMPLE_ROWS:]}
    struck = {place for place in grid.struck if place[0] in rows}
    return replace(grid, rows=rows, struck=struck, whole=lambda: grid)


def refuse_too_many_rows(sheet: str, rows: int, most: int | None = None) -> None:
    if rows > (most := most or LIMITS.rows):
        raise FileFault(
            Message(
                "Sheet “{sheet}” is over the limit of {most:,} rows. Keep only the rows needed.", sheet=sheet, most=most
            )
        )


def refuse_long_tables(text: str, name: str, table_end: str, row: str) -> None:
    """Before markup is parsed, by the patterns that end a table and mark a row."""
    for table in re.split(table_end, text, flags=re.IGNORECASE):
        refuse_too_many_rows(name, sum(1 for _ in islice(re.finditer(row, table, re.IGNORECASE), MOST_ROWS + 1)))


def column_span(first: int, last: int) -> range:
    return range(max(first, 0), min(last + 1, MOST_COLUMNS))


def column_index(letters: str) -> int:
    index = 0
    for letter in letters:
        index = index * 26 + ord(letter.upper()) - ord("A") + 1
    return index - 1


def cell_position(name: str) -> tuple[int, int]:
    if not (match := re.fullmatch(r"\$?([A-Za-z]{1,3})\$?(\d{1,7})", name)):
        raise ValueError(name)
    return int(match[2]) - 1, column_index(match[1])
