"""Whether this machine can show a window. Qt aborts the process when it cannot, so this is asked first.

It uses the standard library alone, because run.py asks before anything is installed.
"""

import ctypes
import os
import re
import sys
from pathlib import Path

# What Qt's wheels leave to the system, with the Debian and Ubuntu package of each.
_FOR_ANY_WINDOW = {
    "libGL.so.1": "libgl1",
    "libEGL.so.1": "libegl1",
    "libglib-2.0.so.0": "libglib2.0-0",
    "libfontconfig.so.1": "libfontconfig1",
    "libdbus-1.so.3": "libdbus-1-3",
    "libxkbcommon.so.0": "libxkbcommon0",
}
_FOR_X11 = {
    "libxkbcommon-x11.so.0": "libxkbcommon-x11-0",
    "libX11-xcb.so.1": "libx11-xcb1",
    "libxcb-cursor.so.0": "libxcb-cursor0",
    "libxcb-icccm.so.4": "libxcb-icccm4",
    "libxcb-image.so.0": "libxcb-image0",
    "libxcb-keysyms.so.1": "libxcb-keysyms1",
    "libxcb-randr.so.0": "libxcb-randr0",
    "libxcb-render-util.so.0": "libxcb-render-util0",
    "libxcb-shape.so.0": "libxcb-shape0",
    "libxcb-shm.so.0": "libxcb-shm0",
    "libxcb-sync.so.1": "libxcb-sync1",
    "libxcb-xfixes.so.0": "libxcb-xfixes0",
}
_WINDOWS_10_1809 = 17763


def has_display() -> bool:
    return sys.platform != "linux" or any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))


def missing_packages(*, offscreen: bool = False) -> list[str]:
    platform = "offscreen" if offscreen else os.environ.get("QT_QPA_PLATFORM")
    on_x11 = platform == "xcb" or not (platform or os.environ.get("WAYLAND_DISPLAY"))
    needed = (_FOR_ANY_WINDOW | _FOR_X11 if on_x11 else _FOR_ANY_WINDOW) if sys.platform == "linux" else {}
    return [package for library, package in needed.items() if not _loads(library)]


def input_method_settings(plugin_folders: list[str]) -> dict[str, str]:
    """What to add to the environment. Qt's wheels have no plug-in for Fcitx, but Fcitx 5 also answers as IBus."""
    named = os.environ.get("QT_IM_MODULES") or os.environ.get("QT_IM_MODULE", "")
    # On Wayland, Qt needs no plug-in unless one is named.
    by_x11 = "fcitx" in os.environ.get("XMODIFIERS", "") and (
        named == "ibus" or not (named or os.environ.get("WAYLAND_DISPLAY"))
    )
    if sys.platform != "linux" or not ("fcitx" in named or by_x11):
        return {}
    if any(any(Path(folder).glob("platforminputcontexts/*fcitx*")) for folder in plugin_folders):
        return {}
    settings = {"QT_IM_MODULE": "ibus", "IBUS_USE_PORTAL": "1"}
    if os.environ.get("QT_IM_MODULES"):  # Qt tries these in turn, and then passes over the single one.
        settings["QT_IM_MODULES"] = re.sub("fcitx5?", "ibus", named)
    return settings


def windows_too_old() -> bool:
    return sys.platform == "win32" and sys.getwindowsversion().build < _WINDOWS_10_1809


def show_native_error(text: str) -> None:
    """Windows' own message box, which needs no Qt. Other systems have none."""
    if sys.platform == "win32":
        error_icon, in_front = 0x10, 0x10000
        ctypes.windll.user32.MessageBoxW(None, text, "ACSP Planner", error_icon | in_front)


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True
