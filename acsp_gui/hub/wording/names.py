"""What things are called: weights, days, lots, priorities and kinds of carrier."""

from collections.abc import Sequence

from acsp_gui.language import Message, tr
from solver import Freighter
from solver.explain.differences import ByPriority
from solver.explain.explanation import Fill
from solver.model.plan import Breach
from solver.model.problem import Carrier, Duty
from solver.replanning.changes import Move

_MOST_NAMED = 8
_KINDS = {
    "freighter": Message("Freighter"),
    "air": Message("Belly space"),
    "truck": Message("Truck"),
    "rail": Message("Rail"),
}
_DUTIES: dict[Duty, Message] = {
    "scheduled": Message("Scheduled"),
    "diverted": Message("Diverted from the Schedule"),
    "grounded": Message("Kept on the ground by the Schedule"),
    "called_up": Message("Called up for the day"),
    "spare": Message("Spare"),
}


def tonnes_text(kg: float) -> str:
    return f"{kg / 1000:,.3f}"


def listed_days(days: Sequence[str]) -> str:
    named = ", ".join(days[:_MOST_NAMED])
    return named if len(days) <= _MOST_NAMED else tr("{days}… ({count} days)", days=named, count=len(days))


def lot_name(route: str | None, mail_class: str | None) -> str:
    return f"{route} / {mail_class}" if mail_class else route or ""


def kind_name(carrier: Carrier | None) -> str:
    return "" if carrier is None else str(_KINDS["freighter" if isinstance(carrier, Freighter) else carrier.mode])


def duty_name(duty: Duty) -> str:
    return str(_DUTIES[duty])


def limit_name(fill: Fill) -> str:
    """What a load factor is a share of."""
    if fill.limit is Breach.OVER_LANDING_WEIGHT:
        return tr("Weight into {route}", route=fill.limit_route)
    return tr("By volume") if fill.limit is Breach.OVER_VOLUME else tr("By weight")


def way_name(freighter: str, trip: str | None) -> str:
    if trip is None:
        return tr("{freighter}, direct", freighter=freighter)
    return tr("{freighter}, on trip {trip}", freighter=freighter, trip=trip)


def priority_name(priority: int | None) -> str:
    return tr("mail with no priority") if priority is None else tr("priority {number} mail", number=priority)


def by_priority_text(changes: ByPriority) -> str:
    parts = (tr("{tonnes:+,.3f} t of {mail}", tonnes=kg / 1000, mail=priority_name(level)) for level, kg in changes)
    return tr(", ").join(parts)


def move_ends(move: Move) -> tuple[str, str]:
    nowhere = tr("(not loaded)")
    return with_gateway(move.source or nowhere, move.source_via), with_gateway(move.target or nowhere, move.target_via)


def with_gateway(name: str, via: str | None) -> str:
    return tr("{name}, via {gateway}", name=name, gateway=via) if via else name


def few_of(names: Sequence[str]) -> str:
    return ", ".join(names[:_MOST_NAMED]) + ", …" * (len(names) > _MOST_NAMED)
