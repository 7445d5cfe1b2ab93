"""The words for why a freighter flies or is idle, and why mail is late, held or left behind.

A what-if's figure is given where it is exact or close, and otherwise only what is known.
"""

import math
from collections.abc import Mapping, Sequence
from functools import reduce

from acsp_gui.hub.wording.names import by_priority_text, few_of, lot_name, priority_name, tonnes_text
from acsp_gui.language import Message, tr
from solver import Pin
from solver.explain.answers import Answer, Interval
from solver.explain.explanation import (
    FreighterSummary,
    Idleness,
    LateLot,
    LeftBehind,
    NearlyEmpty,
    PlanQuestion,
    Spare,
    SteeredLoad,
)
from solver.explain.questions import FIRST
from solver.explain.shortages import Cause
from solver.model.plan import Shortage

_HALF_A_FEN = 0.005
_IDLENESS = {
    Idleness.NOT_OPERATING: Message("Does not operate that day"),
    Idleness.CLOSED: Message("Past its cut-off"),
    Idleness.NO_RANGE: Message("No route with mail is within its range"),
    Idleness.NO_LANDING: Message("It may not land at any route with mail within its range"),
    Idleness.NO_SUITABLE_MAIL: Message("No waiting mail suits its times and range"),
    Idleness.NOT_CHOSEN: Message("Not used in this plan"),
}
_ON_TIME = Message("Sending it on time")
_TODAY = Message("Sending it all today")
_SHORTAGES = {
    Shortage.NO_SERVICE: Message("Nothing operates on this route"),
    Shortage.NO_RANGE: Message("No suitable freighter has the range"),
    Shortage.NOT_READY: Message("It is ready too late for every cut-off on this route"),
    Shortage.DEADLINE: Message("Nothing that it can board arrives by its deadline"),
    Shortage.CLOSED: Message("Everything suitable is past its cut-off"),
    Shortage.FULL: Message("Everything suitable is full or flies elsewhere"),
    Shortage.NOT_LOADED: Message("Suitable space is free, but this plan does not use it"),
    Shortage.BARRED: Message("It may not go on anything that serves this route"),
    Shortage.NO_LANDING: Message("No suitable freighter may land there"),
    Shortage.HELD: Message("Held at its hold cost"),
}
_SHORTAGES_WITH_GATEWAYS = _SHORTAGES | {
    Shortage.NO_SERVICE: Message("Nothing operates on this route or to its gateways"),
    Shortage.NOT_READY: Message("It is ready too late for every cut-off on this route and to its gateways"),
    Shortage.BARRED: Message("It may not go on anything that serves this route or its gateways"),
    Shortage.NO_LANDING: Message("No suitable freighter may land there or at its gateways"),
}


def freighter_text(
    summary: FreighterSummary,
    answer: Answer | None,
    pending: str,
    *,
    priorities: bool,
    holding: bool = False,
    flight: Answer | None = None,
) -> str:
    """What a freighter is worth, or why it is idle. `priorities` says that the day has more than one, and
    `holding` that mail which stays is not always stranded. `flight` answers its flight question."""
    answer = answer or Answer()
    if summary.question is None:
        text = str(_IDLENESS[summary.idle or Idleness.CLOSED]) if summary.idle or summary.closed else ""
    elif summary.idle:
        text = _flying_text(answer, _way(answer, summary.question.name)) or pending
    elif answer.left_behind and (holding or answer.cost.rounding):
        text = _stranding_text(answer, priorities) or pending
    else:
        text = _spare_text(summary.spare, answer) or _without_text(answer, priorities) or pending
    if flight is not None and flight.settled and text != pending:
        text = tr("{first}. {second}", first=text, second=_flight_text(flight, priorities))
    return tr("Pinned. {text}", text=text).strip() if summary.pinned and not summary.closed else text


def nearly_empty_text(one: NearlyEmpty) -> str:
    return tr(
        "Nearly empty: it costs {cost:,.1f} CNY for each kilogram of {mail} that it rescues, unless another freighter "
        "takes its place",
        cost=one.cost_per_kg,
        mail=tr(", ").join(mail_class or tr("mail") for mail_class in one.classes),
    )


def shortage_text(left: LeftBehind) -> str:
    if left.obstacle is not None:
        return tr("Held, as it cannot go. {reason}", reason=cause_text(Cause(left.obstacle), left.has_gateways))
    reason = cause_text(Cause(left.reason, left.held_by_pin, left.full_transfers), left.has_gateways)
    unproven = left.reason in (Shortage.FULL, Shortage.TRANSFER_FULL) and not left.proven
    return tr("{reason} (not proven unavoidable)", reason=reason) if unproven else reason


def cause_text(cause: Cause, has_gateways: bool) -> str:
    if cause.pinned:
        return tr("A pin keeps it out of the only suitable space")
    reason = (_SHORTAGES_WITH_GATEWAYS if has_gateways else _SHORTAGES).get(cause.reason, "")
    return _sentences(str(reason), _full_text(cause.full_transfers))


def late_text(late: LateLot, answers: Mapping[PlanQuestion, Answer], pending: str) -> str:
    if late.pins:
        parts = [
            tr("{pin} sends it by a way that arrives late", pin=_pin_name(pin))
            if pin.via
            else tr("{pin} puts it on a carrier that arrives late", pin=_pin_name(pin))
            for pin in late.pins
        ]
    elif late.obstacle is not None:
        return tr("Nothing that it can board arrives by its deadline")
    elif late.question is None:
        return ""
    else:
        parts = [
            tr("{pin} makes {tonnes} t of it late", pin=_pin_name(question.pin), tonnes=tonnes_text(kg))
            for question in late.pin_questions
            if question.pin and (kg := answers.get(question, Answer()).less_late.get((late.route, late.mail_class)))
        ] or [_sending_text(_ON_TIME, answers.get(late.question), pending)]
    return _sentences(_full_text(late.full_transfers), *parts)


def held_text(held: LeftBehind, answer: Answer | None, pending: str) -> str:
    if held.question is None:
        return shortage_text(held)
    return _sentences(_full_text(held.full_transfers), _sending_text(_TODAY, answer, pending))


def cost_entry(answer: Answer | None) -> float | None:
    return _figure(answer.cost) if answer is not None and answer.cost.close else None


def next_tonne_entry(answer: Answer | None, pending: str) -> float | str:
    if answer is None:
        return pending
    if answer.left_behind and answer.left_behind[0][1] > 0:
        return tr("no room") if answer.left_behind_proven else tr("no room found")
    entry = cost_entry(answer)
    return pending if entry is None else entry


def amount_text(amount: Interval) -> str:
    """The size of an amount that is close, without its sign."""
    size = abs(_figure(amount))
    if amount.rounding or not amount.exact:
        return tr("about {amount:,.0f}", amount=size) if size else tr("under 10")
    return f"{size:,.0f}" if size >= 1 else f"{size:.2f}"


def cost_direction(amount: Interval) -> int:
    """The sign of the upper end, or 0 where rounding alone could have decided it."""
    return 0 if abs(amount.high) <= max(_HALF_A_FEN, amount.rounding) else 1 if amount.high > 0 else -1


def _sentences(*parts: str) -> str:
    return reduce(lambda first, second: tr("{first}. {second}", first=first, second=second), filter(None, parts))


def _full_text(gateways: Sequence[str]) -> str:
    if len(gateways) > 1:
        return tr("The transfers from {gateways} are full", gateways=tr(", ").join(gateways))
    return tr("The transfer from {gateway} is full", gateway=gateways[0]) if gateways else ""


def _spare_text(spare: Spare | None, answer: Answer) -> str | None:
    """Nothing, where a re-plan does better than sending the spare."""
    if spare is None or answer.left_behind or spare.extra_cost < 0:
        return None
    if answer.cost.high < spare.extra_cost - max(_HALF_A_FEN, answer.cost.rounding):
        return None
    if not spare.extra_cost:
        return tr("A spare, {spare}, would take its place at no extra cost", spare=spare.name)
    if not answer.settled:
        return None
    return tr(
        "A spare, {spare}, would take its place for {amount} CNY more",
        spare=spare.name,
        amount=amount_text(answer.cost),
    )


def _flight_text(answer: Answer, priorities: bool) -> str:
    if answer.left_behind:
        level, kg = answer.left_behind[0]
        return tr(
            "The flight itself rescues about {tonnes:,.2f} t of {mail}",
            tonnes=math.ceil(kg / 10) / 100,
            mail=_mail(level, priorities),
        )
    if cost_direction(answer.cost) > 0:
        return tr("The flight itself saves {amount} CNY", amount=amount_text(answer.cost))
    return tr("The flight itself saves little or nothing")


def _without_text(answer: Answer, priorities: bool) -> str | None:
    if answer.left_behind:
        (level, kg), *others = answer.left_behind
        if kg < 0:
            return tr("Without it, a re-plan leaves less {mail} behind", mail=_mail(level, priorities))
        if not answer.settled:
            return None
        if others:
            return tr("Without it, a re-plan leaves behind {changes}", changes=by_priority_text(answer.left_behind))
        return tr("Without it, a re-plan leaves {tonnes} t more behind", tonnes=tonnes_text(kg))
    if not cost_direction(answer.cost):
        if answer.cost.rounding:
            return tr("Without it, a re-plan costs little or nothing more")
        return tr("Without it, a re-plan costs no more")
    if not answer.settled:
        return tr("A re-plan improves on this plan without it") if cost_direction(answer.cost) < 0 else None
    if cost_direction(answer.cost) > 0:
        return tr("Without it, a re-plan costs {amount} CNY more", amount=amount_text(answer.cost))
    return tr("Without it, a re-plan costs {amount} CNY less", amount=amount_text(answer.cost))


def _stranding_text(answer: Answer, priorities: bool) -> str | None:
    """Only the most urgent difference, which decides, and to 10 kg."""
    level, kg = answer.left_behind[0]
    mail, tonnes = _mail(level, priorities), math.ceil(kg / 10) / 100
    if kg < 0:
        return tr("Without it, a re-plan strands less {mail}", mail=mail)
    if answer.settled:
        return tr("Without it, a re-plan strands about {tonnes:,.2f} t more {mail}", tonnes=tonnes, mail=mail)
    return None


def _way(answer: Answer, freighter: str) -> str | None:
    route, trip = answer.freighter_routes.get(freighter), answer.freighter_trips.get(freighter)
    return route if trip is None else tr("{route} (trip {trip})", route=route, trip=trip)


def _flying_text(answer: Answer, route: str | None) -> str | None:
    if answer.left_behind and answer.left_behind[0][1] > 0:
        return None
    if answer.left_behind or cost_direction(answer.cost) < 0:
        if route is None:
            return tr("A re-plan improves on this plan without it")
        return tr("A re-plan that sends it to {route} improves on this plan", route=route)
    if not cost_direction(answer.cost):
        if answer.cost.rounding:
            return tr("Not needed, though a re-plan that flies it costs little or nothing more")
        return tr("Not needed, though a re-plan that flies it costs no more")
    if not answer.settled:
        return None
    if route is None or not answer.exact:
        return tr("Flying it would add {amount} CNY", amount=amount_text(answer.cost))
    return tr(
        "Even on its best route, {route}, it would add {amount} CNY", route=route, amount=amount_text(answer.cost)
    )


def _figure(amount: Interval) -> float:
    """That of the plan that was found. Unless it is exact, it is given to ten yuan, as the last digit is noise."""
    if amount.exact and not amount.rounding:
        return round(amount.high, 6) + 0.0
    return round(amount.high, -1) + 0.0 if cost_direction(amount) else 0.0


def _mail(level: int | None, priorities: bool) -> str:
    return priority_name(level) if priorities else tr("mail")


def _pin_name(pin: Pin) -> str:
    if pin.kg is not None:
        lot, tonnes = lot_name(pin.route, pin.mail_class), tonnes_text(pin.kg)
        lot = tr("{lot} via {gateway}", lot=lot, gateway=pin.via) if pin.via else lot
        fields = {"tonnes": tonnes, "lot": lot, "carrier": pin.carrier}
        if pin.at_least:
            return tr("The pin of at least {tonnes} t of {lot} on {carrier}", **fields)
        return tr("The pin of exactly {tonnes} t of {lot} on {carrier}", **fields)
    if pin.scheduled:
        return tr("The scheduled flight of {carrier} to {way}", carrier=pin.carrier, way=pin.trip or pin.route)
    return tr("The pin of {carrier} to {way}", carrier=pin.carrier, way=pin.trip or pin.unloaded_at)


def _sending_text(sending: Message, answer: Answer | None, pending: str) -> str:
    if answer is None or (not answer.left_behind and answer.cost.high == math.inf):
        return tr("{sending}: {cost}", sending=sending, cost=pending)
    if answer.left_behind:
        level, kg = answer.left_behind[0]
        if kg < 0:
            return tr("{sending} is possible in a re-plan that also strands less", sending=sending)
        if not answer.left_behind_proven:
            return tr("{sending}: no way was found in the time allowed", sending=sending)
        if level == FIRST:
            return tr("{sending} is impossible: there is not enough suitable space", sending=sending)
        return tr("{sending} would strand other mail", sending=sending)
    if cost_direction(answer.cost) > 0 and not answer.settled:
        return tr("{sending} is possible. Its cost: {cost}", sending=sending, cost=pending)
    if cost_direction(answer.cost) > 0:
        return tr(
            "{sending} would add {amount} CNY to the total cost", sending=sending, amount=amount_text(answer.cost)
        )
    if cost_direction(answer.cost) < 0:
        return tr("{sending} is possible in a re-plan that costs less", sending=sending)
    return tr("{sending} would add little or nothing to the total cost", sending=sending)


def steered_text(steered: Sequence[SteeredLoad]) -> str | None:
    if not steered:
        return None
    ways = dict.fromkeys(way or tr("holding it") for one in steered for way in one.instead)
    return tr(
        "{tonnes} t for {contracts}, at {cost:,.2f} CNY more than {ways}",
        tonnes=tonnes_text(sum(one.kg for one in steered)),
        contracts=few_of(list(dict.fromkeys(name for one in steered for name in one.contracts))),
        cost=sum(one.extra_cost for one in steered),
        ways=few_of(list(ways)),
    )
