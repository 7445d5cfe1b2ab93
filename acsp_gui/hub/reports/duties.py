"""What is said of a freighter on a day with a Schedule."""

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.days.schedule import duty_of, empty_flights, goes_same_way
from acsp_gui.hub.reports.reasons import amount_text, cost_direction
from acsp_gui.hub.wording.names import duty_name, tonnes_text
from acsp_gui.language import tr
from solver import Problem
from solver.explain.explanation import FreighterSummary
from solver.explain.summaries import NEARLY_EMPTY


def duty_text(plan: Explained, one: FreighterSummary) -> str:
    """Empty on a day with no Schedule. What flew may differ from it, and so may a plan that is out of date."""
    if (duty := duty_of(plan.problem, one.name)) is None:
        return ""
    name, way = duty_name(duty), empty_flights(plan.problem).get(one.name)
    if duty == "spare" or (duty == "grounded" and one.route is None):
        return name
    if way is None and duty != "grounded":
        return tr("{duty}, but does not operate that day", duty=name)
    if way is None or not goes_same_way(way, one.route, one.trip):
        if not plan.flown:
            return tr("{duty}, which this plan does not keep to", duty=name)
        if one.route is None:
            return tr("{duty}, but did not fly", duty=name)
        return tr("{duty}, but flew {way}", duty=name, way=one.trip or one.route)
    if not one.load_kg:
        return tr("{duty}, and empty", duty=name)
    return tr("{duty}, and nearly empty", duty=name) if one.load_factor < NEARLY_EMPTY else name


def duty_outcome(problem: Problem, name: str) -> str:
    """Of a freighter that has been put back in service."""
    if duty_of(problem, name) == "spare":
        return tr("It will be a spare on this day.")
    way = empty_flights(problem).get(name)
    return tr("It will fly as scheduled: {way}.", way=way.trip or way.route) if way else ""


def lightest_scheduled(plan: Explained, selected: str | None) -> tuple[FreighterSummary, int] | None:
    """Of those that are nearly empty and can still be grounded: the selected or else the emptiest, and their count."""
    flagged = [
        one
        for one in plan.explanation.freighters
        if one.question and one.route and one.load_factor < NEARLY_EMPTY
        if duty_of(plan.problem, one.name) == "scheduled"
    ]
    if not flagged:
        return None
    return min(flagged, key=lambda one: (one.name != selected, one.load_factor)), len(flagged)


def light_flight_warning(plan: Explained, one: FreighterSummary, count: int) -> str:
    text = tr(
        "Scheduled freighters that are empty or nearly so: {count}. {freighter} flies to {route} with {tonnes} t.",
        count=count,
        freighter=one.name,
        route=one.route,
        tonnes=tonnes_text(one.load_kg),
    )
    answer = plan.answer_to(one.question)
    if answer is None or not answer.settled:
        return text
    if answer.left_behind:
        more = answer.left_behind[0][1] > 0
        return f"{text} " + tr("Grounding it for the day would leave more mail behind.") if more else text
    if cost_direction(answer.cost) >= 0:
        return f"{text} " + tr("Grounding it for the day would save nothing.")
    text += " " + tr("Grounding it for the day would save {amount} CNY.", amount=amount_text(answer.cost))
    if any(contract.target_kg for contract in plan.problem.contracts):
        text += " " + tr("That counts the price of being behind on contracts, which is not money spent.")
    return text
