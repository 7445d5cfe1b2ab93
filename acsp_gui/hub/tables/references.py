"""Waybill numbers, and the bookings that they belong to. They outlast any plan, and no plan depends on them."""

import datetime as dt
from collections.abc import Iterable, Mapping
from contextlib import suppress

from acsp_gui.hub.tables.columns import ReferenceRow
from acsp_gui.hub.tables.columns.decisions import REFERENCES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold

Booking = tuple[str, str]
"""A carrier, and the route where the mail comes off it."""
Record = tuple[str, str, str, str]
"""A day, a booking and its reference."""


class References:
    """One day's. Names are compared as loosely as everywhere else."""

    def __init__(self, texts: Mapping[Booking, str] | None = None) -> None:
        self._entries = {_key(booking): (booking, text) for booking, text in (texts or {}).items()}

    def of(self, carrier: str, route: str) -> str:
        return self._entries.get(_key((carrier, route)), (None, ""))[1]

    def apart_from(self, bookings: Iterable[Booking]) -> dict[Booking, str]:
        keys = set(map(_key, bookings))
        return dict(entry for key, entry in self._entries.items() if key not in keys)


def reference_records(dataset: Dataset) -> list[Record]:
    return [(str(row.day), row.carrier, row.route, row.reference or "") for row in dataset.rows(REFERENCES)]


def references_of(dataset: Dataset, day: str) -> References:
    records = reference_records(dataset)
    return References({(carrier, route): text for on, carrier, route, text in records if fold(on) == fold(day)})


def with_records(dataset: Dataset, records: Iterable[Record]) -> Dataset:
    """A record replaces its booking's reference, and one with no text removes it."""
    latest = {tuple(map(fold, record[:3])): record for record in (*reference_records(dataset), *records)}
    rows = [
        ReferenceRow(day=_day(day), carrier=carrier, route=route, reference=text)
        for day, carrier, route, text in latest.values()
        if text
    ]
    return dataset.with_rows(REFERENCES, rows) if rows or REFERENCES.key in dataset.tables else dataset


def _key(booking: Booking) -> Booking:
    return fold(booking[0]), fold(booking[1])


def _day(label: str) -> dt.date | str:
    with suppress(ValueError):
        if str(date := dt.date.fromisoformat(label)) == label:
            return date
    return label
