"""The workbook and the dispatch sheet of a plan under a real hub's rules."""

from functools import cache

import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

from acsp_gui.hub.days import answering
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.tables.references import References
from acsp_gui.locations import RESOURCES
from acsp_gui.window.printing.printing import dispatch_sheet
from acsp_gui.workbook import read_workbook, write_workbook
from solver import solve

DAY = "2026-11-02"


@cache
def planned():
    workbook = read_workbook(RESOURCES / "sample" / "sample-en.xlsx")
    return workbook, {DAY: solve(workbook.problems[DAY])}


@pytest.fixture(autouse=True)
def no_what_ifs(monkeypatch):
    monkeypatch.setattr(answering, "WHAT_IF_SECONDS", 0)


@pytest.mark.parametrize("language", ["en", "zh"])
def test_it_keeps_to_the_schema_opens_whole_and_may_be_saved_over(tmp_path, language):
    workbook, results = planned()
    write_workbook(path := tmp_path / "plan.xlsx", workbook, results, language=language)
    assert not OpenXmlValidator().validate(path).errors
    again = read_workbook(path)
    assert again.results[DAY].plan == results[DAY].plan and any(load.trip for load in results[DAY].plan.loads)
    write_workbook(path, again, again.results, language=language)


def test_its_costs_and_tonnes_add_up(tmp_path):
    write_workbook(path := tmp_path / "plan.xlsx", *planned())
    book = openpyxl.load_workbook(path)
    summary = dict(book["Summary"].values)

    def total(sheet, title):
        titles, *rows = book[sheet].values
        return pytest.approx(sum(row[titles.index(title)] or 0 for row in rows))

    transport, service = summary["Transport (CNY)"], summary["Late cost (CNY)"] + summary["Hold cost (CNY)"]
    assert transport == total("By route", "Transport (CNY)")
    assert service == total("Late and held", "Late or hold cost (CNY)") and service > 0
    assert summary["Total cost (CNY)"] == pytest.approx(transport + service)
    assert sum(summary[f"{kind} (t)"] for kind in ("On time", "Late", "Held", "Stranded")) == total(
        "By route", "Mail (t)"
    )


def test_the_dispatch_sheet_has_the_loads_with_their_stops_then_what_is_held():
    workbook, results = planned()
    sheet = dispatch_sheet(Explained.of(workbook.problems[DAY], results[DAY]), References(), 1)
    html = "".join(block.heading + block.html for block in sheet.blocks)
    assert html.index("Loaded") < html.index("stops at") < html.index("Held at the hub")
    assert "CNY" not in html
