"""The Plan page's dialogs, as the menus call them."""

from PySide6.QtWidgets import QWidget

from acsp_gui.window.dialogs import carriers, loads, mail
from acsp_gui.window.dialogs.day_in_view import DayInView, Selection
from acsp_gui.window.document.document import Document
from acsp_gui.window.foundation.jobs import Jobs


class PlanChanges(DayInView):
    def __init__(self, parent: QWidget, document: Document, jobs: Jobs, selection: Selection) -> None:
        super().__init__(parent, document, selection)

    cancel = carriers.cancel_dialog
    restore = carriers.restore_dialog
    capacity = carriers.capacity_dialog
    weight = mail.weight_dialog
    pin = carriers.pin_dialog
    lock = carriers.lock_dialog
    unlock = carriers.unlock
    edit_load = loads.edit_load_dialog
    move_freighter = carriers.move_freighter_dialog
    delay = carriers.delay_dialog
    extra_flight = carriers.extra_flight_dialog
    more_mail = mail.more_mail_dialog
    offload = loads.offload_dialog
    send_late = mail.send_late_dialog
    move_load = loads.move_load_dialog
    drop_small = loads.small_bookings_dialog
    replan_limits = loads.least_amounts_dialog
