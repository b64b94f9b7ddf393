"""The NQC list's part of the report, its workbook, and its summary for the terminal."""

from firmcap.pipeline.results.report.ucap import coverage, explorer, findings, hours, workbook

__all__ = ["coverage", "explorer", "findings", "hours", "workbook"]
