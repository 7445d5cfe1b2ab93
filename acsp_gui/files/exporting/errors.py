"""Why a workbook was not written."""

from acsp_gui.language import Message


class SaveError(OSError):
    """Nothing was written, and any old file is whole. Another name may work."""

    def __init__(self, why: Message) -> None:
        super().__init__()
        self.why = why

    def __str__(self) -> str:
        return str(self.why)


class WouldLoseWork(SaveError):
    """The file holds something that we would not write back, so trying again cannot help."""


class TooLarge(SaveError):
    """No workbook can hold it, under any name."""
