"""One amount merged over several rows, which may hold for each of them or for all together."""

from collections.abc import Collection, Sequence

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.field import Field
from acsp_gui.files.importing.ledger import Place
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message

_AMOUNTS = (Kind.TONNES, Kind.MONEY, Kind.CUBIC_METRES)


def shares_of_merged(block: Block, fields: Sequence[Field], rows: Collection[int]) -> dict[Place, float]:
    """The part of its amount that each merged cell stands for. There is one question for a column."""
    grid, data = block.grid, set(rows)
    amounts = {field.index: field for field in fields if field.column and field.column.kind in _AMOUNTS}
    groups: dict[str, list[list[Place]]] = {}
    for top, left, bottom, right in grid.merged:
        if left not in amounts or top not in data or not parse(Kind.TEXT, grid.rows[top].get(left)):
            continue
        name = amounts[left].unit_name
        across = [at for at, field in amounts.items() if left <= at <= right and field.unit_name == name]
        places = [
            (row, at) for row in range(top, min(bottom, top + len(grid.rows)) + 1) if row in data for at in across
        ]
        if len(places := [places[0], *(place for place in places[1:] if place in block.copies)]) > 1:
            groups.setdefault(name, []).append(places)

    shares: dict[Place, float] = {}
    for name, ranges in groups.items():
        texts = [text_of(grid.rows[places[0][0]][places[0][1]]) for places in ranges]
        field = amounts[ranges[0][0][1]]
        if name == "*" or (field.column and field.column.key == "weight"):
            why = Message("One weight is merged over several cells: {text}. Say whose it is.", text=texts[0])
        else:
            why = Message(
                "One amount of “{header}” is merged over several rows: {text}. Say whose it is.",
                header=field.label,
                text=texts[0],
            )
        options = (
            Option("each", Message("Each has the whole amount")),
            Option("split", Message("They share it equally")),
        )
        about = "merged", block.signature, name, str(ranges), *texts
        if block.ledger.ask(about, why, ranges[0][1], options) == "split":
            shares |= {place: 1 / len(places) for places in ranges for place in places}
    return shares
