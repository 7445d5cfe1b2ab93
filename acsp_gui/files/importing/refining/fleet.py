"""A fleet list with a row for each type, and a count of its aircraft."""

import re
from collections import Counter

from acsp_gui.files.importing.block import place_of, with_cell
from acsp_gui.files.importing.vocabulary.extra_columns import COUNT
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import FreighterRow, Row
from acsp_gui.hub.tables.columns.common import AVAILABLE, TYPE
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


def one_row_each(rows: list[Row]) -> list[Row]:
    """Three of B737 become B737 #1 to #3. B737 is then their type, so that Freighter terms can still name it."""
    fleet = []
    any_counted = any(row.has(COUNT) for row in rows)
    numbered: Counter[str] = Counter()
    for listed in rows:
        row, count = listed.without(COUNT), listed.cell(COUNT)
        if count is None and not any_counted:
            fleet.append(row)
            continue
        if not row.has(FreighterRow.freighter) and row.has(TYPE):
            row = with_cell(row, FreighterRow.freighter, row.cell(TYPE), place_of(row, TYPE))
        name = row.get(FreighterRow.freighter)
        found = re.fullmatch(r"[x×]?(\d{1,3})(?:\.0+)?(?:架|台|aircraft)?", fold(str(count)))
        if found is None:
            text = count.text if isinstance(count, Unreadable) else str(count or "")
            why = Message("The number of aircraft must be a whole number, such as 3. Enter it here.")
            fleet.append(with_cell(row, AVAILABLE, Unreadable(f"{text} ?", why), place_of(row, COUNT)))
        elif int(found[1]) == 0:
            fleet.append(row.with_value(AVAILABLE, False))
        elif int(found[1]) == 1 or name is None:
            fleet.append(row)
        else:
            typed: Row = FreighterRow(type=name)
            for _ in range(int(found[1])):
                numbered[name] += 1
                fleet.append(typed | row | FreighterRow(freighter=f"{name} #{numbered[name]}"))
    return fleet
