"""The questions about bookings: moving a load, and what is too small to be worth a move or a booking."""

from functools import partial
from typing import Any

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_changes import amount_set
from acsp_gui.hub.days.day_plan import by_hand
from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.days.problem_builder import kilograms
from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.edits.settings import with_amounts
from acsp_gui.hub.tables.columns import PLAN, SETTING_NAMES, Kind
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.language import tr
from acsp_gui.window.document.undo import add_edited_plan, change_data
from acsp_gui.window.foundation.jobs import Job
from acsp_gui.window.pages.plan.asking import Asking, tonnes_edit
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form
from solver.replanning.bookings import small_bookings, without_small_bookings
from solver.replanning.by_hand import Alternative, alternatives_for


class Rebooking(Asking):
    def move_load(self) -> None:
        if not self._plan_to_change():
            return
        loads = [load for load in self._plan.loads if load.kg and not self._is_closed(load.carrier)]
        if not loads:
            prompts.warn(self._parent, tr("There is no load on a carrier that is still open."))
            return
        form = Form(
            self._parent, tr("Move a load"), tr("It is pinned on the new carrier, so a re-plan leaves it there.")
        )
        load = self._pick_load(form, loads)
        tonnes = tonnes_edit(form, PLAN.column("load").name, lambda: load.value.kg)
        target = form.picker(tr("Move to"), {})

        def offer() -> None:
            kg = kilograms(tonnes.value) if isinstance(tonnes.value, float) else 0
            found = alternatives_for(self._problem, self._plan, load.value, kg)
            target.offer({one: self._priced(one) for one in found})
            if kg and not found:
                nowhere = tr("No other carrier can take this much. Try a part of it.")
                form.verdict.setText(self._beyond(tonnes.value, load.value.kg) or nowhere)

        def apply() -> None:
            move, events = target.value, DayEdits(self._checked, self._day)
            self._edit_plan(
                tr("Move a load"), lambda problem: move.plan, lambda: Checked(events.move(move.source, move.target))
            )

        load.currentIndexChanged.connect(offer)
        tonnes.judged.connect(offer)
        form.ask(apply)
        offer()

    def replan_limits(self) -> None:
        explanation = tr(
            "A re-plan moves no mail to save less than the least saving. “Remove small bookings” drops those under "
            "the least booking. Both hold for every day, and 0 turns one off."
        )
        form = Form(self._parent, tr("Least saving and booking"), explanation)
        edits = {
            key: self._setting(form, key, kind)
            for key, kind in (("least_saving", Kind.MONEY), ("least_booking", Kind.KILOGRAMS))
        }
        self._ask(form, lambda: with_amounts(self._checked.dataset, {key: one.value for key, one in edits.items()}))

    def drop_small(self) -> None:
        """It asks for the weight only while none is set."""
        if not self._plan_to_change():
            return
        dataset = self._checked.dataset
        if least := amount_set(dataset, "least_booking"):
            self._drop_under(round(least), None)
            return
        form = Form(self._parent, tr("Remove small bookings"), tr("The weight is kept in Settings for the next time."))
        kg = self._setting(form, "least_booking", Kind.KILOGRAMS)
        form.check(lambda: "" if kg.value else tr("Enter a weight above 0."))
        form.ask(lambda: self._drop_under(round(kg.value), with_amounts(dataset, {"least_booking": kg.value})))

    def _drop_under(self, least_kg: int, settings: Dataset | None) -> None:
        document, problem, name = self._document, self._problem, tr("Remove small bookings")
        best, earlier = document.best_known(self._day), self._listed
        assert earlier is not None

        def work(job: Job) -> tuple[ListedPlan | None, str]:
            plan = without_small_bookings(problem, self._plan, least_kg)
            before, after = (set(small_bookings(problem, one, least_kg)) for one in (self._plan, plan))
            if not before:
                return None, tr("No booking is under {kg:,} kg, unless it is fixed or prepaid.", kg=least_kg)
            kept = tr("Kept, as their mail has no other space: {count}.", count=len(after)) if after else ""
            if plan == self._plan:
                return None, kept
            result = by_hand(problem, plan, best.result if best else None)
            text = tr(
                "Bookings under {kg:,} kg removed: {count}. The cost changes by {cost:+,.2f} CNY.",
                kg=least_kg,
                count=len(before - after),
                cost=result.total_cost - earlier.result.total_cost,
            )
            return ListedPlan.of(self._checked, self._day, result, earlier), f"{text} {kept}".rstrip()

        def take(made: tuple[ListedPlan | None, str]) -> None:
            listed, text = made
            if document.dataset is not self._checked.dataset:
                text = tr("Nothing was changed, as the data changed meanwhile. Try again.")
            elif settings or listed:
                document.undo_stack.beginMacro(name)
                if settings:
                    change_data(document, name, settings)
                if listed:
                    add_edited_plan(document, name, listed)
                document.undo_stack.endMacro()
            prompts.ask(self._parent, text, (), cancel=tr("Close"))

        self._jobs.start(work, take)

    def _setting(self, form: Form, key: str, kind: Kind) -> Any:
        return form.edit(str(SETTING_NAMES[key]), kind, partial(show, kind, amount_set(self._checked.dataset, key)))

    def _priced(self, move: Alternative) -> str:
        carrier = f"{self._describe(self._problem.carrier_named[move.target.carrier])}  {move.target.trip or ''}"
        return tr("{carrier}  ·  {cost:+,.2f} CNY", carrier=carrier.rstrip(), cost=move.extra_cost)
