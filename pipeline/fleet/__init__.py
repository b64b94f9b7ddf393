"""The fleet through time."""
