"""The command line's grammar."""

import argparse
import math
from collections.abc import Callable, Sequence
from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Any

from acsp_gui import __version__
from acsp_gui.hub.reports.runs import refusal_text
from acsp_gui.language import LANGUAGES, Message, preferred_language, set_language, tr
from acsp_gui.locations import Sample
from solver import METHODS, Parameters
from solver.crow.parameters import ParameterError
from solver.model.result import PAPER_METHODS

_COMMANDS = ("solve", "check", "compare", "what-if", "schedule", "close", "history", "template")
_ARGPARSE_WORDS = {
    message.text: message
    for message in (
        Message("usage: "),
        Message("options"),
        Message("positional arguments"),
        Message("show this help message and exit"),
        Message("expected one argument"),
        Message("unrecognized arguments: %s"),
        Message("the following arguments are required: %s"),
        Message("argument %(argument_name)s: %(message)s"),
        Message("invalid choice: %(value)r (choose from %(choices)s)"),
        Message("%(prog)s: error: %(message)s\n"),
    )
}


def parse_arguments(arguments: Sequence[str]) -> argparse.Namespace:
    """Also sets the language, which the help and the errors need. Raises SystemExit as argparse does."""
    # argparse speaks through this hook of gettext's.
    vars(argparse)["_"] = lambda text: str(_ARGPARSE_WORDS[text]) if text in _ARGPARSE_WORDS else text
    set_language(preferred_language())
    early = argparse.ArgumentParser("acsp", add_help=False, allow_abbrev=False)
    early.add_argument("--language", choices=LANGUAGES)
    chosen, rest = early.parse_known_args(arguments)
    if chosen.language:
        set_language(chosen.language)

    command = rest[0] if rest and rest[0] in _COMMANDS else None
    parser = _parser(command)
    options = parser.parse_intermixed_args(rest[bool(command) :])
    options.command = command
    if command not in ("template", "close", "history"):
        sources = bool(options.files) + len(set(options.samples)) + getattr(options, "generated", False)
        if sources > 1 or (command and not sources):
            parser.error(tr("Give either files or one set of made-up data, such as --sample."))
        options.sample = options.samples[0] if options.samples else None
    if command in ("solve", "compare"):
        try:
            options.parameters = Parameters(**dict(options.set))
        except ParameterError as error:
            parser.error(refusal_text(error))
    return options


def _parser(command: str | None) -> argparse.ArgumentParser:
    purposes = {
        "solve": tr("Plan every day, or one, and write the plan."),
        "check": tr("Show what was read and what is wrong, and check and cost any plan in the input."),
        "compare": tr("Run several methods many times, and compare them with the proven optimum."),
        "what-if": tr("Set the saved scenarios, or one given by flags, beside the base."),
        "schedule": tr("Find the one freighter schedule that costs least over the days."),
        "close": tr("Record the saved plans up to a day as flown."),
        "history": tr("Show the closed days."),
        "template": tr("Write a blank workbook to fill in."),
    }
    listed = "\n".join(f"  acsp {name:<9} {purpose}" for name, purpose in purposes.items())
    parser = argparse.ArgumentParser(
        f"acsp {command or ''}".strip(),
        description=purposes[command] if command else tr("Open the window. The other commands are:") + f"\n\n{listed}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--language", choices=LANGUAGES, help=tr("the language of messages and workbooks"))
    if command == "template":
        add("output", type=Path, metavar="OUT.xlsx")
        return parser
    if command in ("close", "history"):
        add("file", type=Path, metavar="FILE", help=tr("the hub's workbook"))
        if command == "close":
            add("--through", required=True, metavar="DAY", help=tr("the last day to close"))
        else:
            add("--day", action="append", default=[], help=tr("only this day; may be repeated"))
            add("--json", action="store_true", help=tr("print the result as JSON"))
        return parser
    add("files", nargs="*", type=Path, metavar="FILE", help=tr("several files form one input"))
    add_sample = partial(add, action="append_const", dest="samples", default=[])
    add_sample("--sample", const=Sample.REAL_HUB, help=tr("use the made-up sample"))
    add_sample("--paper-sample", const=Sample.PAPER, help=tr("use the made-up sample of the paper's plain model"))
    if command is None:
        add("--version", action="version", version=f"ACSP Planner {__version__}", help=tr("show the version"))
        return parser
    add_many = partial(add, action="append", default=[])
    add_count = partial(add, type=_number(int, 1), metavar="N")
    remembered = tr("import choices to use, in place of those the window remembers")
    add("--choices", type=Path, metavar="FILE", help=remembered)
    answering = tr("answer a question about the input, and remember the answer; may be repeated")
    add_many("--answer", type=_answer, metavar="KEY=VALUE", help=answering)
    if command == "check":
        return parser
    add("-o", "--output", type=Path, metavar="OUT.xlsx", help=tr("write this workbook"))
    add_many("--day", help=tr("only this day; may be repeated"))
    add("--time-limit", type=_number(float, 0), default=60.0, metavar="S", help=tr("seconds for each run (default 60)"))
    add("--json", action="store_true", help=tr("print the result as JSON"))
    if command in ("compare", "what-if"):
        add_count("--workers", help=tr("processes to use (default: one for each core)"))
    if command == "what-if":
        _add_changes(add)
        return parser
    add("--seed", type=_number(int, 0), default=0, metavar="N", help=tr("the first random seed (default 0)"))
    if command == "schedule":
        return parser
    add_many("--set", type=_setting, metavar="NAME=VALUE", help=tr("a crow search parameter; may be repeated"))
    if command == "solve":
        add("--method", choices=METHODS, default="auto", help=tr("the method (default auto)"))
        add("--carry-over", action="store_true", help=tr("add what each day leaves behind to the next day's mail"))
        return parser
    papers = tr("the methods (default: the paper's three)")
    add("--methods", type=_methods, default=PAPER_METHODS, metavar="A,B", help=papers)
    add_count("--runs", default=50, help=tr("runs of each method on each day (default 50)"))
    add("--generated", action="store_true", help=tr("use the eight generated problems in place of a file"))
    add_sample("--study-week", const=Sample.STUDY_WEEK, help=tr("use the made-up week of the published figures"))
    add("--ablation", action="store_true", help=tr("also run icsa without each of its improvements"))
    return parser


def _add_changes(add: Callable[..., object]) -> None:
    add_multiple = partial(add, type=_number(float, 0), metavar="X")
    add_multiple("--mail", help=tr("multiply the mail, such as by 1.2"))
    add_multiple("--belly-rates", help=tr("multiply the prices of flights by air"))
    add_multiple("--belly-space", help=tr("multiply the space on flights by air"))
    add_multiple("--freighter-costs", help=tr("multiply the freighters' costs"))
    add("--aircraft", type=_number(int, -1000), metavar="N", help=tr("add freighters, or with a minus remove them"))
    add("--no-trips", action="store_true", help=tr("switch every trip off"))
    add("--trip-off", action="append", default=[], metavar="NAME", help=tr("switch this trip off; may be repeated"))
    add("--trip-on", action="append", default=[], metavar="NAME", help=tr("switch this trip on; may be repeated"))
    add("--route", metavar="NAME", help=tr("change the mail or the belly of this route only"))
    add("--class", metavar="NAME", help=tr("change the mail of this class only"))
    add("--type", metavar="NAME", help=tr("change the freighters of this type, or of this name, only"))


def _number(kind: Callable[[str], float], least: float) -> Callable[[str], float]:
    def convert(text: str) -> float:
        try:
            number = kind(text)
        except ValueError:
            number = math.nan
        if not least <= number < 1e15:
            raise argparse.ArgumentTypeError(
                tr("“{text}” is not a usable number of {least} or more.", text=text, least=least)
            )
        return number

    return convert


def _answer(text: str) -> tuple[str, str]:
    key, _, value = text.partition("=")
    if not (key and value):
        raise argparse.ArgumentTypeError(tr("Write it as KEY=VALUE, as the question shows."))
    return key, value


def _methods(text: str) -> list[str]:
    names = [name.strip() for name in text.split(",")]
    if not set(names) <= set(METHODS):
        raise argparse.ArgumentTypeError(tr("Choose from: {names}.", names=", ".join(METHODS)))
    return names


def _setting(text: str) -> tuple[str, Any]:
    name, _, value = text.partition("=")
    name, defaults = name.replace("-", "_"), asdict(Parameters())
    if name not in defaults:
        raise argparse.ArgumentTypeError(tr("Choose from: {names}.", names=", ".join(defaults)))
    if not isinstance(defaults[name], bool):
        return name, _number(type(defaults[name]), 0)(value)
    if value not in ("on", "off"):
        raise argparse.ArgumentTypeError(tr("Choose from: {names}.", names="on, off"))
    return name, value == "on"
