"""Rows of `corrections` that contradict each other. Rows that fill in different attributes all hold."""

from firmcap.pipeline.core.context import StepContext
from firmcap.pipeline.ingest.readers.problems import Problems, quote


def check_corrections(context: StepContext, problems: Problems) -> None:
    """Refuses two values for one attribute in one source, and warns when a later source changes one."""
    for row in context.select("readers/contradicting_corrections").fetchall():
        resource, column, source, line, value, later_source, later_line, later = row
        if source == later_source:
            problems.add(
                f"{source}, line {line} and line {later_line}, column {column}: {quote(value)} and {quote(later)} "
                f"conflict for resource_id {resource}. Remove one of them, or give the newer an effective_from.",
                "conflict",
            )
        else:
            text = "a correction is replaced by one in a file whose path sorts later. If the wrong one wins, remove it."
            change = f"{column} of {quote(resource)}, {quote(value)} to {quote(later)} in {later_source}"
            problems.warn(source, text, f"line {line}: {change}")
