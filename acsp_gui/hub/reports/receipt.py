"""What an import was understood to hold, for the operator to set against what the file was meant to say."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.reports.report import Format, Report, heading_of
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, ROUTES, Row
from acsp_gui.hub.tables.day_labels import UNDATED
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
    said = {
        ROUTES: tr("Routes: {count}.", count=len(dataset.rows(ROUTES))),
        FLIGHTS: tr("Flights: {count}.", count=len(dataset.rows(FLIGHTS))),
        FREIGHTERS: tr("Freighters: {count}.", count=len(dataset.rows(FREIGHTERS))),
        DEMAND: tr(
            "Days: {days}. Mail: {tonnes:,.3f} t.", days=len(checked.days) if mail else 0, tonnes=_sum(mail, "weight")
        ),
    }
    sentences = [sentence for table, sentence in said.items() if table.key in dataset.tables]
    if idle := sum(row.values.get("available") is False for row in dataset.rows(FLIGHTS) + dataset.rows(FREIGHTERS)):
        sentences.append(tr("Carriers marked as not available: {count}.", count=idle))
    if differing := sum(not total.agrees for total in totals):
        sentences.append(tr("Totals in the file that differ: {count}.", count=differing))
    elif totals:
        sentences.append(tr("Totals in the file, all of which agree: {count}.", count=len(totals)))
    reports = [_mail_report(checked), _totals_report(totals)]
    return Receipt(" ".join(sentences), [report for report in reports if report.rows])


def _mail_report(checked: Checked) -> Report:
    mail = checked.dataset.rows(DEMAND)
    days: defaultdict[str, defaultdict[str, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for row in mail:
        days[fold(_text(row, "day") or UNDATED)][fold(_text(row, "class"))].append(row)
    filled = {key for row in mail for key in row.values}
    columns = [
        heading_of(DEMAND, "day"),
        heading_of(DEMAND, "class") if "class" in filled else None,
        (tr("Lots"), Format.COUNT),
        heading_of(DEMAND, "weight", Format.TONNES),
        heading_of(DEMAND, "volume", Format.VOLUME) if "volume" in filled else None,
    ]
    rows = [
        (
            _text(lots[0], "day") or UNDATED,
            _text(lots[0], "class"),
            len(lots),
            _sum(lots, "weight"),
            _sum(lots, "volume"),
        )
        for classes in (days[day] for day in (sorted(days) if all(checked.dates.values()) else days))
        for lots in classes.values()
    ]
    return Report.of_shown(tr("Mail by day and class"), columns, rows)


def _totals_report(totals: Sequence[StatedTotal]) -> Report:
    largest = sorted((total for total in totals if total.agrees), key=lambda total: -total.stated)
    shown = [*(total for total in totals if not total.agrees), *largest[:_MOST_AGREEING_TOTALS]]
    columns = [
        (tr("Total at"), Format.TEXT),
        (tr("The file says (t)"), Format.TONNES),
        (tr("Read (t)"), Format.TONNES),
        (tr("Check"), Format.TEXT),
    ]
    rows = [(one.place, one.stated, one.read, tr("agrees") if one.agrees else tr("differs")) for one in shown]
    return Report(tr("Totals in the file"), columns, rows)


def _text(row: Row, key: str) -> str:
    value = row.values.get(key, "")
    return value.text if isinstance(value, Unreadable) else str(value)


def _sum(rows: Sequence[Row], key: str) -> float:
    return sum((value for row in rows if isinstance(value := row.values.get(key), float)), 0.0)
