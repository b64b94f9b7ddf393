"""All time logic. What is stored is UTC, and the calendar follows the Pacific clock."""

PACIFIC = "America/Los_Angeles"
# The month of the system's peak, which is shown unless another is asked for.
AUGUST = 8
