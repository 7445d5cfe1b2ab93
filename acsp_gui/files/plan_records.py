"""What the stamp keeps of each plan and of the run that found it."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import astuple, replace
from typing import Any

from acsp_gui.hub.days.day_plan import DayPlan
from solver import Load, Progress

_SAVED_FIELDS = 8  # Those that draw the curves.
_MOST_POINTS = 400


def plan_record(plan: DayPlan, *, with_loads: bool) -> dict[str, Any]:
    """A plan that is not on the visible sheets keeps its loads here."""
    result = plan.result
    points = result.history[:: -(len(result.history) // _MOST_POINTS + 1)][::-1]
    return {
        "day": plan.day,
        "fingerprint": plan.fingerprint,
        "digest": digest_of(result.plan.loads),
        "loads": [astuple(load) for load in result.plan.loads] if with_loads else None,
        "shortfall": result.assessment.shortfall,
        "method": result.method,
        "seed": result.seed,
        "status": result.status,
        "lower_bound": result.lower_bound,
        "shortfall_proven": result.shortfall_proven,
        "forgone_saving": result.forgone_saving,
        "seconds": result.seconds,
        "stopped": result.stopped,
        "raw": result.raw and astuple(result.raw),
        "history": [astuple(point)[:_SAVED_FIELDS] for point in points],
        "best_crows": {str(point.iteration): point.best_crow for point in points if point.best_crow is not None},
    }


def history_in(record: dict[str, Any]) -> tuple[Progress, ...]:
    points, crows = (Progress(*point) for point in record["history"]), record.get("best_crows", {})
    return tuple(replace(point, best_crow=crows.get(str(point.iteration))) for point in points)


def digest_of(loads: Iterable[Load]) -> str:
    """A direct load counts as it did in format 1, which had no trips."""
    rows = sorted(
        (load.carrier, load.route, load.mail_class or "", load.kg, *([load.trip] if load.trip else []))
        for load in loads
    )
    return hashlib.sha256(json.dumps(rows).encode()).hexdigest()[:16]
