"""Dagster alone: assets, checks, partitions, jobs, schedules, sensors and resources."""
