"""Cancellations that are written in a remark, a status, a cell's comment, or a note under the table."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.fields import Fields
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.files.importing.refining.cancel_words import Verdict, says_delayed, verdict_on, verdict_on_title
from acsp_gui.files.importing.refining.row_places import line_of, place_of
from acsp_gui.hub.airports.directory import airports_called
from acsp_gui.hub.airports.network import airports_at_end
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.carrier_matching import without_days
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import DEMAND, FREIGHTERS, Kind, Row
from acsp_gui.hub.tables.values.text import plain, text_of
from acsp_gui.language import Message

COUNTS = Option("keep", Message("It still counts"))
CANCELLED = Option("cancel", Message("It is cancelled"))
_NOTE_LABEL = re.compile(r"^\W*(?:(?:备?注|说明|notes?|remarks?|nb) ?\d?[:.])?\s*(?:\d[.、)])?")
_AFTER_NAME = re.compile(r"(?:\(| |(?<=\d)(?=[\u4e00-\u9fff]))([^()]+)")
_MONTH_AND_DAY = re.compile(r"(?<![\d:])(?:\d{4}[-/.年])?(\d{1,2})[-/.月](\d{1,2})(?![\d:])")

Days = Sequence[dt.date | str]


@dataclass(frozen=True)
class _Remark:
    text: str
    place: Place
    verdict: Verdict


def with_remarks_applied(block: Block, fields: Fields, rows: list[Row], days: Days) -> list[Row]:
    """A cancelled carrier is kept as not available, and cancelled mail is left out. `days` are the mail's."""
    unread = [field.index for field in fields.fields if field.column is None]
    unread = [column for column in unread if not _lists_airports(block, rows, column)]
    notes = _notes(block, rows, days)
    result: list[Row] = []
    cancelled: list[_Remark] = []
    for index, listed in enumerate(rows):
        row, status = _with_status(block, listed)
        made = [row]
        for remark in [*status, *_remarks(block, row, unread), *notes.get(index, ())]:
            if remark.verdict is Verdict.NOTHING or row.values.get("available") is False:
                continue
            block.ledger.take(Use.CONTEXT, [remark.place[0]], [remark.place[1]])
            answer = CANCELLED.value if remark.verdict is Verdict.CANCELLED else _ask(block, row, remark, days)
            if answer == CANCELLED.value:
                cancelled.append(remark)
                made = [] if block.table is DEMAND else [row.with_value("available", False)]
                if not made:
                    block.ledger.take(Use.ASIDE, [line_of(row)], [place_of(row)[1]], Message("Marked as cancelled"))
                break
            if answer == "day" and (day := _day_named(remark.text, days)):
                made = [part for whole in made for part in without_days(whole, day, day)]
        result += made
    if cancelled:
        why = Message(
            "Rows marked as cancelled are not planned: {count}. The first says “{text}”.",
            count=len(cancelled),
            text=cancelled[0].text,
        )
        block.ledger.warn(why, cancelled[0].place)
    return result


def name_of(row: Row) -> str:
    return next((str(row.values[key]) for key in ("flight", "freighter", "carrier", "route") if key in row.values), "")


def _lists_airports(block: Block, rows: list[Row], column: int) -> bool:
    """In a column of airport codes, AOG is Anshan and not an aircraft on the ground."""
    if block.table is FREIGHTERS:
        return False
    cells = [text_of(block.grid.rows[line_of(row)].get(column, "")) for row in rows]
    if "AOG" not in cells:
        return False
    named = [airports_called(cell) if len(cell) == 3 else () for cell in cells]
    to_anshan = all(
        airports == airports_at_end(str(row.values.get("route")))
        for row, cell, airports in zip(rows, cells, named, strict=True)
        if cell == "AOG"
    )
    codes = sum(any(airport.chinese for airport in airports) for airports in named)
    others_silent = all(cell == "AOG" or verdict_on(cell) is Verdict.NOTHING for cell in cells)
    return others_silent and (to_anshan or codes > max(2, len(rows) / 2))


def _with_status(block: Block, row: Row) -> tuple[Row, list[_Remark]]:
    """Available may hold a word that is neither yes nor no."""
    if row.origin is None or (place := row.origin.cells.get("available")) is None:
        return row, []
    text = text_of(block.grid.rows[place[0]].get(place[1], ""))
    if says_delayed(text):
        why = Message("{name} is delayed. Check that its times are the new ones.", name=name_of(row))
        block.ledger.warn(why, place)
    if isinstance(row.values.get("available"), Unreadable) and verdict_on(text) is not Verdict.NOTHING:
        return row.with_value("available", None), [_Remark(text, place, verdict_on(text))]
    return row, []


def _remarks(block: Block, row: Row, unread: Sequence[int]) -> Iterator[_Remark]:
    grid, (line, own) = block.grid, place_of(row)
    cells = grid.rows[line]
    for key in ("flight", "freighter"):
        if isinstance(name := row.values.get(key), str) and (aside := _AFTER_NAME.search(plain(name))):
            yield _Remark(name, place_of(row, key), verdict_on(aside[1]))
    for column in unread:
        if isinstance(text := cells.get(column), str) and (line, column) not in grid.struck:
            yield _Remark(text, (line, column), verdict_on(text))
    for column in cells if grid.comments and row.origin else ():
        if (text := grid.comments.get((line, column))) and (line, column) in _cells_of(row, line, unread):
            # Excel begins a comment with its author's name.
            said = re.sub(r"^[^\n]{1,40}[:：]\s*\n", "", text).strip()
            verdict = verdict_on(said)
            # On a price or a time, it may be only that which is withdrawn.
            on_name = block.meanings.get(column) is None or block.meanings[column].column.kind is Kind.TEXT
            if verdict is Verdict.CANCELLED and not (on_name or (block.table is DEMAND and column == own)):
                verdict = Verdict.UNSURE
            yield _Remark(said, (line, column), verdict)


def _cells_of(row: Row, line: int, unread: Sequence[int]) -> set[Place]:
    return {*(row.origin.cells.values() if row.origin else ()), *((line, column) for column in unread)}


def _notes(block: Block, rows: list[Row], days: Days) -> dict[int, list[_Remark]]:
    """By the index of each row that a note names. A note that names none cannot be applied, and is asked about."""
    grid, found = block.grid, defaultdict(list)
    lines = set(block.rows) - set(map(line_of, rows))
    for line in sorted(lines):
        texts = {at: cell for at, cell in grid.rows[line].items() if (line, at) not in block.copies}
        if len(texts) > 2 or not all(isinstance(cell, str) for cell in texts.values()):
            continue
        note = " ".join(map(text_of, texts.values()))
        if verdict_on(note) is Verdict.NOTHING or (place := (line, min(texts))) in grid.struck:
            continue
        for clause in re.split(r"[;\n]|\.(?!\d)", _NOTE_LABEL.sub("", plain(note))):
            if verdict_on(clause) is Verdict.NOTHING:
                continue
            named, rest = _named_in(clause, rows)
            # A note on mail names a route, which may have several lots.
            sure = verdict_on(rest) is Verdict.CANCELLED and block.table is not DEMAND
            for index in named:
                found[index].append(_Remark(note, place, Verdict.CANCELLED if sure else Verdict.UNSURE))
            # A heading such as 已取消航班 has been applied to the rows under it.
            if not named and not _heads_cancelled_rows(note, line, rows):
                why = Message(
                    "The note “{text}” may cancel something, but names no row. Mark any such row in the file.",
                    text=note,
                )
                block.ledger.take(Use.CONTEXT, [line], list(texts))
                option = Option("keep", Message("It cancels nothing here"))
                block.ledger.ask(("note", block.signature, note, *map(str, days)), why, place, [option])
    return found


def _heads_cancelled_rows(note: str, line: int, rows: list[Row]) -> bool:
    under = next((row for row in rows if line_of(row) > line), None)
    return verdict_on_title(note) is Verdict.CANCELLED and under is not None and under.values.get("available") is False


def _named_in(clause: str, rows: list[Row]) -> tuple[list[int], str]:
    """The rows that a clause names, and the rest of it."""
    names = [plain(name_of(row)) for row in rows]
    named = set()
    for name in sorted(set(names) - {""}, key=len, reverse=True):
        if name[0] in clause:
            spaced = " ?".join(map(re.escape, name.replace(" ", "")))
            clause, count = re.subn(rf"(?<![a-z\d]){spaced}(?![a-z\d])", " ", clause)
            named |= {name} if count else set()
    return [index for index, name in enumerate(names) if name in named], re.sub(r"\band\b|[和及与均]", "", clause)


def _ask(block: Block, row: Row, remark: _Remark, days: Days) -> str | None:
    """The answer holds only for these days of mail: 11月10日取消 means something else tomorrow."""
    options = [COUNTS, CANCELLED]
    if "flight" in row.values and (day := _day_named(remark.text, days)):
        options.append(Option("day", Message("It is cancelled on {day} only", day=str(day))))
    why = Message("“{text}” may mean that {name} is cancelled. Is it?", text=remark.text, name=name_of(row))
    lot = [str(row.values.get(key)) for key in ("day", "class", "weight")]
    about = "remark", block.signature, name_of(row), remark.text, *lot, *map(str, days)
    return block.ledger.ask(about, why, remark.place, options)


def _day_named(text: str, days: Days) -> dt.date | None:
    """The one day of mail that a remark names."""
    named = {(int(month), int(day)) for month, day in _MONTH_AND_DAY.findall(plain(text))}
    dates = [day for day in days if isinstance(day, dt.date) and {(day.month, day.day)} == named]
    return dates[0] if len(dates) == 1 else None
