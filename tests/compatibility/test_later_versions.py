"""What was saved in format 1 is read the same by a release with a higher version and more fields."""

from dataclasses import field, fields, make_dataclass, replace
from pathlib import Path

import pytest

from acsp_gui.files import stamp
from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.files.importing import choices
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.fingerprint import fingerprint_of
from solver import Flight, Freighter, Lot, Pin, Problem, Route

DAY = Problem(
    (Route("A", 900.0, 95.0), Route("B", 1200.5)),
    (Freighter("F1", 14_000, 30_000.0, 2.5, "737", 3000.0, 120), Freighter("F2", 9000, 1.0, 1.0, operates=False)),
    (Flight("CA1", "A", 2000, rate_per_kg=3.2, departs=400, arrives=500, prepaid_kg=500),),
    (Lot("A", 5000, "Express", 60, 600, 1), Lot("B", 700)),
    (Pin("F1", "A", "Express", 1000),),
    flight_cutoff=90,
    locked_at=30,
    day="2025-03-01",
)
Stop = make_dataclass("Stop", ["route", ("minutes", float, 0.0)], frozen=True)
NEW_FIELDS = {
    "optional": (None, 0.0, 1.5),
    "flag": (True, False, None),
    "names": ((), ("A",), ("B",)),
    "rows": ((), (Stop("A"),), (Stop("A", 40),)),
    "emptied": (("A",), (), ("B",)),
    "set": (frozenset(), frozenset("AB"), frozenset("AC")),
    "mapping": ({}, {"A": 1}, {"A": 2}),
}


def extended(item, default, value):
    """The same item, of a class that has gained a field."""
    added = field(default_factory=dict) if default == {} else field(default=default)
    later = make_dataclass("Later", [("added", object, added)], bases=(type(item),), frozen=True)
    return later(**{entry.name: getattr(item, entry.name) for entry in fields(item)}, added=value)


def day_with(table, default, value):
    if table is None:
        return extended(DAY, default, value)
    return replace(DAY, **{table: tuple(extended(row, default, value) for row in getattr(DAY, table))})


def test_the_fingerprint_is_the_one_that_format_1_saved():
    assert fingerprint_of(DAY) == "ca2a81ce618ebd23"


@pytest.mark.parametrize("table", [None, "routes", "freighters", "flights", "lots", "pins"])
@pytest.mark.parametrize("kind", NEW_FIELDS)
def test_a_new_field_counts_only_when_it_is_set(table, kind):
    values = NEW_FIELDS[kind]
    unset, one, another = (fingerprint_of(day_with(table, values[0], value)) for value in values)
    assert unset == fingerprint_of(DAY)
    assert len({unset, one, another}) == 3


def test_the_rows_of_a_new_table_may_be_in_any_order_and_gain_fields():
    first, second = Stop("A"), Stop("B", 40)
    saved = fingerprint_of(day_with(None, (), (first, second)))
    assert fingerprint_of(day_with(None, (), (second, extended(first, None, None)))) == saved


def test_a_later_release_opens_format_1_with_its_plans_current(monkeypatch):
    monkeypatch.setattr(stamp, "FORMAT_VERSION", stamp.FORMAT_VERSION + 1)
    reading = read_files([Path(__file__).parents[1] / "files" / "saved" / "version-1.xlsx"])
    assert reading.plans and all(plan.fits(reading.checked) for plan in reading.plans)


def test_a_later_format_is_refused(tmp_path, monkeypatch):
    with monkeypatch.context() as later:
        later.setattr(stamp, "FORMAT_VERSION", stamp.FORMAT_VERSION + 1)
        write_template(path := tmp_path / "later.xlsx")
    assert "newer ACSP Planner" in str(read_files([path]).findings[0])


def test_a_later_release_reads_import_choices_of_version_1(tmp_path, monkeypatch):
    path = tmp_path / "choices.json"
    path.write_text('{"version": 1, "sheets": {"s": {"role": "flights", "hub": ["NKG"]}}, "encodings": {"d": "gbk"}}')
    later = type(extended(choices.SheetChoices(), (), ()))
    monkeypatch.setattr(choices, "CHOICES_VERSION", choices.CHOICES_VERSION + 1)
    monkeypatch.setattr(choices, "SheetChoices", later)
    assert choices.Choices.load(path) == choices.Choices({"s": later("flights", hub=("NKG",))}, {"d": "gbk"})
