"""One file's sheets and stamp, or why it cannot be opened."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from acsp_gui.files.formats.files import is_text, read_bytes, read_grids, read_whole
from acsp_gui.files.formats.grid import FileFault, Grid
from acsp_gui.files.importing.block import Copies, IsRoute
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.finding.blocks import find_blocks
from acsp_gui.files.importing.ledger import Ledger, Place
from acsp_gui.files.stamp import Stamp, find_stamp
from acsp_gui.language import Message

_MOST_MERGED_CELLS = 1_000_000


@dataclass(frozen=True)
class Source:
    """A file's cells, or why there are none. `text_digest` names a text file's first line, to remember its encoding."""

    path: Path
    sheets: Sequence[tuple[Grid, Copies]] = ()
    stamp: Stamp | None = None
    fault: Message | None = None
    text_digest: str | None = None


def open_source(path: Path, choices: Choices, *, whole: bool = False) -> Source:
    """Unless `whole`, long sheets are only sampled, until `with_long_tables` finds that they are needed."""
    digest = None
    try:
        data = read_bytes(path)
        if is_text(data):
            digest = hashlib.sha256(data[:2000].split(b"\n")[0]).hexdigest()[:16]
        grids = read_grids(data, path.stem, choices.encodings.get(digest or ""), sampled=not whole)
        stamp = find_stamp(grids)
        if stamp:
            grids = [read_whole(grid) if grid.name in (*stamp.inputs, *stamp.reports) else grid for grid in grids]
    except FileFault as fault:
        return Source(path, fault=fault.message, text_digest=digest)
    return Source(path, [(grid, spread_merged_cells(grid)) for grid in grids], stamp, None, digest)


def with_long_tables(sources: Sequence[Source], choices: Choices, is_route: IsRoute) -> list[Source]:
    """The sources with each sampled sheet read whole, if it holds one of our tables."""
    return [_with_long_tables(source, choices, is_route) for source in sources]


def _with_long_tables(source: Source, choices: Choices, is_route: IsRoute) -> Source:
    for place, (grid, copies) in enumerate(source.sheets):
        ledger = Ledger(source.path.name, grid, choices.answers)
        if grid.whole and any(block.table for block in find_blocks(ledger, copies, choices, is_route)):
            try:
                whole = read_whole(grid)
            except FileFault as fault:
                return Source(source.path, fault=fault.message, text_digest=source.text_digest)
            sheets = [*source.sheets[:place], (whole, spread_merged_cells(whole)), *source.sheets[place + 1 :]]
            source = replace(source, sheets=sheets)
    return source


def spread_merged_cells(grid: Grid) -> Copies:
    """Repeat each merged value down its rows. One merged across is a title or a note, and stays in its first cell."""
    copies: set[Place] = set()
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
