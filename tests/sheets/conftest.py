import pytest

from tests.sheets.books import write_xlsx


@pytest.fixture
def book(tmp_path):
    return lambda sheets, adjust=None: write_xlsx(tmp_path / "in.xlsx", sheets, adjust)
