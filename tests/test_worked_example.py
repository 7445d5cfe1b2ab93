"""The worked example in docs/architecture.md is true: its diff is applied to a copy of the source, which is run."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl

from tests.files.books import write_xlsx

ROOT = Path(__file__).parents[1]
SHEETS = {
    "Routes": [("Route", "Distance (km)", "Handling fee (CNY/kg)"), ("Far", 1000, 0.2), ("Near", 500, None)],
    "Freighters": [("Freighter", "Capacity (t)", "Fixed cost (CNY)", "Variable cost (CNY/t·km)"), ("F1", 2, 500, 1)],
    "Flights": [("Flight", "Route", "Capacity (t)", "Rate (CNY/kg)"), ("P1", "Far", 1, 2)],
    "Demand": [("Route", "Weight (t)"), ("Far", 3)],
}
PROGRAM = """
import runpy, sys
from acsp_gui.workbook import read_workbook
from solver.loading.choice import fits_fast_path
from solver.loading.remaining_day import RemainingDay

(problem,) = read_workbook("day.xlsx").problems.values()
assert fits_fast_path(RemainingDay(problem)), "the day has lost the fast path"
sys.argv[1:] = "solve day.xlsx -o plan.xlsx --json --language en".split()
runpy.run_module("acsp_gui", run_name="__main__")
"""


def apply_example(folder):
    """Returns the files that it changed. Hunks are found by their text, so that line numbers may go out of date."""
    page = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
    diff = re.search(r"## Worked example.*?```diff\n(.*?)```", page, re.DOTALL)[1]
    files = re.findall(r"^\+\+\+ b/(.+)\n((?:(?!--- a/).*\n)+)", diff, re.MULTILINE)
    for name, hunks in files:
        text = (folder / name).read_text(encoding="utf-8")
        for hunk in re.split(r"^@@.*\n", hunks, flags=re.MULTILINE)[1:]:
            old, new = ("".join(f"{line[1:]}\n" for line in hunk.splitlines() if line[:1] != sign) for sign in "+-")
            assert text.count(old) == 1, f"the example no longer fits {name}"
            text = text.replace(old, new)
        (folder / name).write_text(text, encoding="utf-8")
    return [name for name, _ in files]


def test_a_handling_fee_takes_five_files_has_its_own_line_and_keeps_the_fast_path(tmp_path):
    for package in ("acsp_gui", "solver", "resources"):
        shutil.copytree(ROOT / package, tmp_path / package, ignore=shutil.ignore_patterns("window"))
    assert len(apply_example(tmp_path)) <= 5
    write_xlsx(tmp_path / "day.xlsx", SHEETS)

    environment = os.environ | {"PYTHONPATH": str(tmp_path), "ACSP_HOME": str(tmp_path / "home")}
    run = subprocess.run([sys.executable, "-c", PROGRAM], cwd=tmp_path, env=environment, capture_output=True)

    assert run.returncode == 0, run.stderr.decode(errors="replace")
    (day,) = json.loads(run.stdout)["days"]
    assert (day["status"], day["total_cost"]) == ("optimal", 5100)
    spent = {"freighter_variable": 2000, "freighter_fixed": 500, "flights": 2000, "handling": 600}
    assert day["costs"] == spent | {"late": 0, "held": 0, "transfers": 0, "contracts": 0}
    summary = {row[0]: row[1] for row in openpyxl.load_workbook(tmp_path / "plan.xlsx")["Summary"].values}
    assert (summary["Total cost (CNY)"], summary["Handling fee (CNY)"]) == (5100, 600)
