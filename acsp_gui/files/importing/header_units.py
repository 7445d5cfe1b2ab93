"""Finds the unit in a header whose name is not known, such as 实际重量kg or “Uplift in tonnes”."""

import re
from collections.abc import Iterator

from acsp_gui.files.importing.mail_words import is_class
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.text import plain, squash
from acsp_gui.hub.tables.values.units import COUNTS, NUMERIC_KINDS, Unit, is_alien, is_currency, unit_named

_WORD = re.compile(r"[a-z]+\d*|\d+|[^\W_]|[¥$€£₩%]")
_MOST_WORDS = 8
_NO_MATTER = re.compile(r"(?:/|\bper |每) ?(?:day|flight|[天日]|航?班次?)")
_ENDS_A_PHRASE = re.compile(r"[数位]? ?(?:$|[)\]】/,(])")
_UNIT = "\0"
_SCALED = re.compile(
    rf"(?:(?<![\d:])1?0{{2,}}s?|\bk|[十百千万亿角])[ /]*{_UNIT}|{_UNIT} ?(?:[x×*] ?\d|/|per\b|每)"
    rf"|\([^()]*/ ?{_UNIT}|\([百千]\)|\('?0{{3}}s?\)|\b(?:hundred|thousand|million|cent)s?\b"
)


def unit_in(header: str, kind: Kind) -> tuple[Unit | None, str | None]:
    """The unit that it states, or else the words that state a measure which cannot be turned into the kind's own."""
    text = _NO_MATTER.sub("", plain(re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", header[:200]))).strip()
    units, others, rest = set(), [], text
    for start, end in reversed(list(_measures(text, kind))):
        words = text[start:end]
        if unit := unit_named(words, kind):
            units.add(unit)
            rest = rest[:start] + _UNIT + rest[end:]
        elif is_currency(words) and kind in (Kind.PER_KG, Kind.PER_TKM, Kind.PER_KM):
            rest = rest[:start] + rest[end:].removeprefix("/")
        else:
            others.append(words)
    if len(units) > 1 or _SCALED.search(rest):
        return None, text
    # In "Bags (kg)" the bags are what is weighed.
    others = [words for words in others if not (units and COUNTS.fullmatch(squash(words)))]
    return (None, others[-1]) if others else (next(iter(units), None), None)


def _measures(text: str, kind: Kind) -> Iterator[tuple[int, int]]:
    """From the left, each longest run of words that names a measure."""
    words, taken = list(_WORD.finditer(text)), 0
    for number, first in enumerate(words):
        start = first.start()
        for last in reversed(words[number : number + _MOST_WORDS]) if start >= taken else ():
            if _is_measure(text[:start], text[start : last.end()], text[last.end() :], kind):
                yield start, (taken := last.end())
                break


def _is_measure(before: str, words: str, after: str, kind: Kind) -> bool:
    """Short units are parts of other words too, as in 方式, 邮件 and T+1, so their place counts."""
    own, alien = unit_named(words, kind), is_alien(words, kind)
    if not (own or alien or unit_named(words, *NUMERIC_KINDS)):
        return False
    if COUNTS.fullmatch(squash(words)):
        if is_class(words) and not before.endswith("("):
            return False
    elif (own or alien) and (len(words) > 1 or words in "吨噸斤$€£₩%"):
        return True
    inside_a_word = len(words) == 1 and not words.isascii() and bool(re.search(r"[^\x00-\x7f【]$", before))
    return bool(_ENDS_A_PHRASE.match(after)) and (bool(own) or not inside_a_word or after.startswith("数"))
