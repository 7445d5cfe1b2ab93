import json
import zipfile

import openpyxl
from PySide6.QtGui import QImage

from acsp_gui.cli.entry import run
from acsp_gui.workbook import read_workbook


def compare_page(desk, runs):
    desk.workspace.show_page(page := desk.workspace.compare)
    desk.workspace.settings.numbers["iterations"].setValue(5)
    page.runs.setValue(runs)
    return page


def test_the_page_the_command_and_the_workbook_show_the_same_numbers(desk, capsys):
    source = desk.open_sheets()
    page = compare_page(desk, 3)
    desk.click(page.run_button)
    shown = page.results.results.report.rows
    assert run(["compare", str(source), "--runs", "3", "--set", "iterations=5", "--json"]) == 0
    printed = json.loads(capsys.readouterr().out)["results"]
    assert [row[:5] for row in shown] == [
        tuple(one[key] for key in ("day", "method", "runs", "best_cost", "mean_cost")) for one in printed
    ]

    desk.click(page.export_button, path := desk.folder / "study.xlsx")
    book = openpyxl.load_workbook(path)
    assert [round(row[4]) for row in list(book["Results"].values)[1:7]] == [round(row[4]) for row in shown]
    assert [row[2] for row in list(book["Runs"].values)[1:]] == [seed for seed in range(3) for _ in range(6)]
    assert sum("charts/chart" in name for name in zipfile.ZipFile(path).namelist()) == 3

    page.results.setCurrentIndex(3)
    page.results.by_evaluations.click()
    desk.click(page.png_button, picture := desk.folder / "curves.png")
    assert QImage(str(picture)).width() > 500

    page.results.setCurrentWidget(page.results.runs)
    page.results.runs.selectRow(11)
    desk.click(page.send_button)
    result = desk.document.chosen().result
    assert (desk.workspace.plan.isVisible(), desk.document.day, result.method, result.seed) == (True, "W2", "icsa", 1)


def test_generated_problems_can_be_stopped_saved_and_opened(desk):
    desk.open_sheets()
    page = compare_page(desk, 1000)
    page.source.setCurrentIndex(1)
    page.run_button.click()
    desk.qtbot.waitUntil(
        lambda: desk.context.study_runner.progress[0] > 12 and "left" in page.status.text(), timeout=60_000
    )
    desk.click(page.run_button)
    assert 4 < len(desk.context.study_runner.study.runs) < 24_000
    desk.click(page.problems_button, desk.folder)
    assert len(read_workbook(desk.folder / "P8.xlsx").problems["P8"].routes) == 30
    page.results.results.selectRow(0)
    desk.click(page.send_button)
    assert (desk.document.day, desk.status) == ("P1", "Valid, not proven best")
