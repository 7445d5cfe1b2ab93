"""What is declared of a table and of a column."""

from dataclasses import dataclass
from enum import Enum, auto

from acsp_gui.language import Message, current_language


class Kind(Enum):
    """What a column holds. That settles its parser, its units and its format."""

    TEXT = auto()  # str
    NAMES = auto()  # tuple[str, ...]
    TONNES = auto()  # float
    KILOGRAMS = auto()  # float
    KILOMETRES = auto()  # float
    MINUTES = auto()  # float
    MONEY = auto()  # float, CNY
    PER_TKM = auto()  # float, CNY per t·km
    PER_KG = auto()  # float, CNY per kg
    PER_KM = auto()  # float, CNY per km
    CUBIC_METRES = auto()  # float
    DENSITY = auto()  # float, kg per m³
    RANK = auto()  # int, from 1
    CLOCK = auto()  # Clock
    DAY = auto()  # datetime.date, or a str label
    WEEKDAYS = auto()  # frozenset[int], Monday = 1
    YES_NO = auto()  # bool
    MODE = auto()  # "air", "truck" or "rail"
    NOT_ON = auto()  # a key of NOT_ON_NAMES
    SETTING = auto()  # a key of SETTING_NAMES
    LEVER = auto()  # a key of LEVER_NAMES
    TIMES = auto()  # float, a multiple
    COUNT = auto()  # int, of either sign


@dataclass(frozen=True, slots=True)
class Name:
    """A heading in both languages. They are part of the file format, so they are not in the translation files."""

    english: str
    chinese: str
    former: tuple[str, ...] = ()
    """What earlier versions wrote instead. These are still read."""

    @property
    def spellings(self) -> tuple[str, ...]:
        return (self.english, self.chinese, *self.former)

    def __str__(self) -> str:
        return self.chinese if current_language() == "zh" else self.english


@dataclass(frozen=True, slots=True)
class Column:
    key: str
    name: Name
    kind: Kind
    hint: Message | None = None
    required: bool = False
    other_names: str = ""
    """What people also call it, as `squash` leaves each name, with spaces between. An earlier name is preferred."""
    believable: tuple[float, float] | None = None
    """Outside this range, the unit is probably not the one assumed."""
    on_demand: bool = False
    """Neither shown nor saved until it is used."""

    def is_believable(self, value: float) -> bool:
        return self.believable is None or value == 0 or self.believable[0] <= value <= self.believable[1]


@dataclass(frozen=True, slots=True)
class Table:
    key: str
    name: Name
    columns: tuple[Column, ...]
    required: bool = True
    sheet_words: str = ""
    """Patterns, with spaces between, that suggest this table when found in a sheet's name."""
    on_demand: bool = False
    """Neither shown nor saved until it is used."""
    purpose: Message | None = None

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)
