"""A history or a record as JSON text and back, exactly, with a checksum.

Each object is written under its kind, with the fields that are not at their defaults. So a class may gain a field with
a default, but the kinds and the fields' names are part of the format.
"""

import datetime as dt
import hashlib
import json
from collections.abc import Callable, Mapping
from dataclasses import MISSING, fields
from functools import cache
from typing import Any, TypeVar

from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.tables.cell import Clock, Unreadable
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.history import ClosedDay, DayFigures, History, Ledger
from acsp_gui.language import Message
from solver import Assessment, Flight, Freighter, Load, Lot, Pin, Plan, Problem, Progress, Result, Route
from solver.explain.explanation import Service
from solver.model.plan import Account, Breach, Violation
from solver.model.problem import Contract, FreighterTerms, Transfer, Trip
from solver.model.result import RawCrow

T = TypeVar("T")
_KIND = "_"
_CLASSES: dict[str, type] = {
    "history": History,
    "closed day": ClosedDay,
    "ledger": Ledger,
    "figures": DayFigures,
    "service": Service,
    "record": DayRecord,
    "dataset": Dataset,
    "clock": Clock,
    "problem": Problem,
    "route": Route,
    "freighter": Freighter,
    "flight": Flight,
    "lot": Lot,
    "pin": Pin,
    "trip": Trip,
    "transfer": Transfer,
    "contract": Contract,
    "terms": FreighterTerms,
    "result": Result,
    "plan": Plan,
    "load": Load,
    "assessment": Assessment,
    "violation": Violation,
    "progress": Progress,
    "crow": RawCrow,
}
_KIND_OF = {one: kind for kind, one in _CLASSES.items()}
_OTHERS: dict[str, Callable[[Any], object]] = {
    "date": dt.date.fromisoformat,
    "breach": Breach,
    "account": lambda parts: Account(*parts),
    "set": frozenset,
    "mapping": dict,
    "mail": DEMAND.row,
    "row": Row,
    "unreadable": lambda text: Unreadable(text, Message("This cannot be read.")),
}
_CHECKSUM = 16


def pack(value: History | DayRecord) -> str:
    text = json.dumps(_plain(value), separators=(",", ":"))
    return _checksum(text) + text


def unpack(kind: type[T], packed: str) -> T:
    """Raises ValueError, TypeError or KeyError if it is not as it was packed."""
    text = packed[_CHECKSUM:]
    if packed[:_CHECKSUM] != _checksum(text) or not isinstance(value := json.loads(text, object_hook=_built), kind):
        raise ValueError("it has been changed")
    return value


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:_CHECKSUM]


def _plain(value: Any) -> Any:
    if value is None or type(value) in (str, int, float, bool):
        return value
    if kind := _KIND_OF.get(type(value)):
        own = ((name, getattr(value, name), default) for name, default in _defaults(kind))
        return {_KIND: kind, **{name: _plain(one) for name, one, default in own if one != default}}
    match value:
        case Row():
            cells = {key: _plain(cell) for key, cell in value.values.items()}
            return {_KIND: "mail" if isinstance(value, DemandRow) else "row", "is": cells}
        case Account():
            return {_KIND: "account", "is": list(value)}
        case tuple() | list():
            return list(map(_plain, value))
        case Mapping():
            return {_KIND: "mapping", "is": _plain(list(value.items()))}
        case frozenset():
            return {_KIND: "set", "is": sorted(value)}
        case dt.date():
            return {_KIND: "date", "is": value.isoformat()}
        case Breach():
            return {_KIND: "breach", "is": value.value}
        case Unreadable():
            return {_KIND: "unreadable", "is": value.text}
    return value.item()  # One of numpy's numbers.


@cache
def _defaults(kind: str) -> list[tuple[str, object]]:
    """A field whose default is made anew each time is always written."""
    return [
        (one.name, MISSING if one.default_factory is not MISSING else one.default) for one in fields(_CLASSES[kind])
    ]


def _built(stored: dict[str, Any]) -> object:
    for name, value in stored.items():
        if type(value) is list:
            stored[name] = _tuples(value)
    if (kind := stored.pop(_KIND, None)) is None:
        return stored
    return _CLASSES[kind](**stored) if kind in _CLASSES else _OTHERS[kind](stored["is"])


def _tuples(values: list[Any]) -> tuple[Any, ...]:
    return tuple([_tuples(value) if type(value) is list else value for value in values])
