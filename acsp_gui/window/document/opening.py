"""Everything that the window reads: a new document, a table to replace, a changed source, or recovered work."""

import datetime as dt
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.opening.reader import Reading, read_files
from acsp_gui.hub.airports.cities import cities_called
from acsp_gui.hub.airports.directory import Airport, Place, china_airports
from acsp_gui.hub.airports.estimates import ambiguous_cities, empty_hub, with_estimates
from acsp_gui.hub.airports.network import stated_hub
from acsp_gui.hub.airports.transfers import Proposal, proposed_transfers, unreached, with_transfers
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.merging import Merge, is_undated
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.edits.next_day import date_question, likely_date, with_mail_carried, would_inherit
from acsp_gui.hub.reports.receipt import Receipt
from acsp_gui.hub.tables.cell import Day
from acsp_gui.hub.tables.class_terms import lacks_terms
from acsp_gui.hub.tables.columns import ROUTES, Kind, TransferRow
from acsp_gui.hub.tables.dataset import Dataset, calendar_of, days_of
from acsp_gui.hub.tables.from_problem import generated_dataset
from acsp_gui.hub.tables.values.days import lacks_year, looks_like_day
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import current_language, tr
from acsp_gui.locations import Sample, choices_file, sample_file
from acsp_gui.window.document.autosave import Autosave
from acsp_gui.window.document.document import Document, UndoStep
from acsp_gui.window.document.saving import Saving
from acsp_gui.window.foundation.jobs import Job, do_nothing
from acsp_gui.window.foundation.preferences import Preferences
from acsp_gui.window.importing.new_hub import NewHubDialog, TermsDialog
from acsp_gui.window.importing.preview import ImportPreview
from acsp_gui.window.importing.route_proposal import RouteProposal
from acsp_gui.window.importing.transfer_proposal import TransferProposal, no_gateway_text
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form
from solver import Problem, Result

Taker = Callable[[Reading, Checked, list[ListedPlan], Receipt], object]
"""Is given what was read, the same with its mail dated and its earlier days, the plans, and the receipt."""


def _sample_name(path: Path) -> str:
    return tr("The paper's model (made-up data)") if path.name.startswith(Sample.PAPER) else tr("Sample (made-up data)")


def _transfers_for(dataset: Dataset, routes: Sequence[str] | None) -> tuple[list[Proposal], list[str]]:
    """The proposals, and the routes in need that get none."""
    proposals = [] if routes == [] else proposed_transfers(dataset, routes)
    helped = {one.route for one in proposals}
    return proposals, [route for route in routes or unreached(dataset) if route not in helped]


class Opening(QObject):
    imported = Signal(str, object, bool)
    """The files' names, the receipt, and whether every total in them agrees."""

    def __init__(self, window: QWidget, document: Document, preferences: Preferences, saving: Saving) -> None:
        super().__init__(window)
        self._window, self._document, self._jobs = window, document, document.jobs
        self._preferences, self._watcher, self._saving = preferences, document.watcher, saving
        self._dates_given: dict[Path, Day] = {}
        self._unasked_hub: int | None = None
        """The count of the document that is a new hub, until it has been asked for the terms of its mail."""
        document.opened.connect(self._load_places)

    def _load_places(self) -> None:
        """An edit looks its destinations up on the window's thread, and must not wait for the lists."""
        dataset = self._document.dataset
        self._jobs.start(lambda job: stated_hub(dataset) and cities_called(""), do_nothing)

    def new_hub(self) -> None:
        def start(hub: Airport, paths: list[Path]) -> None:
            self._document.open(hub.name, None, Checked(empty_hub(hub)), (), ())
            self._unasked_hub = self._document.open_count
            if paths:
                self.replace_tables(paths)

        def ask(airports: list[Airport]) -> None:
            NewHubDialog(self._window, airports, self._saving.folder, start).open()

        self._saving.after_saving_changes(lambda: self._jobs.start(lambda job: china_airports(), ask))

    def choose_and_open(self, *, preview: bool = False) -> None:
        if paths := prompts.files_to_open(self._window, self._saving.folder):
            self.open(paths, preview=preview)

    def open(self, paths: Sequence[Path], *, preview: bool = False) -> None:
        self._saving.after_saving_changes(lambda: self._read(paths, None, self._take_document, preview=preview))

    def open_sample(self, sample: Sample) -> None:
        self.open([sample_file(current_language(), sample)])

    def open_generated(self, problem: Problem, result: Result) -> None:
        def prepare(job: Job) -> tuple[Checked, ListedPlan]:
            checked = Checked(generated_dataset(problem))
            return checked, ListedPlan.of(checked, problem.day, result, run=job.in_solver)

        def take(prepared: tuple[Checked, ListedPlan]) -> None:
            self._document.open(tr("{day} (made-up data)", day=problem.day), None, prepared[0], prepared[1:], ())

        self._saving.after_saving_changes(lambda: self._jobs.start(prepare, take))

    def choose_and_replace(self, then: Callable[[], object] = do_nothing) -> None:
        if paths := prompts.files_to_open(self._window, self._saving.folder):
            self.replace_tables(paths, then)

    def replace_tables(self, paths: Sequence[Path], then: Callable[[], object] = do_nothing) -> None:
        """The files' days join the document's, and their other tables replace its own. It can be undone."""
        self._read(paths, self._document.dataset, partial(self._take_tables, then))

    def propose_transfers(self, routes: Sequence[str] | None = None) -> None:
        """For these routes, or for all."""
        document, dataset = self._document, self._document.dataset

        def add(rows: list[TransferRow]) -> None:
            document.edit(tr("Add transfers"), dataset, lambda job: UndoStep(with_transfers(dataset, rows)))

        def offer(found: tuple[list[Proposal], list[str]]) -> None:
            proposals, left_out = found
            if proposals:
                TransferProposal(self._window, proposals, left_out, add).open()
            else:
                text = no_gateway_text(left_out) if left_out else tr("There are no more transfers to propose.")
                prompts.ask(self._window, text, (), cancel=tr("Close"))

        self._jobs.start(lambda job: _transfers_for(dataset, routes), offer)

    def offer_recovery(self, autosave: Autosave, otherwise: Callable[[], object]) -> None:
        copy = autosave.abandoned()
        if copy is None:
            otherwise()
            return
        name, path = copy.about()

        def read(job: Job) -> tuple[Reading, list[ListedPlan]]:
            reading = copy.read()
            return reading, [ListedPlan.restored(reading.checked, plan, job.in_solver) for plan in reading.plans]

        def take(found: tuple[Reading, list[ListedPlan]]) -> None:
            reading, plans = found
            if fault := reading.sources[0].fault:
                text = tr("The unsaved work on “{name}” cannot be recovered. {fault}", name=name, fault=fault)
                prompts.warn(self._window, text)
                return
            autosave.adopt(copy)
            self._document.open(name, path, reading.checked, plans, (), reading.records, reading.day)
            self._watcher.watch([path] if path else [])
            self._document.mark_saved(None, ())

        def discard() -> None:
            copy.delete()
            self.offer_recovery(autosave, otherwise)

        question = tr("ACSP Planner did not close properly. Recover the unsaved work on “{name}”?", name=name)
        recover = partial(self._jobs.start, read, take)
        prompts.ask(
            self._window, question, [(tr("Recover"), recover), (tr("Discard"), discard), (tr("Later"), otherwise)]
        )

    def _read(self, paths: Sequence[Path], base: Dataset | None, take: Taker, *, preview: bool = False) -> None:
        choices = Choices()
        with suppress(ValueError):  # Spoilt choices are simply asked for again.
            choices = Choices.load(choices_file())

        def accept(reading: Reading) -> None:
            self._date_mail(reading, base, lambda day: prepare(reading, day))

        def prepare(reading: Reading, day: Day | None) -> None:
            def work(job: Job) -> tuple[Checked, list[ListedPlan], Receipt]:
                new = reading.days if day is None else reading.days.dated(day)
                days = reading.earlier.joined_with(new)
                plans = [ListedPlan.restored(days.checked, plan, job.in_solver) for plan in days.plans]
                return days.checked, plans, reading.receipt(new.checked.dataset)

            self._jobs.start(work, lambda prepared: take(reading, *prepared), any_document=base is None)

        def review(reading: Reading) -> None:
            unopened = [source for source in reading.sources if source.fault and not source.text_digest]
            if unopened:
                prompts.warn(self._window, "\n\n".join(f"{source.path.name}: {source.fault}" for source in unopened))
            elif preview or reading.needs_preview:
                ImportPreview(self._window, self._jobs, reading, choices, base, accept).open()
            else:
                accept(reading)

        status = tr("Reading {name}…", name=paths[0].name)
        self._jobs.start(lambda job: read_files(paths, choices, base), review, any_document=base is None, status=status)

    def _is_own_file(self, path: Path) -> bool:
        return self._document.path is not None and self._document.path.absolute() == path.absolute()

    def _date_mail(self, reading: Reading, base: Dataset | None, proceed: Callable[[Day | None], None]) -> None:
        source = reading.mail_source
        if source is None or not is_undated(reading.checked.dataset):
            proceed(None)
            return
        path = source.path.absolute()
        if source.stamp and source.stamp.replaceable and (base is None or self._is_own_file(path)):
            proceed(None)  # Saved with day D1, which its plans were made for.
            return

        def take(day: Day) -> None:
            self._dates_given[path] = day
            proceed(day)

        before = reading.earlier.dataset if base is None else base
        taken = calendar_of(reading.checked.dataset.history, days_of(before)).values()
        given = None if base is None else self._dates_given.get(path)
        if given and base and would_inherit(base, given, reading.checked.dataset):
            given = None
        question = date_question(path.name, reading.checked.dataset)
        ask_mail_date(self._window, question, likely_date(path, taken, given, dt.date.today()), take)

    def _take_document(self, reading: Reading, checked: Checked, plans: list[ListedPlan], receipt: Receipt) -> None:
        first, paths = reading.sources[0], [source.path for source in reading.sources]
        is_sample = first.path.parent == sample_file("en").parent
        is_workbook = len(paths) == 1 and first.path.suffix.lower() == ".xlsx"
        ours = is_workbook and first.stamp is not None and first.stamp.replaceable and not first.stamp.record
        name = _sample_name(first.path) if is_sample else first.path.stem
        if not is_sample:
            self._preferences.add_recent(first.path)
        self._document.open(
            name, first.path if ours else None, checked, plans, reading.file_findings, reading.records, reading.day
        )
        self._watcher.watch(paths)
        if reading.earlier.dataset.tables:
            self._document.set_day(self._first_new_day(reading))
        if not (is_sample or ours):
            self._give_receipt(reading, receipt)

    def _give_receipt(self, reading: Reading, receipt: Receipt) -> None:
        names = ", ".join(source.path.name for source in reading.sources)
        self.imported.emit(names, receipt, all(total.agrees for total in reading.totals))

    def _first_new_day(self, reading: Reading) -> str:
        source = reading.mail_source
        given = source and is_undated(reading.checked.dataset) and self._dates_given.get(source.path.absolute())
        return str(given or next(iter(reading.checked.days), ""))

    def _propose_routes(self, take: Callable[[Dataset], object], dataset: Dataset) -> None:
        def offer(found: tuple[Dataset, dict[str, tuple[Place, ...]]]) -> None:
            estimated, cities = found
            if cities or estimated.rows(ROUTES) != dataset.rows(ROUTES):
                RouteProposal(self._window, dataset, cities, partial(self._reach_towns, take)).open()
            else:
                self._reach_towns(take, estimated)

        self._jobs.start(lambda job: (with_estimates(dataset), ambiguous_cities(dataset)), offer)

    def _reach_towns(self, take: Callable[[Dataset], object], dataset: Dataset) -> None:
        """If the transfers are declined, the import goes on without them."""

        def offer(found: tuple[list[Proposal], list[str]]) -> None:
            if not found[0]:
                take(dataset)
                return
            dialog = TransferProposal(self._window, *found, lambda rows: take(with_transfers(dataset, rows)))
            dialog.rejected.connect(lambda: take(dataset))
            dialog.open()

        self._jobs.start(lambda job: _transfers_for(dataset, unreached(dataset)), offer)

    def _take_tables(
        self, then: Callable[[], object], reading: Reading, checked: Checked, plans: list[ListedPlan], receipt: Receipt
    ) -> None:
        document, name = self._document, reading.sources[0].path.name
        own = next((source for source in reading.sources if self._is_own_file(source.path)), None)
        if own and own.stamp and own.stamp.history.keys != (document.saved_history or document.dataset.history).keys:
            self.open([own.path])  # Days were closed in another window, and cannot be merged with these.
            return
        # Only what the files held, in case the other tables were edited meanwhile.
        new = reading.tables_read(checked.dataset)
        old, opened = document.dataset, document.open_count

        def ask(merge: Merge) -> None:
            may_drop = not is_undated(reading.checked.dataset)
            settle_days(self._window, name, merge, partial(take, merge), may_drop=may_drop)

        def take(merge: Merge, keep: Sequence[str], drop: Sequence[str]) -> None:
            then = partial(apply, merge, keep)
            self._jobs.start(lambda job: merge.dataset(keep=keep, drop=drop), partial(self._propose_routes, then))

        def apply(merge: Merge, keep: Sequence[str], dataset: Dataset) -> None:
            if opened != document.open_count:
                return
            if old is not document.dataset:
                self._take_tables(then, reading, checked, plans, receipt)
                return
            document.import_notes = reading.file_findings
            self._watcher.watch(source.path for source in reading.sources)
            document.change_data(tr("Read {name}", name=name), dataset)
            for one in plans:
                if one.plan.day not in keep and not document.plans.is_listed(one):
                    document.add_plan(one)
            changed = merge.added or [day for day in merge.replaced if day not in keep]
            if changed and document.day not in changed:
                document.when_checked(lambda: document.set_day(changed[0]))
            self._give_receipt(reading, receipt)
            document.when_checked(partial(take_waiting_mail, merge.added))
            if merge.added:
                self._jobs.announced.emit(tr("Added the mail for {days}.", days=listed_days(merge.added)))

        def take_waiting_mail(added: Sequence[str]) -> None:
            carry = document.plans.carry
            later = carry.after.get(carry.last_closed or "", "")
            if later in added and (dataset := with_mail_carried(document.plans, later)) is not document.dataset:
                document.change_data(tr("Read {name}", name=name), dataset, joined=True)
            document.when_checked(then)
            if self._unasked_hub == opened and lacks_terms(document.dataset):
                self._unasked_hub = None
                TermsDialog(self._window, document.dataset, document.change_data).open()

        paths = [source.path for source in reading.sources]
        files = None if any(map(self._is_own_file, paths)) else {path.name for path in paths}
        self._jobs.start(lambda job: Merge(old, new, files), ask)


def ask_mail_date(
    parent: QWidget, question: str, suggested: Day, take: Callable[[Day], object], fault: str = ""
) -> None:
    form = Form(parent, tr("Date of the mail"), f"{question}\n{fault}".strip())
    edit = form.edit(tr("Date"), Kind.DAY, lambda: str(suggested))

    def accept() -> None:
        day = edit.value
        if isinstance(day, dt.date) or (isinstance(day, str) and looks_like_day(day) and not lacks_year(day)):
            take(day)
        else:
            why = tr("“{text}” is not a whole date. Write it as {date}.", text=edit.text(), date=dt.date.today())
            ask_mail_date(parent, question, suggested, take, why)

    form.ask(accept)
    edit.setFocus()


def settle_days(
    parent: QWidget, name: str, merge: Merge, take: Callable[[Sequence[str], Sequence[str]], object], *, may_drop: bool
) -> None:
    """`take` is given the days to keep as they are, and the days to drop."""

    def ask_about_missing(keep: Sequence[str]) -> None:
        if not (may_drop and merge.missing):
            take(keep, ())
            return
        question = tr(
            "“{name}” no longer has mail for {days}. Keep that mail and its plans here, or drop them?",
            name=name,
            days=listed_days(merge.missing),
        )
        answers = [(tr("Keep"), lambda: take(keep, ())), (tr("Drop"), lambda: take(keep, merge.missing))]
        prompts.ask(parent, question, answers)

    if not merge.replaced:
        ask_about_missing(())
        return
    question = tr(
        "“{name}” differs from what is here for {days}. Replace it? Locks, pins and day changes stay in force, unless "
        "the file has its own sheets for them.",
        name=name,
        days=listed_days(merge.replaced),
    )
    answers = [
        (tr("Replace"), lambda: ask_about_missing(())),
        (tr("Keep what is here"), lambda: ask_about_missing(merge.replaced)),
    ]
    prompts.ask(parent, question, answers, warning=True)
