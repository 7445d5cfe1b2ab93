"""Gives every filled cell an entry in the ledger, and asks about what was passed over and could matter."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from acsp_gui.files.importing.block import Block, places_of
from acsp_gui.files.importing.ledger import LEFT_OUT, Ledger, Place, Use
from acsp_gui.files.importing.recognising import RecognisedBlock
from acsp_gui.files.importing.vocabulary.words import is_total_row
from acsp_gui.hub.tables.cell import Cell, cell_name
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, DemandRow, Kind, Row
from acsp_gui.hub.tables.columns.common import AVAILABLE
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold, plain, text_of
from acsp_gui.language import Message

_SEARCHED_ROWS = 5000
"""Of a sheet that is no table of ours. It has its warning in any case."""
_UNIT = r"(?:(?:kgs?|t|tonnes?|tons?)(?![a-z])|吨|公斤|千克)"
_WEIGHT_IN_WORDS = re.compile(rf"\d ?{_UNIT}")
_NOT_OF_THE_PLAN = re.compile(
    r"^(?:no\.?|id|#|tel|ext|zip)$|phone|mobile|extension|post ?code|area code|population|latitude|longitude|staff"
    r"|temperature|gate|序号|电话|手机|分机|传真|邮编|区号|工号|人口|人数|[经纬温]度|气温|登机口|机位"
)
_LARGEST_AMOUNT = 1_000_000
"""Beyond it, a number is a telephone's or an account's."""
_NO_TABLE = Message("Not part of any table")
_LEAVE_OUT = {"skip": Message("It does not count: leave it out")}

_CHANGES_SOMETHING = re.compile(
    r"\d ?(?:kgs?\b|t\b|tonnes?|tons?|吨|公斤|元|%)|\d:\d\d|^[\d.,]+$"
    r"|取消|停[飞航场运发]|作废|不[发走飞]|改[为成到]|实[际为]|应为|更正|减载|限载|单位|公斤"
    r"|\b(?:cancel|cnl|ground|suspend|void|actual|should be|instead|only|kg|chang|correct)"
)


def audit(parts: Sequence[RecognisedBlock], dataset: Dataset, routes: RouteNames) -> None:
    names = _Names(dataset, routes)
    sheets: defaultdict[Ledger, list[RecognisedBlock]] = defaultdict(list)
    for part in parts:
        sheets[part.block.ledger].append(part)
    for ledger, own in sheets.items():
        for part in own:
            if part.block.table:
                _enter_table(part)
            else:
                _enter_unread(part, names)
        if any(part.block.table for part in own):
            _enter_rest(ledger, names, own)
        else:
            ledger.take_rest(Use.ASIDE, ledger.grid.rows.keys(), None, _NO_TABLE)


class _Names:
    """The routes and carriers of the input, by which stray cells show that they are about the plan."""

    def __init__(self, dataset: Dataset, routes: RouteNames) -> None:
        self._routes = routes
        carriers = [row.flight for row in dataset.rows(FLIGHTS)] + [row.freighter for row in dataset.rows(FREIGHTERS)]
        self._carriers = {fold(name) for name in carriers if name and not name.isdecimal()}

    def with_a_number(self, cells: dict[int, Cell]) -> int | None:
        """The column of a name, if these cells of one row hold an amount too or tell of one in words."""
        for column, cell in cells.items():
            if not isinstance(cell, str):
                continue
            if cell in self._routes or fold(cell) in self._carriers:
                if any(_is_amount(other) for other in cells.values()):
                    return column
            elif self.in_words(cell):
                return column
        return None

    def in_words(self, text: str) -> bool:
        if not _WEIGHT_IN_WORDS.search(text := plain(text[:300])):
            return False
        return any(
            len(name) > 1 and re.search(rf"(?<![a-z0-9]){re.escape(name)}(?![a-z])", text)
            for name in (*map(plain, self._routes.names), *self._carriers)
            if name in text
        )


def _is_amount(cell: Cell) -> bool:
    if isinstance(cell, str) and not any(map(str.isdecimal, cell[:3])):
        return False
    value = parse(Kind.TONNES, cell) if isinstance(cell, str) else cell
    return isinstance(value, (int, float)) and 0 < value < _LARGEST_AMOUNT


def _enter_table(part: RecognisedBlock) -> None:
    block, ledger = part.block, part.block.ledger
    used = {field.index for field, _ in part.fields.used}
    lines = {line for row in part.read for line, _ in places_of(row)} - {*block.header_rows, *block.title_rows}
    rows = part.kept if block.table is DEMAND else part.rows
    kept = {line for row in rows for line, _ in places_of(row)}
    # A row of a wide table may hold no mail at all, and so give no lot.
    blank = {line for line in part.fields.rows if line not in lines and not used.isdisjoint(block.grid.rows[line])}
    blank = {line for line in blank if sum(at in used for at in block.grid.rows[line]) == 1 or _no_amounts(part, line)}
    unread = _own_columns(part, used) - used
    ledger.take_rest(Use.HEADER, block.header_rows, block.headers.keys() | used)
    ledger.take_rest(Use.CONTEXT, set(block.rows) - set(part.fields.rows), used | unread, Message("Units"))
    ledger.take_rest(Use.READ, lines & kept, used)
    ledger.take_rest(Use.ASIDE, lines - kept, used, LEFT_OUT)
    if block.table is DEMAND and not part.fields.meaning(DemandRow.weight):
        ledger.take_rest(Use.READ, blank, used)
    ledger.take_rest(Use.ASIDE, lines, unread, Message("This column is not read"))
    _enter_comments(block, rows)
    if hidden := sorted(used & ledger.grid.hidden_columns):
        why = Message("Hidden columns are read too: {count}, from this one.", count=len(hidden))
        ledger.warn(why, (block.header_row, hidden[0]))


def _no_amounts(part: RecognisedBlock, line: int) -> bool:
    cells = part.block.grid.rows[line]
    return not any(_is_amount(cells[field.index]) for field, _ in part.fields.used if field.index in cells)


def _own_columns(part: RecognisedBlock, used: set[int]) -> set[int]:
    """Those that touch the table. What stands beyond an empty column is something else."""
    filled = {field.index for field in part.fields.fields}
    own = set(range(min(used, default=0), max(used, default=-1) + 1))
    for edge, step in ((min(own, default=0), -1), (max(own, default=0), 1)):
        while (edge := edge + step) in filled:
            own.add(edge)
    return own | {field.index for field in part.fields.fields if field.name in part.block.chosen.columns}


def _enter_unread(part: RecognisedBlock, names: _Names) -> None:
    block, ledger = part.block, part.block.ledger
    lines = (*block.header_rows, *block.rows)
    columns = None if block.grid is ledger.grid else {at for line in lines for at in block.grid.rows.get(line, ())}
    if block.chosen.role is not None or block.grid.name in block.chosen.ignored_sheets:
        ledger.take_rest(Use.ASIDE, lines, columns, LEFT_OUT)
        return
    harmless = {at for at, header in block.headers.items() if _NOT_OF_THE_PLAN.search(plain(text_of(header)))}
    rows = (
        (line, {at: cell for at, cell in block.grid.rows.get(line, {}).items() if at not in harmless})
        for line in islice(lines, _SEARCHED_ROWS)
    )
    place = None if block.grid.hidden or ledger.questions else next(_names_with_amounts(rows, names), None)
    if place:
        why = Message(
            "“{text}” stands here with a number, under headers that match no table. To have it read, use the "
            "template's headers, or say what it holds in the import preview.",
            text=_shortened(block.grid.rows[place[0]][place[1]]),
        )
        if not _ask(ledger, ["unread", block.grid.name, block.signature], why, place, lines, columns):
            return
    else:
        ledger.take_rest(Use.ASIDE, lines, columns, _NO_TABLE)
    if block.rows:
        why = Message("This sheet is not read: it is hidden, or its headers match no table.")
        part.findings.append(block.ledger.warning(why))


def _enter_rest(ledger: Ledger, names: _Names, parts: Sequence[RecognisedBlock]) -> None:
    grid = ledger.grid
    left = {line: cells for line in sorted(grid.rows) if (cells := ledger.unentered(line))}
    asked = {finding.cell for finding in ledger.questions.values()}
    notes = [
        (line, column)
        for line, cells in grid.rows.items()
        if len(cells) == 1
        for column, cell in cells.items()
        if isinstance(cell, str) and names.in_words(cell) and not is_total_row([cell])
        if (entry := ledger.entry_at(line, column)) and entry.use is Use.ASIDE
        if cell_name(line, column) not in asked and (line, column) not in grid.struck
        if not any(line in part.block.rows for part in parts if not part.block.table)
    ]
    for place in notes:
        text = grid.rows[place[0]][place[1]]
        why = Message("The note “{text}” gives a weight, and is not read.", text=_shortened(text))
        if not ledger.ask(["note", str(text)], why, place, _LEAVE_OUT):
            ledger.take(Use.QUESTIONED, [place[0]], [place[1]], why)
    if named := list(_names_with_amounts(left.items(), names)):
        why = Message(
            "“{text}” stands here with a number, outside any table (such rows: {count}). If it counts, move it into "
            "its table.",
            text=_shortened(left[named[0][0]][named[0][1]]),
            count=len(named),
        )
        about = ["outside", grid.name, *(str(left[line]) for line, _ in named)]
        _ask(ledger, about, why, named[0], [line for line, _ in named], None)
        left = {line: cells for line in left if (cells := ledger.unentered(line))}
    ledger.take_rest(Use.ASIDE, left.keys(), None, _NO_TABLE)
    # The columns that are not read have their own warning, and so need none for each of their cells.
    listed = {field.index for part in parts for field in part.fields.fields if part.block.table}
    if strays := [(line, at) for line, cells in left.items() for at in cells if at not in listed]:
        why = Message("Cells outside any table are not read: {count}, from this one.", count=len(strays))
        ledger.warn(why, strays[0])


def _names_with_amounts(rows: Iterable[tuple[int, dict[int, Cell]]], names: _Names) -> Iterator[Place]:
    for line, cells in rows:
        if (column := names.with_a_number(cells)) is not None and not is_total_row(cells.values()):
            yield line, column


def _ask(
    ledger: Ledger, about: Sequence[str], why: Message, place: Place, lines: Sequence[int], columns: set[int] | None
) -> bool:
    """Whether the operator has said that these cells may be left out."""
    answered = ledger.ask(about, why, place, _LEAVE_OUT) is not None
    use, reason = (Use.ASIDE, LEFT_OUT) if answered else (Use.QUESTIONED, why)
    ledger.take_rest(use, lines, columns, reason)
    return answered


def _shortened(cell: Cell) -> str:
    text = " ".join(text_of(cell).split())
    return text if len(text) <= 80 else f"{text[:80]}…"


def _enter_comments(block: Block, rows: Sequence[Row]) -> None:
    """Those on the headers and on the rows that are used, unless another step has acted on them."""
    ledger, grid = block.ledger, block.ledger.grid
    if not grid.comments:
        return
    lines = {line for row in rows if row.get(AVAILABLE) is not False for line, _ in places_of(row)}
    asked = {finding.cell for finding in ledger.questions.values()}
    harmless = []
    for place, text in sorted(grid.comments.items()):
        line, column = place
        if (line not in lines and line not in block.header_rows) or column not in block.headers:
            continue
        entry = ledger.entry_at(*place)
        if cell_name(*place) in asked or (entry and entry.use in (Use.CONTEXT, Use.QUESTIONED)):
            continue
        # Excel starts a comment with a line for its author.
        if _CHANGES_SOMETHING.search(plain(re.sub(r"^[^\n]{1,30}[:：]\n", "", text)[:500])):
            why = Message("This cell's comment says “{text}”. Comments are not read.", text=" ".join(text.split())[:80])
            about = ["comment", grid.name, text, str(grid.rows[line].get(column))]
            ledger.ask(about, why, place, {"cell": Message("The cell is right: ignore the comment")})
        else:
            harmless.append(place)
    if harmless:
        ledger.warn(Message("Comments are not read: {count}, from this one.", count=len(harmless)), harmless[0])
