"""File names made from users' text, which every system accepts."""

import hashlib
import re

_FORBIDDEN = re.compile('[\\\\/:*?"<>|\x00-\x1f\ud800-\udfff]')
_DEVICE = re.compile(r"(con|prn|aux|nul|com[\d¹²³]|lpt[\d¹²³]|conin\$|conout\$) *(\.|$)", re.IGNORECASE)
_MOST_BYTES = 120
"""Linux counts a name in bytes, 143 in an encrypted home folder. Windows allows 260 characters with the folder."""
_END_BYTES = 40


def file_name(title: str, suffix: str) -> str:
    """A long title loses its middle, as its end has the day. A digest there keeps it apart from titles like it."""
    name = _FORBIDDEN.sub("-", title).strip(" .") or "-"
    if _DEVICE.match(name):
        name = f"-{name}"
    if len(data := name.encode()) > _MOST_BYTES:
        digest = f"~{hashlib.sha256(data).hexdigest()[:8]}~".encode()
        name = (data[: _MOST_BYTES - _END_BYTES - len(digest)] + digest + data[-_END_BYTES:]).decode(errors="ignore")
    return name + suffix
