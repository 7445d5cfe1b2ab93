"""What the window remembers between starts. A value that is missing or spoilt falls back to its default."""

from contextlib import suppress
from dataclasses import asdict, replace
from pathlib import Path

from PySide6.QtCore import QByteArray, QSettings

from acsp_gui.hub.days.day_loop import SolverSettings
from acsp_gui.locations import settings_file
from solver import Parameters

_RECENT_FILES = 8


class Preferences:
    def __init__(self) -> None:
        self._store = QSettings(str(settings_file()), QSettings.Format.IniFormat)

    def text(self, key: str, default: str = "") -> str:
        value = self._store.value(key, default)
        return value if isinstance(value, str) else default

    def layout(self, key: str) -> QByteArray:
        value = self._store.value(f"layout/{key}")
        return value if isinstance(value, QByteArray) else QByteArray()

    def remember(self, key: str, value: str | QByteArray) -> None:
        self._store.setValue(key if isinstance(value, str) else f"layout/{key}", value)
        self._store.sync()

    @property
    def recent_files(self) -> list[Path]:
        return [Path(name) for name in self.text("recent").split("\n") if name]

    def add_recent(self, path: Path) -> None:
        paths = list(dict.fromkeys([path.absolute(), *self.recent_files]))[:_RECENT_FILES]
        self.remember("recent", "\n".join(map(str, paths)))

    @property
    def solver(self) -> SolverSettings:
        settings = SolverSettings()
        with suppress(ValueError):
            seed, seconds = abs(int(self.text("solver/seed"))), float(self.text("solver/time_limit"))
            settings = replace(settings, seed=seed % 2**31, time_limit=seconds if 0 < seconds < 1e6 else 60.0)
        with suppress(ValueError):
            stored = {
                name: text == "True" if isinstance(default, bool) else type(default)(text)
                for name, default in asdict(settings.parameters).items()
                if (text := self.text(f"solver/{name}"))
            }
            settings = replace(settings, parameters=Parameters(**stored))
        return settings

    @solver.setter
    def solver(self, settings: SolverSettings) -> None:
        values = asdict(settings)
        for name, value in (values.pop("parameters") | values).items():
            self._store.setValue(f"solver/{name}", str(value))
        self._store.sync()
