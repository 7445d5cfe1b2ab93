"""An account that the window has never heard of gets its own line."""

from dataclasses import replace

import pytest
from PySide6.QtCore import QPointF

from acsp_gui.hub.days.plan_list import ListedPlan
from solver.model.plan import Account


@pytest.mark.parametrize("spent", [True, False])
def test_a_new_account_is_in_the_headline_the_cost_split_and_all_days(desk, spent):
    desk.open_sheets()
    desk.solve()
    page, overview, document = desk.workspace.plan, desk.workspace.overview, desk.document
    plain, account = document.chosen(), Account("Handling", spent)
    charged = replace(plain.result, assessment=replace(plain.result.assessment, other_costs=((account, 1234.0),)))
    document.add_plan(ListedPlan.of(document.checked, document.day, charged))
    total = plain.result.total_cost + 1234

    figure = page.headline.accounts[account]
    assert (figure.isVisible(), figure.title.text(), figure.value.text()) == (True, "Handling (CNY)", "1,234.00")
    first, money = ("Total cost", total) if spent else ("Transport", total - 1234)
    assert (page.headline.cost.title.text(), page.headline.cost.value.text()) == (f"{first} (CNY)", f"{money:,.2f}")

    page.charts.setCurrentWidget(chart := page.charts.costs)
    bars = dict(chart.describe(QPointF(0, row)).split(": ") for row in range(len(chart.rows)))
    assert bars["Handling"] == "1,234.00"
    assert sum(float(cost.replace(",", "")) for cost in bars.values()) == pytest.approx(total, abs=0.02)

    desk.workspace.show_page(overview)
    assert overview.table.entries("Handling (CNY)") == [1234, None]
    assert "Handling: 1,234" in overview.chart.describe(QPointF(0, 0))
    assert f"{first}: {money:,.2f} CNY" in overview.totals.text() and "Late" not in overview.totals.text()
    assert overview.table.entries(f"{first} (CNY)") == [pytest.approx(money), None]

    document.choose(plain)
    assert figure.isHidden() and not overview.table.entries("Handling (CNY)")
