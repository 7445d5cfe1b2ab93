"""Questions mail with no unit that is many times the day's space, as kilograms read as tonnes are."""

from collections import defaultdict
from collections.abc import Sequence

from acsp_gui.files.importing.column_units import ask_unit
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.hub.tables.columns import FLIGHTS, FREIGHTERS, Kind, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.numbers import states_unit
from acsp_gui.hub.tables.values.units import unit_named
from acsp_gui.language import Message

_MANY_TIMES = 5


def question_overload(mail: Sequence[RecognisedBlock], dataset: Dataset) -> bool:
    """Whether an answer has changed the rows of `mail`."""
    capacities = (row.values.get("capacity") for table in (FREIGHTERS, FLIGHTS) for row in dataset.rows(table))
    space = sum(capacity for capacity in capacities if isinstance(capacity, float))
    changed = [part for part in mail if space > 0 and _question(part, space)]
    return bool(changed)


def _question(part: RecognisedBlock, space: float) -> bool:
    unstated = {
        field.index: field
        for field in part.fields.fields
        if field.column
        and field.column.kind is Kind.TONNES
        and field.unit is None
        and field.index not in part.fields.in_doubt
    }

    def bare_weight(row: Row) -> float:
        weight, place = row.values.get("weight"), row.origin.cells.get("weight") if row.origin else None
        if not isinstance(weight, float) or place is None or place[1] not in unstated:
            return 0
        return 0 if states_unit(part.block.grid.rows[place[0]].get(place[1], "")) else weight

    by_day: defaultdict[object, float] = defaultdict(float)
    for row in part.rows if unstated else ():
        by_day[row.values.get("day")] += bare_weight(row)
    if (heaviest := max(by_day.values(), default=0)) <= _MANY_TIMES * space:
        return False
    origin = max(part.rows, key=bare_weight).origin
    assert origin
    place = origin.cells["weight"]
    why = Message(
        "The mail has no unit. Read as tonnes, one day has {mail:,g} t, and all the carriers hold {space:,g} t.",
        mail=heaviest,
        space=space,
    )
    # An answer of tonnes on a busy day must not pass a later file that is a thousand times as heavy.
    size = f"{len(str(int(heaviest / space)))} digits over"
    unit = ask_unit(part.block, unstated[place[1]], why, place, size, unit_named("kg", Kind.TONNES))
    if unit is None:
        return False
    part.rows = [
        row.with_value("weight", float(f"{weight * unit.factor:.12g}")) if (weight := bare_weight(row)) else row
        for row in part.rows
    ]
    part.fields.set_unit(unstated, unit)
    return True
