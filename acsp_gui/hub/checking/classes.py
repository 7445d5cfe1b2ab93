"""Mail that would go without its class's deadline, costs or bar."""

import re
from collections.abc import Iterator

from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.checking.fixes import Rename
from acsp_gui.hub.checking.places import Places
from acsp_gui.hub.tables.columns import CLASSES, DEMAND, SERVICE_COLUMNS
from acsp_gui.hub.tables.matching.route_names import RouteNames
from acsp_gui.language import Message


def class_findings(places: Places) -> Iterator[Finding]:
    classes = RouteNames(places.dataset.rows(CLASSES), "class")
    if not classes:
        return
    unlisted: dict[tuple[str, bool], list[int]] = {}
    for index, row in places.rows(DEMAND):
        if isinstance(name := row.values.get("class", ""), str) and name not in classes and row.values.get("weight"):
            self_described = any(column.key in row.values for column in SERVICE_COLUMNS)
            unlisted.setdefault((name, self_described), []).append(index)
    for (name, self_described), rows in unlisted.items():
        if self_described and any(name[: at.start()] in classes for at in re.finditer(r" \(", name)):
            continue  # A part of a class's mail, on terms of its own.
        severity, fixes = Severity.WARNING, []
        if name and (close := classes.suggest(name)):
            severity = Severity.WARNING if self_described else Severity.ERROR
            fixes.append(Rename(DEMAND, "class", name, close))
            why = Message(
                "“{name}” is not in Classes (rows: {count}). If it means “{close}”, correct it. If not, add it to "
                "Classes.",
                name=name,
                count=len(rows),
                close=close,
            )
        elif self_described:
            continue
        elif name:
            why = Message(
                "“{name}” is not in Classes (rows: {count}), so it has no deadline and goes at any price. Add it "
                "there.",
                name=name,
                count=len(rows),
            )
        else:
            why = Message(
                "Mail with no class (rows: {count}) has no deadline and goes at any price. Give it a class.",
                count=len(rows),
            )
        yield places.at(severity, why, DEMAND, rows[0], "class", *fixes)
