"""The benchmark's problems. All are generated from a seed, and all are made up."""

from dataclasses import dataclass

from benchmarks.days import generate, generate_batches, generate_hub, generate_network
from solver import Problem

# Routes, freighters, flights, and the mail as a share of all capacity. 68x30 has the many thin routes of a real hub.
SIZES = {
    "5x6": (5, 6, 30, 0.6),
    "10x12": (10, 12, 80, 0.6),
    "30x40": (30, 40, 300, 0.6),
    "68x30": (68, 30, 327, 0.35),
    "60x90": (60, 90, 900, 0.6),
    "150x200": (150, 200, 3000, 0.6),
    "600x900": (600, 900, 9000, 0.6),
}
FAMILIES = {
    "types": ("30x40", "150x200", "600x900"),
    "tails": ("30x40", "60x90", "150x200", "600x900"),
    "rules": ("30x40", "68x30", "150x200"),
    "rules tails": ("60x90",),
    "batches": ("30x40",),
    "hub": ("10x12", "30x40", "68x30", "60x90"),
    "hub tails": ("68x30",),
    "network": ("30x40", "68x30"),
    "network towns": ("68x30",),
}
"""The sizes at which each is run. In `tails` every freighter differs, and a `hub` has trips, volumes and hold costs.
A `network` is a hub with transfers, and trucks paid by the vehicle. `towns` adds three for each airport."""


@dataclass(frozen=True)
class Case:
    size: str
    family: str
    seed: int = 0

    def problem(self) -> Problem:
        routes, freighters, flights, fullness = SIZES[self.size]
        traits = self.family.split()
        if "batches" in traits:
            return generate_batches(routes, 20, 24, self.seed)
        if "network" in traits:
            towns, tails = 3 * routes * ("towns" in traits), "tails" in traits
            return generate_network(routes, freighters, flights, self.seed, towns=towns, tails=tails, fullness=fullness)
        if "hub" in traits:
            return generate_hub(routes, freighters, flights, self.seed, tails="tails" in traits, fullness=fullness)
        tails, rules = "tails" in traits, "rules" in traits
        return generate(routes, freighters, flights, self.seed, tails=tails, rules=rules, fullness=fullness)
