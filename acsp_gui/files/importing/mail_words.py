"""The words that head a column or a block of mail and are not days: classes, and quantities."""

import re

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
