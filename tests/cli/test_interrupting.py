"""Ctrl+C reaches every process of the console, even a worker that is still loading."""

import ctypes
import json
import os
import subprocess
import sys
from multiprocessing.context import SpawnProcess
from pathlib import Path
from types import SimpleNamespace

import pytest

from solver.study import pool
from tests.files.books import CLEAN, write_xlsx

# Python runs this first of all. In a worker, it presses Ctrl+C for the whole group.
PRESS = """import os, signal, sys
if "--multiprocessing-fork" in sys.orig_argv:
    os.killpg(0, signal.SIGINT)
"""


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no process groups of this kind")
@pytest.mark.parametrize("command", [["compare"], ["what-if", "--mail", "1.2"]])
def test_ctrl_c_while_the_pool_starts_stops_the_run_quietly(command, tmp_path):
    (tmp_path / "sitecustomize.py").write_text(PRESS)
    source, output = write_xlsx(tmp_path / "in.xlsx", CLEAN), tmp_path / "out.xlsx"
    ended = subprocess.run(
        [sys.executable, "-m", "acsp_gui", *command, source, "--workers", "2", "--json", "-o", output],
        cwd=Path(__file__).parents[2],
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
        start_new_session=True,
        timeout=60,
    )
    assert ("Traceback" in ended.stderr, ended.returncode) == (False, 0), ended.stderr
    assert json.loads(ended.stdout)


def test_on_windows_ctrl_c_is_ignored_only_while_a_worker_is_made(monkeypatch):
    calls = []
    kernel32 = SimpleNamespace(SetConsoleCtrlHandler=lambda *given: calls.append(given))
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel32), raising=False)
    monkeypatch.setattr(pool, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(SpawnProcess, "start", lambda _: calls.append("start"))
    pool.ChildProcess().start()
    assert calls == [(None, True), "start", (None, False)]
