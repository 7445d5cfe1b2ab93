"""What an explanation of a plan holds. The words are left to whoever shows it."""

from dataclasses import dataclass
from enum import StrEnum


class Shortage(StrEnum):
    """Why part of a lot stays at the hub."""

    NO_SERVICE = "no_service"  # Nothing operates on the route that day.
    NO_RANGE = "no_range"  # A freighter would suit, but none has the range.
    NOT_READY = "not_ready"  # Nothing leaves after it is ready.
    DEADLINE = "deadline"  # Nothing that it can board arrives by its deadline.
    CLOSED = "closed"  # Everything suitable is past its cut-off at the locked time.
    FULL = "full"  # Everything suitable is full, pinned or flying another route.
    NOT_LOADED = "not_loaded"  # Suitable space is free, and the plan does not use it.


class Idleness(StrEnum):
    """Why a freighter stays on the ground."""

    NOT_OPERATING = "not_operating"
    CLOSED = "closed"
    NO_RANGE = "no_range"  # No route with mail is within its range.
    NO_SUITABLE_MAIL = "no_suitable_mail"  # No mail suits its times, or there is no mail.
    COSTS_MORE = "costs_more"  # Even on its best route it saves less than it costs to launch.
    COULD_HELP = "could_help"  # The plan is not the best one: flying it would save money or carry more.


@dataclass(frozen=True, slots=True)
class LeftBehind:
    route: str
    mail_class: str | None
    priority: int | None
    kg: int
    reason: Shortage
    proven: bool
    """False where another plan might carry it."""


@dataclass(frozen=True, slots=True)
class RouteFacts:
    route: str
    mail_kg: int
    freighter_kg: int
    belly_kg: int
    surface_kg: int
    left_behind_kg: int
    cost: float
    cost_per_kg: float | None
    spare_kg: int
    """Free space on the route's open flights and the freighters already sent there."""
    next_tonne_cost: float | None
    """What 1 t more of the route's least urgent lot costs, with an idle freighter if need be. None: no room."""


@dataclass(frozen=True, slots=True)
class FreighterFacts:
    name: str
    route: str | None
    load_kg: int = 0
    load_factor: float = 0.0
    cost: float = 0.0
    saving: float | None = None
    """What its route would cost more without it. None when idle, or when `rescued_kg` makes costs incomparable."""
    rescued_kg: int = 0
    """Mail that would be left behind without it."""
    pinned: bool = False
    idle: Idleness | None = None
    best_route: str | None = None
    """For COSTS_MORE and COULD_HELP: where it would do best, and what that would add to the day's cost."""
    extra_cost: float | None = None


@dataclass(frozen=True, slots=True)
class UnusedPrepaid:
    flight: str
    route: str
    kg: int
    cost: float


@dataclass(frozen=True, slots=True)
class RuleOfThumb:
    """Fill the cheapest belly space first, then send freighters to the routes with the most mail still waiting.

    Both costs cover only the routes where the rule and the plan carry the same mail.
    """

    rule_cost: float
    plan_cost: float
    routes_compared: int
    routes_with_mail: int

    @property
    def saving(self) -> float:
        return self.rule_cost - self.plan_cost


@dataclass(frozen=True, slots=True)
class Explanation:
    routes: tuple[RouteFacts, ...]
    freighters: tuple[FreighterFacts, ...]
    left_behind: tuple[LeftBehind, ...]
    unused_prepaid: tuple[UnusedPrepaid, ...]
    rule_of_thumb: RuleOfThumb
