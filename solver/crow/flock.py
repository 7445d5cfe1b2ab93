"""The flock loop, the same for every crow search. A method is a landscape and a choice of operators."""

from typing import Protocol

import numpy as np

from solver.crow.operators import (
    amplitude,
    fittest,
    follow,
    hybrid_crossover,
    mutate,
    mutation_rates,
    other_crows,
    random_step,
)
from solver.crow.parameters import Parameters
from solver.model.arrays import Flags, Floats
from solver.model.stopping import Checkpoint


class Landscape(Protocol):
    """What a position means. It starts with one block of genes for each freighter."""

    freighters: int
    genes_a_freighter: int

    def uniform(self, rng: np.random.Generator, crows: int) -> Floats: ...
    def chaotic(self, rng: np.random.Generator, crows: int) -> Floats: ...
    def within_bounds(self, positions: Floats) -> Floats: ...
    def fitness(self, positions: Floats) -> Floats: ...
    def admits(self, positions: Floats) -> Flags: ...


class Flock:
    def __init__(
        self, landscape: Landscape, parameters: Parameters, rng: np.random.Generator, checkpoint: Checkpoint
    ) -> None:
        self._landscape, self._parameters, self._rng, self._checkpoint = landscape, parameters, rng, checkpoint
        self._scatter = landscape.chaotic if parameters.chaotic_start else landscape.uniform
        self.evaluations = 0
        self.positions = self._scatter(rng, parameters.crows)
        self.fitness = self._evaluate(self.positions)
        self.memories, self.memory_fitness = self.positions.copy(), self.fitness.copy()

    @property
    def leader(self) -> int:
        return int(self.memory_fitness.argmin())

    def fly(self, iteration: int) -> None:
        """One iteration, counted from 1. An interrupted one leaves the flock as it was."""
        parameters, bounded = self._parameters, self._landscape.within_bounds
        moved = bounded(self._follow())
        self._checkpoint()
        if parameters.sine_cosine:
            r1 = amplitude(parameters.sine_cosine_a, iteration, parameters.iterations)
            moved = bounded(random_step(self._rng, moved, self.memories, r1))
            self._checkpoint()
        if parameters.crossover_mutation and moved.size:
            moved = bounded(self._mutate(*self._cross(moved)))
            self._checkpoint()
        fitness = self._evaluate(moved)
        if not parameters.penalty:
            refused = ~self._landscape.admits(moved)
            moved[refused], fitness[refused] = self.positions[refused], self.fitness[refused]
        self.positions, self.fitness = moved, fitness
        better = fitness < self.memory_fitness
        self.memories[better], self.memory_fitness[better] = moved[better], fitness[better]

    def teach(self, crow: int, position: Floats) -> None:
        """Put a crow, and its memory, at a position found some other way."""
        self.positions[crow] = self.memories[crow] = position
        self.fitness[crow] = self.memory_fitness[crow] = self._evaluate(position[None])[0]

    def _follow(self) -> Floats:
        parameters, rng = self._parameters, self._rng
        targets = self.memories if parameters.own_best else self.memories[other_crows(rng, parameters.crows)]
        moved = follow(self.positions, targets, rng.random(parameters.crows), parameters.flight_length)
        noticed = rng.random(parameters.crows) < parameters.awareness
        moved[noticed] = self._scatter(rng, int(noticed.sum()))
        return moved

    def _cross(self, positions: Floats) -> tuple[Floats, Floats]:
        crows, rate, rng = self._parameters.crows, self._parameters.crossover_rate, self._rng
        exchanged = rng.random((crows, self._landscape.freighters)) < rate
        alpha = np.where(rng.random(crows) < rate, rng.random(crows), 1.0)
        partners = positions[other_crows(rng, crows)]
        candidates = hybrid_crossover(positions, partners, exchanged, self._landscape.genes_a_freighter, alpha)
        self._checkpoint()
        return fittest(candidates, [self._evaluate(candidate) for candidate in candidates])

    def _mutate(self, positions: Floats, fitness: Floats) -> Floats:
        parameters, rng = self._parameters, self._rng
        chosen = rng.random(len(fitness)) < mutation_rates(fitness, parameters.mutation_max, parameters.mutation_min)
        genes = rng.integers(positions.shape[1], size=len(fitness))
        return mutate(positions, self.memories, chosen, genes, rng.standard_normal(len(fitness)))

    def _evaluate(self, positions: Floats) -> Floats:
        self.evaluations += len(positions)
        return self._landscape.fitness(positions)
