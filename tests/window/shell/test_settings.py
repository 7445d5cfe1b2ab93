import re

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QAbstractButton, QLabel, QTabBar

from acsp_gui.language import preferred_language
from acsp_gui.window.foundation.theme import is_dark
from acsp_gui.window.shell.help_window import HelpWindow
from tests.files.books import with_cell


def test_switching_language_keeps_the_work_and_leaves_no_english(desk):
    desk.open_sheets(with_cell("Demand", 1, 1, 50))
    desk.solve()
    chosen = desk.document.chosen()
    desk.do(desk.window.languages.actions()[1])
    desk.qtbot.wait(10)
    assert (desk.status, desk.document.chosen(), desk.workspace.plan.isVisible()) == ("已证明最优", chosen, True)
    texts = [part.text() for kind in (QAction, QAbstractButton, QLabel) for part in desk.window.findChildren(kind)]
    texts += [bar.tabText(tab) for bar in desk.window.findChildren(QTabBar) for tab in range(bar.count())]
    english = {text for text in texts if re.search("[a-z]{3}", text) and text.isascii()}
    # The last is pyqtgraph's own action, which is never shown.
    assert english <= {"ACSP Planner", "English", "in.xlsx", "Export..."}
    desk.solve()
    assert (len(desk.document.plans.plans_of("W1")), preferred_language()) == (2, "zh")

    desk.do(desk.commands.help)
    assert "操作指南" in desk.dialog(HelpWindow).browser.toPlainText()


def test_settings_layout_theme_and_recent_files_are_remembered(desk):
    path = desk.open_sheets()
    desk.do(desk.workspace.show_settings)
    desk.workspace.settings.numbers["awareness"].setValue(0.25)
    desk.workspace.settings.switches["penalty"].click()
    desk.do(desk.window.themes.actions()[2])
    desk.discard_and_close()

    desk.start()
    settings = desk.context.preferences.solver
    assert (settings.parameters.awareness, settings.parameters.penalty) == (0.25, False)
    assert (desk.workspace.dock.isVisible(), is_dark(), desk.context.preferences.recent_files) == (True, True, [path])


def test_a_method_saved_by_the_first_release_is_not_applied(desk):
    for key, text in {"method": "icsa", "seed": "7", "time_limit": "5.0"}.items():
        desk.context.preferences.remember(f"solver/{key}", text)
    desk.discard_and_close()
    desk.start()
    desk.open_sheets()
    desk.solve()
    settings = desk.context.preferences.solver
    assert (desk.document.chosen().result.method, settings.seed, settings.time_limit, desk.status) == (
        "auto",
        7,
        5.0,
        "Proven best",
    )


def test_a_method_from_the_menu_is_used_once(desk):
    desk.open_sheets()
    desk.workspace.settings.numbers["iterations"].setValue(3)
    desk.do(desk.commands.by_method["icsa"])
    desk.solve()
    assert [listed.result.method for listed in desk.document.plans.plans_of("W1")] == ["icsa", "auto"]


def test_spoilt_settings_fall_back_to_the_defaults(desk):
    for key, text in {"method": "magic", "seed": "x", "crows": "-3"}.items():
        desk.context.preferences.remember(f"solver/{key}", text)
    settings = desk.context.preferences.solver
    assert (settings.seed, settings.parameters.crows) == (0, 60)


def test_the_window_fits_a_small_screen_at_150_percent(solved):
    least = solved.window.minimumSizeHint()
    assert least.width() <= 1366 / 1.5 and least.height() <= 700 / 1.5
