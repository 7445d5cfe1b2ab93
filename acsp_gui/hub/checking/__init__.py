"""What is wrong with the tables, where it is, and how to mend it."""
