"""Shows the transfers that are proposed, and asks for the one rate that prices them all."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QHeaderView, QTableWidgetItem, QWidget

from acsp_gui.hub.airports.transfers import Proposal
from acsp_gui.hub.edits.cells import cell_text
from acsp_gui.hub.tables.columns import TRANSFERS, Kind, TransferRow
from acsp_gui.hub.wording.names import few_of
from acsp_gui.language import tr
from acsp_gui.window.widgets.controls import button, configured, label
from acsp_gui.window.widgets.form import OkDialog, ValueEdit
from acsp_gui.window.widgets.layouts import column, row
from acsp_gui.window.widgets.tables import RIGHT, read_only_table

_TICK = Qt.CheckState
_KM, _RATE = 2, 4


def no_gateway_text(routes: Sequence[str]) -> str:
    return tr(
        "No gateway can be proposed for {names}. Add a row to Transfers yourself, or a truck from the hub to Flights.",
        names=few_of(routes),
    )


class TransferProposal(OkDialog):
    def __init__(
        self,
        parent: QWidget,
        proposals: Sequence[Proposal],
        left_out: Sequence[str],
        on_accept: Callable[[list[TransferRow]], object],
    ) -> None:
        """`left_out` are the routes that need a transfer and get none."""
        super().__init__(parent, tr("Propose transfers"))
        self.resize(720, 540)
        self._proposals = proposals
        asked = tr("Road rate (CNY/t·km)")
        self.rate = configured(ValueEdit(Kind.PER_TKM), accessibleName=asked, maximumWidth=120)
        titles = TransferRow.route.name, TransferRow.gateway.name, tr("Road (km)"), TransferRow.time.name
        self.table = read_only_table([*map(str, titles), str(TransferRow.rate.name)])
        configured(self.table, accessibleName=str(TRANSFERS.name), tabKeyNavigation=False)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setRowCount(len(proposals))
        for line, one in enumerate(proposals):
            for at, text in enumerate((one.route, one.gateway, str(one.road_km), f"{one.minutes:g}", "")):
                self.table.setItem(line, at, item := QTableWidgetItem(text))
                if at >= _KM:
                    item.setTextAlignment(RIGHT)
        self.all_button = button(tr("Tick all"), lambda: self._tick(_TICK.Checked))
        self.none_button = button(tr("Untick all"), lambda: self._tick(_TICK.Unchecked))
        self.verdict, self.left_out = label(wrap=True), label(no_gateway_text(left_out), wrap=True)
        self.left_out.setHidden(not left_out)
        about = tr(
            "Mail may fly to a gateway and go on by road. These are estimates: 1.25 times the straight line, at "
            "70 km/h, after 2 hours of handling. You can type over each time and rate on the Data page."
        )
        asking = row(label(asked, bold=True), self.rate, None, self.all_button, self.none_button)
        parts = label(about, wrap=True), asking, self.table, self.left_out, self.verdict, self.buttons
        self.setLayout(column(*parts, margin=14, grow=2))
        self.rate.judged.connect(self._judge)
        self.table.itemChanged.connect(self._judge)
        self.accepted.connect(lambda: on_accept([one.row(self.rate.value) for one in self._ticked()]))
        self._tick(_TICK.Checked)
        self.ok.setDefault(True)
        self.rate.setFocus()

    def _cells(self, at: int) -> list[QTableWidgetItem]:
        return [item for line in range(self.table.rowCount()) if (item := self.table.item(line, at))]

    def _ticked(self) -> list[Proposal]:
        pairs = zip(self._proposals, self._cells(0), strict=True)
        return [one for one, item in pairs if item.checkState() == _TICK.Checked]

    def _tick(self, state: Qt.CheckState) -> None:
        with QSignalBlocker(self.table):
            for item in self._cells(0):
                item.setCheckState(state)
        self._judge()

    def _judge(self) -> None:
        priced, count = bool(self.rate.value) and not self.rate.fault, len(self._ticked())
        with QSignalBlocker(self.table):
            for one, item in zip(self._proposals, self._cells(_RATE), strict=True):
                item.setText(cell_text(one.row(self.rate.value), TransferRow.rate) if priced else "")
        wanted = self.rate.fault or tr("Give what a tonne costs for each kilometre by road, such as 0.8.")
        self.verdict.setText(tr("Transfers to add: {count}.", count=count) if priced else wanted)
        self.ok.setEnabled(priced and count > 0)
