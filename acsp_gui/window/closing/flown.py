"""Shows what will be recorded as flown, and takes the real weights."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QTabWidget, QWidget

from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.manifest import Manifest, read_manifest
from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.days.record import DayRecord, impossible
from acsp_gui.hub.days.schedule import duty_of, empty_flights
from acsp_gui.hub.edits.flown_weights import references_in, shared_out
from acsp_gui.hub.reports.change_notices import carrier_text, load_text
from acsp_gui.hub.reports.closed_days import record_text
from acsp_gui.hub.tables.cell import Unreadable
from acsp_gui.hub.tables.columns import Kind, PlanRow
from acsp_gui.hub.tables.references import with_records
from acsp_gui.hub.tables.values.cells import ColumnConventions, parse
from acsp_gui.hub.tables.values.quantities import states_unit
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.names import lot_name
from acsp_gui.hub.wording.violations import violation_message
from acsp_gui.language import Message, tr
from acsp_gui.window.foundation.jobs import Jobs
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.bars import Banner
from acsp_gui.window.widgets.controls import button, label
from acsp_gui.window.widgets.entry_table import EntryTable
from acsp_gui.window.widgets.form import Form, OkDialog
from acsp_gui.window.widgets.layouts import column, holding, row, scrolling
from solver import Load

_MOST_BREACHES = 3
_MOST_NOTES = 4
_VIA, _CHANGE = 2, 5


class FlownDialog(OkDialog):
    """`record` is the one that it was given, until a weight or a reference differs."""

    def __init__(
        self,
        parent: QWidget,
        jobs: Jobs,
        folder: Path,
        title: str,
        caption: str,
        record: DayRecord,
        notes: Sequence[str],
    ) -> None:
        super().__init__(parent, title)
        self.resize(820, 620)
        self._jobs, self._folder = jobs, folder
        self.record = self._given = record
        self._outcome: Callable[[DayRecord], str] = lambda record: ""
        self._planned = {replace(load, kg=0): load.kg for load in record.planned.plan.loads}
        self._flown = dict.fromkeys(self._planned, 0) | {replace(one, kg=0): one.kg for one in record.flown.plan.loads}
        """The kilograms of each load, which is known by itself at no weight."""
        self._weighed = dict(record.weighed)
        own = {load.carrier: load for load in (*record.planned.plan.loads, *record.flown.plan.loads) if not load.kg}
        own = {name: load for name, load in own.items() if duty_of(record.problem, name)}
        self._empty = empty_flights(record.problem) | own
        self.flew_empty = {name: QCheckBox(_empty_caption(load)) for name, load in self._empty.items()}
        """With a Schedule, for each freighter that may have flown empty. It is shown while that has no mail."""
        for name, box in self.flew_empty.items():
            box.setChecked(self._empty[name] in record.flown.plan.loads)
            box.toggled.connect(self._record_weights)
        self._dataset, self._reading = record.dataset, False
        self._loads: list[Load] = []
        left = record.flown.assessment.left_behind
        self._lots = sorted(record.problem.lot_keyed, key=lambda key: key not in left)

        route, mail_class = tr("Destination"), str(PlanRow.mail_class.name)
        weights = tr("Planned (kg)"), tr("Change (kg)"), tr("Flown (kg)")
        titles = str(PlanRow.carrier.name), route, str(PlanRow.via.name), mail_class, *weights
        self.loads = EntryTable(titles, numbers=(4, 5, 6))
        self.lots = EntryTable((route, mail_class, tr("Stays (kg)")), numbers=(2,))
        self.file_button, self.from_file = button(tr("From a file…"), self._choose_files), Banner()
        self.add_button = button(tr("Add a load…"), self._ask_for_load)
        hint = tr("Type over a weight that was different. What did not fly stays at the hub.")
        lots_hint = tr("If there was less or more mail than was listed, type what is really at the hub.")
        self.tabs = QTabWidget()
        self.search = QLineEdit(placeholderText=tr("Find a carrier or route"), clearButtonEnabled=True)
        self.search.setAccessibleName(self.search.placeholderText())
        tools = row(self.search, self.file_button, self.add_button, grow=0)
        flew = column(label(hint, quiet=True, wrap=True), tools, self.from_file, self.loads, margin=6, grow=3)
        self._empty_list = scrolling(column(*self.flew_empty.values(), None, spacing=2))
        self._empty_list.setFixedHeight(3 * self.file_button.sizeHint().height())
        flew.addWidget(self._empty_list)
        self.tabs.addTab(holding(flew), tr("What flew"))
        self.tabs.addTab(
            holding(column(label(lots_hint, quiet=True, wrap=True), self.lots, margin=6)), tr("What stays")
        )
        self.summary, self.notes = label(bold=True, wrap=True), label("\n".join(notes), wrap=True)
        self.warning, self.despite, self.also = Banner(), QCheckBox(tr("It really flew like this")), QCheckBox()
        self.also.hide()
        self.ok.setText(caption)
        parts = self.summary, self.notes, self.tabs, self.warning, self.despite, self.also, self.buttons
        self.setLayout(column(*parts, margin=14, grow=2))

        self.lots.fill([(route, mail_class or "", "") for route, mail_class in self._lots])
        self._list_loads()
        self.loads.entered.connect(self._take_flown)
        self.lots.entered.connect(self._take_staying)
        self.search.textChanged.connect(self._find)
        self.despite.toggled.connect(self._judge)
        self.ok.setFocus()

    def follow(self, outcome: Callable[[DayRecord], str]) -> None:
        """What it gives is shown with the totals."""
        self._outcome = outcome
        self._judge()

    def offer(self, text: str) -> None:
        self.also.setText(text.replace("&", "&&"))
        self.also.show()

    def accept(self) -> None:
        for table in (self.loads, self.lots):
            table.end_typing()
        if self.ok.isEnabled():
            super().accept()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Enter confirms only on the button itself. Anywhere else it leads to the weights."""
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.loads.setFocus()
        else:
            super().keyPressEvent(event)

    def _find(self, text: str) -> None:
        names = (fold(f"{load.carrier}|{load.route}|{load.unloaded_at}") for load in self._loads)
        if (line := next((line for line, name in enumerate(names) if fold(text) in name), None)) is not None:
            self.loads.go_to(line)
            self.loads.scrollTo(self.loads.currentIndex(), EntryTable.ScrollHint.PositionAtTop)

    def _list_loads(self) -> None:
        """Those that differ from the plan come first. Typing never moves a row."""
        problem = self._given.problem

        def order(load: Load) -> tuple[bool, float, str]:
            return not self._change(load), problem.closes(problem.carrier_named[load.carrier]), load.carrier

        self._loads = sorted(self._flown, key=order)
        planned = {load: f"{kg:,}" for load, kg in self._planned.items()}
        self.loads.fill(
            [
                (one.carrier, one.route, one.via or "", one.mail_class or "", planned.get(one, ""), "", "")
                for one in self._loads
            ]
        )
        self.loads.setColumnHidden(_VIA, not any(load.via for load in self._loads))
        for line in range(len(self._loads)):
            self._show_load(line)
        self._record_weights()

    def _change(self, load: Load) -> int:
        return self._flown[load] - self._planned.get(load, 0)

    def _show_load(self, line: int) -> None:
        change = self._change(load := self._loads[line])
        self.loads.set_text(line, f"{self._flown[load]:,}")
        self.loads.set_text(line, f"{change:+,}" if change else "", _CHANGE)
        self.loads.embolden(line, bold=bool(change))

    def _take_flown(self, lines: Sequence[int]) -> None:
        texts = self.loads.entries()
        for line in lines:
            if isinstance(kg := _kilograms(texts[line]), int):
                self._flown[self._loads[line]] = kg
                self._show_load(line)
        self._record_weights()

    def _take_staying(self, lines: Sequence[int]) -> None:
        texts = self.lots.entries()
        for line in lines:
            if isinstance(kg := _kilograms(texts[line]), int):
                key = self._lots[line]
                self._weighed[key] = kg + sum(flown for load, flown in self._flown.items() if load.lot_key == key)
        self._record_weights()

    def _record_weights(self) -> None:
        given, loaded = self._given, {load.carrier for load, kg in self._flown.items() if kg}
        # A freighter that was to fly empty may have taken mail elsewhere instead.
        told = loaded | self._empty.keys()
        loads = (replace(load, kg=kg) for load, kg in self._flown.items() if kg or load.carrier not in told)
        unloaded = [name for name in self._empty if name not in loaded]
        for name, box in self.flew_empty.items():
            box.setVisible(name in unloaded)
        self._empty_list.setVisible(bool(unloaded))
        empty = [self._empty[name] for name in unloaded if self.flew_empty[name].isChecked()]
        new = given.with_weights(loads, self._weighed, empty)
        is_same = set(new.flown.plan.loads) == set(given.flown.plan.loads) and new.weighed == given.weighed
        self.record = given if is_same else new
        if self._dataset != given.dataset:
            self.record = self.record.with_dataset(self._dataset)
        for line, (key, text) in enumerate(zip(self._lots, self.lots.entries(), strict=True)):
            if isinstance(_kilograms(text), int):
                self.lots.set_text(line, f"{self.record.flown.assessment.left_behind.get(key, 0):,}")
        self.despite.setChecked(False)
        self._judge()

    def _choose_files(self) -> None:
        self.loads.end_typing()
        if paths := prompts.files_to_open(self, self._folder):
            self._folder = paths[0].parent
            self._read(paths, Choices())

    def _read(self, paths: Sequence[Path], choices: Choices) -> None:
        def refuse(error: Exception) -> bool:
            if not isinstance(error, InputError):
                return False
            fault = error.findings[0]
            key, options = (fault.question.key, fault.question.options) if fault.question else ("", ())
            answers = [
                (str(one.label), partial(self._read, paths, choices.with_answer(key, one.value))) for one in options
            ]
            text = f"{fault}\n\n" + tr("Nothing was changed.")
            prompts.ask(self, text, answers, cancel=None if answers else tr("Close"), warning=True, risky=True)
            return True

        given = self._given
        job = self._jobs.start(lambda job: read_manifest(paths, given, choices), self._take_file, refuse, owner=self)
        job.ended.connect(self._end_reading)
        self._reading = True
        self._judge()

    def _end_reading(self) -> None:
        self._reading = False
        self._judge()
        self.loads.setFocus()

    def _take_file(self, manifest: Manifest) -> None:
        others = {load: kg for load, kg in self._flown.items() if load.carrier not in manifest.carriers}
        flown = shared_out(self.record, manifest.shares, others)
        self._flown = dict.fromkeys(self._planned, 0) | dict(flown)
        references = references_in(self._given.label, manifest.shares, flown)
        if references := [one for one in references if one[3] != self.record.references.of(*one[1:3])]:
            self._dataset = with_records(self._dataset, references)
        self._list_loads()

        shown = dict(self._flown)
        unnamed = {load.carrier for load, kg in others.items() if kg}

        def ground_others() -> None:
            is_as_read = self._flown == shown
            self._flown |= dict.fromkeys(others, 0)
            if is_as_read:  # Their mail is now free, and may be what the named carriers took.
                self._take_file(manifest)
            else:
                self._list_loads()
                self.from_file.announce("note", lines[0])

        lines = [_first_of([str(note) for note in manifest.notes], _MOST_NOTES)]
        changed = sum(bool(self._change(load)) for load in self._loads)
        differing = tr("Loads that differ from the plan, listed first: {count}.", count=changed)
        lines.append(differing if changed else tr("No load differs from the plan."))
        if references:
            lines[-1] += " " + tr("References taken: {count}.", count=len(references))
        if unnamed:
            lines.append(tr("Carriers that are not in the file, and keep their weights: {count}.", count=len(unnamed)))
        ground, action = ("warning", ground_others) if unnamed else ("note", None)
        self.from_file.announce(ground, "\n".join(lines), tr("They took nothing"), action)

    def _judge(self) -> None:
        self.summary.setText(f"{record_text(self.record)} {self._outcome(self.record)}".strip())
        names = [f"{load.carrier}, {load_text(load)}" for load in self._loads]
        names += [lot_name(*key) for key in self._lots]
        typed = zip(names, map(_kilograms, (*self.loads.entries(), *self.lots.entries())), strict=True)
        faults = [f"{name}: {fault.why}" for name, fault in typed if isinstance(fault, Unreadable)]
        breaches = self.record.breaches()
        faults += [str(violation_message(breach)) for breach in impossible(breaches)]
        if doubts := faults or [str(violation_message(breach)) for breach in breaches]:
            self.warning.announce("bad" if faults else "warning", _first_of(doubts, _MOST_BREACHES))
        else:
            self.warning.hide()
        self.despite.setVisible(bool(doubts) and not faults)
        self.tabs.setEnabled(not self._reading)
        self.ok.setEnabled(not (faults or self._reading) and (not doubts or self.despite.isChecked()))

    def _ask_for_load(self) -> None:
        record = self.record
        form = Form(self, tr("Add a load"), tr("For mail that went on another carrier than was planned."))
        selected = self._loads[self.loads.currentRow()].lot_key if self._loads else None
        lot = form.picker(tr("Mail"), {key: lot_name(*key) for key in record.problem.lot_keyed}, selected)
        carrier = form.picker(str(PlanRow.carrier.name), {})
        weight = form.edit(tr("Flown (kg)"), Kind.KILOGRAMS)

        def offer_carriers() -> None:
            named = record.problem.carrier_named
            carrier.offer({load: carrier_text(named[load.carrier], load) for load in record.ways_for(lot.value)})

        def add() -> None:
            self._flown[carrier.value] = self._flown.get(carrier.value, 0) + round(weight.value)
            self._list_loads()
            self.loads.go_to(self._loads.index(carrier.value))
            self.loads.setFocus()

        lot.currentIndexChanged.connect(offer_carriers)
        offer_carriers()
        form.ask(add)


def _empty_caption(load: Load) -> str:
    text = tr("{freighter} flew empty ({way}), and is paid for", freighter=load.carrier, way=load.trip or load.route)
    return text.replace("&", "&&")


def _first_of(sentences: Sequence[str], most: int) -> str:
    more = [tr("And {count} more.", count=len(sentences) - most)] * (len(sentences) > most)
    return "\n".join([*sentences[:most], *more])


@lru_cache(maxsize=4096)
def _kilograms(text: str) -> int | Unreadable:
    """A blank is none. A comma parts the thousands, as it does in the list itself."""
    value = parse(Kind.KILOGRAMS, text, ColumnConventions(decimal_mark="."))
    if not isinstance(value, float):
        return value if isinstance(value, Unreadable) else 0
    if value < 100 and not value.is_integer() and not states_unit(text):
        return Unreadable(text, Message("“{text}” may be tonnes. Type “{text} t”, or whole kilograms.", text=text))
    return round(value)
