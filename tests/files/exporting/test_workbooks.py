"""What we write, and reading it back."""

import errno
import os
import shutil
import zipfile
from pathlib import Path

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

from acsp_gui.files.exporting.inputs import write_generated, write_template
from acsp_gui.files.exporting.plans import write_days, write_snapshot
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.tables.columns import TABLES
from acsp_gui.hub.tables.columns.common import ROUTE
from acsp_gui.workbook import InputError, read_workbook, write_workbook
from solver import Parameters, Pin, solve
from solver.model.plan import Breach
from solver.study.generator import growing_problems
from tests.files.books import CLEAN, clean, errors, first_day, with_cell
from tests.files.formats.test_formats import FILES


@pytest.fixture
def exported(book, tmp_path):
    def export(sheets=CLEAN, language="en", method="auto"):
        workbook = read_workbook(book(sheets))
        results = {
            day: solve(problem, method, parameters=Parameters(iterations=5))
            for day, problem in workbook.problems.items()
        }
        write_workbook(tmp_path / "plan.xlsx", workbook, results, language=language)
        return tmp_path / "plan.xlsx", workbook, results

    return export


def edit(path, change):
    book = openpyxl.load_workbook(path)
    change(book)
    book.save(path)


def set_cell(sheet, cell, value):
    return lambda book: book[sheet].__setitem__(cell, value)


@pytest.mark.parametrize("language", ["en", "zh"])
@pytest.mark.parametrize("method", ["auto", "icsa"])
def test_an_export_opens_again_whole(language, method, exported):
    path, workbook, results = exported(language=language, method=method)
    again = read_workbook(path)
    assert (again.problems, again.results, again.warnings) == (workbook.problems, results, ())


def test_the_export_is_fit_to_print(exported):
    path, _, results = exported()
    book = openpyxl.load_workbook(path)
    assert book.sheetnames[:7] == [
        "Summary",
        "Plan",
        "By route",
        "Freighter assignments",
        "Belly bookings",
        "Left behind",
        "Convergence",
    ]
    summary = {row[0]: row[1] for row in book["Summary"].values}
    terms = [
        summary[f"{name} cost (CNY)"] for name in ("Freighter variable", "Freighter fixed", "Belly, truck and rail")
    ]
    assert terms == pytest.approx([20.5 * 949 * 1.1, 21_000, 2125 * 4.2])
    assert (summary["Total cost (CNY)"], summary["Method"], summary["Status"]) == (
        pytest.approx(sum(terms)),
        "auto",
        "Proven best",
    )
    plan = book["Plan"]
    assert [cell.value for cell in plan[2]][:7] == [
        "W1",
        "北京",
        "F1",
        "Freighter",
        None,
        20.5,
        pytest.approx(20.5 / 22),
    ]
    assert (plan["F2"].number_format, plan.freeze_panes, plan.print_title_rows) == ("#,##0.000", "A2", "$1:$1")
    assert (plan.auto_filter.ref, plan.page_setup.fitToHeight) == (plan.dimensions, 0)
    assert sum("xl/charts/chart" in name for name in zipfile.ZipFile(path).namelist()) == len(results)


@pytest.mark.parametrize(
    "name", ["=SUM(A1)", "<b>x</b>", "+1", "@a", "0012", "Total", "注：甲", "_x0041_", "a\x07b", "a\uffffb", "Flight"]
)
def test_names_stay_text(name, exported, tmp_path):
    path, workbook, _ = exported()
    checked = read_files([path]).checked
    renamed = checked.dataset
    for table in TABLES:
        rows = renamed.rows(table)
        renamed = renamed.with_rows(
            table, [row.with_value(ROUTE, name) if row.values.get("route") == "北京" else row for row in rows]
        )
    write_snapshot(tmp_path / "renamed.xlsx", renamed, ())
    workbook = read_workbook(tmp_path / "renamed.xlsx")
    result = solve(workbook.problems["W1"])
    write_workbook(path, workbook, {"W1": result})
    assert (workbook.problems["W1"].routes[0].name, read_workbook(path).results) == (name, {"W1": result})
    assert not any(
        cell.data_type == "f" for sheet in openpyxl.load_workbook(path) for row in sheet.rows for cell in row
    )
    assert (
        CalamineWorkbook.from_path(path).get_sheet_by_name("Plan").to_python()[1][1] == name or not name.isprintable()
    )


def test_a_plan_edited_in_excel_is_checked_and_costed(exported):
    path, _, results = exported()
    edit(
        path,
        lambda book: (
            set_cell("Plan", "F2", 19.5)(book),
            book["Plan"].append(["w1", " 北京", "p1", None, None, "1000 kg"]),
        ),
    )
    edited, untouched = (plan.result for plan in read_files([path]).plans)
    assert (edited.method, edited.status, untouched) == ("manual", "feasible", results["W2"])
    assert edited.total_cost == pytest.approx(results["W1"].total_cost - 949 * 1.1 + 2500)
    assert edited.lower_bound == results["W1"].lower_bound

    edit(path, set_cell("Plan", "C2", "F2"))
    assert [fault.rule for fault in read_files([path]).plans[0].result.assessment.violations] == [Breach.OVER_CAPACITY]
    edit(path, set_cell("Plan", "F2", "lots"))
    assert "Plan!F2: “lots” is not a number" in errors(path)[0]


def test_a_plan_whose_data_has_changed_is_kept_but_not_shown(exported):
    path, _, results = exported()
    edit(path, set_cell("Demand", "D2", 21))
    assert list(read_workbook(path).results) == ["W2"]
    reading = read_files([path])
    assert reading.plans[0].result.status == "feasible"
    write_days(path, explain_days(reading.checked, reading.plans))
    assert {row[0] for row in openpyxl.load_workbook(path)["Plan"].values} == {"Day", "W2"}
    assert read_files([path]).plans[0].result.plan == results["W1"].plan


def test_data_with_errors_is_saved_as_it_is(book, tmp_path):
    reading = read_files([book(with_cell("Flights", 1, 2, "1,234?"))])
    write_days(tmp_path / "draft.xlsx", explain_days(reading.checked, ()))
    assert "Flights!C2: “1,234?”" in errors(tmp_path / "draft.xlsx")[0]
    with pytest.raises(InputError, match="1,234"):
        read_workbook(tmp_path / "draft.xlsx")


def test_a_result_for_other_data_is_refused(exported):
    path, workbook, results = exported()
    with pytest.raises(ValueError, match="not made for"):
        write_workbook(path, workbook, {"W1": results["W2"]})


def test_only_our_own_untouched_workbook_is_replaced(exported, tmp_path):
    path, workbook, results = exported()
    write_workbook(path, workbook, {"W2": results["W2"]})
    assert list(read_workbook(path).results) == ["W2"]

    for _ in range(2):
        write_template(tmp_path / "template.xlsx")
    edit(tmp_path / "template.xlsx", set_cell("Routes", "A2", "Mine"))
    with_sheet, with_column = (shutil.copy(path, tmp_path / f"{name}.xlsx") for name in "ab")
    edit(with_sheet, lambda book: book.create_sheet("Mine").append([1]))
    edit(with_column, set_cell("Flights", "M1", "My notes"))
    for theirs in (tmp_path / "in.xlsx", tmp_path / "template.xlsx", with_sheet, with_column):
        before = theirs.read_bytes()
        with pytest.raises(OSError, match="did not write"):
            write_workbook(theirs, workbook, results)
        assert theirs.read_bytes() == before


@pytest.mark.parametrize("fault", ["full", "open in Excel", "read-only"])
def test_a_failed_write_leaves_the_old_file_whole(fault, exported, monkeypatch):
    path, workbook, _ = exported()
    before = path.read_bytes(), sorted(path.parent.iterdir())

    def fail(*_):
        raise OSError(errno.ENOSPC if fault == "full" else errno.EACCES, "")

    if fault == "read-only":
        path.chmod(0o444)
    else:
        monkeypatch.setattr(*((os, "fsync") if fault == "full" else (Path, "replace")), fail)
    with pytest.raises(OSError, match=fault):
        write_workbook(path, workbook, {})
    assert (path.read_bytes(), sorted(path.parent.iterdir())) == before


def test_the_template_can_be_filled_in(tmp_path):
    write_template(path := tmp_path / "template.xlsx")
    assert read_workbook(path).warnings == ("There is no mail yet. Add rows to the Demand table.",)
    rows = {"Routes": ["A", 500], "Flights": ["P", "A", 2, None, 3], "Demand": [None, "A", None, 1.5]}
    edit(path, lambda book: [book[sheet].append(row) for sheet, row in rows.items()])
    assert solve(first_day(path)).total_cost == 4500


def test_a_generated_problem_survives_a_workbook(tmp_path):
    write_generated(tmp_path / "P3.xlsx", problem := growing_problems()[2])
    assert first_day(tmp_path / "P3.xlsx") == problem


def test_a_version_1_workbook_opens_with_its_plans_and_pins():
    workbook = read_workbook(FILES / "version-1.xlsx")
    problem = workbook.problems["W1"]
    assert (problem.pins, problem.locked_at, problem.flight_cutoff) == (
        (Pin("F2", "Hong Kong"), Pin("P1", "北京", None, 700)),
        540,
        60,
    )
    assert not workbook.problems["W2"].carrier_named["P2"].operates
    assert {day: (result.status, round(result.total_cost)) for day, result in workbook.results.items()} == {
        "W1": ("optimal", round(21_000 + 19.8 * 949 * 1.1 + 700 * 2.5 + 15_500 + 2.125 * 1160 * 1.3)),
        "W2": ("optimal", round(21_000 + 11 * 1160 * 1.1 + 15_500 + 3 * 949 * 1.3)),
    }


def test_a_workbook_from_a_newer_version_says_so(exported):
    path, *_ = exported(clean())
    edit(path, set_cell("ACSP", "B1", 99))
    assert "newer ACSP Planner (format 99)" in errors(path)[0]
