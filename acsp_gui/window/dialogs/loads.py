"""The dialogs that change a plan's loads, and say what is too small to be worth a move or a booking."""

from dataclasses import replace
from functools import partial

from acsp_gui.hub.days.problem_builder import kilograms, setting_amount
from acsp_gui.hub.edits.plan_edits import PlanEdits, locked_loads
from acsp_gui.hub.edits.settings import with_setting_amounts
from acsp_gui.hub.reports.change_notices import carrier_text, offload_outcome, weight_objection
from acsp_gui.hub.tables.columns import PlanRow, SettingRow, column_in_row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.cells import show
from acsp_gui.hub.wording.accounts import account_title
from acsp_gui.language import tr
from acsp_gui.window.dialogs.day_in_view import DayInView, tonnes_edit
from acsp_gui.window.foundation.jobs import Activity
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.form import Form, ValueEdit
from solver.loading.remaining_day import stowage_of
from solver.model.plan import CONTRACTS
from solver.replanning.by_hand import Alternative, alternatives_for, possible_loads


def edit_load_dialog(day: DayInView) -> None:
    form = day.form(tr("Edit a load"), tr("The new plan is costed and checked at once. 0 takes the load off."))
    lot, carrier, aboard = day.pick_lot(form, day.problem.lots), day.pick_carrier(form, ()), stowage_of(day.plan)

    def offer_carriers() -> None:
        loads = possible_loads(day.problem, day.plan, lot.value) if lot.value else []
        selected = [one for one in loads if one.carrier == day.selection.carrier]
        options = {one: carrier_text(day.problem.carrier_named[one.carrier], one) for one in loads}
        carrier.offer(options, max(selected, key=lambda one: aboard[one.slot], default=None))

    lot.currentIndexChanged.connect(offer_carriers)
    offer_carriers()
    tonnes = tonnes_edit(form, PlanRow.load.name, lambda: aboard[carrier.value.slot])

    def apply() -> None:
        load = replace(carrier.value, kg=kilograms(tonnes.value))
        edit = partial(day.edit_plan, form.windowTitle(), lambda edits: edits.set_load(load))
        day.confirm(load.carrier, tr("The new weight will be locked as what it really took."), edit)

    form.ask(apply)


def move_load_dialog(day: DayInView) -> None:
    if not day.require_valid_plan():
        return
    if not (loads := [load for load in day.plan.loads if load.kg and not day.is_closed(load.carrier)]):
        day.warn(tr("There is no load on a carrier that is still open."))
        return
    explanation = tr(
        "A re-plan keeps at least this much on the new carrier. Other mail may join it, or take the space that it left."
    )
    form = day.form(tr("Move a load"), explanation)
    pricing = Activity(day.document.jobs, form)
    load = day.pick_load(form, loads)
    tonnes = tonnes_edit(form, PlanRow.load.name, lambda: load.value.kg)
    target = form.picker(tr("Move to"), {})
    target.setMinimumContentsLength(40)  # Its options come only once the form has taken its size.

    def priced(move: Alternative) -> str:
        carrier = carrier_text(day.problem.carrier_named[move.target.carrier], move.target)
        text = tr("{carrier}  ·  {cost:+,.2f} CNY", carrier=carrier, cost=move.extra_cost - move.contract_cost)
        if not round(move.contract_cost, 2):
            return text
        return tr(
            "{text} ({title}: {cost:+,.2f} CNY)", text=text, title=account_title(CONTRACTS), cost=move.contract_cost
        )

    def take(found: list[Alternative]) -> None:
        target.offer({one: priced(one) for one in found})
        if not found:
            form.verdict.setText(tr("No other carrier can take this much. Try a part of it."))

    def offer() -> None:
        pricing.drop()
        target.offer({})
        if isinstance(tonnes.value, float):
            moved, kg = load.value, kilograms(tonnes.value)
            objection = weight_objection(tonnes.value, moved.kg)
            form.verdict.setText(objection or tr("Pricing the other carriers…"))
            if not objection:
                pricing.run(lambda job: job.in_solver(alternatives_for, day.problem, day.plan, moved, kg), take)

    load.currentIndexChanged.connect(offer)
    form.finished.connect(pricing.drop)
    tonnes.judged.connect(offer)
    form.ask(lambda: day.edit_plan(form.windowTitle(), partial(PlanEdits.move_load, move=target.value)))
    offer()


def offload_dialog(day: DayInView) -> None:
    carriers = day.problem.carrier_named
    loads = [load for name in filter(day.is_closed, carriers) for load in locked_loads(day.problem, name)]
    if day.has_valid_plan:
        loads += [load for load in day.plan.loads if load.kg and not day.is_closed(load.carrier)]
    if not loads:
        day.warn(tr("No load is locked, and there is no up-to-date plan with a load. Solve first."))
        return
    form = day.form(tr("Record an offload"))
    load = day.pick_load(form, loads)
    tonnes = tonnes_edit(form, tr("Taken off (t)"), lambda: load.value.kg)
    form.check(
        lambda: weight_objection(tonnes.value, load.value.kg),
        lambda: offload_outcome(day.edits, carriers[load.value.carrier], tonnes.value),
    )
    day.ask(form, lambda: day.edits.offload(day.plan, load.value, kilograms(tonnes.value)))


def least_amounts_dialog(day: DayInView) -> None:
    explanation = tr(
        "A re-plan moves no mail to save less than the least saving. “Remove small bookings” drops those under "
        "the least booking. Both hold for every day, and 0 turns one off."
    )
    form = day.form(tr("Least saving and booking"), explanation)
    edits = {key: _setting_edit(day, form, key) for key in ("least_saving", "least_booking")}
    day.ask(form, lambda: with_setting_amounts(day.checked.dataset, {key: one.value for key, one in edits.items()}))


def small_bookings_dialog(day: DayInView) -> None:
    """It asks for the weight only while none is set."""
    if not day.require_valid_plan():
        return
    dataset, title = day.checked.dataset, tr("Remove small bookings")

    def drop_under(kg: float, settings: Dataset | None) -> None:
        tell = partial(prompts.ask, day.parent, answers=(), cancel=tr("Close"))
        day.edit_plan(title, lambda edits: edits.drop_small_bookings(round(kg)), settings, tell)

    if least := setting_amount(dataset, "least_booking"):
        drop_under(least, None)
        return
    form = day.form(title, tr("The weight is kept in Settings for the next time."))
    kg = _setting_edit(day, form, "least_booking")
    form.check(lambda: "" if kg.value else tr("Enter a weight above 0."))
    form.ask(lambda: drop_under(kg.value, with_setting_amounts(dataset, {"least_booking": kg.value})))


def _setting_edit(day: DayInView, form: Form, key: str) -> ValueEdit:
    column = column_in_row(SettingRow.value, SettingRow(setting=key))
    return form.column_edit(column, partial(show, column.kind, setting_amount(day.checked.dataset, key)))
