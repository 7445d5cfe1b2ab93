"""Questions and messages. They do not block: the answer comes through a callback."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QAbstractItemView, QApplication, QFileDialog, QLineEdit, QMessageBox, QWidget

from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import menu_text

Answer = tuple[str, Callable[[], object]]


def ask(
    parent: QWidget,
    text: str,
    answers: Sequence[Answer],
    *,
    cancel: str | None = None,
    warning: bool = False,
    risky: bool = False,
) -> None:
    """The first answer is the default, unless it is risky. Cancel does nothing."""
    if _typing_in_a_cell():
        # Every command ends the typing first, so this comes from the background, and would cut a value in two.
        QTimer.singleShot(200, parent, partial(ask, parent, text, answers, cancel=cancel, warning=warning, risky=risky))
        return
    box = QMessageBox(parent)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle("ACSP Planner")
    box.setIcon(QMessageBox.Icon.Warning if warning else QMessageBox.Icon.Question)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    accepting = QMessageBox.ButtonRole.AcceptRole
    actions = [(box.addButton(menu_text(caption), accepting), action) for caption, action in answers]
    refusal = box.addButton(cancel or tr("Cancel"), QMessageBox.ButtonRole.RejectRole)
    if actions:
        box.setDefaultButton(refusal if risky else actions[0][0])
    box.finished.connect(lambda: [action() for pressed, action in actions if pressed is box.clickedButton()])
    box.open()


def warn(parent: QWidget, text: str) -> None:
    ask(parent, text, (), cancel=tr("Close"), warning=True)


def _typing_in_a_cell() -> bool:
    editor = QApplication.focusWidget()
    viewport = editor.parent() if isinstance(editor, QLineEdit) else None
    return viewport is not None and isinstance(viewport.parent(), QAbstractItemView)


def files_to_open(parent: QWidget, folder: Path) -> list[Path]:
    patterns = " (*.xlsx *.xlsm *.xls *.xlsb *.ods *.et *.csv *.tsv *.txt);;"
    kinds = tr("Spreadsheets") + patterns + tr("All files") + " (*)"
    return [Path(name) for name in QFileDialog.getOpenFileNames(parent, tr("Open"), str(folder), kinds)[0]]


def file_to_write(parent: QWidget, title: str, suggested: Path) -> Path | None:
    suffix = suggested.suffix
    name = QFileDialog.getSaveFileName(parent, title, str(suggested), f"{suffix[1:].upper()} (*{suffix})")[0]
    if not name or name.lower().endswith(suffix):
        return Path(name) if name else None
    # The dialog has not asked about replacing a file of the completed name.
    return unused_name(Path(name + suffix))


def unused_name(path: Path) -> Path:
    numbered = (path.with_stem(f"{path.stem} ({number})") for number in range(2, 1000))
    return next((free for free in (path, *numbered) if not free.exists()), path)
