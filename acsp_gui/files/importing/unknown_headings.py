"""Headings over columns of mail that could be days, classes or parts of one lot."""

from dataclasses import replace

from acsp_gui.files.importing.block import Block
from acsp_gui.files.importing.headers import Meaning
from acsp_gui.files.importing.import_columns.wide import ONE_CLASS, ONE_DAY, ONE_PART
from acsp_gui.files.importing.mail_words import is_scenario
from acsp_gui.files.importing.wide import heading_of
from acsp_gui.hub.checking.findings import Option
from acsp_gui.hub.tables.values.text import squash, text_of
from acsp_gui.language import Message


def with_headings_settled(block: Block) -> Block:
    """As days, each would be planned with the whole fleet, so words that do not look like days are asked about."""
    headings = {
        at: heading_of(block.tiers.get(at, (block.headers[at],)), block.is_route)
        for at, meaning in block.meanings.items()
        if meaning.column is ONE_DAY and squash(text_of(block.headers[at])) not in block.chosen.columns
    }
    labels = [text_of(heading.label) for heading in headings.values() if heading.label is not None]
    if any(heading.day is not None for heading in headings.values()) or all(map(is_scenario, labels)):
        return block
    if len(labels) == 1:
        column = ONE_DAY if block.day is None else ONE_PART
    else:
        why = Message(
            "The headings {headings} could be days, each planned by itself, or the mail of one day.",
            headings=", ".join(labels),
        )
        options = (
            Option("classes", Message("They are classes of one day's mail")),
            Option("sum", Message("Add them up")),
            Option("days", Message("They are days")),
        )
        answer = block.ledger.ask(("headings", block.signature), why, (block.header_row, min(headings)), options)
        column = {"classes": ONE_CLASS, "sum": ONE_PART}.get(answer or "", ONE_DAY)
    return replace(block, meanings={**block.meanings, **dict.fromkeys(headings, Meaning(column))})
