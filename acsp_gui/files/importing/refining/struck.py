"""Rows and cells that are struck through."""

from collections import defaultdict

from acsp_gui.files.importing.block import Block, line_of, places_of
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message

_OPTIONS = {"use": Message("Use it as written"), "drop": Message("Leave the row out")}


def without_struck_carriers(block: Block, rows: list[Row]) -> list[Row]:
    """A row that is struck through is left out. A struck cell alone may be an old value, and is asked about."""
    grid, ledger = block.grid, block.ledger
    if not grid.struck:
        return rows
    gone: set[int] = set()
    doubtful: defaultdict[int, list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        cells = _own_cells(block, row)
        struck = sorted(cells & grid.struck)
        if struck and len(struck) == len(cells):
            gone.add(index)
        elif struck:
            doubtful[struck[0][1]].append(index)
    for column, indices in doubtful.items():
        lines = [line_of(rows[index]) for index in indices]
        why = Message(
            "“{text}” is struck through, but not its whole row (such rows: {count}). Does the row still count?",
            text=text_of(grid.rows[lines[0]][column]),
            count=len(set(lines)),
        )
        contents = [text_of(cell) for line in lines for cell in grid.rows[line].values()]
        about = ("struck", block.signature, str(column), *contents)
        if ledger.ask(about, why, (lines[0], column), _OPTIONS) == "drop":
            gone.update(indices)
    kept = [row for index, row in enumerate(rows) if index not in gone]
    if gone:
        ledger.take(Use.ASIDE, {line_of(rows[index]) for index in gone}, None, Message("Struck through"))
        why = Message("Rows that are struck through are left out: {count}, from this one.", count=len(gone))
        ledger.warn(why, min(_own_cells(block, rows[min(gone)]) & grid.struck))
    return kept


def _own_cells(block: Block, row: Row) -> set[Place]:
    """Not a cell merged over several rows, which nobody strikes for the sake of one."""
    line, copies = line_of(row), block.copies
    filled = {(at, column) for at, column in places_of(row) if at == line and column in block.grid.rows[at]}
    shared = {(at, column) for at, column in filled if (at, column) in copies or (at + 1, column) in copies}
    return filled - (shared - block.grid.struck)


def without_struck_rows(block: Block, rows: list[Row]) -> list[Row]:
    """People strike mail through when it is withdrawn, and also when it is done with."""
    grid = block.ledger.grid
    if not grid.struck or not (struck := sorted({at for row in rows for at in places_of(row)} & grid.struck)):
        return rows
    texts = [text_of(grid.rows[row][column]) for row, column in struck]
    why = Message(
        "“{text}” is struck through (such cells: {count}). That may mean that it no longer counts.",
        text=texts[0],
        count=len(struck),
    )
    options = {"skip": Message("Leave out each row or lot that has such a cell"), "read": Message("Read them anyway")}
    about = ["struck", grid.name, *(f"{place}{grid.rows[place[0]]}" for place in struck)]
    if block.ledger.ask(about, why, struck[0], options) != "skip":
        return rows
    return [row for row in rows if grid.struck.isdisjoint(places_of(row))]
