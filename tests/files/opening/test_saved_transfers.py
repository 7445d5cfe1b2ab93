"""A day that goes through a gateway is saved and opened whole."""

from dataclasses import replace

import openpyxl
import pytest

from acsp_gui.files.exporting.inputs import write_generated
from acsp_gui.files.opening.reader import read_files
from acsp_gui.files.stamp import digest_of
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.references import reference_records, with_records
from acsp_gui.language import set_language
from solver import Load
from tests.files.opening.test_reopening import WRITERS, assert_reopens, planned
from tests.hub.what_ifs import NETWORK


@pytest.mark.parametrize("language", ["en", "zh"])
def test_a_problem_reads_back_from_its_tables(tmp_path, language):
    set_language(language)
    write_generated(tmp_path / "day.xlsx", NETWORK)
    assert read_files([tmp_path / "day.xlsx"]).checked.problem("W1") == NETWORK


@pytest.mark.parametrize("writer", WRITERS)
def test_a_plan_keeps_its_gateways_and_their_references(tmp_path, writer):
    checked, plans = planned(with_records(generated_dataset(NETWORK), [("W1", "P1", "SZX", "784-1")]))
    assert Load("P1", "Huizhou", None, 2000, via="SZX") in plans[0].result.plan.loads
    WRITERS[writer](tmp_path / "plan.xlsx", checked, plans)
    assert_reopens(tmp_path / "plan.xlsx", checked, plans)


def test_a_reference_typed_beside_a_transferred_load_is_the_gateways(tmp_path):
    WRITERS["save"](path := tmp_path / "plan.xlsx", *planned(generated_dataset(NETWORK)))
    book = openpyxl.load_workbook(path)
    header, *rows = book["Plan"].rows
    at = {cell.value: cell.column - 1 for cell in header}
    next(row for row in rows if row[at["Via"]].value)[at["Reference"]].value = "784-2"
    book.save(path)
    assert reference_records(read_files([path]).checked.dataset) == [("W1", "P1", "SZX", "784-2")]


def test_a_gateway_changes_the_digest_and_is_not_taken_for_a_trip():
    load = Load("F1", "A", None, 5)
    ways = load, replace(load, trip="G"), replace(load, via="G"), replace(load, trip="G", via="G")
    assert len({digest_of([one]) for one in ways}) == 4
