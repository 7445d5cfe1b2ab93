"""Sets a hub up from three files, by the keyboard. The data is made up."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from acsp_gui.window.importing.new_hub import NewHubDialog, TermsDialog
from acsp_gui.window.importing.preview import ImportPreview
from acsp_gui.window.importing.route_proposal import RouteProposal

TIMETABLE = """航班号,出发机场,到达机场,起飞时间,到达时间
CZ3101,南京禄口,广州白云,08:20,10:35
CZ3103,NKG,广州白云,17:30,19:35
ZH9801,南京禄口T1,深圳宝安,11:00,13:20
CA1501,南京禄口,北京首都,09:00,11:00
KN5901,南京禄口,北京大兴,15:00,17:00
MU5301,上海虹桥,广州白云,07:00,09:20
"""
FLEET = """飞机编号,最大载运量(t),固定成本(元),变动成本(元/(t·km)),起飞时间
B-1,14,30000,1.2,22:00
"""
MAIL = """日期,航线,货物量(t)
2026-03-02,广州,2
2026-03-02,CAN,1
2026-03-02,深圳,9
2026-03-02,北京,3
"""


def write_files(folder, timetable=TIMETABLE, fleet=FLEET, mail=MAIL):
    paths = [folder / name for name in ("timetable.csv", "fleet.csv", "mail.csv")]
    for path, text in zip(paths, (timetable, fleet, mail), strict=True):
        path.write_text(text, encoding="utf-8")
    return paths


def press(desk, widget, key):
    desk.qtbot.keyClick(widget, key)
    desk.settle()


def is_asking(desk, kind):
    return any(dialog.isVisible() for dialog in desk.window.findChildren(kind))


def name_hub(desk, hub="NKG", paths=()):
    desk.window.activateWindow()
    desk.qtbot.waitUntil(desk.window.isActiveWindow)
    desk.qtbot.keyClick(desk.window, Qt.Key.Key_N, Qt.KeyboardModifier.ControlModifier)
    desk.settle()
    dialog = desk.dialog(NewHubDialog)
    desk.qtbot.keyClicks(dialog.focusWidget(), hub)
    if popup := QApplication.activePopupWidget():
        press(desk, popup, Qt.Key.Key_Escape)
    if paths:
        desk.paths.append(paths)
        press(desk, dialog.add_button, Qt.Key.Key_Space)
    press(desk, dialog.airport, Qt.Key.Key_Return)


def give_defaults(desk, tonnes="2", rate="2.5"):
    preview = desk.dialog(ImportPreview)
    desk.qtbot.keyClicks(preview.focusWidget(), tonnes)
    press(desk, preview.focusWidget(), Qt.Key.Key_Tab)
    desk.qtbot.keyClicks(preview.focusWidget(), rate)
    desk.settle()
    press(desk, preview.import_button, Qt.Key.Key_Space)


def accept_routes(desk, downs=1):
    """For each city with several airports, one press of Down takes them all as one route."""
    proposal = desk.dialog(RouteProposal)
    for picker in proposal.pickers.values():
        for _ in range(downs):
            press(desk, picker, Qt.Key.Key_Down)
    press(desk, proposal.focusWidget(), Qt.Key.Key_Return)


def set_up_hub(desk, timetable=TIMETABLE, fleet=FLEET, mail=MAIL, hub="NKG", terms=Qt.Key.Key_Escape):
    """Ends ready to solve. The key `terms` answers the question about classes and cut-offs, and None leaves it open.

    Flights with no capacity or rate get 2 t at 2.5 a kg. The mail must be dated.
    """
    name_hub(desk, hub, write_files(desk.folder, timetable, fleet, mail))
    if is_asking(desk, ImportPreview):
        give_defaults(desk)
    accept_routes(desk)
    if terms is not None and is_asking(desk, TermsDialog):
        press(desk, desk.dialog(TermsDialog).focusWidget(), terms)
    assert desk.document.checked.usable, [str(finding) for finding in desk.document.checked.findings]
