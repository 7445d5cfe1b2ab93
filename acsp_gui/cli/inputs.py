"""The files, answers and days that a command names."""

from argparse import Namespace
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from acsp_gui.cli import output
from acsp_gui.cli.console import tell
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import Reading, read_files
from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.edits.closing import with_closed_mail
from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import Message, current_language
from acsp_gui.locations import choices_file, sample_file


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


def read_hub(path: Path) -> Reading:
    """A fault in its tables does not keep its closed days from being read."""
    reading = read_files([path])
    if reading.sources[0].fault:
        raise InputError(reading.findings)
    return reading


def days_to_study(options: Namespace) -> tuple[Checked, list[str]]:
    """A closed day that is named lends its mail."""
    reading = usable_input(options)
    days = chosen_days(reading.days.carry.calendar if options.day else reading.checked.days, options.day)
    if not days:
        raise InputError([Finding(Severity.ERROR, Message("Every day is closed. Name those to use, with --day."))])
    return with_closed_mail(
        reading.with_days_for_contracts().days.with_plans_entered().checked, days, reading.records.read
    ), days


def chosen_days(days: Sequence[str], wanted: Sequence[str], history: History | None = None) -> list[str]:
    known = {fold(day): day for day in days}
    chosen = {text: known.get(fold(str(parse(Kind.DAY, text)))) for text in wanted}
    if missing := [text for text, day in chosen.items() if day is None]:
        why = Message("There is no day “{day}”. The days are: {days}.", day=missing[0], days=", ".join(days))
        if history and history.find(str(parse(Kind.DAY, missing[0]))):
            why = Message("{day} is closed, so it is not planned again.", day=missing[0])
        raise InputError([Finding(Severity.ERROR, why)])
    return [day for day in days if not wanted or day in chosen.values()]
