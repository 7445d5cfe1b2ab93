"""Scenarios side by side: keeping the list, comparing them with the base, and adopting one."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QGridLayout, QTabWidget, QWidget

from acsp_gui.files.exporting.analyses import write_scenarios
from acsp_gui.hub.edits.cells import names_in
from acsp_gui.hub.reports.change_notices import adoption_question
from acsp_gui.hub.reports.scenarios import comparison_notes, comparison_report, routes_report, scenario_text
from acsp_gui.hub.tables.columns import SCENARIOS, Lever, ScenarioRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.what_if.applying import AppliedScenario, applied
from acsp_gui.hub.what_if.comparing import Comparison, compare_scenarios
from acsp_gui.hub.what_if.scenario import Scenario, scenario_errors, scenarios_of, with_scenario, without_scenario
from acsp_gui.hub.wording.accounts import account_title, costs_by_account
from acsp_gui.language import tr
from acsp_gui.window.charts.chart import account_fills, held_fill, late_fill, series_fill, stranded_fill
from acsp_gui.window.charts.report_charts import row_text
from acsp_gui.window.charts.rows import BarsChart
from acsp_gui.window.context import AppContext
from acsp_gui.window.dialogs.scenario_editor import ScenarioEditor
from acsp_gui.window.pages.what_if.tabs import WhatIfTab
from acsp_gui.window.running.analyses import Watch, WhatIfResult
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import Checklist, button, configured, label, tooltip
from acsp_gui.window.widgets.layouts import column, holding, row, splitter
from acsp_gui.window.widgets.tables import ReportView
from solver.model.plan import HELD, LATE


class ScenariosTab(WhatIfTab[Comparison]):
    key = "scenarios"

    def __init__(self, context: AppContext, page: QWidget, days: Callable[[], list[str]]) -> None:
        super().__init__(context, page, lambda found: found.outcomes, write_scenarios, comparison_notes)
        self._days = days
        self._saved: list[Scenario] = []
        self.title, self.run_caption = tr("Scenarios"), tr("Compare with the base")
        self.purpose = tr(
            "What would more mail, dearer belly space or one more freighter cost? Press New to write down a scenario, "
            "tick the days, and compare. Your data and plans stay as they are."
        )
        self.list = configured(Checklist(), accessibleName=self.title, minimumHeight=90)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.faults = label(wrap=True)
        self.new_button = button(tr("New…"), lambda: self._edit(None))
        self.edit_button = button(tr("Edit…"), self._open)
        self.delete_button = button(tr("Delete"), self._delete)
        self.adopt_button = button(tr("Adopt…"), lambda: self._document.when_checked(self._offer_adoption))
        buttons = QGridLayout()
        for place, one in enumerate((self.new_button, self.edit_button, self.delete_button, self.adopt_button)):
            buttons.addWidget(one, *divmod(place, 2))
        self.setup = holding(column(self.list, self.faults, buttons, grow=0))

        self.table, self.routes = ReportView(), ReportView()
        self.cost, self.service = BarsChart(tr("Cost (CNY)")), BarsChart(tr("Mail that is late or waits (t)"))
        self.details = QTabWidget()
        self.details.addTab(holding(row(self.cost, self.service)), tr("Cost and service"))
        self.details.addTab(self.routes, tr("Routes behind the difference"))
        self.results = splitter("scenarios", Qt.Orientation.Vertical, (self.table, 45), (self.details, 55))

        self.list.itemDoubleClicked.connect(self._open)
        for keys, act in (("Return", self._open), ("F2", self._open), ("Del", self._delete)):
            QShortcut(QKeySequence(keys), self.list, act).setContext(Qt.ShortcutContext.WidgetShortcut)
        self._document.checked_changed.connect(self._list_saved)
        self._list_saved()

    @property
    def selected(self) -> Scenario | None:
        return self._saved[self.list.currentRow()] if self.list.currentRow() >= 0 else None

    def objection(self) -> str:
        return "" if self.list.names(ticked=True) else tr("Make a scenario with New, or tick one in the list.")

    def work(self, days: Sequence[str]) -> Callable[[Watch], Comparison]:
        data, limit, ticked = self.data_for(days), self.time_limit, self.list.names(ticked=True)
        scenarios = [one for one in self._saved if one.name in ticked]

        def compare(watch: Watch) -> Comparison:
            found = compare_scenarios(data(), scenarios, days, time_limit=limit, **watch)
            _ = comparison_report(found), routes_report(found)  # Worked out here, and not on the window's thread.
            return found

        return compare

    def show(self, found: Comparison) -> None:
        self.table.show_report(report := comparison_report(found))
        self.routes.show_report(routes := routes_report(found))
        self.details.setTabEnabled(1, bool(routes.rows))
        outcomes = found.outcomes
        names = [str(line[0]) for line in report.rows]
        tips = [row_text(report, line) for line in report.rows]
        totals = [one.costs for one in outcomes]
        apart = {one: costs for one, costs in costs_by_account(totals).items() if not one.spent}
        fills = account_fills(apart)
        costs = [
            (tr("Transport (CNY)"), series_fill(0), [one.spend for one in outcomes]),
            (tr("Late and hold costs"), late_fill(), [total[LATE] + total[HELD] for total in totals]),
            *((account_title(one), fills[one], apart[one]) for one in apart if one not in (LATE, HELD)),
        ]
        tonnes = [
            (tr("Late"), late_fill(), [one.late_kg / 1000 for one in outcomes]),
            (tr("Held"), held_fill(), [one.held_kg / 1000 for one in outcomes]),
            (tr("Stranded"), stranded_fill(), [one.stranded_kg / 1000 for one in outcomes]),
        ]
        self.cost.show_bars(names, costs, tips)
        self.service.show_bars(names, tonnes, tips)
        if not any(any(values) for _, _, values in tonnes):
            self.service.show_nothing(tr("No mail is late, held or stranded in any of them."))

    def outdated(self, answer: WhatIfResult[Comparison]) -> str:
        if changed := super().outdated(answer):
            return changed
        saved = scenarios_of(self._document.dataset)
        edited = any(one.scenario.changes and one.scenario not in saved for one in answer.found.outcomes)
        return tr("A scenario has been edited or deleted since these results were worked out.") if edited else ""

    def _list_saved(self) -> None:
        dataset, place = self._document.checked.dataset, self.list.currentRow()
        saved, errors = scenarios_of(dataset), scenario_errors(dataset)
        if saved != self._saved:
            before, self._saved = self._saved, saved
            self.list.offer_again([one.name for one in saved])
            for line, one in enumerate(saved):
                self.list.item(line).setToolTip(tooltip(scenario_text(one)))
            fresh = (line for line, one in enumerate(saved) if one not in before)
            self.list.setCurrentRow(next(fresh, min(place, len(saved) - 1)))
        self.faults.setText(tr("A scenario with a mistake is not listed. Mend it on the Data page.") if errors else "")
        self.faults.setVisible(bool(errors))
        for one_button in (self.edit_button, self.delete_button, self.adopt_button):
            one_button.setEnabled(bool(saved))

    def _open(self) -> None:
        if self.selected is not None:
            self._edit(self.selected)

    def _edit(self, old: Scenario | None) -> None:
        document, replacing = self._document, old.name if old else None
        taken = set(names_in(document.dataset, SCENARIOS, ScenarioRow.scenario)) - {replacing}
        editor = ScenarioEditor(self._page, document.dataset, old, taken)

        def keep() -> None:
            if editor.scenario != old:
                document.change_data(editor.windowTitle(), with_scenario(document.dataset, editor.scenario, replacing))

        editor.accepted.connect(keep)
        editor.open()

    def _delete(self) -> None:
        if (scenario := self.selected) is not None:
            self._document.change_data(
                tr("Delete the scenario"), without_scenario(self._document.dataset, scenario.name)
            )

    def _offer_adoption(self) -> None:
        scenario, checked = self.selected, self._document.checked
        days = [day for day in self._days() if day in checked.dates]
        if scenario is None:
            return
        if not checked.usable:
            prompts.warn(self._page, tr("The data has errors. Mend those listed on the Data page, then solve."))
        elif not days and any(change.lever is Lever.MAIL for change in scenario.changes):
            prompts.warn(self._page, tr("Tick at least one day that is open."))
        else:
            self._context.jobs.start(
                lambda job: applied(checked, scenario, days),
                lambda made: self._confirm(scenario, days, checked.dataset, made),
            )

    def _confirm(self, scenario: Scenario, days: Sequence[str], before: Dataset, made: AppliedScenario) -> None:
        document = self._document

        def adopt() -> None:
            if document.dataset is before:
                document.change_data(tr("Adopt the scenario"), without_scenario(made.checked.dataset, scenario.name))
            else:
                document.when_checked(self._offer_adoption)

        prompts.ask(self._page, adoption_question(scenario, days, made), [(tr("Adopt"), adopt)])
