"""Finds and reads every block of every file."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.finding.blocks import find_blocks
from acsp_gui.files.importing.ledger import Ledger
from acsp_gui.files.importing.refining import refine_rows
from acsp_gui.files.importing.refining.struck import without_struck_rows
from acsp_gui.files.importing.refining.times import settle_times
from acsp_gui.files.importing.refining.timetable import Timetable, adapt_timetable
from acsp_gui.files.importing.rows.row_reader import RowReader
from acsp_gui.files.importing.sources import Source
from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.reports.receipt import StatedTotal
from acsp_gui.hub.tables.carrier_matching import RateCard
from acsp_gui.hub.tables.columns import FLIGHTS, FREIGHTERS, Row, Table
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
        stamp = source.stamp
        blocks = [
            block
            for grid, copies in source.sheets
            if stamp is None or not stamp.is_report(grid)
            # Choices made for other people's files must never change what one of ours means.
            for block in find_blocks(
                Ledger(source.path.name, grid, choices.answers),
                copies,
                Choices() if stamp and stamp.wrote(grid) else choices,
                routes.__contains__,
            )
        ]
        several = len({block.table for block in blocks} - {None}) > 1
        visible = {block.table for block in blocks if not block.grid.hidden}
        for block in blocks:
            if not only or block.table in only:
                found.append(
                    _read_block(source, block, routes, rates, superseded=block.grid.hidden and block.table in visible)
                )
                found[-1].among_others = several
    return found


def _read_block(
    source: Source, block: Block, routes: RouteNames, rates: RateCard, *, superseded: bool
) -> RecognisedBlock:
    def warning(why: Message) -> Finding:
        return Finding(Severity.WARNING, why, block.file, block.grid.name)

    if block.table is None or (superseded and block.chosen.role is None):
        skipped = replace(block, table=None, meanings={})
        return RecognisedBlock(source, skipped, Fields(skipped, routes.__contains__))
    fields = Fields(block, routes.__contains__)
    reader = RowReader(block, block.table, fields, source.stamp)
    part = RecognisedBlock(source, block, fields, read=reader.read())
    rows = list(part.read)
    if block.table not in (FLIGHTS, FREIGHTERS):
        rows = without_struck_rows(block, rows)
    part.rows = settle_times(block, fields, refine_rows(block, fields, rows, routes, rates))
    part.kept, part.findings = part.rows, fields.findings + reader.findings
    if block.grid.hidden:
        part.findings.append(warning(Message("This sheet is hidden, and is read all the same.")))
    if block.table is FLIGHTS:
        part.timetable = adapt_timetable(block, part.rows, routes, rates)
        part.rows = part.timetable.rows
        part.findings += part.timetable.findings
    return part
