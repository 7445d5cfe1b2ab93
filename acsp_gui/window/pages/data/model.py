"""One input table as a Qt model. Sorting and filtering change only what is shown, never the data."""

from collections.abc import Iterable, Mapping
from typing import Any

from PySide6.QtCore import QObject, Qt

from acsp_gui.hub.airports.estimates import is_estimate
from acsp_gui.hub.checking.findings import Finding, Severity
from acsp_gui.hub.edits.cells import cell_text, editable_rows, is_default, with_blank_row, with_texts, without_rows
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import SETTING_NAMES, Column, Kind, Row, SettingRow, Table, column_in_row
from acsp_gui.hub.tables.dataset import Dataset, day_value
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import tooltip
from acsp_gui.window.widgets.tables import (
    ALIGNMENT,
    DISPLAY,
    FONT,
    GROUND,
    INK,
    LEFT,
    RIGHT,
    ROOT,
    TOOLTIP,
    Index,
    PlainModel,
    look,
)

_EDIT = Qt.ItemDataRole.EditRole
_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable
_ROLES = frozenset((DISPLAY, _EDIT, GROUND, TOOLTIP, ALIGNMENT, FONT, INK))

_PLAIN_NUMBERS = Kind.RANK, Kind.TIMES, Kind.COUNT, Kind.VEHICLES, Kind.FACTOR


class TableModel(PlainModel):
    def __init__(self, document: Document, table: Table, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self.table = document, table
        self._rows: tuple[Row, ...] = ()
        self.columns: tuple[Column, ...] = ()
        """Those shown. One that has come into view stays until another document is opened."""
        self._sorting: tuple[Column | None, Qt.SortOrder] = None, Qt.SortOrder.AscendingOrder
        self._filter = ""
        self._findings: dict[tuple[int | None, str | None], Finding] = {}
        document.opened.connect(self._start_again)
        document.data_changed.connect(self._follow_data)
        document.checked_changed.connect(self._follow_findings)
        self._start_again()
        self._follow_findings()

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if orientation == Qt.Orientation.Vertical:
            # Numbered as in a workbook, where the header is row 1.
            return self.order[section] + 2 if role == DISPLAY and section < len(self.order) else None
        column = self.columns[section]
        return str(column.name) if role == DISPLAY else tooltip(str(column.hint)) if role == TOOLTIP else None

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in _ROLES:
            return None
        row, column = self.order[index.row()], self.columns[index.column()]
        if role == ALIGNMENT:
            return RIGHT if column.kind in NUMERIC_KINDS or column.kind in _PLAIN_NUMBERS else LEFT
        finding = self._findings.get((row, column.key))
        if role == _EDIT:
            return self.text_at(index.row(), index.column())
        if role == DISPLAY:
            text = _readable(column_in_row(column, self._rows[row]).kind, self._rows[row].cell(column))
            return text if finding is None else f"⚠ {text}"
        if finding is None or role in (FONT, INK):
            remark = self._remark(self._rows[row], column)
            return tooltip(remark) if remark and role == TOOLTIP else look(role, faded=bool(remark))
        if role == TOOLTIP:
            return tooltip(str(finding.message))
        return tone("bad ground" if finding.severity is Severity.ERROR else "warning ground")

    def setData(self, index: Index, value: Any, role: int = _EDIT) -> bool:
        self.set_cells({(index.row(), index.column()): str(value)}, tr("Edit cell"))
        return True

    def row_at(self, row: int) -> Row:
        return self._rows[self.order[row]]

    def text_at(self, row: int, column: int) -> str:
        return cell_text(self.row_at(row), self.columns[column])

    def reveal(self, keys: Iterable[str]) -> None:
        wanted = {*keys, *(column.key for column in self.columns)}
        for at, column in enumerate(column for column in self.table.columns if column.key in wanted):
            if column not in self.columns:
                self.beginInsertColumns(ROOT, at, at)
                self.columns = (*self.columns[:at], column, *self.columns[at:])
                self.endInsertColumns()

    def set_cells(self, texts: Mapping[tuple[int, int], str], name: str) -> None:
        """By shown row and column. Rows past the last are added."""
        shown = len(self.order)
        typed = (
            (self.order[row] if row < shown else len(self._rows) + row - shown, self.columns[column], text)
            for (row, column), text in texts.items()
        )
        self._commit(name, with_texts(self._document.dataset, self.table, typed))

    def add_row(self) -> int:
        """It is on the day in view. Returns its place in the data."""
        document, place = self._document, len(self._rows)
        day = day_value(document.checked.dates, document.day)
        self._commit(tr("Add row"), with_blank_row(document.dataset, self.table, day))
        return place

    def delete_rows(self, shown: Iterable[int]) -> None:
        gone = {self.order[row] for row in shown}
        self._commit(tr("Delete rows"), without_rows(self._document.dataset, self.table, gone))

    def set_filter(self, text: str) -> None:
        if text != self._filter:
            self._filter = text
            self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self._sorting = self.columns[column] if 0 <= column < len(self.columns) else None, order
        self._arrange()

    def _commit(self, name: str, dataset: Dataset) -> None:
        if dataset is not self._document.dataset:
            self._document.change_data(name, dataset)

    def _usual_order(self) -> list[int]:
        return list(range(len(self._rows)))

    def _remark(self, row: Row, column: Column) -> str:
        """On a value that nobody has entered. Such a value is faded, and its tooltip says why."""
        estimated = is_estimate(row, column)
        return tr("Estimated from the airport list. Type the real value to replace it.") if estimated else ""

    def _take_edited(self, rows: tuple[Row, ...]) -> None:
        """A row stays where it is while it is edited, even if it no longer fits the order or the filter."""
        self._rows = rows
        self.repaint()

    def _start_again(self) -> None:
        self._filter = ""
        self._arrange(self._document.dataset.columns_in_use(self.table))

    def _follow_data(self) -> None:
        rows = editable_rows(self._document.dataset, self.table)
        if rows is self._rows:
            return
        self.reveal(column.key for column in self._document.dataset.columns_in_use(self.table))
        if len(rows) == len(self._rows):
            self._take_edited(rows)
        else:
            self._findings = {}
            self._arrange()

    def _follow_findings(self) -> None:
        own = (finding for finding in reversed(self._document.checked.findings) if finding.table == self.table.key)
        findings = {(finding.row, finding.column): finding for finding in own}
        if findings or self._findings:
            self._findings = findings
            self.repaint()

    def _arrange(self, columns: tuple[Column, ...] = ()) -> None:
        self.beginResetModel()
        self.columns = columns or self.columns
        self._rows = rows = editable_rows(self._document.dataset, self.table)
        self.order = self._usual_order()
        for word in map(fold, self._filter.split()):
            self.order = list(filter(self._rows_with(word).__contains__, self.order))
        column, direction = self._sorting
        if column is not None:
            descending = direction == Qt.SortOrder.DescendingOrder
            self.order.sort(key=lambda place: _sort_key(rows[place].cell(column)), reverse=descending)
        self.endResetModel()

    def _rows_with(self, word: str) -> set[int]:
        """A column has few distinct values, so each is put into words only once."""
        found: set[int] = set()
        for column in self.columns:
            values = [row.cell(column) for row in self._rows]
            if matching := {value for value in set(values) if word in fold(show(column.kind, value))}:
                found.update(place for place, value in enumerate(values) if value in matching)
        return found


class SettingsModel(TableModel):
    """It also lists the settings that are left at their defaults, which enter the data only when given a value."""

    def flags(self, index: Index) -> Qt.ItemFlag:
        in_names = index.isValid() and self.columns[index.column()] is SettingRow.setting
        fixed = in_names and _setting_of(self.row_at(index.row())) in SETTING_NAMES
        return _FLAGS & ~Qt.ItemFlag.ItemIsEditable if fixed else _FLAGS

    def _usual_order(self) -> list[int]:
        rank: dict[object, int] = {setting: number for number, setting in enumerate(SETTING_NAMES)}
        return sorted(range(len(self._rows)), key=lambda at: rank.get(_setting_of(self._rows[at]), len(rank)))

    def _take_edited(self, rows: tuple[Row, ...]) -> None:
        # A setting that is given a value changes its place in the data, and must keep its place on screen.
        before, after = (list(map(_setting_of, each)) for each in (self._rows, rows))
        if len(set(after)) == len(after) and set(before) == set(after):
            self.order = [after.index(before[place]) for place in self.order]
        super()._take_edited(rows)

    def _remark(self, row: Row, column: Column) -> str:
        return tr("The default. Type a value to change it.") if column is SettingRow.value and is_default(row) else ""


def _readable(kind: Kind, value: Value | None) -> str:
    if not isinstance(value, float):
        return show(kind, value)
    decimals = {Kind.TONNES: 3, Kind.PER_KG: 2, Kind.PER_TKM: 2, Kind.PER_KM: 2, Kind.CUBIC_METRES: 1}.get(kind, 0)
    return f"{value:,.{decimals}f}" if round(value, decimals) == value else f"{value:,.12g}"


def _sort_key(value: Value | None) -> tuple[int, float, str]:
    if isinstance(value, (int, float)):
        return 0, value, ""
    if isinstance(value, Clock):
        return 0, value.minutes(), ""
    return (2, 0, "") if value is None else (1, 0, show(Kind.TEXT, value))


def _setting_of(row: Row) -> Value | None:
    return row.cell(SettingRow.setting)
