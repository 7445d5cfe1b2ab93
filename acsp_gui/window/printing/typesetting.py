"""Sets tables on pages that each say what they belong to, since pages get parted on the ramp."""

import datetime as dt
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSizeF
from PySide6.QtGui import QFont, QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter, QTextDocument
from PySide6.QtPrintSupport import QPrinter

from acsp_gui.hub.reports.report import Report
from acsp_gui.language import tr
from acsp_gui.window.foundation.jobs import ForeseenError

# In the units of the layout, which is scaled to the paper.
_WIDTH, _MARGIN, _TEXT_SIZE = 740, 40, 12
_STYLE = "td, th { border-bottom: 1px solid #999; padding: 3px 6px }"


@dataclass(frozen=True)
class HtmlBlock:
    """It stays on one page if it can."""

    html: str
    heading: str = ""
    """Shared with its neighbours. It stands over the first of them, and again on each new page."""


@dataclass(frozen=True)
class Handout:
    title: str
    blocks: Sequence[HtmlBlock]


@dataclass(frozen=True)
class _Piece:
    """A stretch of a document, and how far down its page it stands."""

    document: QTextDocument
    start: float
    height: float
    top: float


def table_html(rows: str) -> str:
    return f"<table width=100% style='border-collapse:collapse'>{rows}</table>"


def report_html(report: Report, *, named: bool = True) -> str:
    sides = ["right" if form.numeric else "left" for _, form in report.columns]
    head = "".join(
        f"<th align={side} bgcolor=#e6e6e6>{escape(title)}</th>"
        for side, (title, _) in zip(sides, report.columns, strict=True)
    )
    rows = (
        "".join(
            f"<td align={side}>{escape(form.show(entry))}</td>"
            for side, (_, form), entry in zip(sides, report.columns, row, strict=True)
        )
        for row in report.rows
    )
    # As a row of the header, the name is repeated on each page and never parted from its table.
    name = f"<tr><th align=left colspan={len(sides)} style='padding-top:14px'><h3>{escape(report.name)}</h3></th></tr>"
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    return table_html(f"<thead>{name * named}<tr>{head}</tr></thead>{body}")


def print_handout(handout: Handout, device: QPagedPaintDevice) -> None:
    """Raises ForeseenError unless the device took every page that was asked for."""
    if not device.width():  # Windows could not reach the printer.
        raise _not_printed()
    scale = device.width() / (_WIDTH + 2 * _MARGIN)
    title = _document(f"<h2>{escape(handout.title)}</h2>")
    top = _MARGIN + title.size().height() + 8
    bottom = device.height() / scale - _MARGIN - 2 * _TEXT_SIZE
    pages = list(_pages(handout.blocks, bottom - top))
    numbers = _page_numbers(device, len(pages))
    now, painter = dt.datetime.now(), QPainter()
    if not painter.begin(device):
        raise _not_printed()
    try:
        painter.scale(scale, scale)
        for place, number in enumerate(numbers):
            if place and not device.newPage():
                raise _not_printed()
            words = tr("Page {page} of {pages}. Printed {now:%Y-%m-%d %H:%M}.", page=number, pages=len(pages), now=now)
            _draw(painter, _whole(title, 0), _MARGIN)
            for piece in pages[number - 1]:
                _draw(painter, piece, top)
            _draw(painter, _whole(_document(f"<p align=right>{escape(words)}</p>"), _TEXT_SIZE), bottom)
    finally:
        ended = painter.end()
    if not ended or (isinstance(device, QPrinter) and device.printerState() == QPrinter.PrinterState.Error):
        raise _not_printed()


def handout_pdf(handout: Handout) -> bytes:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setCreator("ACSP Planner")
    writer.setTitle(handout.title)
    writer.setPageLayout(QPageLayout(QPageSize(QPageSize.PageSizeId.A4), QPageLayout.Orientation.Portrait, QMarginsF()))
    print_handout(handout, writer)
    return bytes(buffer.data().data())


def _page_numbers(device: QPagedPaintDevice, count: int) -> list[int]:
    """Qt leaves the print dialog's range and order to the program, and its copies too where the printer makes none."""
    numbers = list(range(1, count + 1))
    if not isinstance(device, QPrinter):
        return numbers
    if not (ranges := device.pageRanges()).isEmpty():
        numbers = [number for number in numbers if ranges.contains(number)]
    if not numbers:
        raise ForeseenError(
            tr("Nothing was printed, as the sheet ends at page {pages}. Choose pages up to that one.", pages=count)
        )
    if device.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        numbers.reverse()
    copies = 1 if device.supportsMultipleCopies() else device.copyCount()
    return numbers * copies if device.collateCopies() else [number for number in numbers for _ in range(copies)]


def _not_printed() -> ForeseenError:
    # On Windows, Qt reports a failure and a cancel in the driver's own dialog alike.
    return ForeseenError(
        tr(
            "The sheet was not printed, or not all of it. If you did not cancel it, check the printer and print again, "
            "or save the sheet as a PDF."
        )
    )


def _pages(blocks: Sequence[HtmlBlock], room: float) -> Iterator[list[_Piece]]:
    page: list[_Piece] = []
    used, over = 0.0, ""
    for block in blocks:
        document, heading = _document(block.html), _document(block.heading)
        height, lead = document.size().height(), heading.size().height() if block.heading else 0
        needed = height + (lead if block.heading != over else 0)
        # What needs several pages anyway may start under a few lines, but not under half a page.
        flows = height + lead > room
        if page and (used > room / 4 if flows else used + needed > room):
            yield page
            page, used, over = [], 0.0, ""
        stretches = [(0.0, height)]
        if flows:
            each = room - used - lead
            document.setPageSize(QSizeF(_WIDTH, each))
            stretches = [(number * each, each) for number in range(document.pageCount())]
        for start, length in stretches:
            if start:
                yield page
                page, used, over = [], 0.0, ""
            if block.heading and block.heading != over:
                page.append(_whole(heading, used))
                used += lead
            page.append(_Piece(document, start, length, used))
            used, over = used + length, block.heading
    yield page


def _document(html: str) -> QTextDocument:
    document = QTextDocument()
    font = QFont(document.defaultFont().family())
    font.setPixelSize(_TEXT_SIZE)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    document.setDefaultFont(font)
    document.setUseDesignMetrics(True)
    document.setDocumentMargin(0)
    document.setDefaultStyleSheet(_STYLE)
    document.setHtml(f"<body style='color:black'>{html}</body>")
    document.setTextWidth(_WIDTH)
    return document


def _whole(document: QTextDocument, top: float) -> _Piece:
    return _Piece(document, 0, document.size().height(), top)


def _draw(painter: QPainter, piece: _Piece, below: float) -> None:
    painter.save()
    painter.translate(_MARGIN, below + piece.top - piece.start)
    piece.document.drawContents(painter, QRectF(0, piece.start, _WIDTH, piece.height))
    painter.restore()
