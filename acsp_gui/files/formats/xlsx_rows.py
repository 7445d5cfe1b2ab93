"""A worksheet's XML, cut into rows without parsing it.

That refuses a huge sheet quickly, passes quickly over formatting that runs to the last row, and lets a long sheet be
sampled.
"""

import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser

from acsp_gui.files.formats.grid import LONG_ROWS, SAMPLE_ROWS, refuse_too_many_rows
from acsp_gui.files.formats.package import Package, without_doctype

# Few enough that their elements are gone before the garbage collector starts to walk the whole heap for them.
_BATCH_ROWS = 10


class SheetXml:
    def __init__(self, package: Package, part: str, name: str, most_rows: int) -> None:
        self._package, self._part = package, part
        self._start = self._end = b""
        self._is_numbered = False
        self._first: list[bytes] = []
        self._last: deque[bytes] = deque(maxlen=SAMPLE_ROWS)
        self.filled_rows = 0
        for rows in self._batches():
            self.filled_rows += len(rows)
            refuse_too_many_rows(name, self.filled_rows, most_rows)
            self._last.extend(rows)
            if len(self._first) < LONG_ROWS:
                self._first += rows

    def sample(self) -> Iterator[Element]:
        """Rows that do not state their number can only be counted from the top."""
        return self._parsed([self._first[:SAMPLE_ROWS], list(self._last) if self._is_numbered else []])

    def whole(self) -> Iterator[Element]:
        return self._parsed([self._first] if len(self._first) == self.filled_rows else self._batches())

    def _parsed(self, batches: Iterable[list[bytes]]) -> Iterator[Element]:
        """Rows, then merged ranges and spans of columns. The tree is picked as it grows, as events are slower."""
        builder = TreeBuilder()
        top, parser = builder.start("top", {}), XMLParser(target=builder)
        pieces = (b"".join(rows[at : at + _BATCH_ROWS]) for rows in batches for at in range(0, len(rows), _BATCH_ROWS))
        for piece in without_doctype(chain([self._start], pieces, [self._end])):
            parser.feed(piece)
            for rows in top.findall("*/{*}sheetData"):
                yield from rows[:-1]
                del rows[:-1]
        parser.close()
        yield from top.iterfind("*/{*}sheetData/{*}row")
        yield from top.iterfind("*/{*}mergeCells/{*}mergeCell")
        yield from top.iterfind("*/{*}cols/{*}col")

    def _batches(self) -> Iterator[list[bytes]]:
        """The filled rows. What comes before and after them is kept as `_start` and `_end`."""
        chunks = self._package.chunks(self._part)
        pending = next(chunks, b"") + next(chunks, b"")
        first = re.search(rb"<(\w+:|)row(\s[^>]*)?>", pending)
        if first is None:
            self._start = pending + b"".join(chunks)
            return
        self._start, pending, prefix = pending[: first.start()], pending[first.start() :], first[1]
        self._is_numbered = bool(re.search(rb"\sr=", first[0]))
        opening, closing = b"<%srow " % prefix, b"</%srow>" % prefix
        holds, blanks = re.compile(b"</%s(?:v|f|is)>" % prefix).search, bytearray()
        for chunk in chain([b""], chunks):
            *rows, pending = (pending + chunk).split(closing)
            filled = []
            for row in rows:
                if holds(row):
                    filled.append(b"%s%s%s" % (blanks, row, closing))
                    blanks.clear()
                elif not self._is_numbered:
                    blanks += row + closing
            yield filled
            if self._is_numbered and (cut := pending.rfind(opening)) > 0 and not holds(pending, 0, cut):
                pending = pending[cut:]
        self._end = pending
