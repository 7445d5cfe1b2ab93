"""Each unit against an amount that was worked out without the table of factors."""

import pytest

from acsp_gui.hub.tables.columns import Kind
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.quantities import UNITS, unit_named
from tests.files.answering import answered
from tests.files.books import clean, first_day

WORKED = [
    (Kind.TONNES, 2.5, "t 吨", 2.5),
    (Kind.TONNES, 850, "kg 公斤", 0.85),
    (Kind.KILOGRAMS, 50, "kg 千克", 50),
    (Kind.KILOGRAMS, 0.05, "t 吨", 50),
    (Kind.KILOMETRES, 949, "km 公里", 949),
    (Kind.KILOMETRES, 500, "nm 海里", 926),
    (Kind.KILOMETRES, 500, "miles 英里", 804.672),  # 500 × 5,280 ft × 0.3048 m
    (Kind.MINUTES, 95, "min 分钟", 95),
    (Kind.MINUTES, 1.5, "h 小时", 90),
    (Kind.MONEY, 21_000, "CNY 元", 21_000),
    (Kind.MONEY, 21, "kCNY 千元", 21_000),
    (Kind.MONEY, 2.1, "万元", 21_000),
    (Kind.PER_KG, 2.5, "CNY/kg 元/公斤", 2.5),
    (Kind.PER_KG, 2500, "CNY/t 元/吨", 2.5),
    (Kind.PER_TKM, 1.1, "CNY/t·km 元/吨公里", 1.1),
    (Kind.PER_TKM, 0.0011, "CNY/kg·km 元/公斤公里", 1.1),
    (Kind.PER_KM, 18, "CNY/km 元/公里", 18),
    (Kind.CUBIC_METRES, 12, "m³ 立方米", 12),
    (Kind.CUBIC_METRES, 750, "litres 升", 0.75),
    (Kind.CUBIC_METRES, 27, "ft³ 立方英尺", 0.9144**3),  # A cubic yard
    (Kind.DENSITY, 167, "kg/m³ 公斤/立方米", 167),
    (Kind.DENSITY, 0.2, "t/m³ 吨/立方米 g/cm³", 200),
]


@pytest.mark.parametrize(("kind", "number", "spellings", "expected"), WORKED)
def test_in_a_header_and_in_a_cell(kind, number, spellings, expected):
    for spelling in spellings.split():
        assert parse(kind, number, ColumnConventions(unit_named(spelling, kind))) == pytest.approx(expected, rel=1e-11)
        assert parse(kind, f"{number} {spelling}") == pytest.approx(expected, rel=1e-11)


def test_every_unit_is_worked():
    assert {unit_named(spellings.split()[0], kind) for kind, _, spellings, _ in WORKED} == set(UNITS)


def test_pounds(book):
    path = book(clean(Demand=[["Route", "Weight (lb)"], ["北京", 100_000]]))
    assert first_day(path, choices=answered(path, "lb")).lots[0].kg == 45_359
