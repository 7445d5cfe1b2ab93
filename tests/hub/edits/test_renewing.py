"""The row that renews a contract."""

import datetime as dt

import pytest

from acsp_gui.hub.edits.contracts import with_renewed
from acsp_gui.hub.tables.columns import CONTRACTS, ContractRow
from acsp_gui.hub.tables.dataset import Dataset

TERMS = {"minimum": 6.0, "shortfall_cost": 2.0, "flight": "XA", "route": "北京"}


def contract(name, first, last, **more):
    first, last = map(dt.date.fromisoformat, (first, last))
    return ContractRow(contract=name, first=first, last=last, **TERMS, **more)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (("XA November", "2026-11-01", "2026-11-30"), ("XA 2026-12", "2026-12-01", "2026-12-31")),
        (("XA 2026-12", "2026-12-01", "2026-12-31"), ("XA 2027-01", "2027-01-01", "2027-01-31")),
        (("南航2028年1月包量", "2028-01-01", "2028-01-31"), ("南航 包量 2028-02", "2028-02-01", "2028-02-29")),
        (("Marine", "2026-10-01", "2026-12-31"), ("Marine 2027-01", "2027-01-01", "2027-03-31")),
        (("XA 2026-11-09", "2026-11-09", "2026-11-18"), ("XA 2026-11-19", "2026-11-19", "2026-11-28")),
        (("HT-2026-07", "2026-11-27", "2026-11-30"), ("HT-2026-07 2026-12-01", "2026-12-01", "2026-12-04")),
    ],
)
def test_the_next_period_has_the_same_terms_and_nothing_flown(old, new):
    row = contract(*old, flown_before=1.0)
    assert with_renewed(Dataset({CONTRACTS.key: (row,)}), [row]).rows(CONTRACTS) == (row, contract(*new))


def test_no_two_get_one_name():
    rows = contract("XA Nov", "2026-11-01", "2026-11-30"), contract("xa", "2026-11-01", "2026-11-30")
    renewed = with_renewed(Dataset({CONTRACTS.key: rows}), rows).rows(CONTRACTS)
    assert [row.contract for row in renewed[2:]] == ["XA 2026-12", "xa 2026-12 (2)"]
