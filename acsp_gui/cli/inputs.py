"""The files, answers, days and scenarios that a command names."""

from argparse import Namespace
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acsp_gui.cli import output
from acsp_gui.cli.console import tell
from acsp_gui.files.disk.file_state import FileState
from acsp_gui.files.exporting.errors import SaveError
from acsp_gui.files.exporting.saving import check_edits_were_read, check_target
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import Reading, read_files
from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.reports.scenarios import scenario_text
from acsp_gui.hub.tables.columns import SCENARIOS, Kind, Lever, ScenarioRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.what_if.scenario import Change, Scenario, scenario_errors, scenarios_of
from acsp_gui.language import Message, current_language
from acsp_gui.locations import choices_file, sample_file

_NARROWING = {"route": ScenarioRow.route, "class": ScenarioRow.mail_class, "type": ScenarioRow.type}
"""The column that each of what-if's flags stands for, in the order of a Change's fields."""


def input_files(options: Namespace) -> list[FileState]:
    return [FileState.of(path) for path in options.files]


def check_output(options: Namespace) -> None:
    """Before the work, so that a long run is not lost to a name that was never going to do. Raises SaveError."""
    if (path := getattr(options, "output", None)) is None:
        return
    check_target(path)
    check_edits_were_read(path, input_files(options) if options.command == "solve" else ())
    if options.command in ("compare", "what-if") and path.exists() and FileState.of(path) in input_files(options):
        raise SaveError(
            Message("“{name}” holds the input, which a study does not. Choose another name.", name=path.name)
        )


def read_input(options: Namespace) -> Reading:
    if options.sample:
        return read_files([sample_file(current_language(), options.sample)])
    path = options.choices or choices_file()
    if options.choices and not options.answer and not path.exists():
        why = Message("There is no such file of import choices. Check its name, or add --answer to start it.")
        raise InputError([Finding(Severity.ERROR, why, str(path))])
    try:
        choices = Choices.load(path)
    except ValueError:
        why = Message("The import choices cannot be read. Delete the file, or name another with --choices.")
        raise InputError([Finding(Severity.ERROR, why, str(path))]) from None
    given = dict(options.answer)
    reading = read_files(options.files, replace(choices, answers={**choices.answers, **given}))
    _remember(given, reading, choices, path)
    return reading


def _remember(given: Mapping[str, str], reading: Reading, choices: Choices, path: Path) -> None:
    asked = {finding.question.key: finding.question for finding in reading.questions if finding.question}
    changed = choices
    for key, value in given.items():
        if key not in asked:
            why = Message("This input raises no question “{key}”, so that answer is not used.", key=key)
            tell(output.finding_line(Finding(Severity.WARNING, why)))
        elif asked[key].answer is None:
            values = ", ".join(option.value for option in asked[key].options)
            why = Message("“{value}” is no answer to {key}. Choose from: {names}.", value=value, key=key, names=values)
            raise InputError([Finding(Severity.ERROR, why)])
        else:
            changed = changed.with_answer(key, value)
    if changed != choices:
        try:
            path.parent.mkdir(parents=True, exist_ok=True)
            changed.save(path)
        except OSError:
            why = Message("This file cannot be written, so the answers hold for this run only.")
            tell(output.finding_line(Finding(Severity.WARNING, why, str(path))))


def usable_input(options: Namespace) -> Reading:
    reading = read_input(options)
    if errors_in(reading.findings):
        raise InputError(reading.findings)
    for finding in reading.findings:
        tell(output.finding_line(finding))
    return reading


def chosen_days(days: Sequence[str], wanted: Sequence[str]) -> list[str]:
    known = {fold(day): day for day in days}
    chosen = {text: known.get(fold(str(parse(Kind.DAY, text)))) for text in wanted}
    if missing := [text for text, day in chosen.items() if day is None]:
        why = Message("There is no day “{day}”. The days are: {days}.", day=missing[0], days=", ".join(days))
        raise InputError([Finding(Severity.ERROR, why)])
    return [day for day in days if not wanted or day in chosen.values()]


def scenarios_to_run(options: Namespace, dataset: Dataset) -> list[Scenario]:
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
