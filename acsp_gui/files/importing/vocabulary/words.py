"""The words for classes and quantities of mail, and for what is not data: totals, notes and signatures."""

import re
from collections.abc import Callable, Collection
from functools import lru_cache

from acsp_gui.hub.tables.cell import Cell
from acsp_gui.hub.tables.values.days import dates_in
from acsp_gui.hub.tables.values.text import plain, squash

_CLASS = re.compile(
    r"(?:国[内际]|省[内际]|同城|港澳台?|标准|普通|经济|航空|陆运)?"
    r"(?:特快(?:专递)?|[普平快]邮|[标普]快|[快普小]包|包裹|快递(?:包裹)?|速递|[信平]函|函件|[平挂]信|信件|挂号信?|给据|平常|印刷品|"
    r"报刊|报纸|杂志|机要|生鲜|极速鲜|文件|物品|普货|电商|e邮宝|[次当隔]日[达递]|次晨达|[急快慢普特]件|加急|"
    r"国[内际]|省[内际]|港澳台|标准|普通|经济)(?:类|件)?"
    r"|(?:international|domestic)?(?:ems|express|priority|standard|economy|ordinary|regular|registered|letters?|"
    r"parcels?|(?:small)?packets?|packages?|(?:first|second|1st|2nd)class|printedmatter|periodicals|newspapers|"
    r"ecommerce|perishables?|documents?|urgent|surface|sal|international|domestic)"
)
_OF_MAIL = re.compile(r"(?:邮件|mail|post)?(?:重量|运量|量|weight)?$")
_PART = re.compile(
    r"(?:[昨上前][日天班]|期初)(?:结存|结转|结余|库存|留存|滞留|积压|剩余|余量|存量|未发|遗留)|结存|结转|库存|留存|滞留|积压|"
    r"(?:[今本当][日天班])?(?:新增|新收|新到|收寄|进口|到件|接收)|[早中晚白夜]班|[上下]午|"
    r"(?:carried|carry|left|held|rolled)(?:over|forward)|broughtforward|backlog|opening(?:stock|balance)?|"
    r"(?:new|received)(?:today|arrivals)?|morning|afternoon|evening|am|pm|(?:day|night|early|late)shift"
)
_NOT_WEIGHT = re.compile(
    r"[袋件包箱票板托个笼车]数|数量|总包|^[袋件箱票]$|\([袋件箱票个]\)|占比|比例|[率%]|金额|[运邮]费|体积|"
    r"\b(?:bags?|sacks?|pieces?|pcs|items|count|qty|ulds?|pallets?|share|percent|cost|m3|cbm)\b"
)

_TOTAL = r"(?:grand|sub|daily|weekly)?totals?|sum|average|avg|mean|[合总小共累]计|总和|汇总|总量|平均值?|均值|日均"
_MAY_BE_TOTAL = re.compile(r"[计总均]|t\s*o\s*t|sum|av|mean|[ａ-ｚＡ-Ｚ]", re.IGNORECASE)
_NOTE = re.compile(
    r"[*※#(]|(?:注|备注|说明|注意|单位|制表|填表|审核|打印|导出|数据来源|来源)|第 ?\d+ ?页|共 ?\d+ ?[条行页]"
    r"|(?:notes?|remarks?|source|prepared|printed|generated|exported|updated|page|end of)\b|[^\d:]{1,20}:"
)


def is_class(heading: str) -> bool:
    return bool(_CLASS.fullmatch(_OF_MAIL.sub("", squash(heading), count=1)))


def is_part(heading: str) -> bool:
    """A share of one day's mail, such as what was carried over or what is new."""
    return bool(_PART.fullmatch(_OF_MAIL.sub("", squash(heading), count=1)))


def is_other_quantity(heading: str) -> bool:
    """A count, a share or a sum of money."""
    return bool(_NOT_WEIGHT.search(plain(heading)))


def is_scenario(heading: str) -> bool:
    """A label for a day that no calendar has, such as 方案A or Peak."""
    words = (
        r".*\d.*|[a-z甲乙丙丁]|.*(?:方案|算例|情景|场景|case|scenario|week|day|[日天周月季]|高峰|低谷|平峰).?"
        r"|base|baseline|peak|offpeak|normal|low|medium|high|actual|forecast|[高中低]|基准|平时|实际|预测"
    )
    return bool(re.fullmatch(words, squash(heading)))


def is_total_row(cells: Collection[Cell]) -> bool:
    texts = [cell for cell in cells if isinstance(cell, str)]
    return bool(_MAY_BE_TOTAL.search("|".join(texts))) and any(map(_is_total, texts))


@lru_cache(maxsize=20_000)
def _is_total(text: str) -> bool:
    """A word for a total, alone or after the name of a group."""
    return bool(
        re.fullmatch(rf"(?:{_TOTAL})(?:t|kg|吨|公斤|\d+[条班个项架行])?|.+(?:小计|合计|汇总)", squash(text[:200]))
        or re.fullmatch(r".+ (?:sub)?total", plain(text[:200]))
    )


def is_note_row(cells: Collection[Cell]) -> bool:
    if len(cells) > 1 and not all(isinstance(cell, str) and _NOTE.match(plain(cell)) for cell in cells):
        return False
    texts = [plain(cell) for cell in cells if isinstance(cell, str)]
    if len(texts) < len(cells) or any(re.fullmatch(r"#[^ ]+", text) for text in texts):
        return False
    sentence = len(texts) == 1 and (len(texts[0].split()) > 4 or (len(texts[0]) > 14 and not texts[0].isascii()))
    return sentence or all(_NOTE.match(text) for text in texts)


def names_route_and_number(note: str, is_route: Callable[[str], bool]) -> bool:
    """Such a note may be mail or space, as in "另：北京加 2 吨". Dates, times and numbering are not such numbers."""
    text = plain(note[:300])
    for date in reversed(dates_in(text)):
        text = f"{text[: date.start()]} {text[date.end() :]}"
    if not re.search(
        r"(?<![a-z\d])\d|[一二两三四五六七八九十半]吨", re.sub(r"\d+:\d\d|^\D{0,4}\d[.、:)](?!\d)", "", text)
    ):
        return False
    words = re.findall(r"[a-z]+|[^\W\d]", text)
    return any(is_route("".join(words[at : at + size])) for at in range(len(words)) for size in range(1, 9))


def is_total_column(header: str) -> bool:
    return bool(re.fullmatch(rf"(?:{_TOTAL}|周合计)(?:t|kg|吨|公斤)?", squash(header)))


def is_average(text: str) -> bool:
    return bool(re.search("均|average|avg|mean", squash(text)))


def is_total_or_note_column(header: str) -> bool:
    words = r"notes?|remarks?|comments?|备注|说明|序号|no|row|index|id|unnamed\d*|"
    return is_total_column(header) or bool(re.fullmatch(words, squash(header)))
