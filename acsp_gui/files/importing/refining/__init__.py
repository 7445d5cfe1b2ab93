"""Stage 4: applies what a row's marks, remarks and import-only columns say about the values that the tables keep."""

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.refining.cancellations import (
    with_remarks_applied,
    with_sections_applied,
    without_struck_carriers,
    without_struck_rows,
)
from acsp_gui.files.importing.refining.fleet import one_row_each
from acsp_gui.files.importing.refining.prices import with_whole_rates
from acsp_gui.files.importing.refining.times import settle_times, with_days_later, with_periods
from acsp_gui.files.importing.refining.timetable import with_plain_routes
from acsp_gui.hub.tables.carrier_matching import RateCard
from acsp_gui.hub.tables.columns import DAY_CHANGES, DEMAND, FLIGHTS, FREIGHTERS, RATES, Row
from acsp_gui.hub.tables.route_names import RouteNames


def refine_rows(block: Block, fields: Fields, rows: list[Row], routes: RouteNames, rates: RateCard) -> list[Row]:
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
    if block.table is FLIGHTS:
        rows = [with_days_later(row) for row in with_periods(block, rows)]
    if block.table in (FLIGHTS, RATES):
        rows = with_whole_rates(block, fields, rows, rates)
    return settle_times(block, fields, rows)
