"""What a cell's number format shows beside its digits."""

import re
from functools import lru_cache

from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.units import Unit, unit_named

_PIECES = re.compile(
    r'"([^"]*)"|[\\!](.)|\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|general|g/通用格式|e[+-]|([^0#?.,@])', re.I
)


@lru_cache(maxsize=1024)
def label_of(code: str) -> str:
    """Such as "kg" for `0"kg"`, and "%" for `0%`."""
    return "".join("".join(piece) for piece in _PIECES.findall(code.partition(";")[0])).strip(" .()+-")


@lru_cache(maxsize=1024)
def unit_of(code: str, kind: Kind) -> Unit | None:
    """The unit of the stored number. `0.0,"t"` shows thousands, so the cell holds kilograms."""
    if (shown := unit_named(label_of(code), kind)) is None:
        return None
    positive = code.partition(";")[0]
    commas = re.search(r"[0#](,+)(?![0#,])", positive)
    moved_point = re.search(r'(?:[\\!]\.|"\.")(0+)', positive)
    scale = 1000 ** len(commas[1] if commas else "") * 10 ** len(moved_point[1] if moved_point else "")
    return shown if scale == 1 else Unit(kind, shown.name, shown.factor / scale)
