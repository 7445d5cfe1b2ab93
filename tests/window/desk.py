"""Drives the window as an operator does: through its actions, buttons, keys and dialogs."""

from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox, QFileDialog, QMessageBox

from acsp_gui.locations import Sample
from acsp_gui.window.shell.main_window import MainWindow
from acsp_gui.window.widgets.form import Form
from tests.files.books import CLEAN, write_xlsx


class Desk:
    def __init__(self, qtbot, folder, monkeypatch):
        self.qtbot, self.folder, self.paths = qtbot, folder, []
        # The file dialogs are the system's own, so they are answered from a list.
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path) for path in self.paths.pop(0)], ""))
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(self.paths.pop(0)), ""))
        monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(self.paths.pop(0)))
        self.start()

    def start(self):
        self.window = MainWindow()
        self.window.resize(1366, 700)
        self.window.show()
        self.window.activateWindow()
        self.qtbot.waitExposed(self.window)
        self.context, self.document = self.window.context, self.window.context.document

    @property
    def workspace(self):
        return self.window.workspace

    @property
    def commands(self):
        return self.workspace.commands

    @property
    def status(self):
        return self.workspace.plan.headline.status.value.text()

    def settle(self):
        self.qtbot.wait(1)
        self.qtbot.waitUntil(lambda: self.context.jobs.idle and not self.context.solving.running, timeout=60_000)
        self.qtbot.wait(1)

    def do(self, action, *paths):
        self.paths += paths
        assert action.isEnabled()
        action.trigger()
        self.settle()

    def click(self, button, *paths):
        self.paths += paths
        assert button.isEnabled()
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
        self.settle()

    def open(self, *paths):
        self.do(self.commands.open, paths)

    def open_sheets(self, sheets=CLEAN):
        self.open(path := write_xlsx(self.folder / "in.xlsx", sheets))
        return path

    def open_sample(self, sample=Sample.STUDY_WEEK):
        """By default the week that never changes, so that tests can name its carriers and figures."""
        if sample is Sample.STUDY_WEEK:
            self.context.opening.open_sample(sample)
            self.settle()
        else:
            self.click(self.workspace.welcome.buttons[1 if sample is Sample.REAL_HUB else 2])

    def solve(self):
        self.do(self.commands.solve)

    def dialog(self, kind):
        (shown,) = [dialog for dialog in self.window.findChildren(kind) if dialog.isVisible()]
        return shown

    def answer(self, caption, *paths):
        """Press a button of the message box, and return what the box said."""
        box = self.dialog(QMessageBox)
        text = box.text()
        self.paths += paths
        next(button for button in box.buttons() if button.text() == caption).click()
        self.settle()
        return text

    def change(self, action, *picks, typed=None):
        self.do(action)
        form = self.dialog(Form)
        for picker, start in zip(form.pickers, picks, strict=False):
            picker.setCurrentIndex(picker.findText(start, Qt.MatchFlag.MatchStartsWith))
        if typed is not None:
            form.edits[0].selectAll()
            self.qtbot.keyClicks(form.edits[0], typed)
        self.click(form.buttons.button(QDialogButtonBox.StandardButton.Ok))

    def give_date(self, typed=""):
        """Type into whatever has the focus in the question, press Enter, and return what was offered."""
        edit = self.dialog(Form).focusWidget()
        offered = edit.selectedText()
        self.qtbot.keyClicks(edit, typed)
        self.qtbot.keyClick(edit, Qt.Key.Key_Return)
        self.settle()
        return offered

    def table(self, key):
        page = self.workspace.data
        self.workspace.show_page(page)
        page.tabs.setCurrentWidget(page.views[key])
        return page.view

    def begin_typing(self, view, row, column, text):
        self.window.activateWindow()
        view.setFocus()
        view.setCurrentIndex(view.rows.index(row, column))
        self.qtbot.keyClick(view, Qt.Key.Key_F2)
        editor = view.indexWidget(view.currentIndex())
        editor.selectAll()
        self.qtbot.keyClicks(editor, text)
        return editor

    def type_into(self, view, row, column, text):
        self.qtbot.keyClick(self.begin_typing(view, row, column, text), Qt.Key.Key_Return)
        self.settle()

    def discard_and_close(self):
        for dialog in self.window.findChildren(QDialog):
            dialog.close()
        if self.window.isVisible() and not self.window.close():
            next(
                button for button in self.dialog(QMessageBox).buttons() if button.text() in ("Don't save", "不保存")
            ).click()
        self.qtbot.waitUntil(lambda: not self.window.isVisible())
        self.window.deleteLater()
        QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
