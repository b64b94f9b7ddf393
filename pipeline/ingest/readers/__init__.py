"""Reading the feeds: bytes, a table of text, its header, typed columns, checks, and then the store."""
