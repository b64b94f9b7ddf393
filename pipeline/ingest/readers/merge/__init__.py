"""Putting the parsed files of one feed together."""
