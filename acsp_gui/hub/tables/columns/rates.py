"""The Rates table: prices kept apart from the timetable."""

from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.hub.tables.columns.declaration import Column, Name, Row, Table
from acsp_gui.hub.tables.columns.flights import FlightRow
from acsp_gui.language import Message


class RateRow(Row):
    route: Column[str] = ROUTE
    rate: Column[float] = FlightRow.rate.varied(
        hint=Message("For flights that have no price of their own."), required=True
    )
    flight: Column[str | None] = FlightRow.flight.varied(
        hint=Message("A flight number, or an airline's two characters. Blank: the route's other flights."),
        required=False,
    )


RATES = Table(
    "rates",
    Name("Rates", "运价"),
    RateRow,
    required=False,
    sheet_words="(?:flight.?|route.?)?rates? tariffs? prices? (?:航班|航线|客机)?运价 费率 价格",
    on_demand=True,
    purpose=Message("Prices by route, airline or flight"),
)
