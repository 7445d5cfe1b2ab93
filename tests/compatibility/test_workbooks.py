"""Workbooks saved by the first release.

The week has every table and column. Its plans are: 9 November, proven, with a lock and pins; the 10th, proven, with
day changes and mail left behind; the 11th, edited by hand; the 12th, out of date and only in the hidden sheet; and the
13th, by icsa.
"""

import openpyxl
import pytest

from acsp_gui.workbook import read_workbook, write_workbook
from tests.compatibility.command_lines import acsp
from tests.compatibility.program import contents, outcome
from tests.compatibility.recorded import assert_same, recorded

THEN = recorded("workbooks")
DEMAND_SHEETS = {"en": "Demand", "zh": "运输量"}


@pytest.mark.parametrize("name", ["week-en", "week-zh", "undated", "stranded", "overloaded"])
def test_it_opens_whole_and_may_be_saved_over(name):
    path, then = f"{name}.xlsx", THEN[name.partition("-")[0]]
    workbook = read_workbook(path)
    assert_same(contents(workbook), then)
    assert len(workbook.warnings) == (name == "stranded")

    write_workbook(path, workbook, workbook.results)
    assert_same(contents(read_workbook(path)), then)


@pytest.mark.parametrize("language", DEMAND_SHEETS)
def test_the_window_saves_it_with_every_cell_and_its_hidden_plan(desk, tmp_path, language):
    path = tmp_path / "old" / f"week-{language}.xlsx"
    english = openpyxl.load_workbook("week-en.xlsx")
    desk.open(path)
    assert desk.document.day == desk.document.plans.chosen_plans()[-1].day != desk.document.checked.days[0]
    desk.document.set_day(desk.document.checked.days[0])
    assert (desk.status, desk.document.is_modified) == ("Proven best", False)
    before = path.read_bytes()
    desk.do(desk.commands.save)
    assert path.read_bytes() != before
    assert_same(contents(read_workbook(path)), THEN["week"])

    # A problem does not show them all: aliases and weekdays, for two.
    saved = openpyxl.load_workbook(path)
    for sheet in ("Routes", "Freighters", "Flights", "Demand", "Pins", "Locks", "Day changes", "Settings"):
        assert set(english[sheet].iter_cols(values_only=True)) <= set(saved[sheet].iter_cols(values_only=True))
    assert_hidden_plan_is_kept(path)


@pytest.mark.parametrize("language", DEMAND_SHEETS)
def test_an_out_of_date_plan_is_proven_again_once_its_data_is_put_back(language):
    assert_same(hidden_plan(f"week-{language}.xlsx", DEMAND_SHEETS[language]), THEN["out-of-date plan"])


def test_the_window_leaves_undated_mail_on_its_day(desk, tmp_path):
    desk.open(tmp_path / "old" / "undated.xlsx")
    assert (desk.document.day, desk.status, desk.document.is_modified) == ("D1", "Proven best", False)


def test_planning_one_day_keeps_the_others():
    assert acsp("solve week-zh.xlsx --day 2026-11-13 -o week-zh.xlsx")[0] == 0
    results = contents(read_workbook("week-zh.xlsx"))["results"]
    assert results.pop("2026-11-13")["status"] == "optimal"
    assert_same(results, {day: plan for day, plan in THEN["week"]["results"].items() if day != "2026-11-13"})
    assert_hidden_plan_is_kept("week-zh.xlsx")


@pytest.mark.parametrize("language", DEMAND_SHEETS)
def test_a_filled_template_is_read_and_never_replaced(language):
    path = f"template-{language}.xlsx"
    template, week = openpyxl.load_workbook(path), openpyxl.load_workbook(f"week-{language}.xlsx")
    for name in set(template.sheetnames) & set(week.sheetnames) - {"ACSP"}:
        columns = {header: cells for header, *cells in week[name].iter_cols(values_only=True)}
        for header in template[name][1]:
            for row, value in enumerate(columns[header.value], 2):
                template[name].cell(row, header.column, value)
    template.save(path)

    workbook = read_workbook(path)
    assert_same(contents(workbook), {"problems": THEN["week"]["problems"], "results": {}})
    assert workbook.warnings == ()
    with pytest.raises(OSError):
        write_workbook(path, workbook, {})


def assert_hidden_plan_is_kept(path):
    """Its proof is not: the first release, too, dropped that of a plan that it opened out of date."""
    *_, loads = THEN["out-of-date plan"]
    assert hidden_plan(path, "Demand")[-1] == loads


def hidden_plan(path, demand_sheet):
    """The plan for 12 November was made for 6.5 t, which was then changed to 7.25 t."""
    book = openpyxl.load_workbook(path)
    (changed,) = (cell for row in book[demand_sheet] for cell in row if cell.value == 7.25)
    changed.value = 6.5
    book.save("put-back.xlsx")
    return outcome(read_workbook("put-back.xlsx").results["2026-11-12"])
