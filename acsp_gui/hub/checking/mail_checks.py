"""The checks on mail: its day, its class, which gives it a deadline, costs and a bar, and its volume or density."""

import re
from collections.abc import Collection, Iterator
from dataclasses import replace

from acsp_gui.hub.checking.findings import Finding, Places, Severity
from acsp_gui.hub.checking.fixes import Rename
from acsp_gui.hub.tables.class_terms import SetOrder
from acsp_gui.hub.tables.columns import (
    CLASSES,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    SERVICE_COLUMNS,
    ClassRow,
    DemandRow,
    Table,
)
from acsp_gui.hub.tables.columns.common import CLASS, VOLUME
from acsp_gui.hub.tables.dataset import UNDATED
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_LIKE_A_CLASS = Message(
    "“{name}” is not in Classes (rows: {count}). If it means “{close}”, correct it. If not, add it to Classes."
)
_UNLISTED_CLASS = Message(
    "“{name}” is not in Classes (rows: {count}), so it has no deadline and goes at any price. Add it there."
)
_NO_CLASS = Message("Mail with no class (rows: {count}) has no deadline and goes at any price. Give it a class.")


def closed_day_findings(places: Places, days: Collection[str]) -> Iterator[Finding]:
    closed = {fold(day) for day in days if places.dataset.history.find(day)}
    for index, row in places.rows(DEMAND) if closed else ():
        if fold(day := str(row.day or UNDATED)) in closed:
            why = Message(
                "{day} is closed, so it takes no more mail. Give this row a later day, or delete it.", day=day
            )
            yield places.at(Severity.ERROR, why, DEMAND, index, DemandRow.day)


def class_findings(places: Places) -> Iterator[Finding]:
    classes = RouteNames(places.dataset.rows(CLASSES), ClassRow.mail_class)
    if not classes:
        return
    unlisted: dict[tuple[str, bool], list[int]] = {}
    for index, row in places.rows(DEMAND):
        if isinstance(name := row.cell(CLASS) or "", str) and name not in classes and row.cell(DemandRow.weight):
            self_described = any(map(row.has, SERVICE_COLUMNS))
            unlisted.setdefault((name, self_described), []).append(index)
    for (name, self_described), rows in unlisted.items():
        if self_described and any(name[: at.start()] in classes for at in re.finditer(r" \(", name)):
            continue  # A part of a class's mail, on terms of its own.
        close = classes.suggest(name) if name else None
        if close or not self_described:
            severity = Severity.ERROR if close and not self_described else Severity.WARNING
            why = _LIKE_A_CLASS if close else _UNLISTED_CLASS if name else _NO_CLASS
            why = why.filled(name=name, count=len(rows), close=close)
            fixes = [Rename(DEMAND, DemandRow.mail_class, name, close)] if close else []
            yield places.at(severity, why, DEMAND, rows[0], DemandRow.mail_class, *fixes)


def priority_findings(places: Places) -> Iterator[Finding]:
    listed = {fold(row.mail_class): (index, row) for index, row in places.rows(CLASSES)}
    classes, unranked = set(), dict[str, tuple[str, Table, int]]()
    for index, row in places.rows(DEMAND):
        if (name := row.mail_class) and row.cell(DemandRow.weight):
            classes.add(key := fold(name))
            at, standing = listed.get(key, (None, None))
            if not (row.has(DemandRow.priority) or (standing and standing.has(ClassRow.priority))):
                unranked.setdefault(key, (name, DEMAND, index) if at is None else (name, CLASSES, at))
    if unranked and len(classes) > 1:
        why = Message(
            "These classes have no priority, so they go last when space is short: {names}. Enter 1 for the most "
            "urgent class, then 2, 3.",
            names=", ".join([name for name, _, _ in unranked.values()][:8]) + ", …" * (len(unranked) > 8),
        )
        _, table, index = next(iter(unranked.values()))
        yield replace(places.at(Severity.WARNING, why, table, index, ClassRow.priority, SetOrder()), is_advice=True)


def volume_findings(places: Places) -> Iterator[Finding]:
    for table in (CLASSES, DEMAND):
        for index, row in places.rows(table):
            if row.get(ClassRow.density) == 0:
                why = Message("A density cannot be 0. Enter what a cubic metre weighs, or leave it blank.")
                yield places.at(Severity.ERROR, why, table, index, ClassRow.density)
    yield from _lots_with_volumes(places)
    yield from _lots_without_density(places)


def _lots_with_volumes(places: Places) -> Iterator[Finding]:
    doubted = False
    for index, row in places.rows(DEMAND):
        volume, tonnes = row.volume, row.get(DemandRow.weight)
        if volume is None or tonnes is None:
            continue
        severity = Severity.ERROR
        if row.has(DemandRow.density):
            why = Message("This mail has both a volume and a density. Clear one of them.")
        elif volume and not round(tonnes * 1000):
            why = Message("This mail has a volume but no weight. Enter its weight, or clear the volume.")
        elif tonnes and not volume:
            why = Message("This mail has a weight but a volume of 0. Enter its volume, or leave it blank.")
        elif volume and not doubted and not DemandRow.density.is_believable(tonnes * 1000 / volume):
            doubted, severity = True, Severity.WARNING
            why = Message(
                "This weight and volume make {density:,.1f} kg/m³, which is hard to believe. Check both units.",
                density=tonnes * 1000 / volume,
            )
        else:
            continue
        yield places.at(severity, why, DEMAND, index, DemandRow.volume)


def _lots_without_density(places: Places) -> Iterator[Finding]:
    dataset = places.dataset
    if not any(row.has(VOLUME) for row in dataset.rows(FREIGHTERS) + dataset.rows(FLIGHTS)):
        return
    classes = {fold(row.mail_class): index for index, row in places.rows(CLASSES) if row.mail_class}
    bare: list[tuple[Table, int]] = []
    for index, row in places.rows(DEMAND):
        listed = classes.get(fold(row.mail_class or ""))
        by_class = listed is not None and dataset.rows(CLASSES)[listed].has(ClassRow.density)
        if row.cell(DemandRow.weight) and not (by_class or row.has(DemandRow.density) or row.has(DemandRow.volume)):
            bare.append((DEMAND, index) if listed is None else (CLASSES, listed))
    if bare:
        why = Message(
            "Carriers have volumes, but some mail has no density (rows: {count}), so it takes no room. Fill it in.",
            count=len(bare),
        )
        yield places.at(Severity.WARNING, why, *bare[0], ClassRow.density)
