"""What the stages hand to each other: one table as it stands on a sheet, its columns, and the places of its rows."""

import datetime as dt
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.choices import SheetChoices
from acsp_gui.files.importing.ledger import Ledger, Place
from acsp_gui.files.importing.vocabulary.column_names import ClockNote, Meaning
from acsp_gui.files.importing.vocabulary.extra_columns import WIDE_COLUMNS
from acsp_gui.files.importing.vocabulary.words import is_note_row
from acsp_gui.hub.tables.cell import Cell, Value, column_name
from acsp_gui.hub.tables.columns import Column, Origin, Row, Table
from acsp_gui.hub.tables.columns.common import WEIGHT
from acsp_gui.hub.tables.values.quantities import Unit
from acsp_gui.hub.tables.values.text import plain, text_of

IsRoute = Callable[[str], bool]
Tiers = Mapping[int, tuple[Cell, Cell]]
"""The upper and lower cell of each column that has a header of two rows."""
Copies = frozenset[Place]
"""Cells that only repeat the first cell of a merged range."""

_NEAR_AN_END = 12


@dataclass(frozen=True, slots=True)
class Statement:
    """A day, class or route, and the title that gives it."""

    value: dt.date | str
    place: Place | None
    """None for the sheet's name."""


@dataclass(frozen=True)
class Block:
    """A header and the rows under it. `table` is None when it is not one of ours."""

    file: str
    grid: Grid
    """Without the cells of any table beside this one. The ledger has the whole sheet."""
    header_row: int
    """The row that names it: one of `header_rows`, or its first row if there are none."""
    header_rows: tuple[int, ...]
    headers: Mapping[int, Cell]
    """One for each column, joined where they take two rows."""
    tiers: Tiers
    signature: str
    rows: tuple[int, ...]
    copies: Copies
    table: Table | None
    meanings: Mapping[int, Meaning]
    chosen: SheetChoices
    ledger: Ledger
    is_route: IsRoute
    titles: tuple[str, ...] = ()
    title_rows: tuple[int, ...] = ()
    stated: Mapping[str, Statement] = field(default_factory=dict)
    """The day, class or route that its titles, or else its sheet's name, give to all its rows."""

    @property
    def day(self) -> dt.date | str | None:
        return self.stated["day"].value if "day" in self.stated else None

    def cells_under(self, index: int, rows: Iterable[int]) -> dict[int, Cell]:
        """The filled cells of one column, by row."""
        cells = self.grid.rows
        return {row: cells[row][index] for row in rows if index in cells[row]}

    def cells_across(self, row: int) -> list[Cell]:
        """From the left, without the copies."""
        cells, copies = self.grid.rows[row], self.copies
        return [cells[at] for at in sorted(cells) if not copies or (row, at) not in copies]

    def remarks(self) -> list[tuple[str, int | None]]:
        """The sheet's name, the titles and the footnotes, as plain text. A footnote comes with its row."""
        remarks: list[tuple[str, int | None]] = [(self.grid.name, None), (" ; ".join(self.titles), None)]
        for row in sorted({*self.rows[:_NEAR_AN_END], *self.rows[-_NEAR_AN_END:]}):
            own = self.cells_across(row)
            if own and (is_note_row(own) or (len(own) == 1 and isinstance(own[0], str))):
                remarks.append((" ; ".join(map(str, own)), row))
        return [(plain(text[:1000]), row) for text, row in remarks]


@dataclass(frozen=True)
class Field:
    """One column of a block, as it was understood. `name` is the same in tomorrow's file, for remembering choices."""

    index: int
    header: Cell
    name: str
    column: Column | None = None
    unit: Unit | None = None
    clock_note: ClockNote | None = None
    by_format: bool = False
    """Whether a cell's number format, where it names a unit, overrides `unit`."""
    unit_column: int | None = None
    """A column that gives each row's unit or currency."""

    def format_at(self, grid: Grid, row: int) -> str | None:
        """A unit in the row's own cell counts as the number's format would."""
        if self.unit_column is not None and self.unit_column in grid.rows[row]:
            return f'0"{text_of(grid.rows[row][self.unit_column])}"'
        return grid.number_formats.get((row, self.index))

    @property
    def unit_name(self) -> str:
        """All the columns of a wide table share one choice of unit."""
        return "*" if self.column in WIDE_COLUMNS else self.name

    @property
    def label(self) -> str:
        return text_of(self.header) or column_name(self.index)


def places_of(row: Row) -> list[Place]:
    return list(row.origin.cells.values()) if row.origin else []


def own_place(row: Row, column: Column) -> Place | None:
    """The cell of this column, if the sheet has one for the row."""
    return row.origin.cells.get(column.key) if row.origin else None


def place_of(row: Row, column: Column = WEIGHT) -> Place:
    """The cell of this column, or else the row's last."""
    return own_place(row, column) or max(places_of(row))


def line_of(row: Row) -> int:
    return place_of(row)[0]


def with_cell(row: Row, column: Column, value: Value | None, place: Place) -> Row:
    """A value worked out from another cell, where any fault in it is then reported."""
    assert row.origin is not None
    origin = Origin(row.origin.file, row.origin.sheet, {**row.origin.cells, column.key: place})
    return Row(row.with_value(column, value).values, origin)
