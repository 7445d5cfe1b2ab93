"""What a cell of any spreadsheet can hold, and what its place is called."""

import datetime as dt
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class BadCell:
    """An error such as #N/A or, with `uncalculated`, a formula that has no stored value."""

    text: str
    uncalculated: bool = False

    def __str__(self) -> str:
        return self.text


Cell = str | float | int | bool | dt.date | dt.time | dt.timedelta | BadCell


def cell_name(row: int, column: int) -> str:
    return f"{column_name(column)}{row + 1}"


def column_name(column: int) -> str:
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
