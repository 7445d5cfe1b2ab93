"""Writing that leaves either the old file or the whole new one, even through a full disk or a power cut."""

import errno
import os
import secrets
import time
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import BinaryIO, TypeVar

from acsp_gui.files.disk.access import copy_access

_T = TypeVar("_T")
_PAUSES = 0.02, 0.05, 0.1, 0.2, 0.3, 0.4


def with_retries(action: Callable[[], _T]) -> _T:
    """On Windows, a virus scanner that has a file open for a moment makes it look forbidden."""
    for seconds in _PAUSES:
        with suppress(PermissionError):
            return action()
        time.sleep(seconds)
    return action()


def write_atomically(path: Path, data: bytes) -> None:
    """A link is followed. A file that is replaced keeps its permissions, and a new one gets its folder's usual ones."""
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
