"""The last ten versions of each file that we have replaced, kept in the settings folder."""

import datetime as dt
import hashlib
import os
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from acsp_gui.files.disk.atomic import write_atomically
from acsp_gui.locations import versions_folder

MOST_VERSIONS = 10
_ORIGIN = "origin.txt"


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
