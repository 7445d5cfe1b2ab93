"""Workbooks saved in format 2: the day of `tests/hub/real_hub.py`, with a proven plan that flies a trip."""

import shutil
from pathlib import Path

import pytest
from openpyxl import load_workbook

from acsp_gui.files.exporting.analyses import write_stress
from acsp_gui.workbook import read_workbook, write_workbook
from tests.compatibility.recorded import VERSION_2
from tests.hub.real_hub import PROBLEM
from tests.hub.what_ifs import stress


@pytest.mark.parametrize("name", ["trip-en", "trip-zh", "autosave"])
def test_it_opens_whole_and_may_be_saved_over(name):
    path = shutil.copy(VERSION_2 / f"{name}.xlsx", "saved.xlsx")
    for _ in range(2):
        workbook = read_workbook(path)
        result = workbook.results["W1"]
        assert (workbook.problems, workbook.warnings) == ({"W1": PROBLEM}, ())
        assert (result.status, result.assessment.freighter_trips) == ("optimal", {"F1": "North"})
        write_workbook(path, workbook, workbook.results)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_stress_test_that_has_a_plan_with_a_reserve_may_be_saved_over(language):
    path = Path(shutil.copy(VERSION_2 / f"reserve-stress-{language}.xlsx", "stress.xlsx"))
    write_stress(path, stress())
    assert "With a reserve" not in [cell.value for cell in load_workbook(path)["Stress test"]["A"]]
