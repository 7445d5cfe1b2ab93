"""Puts a workbook on disk, stamped as ours, and never over somebody else's work."""

import errno
import hashlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from pathlib import Path
from typing import Any

from openpyxl import Workbook

from acsp_gui.files.disk import (
    FileState,
    SaveError,
    Version,
    WouldLoseWork,
    keep_version,
    versions_of,
    with_retries,
    write_atomically,
)
from acsp_gui.files.exporting.additions import StampedFile
from acsp_gui.files.exporting.packing import check_size, fit_texts, packed
from acsp_gui.files.formats.files import CORRUPTION, read_bytes, read_grids
from acsp_gui.files.formats.grid import STAMP_SHEET, FileFault
from acsp_gui.files.stamp import Stamp, find_stamp, plan_columns, row_digests, rows_written, sheet_digest
from acsp_gui.language import Message
from acsp_gui.locations import autosave_folder, versions_folder

_cautions: ContextVar[list[Message] | None] = ContextVar("cautions", default=None)
_last_written: dict[Path, bytes] = {}
"""The digest of the workbook that this process last put at each path."""


def check_target(path: Path) -> None:
    """Raises SaveError if a workbook must not, or plainly cannot, be written there."""
    if path.suffix.lower() != ".xlsx":
        raise SaveError(Message("“{name}” must end in .xlsx.", name=path.name))
    if not path.parent.is_dir():
        raise SaveError(Message("The folder {folder} does not exist. Choose another.", folder=path.parent))
    if _is_autosave(path) or _is_as_written(path) or (file := _stamped_file(path)) is None:
        return
    try:
        addition = file.first_addition()
    except CORRUPTION:
        raise _not_ours(path) from None
    if addition:
        raise WouldLoseWork(
            Message(
                "“{name}” holds work that ACSP Planner did not write ({what}). Saving would lose it, so the file is "
                "left as it is. Choose another name.",
                name=path.name,
                what=addition,
            )
        )


def check_edits_were_read(path: Path, read: Iterable[FileState] = ()) -> None:
    """Values edited in Excel are written back only if the file was `read` as it now is. Raises SaveError if not."""
    if path.suffix.lower() != ".xlsx" or FileState.of(path) in read or _is_as_written(path):
        return
    if (file := _stamped_file(path)) and file.has_edits():
        check_target(path)
        raise WouldLoseWork(
            Message(
                "“{name}” has been edited since ACSP Planner wrote it, and those edits are not in this data. "
                "It is left as it is. Choose another name.",
                name=path.name,
            )
        )


def save_workbook(workbook: Workbook, stamp: Stamp, path: Path) -> None:
    stamp = replace(stamp, reports=[name for name in workbook.sheetnames if name not in stamp.inputs])
    for sheet in workbook.worksheets:
        fit_texts(sheet, is_read_back=sheet.title in (*stamp.inputs, stamp.plan_sheet))
    stamp = _with_digests(stamp, workbook.worksheets)
    hidden = workbook.create_sheet(STAMP_SHEET)
    hidden.sheet_state = "hidden"
    for row in stamp.rows():
        hidden.append(row)
    try:
        data = packed(workbook)
    except OSError as error:  # openpyxl works through temporary files.
        raise _save_error(error, path) from error
    # Cells and sheets refer to each other. Left to the garbage collector, they would be freed on the window's thread.
    for sheet in workbook.worksheets:
        while sheet._cells:
            sheet._cells.popitem()
    check_size(data)
    # Last, so that little time is left for Excel to save between the check and the write.
    check_target(path)
    save_bytes(path, data)
    if stamp.replaceable:  # A template with data in it is the operator's, though we wrote it.
        _last_written[path] = hashlib.sha256(data).digest()


def save_bytes(path: Path, data: bytes) -> None:
    """The file that is replaced becomes an earlier version."""
    try:
        replaced = path.is_file() and not _is_autosave(path)
        old, modified = (with_retries(path.read_bytes), path.stat().st_mtime) if replaced else (b"", 0)
        write_atomically(path, data)
    except OSError as error:
        raise _save_error(error, path) from error
    if old:
        _keep_replaced(path, old, modified)


@contextmanager
def noting_cautions() -> Iterator[list[Message]]:
    """Gathers what the operator should hear about saves that worked, whichever writer made them."""
    token = _cautions.set(noted := list[Message]())
    try:
        yield noted
    finally:
        _cautions.reset(token)


def restore_version(version: Version, path: Path) -> bool:
    """Returns whether it is a workbook with input tables, which can be opened."""
    try:
        data = version.copy.read_bytes()
    except OSError as error:
        raise _save_error(error, path) from error
    is_workbook = version.copy.suffix.lower() == ".xlsx"
    if is_workbook:
        check_target(path)
    save_bytes(path, data)
    file = _stamped_file(path) if is_workbook else None
    return file is not None and file.has_inputs


def _keep_replaced(path: Path, data: bytes, modified: float) -> None:
    """The save has worked, and a settings folder that is full must not deny it."""
    newest = versions_of(path.resolve())[:1]
    try:
        keep_version(path, data, modified)
    except OSError as error:
        # It may only have failed to delete the oldest.
        if (noted := _cautions.get()) is not None and versions_of(path.resolve())[:1] == newest:
            noted.append(
                Message(
                    "“{name}” was written, but the file that it replaced could not be kept as an earlier version "
                    "({reason}). Check that {folder} has free space and can be written to.",
                    name=path.name,
                    reason=error.strerror,
                    folder=versions_folder(),
                )
            )


def _with_digests(stamp: Stamp, sheets: Iterable[Any]) -> Stamp:
    digests, by_row, charts = {}, {}, {}
    for sheet in sheets:
        name, rows = sheet.title, rows_written(sheet)
        digests[name] = sheet_digest(rows)
        if name in stamp.reports:
            by_row[name] = " ".join(row_digests(rows, plan_columns(rows) if name == stamp.plan_sheet else ()).values())
            charts[name] = len(sheet._charts)
    return replace(stamp, digests=digests, row_digests=by_row, charts=charts)


def _is_autosave(path: Path) -> bool:
    """Nobody else writes there, and it is replaced too often to be examined or kept."""
    return path.parent == autosave_folder()


def _is_as_written(path: Path) -> bool:
    """Then nobody has added to it, and a long workbook need not be examined cell by cell."""
    with suppress(OSError):
        return path in _last_written and _last_written[path] == hashlib.sha256(path.read_bytes()).digest()
    return False


def _stamped_file(path: Path) -> StampedFile | None:
    """None if there is nothing to lose. Raises SaveError for a file that is not ours."""
    if not path.exists() or (path.is_file() and not path.stat().st_size):
        return None
    try:
        data = read_bytes(path)
        grids = read_grids(data, path.stem)
        stamp = find_stamp(grids)
    except FileFault as fault:
        if isinstance(fault.__cause__, OSError):
            raise _save_error(fault.__cause__, path) from None
        stamp = None
    if stamp is None:
        raise _not_ours(path)
    return StampedFile(path, data, grids, stamp)


def _not_ours(path: Path) -> SaveError:
    return WouldLoseWork(
        Message(
            "“{name}” holds work that ACSP Planner did not write, so it is left as it is. Choose another name.",
            name=path.name,
        )
    )


def _save_error(error: OSError, path: Path) -> SaveError:
    if error.errno == errno.ENOSPC:
        return SaveError(
            Message(
                "The disk is full, so “{name}” was not written. Free some space, or choose another drive.",
                name=path.name,
            )
        )
    if isinstance(error, PermissionError):
        return SaveError(
            Message(
                "“{name}” is open in Excel or WPS, or is read-only. Close it, or choose another name.", name=path.name
            )
        )
    return SaveError(
        Message(
            "“{name}” cannot be written ({reason}). Choose another name or folder.",
            name=path.name,
            reason=error.strerror,
        )
    )
