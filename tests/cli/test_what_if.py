import json

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from tests.files.books import clean, write_xlsx

SAVED = [["情景", "变动项", "倍数"], ["Dear", "腹舱运价", 1.15], ["Peak", "邮件量", 2]]


def acsp(capsys, *arguments):
    code = run([*map(str, arguments), "--language", "en"])
    return code, *capsys.readouterr()


def test_a_flag_costs_what_solve_does_on_the_typed_mail(tmp_path, capsys):
    hub = write_xlsx(tmp_path / "hub.xlsx", clean(Scenarios=SAVED))
    typed = clean(Demand=[["Route", "W1", "W2"], ["北京", 24.6, 3.6], ["Hong Kong", 2.55, 13.2]])
    code, out, _ = acsp(capsys, "what-if", hub, "--mail", 1.2, "--json")
    scenarios = json.loads(out)["scenarios"]
    assert (code, [one["name"] for one in scenarios]) == (0, ["base", "Mail × 1.2"])
    for scenario, path in zip(scenarios, (hub, write_xlsx(tmp_path / "typed.xlsx", typed)), strict=True):
        days = json.loads(acsp(capsys, "solve", path, "--json")[1])["days"]
        assert [(day["day"], day["total_cost"], set(day)) for day in scenario["days"]] == [
            (day["day"], day["total_cost"], set(day)) for day in days
        ]


def test_saved_scenarios_are_run_and_written_and_the_input_is_left_alone(tmp_path, capsys):
    hub = write_xlsx(tmp_path / "hub.xlsx", clean(情景=SAVED))
    before = hub.read_bytes()
    code, out, _ = acsp(capsys, "what-if", hub, "--day", "W1", "-o", tmp_path / "out.xlsx")
    assert (code, [line.split()[0] for line in out.splitlines()[1:4]]) == (0, ["Base", "Dear", "Peak"])
    assert "Peak" in [cell.value for cell in openpyxl.load_workbook(tmp_path / "out.xlsx").worksheets[0]["A"]]
    assert acsp(capsys, "what-if", hub, "-o", hub)[0] == 2
    assert hub.read_bytes() == before


@pytest.mark.parametrize(
    ("sheets", "flags", "said"),
    [
        ({}, [], "no scenario to run"),
        ({}, ["--mail", "2", "--route", "Hong"], "“Hong Kong”"),
        ({}, ["--mail", "2", "--type", "F1"], "--type narrows none"),
        ({}, ["--mail", "nan"], "not a usable number"),
        ({}, ["--aircraft", "1"], "Say which aircraft"),
        ({"Scenarios": [*SAVED, ["Odd", "Mail", "lots"]]}, [], "Error: hub.xlsx, Scenarios!C4"),
    ],
)
def test_bad_input_is_explained(tmp_path, capsys, sheets, flags, said):
    code, _, err = acsp(capsys, "what-if", write_xlsx(tmp_path / "hub.xlsx", clean(**sheets)), *flags)
    assert code == 2
    assert said in err
