"""Takes every table of every file through the first four stages: finding, columns, rows and refining."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from acsp_gui.files.importing.block import Block, IsRoute
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.finding.blocks import find_blocks
from acsp_gui.files.importing.ledger import Ledger
from acsp_gui.files.importing.refining.cancellations import (
    with_remarks_applied,
    with_sections_applied,
    without_struck_carriers,
    without_struck_rows,
)
from acsp_gui.files.importing.refining.fleet import one_row_each
from acsp_gui.files.importing.refining.prices import with_whole_rates
from acsp_gui.files.importing.refining.times import settle_times, with_days_later, with_periods
from acsp_gui.files.importing.refining.timetable import Timetable, adapt_timetable, with_plain_routes
from acsp_gui.files.importing.rows.row_reader import RowReader
from acsp_gui.files.importing.sources import Source
from acsp_gui.hub.checking.findings import Finding
from acsp_gui.hub.reports.receipt import StatedTotal
from acsp_gui.hub.tables.carrier_matching import RateCard
from acsp_gui.hub.tables.columns import CONTRACTS, DAY_CHANGES, DEMAND, FLIGHTS, FREIGHTERS, RATES, SCHEDULE, Row, Table
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.language import Message


@dataclass
class RecognisedBlock:
    """One block, as the import preview shows it."""

    source: Source
    block: Block
    fields: Fields
    rows: list[Row] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    timetable: Timetable | None = None
    among_others: bool = False
    """Whether its file holds other tables too."""
    read: Sequence[Row] = ()
    """Its rows as they stand in the sheet. `kept` is those that were not left out, before any is summed."""
    kept: Sequence[Row] = ()
    totals: list[StatedTotal] = field(default_factory=list)


def recognise(
    sources: Sequence[Source], choices: Choices, routes: RouteNames, rates: RateCard, only: Sequence[Table] = ()
) -> list[RecognisedBlock]:
    found = []
    for source in sources:
        blocks = list(_blocks_of(source, choices, routes.__contains__))
        several = len({block.table for block in blocks} - {None}) > 1
        visible = {block.table for block in blocks if not block.grid.hidden}
        for block in (block for block in blocks if not only or block.table in only):
            superseded = block.grid.hidden and block.table in visible and block.chosen.role is None
            if block.table is None or superseded:
                skipped = replace(block, table=None, meanings={})
                found.append(RecognisedBlock(source, skipped, Fields(skipped)))
            else:
                found.append(_read_block(source, block, routes, rates))
            found[-1].among_others = several
    return found


def _blocks_of(source: Source, choices: Choices, is_route: IsRoute) -> Iterator[Block]:
    stamp = source.stamp
    for grid, copies in source.sheets:
        if stamp is None or not stamp.is_report(grid):
            # Choices made for other people's files must never change what one of ours means.
            chosen = Choices() if stamp and stamp.wrote(grid) else choices
            yield from find_blocks(Ledger(source.path.name, grid, choices.answers), copies, chosen, is_route)


def _read_block(source: Source, block: Block, routes: RouteNames, rates: RateCard) -> RecognisedBlock:
    fields = Fields(block)
    reader = RowReader(block, fields, source.stamp)
    part = RecognisedBlock(source, block, fields, read=reader.read())
    part.kept = part.rows = _refined(block, fields, list(part.read), routes, rates)
    part.findings = fields.findings + reader.findings
    if block.grid.hidden:
        part.findings.append(block.ledger.warning(Message("This sheet is hidden, and is read all the same.")))
    if block.table is FLIGHTS:
        part.timetable = adapt_timetable(block, part.rows, routes, rates)
        part.rows = part.timetable.rows
        part.findings += part.timetable.findings
    return part


def _refined(block: Block, fields: Fields, rows: list[Row], routes: RouteNames, rates: RateCard) -> list[Row]:
    """The remarks on carriers are left for `combine`, because their meaning depends on the mail's days."""
    if block.table in (FLIGHTS, FREIGHTERS):
        rows = with_sections_applied(block, without_struck_carriers(block, rows))
    else:
        rows = without_struck_rows(block, rows)
    rows = with_plain_routes(block, fields, rows, routes)
    if block.table in (DEMAND, DAY_CHANGES):
        rows = with_remarks_applied(block, fields, rows, ())
    if block.table is FREIGHTERS:
        rows = one_row_each(with_periods(block, rows))
    if block.table in (SCHEDULE, CONTRACTS):
        rows = with_periods(block, rows)
    if block.table is FLIGHTS:
        rows = [with_days_later(row) for row in with_periods(block, rows)]
    if block.table in (FLIGHTS, RATES):
        rows = with_whole_rates(block, fields, rows, rates)
    return settle_times(block, fields, rows)
