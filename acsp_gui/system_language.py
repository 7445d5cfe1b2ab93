"""Which language to start in."""

import configparser
import locale
import os
import subprocess
import sys
from contextlib import suppress

from acsp_gui.language import LANGUAGES
from acsp_gui.locations import settings_file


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
