"""The queries, each in a file named for its result."""
