"""What the tables, the handouts and the month say of transfers, vehicles and rate factors."""

from acsp_gui.hub.reports.plans import loads_report
from acsp_gui.hub.tables.references import References
from tests.hub.reports.gateway_day import explained, shown

WAYBILLS = References({("F1", "Gate"): "W1", ("F1", "Far"): "W2", ("CZ1", "Gate"): "784-1"})


def test_a_load_arrives_and_is_late_after_its_own_road_leg():
    report = loads_report(explained(), WAYBILLS)
    assert shown(report, "Route", "Via", "Arrives", "Late by (min)", "Reference") == [
        ("Town", "Gate", "08:30", "", "W1"),
        ("Town", "Far", "13:10", "140", "W2"),
        ("Far", "", "09:10", "", ""),
        ("Gate", "", "07:00", "", ""),
        ("Town", "Gate", "11:30", "40", "784-1"),
        ("Town", "Gate", "16:30", "", ""),
    ]
