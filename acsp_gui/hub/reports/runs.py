"""The words for a run: its method, its progress, and how good its plan is."""

import math

from acsp_gui.hub.days.day_plan import Features
from acsp_gui.hub.wording.accounts import account_title, other_costs_by_account
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import Message, tr
from solver import Assessment, Progress, Result, TooLargeError
from solver.crow.parameters import ParameterError
from solver.explain.explanation import RuleOfThumb, Service
from solver.model.result import RawCrow

_PART_OF_TRANSPORT = Message("{title}, within transport: {cost:,.2f} CNY.")
_BESIDE_TRANSPORT = Message("{title}: {cost:,.2f} CNY.")
_METHOD_TITLES = {
    "auto": Message("Crows, then proof"),
    "exact": Message("Proof alone"),
    "icsa-plus": Message("Crows with local search"),
    "csa": Message("Plain crow search"),
    "sca-csa": Message("Sine-cosine crow search"),
    "icsa": Message("Improved crow search"),
}
PROOF_OF_A_DAY = Message("With contracts, “Proven best” is about the day and its targets, and not about the month.")
PRICE_OF_BEING_BEHIND = Message(
    "Behind on contracts is a price on each day's missed targets, and is not money spent. Only what a contract still "
    "lacks at its end is paid for."
)
ACCEPT = Message("Accept this plan")


def method_name(method: str) -> str:
    """As the command line takes it."""
    return method if method in _METHOD_TITLES else tr("edited by hand")


def method_title(method: str) -> str:
    return str(_METHOD_TITLES.get(method) or tr("Edited by hand"))


def refusal_text(error: TooLargeError | ParameterError) -> str:
    if isinstance(error, ParameterError):
        return tr("{name} must be from {low:g} to {high:g}.", name=error.name, low=error.low, high=error.high)
    return tr(
        "{method} would need about {gigabytes:.1f} GB for {routes} routes and {freighters} freighters. "
        "Use auto, or fewer crows.",
        method=error.method,
        gigabytes=error.needed_bytes / 1e9,
        routes=error.routes,
        freighters=error.freighters,
    )


def progress_text(day: str, progress: Progress) -> str:
    text = tr("{day}: {seconds:.0f} s, best so far {best:,.0f}", day=day, seconds=progress.seconds, best=progress.best)
    return text if progress.bound is None else tr("{text}, lower bound {bound:,.0f}", text=text, bound=progress.bound)


def study_progress_text(done: int, total: int, elapsed: float) -> str:
    minutes, seconds = divmod(round(elapsed / max(done, 1) * (total - done)), 60)
    return tr(
        "{done} of {total} runs, about {minutes}:{seconds:02} left",
        done=done,
        total=total,
        minutes=minutes,
        seconds=seconds,
    )


def standing_text(result: Result) -> str:
    return tr(
        "Best plan so far: total cost {cost:,.0f} CNY. {status}. The search goes on.",
        cost=result.total_cost,
        status=status_text(result),
    )


def status_text(result: Result) -> str:
    if result.assessment.violations:
        return tr("Breaks a rule")
    if result.status == "optimal":
        return tr("Proven best")
    if result.gap is None or (any(result.assessment.shortfall) and not result.shortfall_proven):
        return tr("Valid, not proven best")
    # Rounded up: "within" must never promise more than is proven.
    return tr("Within {percent:.2f}% of the best", percent=max(1, math.ceil(result.gap * 10_000)) / 100)


def cost_text(assessment: Assessment) -> str:
    text = tr(
        "Transport: {transport:,.2f} CNY. Late costs: {late:,.2f} CNY. Hold costs: {held:,.2f} CNY.",
        transport=assessment.transport_cost,
        late=assessment.late_cost,
        held=assessment.held_cost,
    )
    for account, (cost,) in other_costs_by_account([assessment]).items():
        line = _PART_OF_TRANSPORT if account.spent else _BESIDE_TRANSPORT
        text += f" {line.filled(title=account_title(account), cost=cost)}"
    return text


def service_text(service: Service) -> str:
    return tr(
        "On time: {on_time} t. Late: {late} t. Held: {held} t. Stranded: {stranded} t.",
        on_time=tonnes_text(service.on_time_kg),
        late=tonnes_text(service.late_kg),
        held=tonnes_text(service.held_kg),
        stranded=tonnes_text(service.stranded_kg),
    )


def rule_of_thumb_text(uses: Features) -> str:
    sentences = [
        tr(
            "Rule of thumb: fill the cheapest belly space first, then send freighters to the routes with the most mail "
            "waiting."
        )
    ]
    if uses.service_costs:
        sentences.append(
            tr(
                "It flies direct, sends mail late only when nothing on time is left, and holds mail that would cost "
                "more to send."
            )
        )
    if uses.vehicles:
        sentences.append(tr("It prices a truck by the vehicles that the route's waiting mail would need."))
    if uses.transfers:
        sentences.append(tr("It transfers only pinned mail, so neither end of a transfer that is used is compared."))
    if uses.contracts:
        sentences.append(tr("A route is not compared if it makes one plan miss a contract's target by more."))
    return " ".join(sentences)


def saving_text(rule: RuleOfThumb) -> str:
    if rule.narrowed and not rule.representative:
        return tr("The rule of thumb serves too few routes alike for a fair comparison, so no saving is stated.")
    if not rule.routes_compared:
        return tr("There is no route on which the rule of thumb carries the same mail, so no saving is stated.")
    if rule.narrowed:
        return tr(
            "Saving against the rule of thumb: {saving:,.0f} CNY ({share:.1%}) in transport, on the {compared} of "
            "{routes} routes that both serve direct, with the same mail on time, late and left.",
            saving=rule.saving,
            share=rule.saving / rule.rule_cost if rule.rule_cost else 0,
            compared=rule.routes_compared,
            routes=rule.routes_with_mail,
        )
    return tr(
        "Saving against the rule of thumb: {saving:,.0f} CNY ({share:.1%}), on the {compared} of {routes} routes "
        "where both carry the same mail.",
        saving=rule.saving,
        share=rule.saving / rule.rule_cost if rule.rule_cost else 0,
        compared=rule.routes_compared,
        routes=rule.routes_with_mail,
    )


def raw_text(raw: RawCrow, repaired_cost: float) -> str:
    return tr(
        "Best crow before repair: fitness {fitness:,.0f}, {short} t short, {surplus} t surplus, {extra} extra "
        "freighter routes. Cost after repair: {cost:,.0f} CNY.",
        fitness=raw.fitness,
        short=tonnes_text(raw.short_kg),
        surplus=tonnes_text(raw.surplus_kg),
        extra=raw.extra_routes,
        cost=repaired_cost,
    )
