"""The public way to read a workbook and to write one. The names in `__all__` are public, and nothing else is."""

import os
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from acsp_gui.files.disk import FileState
from acsp_gui.files.exporting.plans import save_days
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import Reading, read_files
from acsp_gui.hub.checking.findings import InputError, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.language import LANGUAGES, speaking
from solver import Problem, Result, assess

__all__ = ["InputError", "Workbook", "read_workbook", "write_workbook"]


class Workbook:
    """What `read_workbook` returns."""

    def __init__(self, reading: Reading) -> None:
        own, findings, reading = reading.checked.days, reading.findings, reading.with_days_for_contracts()
        self._reading = reading = reading.with_days(reading.days.with_plans_entered())
        checked, fit = reading.checked, reading.days.fit_to_export
        self._files = [FileState.of(source.path) for source in reading.sources]
        self.problems: Mapping[str, Problem] = {day: checked.problem(day) for day in own}
        self.results: Mapping[str, Result] = {plan.day: plan.result for plan in fit if plan.day in own}
        """The saved plans that are valid and up to date."""
        self.warnings: tuple[str, ...] = tuple(str(one) for one in findings if not one.is_advice)


def read_workbook(*paths: str | os.PathLike[str], answers: Mapping[str, str] | None = None) -> Workbook:
    """Read one or more files as one input.

    Raises InputError, whose text lists every problem, and for each question what `answers` may hold.
    """
    reading = read_files([Path(path) for path in paths], Choices(answers=answers or {}))
    if errors := errors_in(reading.findings):
        raise InputError(errors)
    return Workbook(reading)


def write_workbook(
    path: str | os.PathLike[str], workbook: Workbook, results: Mapping[str, Result], *, language: str = "en"
) -> None:
    """Write the data with a plan for each day in `results`.

    Written over a workbook whose mail another file replaced, it keeps that workbook's other days and their plans.
    Under a contract, each plan is costed with the target that the earlier plans leave it. If that is not the target
    that it was solved for, it keeps its loads and is no longer called optimal.

    Raises ValueError for a result that was not made for that day's problem, and OSError when the file cannot be
    written or holds anything that would be lost. An old file is then left whole.
    """
    if language not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, not {language!r}")
    checked = workbook._reading.checked
    for day, result in results.items():
        if day not in workbook.problems or assess(workbook.problems[day], result.plan) != replace(
            result.assessment, violations=()
        ):
            raise ValueError(f"the result for {day!r} was not made for that day of this workbook")
    whole = workbook._reading.to_save(Path(path))
    other_days = [plan for plan in whole.plans if plan.day not in workbook.problems]
    plans = [DayPlan(day, result, checked.fingerprint(day)) for day, result in results.items()]
    days = replace(whole, plans=[*other_days, *plans]).with_plans_entered()
    if days.checked is not whole.checked:
        days = replace(days, plans=[*other_days, *(_with_its_target(plan, days.checked) for plan in plans)])
    with speaking(language):
        save_days(Path(path), days, workbook._files, workbook._reading.records)


def _with_its_target(plan: DayPlan, checked: Checked) -> DayPlan:
    if plan.fits(checked):
        return plan
    result = replace(
        plan.result, assessment=plan.assessed_with(checked), status="feasible", lower_bound=None, forgone_saving=0.0
    )
    return DayPlan(plan.day, result, checked.fingerprint(plan.day))
