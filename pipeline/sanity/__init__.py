"""Sanity checks: results that are valid, but that someone should look at before they are published."""
