"""What the command prints, and how it ends."""

import json
import re
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from enum import IntEnum


class Exit(IntEnum):
    DONE = 0
    FAILED = 1
    BAD_INPUT = 2
    MAIL_LEFT_BEHIND = 3


def say(text: object) -> None:
    print(_printable(text), flush=True)


def tell(text: object) -> None:
    """Progress, warnings and errors."""
    print(_printable(text), file=sys.stderr, flush=True)


def say_json(value: object) -> None:
    """Always UTF-8, whatever the console's code page."""
    sys.stdout.flush()
    sys.stdout.buffer.write(
        json.dumps(value, ensure_ascii=False, indent=1, allow_nan=False).encode(errors="replace") + b"\n"
    )
    sys.stdout.buffer.flush()


@contextmanager
def interrupt_as_stop() -> Iterator[Callable[[], bool]]:
    """Ctrl+C stops the run and keeps what it has found."""
    pressed = threading.Event()
    previous = signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed.is_set
    finally:
        signal.signal(signal.SIGINT, previous)


def _printable(text: object) -> str:
    """A name from a file must not be able to drive the terminal."""
    return re.sub("[\x00-\x09\x0b-\x1f\x7f-\x9f]", lambda found: f"\\x{ord(found[0]):02x}", str(text))
