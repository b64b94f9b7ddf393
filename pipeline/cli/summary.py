"""What a build prints when it ends."""

from collections.abc import Iterable

from firmcap.pipeline.cli.printing import aligned
from firmcap.pipeline.engine.registry import products
from firmcap.pipeline.operations.build import Outcome, reported


def summarise(outcomes: Iterable[Outcome]) -> None:
    """Prints each finished build's totals and files, after all the progress and before any error."""
    sections = []
    try:
        for finished in reported(outcomes):
            lines = [f"{products()[finished.product].title}, {finished.year}", *finished.labels.values()]
            for summary in finished.summaries:
                lines += ["", summary.title, aligned(summary.headers, summary.rows, summary.numeric)]
            paths = finished.written or finished.files
            lines += ["", f"{'Written to' if finished.written else 'Up to date in'} {paths[0].parent}:"]
            sections.append("\n".join([*lines, f"  {', '.join(path.name for path in paths)}"]))
    finally:
        for section in sections:
            print(f"\n{section}", flush=True)
