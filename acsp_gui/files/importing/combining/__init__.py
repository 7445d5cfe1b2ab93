"""Stage 5: combines the rows of all the sheets and files."""
