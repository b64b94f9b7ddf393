"""The tables of the flexible capacity study."""
