"""Asks which days are old, has their archive written, and only then takes them out of the document."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtWidgets import QWidget

from acsp_gui.files.exporting.plans import write_archived_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import DayPlan
from acsp_gui.hub.edits.archiving import DAYS_KEPT, archived_part, remaining_part, why_not_archived
from acsp_gui.language import tr
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.saving import Saving, explained_days
from acsp_gui.window.foundation.jobs import Job, Jobs
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form


class Archiving:
    def __init__(self, window: QWidget, document: Document, jobs: Jobs, saving: Saving) -> None:
        self._window, self._document, self._jobs, self._saving = window, document, jobs, saving

    def ask(self) -> None:
        self._document.when_checked(self._ask)

    def _ask(self) -> None:
        days = self._document.plans.carry.days
        if why := why_not_archived(self._document.plans):
            prompts.warn(self._window, why)
            return
        explanation = tr(
            "The old days go to a new workbook, with their plans and a copy of the standing tables. They are removed "
            "here once it has been read back whole. Mail carried over to a day that stays is kept."
        )
        options = {
            count: tr("{day} (days moved: {moved}, kept: {kept})", day=day, moved=count, kept=len(days) - count)
            for count, day in enumerate(days[:-1], 1)
        }
        form = Form(self._window, tr("Move old days to an archive"), explanation)
        last = form.picker(tr("Up to and including"), options, max(1, len(days) - DAYS_KEPT))
        form.ask(lambda: self._mind_waiting_mail(days[: last.value]))

    def _mind_waiting_mail(self, days: Sequence[str]) -> None:
        plans = self._document.plans
        last_plan = plans.plan_of(days[-1])
        if why := why_not_archived(plans, len(days)):
            prompts.warn(self._window, why)
        elif last_plan and (kg := plans.carry.not_carried_kg(last_plan)):
            text = tr(
                "{day} left {kg:,} kg that was not carried over. Only the archive will show it.", day=days[-1], kg=kg
            )
            prompts.ask(self._window, text, [(tr("Move them anyway"), lambda: self._move(days))], risky=True)
        else:
            self._move(days)

    def _move(self, days: Sequence[str]) -> None:
        document = self._document
        name = tr("{name} archive {first} to {last}", name=document.name[:60], first=days[0], last=days[-1])
        path = prompts.file_to_write(
            self._window, tr("Move old days to an archive"), self._saving.suggest(name, ".xlsx")
        )
        if path is None:
            return
        opened, part, plans = document.open_count, archived_part(document.dataset, days), self._plans_of(days)

        def write(job: Job, path: Path) -> None:
            write_archived_days(path, explained_days(job, Checked(part), plans, what_if_days=()))

        def remove(path: Path) -> None:
            if opened != document.open_count:
                return
            if archived_part(document.dataset, days) != part or self._plans_of(days) != plans:
                text = tr("The data changed while “{name}” was being written, so no day was removed.", name=path.name)
                prompts.warn(self._window, text)
                return
            document.change_data(tr("Move old days to an archive"), remaining_part(document.dataset, days))
            text = tr("Days moved to {path}: {count}. Save to shorten this file.", path=path, count=len(days))
            self._jobs.announced.emit(text)

        self._saving.write_in_job(path, write, remove)

    def _plans_of(self, days: Sequence[str]) -> list[DayPlan]:
        return [plan for day in days if (plan := self._document.plans.plan_of(day))]
