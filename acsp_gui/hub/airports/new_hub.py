"""The tables that a new hub starts with, and the routes that are proposed for it."""

from acsp_gui.hub.airports.directory import Airport
from acsp_gui.hub.airports.estimates import unrouted_names
from acsp_gui.hub.airports.network import airports_at_end, stated_hub
from acsp_gui.hub.tables.columns import SETTINGS, TABLES, Row
from acsp_gui.hub.tables.dataset import Dataset


def empty_hub(hub: Airport) -> Dataset:
    return with_hub(Dataset({table.key: () for table in TABLES if table.required}), hub)


def with_hub(dataset: Dataset, hub: Airport | None) -> Dataset:
    """A hub that the dataset states already is kept."""
    rows = dataset.rows(SETTINGS)
    if hub is None or any(row.values.get("setting") == "hub" for row in rows):
        return dataset
    return dataset.with_rows(SETTINGS, (*rows, Row({"setting": "hub", "value": hub.code})))


def open_cities(dataset: Dataset) -> dict[str, tuple[Airport, ...]]:
    """The destinations with no route that could mean several airports."""
    if (hub := stated_hub(dataset)) is None:
        return {}
    return {
        name: tuple(airport for airport in airports if airport != hub)
        for name in unrouted_names(dataset)
        if len(airports := airports_at_end(name)) > 1
    }
