"""Reads what really flew on one day: a manifest, a list of bags, or our own Plan sheet or booking list typed over.

The importer reads each table as a list of mail that also names its carriers. What is in doubt is asked, never guessed.
"""

import datetime as dt
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from acsp_gui.files.formats.grid import Grid
from acsp_gui.files.importing.block import Block, Copies, Field, line_of, own_place, place_of
from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.columns.units import ask_unit
from acsp_gui.files.importing.finding.headers import Header, is_figure, joined_header, own_cells
from acsp_gui.files.importing.finding.titles import sections_of, with_sheet_name, with_titles
from acsp_gui.files.importing.ledger import Ledger, Place, Use
from acsp_gui.files.importing.refining.cancellations import may_cancel
from acsp_gui.files.importing.rows.row_reader import RowReader
from acsp_gui.files.importing.sources import open_source
from acsp_gui.files.importing.vocabulary.column_names import Meaning, meaning_as
from acsp_gui.files.importing.vocabulary.extra_columns import ITEM
from acsp_gui.files.importing.vocabulary.manifests import Weight, manifest_column, says_not_flown, weight_named
from acsp_gui.files.importing.vocabulary.words import is_total_row
from acsp_gui.hub.checking.findings import Finding, InputError, Severity, blank_cell_message, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.edits.flown_weights import FLOWN, FlownRow, Share, shares_of
from acsp_gui.hub.tables.cell import Cell, Day, Unreadable, column_name
from acsp_gui.hub.tables.columns import DEMAND, Column, Kind, PinRow, Row
from acsp_gui.hub.tables.columns.common import DAY, ROUTE, TRIP, VIA, WEIGHT
from acsp_gui.hub.tables.route_names import places_in
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.days import lacks_year
from acsp_gui.hub.tables.values.quantities import format_unit, states_unit
from acsp_gui.hub.tables.values.text import fold, text_of
from acsp_gui.language import Message

_NO_ROW = Message("No row is for {day}. Check the file's dates, or choose another file.")
_A_WEIGHT = re.compile(r"\d ?(?:kg|t\b|ton|公斤|千克|吨)", re.IGNORECASE)
_CARRIER: Column = PinRow.carrier
_WEIGHT = WEIGHT.varied(believable=None)  # Its unit must be stated, however believable the numbers are.


@dataclass(frozen=True)
class Manifest:
    shares: Sequence[Share]
    carriers: frozenset[str]
    """All that it names, even with nothing."""
    notes: Sequence[Finding]
    """Any warnings, and then which columns were read."""


def read_manifest(paths: Sequence[Path], record: DayRecord, choices: Choices) -> Manifest:
    """Raises InputError. A finding that has a question can be answered in `choices`."""
    reader = _Reader(record)
    for path in paths:
        if (source := open_source(path, choices, whole=True)).fault:
            raise InputError([Finding(Severity.ERROR, source.fault, path.name)])
        stamp, tables = source.stamp, 0
        ours = {*stamp.inputs, *stamp.reports} - {stamp.plan_sheet} if stamp and stamp.inputs else set()
        for grid, copies in source.sheets:
            if not grid.hidden and grid.name not in ours:
                tables += reader.read_sheet(Ledger(path.name, grid, choices.answers), copies, is_ours=bool(stamp))
        if not tables:
            why = Message("No list of weights was found. Head its columns, for example, “Flight” and “Weight (kg)”.")
            raise InputError([Finding(Severity.ERROR, why, path.name)])
    if not reader.rows:
        raise InputError([reader.other_day or Finding(Severity.ERROR, _NO_ROW.filled(day=record.label), paths[0].name)])
    carriers = frozenset(row.carrier for row in reader.rows)
    return Manifest(shares_of(record, reader.rows), carriers, list(dict.fromkeys(reader.notes)))


class _Reader:
    def __init__(self, record: DayRecord) -> None:
        checked = Checked(record.dataset)
        self._record, self._routes, self._builder = record, checked.routes, checked.day(record.label)
        self.rows: list[FlownRow] = []
        self.notes: list[Finding] = []
        self.other_day: Finding | None = None
        """At the first row that is for another day."""
        self._first: dict[tuple[str, str], tuple[Block, Place]] = {}
        """Where each carrier and each bag was first met."""

    def read_sheet(self, ledger: Ledger, copies: Copies, *, is_ours: bool) -> int:
        """Returns how many tables it has."""
        tables = list(self._tables(ledger, copies))
        for table in tables:
            weight = next(at for at, meaning in table.meanings.items() if meaning.column is _WEIGHT)
            parts = [self._read(with_sheet_name(section), weight) for section in sections_of(table)]
            rows = [row for _, own in parts for row in own]
            dated = self._this_days(table, [self._resolved(table, row) for row in rows], is_ours=is_ours)
            dated = [self._checked(table, row) for row in dated]
            self.rows += dated
            if dated:
                _check_totals(table, parts[-1][0], rows)
                self._ask_if_tonnes(table, dated)
                why = Message("Rows read: {count:,}, with the weights in column “{header}”.")
                why = why.filled(count=len(dated), header=" ".join(text_of(table.headers[weight]).split()))
                self.notes.append(ledger.warning(why))
            if left_out := len(rows) - len(dated):
                self.notes.append(ledger.warning(Message("Rows of other days left out: {count:,}.", count=left_out)))
        if errors := errors_in(ledger.findings):
            raise InputError(errors)
        self.notes[:0] = ledger.findings
        return len(tables)

    def _tables(self, ledger: Ledger, copies: Copies) -> Iterator[Block]:
        grid, is_route, order = ledger.grid, self._routes.__contains__, sorted(ledger.grid.rows)
        headers: list[Header] = []
        for row in order:
            cells = own_cells(grid, row, copies)
            if _CARRIER in map(manifest_column, cells.values()) and not any(map(is_figure, cells.values())):
                header = joined_header(grid, row, copies, is_route) or Header((row,), cells)
                is_new = not headers or (row not in headers[-1].rows and header.cells != headers[-1].cells)
                headers += [header] * (is_new and any(map(weight_named, header.cells.values())))
        tops = [_top_of(grid, header.rows[0], copies) if at else 0 for at, header in enumerate(headers)]
        for header, (top, end) in zip(headers, pairwise([*tops, order[-1] + 1] if order else []), strict=True):
            line, rows = header.rows[0], tuple(row for row in order if header.rows[-1] < row < end)
            signature = f"{ledger.file}|{grid.name}|{line}"
            place = ledger.file, grid, line, header.rows, header.cells, header.tiers, signature, rows, copies
            block = Block(*place, DEMAND, {}, SheetChoices(), ledger, is_route)
            block = with_titles(block, [row for row in order if top <= row < line])
            yield replace(block, meanings=self._meanings(block))

    def _meanings(self, block: Block) -> dict[int, Meaning]:
        columns = {at: column for at, cell in sorted(block.headers.items()) if (column := manifest_column(cell))}
        if not self._record.problem.transfers:  # Such a column can then only be the flight's own stop.
            columns = {at: column for at, column in columns.items() if column is not VIA}
        for column in (_CARRIER, FlownRow.reference, ITEM):
            for at in [at for at in columns if columns[at] is column][1:]:
                del columns[at]
        meanings = {at: Meaning(column) for at, column in columns.items()}
        weight = _weight_column(block)
        meanings[weight] = meaning_as(_WEIGHT, text_of(block.headers[weight]))
        for at in sorted(block.headers.keys() - meanings.keys()) if DAY not in columns.values() else ():
            # With no Day, times of departure may be all that tells one day's rows from another's.
            cells = [cell for cell in block.cells_under(at, block.rows).values() if isinstance(cell, (str, dt.date))]
            dates = {parse(Kind.DAY, cell) for cell in set(cells) if not text_of(cell).isdecimal()}
            if any(isinstance(date, dt.date) and date.year > 1904 and date != self._record.day for date in dates):
                why = Message("Column “{header}” holds other dates than this day's. Head it “Day” if it gives the day.")
                options = {"day": Message("Read it as “{column}”", column=DAY.name), "no": Message("Ignore it")}
                about, why = ("dates", block.signature, str(at)), why.filled(header=text_of(block.headers[at]))
                if block.ledger.ask(about, why, (block.header_row, at), options) == "day":
                    return meanings | {at: Meaning(DAY)}
        return meanings

    def _read(self, block: Block, weight: int) -> tuple[Field, list[Row]]:
        ledger = block.ledger
        unread = {at for row in block.rows for at in block.grid.rows[row]} - block.meanings.keys()
        ledger.take(Use.ASIDE, block.rows, unread)
        fields = Fields(block)
        (field,) = fields.meaning(_WEIGHT)
        cells = block.cells_under(weight, fields.rows).items()
        bare = [row for row, cell in cells if is_figure(cell) or isinstance(cell, (int, float))]
        bare = [row for row in bare if not states_unit(cell := block.grid.rows[row][weight]) and cell not in (0, "0")]
        if bare and field.unit is None and weight not in fields.in_doubt:
            why = Message("Column “{header}” states no unit. Add (kg) or (t) to its header.", header=field.label)
            if unit := ask_unit(block, field, why, (block.header_row, weight), "none"):
                fields.set_unit([weight], unit)
        reader = RowReader(block, fields, None)
        rows = reader.read()
        if errors := errors_in([*ledger.findings, *reader.findings]):
            raise InputError(errors)
        self.notes[:0] = reader.findings
        self._ask_about_notes(block, set(map(line_of, rows)))
        return fields.meaning(_WEIGHT)[0], rows

    def _ask_about_notes(self, block: Block, read: Collection[int]) -> None:
        """A sheet may list what was offloaded, and a footnote may cancel a flight or give it a weight."""
        notes: list[tuple[Cell, Place]] = [(block.grid.name, (block.header_row, min(block.headers)))]
        for line in (line for line in (*block.title_rows, *block.rows) if line not in read):
            notes += [(cell, (line, at)) for at, cell in block.grid.rows[line].items()]
        names = list(map(fold, self._record.problem.carrier_named))
        for cell, place in notes:
            text = text_of(cell)
            is_footnote = place[0] > block.header_row and not is_total_row(block.cells_across(place[0]))
            weighs = is_footnote and _A_WEIGHT.search(text) and any(name in fold(text) for name in names)
            if (weighs or may_cancel(text) or says_not_flown("", text)) and cell not in block.headers.values():
                why = Message("“{text}” may change what flew. Put that in the rows, with 0 for what did not fly.")
                options = {"keep": Message("The rows are right")}
                block.ledger.ask(("note", text), why.filled(text=text), place, options)

    def _ask_if_tonnes(self, block: Block, rows: Sequence[FlownRow]) -> None:
        """Too much is caught as over capacity. Too little breaks no rule."""
        planned = self._record.planned.assessment.carrier_kg
        kg = 1000 * sum(row.weight or 0 for row in rows)
        if 0 < 200 * kg < (due := sum(planned.get(name, 0) for name in {row.carrier for row in rows if row.weight})):
            why = Message("The weights come to {kg:,.0f} kg, where {due:,} kg was planned. Check their unit.")
            options = {"rows": Message("The rows are right")}
            block.ledger.ask(("little", block.signature), why.filled(kg=kg, due=due), place_of(rows[0]), options)

    def _resolved(self, block: Block, row: Row) -> FlownRow:
        """Of several columns, such as Flight and Aircraft, the one that names a carrier counts."""
        flown, line = FLOWN.row(row.values, row.origin), line_of(row)
        places = places_in(flown.route)
        if flown.route and flown.route not in self._routes:
            if (trip := self._builder.trip_of(FlownRow(trip=flown.route))) in self._record.problem.trip_itineraries:
                flown = flown.without(ROUTE).with_value(TRIP, trip)
            elif len(places) == 2 and places[0] not in self._routes:
                flown = flown.with_value(ROUTE, self._routes.end_of(flown.route) or flown.route)
        cells = block.grid.rows[line]
        typed = [text_of(cells[at]) for at in cells if manifest_column(block.headers.get(at, "")) is _CARRIER]
        found = [self._builder.resolve(flown.with_value(_CARRIER, text)) for text in typed]
        known = {one[0]: one for one in found if one[0] in self._record.problem.carrier_named}
        carrier, route, _ = next(iter(known.values())) if len(known) == 1 else self._builder.resolve(flown)
        if len(known) != 1:
            carrier = " / ".join(typed)
        names = FlownRow(carrier=carrier, trip=self._builder.trip_of(flown))
        if any(meaning.column is VIA for meaning in block.meanings.values()):
            names |= FlownRow(via=self._builder.via_of(flown) or route or None)
        return (flown.with_value(ROUTE, route) if route else flown) | names

    def _this_days(self, block: Block, rows: list[FlownRow], *, is_ours: bool) -> list[FlownRow]:
        day, named = self._record.day, self._record.problem.carrier_named
        if not any(row.has(DAY) for row in rows):
            return rows
        dated = [(self._day_of(block, row), row) for row in rows]
        overnight = {name for name, one in named.items() if (one.departs or 0) >= 1440}
        if isinstance(day, dt.date) and not is_ours:
            after = day + dt.timedelta(1)
            if late := next((row for on, row in dated if on == after and row.carrier in overnight), None):
                why = Message("{carrier} leaves after midnight. Which date does the file give it?")
                options = {"plan": Message("The day of its plan"), "clock": Message("The date of its departure")}
                about, why = ("overnight", block.signature), why.filled(carrier=late.carrier)
                if _answer(block, about, why, place_of(late, DAY), options) == "clock":
                    return [row for on, row in dated if on == (after if row.carrier in overnight else day)]
        if other := next((row for on, row in dated if on != day), None):
            self.other_day = self.other_day or block.ledger.error(_NO_ROW.filled(day=day), own_place(other, DAY))
        return [row for on, row in dated if on == day]

    def _day_of(self, block: Block, row: FlownRow) -> Day:
        day, own = self._record.day, row.cell(DAY)
        if isinstance(own, str) and isinstance(day, dt.date) and lacks_year(own):
            own = parse(Kind.DAY, f"{own} {day.year}" if re.search("[a-zA-Z]", own) else f"{day.year}-{own}")
        if isinstance(own, dt.date) or (isinstance(own, str) and isinstance(day, str)):
            return day if fold(str(own)) == fold(str(day)) else own
        why = Message("“{text}” is not a real date. Write it as 2026-11-09.", text=row.cell(DAY))
        why = blank_cell_message(DAY) if own is None else own.why if isinstance(own, Unreadable) else why
        raise InputError([block.ledger.error(why, own_place(row, DAY))])

    def _checked(self, block: Block, row: FlownRow) -> FlownRow:
        ledger = block.ledger
        line, at = place_of(row)
        if parse(Kind.TONNES, block.grid.rows[line].get(at)) is None:
            row = row.without(WEIGHT)  # A dash or "n/a" may as well mean that it is not known.
        if row.cell(WEIGHT) != 0 and not _flew(block, row):
            row = row.with_value(WEIGHT, 0.0)
        for column in (meaning.column for meaning in block.meanings.values()):
            if isinstance(value := row.cell(column), Unreadable):
                raise InputError([ledger.error(value.why, place_of(row, column))])
            if value in (None, "") and column in (_CARRIER, _WEIGHT):
                why = Message("There is no weight here. Enter it, or 0 if nothing flew.")
                why = why if column is _WEIGHT else blank_cell_message(column)
                raise InputError([ledger.error(why, place_of(row, column))])
        for column in (column for column in (_CARRIER, ITEM) if row.has(column) and row.weight):
            # A carrier in two tables is most likely a summary and its details, which must not be added up.
            name, here = str(row.cell(column)), (block, place_of(row, column))
            first = self._first.setdefault((column.key, name), here)
            if first is not here and (column is ITEM or first[0] is not block):
                why = Message("{name} is also at {place}, and would count twice. Keep only one of them.")
                place = first[0].ledger.error(why, first[1]).place
                raise InputError([ledger.error(why.filled(name=name, place=place), here[1])])
        return row


def _top_of(grid: Grid, row: int, copies: Copies) -> int:
    """The first of the titles that stand straight above a later header."""
    while (cells := grid.rows.get(row - 1)) and len(cells := own_cells(grid, row - 1, copies)) < 3:
        if any(isinstance(cell, (int, float)) or is_figure(cell) for cell in cells.values()):
            break
        row -= 1
    return row


def _answer(block: Block, about: Sequence[str], why: Message, place: Place, options: Mapping[str, Message]) -> str:
    """For a question on which the rest depends."""
    if (answer := block.ledger.ask(about, why, place, options)) is None:
        raise InputError(errors_in(block.ledger.findings))
    return answer


def _weight_column(block: Block) -> int:
    kinds = {at: kind for at, cell in sorted(block.headers.items()) if (kind := weight_named(cell))}
    ticks = {at for at in kinds if isinstance(parse(Kind.YES_NO, _first_word(block, at)), bool)}
    kinds = {at: kind for at, kind in kinds.items() if at not in ticks} or kinds
    likely = (
        [at for at in kinds if kinds[at] is Weight.ACTUAL]
        or [at for at in kinds if kinds[at] is not Weight.NOT_MAIL]
        or list(kinds)
    )
    if len(likely) == 1 and kinds[likely[0]] in (Weight.ACTUAL, Weight.PLAIN):
        return likely[0]
    why = Message("It is not clear which column holds what really flew. Head that one “Flown (kg)” or “Flown (t)”.")
    label = Message("Read only column {letter}, “{header}”")
    options = {str(at): label.filled(letter=column_name(at), header=text_of(block.headers[at])) for at in likely}
    return int(_answer(block, ("weight", block.signature), why, (block.header_row, likely[-1]), options))


def _first_word(block: Block, at: int) -> Cell | None:
    """The column's first cell, if it has no digit. Under "Loaded" there may be ticks instead of weights."""
    cell = next(iter(block.cells_under(at, block.rows).values()), None)
    return None if cell is None or re.search(r"\d", text_of(cell)) else cell


def _flew(block: Block, row: FlownRow) -> bool:
    """False only if the row is marked and has no weight, or the operator says so. Alike marks are asked about once."""
    grid, line = block.grid, line_of(row)
    for at, cell in grid.rows[line].items():
        remarks = grid.comments.get((line, at), ""), "" if at in block.meanings else cell
        mark = next((text for text in remarks if says_not_flown(block.headers.get(at, ""), text)), None)
        mark = mark or next((text for text in remarks if isinstance(text, str) and may_cancel(text)), None)
        if mark is not None:
            about = "marked", block.signature, str(at), text_of(mark)
            why = Message("“{text}” may mean that the rows marked so did not fly. If they did not, enter 0.")
        elif at in block.meanings and (line, at) in grid.struck:
            about, mark = ("struck", block.signature, str(at), str(line)), cell
            why = Message("“{text}” is struck through. If the row did not fly, enter 0.")
        else:
            continue
        options = {"flew": Message("It flew as written"), "stayed": Message("It did not fly")}
        if not row.has(WEIGHT) or _answer(block, about, why.filled(text=text_of(mark)), (line, at), options) != "flew":
            return False
    return True


def _check_totals(block: Block, field: Field, rows: Sequence[Row]) -> None:
    """A total is that of all the rows, or of those since some earlier total."""
    tonnes = {line_of(row): row.weight or 0.0 for row in FLOWN.typed(rows)}
    starts, whole = [0.0], sum(tonnes.values())
    for line in (line for line in block.rows if line not in tonnes):
        entry, cell = block.ledger.entry_at(line, field.index), block.grid.rows[line].get(field.index)
        unit = format_unit(field.format_at(block.grid, line) or "", Kind.TONNES) or field.unit
        if (
            entry
            and entry.use is Use.TOTAL
            and isinstance(total := parse(Kind.TONNES, cell, ColumnConventions(unit)), float)
        ):
            above = sum(weight for at, weight in tonnes.items() if at < line)
            if all(abs(total - sum_) > 0.0011 for sum_ in (whole, *(above - start for start in starts))):
                why = Message(
                    "The total is {total:,.0f} kg, but its rows come to {rows:,.0f} kg. Correct one or the other.",
                    total=total * 1000,
                    rows=(above - starts[-1] or whole) * 1000,
                )
                options = {"rows": Message("The rows are right")}
                block.ledger.ask(("total", block.signature, str(line)), why, (line, field.index), options)
            starts.append(above)
