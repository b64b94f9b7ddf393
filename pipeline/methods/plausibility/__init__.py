"""Warnings about inputs that are well-formed but not believable. `check` and `build` both take them from here."""
