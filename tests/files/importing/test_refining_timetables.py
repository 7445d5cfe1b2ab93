"""Timetables as they are published: many origins, no capacity, no price."""

from dataclasses import replace

import pytest

from acsp_gui.files.importing.choices import EVERY_ROW, IGNORE, Choices, SheetChoices
from acsp_gui.files.opening.reader import read_files
from tests.files.books import CLEAN, FIRST_DAY, clean, errors, first_day, warnings, write_csv

TIMETABLE = [
    ["航班号", "出港城市", "到港城市", "机型", "flight_date", "status"],
    ["A1", "南京", "北京", "B738", "08:00-10:00", 0],
    ["B1", "南京", "北京", "B738", "08:00-10:00", 0],
    ["A2", "南京", "香港", "A333", "23:05-01:10", 0],
    ["A3", "南京", "拉萨", "A319", "09:00-13:00", 0],
    ["A4", "南京", "北京", "A320", "12:00-14:00", 0],
    ["A5", "西安", "北京", "A320", "12:00-14:00", 0],
]
SETTLED = SheetChoices(
    hub=("南京",),
    destinations={"香港": "Hong Kong", "拉萨": IGNORE},
    default_tonnes={"type:A333": 8.0, "type:B738": 2.0, EVERY_ROW: 1.5},
    default_rates={"route:北京": 2.4, EVERY_ROW: 4.0},
)


@pytest.fixture
def paths(book, tmp_path):
    return book(CLEAN), write_csv(tmp_path / "timetable.csv", TIMETABLE)


def choices_for(paths, chosen, part=-1):
    return Choices().with_sheet(read_files(paths).recognised[part].block.signature, chosen)


def test_nothing_is_guessed(paths):
    assert read_files(paths).needs_preview
    assert "leave from 2 places" in errors(*paths)[0]
    left = "\n".join(errors(*paths, choices=choices_for(paths, SheetChoices(hub=("南京",)))))
    assert all(
        text in left for text in ("no column “Capacity (t)”", "no column “Rate (CNY/kg)”", "“香港” is not a route")
    )


def test_choices_settle_it_and_say_what_they_did(paths):
    choices = choices_for(paths, SETTLED)
    assert [
        (f.name, f.route, f.capacity_kg, f.rate_per_kg, f.arrives, f.operates)
        for f in first_day(*paths, choices=choices).flights
    ] == [
        ("A1", "北京", 2000, 2.4, 600, True),
        ("B1", "北京", 2000, 2.4, 600, True),
        ("A2", "Hong Kong", 8000, 4.0, 1510, True),
        ("A4", "北京", 1500, 2.4, 840, True),
    ]
    said = "\n".join(warnings(*paths, choices=choices))
    assert all(
        text in said
        for text in ("A1, B1 have the same route and times", "left out, as chosen: 1, to 拉萨", "default capacity")
    )
    assert not read_files(paths, choices).needs_preview


def test_codeshares_can_be_left_out(paths):
    problem = first_day(*paths, choices=choices_for(paths, replace(SETTLED, drop_codeshares=True)))
    assert [flight.name for flight in problem.flights] == ["A1", "A2", "A4"]


def test_choices_are_saved_and_fit_a_later_file_with_the_same_headers(paths, tmp_path):
    choices_for(paths, SETTLED).save(tmp_path / "choices.json")
    later = write_csv(tmp_path / "next week.csv", [row[::-1] for row in TIMETABLE[:2]])
    assert [
        flight.name for flight in first_day(paths[0], later, choices=Choices.load(tmp_path / "choices.json")).flights
    ] == ["A1"]


def test_a_role_a_meaning_and_a_unit_can_be_chosen(book):
    path = book(clean(Routes=None, Places=[["Where", "How far"], ["北京", 949], ["Hong Kong", 1160]]))
    chosen = SheetChoices(role="routes", columns={"where": "route", "howfar": "distance"})
    assert first_day(path, choices=choices_for([path], chosen)) == FIRST_DAY
    in_miles = first_day(path, choices=choices_for([path], replace(chosen, units={"howfar": "nautical miles"})))
    assert in_miles.routes[0].distance_km == pytest.approx(949 * 1.852)


def test_one_unit_covers_every_day_of_a_wide_table_today_and_tomorrow(book):
    choices = choices_for(
        [book(clean(Demand=[["Route", "2026-11-09"], ["北京", 20500]]))], SheetChoices(units={"*": "kg"})
    )
    tomorrow = book(clean(Demand=[["Route", "2026-11-10", "2026-11-11"], ["北京", 900, 3]]))
    assert first_day(tomorrow, choices=choices).lots[0].kg == 900


def test_one_of_two_copies_can_be_left_out(book):
    path = book(clean(Old=CLEAN["Flights"][:2]))
    assert first_day(path, choices=choices_for([path], SheetChoices(ignored_sheets=("Old",)))) == FIRST_DAY
