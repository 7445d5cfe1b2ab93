"""What a sheet's name, title or one date says about all its rows."""

import datetime as dt
import re
from collections.abc import Sequence

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.ledger import Use
from acsp_gui.files.importing.refining.cancel_words import Verdict, verdict_on_title
from acsp_gui.files.importing.refining.remarks import Days, name_of
from acsp_gui.files.importing.refining.row_places import place_of, without
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.carrier_matching import holds_on, without_days
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Kind, Row
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message

_OPTIONS = (Option("keep", Message("They still count")), Option("cancel", Message("They are all cancelled")))


def lists_cancellations(block: Block) -> bool:
    """Whether this is a list such as 已停飞航班."""
    verdicts = {title: verdict_on_title(title) for title in (block.grid.name, *block.titles)}
    if Verdict.CANCELLED in verdicts.values():
        return True
    for title in (title for title, verdict in verdicts.items() if verdict is Verdict.UNSURE):
        why = Message(
            "“{text}” may mean that the rows under it are cancelled. If only some are, mark those in the file.",
            text=title,
        )
        if block.ledger.ask(("title", block.signature, title), why, (block.header_row, 0), _OPTIONS) == "cancel":
            return True
    return False


def with_sections_applied(block: Block, rows: list[Row]) -> list[Row]:
    """The rows under a line such as 已取消航班, which was read as a row with nothing but a name."""
    kept, cancelled = [], False
    for row in rows:
        alone = not row.values.keys() - {"flight", "freighter"}
        if alone:
            cancelled = verdict_on_title(name_of(row)) is Verdict.CANCELLED
        if alone and cancelled:
            line, column = place_of(row, "flight" if "flight" in row.values else "freighter")
            block.ledger.take(Use.CONTEXT, [line])
            why = Message("The rows under “{text}” are taken as cancelled.", text=name_of(row))
            block.ledger.warn(why, (line, column))
        else:
            kept.append(row.with_value("available", False) if cancelled else row)
    return kept


def report_cancellations(block: Block, listed: Sequence[Row]) -> None:
    block.ledger.take(Use.ASIDE, block.rows, None, Message("Marked as cancelled"))
    why = Message("These rows are taken as cancelled, by their sheet's name or title: {count}.", count=len(listed))
    block.ledger.warn(why)


def with_cancellations(rows: list[Row], listed: Sequence[Row], routes: RouteNames) -> list[Row]:
    """A carrier may still be in the timetable as well. One with other times there has taken the old one's place."""

    def same(row: Row, other: Row) -> bool:
        ends = {routes.resolve(str(one.values["route"])) for one in (row, other) if "route" in one.values}
        shared = row.values.keys() & other.values.keys() & {"departs", "weekdays"}
        return len(ends) < 2 and all(row.values[key] == other.values[key] for key in shared)

    for stopped in listed:
        first, last = stopped.values.get("valid_from"), stopped.values.get("valid_to")
        changed = []
        for row in rows:
            if fold(name_of(row)) != fold(name_of(stopped)) or not same(row, stopped):
                changed.append(row)
            elif "flight" in row.values and (isinstance(first, dt.date) or isinstance(last, dt.date)):
                changed += without_days(row, first, last)
            elif first is not None or last is not None:
                why = Message(
                    "{name} is listed as cancelled on some days only. Enter those in Day changes.", name=name_of(row)
                )
                changed.append(row.with_value("available", Unreadable("?", why)))
            else:
                changed.append(row.with_value("available", False))
        rows = changed
    return rows


def with_years(rows: list[Row], days: Days) -> list[Row]:
    """A flight's day that has no year, such as 11月10日, is the one nearest to the mail's dates."""
    dates = [day for day in days if isinstance(day, dt.date)]

    def dated(label: str) -> dt.date | None:
        forms = "{0}年{1}" if "月" in label else "{1} {0}" if re.search("[A-Za-z]", label) else "{0}-{1}"
        found = [parse(Kind.DAY, forms.format(dates[0].year + shift, label)) for shift in (-1, 0, 1)]
        # In figures alone it could be day first, unless it is one of the mail's dates.
        sure = [day for day in found if isinstance(day, dt.date) and (forms != "{0}-{1}" or day in dates)]
        return min(sure, key=lambda day: abs(day - dates[0]), default=None)

    def completed(row: Row) -> Row:
        label = row.values.get("valid_from")
        if isinstance(label, str) and label == row.values.get("valid_to") and (date := dated(label)):
            return row.with_value("valid_from", date).with_value("valid_to", date)
        return row

    return list(map(completed, rows)) if dates else rows


def with_one_date_settled(block: Block, rows: list[Row], others: Sequence[Row], days: Days) -> list[Row]:
    """A timetable taken on one date may be meant for every day. That is asked if a day would have no flights."""
    dates = {row.values.get(key) for row in rows for key in ("valid_from", "valid_to")}
    if len(dates) != 1 or None in dates or place_of(rows[0], "valid_from") != place_of(rows[0], "valid_to"):
        return rows
    date = dates.pop()
    bare = [day for day in days if not any(holds_on(row.values, day) for row in (*rows, *others))]
    if not bare or not isinstance(date, (str, dt.date)):
        return rows
    why = Message(
        "These flights are dated {date}, so none would operate on {day}. Do they hold for other days too?",
        date=str(date),
        day=str(bare[0]),
    )
    options = Option("every", Message("They hold for every day")), Option("only", Message("Only for their own date"))
    about = "one date", block.signature, str(date)
    if block.ledger.ask(about, why, place_of(rows[0], "valid_from"), options) == "only":
        return rows
    return [without(row, ("valid_from", "valid_to")) for row in rows]
