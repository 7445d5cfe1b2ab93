import pytest

from acsp_gui.hub.edits.cells import (
    columns_headed,
    editable_rows,
    is_default,
    names_to_suggest,
    with_blank_row,
    with_texts,
    without_rows,
)
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, SETTINGS, DemandRow, RouteRow, SettingRow
from acsp_gui.hub.tables.dataset import Dataset

ROUTE_ROWS = RouteRow(route="A", distance=900.0), RouteRow(route="B", distance=500.0)
DATA = Dataset().with_rows(ROUTES, ROUTE_ROWS)


def test_typed_text_is_parsed_and_what_cannot_be_read_is_kept():
    first, second = with_texts(DATA, ROUTES, [(0, RouteRow.distance, "1,200"), (1, RouteRow.distance, "far")]).rows(
        ROUTES
    )
    assert (first.distance, second.cell(RouteRow.distance).text) == (1200, "far")


def test_typing_past_the_last_row_adds_rows():
    assert with_texts(DATA, ROUTES, [(3, RouteRow.route, "D")]).rows(ROUTES) == (
        *ROUTE_ROWS,
        RouteRow(),
        RouteRow(route="D"),
    )


def test_an_edit_that_changes_nothing_is_no_edit():
    assert with_texts(DATA, ROUTES, [(0, RouteRow.distance, "900.0")]) is DATA
    assert without_rows(DATA, SETTINGS, {0}) is DATA


def test_rows_are_deleted_by_their_places():
    assert without_rows(DATA, ROUTES, {0}).rows(ROUTES) == ROUTE_ROWS[1:]


def test_a_new_row_takes_the_day_only_where_the_table_has_one():
    assert with_blank_row(DATA, DEMAND, "W2").rows(DEMAND) == (DemandRow(day="W2"),)
    assert with_blank_row(DATA, ROUTES, "W2").rows(ROUTES)[-1] == RouteRow()


def test_a_setting_is_in_the_data_only_while_it_has_a_value():
    defaults = editable_rows(DATA, SETTINGS)
    assert all(map(is_default, defaults))
    given = with_texts(
        DATA, SETTINGS, [([row.setting for row in defaults].index("least_saving"), SettingRow.value, "50")]
    )
    assert given.rows(SETTINGS) == (SettingRow(setting="least_saving", value=50.0),)
    assert len(editable_rows(given, SETTINGS)) == len(defaults)
    assert with_texts(given, SETTINGS, [(0, SettingRow.value, "")]).rows(SETTINGS) == ()


@pytest.mark.parametrize(
    ("line", "columns"), [(["distance (KM)", "Route"], [RouteRow.distance, RouteRow.route]), (["Route", "900"], [])]
)
def test_a_pasted_line_is_a_header_only_if_all_of_it_is(line, columns):
    assert columns_headed(ROUTES, line) == columns


def test_names_are_suggested_from_other_tables_only():
    assert names_to_suggest(DATA, DEMAND, DemandRow.route) == ["A", "B"]
    assert names_to_suggest(DATA, ROUTES, RouteRow.route) == []
