"""What people get: files, the report, explain, diff, compare and published versions."""
