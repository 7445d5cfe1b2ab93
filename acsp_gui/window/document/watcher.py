"""Notices when a file that the data came from changes on disk."""

from collections.abc import Iterable
from pathlib import Path

from PySide6.QtCore import QFileSystemWatcher, QObject, QTimer, Signal

from acsp_gui.files.disk import FileState


class SourceWatcher(QObject):
    changed = Signal(object)
    """The path."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._seen: dict[Path, FileState] = {}
        self._watcher = QFileSystemWatcher(self)
        self.paused = False
        # Excel saves in several steps, and ends by putting a new file in the old one's place.
        self._settle = QTimer(self, singleShot=True, interval=500)
        self._settle.timeout.connect(self._look)
        self._watcher.fileChanged.connect(self._wait)
        self._watcher.directoryChanged.connect(self._wait)

    def watch(self, paths: Iterable[Path]) -> None:
        """Take these files, as they are now, to be what the window has."""
        for path in map(Path.absolute, paths):
            self._seen[path] = FileState.of(path)
            self._watcher.addPaths([name for name in (str(path), str(path.parent)) if name not in self._watched()])

    @property
    def seen(self) -> list[FileState]:
        return list(self._seen.values())

    def has_changed(self, path: Path) -> bool:
        return self._seen.get(path.absolute(), FileState.of(path)) != FileState.of(path)

    def forget_all(self) -> None:
        self._seen.clear()
        if watched := self._watched():
            self._watcher.removePaths(watched)

    def _watched(self) -> list[str]:
        return self._watcher.files() + self._watcher.directories()

    def _wait(self) -> None:
        self._settle.start()

    def _look(self) -> None:
        if self.paused:
            self._wait()
            return
        for path in self._seen:
            if path.exists() and self.has_changed(path):
                self._watcher.addPath(str(path))
                self.changed.emit(path)
