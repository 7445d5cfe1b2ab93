"""Builds dist/acsp-planner, a folder that runs with no Python installed, for the system that this is run on."""

import os
import re
import subprocess
import sys
import sysconfig
import tomllib
from importlib.metadata import Distribution, PackageNotFoundError, distribution
from pathlib import Path

from PySide6.QtGui import QImage

ROOT = Path(__file__).resolve().parent.parent
BUILD, FOLDER = ROOT / "build", ROOT / "dist" / "acsp-planner"
QT_NOTICE = """Qt and PySide6 are used under the GNU Lesser General Public License, version 3. They are unmodified, and
are separate libraries in the _internal folder, which you may replace. Their source is published by the Qt project.
"""


def build() -> None:
    BUILD.mkdir(exist_ok=True)
    environment = dict(os.environ)
    if sys.platform == "win32":
        QImage(str(ROOT / "resources" / "icons" / "app.svg")).save(icon := str(BUILD / "app.ico"))
        environment["ACSP_ICON"] = icon
    places: list[str | Path] = ["--distpath", FOLDER.parent, "--workpath", BUILD]
    recipe = ROOT / "packaging" / "acsp.spec"
    subprocess.run(
        [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN", *places, recipe],
        check=True,
        env=environment,
    )
    write_notices(FOLDER / "licences")
    print(FOLDER)


def write_notices(folder: Path) -> None:
    folder.mkdir()
    required = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["dependencies"]
    lines = []
    for name, package in sorted(_with_their_own(required).items()):
        terms = (
            package.metadata.get_all("License-Expression") or package.metadata.get_all("License") or ["see its folder"]
        )
        lines.append(f"{name} {package.version}: {terms[0].splitlines()[0]}")
        texts = [
            file for file in package.files or () if re.search("licen[cs]e|copying|notice", str(file), re.IGNORECASE)
        ]
        for file in texts:
            if file.suffix not in (".py", ".pyc"):
                _copy(Path(str(file.locate())), folder / name / "-".join(file.parts[1:]))
    python = next(
        Path(base, "LICENSE.txt")
        for base in (sysconfig.get_path("stdlib"), sys.base_prefix)
        if Path(base, "LICENSE.txt").exists()
    )
    _copy(python, folder / "python" / python.name)
    for name in ("LGPL-3", "GPL-3"):
        if (text := Path("/usr/share/common-licenses", name)).exists():
            _copy(text, folder / "qt" / name)
        else:
            print(f"Add the text of the {name} to {folder / 'qt'} before handing this folder on.", file=sys.stderr)
    (folder / "README.txt").write_text("\n".join([*lines, "", QT_NOTICE]), encoding="utf-8")


def _with_their_own(requirements: list[str]) -> dict[str, Distribution]:
    found: dict[str, Distribution] = {}
    for requirement in requirements:
        if "extra" not in requirement.partition(";")[2]:
            try:
                package = distribution(re.split(r"[^\w.-]", requirement)[0])
            except PackageNotFoundError:  # Needed only on another system.
                continue
            found |= {package.name: package} | _with_their_own(package.requires or [])
    return found


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(exist_ok=True)
    target.write_bytes(source.read_bytes())


if __name__ == "__main__":
    build()
