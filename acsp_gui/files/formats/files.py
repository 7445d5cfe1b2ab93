"""From a file of any supported format to grids of cells. The format is told by content, never by the extension."""

import codecs
import io
import re
import zipfile
import zlib
from contextlib import suppress
from pathlib import Path
from struct import error as struct_error
from typing import BinaryIO
from xml.etree.ElementTree import ParseError

from defusedxml import DefusedXmlException

from acsp_gui.files.disk import with_retries
from acsp_gui.files.formats.delimited import read_delimited
from acsp_gui.files.formats.grid import DAMAGED, LIMITS, OWN_LIMITS, STAMP_SHEET, FileFault, Grid, Limits, sample_of
from acsp_gui.files.formats.html import is_html, read_html
from acsp_gui.files.formats.ods import read_ods
from acsp_gui.files.formats.package import Package
from acsp_gui.files.formats.spreadsheet_xml import is_spreadsheet_xml, read_spreadsheet_xml
from acsp_gui.files.formats.xls import read_xls
from acsp_gui.files.formats.xlsb import read_xlsb
from acsp_gui.files.formats.xlsx import read_xlsx
from acsp_gui.language import Message

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_NOT_A_SPREADSHEET = Message("This is not a spreadsheet. Open an Excel, WPS or LibreOffice workbook, or a CSV file.")
CORRUPTION = (
    zipfile.BadZipFile,
    zlib.error,
    struct_error,
    ParseError,
    DefusedXmlException,
    LookupError,
    ValueError,
    ArithmeticError,
    EOFError,
    OSError,
    RuntimeError,
)

_SSIM = re.compile(
    r"\s*1AIRLINE STANDARD SCHEDULE|(?:.*\n){0,20}?3[ A-Z][A-Z0-9 ]{3}[ \d]{8}[A-Z](?:\d\d[A-Z]{3}\d\d){2}"
)
_MHTML = re.compile(r"\s*(?:(?:[\w-]+:|[ \t]).*\n){0,20}?(?:MIME-Version:|Content-Type:\s*multipart/)", re.IGNORECASE)

ENCODINGS = ("utf-8", "utf-16", "gb18030", "big5", "cp1252")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path) -> bytes:
    _refuse_lock_file(path.name)
    try:
        with with_retries(lambda: path.open("rb")) as file:
            data = file.read((most := LIMITS.file_bytes) + 1)
            if len(data) > most and _limits_for(file) is OWN_LIMITS:
                file.seek(0)
                data = file.read((most := OWN_LIMITS.file_bytes) + 1)
    except FileNotFoundError:
        raise FileFault(Message("There is no such file. Check its name and folder.")) from None
    except OSError as error:
        why = Message("The file cannot be opened ({reason}). Check that you may read it.", reason=error.strerror)
        raise FileFault(why) from error
    if len(data) > most:
        why = Message(
            "The file is over the limit of {most:,} MB. Copy only the tables needed to a new workbook.",
            most=most // 2**20,
        )
        raise FileFault(why)
    return data


def read_grids(data: bytes, name: str, encoding: str | None = None, sampled: bool = False) -> list[Grid]:
    """`name` names the grid of a format that has no sheet names. `sampled` is for long sheets. Raises FileFault."""
    try:
        grids = _read(data, name, encoding, sampled)
    except CORRUPTION:
        raise FileFault(DAMAGED) from None
    if not any(grid.rows for grid in grids):
        raise FileFault(Message("The file is empty. Check that it was saved, and that it is the right one."))
    return [sample_of(grid) for grid in grids] if sampled else grids


def read_stamp_sheet(data: bytes) -> list[Grid]:
    """It alone, from an .xlsx file, which is many times quicker than all of it. Raises FileFault."""
    try:
        return _read_archive(data, sampled=False, only=STAMP_SHEET)
    except CORRUPTION:
        raise FileFault(DAMAGED) from None


def read_whole(grid: Grid) -> Grid:
    """Raises FileFault."""
    try:
        return grid.whole() if grid.whole else grid
    except CORRUPTION:
        raise FileFault(DAMAGED) from None


def is_text(data: bytes) -> bool:
    return not data.startswith((_ZIP, _OLE))


def _limits_for(file: BinaryIO) -> Limits:
    """The list of sheets shows whether it is one of ours, before any sheet is read."""
    with suppress(*CORRUPTION), zipfile.ZipFile(file) as archive, archive.open("xl/workbook.xml") as part:
        if f'name="{STAMP_SHEET}"'.encode() in part.read(2**20):
            return OWN_LIMITS
    return LIMITS


def _read(data: bytes, name: str, encoding: str | None, sampled: bool) -> list[Grid]:
    if data.startswith(_OLE):
        return read_xls(data)
    if not is_text(data):
        return _read_archive(data, sampled)
    if data.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"Rar!", b"7z\xbc", b"\x1f\x8b")):
        raise FileFault(_NOT_A_SPREADSHEET)
    _refuse_other_text(data)
    text = _decode(data, encoding)
    if "\0" in text:
        raise FileFault(_NOT_A_SPREADSHEET if "\0" in text[:50] else DAMAGED)
    if is_spreadsheet_xml(text):
        return read_spreadsheet_xml(text)
    return read_html(text, name) if is_html(text) else [read_delimited(text, name)]


def _read_archive(data: bytes, sampled: bool, only: str | None = None) -> list[Grid]:
    archive = zipfile.ZipFile(io.BytesIO(data))  # It stays open, in memory, for the rest of a sampled sheet.
    limits = _limits_for(io.BytesIO(data))
    # zipfile stops at a member's stated size, so a false statement cannot get more past this check.
    if sum(member.file_size for member in archive.infolist()) > limits.unpacked_bytes:
        raise FileFault(
            Message(
                "The file unpacks to over the limit of {most:,} MB. Copy only the tables needed to a new workbook.",
                most=limits.unpacked_bytes // 2**20,
            )
        )
    package = Package(archive)
    if (part := package.workbook()) and part.lower().endswith(".bin"):
        return read_xlsb(package, part, sampled)
    if part and package.tree(part).tag.endswith("workbook"):
        return read_xlsx(package, part, sampled, limits.rows, only)
    if "content.xml" in package or "encrypted-package" in package:
        return read_ods(package)
    raise FileFault(_NOT_A_SPREADSHEET)


def _refuse_lock_file(name: str) -> None:
    """By its name, as Windows may not let it be read. Excel and WPS write ~$Name, and LibreOffice .~lock.Name#."""
    if lock := re.fullmatch(r"~\$(.+)|\.~lock\.(.+)#", name):
        raise FileFault(
            Message(
                "This is the lock file that Excel, WPS or LibreOffice keeps while a workbook is open. "
                "Open “{name}” instead.",
                name=lock[1] or lock[2],
            )
        )


def _refuse_other_text(data: bytes) -> None:
    """Files that are often taken for a spreadsheet, with what to open instead."""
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


def _decode(data: bytes, encoding: str | None) -> str:
    """Statistical detectors misjudge short Chinese files, so the likely encodings are tried in order."""
    for candidate in [encoding] if encoding else _likely_encodings(data):
        with suppress(UnicodeError, LookupError):
            return data.decode(candidate).lstrip("\ufeff").rstrip("\x1a")
    raise FileFault(Message("The text encoding is not recognised. Save the file as CSV UTF-8, or choose its encoding."))


def _likely_encodings(data: bytes) -> list[str]:
    for mark, encoding in _BYTE_ORDER_MARKS:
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
