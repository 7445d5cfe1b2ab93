"""Ditto marks, which stand for the cell above."""

from collections.abc import Sequence

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.ledger import Place
from acsp_gui.hub.tables.cell import Cell

_WORDS = ("同上", "同前", "ditto", "do.", "-do-", "same as above", "as above", "idem")
_MARKS = frozenset(
    (*'〃″"＂“”々', "''", "’’", ",,", "“”", "-〃-", '-"-', *_WORDS, *map(str.capitalize, _WORDS), "DITTO")
)


def fill_dittos(grid: Grid, rows: Sequence[int]) -> list[Place]:
    """Puts what each mark stands for in its place. Returns the marks that have nothing above them."""
    above: dict[int, Cell] = {}
    orphans = []
    for row in rows:
        cells = grid.rows[row]
        for at in [at for at, cell in cells.items() if isinstance(cell, str) and cell.strip() in _MARKS]:
            if at in above:
                cells[at] = above[at]
            else:
                orphans.append((row, at))
        above.update(cells)
    return orphans
