"""The operator's changes to the data. Nothing is changed in place: each edit returns the edited dataset.

`cells` edits any table as a spreadsheet, and `settings` what holds on every day. `day_edits` records what is decided
or happens on one day, and `plan_edits` changes its plan by hand. `closing` makes a record of a day that has flown, and
`next_day` adds one.
"""
