"""The cells of a scenario: what changes, and by how much."""

import re

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import LEVER_NAMES, Lever
from acsp_gui.hub.tables.values.text import BadValue, fold, squash, text_of
from acsp_gui.language import Message

_LEVERS = {
    Lever.MAIL: "mail|demand|邮件量?|货量",
    Lever.BELLY_RATES: "(?:belly)?rates?|(?:腹舱|客机)?运价",
    Lever.BELLY_SPACE: "belly(?:space|capacity)|(?:腹舱|客机)(?:载量|舱位)",
    Lever.FREIGHTER_COSTS: "freightercosts?|全?货机成本",
    Lever.AIRCRAFT: "aircraft|freighters|fleet(?:size)?|(?:全?货机|飞机)(?:架数|数量)",
    Lever.TRIPS_OFF: "(?:trips?off|notrips)|(?:停用|关闭)经停(?:航线)?",
    Lever.TRIPS_ON: "trips?on|(?:启用|开通)经停(?:航线)?",
}


def parse_lever(cell: Cell) -> str:
    for lever, words in _LEVERS.items():
        if re.fullmatch(words, squash(text_of(cell))):
            return lever.value
    names = ", ".join(map(str, LEVER_NAMES.values()))
    raise BadValue(Message("“{text}” is not a change. Enter one of these: {names}.", text=text_of(cell), names=names))


def parse_times(cell: Cell) -> float:
    """A percentage is refused, as 20% could be a fifth or a fifth more."""
    if match := re.fullmatch(r"'?[x×*]?(\d{0,9}[.,]?\d{1,20})(?:[x×倍]|times)?", fold(text_of(cell))):
        return float(f"{float(match[1].replace(',', '.')):.12g}")
    raise BadValue(
        Message("“{text}” is not a multiple. Enter 1.15 for 15% more, or 0.9 for 10% less.", text=text_of(cell))
    )


def parse_count(cell: Cell) -> int:
    if match := re.fullmatch(r"'?([+-]?\d{1,9})(?:\.0+)?架?", fold(text_of(cell)).replace("−", "-")):
        return int(match[1])
    raise BadValue(
        Message("“{text}” is not a number of aircraft. Enter 2 to add two, or -1 to remove one.", text=text_of(cell))
    )
