"""What a cell's contents mean: one module for each sort of value."""
