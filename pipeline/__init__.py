"""Plain Python without Dagster: clock, rules, readers, store, methods, reports and commands."""
