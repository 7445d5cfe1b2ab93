"""The hub's data: its tables and columns, their values, and how typed names match."""
