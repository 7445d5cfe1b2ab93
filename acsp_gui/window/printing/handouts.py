"""Lays out the dispatch sheet and the booking lists, and writes each airline's list to a file."""

from collections.abc import Sequence
from html import escape
from pathlib import Path

from acsp_gui.files.disk import file_name
from acsp_gui.files.exporting.plans import write_booking_list
from acsp_gui.files.exporting.saving import save_bytes
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.handouts import BookingList, DispatchedCarrier, dispatch_report
from acsp_gui.hub.tables.references import References
from acsp_gui.window.printing.typesetting import Handout, HtmlBlock, handout_pdf, report_html, table_html
from acsp_gui.window.widgets.prompts import unused_name

_WIDTHS = 22, 25, 13, 27, 13
_WEIGHT_COLUMN = 2


def dispatch_sheet(plan: Explained, references: References, number: int) -> Handout:
    sheet = dispatch_report(plan, references, number)
    heading = table_html(_row_html(sheet.headings, bold=True))
    blocks = [_paragraph(sheet.summary)]
    blocks += [HtmlBlock(_carrier_html(carrier), heading) for carrier in sheet.carriers]
    blocks += [HtmlBlock(report_html(report)) for report in sheet.staying]
    return Handout(sheet.title, blocks)


def write_list(path: Path, bookings: BookingList) -> None:
    if path.suffix.lower() == ".pdf":
        blocks = _paragraph(bookings.summary), HtmlBlock(report_html(bookings.report, named=False))
        save_bytes(path, handout_pdf(Handout(bookings.title, blocks)))
    else:
        write_booking_list(path, bookings)


def write_lists(folder: Path, lists: Sequence[BookingList], suffix: str) -> None:
    """No file is replaced, as it may be the record of what was sent."""
    for bookings in lists:
        write_list(unused_name(folder / file_name(bookings.title, suffix)), bookings)


def _paragraph(text: str) -> HtmlBlock:
    return HtmlBlock(f"<p>{escape(text)}<br></p>")


def _carrier_html(carrier: DispatchedCarrier) -> str:
    title = " · ".join([*(f"<b>{escape(part)}</b>" for part in carrier.lead), *map(escape, carrier.facts)])
    rows = (_row_html(line[:-1], bold=line.is_total) for line in carrier.lines)
    return table_html(f"<tr><td colspan={len(_WIDTHS)} bgcolor=#e6e6e6>{title}</td></tr>{''.join(rows)}")


def _row_html(texts: Sequence[str], *, bold: bool) -> str:
    tag = "th" if bold else "td"
    cells = (
        f"<{tag} width={width}% align={'right' if at == _WEIGHT_COLUMN else 'left'}>{escape(text)}</{tag}>"
        for at, (text, width) in enumerate(zip(texts, _WIDTHS, strict=True))
    )
    return f"<tr>{''.join(cells)}</tr>"
