"""Stage 4: applies what a row's marks, remarks and import-only columns say about the values that the tables keep."""
