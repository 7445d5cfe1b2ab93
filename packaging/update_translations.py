"""Adds new strings to the Qt Linguist file and drops unused ones. Translate them with `pyside6-linguist`."""

import subprocess
import sys
from pathlib import Path

import PySide6

ROOT = Path(__file__).resolve().parent.parent


def update(catalogue: Path) -> None:
    sources = sorted([*(ROOT / "acsp_gui").rglob("*.py"), ROOT / "packaging" / "make_sample.py"])
    lupdate = Path(PySide6.__file__).parent / "lupdate"
    options = ["-silent", "-no-obsolete", "-locations", "none", "-tr-function-alias", "tr+=Message"]
    subprocess.run([lupdate, *options, *sources, "-ts", catalogue], check=True)


if __name__ == "__main__":
    update(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "resources" / "translations" / "acsp_zh_CN.ts")
