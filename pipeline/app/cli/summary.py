"""What a build prints when it ends."""

import textwrap
from collections.abc import Iterable

from firmcap.pipeline.app.build import Outcome, reported
from firmcap.pipeline.core.steps import products
from firmcap.pipeline.results.printing import aligned


def summarise(outcomes: Iterable[Outcome]) -> None:
    """Prints each finished build's totals and files, after all the progress and before any error."""
    sections = []
    try:
        for finished in reported(outcomes):
            lines = [
                f"{products()[finished.product].title}, {finished.year}",
                *(f"{label}: {meaning}" for label, meaning in finished.labels.items()),
                *(f"Caveat: {text}" for text in finished.caveats),
            ]
            for summary in finished.summaries:
                lines += ["", summary.title, aligned(summary.headers, summary.rows, summary.numeric)]
            paths = finished.written or finished.files
            lines += ["", f"{'Written to' if finished.written else 'Up to date in'} {paths[0].parent}:"]
            lines += textwrap.wrap(
                ", ".join(path.name for path in paths), 100, initial_indent="  ", subsequent_indent="  "
            )
            sections.append("\n".join(lines))
    finally:
        for section in sections:
            print(f"\n{section}", flush=True)
