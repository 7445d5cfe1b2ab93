"""What is wrong or doubtful in the input, and where."""

import datetime as dt
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import Protocol

from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import CONTRACTS, SCHEDULE, Column, Table
from acsp_gui.hub.tables.columns.declaration import R
from acsp_gui.hub.tables.dataset import Dataset, days_of
from acsp_gui.language import Message, tr

_MOST_ALIKE = 10


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"


@dataclass(frozen=True, slots=True)
class Option:
    value: str
    """A short word that is the same in every language, as the command line takes it."""
    label: Message


@dataclass(frozen=True, slots=True)
class Question:
    """What only the operator can say. An answer is remembered under `key`."""

    key: str
    options: tuple[Option, ...]
    suggested: str | None = None
    answer: str | None = None

    def option_lines(self, form: str) -> list[str]:
        """`form` says how an answer is given, with {key} and {value}."""
        notes = {self.suggested: tr("(suggested)"), self.answer: tr("(chosen)")}
        return [
            f"  {form.format(key=self.key, value=option.value)}  {option.label} {notes.get(option.value, '')}".rstrip()
            for option in self.options
        ]


class Fix(Protocol):
    """A change to the data that mends a finding."""

    @property
    def label(self) -> Message: ...

    @property
    def is_suggestion(self) -> bool:
        """Whether it may be taken along with all the others. One that removes a row may not."""

    def applied_to(self, dataset: Dataset) -> Dataset: ...


@dataclass(frozen=True, slots=True)
class Finding:
    """The message says what is wrong and how to mend it.

    `file`, `sheet` and `cell` (such as "C7") name the place in the operator's file. `table`, `row` and `column`
    name it in the Dataset, so that the window can go there.
    """

    severity: Severity
    message: Message
    file: str | None = None
    sheet: str | None = None
    cell: str | None = None
    table: str | None = None
    row: int | None = None
    column: str | None = None
    question: Question | None = None
    fixes: tuple[Fix, ...] = ()
    """The likeliest first."""
    is_advice: bool = False
    """For the operator alone. A program may take any warning for a fault, so it is not given these."""

    @property
    def place(self) -> str:
        # A CSV file's one sheet is named after the file.
        sheet = None if self.file and self.file.lower() == f"{self.sheet}.csv".lower() else self.sheet
        return ", ".join(filter(None, (self.file, "!".join(filter(None, (sheet, self.cell))))))

    def __str__(self) -> str:
        return f"{self.place}: {self.message}" if self.place else str(self.message)


def errors_in(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(finding for finding in findings if finding.severity is Severity.ERROR)


def suggestions_in(findings: Iterable[Finding]) -> list[Fix]:
    return list(dict.fromkeys(one.fixes[0] for one in findings if one.fixes and one.fixes[0].is_suggestion))


def summarised(findings: Iterable[Finding]) -> list[Finding]:
    """A fault that runs down a column is told once, at its first cell."""
    findings = list(findings)
    alike: dict[object, list[int]] = {}
    for index, one in enumerate(findings):
        kind = one.severity, one.message.text, one.file, one.sheet, one.table, one.column
        alike.setdefault(kind if one.cell and not one.question else index, []).append(index)
    dropped: set[int] = set()
    for first, *others in alike.values():
        if len(others) >= _MOST_ALIKE:
            why = Message(
                "{fault} Cells with this fault: {count:,}, as far as {last}.",
                fault=findings[first].message,
                count=len(others) + 1,
                last=findings[others[-1]].cell,
            )
            findings[first] = replace(findings[first], message=why)
            dropped.update(others)
    return [finding for index, finding in enumerate(findings) if index not in dropped]


def blank_cell_message(column: Column) -> Message:
    return Message("“{column}” is blank. Fill it in, or delete the row.", column=column.name)


class InputError(ValueError):
    """The input cannot be planned. `findings` lists everything wrong with it."""

    def __init__(self, findings: Iterable[Finding]) -> None:
        self.findings = tuple(findings)
        super().__init__(self.findings)

    def __str__(self) -> str:
        lines = []
        for finding in self.findings:
            lines.append(str(finding))
            lines += finding.question.option_lines('answers={{"{key}": "{value}"}}') if finding.question else ()
        return "\n".join(lines)


class Places:
    """Makes findings that say where a cell of the tables stands in the operator's file."""

    def __init__(self, dataset: Dataset) -> None:
        self.dataset = dataset
        self._saved_columns: dict[str, list[str]] = {}

    def rows(self, table: Table[R]) -> Iterator[tuple[int, R]]:
        return enumerate(self.dataset.rows(table))

    def current_rows(self, table: Table[R]) -> Iterator[tuple[int, R]]:
        """Without the rows of Schedule and Contracts that ended before every day that is left to plan."""
        if table.key not in (SCHEDULE.key, CONTRACTS.key):
            return self.rows(table)
        return ((index, row) for index, row in self.rows(table) if period_of(row)[1] >= self._first_open)

    @cached_property
    def _first_open(self) -> dt.date:
        closed = [day + dt.timedelta(1) for day in self.dataset.history.order if isinstance(day, dt.date)]
        dates = [date or dt.date.min for date in days_of(self.dataset).values()]
        return min(dates, default=max(closed, default=dt.date.min))

    def at(self, severity: Severity, why: Message, table: Table, index: int, column: Column, *fixes: Fix) -> Finding:
        return Finding(severity, why, *self.place(table, index, column), table.key, index, column.key, fixes=fixes)

    def place(self, table: Table, index: int, column: Column) -> tuple[str | None, str, str]:
        """File, sheet and cell. A row added in the window is placed where it would be saved."""
        origin, key = self.dataset.rows(table)[index].origin, column.key
        if origin is not None:
            return origin.file, origin.sheet, cell_name(*(origin.cells.get(key) or max(origin.cells.values())))
        if table.key not in self._saved_columns:
            self._saved_columns[table.key] = [one.key for one in self.dataset.columns_in_use(table)]
        return None, str(table.name), cell_name(index + 1, [*self._saved_columns[table.key], key].index(key))

    def address(self, table: Table, index: int, column: Column) -> str:
        """Such as Flights!A3."""
        return "!".join(self.place(table, index, column)[1:])

    def repeats(self, table: Table[R], column: Column, identity: Callable[[R], Hashable]) -> Iterator[tuple[int, str]]:
        """Each row that has an earlier row's identity, and the place of that row's cell. None is no identity."""
        first: dict[Hashable, int] = {}
        for index, row in self.rows(table):
            if (same := identity(row)) is not None and first.setdefault(same, index) != index:
                yield index, self.address(table, first[same], column)
