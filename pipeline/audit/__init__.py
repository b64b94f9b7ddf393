"""From a list back to its records: explain, diff, compare, and how sure each factor is."""
