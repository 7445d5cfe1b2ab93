"""The words for why a lot is late or held, and for what sending it on time, or today, would cost."""

import math
from collections.abc import Mapping
from functools import reduce

from acsp_gui.hub.wording.names import lot_name, tonnes_text
from acsp_gui.hub.wording.shortages import shortage_text
from acsp_gui.hub.wording.what_if import amount_text, cost_direction
from acsp_gui.language import Message, tr
from solver import Pin
from solver.explain.explanation import LateLot, LeftBehind, Question
from solver.explain.questions import FIRST
from solver.explain.what_if import Answer

_ON_TIME = Message("Sending it on time")
_TODAY = Message("Sending it all today")


def late_text(late: LateLot, answers: Mapping[Question, Answer], pending: str) -> str:
    if late.pins:
        parts = [tr("{pin} puts it on a carrier that arrives late", pin=_pin_name(pin)) for pin in late.pins]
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
    return reduce(lambda first, second: tr("{first}. {second}", first=first, second=second), parts)


def held_text(held: LeftBehind, answer: Answer | None, pending: str) -> str:
    return shortage_text(held) if held.question is None else _sending_text(_TODAY, answer, pending)


def _pin_name(pin: Pin) -> str:
    if pin.kg is not None:
        lot, tonnes = lot_name(pin.route, pin.mail_class), tonnes_text(pin.kg)
        return tr("The pin of exactly {tonnes} t of {lot} on {carrier}", tonnes=tonnes, lot=lot, carrier=pin.carrier)
    return tr("The pin of {carrier} to {way}", carrier=pin.carrier, way=pin.trip or pin.route)


def _sending_text(sending: Message, answer: Answer | None, pending: str) -> str:
    if answer is None:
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
    if answer.cost.high == math.inf:
        return tr("{sending}: {cost}", sending=sending, cost=pending)
    if cost_direction(answer.cost) > 0 and not answer.settled:
        return tr("{sending} is possible. Its cost: {cost}", sending=sending, cost=pending)
    if cost_direction(answer.cost) > 0:
        return tr(
            "{sending} would add {amount} CNY to the total cost", sending=sending, amount=amount_text(answer.cost)
        )
    if cost_direction(answer.cost) < 0:
        return tr("{sending} is possible in a re-plan that costs less", sending=sending)
    return tr("{sending} would add little or nothing to the total cost", sending=sending)
