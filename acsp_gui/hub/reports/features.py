"""Which of the optional rules some days use, so that a report has no column for the others."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver import Problem
from solver.rules.chargeable_weight import ChargeableWeight
from solver.rules.volume import Volume


@dataclass(frozen=True, slots=True)
class Features:
    trips: bool
    volumes: bool
    billed_weight: bool
    several_limits: bool
    """Whether something other than its own capacity may limit a carrier."""
    late: bool
    held: bool

    @classmethod
    def of(cls, problems: Iterable[Problem]) -> "Features":
        days = list(problems)
        lots = [lot for day in days for lot in day.lots]
        by_volume, billed = (any(rule(day).applies() for day in days) for rule in (Volume, ChargeableWeight))
        by_airport = any(row.capacity_kg is not None for day in days for row in day.freighter_terms)
        return cls(
            trips=any(day.trips for day in days),
            volumes=by_volume or billed,
            billed_weight=billed,
            several_limits=by_volume or by_airport,
            late=any(lot.late_cost is not None for lot in lots),
            held=any(lot.hold_cost is not None for lot in lots),
        )

    @property
    def service_costs(self) -> bool:
        return self.late or self.held
