"""The Demand table in its wide forms: across the top are days, routes, classes, or quantities to add up."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace

from acsp_gui.files.importing.block import Block, IsRoute, Tiers
from acsp_gui.files.importing.vocabulary.column_names import Meaning, key_named
from acsp_gui.files.importing.vocabulary.extra_columns import ONE_CLASS, ONE_DAY, ONE_PART, ONE_ROUTE
from acsp_gui.files.importing.vocabulary.words import (
    is_class,
    is_other_quantity,
    is_part,
    is_scenario,
    is_total_or_note_column,
)
from acsp_gui.hub.tables.cell import BadCell, Cell
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from acsp_gui.hub.tables.values.days import looks_like_day, weekday_of
from acsp_gui.hub.tables.values.quantities import Unit, unit_named
from acsp_gui.hub.tables.values.text import plain, squash, text_of
from acsp_gui.language import Message


@dataclass(frozen=True, slots=True)
class Heading:
    """What the one or two cells over a column of mail say about it. `label` is whatever else they say."""

    day: Cell | None = None
    route: Cell | None = None
    label: Cell | None = None
    weighed: bool = False
    """Whether it says that the column holds weights."""
    excluded: bool = False
    """Whether it says that the column holds a total, a note or another quantity."""


def without_unit(header: Cell) -> tuple[Cell, Unit | None]:
    """Splits a header such as "W1 (kg)"."""
    match = re.fullmatch(r"(.+?)\s*[(（/]([^(（/]+)", header[:200], re.DOTALL) if isinstance(header, str) else None
    unit = unit_named(match[2], ONE_DAY.kind) if match else None
    return (match[1], unit) if match and unit else (header, None)


def heading_of(cells: tuple[Cell, ...], is_route: IsRoute) -> Heading:
    day = route = label = None
    weighed = excluded = False
    for cell in cells:
        name, unit = without_unit(cell)
        text = text_of(name)
        weighed |= unit is not None
        if is_route(text):
            route = name
        elif looks_like_day(name) or isinstance(name, BadCell):
            day = name if day is None or (weekday_of(text_of(day)) and not weekday_of(text)) else day
        elif is_total_or_note_column(text) or (is_other_quantity(text) and not unit):
            excluded = True
        elif _means_weight(text):
            weighed = True
        elif not (len(cells) > 1 and key_named(text, DEMAND) in ("day", "route", "class")):
            label = name
    return Heading(day, route, label, weighed, excluded)


def wide_columns(
    cells: Mapping[int, Cell], tiers: Tiers, known: Mapping[int, Meaning], expected: bool, is_route: IsRoute
) -> Iterator[tuple[int, Meaning]]:
    headings = {at: heading_of(tiers.get(at, (cell,)), is_route) for at, cell in sorted(cells.items())}
    # A class may share its name with one of our columns, as Priority does.
    classes = [at for at, heading in headings.items() if _is(is_class, heading) and not heading.excluded]
    mistaken = classes if len(classes) > 1 else []
    rest = {at: heading for at, heading in headings.items() if (at not in known or at in mistaken)}
    rest = {at: heading for at, heading in rest.items() if not heading.excluded}
    keys = {meaning.column.key for at, meaning in known.items() if at not in mistaken}
    days = [index for index, heading in rest.items() if heading.day is not None]
    routes = [index for index, heading in rest.items() if heading.route is not None]
    if routes and len(routes) > len(days) and (len(routes) > 1 or expected or "day" in keys) and min(routes) > 0:
        corner = min(routes) - 1
        if ("day" not in keys and "class" not in keys) or "route" in keys:
            yield min(known, default=corner), Meaning(DemandRow.day)
        # A header that is no known route is still read as one, so that a misspelling is reported and not dropped.
        yield from ((index, Meaning(ONE_ROUTE)) for index in rest if index > corner or "day" in keys)
    elif days:
        corner = min(days) - 1
        # The corner may be blank, or name both ways, as in "Route / Day".
        if "route" not in keys and corner >= 0 and (expected or re.search("航线|route", plain(str(cells.get(corner))))):
            yield corner, Meaning(DemandRow.route)
        yield from ((index, Meaning(ONE_DAY)) for index in days)
    elif (expected or any(heading.weighed for heading in rest.values())) and (named := _named_columns(cells, rest)):
        if not keys and expected and min(named) > 0:
            yield min(named) - 1, Meaning(DemandRow.route)
        yield from named.items()
    elif "day" in keys and "route" not in keys and expected:
        yield from ((index, Meaning(ONE_ROUTE)) for index in rest)
    elif expected and keys == {"route"}:
        yield from ((index, Meaning(ONE_DAY)) for index in rest)
    elif expected and keys == {"route", "day"}:
        yield from ((index, Meaning(ONE_CLASS)) for index, heading in rest.items() if heading.weighed)


def _named_columns(cells: Mapping[int, Cell], headings: Mapping[int, Heading]) -> dict[int, Meaning]:
    """Classes and quantities. Beside a class, any other column of weights is a class too."""
    found = {at: Meaning(ONE_PART) for at, heading in headings.items() if _is(is_part, heading)}
    if any(_is(is_class, heading) for heading in headings.values()):
        return {
            at: Meaning(ONE_CLASS)
            for at, heading in headings.items()
            if _is(is_class, heading) or _is(_is_the_rest, heading) or (heading.weighed and heading.label is not None)
        } | found
    weights = [at for at, heading in headings.items() if heading.weighed and heading.label is None]
    if len(weights) == 1 and not found:
        header = cells[weights[0]]
        unit = without_unit(header)[1] or unit_named(text_of(header).removesuffix("数"), ONE_DAY.kind)
        return {weights[0]: Meaning(DemandRow.weight, unit)}
    return found


def _is(test: Callable[[str], bool], heading: Heading) -> bool:
    return heading.label is not None and test(text_of(heading.label))


def _is_the_rest(text: str) -> bool:
    return squash(text) in ("其他", "其它", "other", "others")


def _means_weight(text: str) -> bool:
    return (
        key_named(text, DEMAND) == DemandRow.weight.key
        or squash(text) in ("总重", "总重量", "毛重", "实重", "grossweight", "totalweight")
        or unit_named(text.removesuffix("数"), ONE_DAY.kind) is not None
    )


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
        options = {
            "classes": Message("They are classes of one day's mail"),
            "sum": Message("Add them up"),
            "days": Message("They are days"),
        }
        answer = block.ledger.ask(("headings", block.signature), why, (block.header_row, min(headings)), options)
        column = {"classes": ONE_CLASS, "sum": ONE_PART}.get(answer or "", ONE_DAY)
    return replace(block, meanings={**block.meanings, **dict.fromkeys(headings, Meaning(column))})
