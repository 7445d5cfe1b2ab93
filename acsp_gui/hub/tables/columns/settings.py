"""The Settings table."""

from dataclasses import replace

from acsp_gui.hub.tables.columns.declaration import Column, Kind, Name, Row, Table
from acsp_gui.language import Message


class SettingRow(Row):
    setting: Column[str] = Column(
        Name("Setting", "设置项"),
        Kind.SETTING,
        Message(
            "A cut-off is how long before departure a carrier stops taking mail. The volume weight is what a "
            "flight bills for a cubic metre, usually 167."
        ),
        required=True,
        other_names="setting settings parameter 设置项 设置 参数 参数名",
    )
    value: Column[float | str] = Column(
        Name("Value", "值"),
        Kind.MINUTES,
        Message("In the setting's own unit. A setting that is not listed is 0."),
        required=True,
        other_names="value 值 数值 参数值 设置值",
        believable=(5, 1440),
    )


SETTINGS = Table(
    "settings",
    Name("Settings", "设置"),
    SettingRow,
    sheet_words="settings? 设置",
    purpose=Message("Cut-offs and the volume weight"),
)

SETTING_NAMES = {
    "flight_cutoff": Name("Flight cut-off (min)", "客机截载时间(分钟)"),
    "freighter_cutoff": Name("Freighter cut-off (min)", "全货机截载时间(分钟)"),
    "volume_weight": Name("Volume weight (kg/m³)", "体积重量系数(kg/m³)"),
    "hub": Name("Hub", "本场机场"),
    "least_saving": Name("Least saving (CNY)", "最低节省额(元)"),
    "least_booking": Name("Least booking (kg)", "最低订舱量(kg)"),
}
_VALUES = {
    key: replace(SettingRow.value, name=SETTING_NAMES[key], kind=kind, believable=believable)
    for key, kind, believable in (
        ("volume_weight", Kind.DENSITY, (50, 1000)),
        ("hub", Kind.TEXT, None),
        ("least_saving", Kind.MONEY, None),
        ("least_booking", Kind.KILOGRAMS, (1, 10_000)),
    )
}


def column_in_row(column: Column, row: Row) -> Column:
    """The column as it holds for one row. Only a setting's value differs from row to row."""
    return _VALUES.get(str(row.get(SettingRow.setting)), column) if column.key == SettingRow.value.key else column
