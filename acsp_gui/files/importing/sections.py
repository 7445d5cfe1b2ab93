"""Divides the rows under one header at the titles among them, and hands titles on to the blocks that share them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.header_rows import is_figure, is_units_row, own_cells
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.titles import disagree, stated_by_name, stated_by_titles, states_a_unit
from acsp_gui.files.importing.totals_and_notes import is_total_row
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message

_LABEL = re.compile(".*[:：]|日期|date|day", re.IGNORECASE)


def with_titles(block: Block, rows: Sequence[int]) -> Block:
    cells = [cell for row in rows for cell in own_cells(block.grid, row, block.copies).values()]
    stated = stated_by_titles(block.grid, rows, block.is_route)
    return replace(block, titles=tuple(map(text_of, cells)), title_rows=tuple(rows), stated=stated)


def with_rows_above(block: Block, above: Sequence[int]) -> Block:
    """They are its titles, unless some look like its data."""
    strays = [row for row in above if block.table and _looks_like_data(block, row)]
    if not strays:
        return with_titles(block, above)
    cells = block.grid.rows[strays[0]]
    why = Message("This row looks like data, but stands above the header (such rows: {count}).", count=len(strays))
    options = (
        Option("read", Message("Read them under that header")),
        Option("skip", Message("Leave them out")),
    )
    about = "above the header", block.signature, *map(text_of, cells.values())
    if block.ledger.ask(about, why, (strays[0], min(cells)), options) == "read":
        first = above.index(strays[0])
        return with_titles(replace(block, rows=(*above[first:], *block.rows)), above[:first])
    block.ledger.take(Use.ASIDE, strays, list(block.headers), Message("Above the header"))
    return with_titles(block, [row for row in above if row not in strays])


def sharing_titles(block: Block, halves: Sequence[Block]) -> Block:
    """A title over one half of a list, or between its rows, holds for the other halves too."""
    for half in (half for half in halves if half.grid is not block.grid):
        borrowed = [
            row
            for row, following in pairwise(half.rows)
            if row not in block.grid.rows and _is_title(half, row, following)
        ]
        block.grid.rows.update({row: half.grid.rows[row] for row in borrowed})
        block = _inheriting(replace(block, rows=tuple(sorted((*block.rows, *borrowed)))), half)
    return block


def _inheriting(block: Block, other: Block) -> Block:
    """What its own titles leave unsaid, the other's say."""
    titles = block.titles if states_a_unit(block.titles) else tuple(dict.fromkeys((*other.titles, *block.titles)))
    return replace(block, titles=titles, stated={**other.stated, **block.stated})


def sections_of(block: Block) -> Iterator[Block]:
    if block.table not in (DEMAND, FLIGHTS):
        yield block
        return
    rows, start, current = block.rows, 0, block
    units = rows[:1] if rows and is_units_row(block.grid.rows[rows[0]]) else ()
    for place, row in enumerate(rows[:-1]):
        if _is_title(block, row, rows[place + 1]):
            if place > start:
                yield replace(current, rows=(units if start else ()) + rows[start:place])
            titles = [row] if place > start else [*current.title_rows, row]
            current, start = _inheriting(with_titles(block, titles), current), place + 1
    yield replace(current, rows=(units if start else ()) + rows[start:])


def with_sheet_name(block: Block) -> Block:
    """A sheet is often copied from yesterday's, and only one of its name and its title is then changed."""
    named = stated_by_name(block.grid.name, block.is_route)
    stated = {**named, **block.stated}
    name, title = named.get("day"), block.stated.get("day")
    dated = any(meaning.column.key in ("day", "one_day") for meaning in block.meanings.values())
    if name and title and title.place and block.table is DEMAND and not dated:
        if disagree(name.value, title.value):
            why = Message(
                "The title says {title}, but the sheet's name says {name}. Which day is this mail for?",
                title=str(title.value),
                name=str(name.value),
            )
            options = [
                Option(key, Message("It is for {day}", day=str(day.value)))
                for key, day in (("title", title), ("name", name))
            ]
            about = "title or name", str(title.value), str(name.value)
            stated["day"] = name if block.ledger.ask(about, why, title.place, options) == "name" else title
        elif isinstance(title.value, str) and not isinstance(name.value, str):
            stated["day"] = replace(title, value=name.value)
    return replace(block, stated=stated)


def _looks_like_data(block: Block, row: int) -> bool:
    cells = own_cells(block.grid, row, block.copies)
    texts = [text_of(cell) for cell in cells.values()]
    if len(cells) < 2 or not any(map(is_figure, cells.values())) or is_total_row(texts):
        return False
    labelled = any(text.endswith((":", "：")) for text in texts)
    return any(map(block.is_route, texts)) or (
        not labelled and len(cells.keys() & block.meanings.keys()) >= min(3, len(block.meanings))
    )


def _is_title(block: Block, row: int, following: int) -> bool:
    cells = block.grid.rows[row]
    if len(cells) > 2 and (row, min(cells) + 1) not in block.copies:
        return False
    own = {at: cell for at, cell in own_cells(block.grid, row, block.copies).items() if (row, at) not in block.copies}
    if not own or len(own) > 2 or any(map(is_figure, own.values())):
        return False
    texts = [text_of(cell) for cell in own.values()]
    stated = stated_by_titles(block.grid, [row], block.is_route)
    labelled = [text for text in texts if _LABEL.fullmatch(text) or states_a_unit([text])]
    if len(own) > 1 and not labelled:
        return False
    below = block.grid.rows[following]
    if below == block.grid.rows[block.header_rows[0] if block.header_rows else row]:
        return bool(stated or labelled)
    # In its own column and above another like it, a lone day or route is a row with no mail.
    columns = {meaning.column.key: at for at, meaning in block.meanings.items()}
    return bool(stated) and not any(columns.get(key) in own and columns[key] in below for key in stated)
