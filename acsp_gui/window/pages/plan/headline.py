"""The figures that an operator looks for first."""

from collections.abc import Mapping, Sequence

from PySide6.QtWidgets import QFrame, QWidget

from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.runs import PRICE_OF_BEING_BEHIND, PROOF_OF_A_DAY, cost_text, status_text
from acsp_gui.hub.wording.accounts import account_heading, other_costs_by_account
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.foundation.theme import tone
from acsp_gui.window.widgets.controls import label, tooltip
from acsp_gui.window.widgets.layouts import column, row
from solver.model.plan import CONTRACTS, TRANSFERS, Account


class _Figure(QFrame):
    def __init__(self, title: str) -> None:
        super().__init__()
        self.setObjectName("figure")
        ground = self.palette().base().color().name()
        self.setStyleSheet(
            f"#figure {{ background: {ground}; border: 1px solid {tone('line').name()}; border-radius: 5px; }}"
        )
        self.title, self.value = label(title, quiet=True), label(bold=True)
        self.setLayout(column(self.title, self.value, margin=(10, 4, 10, 4), spacing=0))

    def set_scale(self, scale: float) -> None:
        font = self.value.font()
        font.setPointSizeF(self.title.font().pointSizeF() * scale)
        self.value.setFont(font)

    def show_value(self, text: str, mood: str | None = None) -> None:
        # Not by its palette, which the frame's style sheet resets when the page is put in the window.
        if (style := f"color: {tone(mood).name()}" if mood else "") != self.value.styleSheet():
            self.value.setStyleSheet(style)
        self.value.setText(text)


class Headline(QWidget):
    """The money spent stands apart from other costs. A day with late or hold costs has four kinds of tonne."""

    def __init__(self) -> None:
        super().__init__()
        self.cost, self.per_kg = _Figure(tr("Total cost (CNY)")), _Figure(tr("CNY/kg"))
        self.carried, self.left = _Figure(tr("Carried (t)")), _Figure(tr("Left behind (t)"))
        self.freighters, self.status = _Figure(tr("Freighters used")), _Figure(tr("Status"))
        self.service_cost = _Figure(tr("Late and hold (CNY)"))
        self.late, self.held = _Figure(tr("Late (t)")), _Figure(tr("Held (t)"))
        shares = {self.cost: 4, self.per_kg: 2, self.service_cost: 4, self.carried: 3, self.late: 3, self.held: 3}
        shares |= {self.left: 3, self.freighters: 3, self.status: 6}
        self._row = row(*shares, grow=list(shares.values()))
        self.setLayout(self._row)
        self.accounts: dict[Account, _Figure] = {}
        """One for each account beyond the usual five and road legs that a plan has been charged to."""

    def show_plan(self, plan: Explained | None, *, solving: bool, current: bool, closed: bool) -> None:
        priced = plan is not None and plan.features.service_costs
        for figure in (self.service_cost, self.late, self.held):
            figure.setVisible(priced)
        others = other_costs_by_account([plan.result.assessment] if plan else [])
        road = others.pop(TRANSFERS, None)
        self.cost.setToolTip(tooltip(tr("Road legs are {cost:,.2f} CNY of this.", cost=road[0])) if road else "")
        self._show_accounts(others)
        apart = plan is not None and (plan.features.unspent_costs or not all(account.spent for account in others))
        for figure in self.findChildren(_Figure):
            # Nine figures must fit a small screen.
            figure.set_scale(1.2 if priced else 1.45)
        self.cost.title.setText(tr("Transport (CNY)") if apart else tr("Total cost (CNY)"))
        self.carried.title.setText(tr("On time (t)") if priced else tr("Carried (t)"))
        self.left.title.setText(tr("Stranded (t)") if priced else tr("Left behind (t)"))
        if plan is None:
            for figure in (self.cost, self.per_kg, self.carried, self.left, self.freighters):
                figure.show_value("–")
        else:
            self._show_figures(plan, priced=priced)
        self.status.setToolTip("")
        if closed:
            self.status.show_value(tr("Flown"))
        elif solving or plan is None:
            self.status.show_value(tr("Solving…") if solving else tr("Not solved"))
        elif not current:
            self.status.show_value(tr("Out of date"), "bad")
        else:
            mood = "bad" if plan.result.assessment.violations else "good" if plan.result.status == "optimal" else None
            self.status.show_value(status_text(plan.result), mood)
            if plan.features.contracts:
                self.status.setToolTip(tooltip(str(PROOF_OF_A_DAY)))

    def _show_accounts(self, costs: Mapping[Account, Sequence[float]]) -> None:
        for account, (cost,) in costs.items():
            if account not in self.accounts:
                self.accounts[account] = _Figure(account_heading(account))
                self._row.insertWidget(self._row.indexOf(self.carried), self.accounts[account], 4)
                self.accounts[account].setToolTip(tooltip(str(PRICE_OF_BEING_BEHIND)) if account == CONTRACTS else "")
            self.accounts[account].show_value(f"{cost:,.2f}")
        for account, figure in self.accounts.items():
            figure.setVisible(account in costs)

    def _show_figures(self, plan: Explained, *, priced: bool) -> None:
        assessment, service = plan.result.assessment, plan.explanation.service
        spent, carried, left = assessment.transport_cost, assessment.carried_kg, sum(assessment.shortfall)
        self.cost.show_value(f"{spent:,.2f}")
        self.per_kg.show_value(f"{spent / carried:,.2f}" if carried else "–")
        self.service_cost.show_value(f"{assessment.late_cost + assessment.held_cost:,.2f}")
        self.service_cost.setToolTip(tooltip(cost_text(assessment)))
        self.carried.show_value(tonnes_text(service.on_time_kg if priced else carried))
        for figure, kg in ((self.late, service.late_kg), (self.held, service.held_kg)):
            figure.show_value(tonnes_text(kg) if kg else "0")
        self.left.show_value(f"⚠ {tonnes_text(left)}" if left else "0", "bad" if left else None)
        fleet = sum(freighter.operates for freighter in plan.problem.freighters)
        self.freighters.show_value(f"{len(assessment.freighter_routes)} / {fleet}")
