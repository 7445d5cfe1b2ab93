"""Workbooks saved in format 3: three like days with a transfer, a Schedule and a contract. The first is closed."""

import json
from pathlib import Path

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.workbook import read_workbook, write_workbook
from solver import Contract

# The freighter and its 2 t, the contract's tonne, a tonne on the cheaper flight, and a tonne by road.
A_DAY = 1000 + 1000 + 2000 + 1500 + 300


@pytest.fixture
def old_files():
    return Path(__file__).parent / "version-3"


@pytest.mark.parametrize("path", ["hub-en.xlsx", "hub-zh.xlsx"])
def test_it_opens_whole_and_may_be_saved_over(path, capsys):
    for _ in range(2):
        workbook = read_workbook(path)
        assert (list(workbook.results), workbook.warnings) == (["2026-11-10", "2026-11-11"], ())
        for day, result in workbook.results.items():
            assert (result.status, result.total_cost) == ("optimal", A_DAY)
            assert workbook.problems[day].contracts == (Contract("XA", ("XA1",), 1000, 1),)
            assert [pin.carrier for pin in workbook.problems[day].pins] == ["F1"]

        assert run(["history", path, "--json"]) == 0
        (closed,) = json.loads(capsys.readouterr().out)["days"]
        assert (closed["day"], closed["total_cost"]) == ("2026-11-09", A_DAY)
        assert sum(load["tonnes"] for load in closed["loads"] if load["via"] == "Shenzhen") == 1
        write_workbook(path, workbook, workbook.results)
