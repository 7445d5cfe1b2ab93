"""Writes both samples in resources/sample. Only the places, distances, trips and aircraft types are real."""

import datetime as dt
import random
from collections.abc import Sequence
from typing import NamedTuple

from acsp_gui.files.exporting.inputs import write_template
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import (
    DEMAND,
    FLIGHTS,
    ROUTES,
    TRANSFERS,
    ClassRow,
    DemandRow,
    FlightRow,
    FreighterRow,
    PinRow,
    RateRow,
    RouteRow,
    Row,
    SettingRow,
    TermsRow,
    TransferRow,
    TripRow,
)
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import LANGUAGES, speaking, tr
from acsp_gui.locations import Sample, sample_file


class Place(NamedTuple):
    english: str
    chinese: str
    km: int
    """By great circle from Nanjing Lukou."""
    flights: int
    tonnes: float
    """On an ordinary day."""

    def name(self, language: str) -> str:
        return self.chinese if language == "zh" else self.english


class Town(NamedTuple):
    english: str
    chinese: str
    tonnes: float
    gateways: tuple[tuple[str, float, int], ...]
    """Each with its rate and its minutes."""


class Aircraft(NamedTuple):
    type: str
    number: int
    tonnes: float
    tonnes_to_high_airports: float
    m3: float
    fixed_cost: float
    cost_per_km: float
    cost_per_tkm: float
    range_km: float
    departs: int


PLACES = {
    "PEK": Place("Beijing", "北京", 949, 8, 34),
    "CAN": Place("Guangzhou", "广州", 1078, 8, 32),
    "SZX": Place("Shenzhen", "深圳", 1128, 7, 24),
    "CTU": Place("Chengdu", "成都", 1424, 6, 23),
    "XIY": Place("Xi'an", "西安", 988, 5, 15),
    "KMG": Place("Kunming", "昆明", 1722, 5, 14),
    "SHE": Place("Shenyang", "沈阳", 1175, 4, 15),
    "XMN": Place("Xiamen", "厦门", 804, 5, 4),
    "URC": Place("Urumqi", "乌鲁木齐", 3046, 4, 2.5),
    "CKG": Place("Chongqing", "重庆", 1189, 5, 13),
    "CSX": Place("Changsha", "长沙", 672, 2, 8),
    "SJW": Place("Shijiazhuang", "石家庄", 820, 2, 7),
    "TYN": Place("Taiyuan", "太原", 877, 3, 5),
    "HET": Place("Hohhot", "呼和浩特", 1192, 2, 8),
    "KHN": Place("Nanchang", "南昌", 428, 1, 6),
    "NNG": Place("Nanning", "南宁", 1465, 3, 10),
    "TSN": Place("Tianjin", "天津", 832, 1, 10),
    "LHW": Place("Lanzhou", "兰州", 1498, 2, 9),
}
# China Post's trips from Nanjing: stop, end, and the km between them.
TRIPS = (("SJW", "HET", 377), ("TYN", "HET", 352), ("KHN", "NNG", 1040), ("CSX", "CKG", 662), ("TSN", "LHW", 1239))
TOWNS = (
    Town("Baoding", "保定", 1.2, (("TSN", 0.3, 290),)),
    Town("Zhuzhou", "株洲", 0.8, (("CSX", 0.1, 165),)),
    Town("Xinyu", "新余", 0.6, (("KHN", 0.25, 280),)),
    # These are near the hub, so trucks go straight there.
    Town("Zhenjiang", "镇江", 7.0, ()),
    Town("Chuzhou", "滁州", 3.0, ()),
    Town("Ma'anshan", "马鞍山", 3.0, ()),
)
HIGH_AIRPORTS = ("KMG", "LHW")
FLEET = (
    Aircraft("B737-300F", 4, 14, 12, 115, 8_000, 8, 0.42, 2400, 290),
    Aircraft("B737-400F", 2, 18, 15, 135, 9_500, 9, 0.4, 2800, 310),
    Aircraft("B737-800BCF", 4, 22, 19, 165, 11_000, 10, 0.36, 3700, 330),
    Aircraft("B757-200F", 2, 28, 24, 210, 14_000, 13, 0.34, 5000, 350),
)
# English, Chinese, share of the mail, and the rest of its row of Classes. Express has no hold cost, so it must go.
CLASSES: tuple[tuple[str, str, float, ClassRow], ...] = (
    (
        "Express",
        "特快",
        0.28,
        ClassRow(ready=Clock(210), deadline=Clock(780), priority=1, late_cost=6.0, density=170.0),
    ),
    (
        "Parcels",
        "快递包裹",
        0.57,
        ClassRow(ready=Clock(240), deadline=Clock(1410), priority=2, hold_cost=9.0, density=115.0),
    ),
    (
        "Batteries",
        "锂电池",
        0.03,
        ClassRow(ready=Clock(240), priority=2, hold_cost=7.0, density=240.0, not_on="passenger aircraft"),
    ),
    ("Economy", "经济件", 0.12, ClassRow(ready=Clock(600), priority=3, hold_cost=5.0, density=140.0)),
)
# Made-up airline codes.
AIRLINES = ("XX", "YY", "ZZ")
# Place, mode, departure, hours, tonnes, cubic metres, rate.
SURFACE = (
    ("PEK", "rail", 780, 5, 4.0, 30.0, 2.3),
    ("XIY", "rail", 800, 7, 3.0, 24.0, 2.4),
    ("URC", "rail", 1140, 42, 2.0, 15.0, 3.2),
    ("TYN", "truck", 780, 15, 5.0, 40.0, 1.8),
    ("XMN", "truck", 840, 14, 8.0, 60.0, 1.6),
    ("KHN", "truck", 720, 9, 8.0, 60.0, 1.1),
    ("TSN", "truck", 750, 13, 8.0, 60.0, 1.7),
)
WEEK = {dt.date(2026, 11, day): level for day, level in enumerate((1.05, 1.07, 1.02, 1.0, 1.04, 0.92, 0.88), 2)}
# Economy mail piles up over the weekend. By weekday and class.
BACKLOG = {(1, "Economy"): 1.7, (2, "Economy"): 1.3}


def real_hub(language: str) -> Dataset:
    draw = random.Random(2022)
    names = {code: place.name(language) for code, place in PLACES.items()}
    classes = [
        ClassRow(mail_class=chinese if language == "zh" else english) | terms for english, chinese, _, terms in CLASSES
    ]
    flights, rates = _timetable(draw, names)
    dataset = _dataset(
        routes=[
            RouteRow(
                route=names[code],
                distance=float(place.km),
                aliases=(place.english if language == "zh" else place.chinese, code),
                flight_time=_minutes(place.km),
            )
            for code, place in PLACES.items()
        ],
        freighters=[
            FreighterRow(
                freighter=name,
                capacity=float(aircraft.tonnes),
                fixed_cost=float(aircraft.fixed_cost),
                variable_cost=aircraft.cost_per_tkm,
                type=aircraft.type,
                range=float(aircraft.range_km),
                departs=Clock(aircraft.departs),
                weekdays=frozenset(range(1, 6)) if name == "F10" else None,
                available=True,
                cost_per_km=float(aircraft.cost_per_km),
                volume=float(aircraft.m3),
            )
            for name, aircraft in _fleet().items()
        ],
        flights=flights,
        demand=_mail(draw, {names[code]: place.tonnes for code, place in PLACES.items()}, language),
        classes=classes,
        trips=[
            TripRow(
                trip=f"{names[stop]}-{names[end]}",
                stop=names[stop],
                route=names[end],
                leg=float(km),
                leg_time=_minutes(km),
                ground_time=50.0,
                stop_cost=3500.0,
            )
            for stop, end, km in TRIPS
        ],
        freighter_terms=[
            TermsRow(freighter=aircraft.type, route=names[code], capacity=float(aircraft.tonnes_to_high_airports))
            for code in HIGH_AIRPORTS
            for aircraft in FLEET
        ],
        rates=rates,
        pins=[PinRow(day=list(WEEK)[2], carrier="F11", route=names["PEK"])],
        settings=[
            SettingRow(setting="flight_cutoff", value=90.0),
            SettingRow(setting="freighter_cutoff", value=40.0),
            SettingRow(setting="volume_weight", value=167.0),
        ],
    )
    return _with_towns(dataset, draw, language)


def _with_towns(dataset: Dataset, draw: random.Random, language: str) -> Dataset:
    towns = {town.chinese if language == "zh" else town.english: town for town in TOWNS}
    routes = [
        RouteRow(route=name, aliases=(town.english if language == "zh" else town.chinese,))
        for name, town in towns.items()
    ]
    transfers = [
        TransferRow(gateway=PLACES[code].name(language), route=name, rate=rate, time=float(minutes))
        for name, town in towns.items()
        for code, rate, minutes in town.gateways
    ]
    truck = FlightRow(mode="truck", capacity=5.0, volume=40.0, fixed_cost=900.0, vehicles=3, available=True)
    trucks = [
        truck | FlightRow(flight=f"T{number:02}", route=name, departs=Clock(700), arrives=Clock(775))
        for number, name in enumerate((name for name, town in towns.items() if not town.gateways), len(SURFACE) + 1)
    ]
    mail = _mail(draw, {name: town.tonnes for name, town in towns.items()}, language)
    demand = sorted((*dataset.rows(DEMAND), *mail), key=lambda row: str(row.day))
    dataset = dataset.with_rows(ROUTES, (*dataset.rows(ROUTES), *routes)).with_rows(TRANSFERS, transfers)
    return dataset.with_rows(FLIGHTS, (*dataset.rows(FLIGHTS), *trucks)).with_rows(DEMAND, demand)


def _mail(draw: random.Random, usual: dict[str, float], language: str) -> list[DemandRow]:
    """From each route's tonnes on an ordinary day."""
    return [
        DemandRow(
            day=day,
            route=route,
            mail_class=chinese if language == "zh" else kind,
            weight=round(
                tonnes * level * share * BACKLOG.get((day.isoweekday(), kind), 1) * draw.uniform(0.85, 1.15), 2
            ),
        )
        for day, level in WEEK.items()
        for route, tonnes in usual.items()
        for kind, chinese, share, _ in CLASSES
    ]


def paper_model(language: str) -> Dataset:
    """The four tables, for the places that need no trip. The cost per km is folded into the other two costs."""
    draw = random.Random(2022)
    on_trips = {code for stop, end, _ in TRIPS for code in (stop, end)}
    places = [place for code, place in PLACES.items() if code not in on_trips]
    return _dataset(
        routes=[RouteRow(route=place.name(language), distance=float(place.km)) for place in places],
        freighters=[
            FreighterRow(
                freighter=name,
                capacity=float(aircraft.tonnes),
                fixed_cost=1.5 * aircraft.fixed_cost,
                variable_cost=round(2 * aircraft.cost_per_tkm, 2),
            )
            for name, aircraft in _fleet().items()
        ],
        flights=[
            FlightRow(
                flight=_flight_number(AIRLINES[-1], number, slot),
                route=place.name(language),
                capacity=round(draw.uniform(1.4, 3.2), 1),
                variable_cost=round(draw.uniform(1.8, 3.2), 2),
            )
            for number, place in enumerate(places)
            for slot in range(place.flights)
        ],
        demand=[
            DemandRow(
                day=day, route=place.name(language), weight=round(place.tonnes * level * draw.uniform(0.85, 1.15), 2)
            )
            for day, level in WEEK.items()
            for place in places
        ],
    )


def _dataset(**tables: Sequence[Row]) -> Dataset:
    return Dataset({key: tuple(rows) for key, rows in tables.items()})


def _fleet() -> dict[str, Aircraft]:
    fleet = (aircraft for aircraft in FLEET for _ in range(aircraft.number))
    return {f"F{number:02}": aircraft for number, aircraft in enumerate(fleet, 1)}


def _timetable(draw: random.Random, names: dict[str, str]) -> tuple[list[FlightRow], list[RateRow]]:
    """Flights and Rates. A route has one rate; a busy one also a cheaper airline and a dearer first flight."""
    flights: list[FlightRow] = []
    rates: list[RateRow] = []
    for number, (code, place) in enumerate(PLACES.items()):
        own = [_flight(draw, number, slot, place) | FlightRow(route=names[code]) for slot in range(place.flights)]
        flights += own
        prices: dict[str | None, float] = {None: 1.0}
        if place.flights > 5:
            prices |= {AIRLINES[1]: 0.9, own[0].flight: 1.2}
        rate = (0.9 + 1.3 * place.km / 1000) * draw.uniform(0.92, 1.08)
        rates += [RateRow(route=names[code], rate=round(rate * share, 2), flight=of) for of, share in prices.items()]
    for number, (code, mode, departs, hours, tonnes, m3, rate) in enumerate(SURFACE, 1):
        days_later, arrives = divmod(departs + 60 * hours, 1440)
        flights.append(
            FlightRow(
                flight=f"{mode[0].upper()}{number:02}",
                route=names[code],
                capacity=tonnes,
                rate=rate,
                mode=mode,
                departs=Clock(departs),
                arrives=Clock(arrives, days_later if days_later > 1 else None),
                available=True,
                volume=m3,
            )
        )
    return flights, rates


def _flight(draw: random.Random, number: int, slot: int, place: Place) -> FlightRow:
    about = 420 + (2 * slot + 1) * 420 // place.flights
    departs, tonnes = 5 * round(about / 5) + 5 * draw.randint(-6, 6), round(draw.uniform(1.4, 2.8), 1)
    weekdays = draw.choice([range(1, 8)] * 6 + [range(1, 8, 2), range(2, 8, 2)]) if place.flights > 4 else range(1, 8)
    return FlightRow(
        flight=_flight_number(AIRLINES[(number + slot) % len(AIRLINES)], number, slot),
        capacity=tonnes,
        mode="air",
        departs=Clock(departs),
        arrives=Clock((departs + int(_minutes(place.km)) + 15) % 1440),
        weekdays=frozenset(weekdays),
        available=True,
        volume=float(round(tonnes * draw.uniform(6.5, 8.5))),
    ).with_value(FlightRow.prepaid, 1.0 if place.flights > 5 and slot == 3 else None)


def _flight_number(airline: str, place: int, slot: int) -> str:
    return f"{airline}{place + 11}{slot + 1:02}"


def _minutes(km: int) -> float:
    return 5.0 * round((35 + km / 13) / 5)


if __name__ == "__main__":
    for language in LANGUAGES:
        with speaking(language):
            hub_note = tr(
                "This sample is made up. The hub is Nanjing. The destinations, distances and aircraft types are real, "
                "and the trips are China Post's; the fleet, flights, transfers, times, prices and mail are made up. "
                "Distances are from OpenFlights data (ODbL)."
            )
            paper_note = tr(
                "This sample of the paper's plain model is made up, and is not the paper's data. The hub is Nanjing, "
                "and only the destinations and distances are real. Distances are from OpenFlights data (ODbL)."
            )
            for sample, make, note in ((Sample.REAL_HUB, real_hub, hub_note), (Sample.PAPER, paper_model, paper_note)):
                sample_file(language, sample).unlink(missing_ok=True)
                write_template(sample_file(language, sample), make(language), [note])
