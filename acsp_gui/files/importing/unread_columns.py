"""Accounts for the columns that have no meaning: a warning if they are harmless, and a question if not."""

import datetime as dt
import re
from collections.abc import Collection, Sequence
from difflib import get_close_matches

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.field import Field
from acsp_gui.files.importing.headers import names_of
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.cell import Cell, Unreadable
from acsp_gui.hub.tables.columns import Column, Kind, Table
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.clocks import split_times
from acsp_gui.hub.tables.values.text import plain, squash, text_of
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS
from acsp_gui.language import Message

_IGNORE = "ignore"
_HARMLESS = re.compile(
    r"[编序单袋件账工]号|号码|代码|编码|条码|邮编|电话|手机|联系|[件袋票]数|总包数|座位|机龄|机型|航站楼|登机口|机位|排序|经度|纬度"
    r"|准点率|占比|餐食|创建|更新|修改|录入|制表|导出|打印|产品|[人员]$"
    r"|\b(?:id|no|number|code|ref|awb|barcode|phone|tel|contact|pieces|pcs|bags|seats|gate|terminal|stand|sort|"
    r"created?|updated?|modified|printed|exported|lat|lon|latitude|longitude|age|by)\b"
)
_DECISIVE = re.compile(
    r"重量|[毛净限]重|[货运载件]量|吨|公斤|舱位|体积|价|费|成本|折扣|金额|时间|时刻|时限|日期|班期|有效期|是否|取消|停[飞航场运]|禁|架数"
    r"|\b(?:weight|kgs?|tonnes?|tons?|capacity|payload|volume|price|rate|cost|fee|surcharge|discount|penalty|time|"
    r"deadline|date|valid|until|cancell?ed|suspended|embargo|limit)\b"
)
_SIGNS = (Kind.YES_NO, Kind.TONNES, Kind.MONEY, Kind.PER_KG, Kind.CLOCK)


def ask_about(
    block: Block, table: Table, field: Field, cells: Sequence[Cell], taken: Collection[Column | None]
) -> Column | bool | None:
    """The column to read it as, False if it is harmless, True if it is to be ignored, and None until answered."""
    header = text_of(field.header)
    free = {name: column for column in table.columns if column not in taken for name in names_of(column)}
    close = [free[name] for name in get_close_matches(squash(re.sub(r"[(（].*", "", header)), free, 1, 0.8)]
    if _is_plain_status(header, cells) or not (close or _could_matter(header, cells)):
        return False
    fitting = [
        column
        for column in dict.fromkeys(free.values())
        if column.kind in (*NUMERIC_KINDS, Kind.CLOCK, Kind.YES_NO, Kind.WEEKDAYS)
        and (column.required or column.kind not in NUMERIC_KINDS)
        and not any(isinstance(parse(column.kind, cell), Unreadable) for cell in cells)
    ]
    offered = {column.key: column for column in close or fitting}
    options = [Option(key, Message("Read it as “{column}”", column=column.name)) for key, column in offered.items()]
    why = Message(
        "Column “{header}” is not read, but it holds values such as “{text}” that could change the plan.",
        header=field.label,
        text=text_of(cells[0])[:40],
    )
    answer = block.ledger.ask(
        ("unread column", block.signature, field.name),
        why,
        (block.header_row, field.index),
        [*options, Option(_IGNORE, Message("Ignore it"))],
        close[0].key if close and not _may_be_a_sum(header, close[0]) else None,
    )
    return None if answer is None else offered.get(answer, True)


def _may_be_a_sum(header: str, column: Column) -> bool:
    """A penalty with no unit may be for the whole row, and not for each kilogram."""
    return column.kind is Kind.PER_KG and not re.search("kg|公斤|千克", plain(header))


def _words(header: str) -> str:
    return plain(re.sub(r"(?<=[a-z])(?=[A-Z])|_", " ", header))


def _is_plain_status(header: str, cells: Sequence[Cell]) -> bool:
    """Words are searched for cancellations with the remarks, and one code for every row sets none apart."""
    coded = any(text_of(cell).isdecimal() for cell in cells)
    return squash(header) in ("status", "状态", "航班状态") and not (coded and len(set(cells)) > 1)


def _could_matter(header: str, cells: Sequence[Cell]) -> bool:
    words = _words(header)
    decisive = _DECISIVE.search(re.sub(r"\b(?:time|date)\b|时间|日期", "", words))
    if _HARMLESS.search(words.partition("(")[0].strip()) and not decisive:
        return False
    texts = [text_of(cell) for cell in cells]
    serial = len(cells) > 2 and texts == [str(number) for number in range(1, len(cells) + 1)]
    identifiers = all(re.fullmatch(r"\d{9,}", text) for text in texts)
    return bool(_DECISIVE.search(words)) or (
        not (serial or identifiers) and 2 * sum(map(_is_a_value, cells)) > len(cells)
    )


def _is_a_value(cell: Cell) -> bool:
    """A weight, price, time, date or yes and no, as against a name."""
    if not isinstance(cell, str) or split_times(cell) or re.fullmatch(r"[+-]?[\d.]+ ?[%折]?", plain(cell)):
        return True
    readings = (parse(kind, cell) for kind in _SIGNS)
    return isinstance(parse(Kind.DAY, cell), dt.date) or any(not isinstance(it, Unreadable) for it in readings)
