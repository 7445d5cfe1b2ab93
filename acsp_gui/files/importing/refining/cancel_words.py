"""Whether some words say that a flight, an aircraft or a lot is cancelled."""

import re
from enum import Enum, auto
from functools import lru_cache

from acsp_gui.hub.tables.values.text import plain, squash


class Verdict(Enum):
    NOTHING = auto()
    CANCELLED = auto()
    UNSURE = auto()


_CHINESE = (
    "取消|停飞|停航|停场|停运|停班|停开|停用|停发|暂停|定检|检修|维修|大修|退役|退租|作废|撤销|不执行|不飞|不可用"
)
_ENGLISH = (
    "cancell?ed|cancel|cnld?|cxld?|canx|suspended|grounded|aog|withdrawn|discontinued|retired|void|unavailable"
    "|maintenance|not ?operating|no-?op|out ?of ?service|[acd][- ]?check"
)
_WORD = re.compile(rf"{_CHINESE}|(?<![a-z])(?:{_ENGLISH}|cancellations?)(?![a-z])")
_DOUBTFUL = re.compile(r"待定|备降|故障|无舱位|不[收装带]邮|\b(?:tbc|tbd|diverted|embargo|no mail)\b")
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


@lru_cache(maxsize=4096)
def verdict_on(remark: str) -> Verdict:
    text = _DENIED.sub("", plain(remark[:500]))
    if not (_WORD.search(text) or _DOUBTFUL.search(text)):
        return Verdict.NOTHING
    return Verdict.CANCELLED if "?" not in text and _SURE.fullmatch(squash(remark)) else Verdict.UNSURE


def verdict_on_title(title: str) -> Verdict:
    """For a sheet's name or a title, which speaks of every row."""
    if _LIST.fullmatch(squash(title)):
        return Verdict.CANCELLED
    return Verdict.NOTHING if verdict_on(title) is Verdict.NOTHING else Verdict.UNSURE


def says_delayed(status: str) -> bool:
    return squash(status) in ("延误", "晚点", "推迟", "delayed", "late")
