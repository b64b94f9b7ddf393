"""Who is short: each load-serving entity's showings against its requirements."""

FLEET = "fleet"
"""The name under which the whole fleet takes the slice test."""
