"""Columns that an import understands but the tables do not keep."""
