"""The same records under other rules."""
