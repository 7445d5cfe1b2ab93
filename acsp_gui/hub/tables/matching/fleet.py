"""Finds the freighters that a name means."""

from collections.abc import Sequence

from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.text import fold

_BUILD = ("type", "capacity", "fixed_cost", "variable_cost", "cost_per_km", "range", "volume")


def freighters_called(fleet: Sequence[Row], name: str | None) -> list[int]:
    """The rows of a Type, or else the row of one freighter. With no name, every row."""
    if name is None:
        return list(range(len(fleet)))
    of_type, named = (
        [index for index, row in enumerate(fleet) if fold(str(row.values.get(key, ""))) == fold(name)]
        for key in ("type", "freighter")
    )
    return of_type or named


def are_alike(one: Row, other: Row) -> bool:
    """Of one Type, or else with the same capacity and costs."""
    if "type" in one.values and "type" in other.values:
        return fold(str(one.values["type"])) == fold(str(other.values["type"]))
    return all(one.values.get(key) == other.values.get(key) for key in _BUILD)
