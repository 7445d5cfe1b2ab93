import os

import pytest
from hypothesis import settings

from acsp_gui.language import set_language

# The schema checker brings lxml, which openpyxl would then use. Operators do not have it.
os.environ.setdefault("OPENPYXL_LXML", "False")
os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
if system := os.environ.get("WINDIR"):  # Off screen, Qt does not find the fonts of Windows by itself.
    os.environ.setdefault("QT_QPA_FONTDIR", rf"{system}\Fonts")
settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=200)
settings.load_profile("seeded")


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::solver.solving.CostMismatchWarning")


@pytest.fixture(autouse=True)
def own_home_in_english(tmp_path, monkeypatch):
    monkeypatch.setenv("ACSP_HOME", str(tmp_path / "home"))
    monkeypatch.setenv("LANGUAGE", "en")
    set_language("en")


@pytest.fixture
def book(tmp_path):
    from tests.files.books import write_xlsx  # Not above, as openpyxl reads its setting when it is imported.

    return lambda sheets, adjust=None: write_xlsx(tmp_path / "in.xlsx", sheets, adjust)
