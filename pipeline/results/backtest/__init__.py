"""Counting rules scored as forecasts of who is available when supply is tight."""
