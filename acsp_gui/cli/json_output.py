"""Results as JSON. Its keys are the same in every language, and are never removed."""

from acsp_gui.hub.days.carried_lots import class_and_first_day
from acsp_gui.hub.days.record import DayRecord
from acsp_gui.hub.reports.reasons import shortage_text
from acsp_gui.hub.what_if.comparing import Comparison
from acsp_gui.hub.what_if.scenario import BASE
from solver import Freighter, Problem, Result
from solver.explain.shortages import explain_left_behind
from solver.model.plan import CONTRACTS, TRANSFERS, is_late
from solver.model.problem import LotKey
from solver.study.comparison import Study
from solver.study.schedule import BestSchedule


def day_json(problem: Problem, result: Result) -> dict[str, object]:
    assessment, raw = result.assessment, result.raw
    return {
        "day": problem.day,
        "method": result.method,
        "seed": result.seed,
        "status": result.status,
        "stopped": result.stopped,
        "total_cost": round(result.total_cost, 2),
        "lower_bound": None if result.lower_bound is None else round(result.lower_bound, 2),
        "forgone_saving": round(result.forgone_saving, 2),
        "seconds": round(result.seconds, 3),
        "costs": {account.key: round(cost, 2) for account, cost in assessment.costs.items()}
        | {account.key: round(assessment.costs.get(account, 0.0), 2) for account in (TRANSFERS, CONTRACTS)},
        "raw": raw
        and {
            "fitness": raw.fitness,
            "short_tonnes": raw.short_kg / 1000,
            "surplus_tonnes": raw.surplus_kg / 1000,
            "extra_routes": raw.extra_routes,
        },
        "loads": [
            {
                "carrier": load.carrier,
                "kind": "freighter" if isinstance(problem.carrier_named[load.carrier], Freighter) else "flight",
                "route": load.route,
                **_lot_json(problem, load.lot_key),
                "tonnes": load.kg / 1000,
                "cost": round(cost, 2),
                "trip": load.trip,
                "via": load.via,
                "late": (load.carrier, load.lot_key) in assessment.late and is_late(problem, load),
            }
            for load, cost in zip(result.plan.loads, assessment.load_costs, strict=True)
        ],
        "left_behind": [
            {
                "route": left.route,
                **_lot_json(problem, (left.route, left.mail_class)),
                "tonnes": left.kg / 1000,
                "reason": shortage_text(left),
                "reason_code": left.reason.value,
                "unavoidable": left.proven,
            }
            for left in explain_left_behind(problem, result)
        ],
    }


def record_json(record: DayRecord) -> dict[str, object]:
    return day_json(record.problem, record.flown) | {"corrected": record.is_corrected}


def _lot_json(problem: Problem, key: LotKey) -> dict[str, str | None]:
    lot = problem.lot_keyed.get(key)
    name, first_day = class_and_first_day(lot) if lot else (key[1], None)
    return {"class": name, "first_day": first_day}


def comparison_json(comparison: Comparison) -> dict[str, object]:
    """The base is first even if it was not finished, so that no other is taken for it."""
    finished = [
        {
            "name": one.scenario.name,
            "days": list(map(day_json, one.problems, one.results)),
            "notes": list(map(str, one.set_aside)),
        }
        for one in comparison.outcomes
    ]
    return {"scenarios": finished if comparison.base else [{"name": BASE.name, "days": [], "notes": []}, *finished]}


def schedule_json(best: BestSchedule) -> dict[str, object]:
    return {
        "status": best.status,
        "stopped": best.stopped,
        "total_cost": round(best.total_cost, 2),
        "lower_bound": None if best.lower_bound is None else round(best.lower_bound, 2),
        "seconds": round(best.seconds, 3),
        "schedule": [{"freighter": pin.carrier, "route": pin.route, "trip": pin.trip} for pin in best.pins],
        "days": list(map(day_json, best.problems, best.results)),
    }


def study_json(study: Study) -> dict[str, object]:
    return {
        "results": [
            {
                "day": one.day,
                "method": one.entrant,
                "runs": one.runs,
                "optimum": optimum.total_cost if (optimum := study.optimum(one.day)) else None,
                "best_cost": one.best_run.result.total_cost,
                "best_seed": one.best_run.result.seed,
                "mean_cost": one.mean_cost,
                "std_cost": one.cost_deviation,
                "best_gap": one.best_gap,
                "mean_gap": one.mean_gap,
                "runs_leaving_more": one.short_runs,
                "best_fitness": one.best_fitness,
                "mean_fitness": one.mean_fitness,
                "valid_share": one.valid_share,
                "mean_seconds": one.mean_seconds,
                "mean_evaluations": one.mean_evaluations,
            }
            for one in study.summaries
        ]
    }
