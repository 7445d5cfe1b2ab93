"""Gives the value of a merged cell to each cell that it stands for."""

from acsp_gui.files.formats.grid import Grid

_MOST_MERGED_CELLS = 1_000_000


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
