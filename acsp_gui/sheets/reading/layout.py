"""Finds the tables in a grid: where each header is, which table it heads, and what each column means."""

import hashlib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from acsp_gui.sheets.columns import (
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    LOCKS,
    PINS,
    ROUTES,
    SETTINGS,
    TABLES,
    Column,
    Table,
)
from acsp_gui.sheets.formats.grid import Cell, Grid
from acsp_gui.sheets.reading.choices import Choices, SheetChoices
from acsp_gui.sheets.reading.headers import ONE_DAY, ONE_ROUTE, Meaning, meanings_of, table_named
from acsp_gui.sheets.reading.wide import IsRoute, wide_columns
from acsp_gui.sheets.values.days import looks_like_day
from acsp_gui.sheets.values.text import squash, text_of

_HEADER_WITHIN_ROWS = 40
_MOST_MERGED_CELLS = 1_000_000

# A header shows a table when it has all the columns of one of these sets.
_SIGNS = {
    ROUTES.key: [{"route", "distance"}],
    FREIGHTERS.key: [
        {"fixed_cost", "capacity"},
        {"freighter", "fixed_cost"},
        {"freighter", "capacity", "variable_cost"},
    ],
    FLIGHTS.key: [{"flight", "route"}, {"flight", "capacity"}, {"flight", "departs"}],
    DEMAND.key: [{"route", "weight"}, {"route", ONE_DAY.key}, {ONE_ROUTE.key}],
    PINS.key: [{"carrier", "route"}],
    LOCKS.key: [{"locked_at"}],
    DAY_CHANGES.key: [{"day", "carrier", "available"}],
    SETTINGS.key: [{"setting", "value"}],
}


@dataclass(frozen=True)
class Block:
    """A header and the rows under it. `table` is None when it is not one of ours."""

    file: str
    grid: Grid
    header_row: int
    rows: tuple[int, ...]
    copies: frozenset[tuple[int, int]]
    """Cells that only repeat the first cell of a merged range."""
    table: Table | None
    meanings: Mapping[int, Meaning]
    chosen: SheetChoices

    @property
    def headers(self) -> Mapping[int, Cell]:
        return self.grid.rows[self.header_row]

    @property
    def signature(self) -> str:
        return _signature(self.headers)

    def column_of(self, column: Column) -> int | None:
        return next((index for index, meaning in self.meanings.items() if meaning.column.key == column.key), None)


def spread_merged_cells(grid: Grid) -> frozenset[tuple[int, int]]:
    """Repeat each merged value down its rows. One merged across is a title or a note, and stays in its first cell."""
    copies: set[tuple[int, int]] = set()
    budget = _MOST_MERGED_CELLS
    for top, left, bottom, _ in grid.merged:
        if (value := grid.rows.get(top, {}).get(left)) is not None:
            for row in range(top + 1, min(bottom, top + budget) + 1):
                budget -= 1
                if row in grid.rows:
                    grid.rows[row][left] = value
                    copies.add((row, left))
    # A value merged across a row of data belongs to each of its columns, as when two prices are the same.
    for top, left, bottom, right in grid.merged:
        if left < right < left + 50 and left in grid.rows.get(top, ()) and len(grid.rows[top]) > 1:
            for row in (row for row in range(top, min(bottom, top + 1000) + 1) if row in grid.rows):
                for column in range(left + 1, right + 1):
                    grid.rows[row][column] = grid.rows[top][left]
                    copies.add((row, column))
    return frozenset(copies)


def find_blocks(
    file: str, grid: Grid, copies: frozenset[tuple[int, int]], choices: Choices, is_route: IsRoute
) -> list[Block]:
    """One block for a plain sheet, and more where tables are stacked with a gap or a title between them."""
    order = sorted(grid.rows)
    named = table_named(grid.name)
    starts: list[tuple[int, Table | None]] = []
    for place, row in enumerate(order):
        after_break = place > 0 and (order[place - 1] < row - 1 or len(grid.rows[row - 1]) == 1)
        if not (after_break or (not starts and place < _HEADER_WITHIN_ROWS) or (starts and starts[-1][0] == place - 1)):
            continue
        cells = _own_cells(grid, row, copies)
        chosen = choices.sheets.get(_signature(grid.rows[row])) if choices.sheets else None
        table, score = _best_table(cells, None if starts else named, is_route)
        if chosen is not None and chosen.role is not None:
            table = next((table for table in TABLES if table.key == chosen.role), None)
        elif table is None:
            continue
        if not starts or (after_break and _signature(cells) != _signature(grid.rows[order[starts[-1][0]]])):
            starts.append((place, table))
        elif not after_break and score > _best_table(_own_cells(grid, order[place - 1], copies), named, is_route)[1]:
            starts[-1] = place, table  # The lower row of a two-row header.
        elif after_break and cells != grid.rows[order[starts[-1][0]]]:
            starts.append((place, table))  # The same layout again, for other days.
    if not starts and order:
        widest = max(
            order[:_HEADER_WITHIN_ROWS], key=lambda row: sum(isinstance(c, str) for c in grid.rows[row].values())
        )
        starts.append((order.index(widest), None))

    blocks = []
    for (place, table), (end, _) in zip(starts, [*starts[1:], (len(order), None)], strict=False):
        row, rows = order[place], order[place + 1 : end]
        while end < len(order) and rows and len(grid.rows[rows[-1]]) == 1 and rows[-1] - 1 not in grid.rows:
            rows.pop()  # The next table's title.
        chosen = choices.sheets.get(_signature(grid.rows[row]), SheetChoices())
        table = None if grid.name in chosen.ignored_sheets else table
        meanings = (
            _meanings(_own_cells(grid, row, copies), table, table is named or bool(chosen.role), is_route)
            if table
            else {}
        )
        blocks.append(Block(file, grid, row, tuple(rows), copies, table, meanings, chosen))
    return blocks


def _own_cells(grid: Grid, row: int, copies: frozenset[tuple[int, int]]) -> dict[int, Cell]:
    """A header merged across two columns heads the first alone."""
    cells = grid.rows[row]
    return {at: cell for at, cell in cells.items() if (row, at) not in copies or cells.get(at - 1) != cell}


def _signature(headers: Mapping[int, Cell]) -> str:
    """Days are left out, so that tomorrow's file has the same signature as today's."""
    names = sorted({"" if looks_like_day(cell) else squash(text_of(cell)) for cell in headers.values()})
    return hashlib.sha256("|".join(names).encode(errors="replace")).hexdigest()[:16]


def _best_table(cells: Mapping[int, Cell], named: Table | None, is_route: IsRoute) -> tuple[Table | None, float]:
    best, best_score = None, 0.0
    for table in TABLES if len(cells) > 1 or named is LOCKS else ():
        meanings = _meanings(cells, table, table is named, is_route)
        found = Counter(meaning.column.key for meaning in meanings.values())
        shown = any(sign <= found.keys() for sign in _SIGNS[table.key])
        if shown or (
            table is named and (len(found) > 1 or found.keys() & {c.key for c in table.columns if c.required})
        ):
            # Pins and flights may carry all the columns of Demand or Routes too, so their own sign counts double.
            score = len(found) + 2 * shown + 2.5 * (table is named) + 2 * (table in (PINS, FLIGHTS) and shown)
            if score > best_score:
                best, best_score = table, score + found.total() / 1000
    return best, best_score


def _meanings(cells: Mapping[int, Cell], table: Table, expected: bool, is_route: IsRoute) -> dict[int, Meaning]:
    """`expected` says that the sheet's name, or the operator, has said that this is the table."""
    meanings = {
        index: meaning
        for index, cell in sorted(cells.items())
        if isinstance(cell, str) and (meaning := meanings_of(cell).get(table.key))
    }
    keys = {meaning.column.key for meaning in meanings.values()}
    if table is PINS and expected and "carrier" not in keys:
        for index, cell in cells.items():
            others = meanings_of(text_of(cell))
            if any(
                key in others and others[key].column.key in ("flight", "freighter")
                for key in (FLIGHTS.key, FREIGHTERS.key)
            ):
                meanings[index] = Meaning(PINS.column("carrier"))
    if table is DEMAND and "weight" not in keys:
        meanings |= dict(wide_columns(cells, meanings, expected, is_route))
    return meanings
