import json

import openpyxl

from tests.cli.test_what_if import acsp
from tests.files.books import write_xlsx
from tests.hub.scheduled_hub import SHEETS

# Only a freighter reaches D, and only Monday has mail for it.
DEMAND = [["Route", "2026-11-09", "2026-11-10"], ["D", 6, 0], ["A", 0, 1]]


def test_the_json_has_the_schedule_and_its_days(tmp_path, capsys):
    hub = write_xlsx(tmp_path / "hub.xlsx", SHEETS | {"Demand": DEMAND})
    code, out, _ = acsp(capsys, "schedule", hub, "--json")
    found = json.loads(out)
    assert (code, found["status"], found["total_cost"], found["lower_bound"]) == (0, "optimal", 19_000, 19_000)
    assert [(row["route"], row["trip"]) for row in found["schedule"]] == [("D", None)]
    assert [day["total_cost"] for day in found["days"]] == [11_000, 8000]
    assert json.loads(acsp(capsys, "schedule", hub, "--json", "--day", "2026-11-10")[1])["schedule"] == []


def test_closed_days_lend_their_mail(tmp_path, capsys):
    hub = write_xlsx(tmp_path / "hub.xlsx", SHEETS | {"Demand": DEMAND})
    acsp(capsys, "solve", hub, "-o", hub := tmp_path / "planned.xlsx")
    assert acsp(capsys, "close", hub, "--through", "2026-11-09")[0] == 0
    out = acsp(capsys, "schedule", hub, "--json", "--day", "2026-11-09", "--day", "2026-11-10")[1]
    assert json.loads(out)["total_cost"] == 19_000


def test_stranded_mail_is_exit_3_and_the_input_is_never_replaced(tmp_path, capsys):
    hub = write_xlsx(tmp_path / "hub.xlsx", SHEETS | {"Demand": [["Route", "W1"], ["D", 60]]})
    code, out, _ = acsp(capsys, "schedule", hub, "-o", tmp_path / "out.xlsx")
    assert (code, "Strands 30.000 t less" in out) == (3, True)
    lines = [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx")["Timetable"]["A"]]
    assert (lines[1:6], "Summed over W1" in lines[-1]) == (["F1", "F2", "F3", "F4", "F5"], True)
    assert acsp(capsys, "schedule", hub, "-o", hub)[0] == 2
