"""Plans one day of a mail center's air capacity. The names in `__all__` are public, and nothing else is."""

from solver.crow.parameters import Parameters
from solver.model.plan import Assessment, Load, Plan
from solver.model.problem import Contract, Flight, Freighter, FreighterTerms, Lot, Pin, Problem, Route, Transfer, Trip
from solver.model.result import METHODS, PinConflictError, Progress, Result, TooLargeError
from solver.rules.assessment import assess
from solver.solving import solve

__all__ = [
    "METHODS",
    "Assessment",
    "Contract",
    "Flight",
    "Freighter",
    "FreighterTerms",
    "Load",
    "Lot",
    "Parameters",
    "Pin",
    "PinConflictError",
    "Plan",
    "Problem",
    "Progress",
    "Result",
    "Route",
    "TooLargeError",
    "Transfer",
    "Trip",
    "assess",
    "solve",
]
