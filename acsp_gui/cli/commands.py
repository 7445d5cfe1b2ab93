"""The commands."""

import time
from argparse import Namespace
from collections.abc import Iterator, Sequence
from dataclasses import replace

from acsp_gui.cli import json_output, output
from acsp_gui.cli.console import Exit, interrupt_as_stop, say, say_json, tell
from acsp_gui.cli.inputs import chosen_days, days_to_study, read_hub, read_input, usable_input
from acsp_gui.files.disk import FileState, SaveError
from acsp_gui.files.exporting.analyses import write_scenarios, write_study, write_timetable
from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.exporting.plans import save_days
from acsp_gui.files.exporting.saving import check_edits_were_read, check_history_was_read, check_target, noting_cautions
from acsp_gui.files.records import record_name
from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, DayRun, Request, SolverSettings
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.edits.closing import closing
from acsp_gui.hub.reports.closed_days import history_report, not_carried_lines, record_text
from acsp_gui.hub.reports.receipt import receipt_of
from acsp_gui.hub.reports.runs import progress_text, refusal_text, study_progress_text
from acsp_gui.hub.reports.scenarios import comparison_notes, comparison_report, routes_report, scenario_text
from acsp_gui.hub.reports.schedules import best_timetable
from acsp_gui.hub.reports.studies import results_report
from acsp_gui.hub.tables.columns import SCENARIOS, Lever, ScenarioRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.comparing import compare_scenarios
from acsp_gui.hub.what_if.scenario import Change, Scenario, scenario_errors, scenarios_of
from acsp_gui.hub.what_if.schedules import find_schedule
from acsp_gui.hub.wording.names import listed_days, tonnes_text
from acsp_gui.language import Message, tr
from solver import Problem, Progress, Result, TooLargeError
from solver.study.comparison import entrants_for, run_study
from solver.study.generator import growing_problems

_SECONDS_BETWEEN_LINES = 2.0
_NARROWING = {"route": ScenarioRow.route, "class": ScenarioRow.mail_class, "type": ScenarioRow.type}
"""The column that each of what-if's flags stands for, in the order of a Change's fields."""


def run_command(options: Namespace) -> int:
    try:
        _check_output(options)
    except SaveError as error:
        tell(error)
        return Exit.BAD_INPUT
    commands = {
        "solve": _solve,
        "check": _check,
        "compare": _compare,
        "what-if": _what_if,
        "schedule": _schedule,
        "close": _close,
        "history": _history,
        "template": _template,
    }
    try:
        with noting_cautions() as cautions:
            code = commands[options.command](options)
    except InputError as error:
        for finding in error.findings:
            tell(output.finding_line(finding))
        return Exit.BAD_INPUT
    except TooLargeError as error:
        tell(refusal_text(error))
        return Exit.BAD_INPUT
    except SaveError as error:
        tell(error)
        return Exit.FAILED
    for caution in cautions:
        tell(caution)
    return code


def _solve(options: Namespace) -> int:
    files = _input_files(options)
    reading = usable_input(options)
    wanted = chosen_days(reading.checked.days, options.day, reading.checked.dataset.history)
    reading = reading.with_earlier_days() if options.carry_over else reading.with_days_for_contracts()
    if options.output:
        reading.to_save(options.output)  # These may refuse, which is better known before the work.
        check_history_was_read(options.output, reading.records.known)
    settings = SolverSettings(options.seed, options.time_limit, options.parameters)
    loop = DayLoop([Request(day, options.method) for day in wanted], carry_over=options.carry_over)
    planner = DayPlanner(loop, reading.days)
    with interrupt_as_stop() as stop:

        def solved(run: DayRun) -> Result:
            result = run.solver(settings)(stop=stop, on_progress=_ProgressLines(run.day))
            (tell if options.json else say)(output.plan_lines(run.problem, result, reading.checked.dataset))
            return result

        planner.solve_in_turn(solved, stop)
    days, plans = planner.days, planner.solved
    for line in output.carry_over_lines(days, plans, whole=not reading.earlier.dataset.tables):
        tell(line)
    for line in output.contract_lines(days, plans[-1].day) if plans else ():
        (tell if options.json else say)(line)
    if options.json:
        say_json({"days": [json_output.day_json(days.checked.problem(plan.day), plan.result) for plan in plans]})
    if options.output:
        save_days(
            options.output,
            reading.with_days(days).to_save(options.output),
            files,
            reading.records,
            plans[-1].day if plans else "",
        )
        tell(tr("Wrote {path}", path=options.output))
    return Exit.MAIL_LEFT_BEHIND if planner.leaves_mail else Exit.DONE


def _check(options: Namespace) -> int:
    reading = read_input(options)
    if (receipt := receipt_of(reading.checked, reading.totals)).summary:
        say("\n\n".join([receipt.summary, *map(output.table_text, receipt.reports)]) + "\n")
    answered = (finding for finding in reading.questions if finding.question and finding.question.answer is not None)
    for finding in (*reading.findings, *answered):
        say(output.finding_line(finding))
    if errors_in(reading.findings):
        return Exit.BAD_INPUT
    checked, days = reading.checked, reading.days
    if last := checked.dataset.history.last:
        say(tr("Days closed: {count}, up to {day}.", count=len(checked.dataset.history.closed), day=last.label))
    if checked.days:
        say(tr("The input can be planned. Days: {days}.", days=", ".join(checked.days)))
    for plan in reading.plans:
        say(output.plan_lines(checked.problem(plan.day), plan.result, checked.dataset))
        if not plan.fits(checked):
            say("  " + tr("The data has changed since this plan was made. It is costed with the data as it is now."))
    for line in (
        *output.carry_over_lines(days, days.plans),
        *output.contract_lines(reading.with_days_for_contracts().days),
    ):
        say(line)
    if any(plan.result.assessment.violations for plan in days.plans):
        return Exit.BAD_INPUT
    return Exit.MAIL_LEFT_BEHIND if any(plan.result.assessment.left_behind for plan in days.plans) else Exit.DONE


def _compare(options: Namespace) -> int:
    problems: Sequence[Problem]
    if options.generated:
        generated = {problem.day: problem for problem in growing_problems(options.seed)}
        problems = [generated[day] for day in chosen_days(list(generated), options.day)]
    else:
        checked, days = days_to_study(options)
        problems = [checked.problem(day) for day in days]
    entrants = entrants_for(options.methods, options.parameters, ablation=options.ablation)
    with interrupt_as_stop() as stop:
        study = run_study(
            problems,
            entrants,
            options.runs,
            seed=options.seed,
            time_limit=options.time_limit,
            workers=options.workers,
            stop=stop,
            on_progress=_RunsLeftLines(),
        )
    if options.json:
        say_json(json_output.study_json(study))
    else:
        say(output.table_text(results_report(study)))
    if options.output:
        write_study(options.output, study)
        tell(tr("Wrote {path}", path=options.output))
    return Exit.DONE


def _what_if(options: Namespace) -> int:
    checked, days = days_to_study(options)
    scenarios = _scenarios_to_run(options, checked.dataset)
    with interrupt_as_stop() as stop:
        comparison = compare_scenarios(
            checked,
            scenarios,
            days,
            time_limit=options.time_limit,
            workers=options.workers,
            stop=stop,
            on_progress=_RunsLeftLines(),
        )
    if options.json:
        say_json(json_output.comparison_json(comparison))
    else:
        reports = comparison_report(comparison), routes_report(comparison)
        say("\n\n".join(output.table_text(report) for report in reports if report.rows))
    for note in comparison_notes(comparison):
        (tell if options.json else say)(note)
    if options.output and comparison.outcomes:
        write_scenarios(options.output, comparison)
        tell(tr("Wrote {path}", path=options.output))
    return Exit.DONE


def _schedule(options: Namespace) -> int:
    checked, days = days_to_study(options)
    settings, lines = SolverSettings(options.seed, options.time_limit), _ProgressLines(tr("Best schedule"))
    compared = bool(options.output) or not options.json
    with interrupt_as_stop() as stop:
        advice = find_schedule(checked, days, settings, compared=compared, stop=stop, on_progress=lines)
    if options.json:
        say_json(json_output.schedule_json(advice.best))
    else:
        timetable = best_timetable(advice)
        tables = (output.table_text(one) for one in (timetable.flights, timetable.costs) if one and one.rows)
        say("\n\n".join([*tables, "\n".join(timetable.notes)]))
    if options.output:
        write_timetable(options.output, best_timetable(advice))
        tell(tr("Wrote {path}", path=options.output))
    return Exit.MAIL_LEFT_BEHIND if any(one.assessment.left_behind for one in advice.best.results) else Exit.DONE


def _close(options: Namespace) -> int:
    read, reading = [FileState.of(options.file)], read_hub(options.file)
    if errors_in(reading.findings):
        raise InputError(reading.findings)
    checked, carry, saved = reading.checked, reading.days.carry, {plan.day: plan for plan in reading.plans}
    (last,) = chosen_days(carry.calendar, [options.through])
    days = [day for day in carry.calendar[: carry.calendar.index(last) + 1] if day in checked.dates]
    wanted = [day for day in days if day in saved or day == last]
    if not wanted:
        tell(tr("{day} is closed already, so nothing was changed.", day=last))
        return Exit.DONE
    # With no window to show what would be recorded, only a plan that is fit to hand out is.
    if unfit := [day for day in wanted if day in saved and saved[day] not in reading.days.fit_to_export]:
        why = Message(
            "The plan for {day} is out of date or breaks a rule, so no day was closed. Solve that day again, or "
            "close it in the window.",
            day=unfit[0],
        )
        raise InputError([Finding(Severity.ERROR, why, options.file.name)])
    closed = closing(checked, reading.plans, wanted)
    reading.records.add(closed.records)
    rest = PlannedDays(Checked(closed.dataset()), reading.plans)
    save_days(options.file, replace(rest, plans=rest.plans_with(())), read, reading.records)
    for line in (*map(record_text, closed.records), *not_carried_lines(closed), *output.contract_lines(rest, last)):
        say(line)
    if unplanned := [day for day in days if day not in wanted]:
        say(tr("These days have no plan, and stay open: {days}.", days=listed_days(unplanned)))
    tell(tr("Wrote {path}", path=options.file))
    return Exit.DONE


def _history(options: Namespace) -> int:
    reading = read_hub(options.file)
    history = reading.checked.dataset.history
    wanted = chosen_days([day.label for day in history.closed], options.day)
    days = [day for day in history.closed if day.label in wanted]
    if options.json:
        say_json({"days": [json_output.record_json(reading.records.read(day)) for day in days]})
        return Exit.DONE
    for finding in reading.records.findings(history):
        tell(output.finding_line(finding))
    if last := history.last:
        say(output.table_text(history_report(replace(history, closed=tuple(days)), record_name)))
        say(tr("Still waiting after {day}: {tonnes} t.", day=last.label, tonnes=tonnes_text(history.waiting_kg)))
    else:
        say(tr("No day has been closed."))
    return Exit.DONE


def _template(options: Namespace) -> int:
    write_template(options.output)
    tell(tr("Wrote {path}", path=options.output))
    return Exit.DONE


class _ProgressLines:
    def __init__(self, day: str) -> None:
        self._day, self._due = day, _SECONDS_BETWEEN_LINES

    def __call__(self, progress: Progress) -> None:
        if progress.seconds >= self._due:
            self._due = progress.seconds + _SECONDS_BETWEEN_LINES
            tell(progress_text(self._day, progress))


class _RunsLeftLines:
    def __init__(self) -> None:
        self._started = self._last = time.perf_counter()

    def __call__(self, done: int, total: int) -> None:
        if (now := time.perf_counter()) - self._last > 5 * _SECONDS_BETWEEN_LINES:
            self._last = now
            tell(study_progress_text(done, total, now - self._started))


def _input_files(options: Namespace) -> list[FileState]:
    return [FileState.of(path) for path in options.files]


def _check_output(options: Namespace) -> None:
    """Before the work, so that a long run is not lost to a name that was never going to do. Raises SaveError."""
    if (path := getattr(options, "output", None)) is None:
        return
    check_target(path)
    if options.command != "solve":
        check_history_was_read(path)
    check_edits_were_read(path, _input_files(options) if options.command == "solve" else ())
    if (
        options.command in ("compare", "what-if", "schedule")
        and path.exists()
        and FileState.of(path) in _input_files(options)
    ):
        raise SaveError(
            Message("“{name}” holds the input, which a study does not. Choose another name.", name=path.name)
        )


def _scenarios_to_run(options: Namespace, dataset: Dataset) -> list[Scenario]:
    """The one that the flags give, or else the workbook's."""
    changes = tuple(_changes(options))
    for key, column in _NARROWING.items():
        if getattr(options, key) is not None and not any(column in change.lever.target_columns for change in changes):
            why = Message("--{flag} narrows none of the changes given. Add such a change, or leave it out.", flag=key)
            raise InputError([Finding(Severity.ERROR, why)])
    if changes:
        scenario = Scenario("", changes)
        return [replace(scenario, name=scenario_text(scenario))]
    if errors := scenario_errors(dataset):
        raise InputError(errors)
    if saved := scenarios_of(dataset):
        return saved
    why = Message(
        "There is no scenario to run. Add rows to the {table} table, or give a change such as --mail 1.2.",
        table=SCENARIOS.name,
    )
    raise InputError([Finding(Severity.ERROR, why)])


def _changes(options: Namespace) -> Iterator[Change]:
    for lever in Lever:
        if lever.amount_column and (amount := getattr(options, lever.value)) is not None:
            targets = (
                getattr(options, key) if column in lever.target_columns else None for key, column in _NARROWING.items()
            )
            yield Change(lever, amount, *targets)
    if options.no_trips:
        yield Change(Lever.TRIPS_OFF)
    yield from (Change(Lever.TRIPS_OFF, trip=name) for name in options.trip_off)
    yield from (Change(Lever.TRIPS_ON, trip=name) for name in options.trip_on)
