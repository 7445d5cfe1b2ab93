"""Tries the extracted zip on Windows or Wine, and leaves plans, a PDF and screenshots in a folder.

python\\python.exe trial.py FOLDER
"""

import json
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import combinations
from pathlib import Path
from unittest.mock import patch

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox

from acsp_gui.locations import sample_file
from acsp_gui.window.shell.application import start_window
from acsp_gui.window.widgets.controls import label
from acsp_gui.workbook import read_workbook

PROGRAMS = Path(sys.executable).parent.parent
_HOLD = "import sys, time; file = open(sys.argv[1], 'rb'); print(flush=True); input(); time.sleep(float(sys.argv[2]))"


def check(passed: object, claim: str) -> None:
    print("ok    " if passed else "FAILED", claim, flush=True)
    if not passed:
        sys.exit(1)


def acsp(*arguments: str | Path) -> subprocess.CompletedProcess[bytes]:
    return subprocess.run([PROGRAMS / "acsp.exe", *arguments], stdout=subprocess.PIPE)


def command_line(folder: Path) -> None:
    solved = acsp("solve", "--paper-sample", "--json", "-o", plan := folder / "今日 计划.xlsx")
    check(solved.returncode == 0 and json.loads(solved.stdout) and read_workbook(plan).results, "acsp.exe solves")
    check(acsp("solve", folder / "missing.xlsx").returncode == 2, "acsp.exe passes on the exit code")
    runs = "--methods", "exact", "--runs", "2", "--workers", "2", "--json"
    compared = acsp("compare", "--paper-sample", *runs)
    check(compared.returncode == 0 and json.loads(compared.stdout), "a comparison runs in the process pool")


def draws_chinese() -> bool:
    """By the pixels: a missing character is a blank or a box, the same as any other. So are digits in some fonts."""
    pictures = []
    for text in ("", "邮", "件", "邮1", "邮2"):
        shown = label(text)
        shown.setFixedSize(120, 60)
        pictures.append(shown.grab().toImage())
    return all(one != other for one, other in combinations(pictures, 2))


def window(folder: Path) -> None:
    shutil.copyfile(sample_file("zh"), book := folder / "枢纽 数据.xlsx")
    shown = start_window([book])
    context, commands = shown.context, shown.workspace.commands

    def settle(act: Callable[[], object] = lambda: None) -> None:
        act()
        loop, timer = QEventLoop(), QTimer(interval=300)
        timer.timeout.connect(lambda: loop.quit() if context.jobs.idle and not context.solving.running else None)
        timer.start()
        loop.exec()
        timer.stop()

    def warnings() -> list[str]:
        return [box.text() for box in shown.findChildren(QMessageBox) if box.isVisible()]

    def picture(name: str) -> None:
        shown.screen().grabWindow(0).save(str(folder / f"{name}.png"))

    settle()
    settle(commands.solve.trigger)
    picture("solved")
    check(context.document.chosen(), "the window solves")
    check(draws_chinese(), "Chinese is drawn, and so are digits beside it")
    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(pdf := folder / "发运 单.pdf"), "")):
        settle(commands.pdf.trigger)
    check(b"/Font" in pdf.read_bytes(), "the window writes a PDF")

    with patch.object(QFileDialog, "getSaveFileName", return_value=(str(saved := folder / "已存 计划.xlsx"), "")):
        settle(commands.save_as.trigger)
    before = saved.stat().st_ino
    with held_open(saved, seconds=0.3):
        settle(commands.save.trigger)
    check(saved.stat().st_ino != before and not warnings(), "Save outlasts a process that holds the file briefly")
    content = saved.read_bytes()
    with held_open(saved, seconds=3600):
        settle(commands.save.trigger)
    picture("held")
    check(any(saved.name in text for text in warnings()), "Save names a file that is held for good")
    check(saved.read_bytes() == content and not list(folder.glob("*.tmp")), "and leaves it whole, with no litter")
    context.close()


@contextmanager
def held_open(path: Path, seconds: float) -> Iterator[None]:
    """Another process holds the file, until some seconds after Windows first refuses to replace it."""
    command = [sys.executable, "-c", _HOLD, str(path), str(seconds)]
    replace, refusals = Path.replace, []
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as holder:

        def watched(source: Path, target: Path) -> Path:
            try:
                return replace(source, target)
            except PermissionError:
                refusals.append(target)
                if len(refusals) == 1 and holder.stdin:
                    holder.stdin.write(b"\n")
                raise

        if holder.stdout:
            holder.stdout.readline()
        try:
            with patch.object(Path, "replace", watched):
                yield
        finally:
            holder.kill()
    check(refusals, f"the system refused to replace the held file {len(refusals)} times")


if __name__ == "__main__":
    (results := Path(sys.argv[1]).resolve() / f"试 {time.strftime('%Y%m%d-%H%M%S')}").mkdir(parents=True)
    os.environ["ACSP_HOME"] = str(results / "home")
    print(results, flush=True)
    command_line(results)
    application = QApplication([])
    window(results)
    check(not (results / "home" / "errors.log").exists(), "no error was logged")
