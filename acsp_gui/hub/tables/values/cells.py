"""Cells to values and back, for each kind of column. The reader and the table editor share these."""

import datetime as dt
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from acsp_gui.hub.tables.cell import BadCell, Cell, Clock, Unreadable, Value
from acsp_gui.hub.tables.columns import LEVER_NAMES, MODE_NAMES, NO_BAR, NOT_ON_NAMES, SETTING_NAMES, Kind, Lever
from acsp_gui.hub.tables.values.clocks import parse_clock, show_clock
from acsp_gui.hub.tables.values.days import parse_day, parse_weekdays
from acsp_gui.hub.tables.values.quantities import Unit, parse_quantity
from acsp_gui.hub.tables.values.text import BadValue, fold, has_two_numbers, squash, text_of, without_footnote
from acsp_gui.language import Message, tr

_YES = "y|yes|t|true|1|on|ok|available|active|operating|scheduled"
_YES += "|planned|confirmed|normal|ontime|delayed|late|boarding|departed|arrived|landed|inservice|serviceable"
_YES += "|计划中?|延误|晚点|正点|准点|已?起飞|已?到达|已?确认|正常执行|执飞|在用|在役|运营中?|适航|恢复|复航|加班"
_YES += "|是|有|可|可用|正常|执行|启用|真|对|[√✓✔☑●]\ufe0f?"
_NO = "n|no|f|false|0|off|unavailable|inactive|cancell?ed|grounded|maintenance|aog"
_NO += "|suspended|withdrawn|discontinued|stopped|cnld?|cxld?|canx"
_NO += "|notoperating|noop|outofservice|unserviceable|retired"
_NO += "|(?:已|临时|暂时?|今日|当日|航班|计划)?(?:停[航飞场运班开]|取消)|暂停|不执行|不飞"
_NO += "|(?:停场)?(?:定检|维修|检修|维护)中?|故障|退役|封存"
_NO += "|否|不|不可用|停飞|停场|停用|取消|已取消|维修|检修|假|[x×✗✘☐]"
_MODES = {
    "air": "air|flight|plane|belly|passenger|航空|空运|客机|飞机|航班|腹舱|客机腹舱",
    "truck": "truck|lorry|road|汽运|汽车|卡车|公路|陆运|卡班|卡车航班",
    "rail": "rail|railway|train|铁路|火车|高铁|列车",
}
_CLOSING = "(?:截载|截止|截单|截关|交邮)(?:时间|提前量)?"
_MINUTES = "(?:mins?|minutes|分钟|分)?"
_SETTINGS = {
    "flight_cutoff": f"(?:(?:flight|belly)cutoff(?:time)?|(?:客机|航班|客机航班|腹舱){_CLOSING}){_MINUTES}",
    "freighter_cutoff": f"(?:freightercutoff(?:time)?|全?货机{_CLOSING}){_MINUTES}",
    "volume_weight": (
        "(?:(?:volume|volumetric|dimensional)weight(?:factor)?|体积重量?(?:折算)?(?:系数)?|计泡系数)"
        "(?:(?:kg|公斤|千克)(?:per|每)?(?:m3|cbm|立方米?))?"
    ),
    "hub": "hub(?:airport)?|(?:枢纽|本场)(?:机场)?",
    "least_saving": "leastsaving(?:cny)?|最低节省额元?",
    "least_booking": "leastbooking(?:kg)?|最低订舱量(?:kg|公斤)?",
}
_NOT, _FORBIDDEN = "(?:no|noton|notby|禁止?|禁[运装上]|不[可得能]?[上走装])?", "(?:禁运|禁装)?"
_BARS = {
    "passenger aircraft": (
        f"{_NOT}(?:(?:passenger|pax)(?:aircraft|planes?|flights?)?|belly|客机(?:腹舱|航班)?|腹舱|客运航班){_FORBIDDEN}"
        "|cao|(?:cargoaircraft|freighters?)only|仅?限全?货机"
    ),
    "aircraft": (
        f"{_NOT}(?:(?:any|all)?(?:aircraft|planes?)|air|(?:所有|全部|任何)?(?:飞机|航空器)|航空(?:运输)?|空运){_FORBIDDEN}"
        "|(?:surface|ground)only|禁航|禁空|仅?限陆运"
    ),
    NO_BAR: "none|norestrictions?|unrestricted|不限制?|无限制",
}
_LEVERS: dict[str, str] = {
    Lever.MAIL: "mail|demand|邮件量?|货量",
    Lever.BELLY_RATES: "(?:belly)?rates?|(?:腹舱|客机)?运价",
    Lever.BELLY_SPACE: "belly(?:space|capacity)|(?:腹舱|客机)(?:载量|舱位)",
    Lever.FREIGHTER_COSTS: "freightercosts?|全?货机成本",
    Lever.AIRCRAFT: "aircraft|freighters|fleet(?:size)?|(?:全?货机|飞机)(?:架数|数量)",
    Lever.TRIPS_OFF: "(?:trips?off|notrips)|(?:停用|关闭)经停(?:航线)?",
    Lever.TRIPS_ON: "trips?on|(?:启用|开通)经停(?:航线)?",
}
_CHOICES = {Kind.MODE: MODE_NAMES, Kind.NOT_ON: NOT_ON_NAMES, Kind.SETTING: SETTING_NAMES, Kind.LEVER: LEVER_NAMES}
_SPELLINGS = {Kind.MODE: _MODES, Kind.NOT_ON: _BARS, Kind.SETTING: _SETTINGS, Kind.LEVER: _LEVERS}
_NO_SUCH_CHOICE = {
    Kind.MODE: Message("“{text}” is not a mode. Enter air, truck or rail."),
    Kind.NOT_ON: Message(
        "“{text}” is not something that mail can be barred from. Enter “{first}” or “{second}”, or leave it blank."
    ),
    Kind.SETTING: Message("“{text}” is not a setting. Enter one of these: {names}."),
    Kind.LEVER: Message("“{text}” is not a change. Enter one of these: {names}."),
}

_MOST_FACTOR = 20
_ERROR_TEXT = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!|SPILL!|CALC!|#{2,})|Err:\d{3}")
_PLACEHOLDERS = frozenset(("-", "--", "—", "——", "–", "－", "/", "无", "---", "／", "\\"))
_NULLS = frozenset(("null", "(null)", "<null>", "\\n"))
# These could be somebody's name for a route or a class.
_WORDS_FOR_NONE = frozenset(("n/a", "n.a.", "na", "nil", "none", "暂无", "没有", "空", "无货", "无邮件", "不适用"))
_WORDED_KINDS = (Kind.TEXT, Kind.NAMES, Kind.NOT_ON, Kind.YES_NO, Kind.WEEKDAYS)


@dataclass(frozen=True, slots=True)
class ColumnConventions:
    """What the rest of a column says about how to read a cell. A decimal mark of "?" means that it uses both."""

    unit: Unit | None = None
    decimal_mark: str | None = None
    day_first: bool | None = None
    plan_day: dt.date | None = None


_NO_CONVENTIONS = ColumnConventions()


def parse(kind: Kind, cell: Cell | None, conventions: ColumnConventions = _NO_CONVENTIONS) -> Value | None:
    """None for a blank. Never raises: a bad cell becomes Unreadable."""
    if cell is None:
        return None
    if isinstance(cell, str):
        cell = text_of(cell)
        if not cell.strip() or _marks_none(kind, cell):
            return None
        if _ERROR_TEXT.fullmatch(cell):
            cell = BadCell(cell)
        elif kind not in (Kind.TEXT, Kind.NAMES) and re.search(r"\d", cell):
            cell = without_footnote(written := cell)
            if kind not in (Kind.DAY, Kind.WEEKDAYS) and has_two_numbers(cell):
                why = Message(
                    "“{text}” holds more than one number. Leave only the one that counts.",
                    text=written.replace("\n", " / "),
                )
                return Unreadable(written, why)
    if isinstance(cell, BadCell):
        return _bad_cell(cell)
    try:
        return _parse(kind, cell, conventions)
    except BadValue as fault:
        return Unreadable(text_of(cell), fault.why)


def show(kind: Kind, value: Value | None) -> str:
    """Text that `parse` reads back as the same value."""
    match value:
        case None:
            return ""
        case Unreadable():
            return value.text
        case bool():
            return tr("yes") if value else tr("no")
        case Clock():
            return show_clock(value)
        case frozenset():
            return "".join(map(str, sorted(value)))
        case tuple():
            return ", ".join(value)
        case float():
            # "1.882" km could be taken for a thousand and more, so it gets one more digit.
            text = f"{value:.12g}"
            return text + "0" if kind in (Kind.KILOMETRES, Kind.MONEY, Kind.MINUTES) and text[-4:-3] == "." else text
        case str() if kind in _CHOICES:
            return str(_CHOICES[kind][value])
    return str(value)


def choices_for(kind: Kind) -> list[str]:
    """The words to offer for a kind that has only a few."""
    return [show(kind, value) for value in ((True, False) if kind is Kind.YES_NO else _CHOICES.get(kind, ()))]


def _marks_none(kind: Kind, text: str) -> bool:
    if text in _PLACEHOLDERS:
        # In these two kinds a dash could mean "no", where a blank means "yes".
        return kind not in (Kind.YES_NO, Kind.WEEKDAYS)
    word = text.lower()
    if word in _WORDS_FOR_NONE:
        return kind not in _WORDED_KINDS or (word == "n/a" and kind in (Kind.WEEKDAYS, Kind.NOT_ON))
    return word in _NULLS


def _parse(kind: Kind, cell: Cell, conventions: ColumnConventions) -> Value | None:
    match kind:
        case Kind.NAMES:
            return tuple(filter(None, map(str.strip, re.split(r"[,;|/，；、\n]", text_of(cell))))) or None
        case Kind.CLOCK:
            return parse_clock(cell, conventions.plan_day)
        case Kind.DAY:
            return parse_day(cell, conventions.day_first)
    if kind in _CHOICES:
        return _parse_choice(cell, kind)
    if kind in _PARSERS:
        return _PARSERS[kind](cell)
    return parse_quantity(cell, kind, conventions.unit, conventions.decimal_mark)


def _bad_cell(cell: BadCell) -> Unreadable:
    if cell.uncalculated:
        why = Message(
            "The formula {text} has no stored value. Open the file in Excel or WPS and save it again.", text=cell.text
        )
        return Unreadable("#N/A", why)
    return Unreadable(
        cell.text, Message("The cell shows the error {text}. Mend it, or type the value.", text=cell.text)
    )


def _parse_choice(cell: Cell, kind: Kind) -> str:
    text, names = text_of(cell), list(_CHOICES[kind].values())
    for meaning, words in _SPELLINGS[kind].items():
        if re.fullmatch(words, squash(text)):
            return str(meaning)
    why = _NO_SUCH_CHOICE[kind].filled(text=text, names=", ".join(map(str, names)), first=names[0], second=names[1])
    raise BadValue(why)


def _parse_yes_no(cell: Cell) -> bool:
    text = fold(text_of(cell))
    if re.fullmatch(_YES, text):
        return True
    if re.fullmatch(_NO, text):
        return False
    raise BadValue(Message("“{text}” is neither yes nor no. Enter one of them.", text=text_of(cell)))


def _parse_rank(cell: Cell) -> int:
    text = fold(text_of(cell)).translate(str.maketrans("一二三四五六七八九", "123456789"))
    if match := re.fullmatch(r"'?p?0*([1-9]\d{0,5})(?:[.,]0+)?级?", text):
        return int(match[1])
    raise BadValue(Message("“{text}” is not a priority. Enter 1 for the most urgent, then 2, 3.", text=text_of(cell)))


def _parse_times(cell: Cell) -> float:
    """A percentage is refused, as 20% could be a fifth or a fifth more."""
    if match := re.fullmatch(r"'?[x×*]?(\d{0,9}[.,]?\d{1,20})(?:[x×倍]|times)?", fold(text_of(cell))):
        return float(f"{float(match[1].replace(',', '.')):.12g}")
    raise BadValue(
        Message("“{text}” is not a multiple. Enter 1.15 for 15% more, or 0.9 for 10% less.", text=text_of(cell))
    )


def _parse_vehicles(cell: Cell) -> int:
    text = fold(text_of(cell)).translate(str.maketrans("一二两三四五六七八九", "1223456789"))
    if match := re.fullmatch(r"'?0*([1-9]\d{0,3})(?:\.0{1,2})?(?:[辆台趟班节]|车次?|vehicles?|trucks?)?", text):
        return int(match[1])
    raise BadValue(Message("“{text}” is not a number of vehicles. Enter a whole number from 1.", text=text_of(cell)))


def _parse_factor(cell: Cell) -> float:
    """Tariffs are quoted as shares, so 150% is 1.5. A bare 150 is refused."""
    text = fold(text_of(cell))
    with suppress(BadValue):
        factor = _parse_times(text.removesuffix("%")) / (100 if text.endswith("%") else 1)
        if 0 < factor <= _MOST_FACTOR:
            return float(f"{factor:.12g}")
    why = Message("“{text}” is not a rate factor. Enter 1.5 or 150% for half as much again, or leave it blank.")
    raise BadValue(why.filled(text=text_of(cell)))


def _parse_count(cell: Cell) -> int:
    if match := re.fullmatch(r"'?([+-]?\d{1,9})(?:\.0+)?架?", fold(text_of(cell)).replace("−", "-")):
        return int(match[1])
    raise BadValue(
        Message("“{text}” is not a number of aircraft. Enter 2 to add two, or -1 to remove one.", text=text_of(cell))
    )


_PARSERS: dict[Kind, Callable[[Cell], Value]] = {
    Kind.TEXT: text_of,
    Kind.WEEKDAYS: parse_weekdays,
    Kind.YES_NO: _parse_yes_no,
    Kind.RANK: _parse_rank,
    Kind.TIMES: _parse_times,
    Kind.COUNT: _parse_count,
    Kind.VEHICLES: _parse_vehicles,
    Kind.FACTOR: _parse_factor,
}
"""For the kinds that the rest of a column says nothing about."""
