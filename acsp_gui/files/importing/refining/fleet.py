"""A fleet list with a row for each type, and a count of its aircraft."""

import re
from collections import Counter

from acsp_gui.files.importing.block import place_of, with_cell, without
from acsp_gui.files.importing.vocabulary.extra_columns import COUNT
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Row
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message


def one_row_each(rows: list[Row]) -> list[Row]:
    """Three of B737 become B737 #1 to #3. B737 is then their type, so that Freighter terms can still name it."""
    fleet = []
    any_counted = any(COUNT.key in row.values for row in rows)
    numbered: Counter[str] = Counter()
    for listed in rows:
        row, count = without(listed, [COUNT.key]), listed.values.get(COUNT.key)
        if count is None and not any_counted:
            fleet.append(row)
            continue
        if "freighter" not in row.values and "type" in row.values:
            row = with_cell(row, "freighter", row.values["type"], place_of(row, "type"))
        name = row.values.get("freighter")
        found = re.fullmatch(r"[x×]?(\d{1,3})(?:\.0+)?(?:架|台|aircraft)?", fold(str(count)))
        if found is None:
            text = count.text if isinstance(count, Unreadable) else str(count or "")
            why = Message("The number of aircraft must be a whole number, such as 3. Enter it here.")
            fleet.append(with_cell(row, "available", Unreadable(f"{text} ?", why), place_of(row, COUNT.key)))
        elif int(found[1]) == 0:
            fleet.append(row.with_value("available", False))
        elif int(found[1]) == 1 or not isinstance(name, str):
            fleet.append(row)
        else:
            for _ in range(int(found[1])):
                numbered[name] += 1
                fleet.append(Row({"type": name, **row.values, "freighter": f"{name} #{numbered[name]}"}, row.origin))
    return fleet
