"""The banner that flags the freighters that fly nearly empty."""

from functools import partial

from acsp_gui.hub.days.explained import Explained
from acsp_gui.hub.wording.names import tonnes_text
from acsp_gui.language import tr
from acsp_gui.window.dialogs.mail import mail_cost_dialog
from acsp_gui.window.document.document import Document
from acsp_gui.window.widgets.banner import Banner


class NearlyEmptyBanner(Banner):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document

    def show_plan(self, plan: Explained | None, selected: str | None) -> None:
        """It speaks of the selected freighter if that is one of them, and else of the dearest."""
        if plan is None or not (flagged := plan.explanation.nearly_empty):
            self.hide()
            return
        one = max(flagged, key=lambda one: (one.freighter == selected, one.cost_per_kg))
        text = tr(
            "Freighters nearly empty: {count}. {freighter} flies to {route} with {tonnes} t, at {cost:,.2f} CNY for "
            "each kilogram that it rescues.",
            count=len(flagged),
            freighter=one.freighter,
            route=one.route,
            tonnes=tonnes_text(one.load_kg),
            cost=one.cost_per_kg,
        )
        ask = partial(mail_cost_dialog, self, self._document, plan.problem, one)
        self.announce("warning", text, tr("Set what this mail is worth…"), ask)
