"""Stage 1: finds the tables in a sheet."""
