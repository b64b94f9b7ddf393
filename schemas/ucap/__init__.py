"""The tables from the supply cushion to the NQC list."""
