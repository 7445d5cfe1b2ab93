"""Rows that no longer count: struck through, or cancelled in a remark, status, comment, note, title or sheet's name."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache

from acsp_gui.files.importing.block import Block, line_of, own_place, place_of, places_of
from acsp_gui.files.importing.columns.meanings import Fields
from acsp_gui.files.importing.ledger import Place, Use
from acsp_gui.files.importing.refining.times import Days
from acsp_gui.hub.airports.directory import airports_called
from acsp_gui.hub.airports.network import airports_at_end
from acsp_gui.hub.tables.carrier_matching import without_days
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import DEMAND, FREIGHTERS, Column, FlightRow, FreighterRow, Kind, PinRow, Row
from acsp_gui.hub.tables.columns.common import (
    AVAILABLE,
    CLASS,
    DAY,
    DEPARTS,
    ROUTE,
    VALID_FROM,
    VALID_TO,
    WEEKDAYS,
    WEIGHT,
)
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold, plain, squash, text_of
from acsp_gui.language import Message

_CHINESE = (
    "取消|停飞|停航|停场|停运|停班|停开|停用|停发|暂停|定检|检修|维修|大修|退役|退租|作废|撤销|不执行|不飞|不可用"
)
_ENGLISH = (
    "cancell?ed|cancel|cnld?|cxld?|canx|suspended|grounded|aog|withdrawn|discontinued|retired|void|unavailable"
    "|maintenance|not ?operating|no-?op|out ?of ?service|[acd][- ]?check"
)
_WORD = re.compile(rf"{_CHINESE}|(?<![a-z])(?:{_ENGLISH}|cancellations?)(?![a-z])")
_DOUBTFUL = re.compile(r"待定|备降|故障|无舱位|不[收装带]邮|\b(?:tbc|tbd|diverted|embargo|no mail)\b")
_DELAYED = ("延误", "晚点", "推迟", "delayed", "late")
_DENIED = re.compile(
    rf"(?:不得|不可|不能|不会|不予|严禁|禁止|请勿|没有|不|未|无)(?:随意|擅自)?(?:{_CHINESE})"
    rf"|(?:{_CHINESE})(?:费|政策|规则|已?完成|已?完毕|已?结束)|(?:如遇?|若|一旦)[^,;.]*?(?:{_CHINESE})"
    rf"|\b(?:not|never|cannot|can't|don't|non|if|unless|when)[- ](?:\w+ ){{0,3}}(?:{_ENGLISH})\b"
    r"|\b(?:cancellation|maintenance) (?:fees?|charges?|policy|done|completed?)\b"
)
_CAUSE = "(?:因[^\\d]{1,8}?|(?:天气|机械|故障|计划|公司|流控|台风|大雾)(?:原因)?)?"
_SUBJECT = "(?:[本该此]?(?:航班|班次|飞机|车次|班|票|批))?"
_SURE = re.compile(
    rf"{_SUBJECT}{_CAUSE}{_SUBJECT}(?:(?:已经?|临时|正在|长期)?(?:{_CHINESE})(?:中|了|执行|运营)?)+{_CAUSE}"
    rf"|(?:flight|aircraft)?(?:is|are|hasbeen|havebeen)?(?:(?:in|under|for)?(?:{_ENGLISH}))+"
    r"(?:(?:dueto)?(?:weather|wx|technical|fog)|byairline)?"
)
_LIST = re.compile(
    rf"已?(?:{_CHINESE})+的?(?:客机|全?货机)?(?:航班|飞机|班次|邮件)?(?:表|清单|列表|名单|汇总)?"
    rf"|(?:航班|飞机|全?货机)已?(?:{_CHINESE})(?:表|清单|列表|名单)?"
    rf"|(?:{_ENGLISH}|cancellations?)(?:flights?|aircraft|freighters?|mail)?(?:list)?"
    rf"|(?:flights?|aircraft|freighters?)(?:{_ENGLISH}|cancellations?)"
)

_CARRIER_NAMES: tuple[Column, ...] = FlightRow.flight, FreighterRow.freighter
_NOTE_LABEL = re.compile(r"^\W*(?:(?:备?注|说明|notes?|remarks?|nb) ?\d?[:.])?\s*(?:\d[.、)])?")
_AFTER_NAME = re.compile(r"(?:\(| |(?<=\d)(?=[\u4e00-\u9fff]))([^()]+)")
_MONTH_AND_DAY = re.compile(r"(?<![\d:])(?:\d{4}[-/.年])?(\d{1,2})[-/.月](\d{1,2})(?![\d:])")

_TITLE_OPTIONS = {"keep": Message("They still count"), "cancel": Message("They are all cancelled")}

_STRUCK_OPTIONS = {"use": Message("Use it as written"), "drop": Message("Leave the row out")}


class _Cancellation(Enum):
    """Whether some words say that a flight, an aircraft or a lot is cancelled."""

    NONE = auto()
    SURE = auto()
    UNSURE = auto()


@lru_cache(maxsize=4096)
def _cancellation_in(remark: str) -> _Cancellation:
    text = _DENIED.sub("", plain(remark[:500]))
    if not (_WORD.search(text) or _DOUBTFUL.search(text)):
        return _Cancellation.NONE
    return _Cancellation.SURE if "?" not in text and _SURE.fullmatch(squash(remark)) else _Cancellation.UNSURE


def may_cancel(remark: str) -> bool:
    return _cancellation_in(remark) is not _Cancellation.NONE


def _cancellation_in_title(title: str) -> _Cancellation:
    """For a sheet's name or a title, which speaks of every row."""
    if _LIST.fullmatch(squash(title)):
        return _Cancellation.SURE
    return _Cancellation.NONE if _cancellation_in(title) is _Cancellation.NONE else _Cancellation.UNSURE


@dataclass(frozen=True)
class _Remark:
    text: str
    place: Place
    cancellation: _Cancellation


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
            if remark.cancellation is _Cancellation.NONE or row.get(AVAILABLE) is False:
                continue
            block.ledger.take(Use.CONTEXT, [remark.place[0]], [remark.place[1]])
            answer = "cancel" if remark.cancellation is _Cancellation.SURE else _ask(block, row, remark, days)
            if answer == "cancel":
                cancelled.append(remark)
                made = [] if block.table is DEMAND else [row.with_value(AVAILABLE, False)]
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


def _name_of(row: Row) -> str:
    return next((str(row.cell(column)) for column in (*_CARRIER_NAMES, PinRow.carrier, ROUTE) if row.has(column)), "")


def _lists_airports(block: Block, rows: list[Row], column: int) -> bool:
    """In a column of airport codes, AOG is Anshan and not an aircraft on the ground."""
    if block.table is FREIGHTERS:
        return False
    cells = [text_of(block.grid.rows[line_of(row)].get(column, "")) for row in rows]
    if "AOG" not in cells:
        return False
    named = [airports_called(cell) if len(cell) == 3 else () for cell in cells]
    to_anshan = all(
        airports == airports_at_end(str(row.cell(ROUTE)))
        for row, cell, airports in zip(rows, cells, named, strict=True)
        if cell == "AOG"
    )
    codes = sum(any(airport.chinese for airport in airports) for airports in named)
    others_silent = all(cell == "AOG" or _cancellation_in(cell) is _Cancellation.NONE for cell in cells)
    return others_silent and (to_anshan or codes > max(2, len(rows) / 2))


def _with_status(block: Block, row: Row) -> tuple[Row, list[_Remark]]:
    """Available may hold a word that is neither yes nor no."""
    if (place := own_place(row, AVAILABLE)) is None:
        return row, []
    text = text_of(block.grid.rows[place[0]].get(place[1], ""))
    if squash(text) in _DELAYED:
        why = Message("{name} is delayed. Check that its times are the new ones.", name=_name_of(row))
        block.ledger.warn(why, place)
    if isinstance(row.cell(AVAILABLE), Unreadable) and _cancellation_in(text) is not _Cancellation.NONE:
        return row.with_value(AVAILABLE, None), [_Remark(text, place, _cancellation_in(text))]
    return row, []


def _remarks(block: Block, row: Row, unread: Sequence[int]) -> Iterator[_Remark]:
    grid, (line, own) = block.grid, place_of(row)
    cells = grid.rows[line]
    for named in _CARRIER_NAMES:
        if (name := row.get(named)) and (aside := _AFTER_NAME.search(plain(name))):
            yield _Remark(name, place_of(row, named), _cancellation_in(aside[1]))
    for column in unread:
        if isinstance(text := cells.get(column), str) and (line, column) not in grid.struck:
            yield _Remark(text, (line, column), _cancellation_in(text))
    for column in cells if grid.comments else ():
        if (text := grid.comments.get((line, column))) and (column in unread or (line, column) in places_of(row)):
            # Excel begins a comment with its author's name.
            said = re.sub(r"^[^\n]{1,40}[:：]\s*\n", "", text).strip()
            cancellation = _cancellation_in(said)
            # On a price or a time, it may be only that which is withdrawn.
            on_name = block.meanings.get(column) is None or block.meanings[column].column.kind is Kind.TEXT
            if cancellation is _Cancellation.SURE and not (on_name or (block.table is DEMAND and column == own)):
                cancellation = _Cancellation.UNSURE
            yield _Remark(said, (line, column), cancellation)


def _notes(block: Block, rows: list[Row], days: Days) -> dict[int, list[_Remark]]:
    """By the index of each row that a note names. A note that names none cannot be applied, and is asked about."""
    grid, found = block.grid, defaultdict(list)
    lines = set(block.rows) - set(map(line_of, rows))
    for line in sorted(lines):
        texts = {at: cell for at, cell in grid.rows[line].items() if (line, at) not in block.copies}
        if len(texts) > 2 or not all(isinstance(cell, str) for cell in texts.values()):
            continue
        note = " ".join(map(text_of, texts.values()))
        if _cancellation_in(note) is _Cancellation.NONE or (place := (line, min(texts))) in grid.struck:
            continue
        for clause in re.split(r"[;\n]|\.(?!\d)", _NOTE_LABEL.sub("", plain(note))):
            if _cancellation_in(clause) is _Cancellation.NONE:
                continue
            named, rest = _named_in(clause, rows)
            # A note on mail names a route, which may have several lots.
            sure = _cancellation_in(rest) is _Cancellation.SURE and block.table is not DEMAND
            for index in named:
                found[index].append(_Remark(note, place, _Cancellation.SURE if sure else _Cancellation.UNSURE))
            # A heading such as 已取消航班 has been applied to the rows under it.
            if not named and not _heads_cancelled_rows(note, line, rows):
                why = Message(
                    "The note “{text}” may cancel something, but names no row. Mark any such row in the file.",
                    text=note,
                )
                block.ledger.take(Use.CONTEXT, [line], list(texts))
                options = {"keep": Message("It cancels nothing here")}
                block.ledger.ask(("note", block.signature, note, *map(str, days)), why, place, options)
    return found


def _heads_cancelled_rows(note: str, line: int, rows: list[Row]) -> bool:
    under = next((row for row in rows if line_of(row) > line), None)
    return _cancellation_in_title(note) is _Cancellation.SURE and under is not None and under.get(AVAILABLE) is False


def _named_in(clause: str, rows: list[Row]) -> tuple[list[int], str]:
    """The rows that a clause names, and the rest of it."""
    names = [plain(_name_of(row)) for row in rows]
    named = set()
    for name in sorted(set(names) - {""}, key=len, reverse=True):
        if name[0] in clause:
            spaced = " ?".join(map(re.escape, name.replace(" ", "")))
            clause, count = re.subn(rf"(?<![a-z\d]){spaced}(?![a-z\d])", " ", clause)
            named |= {name} if count else set()
    return [index for index, name in enumerate(names) if name in named], re.sub(r"\band\b|[和及与均]", "", clause)


def _ask(block: Block, row: Row, remark: _Remark, days: Days) -> str | None:
    """The answer holds only for these days of mail: 11月10日取消 means something else tomorrow."""
    options = {"keep": Message("It still counts"), "cancel": Message("It is cancelled")}
    if row.has(FlightRow.flight) and (day := _day_named(remark.text, days)):
        options["day"] = Message("It is cancelled on {day} only", day=str(day))
    why = Message("“{text}” may mean that {name} is cancelled. Is it?", text=remark.text, name=_name_of(row))
    lot = [str(row.cell(DAY)), str(row.cell(CLASS)), str(row.cell(WEIGHT))]
    about = "remark", block.signature, _name_of(row), remark.text, *lot, *map(str, days)
    return block.ledger.ask(about, why, remark.place, options)


def _day_named(text: str, days: Days) -> dt.date | None:
    """The one day of mail that a remark names."""
    named = {(int(month), int(day)) for month, day in _MONTH_AND_DAY.findall(plain(text))}
    dates = [day for day in days if isinstance(day, dt.date) and {(day.month, day.day)} == named]
    return dates[0] if len(dates) == 1 else None


def lists_cancellations(block: Block) -> bool:
    """Whether this is a list such as 已停飞航班."""
    cancellations = {title: _cancellation_in_title(title) for title in (block.grid.name, *block.titles)}
    if _Cancellation.SURE in cancellations.values():
        return True
    for title in (title for title, cancellation in cancellations.items() if cancellation is _Cancellation.UNSURE):
        why = Message(
            "“{text}” may mean that the rows under it are cancelled. If only some are, mark those in the file.",
            text=title,
        )
        if block.ledger.ask(("title", block.signature, title), why, (block.header_row, 0), _TITLE_OPTIONS) == "cancel":
            return True
    return False


def with_sections_applied(block: Block, rows: list[Row]) -> list[Row]:
    """The rows under a line such as 已取消航班, which was read as a row with nothing but a name."""
    kept, cancelled = [], False
    for row in rows:
        alone = not row.without(*_CARRIER_NAMES).values
        if alone:
            cancelled = _cancellation_in_title(_name_of(row)) is _Cancellation.SURE
        if alone and cancelled:
            place = place_of(row, FlightRow.flight if row.has(FlightRow.flight) else FreighterRow.freighter)
            block.ledger.take(Use.CONTEXT, place[:1])
            block.ledger.warn(Message("The rows under “{text}” are taken as cancelled.", text=_name_of(row)), place)
        else:
            kept.append(row.with_value(AVAILABLE, False) if cancelled else row)
    return kept


def with_cancellations(rows: list[Row], listed: Sequence[Row], routes: RouteNames) -> list[Row]:
    """A carrier may still be in the timetable as well. One with other times there has taken the old one's place."""

    def same(row: Row, other: Row) -> bool:
        ends = {routes.resolve(str(one.cell(ROUTE))) for one in (row, other) if one.has(ROUTE)}
        times = (row.cell(DEPARTS), other.cell(DEPARTS)), (row.cell(WEEKDAYS), other.cell(WEEKDAYS))
        return len(ends) < 2 and all(None in pair or pair[0] == pair[1] for pair in times)

    for stopped in listed:
        first, last = stopped.cell(VALID_FROM), stopped.cell(VALID_TO)
        changed = []
        for row in rows:
            if fold(_name_of(row)) != fold(_name_of(stopped)) or not same(row, stopped):
                changed.append(row)
            elif row.has(FlightRow.flight) and (isinstance(first, dt.date) or isinstance(last, dt.date)):
                changed += without_days(row, first, last)
            elif first is not None or last is not None:
                why = Message(
                    "{name} is listed as cancelled on some days only. Enter those in Day changes.", name=_name_of(row)
                )
                changed.append(row.with_value(AVAILABLE, Unreadable("?", why)))
            else:
                changed.append(row.with_value(AVAILABLE, False))
        rows = changed
    return rows


def without_struck_carriers(block: Block, rows: list[Row]) -> list[Row]:
    """A row that is struck through is left out. A struck cell alone may be an old value, and is asked about."""
    grid, ledger = block.grid, block.ledger
    if not grid.struck:
        return rows
    gone: set[int] = set()
    doubtful: defaultdict[int, list[int]] = defaultdict(list)
    for index, row in enumerate(rows):
        cells = _own_cells(block, row)
        struck = sorted(cells & grid.struck)
        if struck and len(struck) == len(cells):
            gone.add(index)
        elif struck:
            doubtful[struck[0][1]].append(index)
    for column, indices in doubtful.items():
        lines = [line_of(rows[index]) for index in indices]
        why = Message(
            "“{text}” is struck through, but not its whole row (such rows: {count}). Does the row still count?",
            text=text_of(grid.rows[lines[0]][column]),
            count=len(set(lines)),
        )
        contents = [text_of(cell) for line in lines for cell in grid.rows[line].values()]
        about = ("struck", block.signature, str(column), *contents)
        if ledger.ask(about, why, (lines[0], column), _STRUCK_OPTIONS) == "drop":
            gone.update(indices)
    kept = [row for index, row in enumerate(rows) if index not in gone]
    if gone:
        ledger.take(Use.ASIDE, {line_of(rows[index]) for index in gone}, None, Message("Struck through"))
        why = Message("Rows that are struck through are left out: {count}, from this one.", count=len(gone))
        ledger.warn(why, min(_own_cells(block, rows[min(gone)]) & grid.struck))
    return kept


def _own_cells(block: Block, row: Row) -> set[Place]:
    """Not a cell merged over several rows, which nobody strikes for the sake of one."""
    line, copies = line_of(row), block.copies
    filled = {(at, column) for at, column in places_of(row) if at == line and column in block.grid.rows[at]}
    shared = {(at, column) for at, column in filled if (at, column) in copies or (at + 1, column) in copies}
    return filled - (shared - block.grid.struck)


def without_struck_rows(block: Block, rows: list[Row]) -> list[Row]:
    """People strike mail through when it is withdrawn, and also when it is done with."""
    grid = block.ledger.grid
    if not grid.struck or not (struck := sorted({at for row in rows for at in places_of(row)} & grid.struck)):
        return rows
    texts = [text_of(grid.rows[row][column]) for row, column in struck]
    why = Message(
        "“{text}” is struck through (such cells: {count}). That may mean that it no longer counts.",
        text=texts[0],
        count=len(struck),
    )
    options = {"skip": Message("Leave out each row or lot that has such a cell"), "read": Message("Read them anyway")}
    about = ["struck", grid.name, *(f"{place}{grid.rows[place[0]]}" for place in struck)]
    if block.ledger.ask(about, why, struck[0], options) != "skip":
        return rows
    return [row for row in rows if grid.struck.isdisjoint(places_of(row))]
