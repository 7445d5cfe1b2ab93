"""What an explanation of a plan holds. The words are left to whoever shows it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum

from solver.model.plan import HELD, LATE, Account, Breach, Load, Shortage
from solver.model.problem import Pin


class Idleness(StrEnum):
    """Why a freighter stays on the ground."""

    NOT_OPERATING = "not_operating"
    CLOSED = "closed"
    NO_RANGE = "no_range"  # No route with mail, nor a gateway to one, is within its range.
    NO_LANDING = "no_landing"  # It may land at none of the routes with mail that are within its range.
    NO_SUITABLE_MAIL = "no_suitable_mail"  # No mail may board it, or there is no mail.
    NOT_CHOSEN = "not_chosen"  # It could fly. A re-plan says what that would do.


class Topic(StrEnum):
    WITHOUT_FREIGHTER = "without_freighter"
    FLYING_FREIGHTER = "flying_freighter"
    ONE_TONNE_MORE = "one_tonne_more"  # Of the route's least urgent lot.
    ON_TIME = "on_time"  # All that is carried of a late lot.
    TODAY = "today"  # All of a held lot.
    WITHOUT_FLIGHT = "without_flight"  # The freighter stays, no spare goes, and the others keep their ways.
    WITHOUT_PIN = "without_pin"


@dataclass(frozen=True, slots=True)
class PlanQuestion:
    """A what-if about the named freighter, route or lot. Alike freighters share the question of the first of them."""

    topic: Topic
    name: str
    mail_class: str | None = None
    pin: Pin | None = None


@dataclass(frozen=True, slots=True)
class Spare:
    """An idle freighter that could fly another's way with the same loads."""

    name: str
    extra_cost: float


@dataclass(frozen=True, slots=True)
class Service:
    """What becomes of some mail. The four weights add up to all of it."""

    on_time_kg: int = 0
    late_kg: int = 0
    held_kg: int = 0
    stranded_kg: int = 0


@dataclass(frozen=True, slots=True)
class Fill:
    """What leaves the hub on a carrier. `factor` is the share that the vehicles that go use of the tightest limit."""

    kg: int
    m3: float
    billed_kg: float
    """What its loads bill for, prepaid space aside."""
    factor: float
    limit: Breach
    """OVER_CAPACITY, OVER_VOLUME, or OVER_LANDING_WEIGHT at `limit_route`."""
    limit_route: str | None = None
    vehicles: int = 1
    """How many its mail needs: none if it is empty."""


@dataclass(frozen=True, slots=True)
class Leg:
    origin: str | None
    """None is the hub."""
    route: str
    km: float
    departs: float | None
    arrives: float | None
    aboard_kg: int
    aboard_m3: float
    off_kg: int


@dataclass(frozen=True, slots=True)
class LateLot:
    route: str
    mail_class: str | None
    kg: int
    minutes: float
    """How long after the deadline the last of it arrives."""
    cost: float
    obstacle: Shortage | None = None
    """Why nothing could have carried it on time, if so."""
    pins: tuple[Pin, ...] = ()
    """Those that put some of it on a carrier that is late."""
    question: PlanQuestion | None = None
    pin_questions: tuple[PlanQuestion, ...] = ()
    """About the other pins that might be why."""
    full_transfers: tuple[str, ...] = ()
    """The gateways by which more could go on time, but for their transfers' capacity."""


@dataclass(frozen=True, slots=True)
class NearlyEmpty:
    """Grounded, with the other freighters left where they are, it would save `cost` and strand `rescued_kg` more."""

    freighter: str
    route: str
    load_kg: int
    rescued_kg: int
    cost: float
    classes: tuple[str | None, ...]
    """Of the mail that it rescues. None is mail with no class."""
    untried: int = 0
    """How many more of the plan's freighters might be flagged, but would take too long to look at."""
    contract_cost: float = 0.0
    """The part of `cost` that is the price of being below the contracts' targets."""

    @property
    def cost_per_kg(self) -> float:
        return self.cost / self.rescued_kg


@dataclass(frozen=True, slots=True)
class LeftBehind:
    route: str
    mail_class: str | None
    priority: int | None
    kg: int
    reason: Shortage
    proven: bool
    """False where another plan might carry it without leaving other mail, as urgent or more, in its place."""
    held_by_pin: bool = False
    """For FULL: a suitable carrier has room, but a pin fixes how much of this lot it takes."""
    obstacle: Shortage | None = None
    """For HELD: why nothing could have carried it, if so. It was then no choice."""
    cost: float = 0.0
    question: PlanQuestion | None = None
    has_gateways: bool = False
    full_transfers: tuple[str, ...] = ()
    """The gateways by which more could go, but for their transfers' capacity."""

    @property
    def held(self) -> bool:
        return self.reason is Shortage.HELD


@dataclass(frozen=True, slots=True)
class RouteSummary:
    route: str
    mail_kg: int
    freighter_kg: int
    belly_kg: int
    surface_kg: int
    cost: float
    """The money spent on transport, in every account."""
    cost_per_kg: float | None
    spare_kg: int
    """Free space for its densest mail on open flights and freighters already sent, there or to its gateways.

    Routes that share a gateway or a trip count the same space.
    """
    question: PlanQuestion | None
    """None, here and for a freighter, where a re-plan has nothing to say, as about a plan that breaks a rule."""
    service: Service = Service()
    service_costs: Mapping[Account, float] = field(default_factory=dict)
    """By each account that is not money spent. With `cost`, all routes' add up to the plan's total less contracts."""
    transferred_kg: int = 0
    """The part of what is carried that comes off at a gateway. Each kilogram also counts under its carrier's mode."""

    @property
    def late_cost(self) -> float:
        return self.service_costs.get(LATE, 0.0)

    @property
    def held_cost(self) -> float:
        return self.service_costs.get(HELD, 0.0)


@dataclass(frozen=True, slots=True)
class FreighterSummary:
    name: str
    route: str | None
    load_kg: int = 0
    load_factor: float = 0.0
    cost: float = 0.0
    pinned: bool = False
    closed: bool = False
    idle: Idleness | None = None
    question: PlanQuestion | None = None
    trip: str | None = None
    legs: tuple[Leg, ...] = ()
    spare: Spare | None = None

    @property
    def flight_question(self) -> PlanQuestion | None:
        """Where a spare could step in, `question` does not tell what the flight is worth."""
        return PlanQuestion(Topic.WITHOUT_FLIGHT, self.name) if self.spare else None


@dataclass(frozen=True, slots=True)
class UnusedPrepaid:
    flight: str
    route: str
    kg: int
    """Billed kilograms."""
    cost: float


@dataclass(frozen=True, slots=True)
class ContractSummary:
    name: str
    flown_kg: int
    target_kg: int
    cost: float
    """The price put on being below the target. It is not money spent."""


@dataclass(frozen=True, slots=True)
class SteeredLoad:
    """`kg` of a load go on a dearer flight, because moving them would put these contracts further behind."""

    load: Load
    kg: int
    extra_per_kg: float
    """On average, beside the cheapest ways that have room. It counts road, late and hold costs, and no contract."""
    contracts: tuple[str, ...]
    instead: tuple[str | None, ...]
    """The carriers of those ways, the cheapest first. None is holding the mail."""

    @property
    def extra_cost(self) -> float:
        return self.kg * self.extra_per_kg


@dataclass(frozen=True, slots=True)
class RuleOfThumb:
    """Fill the cheapest belly space first, then send freighters to the routes with the most mail still waiting.

    Both costs are for transport, on the routes that both serve direct, with the same mail left and the same late.
    """

    rule_cost: float
    plan_cost: float
    routes_compared: int
    routes_with_mail: int
    narrowed: bool = False
    """Whether the day has trips, transfers, contracts, or late or hold costs, which can also keep a route out of it."""

    @property
    def saving(self) -> float:
        return self.rule_cost - self.plan_cost

    @property
    def representative(self) -> bool:
        """A comparison that is narrowed to under half of the routes says nothing about the day."""
        return self.routes_compared > 0 and (not self.narrowed or 2 * self.routes_compared >= self.routes_with_mail)


@dataclass(frozen=True, slots=True)
class Explanation:
    routes: tuple[RouteSummary, ...]
    freighters: tuple[FreighterSummary, ...]
    left_behind: tuple[LeftBehind, ...]
    unused_prepaid: tuple[UnusedPrepaid, ...]
    rule_of_thumb: RuleOfThumb
    service: Service = Service()
    fills: Mapping[str, Fill] = field(default_factory=dict)
    """For every flight, and every freighter that flies."""
    late: tuple[LateLot, ...] = ()
    nearly_empty: tuple[NearlyEmpty, ...] = ()
    load_costs: tuple[float, ...] = ()
    """Each load's road cost, and its part of its carrier's bill: by t·km on a trip, by billed weight on a flight."""
    contracts: tuple[ContractSummary, ...] = ()
    """One for each of the problem's."""
    steered: tuple[SteeredLoad, ...] = ()

    @property
    def stranded(self) -> tuple[LeftBehind, ...]:
        return tuple(left for left in self.left_behind if not left.held)

    @property
    def held(self) -> tuple[LeftBehind, ...]:
        return tuple(left for left in self.left_behind if left.held)

    @property
    def lot_questions(self) -> tuple[PlanQuestion, ...]:
        asked = [lot.question for lot in self.late] + [lot.question for lot in self.held]
        asked += [question for lot in self.late for question in lot.pin_questions]
        return tuple(dict.fromkeys(filter(None, asked)))

    @property
    def freighter_questions(self) -> tuple[PlanQuestion, ...]:
        asked = (question for one in self.freighters for question in (one.question, one.flight_question))
        return tuple(dict.fromkeys(filter(None, asked)))

    @property
    def route_questions(self) -> tuple[PlanQuestion, ...]:
        return tuple(summary.question for summary in self.routes if summary.question)
