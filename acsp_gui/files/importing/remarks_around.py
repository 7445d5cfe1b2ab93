"""The text round a table, which may say how to read it."""

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.totals_and_notes import is_note_row
from acsp_gui.hub.tables.values.text import plain

_NEAR_AN_END = 12


def remarks_around(block: Block) -> list[tuple[str, int | None]]:
    """The sheet's name, the titles and the footnotes, as plain text. A footnote comes with its row."""
    rows = block.grid.rows
    remarks: list[tuple[str, int | None]] = [(block.grid.name, None), (" ; ".join(block.titles), None)]
    for row in sorted({*block.rows[:_NEAR_AN_END], *block.rows[-_NEAR_AN_END:]}):
        own = [cell for at, cell in sorted(rows[row].items()) if (row, at) not in block.copies]
        if own and (is_note_row(own) or (len(own) == 1 and isinstance(own[0], str))):
            remarks.append((" ; ".join(map(str, own)), row))
    return [(plain(text[:1000]), row) for text, row in remarks]
