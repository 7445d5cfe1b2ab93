"""Where the sample, icons, help and translations are."""

from pathlib import Path

_INSTALLED = Path(__file__).parent / "resources"

# A wheel carries them inside the package; a checkout keeps them at its top level.
RESOURCES = _INSTALLED if _INSTALLED.is_dir() else Path(__file__).parent.parent / "resources"
HELP = _INSTALLED / "help" if _INSTALLED.is_dir() else RESOURCES.parent / "docs"


def sample_file(language: str) -> Path:
    return RESOURCES / "sample" / f"sample-{language}.xlsx"
