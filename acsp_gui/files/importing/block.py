"""One table as it stands on a sheet."""

import datetime as dt
from collections.abc import Mapping
from dataclasses import dataclass, field

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.choices import SheetChoices
from acsp_gui.files.importing.headers import Meaning
from acsp_gui.files.importing.ledger import Ledger
from acsp_gui.files.importing.titles import Statement
from acsp_gui.files.importing.wide import IsRoute, Tiers
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import Table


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
    copies: frozenset[tuple[int, int]]
    """Cells that only repeat the first cell of a merged range."""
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
