"""From grids of cells to the operator's tables."""
