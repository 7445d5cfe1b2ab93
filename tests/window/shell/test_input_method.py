"""Which input method the window asks Qt for."""

import os
import sys

import pytest

from acsp_gui.display import input_method_settings
from acsp_gui.window.shell import application

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="Fcitx is for Linux")
AS_IBUS = {"QT_IM_MODULE": "ibus", "IBUS_USE_PORTAL": "1"}


@pytest.mark.parametrize(
    ("desktop", "expected"),
    [
        ({"QT_IM_MODULE": "fcitx"}, AS_IBUS),
        ({"QT_IM_MODULE": "fcitx5", "WAYLAND_DISPLAY": "wayland-0"}, AS_IBUS),
        ({"XMODIFIERS": "@im=fcitx"}, AS_IBUS),
        ({"XMODIFIERS": "@im=fcitx", "QT_IM_MODULE": "ibus"}, AS_IBUS),
        ({"QT_IM_MODULES": "wayland;fcitx"}, AS_IBUS | {"QT_IM_MODULES": "wayland;ibus"}),
        ({"XMODIFIERS": "@im=fcitx", "WAYLAND_DISPLAY": "wayland-0"}, {}),
        ({"XMODIFIERS": "@im=fcitx", "QT_IM_MODULE": "compose"}, {}),
        ({"XMODIFIERS": "@im=ibus", "QT_IM_MODULE": "ibus"}, {}),
        ({}, {}),
    ],
)
def test_fcitx_is_reached_as_ibus_unless_qt_has_its_plug_in(desktop, expected, monkeypatch, tmp_path):
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", desktop)
        assert input_method_settings([str(tmp_path)]) == expected
        (plugins := tmp_path / "platforminputcontexts").mkdir()
        (plugins / "libfcitx5platforminputcontextplugin.so").touch()
        assert input_method_settings([str(tmp_path)]) == {}


def test_it_is_set_before_qt_starts(monkeypatch):
    class Application:
        libraryPaths = list

        def __init__(self, _):
            raise SystemExit(os.environ)

    with monkeypatch.context() as patch, pytest.raises(SystemExit) as started:
        patch.setattr(os, "environ", {"QT_IM_MODULE": "fcitx"})
        patch.setattr(application, "QApplication", Application)
        application.run_application([])
    assert started.value.code == AS_IBUS
