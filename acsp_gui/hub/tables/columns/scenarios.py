"""The Scenarios table: named sets of changes to try. No plan depends on it."""

from enum import StrEnum

from acsp_gui.hub.tables.columns.common import CLASS, ROUTE, TRIP, TYPE
from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class Lever(StrEnum):
    """What a change acts on."""

    MAIL = "mail"
    BELLY_RATES = "belly_rates"
    BELLY_SPACE = "belly_space"
    FREIGHTER_COSTS = "freighter_costs"
    AIRCRAFT = "aircraft"
    TRIPS_OFF = "trips_off"
    TRIPS_ON = "trips_on"

    @property
    def amount_column(self) -> Column | None:
        """The column that says how much."""
        if self in (Lever.TRIPS_OFF, Lever.TRIPS_ON):
            return None
        return ScenarioRow.added if self is Lever.AIRCRAFT else ScenarioRow.factor

    @property
    def target_columns(self) -> tuple[Column, ...]:
        """The columns that may narrow it."""
        if self is Lever.MAIL:
            return ScenarioRow.route, ScenarioRow.mail_class
        if self in (Lever.BELLY_RATES, Lever.BELLY_SPACE):
            return (ScenarioRow.route,)
        return (ScenarioRow.type,) if self in (Lever.FREIGHTER_COSTS, Lever.AIRCRAFT) else (ScenarioRow.trip,)


LEVER_NAMES: dict[str, Name] = {
    Lever.MAIL: Name("Mail", "邮件量"),
    Lever.BELLY_RATES: Name("Belly rates", "腹舱运价"),
    Lever.BELLY_SPACE: Name("Belly space", "腹舱载量"),
    Lever.FREIGHTER_COSTS: Name("Freighter costs", "全货机成本"),
    Lever.AIRCRAFT: Name("Aircraft", "全货机架数"),
    Lever.TRIPS_OFF: Name("Trips off", "停用经停航线"),
    Lever.TRIPS_ON: Name("Trips on", "启用经停航线"),
}
MOST_TIMES = 100
MOST_AIRCRAFT = 200


class ScenarioRow(Row):
    scenario: Column[str] = Column(
        Name("Scenario", "情景"),
        Kind.TEXT,
        Message("Rows with the same name make one scenario, and are applied from the top."),
        required=True,
        other_names="scenarioname 情景名称 场景",
    )
    lever: Column[str] = Column(Name("Change", "变动项"), Kind.LEVER, Message("What this row changes."), required=True)
    factor: Column[float | None] = Column(
        Name("Multiply by", "倍数"), Kind.TIMES, Message("1.15 is 15% more, and 0.9 is 10% less.")
    )
    added: Column[int | None] = Column(
        Name("Aircraft added", "增减架数"), Kind.COUNT, Message("2 adds two, and -1 removes one.")
    )
    route: Column[str | None] = ROUTE.varied(
        hint=Message("For mail, belly rates or belly space. Blank: every route."), required=False
    )
    mail_class: Column[str | None] = CLASS.varied(hint=Message("For mail. Blank: every class."))
    type: Column[str | None] = TYPE.varied(
        hint=Message("For freighter costs or aircraft: a Type, or a freighter's name. Blank: all.")
    )
    trip: Column[str | None] = TRIP.varied(hint=Message("For trips on or off. Blank: every trip."), on_demand=False)


SCENARIOS = Table(
    "scenarios",
    Name("Scenarios", "情景"),
    ScenarioRow,
    sheet_words="^scenarios?$ ^情景$",
    on_demand=True,
    purpose=Message("Changes to try on the What if page"),
)
