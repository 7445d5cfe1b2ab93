"""Renewing a contract: a row for its next period."""

import datetime as dt
import re
from collections.abc import Iterable
from itertools import count

from acsp_gui.hub.tables.carrier_matching import period_of
from acsp_gui.hub.tables.columns import CONTRACTS, ContractRow
from acsp_gui.hub.tables.dataset import Dataset
from acsp_gui.hub.tables.values.text import fold

_ONE_DAY = dt.timedelta(1)
_PERIOD_IN_NAME = re.compile(
    r"(?:20\d\d年)?[\d一二三四五六七八九十]{1,2}月份?|(?<![\w-])20\d\d-\d\d(?:-\d\d)?(?: \(\d+\))?$"
    r"|\b(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?"
    r"|(?:nov|dec)(?:ember)?)\b(?: 20\d\d\b)?",
    re.IGNORECASE | re.ASCII,
)


def with_renewed(dataset: Dataset, ended: Iterable[ContractRow]) -> Dataset:
    """Each new row has the same terms, and its period in its name: XA November is followed by XA 2026-12."""
    rows = list(dataset.rows(CONTRACTS))
    for row in ended:
        first, last, period = _next_period(*period_of(row))
        name = " ".join([*_PERIOD_IN_NAME.sub(" ", row.contract).split(), period])
        taken = {fold(other.contract) for other in rows}
        name = next(one for n in count(1) if fold(one := name if n == 1 else f"{name} ({n})") not in taken)
        terms = row.without(ContractRow.flown_before)
        rows.append(CONTRACTS.row({**terms.values, **ContractRow(contract=name, first=first, last=last).values}))
    return dataset.with_rows(CONTRACTS, rows)


def _next_period(first: dt.date, last: dt.date) -> tuple[dt.date, dt.date, str]:
    """As many calendar months if it was whole months, and else as many days."""
    start = last + _ONE_DAY
    if first.day != 1 or start.day != 1:
        return start, start + (last - first), start.isoformat()
    year, month = divmod(2 * (12 * start.year + start.month) - (12 * first.year + first.month) - 1, 12)
    return start, dt.date(year, month + 1, 1) - _ONE_DAY, f"{start:%Y-%m}"
