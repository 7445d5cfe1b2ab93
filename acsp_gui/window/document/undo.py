"""The changes that can be undone. A solver's run is not one of them, so that no plan is lost to Ctrl+Z."""

from acsp_gui.hub.days.plan_list import ListedPlan
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.window.document.document import Document, _AddPlan


def change_data(document: Document, name: str, dataset: Dataset, *, joined: bool = False) -> None:
    """If `joined`, it and the change before it are undone as one, under this name."""
    document.change_data(name, dataset, joined=joined)


def add_edited_plan(document: Document, name: str, listed: ListedPlan) -> None:
    document.undo_stack.push(_AddPlan(document, name, listed))
