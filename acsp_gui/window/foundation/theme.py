"""Colours and icons, for light and dark."""

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QCheckBox, QListWidget, QWidget

from acsp_gui.locations import RESOURCES

_Role = QPalette.ColorRole
# Light, then dark.
_PALETTE = {
    _Role.Window: ("#f3f5f8", "#22262c"),
    _Role.Base: ("#ffffff", "#171a1f"),
    _Role.AlternateBase: ("#f6f8fb", "#1d2127"),
    _Role.WindowText: ("#1b2430", "#e4e8ee"),
    _Role.Text: ("#1b2430", "#e4e8ee"),
    _Role.ButtonText: ("#1b2430", "#e4e8ee"),
    _Role.PlaceholderText: ("#5d6877", "#9aa5b4"),
    _Role.Highlight: ("#1f66a8", "#2f74b8"),
    _Role.Accent: ("#1f66a8", "#2f74b8"),
    _Role.HighlightedText: ("#ffffff", "#ffffff"),
    _Role.Link: ("#1f66a8", "#7db8f0"),
    _Role.ToolTipBase: ("#ffffff", "#2d333b"),
    _Role.ToolTipText: ("#1b2430", "#e4e8ee"),
}
_TONES = {
    "good": ("#17693a", "#6fd39a"),
    "bad": ("#b3261e", "#ff958c"),
    "bad ground": ("#fdeceb", "#472321"),
    "warning ground": ("#fff4d6", "#433714"),
    "note ground": ("#e6f0fa", "#1d3349"),
    "good ground": ("#e9f6ec", "#1b3325"),
    "context ground": ("#f0e8fa", "#372a4d"),
    "total ground": ("#d5f1f1", "#124044"),
    "aside ground": ("#e4e6ea", "#33373d"),
    "question ground": ("#ffdf8a", "#6b5210"),
    "line": ("#d3d9e1", "#3c434d"),
}
# Okabe and Ito's colours, which stay apart for colour-blind readers.
_SERIES = (
    ("#0072b2", "#56b4e9"),
    ("#d55e00", "#f08a4b"),
    ("#009e73", "#3ecf9e"),
    ("#b5588c", "#e29bc4"),
    ("#b88400", "#f0c24b"),
    ("#555f6d", "#b4bdc9"),
)


def apply_theme(name: str) -> None:
    """`name` is "light" or "dark". Anything else follows the system."""
    system_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    dark = name == "dark" or (name != "light" and system_dark)
    palette = QPalette(QColor("#30363e" if dark else "#eef1f5"), QColor(_PALETTE[_Role.Window][dark]))
    for role, colours in _PALETTE.items():
        palette.setColor(role, QColor(colours[dark]))
    for role in (_Role.WindowText, _Role.Text, _Role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, role, QColor("#737d8a" if dark else "#98a1ad"))
    if QApplication.style().name() != "fusion":
        QApplication.setStyle("Fusion")
    QApplication.setPalette(palette)


def outline_tick_boxes(parent: QWidget) -> None:
    """Fusion's own outline cannot be seen on a dark ground."""
    if is_dark():
        for widget in (*parent.findChildren(QCheckBox), *parent.findChildren(QListWidget)):
            widget.setStyleSheet("::indicator:unchecked { border: 1px solid #9aa5b4; border-radius: 2px; }")


def is_dark() -> bool:
    return QApplication.palette().color(_Role.Window).lightness() < 128


def tone(name: str) -> QColor:
    return QColor(_TONES[name][is_dark()])


def series_colour(number: int) -> QColor:
    return QColor(_SERIES[number % len(_SERIES)][is_dark()])


def icon(name: str) -> QIcon:
    drawing = (RESOURCES / "icons" / f"{name}.svg").read_text(encoding="utf-8")
    made = QIcon()
    for mode, group in (
        (QIcon.Mode.Normal, QPalette.ColorGroup.Active),
        (QIcon.Mode.Disabled, QPalette.ColorGroup.Disabled),
    ):
        colour = QApplication.palette().color(group, _Role.ButtonText).name()
        renderer = QSvgRenderer(QByteArray(drawing.replace("currentColor", colour).encode()))
        for size in (20, 30, 40, 128):
            pixmap = QPixmap(size, size)
            pixmap.fill(Qt.GlobalColor.transparent)
            with QPainter(pixmap) as painter:
                renderer.render(painter)
            made.addPixmap(pixmap, mode)
    return made
