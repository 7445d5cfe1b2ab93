"""The references in one of our workbooks: those in its stamp, and over them what its Plan sheet now says."""

from collections.abc import Collection

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.sources import Source
from acsp_gui.hub.tables.columns import PLAN, Kind
from acsp_gui.hub.tables.dataset import Dataset, Unreadable
from acsp_gui.hub.tables.matching.references import Record, with_records
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold, squash, text_of

_KEYS = "day", "carrier", "route", "reference"


def with_saved_references(
    dataset: Dataset, source: Source, routes: RouteNames, days: Collection[str] | None = None
) -> Dataset:
    """With `days`, only for the days that have those keys."""
    if (stamp := source.stamp) is None:
        return dataset
    kept = [(day, carrier, route, text) for day, carrier, route, text in stamp.references]
    for records in (kept, *(_typed(grid, routes) for grid, _ in source.sheets if grid.name == stamp.plan_sheet)):
        dataset = with_records(dataset, (record for record in records if days is None or fold(record[0]) in days))
    return dataset


def _typed(grid: Grid, routes: RouteNames) -> list[Record]:
    """A booking has a row for each class of mail. What is typed on any of them counts."""
    names = {squash(name): key for key in _KEYS for name in PLAN.column(key).name.spellings}
    columns: dict[str, int] = {}
    found: dict[tuple[str, ...], tuple[tuple[str, str, str], dict[str, None]]] = {}
    for _, cells in sorted(grid.rows.items()):
        if len(columns) < len(_KEYS):
            columns = {names[name]: at for at, cell in cells.items() if (name := squash(text_of(cell))) in names}
            continue
        day = parse(Kind.DAY, cells.get(columns["day"]))
        carrier, route, text = (text_of(cells.get(columns[key], "")) for key in _KEYS[1:])
        if day is not None and not isinstance(day, Unreadable) and carrier and route:
            booking = str(day), carrier, routes.resolve(route) or route
            found.setdefault(tuple(map(fold, booking)), (booking, {}))[1][text] = None
    return [(*booking, ", ".join(filter(None, texts))) for booking, texts in found.values()]
