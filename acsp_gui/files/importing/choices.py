"""What the operator decided in the import preview, remembered by the headers of the sheet."""

import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path
from typing import Any

from acsp_gui.files.disk import write_atomically

CHOICES_VERSION = 2
"""The one that is written. Any is read: a choice that a file lacks has its default, and an unknown one is skipped."""
IGNORE = ""
"""As a role, a column's meaning or a destination's route: leave it out."""
EVERY_ROW = "*"


@dataclass(frozen=True)
class SheetChoices:
    """Columns are named by `Field.name`. Defaults are by "type:…", "route:…" or EVERY_ROW, tried in that order."""

    role: str | None = None
    ignored_sheets: tuple[str, ...] = ()
    columns: Mapping[str, str] = field(default_factory=dict)
    units: Mapping[str, str] = field(default_factory=dict)
    hub: tuple[str, ...] = ()
    destinations: Mapping[str, str] = field(default_factory=dict)
    drop_unknown: bool = False
    drop_codeshares: bool = False
    default_tonnes: Mapping[str, float] = field(default_factory=dict)
    default_rates: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Choices:
    sheets: Mapping[str, SheetChoices] = field(default_factory=dict)
    encodings: Mapping[str, str] = field(default_factory=dict)
    """By a digest of the file's first line."""
    answers: Mapping[str, str] = field(default_factory=dict)
    """By the key of a question."""

    def with_answer(self, key: str, answer: str) -> "Choices":
        return replace(self, answers={**self.answers, key: answer})

    def with_sheet(self, signature: str, chosen: SheetChoices) -> "Choices":
        return replace(self, sheets={**self.sheets, signature: chosen})

    def with_encoding(self, digest: str, encoding: str | None) -> "Choices":
        others = {key: name for key, name in self.encodings.items() if key != digest}
        return replace(self, encodings=others | {digest: encoding} if encoding else others)

    def save(self, path: Path) -> None:
        stored = {"version": CHOICES_VERSION, **asdict(self)}
        write_atomically(path, json.dumps(stored, ensure_ascii=False, indent=1).encode())

    @classmethod
    def load(cls, path: Path) -> "Choices":
        """No file means no choices. Raises ValueError for one that is not a file of choices."""
        try:
            stored = json.loads(path.read_text(encoding="utf-8-sig"))
            sheets = {signature: _sheet_choices(chosen) for signature, chosen in stored["sheets"].items()}
            encodings = {digest: str(name) for digest, name in stored["encodings"].items()}
            return cls(sheets, encodings, {key: str(answer) for key, answer in stored.get("answers", {}).items()})
        except FileNotFoundError:
            return cls()
        except (OSError, TypeError, KeyError, AttributeError) as error:
            raise ValueError(path) from error


def _sheet_choices(stored: dict[str, Any]) -> SheetChoices:
    known = {entry.name: stored[entry.name] for entry in fields(SheetChoices) if entry.name in stored}
    for name in known.keys() & {"ignored_sheets", "hub"}:
        known[name] = tuple(map(str, known[name]))
    for name in known.keys() & {"columns", "units", "destinations", "default_tonnes", "default_rates"}:
        convert = float if name.startswith("default") else str
        known[name] = {key: convert(value) for key, value in known[name].items()}
    return SheetChoices(**known)
