"""ACSP Planner's spreadsheets, command line and window."""

__version__ = "1.1.0"
