"""What a table, a column and a row are.

Each table has a class of rows, whose attributes declare its columns. `FlightRow.capacity` is the column, and
`flight.capacity` is one row's value in it.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property
from types import GenericAlias
from typing import TYPE_CHECKING, Any, ClassVar, Final, Generic, Self, TypeVar, cast, dataclass_transform, overload

from acsp_gui.hub.tables.cell import Clock, Unreadable, Value
from acsp_gui.language import Message, current_language

if TYPE_CHECKING:
    # The defaults let code that serves every table write plain `Column` and `Table`. Python 3.11 has none.
    import typing_extensions
    from _typeshed import DataclassInstance

    T = typing_extensions.TypeVar("T", default=Any)
    Owner = typing_extensions.TypeVar("Owner", covariant=True, default=Any)
    R_co = typing_extensions.TypeVar("R_co", bound="Row", covariant=True, default="Row")
    # What may have a Column as an ordinary field. With `object` here, mypy would let any row take any column.
    _Holder = DataclassInstance | Enum | tuple[object, ...]
else:
    T, Owner, R_co = TypeVar("T"), TypeVar("Owner"), TypeVar("R_co")
R = TypeVar("R", bound="Row")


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
    VEHICLES = auto()  # int, from 1
    FACTOR = auto()  # float, a multiple above 0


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


_EMPTY: dict[Kind, Value] = {
    **dict.fromkeys((Kind.TEXT, Kind.DAY, Kind.SETTING, Kind.LEVER), ""),
    Kind.CLOCK: Clock(0),
}


@dataclass(frozen=True, slots=True)
class Column(Generic[T, Owner]):
    """`T` is what a row gives for it. `Owner` is the class that it was taken from, so no other table's rows take it."""

    name: Name
    kind: Kind
    hint: Message | None = None
    key: str = ""
    """Saved files hold it. Unless it is given, it is the name of the attribute that declares the column."""
    required: bool = False
    other_names: str = ""
    """What people also call it, as `squash` leaves each name, with spaces between. An earlier name is preferred."""
    believable: tuple[float, float] | None = None
    """Outside this range, the unit is probably not the one assumed."""
    on_demand: bool = False
    """Neither shown nor saved until it is used."""
    blank: Value | None = field(default=None, compare=False)
    """What a blank cell means, if that is a value."""
    may_be_blank: bool = False
    """For a required column: the table needs it, but not every row does."""

    def __class_getitem__(cls, types: object) -> object:
        return GenericAlias(cls, types)  # Generic's own would ask for both types.

    def __set_name__(self, owner: type, attribute: str) -> None:
        object.__setattr__(self, "key", self.key or attribute)

    @overload
    def __get__(self, row: None, owner: type[R]) -> "Column[T, R]": ...
    @overload
    def __get__(self, row: "Row", owner: type["Row"]) -> T: ...
    @overload
    def __get__(self, row: "_Holder", owner: type) -> Self: ...
    def __get__(self, row: Any, owner: type) -> object:
        """A cell that is blank or unreadable gives `blank`. In a required column, where the checks report it as an
        error, it gives empty text or zero."""
        if row is None:
            return self
        value = row.values.get(self.key)
        if value is not None and type(value) is not Unreadable:
            return value
        return _EMPTY.get(self.kind, 0.0) if self.required and not self.may_be_blank else self.blank

    def __set__(self, row: object, value: T) -> None:
        raise AttributeError("A row never changes. Use with_value.")

    def varied(self, **changes: Any) -> "Column":
        """The column as another table has it."""
        return replace(self, **changes)

    def is_believable(self, value: float) -> bool:
        return self.believable is None or value == 0 or self.believable[0] <= value <= self.believable[1]


@dataclass(frozen=True, slots=True)
class Origin:
    """Where a row stood in its file. `cells` maps a column's key to its 0-based row and column there."""

    file: str
    sheet: str
    cells: Mapping[str, tuple[int, int]]


@dataclass_transform(kw_only_default=True, eq_default=False)
class Row:
    """`values` are by column key, in the column's own unit. A blank cell has no entry."""

    __slots__ = ("origin", "values")
    columns: ClassVar[dict[str, Column]] = {}
    """By attribute, in the order of the sheet."""

    def __init_subclass__(cls) -> None:
        cls.columns = cls.columns | {name: one for name, one in vars(cls).items() if isinstance(one, Column)}

    def __init__(self, values: Mapping[str, Value] | None = None, origin: Origin | None = None, **cells: Value) -> None:
        """A table's own class takes its columns by name, as in `LockRow(day="W1", locked_at=Clock(600))`."""
        if values is None:
            values = {self.columns[name].key: value for name, value in cells.items() if value not in (None, ())}
        self.values: Final[Mapping[str, Value]] = values
        self.origin: Final = origin

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Row) and self.values == other.values

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.values!r})"

    def __or__(self, other: Self) -> Self:
        """This row, with the filled cells of the other over its own."""
        return type(self)({**self.values, **other.values}, self.origin or other.origin)

    def has(self, column: Column[T, Self]) -> bool:
        """Whether the cell is filled, even with something unreadable."""
        return column.key in self.values

    def get(self, column: Column[T, Self]) -> T | None:
        """None if the cell is blank or unreadable, whatever the column."""
        value: Any = self.values.get(column.key)
        return None if type(value) is Unreadable else value

    def cell(self, column: Column[T, Self]) -> Value | None:
        """What the cell holds, to be shown, saved or copied."""
        return self.values.get(column.key)

    def with_value(self, column: Column[T, Self], value: T | Unreadable | None) -> Self:
        """None, or no names, clears the cell."""
        values: dict[str, Any] = {name: old for name, old in self.values.items() if name != column.key}
        return type(self)(values if value in (None, ()) else values | {column.key: value}, self.origin)

    def without(self, *columns: Column[Any, Self]) -> Self:
        keys = {column.key for column in columns}
        return type(self)({key: value for key, value in self.values.items() if key not in keys}, self.origin)


@dataclass(frozen=True)
class Table(Generic[R_co]):
    key: str
    name: Name
    row_class: type[R_co]
    required: bool = False
    sheet_words: str = ""
    """Patterns, with spaces between, that suggest this table when found in a sheet's name."""
    on_demand: bool = False
    """Neither shown nor saved until it is used."""
    purpose: Message | None = None

    @cached_property
    def columns(self) -> tuple[Column, ...]:
        return tuple(self.row_class.columns.values())

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def row(self, values: Mapping[str, Value], origin: Origin | None = None) -> R_co:
        """For code that serves every table."""
        return self.row_class(values, origin)

    def typed(self, rows: Iterable[Row]) -> tuple[R_co, ...]:
        """The same rows, as this table's own class."""
        own, rows = self.row_class, tuple(rows)
        if set(map(type, rows)) <= {own}:
            return cast("tuple[R_co, ...]", rows)
        return tuple(row if isinstance(row, own) else own(row.values, row.origin) for row in rows)
