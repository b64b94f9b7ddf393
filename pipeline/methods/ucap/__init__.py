"""Unforced capacity: the supply cushion, availability in its tightest hours, and the NQC list."""
