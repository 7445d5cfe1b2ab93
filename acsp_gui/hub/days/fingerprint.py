"""A short digest of a day's problem, by which a plan is known to be out of date.

Saved workbooks hold it, so it must not change from one release to the next. A field at its default is left out:
a new field then leaves old plans current, and counts as soon as it is set.
"""

import hashlib
from collections.abc import Iterator, Mapping, Set
from dataclasses import MISSING, fields, is_dataclass
from functools import cache
from typing import Any

from solver import Problem

_FIRST_TABLES = ("routes", "freighters", "flights", "lots", "pins")
"""Format 1 described their rows without naming the table."""


def fingerprint_of(problem: Problem) -> str:
    """Equal for equal problems, in any order of rows."""
    return hashlib.sha256("\n".join(sorted(_lines(problem))).encode(errors="replace")).hexdigest()[:16]


def _lines(problem: Problem) -> Iterator[str]:
    chosen = _set_fields(problem)
    tables = {name: rows for name, rows in chosen.items() if isinstance(rows, tuple)}
    yield _listed({name: value for name, value in chosen.items() if name not in tables})
    operating = (carrier for carrier in problem.carrier_named.values() if carrier.operates)
    for row in (*problem.routes, *operating, *problem.lots, *problem.pins):
        yield _listed(_set_fields(row))
    for name, rows in tables.items():
        if name not in _FIRST_TABLES:
            yield from [f"{name}:{_text(row)}" for row in rows] or [f"{name}:"]


def _set_fields(item: object) -> dict[str, Any]:
    kind: type = type(item)
    return {name: value for name, default in _defaults(kind) if (value := getattr(item, name)) != default}


@cache
def _defaults(kind: type) -> list[tuple[str, object]]:
    return [
        (one.name, one.default if one.default_factory is MISSING else one.default_factory()) for one in fields(kind)
    ]


def _listed(values: Mapping[str, Any]) -> str:
    return ",".join(f"{name}={_text(value)}" for name, value in values.items())


def _text(value: object) -> str:
    """The same in every process, which the order of a set is not."""
    if isinstance(value, (int, float)):
        return f"{value:.10g}"
    if is_dataclass(value):
        return f"({_listed(_set_fields(value))})"
    if isinstance(value, Mapping):
        return _text(set(map(_text, value.items())))
    if isinstance(value, Set):
        return f"{{{','.join(sorted(map(_text, value)))}}}"
    if isinstance(value, (tuple, list)):
        return f"[{','.join(map(_text, value))}]"
    return str(value)
