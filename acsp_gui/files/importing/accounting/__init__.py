"""Stage 6: accounts for every tonne and every cell."""
