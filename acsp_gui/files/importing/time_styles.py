"""Times and durations that are typed as plain numbers, such as 11.30 and 0230."""

import re
from collections.abc import Mapping

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.field import Field
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.text import fold, text_of
from acsp_gui.language import Message

_DOTTED = re.compile(r"([01]?\d|2[0-4])(?:\.(\d\d?))?")


def respelt_times(block: Block, field: Field, cells: Mapping[int, Cell]) -> dict[int, str]:
    """By row, the cells that the column as a whole shows to be hours and minutes, written with a colon."""
    assert field.column
    shown = {
        row: text
        for row, cell in cells.items()
        if isinstance(cell, (str, int, float))
        and re.fullmatch(r"\d+(?:\.\d+)?", text := _as_shown(cell, block.grid.number_formats.get((row, field.index))))
    }
    if field.column.kind is Kind.MINUTES and any(re.fullmatch(r"0\d{3}", text) for text in shown.values()):
        return _four_digits(block, field, shown)
    return _dotted(block, field, shown) if shown else {}


def _as_shown(cell: str | float, code: str | None) -> str:
    if not isinstance(cell, str) and code:
        if re.fullmatch(r"[#,0]*0\.00(?:_.)?(?:;.*)?", code.strip()) and round(cell, 2) == cell:
            return f"{cell:.2f}"
        if re.fullmatch(r'0?0(?:"?\\?:"?)?00', code) and cell == int(cell):
            return f"{int(cell):04}"
    return fold(text_of(cell)).lstrip("'")


def _four_digits(block: Block, field: Field, shown: Mapping[int, str]) -> dict[int, str]:
    if not all(re.fullmatch(r"\d{1,2}[0-5]\d", text) for text in shown.values()):
        return {}
    spelt = {row: f"{text[:-2]}:{text[-2:]}" for row, text in shown.items()}
    if field.unit is None or field.unit.factor != 1:
        return spelt
    row = next(iter(shown))
    readings = {"hhmm": spelt, "minutes": {row: f"{int(text)} min" for row, text in shown.items()}}
    return _asked(block, field, shown, row, readings)


def _dotted(block: Block, field: Field, shown: Mapping[int, str]) -> dict[int, str]:
    assert field.column
    found = {row: match for row, text in shown.items() if (match := _DOTTED.fullmatch(text))}
    if len(found) < len(shown):  # Beside 630 or 0.2708, these are whatever those are.
        return {}
    parts = {row: (int(match[1]), int((match[2] or "").ljust(2, "0"))) for row, match in found.items()}
    fractions = {fraction for _, fraction in parts.values()} - {0}
    two_places = all(len(match[2] or "") == 2 for match in found.values())
    if not any(map(any, parts.values())):
        return dict.fromkeys(parts, "0:00") if field.column.kind is Kind.CLOCK else {}
    if max(fractions, default=0) >= 60 and all(hours == 0 for hours, _ in parts.values()):
        return {}
    readings = {"h.mm": {row: f"{hours}:{fraction:02}" for row, (hours, fraction) in parts.items()}}
    decimal = {row: f"{hours}:{round(fraction * 0.6):02}" for row, (hours, fraction) in parts.items()}
    # Halves and quarters are what decimal hours look like.
    like_minutes = two_places and max(fractions, default=0) < 60 and bool(fractions - {25, 50})
    if field.column.kind is Kind.MINUTES:
        if not like_minutes or (field.unit and field.unit.factor == 1):
            return {}
        readings["hours"] = decimal
    elif all(hours == 0 for hours, _ in parts.values()):
        readings["days"] = {
            row: "{}:{:02}".format(*divmod(round(fraction * 14.4), 60)) for row, (_, fraction) in parts.items()
        }
    elif like_minutes or (two_places and not fractions):
        return readings["h.mm"]
    elif max(fractions, default=0) >= 60:
        readings = {"hours": decimal}
    elif fractions:
        readings["hours"] = decimal
    return _asked(block, field, shown, next((row for row in parts if parts[row][1]), min(parts)), readings)


def _asked(
    block: Block, field: Field, shown: Mapping[int, str], row: int, readings: Mapping[str, dict[int, str]]
) -> dict[int, str]:
    why = Message(
        "Column “{header}” holds times as plain numbers, such as “{text}”. Say what they mean, or type them as 06:30.",
        header=field.label,
        text=shown[row],
    )
    options = [
        Option(word, Message("{text} means {time}", text=shown[row], time=spelt[row]))
        for word, spelt in readings.items()
    ]
    about = "times as numbers", block.signature, field.name, *readings
    return readings[block.ledger.ask(about, why, (row, field.index), options) or options[0].value]
