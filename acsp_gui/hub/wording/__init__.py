"""The words that the checks need as well as the reports: names, accounts and broken rules."""
