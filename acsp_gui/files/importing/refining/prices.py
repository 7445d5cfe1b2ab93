"""Makes one rate a kilogram from weight breaks, a discount and surcharges, in that order."""

import re
from collections.abc import Mapping
from statistics import median

from acsp_gui.files.importing.block import Block, Field, line_of, with_cell
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import LEFT_OUT, Place, Use
from acsp_gui.files.importing.vocabulary.extra_columns import (
    DISCOUNT,
    MINIMUM_CHARGE,
    SURCHARGE,
    WEIGHT_BREAK,
    break_of,
)
from acsp_gui.hub.tables.carrier_matching import RateCard, has_own_price
from acsp_gui.hub.tables.cell import Unreadable, Value
from acsp_gui.hub.tables.columns import FlightRow, Kind, Row
from acsp_gui.hub.tables.columns.common import CAPACITY, VARIABLE_COST
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.quantities import Unit, states_unit, unit_named
from acsp_gui.hub.tables.values.text import fold, text_of
from acsp_gui.language import Message

_USUAL_BOOKING_KG = 100
"""For a rate sheet, which says nothing of the space on offer."""
_IGNORE = {"ignore": Message("Leave the column out")}
_FIGURE = re.compile(r"(-)?(\d+(?:[.,]\d+)?)(折|%)?(off)?")
_NOTHING = re.compile(r"0(?:\.0+)?%?|[-/无]*|none|n/?a|nil|全价|无折扣|不打折|已?含|included?")


def with_whole_rates(block: Block, fields: Fields, rows: list[Row], rates: RateCard) -> list[Row]:
    breaks, discounts, surcharges = map(fields.meaning, (WEIGHT_BREAK, DISCOUNT, SURCHARGE))
    if not (rows and (breaks or discounts or surcharges)):
        return rows
    block.ledger.take(Use.READ, set(map(line_of, rows)), [field.index for field in breaks + discounts + surcharges])
    rows = [row.without(WEIGHT_BREAK, DISCOUNT, SURCHARGE) for row in rows]
    if breaks:
        rows = _at_break(block, breaks, rows)
    for field in discounts:
        rows = _discounted(block, field, rows, rates)
    for field in surcharges:
        rows = _surcharged(block, field, rows, rates)
    return rows


def _at_break(block: Block, fields: list[Field], rows: list[Row]) -> list[Row]:
    breaks = {kg: field for field in fields if (kg := break_of(field.header)) is not None and kg != MINIMUM_CHARGE}
    if not breaks:
        return rows
    holds = [tonnes * 1000 for row in rows if (tonnes := row.get(CAPACITY)) is not None]
    usual = median(holds) if holds else _USUAL_BOOKING_KG
    reached = max((kg for kg in breaks if kg <= usual), default=min(breaks))
    options = {
        str(kg): Message("From {kg} kg", kg=kg) if kg else Message("The normal rate, N") for kg in sorted(breaks)
    }
    why = Message(
        "There is a rate for each weight break, and a plan uses one. Which break do your bookings usually reach?"
    )
    place = block.header_row, breaks[reached].index
    chosen = int(block.ledger.ask(("break", block.signature), why, place, options, str(reached)) or reached)
    # A break that a row leaves blank is charged at the one below it.
    usable = [breaks[kg] for kg in sorted(breaks, reverse=True) if kg <= chosen] or [breaks[chosen]]
    unit = next(filter(None, (_unit_in(field) for field in fields)), None)
    block.ledger.take(Use.ASIDE, block.rows, [field.index for field in fields], Message("Another weight break"))
    priced = []
    for row in rows:
        line = line_of(row)
        found = ((parse(Kind.PER_KG, block.grid.rows[line].get(f.index), ColumnConventions(unit)), f) for f in usable)
        rate, field = next((pair for pair in found if pair[0] is not None), (row.cell(FlightRow.rate), usable[0]))
        block.ledger.take(Use.READ, [line], [field.index])
        priced.append(with_cell(row, FlightRow.rate, rate, (line, field.index)))
    return priced


def _discounted(block: Block, field: Field, rows: list[Row], rates: RateCard) -> list[Row]:
    """8.5折 and 0.85 under 折扣 are the share paid. 15% could be paid or taken off."""
    texts = _texts(block, field, rows)
    chinese = "折" in text_of(field.header)
    shares: dict[int, float | Unreadable] = {}
    for line, text in texts.items():
        found = _FIGURE.fullmatch(text)
        number = float(found[2].replace(",", ".")) if found else 0
        if found is None or number > 100:
            why = Message("“{text}” is not a discount. Enter one such as 15% off.", text=text)
            shares[line] = Unreadable(f"{text} ?", why)
            continue
        percent = found[3] == "%" or "%" in fold(text_of(field.header))
        share = number / 100 if percent or number > 10 else number
        if found[3] == "折":
            meaning: str | None = "paid"
            share = number / (100 if number > 10 else 10)
        elif found[1] or found[4]:
            meaning = "off"
        elif chinese and not percent and 0.5 <= number <= 1:
            meaning = "paid"
        else:
            high = share > 0.5 and (chinese or share <= 1)
            why = Message("Is the discount “{text}” the share that is paid, or the share taken off?", text=text)
            options = {"paid": Message("The share paid"), "off": Message("The share taken off")} | _IGNORE
            about = "discount", block.signature, str(high)
            meaning = block.ledger.ask(about, why, (line, field.index), options, "paid" if high else "off")
        if meaning == "paid":
            shares[line] = share / 10 if share > 1 else share
        elif meaning == "off":
            shares[line] = 1 - (share / 100 if share > 1 else share)
        elif meaning in _IGNORE:
            block.ledger.take(Use.ASIDE, [line], [field.index], LEFT_OUT)
    return [_changed(row, (line_of(row), field.index), rates, times=shares.get(line_of(row), 1.0)) for row in rows]


def _surcharged(block: Block, field: Field, rows: list[Row], rates: RateCard) -> list[Row]:
    texts, unit, header = _texts(block, field, rows), _unit_in(field), text_of(field.header)
    changed = []
    for row in rows:
        place = line, _ = line_of(row), field.index
        if (text := texts.get(line)) is None:
            changed.append(row)
            continue
        cell, figure = block.grid.rows[line][field.index], _FIGURE.fullmatch(text)
        if figure and not figure[1] and (figure[3] == "%" or "%" in fold(header)):
            changed.append(_changed(row, place, rates, times=1 + float(figure[2].replace(",", ".")) / 100))
            continue
        answer: str | None = "kg"
        if row.has(VARIABLE_COST):
            why = Message(
                "“{header}” cannot be added to a variable cost. Include it in that cost, or give a rate instead.",
                header=header,
            )
            answer = block.ledger.ask(("surcharge on cost", block.signature, field.name), why, place, _IGNORE)
        elif unit is None and not states_unit(cell):
            why = Message("Is “{header}” charged on each kilogram? Nothing else can be planned for.", header=header)
            options = {"kg": Message("Add it to the rate, in CNY/kg")} | _IGNORE
            answer = block.ledger.ask(("surcharge", block.signature, field.name), why, place, options)
        if answer in _IGNORE:
            block.ledger.take(Use.ASIDE, [line], [field.index], LEFT_OUT)
        extra = parse(Kind.PER_KG, cell, ColumnConventions(unit)) if answer == "kg" else None
        changed.append(_changed(row, place, rates, plus=extra or 0.0))
    return changed


def _changed(row: Row, place: Place, rates: RateCard, times: Value = 1.0, plus: Value = 0.0) -> Row:
    """A flight with no price of its own starts from its row of Rates."""
    if (times, plus) == (1, 0):
        return row
    column = VARIABLE_COST if row.has(VARIABLE_COST) else FlightRow.rate
    if not (isinstance(times, float) and isinstance(plus, float)):
        return with_cell(row, column, plus if isinstance(times, float) else times, place)
    price = (row if has_own_price(row) else rates.row_for(row) or row).cell(column)
    if price is None:
        why = Message("This changes a rate, but the row has none. Give it one.")
        return with_cell(row, column, Unreadable("?", why), place)
    return row.with_value(column, round(price * times + plus, 9)) if isinstance(price, float) else row


def _texts(block: Block, field: Field, rows: list[Row]) -> Mapping[int, str]:
    """By line, the cells that change a price, with a percentage as it is shown."""
    texts = {}
    for line in map(line_of, rows):
        cell = block.grid.rows[line].get(field.index, "")
        shown = block.grid.number_formats.get((line, field.index), "")
        if isinstance(cell, (int, float)) and re.search(r'(?<!["\\])%', shown):
            cell = f"{cell * 100:.10g}%"
        elif isinstance(cell, (int, float)) and (mark := re.search("[折%]", shown)):
            cell = text_of(cell) + mark[0]
        if not _NOTHING.fullmatch(text := fold(text_of(cell))):
            texts[line] = text
    return texts


def _unit_in(field: Field) -> Unit | None:
    found = re.search(
        r"(?:元|cny|rmb|¥|(?<=\()|(?=per))(?:/|per|每)(kg|公斤|千克|t|吨)(?:\)|$|(?=[\d+mn]))",
        fold(text_of(field.header)),
    )
    return unit_named(found[1], Kind.PER_KG) if found else None
