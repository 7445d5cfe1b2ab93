"""Bytes to text. Statistical detectors misjudge short Chinese files, so the likely encodings are tried in order."""

import codecs
import re
from contextlib import suppress

from acsp_gui.files.formats.grid import FileFault
from acsp_gui.language import Message

ENCODINGS = ("utf-8", "utf-16", "gb18030", "big5", "cp1252")
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def decode(data: bytes, encoding: str | None = None) -> str:
    for candidate in [encoding] if encoding else _candidates(data):
        with suppress(UnicodeError, LookupError):
            return data.decode(candidate).lstrip("\ufeff").rstrip("\x1a")
    raise FileFault(Message("The text encoding is not recognised. Save the file as CSV UTF-8, or choose its encoding."))


def _candidates(data: bytes) -> list[str]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return [encoding]
    head = data[:4096]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if 20 * max(even, odd) > len(head) and 4 * min(even, odd) < max(even, odd):
        return ["utf-16-le" if odd > even else "utf-16-be"]
    declared = re.search(
        rb"""<(?:meta|\?xml)[^>]{0,200}(?:charset|encoding)\s*=\s*["']?([\w-]+)""", head, re.IGNORECASE
    )
    named = [declared[1].decode()] if declared and not declared[1].lower().startswith((b"gb", b"utf")) else []
    # A Western accent and the letter after it also pass as a Chinese character. But accents stand alone.
    runs = [len(run) for run in re.findall(rb"[\x80-\xff]+", data[:1_000_000])]
    return ["utf-8", *named, "cp1252" if 2 * runs.count(1) > sum(runs) else "gb18030"]
