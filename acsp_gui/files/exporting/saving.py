"""Puts a workbook on disk, stamped as ours, and never over somebody else's work.

One that Excel, or our own reader, would not open whole is refused.
"""

import errno
import hashlib
import io
import re
import zipfile
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from dataclasses import replace
from pathlib import Path
from typing import Any

from openpyxl import Workbook

from acsp_gui.files.disk import (
    FileState,
    SaveError,
    TooLarge,
    Version,
    WouldLoseWork,
    keep_version,
    versions_of,
    with_retries,
    write_atomically,
)
from acsp_gui.files.exporting.additions import StampedFile
from acsp_gui.files.formats.files import CORRUPTION, read_bytes, read_grids, read_stamp_sheet
from acsp_gui.files.formats.grid import OWN_LIMITS, STAMP_SHEET, FileFault
from acsp_gui.files.formats.xlsx import unescape
from acsp_gui.files.stamp import Stamp, find_stamp, plan_columns, row_digests, rows_written, sheet_digest
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import Message
from acsp_gui.locations import autosave_folder, versions_folder

_cautions: ContextVar[list[Message] | None] = ContextVar("cautions", default=None)
_last_written: dict[Path, bytes] = {}
"""The digest of the workbook that this process last put at each path."""
_FONT_ORDER = b"b i strike condense extend outline shadow u vertAlign sz color name family charset scheme".split()
_INLINE_TEXT = re.compile(rb' t="inlineStr"(?:><is>(.*?)</is>|(?= ?/?>))', re.DOTALL)
_STRINGS = b'<sst xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">%s</sst>'
_STRINGS_TYPE = (
    b'<Override PartName="/xl/sharedStrings.xml" '
    b'ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.sharedStrings+xml"/></Types>'
)
_STRINGS_LINK = (
    b'<Relationship Id="rIdStrings" Target="sharedStrings.xml" '
    b'Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/sharedStrings"/></Relationships>'
)
_MOST_CHARACTERS = 32_767
"""In a cell. Excel counts an emoji or a rare Chinese character as two."""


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


def check_history_was_read(path: Path, known: Collection[str] = ()) -> None:
    """A closed day is replaced only by a writer to which its key is `known`. Raises SaveError if not."""
    try:
        stamp = None if _is_autosave(path) or not path.is_file() else find_stamp(read_stamp_sheet(read_bytes(path)))
    except FileFault:
        return  # `check_target` says why.
    if stamp and stamp.record:
        raise WouldLoseWork(Message("“{name}” is the record of a closed day. Choose another name.", name=path.name))
    if unknown := [day.label for day in (stamp.history.closed if stamp else ()) if day.key not in known]:
        raise WouldLoseWork(
            Message(
                "“{name}” has closed days that are not in this data: {days}. They may have been closed or corrected "
                "in another window. It is left as it is. Open it again to go on from there, or choose another name.",
                name=path.name,
                days=listed_days(unknown),
            )
        )


def save_workbook(workbook: Workbook, stamp: Stamp, path: Path, known: Collection[str] = ()) -> None:
    """`known` has the keys of the closed days that may be replaced."""
    stamp = replace(stamp, reports=[name for name in workbook.sheetnames if name not in stamp.inputs])
    for sheet in workbook.worksheets:
        _fit_texts(sheet, is_read_back=sheet.title in (*stamp.inputs, stamp.plan_sheet))
    stamp = _with_digests(stamp, workbook.worksheets)
    hidden = workbook.create_sheet(STAMP_SHEET)
    hidden.sheet_state = "hidden"
    for row in stamp.rows():
        hidden.append(row)
    try:
        data = _packed(workbook)
    except OSError as error:  # openpyxl works through temporary files.
        raise save_error(error, path) from error
    # Cells and sheets refer to each other. Left to the garbage collector, they would be freed on the window's thread.
    for sheet in workbook.worksheets:
        while sheet._cells:
            sheet._cells.popitem()
    _check_size(data)
    # Last, so that little time is left for Excel to save between the check and the write.
    check_target(path)
    check_history_was_read(path, known)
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
        raise save_error(error, path) from error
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
        raise save_error(error, path) from error
    is_workbook = version.copy.suffix.lower() == ".xlsx"
    if is_workbook:
        check_target(path)
        check_history_was_read(path)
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
            raise save_error(fault.__cause__, path) from None
        stamp = None
    if stamp is None:
        raise _not_ours(path)
    return StampedFile(path, data, grids, stamp)


def _not_ours(path: Path) -> SaveError:
    why = Message("“{name}” holds work that ACSP Planner did not write, so it is left as it is. Choose another name.")
    return WouldLoseWork(why.filled(name=path.name))


def save_error(error: OSError, path: Path) -> SaveError:
    if error.errno == errno.ENOSPC:
        why = Message("The disk is full, so “{name}” was not written. Free some space, or choose another drive.")
    elif isinstance(error, PermissionError):
        why = Message("“{name}” is open in Excel or WPS, or is read-only. Close it, or choose another name.")
    else:
        why = Message("“{name}” cannot be written ({reason}). Choose another name or folder.")
    return SaveError(why.filled(name=path.name, reason=error.strerror))


def _fit_texts(sheet: Any, *, is_read_back: bool) -> None:
    """A report's sentence may be cut short, as the data that it quotes is on another sheet."""
    for (row, column), cell in sheet._cells.items():
        if type(cell.value) is not str or len(cell.value) <= _MOST_CHARACTERS // 2:
            continue
        text = unescape(cell.value)
        if len(text.encode("utf-16-le", "surrogatepass")) // 2 <= _MOST_CHARACTERS:
            continue
        if is_read_back:
            raise TooLarge(
                Message(
                    "Nothing was written: the text for {place}, which begins “{start}”, is over Excel's limit of "
                    "{most:,} characters. Shorten it.",
                    place=f"{sheet.title}!{cell_name(row - 1, column - 1)}",
                    start=cell.value[:20],
                    most=_MOST_CHARACTERS,
                )
            )
        # A cut through an escape would leave half of it, so the cut is made between two.
        kept = cell.value[: _MOST_CHARACTERS // 2]
        cell.value = kept[: at if (at := kept.find("_x", -6)) > 0 else None] + "…"


def _packed(workbook: Workbook) -> bytes:
    """Its bytes, mended where openpyxl's are not what Excel itself would write."""
    draft, final = io.BytesIO(), io.BytesIO()
    workbook.save(draft)
    with zipfile.ZipFile(draft) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    parts["xl/styles.xml"] = re.sub(rb"(?<=<font>).*?(?=</font>)", _in_schema_order, parts["xl/styles.xml"])
    if "xl/sharedStrings.xml" not in parts:
        _share_strings(parts)
    with zipfile.ZipFile(final, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return final.getvalue()


def _check_size(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        unpacked = sum(member.file_size for member in archive.infolist())
    if len(data) > OWN_LIMITS.file_bytes or unpacked > OWN_LIMITS.unpacked_bytes:
        raise TooLarge(
            Message(
                "Nothing was written: the workbook would be too large to open again. Close the days that have flown, "
                "or delete rows."
            )
        )


def _in_schema_order(font: re.Match[bytes]) -> bytes:
    settings = sorted(re.finditer(rb"<(\w+)[^>]*/>", font[0]), key=lambda setting: _FONT_ORDER.index(setting[1]))
    return b"".join(setting[0] for setting in settings)


def _share_strings(parts: dict[str, bytes]) -> None:
    numbers: dict[bytes, int] = {}

    def shared(cell: re.Match[bytes]) -> bytes:
        return b' t="s"><v>%d</v>' % numbers.setdefault(cell[1], len(numbers)) if cell[1] else b""

    for name in parts:
        if name.startswith("xl/worksheets/sheet"):
            parts[name] = _INLINE_TEXT.sub(shared, parts[name])
    parts["xl/sharedStrings.xml"] = _STRINGS % b"".join(b"<si>%s</si>" % text for text in numbers)
    parts["[Content_Types].xml"] = parts["[Content_Types].xml"].replace(b"</Types>", _STRINGS_TYPE)
    links = "xl/_rels/workbook.xml.rels"
    parts[links] = parts[links].replace(b"</Relationships>", _STRINGS_LINK)
