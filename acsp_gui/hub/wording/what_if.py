"""The words for a what-if's answer: a figure where it is exact or close, and otherwise only what is known."""

import math

from acsp_gui.hub.wording.names import by_priority_text, priority_name, tonnes_text
from acsp_gui.language import Message, tr
from solver.explain.explanation import FreighterSummary, Idleness, NearlyEmpty, Spare
from solver.explain.what_if import Answer, Interval

_HALF_A_FEN = 0.005
_IDLENESS = {
    Idleness.NOT_OPERATING: Message("Does not operate that day"),
    Idleness.CLOSED: Message("Past its cut-off"),
    Idleness.NO_RANGE: Message("No route with mail is within its range"),
    Idleness.NO_LANDING: Message("It may not land at any route with mail within its range"),
    Idleness.NO_SUITABLE_MAIL: Message("No waiting mail suits its times and range"),
    Idleness.NOT_CHOSEN: Message("Not used in this plan"),
}


def amount_text(amount: Interval) -> str:
    """The size of an amount that is close, without its sign."""
    size = abs(_figure(amount))
    if amount.rounding or not amount.exact:
        return tr("about {amount:,.0f}", amount=size) if size else tr("under 10")
    return f"{size:,.0f}" if size >= 1 else f"{size:.2f}"


def cost_direction(amount: Interval) -> int:
    """The sign of the upper end, or 0 where rounding alone could have decided it."""
    return 0 if abs(amount.high) <= max(_HALF_A_FEN, amount.rounding) else 1 if amount.high > 0 else -1


def nearly_empty_text(one: NearlyEmpty) -> str:
    return tr(
        "Nearly empty: it costs {cost:,.1f} CNY for each kilogram of {mail} that it rescues, unless another freighter "
        "takes its place",
        cost=one.cost_per_kg,
        mail=tr(", ").join(mail_class or tr("mail") for mail_class in one.classes),
    )


def cost_entry(answer: Answer | None) -> float | None:
    return _figure(answer.cost) if answer is not None and answer.cost.close else None


def next_tonne_entry(answer: Answer | None, pending: str) -> float | str:
    if answer is None:
        return pending
    if answer.left_behind and answer.left_behind[0][1] > 0:
        return tr("no room") if answer.left_behind_proven else tr("no room found")
    entry = cost_entry(answer)
    return pending if entry is None else entry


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
        text = (
            str(_IDLENESS[summary.idle]) if summary.idle else str(_IDLENESS[Idleness.CLOSED]) if summary.closed else ""
        )
    elif summary.idle:
        text = _flying_text(answer, _way(answer, summary.question.name)) or pending
    elif answer.left_behind and (holding or answer.cost.rounding):
        text = _stranding_text(answer, priorities) or pending
    else:
        text = _spare_text(summary.spare, answer) or _without_text(answer, priorities) or pending
    if flight is not None and text != pending:
        text = tr("{first}. {second}", first=text, second=_flight_text(flight, priorities))
    return tr("Pinned. {text}", text=text).strip() if summary.pinned and not summary.closed else text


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
