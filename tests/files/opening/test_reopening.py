"""Whatever we write, we open whole and can save over."""

import tempfile
from pathlib import Path

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from acsp_gui.files import stamp
from acsp_gui.files.disk import TooLarge
from acsp_gui.files.exporting import saving
from acsp_gui.files.exporting.plans import write_days, write_snapshot
from acsp_gui.files.formats.grid import Limits
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.checking.findings import errors_in
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import TABLES, Kind, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.references import reference_records, with_records
from acsp_gui.hub.tables.values.cells import parse
from acsp_gui.hub.tables.values.text import fold, text_of
from solver import solve
from tests.files.books import rewrite_part

WORDS = """
_x000D_ _x0022_ _x005F_ _x005C_ _xD800_ _x0041_ _x000D _x _ = =1+1 + - @ ' " \\ | , ; / * ( ) # % &A
#N/A <b> </is> &amp; ]]> <!DOCTYPE 007 1e5 1.50 TRUE 12:30 2026-03-02 Total 合计 注： Route Weight 同上 〃
取消 cancelled kg 南京 𠀀 😀 é ß Ａ
"""
PIECES = [*WORDS.split(), *" \t\r\n\x00\x01\x1c\x7f\x85\xa0\u2028\u3000\u200b\ufeff\ufffe\udc00\ud800", "长" * 3000]
TEXTS = st.lists(st.sampled_from(PIECES) | st.text(max_size=3), min_size=1, max_size=3).map("".join)
FIELDS = [
    "day",
    "route",
    "stop",
    "alias",
    "freighter",
    "type",
    "flight",
    "extra",
    "class",
    "trip",
    "scenario",
    "reference",
]
WRITERS = {
    "save": lambda path, checked, plans: write_days(path, explain_days(checked, plans, what_if_days=())),
    "autosave": lambda path, checked, plans: write_snapshot(path, checked.dataset, plans),
}


def hub(days=1, **typed):
    """Each field holds what the editor makes of the text typed into it."""
    typed = {
        key: text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass") for key, text in typed.items()
    }
    taken = set()

    def field(key, kind=Kind.TEXT):
        text = typed.get(key, f"my {key}")
        value = parse(kind, text)
        if not isinstance(value, (str, tuple)) or fold(text_of(text)) in taken:
            value = parse(kind, f"my {key}")
        taken.add(fold(text_of(text)))
        return value

    route, stop, freighter, kind, flight, extra, mail, trip, scenario, reference = map(
        field, ["route", "stop", "freighter", "type", "flight", "extra", "class", "trip", "scenario", "reference"]
    )
    day = field("day", Kind.DAY)
    costs = {"capacity": 9.0, "fixed_cost": 900.0, "variable_cost": 1.0}
    tables = {
        "routes": [
            {"route": route, "distance": 900.0, "aliases": field("alias", Kind.NAMES)},
            {"route": stop, "distance": 500.0},
        ],
        "freighters": [{"freighter": freighter, "type": kind, **costs}],
        "flights": [{"flight": flight, "route": route, "capacity": 2.0, "rate": 0.5}],
        "demand": [
            {"day": f"D{number}" if number else day, "route": end, "class": mail, "weight": 4.0}
            for number in range(days)
            for end in (route, stop)
        ],
        "classes": [{"class": mail, "priority": 1}],
        "trips": [{"trip": trip, "stop": stop, "route": route, "leg": 450.0}],
        "freighter_terms": [{"freighter": freighter, "route": stop, "capacity": 8.0}],
        "rates": [{"route": route, "rate": 0.5, "flight": flight}],
        "pins": [{"day": day, "carrier": flight, "route": route, "class": mail, "weight": 1.0}],
        "day_changes": [{"day": day, "carrier": extra, "capacity": 1.0, "extra_route": stop, "extra_rate": 9.0}],
        "scenarios": [{"scenario": scenario, "lever": "mail", "factor": 1.5, "route": route, "class": mail}],
    }
    if isinstance(misread := parse(Kind.CLOCK, typed.get("misread")), Unreadable):
        tables["flights"][0]["departs"] = misread
    dataset = Dataset({key: tuple(map(Row, rows)) for key, rows in tables.items()})
    return with_records(dataset, [(day, flight, route, reference), (day, "gone", stop, reference)])


def planned(dataset):
    checked = Checked(dataset)
    days = checked.days if checked.usable else ()
    return checked, [DayPlan(day, solve(checked.problem(day)), checked.fingerprint(day)) for day in days]


def texts(row):
    return {key: value.text if isinstance(value, Unreadable) else value for key, value in row.values.items()}


def contents(checked, plans):
    return (
        {table.key: [texts(row) for row in checked.dataset.rows(table)] for table in TABLES},
        sorted(reference_records(checked.dataset)),
        [(plan.day, plan.fits(checked), set(plan.result.plan.loads), plan.result.status) for plan in plans],
    )


def assert_reopens(path, checked, plans):
    reading = read_files([path])
    assert not errors_in(reading.file_findings)
    assert contents(reading.checked, reading.plans) == contents(checked, plans)
    saving._last_written.clear()  # As after a restart.
    saving.check_edits_were_read(path)
    saving.check_target(path)


@settings(max_examples=6)
@given(st.fixed_dictionaries(dict.fromkeys(FIELDS, TEXTS), optional={"misread": TEXTS}))
@example({"reference": "784-12345675_x000D_"})
@example({key: f"{key}_x0022__x0041\x01\ud800" for key in FIELDS})
@example({"route": "a\x01" * 16_000, "reference": "😀" * 16_383})
def test_any_text_in_any_field(typed):
    checked, plans = planned(hub(**typed))
    with tempfile.TemporaryDirectory() as folder:
        for name, write in WRITERS.items():
            write(path := Path(folder, f"{name}.xlsx"), checked, plans)
            assert_reopens(path, checked, plans)


def test_the_hub_that_is_tried_has_a_plan():
    assert planned(hub())[1][0].result.plan.loads


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("escape", ["_x000D_", "_x0022_", "_x0041_", "_x005C_", "_x005F_x000D_"])
def test_an_older_stamp_with_an_escape_in_it(tmp_path, writer, escape):
    checked, plans = planned(hub(reference=f"784{escape}", flight=f"CZ{escape}"))
    WRITERS[writer](path := tmp_path / "plan.xlsx", checked, plans)
    path = rewrite_part(path, "xl/sharedStrings.xml", lambda xml: xml.replace(rb"\u005f", b"_"))
    assert_reopens(path, checked, plans)


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize("name", ["a" * 32_768, "😀" * 16_384], ids=["letters", "emoji"])
def test_text_that_no_cell_holds_is_refused(tmp_path, writer, name):
    WRITERS[writer](path := tmp_path / "plan.xlsx", *planned(hub()))
    before = path.read_bytes()
    with pytest.raises(TooLarge, match=r"Freighters!E2.*32,767 characters"):
        WRITERS[writer](path, *planned(hub(type=name)))
    assert path.read_bytes() == before


def scale_limits(monkeypatch, others, own):
    for module in ("formats.grid", "formats.files"):
        monkeypatch.setattr(f"acsp_gui.files.{module}.LIMITS", others)
    for module in ("formats.files", "exporting.saving", "exporting.sheet"):
        monkeypatch.setattr(f"acsp_gui.files.{module}.OWN_LIMITS", own)


@pytest.mark.parametrize("writer", WRITERS)
@pytest.mark.parametrize(("days", "fits"), [(10, True), (29, True), (30, False)])
def test_any_number_of_rows(tmp_path, monkeypatch, writer, days, fits):
    scale_limits(monkeypatch, Limits(20, 2000, 9000), Limits(60, 10**6, 10**7))
    WRITERS[writer](path := tmp_path / "plan.xlsx", Checked(hub()), [])
    before, (checked, plans) = path.read_bytes(), planned(hub(days))
    if fits:
        WRITERS[writer](path, checked, plans[:5])
        assert_reopens(path, checked, plans[:5])
    else:
        with pytest.raises(TooLarge, match=r"“Demand” would pass Excel's limit of 60 rows"):
            WRITERS[writer](path, checked, plans[:5])
        assert path.read_bytes() == before


@pytest.mark.parametrize("own", [Limits(60, 2000, 10**7), Limits(60, 10**6, 9000)])
def test_a_file_too_large_to_open_is_not_written(tmp_path, monkeypatch, own):
    scale_limits(monkeypatch, own, own)
    with pytest.raises(TooLarge, match="too large to open again"):
        write_snapshot(path := tmp_path / "plan.xlsx", hub(), [])
    assert not path.exists()


def test_a_long_stamp_is_read_whole(tmp_path, monkeypatch):
    monkeypatch.setattr(stamp, "_CELL_CHARACTERS", 1)
    checked, plans = planned(hub(reference="7" * 3000))
    write_snapshot(path := tmp_path / "plan.xlsx", checked.dataset, plans)
    assert_reopens(path, checked, plans)


@pytest.mark.parametrize(
    "values",
    [
        {"route": "Total"},
        {"route": "合计", "distance": 1400.0},
        {"route": "注：甲"},
        {"route": "Route", "aliases": ("Aliases",)},
    ],
)
def test_a_half_typed_row_is_not_taken_for_a_total_a_note_or_a_header(tmp_path, values):
    dataset = hub()
    checked = Checked(Dataset({**dataset.tables, "routes": (*dataset.tables["routes"], Row(values))}))
    write_snapshot(path := tmp_path / "hub.xlsx", checked.dataset, [])
    assert contents(read_files([path]).checked, []) == contents(checked, [])
