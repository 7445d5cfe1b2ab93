"""What the window shows before anything is open."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QLabel, QWidget

from acsp_gui.language import tr
from acsp_gui.window.foundation.theme import icon
from acsp_gui.window.widgets.controls import button, label, menu_text, tooltip
from acsp_gui.window.widgets.layouts import column, row


class WelcomePage(QWidget):
    def __init__(
        self,
        open_file: QAction,
        samples: Sequence[QAction],
        template: QAction,
        recent: Sequence[Path],
        open_recent: Callable[[Path], object],
        new_hub: QAction,
    ) -> None:
        super().__init__()
        self.buttons = [
            button(tr("Open a workbook…"), open_file.trigger),
            *(button(sample.text(), sample.trigger) for sample in samples),
            button(tr("Save a blank template…"), template.trigger),
            button(tr("New hub…"), new_hub.trigger),
        ]
        for one in self.buttons:
            one.setMinimumSize(150, 40)
        heading: list[QWidget] = [
            QLabel(pixmap=icon("app").pixmap(64)),
            label("ACSP Planner", scale=2, bold=True),
            label(tr("Open the day's spreadsheet, press Solve, and export the plan."), scale=1.15),
        ]
        footing: list[QWidget] = [
            label(tr("The sample is a week at a mail hub. The paper's model has only four tables."), quiet=True),
            label(tr("The data of both is made up. You can also drop files on this window."), quiet=True),
        ]
        if recent:
            footing.append(label(tr("Recent files"), bold=True))
        for path in recent[:5]:
            footing.append(link := button(menu_text(path.name), partial(open_recent, path)))
            link.setFlat(True)
            link.setToolTip(tooltip(str(path)))
        layout = column(None, *heading, row(None, *self.buttons, None), *footing, None, None, margin=12, spacing=10)
        self.setLayout(layout)
        for widget in (*heading, *footing):
            layout.setAlignment(widget, Qt.AlignmentFlag.AlignHCenter)
