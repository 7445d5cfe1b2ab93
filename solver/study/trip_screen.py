"""A quick guess at which new trips could improve a plan. It only chooses what to solve, and proves nothing."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from solver.loading.general.general_model import Offer, offer_of
from solver.loading.remaining_day import RemainingDay
from solver.model.problem import Itinerary, LotKey, Problem, Trip
from solver.model.result import Result
from solver.rules.rulebook import Rulebook

_STRANDED_COST = 1000.0
"""CNY a kilogram: above any price, since carrying stranded mail comes before any saving."""

Parcels = Mapping[LotKey, Sequence[tuple[float, int]]]
"""By lot: what a kilogram costs as planned, and how many cost that."""


def estimated_gains(problem: Problem, planned: Result, trips: Sequence[Trip]) -> list[float]:
    """For each trip, roughly what one freighter on it gains over flying direct. -inf if none could serve both ends."""
    day = RemainingDay(replace(problem, trips=(*problem.trips, *trips)))
    parcels = _parcels(problem, planned)
    kinds = {day.rules.likeness(freighter): freighter for freighter in day.free_freighters}.values()
    direct = {
        route: max([0.0, *(_gain(day, offer_of(day, kind, day.problem.itinerary(route)), parcels) for kind in kinds)])
        for route in {end for trip in trips for end in (trip.stop, trip.route)}
    }

    def gain_over_direct(way: Itinerary) -> float:
        offers = (offer_of(day, kind, way) for kind in kinds)
        gains = [_gain(day, offer, parcels) for offer in offers if len({lot.unloaded_at for lot in offer.riders}) > 1]
        return max(gains, default=-math.inf) - max(direct[route] for route in way.route_names)

    return [gain_over_direct(day.problem.trip_itineraries[trip.name]) for trip in trips]


def _parcels(problem: Problem, planned: Result) -> Parcels:
    parcels = defaultdict(list)
    judged, rules = planned.assessment, Rulebook(problem)
    for load, cost in zip(planned.plan.loads, judged.load_costs, strict=True):
        if load.kg and (lot := problem.lot_via(load.lot_key, load.via)):
            charges = rules.charges(problem.carrier_named[load.carrier], problem.itinerary(load.unloaded_at, load.trip))
            off_the_bill = (one for one in charges if not (one.account.spent and one.account.on_carriers_bill))
            parcels[lot.key].append((cost / load.kg + sum(one.rate * one.units(lot) for one in off_the_bill), load.kg))
    for key, kg in judged.left_behind.items():
        hold_cost = problem.lot_keyed[key].hold_cost
        parcels[key].append((_STRANDED_COST if hold_cost is None else hold_cost, kg))
    return parcels


def _gain(day: RemainingDay, offer: Offer, parcels: Parcels) -> float:
    """From filling the freighter with the mail that it saves most on. A lot may have a gateway at both ends."""
    savings = [
        (cost - price, kg, rider, parcel)
        for rider, (lot, price) in enumerate(zip(offer.riders, offer.prices, strict=True))
        for parcel, (cost, kg) in enumerate(parcels.get(lot.key, ()))
        if cost > price
    ]
    gain, free = -offer.launch_cost, [room.most for room in offer.limits]
    gone: defaultdict[object, float] = defaultdict(float)
    for saving, kg, rider, parcel in sorted(savings, reverse=True):
        lot, uses = offer.riders[rider], [room.use[rider] for room in offer.limits]
        stocks: dict[object, int] = {(lot.key, parcel): kg, **{one: one.most for one in day.rules.quotas(lot)}}
        rooms = (left / use for left, use in zip(free, uses, strict=True) if use)
        taken = min([*(most - gone[stock] for stock, most in stocks.items()), *rooms])
        free = [left - taken * use for left, use in zip(free, uses, strict=True)]
        for stock in stocks:
            gone[stock] += taken
        gain += saving * taken
    return gain
