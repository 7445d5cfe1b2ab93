"""Files that are named after users' text."""

import openpyxl
import pytest

from acsp_gui.files.disk import file_name
from acsp_gui.hub.reports.handouts import MailList
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.window.printing.printing import write_list
from acsp_gui.window.printing.recipients import write_each


def test_each_airline_gets_its_own_file_however_long_its_name(tmp_path):
    long = "中国南方航空" * 20
    airlines = [f"{long}甲{long}", f"{long}乙{long}", "𠀀" * 99, "A/B", "A:B"]
    report = Report("Booking list", [("Flight", Format.TEXT)], [["1"]])
    lists = [MailList(name, "W1", f"Booking list for {name}, 2026-03-02, plan 1", report, name) for name in airlines]
    (folder := tmp_path / "lists").mkdir()
    for _ in range(2):
        write_each(folder, lists, write_list, ".xlsx")
    files = list(folder.iterdir())
    assert sorted(openpyxl.load_workbook(path).active["A5"].value for path in files) == sorted(airlines * 2)
    assert all("2026-03-02, plan 1" in path.name and len(path.name.encode()) <= 143 for path in files)
    assert len({file_name(one.title, ".xlsx") for one in lists[:2]}) == 2


@pytest.mark.parametrize(
    ("title", "name"),
    [("CON", "-CON"), ("nul .x", "-nul .x"), ("Console", "Console"), (" a\ud800?\n. ", "a---"), ("..", "-")],
)
def test_a_name_is_valid_on_windows(title, name):
    assert file_name(title, ".pdf") == f"{name}.pdf"
