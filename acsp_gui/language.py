"""Which language to speak, and translation for the window, the command line and the workbooks alike.

The catalogues are Qt Linguist files. They are read here without Qt, which the command line does not load.
"""

import configparser
import locale
import os
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from xml.etree import ElementTree

from acsp_gui.locations import RESOURCES, settings_file

LANGUAGES = {"en": "English", "zh": "简体中文"}

_chosen = "en"
_override: ContextVar[str | None] = ContextVar("language", default=None)


def current_language() -> str:
    return _override.get() or _chosen


def set_language(language: str) -> None:
    global _chosen
    if language not in LANGUAGES:
        raise ValueError(f"language must be one of {', '.join(LANGUAGES)}, not {language!r}")
    _chosen = language


@contextmanager
def speaking(language: str) -> Iterator[None]:
    """Use another language on this thread alone, as when writing one workbook."""
    token = _override.set(language)
    try:
        yield
    finally:
        _override.reset(token)


def tr(text: str, /, **fields: object) -> str:
    """Translate a literal now, and fill its {named} fields."""
    return translate(text, current_language()).format(**fields)


def translate(text: str, language: str) -> str:
    return text if language == "en" else _chinese().get(text, text)


class Message:
    """A literal that is translated each time it is shown, so it follows a change of language."""

    __slots__ = ("fields", "text")

    def __init__(self, text: str, /, **fields: object) -> None:
        self.text = text
        self.fields = fields

    def filled(self, **fields: object) -> "Message":
        return type(self)(self.text, **fields)

    def __str__(self) -> str:
        return translate(self.text, current_language()).format(**self.fields)

    def __repr__(self) -> str:
        return f"Message({self.text!r}, **{self.fields!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.text, self.fields) == (other.text, other.fields)

    def __hash__(self) -> int:
        return hash(self.text)


@cache
def _chinese() -> dict[str, str]:
    return {
        message.findtext("source", ""): translation
        for path in sorted((RESOURCES / "translations").glob("*_zh_CN.ts"))
        for message in ElementTree.parse(path).iter("message")
        if (translation := message.findtext("translation"))
    }


def preferred_language() -> str:
    """The one last chosen in the window, or else the system's."""
    settings = configparser.ConfigParser(interpolation=None, strict=False)
    with suppress(configparser.Error, UnicodeError):
        settings.read(settings_file(), encoding="utf-8")
    chosen = settings.get("General", "language", fallback="")
    return chosen if chosen in LANGUAGES else system_language()


def system_language() -> str:
    name = next(filter(None, map(os.environ.get, ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if sys.platform == "win32" and not name:
        import ctypes

        name = locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "")
    elif sys.platform == "darwin" and not name:
        with suppress(OSError):
            name = subprocess.run(["defaults", "read", "-g", "AppleLocale"], capture_output=True, text=True).stdout
    return "zh" if name.lower().startswith("zh") else "en"
