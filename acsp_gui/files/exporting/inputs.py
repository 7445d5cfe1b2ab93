"""The input sheets, in the clean layout that the reader knows best, and the workbooks that hold nothing else."""

import datetime as dt
from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import INPUT_TAB_COLOUR, add_report, new_workbook
from acsp_gui.files.formats.grid import OWN_LIMITS
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.reports.report import Entry, Format, Report, clock_entry
from acsp_gui.hub.tables.cell import Clock, Value
from acsp_gui.hub.tables.columns import TABLES, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.values.cells import choices_for, show
from acsp_gui.hub.tables.values.quantities import NUMERIC_KINDS
from acsp_gui.language import tr
from solver import Problem

_FORMATS = dict.fromkeys(NUMERIC_KINDS, Format.NUMBER) | {
    Kind.TONNES: Format.TONNES,
    Kind.MONEY: Format.MONEY,
    Kind.RANK: Format.COUNT,
    Kind.COUNT: Format.COUNT,
    Kind.VEHICLES: Format.COUNT,
    Kind.TIMES: Format.NUMBER,
    Kind.FACTOR: Format.NUMBER,
    Kind.CLOCK: Format.CLOCK,
    Kind.DAY: Format.DAY,
}


def write_template(path: Path, dataset: Dataset | None = None, notes: Sequence[str] = ()) -> None:
    """A workbook for the operator to fill in. Once it holds data, we never write over it."""
    workbook = new_workbook()
    inputs = add_inputs(workbook, dataset or Dataset({table.key: () for table in TABLES}), every_column=dataset is None)
    rows: list[Sequence[str | None]] = []
    for table in (table for table in TABLES if str(table.name) in inputs):
        if not table.required:
            rows.append((str(table.name), None, None, tr("Optional. {purpose}.", purpose=table.purpose)))
        needed = tr("yes") if table.required else tr("if used")
        rows += [
            (str(table.name), str(column.name), needed if column.required else None, str(column.hint))
            for column in (table.columns if dataset is None else dataset.columns_in_use(table))
        ]
    titles = tr("Sheet"), tr("Column"), tr("Required"), tr("Meaning")
    notes = [*notes, tr("Demand may also be wide: a Route column, then one column of tonnes for each day.")]
    notes.append(tr("A hub with no freighters, or with no flights, leaves that sheet empty."))
    add_report(workbook, Report(tr("Guide"), [(title, Format.TEXT) for title in titles], rows), notes)
    save_workbook(workbook, Stamp(inputs, replaceable=False), path)


def write_generated(path: Path, problem: Problem) -> None:
    workbook = new_workbook()
    inputs = add_inputs(workbook, generated_dataset(problem))
    guide = Report(tr("Guide"), [(tr("Meaning"), Format.TEXT)], [[tr("This data is generated. All of it is made up.")]])
    add_report(workbook, guide)
    save_workbook(workbook, Stamp(inputs), path)


def add_inputs(workbook: Workbook, dataset: Dataset, *, every_column: bool = False) -> list[str]:
    """Returns the sheets' names. A required table that is missing stays missing, unless the hub does without it."""
    names = []
    for table in TABLES:
        if table.key not in dataset.tables and (table.required or table.on_demand) and not dataset.does_without(table):
            continue
        written = table.columns if every_column else dataset.columns_in_use(table)
        columns = [(str(column.name), _FORMATS.get(column.kind, Format.TEXT)) for column in written]
        rows = [[_entry(column.kind, row.cell(column)) for column in written] for row in dataset.rows(table)]
        sheet = add_report(workbook, Report(str(table.name), columns, rows))
        sheet.sheet_properties.tabColor = "FF" + INPUT_TAB_COLOUR
        for number, column in enumerate(written, 1):
            if choices := choices_for(column.kind):
                listed = DataValidation("list", f'"{",".join(choices)}"', allow_blank=True, showErrorMessage=False)
                listed.add("{0}2:{0}{1}".format(get_column_letter(number), min(len(rows) + 1000, OWN_LIMITS.rows)))
                sheet.add_data_validation(listed)
                sheet.column_dimensions[get_column_letter(number)].width = max(14, max(map(len, choices)) * 2)
        names.append(sheet.title)
    return names


def _entry(kind: Kind, value: Value | None) -> Entry:
    if isinstance(value, Clock) and value.day is None:
        return clock_entry(value.minute)
    if value is None or (isinstance(value, (float, int, dt.date)) and not isinstance(value, bool)):
        return value
    return show(kind, value)
