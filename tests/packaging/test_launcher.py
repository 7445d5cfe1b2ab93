"""run.py's decisions. CI runs its real installation."""

import ast
import importlib.util
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def launcher(tmp_path):
    """A copy in a folder with a space and Chinese in its name, which records its commands and does not run them."""
    (folder := tmp_path / "邮件 中心" / "acsp_gui").mkdir(parents=True)
    shutil.copy(ROOT / "acsp_gui" / "display.py", folder)
    shutil.copy(ROOT / "pyproject.toml", folder.parent)
    spec = importlib.util.spec_from_file_location("run", shutil.copy(ROOT / "run.py", folder.parent))
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    module.calls, module.failing = [], None

    def call(*command, **_):
        module.calls.append([str(part) for part in command[2:]])
        if command[2] == "venv":
            module.PYTHON.parent.mkdir(parents=True, exist_ok=True)
            module.PYTHON.touch()
        return int(command[2] == module.failing)

    module.call = call
    return module


def test_it_sets_up_once_and_passes_arguments_on(launcher):
    launcher.main(["solve", "a b.xlsx"])
    launcher.main([])
    assert [call[0] for call in launcher.calls[:2]] == ["venv", "pip"]
    assert launcher.calls[2:] == [["acsp_gui", "solve", "a b.xlsx"], ["acsp_gui", "--sample"]]


def test_a_failed_set_up_is_tried_again(launcher):
    launcher.failing = "pip"
    for _ in range(2):
        with pytest.raises(SystemExit, match="offline kit"):
            launcher.main([])
    assert [call[0] for call in launcher.calls].count("pip") == 2


def test_a_kit_installs_from_its_own_folder_alone(launcher):
    launcher.WHEELS.mkdir()
    (wheel := launcher.WHEELS / "acsp_planner-1-py3-none-any.whl").touch()
    launcher.main(["--version"])
    assert {"--no-index", str(wheel)} <= set(launcher.calls[1])


def test_a_kit_names_its_python_before_another_one_sets_anything_up(launcher):
    launcher.WHEELS.mkdir()
    (launcher.WHEELS / "shiboken6-6.9.3-cp39-abi3-manylinux_2_28_x86_64.whl").touch()
    minor = sys.version_info.minor
    (wheel := launcher.WHEELS / f"numpy-2-cp3{minor + 1}-cp3{minor + 1}-any.whl").touch()
    with pytest.raises(SystemExit, match=f"for Python 3.{minor + 1}, not 3.{minor}"):
        launcher.main(["--version"])
    assert launcher.calls == []
    wheel.rename(wheel.with_name(f"numpy-2-cp3{minor}-cp3{minor}-any.whl"))
    assert launcher.main(["--version"]) == 0


def test_the_python_that_uos_has_can_read_it():
    ast.parse((ROOT / "run.py").read_text(encoding="utf-8"), feature_version=(3, 7))


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_with_no_display_it_solves_the_sample(launcher, monkeypatch, capsys):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"):
        monkeypatch.delenv(name, raising=False)
    launcher.main([])
    assert launcher.calls[-1] == ["acsp_gui", "solve", "--sample", "-o", "sample-plan.xlsx"]
    assert "no display" in capsys.readouterr().err
