"""Finds the unit of each column of numbers, and asks where the file leaves it in doubt."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from acsp_gui.files.importing.block import Block, Field
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.hub.tables.columns import DEMAND, DemandRow, Kind
from acsp_gui.hub.tables.values.quantities import (
    COUNTS,
    FOREIGN_MONEY,
    MONEY_KINDS,
    NUMERIC_KINDS,
    PERCENT,
    POUNDS,
    UNITS,
    Unit,
    format_label,
    format_unit,
    is_currency,
    is_other_measure,
    states_unit,
    unit_named,
)
from acsp_gui.hub.tables.values.text import plain, squash, text_of
from acsp_gui.language import Message

_STATEMENT = re.compile(
    r"(?=(?:单位|\bunits?\b)([^)]+)|\(([^()]+)\)|\bin ([^ ]+)|[以按]([^ ,;]{1,8}?)[计为]|均为([^ ,;]+))"
)
_UNIT_HEADER = re.compile("(?:计量|重量|计价|运价|货币)?单位|币种|货币|(?:weight|rate)?units?|uom|currency|ccy")
_BETWEEN_UNITS = re.compile(r"[,、;: (=]|\.(?!\d)|单位|均?[为是]|制表|填表|审核|日期|[和及]")


def ask_unit(
    block: Block, field: Field, why: Message, place: Place, evidence: str, suggested: Unit | None = None
) -> Unit | None:
    """The answer holds wherever the same headers come with the same `evidence`."""
    assert field.column
    units = [unit for unit in UNITS if unit.kind is field.column.kind]
    if field.column.kind is Kind.TONNES and re.search("lb|pound|磅", evidence):
        units.append(suggested := POUNDS)
    by_word = {_word(unit): unit for unit in units}
    options = {word: Message("The numbers are in {unit}", unit=unit.name) for word, unit in by_word.items()}
    about = "unit", block.signature, field.unit_name, evidence
    return by_word.get(block.ledger.ask(about, why, place, options, _word(suggested) if suggested else None) or "")


def with_unit_columns(block: Block, fields: list[Field]) -> list[Field]:
    """Ties a column such as 单位 or Currency to the numbers of which it speaks."""
    for source in fields:
        if source.column or source.name in block.chosen.columns or not _UNIT_HEADER.fullmatch(squash(source.label)):
            continue
        words = set(map(text_of, block.cells_under(source.index, block.rows).values()))
        kinds = {kind for kind in NUMERIC_KINDS if any(unit_named(w, kind) or is_other_measure(w, kind) for w in words)}
        if any(unit_named(word, Kind.TONNES) for word in words):
            kinds -= {Kind.PER_KG}
        tied = {field.index for field in fields if field.column and field.column.kind in kinds}
        if tied:
            block.ledger.take(Use.CONTEXT, block.rows, (source.index,), Message("It gives the unit."))
            fields = [replace(field, unit_column=source.index) if field.index in tied else field for field in fields]
    return fields


def _word(unit: Unit) -> str:
    return re.sub(r"[ ·]", "-", plain(unit.name.english).replace(",", ""))


class ColumnUnits:
    """A unit is the operator's choice, or is in the header, a row under it, the number format, a title or a note."""

    def __init__(self, block: Block, fields: Sequence[Field], unknown: Mapping[int, str]) -> None:
        """`unknown` has what stands in a header in the place of a unit."""
        self._block, self._unknown = block, unknown
        self._kinds = {f.index: f.column.kind for f in fields if f.column and f.column.kind in NUMERIC_KINDS}
        self.rows = block.rows
        """Without the row of units."""
        self.in_doubt: set[int] = set()
        self._under = self._row_of_units()
        remarks = block.remarks()
        if block.table is DEMAND:
            remarks += [(plain(text_of(field.header)), None) for field in fields[:1] if field.index not in self._kinds]
        self._hints = [(hint, row) for text, row in remarks for hint in _hints(text)]
        self._counts_apart = any(COUNTS.fullmatch(squash(text_of(field.header))) for field in fields)
        self.fields = [self._settled(field) if field.index in self._kinds else field for field in fields]

    def _row_of_units(self) -> dict[int, str]:
        under = self._block.grid.rows[self.rows[0]] if self.rows else {}
        stated = {
            at: text
            for at, cell in under.items()
            if at in self._kinds
            and not re.search(r"^\W*\d+(?:\.\d+)?\W*$", text := text_of(cell))
            and (unit_named(text, self._kinds[at]) or is_other_measure(text, self._kinds[at]))
        }
        fillers = ("", "hhmm", "单位", "unit", "units")
        rest = [cell for at, cell in under.items() if at not in stated]
        if not under or not all(
            isinstance(cell, str)
            and (is_currency(cell) or squash(cell) in fillers or is_other_measure(cell, Kind.TONNES))
            for cell in rest
        ):
            return {}
        self._block.ledger.take(Use.CONTEXT, self.rows[:1], why=Message("It gives the unit."))
        self.rows = self.rows[1:]
        return stated

    def _settled(self, field: Field) -> Field:
        block, kind = self._block, self._kinds[field.index]
        chosen = block.chosen.units.get(field.unit_name)
        if picked := next((unit for unit in UNITS if (unit.kind, unit.name.english) == (kind, chosen)), None):
            return replace(field, unit=picked)
        top = block.header_row, field.index
        under = self._under.get(field.index) or self._comment(top, kind)
        headed = field.unit or unit_named(text_of(field.header), kind) or unit_named(under or "", kind)
        if not headed and (strange := self._unknown.get(field.index) or under):
            return self._not_ours(field, strange, top)

        codes, bare = self._formats(field)
        for code, place in codes.items():
            if is_other_measure(label := format_label(code), kind):
                return self._not_ours(field, label, place)
        shown = {unit: place for code, place in codes.items() if (unit := format_unit(code, kind))}
        if not shown:
            return replace(field, unit=headed) if headed else self._by_remarks(field, kind)
        unit, place = next(iter(shown.items()))
        for other, where in shown.items():
            if headed and other.factor != headed.factor:
                why = Message(
                    "Column “{header}” is in {first}, but this cell is marked as {second}.",
                    header=field.label,
                    first=headed.name,
                    second=other.name,
                )
                return self._asked(field, why, where, f"format {other.name.english}")
        if bare and not headed and any(other.factor != 1 for other in shown):
            why = Message(
                "Other cells of column “{header}” show {unit}, but this one shows no unit.",
                header=field.label,
                unit=unit.name,
            )
            return replace(self._asked(field, why, bare, f"beside {unit.name.english}", unit), by_format=True)
        return replace(field, unit=headed or unit, by_format=True)

    def _comment(self, place: Place, kind: Kind) -> str | None:
        text = plain(self._block.grid.comments.get(place, "")[:300])
        return next((hint for hint in (text, *_hints(text)) if _speaks_of(hint, kind)), None) if text else None

    def _formats(self, field: Field) -> tuple[dict[str, Place], Place | None]:
        """The first place of each format that has a label, and of a number with none."""
        grid = self._block.grid
        codes: dict[str, Place] = {}
        bare = None
        for row in self.rows if grid.number_formats or field.unit_column is not None else ():
            cell = grid.rows[row].get(field.index)
            if cell and (isinstance(cell, (int, float)) or (field.unit_column is not None and not states_unit(cell))):
                code = field.format_at(grid, row) or ""
                if format_label(code):
                    codes.setdefault(code, (row, field.index))
                else:
                    bare = bare or (row, field.index)
        return codes, bare

    def _by_remarks(self, field: Field, kind: Kind) -> Field:
        if kind in MONEY_KINDS and re.search("元|cny|rmb|¥|yuan", plain(field.label)):
            hints = [(hint, row) for hint, row in self._hints if not is_other_measure(hint, kind)]
        else:
            hints = self._hints
        said = {hint: row for hint, row in hints if _speaks_of(hint, kind)}
        if rows := {row for row in said.values() if row is not None}:
            self._block.ledger.take(Use.CONTEXT, rows, why=Message("It gives the unit."))
        units = list(dict.fromkeys(unit for hint in said if (unit := unit_named(hint, kind))))
        aliens = [hint for hint in said if is_other_measure(hint, kind)]
        if units:  # The percentages, and the bags if they have a column, are then another column's.
            aliens = [h for h in aliens if not (PERCENT.fullmatch(h) or (self._counts_apart and COUNTS.fullmatch(h)))]
        top = self._block.header_row, field.index
        if aliens and not units:
            return self._not_ours(field, aliens[0], top)
        if aliens or len(units) > 1:
            why = Message(
                "The sheet gives its units as “{units}”, and column “{header}” does not say which is its own.",
                units="/".join(said),
                header=field.label,
            )
            return self._asked(field, why, top, "/".join(said), units[0] if len(units) == 1 else None)
        return replace(field, unit=units[0] if units else None)

    def _not_ours(self, field: Field, stated: str, place: Place) -> Field:
        assert field.column
        why = Message(
            "The unit “{unit}” is not known here. Convert the numbers and head the column “{example}”, "
            "or say which unit they are really in.",
            unit=stated,
            example=DemandRow.weight.name if field.unit_name == "*" else field.column.name,
        )
        return self._asked(field, why, place, stated)

    def _asked(self, field: Field, why: Message, place: Place, evidence: str, suggested: Unit | None = None) -> Field:
        unit = ask_unit(self._block, field, why, place, evidence, suggested)
        if unit is None:
            self.in_doubt.add(field.index)
        return replace(field, unit=unit)


def _speaks_of(hint: str, kind: Kind) -> bool:
    # "(t)" in a title speaks of weights, and is not a price a tonne.
    return is_other_measure(hint, kind) or (bool(unit_named(hint, kind)) and (kind is not Kind.PER_KG or "/" in hint))


def _hints(text: str) -> list[str]:
    """The words of a remark that may be units. 袋/公斤 is two of them, but 元/公斤 is one."""
    text = re.sub(r" ?(?:/|\bper\b) ?", "/", text)
    hints = FOREIGN_MONEY.findall(text)
    hints += [cell for cell in text.split(" ; ") if len(cell) > 1 and unit_named(cell, Kind.TONNES)]
    for found in _STATEMENT.findall(text):
        statement = "".join(found)
        if unit_named(statement, *NUMERIC_KINDS):
            hints.append(statement.strip(" :"))
            continue
        for word in filter(None, _BETWEEN_UNITS.split(statement.replace("/(", "/"))):
            parts = word.split("/")
            listed = all(unit_named(part, Kind.TONNES) or is_other_measure(part, Kind.TONNES) for part in parts)
            hints += parts if listed else [word]
    return hints
