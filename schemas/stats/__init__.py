"""The tables of the fleet statistics."""
