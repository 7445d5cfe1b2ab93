"""A new hub is asked once for the terms of its mail, and the suggestions send express first. The data is made up."""

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

from acsp_gui.hub.tables.class_terms import suggested_terms
from acsp_gui.hub.tables.columns import CLASSES, DEMAND, SETTINGS, ClassRow, DemandRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.window.importing.new_hub import TermsDialog
from tests.files.books import write_csv
from tests.window.hub_setup import is_asking, press, set_up_hub

DAY = "2026-03-02"
FLEET = "飞机编号,最大载运量(t),固定成本(元),变动成本(元/(t·km)),起飞时间\nB-1,14,8000,0.8,04:00\n"
HEAD = "航班号,出发机场,到达机场,起飞时间,到达时间,可用舱位(t),运价(元/kg)\n"
EVENING = HEAD + "CZ9,NKG,CAN,21:45,23:55,3,2\n"
ENTER, ESCAPE = Qt.Key.Key_Return, Qt.Key.Key_Escape


def mail(**tonnes):
    return "日期,航线,邮件种类,货物量(t)\n" + "".join(f"{DAY},CAN,{name},{t}\n" for name, t in tonnes.items())


def express_on(desk):
    desk.solve()
    return {load.carrier: load.kg for load in desk.document.chosen().result.plan.loads if load.mail_class == "特快"}


@pytest.mark.parametrize(
    ("timetable", "parcels", "declined", "accepted"),
    [
        (EVENING, 14, {"CZ9": 2000}, {"B-1": 2000}),
        (EVENING, 18, {"CZ9": 2000}, {"B-1": 2000}),
        (EVENING + "CZ1,NKG,CAN,08:00,10:10,3,3\n", 1, {"CZ9": 2000}, {"CZ1": 2000}),
    ],
    ids=["at the same cost", "when space is short", "on a dearer flight"],
)
@pytest.mark.parametrize("key", [ESCAPE, ENTER], ids=["declined", "accepted"])
def test_accepting_the_suggestions_sends_express_first(desk, timetable, parcels, declined, accepted, key):
    set_up_hub(desk, timetable, FLEET, mail(特快=2, 包裹=parcels), terms=key)
    assert express_on(desk) == (accepted if key == ENTER else declined)
    assert key == ESCAPE or not desk.document.checked.findings


def test_it_is_asked_once_and_what_is_typed_is_kept(desk):
    set_up_hub(desk, EVENING, FLEET, mail(经济=1, 包裹=14, 特快=2), terms=None)
    dialog = desk.dialog(TermsDialog)
    assert (list(dialog.terms), dialog.verdict.text()) == (["特快", "包裹", "经济"], "")
    hold_cost = dialog.terms["包裹"][3]
    hold_cost.setText("much")
    assert (dialog.verdict.text().startswith("包裹, Hold cost"), dialog.ok.isEnabled()) == (True, False)
    hold_cost.clear()
    assert "包裹 will go before 特快" in dialog.verdict.text()
    dialog.cutoffs["flight_cutoff"].setText("120")
    desk.click(dialog.ok)
    problem = desk.document.checked.problem(DAY)
    assert (problem.flight_cutoff, problem.freighter_cutoff) == (120, 40)
    assert [(lot.priority, lot.hold_cost) for lot in problem.lots] == [(3, 5), (2, None), (1, 20)]
    lines = [["日期", "航线", "邮件种类", "货物量(t)"], ["2026-03-03", "CAN", "电池", 1]]
    desk.do(desk.commands.replace, [write_csv(desk.folder / "next.csv", lines)])
    assert len(desk.document.checked.days) == 2
    assert not is_asking(desk, TermsDialog)


def test_the_warning_about_priorities_offers_the_same_question(desk):
    set_up_hub(desk, EVENING, FLEET, mail(特快=2, 包裹=14))
    desk.workspace.show_page(page := desk.workspace.data)
    desk.click(
        next(one for one in page.findChildren(QPushButton) if one.text() == "Set the order…" and one.isVisible())
    )
    press(desk, desk.dialog(TermsDialog).focusWidget(), ENTER)
    assert not desk.document.checked.findings
    assert express_on(desk) == {"B-1": 2000}


def test_mail_with_no_classes_is_asked_only_for_the_cut_offs(desk):
    set_up_hub(desk, terms=None)
    dialog = desk.dialog(TermsDialog)
    assert not dialog.terms
    press(desk, dialog.focusWidget(), ENTER)
    assert (len(desk.document.dataset.rows(SETTINGS)), desk.document.dataset.rows(CLASSES)) == (3, ())


@pytest.mark.parametrize(
    ("priority", "names"),
    [
        (1, ["特快专递", "EMS", "国际ems", "Express", "标快", "Priority mail", "次日递"]),
        (2, ["快递包裹", "Parcels", "Small items", "Batteries"]),
        (3, ["Economy", "经济快递", "普通包裹", "Non-urgent", "Low priority"]),
    ],
)
def test_the_order_is_suggested_from_the_names(priority, names):
    dataset = Dataset().with_rows(DEMAND, [DemandRow(route="A", mail_class=name, weight=1.0) for name in names])
    assert {row.mail_class: row.priority for row in suggested_terms(dataset)} == dict.fromkeys(names, priority)


def test_what_the_tables_say_stands_and_mail_with_no_class_does_not_pass_express():
    lots = [DemandRow(mail_class="EMS"), DemandRow(mail_class="economy", priority=2), DemandRow(weight=1.0)]
    dataset = Dataset().with_rows(DEMAND, lots).with_rows(CLASSES, [ClassRow(mail_class="Economy", hold_cost=0.0)])
    terms = [(row.mail_class, row.priority, row.hold_cost) for row in suggested_terms(dataset)]
    assert terms == [("EMS", 1, None), ("Economy", 2, 0)]
