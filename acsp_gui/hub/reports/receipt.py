"""What an import was understood to hold, for the operator to set against what the file was meant to say."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.cell import Unreadable, Value
from acsp_gui.hub.tables.columns import (
    CONTRACTS,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    ROUTES,
    SCHEDULE,
    DemandRow,
    FlightRow,
    FreighterRow,
    ScheduleRow,
)
from acsp_gui.hub.tables.dataset import UNDATED
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr

_MOST_AGREEING_TOTALS = 10


@dataclass(frozen=True)
class StatedTotal:
    place: str
    stated: float
    read: float
    """Both in tonnes."""
    agrees: bool


@dataclass(frozen=True)
class Receipt:
    summary: str
    reports: Sequence[Report]


def receipt_of(checked: Checked, totals: Sequence[StatedTotal] = ()) -> Receipt:
    """The data may have errors. A weight that cannot be read counts for nothing."""
    dataset = checked.dataset
    mail = dataset.rows(DEMAND)
    tonnes = sum(row.weight for row in mail)
    said = {
        ROUTES: tr("Routes: {count}.", count=len(dataset.rows(ROUTES))),
        FLIGHTS: tr("Flights: {count}.", count=len(dataset.rows(FLIGHTS))),
        FREIGHTERS: tr("Freighters: {count}.", count=len(dataset.rows(FREIGHTERS))),
        DEMAND: tr("Days: {days}. Mail: {tonnes:,.3f} t.", days=len(checked.days) if mail else 0, tonnes=tonnes),
    }
    sentences = [sentence for table, sentence in said.items() if table.key in dataset.tables]
    if schedule := dataset.rows(SCHEDULE):
        grounded = sum(not (row.has(ScheduleRow.route) or row.trip) for row in schedule)
        sentences.append(tr("Rows of Schedule: {count}.", count=len(schedule)))
        if grounded:
            sentences.append(tr("Of those, with no route, to stay on the ground: {count}.", count=grounded))
    if contracts := dataset.rows(CONTRACTS):
        least = sum(row.minimum for row in contracts)
        sentences.append(tr("Contracts: {count}, for at least {tonnes:,.3f} t.", count=len(contracts), tonnes=least))
    carriers: list[FlightRow | FreighterRow] = [*dataset.rows(FLIGHTS), *dataset.rows(FREIGHTERS)]
    if idle := sum(not row.available for row in carriers):
        sentences.append(tr("Carriers marked as not available: {count}.", count=idle))
    if differing := sum(not total.agrees for total in totals):
        sentences.append(tr("Totals in the file that differ: {count}.", count=differing))
    elif totals:
        sentences.append(tr("Totals in the file, all of which agree: {count}.", count=len(totals)))
    reports = [_mail_report(checked), _totals_report(totals)]
    return Receipt(" ".join(sentences), [report for report in reports if report.rows])


def _mail_report(checked: Checked) -> Report:
    mail = checked.dataset.rows(DEMAND)
    days: defaultdict[str, defaultdict[str, list[DemandRow]]] = defaultdict(lambda: defaultdict(list))
    for row in mail:
        days[fold(_text(row.cell(DemandRow.day)) or UNDATED)][fold(_text(row.cell(DemandRow.mail_class)))].append(row)
    groups = [lots for day in (sorted(days) if all(checked.dates.values()) else days) for lots in days[day].values()]
    classes = [_text(lots[0].cell(DemandRow.mail_class)) for lots in groups]
    volumes = [sum((row.volume or 0.0 for row in lots), 0.0) for lots in groups]
    return Report.of(
        tr("Mail by day and class"),
        (DemandRow.day, Format.TEXT, [_text(lots[0].cell(DemandRow.day)) or UNDATED for lots in groups]),
        (DemandRow.mail_class, Format.TEXT, classes) if any(row.has(DemandRow.mail_class) for row in mail) else None,
        (tr("Lots"), Format.COUNT, [len(lots) for lots in groups]),
        (DemandRow.weight, Format.TONNES, [sum(row.weight for row in lots) for lots in groups]),
        (DemandRow.volume, Format.VOLUME, volumes) if any(row.has(DemandRow.volume) for row in mail) else None,
    )


def _totals_report(totals: Sequence[StatedTotal]) -> Report:
    largest = sorted((total for total in totals if total.agrees), key=lambda total: -total.stated)
    shown = [*(total for total in totals if not total.agrees), *largest[:_MOST_AGREEING_TOTALS]]
    return Report.of(
        tr("Totals in the file"),
        (tr("Total at"), Format.TEXT, [total.place for total in shown]),
        (tr("The file says (t)"), Format.TONNES, [total.stated for total in shown]),
        (tr("Read (t)"), Format.TONNES, [total.read for total in shown]),
        (tr("Check"), Format.TEXT, [tr("agrees") if total.agrees else tr("differs") for total in shown]),
    )


def _text(value: Value | None) -> str:
    return value.text if isinstance(value, Unreadable) else "" if value is None else str(value)
