"""The operator's changes to a day, as edits to the tables."""
