"""Shows what was recognised in the files, and lets the operator correct it. The choices are remembered."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QPushButton, QTabWidget, QWidget

from acsp_gui.files.formats.files import ENCODINGS
from acsp_gui.files.formats.grid import cell_position
from acsp_gui.files.importing.choices import IGNORE, Choices, SheetChoices
from acsp_gui.files.importing.sources import Source, open_source
from acsp_gui.files.opening.reader import Reading, interpret
from acsp_gui.hub.checking.findings import Finding, errors_in
from acsp_gui.hub.reports.receipt import Receipt
from acsp_gui.hub.tables.columns import TABLES
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.language import tr
from acsp_gui.locations import choices_file
from acsp_gui.window.foundation.jobs import Activity, Job, Jobs
from acsp_gui.window.foundation.theme import outline_tick_boxes
from acsp_gui.window.importing.choices import ColumnsTable, TimetableQuestions, choice_box
from acsp_gui.window.importing.questions import QuestionPanel
from acsp_gui.window.importing.receipt import ReceiptTables
from acsp_gui.window.importing.sheet import SheetList, SheetView
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.findings_list import FindingsList
from acsp_gui.window.widgets.layouts import column, holding, row, splitter


class ImportPreview(QDialog):
    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        reading: Reading,
        choices: Choices,
        base: Dataset | None,
        on_accept: Callable[[Reading], object],
    ) -> None:
        super().__init__(parent, sizeGripEnabled=True)
        self.setWindowTitle(tr("Import preview"))
        self._base, self._on_accept = base, on_accept
        self._rereading = Activity(jobs, self, any_document=True)
        self._summing = Activity(jobs, self, any_document=True)
        self.reading, self._choices = reading, choices
        self._files: list[Source | Path] = list(reading.sources)
        self._outdated = self._just_answered = False

        self.sheets = SheetList()
        roles = {IGNORE: tr("(not read)")} | {table.key: str(table.name) for table in TABLES}
        encodings = {"": tr("Automatic")} | {name: name.upper() for name in ENCODINGS}
        self.role = choice_box(roles, None, self._choose_role)
        self.encoding = choice_box(encodings, None, self._choose_encoding)
        self.columns, self.timetable, self.findings = ColumnsTable(), TimetableQuestions(), FindingsList()
        self.sheet, self.questions = SheetView(), QuestionPanel()
        self.summary, self.receipt = label(wrap=True), ReceiptTables()
        self.sheet_page = holding(row(self.sheet, self.questions, margin=6, grow=(2, 1)))
        self.tabs = QTabWidget()
        self.tabs.addTab(self.sheet_page, tr("The sheet"))
        self.tabs.addTab(self.columns, tr("Columns"))
        self.tabs.addTab(self.timetable, tr("Hub, destinations and defaults"))
        self.tabs.addTab(holding(column(self.summary, self.receipt, margin=6, grow=1)), tr("Receipt"))
        self.add_button = button(tr("Add a file…"), self._add_files)
        self.import_button = button(tr("Import"), self.accept)
        self.verdict = label(wrap=True)
        options = row(label(tr("This sheet holds")), self.role, label(tr("Encoding")), self.encoding, None)
        sides = (holding(column(self.sheets, self.add_button)), 17), (holding(column(options, self.tabs)), 83)
        body = splitter(
            "", Qt.Orientation.Vertical, (splitter("", Qt.Orientation.Horizontal, *sides), 82), (self.findings, 18)
        )
        ending = row(self.verdict, self.import_button, button(tr("Cancel"), self.reject), grow=0)
        self.setLayout(column(body, ending, margin=10, grow=0))
        self.resize(self.screen().availableGeometry().size().boundedTo(parent.size()) * 0.92)

        outline_tick_boxes(self.timetable)
        self.sheets.currentRowChanged.connect(self._show_entry)
        self.columns.chosen.connect(self._choose)
        self.timetable.chosen.connect(self._choose)
        self.questions.answered.connect(self._answer)
        self.questions.shown.connect(self._show_cell)
        self.findings.picked.connect(self._go_to)
        self.sheet.cell_clicked.connect(self._go_to_question_at)
        self._show_reading()
        if self.questions.open_count or not self._go_to_first_doubt():
            self.questions.go_to_open()

    def done(self, result: int) -> None:
        self._rereading.drop()
        self._summing.drop()
        super().done(result)
        self.deleteLater()
        if result == QDialog.DialogCode.Accepted:
            with suppress(OSError):  # The import matters more than remembering how it was done.
                choices_file().parent.mkdir(parents=True, exist_ok=True)
                self._choices.save(choices_file())
            self._on_accept(self.reading)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        # Import is not the default button, or Enter after a typed figure would close the preview.
        focused = self.focusWidget()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and isinstance(focused, QPushButton):
            if not event.isAutoRepeat():
                focused.click()
        else:
            super().keyPressEvent(event)

    def _go_to_first_doubt(self) -> bool:
        for place, (_, part) in enumerate(self.sheets.entries):
            timetable = part and part.timetable
            open_questions = bool(timetable and (timetable.undecided or errors_in(timetable.findings)))
            if part is None or open_questions or errors_in(part.findings) or part.fields.doubtful:
                self.sheets.setCurrentRow(place)
                self.tabs.setCurrentWidget(self.timetable if open_questions else self.columns)
                if timetable and open_questions and not timetable.unknown:
                    self.timetable.focus_defaults()
                return True
        return False

    def _go_to(self, finding: Finding) -> None:
        if finding.question:
            self.questions.go_to(finding.question.key)
        else:
            self._show_cell(finding)

    def _go_to_question_at(self, cell: str) -> None:
        part, entry = self.sheets.entry[1], self.sheet.cells.entry_at(cell_position(cell))
        for key, finding in part.block.ledger.questions.items() if part else ():
            if finding.cell == cell or (entry and entry.why == finding.message):
                self.questions.go_to(key)
                return

    def _show_cell(self, finding: Finding) -> None:
        blocks = {
            line: part.block
            for line, (_, part) in enumerate(self.sheets.entries)
            if part and (part.block.file, part.block.grid.name) == (finding.file, finding.sheet)
        }
        if not blocks:
            return
        place = cell_position(finding.cell) if finding.cell else None
        above = [
            line
            for line, block in blocks.items()
            if place and block.header_row <= place[0] and place[1] in block.grid.rows.get(place[0], ())
        ]
        self.sheets.setCurrentRow(max(above, default=min(blocks)))
        self.tabs.setCurrentWidget(self.sheet_page)
        if place:
            self.sheet.go_to(place)

    def _answer(self, key: str, answer: str) -> None:
        self._choices, self._just_answered = self._choices.with_answer(key, answer), True
        self._read_again()

    def _go_on_from_answer(self) -> None:
        if self.questions.open_count:
            self.questions.go_to_open()
        elif not (self.reading.needs_preview and self._go_to_first_doubt()):
            self.import_button.setFocus()

    def _show_receipt(self, receipt: Receipt) -> None:
        self.summary.setText(receipt.summary)
        self.receipt.show_receipt(receipt)

    def _show_reading(self) -> None:
        reading = self.reading
        self.sheets.show_reading(reading)
        self.findings.show_findings(reading.findings)
        blocked = bool(errors_in(reading.file_findings)) or not any(part.block.table for part in reading.recognised)
        self.questions.show_questions(reading.questions)
        waiting = self.questions.open_count
        self.tabs.setTabText(0, tr("The sheet (questions: {count})", count=waiting) if waiting else tr("The sheet"))
        self.import_button.setEnabled(not blocked and not waiting)
        if waiting:
            self.verdict.setText(tr("Questions to answer before importing: {count}.", count=waiting))
        elif blocked:
            self.verdict.setText(tr("Settle the errors above, then import."))
        elif any(part.timetable and part.timetable.unfilled for part in reading.recognised):
            self.verdict.setText(tr("Some flights have no capacity or rate. Give a default for them, then import."))
        elif errors_in(reading.findings):
            self.verdict.setText(tr("What is left can be mended here, or on the Data page after importing."))
        else:
            self.verdict.setText(tr("Ready. These choices will be remembered for files with the same headers."))
        self._show_entry()
        self._summing.run(lambda job: reading.receipt(), self._show_receipt)

    def _show_entry(self) -> None:
        source, part = self.sheets.entry
        self.encoding.setEnabled(source.text_digest is not None)
        encoding = self._choices.encodings.get(source.text_digest or "")
        self.encoding.setCurrentIndex(max(0, self.encoding.findData(encoding)))
        self.role.setEnabled(part is not None)
        self.columns.setEnabled(part is not None)
        self.tabs.setTabEnabled(self.tabs.indexOf(self.timetable), bool(part and part.timetable))
        ledger = part and part.block.ledger
        self.sheet.show_parts([other for other in self.reading.recognised if other.block.ledger is ledger])
        if part is not None:
            block = part.block
            self.role.setCurrentIndex(self.role.findData(block.table.key if block.table else IGNORE))
            self.columns.show_part(part)
            if part.timetable is not None:
                self.timetable.show_timetable(
                    part.timetable, block.chosen, self.reading.checked.routes, block.signature
                )

    def _choose(self, change: Callable[[SheetChoices], SheetChoices]) -> None:
        if (part := self.sheets.entry[1]) is not None:
            chosen = self._choices.sheets.get(part.block.signature, SheetChoices())
            self._choices = self._choices.with_sheet(part.block.signature, change(chosen))
            self._read_again()

    def _choose_role(self, role: str) -> None:
        part = self.sheets.entry[1]
        name = part.block.grid.name if part else ""

        def change(chosen: SheetChoices) -> SheetChoices:
            # Leaving a sheet out goes by its name, as a copy of it may have the same headers.
            others = tuple(other for other in chosen.ignored_sheets if other != name)
            if role == IGNORE:
                return replace(chosen, ignored_sheets=(*others, name))
            return replace(chosen, role=role, ignored_sheets=others)

        self._choose(change)

    def _choose_encoding(self, encoding: str) -> None:
        source = self.sheets.entry[0]
        self._choices = self._choices.with_encoding(source.text_digest or "", encoding)
        self._files = [source.path if file is source else file for file in self._files]
        self._read_again()

    def _add_files(self) -> None:
        if paths := prompts.files_to_open(self, self.sheets.entry[0].path.parent):
            self._files += paths
            self._read_again()

    def _read_again(self) -> None:
        self.import_button.setEnabled(False)
        self.verdict.setText(tr("Reading again…"))
        # Each typed digit asks for a reading, and one cannot be cut short, so they take turns.
        self._outdated = self._rereading.running
        if self._outdated:
            return
        files: Sequence[Source | Path] = tuple(self._files)
        choices, base = self._choices, self._base

        def read(job: Job) -> Reading:
            sources = [open_source(file, choices) if isinstance(file, Path) else file for file in files]
            return interpret(sources, choices, base)

        self._rereading.run(read, self._take)

    def _take(self, reading: Reading) -> None:
        if self._outdated:
            self._read_again()
        else:
            self.reading, self._files = reading, list(reading.sources)
            self._show_reading()
            if self._just_answered:
                self._just_answered = False
                self._go_on_from_answer()
            elif self.sheet_page.isVisible() and self.questions.open_count:
                self.questions.go_to_open()
