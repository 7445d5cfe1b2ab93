import gc
import threading

import pytest

from solver.exact.integer_solver import abandoned_threads
from tests.window.desk import Desk


@pytest.fixture
def desk(qtbot, tmp_path, monkeypatch):
    """A real window. The test fails if it shows an unexpected error or leaves a thread behind."""
    threads = set(threading.enumerate())
    desk = Desk(qtbot, tmp_path, monkeypatch)
    yield desk
    desk.discard_and_close()
    for thread in abandoned_threads():
        thread.join()
    assert not [
        thread for thread in set(threading.enumerate()) - threads if not isinstance(thread, threading._DummyThread)
    ]
    log = tmp_path / "home" / "errors.log"
    assert not log.exists(), log.read_text()
    gc.collect()


@pytest.fixture
def solved(desk):
    desk.open_sample()
    desk.solve()
    return desk
