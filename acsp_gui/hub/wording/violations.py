"""The words for a rule that a plan or a pin breaks."""

from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.language import Message
from solver.model.plan import Breach, Violation

_VIOLATIONS = {
    Breach.UNKNOWN_CARRIER: Message("“{carrier}” does not name one freighter or flight."),
    Breach.UNKNOWN_ROUTE: Message("“{route}” is not a route."),
    Breach.UNKNOWN_LOT: Message("There is no mail for {lot} that day."),
    Breach.NEGATIVE_LOAD: Message("{carrier} has a negative load."),
    Breach.NOT_OPERATING: Message("{carrier} does not operate that day."),
    Breach.WRONG_ROUTE: Message("{carrier} does not go to {route}."),
    Breach.SEVERAL_ROUTES: Message("{carrier} can fly only one route or trip."),
    Breach.OUT_OF_RANGE: Message("{route} is beyond the range of {carrier}."),
    Breach.OVER_CAPACITY: Message("{carrier} has {has} t, over its capacity of {limit} t."),
    Breach.NOT_READY: Message("{lot} is not ready by the cut-off of {carrier}."),
    Breach.ARRIVES_LATE: Message("{carrier} arrives after the deadline of {lot}."),
    Breach.CLOSED: Message("{carrier} is past its cut-off and takes nothing more."),
    Breach.MORE_THAN_LOT: Message("{has} t of {lot} is loaded, but there is only {limit} t."),
    Breach.PIN_BROKEN: Message("{carrier} has {has} t of {lot}, but that load is fixed at {limit} t."),
    Breach.UNKNOWN_TRIP: Message("“{trip}” is not a trip."),
    Breach.NOT_ON_TRIP: Message("{carrier} cannot take mail to {route} on the trip {trip}."),
    Breach.NO_LANDING: Message("{carrier} may not land at {route}."),
    Breach.OVER_LANDING_WEIGHT: Message("{carrier} lands at {route} with {has} t, over its limit there of {limit} t."),
    Breach.OVER_VOLUME: Message("{carrier} has {m3:,.2f} m³, over its volume of {limit_m3:,.2f} m³."),
    Breach.BARRED: Message("{lot} is barred from {carrier} by its “Not on”."),
    Breach.NO_AIRPORT: Message("{carrier} cannot land at {route}, which has no airport."),
    Breach.UNKNOWN_TRANSFER: Message("There is no transfer from {via} to {route}."),
    Breach.OVER_TRANSFER: Message("{has} t goes on from {via} to {route}, over that transfer's capacity of {limit} t."),
}
# The violation names where the trip ends, but either landing may be the one at fault.
_ON_A_TRIP = {
    Breach.OUT_OF_RANGE: Message("A leg of the trip {trip} is beyond the range of {carrier}."),
    Breach.NO_LANDING: Message("The trip {trip} lands where {carrier} may not."),
}
_AGAINST_THE_SCHEDULE = {
    Breach.NOT_OPERATING: Message("The Schedule keeps {carrier} on the ground that day."),
    Breach.SEVERAL_ROUTES: Message("{carrier} is scheduled to fly another route or trip."),
}


def violation_message(violation: Violation) -> Message:
    words = _VIOLATIONS | _ON_A_TRIP if violation.trip else _VIOLATIONS
    words = words | _AGAINST_THE_SCHEDULE if violation.scheduled else words
    return words[violation.rule].filled(
        carrier=violation.carrier,
        route=violation.route,
        lot=lot_name(violation.route, violation.mail_class),
        trip=violation.trip,
        via=violation.via,
        m3=violation.m3 or 0,
        limit_m3=violation.limit_m3 or 0,
        has=tonnes_text(violation.kg or 0),
        limit=tonnes_text(violation.limit_kg or 0),
    )
