"""Digits that stand beside a value and are no part of it."""

import re

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
# 10³ may be a thousand, m³ is a unit, and 02:00+¹ is the next day.
_FOOTNOTE = re.compile(
    rf"(?<=[^\W{_RAISED}]|[)）])(?<!(?<![\d.:/-])10)(?!(?<=[mMｍ米])³|(?<=[fF][tT])³) ?[\[(]?[{_RAISED}][\])]?$"
    r"|(?<=\d)[①-⑳]$"
)
_SMALL = rf"[{_RAISED}₀-₉①-⑳]"
_RUN_TOGETHER = re.compile(rf"\d[ ,]?{_SMALL}|{_SMALL}[ ,]?\d|^[^:：]*\d *[\n\r\t]\s*\d[^:：]*$")


def without_footnote(text: str) -> str:
    """12¹ is 12."""
    return text if text.isascii() else _FOOTNOTE.sub("", text)


def has_two_numbers(text: str) -> bool:
    """Such as 10³, or 1 on a line above 500, which would run together into one."""
    return bool(_RUN_TOGETHER.search(text[:200]))
