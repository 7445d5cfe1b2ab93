"""Builds a folder that installs ACSP Planner with no network: run.py, every wheel that it needs, and their notices."""

import argparse
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

from notices import write_notices

ROOT = Path(__file__).resolve().parent.parent
PLATFORMS = ("windows", "linux", "linux-arm", "macos")


class System(NamedTuple):
    """The least system that a kit runs on, with uv's name for it and the wheel tags that it accepts."""

    name: str
    triple: str
    tags: list[str]


def least_system(platform: str, python: str) -> System:
    if platform == "windows":
        return System("Windows on x86-64", "x86_64-pc-windows-msvc", ["win_amd64"])
    if platform == "macos":
        return System("macOS 14 on Apple silicon", "aarch64-apple-darwin", ["macosx_14_0_arm64"])
    # The PySide6 releases that fit the glibc of Kylin and UOS stop at Python 3.13.
    fits_old_qt = int(python.split(".")[1]) <= 13
    if platform == "linux":
        return _linux("x86_64", 28 if fits_old_qt else 34)
    return _linux("aarch64", 31 if fits_old_qt else 39)


def _linux(machine: str, glibc: int) -> System:
    tags = [f"manylinux2014_{machine}", *(f"manylinux_2_{minor}_{machine}" for minor in range(17, glibc + 1))]
    return System(f"glibc 2.{glibc} on {machine}", f"{machine}-manylinux_2_{glibc}", tags)


def build(platform: str, python: str, kit: Path) -> None:
    system, triple, tags = least_system(platform, python)
    wheels = kit / "wheels"
    shutil.rmtree(wheels, ignore_errors=True)
    wheels.mkdir(parents=True)
    target: list[str | Path] = [
        "--quiet",
        "--python-platform",
        triple,
        "--python-version",
        python,
        "--only-binary",
        ":all:",
    ]
    with tempfile.TemporaryDirectory() as scratch:
        # pip would decide what a package needs by this machine's system, so uv resolves and pip only downloads.
        pinned = Path(scratch) / "pinned.txt"
        _run("uv", "pip", "compile", *target, ROOT / "pyproject.toml", "--output-file", pinned)
        wanted = [
            "--no-deps",
            "--only-binary=:all:",
            f"--python-version={python}",
            *(f"--platform={tag}" for tag in tags),
        ]
        _run("pip", "download", "--quiet", *wanted, "--requirement", pinned, "--dest", wheels)
        _run("build", "--wheel", "--outdir", wheels, ROOT)
        # The proof that nothing is missing: the product resolves for that platform from this folder alone.
        (product := Path(scratch) / "product.txt").write_text("acsp-planner\n")
        _run("uv", "pip", "compile", *target, "--no-index", "--offline", "--find-links", wheels, product)
    shutil.copy(ROOT / "run.py", kit)
    shutil.rmtree(kit / "licences", ignore_errors=True)
    write_notices(wheels.glob("*.whl"), kit / "licences")
    print(f"{kit}: {len(list(wheels.iterdir()))} wheels, for Python {python} and at least {system}.")
    print("On the workstation, run this with that Python: python run.py")


def _run(*arguments: str | Path) -> None:
    environment = {**os.environ, "MACOSX_DEPLOYMENT_TARGET": "14.0"}
    subprocess.run([sys.executable, "-m", *arguments], check=True, stdout=subprocess.DEVNULL, env=environment)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("platform", choices=PLATFORMS)
    parser.add_argument("python", help="the workstation's version, such as 3.12")
    options = parser.parse_args()
    if not (version := re.fullmatch(r"3\.(\d+)(\.\d+)?", options.python)) or int(version[1]) < 11:
        parser.error(f"the workstation needs Python 3.11 or later, written like 3.12, not {options.python}")
    build(options.platform, options.python, ROOT / "dist" / f"acsp-kit-{options.platform}-python{options.python}")
