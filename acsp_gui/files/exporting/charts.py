"""Native Excel charts over a worksheet's own cells."""

from collections.abc import Sequence
from typing import Any

from openpyxl.chart import BarChart, Reference, ScatterChart, Series
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.worksheet import Worksheet

from acsp_gui.files.exporting.sheet import RULE_COLOUR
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
        if not (own := _numbers(sheet, column, rows)):
            continue
        values += own
        series = _add_line(chart, sheet, x_column, column, rows, _COLOURS[number % len(_COLOURS)])
        series.marker.symbol = "circle" if len(own) < 3 else "none"
        series.graphicalProperties.line.dashStyle = _DASHES[number % len(_DASHES)]
    if values and max(values) > 20 * min(values) > 0:
        chart.y_axis.scaling.logBase = 10
        chart.y_axis.scaling.min = 10 ** (len(f"{min(values):.0f}") - 1)
    elif values and min(values) > 0:
        # Excel would start the axis at zero, and flatten the curves.
        digit = 10 ** (len(f"{min(values):.0f}") - 2)
        chart.y_axis.scaling.min = (min(values) // digit - 1) * digit
    chart.display_blanks = "span"
    return _finished(chart, title, str(sheet.cell(1, x_column).value), y_title)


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

    def add(column: int, rows: range, colour: str, symbol: str, size: int, name: str | None = None) -> Any:
        series = _add_line(chart, sheet, 1, column, rows, colour, name)
        series.marker.symbol, series.marker.size = symbol, size
        series.marker.graphicalProperties = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
        return series

    rows = range(2, count + 2)
    for number, column in enumerate(columns):
        series = add(column, rows, _COLOURS[number], "circle", 5)
        series.graphicalProperties.line.dashStyle = _DASHES[number % len(_DASHES)]
    if mark:
        add(columns[0], range(mark[0], mark[0] + 1), _COLOURS[-1], "diamond", 11, mark[1])
    along = _numbers(sheet, 1, rows)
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


def _add_line(
    chart: Any, sheet: Worksheet, x_column: int, y_column: int, rows: range, colour: str, name: str | None = None
) -> Any:
    y, x = (Reference(sheet, at, rows[0], at, rows[-1]) for at in (y_column, x_column))
    series: Any = Series(y, x, title=name or str(sheet.cell(1, y_column).value))
    series.smooth = False
    series.graphicalProperties.line.solidFill, series.graphicalProperties.line.width = colour, 22_000
    chart.series.append(series)
    return series


def _numbers(sheet: Worksheet, column: int, rows: range) -> list[float]:
    return [value for row in rows if isinstance(value := sheet.cell(row, column).value, (int, float))]


def _show_fractions_if_small(chart: Any, sheet: Worksheet, columns: Sequence[int], count: int) -> None:
    if all(value < 1000 for column in columns for value in _numbers(sheet, column, range(2, count + 2))):
        chart.y_axis.number_format = "General"


def _finished(chart: Any, title: str, x_title: str | None, y_title: str) -> Any:
    chart.title, chart.x_axis.title, chart.y_axis.title = escape(title), x_title, y_title
    # openpyxl's defaults make Excel hide both axes and draw the titles over the plot.
    chart.x_axis.delete = chart.y_axis.delete = False
    for heading in filter(None, (chart.title, chart.x_axis.title, chart.y_axis.title)):
        heading.overlay = False
    chart.y_axis.number_format, chart.x_axis.majorGridlines, chart.legend.position = "#,##0", None, "b"
    chart.y_axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill=RULE_COLOUR))
    chart.varyColors = False  # Left out, it counts as true, and a lone series gets a colour for each point.
    chart.width, chart.height = 17.5, 9
    return chart
