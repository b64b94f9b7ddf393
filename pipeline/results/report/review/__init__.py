"""What to look at before the list is signed: its flags in the report, in a workbook to fill in, and as text."""

from firmcap.pipeline.results.report.review import flags, workbook

__all__ = ["flags", "workbook"]
