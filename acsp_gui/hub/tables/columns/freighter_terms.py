"""The Freighter terms table: what differs for a freighter, or a type, at one airport."""

from acsp_gui.hub.tables.columns.common import AVAILABLE, ROUTE
from acsp_gui.hub.tables.columns.declaration import Column, Name, Row, Table
from acsp_gui.hub.tables.columns.freighters import FreighterRow
from acsp_gui.language import Message


class TermsRow(Row):
    freighter: Column[str] = FreighterRow.freighter.varied(
        name=Name("Freighter", "飞机编号或机型"),
        hint=Message("A freighter's name, or a Type. A freighter's own row overrides its type's."),
        other_names=(
            "freighter freighterortype freighterid aircraft tail tailno tailnumber registration 飞机编号 "
            "飞机编号机型 飞机号 机号 注册号 全货机 货机 飞机"
        ),
    )
    route: Column[str] = ROUTE.varied(other_names=ROUTE.other_names + " airport 机场")
    available: Column[bool | None] = AVAILABLE.varied(hint=Message("No forbids landing there. Blank: yes."))
    capacity: Column[float | None] = FreighterRow.capacity.varied(
        hint=Message("The most aboard on landing there. It never raises the freighter's own."),
        required=False,
    )
    fixed_cost: Column[float | None] = FreighterRow.fixed_cost.varied(
        hint=Message("Replaces the freighter's own when it ends there."),
        required=False,
    )


FREIGHTER_TERMS = Table(
    "freighter_terms",
    Name("Freighter terms", "机型航线条件"),
    TermsRow,
    required=False,
    sheet_words="(?:freighter.?|airport.?)?terms 机型航线条件 机型航线限制 机型条件 机场限制",
    on_demand=True,
    purpose=Message("Where a freighter may not land, or takes less, or costs more"),
)
