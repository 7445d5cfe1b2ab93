"""Reads several files as one input, and sets aside the days of a workbook whose mail another file has replaced."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from pathlib import Path

from acsp_gui.files.importing.accounting.cells import audit
from acsp_gui.files.importing.accounting.weights import check_totals, question_overload
from acsp_gui.files.importing.choices import Choices
from acsp_gui.files.importing.combining.lots import sum_into_lots
from acsp_gui.files.importing.combining.tables import combine, is_used, parts_used
from acsp_gui.files.importing.ledger import Ledger
from acsp_gui.files.importing.recognising import RecognisedBlock, recognise
from acsp_gui.files.importing.sources import Source, open_source, with_long_tables
from acsp_gui.files.opening.saved_plans import restore_plans, with_saved_references
from acsp_gui.files.records import Records
from acsp_gui.hub.airports.directory import main_airport
from acsp_gui.hub.airports.estimates import ambiguous_cities, with_estimates, with_hub
from acsp_gui.hub.airports.network import route_names, stated_hub
from acsp_gui.hub.checking.findings import Finding, InputError, Severity, errors_in, summarised
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.days.merging import (
    DAY_TABLES,
    DECISION_TABLES,
    Merge,
    day_key,
    is_undated,
    mail_days,
    same_rows,
    standing_tables,
    unused_label,
    with_days_filled,
    without_days,
)
from acsp_gui.hub.days.plan_list import PlannedDays
from acsp_gui.hub.reports.receipt import Receipt, StatedTotal, receipt_of
from acsp_gui.hub.tables.carrier_matching import RateCard
from acsp_gui.hub.tables.cell import cell_name
from acsp_gui.hub.tables.columns import (
    CLASSES,
    DEMAND,
    FLIGHTS,
    FREIGHTERS,
    LOCKS,
    RATES,
    ROUTES,
    DayRow,
    DemandRow,
)
from acsp_gui.hub.tables.dataset import UNDATED, Dataset
from acsp_gui.hub.tables.history import History
from acsp_gui.hub.tables.route_names import RouteNames
from acsp_gui.hub.tables.values.text import fold
from acsp_gui.hub.wording.names import listed_days
from acsp_gui.language import Message


@dataclass
class EarlierDays:
    """They are set aside whole, and lend nothing to the new mail."""

    dataset: Dataset = field(default_factory=Dataset)
    plans: list[DayPlan] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    borrowed: set[str] = field(default_factory=set)
    """The tables of which the new mail has only what these workbooks hold for its days."""

    def set_aside(
        self,
        file: str,
        own: Dataset,
        current: Dataset,
        lent: Collection[str],
        plans_for: Callable[[Checked], Sequence[DayPlan]],
    ) -> tuple[Dataset, set[str]]:
        """Takes a workbook's `own` day tables, of which `current` holds those in `lent`.

        Returns `current` without the rows of other days, and the keys of the days that the two share.
        """
        checked = Checked(Dataset({**standing_tables(current).tables, **own.tables}, current.history))
        days = PlannedDays(checked, plans_for(checked))
        if self._is_other_undated_mail(own, current) or self._is_other_undated_mail(own, self.dataset):
            days = days.dated(
                unused_label({*map(fold, checked.calendar), *mail_days(current), *mail_days(self.dataset)})
            )
        own = with_days_filled(Dataset({key: days.checked.dataset.tables[key] for key in own.tables}))
        shared = mail_days(own).keys() & mail_days(current).keys()
        theirs = without_days(own, mail_days(own).keys() - shared)
        for table in (table for table in DECISION_TABLES if table.key in lent):
            self.borrowed.add(table.key)
            current = current.with_rows(table, theirs.rows(table))
            if len(theirs.rows(table)) < len(own.rows(table)):
                why = Message(
                    "Rows of {table} that were made for this file's own mail are not used for the new mail.",
                    table=table.name,
                )
                self.findings.append(Finding(Severity.WARNING, why, file))
            for row in theirs.rows(table) if len(mail_days(own)) > 1 and len(mail_days(current)) == 1 else ():
                if not row.has(DayRow.day) and (origin := row.origin):
                    why = Message("“{column}” is blank. Fill it in, or delete the row.", column=DayRow.day.name)
                    cell = cell_name(*(origin.cells.get(DayRow.day.key) or min(origin.cells.values())))
                    self.findings.append(Finding(Severity.ERROR, why, file, origin.sheet, cell))
        self.dataset = Merge(self.dataset, own).dataset()
        self.plans += days.plans
        return current, shared

    def joined_with(self, new: PlannedDays) -> PlannedDays:
        if not self.dataset.rows(DEMAND):
            return new
        tables = {key: rows for key, rows in new.checked.dataset.tables.items() if key not in self.borrowed}
        earlier = replace(self.dataset, history=new.checked.dataset.history)
        whole = PlannedDays(Checked(Merge(earlier, Dataset(tables)).dataset()), self.plans)
        return PlannedDays(whole.checked, whole.plans_with(new.plans))

    @staticmethod
    def _is_other_undated_mail(own: Dataset, other: Dataset) -> bool:
        """Without a date, only the mail itself can show that two files are about the same day."""
        key = fold(UNDATED)
        first, second = (
            [row for row in with_days_filled(one).rows(DEMAND) if day_key(row) == key] for one in (own, other)
        )
        return (is_undated(own) or is_undated(other)) and bool(first and second) and not same_rows(first, second)


@dataclass(frozen=True)
class Reading:
    """`file_findings` are about the files' layout, which editing the data cannot mend."""

    sources: tuple[Source, ...]
    recognised: tuple[RecognisedBlock, ...]
    checked: Checked
    file_findings: tuple[Finding, ...]
    plans: tuple[DayPlan, ...] = ()
    earlier: EarlierDays = field(default_factory=EarlierDays)
    records: Records = field(default_factory=Records)

    @property
    def ledgers(self) -> tuple[Ledger, ...]:
        return tuple(dict.fromkeys(part.block.ledger for part in self.recognised))

    @property
    def questions(self) -> tuple[Finding, ...]:
        """The answered ones too, each once."""
        asked = {key: finding for ledger in self.ledgers[::-1] for key, finding in ledger.questions.items()}
        return tuple(asked[key] for key in dict.fromkeys(key for one in self.ledgers for key in one.questions))

    @property
    def totals(self) -> tuple[StatedTotal, ...]:
        return tuple(total for part in parts_used(self.recognised, DEMAND) for total in part.totals)

    @property
    def mail_source(self) -> Source | None:
        return next((part.source for part in parts_used(self.recognised, DEMAND)), None)

    @cached_property
    def days(self) -> PlannedDays:
        return PlannedDays(self.checked, self.plans)

    @property
    def day(self) -> str:
        """The one last worked on, if the input is a workbook that says so."""
        return stamp.day if len(self.sources) == 1 and (stamp := self.sources[0].stamp) else ""

    def tables_read(self, dataset: Dataset) -> Dataset:
        """Without the tables that came from the open document."""
        read = {part.block.table.key for part in self.recognised if part.block.table}
        return Dataset(
            {key: rows for key, rows in dataset.tables.items() if key in read}, History(by_air=dataset.history.by_air)
        )

    def receipt(self, dated: Dataset | None = None) -> Receipt:
        """Slow. `dated` is the reading's own data, with its mail dated."""
        return receipt_of(Checked(self.tables_read(dated or self.checked.dataset)), self.totals)

    def with_days(self, days: PlannedDays) -> "Reading":
        return replace(self, checked=days.checked, plans=tuple(days.plans))

    def with_earlier_days(self) -> "Reading":
        """A workbook's days are set aside when another file brings the mail, but what they left is still waiting."""
        days = self.earlier.joined_with(self.days)
        if errors := errors_in(days.checked.findings):
            raise InputError(errors)
        return replace(self.with_days(days), earlier=EarlierDays())

    def with_days_for_contracts(self) -> "Reading":
        """What the days that were set aside fly counts for a contract too."""
        return self.with_earlier_days() if self.checked.coverages and self.checked.usable else self

    def to_save(self, path: Path) -> PlannedDays:
        """Written over one of its own files, the input keeps the days that were set aside, or they would be lost."""
        if not any(path.exists() and source.path.exists() and path.samefile(source.path) for source in self.sources):
            return self.days
        whole = self.earlier.joined_with(self.days)
        if errors := errors_in(whole.checked.findings):
            why = Message("The earlier days in this file have errors. Mend them, or write to another file.")
            raise InputError([Finding(Severity.ERROR, why, path.name), *errors])
        return whole

    @property
    def findings(self) -> tuple[Finding, ...]:
        """A file that cannot be opened would also make every table seem missing, which helps nobody."""
        unopened = any(source.fault for source in self.sources)
        return self.file_findings if unopened else self.file_findings + self.checked.findings

    @property
    def needs_preview(self) -> bool:
        """A fault in one cell is mended on the Data page, and needs none."""
        if errors_in(self.file_findings) or not any(part.block.table for part in self.recognised):
            return True
        if all(source.stamp and source.stamp.replaceable for source in self.sources):
            return False
        missing = [finding for finding in errors_in(self.checked.findings) if finding.row is None]
        # A sheet that is not read may be the carriers that the hub seems to do without.
        missing += [one for one in self.checked.findings if one.table and one.table not in self.checked.dataset.tables]
        return any(finding.column for finding in missing) or any(
            part.fields.doubtful or (part.timetable and part.timetable.undecided) or (missing and not part.block.table)
            for part in self.recognised
        )


def read_files(paths: Sequence[Path], choices: Choices | None = None, base: Dataset | None = None) -> Reading:
    choices = choices or Choices()
    return interpret([open_source(path, choices) for path in paths], choices, base)


def interpret(sources: Sequence[Source], choices: Choices, base: Dataset | None = None) -> Reading:
    """The files' tables replace those of `base`, whose closed days stay as they are.

    Routes and rates come first, as they help to read the rest.
    """
    history, records = (History(), Records()) if base else _closed_days(sources)
    base = base or Dataset(history=history)
    for stamp in filter(None, (source.stamp for source in reversed(sources))):
        base = replace(base, history=base.history.with_entries_of(stamp.history))
    hub = stated_hub(base)
    routes = route_names((), hub)
    sources = with_long_tables(sources, choices, routes.__contains__)
    first, _ = combine(recognise(sources, choices, routes, RateCard((), routes), only=(ROUTES, RATES)), base)
    routes = route_names(first.rows(ROUTES), hub)
    sources = with_long_tables(sources, choices, routes.__contains__)
    found = recognise(sources, choices, routes, RateCard(first.rows(RATES), routes))
    if parts_used(found, DEMAND):
        base = standing_tables(base)
    _settle_mail(found, routes, base)
    dataset, notes = combine(found, base)
    audit(found, dataset, routes)

    findings = [Finding(Severity.ERROR, source.fault, source.path.name) for source in sources if source.fault]
    findings += [finding for part in found for finding in part.findings] + notes
    findings = summarised(findings + _ledger_findings(found)) + records.findings(history)
    dataset = _without_closed_days(replace(dataset, history=base.history), findings)
    earlier = EarlierDays()
    shared_days: dict[int, set[str]] = {}
    for number, source in enumerate(sources):
        own = with_saved_references(_day_tables(found, source), source, routes)
        own = _without_closed_days(replace(own, history=base.history), [])
        if own.rows(DEMAND) and not is_used(found, source, DEMAND):
            lent = [table.key for table in DECISION_TABLES if is_used(found, source, table)]
            dataset, shared_days[number] = earlier.set_aside(
                source.path.name, own, dataset, lent, partial(restore_plans, source, findings)
            )
        dataset = with_saved_references(dataset, source, routes, shared_days.get(number))
    findings += earlier.findings
    if hub:
        # So that nothing is called an error which the routes that are about to be proposed will mend.
        dataset = with_hub(dataset, hub)
        # Until the operator is asked, any one of several namesakes will do for that.
        cities = {} if parts_used(found, ROUTES) else ambiguous_cities(dataset)
        dataset = with_estimates(
            dataset, {name: each if main_airport(each) else each[:1] for name, each in cities.items()}
        )
    checked = Checked(_without_closed_days(_with_decisions_dated(dataset, found), []))
    plans: dict[str, DayPlan] = {}
    for number, source in enumerate(sources):
        if number not in shared_days:
            plans |= {plan.day: plan for plan in restore_plans(source, findings, checked)}
        elif shared := shared_days[number]:
            plans |= {plan.day: plan for plan in restore_plans(source, [], checked) if fold(plan.day) in shared}
    may_be_stale = is_undated(dataset) and dataset.rows(LOCKS) and checked.usable
    if may_be_stale and not all(plan.fits(checked) for plan in plans.values()):
        why = Message(
            "This mail has no date, and the data has changed since it was planned. If it is another day's mail, "
            "delete the rows of {tables}.",
            tables=", ".join(str(table.name) for table in DECISION_TABLES if dataset.rows(table)),
        )
        findings.append(Finding(Severity.WARNING, why, table=LOCKS.key))
    return Reading(tuple(sources), tuple(found), checked, tuple(findings), tuple(plans.values()), earlier, records)


def _closed_days(sources: Sequence[Source]) -> tuple[History, Records]:
    """Those of the last workbook that has any."""
    stamped = [(source.path, source.stamp) for source in sources if source.stamp and source.stamp.history.order]
    if not stamped:
        return History(), Records()
    path, stamp = ([one for one in stamped if one[1].history.closed] or stamped)[-1]
    return stamp.history, Records.beside(path, stamp)


def _settle_mail(found: Sequence[RecognisedBlock], routes: RouteNames, base: Dataset) -> None:
    parts = parts_used(found, DEMAND)
    others = {
        table.key: tuple(row for part in parts_used(found, table) for row in part.rows) or base.rows(table)
        for table in (FLIGHTS, FREIGHTERS, CLASSES)
    }
    question_overload(parts, Dataset(others))
    tonnes = [sum(row.get(DemandRow.weight) or 0.0 for row in part.rows) for part in parts]
    for number, part in enumerate(parts):
        beside = [at for at, other in enumerate(parts) if other.block.ledger is part.block.ledger and at != number]
        before, every = sum(tonnes[at] for at in beside if at < number), sum(tonnes[at] for at in beside)
        part.totals = check_totals(part.block, part.fields, part.rows, (before, every))
    sum_into_lots(parts, routes, others[CLASSES.key])


def _ledger_findings(found: Sequence[RecognisedBlock]) -> list[Finding]:
    """Sheets that are laid out alike may ask the same question, and one answer does for all."""
    findings: dict[object, Finding] = {}
    for ledger in dict.fromkeys(part.block.ledger for part in found):
        for finding in ledger.findings:
            findings.setdefault(finding.question.key if finding.question else object(), finding)
    return list(findings.values())


def _without_closed_days(dataset: Dataset, findings: list[Finding]) -> Dataset:
    """A list that is read again, or that grows day by day, must not bring a closed day's mail twice."""
    days = {key: str(row.day) for table in DAY_TABLES for row in dataset.rows(table) if (key := day_key(row))}
    if not (closed := {key: label for key, label in days.items() if dataset.history.find(label)}):
        return dataset
    why = Message(
        "These days are closed, so their rows are not used: {days}. To change what flew, correct the day.",
        days=listed_days(list(closed.values())),
    )
    findings.append(Finding(Severity.WARNING, why))
    return without_days(dataset, closed)


def _day_tables(found: Sequence[RecognisedBlock], source: Source) -> Dataset:
    own = [part for part in found if part.source is source]
    by_table = {table.key: [part for part in own if part.block.table is table] for table in DAY_TABLES}
    return Dataset({key: tuple(row for part in parts for row in part.rows) for key, parts in by_table.items() if parts})


def _with_decisions_dated(dataset: Dataset, found: Sequence[RecognisedBlock]) -> Dataset:
    """A blank Day is the mail's day, unless a saved plan shows that the workbook held another day's mail before."""
    for table in DECISION_TABLES:
        stamps = [part.source.stamp for part in parts_used(found, table) if part.source.stamp]
        planned = [str(plan.get("day")) for stamp in stamps for plan in stamp.plans if isinstance(plan, dict)]
        before = planned[0] if len(planned) == 1 and fold(planned[0]) not in mail_days(dataset) else None
        dataset = with_days_filled(dataset, [table], before)
    return dataset
