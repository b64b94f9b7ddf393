"""Everything under `outputs/<year>/`: CSV files, workbooks and the report."""
