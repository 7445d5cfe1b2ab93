"""The changes that can be undone. A solver's run is not one of them, so that no plan is lost to Ctrl+Z."""

from PySide6.QtGui import QUndoCommand

from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.window.document.document import Document
from acsp_gui.window.document.listed_plan import ListedPlan


class _ChangeData(QUndoCommand):
    def __init__(self, document: Document, name: str, dataset: Dataset, *, joined: bool) -> None:
        super().__init__(name)
        self._document, self._before, self._after = document, document.dataset, dataset
        self._joined = joined

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if not (isinstance(other, _ChangeData) and other._joined):
            return False
        self._after = other._after
        self.setText(other.text())
        return True

    def redo(self) -> None:
        self._document.set_dataset(self._after)

    def undo(self) -> None:
        self._document.set_dataset(self._before)


class _AddPlan(QUndoCommand):
    def __init__(self, document: Document, name: str, listed: ListedPlan) -> None:
        super().__init__(name)
        self._document, self._listed = document, listed

    def redo(self) -> None:
        self._document.add_plan(self._listed)

    def undo(self) -> None:
        self._document.remove_plan(self._listed)


def change_data(document: Document, name: str, dataset: Dataset, *, joined: bool = False) -> None:
    """If `joined`, it and the change before it are undone as one, under this name."""
    document.undo_stack.push(_ChangeData(document, name, dataset, joined=joined))


def add_edited_plan(document: Document, name: str, listed: ListedPlan) -> None:
    document.undo_stack.push(_AddPlan(document, name, listed))
