"""The study's part of the report, its workbook and its summary."""

from firmcap.pipeline.results.report.flex import allocations, need, ramps, workbook

__all__ = ["allocations", "need", "ramps", "workbook"]
