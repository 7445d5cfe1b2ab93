"""Files that are often taken for a spreadsheet, and what to open instead."""

import re

from acsp_gui.files.formats.grid import FileFault
from acsp_gui.language import Message

_SSIM = re.compile(
    r"\s*1AIRLINE STANDARD SCHEDULE|(?:.*\n){0,20}?3[ A-Z][A-Z0-9 ]{3}[ \d]{8}[A-Z](?:\d\d[A-Z]{3}\d\d){2}"
)
_MHTML = re.compile(r"\s*(?:(?:[\w-]+:|[ \t]).*\n){0,20}?(?:MIME-Version:|Content-Type:\s*multipart/)", re.IGNORECASE)


def refuse_lock_file(name: str) -> None:
    """By its name, as Windows may not let it be read. Excel and WPS write ~$Name, and LibreOffice .~lock.Name#."""
    if lock := re.fullmatch(r"~\$(.+)|\.~lock\.(.+)#", name):
        raise FileFault(
            Message(
                "This is the lock file that Excel, WPS or LibreOffice keeps while a workbook is open. "
                "Open “{name}” instead.",
                name=lock[1] or lock[2],
            )
        )


def refuse_other_text(data: bytes) -> None:
    head = data[:8000].removeprefix(b"\xef\xbb\xbf").decode("latin-1")
    if _MHTML.match(head):
        raise FileFault(
            Message("This is a single-file web page (MHTML). Open it in Excel or WPS and save it as an .xlsx workbook.")
        )
    if _SSIM.match(head):
        raise FileFault(
            Message(
                "This is an airline schedule in SSIM format, which is not read. Ask for it as an Excel or CSV table."
            )
        )
