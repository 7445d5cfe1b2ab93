"""How the columns of a header tell one table from another."""

from collections.abc import Mapping, Set

from acsp_gui.files.importing.import_columns.wide import ONE_ROUTE, WIDE_COLUMNS
from acsp_gui.hub.tables.columns import (
    CLASSES,
    DAY_CHANGES,
    DEMAND,
    FLIGHTS,
    FREIGHTER_TERMS,
    FREIGHTERS,
    LOCKS,
    PINS,
    RATES,
    ROUTES,
    SCENARIOS,
    SERVICE_COLUMNS,
    SETTINGS,
    TRIPS,
    Table,
)

# A header shows a table when it has all the columns of one of these sets.
_SIGNS = {
    ROUTES.key: [{"route", "distance"}],
    FREIGHTERS.key: [
        {"fixed_cost", "capacity"},
        {"freighter", "fixed_cost"},
        {"freighter", "capacity", "variable_cost"},
    ],
    FLIGHTS.key: [{"flight", "route"}, {"flight", "capacity"}, {"flight", "departs"}],
    DEMAND.key: [{"route", "weight"}, {ONE_ROUTE.key}, *({"route", wide.key} for wide in WIDE_COLUMNS)],
    CLASSES.key: [{"class", column.key} for column in SERVICE_COLUMNS],
    TRIPS.key: [{"trip", "stop"}, {"stop", "leg"}, {"trip", "leg"}],
    FREIGHTER_TERMS.key: [
        {who, "route", term} for who in ("freighter", "type") for term in ("available", "capacity", "fixed_cost")
    ],
    RATES.key: [{"route", "rate"}, {"route", "weight_break"}],
    PINS.key: [{"carrier", "route"}],
    LOCKS.key: [{"locked_at"}],
    DAY_CHANGES.key: [{"day", "carrier", change} for change in ("available", "capacity", "cancelled")],
    SETTINGS.key: [{"setting", "value"}],
    SCENARIOS.key: [{"scenario", "lever", key} for key in ("factor", "added", "trip")],
}
# These tables borrow their columns from others. A header is not theirs if it has one that only the other table has.
_MAIL = {"day", "weight", *(column.key for column in WIDE_COLUMNS)}
_TIMETABLE = {"departs", "arrives", "times", "weekdays"}
_RULED_OUT_BY = {
    SCENARIOS.key: {DEMAND.key: {"weight"}},
    CLASSES.key: {DEMAND.key: {"route", *_MAIL}},
    TRIPS.key: {FLIGHTS.key: {"capacity", *_TIMETABLE}},
    FREIGHTER_TERMS.key: {
        FREIGHTERS.key: {"variable_cost"},
        FLIGHTS.key: {"flight", "rate", *_TIMETABLE},
        ROUTES.key: {"distance"},
        DEMAND.key: {"day", "weight"},
    },
    RATES.key: {
        FLIGHTS.key: {"capacity", "prepaid", "available", "type", "mode", *_TIMETABLE},
        ROUTES.key: {"distance"},
        DEMAND.key: _MAIL,
    },
}
# These may carry all the columns of another table's sign, so their own counts for more.
_WEIGHTS = {PINS.key: 4, FLIGHTS.key: 4, RATES.key: 5, SCENARIOS.key: 5}


def score_of(table: Table, found: Mapping[str, Set[str]], named: Table | None) -> float:
    """How well a header suits the table, or 0. `found` has the header's column keys, as each table would read them."""
    own = found[table.key]
    if table is FLIGHTS and {"item", "route", "weight"} <= found[DEMAND.key] and "capacity" not in own:
        return 0  # A list of bags may say which flight each is booked on.
    shown = any(sign <= own for sign in _SIGNS[table.key])
    rivals = _RULED_OUT_BY.get(table.key, {})
    sure = table is named and shown and not any(_is_whole(other, found[other]) for other in rivals)
    if not sure and any(keys & found[other] for other, keys in rivals.items()):
        return 0
    if table is DAY_CHANGES and table is named and shown and not found[FLIGHTS.key] & {"rate", "variable_cost"}:
        return len(own) + 10  # With no price, a list of flights and dates is what its sheet says it is.
    if shown or (table is named and (len(own) > 1 or own & {c.key for c in table.columns if c.required})):
        return len(own) + shown * _WEIGHTS.get(table.key, 2) + 2.5 * (table is named)
    return 0


def _is_whole(key: str, found: Set[str]) -> bool:
    """Whether the header could be read as this table, whatever its sheet is called."""
    needed = {FLIGHTS.key: {"capacity", *_TIMETABLE}, FREIGHTERS.key: {"variable_cost"}}.get(key)
    return any(sign <= found for sign in _SIGNS[key]) and (needed is None or bool(needed & found))
