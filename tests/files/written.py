"""One small workbook of each kind that we write."""

from functools import cache

from acsp_gui.files.exporting.analyses import write_curve, write_scenarios, write_stress, write_study, write_trips
from acsp_gui.files.exporting.inputs import write_generated, write_template
from acsp_gui.files.exporting.plans import write_booking_list, write_days, write_report, write_snapshot
from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.days.answering import explain_days
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.days.day_plan import Explained
from acsp_gui.hub.reports.handouts import booking_lists
from acsp_gui.hub.reports.plan_notes import changes_report
from acsp_gui.hub.tables.references import References, with_records
from solver import Parameters
from solver.study.comparison import entrants_for, run_study
from solver.study.generator import growing_problems
from tests.files.formats.test_formats import FILES
from tests.hub import what_ifs


@cache
def _reading():
    return read_files([FILES / "version-1.xlsx"])


@cache
def _study():
    entrants = entrants_for(["icsa", "exact"], Parameters(iterations=3), ablation=False)
    return run_study(growing_problems()[:1], entrants, 2, workers=1)


def _write_booking_list(path):
    plan = _reading().plans[0]
    explained = Explained.of(_reading().checked.problem(plan.day), plan.result)
    write_booking_list(path, booking_lists(explained, References(), 1)[0])


def _write_references(path):
    plan = _reading().plans[0]
    load = plan.result.plan.loads[0]
    records = [(plan.day, load.carrier, load.route, "0078"), (plan.day, "dropped", load.route, "784-12345675")]
    write_days(path, explain_days(Checked(with_records(_reading().checked.dataset, records)), _reading().plans))


KINDS = {
    "booking list": _write_booking_list,
    "references": _write_references,
    "export": lambda path: write_days(path, explain_days(_reading().checked, _reading().plans)),
    "unplanned": lambda path: write_days(path, explain_days(_reading().checked, ())),
    "autosave": lambda path: write_snapshot(path, _reading().checked.dataset, _reading().plans),
    "changes": lambda path: write_report(
        path, changes_report(*(plan.result.plan for plan in _reading().plans)), ["W1: from plan 1 to plan 2."]
    ),
    "template": write_template,
    "generated": lambda path: write_generated(path, growing_problems()[0]),
    "study": lambda path: write_study(path, _study()),
    "scenarios": lambda path: write_scenarios(path, what_ifs.comparison()),
    "curve": lambda path: write_curve(path, what_ifs.curve()),
    "trips": lambda path: write_trips(path, what_ifs.advice()),
    "stress": lambda path: write_stress(path, what_ifs.stress()),
}
