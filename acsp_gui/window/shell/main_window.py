"""The window's frame: menus, title, language and theme, errors, dropping files, and closing."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QLibraryInfo, QSize, Qt, QTimer, QTranslator
from PySide6.QtGui import QActionGroup, QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QApplication, QMainWindow, QMenu, QMessageBox, QSplitter

from acsp_gui import __version__
from acsp_gui.error_log import log_unexpected
from acsp_gui.files.disk import SaveError, Version, replaced_files, versions_of
from acsp_gui.hub.checking.findings import InputError
from acsp_gui.hub.reports.runs import refusal_text
from acsp_gui.language import LANGUAGES, current_language, set_language, tr
from acsp_gui.window.context import AppContext
from acsp_gui.window.foundation.jobs import ForeseenError
from acsp_gui.window.foundation.solver_process import SolverEndedError
from acsp_gui.window.foundation.theme import apply_theme, icon
from acsp_gui.window.shell.actions import add_groups
from acsp_gui.window.shell.view_state import copy_view_state
from acsp_gui.window.shell.workspace import Workspace
from acsp_gui.window.widgets import prompts
from acsp_gui.window.widgets.controls import menu_text
from solver import TooLargeError

_FILES_A_MENU = 20


def _error_text(error: BaseException) -> str:
    """An error that is not foreseen here is also logged."""
    if isinstance(error, (ForeseenError, InputError, SaveError)):
        return str(error)
    if isinstance(error, TooLargeError):
        return refusal_text(error)
    if isinstance(error, SolverEndedError):
        return tr(
            "The solver ended unexpectedly, perhaps for lack of memory, and has been started again. Your data and "
            "earlier plans are unchanged. Close other programs, then solve again."
        )
    return log_unexpected(error)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setAcceptDrops(True)
        self.context = context = AppContext(self)
        self._qt_words = QTranslator(self)
        self._may_close = False
        self.setWindowIcon(icon("app"))
        self.resize(self.screen().availableGeometry().size().boundedTo(QSize(1440, 900)) * 0.95)
        self.restoreGeometry(context.preferences.layout("geometry"))
        self._build()

        context.document.saved_changed.connect(self._show_title)
        context.jobs.failed.connect(self.show_error)
        context.autosave.failed.connect(self._show_autosave_failure)
        context.jobs.announced.connect(self._announce)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._rebuild)

    def show_error(self, error: BaseException) -> None:
        text = _error_text(error)
        # An error in painting comes again with every repaint, and one message is enough.
        if not any(box.isVisible() and box.text() == text for box in self.findChildren(QMessageBox)):
            prompts.warn(self, text)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        paths = [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]
        opening = self.context.opening
        if not self.context.document.is_open:
            opening.open(paths)
            return
        question = tr("Open “{name}” by itself, or use it to replace tables of the open data?", name=paths[0].name)
        alone, replace = partial(opening.open, paths), partial(opening.replace_tables, paths)
        prompts.ask(self, question, [(tr("Open"), alone), (tr("Replace tables"), replace)])

    def closeEvent(self, event: QCloseEvent) -> None:
        if editor := QApplication.focusWidget():
            editor.clearFocus()
        saving = self.context.saving
        if (self.context.document.is_modified or saving.is_writing) and not self._may_close:
            event.ignore()
            saving.after_saving_changes(self._close_for_good, hurried=True)
            return
        self._remember_layout()
        self.context.close()
        QApplication.removeTranslator(self._qt_words)

    def _close_for_good(self) -> None:
        self._may_close = True
        QTimer.singleShot(0, self, self.close)

    def _build(self) -> None:
        preferences = self.context.preferences
        apply_theme(preferences.text("theme"))
        QApplication.removeTranslator(self._qt_words)
        translations = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
        if current_language() == "zh" and self._qt_words.load("qtbase_zh_CN", translations):
            QApplication.installTranslator(self._qt_words)
        self.workspace = workspace = Workspace(self, self.context)
        self.setCentralWidget(workspace)
        self.addToolBar(workspace.toolbar)
        self.addDockWidget(Qt.DockWidgetArea.RightDockWidgetArea, workspace.dock)
        workspace.dock.hide()
        self.statusBar().addPermanentWidget(workspace.running)
        self._build_menus()
        self.restoreState(preferences.layout("state"))
        for splitter in workspace.findChildren(QSplitter):
            splitter.setProperty("moved", splitter.restoreState(preferences.layout(splitter.objectName())))
        self._show_title()

    def _rebuild(self) -> None:
        if QApplication.activeModalWidget():  # The system's theme changed, and the dialog would go with its page.
            QTimer.singleShot(200, self, self._rebuild)
            return
        if editor := QApplication.focusWidget():
            editor.clearFocus()
        self._remember_layout()
        old = self.workspace
        self.removeToolBar(old.toolbar)
        self.removeDockWidget(old.dock)
        self.statusBar().removeWidget(old.running)
        self.statusBar().clearMessage()
        self.menuBar().clear()
        # The workspace goes first: a job may end between two deletions, and the workspace would update the other parts.
        for part in (old, old.toolbar, old.dock, old.running, *self._menus):
            part.setObjectName("")
            part.deleteLater()
        self._build()
        copy_view_state(old, self.workspace)
        self.workspace.show_bars_of(old)

    def _build_menus(self) -> None:
        workspace, commands = self.workspace, self.workspace.commands
        titles = tr("&File"), tr("&Edit"), tr("&Plan"), tr("&View"), tr("&Help")
        self._menus = [QMenu(title, self) for title in titles]
        file, edit, plan, view, about = self._menus
        file.addActions([commands.new_hub, commands.open, commands.open_with_preview])
        self._recent = file.addMenu(tr("Recent files"))
        self._recent.aboutToShow.connect(self._list_recent)
        self.versions = VersionsMenu(file, self._restore)
        file.addMenu(self.versions)
        add_groups(file, [commands.sample, commands.paper_sample, commands.replace])
        add_groups(file, [commands.save, commands.save_as, commands.template])
        add_groups(
            file, [commands.export, *commands.hand_out.actions, commands.timetable.menuAction()], [commands.quit]
        )
        add_groups(edit, [commands.undo, commands.redo], [commands.transfers])
        add_groups(plan, [commands.solve, commands.methods.menuAction()])
        add_groups(
            plan, [commands.solve_all, commands.solve_carrying, commands.next_day, commands.correct, commands.reopen]
        )
        add_groups(plan, *(group.actions for group in commands.changes))
        add_groups(view, [workspace.show_settings])
        add_groups(about, [commands.help])
        for menu in self._menus:
            self.menuBar().addMenu(menu)
        themes = {"": tr("Follow the system"), "light": tr("Light"), "dark": tr("Dark")}
        # Named in both languages, so that it can be found from either.
        self.languages = self._choice_menu(view.addMenu("Language / 语言"), "language", LANGUAGES, current_language())
        self.themes = self._choice_menu(
            view.addMenu(tr("Theme")), "theme", themes, self.context.preferences.text("theme")
        )
        about.addAction(tr("About ACSP Planner"), self._show_about)

    def _choice_menu(self, menu: QMenu, preference: str, options: Mapping[str, str], current: str) -> QActionGroup:
        group = QActionGroup(menu)
        for key, text in options.items():
            action = group.addAction(menu.addAction(text, partial(self._choose, preference, key)))
            action.setCheckable(True)
            action.setChecked(key == current)
        return group

    def _choose(self, preference: str, value: str) -> None:
        if preference == "language":
            set_language(value)
        self.context.preferences.remember(preference, value)
        QTimer.singleShot(0, self, self._rebuild)

    def _list_recent(self) -> None:
        self._recent.clear()
        for path in self.context.preferences.recent_files:
            self._recent.addAction(menu_text(str(path)), partial(self.context.opening.open, [path]))

    def _restore(self, version: Version) -> None:
        self.context.saving.restore(version, lambda path: self.context.opening.open([path]))

    def _remember_layout(self) -> None:
        preferences = self.context.preferences
        preferences.remember("geometry", self.saveGeometry())
        preferences.remember("state", self.saveState())
        for splitter in self.workspace.findChildren(QSplitter):
            if splitter.objectName() and splitter.property("moved"):
                preferences.remember(splitter.objectName(), splitter.saveState())

    def _show_title(self) -> None:
        document = self.context.document
        self.setWindowTitle(
            f"{document.name.replace('[*]', '[*][*]')}[*] – ACSP Planner" if document.is_open else "[*]ACSP Planner"
        )
        self.setWindowModified(document.is_modified)

    def _show_about(self) -> None:
        text = tr(
            "ACSP Planner {version}. It implements the model and the improved crow search of Lu, Yang and Ye (2022), "
            "and proves the best plan with HiGHS. It never uses the network.",
            version=__version__,
        )
        prompts.ask(self, text, (), cancel=tr("Close"))

    def _show_autosave_failure(self, reason: str) -> None:
        self.statusBar().showMessage(tr("Autosave failed, so save your work. {reason}", reason=reason))

    def _announce(self, text: str) -> None:
        self.statusBar().showMessage(text, 15_000)


class VersionsMenu(QMenu):
    """The earlier versions of the files that we have replaced."""

    def __init__(self, parent: QMenu, restore: Callable[[Version], object]) -> None:
        super().__init__(tr("Earlier versions"), parent)
        self._restore = restore
        self.aboutToShow.connect(lambda: self._list(self, 0))

    def _list(self, menu: QMenu, first: int) -> None:
        for old in menu.findChildren(QMenu):
            old.deleteLater()
        menu.clear()
        files = replaced_files()[first:]
        for path in files[:_FILES_A_MENU]:
            versions = menu.addMenu(menu_text(str(path)))
            for version in versions_of(path):
                text = tr("Saved {time}", time=f"{version.saved:%Y-%m-%d %H:%M:%S}")
                versions.addAction(text, partial(self._restore, version))
        if len(files) > _FILES_A_MENU:
            more = menu.addMenu(tr("Older files"))
            more.aboutToShow.connect(partial(self._list, more, first + _FILES_A_MENU))
        if not files:
            menu.addAction(tr("No file has been replaced yet")).setEnabled(False)
