"""One column of a file, as it was understood."""

from dataclasses import dataclass

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.headers import ClockNote
from acsp_gui.files.importing.import_columns.wide import WIDE_COLUMNS
from acsp_gui.hub.tables.cell import Cell, column_name
from acsp_gui.hub.tables.columns import Column
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.hub.tables.values.units import Unit


@dataclass(frozen=True)
class Field:
    """`name` stays the same from one day's file to the next, for remembering choices."""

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
