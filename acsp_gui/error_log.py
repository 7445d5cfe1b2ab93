"""The local log of unexpected errors."""

import datetime as dt
import traceback
from contextlib import suppress

from acsp_gui.language import tr
from acsp_gui.locations import log_file

_MOST_BYTES = 1_000_000


def log_unexpected(error: BaseException) -> str:
    """Write the error to the log, and return what to tell the operator."""
    path = log_file()
    with suppress(OSError):
        path.parent.mkdir(parents=True, exist_ok=True)
        if path.exists() and path.stat().st_size > _MOST_BYTES:
            path.replace(path.with_suffix(".old.log"))
        with path.open("a", encoding="utf-8", errors="backslashreplace") as log:
            log.write(f"{dt.datetime.now():%Y-%m-%d %H:%M:%S}\n{''.join(traceback.format_exception(error))}\n")
    return tr(
        "Something went wrong ({error}). Your data is unchanged. The details are in {log}.", error=repr(error), log=path
    )
