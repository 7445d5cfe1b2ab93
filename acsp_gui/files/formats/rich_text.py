"""Text of which a part is set above or below the line."""

from collections.abc import Sequence
from itertools import pairwise

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def raised(text: str) -> str:
    """So that 12 with footnote 1 is 12¹, and not 121."""
    return text.translate(_RAISED)


def with_raised_runs(text: str, runs: Sequence[tuple[int, bool]]) -> str:
    """Each run is its first character, and whether it is raised."""
    for (start, is_raised), (end, _) in pairwise([*runs, (len(text), False)]):
        if is_raised and start < end:
            text = text[:start] + raised(text[start:end]) + text[end:]
    return text
