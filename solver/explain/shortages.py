"""The true reason why each lot that is left behind stays at the hub, and why each late one is late."""

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from solver.explain.differences import late_by_lot
from solver.explain.explanation import LateLot, LeftBehind, PlanQuestion, Topic
from solver.explain.free_space import FreeSpace
from solver.model.plan import Shortage
from solver.model.problem import Lot, LotKey, Problem, Slot
from solver.model.result import Result
from solver.replanning.reloading import routes_sharing_freighters
from solver.rules.rule import Rule

_NO_ROOM = Shortage.FULL, Shortage.TRANSFER_FULL


def explain_left_behind(problem: Problem, result: Result, *, asking: bool = False) -> tuple[LeftBehind, ...]:
    """A lot that nothing can take is beyond help, whether or not the plan is proven to leave the least."""
    assessment, proven = result.assessment, result.shortfall_proven
    if not assessment.left_behind:
        return ()
    space, explained = FreeSpace(problem, result), []
    for key, kg in assessment.left_behind.items():
        lot = problem.lot_keyed[key]
        reason, pinned, full, _ = cause = cause_of(space, lot)
        if key in assessment.held:
            obstacle, cost = cause.obstacle, kg * (lot.hold_cost or 0.0)
            question = PlanQuestion(Topic.TODAY, *key) if asking and not obstacle else None
            left = LeftBehind(*key, lot.priority, kg, Shortage.HELD, bool(obstacle), False, obstacle, cost, question)
        else:
            certain = bool(cause.obstacle) or (proven and reason in _NO_ROOM)
            left = LeftBehind(*key, lot.priority, kg, reason, certain, pinned)
        explained.append(replace(left, has_gateways=lot.route in problem.transfers_to, full_transfers=full))
    return tuple(explained)


def explain_late(problem: Problem, result: Result, *, asking: bool = False) -> tuple[LateLot, ...]:
    assessment = result.assessment
    if not assessment.late:
        return ()
    space = FreeSpace(problem, result)
    late: defaultdict[LotKey, dict[Slot, float]] = defaultdict(dict)
    for name, key in assessment.late:
        carrier, to = problem.carrier_named[name], space.going[name]
        for lot, _ in space.cargo[name]:
            if lot.key == key and to.is_late(lot, carrier):
                late[key][name, key, lot.via] = to.delivery(lot, carrier) or 0
    explained = []
    unweighed = {pin.carrier for pin in problem.pins} - {carrier for carrier, *_ in problem.pinned_weights}
    open_pins = [
        pin
        for pin in dict.fromkeys(problem.pins if asking else ())
        if (pin.kg is not None or pin.carrier in unweighed)
        and not problem.is_closed(problem.carrier_named[pin.carrier])
    ]
    kgs, near = late_by_lot(assessment), dict[str, set[str]]()
    for lot in (lot for lot in problem.lots if lot.key in kgs):
        kg, last = kgs[lot.key], max(late[lot.key].values(), default=lot.deadline or 0)
        cause = cause_of(space, replace(lot, late_cost=None))
        obstacle = cause.obstacle
        pins = tuple(dict.fromkeys(pin for pin in problem.pins if pin.kg and pin.slot in late[lot.key]))
        question = PlanQuestion(Topic.ON_TIME, *lot.key) if asking and not (obstacle or pins) else None
        if open_pins and lot.route not in near:
            tied = set(routes_sharing_freighters(problem, assessment, [lot.route]))
            near |= dict.fromkeys(tied, tied)
        suspects = [pin for pin in open_pins if question and (pin.kg is None or pin.route in near[lot.route])]
        asked = tuple(PlanQuestion(Topic.WITHOUT_PIN, pin.carrier, pin=pin) for pin in suspects)
        minutes, cost = last - (lot.deadline or 0), kg * (lot.late_cost or 0.0)
        explained.append(LateLot(*lot.key, kg, minutes, cost, obstacle, pins, question, asked, cause.full_transfers))
    return tuple(explained)


class Cause(NamedTuple):
    reason: Shortage
    pinned: bool = False
    """Whether a pin keeps the lot out of free space."""
    full_transfers: tuple[str, ...] = ()
    """The gateways to which a suitable carrier has room, and whose transfers have none."""
    needs_freighter: bool = False
    """Whether the only free space that it may use is on freighters that stay on the ground."""

    @property
    def obstacle(self) -> Shortage | None:
        """None where something may carry the lot, so that another plan might."""
        return None if self.reason in (*_NO_ROOM, Shortage.NOT_LOADED) else self.reason


def cause_of(space: FreeSpace, lot: Lot) -> Cause:
    """Why no more of the lot goes, direct or by any gateway."""

    def nearness(in_the_way: list[Rule]) -> tuple[bool, int]:
        """The reason comes from the carrier that passes the most of the dispatcher's questions."""
        return len(in_the_way) == 1 and in_the_way[0].decisive, space.rules.rules.index(in_the_way[0])

    openings = list(space.openings(lot))
    if all(obstacles := [one.in_the_way for one in openings]):
        return Cause(max(obstacles, key=nearness)[0].shortage if obstacles else Shortage.NO_SERVICE)
    free, pinned, full = set[str](), False, dict[str, None]()
    for one in (one for one in openings if not one.in_the_way):
        road = space.by_road(one.lot)
        if road and not space.going.keys().isdisjoint(free):
            continue
        for carrier in space.with_room(one):
            if space.problem.is_fixed((carrier.name, lot.key, one.lot.via)):
                pinned |= bool(road)
            elif road:
                free.add(carrier.name)
            else:
                full[one.lot.unloaded_at] = None
    reason = Shortage.NOT_LOADED if free else Shortage.TRANSFER_FULL if full else Shortage.FULL
    return Cause(
        reason, pinned and reason is Shortage.FULL, tuple(full), bool(free) and space.going.keys().isdisjoint(free)
    )
