"""The set logic: one SELECT a file, named after the table that it makes."""
