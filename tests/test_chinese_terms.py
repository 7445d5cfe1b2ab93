"""One Chinese word for each thing, in the catalogue and in the workbook's names."""

import re

import pytest

from acsp_gui.hub.tables.columns import PLAN, TABLES
from tests.test_translations import CATALOGUE, messages

NAMES = [named.name for table in (*TABLES, PLAN) for named in (table, *table.columns)]
PAIRS = [
    *((source, entry.text) for source, entry in messages(CATALOGUE).items() if entry.text),
    *((name.english, name.chinese) for name in NAMES),
]
CAPACITY = "(?<!装)载量"


def words(text):
    return re.sub(r"\{.*?\}", "", text)


@pytest.mark.parametrize(
    ("english", "chinese"),
    [
        (r"\b[Pp]in(s|ned)?\b", "指定"),
        (r"\b([Ll]ock|[Uu]nlock)(s|ed)?\b(?! file)", "锁定"),
        (r"\b[Cc]apacit(y|ies)\b", CAPACITY),
        (r"\bLoad \(", "装载量"),
        (r"\bSolve\b", "生成"),
        (r"\bRe-plan\b", "重新生成"),
        (r"\b[Ss]trand", "运不走"),
        (r"\b[Cc]ut-off", "截载"),
    ],
)
def test_a_term_is_always_given_its_word(english, chinese):
    found = [(source, text) for source, text in PAIRS if re.search(english, words(source))]
    assert found
    assert [pair for pair in found if not re.search(chinese, pair[1])] == []


@pytest.mark.parametrize(
    ("chinese", "english"),
    [("锁定", "lock|fixed|keeps this plan"), ("指定", "pin|fixe[sd]"), ("装载量", "load|pin|took|aboard")],
)
def test_a_word_means_nothing_else(chinese, english):
    assert [(source, text) for source, text in PAIRS if chinese in text and not re.search(english, source, re.I)] == []


def test_no_word_that_could_mean_two_things_or_that_dispatchers_do_not_say():
    assert [text for _, text in PAIRS if re.search("载运量|载运率|货物量|运输量|求解|重排|重新规划|枢纽", text)] == []
