"""The titles that several reports share."""

from acsp_gui.hub.reports.features import Features
from acsp_gui.hub.reports.report import Format
from acsp_gui.hub.tables.columns import Table
from acsp_gui.language import tr


def heading_of(table: Table, key: str, form: Format = Format.TEXT) -> tuple[str, Format]:
    return str(table.column(key).name), form


def stranded_title(features: Features) -> str:
    """Where no mail is late or held, there is only one way to be left behind."""
    return tr("Stranded (t)") if features.service_costs else tr("Left behind (t)")
