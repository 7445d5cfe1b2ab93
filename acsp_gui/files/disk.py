"""Files as bytes on a disk: their names, noticing changes, safe writing, and earlier versions."""

import datetime as dt
import errno
import hashlib
import os
import re
import secrets
import stat
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import BinaryIO, TypeVar

from acsp_gui.locations import versions_folder

_FORBIDDEN = re.compile('[\\\\/:*?"<>|\x00-\x1f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)", re.IGNORECASE)
_MOST_BYTES = 120
"""Linux counts a name in bytes, 143 in an encrypted home folder. Windows allows 260 characters with the folder."""
_END_BYTES = 40
_T = TypeVar("_T")
_PAUSES = 0.02, 0.05, 0.1, 0.2, 0.3, 0.4
MOST_VERSIONS = 10
"""Of each file that we have replaced. They are kept in the settings folder."""
_ORIGIN = "origin.txt"


class SaveError(OSError):
    """Nothing was written, and any old file is whole. Another name may work."""


class WouldLoseWork(SaveError):
    """The file holds something that we would not write back, so trying again cannot help."""


class TooLarge(SaveError):
    """No workbook can hold it, under any name."""


def file_name(title: str, suffix: str) -> str:
    """One that every system accepts. A long title loses its middle, as its end has the day. A digest there keeps it
    apart from titles like it."""
    name = _FORBIDDEN.sub("-", title).strip(" .") or "-"
    if _DEVICE.match(name):
        name = f"-{name}"
    if len(data := name.encode()) > _MOST_BYTES:
        digest = f"~{hashlib.sha256(data).hexdigest()[:8]}~".encode()
        name = (data[: _MOST_BYTES - _END_BYTES - len(digest)] + digest + data[-_END_BYTES:]).decode(errors="ignore")
    return name + suffix


@dataclass(frozen=True)
class FileState:
    """A file as it was at one moment, to tell later whether it is still what was read."""

    path: Path
    modified_ns: int | None = None
    size: int | None = None

    @classmethod
    def of(cls, path: Path) -> "FileState":
        try:
            status = path.stat()
        except (OSError, ValueError):
            return cls(path)
        return cls(path.resolve(), status.st_mtime_ns, status.st_size)


def with_retries(action: Callable[[], _T]) -> _T:
    """On Windows, a virus scanner that has a file open for a moment makes it look forbidden."""
    for seconds in _PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(seconds)
    return action()


def write_atomically(path: Path, data: bytes) -> None:
    """Leaves either the old file or the whole new one, even through a full disk or a power cut. A link is followed.

    A file that is replaced keeps its permissions, so that colleagues can still use it. A new one gets its folder's.
    """
    path = path.resolve()
    replacing = path.is_file()
    # Replacing needs no permission on the file itself, so its read-only mark is honoured here.
    if replacing and not (path.stat().st_mode & 0o222 and os.access(path, os.W_OK)):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    temporary = path.with_name(f".acsp-{secrets.token_hex(4)}.tmp")
    try:
        with open(temporary, "xb", opener=partial(os.open, mode=0o600 if replacing else 0o666)) as file:
            _fill(file, data)
        if replacing and not copy_access(path, temporary):
            _overwrite(path, data)
        else:
            with_retries(lambda: temporary.replace(path))
    finally:
        with suppress(OSError):
            temporary.unlink(missing_ok=True)


def _overwrite(path: Path, data: bytes) -> None:
    """For a file whose permissions we may not give to another. A power cut here leaves the temporary copy whole."""
    with with_retries(lambda: path.open("r+b")) as file:
        old = file.read()
    try:
        with path.open("r+b") as file:
            _fill(file, data)
    except OSError:
        with path.open("r+b") as file:
            _fill(file, old)
        raise


def _fill(file: BinaryIO, data: bytes) -> None:
    file.write(data)
    file.truncate()
    file.flush()
    os.fsync(file.fileno())


if sys.platform == "win32":
    import ctypes
    from ctypes import wintypes

    _DACL = 4
    _INHERITED, _KEEP_INHERITING = 0x04, 0x01  # In the high byte of a descriptor's control word.
    _security = ctypes.WinDLL("advapi32")

    def copy_access(old: Path, new: Path) -> bool:
        """Returns whether everybody who could use the old file can use the new one."""
        wanted = _access_list(old)
        if not wanted or wanted == _access_list(new):
            return True
        descriptor = bytearray(wanted)
        if descriptor[3] & _INHERITED:
            descriptor[3] |= _KEEP_INHERITING
        return bool(_security.SetFileSecurityW(str(new), _DACL, bytes(descriptor)))

    def _access_list(path: Path) -> bytes:
        """Empty on a drive that keeps none."""
        size = wintypes.DWORD()
        _security.GetFileSecurityW(str(path), _DACL, None, 0, ctypes.byref(size))
        found = ctypes.create_string_buffer(size.value)
        return found.raw if _security.GetFileSecurityW(str(path), _DACL, found, size, ctypes.byref(size)) else b""

else:
    _ACL = "system.posix_acl_access"

    def copy_access(old: Path, new: Path) -> bool:
        """Returns whether everybody who could use the old file can use the new one."""
        before = old.stat()
        # Only root may give a file away, but any member of a group may give it to that group.
        for owner, group in ((-1, before.st_gid), (before.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
        attributes = _attributes(old)
        if sys.platform == "linux":
            with suppress(OSError):
                os.removexattr(new, _ACL)  # The folder's default may give more than the old file did.
            for name, value in attributes.items():
                with suppress(OSError):
                    os.setxattr(new, name, value)
        with suppress(OSError):
            new.chmod(stat.S_IMODE(before.st_mode))
        after = new.stat()
        owner_has_access = after.st_uid == before.st_uid or (_ACL not in attributes and _owner_is_in_group(before))
        same = (after.st_gid, after.st_mode, _attributes(new).get(_ACL))
        return owner_has_access and same == (before.st_gid, before.st_mode, attributes.get(_ACL))

    def _attributes(path: Path) -> dict[str, bytes]:
        if sys.platform == "linux":
            with suppress(OSError):
                return {name: os.getxattr(path, name) for name in os.listxattr(path)}
        return {}

    def _owner_is_in_group(status: os.stat_result) -> bool:
        """An owner that this machine does not know is taken to be, as on a shared drive."""
        import pwd

        with suppress(KeyError):
            owner = pwd.getpwuid(status.st_uid)
            return status.st_gid in os.getgrouplist(owner.pw_name, owner.pw_gid)
        return True


@dataclass(frozen=True)
class Version:
    original: Path
    copy: Path
    saved: dt.datetime


def keep_version(path: Path, data: bytes, modified: float) -> None:
    """Versions are numbered, not ordered by time, because a clock can be put back."""
    path = path.resolve()
    folder = _folder_for(path)
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(folder / _ORIGIN, os.fsencode(path))
    older = _copies(folder)
    copy = folder / f"{int(older[0].stem) + 1 if older else 1}{path.suffix}"
    write_atomically(copy, data)
    os.utime(copy, (modified, modified))
    for surplus in older[MOST_VERSIONS - 1 :]:
        surplus.unlink()


def versions_of(path: Path) -> list[Version]:
    """The newest first."""
    with suppress(OSError):
        return [
            Version(path, copy, dt.datetime.fromtimestamp(copy.stat().st_mtime)) for copy in _copies(_folder_for(path))
        ]
    return []


def replaced_files() -> list[Path]:
    """The most recently replaced first."""
    found = []
    for origin in versions_folder().glob(f"*/{_ORIGIN}"):
        with suppress(OSError, ValueError):
            found.append((origin.stat().st_mtime_ns, Path(os.fsdecode(origin.read_bytes()))))
    return [path for _, path in sorted(found, reverse=True)]


def _folder_for(path: Path) -> Path:
    """`path` is a resolved one. Resolving it here would make a menu wait for network drives."""
    return versions_folder() / hashlib.sha256(os.fsencode(os.path.normcase(path))).hexdigest()[:16]


def _copies(folder: Path) -> list[Path]:
    return sorted((copy for copy in folder.glob("*") if copy.stem.isdecimal()), key=lambda copy: -int(copy.stem))
