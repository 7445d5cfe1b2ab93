"""The Settings table, which also lists the settings that the data leaves at their defaults."""

from collections.abc import Sequence

from PySide6.QtCore import Qt

from acsp_gui.hub.tables.columns import SETTING_NAMES, SETTINGS, column_in_row
from acsp_gui.hub.tables.dataset import Row
from acsp_gui.hub.tables.values.units import NUMERIC_KINDS
from acsp_gui.language import tr
from acsp_gui.window.pages.data.model import TableModel
from acsp_gui.window.widgets.plain_table import Index


def _default_row(setting: str) -> Row:
    kind = column_in_row(SETTINGS.column("value"), {"setting": setting}).kind
    return Row({"setting": setting, "value": 0.0} if kind in NUMERIC_KINDS else {"setting": setting})


_DEFAULTS = {setting: _default_row(setting) for setting in SETTING_NAMES}


def _is_default(row: Row) -> bool:
    return row is _DEFAULTS.get(str(row.values.get("setting")))


class SettingsModel(TableModel):
    """The defaults follow the data's own rows, and enter the data only when they are given a value."""

    def flags(self, index: Index) -> Qt.ItemFlag:
        named = self._rows[self.order[index.row()]].values.get("setting") in _DEFAULTS if index.isValid() else False
        fixed = named and self.columns[index.column()].key == "setting"
        return super().flags(index) & ~Qt.ItemFlag.ItemIsEditable if fixed else super().flags(index)

    def _shown_rows(self) -> tuple[Row, ...]:
        rows = super()._shown_rows()
        given = {row.values.get("setting") for row in rows}
        return (*rows, *(row for setting, row in _DEFAULTS.items() if setting not in given))

    def _usual_order(self) -> list[int]:
        rank: dict[object, int] = {setting: number for number, setting in enumerate(_DEFAULTS)}
        return sorted(range(len(self._rows)), key=lambda at: rank.get(self._rows[at].values.get("setting"), len(rank)))

    def _take_edited(self, rows: tuple[Row, ...]) -> None:
        # A setting that is given a value changes its place in the data, and must keep its place on screen.
        before, after = ([row.values.get("setting") for row in each] for each in (self._rows, rows))
        if len(set(after)) == len(after) and set(before) == set(after):
            self.order = [after.index(before[place]) for place in self.order]
        super()._take_edited(rows)

    def _remark(self, row: Row, key: str) -> str:
        return tr("The default. Type a value to change it.") if key == "value" and _is_default(row) else ""

    def _commit(self, rows: Sequence[Row], name: str) -> None:
        def is_set(row: Row) -> bool:
            cleared = "value" not in row.values and row.values.get("setting") in _DEFAULTS
            return not (cleared or _is_default(row))

        super()._commit(list(filter(is_set, rows)), name)
