"""The marks that can change what a cell means: strike-through, comments and hiding."""

import re
from collections.abc import Sequence, Set

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.text import plain, text_of
from acsp_gui.language import Message

_CHANGES_SOMETHING = re.compile(
    r"\d ?(?:kgs?\b|t\b|tonnes?|tons?|吨|公斤|元|%)|\d:\d\d|^[\d.,]+$"
    r"|取消|停[飞航场运发]|作废|不[发走飞]|改[为成到]|实[际为]|应为|更正|减载|限载|单位|公斤"
    r"|\b(?:cancel|cnl|ground|suspend|void|actual|should be|instead|only|kg|chang|correct)"
)


def places_of(row: Row) -> list[Place]:
    return list(row.origin.cells.values()) if row.origin else []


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
    options = [
        Option("skip", Message("Leave out each row or lot that has such a cell")),
        Option("read", Message("Read them anyway")),
    ]
    about = ["struck", grid.name, *(f"{place}{grid.rows[place[0]]}" for place in struck)]
    if block.ledger.ask(about, why, struck[0], options) != "skip":
        return rows
    return [row for row in rows if grid.struck.isdisjoint(places_of(row))]


def account_for_comments(block: Block, rows: Sequence[Row]) -> None:
    """Those on the headers and on the rows that are used, unless another step has acted on them."""
    ledger, grid = block.ledger, block.ledger.grid
    if not grid.comments:
        return
    lines = {line for row in rows if row.values.get("available") is not False for line, _ in places_of(row)}
    asked = {finding.cell for finding in ledger.questions.values()}
    harmless = []
    for place, text in sorted(grid.comments.items()):
        line, column = place
        if (line not in lines and line not in block.header_rows) or column not in block.headers:
            continue
        entry = ledger.entry_at(*place)
        if cell_name(*place) in asked or (entry and entry.use in (Use.CONTEXT, Use.QUESTIONED)):
            continue
        # Excel starts a comment with a line for its author.
        if _CHANGES_SOMETHING.search(plain(re.sub(r"^[^\n]{1,30}[:：]\n", "", text)[:500])):
            why = Message("This cell's comment says “{text}”. Comments are not read.", text=" ".join(text.split())[:80])
            about = ["comment", grid.name, text, str(grid.rows[line].get(column))]
            ledger.ask(about, why, place, [Option("cell", Message("The cell is right: ignore the comment"))])
        else:
            harmless.append(place)
    if harmless:
        ledger.warn(Message("Comments are not read: {count}, from this one.", count=len(harmless)), harmless[0])


def account_for_hidden_columns(block: Block, used: Set[int]) -> None:
    if hidden := sorted(used & block.ledger.grid.hidden_columns):
        why = Message("Hidden columns are read too: {count}, from this one.", count=len(hidden))
        block.ledger.warn(why, (block.header_row, hidden[0]))
