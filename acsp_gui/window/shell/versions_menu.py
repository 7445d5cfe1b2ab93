"""The menu of the earlier versions of the files that we have replaced."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QMenu

from acsp_gui.files.disk.versions import Version, replaced_files, versions_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import menu_text

_FILES_A_MENU = 20


class VersionsMenu(QMenu):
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
