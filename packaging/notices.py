"""Gathers the licence notices of all that the zip holds."""

import re
import shutil
from importlib.metadata import Distribution, distribution, distributions
from pathlib import Path

QT = """Qt, PySide6 and Shiboken are used under the GNU Lesser General Public License, version 3, which is in the qt
folder with the GNU General Public License that it builds on. They are unmodified, though the modules that are not used
are left out. They are separate libraries in python\\Lib\\site-packages, which you may replace. Their source is at
https://download.qt.io/official_releases/. The .spdx files list the parts of them that others wrote.
"""
MICROSOFT = "The msvcp140 and vcruntime140 libraries are Microsoft's redistributable C++ runtime.\n"
_NOTICE = re.compile(r"licen[cs]e|copying|notice|authors|\.spdx$", re.IGNORECASE)


def write_notices(python: Path, folder: Path) -> None:
    _copy(python / "LICENSE.txt", folder / "python" / "LICENSE.txt")
    lines = ["Python: PSF-2.0"]
    packages = distributions(path=[str(python / "Lib" / "site-packages")])
    for package in sorted(packages, key=lambda package: package.name.lower()):
        if package.name != "acsp-planner":
            lines.append(f"{package.name} {package.version}: {_terms(package)}")
            _copy_notices(package, folder / package.name)
    # Qt's wheels hold no copy of the licence that they are under.
    for name in ("LGPL-3.0.txt", "GPL-3.0.txt"):
        _copy(Path(str(distribution("spdx").locate_file(f"spdx/data/{name}"))), folder / "qt" / name)
    (folder / "README.txt").write_text("\n".join([*lines, "", QT, MICROSOFT]), encoding="utf-8", newline="\r\n")


def _terms(package: Distribution) -> str:
    stated = package.metadata.get_all("License-Expression") or package.metadata.get_all("License")
    return str(stated[0]).splitlines()[0] if stated else "see its folder"


def _copy_notices(package: Distribution, folder: Path) -> None:
    for file in package.files or ():
        if _NOTICE.search(str(file)) and file.suffix != ".py" and (path := Path(str(file.locate()))).is_file():
            _copy(path, folder / "-".join(part for part in file.parts[1:] if part != "licenses"))
    if not folder.exists():
        raise SystemExit(f"{package.name} has no licence notice, so it cannot be handed on.")


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
