"""Native Excel charts over a worksheet's own cells."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from acsp_gui.files.formats.xlsx import escape

_COLOURS = (
    "0072B2",
    "D55E00",
    "009E73",
    "CC79A7",
    "E69F00",
    "56B4E9",
    "555555",
    "8C564B",
    "7F3C8D",
    "999933",
    "000000",
)
_DASHES = ("solid", "dash", "sysDot", "dashDot")
_ROWS_A_CHART = 19
_CHARACTERS_A_CHART = 96


def curves_chart(
    sheet: Worksheet, title: str, x_column: int, y_columns: Sequence[int], rows: range, y_title: str
) -> Any:
    """On a log scale when penalties make the values span orders of magnitude."""
    chart: Any = ScatterChart(scatterStyle="lineMarker")
    values: list[float] = []
    for number, column in enumerate(y_columns):
        own = [value for row in rows if isinstance(value := sheet.cell(row, column).value, (int, float))]
        if not own:
            continue
        values += own
        y, x = (Reference(sheet, at, rows[0], at, rows[-1]) for at in (column, x_column))
        series: Any = Series(y, x, title=str(sheet.cell(1, column).value))
        series.smooth, series.marker.symbol = False, "circle" if len(own) < 3 else "none"
        line = series.graphicalProperties.line
        line.solidFill, line.dashStyle, line.width = (
            _COLOURS[number % len(_COLOURS)],
            _DASHES[number % len(_DASHES)],
            22_000,
        )
        chart.series.append(series)
    if values and max(values) > 20 * min(values) > 0:
        chart.y_axis.scaling.logBase = 10
        chart.y_axis.scaling.min = 10 ** (len(f"{min(values):.0f}") - 1)
    elif values and min(values) > 0:
        # Excel would start the axis at zero, and flatten the curves.
        digit = 10 ** (len(f"{min(values):.0f}") - 2)
        chart.y_axis.scaling.min = (min(values) // digit - 1) * digit
    chart.display_blanks = "span"
    return _finished(chart, title, str(sheet.cell(1, x_column).value), y_title)


def bars_chart(sheet: Worksheet, title: str, y_title: str) -> Any:
    """The first column holds the categories, and each other column a series."""
    chart: Any = BarChart()
    chart.add_data(Reference(sheet, 2, 1, sheet.max_column, sheet.max_row), titles_from_data=True)
    chart.set_categories(Reference(sheet, 1, 2, 1, sheet.max_row))
    for number, series in enumerate(chart.series):
        series.graphicalProperties.solidFill = _COLOURS[number % len(_COLOURS)]
    chart.y_axis.scaling.min = 0
    return _finished(chart, title, None, y_title)


def columns_chart(
    sheet: Worksheet, title: str, y_title: str, columns: Sequence[int], count: int, x_title: str | None = None
) -> Any:
    """Bars for some columns of the first `count` rows, which the first column names."""
    chart: Any = BarChart()
    for number, column in enumerate(columns):
        chart.add_data(Reference(sheet, column, 1, column, count + 1), titles_from_data=True)
        chart.series[-1].graphicalProperties.solidFill = _COLOURS[number % len(_COLOURS)]
    chart.set_categories(Reference(sheet, 1, 2, 1, count + 1))
    chart.y_axis.scaling.min = 0
    _finished(chart, title, x_title, y_title)
    _show_fractions_if_small(chart, sheet, columns, count)
    if len(columns) == 1:
        chart.legend = None
    return chart


def points_chart(
    sheet: Worksheet, title: str, y_title: str, columns: Sequence[int], count: int, mark: tuple[int, str] | None
) -> Any:
    """Some columns of the first `count` rows against the first column. `mark` names one row of the first series."""
    chart: Any = ScatterChart(scatterStyle="lineMarker")

    def add(column: int, first: int, last: int, name: str, colour: str, symbol: str, size: int) -> Any:
        y, x = (Reference(sheet, at, first, at, last) for at in (column, 1))
        series: Any = Series(y, x, title=name)
        series.smooth, series.marker.symbol, series.marker.size = False, symbol, size
        series.marker.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        series.graphicalProperties.line.solidFill, series.graphicalProperties.line.width = colour, 22_000
        chart.series.append(series)
        return series

    for number, column in enumerate(columns):
        series = add(column, 2, count + 1, str(sheet.cell(1, column).value), _COLOURS[number], "circle", 5)
        series.graphicalProperties.line.dashStyle = _DASHES[number % len(_DASHES)]
    if mark:
        add(columns[0], mark[0], mark[0], mark[1], _COLOURS[-1], "diamond", 11)
    along = [value for row in range(count) if isinstance(value := sheet.cell(row + 2, 1).value, (int, float))]
    if len(set(along)) > 1:
        chart.x_axis.scaling.min, chart.x_axis.scaling.max = min(along), max(along)
    _finished(chart, title, str(sheet.cell(1, 1).value), y_title)
    _show_fractions_if_small(chart, sheet, columns, count)
    return chart


def place_charts_below(sheet: Any, charts: Sequence[Any]) -> None:
    """Under the numbers and their notes, and printed with them on one page. Side by side where the table is wide."""
    row, left = sheet.max_row + 2, 1
    widths = [sheet.column_dimensions[get_column_letter(at + 1)].width for at in range(sheet.max_column)]
    wide = sum(widths) > 1.25 * _CHARACTERS_A_CHART
    for chart in charts:
        sheet.add_chart(chart, f"{get_column_letter(left)}{row}")
        row, taken = row if wide else row + _ROWS_A_CHART, 0.0
        while wide and taken < _CHARACTERS_A_CHART:
            left, taken = left + 1, taken + (widths[left - 1] if left <= len(widths) else 8)
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape" if wide else "portrait", 1


def place_charts(sheet: Any, charts: Sequence[Any]) -> None:
    """Down the side of the numbers. Only the charts are printed."""
    first = sheet.max_column + 2
    left, right = (sheet.cell(1, column).column_letter for column in (first, first + 10))
    for number, chart in enumerate(charts):
        sheet.add_chart(chart, f"{left}{2 + number * _ROWS_A_CHART}")
        if number and number % 2 == 0:
            sheet.row_breaks.append(Break(id=1 + number * _ROWS_A_CHART))
    sheet.page_setup.orientation = "portrait"
    sheet.print_area = f"{left}2:{right}{1 + max(1, len(charts)) * _ROWS_A_CHART}"


def _show_fractions_if_small(chart: Any, sheet: Worksheet, columns: Sequence[int], count: int) -> None:
    values = (sheet.cell(row + 2, column).value for row in range(count) for column in columns)
    if all(value < 1000 for value in values if isinstance(value, (int, float))):
        chart.y_axis.number_format = "General"


def _finished(chart: Any, title: str, x_title: str | None, y_title: str) -> Any:
    chart.title, chart.x_axis.title, chart.y_axis.title = escape(title), x_title, y_title
    # openpyxl's defaults make Excel hide both axes and draw the titles over the plot.
    chart.x_axis.delete = chart.y_axis.delete = False
    for heading in filter(None, (chart.title, chart.x_axis.title, chart.y_axis.title)):
        heading.overlay = False
    chart.y_axis.number_format, chart.x_axis.majorGridlines, chart.legend.position = "#,##0", None, "b"
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="D5DAE1"))
    chart.varyColors = False  # Left out, it counts as true, and a lone series gets a colour for each point.
    chart.width, chart.height = 17.5, 9
    return chart
