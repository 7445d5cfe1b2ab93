"""Command lines that worked in each release. Between them they use every flag."""

import io
import json
import sys
from contextlib import redirect_stdout
from unittest.mock import patch

from acsp_gui.cli import main

_FEW_CROWS = "--set crows=6 --set iterations=3"
COMMAND_LINES = (
    "--version",
    "--help",
    "solve week-en.xlsx --json",
    "solve week-zh.xlsx --json --day 2026-11-09 --day 2026-11-10 --method exact --time-limit 30 --language zh",
    f"solve undated.xlsx --json --method icsa --seed 4 {_FEW_CROWS} --set sine_cosine=off -o out.xlsx",
    "solve stranded.xlsx --json --output out.xlsx",
    "solve own-layout.xlsx timetable.csv fleet.csv --choices import-choices.json --json",
    "solve undated.xlsx",
    "solve undated.xlsx --day W9",
    "solve undated.xlsx --method magic",
    "solve undated.xlsx -o own-layout.xlsx",
    "solve undated.xlsx -o fleet.csv/out.xlsx",
    "solve missing.xlsx",
    "check --sample",
    "check undated.xlsx --language en",
    "check week-en.xlsx",
    "check overloaded.xlsx",
    "check template-en.xlsx",
    "check own-layout.xlsx timetable.csv fleet.csv",
    "check own-layout.xlsx timetable.csv fleet.csv --choices import-choices.json",
    f"compare undated.xlsx --json --methods csa,icsa --runs 2 --workers 1 --ablation --seed 2 {_FEW_CROWS} -o out.xlsx",
    f"compare --generated --day P1 --methods csa --runs 1 --workers 1 --time-limit 30 {_FEW_CROWS}",
    "template out.xlsx --language zh",
)
_MONDAY = "hub.xlsx --day 2026-11-09 --json"
COMMAND_LINES_2 = (
    "solve hub.xlsx --json",
    "solve hub.xlsx --json --carry-over",
    "solve hub.xlsx --carry-over --day 2026-11-10",
    "solve days-zh.xlsx --json --day 2026-11-09 --day 2026-11-10",
    "solve days-en.xlsx thursday.csv --json --carry-over -o out.xlsx",
    "solve hub.xlsx twice.csv",
    "solve hub.xlsx twice.csv --json --answer 8b815d=once",
    "solve hub.xlsx twice.csv --answer 8b815d=maybe",
    "solve hub.xlsx twice.csv --json --choices each.json",
    "check hub.xlsx twice.csv --choices each.json --answer 8b815d=once",
    "check days-zh.xlsx",
    "check --paper-sample",
    "solve --paper-sample --day W9",
    f"compare --study-week --day 2026-11-02 --methods csa --runs 1 --workers 1 {_FEW_CROWS}",
    "what-if days-en.xlsx --json --day 2026-11-09 --day 2026-11-10 --workers 1 --time-limit 30 -o out.xlsx",
    f"what-if {_MONDAY} --mail 1.5 --class parcel --belly-rates 0.5 --belly-space 2 --route 西安 --no-trips",
    f"what-if {_MONDAY} --aircraft -1 --freighter-costs 0.9 --type B757 --trip-off West --trip-on South",
    "what-if hub.xlsx twice.csv --choices each.json --answer 8b815d=once --type B757",
    "what-if --sample --route nowhere --mail 2",
)


def acsp(line):
    """The exit code and standard output."""
    output = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", write_through=True)
    # `main` may leave by os._exit, which would end the test run.
    with patch("sys.argv", ["acsp", *line.split()]), patch("os._exit", sys.exit), redirect_stdout(output):
        try:
            main()
        except SystemExit as ended:
            return int(ended.code), output.buffer.getvalue().decode()


def answer_to(line):
    code, output = acsp(line)
    return {"exit": code, "json": json.loads(output, object_hook=_repeatable) if "--json" in line else None}


def _repeatable(entry):
    """Times, wording and the order of loads were never promised, so only their types and contents are kept."""
    for key in entry.keys() & {"seconds", "mean_seconds", "reason"}:
        entry[key] = type(entry[key]).__name__
    if "notes" in entry:
        entry["notes"] = [type(note).__name__ for note in entry["notes"]]
    for key in entry.keys() & {"loads", "left_behind"}:
        entry[key].sort(key=lambda row: (row.get("carrier", ""), row["route"], row["class"] or ""))
    return entry
