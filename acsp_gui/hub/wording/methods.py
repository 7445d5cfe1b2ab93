"""The words for the methods, and for why one refuses to run."""

from acsp_gui.language import Message, tr
from solver import TooLargeError
from solver.crow.parameters import ParameterError

_METHOD_TITLES = {
    "auto": Message("Crows, then proof"),
    "exact": Message("Proof alone"),
    "icsa-plus": Message("Crows with local search"),
    "csa": Message("Plain crow search"),
    "sca-csa": Message("Sine-cosine crow search"),
    "icsa": Message("Improved crow search"),
}


def method_name(method: str) -> str:
    """As the command line takes it."""
    return method if method in _METHOD_TITLES else tr("edited by hand")


def method_title(method: str) -> str:
    return str(_METHOD_TITLES.get(method) or tr("Edited by hand"))


def refusal_text(error: TooLargeError | ParameterError) -> str:
    if isinstance(error, ParameterError):
        return tr("{name} must be from {low:g} to {high:g}.", name=error.name, low=error.low, high=error.high)
    return tr(
        "{method} would need about {gigabytes:.1f} GB for {routes} routes and {freighters} freighters. "
        "Use auto, or fewer crows.",
        method=error.method,
        gigabytes=error.needed_bytes / 1e9,
        routes=error.routes,
        freighters=error.freighters,
    )
