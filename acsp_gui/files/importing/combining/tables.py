"""Makes one table of each kind from the blocks: which add up, and which replace others."""

from collections import defaultdict
from collections.abc import Sequence

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.refining.cancellations import (
    lists_cancellations,
    with_cancellations,
    with_remarks_applied,
)
from acsp_gui.files.importing.refining.times import with_one_date_settled, with_years
from acsp_gui.files.importing.sources import Source
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.tables.carrier_matching import overlap
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, ROUTES, TABLES, FlightRow, Row, Table
from acsp_gui.hub.tables.columns.common import ROUTE, WEEKDAYS
from acsp_gui.hub.tables.dataset import Dataset, days_of
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message


def parts_used(found: Sequence[RecognisedBlock], table: Table) -> list[RecognisedBlock]:
    """Sheets of one table add up. But a file that holds only that table replaces the one in a whole workbook, as does
    a later workbook."""
    parts = _parts(found, table)
    return [part for part in parts if not part.among_others] or [
        part for part in parts if part.source is parts[-1].source
    ]


def _parts(found: Sequence[RecognisedBlock], table: Table) -> list[RecognisedBlock]:
    return [part for part in found if part.block.table is table and not _is_cancelled(part)]


def _is_cancelled(part: RecognisedBlock) -> bool:
    return part.block.table in (FLIGHTS, FREIGHTERS, DEMAND) and lists_cancellations(part.block)


def is_used(found: Sequence[RecognisedBlock], source: Source, table: Table) -> bool:
    return any(part.source is source for part in parts_used(found, table))


def combine(found: Sequence[RecognisedBlock], base: Dataset) -> tuple[Dataset, list[Finding]]:
    tables: dict[str, tuple[Row, ...]] = dict(base.tables)
    notes = []
    # The carriers come last, as their remarks and dates are read in the light of the mail's days.
    for table in sorted(TABLES, key=lambda table: table in (FLIGHTS, FREIGHTERS)):
        parts = _parts(found, table)
        kept = parts_used(found, table)
        if replaced := [part.block.file for part in parts if all(part is not other for other in kept)]:
            why = Message("This replaces the {table} table of {file}.", table=table.name, file=replaced[0])
            notes.append(kept[0].block.ledger.warning(why))
        listed = [part for part in found if part.block.table is table and _is_cancelled(part)]
        stopped = [row for part in listed for row in part.rows]
        for part in listed:
            part.block.ledger.take(Use.ASIDE, part.block.rows, None, Message("Marked as cancelled"))
            why = Message("These rows are taken as cancelled, by their sheet's name or title: {count}.")
            part.block.ledger.warn(why.filled(count=len(part.rows)))
            part.rows = []
        if table in (FLIGHTS, FREIGHTERS):
            _settle_carriers(kept, stopped, Dataset(tables))
            if stopped and not kept and table.key in tables:
                routes = RouteNames(tables.get(ROUTES.key, ()))
                tables[table.key] = tuple(with_cancellations(list(tables[table.key]), stopped, routes))
        if kept:
            tables[table.key] = tuple(row for part in kept for row in part.rows)
        if table is FLIGHTS:
            notes += _repeated_timetables(kept)
    return Dataset(tables), notes


def _settle_carriers(parts: Sequence[RecognisedBlock], stopped: Sequence[Row], dataset: Dataset) -> None:
    days = [date or label for label, date in days_of(dataset).items()]
    routes = RouteNames(dataset.rows(ROUTES))
    stopped = with_years(list(stopped), days)
    for part in parts:
        part.rows = with_years(part.rows, days)
    for part in parts:
        others = [row for other in parts if other is not part for row in other.rows]
        rows = with_one_date_settled(part.block, part.rows, others, days)
        part.rows = with_cancellations(with_remarks_applied(part.block, part.fields, rows, days), stopped, routes)


def _repeated_timetables(parts: Sequence[RecognisedBlock]) -> list[Finding]:
    """An old copy of the timetable left in the workbook would double every hold."""
    earlier: defaultdict[object, list[tuple[Row, Block]]] = defaultdict(list)
    findings = []
    for part in parts:
        own = [((row.cell(FlightRow.flight), row.cell(ROUTE), row.cell(WEEKDAYS)), row) for row in part.rows]
        copies = (block for key, row in own for other, block in earlier[key] if overlap(row, other))
        if block := next(copies, None):
            why = Message(
                "These flights are also on sheet “{sheet}”. Delete one copy, or leave it out in the import preview.",
                sheet=block.grid.name,
            )
            findings.append(part.block.ledger.error(why))
        for key, row in own:
            earlier[key].append((row, part.block))
    return findings
