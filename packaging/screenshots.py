"""Takes the manual's pictures from the real window, into docs/images. It needs a display and a Chinese font."""

import os
import tempfile
from pathlib import Path

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEventLoop, Qt, QTimer
from PySide6.QtWidgets import QApplication, QWidget

from acsp_gui.hub.edits.day_edits import DayEdits
from acsp_gui.hub.tables.columns.scenarios import Lever
from acsp_gui.hub.what_if.scenario import Change, Scenario, with_scenario
from acsp_gui.language import LANGUAGES, set_language
from acsp_gui.locations import HELP, Sample, sample_file
from acsp_gui.window.charts.chart import Chart, series_fill
from acsp_gui.window.closing.flown import FlownDialog
from acsp_gui.window.importing.preview import ImportPreview
from acsp_gui.window.pages.plan.tables import CHANGES_TAB
from acsp_gui.window.shell.main_window import MainWindow
from acsp_gui.window.widgets.layouts import holding, row
from solver import Parameters
from solver.crow.operators import logistic_map, power_carrier, starting_values

TIMETABLE = """航班号,出港城市,到港城市,机型,起降时间,班期
ZZ101,南京,北京,B738,08:00-10:05,每天
ZZ103,南京,北京首都,A333,13:30-15:35,1357
ZZ205,南京,广州白云,A320,09:10-11:30,每天
ZZ307,南京,拉萨,A319,07:20-12:40,246
ZZ409,西安,北京,B738,12:00-14:10,每天
"""
SCENARIOS = (
    ({"en": "Peak", "zh": "旺季"}, Change(Lever.MAIL, 1.2)),
    ({"en": "Dearer belly", "zh": "腹舱涨价"}, Change(Lever.BELLY_RATES, 1.15)),
    ({"en": "No trips", "zh": "不飞经停"}, Change(Lever.TRIPS_OFF)),
)


def settle(window: MainWindow) -> None:
    while True:
        loop = QEventLoop()
        QTimer.singleShot(300, loop.quit)
        loop.exec()
        if window.context.jobs.idle:
            return


def save(widget: QWidget, name: str) -> None:
    widget.grab().save(str(HELP / "images" / f"{name}.png"))


def photograph_what_if(window: MainWindow, language: str) -> None:
    workspace, document = window.workspace, window.context.document
    dataset = document.dataset
    for names, change in SCENARIOS:
        dataset = with_scenario(dataset, Scenario(names[language], (change,)))
    document.change_data("", dataset)
    workspace.show_page(workspace.what_if)
    settle(window)
    workspace.what_if.run_button.click()
    settle(window)
    save(window, f"what-if-{language}")


def photograph(language: str, scratch: Path) -> None:
    set_language(language)
    window = MainWindow()
    window.resize(1280, 700)
    window.show()
    context, workspace, document = window.context, window.workspace, window.context.document
    context.opening.open([sample_file(language)])
    settle(window)
    workspace.commands.solve.trigger()
    settle(window)
    save(window, f"plan-{language}")

    workspace.commands.next_day.trigger()
    settle(window)
    save(closing := window.findChildren(FlownDialog)[0], f"closing-{language}")
    closing.reject()

    listed = document.chosen()
    assert listed is not None
    document.change_data("", DayEdits(document.checked, document.day).cancel(listed.result.plan.loads[0].carrier))
    workspace.commands.solve.trigger()
    settle(window)
    workspace.plan.tables.setCurrentIndex(CHANGES_TAB)
    workspace.plan.charts.setCurrentWidget(workspace.plan.charts.timeline)
    settle(window)
    save(window, f"changes-{language}")
    workspace.plan.charts.setCurrentWidget(workspace.plan.charts.map)
    settle(window)
    save(workspace.plan.charts, f"map-{language}")

    workspace.show_page(workspace.data)
    workspace.data.tabs.setCurrentWidget(flights := workspace.data.views["flights"])
    flights.rows.set_cells({(2, 2): "2.x", (5, 7): "25:70"}, "")
    settle(window)
    save(window, f"data-{language}")
    workspace.commands.undo.trigger()

    (timetable := scratch / "timetable.csv").write_text(TIMETABLE, encoding="utf-8")
    context.opening.replace_tables([timetable])
    settle(window)
    preview = window.findChildren(ImportPreview)[0]
    preview.timetable.origins.item(0).setCheckState(Qt.CheckState.Checked)
    settle(window)
    save(preview, f"import-{language}")
    preview.reject()

    workspace.commands.undo.trigger()
    photograph_what_if(window, language)
    document.mark_saved(document.dataset, document.plans.chosen_plans())

    context.opening.open_sample(Sample.PAPER)
    settle(window)
    workspace.plan.tables.setCurrentIndex(0)
    workspace.commands.paper_methods.trigger()
    settle(window)
    save(window, f"methods-{language}")
    document.mark_saved(document.dataset, document.plans.chosen_plans())
    window.close()


def draw_logistic_map() -> None:
    """The paper's figure 2, as histograms of 100,000 values."""
    plain = logistic_map(starting_values(np.random.default_rng(0), 100), 1000, 4.0).ravel()
    charts = []
    for name, values in (
        ("Logistic map (% of values)", plain),
        ("With the power carrier (%)", power_carrier(plain, Parameters())),
    ):
        shares = np.histogram(values, 20, (0, 1))[0] / len(values) * 100
        charts.append(chart := Chart(name))
        chart.add_bars(series_fill(0), x=np.arange(20) / 20 + 0.025, height=shares, width=0.045)
        chart.plot.addItem(pg.InfiniteLine(5, angle=0, pen="#d55e00"))
        chart.plot.setRange(xRange=(0, 1), yRange=(0, 16))
        print(f"{name}: bins from {shares.min():.1f}% to {shares.max():.1f}%, standard deviation {shares.std():.2f}")
    figure = holding(row(*charts))
    figure.resize(900, 260)
    figure.show()
    QApplication.processEvents()
    save(figure, "logistic-map")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ACSP_HOME"] = folder
        application = QApplication([])
        (HELP / "images").mkdir(exist_ok=True)
        for code in LANGUAGES:
            photograph(code, Path(folder))
        draw_logistic_map()
