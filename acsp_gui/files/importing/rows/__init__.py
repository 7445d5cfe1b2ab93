"""Stage 3: reads the rows."""
