"""What an import was understood to hold: in the preview, and in a bar above the pages that asks for nothing."""

from PySide6.QtWidgets import QFrame, QWidget

from acsp_gui.hub.reports.receipt import Receipt
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import button, label, tint
from acsp_gui.window.widgets.layouts import column, holding, row
from acsp_gui.window.widgets.tables import ReportView

_ROWS_IN_BAR = 4


class ReceiptTables(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.views: list[ReportView] = []
        self._row = row()
        self.setLayout(self._row)

    def show_receipt(self, receipt: Receipt) -> None:
        while len(self.views) < len(receipt.reports):
            self.views.append(view := ReportView())
            self._row.addWidget(view)
        for at, view in enumerate(self.views):
            view.setVisible(at < len(receipt.reports))
        for view, report in zip(self.views, receipt.reports, strict=False):
            view.show_report(report)

    def fit_rows(self, most: int) -> None:
        heights = [view.height_for(min(most, len(view.report.rows))) for view in self.views if not view.isHidden()]
        self.setFixedHeight(max(heights, default=0))


class ReceiptBar(QFrame):
    def __init__(self) -> None:
        super().__init__()
        self.setObjectName("receipt")
        self.text, self.tables = label(wrap=True), ReceiptTables()
        self.close_button = button(tr("Close"), self.hide)
        self._agrees = True
        words = holding(column(self.text, row(self.close_button, None), None))
        self.setLayout(layout := row(words, self.tables, grow=(1, 2)))
        layout.setContentsMargins(10, 6, 6, 6)
        self.hide()

    def show_receipt(self, names: str, receipt: Receipt, agrees: bool) -> None:
        self._agrees = agrees
        tint(self, "note" if agrees else "warning")
        self.text.setText(tr("Read from {names}:", names=names) + "\n" + receipt.summary)
        self.tables.show_receipt(receipt)
        self.tables.setVisible(bool(receipt.reports))
        self.tables.fit_rows(_ROWS_IN_BAR)
        self.show()

    def make_room(self) -> None:
        """The plan gets the room, but a total that differs stays in sight until it is closed."""
        if self._agrees:
            self.hide()
