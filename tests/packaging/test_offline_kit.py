"""Which wheels a kit may hold, and its notices. Building a real one needs a network."""

import importlib
import zipfile
from importlib.metadata import PathDistribution
from pathlib import Path

import pytest


@pytest.fixture
def offline_kit(monkeypatch, tmp_path):
    """The spdx package, which has the licences' texts, comes only with the packaging tools."""
    monkeypatch.syspath_prepend(Path(__file__).parents[2] / "packaging")
    (texts := tmp_path / "spdx" / "data").mkdir(parents=True)
    for name in ("LGPL-3.0", "GPL-3.0", "ODbL-1.0", "CC-BY-4.0"):
        (texts / f"{name}.txt").write_text(name)
    monkeypatch.setattr("notices.distribution", lambda _: PathDistribution(tmp_path / "spdx.dist-info"))
    return importlib.import_module("offline_kit")


def write_wheel(folder, name, *notices):
    info = f"{name}-1.dist-info"
    files = {f"{info}/METADATA": f"Name: {name}\nVersion: 1\nLicense: Terms of {name}\n"}
    files |= {f"{info}/licenses/{notice}": f"Notice of {name}" for notice in notices}
    files[f"{info}/RECORD"] = "".join(f"{path},,{len(text)}\n" for path, text in files.items())
    with zipfile.ZipFile(path := folder / f"{name}-1-py3-none-any.whl", "w") as wheel:
        for inside, text in files.items():
            wheel.writestr(inside, text)
    return path


def texts_in(folder):
    return {file.relative_to(folder).as_posix(): file.read_text() for file in folder.rglob("*") if file.is_file()}


@pytest.mark.parametrize(
    ("platform", "python", "accepted", "refused"),
    [
        ("linux", "3.11", "manylinux_2_28_x86_64", "manylinux_2_29_x86_64"),
        ("linux", "3.13.1", "manylinux2014_x86_64", "manylinux_2_34_x86_64"),
        ("linux", "3.14", "manylinux_2_34_x86_64", "manylinux_2_35_x86_64"),
        ("linux-arm", "3.13", "manylinux_2_31_aarch64", "manylinux_2_32_aarch64"),
        ("linux-arm", "3.14", "manylinux_2_39_aarch64", "manylinux_2_28_x86_64"),
        ("windows", "3.12", "win_amd64", "win32"),
        ("macos", "3.12", "macosx_14_0_arm64", "macosx_15_0_arm64"),
    ],
)
def test_a_kit_holds_no_wheel_that_its_system_would_refuse(offline_kit, platform, python, accepted, refused):
    tags = offline_kit.least_system(platform, python).tags
    assert accepted in tags
    assert refused not in tags


def test_a_kit_has_the_same_notices_as_the_installed_packages_of_the_zip(offline_kit, monkeypatch, tmp_path):
    def download(tool, *arguments):
        if tool == "pip":
            for package in (("shiboken6",), ("numpy", "LICENSE.txt")):
                with zipfile.ZipFile(write_wheel(arguments[-1], *package)) as wheel:
                    wheel.extractall(tmp_path / "installed")

    monkeypatch.setattr(offline_kit, "_run", download)
    offline_kit.build("linux", "3.11", tmp_path / "kit")
    offline_kit.write_notices([tmp_path / "installed"], tmp_path / "zip")
    texts = texts_in(tmp_path / "kit" / "licences")
    assert texts == texts_in(tmp_path / "zip")
    readme = texts.pop("README.txt")
    assert all(words in readme for words in ("numpy 1: Terms of numpy", "OpenFlights", "Lesser General"))
    assert texts == {
        "numpy/LICENSE.txt": "Notice of numpy",
        "qt/LGPL-3.0.txt": "LGPL-3.0",
        "qt/GPL-3.0.txt": "GPL-3.0",
        "openflights/ODbL-1.0.txt": "ODbL-1.0",
        "geonames/CC-BY-4.0.txt": "CC-BY-4.0",
    }


def test_a_package_with_no_notice_stops_the_build(offline_kit, tmp_path):
    with pytest.raises(SystemExit, match="bare has no licence"):
        offline_kit.write_notices([write_wheel(tmp_path, "bare")], tmp_path / "licences")
