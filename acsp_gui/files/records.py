"""The records of a hub's closed days: one workbook each, in a folder beside the hub's.

A record's file is written once and never changed. It counts only while the hub's history names it, and the hub's
workbook is written last. So a save that fails at any step leaves either the old state or the new.
"""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from acsp_gui.files.disk import file_name
from acsp_gui.files.formats.files import read_bytes, read_stamp_sheet
from acsp_gui.files.formats.grid import FileFault
from acsp_gui.files.packing import unpack
from acsp_gui.files.stamp import Stamp, find_stamp
from acsp_gui.hub.checking.findings import Finding, InputError, Severity
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.tables.history import ClosedDay, History
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import Message

REPLACED = "replaced"
"""The folder within, for records that no longer count. Earlier versions of the hub still use them."""
_MISSING = Message(
    "The records of these closed days are missing: {days}. Their totals are kept and planning goes on, but their "
    "loads cannot be shown. Put the folder “{folder}” beside this workbook, and open it again."
)
_NAME = re.compile(r".* ([0-9a-f]{8})\.xlsx")


def records_folder(workbook: Path) -> Path:
    return workbook.with_suffix(".records")


def record_name(day: ClosedDay) -> str:
    return file_name(day.label, f" {day.key}.xlsx")


def record_files(folder: Path) -> dict[str, Path]:
    """By key."""
    with suppress(OSError):
        return {named[1]: path for path in folder.iterdir() if (named := _NAME.fullmatch(path.name))}
    return {}


def set_aside(folder: Path, history: History) -> None:
    """Leaves one file in sight for each closed day. None is ever deleted."""
    wanted = history.keys
    for path in (path for key, path in record_files(folder).items() if key not in wanted):
        with suppress(OSError):
            (folder / REPLACED).mkdir(exist_ok=True)
            path.replace(folder / REPLACED / path.name)


class Records:
    """Finds one document's records: in memory until they are saved, and then on disk."""

    def __init__(self, folders: Iterable[Path] = (), known: Iterable[str] = ()) -> None:
        self.folders = list(folders)
        """The likeliest first."""
        self.known = set(known)
        """The keys of all that this document has had. Any other closed day in its file is somebody else's work."""
        self.unsaved: dict[str, DayRecord] = {}

    @classmethod
    def beside(cls, workbook: Path, stamp: Stamp) -> "Records":
        own = records_folder(workbook := workbook.absolute())
        folders = dict.fromkeys([own, workbook.parent / (Path(stamp.records_folder).name or own.name)])
        return cls(folders, stamp.history.keys)

    def add(self, records: Iterable[DayRecord]) -> None:
        for record in records:
            self.unsaved[record.key] = record
            self.known.add(record.key)

    def saved_in(self, folder: Path, keys: Iterable[str]) -> None:
        self.folders = list(dict.fromkeys([folder.absolute(), *self.folders]))
        for key in keys:
            self.unsaved.pop(key, None)

    def files(self) -> dict[str, Path]:
        """By key."""
        return {key: path for folder in list(self._searched())[::-1] for key, path in record_files(folder).items()}

    def read(self, day: ClosedDay) -> DayRecord:
        """Raises InputError, which says what is missing."""
        if unsaved := self.unsaved.get(day.key):
            return unsaved
        if (path := self.files().get(day.key)) is None:
            raise InputError([self._missing([day], Severity.ERROR)])
        with suppress(FileFault, ValueError, KeyError, TypeError):
            stamp = find_stamp(read_stamp_sheet(read_bytes(path)))
            if stamp and (record := unpack(DayRecord, stamp.record)).key == day.key:
                return record
        why = Message("The record of {day} cannot be read. Put back a copy of this file.", day=day.label)
        raise InputError([Finding(Severity.ERROR, why, str(path))])

    def findings(self, history: History) -> list[Finding]:
        """A warning, if any record is missing."""
        found = self.files().keys() | self.unsaved.keys() if history.closed else set()
        missing = [day for day in history.closed if day.key not in found]
        return [self._missing(missing, Severity.WARNING)] if missing else []

    def _searched(self) -> Iterator[Path]:
        for folder in self.folders:
            yield from (folder, folder / REPLACED)

    def _missing(self, days: list[ClosedDay], severity: Severity) -> Finding:
        folder = self.folders[0].name if self.folders else ""
        return Finding(severity, _MISSING.filled(days=listed_days([day.label for day in days]), folder=folder))


def is_about_records(finding: Finding) -> bool:
    return finding.message.text == _MISSING.text
