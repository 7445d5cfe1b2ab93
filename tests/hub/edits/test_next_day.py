import datetime as dt

import pytest

from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.plan_list import PlanList
from acsp_gui.hub.edits.next_day import may_follow, with_day_to_type, with_mail_carried
from acsp_gui.hub.tables.columns import DEMAND, DemandRow
from tests.hub.days.test_plan_list import data, sending


def mail(dataset):
    return [(row.day, row.first_day, row.weight) for row in dataset.rows(DEMAND)]


def test_a_typed_day_starts_blank_and_takes_what_the_last_plan_leaves():
    plans = PlanList(Checked(data()))
    plans.add(listed := sending(plans, "Cheap", 700))
    plans = PlanList(Checked(with_day_to_type(data(), data().rows(DEMAND), "W2")), [listed])
    assert mail(with_mail_carried(plans, "W2")) == [("W1", None, 1.0), ("W2", "W2", 0.0), ("W2", "W1", 0.3)]


def test_with_errors_in_the_data_the_day_is_only_marked():
    plans = PlanList(Checked(data(1.0, {"day": "W2", "route": "Nowhere", "weight": 2.0})))
    assert mail(with_mail_carried(plans, "W2")) == [("W1", None, 1.0), ("W2", "W2", 2.0)]


@pytest.mark.parametrize(("day", "may"), [(1, False), (2, False), (3, True)])
def test_the_next_day_is_new_and_not_earlier(day, may):
    checked = Checked(data().with_rows(DEMAND, [DemandRow(day=dt.date(2026, 3, 2), route="A", weight=1.0)]))
    assert may_follow(checked, "2026-03-02", dt.date(2026, 3, day)) == may
