"""The few figures that sum up a plan."""

from collections.abc import Sequence

from acsp_gui.hub.reports.explained import Explained, Features, stranded_title
from acsp_gui.hub.reports.report import Entry, Format
from acsp_gui.hub.reports.runs import method_name, status_text
from acsp_gui.language import tr


def priorities_left_behind(of: Sequence[Explained]) -> list[int | None]:
    """Those at which any of the plans strands mail, most urgent first."""
    levels = {level for plan in of for level, kg in plan.left_by_priority.items() if kg}
    return sorted(levels, key=lambda level: (level is None, level))


def _left_behind_title(priority: int | None, uses: Features) -> str:
    if uses.service_costs:
        # Held mail is left too, and is not in this figure.
        if priority is None:
            return tr("No priority, stranded (t)")
        return tr("Priority {number}, stranded (t)", number=priority)
    return tr("No priority (t left)") if priority is None else tr("Priority {number} (t left)", number=priority)


def _left_behind_tonnes(plan: Explained, priority: int | None) -> float:
    left = plan.explanation.stranded
    return sum(lot.kg for lot in left if lot.priority == priority) / 1000


def left_behind_columns(of: Sequence[Explained]) -> tuple[list[str], list[list[float]]]:
    """Titles, and each plan's tonnes. A total would hide which plan is better, so priorities have a column each."""
    uses = Features.of(plan.problem for plan in of)
    if levels := priorities_left_behind(of):
        titles = [_left_behind_title(level, uses) for level in levels]
        return titles, [[_left_behind_tonnes(plan, at) for at in levels] for plan in of]
    return [stranded_title(uses)], [[sum(plan.result.assessment.shortfall) / 1000] for plan in of]


def headline_figures(plan: Explained, priorities: Sequence[int | None] = ()) -> list[tuple[str, Format, Entry]]:
    result, rule = plan.result, plan.explanation.rule_of_thumb
    assessment, raw, carried = result.assessment, result.raw, result.assessment.carried_kg
    uses, service, spent = plan.features, plan.explanation.service, assessment.transport_cost
    return [
        (tr("Status"), Format.TEXT, status_text(result)),
        (tr("Total cost (CNY)"), Format.MONEY, result.total_cost),
        (tr("Transport (CNY)"), Format.MONEY, spent if uses.service_costs else None),
        (tr("Freighter variable cost (CNY)"), Format.MONEY, assessment.freighter_variable_cost),
        (tr("Freighter fixed cost (CNY)"), Format.MONEY, assessment.freighter_fixed_cost),
        (tr("Belly, truck and rail cost (CNY)"), Format.MONEY, assessment.flight_cost),
        (tr("Late cost (CNY)"), Format.MONEY, assessment.late_cost if uses.late else None),
        (tr("Hold cost (CNY)"), Format.MONEY, assessment.held_cost if uses.held else None),
        (
            tr("Transport (CNY/kg)") if uses.service_costs else tr("CNY/kg"),
            Format.MONEY,
            spent / carried if carried else None,
        ),
        (tr("Carried (t)"), Format.TONNES, carried / 1000),
        (tr("On time (t)"), Format.TONNES, service.on_time_kg / 1000 if uses.service_costs else None),
        (tr("Late (t)"), Format.TONNES, service.late_kg / 1000 if uses.late else None),
        (tr("Held (t)"), Format.TONNES, service.held_kg / 1000 if uses.held else None),
        (stranded_title(uses), Format.TONNES, sum(assessment.shortfall) / 1000),
        *((_left_behind_title(level, uses), Format.TONNES, _left_behind_tonnes(plan, level)) for level in priorities),
        (tr("Freighters used"), Format.COUNT, len(assessment.freighter_routes)),
        (tr("Of those, on trips"), Format.COUNT, len(assessment.freighter_trips) if uses.trips else None),
        (tr("Of those, nearly empty"), Format.COUNT, len(plan.explanation.nearly_empty) or None),
        (tr("Unused prepaid (t)"), Format.TONNES, sum(space.kg for space in plan.explanation.unused_prepaid) / 1000),
        (tr("Saving against the rule of thumb (CNY)"), Format.MONEY, rule.saving if rule.telling else None),
        (tr("Routes in that comparison"), Format.COUNT, rule.routes_compared),
        (tr("Lower bound (CNY)"), Format.MONEY, result.lower_bound),
        (tr("Method"), Format.TEXT, method_name(result.method)),
        (tr("Seed"), Format.SEED, result.seed),
        (tr("Seconds"), Format.MONEY, result.seconds),
        (tr("Fitness before repair"), Format.COUNT, raw.fitness if raw else None),
        (tr("Short before repair (t)"), Format.TONNES, raw.short_kg / 1000 if raw else None),
        (tr("Surplus before repair (t)"), Format.TONNES, raw.surplus_kg / 1000 if raw else None),
        (tr("Extra routes before repair"), Format.COUNT, raw.extra_routes if raw else None),
    ]
