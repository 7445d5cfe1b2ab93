"""ACSP Planner's spreadsheets, command line and window."""

__version__ = "1.0.0"
