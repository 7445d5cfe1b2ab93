"""The choices that the Windows build makes. packaging/windows/wine.py runs the zip itself."""

import importlib
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from PySide6.QtGui import QImageReader

ROOT = Path(__file__).parents[2]
X86_64, ARM = b"MZ PE\0\0\x64\x86", b"MZ PE\0\0\x64\xaa"


@pytest.fixture
def make_zip(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "packaging" / "windows")
    return importlib.import_module("make_zip")


def embeddable(folder, tag, program):
    folder.mkdir()
    (folder / f"python{tag}._pth").touch()
    (folder / "python.exe").write_bytes(program)
    return folder


def test_every_qt_module_that_we_import_is_kept(make_zip):
    source = "".join(file.read_text(encoding="utf-8") for file in (ROOT / "acsp_gui").rglob("*.py"))
    assert {"Core"} < set(re.findall(r"PySide6\.Qt(\w+)", source)) <= set(make_zip.QT_MODULES)


def test_only_what_is_named_is_kept_and_a_missing_file_stops_the_build(make_zip, tmp_path):
    (tmp_path / "qml").mkdir()
    for name in ("QtCore.pyd", "QtQml.pyd", "qml/QtCore.pyd"):
        (tmp_path / name).touch()
    with pytest.raises(SystemExit, match="QtGui"):
        make_zip.keep_only(tmp_path, ("QtCore.pyd", "QtGui.pyd"))
    make_zip.keep_only(tmp_path, ("QtCore.pyd",))
    assert list(tmp_path.rglob("*")) == [tmp_path / "QtCore.pyd"]


def test_the_version_is_read_from_the_python_that_is_given(make_zip, tmp_path):
    assert make_zip.unpack_python(embeddable(tmp_path / "given", "312", X86_64), tmp_path / "python") == "3.12"
    assert "site-packages" in (tmp_path / "python" / "python312._pth").read_text()


@pytest.mark.parametrize(("tag", "program"), [("310", X86_64), ("313", ARM), ("", X86_64)])
def test_another_python_is_refused(make_zip, tmp_path, tag, program):
    with pytest.raises(SystemExit, match="64-bit"):
        make_zip.unpack_python(embeddable(tmp_path / "given", tag, program), tmp_path / "python")


def test_the_icon_reads_back_in_every_size(make_zip, tmp_path):
    icon = importlib.import_module("launchers").icon(ROOT / "resources" / "icons" / "app.svg")
    (path := tmp_path / "app.ico").write_bytes(icon)
    reader = QImageReader(str(path))
    widths = [reader.jumpToImage(at) and reader.read().width() for at in range(reader.imageCount())]
    assert widths == [16, 24, 32, 48, 64, 256]


@pytest.mark.parametrize(
    ("fonts", "passes"), [(["DejaVuSans.ttf"], False), (["DejaVuSans.ttf", "wqy-microhei.ttc"], True)]
)
def test_the_trial_fails_where_no_font_has_chinese(fonts, passes, tmp_path):
    for name in fonts:
        if (font := next(Path("/usr/share/fonts").rglob(name), None)) is None:
            pytest.skip(f"{name} is not installed")
        (tmp_path / name).symlink_to(font)
    places = f"<dir>{tmp_path}</dir><cachedir>{tmp_path / 'cache'}</cachedir>"
    (config := tmp_path / "fonts.conf").write_text(f"<fontconfig>{places}</fontconfig>")
    script = "import trial; application = trial.QApplication([]); print(trial.draws_chinese())"
    paths = os.pathsep.join(map(str, (ROOT, ROOT / "packaging" / "windows")))
    environment = {**os.environ, "FONTCONFIG_FILE": str(config), "QT_QPA_PLATFORM": "offscreen", "PYTHONPATH": paths}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment, text=True).strip() == str(passes)


def test_the_trial_fails_where_chinese_is_blank(make_zip, qtbot, monkeypatch):
    trial = importlib.import_module("trial")
    label = trial.label
    monkeypatch.setattr(trial, "label", lambda text: label(text.encode("ascii", "ignore").decode()))
    assert not trial.draws_chinese()
