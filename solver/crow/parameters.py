"""The settings of the crow searches."""

import math
from dataclasses import dataclass

RANGES: dict[str, tuple[float, float]] = {
    "crows": (2, 10_000),
    "iterations": (1, 1_000_000),
    "flight_length": (0, 100),
    "awareness": (0, 1),
    "sine_cosine_a": (0, 100),
    "crossover_rate": (0, 1),
    "mutation_max": (0, 1),
    "mutation_min": (0, 1),
    "logistic_mu": (0, 4),
    "carrier_a": (0, 1),
    "carrier_b": (0, 1),
    "carrier_p": (0, 1),
    "carrier_q": (1, 100),
    "load_penalty": (0, 1_000_000),
    "route_penalty": (0, 1_000_000),
}
IMPROVEMENTS = ("penalty", "chaotic_start", "own_best", "sine_cosine", "crossover_mutation")


class ParameterError(ValueError):
    def __init__(self, name: str, low: float, high: float) -> None:
        super().__init__(name, low, high)
        self.name, self.low, self.high = name, low, high


@dataclass(frozen=True, slots=True, kw_only=True)
class Parameters:
    """The defaults are the paper's, where it gives one. The switches turn off an improvement that a method has."""

    crows: int = 60
    iterations: int = 100
    flight_length: float = 2.0
    awareness: float = 0.1
    sine_cosine_a: float = 2.0
    crossover_rate: float = 0.5
    mutation_max: float = 0.5
    mutation_min: float = 0.0
    logistic_mu: float = 4.0
    carrier_a: float = 0.15
    carrier_b: float = 0.96
    carrier_p: float = 0.46
    carrier_q: float = 13.6
    load_penalty: float = 1.0
    """Sigma 1 of eq. 11, as a multiple of the day's dearest tonne."""
    route_penalty: float = 10.0
    """Sigma 2 of eq. 11, as a multiple of the day's dearest sortie."""
    penalty: bool = True
    chaotic_start: bool = True
    own_best: bool = True
    sine_cosine: bool = True
    crossover_mutation: bool = True

    def __post_init__(self) -> None:
        for name, (low, high) in RANGES.items():
            value = getattr(self, name)
            whole_if_needed = isinstance(value, int) or name not in ("crows", "iterations")
            if not (whole_if_needed and math.isfinite(value) and low <= value <= high):
                raise ParameterError(name, low, high)
        if self.carrier_a > self.carrier_b:
            raise ParameterError("carrier_a", 0, self.carrier_b)
