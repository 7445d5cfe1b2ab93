"""Lists of bags and shipments, summed into lots."""

import random
from collections import Counter

import pytest

from acsp_gui.files.opening.reader import read_files
from acsp_gui.hub.tables.columns import DEMAND
from tests.files.answering import answered, question
from tests.files.books import clean, errors, first_day, warnings, write_csv

HEAD = ["Route", "Weight (kg)"]


def lots(problem):
    return [(lot.route, lot.kg) for lot in problem.lots]


@pytest.mark.parametrize("seed", range(3))
def test_bags_add_up_to_their_lots(book, tmp_path, seed):
    rng, kg, litres = random.Random(seed), Counter(), Counter()
    rows = [["袋号", "日期", "寄达局", "邮件种类", "重量(kg)", "体积(m³)"]]
    for number in range(300):
        lot = rng.choice(["2026-11-09", "2026-11-10"]), rng.choice(["北京", "Hong Kong"]), rng.choice(["特快", "普邮"])
        weight, room = rng.randint(5, 9), rng.randint(30, 60)
        kg[lot] += weight
        litres[lot] += room
        rows.append([f"B{number}", lot[0], rng.choice([lot[1], lot[1].upper()]), lot[2], weight, room / 1000])
    reading = read_files([book(clean(Demand=None)), write_csv(tmp_path / "bags.csv", rows)])
    assert reading.checked.usable and not reading.questions
    read = [row.values for row in reading.checked.dataset.rows(DEMAND)]
    assert {
        (str(one["day"]), one["route"].title(), one["class"]): (round(one["weight"] * 1e3), round(one["volume"] * 1e3))
        for one in read
    } == {lot: (kg[lot], litres[lot]) for lot in kg}
    assert all("item" not in one for one in read)


@pytest.mark.parametrize(("answer", "kg"), [("each", 1300), ("once", 800)])
def test_rows_wholly_alike_are_questioned(book, answer, kg):
    path = book(clean(Demand=[HEAD, ["北京", 500], ["北京", 300], ["北京", 500]]))
    assert question(path).cell == "A4"
    assert lots(first_day(path, choices=answered(path, answer))) == [("北京", kg)]


def test_rows_that_differ_only_in_an_unread_column_are_no_duplicates(book):
    path = book(clean(Demand=[[*HEAD, "Sorter"], ["北京", 500, "a"], ["北京", 500, "b"]]))
    assert lots(first_day(path)) == [("北京", 1000)]


def test_rows_with_other_times_are_kept_apart_or_take_the_strictest(book):
    head = [*HEAD, "Class", "Ready", "Deadline"]
    demand = [head, ["北京", 500, "EMS", "18:00", "09:00"], ["北京", 300, "EMS", "21:00", "23:30"]]
    path = book(clean(Demand=demand, Classes=[["Class", "Priority"], ["EMS", 1]]))
    assert question(path).cell == "D3"

    def terms(answer):
        return [(x.kg, x.ready, x.deadline, x.priority) for x in first_day(path, choices=answered(path, answer)).lots]

    assert terms("apart") == [(500, 1080, 1980, 1), (300, 1260, 1410, 1)]
    assert terms("strictest") == [(800, 1260, 1410, 1)]


@pytest.mark.parametrize(("answer", "kg"), [("add", 800), ("skip", 500)])
def test_the_same_lot_on_two_sheets_is_questioned(book, answer, kg):
    path = book(clean(Demand=[HEAD, ["北京", 500]], More=[HEAD, ["北京", 300], ["Hong Kong", 70]]))
    assert lots(first_day(path, choices=answered(path, answer))) == [("北京", kg), ("Hong Kong", 70)]


def test_a_bag_without_its_volume_is_pointed_out(book):
    path = book(clean(Demand=[[*HEAD, "Volume (m³)"], ["北京", 500, 3], ["北京", 300, None]]))
    assert "Demand!C3: This row has no volume" in warnings(path)[0]


def test_a_fault_on_many_rows_is_one_message(book, tmp_path):
    bags = write_csv(tmp_path / "bags.csv", [HEAD, *(["北京", f"{n} sacks"] for n in range(1200))])
    (error,) = errors(book(clean(Demand=None)), bags)
    assert "B2" in error and "1,200, as far as B1201" in error


def test_two_lists_of_other_bags_add_up_unasked(book):
    head = ["Bag no", *HEAD]
    path = book(clean(Demand=[head, ["a", "北京", 12]], Evening=[head, ["b", "北京", 12]]))
    assert lots(first_day(path)) == [("北京", 24)]
