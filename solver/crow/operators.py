"""Where a crow starts, and how it moves.

The logistic map, its power carrier and the chaotic choice of routes are eq. 13, 14 and 17. Then come following (7 and
19), the sine-cosine step (20), crossover (21) and mutation (22 and 23).
"""

import numpy as np

from solver.crow.parameters import Parameters
from solver.model.arrays import Flags, Floats, Ints

# At mu = 4 each of these falls into a fixed point. The paper's list lacks 0.5, which goes to 1 and then to 0.
STUCK_STARTS = (0.0, 0.25, 0.5, 0.75, 1.0)


def starting_values(rng: np.random.Generator, count: int) -> Floats:
    starts = rng.random(count)
    while (stuck := np.isin(starts, STUCK_STARTS)).any():
        starts[stuck] = rng.random(int(stuck.sum()))
    return starts


def logistic_map(starts: Floats, length: int, mu: float) -> Floats:
    """Eq. 13: the `length` values that follow each start, one row a start."""
    sequence = np.empty((len(starts), length))
    value = starts
    for step in range(length):
        sequence[:, step] = value = mu * value * (1 - value)
    return sequence


def power_carrier(values: Floats, parameters: Parameters) -> Floats:
    """Eq. 14: move the values that crowd the two ends towards the middle."""
    lifted = np.where(values < parameters.carrier_a, values**parameters.carrier_p, values)
    return np.where(values > parameters.carrier_b, values**parameters.carrier_q, lifted)


def chaotic_values(rng: np.random.Generator, crows: int, freighters: int, parameters: Parameters) -> Floats:
    return power_carrier(logistic_map(starting_values(rng, crows), freighters, parameters.logistic_mu), parameters)


def interval_of(values: Floats, routes: int) -> Ints:
    """Eq. 17: which of `routes` + 1 equal parts of [0, 1] holds each value. Part 0 means staying on the ground."""
    return np.minimum((values * (routes + 1)).astype(np.int64), routes)


def other_crows(rng: np.random.Generator, crows: int) -> Ints:
    """For each crow, a random one that is not itself."""
    return (np.arange(crows) + rng.integers(1, crows, crows)) % crows


def follow(positions: Floats, targets: Floats, r1: Floats, flight_length: float) -> Floats:
    """One crow follows another, or its own best. The targets are others' memories in eq. 7, and its own in eq. 19."""
    return positions + (r1 * flight_length)[:, None] * (targets - positions)


def amplitude(a: float, iteration: int, iterations: int) -> float:
    """R1, which falls from `a` to zero over the run."""
    return a - a * iteration / iterations


def sine_cosine(positions: Floats, memories: Floats, r1: float, r2: Floats, r3: Floats, r4: Floats) -> Floats:
    """Eq. 20."""
    # The cosine is the sine a quarter turn on, which saves computing both.
    wave = np.sin(r2 + (r4 >= 0.5) * (np.pi / 2))
    return positions + r1 * wave * np.abs(r3 * memories - positions)


def random_step(rng: np.random.Generator, positions: Floats, memories: Floats, r1: float) -> Floats:
    shape = positions.shape
    return sine_cosine(positions, memories, r1, 2 * np.pi * rng.random(shape), 2 * rng.random(shape), rng.random(shape))


def hybrid_crossover(
    positions: Floats, partners: Floats, exchanged: Flags, genes_a_freighter: int, alpha: Floats
) -> tuple[Floats, Floats, Floats]:
    """Eq. 21: whole freighters are exchanged in the X segment, and the U segment is blended.

    Returns the crow's own X and the two children's, each joined to the new U.
    `exchanged` marks, by crow and freighter, the blocks that change parent. An `alpha` of 1 leaves U as it was.
    """
    mask = exchanged.repeat(genes_a_freighter, axis=1)
    split = mask.shape[1]
    own, other = positions[:, :split], partners[:, :split]
    blend = alpha[:, None] * positions[:, split:] + (1 - alpha[:, None]) * partners[:, split:]
    return (
        np.hstack([own, blend]),
        np.hstack([np.where(mask, other, own), blend]),
        np.hstack([np.where(mask, own, other), blend]),
    )


def fittest(candidates: tuple[Floats, ...], fitness: list[Floats]) -> tuple[Floats, Floats]:
    """For each crow, the candidate of least fitness, and that fitness."""
    positions, best = candidates[0], fitness[0]
    for candidate, value in zip(candidates[1:], fitness[1:], strict=True):
        positions, best = np.where((value < best)[:, None], candidate, positions), np.minimum(value, best)
    return positions, best


def mutation_rates(fitness: Floats, highest: float, lowest: float) -> Floats:
    """Eq. 23: mutation is likelier the worse a crow ranks. The fittest crow has rank 1."""
    rank = fitness.argsort(kind="stable").argsort(kind="stable") + 1
    return rank / len(fitness) * highest + lowest


def mutate(positions: Floats, memories: Floats, chosen: Flags, genes: Ints, normal: Floats) -> Floats:
    """Eq. 22 on one gene of each chosen crow. The distance to the memory is a variance, hence the root."""
    where = np.flatnonzero(chosen), genes[chosen]
    mutated = positions.copy()
    mutated[where] = memories[where] + normal[chosen] * np.sqrt(np.abs(memories[where] - positions[where]))
    return mutated
