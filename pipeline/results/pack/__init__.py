"""A report and a workbook for one party, which hold nothing of any other."""
