"""Rule sets: every parameter of the method as dated, cited data."""
