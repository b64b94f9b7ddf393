"""The report and workbooks of positions. Each part can be made for one LSE alone."""

from firmcap.pipeline.results.report.position import sections, workbooks

__all__ = ["sections", "workbooks"]
