"""Scenarios side by side, and a curve, as tables and sentences."""

from collections.abc import Iterator, Sequence

from acsp_gui.hub.reports.report import Entry, Format, Report, ReportColumn
from acsp_gui.hub.tables.columns import LEVER_NAMES, Lever, ScenarioRow
from acsp_gui.hub.what_if.comparing import Comparison, Curve, Point
from acsp_gui.hub.what_if.outcome import Outcome, RouteFigures, ScenarioVerdict, gaps_of, verdict_on
from acsp_gui.hub.what_if.scenario import Change, Scenario
from acsp_gui.hub.wording.accounts import account_heading, account_title, other_costs_by_account
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from solver.model.plan import CONTRACTS

_BETTER = ScenarioVerdict.CHEAPER, ScenarioVerdict.CHEAPER_BY_AT_LEAST, ScenarioVerdict.STRANDS_LESS


def change_text(change: Change) -> str:
    amounts = {ScenarioRow.factor: f" × {change.amount:g}", ScenarioRow.added: f" {change.amount:+g}", None: ""}
    return _subject(change) + amounts[change.lever.amount_column]


def scenario_text(scenario: Scenario) -> str:
    return "; ".join(map(change_text, scenario.changes))


def comparison_report(comparison: Comparison) -> Report:
    outcomes = comparison.outcomes
    against = [_against(one, comparison.base) for one in outcomes]
    return Report.of(
        tr("Side by side"),
        (tr("Scenario"), Format.TEXT, [one.name for one in outcomes]),
        *_figure_columns(outcomes),
        (tr("Difference (CNY)"), Format.MONEY, [more for more, _ in against]),
        (tr("Against the base"), Format.TEXT, [text for _, text in against]),
        (tr("What changes"), Format.TEXT, [scenario_text(one.scenario) for one in outcomes]),
    )


def routes_report(comparison: Comparison) -> Report:
    """The largest first. A scenario that cannot be told from the base has no rows."""
    columns = [
        (tr("Scenario"), Format.TEXT),
        (tr("Route"), Format.TEXT),
        (tr("Change in total cost (CNY)"), Format.MONEY),
        (tr("Change in transport (CNY)"), Format.MONEY),
        (tr("Change in late (t)"), Format.TONNES),
        (tr("Change in held (t)"), Format.TONNES),
        (tr("Change in stranded (t)"), Format.TONNES),
    ]
    rows: list[Sequence[Entry]] = []
    if base := comparison.base:
        for one in comparison.outcomes[1:]:
            if verdict_on(one, base) not in (ScenarioVerdict.SAME, ScenarioVerdict.TOO_CLOSE):
                rows += [(one.name, *row) for row in _route_differences(one, base)]
    return Report(tr("Routes that differ"), columns, rows)


def comparison_notes(comparison: Comparison) -> list[str]:
    notes = []
    if comparison.unfinished:
        notes.append(tr("Stopped before these were finished: {names}.", names=", ".join(comparison.unfinished)))
    notes += [f"{one.name}: {why}" for one in comparison.outcomes for why in one.set_aside]
    return notes + list(_general_notes(comparison.outcomes))


def curve_report(curve: Curve) -> Report:
    subject, points = _subject(curve.change), curve.points
    axis = subject if curve.change.lever is Lever.AIRCRAFT else tr("{subject}, times", subject=subject)
    return Report.of(
        tr("Curve"),
        (axis, Format.NUMBER, [point.x for point in points]),
        *_figure_columns([point.outcome for point in points]),
        (tr("No room for (t)"), Format.TONNES, [curve.misfit_kg(point) / 1000 for point in points]),
    )


def curve_notes(curve: Curve) -> list[str]:
    notes = list(_fit_notes(curve)) if curve.points else []
    if curve.unfinished:
        notes.append(tr("Stopped early. Points not finished: {count}.", count=curve.unfinished))
    notes += [f"{_place(curve, point)}: {why}" for point in curve.points for why in point.outcome.set_aside]
    return notes + list(_general_notes([point.outcome for point in curve.points]))


def _subject(change: Change) -> str:
    targets = ", ".join(filter(None, (change.route, change.mail_class, change.aircraft_type, change.trip)))
    return f"{LEVER_NAMES[change.lever]} ({targets})" if targets else str(LEVER_NAMES[change.lever])


def _figure_columns(outcomes: Sequence[Outcome]) -> Iterator[ReportColumn]:
    yield tr("Total cost (CNY)"), Format.MONEY, [one.total_cost for one in outcomes]
    yield tr("Transport (CNY)"), Format.MONEY, [one.spend for one in outcomes]
    yield tr("Late (t)"), Format.TONNES, [one.late_kg / 1000 for one in outcomes]
    yield tr("Held (t)"), Format.TONNES, [one.held_kg / 1000 for one in outcomes]
    yield tr("Stranded (t)"), Format.TONNES, [one.stranded_kg / 1000 for one in outcomes]
    if any(problem.freighters for one in outcomes for problem in one.problems):
        yield tr("Freighters used"), Format.COUNT, [one.freighters for one in outcomes]
        yield tr("Load factor"), Format.SHARE, [one.load_factor for one in outcomes]
    yield tr("Gap (CNY)"), Format.MONEY, [tr("not known") if one.gap is None else one.gap for one in outcomes]
    for account in other_costs_by_account([result.assessment for one in outcomes for result in one.results]):
        yield account_heading(account), Format.MONEY, [one.costs[account] for one in outcomes]


def verdict_text(one: Outcome, base: Outcome) -> str:
    cost, kg = abs(_more(one, base)) - gaps_of(one, base), abs(one.stranded_kg - base.stranded_kg)
    text = str(verdict_on(one, base).value.filled(cost=cost, tonnes=tonnes_text(kg)))
    if kg and not all(run.shortfall_proven for run in one.results + base.results):
        return tr("{verdict} (not proven)", verdict=text)
    return text


def _more(one: Outcome, base: Outcome) -> float:
    """Of the totals as they are shown."""
    return round(one.total_cost, 2) - round(base.total_cost, 2)


def _against(one: Outcome, base: Outcome | None) -> tuple[Entry, Entry]:
    """The difference is left blank wherever it could be taken for a saving that it is not."""
    if base is None or one is base:
        return None, None
    verdict, gaps, more, text = verdict_on(one, base), gaps_of(one, base), _more(one, base), verdict_text(one, base)
    if one.freed:
        text = tr("{verdict}, with pins or a lock set aside", verdict=text)
    if _scheduled_flights(one) < _scheduled_flights(base):
        text = tr("{verdict}, with part of the Schedule set aside", verdict=text)
    real = abs(more) > gaps + max(one.rounding, base.rounding)
    shown = real and (more > 0 or verdict in _BETTER)
    return more if shown else 0.0 if verdict is ScenarioVerdict.SAME else None, text


def _scheduled_flights(outcome: Outcome) -> int:
    fleets = (problem.freighters for problem in outcome.problems)
    return sum(one.operates and one.duty in ("scheduled", "diverted") for fleet in fleets for one in fleet)


def _route_differences(one: Outcome, base: Outcome) -> Iterator[tuple[Entry, ...]]:
    differences = {
        route: RouteFigures(*(round(new - old, 2) + 0.0 for new, old in zip(own, base.by_route[route], strict=True)))
        for route, own in one.by_route.items()
    }
    for route, more in sorted(differences.items(), key=lambda pair: (-abs(pair[1].stranded_kg), -abs(pair[1][0]))):
        if any(more):
            yield route, more.total_cost, more.spend, more.late_kg / 1000, more.held_kg / 1000, more.stranded_kg / 1000
    if behind := round(one.costs[CONTRACTS] - base.costs[CONTRACTS], 2):
        yield account_title(CONTRACTS), behind, 0.0, 0.0, 0.0, 0.0


def _general_notes(outcomes: Sequence[Outcome]) -> Iterator[str]:
    if not all(one.proven for one in outcomes):
        yield tr(
            "Some plans are not proven best. The gap is the most that a better plan could save. Allow more time to "
            "narrow it."
        )
    if any(len(one.problems) > 1 for one in outcomes):
        yield tr("Costs and tonnes are summed over the days. Freighters used is the most on one day.")
    if any(lot.days_waited for one in outcomes for problem in one.problems for lot in problem.lots):
        yield tr(
            "Carried-over mail counts on each day that it waits. What comes from a day that is not chosen stays as it "
            "is in the data."
        )


def _place(curve: Curve, point: Point) -> str:
    if curve.change.lever is Lever.AIRCRAFT:
        return tr("{count:g} aircraft", count=point.x)
    return tr("{times:g} times", times=point.x)


def misfit_caption(curve: Curve) -> str:
    return tr("More mail fails to fit") if curve.least_misfit_kg else tr("Mail first fails to fit")


def _misfit_figures(curve: Curve, point: Point) -> dict[str, str]:
    stranded, held = (tonnes_text(curve.misfit_kg(point, held=held)) for held in (False, True))
    return {"place": _place(curve, point), "stranded": stranded, "held": held}


def _fit_notes(curve: Curve) -> Iterator[str]:
    points, first = curve.tightening, curve.first_misfit
    if curve.least_misfit_kg:
        yield tr(
            "Even at {place}, not all the mail fits: for want of room, {stranded} t is stranded and {held} t held.",
            **_misfit_figures(curve, points[0]),
        )
        if first is not None:
            yield tr(
                "More than that first fails to fit at {place}: {stranded} t is stranded and {held} t held.",
                **_misfit_figures(curve, first),
            )
        elif len(points) > 1:
            yield tr("No more than that fails to fit at any of these points.")
    elif first is None:
        yield tr("No mail is stranded or held for want of room at any of these points.")
    else:
        yield tr(
            "Mail first fails to fit at {place}: for want of room, {stranded} t is stranded and {held} t held. It "
            "fits at {before}.",
            before=_place(curve, points[points.index(first) - 1]),
            **_misfit_figures(curve, first),
        )
    if stranding := next((point for point in points if curve.misfit_kg(point, held=False)), None):
        if stranding is not first and stranding is not points[0]:
            yield tr("Mail is first stranded for want of room at {place}.", place=_place(curve, stranding))
        if not all(result.shortfall_proven for result in stranding.outcome.results):
            yield tr("It is not proven that mail must be stranded there. Allow more time.")
    if any(map(curve.hopeless_kg, points)):
        yield tr("Some mail is stranded because nothing can carry it, however much room there is. That is not marked.")
