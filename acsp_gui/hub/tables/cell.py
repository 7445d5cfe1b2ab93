"""What a cell of any spreadsheet can hold, the value that it is read as, and what its place is called."""

import datetime as dt
from dataclasses import dataclass

from acsp_gui.language import Message


@dataclass(frozen=True, slots=True)
class BadCell:
    """An error such as #N/A or, with `uncalculated`, a formula that has no stored value."""

    text: str
    uncalculated: bool = False

    def __str__(self) -> str:
        return self.text


Cell = str | float | int | bool | dt.date | dt.time | dt.timedelta | BadCell


@dataclass(frozen=True, slots=True)
class Clock:
    """A time of day. `day` is its +1 or -1 suffix, or None when it was written without one."""

    minute: int
    day: int | None = None

    def minutes(self, not_before: int | None = None) -> int:
        """Minutes from the plan day's midnight. Without a suffix, a time before `not_before` is on the next day."""
        overnight = not_before is not None and self.minute < not_before
        return self.minute + 1440 * (int(overnight) if self.day is None else self.day)


@dataclass(frozen=True, slots=True)
class Unreadable:
    """A cell that could not be parsed. Its text is kept, so that it can be shown, mended or saved again."""

    text: str
    why: Message


Day = dt.date | str
"""A date, or a label such as W1."""
Value = str | float | int | bool | Clock | dt.date | frozenset[int] | tuple[str, ...] | Unreadable


def cell_name(row: int, column: int) -> str:
    return f"{column_name(column)}{row + 1}"


def column_name(column: int) -> str:
    return (column_name(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
