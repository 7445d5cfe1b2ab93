"""`solve`, `check`, `compare`, `what-if` and `template`."""

import time
from argparse import Namespace
from collections.abc import Sequence

from acsp_gui.cli import json_output, output
from acsp_gui.cli.console import Exit, interrupt_as_stop, say, say_json, tell
from acsp_gui.cli.inputs import (
    check_output,
    chosen_days,
    input_files,
    read_input,
    scenarios_to_run,
    usable_input,
)
from acsp_gui.files.exporting.errors import SaveError
from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.exporting.plans import save_days
from acsp_gui.files.exporting.saving import noting_cautions
from acsp_gui.files.exporting.studies import write_study
from acsp_gui.files.exporting.what_if import write_scenarios
from acsp_gui.hub.checking.findings import InputError, errors_in
from acsp_gui.hub.days.day_loop import DayLoop, DayPlanner, DayRun, Request, SolverSettings
from acsp_gui.hub.reports.receipt import receipt_of
from acsp_gui.hub.reports.runs import progress_text, refusal_text, study_progress_text
from acsp_gui.hub.reports.scenarios import comparison_notes, comparison_report, routes_report
from acsp_gui.hub.reports.studies import results_report
from acsp_gui.hub.what_if.comparing import compare_scenarios
from acsp_gui.language import tr
from solver import Problem, Progress, Result, TooLargeError
from solver.study.comparison import entrants_for, run_study
from solver.study.generator import growing_problems

_SECONDS_BETWEEN_LINES = 2.0


def run_command(options: Namespace) -> int:
    try:
        check_output(options)
    except SaveError as error:
        tell(error)
        return Exit.BAD_INPUT
    commands = {"solve": _solve, "check": _check, "compare": _compare, "what-if": _what_if, "template": _template}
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
    files = input_files(options)
    reading = usable_input(options)
    wanted = chosen_days(reading.checked.days, options.day)
    if options.carry_over:
        reading = reading.with_earlier_days()
    if options.output:
        reading.to_save(options.output)  # It may refuse, which is better known before the work.
    settings = SolverSettings(options.seed, options.time_limit, options.parameters)
    loop = DayLoop([Request(day, options.method) for day in wanted], carry_over=options.carry_over)
    planner = DayPlanner(loop, reading.days)
    with interrupt_as_stop() as stop:

        def solved(run: DayRun) -> Result:
            result = run.solver(settings)(stop=stop, on_progress=_ProgressLines(run.day))
            (tell if options.json else say)(output.plan_lines(run.problem, result))
            return result

        planner.solve_in_turn(solved, stop)
    days, plans = planner.days, planner.solved
    for line in output.carry_over_lines(days, plans):
        tell(line)
    if options.json:
        say_json({"days": [json_output.day_json(days.checked.problem(plan.day), plan.result) for plan in plans]})
    if options.output:
        save_days(options.output, reading.with_days(days).to_save(options.output), files)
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
    say(tr("The input can be planned. Days: {days}.", days=", ".join(checked.days)))
    for plan in reading.plans:
        say(output.plan_lines(checked.problem(plan.day), plan.result))
        if not plan.fits(checked):
            say("  " + tr("The data has changed since this plan was made. It is costed with the data as it is now."))
    for line in output.carry_over_lines(days, days.plans):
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
        checked = usable_input(options).checked
        problems = [checked.problem(day) for day in chosen_days(checked.days, options.day)]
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
    checked = usable_input(options).checked
    scenarios, days = scenarios_to_run(options, checked.dataset), chosen_days(checked.days, options.day)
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
