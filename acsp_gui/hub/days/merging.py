"""Keeps each day's mail together with its own locks, pins and changes when days are dated, added or dropped."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Sequence
from itertools import count

from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.columns import DAY_CHANGES, DEMAND, LOCKS, PINS, DayRow, DemandRow, Row, Table
from acsp_gui.hub.tables.columns.common import DAY
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.dataset import UNDATED, Dataset, carried_since, days_of
from acsp_gui.hub.tables.values.text import fold

DECISION_TABLES: tuple[Table[DayRow], ...] = (PINS, LOCKS, DAY_CHANGES)
"""What was decided about one day's mail, and holds for no other."""
DAY_TABLES: tuple[Table[DayRow], ...] = (DEMAND, *DECISION_TABLES, REFERENCES)


def day_key(row: DayRow) -> str:
    """Equal for the rows of one day. Empty if the day is blank or cannot be read."""
    return fold(str(row.day or ""))


def mail_days(dataset: Dataset) -> dict[str, str]:
    """The label of each day that has mail, by its key."""
    return {fold(label): label for label in days_of(dataset)} if dataset.rows(DEMAND) else {}


def is_undated(dataset: Dataset) -> bool:
    return bool(dataset.rows(DEMAND)) and not any(row.has(DAY) for row in dataset.rows(DEMAND))


def unused_label(taken: Collection[str]) -> str:
    """For undated mail that has to make way for newer undated mail."""
    return next(label for number in count(1) if fold(label := f"{UNDATED}-{number}") not in taken)


def with_days_filled(dataset: Dataset, tables: Sequence[Table[DayRow]] = DAY_TABLES, day: Day | None = None) -> Dataset:
    """A blank Day means the only day that there is. Written out, it goes on meaning that when others come."""
    days = days_of(dataset)
    if not dataset.rows(DEMAND) or len(days) > 1:
        return dataset
    ((label, date),) = days.items()
    for table in tables:
        if any(not row.has(DAY) for row in dataset.rows(table)):
            rows = dataset.rows(table)
            dataset = dataset.with_rows(
                table,
                (row if row.has(DAY) else row.with_value(DAY, day or date or label) for row in rows),
            )
    return dataset


def standing_tables(dataset: Dataset) -> Dataset:
    """Those that hold on every day."""
    daily = {table.key for table in DAY_TABLES}
    return Dataset({key: rows for key, rows in dataset.tables.items() if key not in daily}, dataset.history)


def without_days(dataset: Dataset, keys: Collection[str]) -> Dataset:
    for table in DAY_TABLES:
        if table.key in dataset.tables:
            dataset = dataset.with_rows(table, (row for row in dataset.rows(table) if day_key(row) not in keys))
    return dataset


def same_rows(first: Iterable[Row], second: Iterable[Row]) -> bool:
    """In any order, and however the day is written."""

    def counted(rows: Iterable[Row]) -> Counter[object]:
        return Counter(frozenset(item for item in row.values.items() if item[0] != DAY.key) for row in rows)

    return counted(first) == counted(second)


class Merge:
    """New tables laid over old ones. Routes, carriers and settings are replaced whole, and the rest day by day.

    `files` names where the new tables come from, so that what has been deleted there can be told from what was
    never there. It is None for the workbook that the old tables are saved in.
    """

    def __init__(self, old: Dataset, new: Dataset, files: Collection[str] | None = ()) -> None:
        self._old, self._new, self._files = with_days_filled(old), with_days_filled(new), files
        self._new = _with_carry_over_of(self._old, self._new)
        before, after = mail_days(self._old), mail_days(self._new)
        self._covered = {table: self._days_covered(table) for table in DAY_TABLES if table.key in new.tables}
        changed = set()
        for table, covered in self._covered.items():
            old_rows, new_rows = _by_day(self._old.rows(table)), _by_day(self._new.rows(table))
            changed |= {key for key in covered if key in old_rows and not same_rows(old_rows[key], new_rows[key])}
        self.added = [label for key, label in after.items() if key not in before]
        self.replaced = [label for key, label in before.items() if key in changed]
        """The days that would lose rows."""
        missing = self._days_from_files(DEMAND) - after.keys() if DEMAND.key in new.tables else set()
        self.missing = [label for key, label in before.items() if key in missing]
        """The days that came from these files and are no longer in them."""

    def dataset(self, *, keep: Collection[str] = (), drop: Collection[str] = ()) -> Dataset:
        """The days in `keep` stay as they were, and those in `drop` go."""
        kept = set(map(fold, keep))
        before = self._without(drop) if drop else self._old
        merged = Dataset({**before.tables, **self._new.tables}, before.history.with_entries_of(self._new.history))
        for table, covered in self._covered.items():
            old = [
                row
                for row in before.rows(table)
                if ((key := day_key(row)) in kept or key not in covered) and (key or not self._is_from_files(row))
            ]
            new = [row for row in self._new.rows(table) if day_key(row) not in kept]
            place = {key: at for at, key in enumerate(_by_day([*self._old.rows(table), *new]))}
            rows = sorted(old + new, key=lambda row: place[day_key(row)])
            merged = merged.with_rows(table, rows)
        return with_days_filled(merged, DECISION_TABLES)

    def _without(self, days: Collection[str]) -> Dataset:
        """Decisions with a blank Day go too, or they would fall to whichever day is left."""
        dataset = without_days(self._old, set(map(fold, days)))
        for table in (table for table in DECISION_TABLES if dataset.rows(table)):
            dataset = dataset.with_rows(table, (row for row in dataset.rows(table) if row.has(DAY)))
        return dataset

    def _days_covered(self, table: Table[DayRow]) -> set[str]:
        days = {*map(day_key, self._new.rows(table)), *mail_days(self._new)}
        return (days if DEMAND.key in self._new.tables else days | self._days_from_files(table)) - {""}

    def _days_from_files(self, table: Table[DayRow]) -> set[str]:
        return {day_key(row) for row in self._old.rows(table) if self._is_from_files(row)}

    def _is_from_files(self, row: Row) -> bool:
        return self._files is None or (row.origin is not None and row.origin.file in self._files)


def _with_carry_over_of(old: Dataset, new: Dataset) -> Dataset:
    """A list that knows nothing of first days replaces only a day's new mail, and what was carried over stays."""
    linked = {day_key(row) for row in old.rows(DEMAND) if row.has(DemandRow.first_day)}
    linked &= mail_days(new).keys() - {day_key(row) for row in new.rows(DEMAND) if row.has(DemandRow.first_day)}
    if not linked:
        return new
    rows = [row.with_value(DemandRow.first_day, row.day) if day_key(row) in linked else row for row in new.rows(DEMAND)]
    carried = [row for row in old.rows(DEMAND) if day_key(row) in linked and carried_since(row)]
    return new.with_rows(DEMAND, rows + carried)


def _by_day(rows: Iterable[DayRow]) -> defaultdict[str, list[DayRow]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[day_key(row)].append(row)
    return grouped
