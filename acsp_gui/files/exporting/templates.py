"""Workbooks of input alone: the template, and generated data."""

from collections.abc import Sequence
from pathlib import Path

from acsp_gui.files.exporting.inputs import add_inputs
from acsp_gui.files.exporting.saving import save_workbook
from acsp_gui.files.exporting.sheet import add_notes, add_report, new_workbook
from acsp_gui.files.stamp import Stamp
from acsp_gui.hub.reports.report import Format, Report
from acsp_gui.hub.tables.columns import TABLES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.language import tr
from solver import Problem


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
    guide = add_report(workbook, Report(tr("Guide"), [(title, Format.TEXT) for title in titles], rows))
    add_notes(guide, [*notes, tr("Demand may also be wide: a Route column, then one column of tonnes for each day.")])
    save_workbook(workbook, Stamp(inputs, replaceable=False), path)


def write_generated(path: Path, problem: Problem) -> None:
    workbook = new_workbook()
    inputs = add_inputs(workbook, generated_dataset(problem))
    add_report(
        workbook,
        Report(tr("Guide"), [(tr("Meaning"), Format.TEXT)], [[tr("This data is generated. All of it is made up.")]]),
    )
    save_workbook(workbook, Stamp(inputs), path)
