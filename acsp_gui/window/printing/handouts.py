"""Booking lists as files, one for each airline."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from acsp_gui.files.disk.names import file_name
from acsp_gui.files.exporting.plans import write_booking_list
from acsp_gui.files.exporting.saving import save_bytes
from acsp_gui.hub.reports.booking_lists import BookingList
from acsp_gui.window.printing.typesetting import Block, Handout, handout_pdf, report_html
from acsp_gui.window.widgets.prompts import unused_name


def write_one(path: Path, bookings: BookingList) -> None:
    if path.suffix.lower() == ".pdf":
        blocks = Block(f"<p>{escape(bookings.summary)}<br></p>"), Block(report_html(bookings.report, named=False))
        save_bytes(path, handout_pdf(Handout(bookings.title, blocks)))
    else:
        write_booking_list(path, bookings)


def write_each(folder: Path, lists: Sequence[BookingList], suffix: str) -> None:
    """No file is replaced, as it may be the record of what was sent."""
    for bookings in lists:
        write_one(unused_name(folder / file_name(bookings.title, suffix)), bookings)
