"""Where the `acsp` command starts and ends. It loads Qt only to open the window."""

import gc
import io
import multiprocessing
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from typing import NoReturn

from acsp_gui.cli.arguments import parse_arguments
from acsp_gui.cli.console import Exit, tell
from acsp_gui.display import has_display, missing_packages, show_native_error, windows_too_old
from acsp_gui.error_log import log_unexpected
from acsp_gui.language import LANGUAGES, Message, current_language, speaking, tr
from acsp_gui.locations import log_file, sample_file
from solver.exact.integer_solver import abandoned_threads


def main() -> NoReturn:
    multiprocessing.freeze_support()
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # A Windows program with no console.
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            # A GBK or Western console cannot show every name, and that must not end a run.
            stream.reconfigure(errors="backslashreplace")
    code = run(sys.argv[1:])
    if abandoned_threads():
        # All our work is done and saved. Python would wait for HiGHS, which can take seconds to notice a stop.
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(code)
    sys.exit(code)


def run(arguments: Sequence[str]) -> int:
    try:
        options = parse_arguments(arguments)
    except SystemExit as ended:
        return Exit.BAD_INPUT if ended.code else Exit.DONE
    try:
        if options.command is None:
            return open_window(options)
        # Imported late, so that help is instant and the window does not wait for the others.
        from acsp_gui.cli.commands import run_command

        return run_command(options)
    except (BrokenPipeError, KeyboardInterrupt):
        return Exit.FAILED
    except Exception as error:
        tell(log_unexpected(error))
        return Exit.FAILED


def open_window(options: Namespace) -> int:
    """Or says plainly why it cannot open."""
    if not has_display():
        tell(tr("There is no display, so the window cannot open. Use “acsp solve” to plan without it."))
        return Exit.FAILED
    if packages := missing_packages():
        tell(
            tr(
                "The window needs system libraries. On Debian or Ubuntu, run: sudo apt install {packages}",
                packages=" ".join(packages),
            )
        )
        return Exit.FAILED
    if windows_too_old():
        return _cannot_open(
            Message("The window needs Windows 10 version 1809 or later. Use “acsp solve” to plan without it.")
        )
    # Loading makes no garbage, and searching for it delays the window. `start_window` turns this on again.
    gc.disable()
    try:
        from acsp_gui.window.shell.application import run_application

        return run_application([sample_file(current_language(), options.sample)] if options.sample else options.files)
    except Exception as error:
        log_unexpected(error)
        return _cannot_open(
            Message("The window cannot open ({error}). The details are in {log}.", error=error, log=log_file())
        )


def _cannot_open(why: Message) -> int:
    tell(why)
    # A double-click has no console, and no window in which to choose a language.
    texts = []
    for language in LANGUAGES:
        with speaking(language):
            texts.append(str(why))
    show_native_error("\n\n".join(texts))
    return Exit.FAILED
