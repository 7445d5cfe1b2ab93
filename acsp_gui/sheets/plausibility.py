"""The values that can be believed of each column. Outside them, the unit is probably not the one assumed."""

from acsp_gui.sheets.columns import Column, Table

_RANGES = {
    ("freighters", "capacity"): (0.1, 300),
    ("flights", "capacity"): (0.01, 150),
    "prepaid": (0.01, 150),
    "weight": (0, 1000),
    "distance": (20, 20_000),
    "range": (100, 25_000),
    "flight_time": (15, 1500),
    "fixed_cost": (100, 5_000_000),
    "variable_cost": (0.02, 60),
    "rate": (0.02, 200),
    "value": (5, 1440),
}


def is_plausible(table: Table, column: Column, value: float) -> bool:
    low, high = _RANGES.get((table.key, column.key)) or _RANGES.get(column.key) or (value, value)
    return value == 0 or low <= value <= high
