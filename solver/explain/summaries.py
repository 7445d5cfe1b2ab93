"""Why a plan is as it is: what can be read off it, and the questions that only a re-plan can answer."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace

from solver.explain.carriers import cheapest_spare, fill_of, legs_of, load_costs, route_costs, route_service_costs
from solver.explain.contracts import contract_summaries, steered_loads
from solver.explain.differences import before_and_after, is_rounded, rounding_kg
from solver.explain.explanation import (
    Explanation,
    Fill,
    FreighterSummary,
    Idleness,
    NearlyEmpty,
    PlanQuestion,
    RouteSummary,
    RuleOfThumb,
    Service,
    Topic,
    UnusedPrepaid,
)
from solver.explain.free_space import FreeSpace
from solver.explain.questions import without_freighter
from solver.explain.rule_of_thumb import compare_with_rule
from solver.explain.shortages import explain_late, explain_left_behind
from solver.loading.remaining_day import RemainingDay
from solver.model.plan import Assessment, Breach
from solver.model.problem import Flight, Freighter, Lot, LotKey, Problem
from solver.model.result import Result
from solver.rules.assessment import Cargo
from solver.rules.rulebook import Rulebook

NEARLY_EMPTY = 0.25
"""The load factor below which a freighter is looked at."""
_MOST_LOTS_LOADED = 1000
"""Where a whole hub is tied together, the lightest freighters are looked at, for about half a second."""


def explain(problem: Problem, result: Result, *, flown: bool = False) -> Explanation:
    """No other plan is tried against one that has `flown`, and no re-plan can speak for one that breaks a rule."""
    space = FreeSpace(problem, result)
    assessment, rules, cargo, going = result.assessment, space.rules, space.cargo, space.going
    asking = not (flown or assessment.violations)
    fills = {name: fill_of(problem, rules, problem.carrier_named[name], to, cargo[name]) for name, to in going.items()}
    freighters = tuple(_freighter_summaries(problem, rules, assessment, cargo, fills, asking))
    return Explanation(
        routes=tuple(_route_summaries(space, result, asking)),
        freighters=freighters,
        left_behind=explain_left_behind(problem, result, asking=asking),
        unused_prepaid=tuple(_unused_prepaid(problem, fills)),
        rule_of_thumb=RuleOfThumb(0.0, 0.0, 0, 0) if flown else compare_with_rule(problem, result),
        service=service_of(problem.lots, assessment),
        fills=fills,
        late=explain_late(problem, result, asking=asking),
        nearly_empty=tuple(_nearly_empty(space, result, freighters)) if asking else (),
        load_costs=load_costs(problem, result.plan, assessment),
        contracts=tuple(contract_summaries(problem, assessment)),
        steered=steered_loads(problem, result) if asking else (),
    )


def service_of(lots: Sequence[Lot], assessment: Assessment) -> Service:
    keys = {lot.key for lot in lots}
    late = sum(kg for (_, key), kg in assessment.late.items() if key in keys)
    left, held = (sum(kgs.get(key, 0) for key in keys) for kgs in (assessment.left_behind, assessment.held))
    return Service(sum(lot.kg for lot in lots) - late - left, late, held, left - held)


def _unused_prepaid(problem: Problem, fills: Mapping[str, Fill]) -> Iterator[UnusedPrepaid]:
    # Rounding a bulky load down leaves a billed kilogram or two, which is no waste.
    rounding = 2 if is_rounded(problem) else 0
    for flight in problem.flights:
        if flight.operates and (kg := round(flight.prepaid_kg - fills[flight.name].billed_kg)) > rounding:
            yield UnusedPrepaid(
                flight.name, flight.route, kg, kg * flight.cost_per_kg(problem.route_named[flight.route])
            )


def _freighter_summaries(
    problem: Problem,
    rules: Rulebook,
    assessment: Assessment,
    cargo: Mapping[str, Cargo],
    fills: Mapping[str, Fill],
    asking: bool,
) -> Iterator[FreighterSummary]:
    pinned, flown = {pin.carrier for pin in problem.pins}, assessment.itineraries(problem)
    day = RemainingDay(problem)
    asked: dict[tuple[Topic, Hashable], PlanQuestion] = {}

    def ask(topic: Topic, freighter: Freighter) -> PlanQuestion | None:
        if not asking:
            return None
        alike = freighter.name if freighter.name in pinned else rules.likeness(freighter)
        return asked.setdefault((topic, alike), PlanQuestion(topic, freighter.name))

    for freighter in problem.freighters:
        name = freighter.name
        if (to := flown.get(name)) is None:
            idle = _why_idle(day, freighter)
            question = ask(Topic.FLYING_FREIGHTER, freighter) if idle is Idleness.NOT_CHOSEN else None
            yield FreighterSummary(name, None, idle=idle, question=question)
        else:
            closed = problem.is_closed(freighter)
            replaceable = asking and not (closed or name in pinned)
            yield FreighterSummary(
                name,
                to.route.name,
                assessment.carrier_kg.get(name, 0),
                fills[name].factor,
                assessment.carrier_costs[name],
                name in pinned,
                closed,
                question=None if closed else ask(Topic.WITHOUT_FREIGHTER, freighter),
                trip=to.trip_name,
                legs=legs_of(freighter, to, cargo[name]),
                spare=cheapest_spare(problem, rules, flown, name, cargo[name]) if replaceable else None,
            )


def _why_idle(day: RemainingDay, freighter: Freighter) -> Idleness:
    problem, rules = day.problem, day.rules
    if not freighter.operates or not freighter.capacity_kg:
        return Idleness.NOT_OPERATING
    if problem.is_closed(freighter):
        return Idleness.CLOSED
    with_mail, in_the_way = {lot.route for lot in problem.lots if lot.kg}, []
    with_mail |= {one.gateway for one in problem.transfers if one.route in with_mail}
    for to in (to for to in problem.itineraries if not with_mail.isdisjoint(to.route_names)):
        in_the_way.append({rule.breach for rule in rules.forbidding(freighter, to)})
        lots = (lot for route in to.route_names for lot in day.unloaded_at.get(route, ()))
        open_to = [lot for lot in lots if all(day.pinned_quotas[one] < one.most for one in rules.quotas(lot))]
        if not in_the_way[-1] and rules.boarding(open_to, freighter, to):
            return Idleness.NOT_CHOSEN
    if day.waiting and in_the_way and all(in_the_way):
        return Idleness.NO_RANGE if all(Breach.OUT_OF_RANGE in one for one in in_the_way) else Idleness.NO_LANDING
    return Idleness.NO_SUITABLE_MAIL


def _route_summaries(space: FreeSpace, result: Result, asking: bool) -> Iterator[RouteSummary]:
    problem, assessment = space.problem, result.assessment
    lots_of: defaultdict[str, list[Lot]] = defaultdict(list)
    for lot in problem.lots:
        lots_of[lot.route].append(lot)
    modes: defaultdict[str, Counter[str]] = defaultdict(Counter)
    transferred: Counter[str] = Counter()
    for name in space.going:
        carrier = problem.carrier_named[name]
        for lot, kg in space.cargo[name]:
            modes[lot.route][carrier.mode if isinstance(carrier, Flight) else "freighter"] += kg
            transferred[lot.route] += kg if lot.via else 0

    service_costs = route_service_costs(problem, space.rules, result)
    for route, cost in route_costs(problem, result.plan, assessment).items():
        lots, by_mode = lots_of[route], modes[route]
        if (mail := sum(lot.kg for lot in lots)) or cost:
            carried = by_mode.total()
            yield RouteSummary(
                route=route,
                mail_kg=mail,
                freighter_kg=by_mode["freighter"],
                belly_kg=by_mode["air"],
                surface_kg=carried - by_mode["freighter"] - by_mode["air"],
                cost=cost,
                cost_per_kg=cost / carried if carried else None,
                spare_kg=space.spare_kg(lots or [Lot(route, 0)]),
                question=PlanQuestion(Topic.ONE_TONNE_MORE, route) if asking else None,
                service=service_of(lots, assessment),
                service_costs=dict(service_costs[route]),
                transferred_kg=transferred[route],
            )


def _nearly_empty(space: FreeSpace, result: Result, freighters: Sequence[FreighterSummary]) -> list[NearlyEmpty]:
    """Each is grounded in turn, and its routes are loaded again with every other freighter left where it is."""
    problem, found, lots_loaded, untried = space.problem, {}, 0, 0
    for one in sorted(freighters, key=lambda one: one.load_factor):
        if one.route is None or one.pinned or one.closed or one.load_factor >= NEARLY_EMPTY:
            continue
        if all(space.rules.holding_cost(lot) is not None for lot, _ in space.cargo[one.name]):
            continue  # Its mail could be held, so it rescues none.
        if problem.ties and lots_loaded > _MOST_LOTS_LOADED:
            untried += 1
            continue
        part, before, after = before_and_after(problem, result, without_freighter(problem, one.name), [one.route])
        lots_loaded += len(part.lots)
        rescued, cost = sum(after.shortfall) - sum(before.shortfall), before.total_cost - after.total_cost
        if rescued > sum(rounding_kg(part, before, after).values()) and cost > 0:
            classes = dict.fromkeys(mail_class for _, mail_class in _stranded(after) - _stranded(before))
            behind = before.contract_cost - after.contract_cost
            found[one.name] = NearlyEmpty(one.name, one.route, one.load_kg, rescued, cost, tuple(classes), 0, behind)
    return [replace(found[one.name], untried=untried) for one in freighters if one.name in found]


def _stranded(assessment: Assessment) -> Counter[LotKey]:
    return Counter(assessment.left_behind) - Counter(assessment.held)
