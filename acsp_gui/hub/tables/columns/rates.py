"""The Rates table: prices kept apart from the timetable."""

from dataclasses import replace

from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.hub.tables.columns.declaration import Name, Table
from acsp_gui.hub.tables.columns.flights import FLIGHTS
from acsp_gui.language import Message

RATES = Table(
    "rates",
    Name("Rates", "运价"),
    (
        ROUTE,
        replace(FLIGHTS.column("rate"), hint=Message("For flights that have no price of their own."), required=True),
        replace(
            FLIGHTS.column("flight"),
            hint=Message("A flight number, or an airline's two characters. Blank: the route's other flights."),
            required=False,
        ),
    ),
    required=False,
    sheet_words="(?:flight.?|route.?)?rates? tariffs? prices? (?:航班|航线|客机)?运价 费率 价格",
    on_demand=True,
    purpose=Message("Prices by route, airline or flight"),
)
