"""The application: a hub's tables, days, edits, what-ifs and reports. It knows no Qt and no file format."""
