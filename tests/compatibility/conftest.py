import shutil

import pytest

from tests.compatibility.recorded import VERSION_1
from tests.window.conftest import desk

__all__ = ["desk"]


@pytest.fixture
def old_files():
    return VERSION_1


@pytest.fixture(autouse=True)
def among_old_files(old_files, tmp_path, monkeypatch):
    """Each test works in a copy of the folder, which it may write over."""
    monkeypatch.chdir(shutil.copytree(old_files, tmp_path / "old"))


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir(exist_ok=True)
    return tmp_path / "home"
