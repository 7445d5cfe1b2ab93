"""Keeps a copy of unsaved work, and finds the copies that a crash or a power cut has left."""

import json
import re
import secrets
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from acsp_gui.files.disk import write_atomically
from acsp_gui.files.exporting.plans import write_snapshot
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.sources import open_source
from acsp_gui.files.opening.reader import Reading, interpret
from acsp_gui.files.packing import pack, unpack
from acsp_gui.files.records import Records
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.tables.columns import Origin, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.locations import autosave_folder
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Job, Jobs

_WHOLE_LOCK = re.compile(rb"[1-9]\d*\r?\n.*\n.*\n")
"""Qt writes the process, the program and the machine, a line each."""


@dataclass(frozen=True)
class RecoveryCopy:
    workbook: Path

    def about(self) -> tuple[str, Path | None]:
        """The document's name, and where it was being saved."""
        with suppress(OSError, ValueError, KeyError, TypeError):
            stored = json.loads(self.workbook.with_suffix(".json").read_bytes())
            return str(stored["name"]), Path(stored["path"]) if stored["path"] else None
        return self.workbook.stem, None

    def read(self) -> Reading:
        """Its rows are placed where they stood in the operator's own files, which is where messages must point."""
        name, path = self.about()
        source = replace(open_source(self.workbook, Choices()), path=Path(path.name if path else name))
        reading = interpret([source], Choices())
        with suppress(OSError, ValueError, KeyError, TypeError, AttributeError):
            stored, dataset = json.loads(self.workbook.with_suffix(".json").read_bytes()), reading.checked.dataset
            records = Records(map(Path, stored.get("folders", ())), stored.get("known", ()))
            records.add(unpack(DayRecord, packed) for packed in stored.get("records", ()))
            placed = {key: _placed(rows, stored["origins"].get(key, ())) for key, rows in dataset.tables.items()}
            return replace(reading, checked=Checked(replace(dataset, tables=placed)), records=records)
        return reading

    def take_lock(self) -> QLockFile | None:
        """A running window holds its copy's lock. Qt sees when the process that held one has gone."""
        path = self.workbook.with_suffix(".lock")
        lock = QLockFile(str(path))
        lock.setStaleLockTime(0)
        if lock.tryLock(0):
            return lock
        # A power cut can leave a lock that names no process, which Qt would respect for ever.
        with suppress(OSError):
            if not _WHOLE_LOCK.match(path.read_bytes()) and lock.removeStaleLockFile() and lock.tryLock(0):
                return lock
        return None

    def delete(self) -> None:
        for path in (self.workbook, self.workbook.with_suffix(".json")):
            with suppress(OSError):
                path.unlink(missing_ok=True)


class Autosave(QObject):
    failed = Signal(str)

    def __init__(self, document: Document, jobs: Jobs, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._jobs = document, jobs
        self._hold(RecoveryCopy(autosave_folder() / f"{secrets.token_hex(8)}.xlsx"))
        self._job: Job | None = None
        self._timer = QTimer(self, singleShot=True, interval=1000)
        self._timer.timeout.connect(self._write)
        document.saved_changed.connect(self._schedule)

    def abandoned(self) -> RecoveryCopy | None:
        """The newest copy that no running window owns."""
        with suppress(OSError):
            for path in sorted(autosave_folder().glob("*.xlsx"), key=lambda path: -path.stat().st_mtime):
                if path != self._copy.workbook and (lock := RecoveryCopy(path).take_lock()):
                    lock.unlock()
                    return RecoveryCopy(path)
        return None

    def adopt(self, copy: RecoveryCopy) -> None:
        """Go on with a recovered copy, so that there is no moment without one."""
        self.finish()
        self._hold(copy)

    def finish(self) -> None:
        self._timer.stop()
        self._copy.delete()
        if self._lock:
            self._lock.unlock()

    def _hold(self, copy: RecoveryCopy) -> None:
        with suppress(OSError):
            autosave_folder().mkdir(parents=True, exist_ok=True)
        self._copy, self._lock = copy, copy.take_lock()

    def _schedule(self) -> None:
        # Not restarted by each edit, or steady typing would put it off for ever.
        if not self._timer.isActive():
            self._timer.start()

    def _write(self) -> None:
        document, copy = self._document, self._copy
        if self._job is not None and self._job.pending:
            self._schedule()
            return
        if not document.is_modified:
            copy.delete()
            return
        dataset, plans = document.dataset, document.plans.chosen_plans()
        records, day = document.records, document.day
        unsaved = list(records.unsaved.values())
        about = {"name": document.name, "path": document.path and str(document.path)}
        places = {"folders": list(map(str, records.folders)), "known": sorted(records.known)}

        def write(job: Job) -> None:
            # First, so that the workbook never names a record that has not been kept.
            rest = {"origins": _origins(dataset), "records": list(map(pack, unsaved))}
            write_atomically(copy.workbook.with_suffix(".json"), json.dumps({**about, **places, **rest}).encode())
            write_snapshot(copy.workbook, dataset, plans, day)

        self._job = self._jobs.start(write, on_error=self._not_written, any_document=True)

    def _not_written(self, error: Exception) -> bool:
        self.failed.emit(str(error))
        return isinstance(error, OSError)


def _origins(dataset: Dataset) -> dict[str, list[Any]]:
    """A row with nothing in it is not read back, so it has no entry."""
    return {
        key: [row.origin and (row.origin.file, row.origin.sheet, dict(row.origin.cells)) for row in rows if row.values]
        for key, rows in dataset.tables.items()
    }


def _placed(rows: tuple[Row, ...], origins: Sequence[Any]) -> tuple[Row, ...]:
    if len(rows) != len(origins):
        return rows
    return tuple(
        Row(row.values, at and Origin(at[0], at[1], {key: (line, column) for key, (line, column) in at[2].items()}))
        for row, at in zip(rows, origins, strict=True)
    )
