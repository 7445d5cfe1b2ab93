"""The words of a list of what really flew: its columns, which of its weights counts, and marks on mail that stayed."""

import re
from enum import Enum, auto
from functools import lru_cache

from acsp_gui.files.importing.vocabulary.column_names import key_named, meaning_as
from acsp_gui.files.importing.vocabulary.extra_columns import ITEM
from acsp_gui.files.importing.vocabulary.words import is_other_quantity
from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, PINS, Column, Kind, PinRow
from acsp_gui.hub.tables.columns.common import CLASS, DAY, ROUTE, TRIP, VIA, WEIGHT
from acsp_gui.hub.tables.columns.decisions import REFERENCE
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.quantities import unit_named
from acsp_gui.hub.tables.values.text import plain, squash, text_of

_CARRIER = re.compile(
    r"(?:(?:flight|flt|aircraft|freighter|truck|train|tail|航班|飞机|机号|车次|卡车|火车|列车|汽车|铁路)(?:or|或)?)+(?:no|number|号)?"
)
_REFERENCE = re.compile(r"(?:ref(?:erence)?|m?awb|(?:air)?waybill)(?:no|number)?|(?:航空|主|货)?[运主提]单号?码?")
_ACTUAL = re.compile(
    r"\b(?:actual(?:ly)?|real(?:ly)?|flown|flew|loaded|uplift(?:ed)?|carried|shipped|sent|weighed)(?![a-z])"
    r"|实际?(?:发运|装载|装机|承运|[发装走运载])?|已(?:发运?|装[载机]?)|过磅|[称复]重"
)
_WEIGHT = re.compile(r"(?:gross|net|mail|total|[毛净总]|邮件|装[载机]|发运)*(?:weight|wt|load|重量?|量)?(?:in)?(.*)")
_WEIGHTY = re.compile(r"weight|\bwt\b|重|量|^(?:plan(?:ned)?|booked|计划|订舱)$")
_NOT_MAIL = re.compile(
    r"bill|charg|capacity|payload|prepaid|volum|tare|计费|体积|业载|^(?:最大|可用)?载量|预付|包舱|皮重"
)
_STAYED = re.compile(
    r"拉[下货]|[落卸甩]货|卸下|[未没漏](?:装|发|走|运|飞|上机)|退[运回]|滞留|留[存场仓]|改[配签]"
    r"|off-?load|bumped|no.?show|short.?shipped|left behind|\b(?:not|never|didn't) (?:load|fl[oy]|ship|sent|depart)"
)
_WHETHER_FLOWN = re.compile(r"flown|flew|loaded|shipped|sent|departed|operated|status|发运|装机|装载|起飞|执行|状态")
_WHETHER_STAYED = re.compile(r"cancel|void|取消|作废")


class Weight(Enum):
    """What a header says of the weights under it."""

    ACTUAL = auto()
    PLAIN = auto()
    OTHER = auto()  # Planned, offloaded, or anything else that may or may not be what flew.
    NOT_MAIL = auto()  # A capacity, or a weight that is only billed.


@lru_cache(maxsize=4096)
def manifest_column(header: Cell) -> Column | None:
    """Any but the weight."""
    if not isinstance(header, str) or weight_named(header):
        return None
    if (text := squash(header)) in ("id", "name", "编号", "名称"):  # Only in a fleet list do these mean an aircraft.
        return None
    if _REFERENCE.fullmatch(text):
        return REFERENCE
    keys = {key_named(name, table) for name in (header, _bare(header)) for table in (DEMAND, PINS, FLIGHTS, FREIGHTERS)}
    if keys & {"carrier", "flight", "freighter"} or _CARRIER.fullmatch(text):
        return PinRow.carrier
    return next((column for column in (ROUTE, DAY, CLASS, TRIP, VIA, ITEM) if column.key in keys), None)


@lru_cache(maxsize=4096)
def weight_named(header: Cell) -> Weight | None:
    if not isinstance(header, str) or len(header) > 80:
        return None
    text, bare, meaning = plain(header), _bare(header), meaning_as(WEIGHT, header)
    if not meaning.unit and is_other_quantity(header):
        return None
    is_actual = bare != plain(header.replace("_", " "))
    rest = _WEIGHT.sub(r"\1", squash(bare), count=1)
    if key_named(bare, DEMAND) == WEIGHT.key or (unit_named(rest, Kind.TONNES) if rest else squash(header)):
        return Weight.ACTUAL if is_actual else Weight.PLAIN
    if meaning.unit or _WEIGHTY.search(text):
        return Weight.NOT_MAIL if _NOT_MAIL.search(text) else Weight.OTHER
    return None


@lru_cache(maxsize=4096)
def says_not_flown(header: Cell, cell: Cell) -> bool:
    """A word such as "offloaded", a no under "Loaded", or a yes under "Cancelled"."""
    if not isinstance(cell, (str, bool)) or text_of(cell).isdecimal():
        return False
    heading, answer = plain(text_of(header)), parse(Kind.YES_NO, cell)
    if _WHETHER_STAYED.search(heading) or _STAYED.search(heading):
        return answer is True
    return bool(_STAYED.search(plain(text_of(cell))) or (answer is False and _WHETHER_FLOWN.search(heading)))


def _bare(header: str) -> str:
    """Without its words for "actual"."""
    return _ACTUAL.sub("", plain(header.replace("_", " "))).strip()
