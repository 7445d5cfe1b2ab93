"""Parts a sheet whose tables, or halves of one list, stand side by side."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

from acsp_gui.files.formats.grid import MOST_COLUMNS, Grid
from acsp_gui.files.importing.finding.headers import HEADER_WITHIN_ROWS, is_figure
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import Table
from acsp_gui.hub.tables.values.text import squash, text_of

TableOf = Callable[[Mapping[int, Cell]], Table | None]
"""The table that these cells head, if they head one."""


def parts_of(grid: Grid, table_of: TableOf) -> list[Grid]:
    """Each part keeps its cells' places."""
    candidates = _candidates(grid)
    return [part for strip in _strips(grid, table_of) for part in _bands(strip, candidates, table_of)]


def _candidates(grid: Grid) -> list[int]:
    """The rows that may be headers: those near the top, and those after a gap or a title."""
    rows = grid.rows
    return [
        row
        for place, row in enumerate(sorted(rows))
        if place < HEADER_WITHIN_ROWS or len(rows.get(row - 1, ())) < 2 or len(rows.get(row - 2, ())) < 2
    ]


def _strips(grid: Grid, table_of: TableOf) -> list[Grid]:
    """Parted by columns that are empty from top to bottom, so the headers need not be level."""
    filled: set[int] = set().union(*(cells for cells in grid.rows.values() if len(cells) > 1))
    edges = [at for at in sorted(filled) if at - 1 not in filled]
    if len(edges) < 2:
        return [grid]
    top = [grid.rows[row] for row in sorted(grid.rows)[:HEADER_WITHIN_ROWS]]
    cuts = [
        left
        for left, right in pairwise([*edges, MOST_COLUMNS])
        if any(table_of(_within(cells, left, right)) for cells in top)
    ]
    if len(cuts) < 2:
        return [grid]
    return [_part(grid, grid.rows, *span) for span in pairwise([0, *cuts[1:], MOST_COLUMNS])]


def _bands(grid: Grid, candidates: Sequence[int], table_of: TableOf) -> list[Grid]:
    """Parted under each header that repeats itself or has a gap, as far down as the next header that does not."""
    bands: list[tuple[int, int, list[int]]] = [(0, 0, [])]
    for row in (row for row in candidates if row in grid.rows):
        cuts = _cuts(grid.rows[row], table_of)
        if cuts != bands[-1][2] and (cuts or table_of(grid.rows[row])):
            top = row
            while top - 1 > bands[-1][1] - (len(bands) == 1) and _is_title(grid.rows.get(top - 1, {})):
                top -= 1
            bands.append((top, row, cuts))
    if len(bands) == 1:
        return [grid]
    parts = []
    for (top, header, cuts), (end, _, _) in pairwise([*bands, (max(grid.rows) + 1, 0, [])]):
        rows = [row for row in grid.rows if top <= row < end]
        for left, right in pairwise([0, *cuts, MOST_COLUMNS]):
            parts.append(part := _part(grid, rows, left, right))
            for at in _shared_columns(grid.rows[header], cuts[0], left, right) if left else ():
                for row in (row for row in part.rows if row >= header and at in grid.rows[row]):
                    part.rows[row][at] = grid.rows[row][at]
    return [part for part in parts if part.rows]


def _cuts(cells: Mapping[int, Cell], table_of: TableOf) -> list[int]:
    """The first column of each table after the first."""
    if len(cells) < 4:
        return []
    names = {at: squash(text_of(cell)) for at, cell in sorted(cells.items())}
    repeated = next((name for name in names.values() if [*names.values()].count(name) > 1), None)
    repeats = [at for at, name in names.items() if name == repeated][1:]
    for cuts in (repeats, [at for at in names if at - 1 not in names][1:]):
        tables = [table_of(_within(cells, *span)) for span in pairwise([0, *cuts, MOST_COLUMNS])] if cuts else [None]
        if None not in tables and (cuts is not repeats or len(set(tables)) == 1):
            return cuts
    return []


def _shared_columns(header: Mapping[int, Cell], first_cut: int, left: int, right: int) -> list[int]:
    """Those before the first half that the other halves do not repeat, such as one column of dates."""
    first, own = sorted(_within(header, 0, first_cut).items()), sorted(_within(header, left, right).items())
    names = [cell for _, cell in first]
    return [at for at, _ in first[: names.index(own[0][1])]] if own[0][1] in names and left - 1 in header else []


def _is_title(cells: Mapping[int, Cell]) -> bool:
    return not any(map(is_figure, cells.values()))


def _within(cells: Mapping[int, Cell], left: int, right: int) -> dict[int, Cell]:
    return {at: cell for at, cell in cells.items() if left <= at < right}


def _part(grid: Grid, rows: Iterable[int], left: int, right: int) -> Grid:
    return replace(grid, rows={row: cells for row in rows if (cells := _within(grid.rows[row], left, right))})
