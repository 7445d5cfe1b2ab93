import datetime as dt
import json
import random

import openpyxl
import pytest

from acsp_gui.cli.entry import run
from acsp_gui.hub.days.merging import Merge
from acsp_gui.hub.tables.cell import Clock
from acsp_gui.hub.tables.columns import DEMAND, LOCKS, Row
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.workbook import InputError, read_workbook, write_workbook
from solver import solve
from tests.files.books import clean, write_csv, write_xlsx

MONDAY, TUESDAY = "2026-11-09", "2026-11-10"
DECISIONS = {
    "Pins": [["Carrier", "Route"], ["F2", "Hong Kong"]],
    "Locks": [["Locked at"], ["10:00"]],
    "Day changes": [["Carrier", "Available"], ["P1", "no"]],
}


def mail(day, tonnes):
    return [["Day", "Route", "Weight (t)"], [day, "北京", tonnes], [day, "Hong Kong", 2]]


def decisions(problem):
    return len(problem.pins), problem.locked_at, problem.carrier_named["P1"].operates


DECIDED, UNDECIDED = (1, 600, False), (0, None, True)


def saved_book(folder, day):
    """Solved and saved, with every Day of its decisions blank, as format 1 has them for undated mail."""
    source = read_workbook(write_xlsx(folder / "own.xlsx", clean(Demand=mail(day, 20), **DECISIONS)))
    write_workbook(path := folder / "book.xlsx", source, {day: solve(one) for day, one in source.problems.items()})
    book = openpyxl.load_workbook(path)
    for name in DECISIONS:
        book[name]["A2"] = None
    book.save(path)
    return path


@pytest.mark.parametrize(("old", "new"), [(None, None), (None, TUESDAY), (MONDAY, None), (MONDAY, TUESDAY)])
def test_new_mail_inherits_nothing_and_the_book_keeps_its_day(old, new, tmp_path):
    book, later = saved_book(tmp_path, old), write_csv(tmp_path / "later.csv", mail(new, 16))
    (plan,) = read_workbook(book).results.values()
    for paths in ((later, book), (book, later)):
        both = read_workbook(*paths)
        assert {day: decisions(problem) for day, problem in both.problems.items()} == {new or "D1": UNDECIDED}
        assert not both.results
    write_workbook(book, both, {day: solve(problem) for day, problem in both.problems.items()})
    again, first = read_workbook(book), old or ("D1" if new else "D1-1")
    assert {day: decisions(one) for day, one in again.problems.items()} == {first: DECIDED, new or "D1": UNDECIDED}
    assert (again.results[first].plan, again.results[first].status, len(again.results)) == (plan.plan, "optimal", 2)


@pytest.mark.parametrize(("day", "tonnes"), [(MONDAY, 16), (None, 20)])
def test_the_same_day_keeps_its_decisions(day, tonnes, tmp_path):
    both = read_workbook(saved_book(tmp_path, day), write_csv(tmp_path / "again.csv", mail(day, tonnes)))
    assert [decisions(problem) for problem in both.problems.values()] == [DECIDED]


def test_decisions_that_come_with_no_mail_are_for_the_mail_beside_them(tmp_path):
    standing = write_xlsx(tmp_path / "standing.xlsx", clean(Demand=None, **DECISIONS))
    assert decisions(read_workbook(standing, write_csv(tmp_path / "m.csv", mail(None, 3))).problems["D1"]) == DECIDED


def test_a_blank_day_among_several_is_not_given_to_new_mail(tmp_path):
    book = write_xlsx(tmp_path / "own.xlsx", clean(**DECISIONS))
    with pytest.raises(InputError, match="Locks!A2: “Day” is blank"):
        read_workbook(book, write_csv(tmp_path / "later.csv", mail(TUESDAY, 16)))


def test_mail_typed_over_in_excel(tmp_path):
    book = openpyxl.load_workbook(path := saved_book(tmp_path, None))
    book["Demand"]["D2"] = 16
    book.save(path)
    assert "If it is another day's mail" in read_workbook(path).warnings[0]
    book["Demand"]["A2"] = book["Demand"]["A3"] = TUESDAY
    book.save(path)
    assert decisions(read_workbook(path).problems[TUESDAY]) == UNDECIDED


def test_earlier_days_with_errors_are_not_written_over(tmp_path):
    book = openpyxl.load_workbook(path := saved_book(tmp_path, MONDAY))
    book["Demand"]["D2"] = "lots"
    book.save(path)
    both, before = read_workbook(path, write_csv(tmp_path / "later.csv", mail(TUESDAY, 16))), path.read_bytes()
    with pytest.raises(InputError, match="earlier days"):
        write_workbook(path, both, {})
    assert path.read_bytes() == before


def test_the_command_line_solves_the_new_mail_and_keeps_the_old(tmp_path, capsys):
    book = saved_book(tmp_path, None)
    for tonnes in (16, 12):
        run(["solve", str(book), str(write_csv(tmp_path / "m.csv", mail(None, tonnes))), "--json", "-o", str(book)])
        assert [day["day"] for day in json.loads(capsys.readouterr().out)["days"]] == ["D1"]
    saved = read_workbook(book)
    assert {day: saved.problems[day].lots[0].kg for day in saved.results} == {
        "D1-1": 20_000,
        "D1-2": 16_000,
        "D1": 12_000,
    }


@pytest.mark.parametrize("seed", range(30))
def test_a_merge_agrees_with_updating_a_dictionary(seed):
    rng = random.Random(seed)
    old, new = (
        {dt.date(2026, 11, day): rng.choice([1.0, 2.0]) for day in rng.sample(range(1, 6), rng.randint(1, 3))}
        for _ in "ab"
    )

    def dataset(weights):
        return Dataset().with_rows(DEMAND, (Row({"day": day, "route": "R", "weight": t}) for day, t in weights.items()))

    locked = next(iter(old))
    lock = Row({"locked_at": Clock(600)} | ({"day": locked} if len(old) > 1 else {}))
    merge = Merge(dataset(old).with_rows(LOCKS, [lock]), dataset(new))
    assert merge.replaced == [str(day) for day in old if new.get(day, old[day]) != old[day]]
    for keep, expected in (((), old | new), (merge.replaced, new | old)):
        merged = merge.dataset(keep=keep)
        assert sorted((row.values["day"], row.values["weight"]) for row in merged.rows(DEMAND)) == sorted(
            expected.items()
        )
        assert [row.values["day"] for row in merged.rows(LOCKS)] == [locked]
