"""A file as it was at one moment, to tell later whether it is still what was read."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class FileState:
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
