"""Finds the tables in a grid, stacked or side by side: where each header is, and which rows are under it."""

import datetime as dt
import hashlib
import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from acsp_gui.files.formats.grid import MOST_COLUMNS, Grid
from acsp_gui.files.importing.block import Block, Copies, IsRoute
from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.importing.finding.headers import (
    HEADER_WITHIN_ROWS,
    Header,
    best_table,
    column_meanings,
    is_data,
    is_figure,
    is_mail,
    joined_header,
    own_cells,
)
from acsp_gui.files.importing.finding.titles import (
    sections_of,
    sharing_titles,
    with_rows_above,
    with_sheet_name,
    with_titles,
)
from acsp_gui.files.importing.finding.wide_tables import with_headings_settled
from acsp_gui.files.importing.ledger import Ledger, Use
from acsp_gui.files.importing.vocabulary.column_names import Meaning, meanings_of, table_named
from acsp_gui.hub.tables.cell import Cell, column_name
from acsp_gui.hub.tables.columns import CONTRACTS, DEMAND, FLIGHTS, RATES, SCHEDULE, TABLES, Kind, Table
from acsp_gui.hub.tables.values.days import looks_like_day
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS
from acsp_gui.hub.tables.values.text import squash, text_of
from acsp_gui.language import Message

_SAMPLE_ROWS = 20

TableOf = Callable[[Mapping[int, Cell]], Table | None]
"""The table that these cells head, if they head one."""


@dataclass(frozen=True)
class _TableStart:
    """`row` is the one of the header's rows by which choices are remembered."""

    row: int
    header: Header
    table: Table | None
    score: float = 0


def find_blocks(ledger: Ledger, copies: Copies, choices: Choices, is_route: IsRoute) -> list[Block]:
    """One block for a plain sheet, and more where tables are stacked, side by side or under titles of their own."""

    def table_of(cells: Mapping[int, Cell]) -> Table | None:
        if len(cells) < 2 or is_data(cells, is_route):
            return None
        header = Header((), cells)
        named = table_named(ledger.grid.name, SCHEDULE, CONTRACTS) is DEMAND
        return best_table(header, None, is_route)[0] or (DEMAND if named and is_mail(header, is_route) else None)

    wholes = [
        block
        for part in parts_of(ledger.grid, table_of)
        for block in _StackedTables(ledger, part, copies, choices, is_route).blocks()
    ]
    level: dict[tuple[int, Table | None], list[Block]] = {}
    for block in wholes:
        level.setdefault((block.header_row, block.table), []).append(block)
    blocks = [
        with_headings_settled(with_sheet_name(block))
        for whole in wholes
        for block in sections_of(sharing_titles(whole, level[whole.header_row, whole.table]))
    ]
    for block in blocks:
        for row in block.title_rows if block.table else ():
            ledger.take(Use.ASIDE, [row], list(block.grid.rows[row]), Message("A title"))
    return blocks


class _StackedTables:
    """Finds the tables that stand one under another."""

    def __init__(self, ledger: Ledger, grid: Grid, copies: Copies, choices: Choices, is_route: IsRoute) -> None:
        self._ledger, self._grid, self._copies, self._choices, self._is_route = ledger, grid, copies, choices, is_route
        self._order, self._named = sorted(grid.rows), table_named(grid.name)
        if (named := self._named) in (SCHEDULE, CONTRACTS):
            # 航班计划 is as often a timetable, and 协议运价 is a list of rates.
            headers = (Header((row,), grid.rows[row]) for row in self._order[:HEADER_WITHIN_ROWS])
            if not any(best_table(header, named, is_route)[0] is named for header in headers):
                self._named = table_named(grid.name, SCHEDULE, CONTRACTS)

    def blocks(self) -> Iterator[Block]:
        order = self._order
        starts = self._starts()
        if not starts and (headless := self._headless()):
            yield headless
            return
        starts = starts or self._best_guess()
        places = {row: place for place, row in enumerate(order)} if len(starts) > 1 else {}
        tops = [places.get(start.header.rows[0]) or order.index(start.header.rows[0]) for start in starts]
        first_free = 0
        for start, (top, end) in zip(starts, pairwise([*tops, len(order)]), strict=False):
            rows = order[top + len(start.header.rows) : end]
            if end < len(order):
                rows = self._without_next_titles(rows, start.table)
            yield with_rows_above(self._block(start, rows), order[first_free:top])
            first_free = top + len(start.header.rows) + len(rows)

    def _without_next_titles(self, rows: list[int], table: Table | None) -> list[int]:
        """They are lone cells after a gap, or straight above the next header."""
        kept = len(rows)
        for place in range(len(rows) - 1, -1, -1):
            cells = self._grid.rows[rows[place]]
            if len(cells) > 1 or any(map(is_figure, cells.values())):
                break
            # A row of a Schedule may hold just a freighter, with a name such as P1.
            is_day = table is not SCHEDULE and any(map(looks_like_day, cells.values()))
            if rows[place] - 1 not in self._grid.rows or is_day:
                kept = place
        return rows[:kept]

    def _block(self, start: _TableStart, rows: Sequence[int]) -> Block:
        grid, header = self._grid, start.header
        signature = _signature(grid.rows[start.row])
        chosen = self._choices.sheets.get(signature, SheetChoices())
        table = None if grid.name in chosen.ignored_sheets else start.table
        expected = table is self._named or bool(chosen.role)
        return Block(
            file=self._ledger.file,
            grid=grid,
            header_row=start.row,
            header_rows=header.rows,
            headers=grid.rows[start.row] if len(header.rows) == 1 else header.cells,
            tiers=header.tiers,
            signature=signature,
            rows=tuple(rows),
            copies=self._copies,
            table=table,
            meanings=column_meanings(header, table, expected, self._is_route) if table else {},
            chosen=chosen,
            ledger=self._ledger,
            is_route=self._is_route,
        )

    def _starts(self) -> list[_TableStart]:
        grid = self._grid
        starts: list[_TableStart] = []
        for place, row in enumerate(self._order):
            last = starts[-1] if starts else None
            after_break = place > 0 and len(grid.rows.get(row - 1, ())) < 2
            under = last is not None and last.header.rows == (row - 1,) and not after_break
            if last and (row in last.header.rows or grid.rows[row] == grid.rows[last.header.rows[0]]):
                continue
            if not (after_break or under or (not last and place < HEADER_WITHIN_ROWS)):
                continue
            found = self._start(row, self._named if under or not last else None, first=not last)
            if found and last and under:
                if found.score >= last.score and _starts_like_a_header(grid, row):
                    starts[-1] = found  # The row above only groups this one's columns.
            elif found:
                starts.append(found)
        return starts

    def _start(self, row: int, named: Table | None, *, first: bool) -> _TableStart | None:
        """The header that begins on this row, if one does."""
        grid, is_route = self._grid, self._is_route
        single = Header((row,), own_cells(grid, row, self._copies))
        data = is_data(single.cells, is_route)
        if data and (not first or any(is_route(text_of(cell)) for cell in single.cells.values())):
            return None
        start = _TableStart(row, single, *((None, 0) if data else best_table(single, named, is_route)))
        if joined := joined_header(grid, row, self._copies, is_route):
            lower = Header((row + 1,), own_cells(grid, row + 1, self._copies))
            table, score = best_table(joined, named, is_route)
            alone = best_table(lower, named, is_route)[1] if _starts_like_a_header(grid, row + 1) else 0
            needs_upper = single.cells.keys() - lower.cells.keys() or any(
                (row + 1, at) in self._copies for at in lower.cells
            )
            repeats = len(set(lower.cells.values())) < len(lower.cells)
            if table and (needs_upper or repeats or score > alone):
                start = _TableStart(row + 1 if alone and alone >= start.score else row, joined, table, score)
        chosen = self._choices.sheets.get(_signature(grid.rows[start.row])) if self._choices.sheets else None
        if chosen is not None and chosen.role is not None:
            return replace(start, table=_table_of_role(chosen.role), score=math.inf)
        if start.table is RATES and chosen is not None and chosen.default_tonnes:
            return replace(start, table=FLIGHTS)  # A bare list of flights, whose capacities the operator has given.
        if not first and start.table is DEMAND and not self._heads_figures(start.header):
            return None
        return start if start.table else None

    def _heads_figures(self, header: Header) -> bool:
        """A row that names two routes heads a table only if there are weights under them."""
        routes = [at for at, cell in header.cells.items() if self._is_route(text_of(cell))]
        below = self._grid.rows.get(header.rows[-1] + 1, {})
        return not routes or any(is_figure(below[at]) or isinstance(below[at], int) for at in routes if at in below)

    def _headless(self) -> Block | None:
        """A table with no header: its columns are guessed from what they hold, and the operator is asked."""
        grid, is_route = self._grid, self._is_route
        top = [row for row in self._order[:HEADER_WITHIN_ROWS] if len(grid.rows[row]) > 1][:2]
        routed = [any(is_route(text_of(cell)) for cell in grid.rows[row].values()) for row in top]
        if not top or not is_data(grid.rows[top[0]], is_route) or routed == [False, True]:
            return None
        place = self._order.index(top[0])
        rows = self._order[place:]
        contents = _contents_of(grid, rows, is_route)
        # Routes are not yet known when Routes and Rates are read, and the signature must be the same then.
        shape = (f"{at}{content.replace('route', 'text')}" for at, content in contents.items())
        signature = _signature(dict(enumerate((grid.name, *shape))))
        chosen = self._choices.sheets.get(signature, SheetChoices())
        table = self._named or _likely_table(grid.rows[top[0]], is_route)
        table = table if chosen.role is None else _table_of_role(chosen.role)
        meanings = _guessed_meanings(table, contents) if table else {}
        settled = all(column_name(at) in chosen.columns for at in meanings)
        if grid.name in chosen.ignored_sheets or (grid.hidden and chosen.role is None):
            table = None
        elif table and not settled and not _is_wanted(self._ledger, signature, top[0], table, meanings):
            table, chosen = None, replace(chosen, ignored_sheets=(*chosen.ignored_sheets, grid.name))
        block = self._block(_TableStart(top[0], Header((), {}), None), rows)
        block = replace(block, signature=signature, chosen=chosen, table=table, meanings=meanings if table else {})
        return with_titles(block, self._order[:place])

    def _best_guess(self) -> list[_TableStart]:
        """The row with the most text, for the import preview to start from."""
        rows, named = self._grid.rows, self._named
        if not rows:
            return []
        row = max(self._order[:HEADER_WITHIN_ROWS], key=lambda at: sum(isinstance(c, str) for c in rows[at].values()))
        header = Header((row,), rows[row])
        # Even a lone header counts on a sheet of the right name, so that the column it lacks can be named.
        lone = named and len(rows[row]) == 1 and column_meanings(header, named, False, self._is_route)
        return [_TableStart(row, header, named if lone else None)]


def _table_of_role(role: str) -> Table | None:
    return next((table for table in TABLES if table.key == role), None)


def _starts_like_a_header(grid: Grid, row: int) -> bool:
    """A row of weights such as 46,000 kg can pass for a row of dates, but not the name in front of them."""
    first = grid.rows[row][min(grid.rows[row])]
    return isinstance(first, dt.date) or (
        isinstance(first, str) and (bool(meanings_of(first)) or looks_like_day(first))
    )


def _signature(headers: Mapping[int, Cell]) -> str:
    """Days are left out, so that tomorrow's file has the same signature as today's."""
    names = sorted({"" if looks_like_day(cell) else squash(text_of(cell)) for cell in headers.values()})
    return hashlib.sha256("|".join(names).encode(errors="replace")).hexdigest()[:16]


def _contents_of(grid: Grid, rows: Sequence[int], is_route: IsRoute) -> dict[int, str]:
    """What each column holds, going by its first cell."""
    first: dict[int, Cell] = {}
    for row in rows[:_SAMPLE_ROWS]:
        first = grid.rows[row] | first
    return {at: _content(cell, is_route) for at, cell in sorted(first.items())}


def _likely_table(cells: Mapping[int, Cell], is_route: IsRoute) -> Table | None:
    texts = [text_of(cell) for cell in cells.values()]
    if not any(map(is_route, texts)):
        return None
    return FLIGHTS if any(re.fullmatch(r"(?:[A-Z]\w|\d[A-Z])\d{2,4}", text) for text in texts) else DEMAND


def _guessed_meanings(table: Table, contents: Mapping[int, str]) -> dict[int, Meaning]:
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


def _is_wanted(ledger: Ledger, signature: str, row: int, table: Table, meanings: Mapping[int, Meaning]) -> bool:
    """True until the operator says otherwise, so that the preview has the rows to show."""
    why = Message(
        "This table has no header: row {row} is already data. Add a header, or say what the columns are.", row=row + 1
    )
    columns = ", ".join(f"{column_name(at)} = {meaning.column.name}" for at, meaning in meanings.items())
    options = {
        "read": Message("Read it as {table}: {columns}", table=table.name, columns=columns),
        "skip": Message("Leave this table out"),
    }
    place = row, min(ledger.grid.rows[row])
    return ledger.ask(("no header", signature, table.key), why, place, options) != "skip"


def _content(cell: Cell, is_route: IsRoute) -> str:
    if isinstance(cell, (dt.time, dt.timedelta)) or re.fullmatch(r"\d\d?:\d\d.*", text_of(cell)):
        return "time"
    if is_figure(cell) or isinstance(cell, (int, float)):
        return "number"
    return "route" if is_route(text_of(cell)) else "day" if looks_like_day(cell) else "text"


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
