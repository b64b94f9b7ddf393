"""Where a list will land whose last seasons are not over."""
