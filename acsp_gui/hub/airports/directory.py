"""The offline list of airports, by code, English name and Chinese name."""

import csv
import math
import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import combinations, product

import airportsdata

from acsp_gui.hub.tables.values.text import squash
from acsp_gui.language import current_language
from acsp_gui.locations import RESOURCES

_EARTH_RADIUS_KM = 6371.0
_ONE_CITY_KM = 100
_TRIMMINGS = re.compile(r"(?:international|intl|国际)?(?:airport|机场)?(?:t\d[a-c]?)?(?:航站楼)?$|(?<=\w\w)市")
_WITH_CODE = re.compile(r"(.+?)\s*[(（/ ]\s*([A-Z]{3})[)）]?")


class Place:
    __slots__ = ()
    latitude: float
    longitude: float
    english: str
    chinese: str
    country: str

    @property
    def name(self) -> str:
        return self.chinese if self.chinese and current_language() == "zh" else self.english

    def km_to(self, other: "Place") -> float:
        """Along the great circle."""
        here, there = math.radians(self.latitude), math.radians(other.latitude)
        across = math.radians(other.longitude - self.longitude)
        haversine = math.sin((there - here) / 2) ** 2 + math.cos(here) * math.cos(there) * math.sin(across / 2) ** 2
        return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))


@dataclass(frozen=True, slots=True)
class Airport(Place):
    code: str
    latitude: float
    longitude: float
    english: str
    chinese: str = ""
    country: str = "CN"

    def __str__(self) -> str:
        return f"{self.name} ({self.code})"


def listed_in(resource: str) -> Iterable[dict[str, str]]:
    lines = (RESOURCES / resource).read_text(encoding="utf-8").splitlines()
    return csv.DictReader(line for line in lines if not line.startswith("#"))


def _key(name: str) -> str:
    return _TRIMMINGS.sub("", squash(name))


def _short(name: str) -> str:
    return re.sub(r"( International)? (Airport|Air Base)$", "", name, flags=re.IGNORECASE).replace("/", " ")


class _Directory:
    def __init__(self) -> None:
        listed = airportsdata.load("IATA")
        self.china: list[Airport] = []
        codes, cities, names, starred = (defaultdict[str, list[Airport]](list) for _ in range(4))
        unplaced: set[str] = set()
        for row in listed_in("china-airports.csv"):
            entry = listed.get(row["code"])
            towns, own = row["cities"].split("/"), row["names"].split("/")
            english = (row["english"] or (entry["city"] if entry else "")).split("/")
            if (airport := _chinese_airport(row, entry, english[0].lstrip("*"))) is None:
                # Its city's other airport must not become the only one.
                unplaced.update(map(_key, (*towns, *english)))
                continue
            self.china.append(airport)
            for code in (airport.code, entry["icao"] if entry else ""):
                codes[code.lower()].append(airport)
            titles = airport.english, _short(entry["name"]) if entry else ""
            for index, known in ((cities, (*towns, *english)), (names, (*titles, *own))):
                for name in known:
                    (starred if name.startswith("*") else index)[_key(name)].append(airport)
            for town, name in product(towns, own if own[0] else ()):
                names[_key(town + name)].append(airport)
        others = {
            code: Airport(code, entry["lat"], entry["lon"], _short(entry["name"]), country=entry["country"])
            for code, entry in listed.items()
            if code.lower() not in codes
        }
        self.by_code = others | {airport.code: airport for airport in self.china}
        # A city outranks an airport of the same name, and China outranks the rest.
        self.meant = _settled(_places_abroad(listed, others) | codes | names | cities, unplaced)
        self.starred = _settled(starred, unplaced)


def _settled(found: Mapping[str, list[Airport]], unplaced: set[str]) -> dict[str, tuple[Airport, ...]]:
    return {key: tuple(dict.fromkeys(each)) for key, each in found.items() if len(key) > 1 and key not in unplaced}


def _chinese_airport(row: Mapping[str, str], entry: airportsdata.Airport | None, city: str) -> Airport | None:
    """None if the package has dropped its code, and the row gives no place."""
    town, own = row["cities"].split("/")[0], row["names"].split("/")[0].lstrip("*")
    chinese = own if own.startswith(town) else town + own
    if row["latitude"]:
        return Airport(row["code"], float(row["latitude"]), float(row["longitude"]), city, chinese)
    if entry is None:
        return None
    title = _short(entry["name"])
    english = title if squash(city) in squash(title) else f"{city} {title}"
    return Airport(row["code"], entry["lat"], entry["lon"], english, chinese, entry["country"])


def _places_abroad(
    listed: Mapping[str, airportsdata.Airport], airports: Mapping[str, Airport]
) -> defaultdict[str, list[Airport]]:
    """The package often gives a large airport's suburb as its city, which would leave the name to a namesake."""
    places, large = defaultdict[str, list[Airport]](list), defaultdict[str, list[Airport]](list)
    for code, airport in airports.items():
        if airport.country != "CN":
            for name in (listed[code]["city"], airport.english):
                places[_key(name)].append(airport)
            if "International" in listed[code]["name"]:
                for word in re.findall(r"\w{3,}", airport.english):
                    large[word.lower()].append(airport)
    for key, found in list(places.items()):
        found += large.get(key, ())
        # Venice and Naples in Florida are not what is meant, and the list has the others only as Venezia and Napoli.
        if all(one.country == "US" and "International" not in listed[one.code]["name"] for one in found):
            del places[key]
    return places


@cache
def _directory() -> _Directory:
    return _Directory()


def china_airports() -> list[Airport]:
    return _directory().china


@lru_cache(maxsize=4096)
def airports_called(name: str) -> tuple[Airport, ...]:
    """Several for a city that has several, the main one first, or for namesakes. A near miss finds none."""
    directory, name = _directory(), name.strip()
    if name in directory.by_code:
        return (directory.by_code[name],)
    if found := directory.meant.get(_key(name)):
        return found
    if _key(name).upper() in directory.by_code and not name.istitle():  # GOA is Genoa, but Goa is not.
        return (directory.by_code[_key(name).upper()],)
    if both := _WITH_CODE.fullmatch(name):
        airport, key = directory.by_code.get(both[2]), _key(both[1])
        known = (*directory.meant.get(key, ()), *directory.starred.get(key, ()))
        return (airport,) if airport and (airport in known or key == _key(airport.english)) else ()
    return directory.starred.get(_key(name), ()) if re.search("机场|airport", squash(name)) else ()


def main_airport(airports: Sequence[Place]) -> Airport | None:
    """A city's first airport stands for its others. Airports that are far apart are no one place."""
    near = all(one.km_to(other) <= _ONE_CITY_KM for one, other in combinations(airports, 2))
    return airports[0] if airports and near and isinstance(airports[0], Airport) else None
