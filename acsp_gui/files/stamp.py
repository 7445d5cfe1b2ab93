"""The hidden sheet that marks a workbook as ours, with its format version and what each plan's run found.

A sheet survives Excel, WPS and LibreOffice, and saving as .xls or .ods; a document property does not.
"""

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from acsp_gui.files.digests import rows_read, sheet_digest
from acsp_gui.files.formats.files import read_whole
from acsp_gui.files.formats.grid import FileFault, Grid
from acsp_gui.hub.tables.values.text import text_of
from acsp_gui.language import Message

FORMAT_VERSION = 2
"""The one that is written. Every earlier one is read too."""
_MARK = "ACSP Planner format"
_CELL_CHARACTERS = 20_000


@dataclass(frozen=True)
class Stamp:
    inputs: Sequence[str] = ()
    reports: Sequence[str] = ()
    plan_sheet: str | None = None
    plans: Sequence[dict[str, Any]] = field(default_factory=list)
    replaceable: bool = True
    """False in a template, which becomes the operator's own work."""
    digests: Mapping[str, str] = field(default_factory=dict)
    """Of each sheet's cells as written. Older files have neither these nor the two below."""
    row_digests: Mapping[str, str] = field(default_factory=dict)
    """Of each report's rows, with spaces between."""
    charts: Mapping[str, int] = field(default_factory=dict)
    references: Sequence[Sequence[str]] = ()
    """The day, carrier, route and text of every reference, whether or not a plan still has its booking."""

    def is_report(self, grid: Grid) -> bool:
        return grid.name in self.reports or _is_stamp(grid)

    def wrote(self, grid: Grid) -> bool:
        return self.replaceable and grid.name in self.inputs

    def is_untouched(self, grid: Grid) -> bool:
        return sheet_digest(rows_read(grid)) == self.digests.get(grid.name)

    def rows(self) -> list[Sequence[str | int]]:
        # A spreadsheet would take _x000D_ for its own escape.
        text = json.dumps(asdict(self), separators=(",", ":")).replace("_x", r"\u005fx")
        # The bars keep a piece that starts or ends with a space, or looks like a number, as it is.
        pieces = (f"|{text[at : at + _CELL_CHARACTERS]}|" for at in range(0, len(text), _CELL_CHARACTERS))
        return [(_MARK, FORMAT_VERSION), *zip(pieces)]


def find_stamp(grids: Iterable[Grid]) -> Stamp | None:
    """Raises FileFault for a stamp that this version cannot read."""
    grid = next(filter(_is_stamp, grids), None)
    if grid is None:
        return None
    version = text_of(grid.rows[0].get(1, ""))
    if version not in map(str, range(1, FORMAT_VERSION + 1)):
        raise FileFault(
            Message(
                "This workbook was saved by a newer ACSP Planner (format {version}). Update the program to open it.",
                version=version,
            )
        )
    rows = read_whole(grid).rows
    text = "".join(str(rows[row].get(0, ""))[1:-1] for row in sorted(rows)[1:])
    try:
        # We write only printable ASCII. Anything else is an older stamp's _x000D_, which a spreadsheet has undone.
        stored = json.loads(re.sub("[^ -~]", lambda found: f"_x{ord(found[0]):04X}_", text))
        names = [list(map(str, stored[key])) for key in ("inputs", "reports")]
        return Stamp(
            names[0],
            names[1],
            stored["plan_sheet"],
            list(stored["plans"]),
            bool(stored["replaceable"]),
            {name: str(digest) for name, digest in stored.get("digests", {}).items()},
            {name: str(digests) for name, digests in stored.get("row_digests", {}).items()},
            {name: int(count) for name, count in stored.get("charts", {}).items()},
            [(str(day), str(who), str(to), str(text)) for day, who, to, text in stored.get("references", ())],
        )
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError):
        raise FileFault(
            Message("The hidden sheet “ACSP” has been changed. Copy the input sheets to a new workbook and open that.")
        ) from None


def _is_stamp(grid: Grid) -> bool:
    return grid.rows.get(0, {}).get(0) == _MARK
