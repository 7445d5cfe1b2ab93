"""Where the bundled samples, icons, help and translations are, and where the operator's own files are kept."""

import os
import sys
from enum import StrEnum
from pathlib import Path

_INSTALLED = Path(__file__).parent / "resources"

# A wheel carries them inside the package; a checkout keeps them at its top level.
RESOURCES = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parent.parent / "resources"
HELP = _INSTALLED / "help" if _INSTALLED.is_dir() else RESOURCES.parent / "docs"


class Sample(StrEnum):
    """The made-up workbooks, each as its files' names begin."""

    REAL_HUB = "sample"
    PAPER = "paper"
    STUDY_WEEK = "study-week"  # The figures in docs/paper.md were measured on it, so it never changes.


def sample_file(language: str, sample: Sample = Sample.REAL_HUB) -> Path:
    return RESOURCES / "sample" / f"{sample}-{language}.xlsx"


def home() -> Path:
    """The folder of the settings, import choices, autosaves, earlier versions and log."""
    if chosen := os.environ.get("ACSP_HOME"):
        return Path(chosen)
    if sys.platform == "win32":
        return Path(os.environ.get("APPDATA") or Path.home()) / "ACSP Planner"
    if sys.platform == "darwin":
        return Path.home() / "Library" / "Application Support" / "ACSP Planner"
    return Path(os.environ.get("XDG_CONFIG_HOME") or Path.home() / ".config") / "acsp-planner"


def settings_file() -> Path:
    return home() / "settings.ini"


def choices_file() -> Path:
    return home() / "import-choices.json"


def autosave_folder() -> Path:
    return home() / "autosave"


def versions_folder() -> Path:
    return home() / "versions"


def log_file() -> Path:
    return home() / "errors.log"
