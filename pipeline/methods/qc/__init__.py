"""Qualifying capacity, by the CPUC's manual of 2010, by ELCC, or as declared."""
