import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.workbook import read_workbook
from tests.files.books import CLEAN, with_cell, write_xlsx

ROOT = Path(__file__).parents[2]


@pytest.fixture
def acsp(capsys):
    def call(*arguments):
        return run([str(argument) for argument in arguments]), *capsys.readouterr()

    return call


@pytest.fixture
def source(tmp_path):
    return write_xlsx(tmp_path / "邮件 数据.xlsx", CLEAN)


def test_the_json_of_a_plan(acsp, source):
    code, out, _ = acsp("solve", source, "--json", "--day", "w1")
    (day,) = json.loads(out)["days"]
    cost = round(21_000 + 20.5 * 949 * 1.1 + 2125 * 4.2, 2)
    assert (code, day["day"], day["method"], day["status"], day["total_cost"], day["left_behind"]) == (
        0,
        "W1",
        "auto",
        "optimal",
        cost,
        [],
    )
    assert day["lower_bound"] == pytest.approx(cost, rel=1e-6)
    assert day["loads"][1] == {
        "trip": None,
        "via": None,
        "first_day": None,
        "late": False,
        "carrier": "P3",
        "kind": "flight",
        "route": "Hong Kong",
        "class": None,
        "tonnes": 2.125,
        "cost": 8925,
    }


def test_mail_left_behind_exits_3_and_keys_are_the_same_in_chinese(acsp, tmp_path):
    path = write_xlsx(tmp_path / "in.xlsx", with_cell("Demand", 1, 1, 50))
    code, out, _ = acsp("solve", path, "--json", "--language", "zh", "--method", "csa", "--set", "iterations=3")
    day = json.loads(out)["days"][0]
    assert (code, day["lower_bound"], day["left_behind"][0]["tonnes"], day["left_behind"][0]["reason_code"]) == (
        3,
        None,
        10.05,
        "full",
    )
    assert "满载" in day["left_behind"][0]["reason"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve"], "--sample"),
        (["solve", "--sample", "--method", "magic"], "invalid choice"),
        (["solve", "--sample", "--day", "W9"], "The days are: 2026-11-02"),
        (["solve", "--sample", "--seed", "-1"], "0 or more"),
        (["solve", "--sample", "--time-limit", "nan"], "0 or more"),
        (["solve", "--sample", "--set", "awareness=2"], "from 0 to 1"),
        (["solve", "--sample", "--set", "crows=10000", "--method", "icsa", "--set", "x=1"], "Choose from: crows"),
        (["solve", "--sample", "-o", "plan.csv"], "must end in .xlsx"),
        (["solve", "absent.xlsx"], "no such file"),
        (["solve", "absent.xlsx", "--choices", "absent.json"], "no such file of import choices"),
        (["compare", "--sample", "--methods", "csa,magic"], "Choose from"),
        (["--language", "zh", "template"], "缺少以下参数"),
    ],
)
def test_bad_usage_exits_2(arguments, message, acsp):
    code, out, err = acsp(*arguments)
    assert (code, out, message in err) == (2, "", True)


def test_solve_never_writes_over_its_input(acsp, source):
    before = source.read_bytes()
    assert (acsp("solve", source, "-o", source)[0], source.read_bytes()) == (2, before)


def test_check_costs_a_plan_that_was_edited_in_excel(acsp, source, tmp_path):
    path = tmp_path / "plan.xlsx"
    assert acsp("solve", source, "-o", path)[0] == 0
    assert acsp("check", path)[0] == 0
    for tonnes, code, text in ((20, 3, "Left behind: 0.500 t"), (23, 2, "over its capacity")):
        book = openpyxl.load_workbook(path)
        book["Plan"]["F2"] = tonnes
        book.save(path)
        result = acsp("check", path)
        assert result[0] == code
        assert text in result[1] and "edited by hand" in result[1]


def test_solving_one_day_keeps_the_plans_of_the_others(acsp, source, tmp_path):
    acsp("solve", source, "-o", path := tmp_path / "plan.xlsx")
    acsp("solve", path, "-o", path, "--day", "W2", "--method", "exact")
    assert [result.method for result in read_workbook(path).results.values()] == ["auto", "exact"]


def test_the_template_in_chinese(acsp, tmp_path):
    path = tmp_path / "t.xlsx"
    assert acsp("template", path, "--language", "zh")[0] == 0
    assert openpyxl.load_workbook(path).sheetnames[:4] == ["航线", "全货机", "客机航班", "邮件量"]


def test_an_unexpected_error_exits_1_with_no_traceback(acsp, source, monkeypatch):
    monkeypatch.setattr("acsp_gui.hub.days.day_loop.solve", lambda *_, **__: 1 / 0)
    code, _, err = acsp("solve", source)
    assert (code, "errors.log" in err, "Traceback" in err) == (1, True, False)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_window_says_why_it_cannot_open(acsp, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    assert "no display" in acsp("--sample")[2]
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr("acsp_gui.display._loads", lambda library: "icccm" not in library)
    assert "apt install libxcb-icccm4\n" in acsp("--sample")[2]


@pytest.mark.parametrize("console", ["gbk", "cp437"])
def test_json_is_utf8_on_any_console_and_nothing_loads_qt_or_opens_a_socket(console, source, tmp_path):
    watch = (
        "import atexit, sys; sys.addaudithook(lambda event, _: event.startswith('socket.') and print('SOCKET', "
        "file=sys.stderr));"
        "atexit.register(lambda: 'PySide6' in sys.modules and print('QT', file=sys.stderr));"
        "from acsp_gui.cli import main; main()"
    )
    command = [
        sys.executable,
        "-c",
        watch,
        "solve",
        source,
        "--json",
        "--language",
        "zh",
        "-o",
        tmp_path / "方案 1.xlsx",
    ]
    done = subprocess.run(
        command, cwd=ROOT, env=os.environ | {"PYTHONIOENCODING": console}, capture_output=True, check=True
    )
    assert json.loads(done.stdout.decode("utf-8"))["days"][0]["loads"][0]["route"] == "北京"
    assert not {b"SOCKET", b"QT"} & set(done.stderr.split())


@pytest.mark.skipif(sys.platform == "win32", reason="Windows cannot send one process a Ctrl+C")
def test_ctrl_c_keeps_the_best_plan(source):
    command = [
        sys.executable,
        "-m",
        "acsp_gui",
        "solve",
        source,
        "--json",
        "--method",
        "icsa",
        "--set",
        "iterations=1000000",
    ]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert b"best so far" in process.stderr.readline()
        process.send_signal(signal.SIGINT)
        assert [day["stopped"] for day in json.loads(process.communicate()[0])["days"]] == [True]
