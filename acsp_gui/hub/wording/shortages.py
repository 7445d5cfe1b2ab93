"""The words for why mail is left behind."""

from acsp_gui.language import Message, tr
from solver.explain.explanation import LeftBehind
from solver.model.plan import Shortage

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


def shortage_text(left: LeftBehind) -> str:
    if left.obstacle is not None:
        return tr("Held, as it cannot go. {reason}", reason=_SHORTAGES[left.obstacle])
    reason = tr("A pin keeps it out of the only suitable space") if left.held_by_pin else _SHORTAGES[left.reason]
    unproven = left.reason is Shortage.FULL and not left.proven
    return tr("{reason} (not proven unavoidable)", reason=reason) if unproven else str(reason)
