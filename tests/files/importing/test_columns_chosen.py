"""A header's unit holds when the operator says what its column means."""

import json

import pytest

from acsp_gui.cli.entry import run
from acsp_gui.files.importing.choices import Choices, SheetChoices
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.columns import DEMAND, FLIGHTS, FREIGHTERS, ROUTES
from acsp_gui.hub.tables.values.text import squash
from tests.files.answering import answered, question
from tests.files.books import clean, first_day, with_columns, write_csv

NAMES = {DEMAND: "Route", ROUTES: "Route", FLIGHTS: "Flight", FREIGHTERS: "Freighter"}


def chosen(path, table, header, key, **more):
    signature = read_files([path]).recognised[-1].block.signature
    return Choices().with_sheet(signature, SheetChoices(table.key, columns={squash(header): key}, **more))


def read_as(tmp_path, table, key, header, cell):
    path = write_csv(tmp_path / "in.csv", [[NAMES[table], header], ["北京", cell]])
    reading = read_files([path], chosen(path, table, header, key))
    (row,) = reading.checked.dataset.rows(table)
    return row.values.get(key, row.values.get("weight")), [str(finding) for finding in reading.questions]


@pytest.mark.parametrize(
    ("table", "key", "cell", "expected", "headers"),
    [
        (
            DEMAND,
            "weight",
            29,
            0.029,
            "实际重量(kg);实际重量kg;实际重量（公斤）;过磅重量/千克;实收【公斤】;公斤数;邮件公斤",
        ),
        (DEMAND, "weight", 29, 0.029, "Net KG;net_kg;NetKg;Net [kgs];Kilos on hand;Net, in kg;Bags (kg);Net (kg/day)"),
        (DEMAND, "weight", 29, 0.029, "Net (kg) today;Net (kg, rounded);T+1 mail (kg);实收(单位:kg);Net\n(kg)"),
        (DEMAND, "weight", 29, 29, "Net (t);吨数;今日邮件;Parcels;Net (today);Weight (actual);对方;过磅重量;T+1"),
        (DEMAND, "one_day", 29, 0.029, "W1 (kg);W1 kg;W1[公斤]"),
        (DEMAND, "volume", 500, 0.5, "Room (L);占用升;Room litres"),
        (DEMAND, "density", 0.2, 200, "Packing (t/m³)"),
        (DEMAND, "hold_cost", 900, 0.9, "Storage CNY per tonne;每吨仓储费(元)"),
        (ROUTES, "distance", 500, 926, "Sector (NM);大圆海里"),
        (ROUTES, "distance", 500, 804.672, "Sector miles"),
        (ROUTES, "flight_time", 1.5, 90, "Airborne (h);空中小时数"),
        (FREIGHTERS, "fixed_cost", 2.1, 21_000, "包机价(万元);包机价万元/班"),
        (FREIGHTERS, "fixed_cost", 21, 21_000, "Charter (1,000 CNY);包机价(千元)"),
        (FREIGHTERS, "variable_cost", 0.0011, 1.1, "Burn (CNY/(kg·km));油耗 元/公斤公里"),
        (FLIGHTS, "capacity", 90, 0.09, "Min allotment (kg)"),
        (FLIGHTS, "rate", 45, 0.045, "结算(元/吨);Deal ¥/t"),
        (FLIGHTS, "rate", 4, 4, "结算(元);Deal (CNY/kg)"),
    ],
)
def test_the_unit_holds(table, key, cell, expected, headers, tmp_path):
    for header in headers.split(";"):
        assert read_as(tmp_path, table, key, header, cell) == (pytest.approx(expected), []), header


@pytest.mark.parametrize(
    ("table", "key", "headers"),
    [
        (
            DEMAND,
            "weight",
            "Net (lb);Weight (lb);Net lbs;Bags;实收袋数;实收(件);实收(斤);实收(磅);实收万吨;Share %;Net (g)",
        ),
        (DEMAND, "weight", "Net (100 kg);Net ('000 kg);实收(万公斤);Net (kg/bag);Net kg or t;Net (m³);结算(元/kg)"),
        (
            FLIGHTS,
            "rate",
            "Deal (USD/kg);Deal $;结算(美元/公斤);结算(元/件);结算(分/公斤);结算(万元/吨);结算(元/吨公里)",
        ),
        (FLIGHTS, "rate", "Deal (CNY/100kg);Deal cents/kg"),
        (FREIGHTERS, "fixed_cost", "Charter (EUR);包机价(百万元);Charter (CNY/h)"),
    ],
)
def test_a_measure_that_cannot_be_converted_is_asked_about(table, key, headers, tmp_path):
    for header in headers.split(";"):
        assert "is not known here" in "".join(read_as(tmp_path, table, key, header, 4)[1]), header


@pytest.mark.parametrize("top", [[["Route", "W1 kg", "W2 kg"]], [["单位：公斤"], ["Route", "Day T", "Day T+1"]]])
def test_the_unit_of_days_that_need_no_choice(top, book):
    assert first_day(book(clean(Demand=[*top, ["北京", 29, 30]]))).lots[0].kg == 29


def test_a_chosen_unit_overrides_the_header(book):
    path = book(clean(Demand=[["Route", "Net (kg)"], ["北京", 29]]))
    choices = chosen(path, DEMAND, "Net (kg)", "weight", units={"netkg": "t"})
    assert first_day(path, choices=choices).lots[0].kg == 29_000


def test_what_a_header_says_of_times_holds(book):
    path = book(with_columns("Demand", ["次日交邮", "06:00", "07:00"]))
    assert first_day(path, choices=chosen(path, DEMAND, "次日交邮", "deadline")).lots[0].deadline == 30 * 60
    path = book(with_columns("Demand", ["Handed in (UTC)", "06:00", "07:00"]))
    assert "in UTC" in str(question(path, chosen(path, DEMAND, "Handed in (UTC)", "ready")))


def test_the_unit_holds_when_the_meaning_is_an_answer(book):
    path = book(with_columns("Flights", ["Prepaied kg", 80, 0, 0]))
    assert first_day(path, choices=answered(path, "prepaid")).flights[0].prepaid_kg == 80


@pytest.mark.parametrize("version", [1, 2])
def test_choices_saved_by_a_release_on_the_command_line(version, book, tmp_path, capsys):
    rows = [["袋号", "寄达局", "实际重量(kg)", "计费重量(kg)"], ["D1", "北京", 12, 14], ["D2", "北京", 17, 17]]
    sheet = {"role": None, "columns": {"实际重量kg": "weight", "计费重量kg": ""}, "units": {}}
    stored = {"version": version, "sheets": {"aca63c0eb6a951f9": sheet}, "encodings": {}}
    (choices := tmp_path / "choices.json").write_text(json.dumps(stored | ({"answers": {}} if version > 1 else {})))
    assert run(["check", str(book(clean(Demand=rows))), "--choices", str(choices)]) == 0
    assert "Mail: 0.029 t" in capsys.readouterr().out
