"""The workbook that goes to one airline. Nothing of the plan or the data is in it, hidden or not."""

from pathlib import Path

from acsp_gui.files.exporting.plans import write_report
from acsp_gui.hub.reports.booking_lists import BookingList
from acsp_gui.hub.tables.columns import PLAN


def write_booking_list(path: Path, bookings: BookingList) -> None:
    """Each row has its day, so that it still makes sense when pasted into the airline's own sheet."""
    report = bookings.report.for_days(str(PLAN.column("day").name), [(bookings.day, bookings.report)])
    write_report(path, report, [bookings.title, bookings.summary])
