"""The study's part of the report, its workbook and its summary."""

from firmcap.pipeline.flex.report import allocations, need, ramps, workbook

__all__ = ["allocations", "need", "ramps", "workbook"]
