"""ACSP Planner's spreadsheets, command line and window."""
