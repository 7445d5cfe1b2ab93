"""The dialogs in which the operator changes a day, a plan or a scenario. They ask, and `hub/edits` does the work."""
