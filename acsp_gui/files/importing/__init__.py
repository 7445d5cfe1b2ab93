"""From grids of cells to the operator's tables, in six stages.

`finding`, `columns`, `rows` and `refining` work on one table of one sheet, and `recognising.py` takes each through
them. `combining` and `accounting` work on all that were read. Each stage enters in the sheet's `ledger.py` what it took
the cells for, and asks its questions there.
"""
