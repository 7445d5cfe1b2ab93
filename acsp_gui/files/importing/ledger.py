"""The account of one sheet: what each filled cell was taken for, and what had to be asked about it."""

import hashlib
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from itertools import starmap

from acsp_gui.files.formats.grid import Grid
from acsp_gui.hub.checking.findings import Finding, Option, Question, Severity
from acsp_gui.hub.tables.cell import Cell, cell_name
from acsp_gui.language import Message

Place = tuple[int, int]
"""A 0-based row and column."""
Options = Mapping[str, Message]
"""The answers to a question: the word that is saved for each, and its label."""
LEFT_OUT = Message("Left out, as chosen")


class Use(StrEnum):
    READ = "read"
    HEADER = "header"
    CONTEXT = "context"  # A title, unit, date or remark that tells how other cells are read.
    TOTAL = "total"
    ASIDE = "aside"  # Not read, for a stated reason.
    QUESTIONED = "questioned"


@dataclass(frozen=True)
class Entry:
    """The filled cells of these rows and columns. None is every column."""

    use: Use
    rows: Collection[int]
    columns: Collection[int] | None
    why: Message | None


class Ledger:
    def __init__(self, file: str, grid: Grid, answers: Mapping[str, str]) -> None:
        self.file, self.grid, self._answers = file, grid, answers
        self.entries: list[Entry] = []
        """Where two cover one cell, the later holds."""
        self.findings: list[Finding] = []
        self.questions: dict[str, Finding] = {}
        """By key, the answered ones too, so that an answer can be changed."""
        self._by_row: dict[int, list[Entry]] = {}
        self._indexed = 0

    def take(
        self, use: Use, rows: Collection[int], columns: Collection[int] | None = None, why: Message | None = None
    ) -> None:
        self.entries.append(Entry(use, rows, columns, why))

    def take_rest(
        self, use: Use, rows: Collection[int], columns: Collection[int] | None = None, why: Message | None = None
    ) -> None:
        """Like `take`, but every entry made so far holds over this one."""
        self.entries.insert(0, Entry(use, rows, columns, why))
        self._by_row, self._indexed = {}, 0

    def entry_at(self, row: int, column: int) -> Entry | None:
        for entry in reversed(self._entries_of(row)):
            if entry.columns is None or column in entry.columns:
                return entry
        return None

    def unentered(self, row: int) -> dict[int, Cell]:
        cells = self.grid.rows[row]
        columns = set(cells)
        for entry in self._entries_of(row):
            columns.difference_update(cells if entry.columns is None else entry.columns)
        return {column: cells[column] for column in sorted(columns)}

    def _entries_of(self, row: int) -> Sequence[Entry]:
        if self._indexed < len(self.entries):
            for entry in self.entries[self._indexed :]:
                for at in entry.rows:
                    self._by_row.setdefault(at, []).append(entry)
            self._indexed = len(self.entries)
        return self._by_row.get(row, ())

    def error(self, why: Message, place: Place | None = None) -> Finding:
        return Finding(Severity.ERROR, why, self.file, self.grid.name, place and cell_name(*place))

    def warning(self, why: Message, place: Place | None = None) -> Finding:
        return replace(self.error(why, place), severity=Severity.WARNING)

    def warn(self, why: Message, place: Place | None = None) -> None:
        self.findings.append(self.warning(why, place))

    def ask(
        self, about: Sequence[str], why: Message, place: Place, options: Options, suggested: str | None = None
    ) -> str | None:
        """The remembered answer, or None with an error that stands until there is one. It is asked once.

        `about` says what the answer holds for, and should be the same in tomorrow's file only if the answer is too:
        a topic, the block's signature and a column's name, say.
        """
        key = hashlib.sha256("|".join(about).encode(errors="replace")).hexdigest()[:6]
        answer = self._answers.get(key)
        answer = answer if answer in options else None
        if key not in self.questions:
            question = Question(key, tuple(starmap(Option, options.items())), suggested, answer)
            finding = self.questions[key] = replace(self.error(why, place), question=question)
            if answer is None:
                self.findings.append(finding)
        return answer
