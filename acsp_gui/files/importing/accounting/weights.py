"""Checks the mail that was read against the totals that its sheet states, and against the carriers' space."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from acsp_gui.files.importing.block import Block, own_place, place_of
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.columns.units import ask_unit
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.vocabulary.extra_columns import ONE_PART, WIDE_COLUMNS
from acsp_gui.files.importing.vocabulary.words import is_total_row
from acsp_gui.hub.reports.receipt import StatedTotal
from acsp_gui.hub.tables.cell import Cell, cell_name
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, DemandRow, Kind, Row
from acsp_gui.hub.tables.columns.common import CAPACITY, CLASS, DAY, ROUTE, WEIGHT
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.quantities import Unit, states_unit, unit_named
from acsp_gui.hub.tables.values.text import fold, plain, text_of
from acsp_gui.language import Message

_NOT_A_SUM = re.compile("average|avg|mean|均|累计")
_WEIGHT_UNIT = r"(?<![a-z])(kgs?|tonnes?|tons?|t|吨|公斤|千克)(?![a-z])"
_IN_WORDS = re.compile(
    rf"(?:[合总共]计|总重量?|总量|共|\btotal(?: weight| mail)?)[ :]*(?:\d+ ?(?:[袋件票]|bags)[ ,、/]*)?"
    rf"(\d[\d,]*(?:\.\d+)?) ?{_WEIGHT_UNIT}"
)
_MOST_GROUPS_BACK = 200

_MANY_TIMES = 5


def check_totals(block: Block, fields: Fields, rows: Sequence[Row], others: Sequence[float]) -> list[StatedTotal]:
    """`others` is what a grand total may take in from the sheet's other blocks, in tonnes."""
    if any(row.get(WEIGHT) is None for row in rows):
        return []  # That fault is reported, and would make every total differ.
    totals = dict(_Sums(block, fields, rows, others).totals())
    if differing := {place: total for place, total in totals.items() if not total.agrees}:
        place, first = next(iter(differing.items()))
        why = Message(
            "This total is {stated:,.3f} t, but the mail that was read for it adds up to {read:,.3f} t (totals that "
            "differ: {count}). A row may be missing, or the total out of date.",
            stated=first.stated,
            read=first.read,
            count=len(differing),
        )
        about = ["totals", *(f"{total.place} {total.stated:.3f} {total.read:.3f}" for total in differing.values())]
        block.ledger.ask(about, why, place, {"rows": Message("The rows are right: ignore the total")})
    return list(totals.values())


class _Sums:
    def __init__(self, block: Block, fields: Fields, rows: Sequence[Row], others: Sequence[float]) -> None:
        self._block, self._cells, self._others = block, block.grid.rows, others
        self._fields = fields.fields
        weights = fields.meaning(DemandRow.weight, *WIDE_COLUMNS)
        self._units = {field.index: field.unit for field in weights}
        self._read = [(place, row.weight, row) for row in DEMAND.typed(rows) if (place := own_place(row, WEIGHT))]
        self._whole = sum(tonnes for _, tonnes, _ in self._read)
        self._tonnes: dict[int, dict[int, float]] = {column: {} for column in self._units}
        """By column and row."""
        for (line, column), tonnes, _ in self._read:
            self._tonnes.setdefault(column, {})[line] = tonnes
        self._lines = sorted({line for (line, _), _, _ in self._read})
        # A lot that is made of several columns has only one of them for its place.
        for at in (field.index for field in weights if field.column is ONE_PART):
            self._tonnes[at] = {n: _weight(self._cells[n].get(at), self._units[at]) or 0.0 for n in self._lines}
        for column, unit in self._units.items():
            self._units[column] = unit or self._unit_in_effect(column)

    def totals(self) -> Iterator[tuple[Place, StatedTotal]]:
        if not self._lines or not self._units:
            return
        block, data = self._block, set(self._lines)
        others = [line for line in block.rows if line not in data]
        total_rows = [line for line in others if is_total_row(self._cells[line].values())]
        sums = [line for line in total_rows if not _NOT_A_SUM.search(self._label(line))]
        for column, unit in self._units.items():
            yield from self._down(column, self._tonnes[column], unit, sums, total_rows)
        start = -1
        for field in self._fields if len(self._units) > 1 else ():
            header = plain(text_of(field.header))
            if not field.column and is_total_row([header]) and not _NOT_A_SUM.search(header):
                group = [at for at in self._units if start < at < field.index] or list(self._units)
                unit, start = _unit_in(header) or self._units[group[0]], field.index
                yield from self._across(field.index, group, unit)
                if len(group) == len(self._units):
                    by_row = {line: self._row_sum(line, group) for line in self._lines}
                    yield from self._down(field.index, by_row, unit, sums, total_rows)
        yield from self._in_words([*block.title_rows, *others])

    def _down(
        self, column: int, tonnes: Mapping[int, float], unit: Unit | None, sums: Sequence[int], breaks: Sequence[int]
    ) -> Iterator[tuple[Place, StatedTotal]]:
        """A total may close a group of rows, or several groups, or head one, or name the mail that it sums."""
        running = [0.0, *accumulate(tonnes.get(line, 0.0) for line in self._lines)]
        marks = [running[bisect_left(self._lines, line)] for line in breaks]
        for line in sums:
            label, number = self._label(line), bisect_left(breaks, line)
            own_unit = _unit_in(label) or unit
            if (stated := _weight(self._cells[line].get(column), own_unit)) is None:
                continue
            above, starts = marks[number], [0.0, *marks[max(0, number - _MOST_GROUPS_BACK) : number]]
            readings = [above - start for start in reversed(starts) if above > start]
            if not above or not marks[0]:
                readings.append([*marks, running[-1]][number + 1] - above)
            readings.append(running[-1])
            # A figure that stands alone in its row may be for the whole table.
            alone = sum(at in self._units for at in self._cells[line]) == 1
            readings += self._wholes() if alone else [running[-1] + more for more in self._others]
            total = self._total((line, column), stated, own_unit, readings)
            if not total.agrees and (named := self._named(label, tonnes)):
                total = self._total((line, column), stated, own_unit, [*named, *readings])
            yield (line, column), total

    def _across(self, column: int, group: Sequence[int], unit: Unit | None) -> Iterator[tuple[Place, StatedTotal]]:
        for line in self._lines:
            if (stated := _weight(self._cells[line].get(column), unit)) is not None:
                readings = [self._row_sum(line, group), self._row_sum(line, list(self._units))]
                yield (line, column), self._total((line, column), stated, unit, readings)

    def _in_words(self, lines: Sequence[int]) -> Iterator[tuple[Place, StatedTotal]]:
        """Such as 共计 11.4 吨, in a title or a footnote."""
        for line in lines:
            for column, cell in self._cells.get(line, {}).items():
                if isinstance(cell, str) and (found := _IN_WORDS.search(label := plain(cell[:300]))):
                    unit = unit_named(found[2], Kind.TONNES)
                    stated = float(found[1].replace(",", "")) * (unit.factor if unit else 1)
                    by_row = {at: self._row_sum(at, list(self._units)) for at in self._lines}
                    readings = [*self._wholes(), *self._named(label, by_row)]
                    readings += [sum(tonnes.values()) for tonnes in self._tonnes.values()]
                    yield (line, column), self._total((line, column), stated, unit, readings)

    def _wholes(self) -> list[float]:
        return [self._whole + more for more in (0, *self._others)]

    def _named(self, label: str, tonnes: Mapping[int, float]) -> list[float]:
        """The tonnes of each day, route or class that the label names."""
        lines: defaultdict[str, set[int]] = defaultdict(set)
        for (line, _), _, row in self._read:
            for name in filter(None, (row.cell(DAY), row.cell(ROUTE), row.cell(CLASS))):
                lines[fold(str(name))].add(line)
        named = [own for name, own in lines.items() if name in fold(label)]
        groups = [set.intersection(*named), *named] if named else []
        return [sum(tonnes.get(line, 0.0) for line in group) for group in groups]

    def _total(self, place: Place, stated: float, unit: Unit | None, readings: Sequence[float]) -> StatedTotal:
        """It may be rounded to its last digit, but not by so much as to hide a lot."""
        factor = unit.factor if unit else 1
        decimals = len(f"{stated / factor:.6f}".rstrip("0").partition(".")[2])
        slack = min(0.5 * factor * 10.0**-decimals, stated / 200) + 0.0005
        read = next((tonnes for tonnes in readings if abs(tonnes - stated) <= slack), None)
        if read is None:
            read = min(readings, key=lambda tonnes: abs(tonnes - stated))
        entry = self._block.ledger.entry_at(*place)
        if entry is None or entry.use is Use.ASIDE:
            self._block.ledger.take(Use.TOTAL, [place[0]], [place[1]])
        return StatedTotal(f"{self._block.grid.name}!{cell_name(*place)}", stated, read, abs(read - stated) <= slack)

    def _row_sum(self, line: int, columns: Sequence[int]) -> float:
        return sum(self._tonnes[column].get(line, 0.0) for column in columns)

    def _label(self, line: int) -> str:
        cells = self._cells[line].items()
        return plain(" ".join(text_of(cell) for at, cell in cells if at not in self._units))

    def _unit_in_effect(self, column: int) -> Unit | None:
        """The cells may have been read as kilograms by their format, or by an answer."""
        for line, tonnes in self._tonnes[column].items():
            if tonnes and isinstance(cell := self._cells[line].get(column), (int, float)):
                return unit_named("kg", Kind.TONNES) if abs(cell / tonnes - 1000) < 1 else None
        return None


def _weight(cell: Cell | None, unit: Unit | None) -> float | None:
    value = parse(Kind.TONNES, cell, ColumnConventions(unit))
    return value if isinstance(value, float) else None


def _unit_in(label: str) -> Unit | None:
    found = re.search(_WEIGHT_UNIT, label)
    return unit_named(found[1], Kind.TONNES) if found else None


def question_overload(mail: Sequence[RecognisedBlock], dataset: Dataset) -> None:
    """Asks about mail with no unit that is many times the day's space, as kilograms read as tonnes are."""
    space = sum(row.get(CAPACITY) or 0 for table in (FREIGHTERS, FLIGHTS) for row in dataset.rows(table))
    for part in mail if space > 0 else ():
        _question_overload(part, space)


def _question_overload(part: RecognisedBlock, space: float) -> None:
    unstated = {
        field.index: field
        for field, column in part.fields.used
        if column.kind is Kind.TONNES and field.unit is None and field.index not in part.fields.in_doubt
    }

    def bare_weight(row: Row) -> float:
        weight, place = row.get(WEIGHT), own_place(row, WEIGHT)
        if weight is None or place is None or place[1] not in unstated:
            return 0
        return 0 if states_unit(part.block.grid.rows[place[0]].get(place[1], "")) else weight

    by_day: defaultdict[object, float] = defaultdict(float)
    for row in part.rows if unstated else ():
        by_day[row.cell(DAY)] += bare_weight(row)
    if (heaviest := max(by_day.values(), default=0)) <= _MANY_TIMES * space:
        return
    place = place_of(max(part.rows, key=bare_weight))
    why = Message(
        "The mail has no unit. Read as tonnes, one day has {mail:,g} t, and all the carriers hold {space:,g} t.",
        mail=heaviest,
        space=space,
    )
    # An answer of tonnes on a busy day must not pass a later file that is a thousand times as heavy.
    size = f"{len(str(int(heaviest / space)))} digits over"
    unit = ask_unit(part.block, unstated[place[1]], why, place, size, unit_named("kg", Kind.TONNES))
    if unit is None:
        return
    part.rows = [
        row.with_value(WEIGHT, float(f"{weight * unit.factor:.12g}")) if (weight := bare_weight(row)) else row
        for row in part.rows
    ]
    part.fields.set_unit(unstated, unit)
