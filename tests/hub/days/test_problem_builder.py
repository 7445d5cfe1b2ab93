from acsp_gui.hub.days import problem_builder
from acsp_gui.hub.days.checked import Checked
from acsp_gui.hub.tables.columns import DEMAND, ROUTES, Row
from acsp_gui.hub.tables.dataset import Dataset


def test_a_day_has_its_rows_however_it_is_spelt_and_those_with_no_day():
    rows = [Row({"day": "W1"}), Row({}), Row({"day": "W2"}), Row({"day": "w 1"})]
    found = problem_builder.DayRows(Dataset().with_rows(DEMAND, rows))
    assert [found.indexes(DEMAND, day) for day in ("W1", "W2", "W3")] == [[0, 1, 3], [1, 2], [1]]


def test_building_every_day_goes_through_the_mail_once(monkeypatch):
    mail = [Row({"day": f"W{day}", "route": "A", "weight": day + 1.0}) for day in range(100)]
    checked = Checked(Dataset().with_rows(ROUTES, [Row({"route": "A", "distance": 9.0})]).with_rows(DEMAND, mail))
    looked_at = []
    monkeypatch.setattr(problem_builder, "fold", lambda text: looked_at.append(text) or text)
    assert [checked.problem(f"W{day}").lots[0].kg for day in range(100)] == list(range(1000, 101_000, 1000))
    assert sum(text.startswith("W") for text in looked_at) < 10 * len(mail)
